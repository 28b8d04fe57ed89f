/** The order of the tests: which sizes and which kinds of values each has. */

export type Style =
  | 'small'
  | 'mixed'
  | 'equal'
  | 'highest'
  | 'lowest'
  | 'extreme'
  | 'random'
  | 'any-size'
  | 'divisors'
  | 'rising'
  | 'falling';

/** Describes one test. A size outside the problem's limits is replaced by the nearest limit. */
export interface TestPlan {
  readonly length: number;
  readonly operations: number;
  readonly style: Style;
  readonly cases?: number;
  /** Whether the ranges stay long even if their answers cannot be computed. A crash or a hang needs no answer. */
  readonly hasLongRanges?: boolean;
  /** Whether the updates that let values grow are repeated on the whole array, and all queries come after them. */
  readonly repeatsUpdates?: boolean;
}

/** Every other test is mixed, because that style has the most kinds of values. */
const STYLES: readonly Style[] = (
  ['small', 'any-size', 'extreme', 'divisors', 'random', 'equal', 'rising', 'highest', 'lowest'] as const
).flatMap((style) => [style, 'mixed']);

const small = (length: number, style: Style, cases = 1): TestPlan => ({
  length,
  operations: Math.min(20 + 5 * length, 150),
  style,
  cases,
});

/** Most bugs appear on these tests, so they come before any large test. */
export const FIRST_PLANS: readonly TestPlan[] = [
  ...[1, 2, 3, 4, 5].map((length) => small(length, 'small')),
  small(6, 'highest'),
  small(7, 'small', 3),
  small(8, 'divisors'),
  small(9, 'lowest'),
  small(10, 'small'),
  small(11, 'extreme'),
  small(12, 'equal'),
  small(13, 'any-size', 2),
  small(14, 'falling'),
  small(15, 'random'),
  small(16, 'small'),
  small(17, 'any-size'),
  ...[2, 3, 5, 8, 21, 33].map((length) => small(length, 'mixed')),
  { length: 100, operations: 600, style: 'small' },
  { length: 1025, operations: 1000, style: 'mixed' },
  { length: 4096, operations: 1000, style: 'random' },
  // The last block is full for the usual fixed block sizes: 300, 320, 400, 450 and 600, or 250, 350, 500, 700 and 1000.
  { length: 14_400, operations: 200, style: 'any-size' },
  { length: 14_000, operations: 200, style: 'any-size' },
];

/** The largest n and the largest q, together and each alone. */
export const AT_THE_LIMITS: readonly TestPlan[] = [
  { length: Infinity, operations: Infinity, style: 'mixed' },
  { length: Infinity, operations: 2000, style: 'highest' },
  { length: 10, operations: Infinity, style: 'highest' },
  { length: Infinity, operations: 2000, style: 'lowest' },
  // Both ends of a long range decide its minimum or its maximum only if the values are sorted.
  { length: Infinity, operations: 20_000, style: 'rising' },
  { length: Infinity, operations: 20_000, style: 'falling' },
  { length: Infinity, operations: 2000, style: 'equal' },
  { length: 1000, operations: 1000, style: 'small', cases: Infinity },
];

/** This is run too if the tests at the limits had to keep their ranges short. */
export const WITH_LONG_RANGES: TestPlan = {
  length: Infinity,
  operations: Infinity,
  style: 'random',
  hasLongRanges: true,
};

/**
 * A lazy tag overflows only if nothing pushes it down while it grows. These are run if an update lets values grow. The
 * short array gets all of its updates even if they are slow to compute.
 */
export const WITH_REPEATED_UPDATES: readonly TestPlan[] = [3, Infinity].map((length) => ({
  length,
  operations: Infinity,
  style: 'highest',
  repeatsUpdates: true,
}));

/** One less than, equal to and one more than each power of two and some squares, from 32 up to the limit. */
function edgeSizes(limit: number): number[] {
  const edges: number[] = [];
  for (let power = 32; power <= limit; power *= 2) edges.push(power, (Math.floor(Math.sqrt(power)) + 1) ** 2);
  return edges.flatMap((edge) => [edge, edge + 1, edge - 1]).filter((size) => size <= limit);
}

/** Yields the plans that follow the first plans and the tests at the limits. It never ends. */
export function* laterPlans(maxLength: number): Generator<TestPlan> {
  const edges = edgeSizes(maxLength);
  for (let round = 0; ; round++) {
    // The lengths of these cycles have no common factor with the number of styles, so every pair gets its turn.
    const style = (offset: number): Style => STYLES[(round + offset) % STYLES.length];
    yield small(1 + (round % 7), style(1), 1 + (round % 5));
    yield small(1 + ((17 + round) % 131), style(0));
    // Large and small edges take turns, so that a short search has some of both.
    const edge = round % 2 === 0 ? round / 2 : edges.length - (round + 1) / 2;
    if (round < edges.length) yield { length: edges[edge], operations: 300, style: style(4) };
  }
}

/** More small tests. A failure of a large one often appears on one of these too, and is then quick to shrink. */
export const MORE_SMALL: readonly TestPlan[] = [19, 24, 32, 37, 64, 65, 100, 129, 257, 1025].flatMap(
  (length, i) => [
    small(2 + i, STYLES[i % STYLES.length]),
    { length, operations: 400, style: i % 2 === 0 ? 'random' : 'highest' },
  ],
);
