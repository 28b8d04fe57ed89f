/** Operators on numbers. The usual cases have a fast path, and the others use the language's full rules. */
import { Fault } from '../../core/numbers/fault.ts';
import { add, compact, inverse, isInt32, isInteger, multiply, residue } from '../../core/numbers/integers.ts';
import type { Num } from '../../core/numbers/numeric.ts';
import { commonType, convert } from '../../syntax/expressions/conversion.ts';
import type { Machine } from '../../syntax/expressions/machine.ts';
import { calculate, compare, COMPARISONS, isComparison } from '../../syntax/expressions/operators.ts';
import type { Calculation, ComparisonOperator } from '../../syntax/languages/language.ts';
import { BOOL } from '../../syntax/languages/scalar-types.ts';
import { asNumber, type NumberDatum, type Scalar, Unreadable } from './values.ts';

export type OnNumbers = (a: NumberDatum, b: NumberDatum) => NumberDatum;

export const TRUE: NumberDatum = { value: 1, type: BOOL };
export const FALSE: NumberDatum = { value: 0, type: BOOL };
export const truthOf = (holds: boolean): NumberDatum => (holds ? TRUE : FALSE);

/** For safe integers, each function returns either the exact result or a number that is not a safe integer. */
const ON_SAFE_INTEGERS: Partial<Record<Calculation, (a: number, b: number) => number>> = {
  add: (a, b) => a + b,
  subtract: (a, b) => a - b,
  multiply: (a, b) => a * b + 0,
  remainder: (a, b) => (a % b) + 0,
  modulo: (a, b) => (a >= 0 && b > 0 ? a % b : NaN),
  and: (a, b) => (isInt32(a) && isInt32(b) ? a & b : NaN),
  or: (a, b) => (isInt32(a) && isInt32(b) ? a | b : NaN),
  xor: (a, b) => (isInt32(a) && isInt32(b) ? a ^ b : NaN),
};

const ON_LARGE_INTEGERS: Partial<Record<Calculation, (a: bigint, b: bigint) => bigint>> = {
  add: (a, b) => a + b,
  subtract: (a, b) => a - b,
  multiply: (a, b) => a * b,
  remainder: (a, b) => a % b,
};

const LARGEST_I64 = 2n ** 63n - 1n;

/** Whether the value is a safe integer that certainly fits in this integer type. */
function holdsSafely({ width, kind }: Scalar, value: number): boolean {
  if (kind !== 'integer' || !Number.isSafeInteger(value)) return false;
  if (!width) return true;
  if (width.bits === 32) return (width.signed ? value | 0 : value >>> 0) === value;
  return width.bits > 32 && (width.signed || value >= 0);
}

/** Like `holdsSafely`, but it also accepts a bigint below 2^63 in magnitude. */
const holdsExactly = (type: Scalar, value: Num): boolean =>
  typeof value === 'number'
    ? holdsSafely(type, value)
    : (type.width?.bits ?? 64) >= 64 &&
      value <= LARGEST_I64 &&
      value >= (type.width?.signed === false ? 0n : -LARGEST_I64);

/** Converts a number as an assignment to a variable of this type does. */
export function converted(datum: NumberDatum, type: Scalar, machine: Machine): NumberDatum {
  const { value } = datum;
  if (datum.type === type) return datum;
  if (datum.unset) throw new Unreadable('uses a variable or a field that was given no value');
  if (datum.type.modulus) throw new Unreadable('converts a modint to another type');
  if (type.modulus) {
    if (!isInteger(asNumber(datum).value))
      throw new Unreadable('converts a number that is not an integer to a modint');
    return { value: residue(compact(value), type.modulus), type };
  }
  if (type.kind === 'integer' && holdsExactly(type, value)) return { value, type };
  // In a language without casts, such as Python, an infinity may be the identity of an operation on integers.
  if (!machine.language.casts && (value === Infinity || value === -Infinity)) return datum;
  return convert(datum, type, machine);
}

/** In Python and JavaScript, a boolean in a calculation is an ordinary number, and not C's 32-bit `int`. */
export const counted = (datum: NumberDatum, { language }: Machine): NumberDatum =>
  datum.type.kind === 'bool' && language.dynamic
    ? { value: datum.value, type: language.literalTypes[0] }
    : datum;

