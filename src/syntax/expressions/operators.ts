/** What each operator does to typed values, under a language's rules. */
import { Fault } from '../../core/numbers/fault.ts';
import { compact, hasTooManyDigits, isInteger, wrap } from '../../core/numbers/integers.ts';
import { MAX_DIGITS } from '../../core/limits.ts';
import type { Num } from '../../core/numbers/numeric.ts';
import { equal } from '../../core/numbers/values.ts';
import type { Calculation, ComparisonOperator, Fraction, ScalarType, Typed } from '../languages/language.ts';
import { F64, I32 } from '../languages/scalar-types.ts';
import { commonType, convert, holds, withAllDigits, rounded, truth } from './conversion.ts';
import type { Prefix } from './expression.ts';
import { calculateExactly } from './fractions.ts';
import type { Machine } from './machine.ts';
import { tooManyDigits } from './number-literal.ts';

type OperatorTable<T> = Partial<Record<Calculation, (a: T, b: T) => T>>;

const signsDiffer = (rest: Num, divisor: Num): boolean =>
  (rest < 0 && divisor > 0) || (rest > 0 && divisor < 0);
const divideDown = (a: bigint, b: bigint): bigint => a / b - (signsDiffer(a % b, b) ? 1n : 0n);
const floatModulo = (a: number, b: number): number => (a % b) + (signsDiffer(a % b, b) ? b : 0);

const ON_INTEGERS: OperatorTable<bigint> = {
  add: (a, b) => a + b,
  subtract: (a, b) => a - b,
  multiply: (a, b) => a * b,
  divide: (a, b) => a / b,
  evenDivide: (a, b) => a / b,
  divideDown,
  floorDivide: divideDown,
  divideThenFloor: divideDown,
  remainder: (a, b) => a % b,
  modulo: (a, b) => a - divideDown(a, b) * b,
  power,
  and: (a, b) => a & b,
  andNot: (a, b) => a & ~b,
  or: (a, b) => a | b,
  xor: (a, b) => a ^ b,
};

const ON_FLOATS: OperatorTable<number> = {
  add: (a, b) => a + b,
  subtract: (a, b) => a - b,
  multiply: (a, b) => a * b,
  divide: (a, b) => a / b,
  evenDivide: (a, b) => a / b,
  divideDown: (a, b) => a / b,
  floatDivide: (a, b) => a / b,
  floorDivide: (a, b) => (b === 0 ? a / b : Math.round((a - floatModulo(a, b)) / b)),
  divideThenFloor: (a, b) => Math.floor(a / b),
  remainder: (a, b) => a % b,
  modulo: floatModulo,
  power: (a, b) => a ** b,
  floatPower: (a, b) => a ** b,
};

const DIVISIONS = /divide|remainder|modulo/i;
const KEEPS_INTEGERS = new Set<Calculation>(['add', 'subtract', 'multiply', 'power', 'floatPower']);

function power(base: bigint, exponent: bigint): bigint {
  if (base >= -1n && base <= 1n) return base ** (exponent > 2n ? 2n - (exponent % 2n) : exponent);
  const digitsOfBase = Math.min(Math.log10(Math.abs(Number(base))), String(base).length);
  if (digitsOfBase * Number(exponent) > MAX_DIGITS + 1) throw tooManyDigits();
  return base ** exponent;
}

/** Python divides integers exactly and rounds once, instead of rounding each of them first. */
function nearestQuotient(a: bigint, b: bigint): number {
  const places = Math.max(b.toString(2).length - a.toString(2).length + 64, 0);
  const scaled = a << BigInt(places);
  // One more bit records that something remained, which decides a tie.
  const quotient = 2n * (scaled / b) + (scaled % b === 0n ? 0n : signsDiffer(a, b) ? -1n : 1n);
  return Number(quotient) / 2 ** (places + 1);
}

