import { brief, count } from '../format.ts';
import { MAX_DIGITS, MAX_MAGNITUDE, MAX_MODULUS } from '../limits.ts';
import { Refusal } from '../refusal.ts';
import { boundsOf, compact, hasTooManyDigits, isInteger, residue, within, wrap } from './integers.ts';
import type { Bounds, Num, Numbers, NumberType, Update, Values, Width } from './numeric.ts';
import { profileOf } from './values.ts';

export const NUMBER_TYPES = ['exact', 'i32', 'u32', 'i64', 'u64', 'f64'] as const satisfies NumberType[];

export const WIDTHS: Readonly<Partial<Record<NumberType, Width>>> = {
  i32: { bits: 32, signed: true },
  u32: { bits: 32, signed: false },
  i64: { bits: 64, signed: true },
  u64: { bits: 64, signed: false },
};

/** The first fixed-width type whose width passes the test. */
export const findWidth = (test: (width: Width) => boolean): string | undefined =>
  Object.entries(WIDTHS).find(([, width]) => test(width))?.[0];

export const isNumberType = (name: unknown): name is NumberType => NUMBER_TYPES.some((type) => type === name);

export function checkNumberType(name: unknown): asserts name is NumberType {
  if (isNumberType(name)) return;
  throw new Refusal(`Unknown number type "${String(name)}". Choose from ${NUMBER_TYPES.join(', ')}.`);
}

export function toModulus(value: Num): bigint {
  if (isInteger(value) && value >= 1 && value <= MAX_MODULUS) return BigInt(value);
  throw new Refusal(`A modulus must be a whole number from 1 to 2^63, not ${brief(value)}.`);
}

/** The values that an integer type can hold. */
export function capacity({ type, modulus }: Numbers): Bounds {
  if (modulus !== undefined) return { low: 0, high: compact(modulus - 1n) };
  const width = WIDTHS[type];
  return width ? boundsOf(width) : { low: -MAX_MAGNITUDE, high: MAX_MAGNITUDE };
}

export function checkNumber(value: unknown): asserts value is Num {
  if (typeof value === 'bigint' || (typeof value === 'number' && !Number.isNaN(value))) return;
  throw new Refusal(`${typeof value === 'string' ? `"${value}"` : String(value)} is not a number.`);
}

/** Converts a value to a number type: it is rounded to f64, wrapped, reduced by the modulus, or left unchanged. */
export function toNumberType(value: Num, { type, modulus, mixed }: Numbers): Num {
  checkNumber(value);
  if (type === 'f64') return Number(value);
  if (mixed && !isInteger(value)) return value;
  if (!isInteger(value)) throw new Refusal(`${value} is not an integer, so it needs the number type f64.`);
  const integer = compact(value);
  if (modulus !== undefined) return residue(integer, compact(modulus));
  const width = WIDTHS[type];
  if (width) return wrap(integer, width);
  if (hasTooManyDigits(integer)) {
    throw new Refusal(
      `A value may have at most ${count(MAX_DIGITS)} digits. Use smaller values or a modulus.`,
    );
  }
  return integer;
}

/** Refuses an operand that would turn every value into an infinity or NaN. */
export function checkFinite(operand: Num): void {
  if (typeof operand === 'bigint' || Number.isFinite(operand)) return;
  throw new Refusal(
    'An infinity can be assigned, but you cannot add it or multiply by it, because the result could be NaN.',
  );
}

/** Converts the operand of an update to a number type. */
export function operandOf({ operator, operand }: Update, numbers: Numbers): Num {
  const stored = toNumberType(operand, numbers);
  if (operator !== '=') checkFinite(stored);
  return stored;
}

/**
 * Whether `toNumberType` would leave every value unchanged. The array must never change, since its profile is cached.
 */
export function storesUnchanged(values: Values, numbers: Numbers): boolean {
  if (!(values instanceof Float64Array)) return false;
  if (numbers.type === 'f64') return true;
  const profile = profileOf(values);
  if (profile.magnitude > Number.MAX_SAFE_INTEGER) return false;
  return numbers.mixed === true || (profile.allIntegers && within(profile, capacity(numbers)));
}
