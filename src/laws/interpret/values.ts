/** The values of a running policy, and their types. */
import type { Num } from '../../core/numbers/numeric.ts';
import type { ScalarType } from '../../syntax/languages/language.ts';
import type { NodeOf } from '../../syntax/programs/tree.ts';
import type { Scope } from './scope.ts';

export interface Scalar extends ScalarType {
  /** It is set for the modint of a library. */
  readonly modulus?: Num;
  /** The number of values of an enum. */
  readonly count?: number;
}

export interface StructType {
  readonly kind: 'struct';
  readonly name: string;
  readonly node: NodeOf<'class'>;
  readonly scope: Scope;
}

/** A pair, a tuple, or a JavaScript object. */
export interface TupleType {
  readonly kind: 'tuple';
  readonly items?: readonly (Type | undefined)[];
  readonly names?: readonly (string | undefined)[];
}

export interface ListType {
  readonly kind: 'list';
  readonly item?: Type;
  readonly length?: number;
  /** It is set for C's `T a[n]`, whose name also means a pointer. */
  readonly isRaw?: boolean;
}

/** An `optional` value is a list of zero items or one. A `nullable` value is the item itself, or NONE. */
export interface OptionalType {
  readonly kind: 'optional' | 'nullable';
  readonly item?: Type;
}

/** The type of `{1, 2}` until the context gives it a real type. */
interface BracesType {
  readonly kind: 'braces';
  readonly names?: readonly (string | undefined)[];
}

export type CompoundType = StructType | TupleType | ListType | OptionalType | BracesType;

/** Where a type may be undefined, undefined means `auto`. */
export type Type = Scalar | CompoundType;

export interface NumberDatum {
  readonly type: Scalar;
  readonly value: Num;
  /** It is set for an uninitialized variable in C++. */
  readonly unset?: boolean;
  /** It is set for a Rust integer whose value depends on a width that is not known yet. */
  readonly needsWidth?: boolean;
}

export interface Compound {
  readonly type: CompoundType;
  /** The array is frozen if the value lasts from one call to the next, as a global list does. */
  readonly items: Datum[];
  /** Go's pointer shares its `items` with the value that it points at. */
  readonly isPointer?: boolean;
}

/** `none` is `None`, `null` or `undefined`, and `void` is the result of a statement. */
interface Nothing {
  readonly type: { readonly kind: 'none' | 'void' };
}

/** The `this` of a class that only holds a policy's functions and constants. */
export interface Holder {
  readonly type: { readonly kind: 'holder' };
  readonly scope: Scope;
}

export type Datum = NumberDatum | Compound | Nothing | Holder;

export const NONE: Datum = { type: { kind: 'none' } };
export const UNDEFINED: Datum = { type: { kind: 'none' } };
export const VOID: Datum = { type: { kind: 'void' } };
export const TUPLE: TupleType = { kind: 'tuple' };
export const LIST: ListType = { kind: 'list' };
export const OPTIONAL: OptionalType = { kind: 'optional' };

export const holderOf = (scope: Scope): Holder => ({ type: { kind: 'holder' }, scope });

export const isNumber = (datum: Datum): datum is NumberDatum => (datum as NumberDatum).value !== undefined;
export const isCompound = (datum: Datum): datum is Compound => (datum as Compound).items !== undefined;
export const isNone = (datum: Datum): boolean => datum.type.kind === 'none';
export const isHolder = (datum: Datum): datum is Holder => datum.type.kind === 'holder';

export const isScalar = (type: Type | undefined): type is Scalar =>
  type?.kind === 'integer' || type?.kind === 'float' || type?.kind === 'bool';

export const typeOf = (datum: Datum): Type | undefined =>
  isNumber(datum) || isCompound(datum) ? datum.type : undefined;

/** Thrown when running code does something that the interpreter does not support. The message completes "it …". */
export class Unreadable extends Error {}

export const MAX_LIST_LENGTH = 1000;

export function checkListLength(length: number): void {
  if (length > MAX_LIST_LENGTH) throw new Unreadable(`makes a list of more than ${MAX_LIST_LENGTH} values`);
}

export function describe({ type }: Datum): string {
  if (type.kind === 'struct') return `a value of type ${type.name}`;
  if (type.kind === 'integer' || type.kind === 'float' || type.kind === 'bool') return 'a number';
  if (type.kind === 'tuple' || type.kind === 'list') return `a ${type.kind}`;
  return type.kind === 'void' || type.kind === 'none' ? 'a missing value' : 'a value of an unknown type';
}

export function asNumber(datum: Datum): NumberDatum {
  if (!isNumber(datum)) throw new Unreadable(`uses ${describe(datum)} as a number`);
  if (datum.unset) throw new Unreadable('uses a variable or a field that was given no value');
  if (datum.needsWidth)
    throw new Unreadable('uses an integer whose type Range Lens cannot infer. Write its type, as in 1u64');
  return datum;
}

/** Returns the cells, after checking that a policy may change them. */
export function changeable(cells: Datum[]): Datum[] {
  if (Object.isFrozen(cells))
    throw new Unreadable(
      'changes an object that all calls share, such as a global list. Change a copy instead',
    );
  return cells;
}

export function itemsOf(datum: Datum): Datum[] {
  if (!isCompound(datum)) throw new Unreadable(`uses ${describe(datum)} as a list, a tuple or a struct`);
  return datum.items;
}
