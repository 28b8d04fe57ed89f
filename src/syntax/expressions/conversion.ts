import { Fault } from '../../core/numbers/fault.ts';
import { brief } from '../../core/format.ts';
import { compact, isInteger, wrap } from '../../core/numbers/integers.ts';
import type { Num } from '../../core/numbers/numeric.ts';
import { equal } from '../../core/numbers/values.ts';
import type { ScalarType, Typed } from '../languages/language.ts';
import { BOOL, F32, F64, highest, I32, lowest } from '../languages/scalar-types.ts';
import type { Machine } from './machine.ts';

export const truth = (holds: boolean): Typed => ({ value: Number(holds), type: BOOL });

export const holds = (type: ScalarType, value: Num): boolean =>
  !type.width || wrap(value, type.width) === value;

/** Formats a float that is an integer with its exact digits. Otherwise 2^63 would print as 9223372036854776000. */
export const withAllDigits = (value: Num): string => brief(isInteger(value) ? BigInt(value) : value);

/** Returns the nearest float, and adds a note if that changes an integer. */
export function rounded(exact: Num, type: ScalarType, machine: Machine): Typed {
  const value = type.single ? Math.fround(Number(exact)) : Number(exact);
  if (isInteger(exact) && !equal(value, exact)) {
    machine.notes?.add(
      `${withAllDigits(exact)} is rounded to ${withAllDigits(value)}, the nearest ${type.name}.`,
      'rounded',
    );
  }
  return { value, type };
}

/** Converts a value as a cast in C does: it rounds toward zero, and then wraps. */
export function convert({ value, type: from }: Typed, type: ScalarType, machine: Machine): Typed {
  if (type.kind === 'bool') return truth(value !== 0);
  if (type.kind === 'float') return rounded(value, type, machine);
  const whole = typeof value === 'number' ? Math.trunc(value) + 0 : value;
  const fits = isInteger(whole) && holds(type, compact(whole));
  if (fits) return { value: compact(whole), type };
  if (from.kind === 'float' && type.width && machine.language.floatsSaturate && !Number.isNaN(whole)) {
    // Java goes to a narrow type by way of int.
    if (machine.language.promotes && type.width.bits < 32)
      return convert(convert({ value, type: from }, I32, machine), type, machine);
    return whole < 0 ? lowest(type) : highest(type);
  }
  const wraps = from.kind !== 'float' || (machine.language.dynamic && isInteger(whole));
  if (!type.width || !wraps) throw new Fault(`does not fit ${type.name}`);
  return { value: wrap(compact(whole), type.width), type };
}

/** Applies a cast that is written in the code. Some languages do not allow it to change the value. */
export function cast(operand: Typed, type: ScalarType, machine: Machine): Typed {
  const result = convert(operand, type, machine);
  const strict = machine.language.casts === 'strict' && !machine.running && type.kind === 'integer';
  if (strict && !equal(result.value, operand.value)) throw new Fault(`does not fit ${type.name}`);
  return result;
}

/**
 * Returns the type that both operands are converted to. In a language whose literals have no width, a literal takes the
 * type of the other operand.
 */
export function commonType(a: ScalarType, b: ScalarType, { language }: Machine): ScalarType {
  if (a.kind === 'float' || b.kind === 'float') {
    const sized = language.exactExponents === 'untyped' && [a, b].find(({ width }) => width);
    if (sized) return sized;
    return [a, b].some(({ kind, single }) => kind === 'float' && !single) ? F64 : F32;
  }
  const [left, right] = [a, b].map((type) => {
    // A boolean counts as the literal 0 or 1. In JavaScript a literal is a float, and its bit operators use i32.
    if (type.kind === 'bool')
      return language.literalTypes[0].kind === 'integer' ? language.literalTypes[0] : I32;
    return language.promotes && type.width && type.width.bits < 32 ? I32 : type;
  });
  if (!left.width || !right.width) {
    const [sized, unsized] = left.width ? [left, right] : [right, left];
    return language.literalTypes[0].width ? unsized : sized;
  }
  if (left.width.bits !== right.width.bits) return left.width.bits > right.width.bits ? left : right;
  return left.width.signed ? right : left;
}
