/** Chooses limits that exclude a failure, to find where a program starts to fail. */
import { abs, compact, max, min } from '../../core/numbers/integers.ts';
import type { Num } from '../../core/numbers/numeric.ts';
import { guessesIn, isAboveLength, isCount, type Used, withLimits } from '../problem/guesses.ts';
import { storedVariables } from '../problem/operations.ts';
import type { Limit, Problem } from '../problem/problem.ts';
import type { TestFailure } from './trial.ts';

/** The nearest number below `size` that is one of `digits` times a power of ten. It is 0 if `size` is at most 1. */
export function roundBelow(size: Num, digits: readonly number[]): Num {
  if (size <= 1) return 0;
  const power = 10n ** BigInt(String(BigInt(size) - 1n).length - 1);
  return compact(power * BigInt(digits.find((digit) => BigInt(digit) * power < size) ?? 1));
}

/** The sizes that problems usually have as their limits start with these digits. */
export const USUAL_DIGITS = [5, 3, 2];

/**
 * Lowers the guessed limits that the failure needs by one step. If it needs both large values and a large input, only the
 * values are lowered, because their limits differ more between problems.
 */
export function belowFailure(problem: Problem, { test, status }: TestFailure): Problem {
  const needed = guessesIn(test, problem);
  const values = [...needed].filter(([name]) => !isCount(name));
  // Each step with a slow program takes long, so those steps are larger.
  const digits = values.length > 0 || status === 'timeout' ? [] : USUAL_DIGITS;
  const lowered = new Map(values.length > 0 ? values : needed);
  // The same failure usually appears with an assigned value as with a value of the array.
  const alike = storedVariables(problem);
  const ofAlike = alike.flatMap((name) => lowered.get(name) ?? []).at(0);
  return withLimits(problem, (limit, name) => {
    const used = lowered.get(name) ?? (alike.includes(name) ? ofAlike : undefined);
    return used ? below(limit, used, digits) : limit;
  });
}

function below(limit: Limit, used: Used, digits: readonly number[]): Limit {
  const { low, high, certain = limit } = limit;
  if (isAboveLength(used, limit) && used.high <= certain.high) return { ...limit, isAtMostLength: true };
  const hasOnlySmaller = used.low > 0 && used.low < certain.low;
  const cap = roundBelow(max(abs(used.low), abs(used.high)), digits);
  const lowest = used.low < 0 && used.low < certain.low ? -roundBelow(abs(used.low), digits) : -cap;
  const isZeroAlone = used.low === 0 && certain.low > 0 && used.high <= certain.high;
  return {
    ...limit,
    low: hasOnlySmaller || isZeroAlone ? certain.low : min(max(low, compact(lowest) || 0), certain.low),
    high: used.high > certain.high || used.low < -certain.high ? max(min(high, cap), certain.high) : high,
  };
}