export function onNumbers(operator: Calculation | ComparisonOperator, machine: Machine): OnNumbers {
  if (isComparison(operator)) return comparing(operator, machine);
  const apply = calculating(operator, machine);
  const { dynamic, promotes, literalTypes } = machine.language;
  if (promotes && !dynamic) return apply;
  // In Python and Rust, `true ^ false` is a boolean again.
  const keepsBooleans = /^(?:and|or|xor)$/.test(operator) && literalTypes[0].kind === 'integer';
  return (a, b) => {
    const result = apply(counted(a, machine), counted(b, machine));
    return keepsBooleans && a.type.kind === 'bool' && b.type.kind === 'bool'
      ? truthOf(result.value !== 0)
      : result;
  };
}

function calculating(operator: Calculation, machine: Machine): OnNumbers {
  const [quick, exact] = [ON_SAFE_INTEGERS[operator], ON_LARGE_INTEGERS[operator]];
  const isDivision = operator === 'remainder';
  let [left, right, common]: Scalar[] = [BOOL, BOOL, commonType(BOOL, BOOL, machine)];
  return (a, b) => {
    if (a.type.modulus ?? b.type.modulus) return onModints(operator, a, b, machine);
    if (a.type !== left || b.type !== right)
      [left, right, common] = [a.type, b.type, commonType(a.type, b.type, machine)];
    if (quick && typeof a.value === 'number' && typeof b.value === 'number') {
      const value = quick(a.value, b.value);
      if (holdsSafely(common, value) && holdsSafely(common, a.value) && holdsSafely(common, b.value))
        return { value, type: common };
    }
    if (exact && common.kind === 'integer' && (b.value !== 0 || !isDivision)) {
      const value = compact(exact(BigInt(a.value), BigInt(b.value)));
      if (holdsExactly(common, value) && holdsExactly(common, a.value) && holdsExactly(common, b.value))
        return { value, type: common };
    }
    return calculate(operator, a, b, machine);
  };
}

function comparing(operator: ComparisonOperator, machine: Machine): OnNumbers {
  const holds = COMPARISONS[operator];
  return (a, b) => {
    const modint = a.type.modulus ? a.type : b.type.modulus && b.type;
    if (modint)
      return truthOf(holds(converted(a, modint, machine).value, converted(b, modint, machine).value));
    // Small numbers that are not negative fit in any common type, so they need no conversion.
    const areSmall =
      a.value >= 0 &&
      b.value >= 0 &&
      a.value < 2 ** 24 &&
      b.value < 2 ** 24 &&
      a.type.kind === 'integer' &&
      b.type.kind === 'integer';
    return a.type === b.type || areSmall
      ? truthOf(holds(a.value, b.value))
      : compare(operator, a, b, machine);
  };
}

function onModints(
  operator: Calculation,
  left: NumberDatum,
  right: NumberDatum,
  machine: Machine,
): NumberDatum {
  const type = left.type.modulus ? left.type : right.type;
  const modulus = type.modulus ?? 1;
  const [a, b] = [converted(left, type, machine).value, converted(right, type, machine).value];
  if (operator === 'add' || operator === 'subtract')
    return { value: residue(add(a, operator === 'add' ? b : -b), modulus), type };
  if (operator !== 'multiply' && operator !== 'divide')
    throw new Unreadable('uses an operator that a modint does not have');
  return { value: residue(multiply(a, operator === 'multiply' ? b : reciprocal(b, modulus)), modulus), type };
}

export function reciprocal(value: Num, modulus: Num): Num {
  const result = inverse(value, modulus);
  if (result === undefined) throw new Fault('divides by zero');
  return result;
}

export function modularPower(base: Num, exponent: Num, modulus: Num): Num {
  if (![base, exponent, modulus].every(isInteger) || modulus < 1)
    throw new Fault('calls pow with a number that is not an integer, or with a modulus below 1');
  let [result, factor] = [
    residue(1, modulus),
    exponent < 0 ? reciprocal(base, modulus) : residue(base, modulus),
  ];
  for (let rest = BigInt(exponent < 0 ? -exponent : exponent); rest > 0n; rest >>= 1n) {
    if (rest & 1n) result = residue(multiply(result, factor), modulus);
    factor = residue(multiply(factor, factor), modulus);
  }
  return result;
}
