import type { TOO_LARGE } from '../limits.ts';
import type { Range } from '../range.ts';

export type Num = number | bigint;

/** It is a Float64Array if doubles can hold every value exactly. */
export type Values = Float64Array | Num[];

/** An array or a typed array. */
export interface Store<T> {
  readonly length: number;
  [index: number]: T;
  slice(from?: number, to?: number): Store<T>;
}

export type Result = Num | typeof TOO_LARGE;

export type NumberType = 'exact' | 'i32' | 'u32' | 'i64' | 'u64' | 'f64';

/** A number type with its options. A modulus is allowed only with `exact`. */
export interface Numbers {
  readonly type: NumberType;
  readonly modulus?: bigint;
  /** Only for `exact`. If true, a value that is not an integer is allowed, and is stored as a double. */
  readonly mixed?: boolean;
}

/** A fixed-width integer type. */
export interface Width {
  readonly bits: number;
  readonly signed: boolean;
}

export interface Bounds {
  readonly low: Num;
  readonly high: Num;
}

/** The change a ← a × multiply + add. If `multiply` is 0, it assigns `add`, even if a is an infinity. */
export interface Affine {
  readonly multiply: Num;
  readonly add: Num;
  /** Set if the change is one of the user's own tags, which the formula does not describe. */
  readonly tagName?: string;
}

/** What one of the user's own tags does to the few values of a counterexample. Other values stay as they are. */
export interface TagTable {
  readonly name: string;
  readonly rows: { before: number; after: number }[];
}

/**
 * An update as the user writes it. Unlike an Affine, it distinguishes `= 0` from `*= 0`, which differ on an infinity.
 */
export interface Update extends Range {
  readonly operator: '=' | '+=' | '*=';
  readonly operand: Num;
  /** With a table, `=` assigns what the table says, and `operand` is the largest magnitude that it assigns. */
  readonly table?: TagTable;
}

export interface Arithmetic {
  /** True if nothing is rounded, so that a shortcut gives the same result as a simple loop. */
  readonly exact: boolean;
  /** Brings an integer into this arithmetic's range. */
  reduce(value: Num): Num;
  add(a: Num, b: Num): Num;
  multiply(a: Num, b: Num): Num;
  /** Divides the product `a` by its factor `b`, or returns undefined if that is not possible. */
  divide(a: Num, b: Num): Num | undefined;
  /** value × multiply + add. */
  affine(value: Num, multiply: Num, add: Num): Num;
  /** A tight loop for `affine` over `values[from]` … `values[to - 1]`. */
  affineAll?(change: Affine, values: Store<Num>, from: number, to: number): void;
}
