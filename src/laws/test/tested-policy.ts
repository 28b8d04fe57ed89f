/** The types that describe a policy to test: its functions, and what is known about the values that they work on. */
import type { Bounds, Num } from '../../core/numbers/numeric.ts';

/** A number (a boolean is 0 or 1), a missing value such as `None`, or the fields of a struct, a tuple or an array. */
export type Value = Num | null | readonly Value[];

/** The numbers that one value or one field can hold. A boolean is from 0 to 1. */
export interface Domain extends Bounds {
  /** For floats, the relative error that rounding may cause. If it is set, fractions are tested too. */
  readonly tolerance?: number;
  /** The values are residues, so sums wrap around at `high + 1`. */
  readonly residues?: boolean;
}

export interface Field {
  /** It is empty in a tuple or an array, unless the source gives the field a name when it unpacks it. */
  readonly name: string;
  readonly sort: ValueType;
}

/** The type of a value. */
export type ValueType =
  | { readonly kind: 'number'; readonly domain: Domain }
  | { readonly kind: 'record'; readonly fields: readonly Field[] }
  | { readonly kind: 'optional'; readonly sort: ValueType };

/** One way in which the source builds a value or a tag, such as `S{a[i], 1}` or `Node(x)`. */
export interface Maker {
  /** The expression as it is written in the source. */
  readonly text: string;
  /** The numbers that it is built from. A constant has none. */
  readonly inputs: readonly Domain[];
  /** `position` is the 0-based index in the array, such as the i in `{a[i], i}`. */
  make(inputs: readonly Num[], position: number): Value;
}

/** Thrown when the user's code rejects an input, for example with `throw` or `assert`. The case is then skipped. */
export class NotAllowed extends Error {}

/** Each function may throw a Fault or NotAllowed. None changes its arguments. */
export interface PolicyFunctions {
  readonly combine: (a: Value, b: Value) => Value;
  readonly identity?: () => Value;
  readonly updateBlock?: (block: Value, newValue: Value, oldValue: Value) => Value;
  readonly addToBlock?: (block: Value, delta: Value, length: Num) => Value;
  /** The arguments come in this order, whatever their order in the source is. `length` counts the elements. */
  readonly mapping?: (tag: Value, value: Value, length: number) => Value;
  /** The arguments come in the order of the source. */
  readonly composition?: (f: Value, g: Value) => Value;
  readonly tagIdentity?: () => Value;
}

export type Role = keyof PolicyFunctions;

export interface Tags {
  readonly sort: ValueType;
  /** The tags that the source passes to its tree. It is empty if the source shows none. */
  readonly makers: readonly Maker[];
  /**
   * Which argument of `composition` is applied first. It is the second in AtCoder Library. It is unknown for a
   * library that has its own names and does not show the order.
   */
  readonly appliedFirst: 'first' | 'second' | 'unknown';
  /** True if the program queries only single elements, so that it never reads an inner node. */
  readonly readsOnlyElements?: boolean;
}

export interface TestedPolicy {
  readonly functions: PolicyFunctions;
  readonly sort: ValueType;
  /** How the source builds one element. It is empty if the source does not show that. */
  readonly leaves: readonly Maker[];
  /** The struct's constructors of one number. They are the likely leaves if `leaves` is empty. */
  readonly constructors: readonly Maker[];
  readonly tags?: Tags;
}
