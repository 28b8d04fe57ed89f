/** The types of a range-query problem and its inputs. docs/problem-file.md describes the notation. */
import type { Bounds, Num } from '../../core/numbers/numeric.ts';
import type { OperationDefinition } from '../../operations/definition.ts';
import type { Item } from '../../operations/values.ts';

/**
 * How the input writes the array: on one line (`row`), one value on each line (`column`), two values on each line
 * (`pairs`), or as one word of digits (`bits`) or of `letters`.
 */
export type ArrayForm = 'row' | 'column' | 'pairs' | 'bits' | 'letters';

/** A part of the input: the counts `n` and `q`, a modulus `p`, the array, or the operations. */
export type InputItem = 'n' | 'q' | 'p' | ArrayForm | 'operations';

/** A word of an operation's line: a fixed code, or the number for one of the definition's inputs. */
export type Word = { readonly code: string } | { readonly input: number };

export interface Operation {
  readonly words: readonly Word[];
  readonly definition: OperationDefinition;
}

/** The moments at which a problem can print without an operation. */
export type Moment = 'start' | 'update' | 'end';

export interface InputLayout {
  /** `counted`: a line with t comes first. `until-end`: cases follow until the input ends. */
  readonly cases: 'one' | 'counted' | 'until-end';
  /** The lines of one case. The array and the operations never share a line with another item. */
  readonly lines: readonly (readonly InputItem[])[];
  /** The word after the last operation. With it, the input has no q. With neither, there are n operations. */
  readonly terminator?: string;
  /** Whether all operations are on one line, and not each on its own. */
  readonly onOneLine?: boolean;
}

/** What the line `use` sets. */
export interface Options {
  readonly oneBased: boolean;
  /** `p` means that each case of the input has its own modulus. */
  readonly modulus?: bigint | 'p';
  readonly emptyRanges?: boolean;
  /** Whether a range may have l > r. It then means the same as with its ends swapped. */
  readonly endsInAnyOrder?: boolean;
  /** Set if the array starts as a permutation. This is its smallest value. */
  readonly permutationFrom?: number;
  readonly sorted?: boolean;
  readonly distinct?: boolean;
}

/** The name of the limit that says whether a range can be empty. Unlike the option `empty ranges`, it can be a guess. */
export const RANGE_LENGTH = 'range length';

export type Certain = Pick<Limit, 'low' | 'high' | 'isAtMostLength'>;

export interface Limit extends Bounds {
  /** Whether the input writes the number as the letter that has this code. */
  readonly isLetter?: boolean;
  /** Whether the number also stays below the modulus p of its case. */
  readonly isBelowModulus?: boolean;
  /** Whether the number is also at most the n of its case. */
  readonly isAtMostLength?: boolean;
  /** Set if the limit is a guess. Only the numbers within this part are known to be allowed. */
  readonly certain?: Certain;
}

export interface Problem extends InputLayout, Options {
  /** Printed before the answers of each case. `{t}` is replaced by the number of the case, from 1. */
  readonly heading?: string;
  /** The initial value of every element, if the input has no array. */
  readonly start: Num;
  /**
   * The limits of n, q, t, p, the values `a`, and each variable that is not an index. The upper limits of n and q apply
   * to the total of all cases.
   */
  readonly limits: Readonly<Record<string, Limit>>;
  readonly operations: readonly Operation[];
  readonly moments: Readonly<Partial<Record<Moment, OperationDefinition>>>;
  /** The file of a slow program that gives the right output, relative to the problem's own file. */
  readonly reference?: string;
}

/** One operation of an input. */
export interface Instruction {
  readonly operation: Operation;
  /** One number for each input of the definition, as the input writes it. */
  readonly numbers: readonly Num[];
  /** Where it starts in the text that it was read from. */
  readonly offset?: number;
}

export interface TestCase {
  /** If the input has no array, each value is the problem's `start`. */
  readonly values: readonly Item[];
  readonly modulus?: bigint;
  readonly instructions: readonly Instruction[];
}

/** One whole input. */
export type Test = readonly TestCase[];

export interface Sample {
  readonly input: string;
  readonly output: string;
}

export interface NamedSample extends Sample {
  readonly name: string;
  /** Whether it was saved from an earlier failure. Such a sample is used only while it is within the limits. */
  readonly isSavedFailure?: boolean;
  /** Whether its file does not name a program, as `input.txt` does not. It may then belong to another program. */
  readonly isShared?: boolean;
}
