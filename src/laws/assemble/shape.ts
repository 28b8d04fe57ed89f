/** Converts between the values that the laws use and the values of the user's program. */
import type { Domain, ValueType, Value } from '../test/tested-policy.ts';
import { Fault } from '../../core/numbers/fault.ts';
import type { Num } from '../../core/numbers/numeric.ts';
import { F64 } from '../../syntax/languages/scalar-types.ts';
import { converted } from '../interpret/arithmetic.ts';
import type { Runtime } from '../interpret/runtime.ts';
import {
  type CompoundType,
  type Datum,
  describe,
  isCompound,
  isNone,
  isNumber,
  NONE,
  type OptionalType,
  type Scalar,
  Unreadable,
} from '../interpret/values.ts';
import { deepCopy } from '../interpret/variables.ts';

export interface NumberShape {
  readonly kind: 'number';
  readonly type: Scalar;
  /** It is narrowed when the code is found to reduce this number by a modulus. */
  domain: Domain;
  /** For the user's own modint, these functions convert a residue to it and back. */
  readonly wrapper?: { wrap(value: Num): Datum; unwrap(datum: Datum): Datum };
}

interface FieldShape {
  readonly name: string;
  /** Its position among the items of the user's value. */
  readonly index: number;
  readonly shape: ValueShape;
}

export interface RecordShape {
  readonly kind: 'record';
  readonly type: CompoundType;
  readonly fields: readonly FieldShape[];
  /** A value for each item. It is set only if the laws ignore some of the items. */
  readonly filling?: readonly Datum[];
}

/** An optional shape without a `type` uses `missing` as its missing value, or else `None` or `null`. */
export type ValueShape =
  | NumberShape
  | RecordShape
  | {
      readonly kind: 'optional';
      readonly type?: OptionalType;
      readonly missing?: Datum;
      readonly shape: ValueShape;
    };

export function sortOf(shape: ValueShape): ValueType {
  if (shape.kind === 'number') return { kind: 'number', domain: shape.domain };
  if (shape.kind === 'optional') return { kind: 'optional', sort: sortOf(shape.shape) };
  return {
    kind: 'record',
    fields: shape.fields.map(({ name, shape: part }) => ({ name, sort: sortOf(part) })),
  };
}

export function numbersIn(shape: ValueShape): NumberShape[] {
  if (shape.kind === 'number') return [shape];
  return shape.kind === 'optional'
    ? numbersIn(shape.shape)
    : shape.fields.flatMap((field) => numbersIn(field.shape));
}

export const presentShape = (shape: ValueShape): NumberShape | RecordShape =>
  shape.kind === 'optional' ? presentShape(shape.shape) : shape;

/** Builds a value whose numbers are chosen by `pick`. */
export function valueFrom(shape: ValueShape, pick: (number: NumberShape) => Num): Value {
  const own = presentShape(shape);
  return own.kind === 'number' ? pick(own) : own.fields.map((field) => valueFrom(field.shape, pick));
}

/** Creates a new value of the user's program, which its functions may change. */
export function toDatum(shape: ValueShape, value: Value): Datum {
  if (shape.kind === 'optional') {
    if (!shape.type) return value === null ? (shape.missing ?? NONE) : toDatum(shape.shape, value);
    return { type: shape.type, items: value === null ? [] : [toDatum(shape.shape, value)] };
  }
  if (value === null) return NONE;
  if (shape.kind === 'number') {
    const number = value as Num;
    if (shape.wrapper) return shape.wrapper.wrap(number);
    // An aggregate of integers may itself not be an integer, as with an infinite identity.
    const fits = shape.type.kind === 'float' || typeof number === 'bigint' || Number.isSafeInteger(number);
    return { value: number, type: fits ? shape.type : F64 };
  }
  const items = shape.filling?.map(deepCopy) ?? [];
  const parts = value as readonly Value[];
  for (let i = 0; i < parts.length; i++)
    items[shape.fields[i].index] = toDatum(shape.fields[i].shape, parts[i]);
  return { type: shape.type, items };
}

export function toValue(run: Runtime, shape: ValueShape, datum: Datum): Value {
  if (shape.kind === 'optional') {
    const content = datum.type.kind === 'optional' && isCompound(datum) ? datum.items.at(0) : datum;
    if (content && isNone(content) && content !== (shape.missing ?? NONE))
      throw new Unreadable('uses both null and undefined for a missing value. Use only one of them');
    return content === undefined || isNone(content) ? null : toValue(run, shape.shape, content);
  }
  if (shape.kind === 'number')
    return toNumber(run, shape, shape.wrapper ? shape.wrapper.unwrap(datum) : datum);
  const typed = datum.type.kind === 'braces' ? run.coerce(datum, shape.type) : datum;
  if (!isCompound(typed) || typed.items.length !== (shape.filling ?? shape.fields).length)
    throw new Unreadable(
      `returns ${describe(typed)}, but the other values have ${shape.fields.length} fields`,
    );
  // The fields of a JavaScript object may be written in any order.
  const names =
    typed.type.kind === 'tuple' && typed.type !== shape.type && run.family === 'script'
      ? typed.type.names
      : undefined;
  return shape.fields.map(({ name, index, shape: part }) => {
    const item = typed.items[names ? names.indexOf(name) : index];
    if (!item || item.type.kind === 'void' || (isNumber(item) && item.unset))
      throw new Unreadable(`gives no value to the field ${name}`);
    return toValue(run, part, item);
  });
}

function toNumber(run: Runtime, { type, wrapper }: NumberShape, given: Datum): Num {
  const datum = given.type.kind === 'braces' ? run.coerce(given, type) : given;
  if (!isNumber(datum) || datum.unset)
    throw new Unreadable(`gives ${isNumber(datum) ? 'no value' : describe(datum)} where a number is needed`);
  if (Number.isNaN(datum.value)) throw new Fault('gives NaN');
  const keepsItsType = wrapper !== undefined || (run.machine.language.dynamic && !run.override);
  return keepsItsType ? datum.value : converted(datum, type, run.machine).value;
}
