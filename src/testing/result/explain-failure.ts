/** Explains a failure to the user. A cause is named only if it explains the printed number exactly. */
import { brief } from '../../core/format.ts';
import { abs, max } from '../../core/numbers/integers.ts';
import type { Bounds, Num } from '../../core/numbers/numeric.ts';
import { crashSummary, GROWING_MEMORY, placeOfOverflow } from '../crash.ts';
import { boundsIn } from '../problem/guesses.ts';
import { roundBelow, USUAL_DIGITS } from '../search/lower-limits.ts';
import { storedVariables } from '../problem/operations.ts';
import type { Problem } from '../problem/problem.ts';
import { type TestFailure, sizeOfTest } from '../search/trial.ts';
import { clamp } from '../search/builder.ts';

/** A failure that is still larger than this after shrinking may lie outside the real problem's limits. */
const LARGE_VALUE = 10_000;
const LARGE_SIZE = 1000;
/** A prime whose square fits a 32-bit integer. */
const SMALL_MODULUS = 10_007;

/** Returns sentences such as "Expected 7, your program printed 5." */
export function describeFailure(failure: TestFailure): string {
  if (failure.status === 'crash') return `Your program crashed: ${crashSummary(failure.stderr)}.`;
  if (failure.status === 'timeout') {
    const memory = failure.stderr.split('\n').find((line) => line.startsWith(GROWING_MEMORY));
    if (memory && sizeOfTest(failure.test) <= LARGE_SIZE)
      return `Your program used too much memory, and was stopped. ${memory} Endless recursion is a usual cause.`;
    const slow =
      sizeOfTest(failure.test) > LARGE_SIZE
        ? ' It may have an infinite loop, or it may only be too slow for an input of this size.'
        : '';
    return `Your program did not finish within ${Math.floor(failure.timeLimitMs / 1000)} seconds.${slow}`;
  }
  const { expected, actual, place } = failure.difference ?? {};
  const wanted = expected === undefined ? 'no more output' : brief(expected);
  const cause =
    expected !== undefined &&
    actual !== undefined &&
    causeOf(expected, actual, failure.test[place?.case ?? 0].modulus);
  const printed =
    actual === undefined ? 'nothing more' : actual.length > 40 ? `${actual.slice(0, 40)}…` : actual;
  const overflow = placeOfOverflow(failure.stderr);
  const sentences = [
    `Expected ${wanted}, your program printed ${printed}.`,
    cause && `Likely cause: ${cause}.`,
    overflow && `A signed integer overflowed at ${overflow}.`,
  ];
  return sentences.filter(Boolean).join(' ');
}

function causeOf(expected: string, actual: string, modulus: bigint | undefined): string | undefined {
  if (!/^-?\d+$/.test(expected)) return undefined;
  if (!/^-?\d+$/.test(actual))
    return /^-?\d+[.eE]/.test(actual) && Number(actual) === Number(expected)
      ? 'your program prints the answer as a floating-point number'
      : undefined;
  const difference = BigInt(actual) - BigInt(expected);
  if (difference === 0n) return undefined;
  if (modulus !== undefined) {
    const isReduced = BigInt(actual) >= 0n && BigInt(actual) < modulus;
    return !isReduced && difference % modulus === 0n
      ? `your answer is not reduced to the range from 0 to ${modulus - 1n}`
      : undefined;
  }
  const bits = [64n, 32n].find((width) => difference % (1n << width) === 0n);
  // The right answer itself must be too large: an infinity such as INT_MIN can differ from it by 2^32 too.
  const overflows = bits !== undefined && BigInt.asIntN(Number(bits), BigInt(expected)) !== BigInt(expected);
  if (overflows) return `a value overflowed a ${bits}-bit integer`;
  const rounded = Number(expected);
  return Number.isFinite(rounded) && BigInt(rounded) === BigInt(actual)
    ? 'a value was rounded to a double'
    : undefined;
}

/** Returns lower limits to suggest, for each variable that is still large in a failure after shrinking. */
export function lowerLimitsToSuggest({ test }: TestFailure, problem: Problem): Record<string, Bounds> {
  const used = new Map(
    Array.from(boundsIn(test, problem), ([name, { low, high }]) => [name, max(abs(low), abs(high))]),
  );
  const use = (name: string, value: Num): void => void used.set(name, max(used.get(name) ?? 0, value));
  // A value that is assigned has the limits of the array's own, so they are lowered together.
  const alike = storedVariables(problem);
  for (const name of alike) for (const other of alike) use(name, used.get(other) ?? 0);
  const lower: Record<string, Bounds> = {};
  for (const [name, limit] of Object.entries(problem.limits)) {
    const size = used.get(name) ?? 0;
    const isCount = name === 'n' || name === 'q';
    const usual = isCount ? LARGE_SIZE : name === 'p' ? SMALL_MODULUS : LARGE_VALUE;
    if (size <= usual || limit.certain || name === 't') continue;
    const below = isCount ? Number(roundBelow(size, USUAL_DIGITS)) : usual;
    const lowered = { low: clamp(-below, limit), high: clamp(below, limit) };
    // Limits such as “p in 998244353..998244353” cannot be lowered.
    if (lowered.low > limit.low || lowered.high < limit.high) lower[name] = lowered;
  }
  return lower;
}
