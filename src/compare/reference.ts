import type { Num, Numbers, Result } from '../core/numbers/numeric.ts';
import type { Range } from '../core/range.ts';

/** Computes with answers of one policy, for a tree over `length` values. A result is undefined if it needs the values. */
export interface NodeMath {
  readonly length: number;
  /** The answer for no values. */
  readonly identity: Result;
  combine(left: Num, right: Num): Num | undefined;
  /** The answer for `size` copies of a value. */
  filled(value: Num, size: number): Num | undefined;
  /** The answer for `size` values after `amount` is added to each. */
  afterAdding(answer: Num, amount: Num, size: number): Num | undefined;
  /** Whether the user's number equals `right`, allowing for the rounding of floats. */
  isSame(right: Num, theirs: Num): boolean;
}

/** The right answers for one array and one policy, which the user's aggregates are compared with. */
export interface Reference extends NodeMath {
  readonly numbers: Numbers;
  /** True if the answers are counts of values. */
  readonly isCount?: boolean;
  /** The right answer for a range now. About O(√n). */
  answer(range: Range): Result;
  /** The answer for several ranges, one after the other. O(their sizes). */
  answerOver(ranges: readonly Range[]): Result | undefined;
  /** The answers that the range had in earlier states of the array, latest first. May be empty. O(size of range) each. */
  earlierAnswers(range: Range): Result[];
  /**
   * Returns the answer of a fold that starts from `start` instead of the identity, or undefined if the number type
   * cannot hold `start`. O(size of range).
   */
  answerFrom(start: Num, range: Range): Result | undefined;
  /**
   * Whether the user's number equals `right`, allowing for the rounding that folding `range` can cause. It is false for
   * NaN or undefined.
   */
  agrees(range: Range, right: Result, theirs: Num | undefined): boolean;
}
