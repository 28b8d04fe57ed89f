import type { Store } from '../numbers/numeric.ts';

/** The operations that a structure uses. T is a value, A is an aggregate, and C is a change to a range. */
export interface Policy<T, A = T, C = never> {
  /** The aggregate of no values. */
  identity(): A;
  /** It must be associative, but need not be commutative. `a` covers the values to the left of those of `b`. */
  combine(a: A, b: A): A;
  /** An O(1) shortcut for a point update. Return undefined to have the block folded again. */
  updateBlock?(block: A, newValue: T, oldValue: T): A | undefined;
  /** Returns the aggregate of one value. It is needed only if that is not the value itself. */
  lift?(value: T): A;
  /** A fast loop that combines `items[from]` … `items[to - 1]` onto `seed`. It cannot be used together with `lift`. */
  fold?(seed: A, items: Store<A>, from: number, to: number): A;
  rangeRule?: RangeRule<T, A, C>;
}

/** A policy with the extra members that only some structures need. */
export interface PolicyWithAbilities<T, A = T, C = never> extends Policy<T, A, C> {
  /** Removes `part` from `whole`. A policy that has this method must be commutative. */
  subtract?(whole: A, part: A): A;
  /** True if counting a value twice does not change the result. */
  readonly isIdempotent?: boolean;
}

/** The operations that the trees have tight loops for. */
export type TightOperation = 'sum' | 'min' | 'max';

/** Makes `lift` required if the type of a value is not the type of an aggregate. */
export type LiftWhereNeeded<T, A> = [T] extends [A] ? unknown : { lift(value: T): A };

export interface RangeRule<T, A, C> {
  /** Changes `values[from]` … `values[to - 1]` in place. */
  apply(change: C, values: Store<T>, from: number, to: number): void;
  /** Returns one change that has the effect of `earlier` followed by `later`. */
  compose(earlier: C, later: C): C;
  /**
   * Returns a function that applies `change` to the aggregate of `length` values, or undefined if the new aggregate
   * cannot be computed without the values.
   */
  onBlocks(change: C, length: number): ((block: A) => A) | undefined;
}
