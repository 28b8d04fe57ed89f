/** Helpers that store, compare and measure arrays of numbers. */
import { abs, compact, isInteger, max, min } from './integers.ts';
import type { Bounds, Num, Values } from './numeric.ts';

export interface ValueBounds extends Bounds {
  readonly allIntegers: boolean;
}

/** The least and greatest value, and whether all are integers. O(n). */
export function valueBoundsOf(values: Values): ValueBounds {
  return values instanceof Float64Array ? surveyDoubles(values) : surveyAny(values);
}

/** The same as `surveyAny`. It is a separate function so that V8 can optimize it for doubles. */
function surveyDoubles(values: Float64Array): ValueBounds {
  let low = Infinity;
  let high = -Infinity;
  let allIntegers = true;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value < low) low = value;
    if (value > high) high = value;
    if (value - Math.floor(value) !== 0) allIntegers = false;
  }
  return { low, high, allIntegers };
}

const surveyAny = (values: Num[]): ValueBounds => ({
  low: values.reduce(min),
  high: values.reduce(max),
  allIntegers: values.every(isInteger),
});

/** The same values, in a Float64Array unless one is a bigint beyond 2^53. */
export function pack(values: readonly Num[]): Values {
  const packed = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    const small = typeof value === 'bigint' ? compact(value) : value;
    if (typeof small === 'bigint')
      return values.map((each) => (typeof each === 'bigint' ? compact(each) : each));
    packed[i] = small;
  }
  return packed;
}

export const mapValues = (values: Values, convert: (value: Num) => Num): Values =>
  pack(Array.from(values as ArrayLike<Num>, convert));

/** Compares by value, whether number or bigint. NaN equals nothing. */
// oxlint-disable-next-line eqeqeq -- only == compares a number with a bigint
export const equal = (a: Num, b: Num): boolean => a == b;

export function sameValues(a: Values, b: Values): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (!equal(a[i], b[i])) return false;
  return true;
}

/** The index of the first integer that f64 would round, or -1. */
export const firstRoundedInF64 = (values: Values): number =>
  values instanceof Float64Array ? -1 : values.findIndex((value) => !equal(Number(value), value));

/** Whether two floats differ by no more than `tolerance` times the largest of 1, themselves and `scale`. */
export function isClose(a: number, b: number, tolerance: number, scale = 1): boolean {
  if (!Number.isFinite(a) || !Number.isFinite(b)) return a === b;
  return Math.abs(a - b) <= tolerance * Math.max(1, scale, Math.abs(a), Math.abs(b));
}

/** The most general kind of value in an array. The array may also contain the kinds that are listed before it. */
export type Content = 'integers' | 'infinities' | 'fractions';

const isFraction = (value: Num): boolean => Number.isFinite(value) && !Number.isInteger(value);

/** Returns the content of an array after `value` is put into it. */
export function contentWith(content: Content, value: Num): Content {
  if (content === 'fractions' || isInteger(value)) return content;
  return isFraction(value) ? 'fractions' : 'infinities';
}

/** The largest magnitude among the finite values. */
function largestFinite(values: Values): Num {
  let largest: Num = 0;
  for (const value of values) if (abs(value) > largest && abs(value) !== Infinity) largest = abs(value);
  return largest;
}

export interface Profile extends ValueBounds {
  readonly content: Content;
  readonly firstNonInteger?: Num;
  /** The largest magnitude among the finite values. */
  readonly magnitude: Num;
}

export function measure(values: Values): Profile {
  const found = valueBoundsOf(values);
  if (found.allIntegers)
    return { ...found, content: 'integers', magnitude: max(abs(found.low), abs(found.high)) };
  return {
    ...found,
    content: values.some(isFraction) ? 'fractions' : 'infinities',
    firstNonInteger: values.find((value: Num) => !isInteger(value)),
    magnitude: largestFinite(values),
  };
}

const profiles = new WeakMap<Values, Profile>();

/** The same as `measure`, but the result is cached. The array must never change. */
export function profileOf(values: Values): Profile {
  const profile = profiles.get(values) ?? measure(values);
  profiles.set(values, profile);
  return profile;
}

/** About how much memory a value takes in an array. */
export const bytesOf = (value: Num): number =>
  typeof value === 'number' ? 8 : 24 + (value.toString(16).length >> 1);
