/** Makes a whole problem, with its limits, from a grouping and the meanings of its kinds. */
import { abs, compact, max, min } from '../../core/numbers/integers.ts';
import type { Num } from '../../core/numbers/numeric.ts';
import { has, isQuery } from '../../operations/catalogue.ts';
import { CERTAIN_COUNT, DEFAULT_CASES, DEFAULT_COUNT, DEFAULT_VALUES } from '../problem/format.ts';
import { withCertain } from '../problem/guesses.ts';
import { arrayFormOf, hasModulusInInput, hasOneCount, hasOperations } from '../problem/operations.ts';
import type { Limit, Moment, Problem } from '../problem/problem.ts';
import type { Meaning } from './meanings.ts';
import { LIKE_VALUES, POSITION } from './operands.ts';
import type { InputConvention } from './priors.ts';
import { boundsOf, type ReadCase, type Grouping } from './groupings.ts';

export interface ProblemChoices extends Pick<Problem, 'start' | 'heading'> {
  readonly convention: InputConvention;
  readonly modulus?: bigint;
  /** If there are any, the last meaning is what is printed at each of them. */
  readonly moments: readonly Moment[];
}

export function assemble(grouping: Grouping, meanings: readonly Meaning[], choices: ProblemChoices): Problem {
  const { layout, samples, kinds } = grouping;
  const {
    convention: { oneBased, emptyRanges, endsInAnyOrder },
    start,
    heading,
    modulus,
    moments,
  } = choices;
  const hasModulus = hasModulusInInput(layout);
  const cases = samples.flat();
  const moduli = boundsOf([
    cases.flatMap((each) => (each.modulus === undefined ? [] : [compact(each.modulus)])),
  ]);
  const countOf = (sizeOf: (each: ReadCase) => number): Limit => {
    const seen = samples.reduce(
      (most, sample) =>
        Math.max(
          most,
          sample.reduce((sum, each) => sum + sizeOf(each), 0),
        ),
      CERTAIN_COUNT,
    );
    return withCertain({ low: 1, high: Math.max(DEFAULT_COUNT, seen) }, { low: 1, high: seen });
  };
  const mostCases = samples.reduce((most, { length }) => Math.max(most, length), 1);
  return {
    ...layout,
    oneBased,
    emptyRanges,
    endsInAnyOrder,
    start,
    heading,
    modulus: hasModulus ? 'p' : modulus,
    operations: meanings.slice(0, kinds.length).map(({ operation }) => operation),
    moments: Object.fromEntries(
      moments.map((moment) => [moment, meanings[kinds.length].operation.definition]),
    ),
    limits: {
      ...(layout.cases !== 'one' && {
        t: withCertain(
          { low: 1, high: Math.max(mostCases, DEFAULT_CASES) },
          { low: 1, high: Math.max(mostCases, 2) },
        ),
      }),
      n: countOf(({ length }) => length),
      ...(hasOperations(layout) && !hasOneCount(layout) && { q: countOf(({ rows }) => rows.length) }),
      ...(moduli && { p: withCertain({ low: 2, high: max(moduli.high, DEFAULT_VALUES.high) }, moduli) }),
      ...limitsOfValues(grouping, meanings, modulus, moduli?.low),
    },
  };
}

function limitsOfValues(
  grouping: Grouping,
  meanings: readonly Meaning[],
  modulus: bigint | undefined,
  leastModulus: Num = -Infinity,
): Record<string, Limit> {
  const { kinds, values, layout } = grouping;
  const form = arrayFormOf(layout);
  const seen = new Map<string, Limit>(values ? [['a', { ...values, isLetter: form === 'letters' }]] : []);
  for (const [kind, { columns }] of kinds.entries()) {
    const { operands, inputs } = meanings[kind].operation.definition;
    for (const i of operands) seen.set(inputs[i].name, union(columns[i], seen.get(inputs[i].name)));
  }
  seen.delete(POSITION);
  const alike = ['a', ...LIKE_VALUES, ...(form === 'pairs' ? ['b', 'c'] : [])].filter((name) =>
    seen.has(name),
  );
  const ofValues = alike.reduce<Limit | undefined>(
    (all, name) => union(seen.get(name) as Limit, all),
    undefined,
  );
  const usesBits = form === 'bits' || meanings.some(({ entry }) => entry && has(entry, 'on bits'));
  // A program that counts by value may have a table of n + 1 entries, if the problem promises small values.
  const isAtMostLength =
    meanings.some(({ entry }) => entry && isQuery(entry) && !entry.policy && entry.name !== 'get') &&
    (form === 'row' || form === 'column') &&
    grouping.samples.flat().every((each) => each.values.every((value) => Number(value) <= each.length));
  return Object.fromEntries(
    Array.from(seen, ([name, own]) => {
      const bounds = ofValues && alike.includes(name) ? ofValues : own;
      const isBit = usesBits && alike.includes(name) && bounds.low >= 0 && bounds.high <= 1;
      if (isBit) return [name, { low: 0, high: 1 }];
      const guess = {
        ...limitsFor(bounds, modulus),
        ...(bounds.high < leastModulus && { isBelowModulus: true }),
      };
      return [
        name,
        withCertain(guess, {
          low: bounds.low < 0 ? bounds.low : guess.low,
          high: max(bounds.high, 1),
          isAtMostLength: isAtMostLength && bounds.low >= 0 && alike.includes(name),
        }),
      ];
    }),
  );
}

const union = (a: Limit, b: Limit = a): Limit => ({
  low: min(a.low, b.low),
  high: max(a.high, b.high),
  isLetter: a.isLetter && b.isLetter,
});

/** Zeros and negative values are allowed only if the samples have them. */
function limitsFor({ low, high, isLetter }: Limit, modulus: bigint | undefined): Limit {
  if (isLetter) {
    const [first, last] = Array.from('az', (letter) => letter.charCodeAt(0));
    return low >= first && high <= last ? { low: first, high: last, isLetter } : { low, high, isLetter };
  }
  const ceiling = modulus === undefined ? Infinity : compact(modulus - 1n);
  const widen = (magnitude: Num): Num => min(max(magnitude, DEFAULT_VALUES.high), ceiling);
  return { low: low < 0 ? -widen(abs(low)) : min(low, 1), high: widen(high) };
}
