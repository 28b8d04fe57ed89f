/** Reads the line `limits` of a problem file, and adds the default limits. */
import { Budget } from '../../core/budget.ts';
import { count } from '../../core/format.ts';
import { MAX_MODULUS, MAX_SIZE } from '../../core/limits.ts';
import { add, compact, max, min } from '../../core/numbers/integers.ts';
import type { Num } from '../../core/numbers/numeric.ts';
import { attempt } from '../../core/refusal.ts';
import type { OperationDefinition } from '../../operations/definition.ts';
import { PlainArray } from '../../operations/machine.ts';
import { boundsOfOperand } from '../../operations/operand-bounds.ts';
import { InputError, type Span } from '../../syntax/input-error.ts';
import { DEFAULT_CASES, DEFAULT_COUNT, DEFAULT_VALUES } from './format.ts';
import { isCount, withCertain } from './guesses.ts';
import { arrayFormOf, hasOneCount, hasOperations } from './operations.ts';
import { integerAt, partOf, type TextPiece, splitPiece } from './pieces.ts';
import { type Limit, type Problem, RANGE_LENGTH } from './problem.ts';

export type GivenLimits = ReadonlyMap<string, { readonly limit: Limit; readonly place: Span }>;

const LETTER = /^(["']).\1$/;
const OF_STRINGS: Readonly<Record<string, Limit | undefined>> = {
  bits: { low: 0, high: 1 },
  letters: { low: 'a'.charCodeAt(0), high: 'z'.charCodeAt(0), isLetter: true },
};

const BELOW_MODULUS = /^p\s*-\s*1$/;

/** `word` stands between a name and its bounds. */
export function parseLimits(piece: TextPiece | undefined, word = 'in'): GivenLimits {
  const limits = new Map<string, { limit: Limit; place: Span }>();
  for (const place of piece ? splitPiece(piece, ',') : []) {
    const [, least] =
      (word === 'in' ? /^range length\s*>=\s*([01])$/ : /^range length\s*<\s*(1)$/).exec(place.text) ?? [];
    if (least !== undefined) {
      limits.set(RANGE_LENGTH, { limit: { low: Number(least), high: MAX_SIZE }, place });
      continue;
    }
    const [, bounded] = (word === 'in' ? /^(\w+)\s*<=\s*n$/ : /^(\w+)\s*>\s*n$/).exec(place.text) ?? [];
    if (bounded !== undefined) {
      if (isCount(bounded) || bounded === 'p')
        throw new InputError('Only a value can have n as its limit.', place);
      const { limit = DEFAULT_VALUES } = limits.get(bounded) ?? {};
      limits.set(bounded, { limit: { ...limit, isAtMostLength: true }, place });
      continue;
    }
    const [head, name, relation] = new RegExp(`^([A-Za-z]\\w*)\\s*(<=|${word}\\b)`).exec(place.text) ?? [];
    const ends = head === undefined ? [] : splitPiece(partOf(place, head.length), '..');
    if (name === undefined || ends.length !== (relation === word ? 2 : 1))
      throw new InputError(`Write a limit as “n <= 1000” or as “x ${word} -5..1e9”.`, place);
    const isLetter = ends.length === 2 && ends.every(({ text }) => LETTER.test(text));
    const isBelowModulus = BELOW_MODULUS.test(ends[ends.length - 1].text);
    const [high, low = 1] = ends
      .map((end): Num =>
        isLetter ? end.text.charCodeAt(1) : BELOW_MODULUS.test(end.text) ? Infinity : integerAt(end),
      )
      .toReversed();
    if (low > high)
      throw new InputError(`The lower limit ${low} is greater than the upper limit ${high}.`, place);
    if (isCount(name) && (low < 1 || high > MAX_SIZE))
      throw new InputError(`The limits of ${name} must be from 1 to ${count(MAX_SIZE)}.`, place);
    if (name === 'p' && (low < 2 || high > MAX_MODULUS))
      throw new InputError('The limits of p must be from 2 to 2^63.', place);
    limits.set(name, {
      limit: {
        ...limits.get(name)?.limit,
        low,
        high,
        ...(isLetter && { isLetter }),
        ...(isBelowModulus && { isBelowModulus }),
      },
      place,
    });
  }
  return limits;
}

/** Returns limits for every number of the input: the given ones, or else the defaults. */
export function completeLimits(problem: Omit<Problem, 'limits'>, given: GivenLimits): Problem['limits'] {
  const { modulus } = problem;
  const form = arrayFormOf(problem);
  const values =
    typeof modulus === 'bigint' && modulus <= DEFAULT_VALUES.high
      ? { low: min(1, compact(modulus - 1n)), high: compact(modulus - 1n) }
      : { ...DEFAULT_VALUES, ...(modulus === 'p' && { isBelowModulus: true }) };
  const ofString = OF_STRINGS[form ?? ''];
  const counts = { low: 1, high: DEFAULT_COUNT };
  const limits: Record<string, Limit> = {
    ...(problem.cases !== 'one' && { t: { low: 1, high: DEFAULT_CASES } }),
    n: counts,
    ...(hasOperations(problem) && !hasOneCount(problem) && { q: counts }),
    ...(modulus === 'p' && { p: { ...DEFAULT_VALUES, low: 2 } }),
    ...(form && problem.permutationFrom === undefined && { a: ofString ?? values }),
  };
  for (const { definition } of problem.operations) {
    for (const position of definition.operands) {
      const { name, slot, ...place } = definition.inputs[position];
      const isFree = !definition.conditions.some(({ reads }) => reads.has(slot));
      const usual =
        ofString && isFree
          ? (given.get('a')?.limit ?? ofString)
          : withCondition(values, definition, position);
      const earlier = Object.hasOwn(limits, name) ? limits[name] : usual;
      if (!given.has(name) && (!usual || usual.low !== earlier?.low || usual.high !== earlier.high))
        throw new InputError(
          `The conditions do not show the limits of ${name}, or they differ between operations. Add a limit such as “${name} in 0..100”.`,
          place,
        );
      limits[name] = usual ?? values;
    }
  }
  for (const [name, { limit, place }] of given) {
    if (!Object.hasOwn(limits, name) && name !== RANGE_LENGTH)
      throw new InputError(
        `${name} cannot have a limit, because it is not a count or a value of this input. Remove this limit.`,
        place,
      );
    if (name === 'a' && Boolean(limit.isLetter) !== (form === 'letters'))
      throw new InputError('Letters need both “a[n] as letters” and a limit such as a in "a".."z".', place);
    if (name === 'a' && form === 'bits' && (limit.low < 0 || limit.high > 9))
      throw new InputError(
        'Each value of this array is one digit, so its limits must be from 0 to 9.',
        place,
      );
    if (limit.isBelowModulus && (modulus !== 'p' || name === 'p'))
      throw new InputError('Only a value can be below p, and only with “mod p”.', place);
    limits[name] = limit;
  }
  for (const [name, limit] of Object.entries(limits)) {
    if (limit.isBelowModulus) limits[name] = { ...limit, high: max(add(limits.p.high, -1), limit.low) };
  }
  return limits;
}

/** Marks the limits that the line `guessed` names. */
export function withGuesses(limits: Problem['limits'], line: TextPiece | undefined): Problem['limits'] {
  const marked = { ...limits };
  for (const [name, { limit, place }] of parseLimits(line, 'outside')) {
    if (!Object.hasOwn(limits, name))
      throw new InputError(
        `${name} is not a count or a value of this input. Remove it from this line.`,
        place,
      );
    marked[name] = withCertain(limits[name], limit);
  }
  return marked;
}

/** A condition such as `0 <= k` replaces the default limit on that side. Undefined if it has another form. */
function withCondition(
  defaults: Limit,
  definition: OperationDefinition,
  position: number,
): Limit | undefined {
  const { slot } = definition.inputs[position];
  const conditions = definition.conditions.filter(({ reads }) => reads.size === 1 && reads.has(slot));
  if (conditions.some(({ comparison }) => !comparison)) return undefined;
  const [wide, numbers] = [{ low: -Infinity, high: Infinity }, definition.inputs.map(() => 0)];
  // A bound that depends on n is not fixed, and gives different results for the two lengths.
  const [one, other] = [1, 2].map((length) => {
    const array = new PlainArray(Array<Num>(length).fill(0));
    const machine = {
      array,
      modulus: undefined,
      budget: new Budget({ steps: 1e4, bytes: 0 }),
      slots: [],
      printed: [],
    };
    return (
      attempt(() => boundsOfOperand({ ...definition, conditions }, machine, numbers, position, wide)) ?? wide
    );
  });
  if (conditions.length > 0 && one.low === wide.low && (one.high === wide.high || other.high < defaults.low))
    return undefined;
  const low = one.low === other.low && one.low !== -Infinity ? one.low : defaults.low;
  const high = one.high === other.high && one.high !== Infinity ? one.high : max(defaults.high, low);
  return { ...(high === defaults.high && defaults), low: min(low, high), high };
}