export function calculate(operator: Calculation, left: Typed, right: Typed, machine: Machine): Typed {
  const { language, running } = machine;
  const isBitwise = !(operator in ON_FLOATS);
  if (isBitwise && (left.type.kind === 'float' || right.type.kind === 'float')) {
    return bitsOfFloats(operator, left, right, machine);
  }
  if (operator.startsWith('shift')) return shift(operator, left, right, machine);

  if (operator === 'remainder' && language.integerRemainder) {
    [left, right] = [left, right].map((operand) => truncated(operand, machine));
  }

  const type = commonType(left.type, right.type, machine);
  if (right.value === 0 && DIVISIONS.test(operator)) {
    const isFloat = type.kind === 'float' || operator === 'floatDivide';
    if (!isFloat || running || language.floatDivisionRaises) throw new Fault('divides by zero');
  }
  const fraction = running ? undefined : calculateExactly(operator, left, right);
  if (fraction) return { value: nearestTo(fraction), type, fraction };
  if (operator === 'floatDivide' && type.kind === 'integer' && !type.width) {
    return { value: nearestQuotient(BigInt(left.value), BigInt(right.value)), type: F64 };
  }
  const onIntegers = ON_INTEGERS[operator];
  if (type.kind === 'float' || !onIntegers) {
    return onFloats(operator, left, right, type.kind === 'float' ? type : F64, machine);
  }
  const [a, b] = [left, right].map((operand) => BigInt(convert(operand, type, machine).value));
  const leavesIntegers = (operator === 'power' && b < 0n) || (operator === 'evenDivide' && a % b !== 0n);
  if (leavesIntegers) return onFloats(operator, left, right, F64, machine);
  const exact = compact(onIntegers(a, b));
  // The operands are rounded first, so the result is not always the float that is nearest to the exact one.
  if (language.overflow === 'float' && !holds(type, exact))
    return onFloats(operator, left, right, F64, machine);
  return fit(exact, type, machine);
}

function truncated(operand: Typed, machine: Machine): Typed {
  const [type] = machine.language.literalTypes;
  const isTooLarge = isInteger(operand.value) && !holds(type, compact(operand.value));
  if (isTooLarge) throw new Fault(`has an operand that does not fit ${type.name}`);
  return convert(operand, type, machine);
}

/** Returns the float nearest to a fraction. If the fraction is an integer, it stays exact until it is stored. */
function nearestTo([top, bottom]: Fraction): Num {
  if (top % bottom === 0n) return compact(top / bottom);
  const nearest = nearestQuotient(top, bottom);
  if (nearest === 0 || !Number.isFinite(nearest))
    throw new Fault('is too small or too large to be calculated exactly');
  return nearest;
}

function onFloats(
  operator: Calculation,
  left: Typed,
  right: Typed,
  type: ScalarType,
  machine: Machine,
): Typed {
  const keepsExact = machine.language.exactExponents && !machine.running;
  const [a, b] = [left, right].map(({ value }) => (keepsExact ? value : rounded(value, type, machine).value));
  const nearest = ON_FLOATS[operator]?.(Number(a), Number(b)) ?? NaN;
  const wasFinite = Number.isFinite(Number(a)) && Number.isFinite(Number(b));
  const exact = Math.abs(nearest) > Number.MAX_SAFE_INTEGER ? exactResult(operator, a, b) : undefined;
  if (exact !== undefined && keepsExact) return { value: exact, type };
  if (exact !== undefined && Number.isFinite(nearest)) return rounded(exact, type, machine);
  if (wasFinite && Math.abs(nearest) === Infinity && b !== 0) {
    if (machine.language.floatDivisionRaises) throw new Fault(`is too large for ${type.name}`);
    machine.notes?.add(`A result too large for ${type.name} is rounded to ${nearest}.`, 'rounded');
  }
  return { value: type.single ? Math.fround(nearest) : nearest, type };
}

/** Returns the exact result of a calculation on floats whose values are integers, or undefined if it is not known. */
function exactResult(operator: Calculation, a: Num, b: Num): Num | undefined {
  const isPower = operator === 'power' || operator === 'floatPower';
  if (!KEEPS_INTEGERS.has(operator) || !isInteger(a) || !isInteger(b)) return undefined;
  if (isPower && (b < 0 || Math.log10(Math.abs(Number(a))) * Number(b) > MAX_DIGITS)) return undefined;
  const exact = compact((ON_INTEGERS[operator] ?? power)(BigInt(a), BigInt(b)));
  if (hasTooManyDigits(exact)) throw tooManyDigits();
  return exact;
}

