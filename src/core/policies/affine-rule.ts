import type { Affine, Arithmetic, Num } from '../numbers/numeric.ts';
import type { NumericPolicy } from './definition.ts';
import type { RangeRule } from './policy.ts';

export interface RangeChange extends Affine {
  /** If set, this computes each new value instead of `multiply` and `add`. Such a change is never lazy. */
  readonly each?: (value: Num) => Num;
}

/** Returns the rule for range updates. Assignment is always lazy. Other updates are lazy if the policy allows it. */
export function affineRule<A>(policy: NumericPolicy<A>, math: Arithmetic): RangeRule<Num, A, RangeChange> {
  const rule: RangeRule<Num, A, RangeChange> = {
    apply(change, values, from, to) {
      const { multiply, add, each } = change;
      if (math.affineAll && !each) return math.affineAll(change, values, from, to);
      for (let i = from; i < to; i++)
        values[i] = each ? each(values[i]) : math.affine(values[i], multiply, add);
    },
    compose: (earlier, later) => ({
      multiply: math.affine(earlier.multiply, later.multiply, 0),
      add: math.affine(earlier.add, later.multiply, later.add),
    }),
    onBlocks(change, length) {
      if (change.each) return undefined;
      if (change.multiply !== 0) return math.exact ? policy.onBlocks?.(change, length) : undefined;
      const one = policy.lift ? policy.lift(change.add) : (change.add as A);
      const filled = policy.combine(
        policy.identity(),
        repeated(one, length, (a, b) => policy.combine(a, b)),
      );
      return () => filled;
    },
  };
  return policy.adaptRule?.(rule) ?? rule;
}

/** Combines one or more copies of a value by doubling, in O(log copies). */
export function repeated<A>(value: A, copies: number, combine: (a: A, b: A) => A): A {
  if (copies === 1) return value;
  const half = repeated(value, copies >> 1, combine);
  return copies % 2 === 0 ? combine(half, half) : combine(combine(half, half), value);
}
