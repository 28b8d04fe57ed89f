/** Guesses how a program builds a struct from one number x, if its source does not show that. */
import { add, max, min, multiply } from '../../core/numbers/integers.ts';
import type { Num } from '../../core/numbers/numeric.ts';
import { BITS, isWrittenForBits } from './bits.ts';
import { assemble, fieldsOf, type FlatField, flatten, isBoolean, shown } from './fields.ts';
import { isLength } from './free-values.ts';
import { attempt } from './outcome.ts';
import type { Domain, Maker, TestedPolicy } from './tested-policy.ts';

interface Formula {
  readonly text: string;
  readonly of: (x: Num, position: number) => Num | null;
}

const constant = (value: Num | null): Formula => ({ text: shown(value), of: () => value });

const X: Formula = { text: 'x', of: (x) => x };
const [ZERO, ONE] = [constant(0), constant(1)];
const POSITIVE_PART: Formula = { text: 'max(x, 0)', of: (x) => max(x, 0) };
const NEGATIVE_PART: Formula = { text: 'min(x, 0)', of: (x) => min(x, 0) };
const SQUARE: Formula = { text: 'x * x', of: (x) => multiply(x, x) };
const OTHER_BIT: Formula = { text: '1 - x', of: (x) => add(1, -x) };
const IS_POSITIVE: Formula = { text: 'x > 0', of: (x) => Number(x > 0) };
const IS_NOT_POSITIVE: Formula = { text: 'x <= 0', of: (x) => Number(x <= 0) };
const POSITION: Formula = { text: 'i', of: (_, position) => position };
const NEXT_POSITION: Formula = { text: 'i + 1', of: (_, position) => position + 1 };

const SUM = /^(?:sum|total|tot)$/i;
/** In a struct that also has a sum, a field with such a name holds the best sum of a prefix, a suffix or a subarray. */
const BEST_PART = /pre|suf|best|ans|max|min|^[lr]?m[xn]$|^[lr]sum$/i;
const MAX_FIELDS_WRITTEN = 8;

/** Returns the formulas that a field may have, most likely first. `empty` is its value in the identity. */
function formulasFor(
  { name, domain }: FlatField,
  all: readonly FlatField[],
  empty: Num | null | undefined,
): Formula[] {
  const asInIdentity = empty === undefined || empty === 0 || empty === 1 ? [] : [constant(empty)];
  if (isBoolean(domain)) return [IS_POSITIVE, ONE, ZERO, IS_NOT_POSITIVE];
  if (isLength(name)) return [ONE, X, ZERO];
  if (/sq|sum_?2/i.test(name)) return [SQUARE, X];
  if (SUM.test(name) || all.length === 1) return [X];
  if (BEST_PART.test(name) && all.some((other) => SUM.test(other.name)))
    return /min|mn|low/i.test(name)
      ? [X, NEGATIVE_PART, ...asInIdentity]
      : [X, POSITIVE_PART, ...asInIdentity, ZERO];
  if (
    /^(?:i|id|idx|ind|index|pos)$/i.test(name) ||
    /[a-z](?:I|Id|Idx|Index|Pos|_i|_id|_idx|_pos)$/.test(name)
  )
    return [POSITION, NEXT_POSITION, X];
  if (/^(?:[lr]|left|right|lo|hi)$/i.test(name))
    return [X, POSITION, NEXT_POSITION, ONE, POSITIVE_PART, OTHER_BIT];
  if (/cnt|count|num|freq/i.test(name)) return [ONE, X, ZERO, OTHER_BIT];
  const asInPair = all.length <= 3 && /^(?:first|second|)$/.test(name) ? [POSITION] : [];
  return [X, ONE, ...asInIdentity, POSITIVE_PART, ZERO, ...asInPair, OTHER_BIT, NEGATIVE_PART];
}

/** For each field, whether the operation adds it. */
function sumsOf({ functions, sort }: TestedPolicy): boolean[] {
  const fields = fieldsOf(sort);
  const [a, b] = [2, 5].map((value) =>
    assemble(
      fields.map(({ domain }) => (isBoolean(domain) ? 0 : value)),
      sort,
    ),
  );
  return flatten(attempt(() => functions.combine(a, b)) ?? null, sort).map((value) => value === 7);
}

/** Yields every way to choose one option from each list so that the indices of the options add up to `total`. */
function* choicesOfRank<T>(lists: readonly (readonly T[])[], total: number): Generator<T[]> {
  const [first, ...rest] = lists;
  if (rest.length === 0) {
    if (total < first.length) yield [first[total]];
    return;
  }
  for (const [place, option] of first.slice(0, total + 1).entries())
    for (const others of choicesOfRank(rest, total - place)) yield [option, ...others];
}

/**
 * Yields the guesses, most likely first. Each has one set of formulas, with several ranges for x from wide to narrow.
 */
export function* guessLeaves(policy: TestedPolicy): Generator<Maker[]> {
  const { functions, sort } = policy;
  const sums = sumsOf(policy);
  const fields = fieldsOf(sort);
  const identity = functions.identity && attempt(functions.identity);
  const empty = identity === undefined || identity === null ? [] : flatten(identity, sort);
  const lists = fields.map((field, i) => formulasFor(field, fields, empty.at(i)));
  const lastRank = lists.reduce((total, { length }) => total + length - 1, 0);
  for (let rank = 0; rank <= lastRank; rank++) {
    for (const formulas of choicesOfRank(lists, rank)) {
      // max(x, 0) is the best prefix sum of one element, so it makes sense only if the struct also has a sum.
      const hasPart = formulas.includes(POSITIVE_PART) || formulas.includes(NEGATIVE_PART);
      if (hasPart && !formulas.some((formula, i) => formula === X && sums[i])) continue;
      if (formulas.some((formula, i) => formula === POSITION && sums[i])) continue;
      const parts = formulas.map(({ text }, i) => (fields[i].name ? `${fields[i].path}: ${text}` : text));
      const make: Maker['make'] = ([x], position) =>
        assemble(
          formulas.map(({ of }) => of(x, position)),
          sort,
        );
      const using = fields.filter((_, i) => formulas[i].text.includes('x') && !isBoolean(fields[i].domain));
      const text = `{${parts.slice(0, MAX_FIELDS_WRITTEN).join(', ')}${parts.length > MAX_FIELDS_WRITTEN ? ', …' : ''}}`;
      const leafOn = (domain: Domain, words: string): Maker => ({
        text: text + words,
        inputs: [domain],
        make,
      });
      const ranges = formulas.includes(OTHER_BIT) ? [] : rangesOfX(using.map(({ domain }) => domain));
      const onBits = leafOn(BITS, ' with x 0 or 1');
      // If x is used only in boolean fields, 0 and 1 give all the elements, so they are no limit.
      const allowsBits =
        (using.length === 0 && fields.some(({ domain }) => isBoolean(domain))) ||
        isWrittenForBits(policy, [onBits]);
      yield [...ranges.map(({ domain, words }) => leafOn(domain, words)), ...(allowsBits ? [onBits] : [])];
    }
  }
}

function rangesOfX(domains: readonly Domain[]): { domain: Domain; words: string }[] {
  if (domains.length === 0) return [];
  const narrowest = domains.reduce((a, b) => (b.high < a.high ? b : a));
  const from = (low: number): { domain: Domain; words: string } => ({
    domain: { ...narrowest, low },
    words: ` with x from ${low}`,
  });
  return [{ domain: narrowest, words: '' }, ...(narrowest.low < 0 ? [from(0)] : []), from(1)];
}
