/**
 * How common each choice is on the judges. A cost is roughly the natural logarithm of how many times rarer a choice is
 * than the most common one. The costs are estimates, and the costs of a problem's choices add up.
 */
import type { Num } from '../../core/numbers/numeric.ts';
import type { Operation } from '../problem/problem.ts';

export interface Convention {
  readonly oneBased: boolean;
  readonly halfOpen: boolean;
  readonly cost: number;
}

export const CONVENTIONS: readonly Convention[] = [
  { oneBased: true, halfOpen: false, cost: 0 },
  { oneBased: false, halfOpen: true, cost: 0.8 },
  { oneBased: false, halfOpen: false, cost: 1 },
  { oneBased: true, halfOpen: true, cost: 4.5 },
];

export type Extent = 'point' | 'range' | 'prefix' | 'suffix' | 'whole';

export const UPDATE_EXTENT_COSTS: Readonly<Record<Extent, number>> = {
  point: 0,
  range: 0,
  prefix: 3,
  suffix: 3.5,
  whole: 3,
};

export const QUERY_EXTENT_COSTS: Readonly<Record<Extent, number>> = {
  point: 0,
  range: 0,
  prefix: 1.5,
  suffix: 3,
  whole: 2.5,
};

export const POLICY_COSTS: Readonly<Partial<Record<string, number>>> = {
  sum: 0,
  min: 0.5,
  max: 0.7,
  xor: 2,
  gcd: 2,
  'max-subarray': 2.5,
  product: 3,
};
export const RARE_POLICY_COST = 3.5;

/** The cost at one index, and on a range. */
export const OPERATOR_COSTS = {
  '=': [0, 0.5],
  '+=': [0.5, 0],
  '-=': [3, 3],
  '*=': [3, 2],
  '^=': [2.5, 2.5],
} as const;

export const CONSTANT_UPDATES = [
  ['+=', 1, 2.5],
  ['^=', 1, 3],
  ['-=', 1, 3.5],
  ['=', 0, 3.5],
  ['=', 1, 3.6],
  ['*=', -1, 4.5],
  ['*=', 2, 5],
  ['+=', 2, 6],
] as const;

export const OPERANDS_FIRST_COST = 2.5;
export const ADDEND_FIRST_COST = 2;
export const POINT_AFFINE_COST = 2;

/** In the range-minimum problems of Aizu Online Judge, every value starts as this number. */
export const INT_MAX = 2 ** 31 - 1;

/** Pairs a pattern for a code with the results of `nameOf` that it suggests. The first matching pair is used. */
const HINTS: readonly (readonly [RegExp, RegExp])[] = [
  [/min|rmq/, /^min$/],
  [/max/, /^max/],
  [/sum|rsq/, /^(sum|\+=)$/],
  [/xor|flip|toggle|^\^/, /^(xor|\^=)$/],
  [/gcd/, /^gcd$/],
  [/lcm/, /^lcm$/],
  [/^(and|&)$/, /^and$/],
  [/^(or|\|)$/, /^or$/],
  [/add|inc|plus|give|^\+/, /^\+=$/],
  [/sub|dec|minus|take|^-=?$/, /^-=$/],
  [/mul|prod|times|scale|^\*/, /^(\*=|product|affine)$/],
  [/set|assign|change|replace|fill|^=$/, /^=$/],
  [/get|ask|query|find|print|count|^[q?]$/, /^(?!affine)[a-z]/],
  [/upd|modify|^[u!]$/, /=|affine/],
  [/^[ai]$/, /^(\+=|[a-z])/],
  [/^s$/, /^(=|-=|sum)$/],
  [/^m$/, /^(\*=|=|m)/],
];

const nameOf = ({ effect }: Operation): string =>
  effect.kind === 'update' ? effect.operator : effect.kind === 'query' ? effect.policy : effect.kind;

/** Returns the cost of a meaning that its code does not suggest. One letter is a weaker hint than a word or a sign. */
export function hintCost(operation: Operation): number {
  const code = operation.words.flatMap((word) => ('code' in word ? word.code.toLowerCase() : [])).join(' ');
  const hint = HINTS.find(([pattern]) => pattern.test(code));
  return !hint || hint[1].test(nameOf(operation)) ? 0 : /^[a-z]$/.test(code) ? 1 : 4;
}

/** Whether values or answers soon need more than 64 bits. */
export const growsFast = (operations: readonly Operation[]): boolean =>
  operations.some(
    (operation) =>
      ['*=', 'affine', 'product'].includes(nameOf(operation)) &&
      !(
        'operand' in operation.effect &&
        'constant' in operation.effect.operand &&
        operation.effect.operand.constant === -1
      ),
  );

/** The cost of choices that are common or rare only together. `start` is undefined if the input has an array. */
export function jointCost(operations: readonly Operation[], convention: Convention, start?: Num): number {
  const names = operations.map(nameOf);
  const meanings = new Set(operations.map(({ place, effect }) => JSON.stringify([place, effect])));
  const isLikeAizu =
    !convention.oneBased && !convention.halfOpen && names.every((name) => ['=', 'min', 'get'].includes(name));
  const hasCodeZero = operations.some(({ words }) =>
    words.some((word) => 'code' in word && word.code === '0'),
  );
  // With no array, sums are usually built by adding, and a code 0 suggests Aizu's closed ranges.
  const withoutArray =
    0.7 * Number(names.includes('sum') && !names.includes('+=')) +
    0.5 * Number(hasCodeZero && convention.halfOpen);
  return (
    (start === undefined ? 0 : withoutArray) +
    4 * (operations.length - meanings.size) -
    2.2 * Number(names.includes('^=') && names.includes('xor')) -
    3.5 * Number(start === INT_MAX && isLikeAizu)
  );
}

const UNUSUAL_START_COST = 8;

/** The values that an array may start with if the input has none, with their costs. `shown` come from the samples. */
export function startsFor(shown: readonly Num[]): Map<Num, number> {
  const starts = new Map<Num, number>([
    [0, 0],
    [INT_MAX, 3],
    [1, 3.5],
  ]);
  for (const value of [...shown, -1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 100, 1e9]) {
    if (!starts.has(value)) starts.set(value, UNUSUAL_START_COST);
  }
  return starts;
}
