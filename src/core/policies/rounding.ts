/** Decides whether a user's number is the right answer when floating-point rounding is allowed for. */
import type { Num, Update, Values } from '../numbers/numeric.ts';
import { equal } from '../numbers/values.ts';
import { overlap, pieces, type Range, sizeOf } from '../range.ts';
import type { Task } from '../task.ts';
import type { PolicyDefinition } from './definition.ts';

export type Precision = 'single' | 'double';

/** `unit` is the largest relative error of one rounding. Integers up to `largestExact` are not rounded. */
const FORMATS = {
  single: { unit: 2 ** -24, largestExact: 2 ** 24 },
  double: { unit: 2 ** -53, largestExact: 2 ** 53 },
};

const FEWEST_DIGITS = 9;
/** A decimal with at most this many digits may be the short form of a 32-bit float: 1e15 for 999999986991104. */
const DIGITS_OF_A_SINGLE = 7;
/** A double has at most this many significant digits, so a number with this many was not shortened. */
const DIGITS_OF_A_DOUBLE = 17;
const SLICE = 4096;

/** A fold on floats, for which `roundingOf` computes the largest possible rounding error. */
export interface FloatFold {
  readonly original: Values;
  readonly updates: readonly Update[];
  readonly policy: PolicyDefinition;
  readonly precision: Precision;
}

/** A value and its largest possible rounding error. */
interface Estimate {
  value: number;
  error: number;
}

/**
 * Returns how much the answers of two correct programs for a range can differ, in any order of folding. It tracks the
 * error of each value through the updates, and then through the fold.
 */
export function* roundingOf(fold: FloatFold, range: Range, answer: Num): Task<number> {
  const { unit, largestExact } = FORMATS[fold.precision];
  const errorOfReading = (value: number): number => (Number.isInteger(value) ? 0 : unit * Math.abs(value));
  // Our own answer is computed in doubles, so each operation can round there as well.
  const bothSides = unit + FORMATS.double.unit;
  const errorOfOperation = (result: number): number =>
    Number.isInteger(result) && Math.abs(result) <= largestExact ? 0 : bothSides * Math.abs(result);
  const add = (a: Estimate, b: Estimate): void => {
    a.value += b.value;
    a.error += b.error + errorOfOperation(a.value);
  };
  const multiply = (a: Estimate, b: Estimate): void => {
    a.error = a.error * (Math.abs(b.value) + b.error) + Math.abs(a.value) * b.error;
    a.value *= b.value;
    a.error += errorOfOperation(a.value);
  };
  const read = (value: Num): Estimate => ({ value: Number(value), error: errorOfReading(Number(value)) });
  const operations = { '=': Object.assign, '+=': add, '*=': multiply };

  const product = read(1);
  const magnitudes = read(0);
  let errorOfExtreme = 0;
  for (const piece of pieces(range, SLICE)) {
    const updates = fold.updates.filter((update) => sizeOf(overlap(update, piece)) > 0);
    for (let i = piece.first; i <= piece.last; i++) {
      const each = read(fold.original[i]);
      for (const { first, last, operator, operand } of updates) {
        if (first <= i && i <= last) operations[operator](each, read(operand));
      }
      if (!Number.isFinite(each.value)) continue;
      multiply(product, each);
      // In the best subarray, the negative values cannot outweigh the positive ones. So twice the positive values bound
      // its error, and a large negative value elsewhere has no effect.
      let weight = 1;
      if (fold.policy.picksBestSubarray) weight = each.value > 0 ? 2 : 0;
      magnitudes.value += weight * Math.abs(each.value);
      magnitudes.error += weight * each.error;
      if (Math.abs(each.value - Number(answer)) <= each.error)
        errorOfExtreme = Math.max(errorOfExtreme, each.error);
    }
    yield (piece.last - range.first) / sizeOf(range);
  }

  // No partial sum, in any order, is larger than the sum of the magnitudes.
  const isExact = magnitudes.error === 0 && magnitudes.value <= largestExact;
  const errorOfEachStep = isExact ? 0 : bothSides * magnitudes.value;
  const errorOfSum = magnitudes.error + (sizeOf(range) - 1) * errorOfEachStep;
  const error = {
    none: errorOfExtreme,
    linear: Math.max(errorOfSum, errorOfExtreme),
    quadratic: sizeOf(range) * (errorOfSum + bothSides * magnitudes.value),
    exponential: product.error,
    unknown: errorOfSum + sizeOf(range) * errorOfOperation(Number(answer)),
  }[fold.policy.growth];
  return Number.isFinite(error) ? error : 0;
}

/** A number that the user wrote, or that their program printed. */
export interface Theirs {
  readonly value: Num;
  /** How many significant digits they wrote, including trailing zeros. The default is all the digits of the value. */
  readonly digits?: number;
}

/** Whether their number is within `rounding` of the right answer, or is that answer cut to nine or more digits. */
export function isWithinRounding(
  right: Num,
  theirs: Theirs,
  rounding: number,
  precision: Precision,
): boolean {
  const [ours, other] = [Number(right), Number(theirs.value)];
  if (!Number.isFinite(ours) || !Number.isFinite(other)) return equal(right, theirs.value);
  if (Math.abs(ours - other) <= rounding && (rounding > 0 || typeof right === 'number')) return true;
  const significant = other.toExponential().replace(/e.*|\D/g, '').length;
  if (precision === 'single' && significant <= DIGITS_OF_A_SINGLE && Math.fround(other) === ours) return true;
  const written =
    theirs.digits ?? (Number.isInteger(other) ? String(BigInt(Math.abs(other))).length : significant);
  const digits = Math.max(written, FEWEST_DIGITS);
  if (digits >= DIGITS_OF_A_DOUBLE) return false;
  return [ours - rounding, ours, ours + rounding].some((value) => shortened(value, digits).includes(other));
}

/** Returns the value with this many significant digits in two ways: rounded, and truncated. */
function shortened(value: number, digits: number): number[] {
  const [mantissa, exponent] = value.toExponential().split('e');
  const cut = mantissa.slice(0, digits + (value < 0 ? '-.' : '.').length);
  return [Number(value.toPrecision(digits)), Number(`${cut}e${exponent}`)];
}
