/** Binary searches that make a counterexample smaller. */
import { compact } from '../../core/numbers/integers.ts';
import type { Num } from '../../core/numbers/numeric.ts';

export const truncated = (value: Num): bigint =>
  BigInt(typeof value === 'number' ? Math.trunc(value) : value);

/** Returns two neighbouring integers between `passing` and `failing`. The first passes and the second fails. */
export function boundary(passing: bigint, failing: bigint, fails: (value: Num) => boolean): [Num, Num] {
  let [good, bad] = [passing, failing];
  while (bad - good > 1n || good - bad > 1n) {
    const middle = (good + bad) / 2n;
    if (fails(compact(middle))) bad = middle;
    else good = middle;
  }
  return [compact(good), compact(bad)];
}

/** Moves each value as near to zero as bisection can while the case still fails. */
export function shrink(failing: readonly Num[], fails: (values: Num[]) => boolean): Num[] {
  let best = [...failing];
  for (let round = 0; round < 2; round++) {
    for (let i = 0; i < best.length; i++) {
      const current = best;
      const failsWith = (value: Num): boolean => fails(current.with(i, value));
      const start = truncated(best[i]);
      if (failsWith(0)) best = best.with(i, 0);
      else if (failsWith(compact(start))) best = best.with(i, boundary(0n, start, failsWith)[1]);
    }
  }
  return best;
}
