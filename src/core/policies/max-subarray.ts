import { max } from '../numbers/integers.ts';
import type { Num } from '../numbers/numeric.ts';
import type { PolicyDefinition } from './definition.ts';
import { keepingNaN } from './extremes.ts';

/** The sum of a stretch, and the best sums of its non-empty runs: from its start, to its end, anywhere. */
interface Runs {
  readonly total: Num;
  readonly prefix: Num;
  readonly suffix: Num;
  readonly best: Num;
}

const better = keepingNaN(max);

/** Null is the stretch of no values, which has no non-empty run. */
export const maxSubarray: PolicyDefinition<Runs | null> = {
  name: 'max-subarray',
  description: 'The maximum sum of a non-empty subarray',
  domain: 'numbers',
  growth: 'linear',
  picksBestRun: true,
  create: (math) => ({
    identity: () => null,
    lift: (value) => ({ total: value, prefix: value, suffix: value, best: value }),
    lower: (runs) => runs?.best ?? -Infinity,
    combine(left, right) {
      if (!left || !right) return left ?? right;
      return {
        total: math.add(left.total, right.total),
        prefix: max(left.prefix, math.add(left.total, right.prefix)),
        suffix: max(right.suffix, math.add(left.suffix, right.total)),
        best: max(better(left.best, right.best), math.add(left.suffix, right.prefix)),
      };
    },
    onBlocks({ multiply, add }) {
      if (add !== 0 || multiply < 0) return undefined;
      return (runs) =>
        runs && {
          total: math.multiply(runs.total, multiply),
          prefix: math.multiply(runs.prefix, multiply),
          suffix: math.multiply(runs.suffix, multiply),
          best: math.multiply(runs.best, multiply),
        };
    },
  }),
};
