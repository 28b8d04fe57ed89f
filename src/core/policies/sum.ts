import type { Num, PolicyDefinition } from '../numeric.ts';

export const sum: PolicyDefinition<Num> = {
  name: 'sum',
  description: 'Adds the values',
  symbol: '+',
  domain: 'ring',
  growth: 'linear',
  create: (math) => ({
    identity: () => 0,
    combine: (a, b) => math.add(a, b),
    // In floats, taking 1e20 back out would leave what it had swallowed missing.
    updateBlock: (block, newValue, oldValue) =>
      math.exact ? math.add(math.add(block, -oldValue), newValue) : undefined,
    onBlocks({ multiply, add }, length) {
      const added = math.multiply(add, length);
      return (block) => math.affine(block, multiply, added);
    },
  }),
  // Four running sums, so that no addition waits for the one before it.
  foldSafeIntegers(seed, items, from, to) {
    let a = seed;
    let b = 0;
    let c = 0;
    let d = 0;
    let i = from;
    for (; i + 3 < to; i += 4) {
      a += items[i];
      b += items[i + 1];
      c += items[i + 2];
      d += items[i + 3];
    }
    for (; i < to; i++) a += items[i];
    return a + b + c + d;
  },
};
