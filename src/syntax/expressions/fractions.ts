/** Exact fractions, in which Go calculates with constants that have no type. */
import { Fault } from '../../core/numbers/fault.ts';
import { MAX_DIGITS } from '../../core/limits.ts';
import type { Calculation, Fraction, Typed } from '../languages/language.ts';

/** The exact value of a decimal such as 1.5e-3, if it is within the digit limit. */
export function fractionOf(digits: string): Fraction | undefined {
  const [mantissa, exponent = '0'] = digits.toLowerCase().split('e');
  const [before, after = ''] = mantissa.split('.');
  const zeros = Number(exponent) - after.length;
  if (Math.abs(zeros) > MAX_DIGITS) return undefined;
  const [top, scale] = [BigInt(before + after), 10n ** BigInt(Math.abs(zeros))];
  return zeros < 0 ? [top, scale] : [top * scale, 1n];
}

const asFraction = ({ value, type, fraction }: Typed): Fraction | undefined =>
  fraction ?? (type.kind === 'integer' && !type.width ? [BigInt(value), 1n] : undefined);

const OPERATIONS: Partial<Record<Calculation, (left: Fraction, right: Fraction) => Fraction>> = {
  add: ([a, b], [c, d]) => [a * d + c * b, b * d],
  subtract: ([a, b], [c, d]) => [a * d - c * b, b * d],
  multiply: ([a, b], [c, d]) => [a * c, b * d],
  divide: ([a, b], [c, d]) => [a * d, b * c],
};

/** Returns undefined unless both operands are exact and at least one of them is a float. */
export function calculateExactly(operator: Calculation, left: Typed, right: Typed): Fraction | undefined {
  if (!left.fraction && !right.fraction) return undefined;
  const [a, b] = [left, right].map(asFraction);
  const result = a && b && OPERATIONS[operator]?.(a, b);
  if (result?.some((part) => String(part).length > MAX_DIGITS))
    throw new Fault('needs too many digits to be calculated exactly');
  return result;
}
