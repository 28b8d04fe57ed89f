import * as integer from '../numbers/integers.ts';
import type { Arithmetic, Num } from '../numbers/numeric.ts';
import type { NumericPolicy, PolicyDefinition } from './definition.ts';

/** Makes a comparison give NaN if either value is NaN. Otherwise its result would depend on their order. */
export const keepingNaN =
  (pick: (a: Num, b: Num) => Num) =>
  (a: Num, b: Num): Num =>
    Number.isNaN(b) ? b : pick(a, b);

const extreme =
  (identity: number, pick: (a: Num, b: Num) => Num) =>
  (math: Arithmetic): NumericPolicy => {
    const combine = math.exact ? pick : keepingNaN(pick);
    return {
      identity: () => identity,
      combine,
      isIdempotent: true,
      // The block must be recomputed only if its minimum or maximum is replaced with a worse value.
      updateBlock(block, newValue, oldValue) {
        if (Number.isNaN(block)) return undefined;
        const best = combine(block, newValue);
        return block !== oldValue || best === newValue ? best : undefined;
      },
      // A negative factor swaps the minimum and the maximum, and a node stores only one of them.
      onBlocks: ({ multiply, add }) =>
        multiply > 0 ? (block) => math.affine(block, multiply, add) : undefined,
    };
  };

export const min: PolicyDefinition<Num> = {
  name: 'min',
  description: 'The smallest value',
  domain: 'numbers',
  growth: 'none',
  create: extreme(Infinity, integer.min),
  tightOperation: 'min',
  foldSafeIntegers(seed, items, from, to) {
    let least = seed;
    for (let i = from; i < to; i++) if (items[i] < least) least = items[i];
    return least;
  },
};

export const max: PolicyDefinition<Num> = {
  name: 'max',
  description: 'The largest value',
  domain: 'numbers',
  growth: 'none',
  create: extreme(-Infinity, integer.max),
  tightOperation: 'max',
  foldSafeIntegers(seed, items, from, to) {
    let greatest = seed;
    for (let i = from; i < to; i++) if (items[i] > greatest) greatest = items[i];
    return greatest;
  },
};
