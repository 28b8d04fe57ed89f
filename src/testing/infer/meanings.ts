/** Lists the operations that one kind of line can be, given that its indices must be inside the array. */
import { POLICIES } from '../../core/policies/registry.ts';
import type { Effect, Operation, Place } from '../problem/problem.ts';
import * as priors from './priors.ts';
import type { Convention, Extent } from './priors.ts';
import type { Kind } from './readings.ts';

export interface Meaning {
  readonly operation: Operation;
  readonly cost: number;
  /** Which of the line's numbers name the first and the last index. Without one, the range reaches that end. */
  readonly firstAt?: number;
  readonly lastAt?: number;
  /** Where the operands start among the line's numbers. */
  readonly operandsAt: number;
}

/** Each role has its own variable, so that it can have its own limits. */
export const OPERAND_NAMES = { '=': 'x', '+=': 'd', '-=': 's', '*=': 'm', '^=': 'k' } as const;

const INDEX_NAMES: Readonly<Record<Extent, readonly string[]>> = {
  range: ['l', 'r'],
  point: ['i'],
  prefix: ['r'],
  suffix: ['l'],
  whole: [],
};

interface Choice {
  readonly effect: Effect;
  readonly operands: readonly string[];
  readonly cost: number;
}

/** Returns the possible meanings of a kind, with the cheapest first. */
export function meaningsOf(kind: Kind, convention: Convention, isQuery: boolean): Meaning[] {
  return meaningsFrom(kind, convention, (extent, operands) =>
    isQuery ? (operands === 0 ? queriesOn(extent) : []) : updatesOn(extent, operands),
  );
}

/** Returns the most likely way to write a kind as an operation that only a reference program knows. */
export function unknownMeaning(kind: Kind, convention: Convention, ordinal: number): Meaning {
  return meaningsFrom(kind, convention, (extent, operands) => [
    {
      effect: { kind: 'other' },
      operands: Array.from({ length: operands }, (_, i) => `${'xyzuvw'[i]}${ordinal}`),
      cost: 3 * operands + priors.QUERY_EXTENT_COSTS[extent],
    },
  ])[0];
}

function meaningsFrom(
  kind: Kind,
  convention: Convention,
  choicesFor: (extent: Extent, operands: number) => Choice[],
): Meaning[] {
  const meanings: Meaning[] = [];
  for (const [extent, indices] of Object.entries(INDEX_NAMES) as [Extent, string[]][]) {
    const spare = kind.columns.length - indices.length;
    if (spare < 0) continue;
    for (const at of spare > 0 && indices.length > 0 ? [0, spare] : [0]) {
      const firstAt = extent === 'prefix' || extent === 'whole' ? undefined : at;
      const lastAt = extent === 'suffix' || extent === 'whole' ? undefined : at + indices.length - 1;
      const base = Number(convention.oneBased);
      const open = Number(convention.halfOpen && extent !== 'point');
      const isInside = (position: number | undefined, offset: number): boolean =>
        position === undefined ||
        (kind.columns[position].low >= offset && kind.columns[position].maxAboveLength < offset);
      if (!isInside(firstAt, base) || !isInside(lastAt, base + open)) continue;
      if (extent === 'range' && kind.columns[at + 1].minAboveLeft < open) continue;
      for (const { effect, operands, cost } of choicesFor(extent, spare)) {
        const names = at === 0 ? [...indices, ...operands] : [...operands, ...indices];
        const words = kind.codes.map((code) =>
          code === undefined ? { variable: names.shift() ?? '' } : { code },
        );
        const operation = { words, effect, place: placeOf(extent, convention.halfOpen) };
        meanings.push({
          operation,
          firstAt,
          lastAt,
          operandsAt: at === 0 ? indices.length : 0,
          cost: cost + priors.hintCost(operation) + (at === 0 ? 0 : priors.OPERANDS_FIRST_COST),
        });
      }
    }
  }
  return meanings.toSorted((a, b) => a.cost - b.cost);
}

function placeOf(extent: Extent, halfOpen: boolean): Place {
  if (extent === 'point') return { index: 'i' };
  return {
    from: INDEX_NAMES[extent].includes('l') ? { variable: 'l' } : 'start',
    to: INDEX_NAMES[extent].includes('r') ? { variable: 'r' } : 'end',
    halfOpen,
  };
}

function queriesOn(extent: Extent): Choice[] {
  if (extent === 'point') return [{ effect: { kind: 'get' }, operands: [], cost: 0 }];
  return POLICIES.map(({ name }) => ({
    effect: { kind: 'query', policy: name },
    operands: [],
    cost: priors.QUERY_EXTENT_COSTS[extent] + (priors.POLICY_COSTS[name] ?? priors.RARE_POLICY_COST),
  }));
}

function updatesOn(extent: Extent, operands: number): Choice[] {
  const isPoint = extent === 'point';
  const base = priors.UPDATE_EXTENT_COSTS[extent];
  if (operands === 2) {
    const effect = { kind: 'affine', multiply: { variable: 'b' }, add: { variable: 'c' } } as const;
    const cost = base + (isPoint ? priors.POINT_AFFINE_COST : 0);
    return [
      { effect, operands: ['b', 'c'], cost },
      { effect, operands: ['c', 'b'], cost: cost + priors.ADDEND_FIRST_COST },
    ];
  }
  if (operands === 0) {
    return priors.CONSTANT_UPDATES.filter(([operator]) => isPoint || operator !== '^=').map(
      ([operator, constant, cost]) => ({
        effect: { kind: 'update', operator, operand: { constant } },
        operands: [],
        cost: base + cost,
      }),
    );
  }
  if (operands > 2) return [];
  return (Object.keys(OPERAND_NAMES) as (keyof typeof OPERAND_NAMES)[])
    .filter((operator) => isPoint || operator !== '^=')
    .map((operator) => ({
      effect: { kind: 'update', operator, operand: { variable: OPERAND_NAMES[operator] } },
      operands: [OPERAND_NAMES[operator]],
      cost: base + priors.OPERATOR_COSTS[operator][isPoint ? 0 : 1],
    }));
}
