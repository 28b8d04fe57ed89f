/**
 * Exact integers of any size. Each is a number while it is a safe integer and a bigint beyond,
 * so small ones stay fast and `===` compares them.
 */
import { MAX_MAGNITUDE } from '../limits.ts';
import type { Bounds, Num, Width } from './numeric.ts';

const MAX_SAFE = Number.MAX_SAFE_INTEGER;
const MAX_SAFE_BIGINT = BigInt(MAX_SAFE);
const MIN_SAFE_BIGINT = -MAX_SAFE_BIGINT;
const MIN_MAGNITUDE = -MAX_MAGNITUDE;

export const isInteger = (value: Num): boolean => typeof value === 'bigint' || Number.isInteger(value);

export const hasTooManyDigits = (value: Num): boolean =>
  typeof value === 'bigint' && (value > MAX_MAGNITUDE || value < MIN_MAGNITUDE);

/** Returns a safe integer as a number, and any other integer as a bigint. */
export function compact(value: Num): Num {
  if (typeof value === 'number') return Math.abs(value) <= MAX_SAFE ? value : BigInt(value);
  return value >= MIN_SAFE_BIGINT && value <= MAX_SAFE_BIGINT ? Number(value) : value;
}

const scratch = new DataView(new ArrayBuffer(8));

/** The same as `BigInt` for a safe integer, but faster above 32 bits. That makes queries measurably faster. */
export function safeToBigInt(value: number): bigint {
  scratch.setInt32(0, Math.floor(value / 2 ** 32));
  scratch.setInt32(4, value | 0);
  return scratch.getBigInt64(0);
}

export function add(a: Num, b: Num): Num {
  if (typeof a === 'number' && typeof b === 'number' && Math.abs(a + b) <= MAX_SAFE) return a + b;
  return compact(BigInt(a) + BigInt(b));
}

export function multiply(a: Num, b: Num): Num {
  if (typeof a === 'number' && typeof b === 'number' && Math.abs(a * b) <= MAX_SAFE) return a * b;
  return compact(BigInt(a) * BigInt(b));
}

/** Rounds toward zero. */
export const quotient = (a: Num, b: Num): Num => compact(BigInt(a) / BigInt(b));

/** Returns the remainder, from 0 to `modulus - 1`. The modulus must be positive. */
export function residue(value: Num, modulus: Num): Num {
  const rest =
    typeof value === 'number' && typeof modulus === 'number'
      ? value % modulus
      : compact(BigInt(value) % BigInt(modulus));
  return rest < 0 ? add(rest, modulus) : rest;
}

export const abs = (value: Num): Num => (value < 0 ? -value : value);
export const min = (a: Num, b: Num): Num => (b < a ? b : a);
export const max = (a: Num, b: Num): Num => (b > a ? b : a);

/** The result is never negative. */
export function gcd(a: Num, b: Num): Num {
  let larger = abs(b);
  let smaller = abs(a);
  while (smaller !== 0) {
    if (smaller === 1) return 1;
    const rest = residue(larger, smaller);
    larger = smaller;
    smaller = rest;
  }
  return larger;
}

/** Returns the x for which value × x ≡ 1 (mod modulus), or undefined if there is none. */
export function inverse(value: Num, modulus: Num): Num | undefined {
  let [rest, nextRest] = [BigInt(modulus), BigInt(residue(value, modulus))];
  let [factor, nextFactor] = [0n, 1n];
  while (nextRest !== 0n) {
    const times = rest / nextRest;
    [rest, nextRest] = [nextRest, rest - times * nextRest];
    [factor, nextFactor] = [nextFactor, factor - times * nextFactor];
  }
  return rest === 1n ? residue(compact(factor), modulus) : undefined;
}

export const isInt32 = (value: Num): value is number => typeof value === 'number' && (value | 0) === value;

/** What a two's complement variable of this width holds after it is given `value`. */
export function wrap(value: Num, { bits, signed }: Width): Num {
  if (typeof value === 'number' && bits === 32) return signed ? value | 0 : value >>> 0;
  return compact(signed ? BigInt.asIntN(bits, BigInt(value)) : BigInt.asUintN(bits, BigInt(value)));
}

export function boundsOf({ bits, signed }: Width): Bounds {
  const span = 1n << BigInt(signed ? bits - 1 : bits);
  return { low: signed ? compact(-span) : 0, high: compact(span - 1n) };
}

export const within = (inner: Bounds, outer: Bounds): boolean =>
  inner.low >= outer.low && inner.high <= outer.high;
