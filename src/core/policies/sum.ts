import type { Num } from '../numbers/numeric.ts';
import type { PolicyDefinition } from './definition.ts';

export const sum: PolicyDefinition<Num> = {
  name: 'sum',
  description: 'The sum of the values',
  symbol: '+',
  domain: 'ring',
  growth: 'linear',
  create: (math) => ({
    identity: () => 0,
    combine: (a, b) => math.add(a, b),
    subtract: (whole, part) => math.add(whole, -part),
    // In floats, adding 1e20 loses the small values, and subtracting it again does not bring them back.
    updateBlock: (block, newValue, oldValue) =>
      math.exact ? math.add(math.add(block, -oldValue), newValue) : undefined,
    onBlocks({ multiply, add }, length) {
      const added = math.multiply(add, length);
      return (block) => math.affine(block, multiply, added);
    },
  }),
  tightOperation: 'sum',
  foldSafeIntegers(seed, items, from, to) {
    let total = 0;
    let next = from;
    for (const end = to - 7; next < end; next += 8) {
      // The mask changes no index below MAX_SIZE, but shows the compiler that i + 7 cannot overflow.
      const i = next & 0xff_ffff;
      // The values are added in pairs, so that the processor can do several additions at the same time.
      const left = items[i] + items[i + 1] + (items[i + 2] + items[i + 3]);
      const right = items[i + 4] + items[i + 5] + (items[i + 6] + items[i + 7]);
      total += left + right;
    }
    for (; next < to; next++) total += items[next];
    return seed + total;
  },
};
