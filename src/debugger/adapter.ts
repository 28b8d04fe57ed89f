import type { Num } from '../core/numbers/numeric.ts';
import type { ScalarType } from '../syntax/languages/language.ts';
import type { ArrayName } from './names.ts';

/** The part of the Debug Adapter Protocol's Variable that is used here. */
export interface DebugVariable {
  readonly name: string;
  readonly value: string;
  readonly type?: string;
  readonly variablesReference: number;
  readonly indexedVariables?: number;
  /** An expression for this variable that adds no call to the program's functions. It is not part of the protocol. */
  readonly path?: string;
}

/** Sends a request to a debug adapter. */
type Send = (
  command: 'evaluate' | 'variables' | 'stackTrace' | 'scopes',
  args: object,
) => PromiseLike<unknown>;

/** Evaluates an expression, and returns undefined if the debugger cannot evaluate it. */
export interface Probe {
  variable(expression: string): Promise<DebugVariable | undefined>;
  integer(expression: string): Promise<number | undefined>;
}

/** Builds expressions for an array's elements. They never call the program's functions or change its variables. */
export interface Slicing {
  readonly length?: number;
  element(index: number): string;
  /**
   * Returns an expression for up to `count` elements from `start`, or undefined to evaluate that element alone.
   * Without this method, the array's own children are listed.
   */
  slice?(start: number, count: number): { expression: string; count: number } | undefined;
}

/** Everything that differs from one debugger to another. */
export interface Adapter {
  /** Whether arrays can have holes. If so, a missing element was never set, and the debugger did not leave it out. */
  readonly hasHoles?: boolean;
  /** The numbers of children at which the debugger stops listing, without any sign that there are more. */
  readonly listLimits?: readonly number[];
  /** Matches the result of a failed `evaluate`, for a debugger that reports the failure as a value. */
  readonly failure?: RegExp;
  /** Whether the array's children can be requested page by page. */
  isPaged(array: DebugVariable): boolean;
  /** Returns the array's length, if the variable or one of its children shows it. */
  lengthOf(array: DebugVariable, children: readonly DebugVariable[]): number | undefined;
  /** Whether a child is a group of elements, such as `[100:1100]`, and not an element or a property. */
  isGroup(child: DebugVariable): boolean;
  /** Whether children that are named like indices are really keys, as in a dictionary. */
  isKeyed(array: DebugVariable): boolean;
  isFixedSize(array: DebugVariable): boolean;
  isPointer?(array: DebugVariable): boolean;
  /** Whether the element is an object that wraps one number, such as Java's Integer. */
  isBoxed?(element: DebugVariable): boolean;
  slicing?(array: DebugVariable, path: string, probe: Probe): Promise<Slicing | undefined>;
  valueOf(element: DebugVariable): Num | undefined;
  /** Returns a note for the user, if the value that was read may differ from the one in the program. */
  roundingOf(type: string, value: Num): string | undefined;
  /** Returns the number type in the name of a type, such as `int` in `vector<int>`. */
  typeOf(name: string): ScalarType | undefined;
}

/** Says which array to read, and how to reach the debugger. */
export interface VariableRequest extends ArrayName {
  readonly send: Send;
  readonly adapter: Adapter;
  readonly frameId: number;
  /** Read no more than this many values. A pointer gives exactly this many. */
  readonly atMost?: number;
  /** Read an element that is not a number as NaN, instead of refusing it. */
  readonly lenient?: boolean;
  /** Called between requests, with the fraction that has been read. It can throw to stop the reading. */
  readonly onProgress?: (share: number) => void;
}
