import type { Num } from '../numbers/numeric.ts';
import { repeated } from './affine-rule.ts';
import type { PolicyDefinition } from './definition.ts';

export const product: PolicyDefinition<Num> = {
  name: 'product',
  description: 'The product of the values',
  symbol: '×',
  domain: 'ring',
  growth: 'exponential',
  create: (math) => ({
    identity: () => math.reduce(1),
    combine: (a, b) => math.multiply(a, b),
    updateBlock(block, newValue, oldValue) {
      const others = math.divide(block, oldValue);
      return others === undefined ? undefined : math.multiply(others, newValue);
    },
    onBlocks({ multiply, add }, length) {
      if (add !== 0) return undefined;
      const power = repeated(multiply, length, (a, b) => math.multiply(a, b));
      return (block) => math.multiply(block, power);
    },
  }),
};