/** JavaScript works on the low 32 bits of a number; Lua, PHP and Go's constants take a float that is an integer. */
function bitsOfFloats(operator: Calculation, left: Typed, right: Typed, machine: Machine): Typed {
  const { language } = machine;
  const [type] = language.literalTypes;
  const isJavaScript = type.kind === 'float';
  const [a, b] = [left, right].map((operand): Typed => {
    if (isJavaScript) return { value: Number(operand.value) | 0, type: I32 };
    if (!isInteger(operand.value) || !((language.dynamic && type.width) || language.exactExponents)) {
      throw new Fault('uses a bit operator on a float');
    }
    return truncated(operand, machine);
  });
  if (!isJavaScript) return calculate(operator, a, b, machine);
  const { value } = calculate(operator, a, b, { ...machine, running: true });
  return { value: operator === 'shiftRightUnsigned' ? Number(value) >>> 0 : value, type };
}

function shift(operator: Calculation, left: Typed, right: Typed, machine: Machine): Typed {
  const type = commonType(left.type, left.type, machine);
  const { width } = type;
  let places = BigInt(right.value);
  if (width && machine.language.longShift === 'mask') places &= BigInt(width.bits - 1);
  if (places < 0n) throw new Fault('shifts by a negative count');
  if (width && places >= width.bits) {
    if (machine.language.longShift === 'refuse') throw new Fault(`shifts ${type.name} by its width or more`);
    places = BigInt(width.bits);
  }
  if (operator === 'shiftLeft' && places > 4 * MAX_DIGITS) throw tooManyDigits();
  const bits =
    operator === 'shiftRightUnsigned' && width ? wrap(left.value, { ...width, signed: false }) : left.value;
  const value = compact(operator === 'shiftLeft' ? BigInt(bits) << places : BigInt(bits) >> places);
  if (!width) return fit(value, type, machine);
  return operator === 'shiftLeft' ? wrapped(value, type, machine) : { value: wrap(value, width), type };
}

/** Converts an exact result to `type`, by the language's rule for overflow. */
export function fit(value: Num, type: ScalarType, machine: Machine): Typed {
  if (hasTooManyDigits(value)) throw tooManyDigits();
  if (holds(type, value)) return { value, type };
  const { overflow, name } = machine.language;
  if (overflow === 'float') return rounded(value, F64, machine);
  const wraps = machine.running || overflow === 'wrap' || (overflow === 'undefined' && !type.width?.signed);
  if (wraps) return wrapped(value, type, machine);
  throw new Fault(`is ${withAllDigits(value)}, which overflows ${type.name} in ${name}`);
}

function wrapped(exact: Num, type: ScalarType, { notes }: Machine): Typed {
  const value = type.width ? wrap(exact, type.width) : exact;
  if (value !== exact)
    notes?.add(`${withAllDigits(exact)} overflows ${type.name} and wraps to ${value}.`, 'wrapped');
  return { value, type };
}

/** Converts both operands as a comparison does. In C, for example, -1 < 1u is false. */
export function comparable(left: Typed, right: Typed, machine: Machine): [Typed, Typed] {
  if (machine.language.dynamic || machine.language.exactExponents) return [left, right];
  const type = commonType(left.type, right.type, machine);
  return [convert(left, type, machine), convert(right, type, machine)];
}

export const COMPARISONS: Readonly<Record<ComparisonOperator, (a: Num, b: Num) => boolean>> = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '==': equal,
  '!=': (a, b) => !equal(a, b),
};

export const isComparison = (operator: string): operator is ComparisonOperator => operator in COMPARISONS;

export function compare(operator: ComparisonOperator, left: Typed, right: Typed, machine: Machine): Typed {
  const [a, b] = comparable(left, right, machine);
  return truth(COMPARISONS[operator](a.value, b.value));
}

export function applyPrefix(operator: Prefix, operand: Typed, machine: Machine): Typed {
  const { value } = operand;
  const negatesTruth =
    operator === 'complement' && operand.type.kind === 'bool' && machine.language.complement === '!';
  if (operator === 'not' || negatesTruth) return truth(value === 0);
  if (operator === 'plus') return operand;
  const type = commonType(operand.type, operand.type, machine);
  if (operator === 'complement') return calculate('xor', operand, { value: -1, type }, machine);
  const negated = value === 0 ? 0 : -value;
  if (operand.fraction)
    return { value: negated, type, fraction: [-operand.fraction[0], operand.fraction[1]] };
  return type.kind === 'float' ? { value: negated, type: operand.type } : fit(negated, type, machine);
}
