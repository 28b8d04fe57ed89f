/**
 * How common each choice is on the judges. A cost is roughly the natural logarithm of how many times rarer a choice is
 * than the most common one. The costs are estimates, and the costs of a problem's choices add up.
 */
import type { Num } from '../../core/numbers/numeric.ts';
import { type CatalogueEntry, has, isQuery } from '../../operations/catalogue.ts';
import type { Operation, Options } from '../problem/problem.ts';

export interface InputConvention extends Pick<Options, 'oneBased' | 'emptyRanges' | 'endsInAnyOrder'> {
  readonly halfOpen: boolean;
  readonly cost: number;
}

export const CONVENTIONS: readonly InputConvention[] = [
  { oneBased: true, halfOpen: false, cost: 0 },
  { oneBased: false, halfOpen: true, cost: 0.8 },
  { oneBased: false, halfOpen: false, cost: 1 },
  { oneBased: false, halfOpen: true, emptyRanges: true, cost: 1.5 },
  { oneBased: true, halfOpen: false, endsInAnyOrder: true, cost: 3.5 },
  { oneBased: true, halfOpen: true, cost: 4.5 },
  { oneBased: false, halfOpen: false, endsInAnyOrder: true, cost: 5 },
];

export type Extent = 'point' | 'range' | 'prefix' | 'suffix' | 'whole';

const UPDATE_EXTENT_COSTS: Readonly<Record<Extent, number>> = {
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

/** The catalogue's rarity is that on a range. At one index, these updates are more or less common. */
const POINT_UPDATE_COSTS: Readonly<Partial<Record<string, number>>> = {
  assign: 0,
  add: 0.5,
  subtract: 0,
  multiply: 1,
  affine: 2,
  'xor-with': 0,
  flip: 0,
  chmin: 1,
  chmax: 1,
  'or-with': 2,
  'and-with': 2,
  'assign-pair': 0,
  erase: 0,
  insert: 0,
};

/** Whether an entry is worth trying on an extent. At one index, most entries are the same as a simpler one. */
export function worksOn(entry: CatalogueEntry, extent: Extent): boolean {
  if (extent !== 'point') return !has(entry, 'one index') && entry.name !== 'erase';
  return has(entry, 'one index') || POINT_UPDATE_COSTS[entry.name] !== undefined;
}

export function extentCost(entry: CatalogueEntry, extent: Extent): number {
  // A search usually starts at an end of the array.
  const isSearch = has(entry, 'index or -1') || entry.name === 'kth-one';
  if (isQuery(entry) && isSearch) return extent === 'range' ? 1 : 0;
  if (isQuery(entry)) return QUERY_EXTENT_COSTS[extent];
  if (extent === 'point') return POINT_UPDATE_COSTS[entry.name] ?? 0;
  return UPDATE_EXTENT_COSTS[extent] + (entry.name === 'assign' ? 0.5 : 0);
}

const CONSTANTS: Readonly<Partial<Record<string, readonly (readonly [number, number])[]>>> = {
  add: [
    [1, 2.5],
    [2, 6],
  ],
  subtract: [[1, 3.5]],
  assign: [
    [0, 3.5],
    [1, 3.6],
  ],
  multiply: [
    [-1, 4.5],
    [2, 5],
  ],
  'xor-with': [[1, 4]],
  divide: [[2, 5]],
  count: [[0, 4.5]],
};

/** The constants that can take the place of an entry's operand, each with the cost of that use. */
export function constantsFor(
  { name }: CatalogueEntry,
  onBits: boolean,
): readonly (readonly [number, number])[] {
  if (onBits && name === 'assign')
    return [
      [0, 1.5],
      [1, 1.5],
    ];
  if (onBits && name.endsWith('-at-least') && !name.startsWith('count')) return [[1, 2]];
  return CONSTANTS[name] ?? [];
}

export const OPERANDS_FIRST_COST = 2.5;
export const OTHER_ORDER_COST = 2;
/** An operation that prints a value and removes it. */
export const TAKING_COST = 3;

/** The ways to print without a query: after each update, also at the start, or only at the end. */
export const MOMENT_COSTS = { update: 0.5, start: 1, end: 1, endWithArray: 2.5 };

/** In the range-minimum problems of Aizu Online Judge, every value starts as this number. */
export const INT_MAX = 2 ** 31 - 1;

/** Pairs a pattern for a code with the entries that it suggests. The first matching pair is used. */
const HINTS: readonly (readonly [RegExp, RegExp | 'query' | 'update'])[] = [
  [/min|rmq/, /min/],
  [/max/, /max/],
  [/sum|rsq/, /sum|^add$/],
  [/xor|flip|toggle|^\^/, /xor|flip/],
  [/gcd/, /^gcd$/],
  [/lcm/, /^lcm$/],
  [/^(and|&)$/, /^and/],
  [/^(or|\|)$/, /^or/],
  [/add|inc|plus|give|^\+/, /^add/],
  [/sub|dec|minus|take|^-=?$/, /^subtract$/],
  [/mul|prod|times|scale|^\*/, /^(multiply|product|affine)$/],
  [/set|assign|change|replace|fill|^=$/, /^assign/],
  [/get|ask|query|find|print|count|^[q?]$/, 'query'],
  [/upd|modify|^[u!]$/, 'update'],
  [/^[ai]$/, /^(?!assign|subtract|multiply|xor-with)/],
  [/^s$/, /^(assign|subtract|sum)$/],
  [/^m$/, /^(assign|m)/],
];

/** Returns the cost of an entry that its code does not suggest. One letter is a weaker hint than a word or a sign. */
export function hintCost(codes: readonly (string | undefined)[], entry: CatalogueEntry | undefined): number {
  const code = codes.flatMap((each) => each?.toLowerCase() ?? []).join(' ');
  const hint = HINTS.find(([pattern]) => pattern.test(code))?.[1];
  if (!hint || !entry) return 0;
  const isSuggested =
    typeof hint === 'string' ? isQuery(entry) === (hint === 'query') : hint.test(entry.name);
  if (isSuggested) return 0;
  return /^[a-z]$/.test(code) ? 1 : 4;
}

/** What the costs need to know of a meaning. */
interface Chosen {
  readonly entry?: CatalogueEntry;
  readonly operation: Operation;
}

/** Whether values or answers soon need more than 64 bits. */
export const growsFast = (meanings: readonly Chosen[]): boolean =>
  meanings.some(
    ({ entry, operation }) =>
      /^(?:multiply|affine|product|compose)$/.test(entry?.name ?? '') &&
      !operation.definition.text.endsWith('-1'),
  );

/** The cost of choices that are common or rare only together. `start` is undefined if the input has an array. */
export function jointCost(meanings: readonly Chosen[], convention: InputConvention, start?: Num): number {
  const names = meanings.map(({ entry }) => entry?.name ?? '');
  const texts = new Set(meanings.map(({ operation }) => operation.definition.text));
  const isLikeAizu =
    !convention.oneBased &&
    !convention.halfOpen &&
    names.every((name) => ['assign', 'min', 'get'].includes(name));
  const hasCodeZero = meanings.some(({ operation }) =>
    operation.words.some((word) => 'code' in word && word.code === '0'),
  );
  let cost = 0;
  // With no array, sums are usually built by adding, and a code 0 suggests Aizu's closed ranges.
  if (start !== undefined && names.includes('sum') && !names.includes('add')) cost += 0.7;
  if (start !== undefined && hasCodeZero && convention.halfOpen) cost += 0.5;
  // Two kinds of lines rarely do the same thing.
  cost += 4 * (meanings.length - texts.size);
  if (names.includes('xor-with') && names.includes('xor')) cost -= 2.2;
  if (start === INT_MAX && isLikeAizu) cost -= 3.5;
  return cost;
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
