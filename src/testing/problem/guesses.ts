/** The limits that are guesses. A failure that needs one of them is a question, and not a verdict. */
import { abs, max, min } from '../../core/numbers/integers.ts';
import type { Bounds, Num } from '../../core/numbers/numeric.ts';
import { sizeOf } from '../../core/range.ts';
import { hasArray } from './operations.ts';
import { rangeAt } from './places.ts';
import { type Certain, type Limit, type Problem, RANGE_LENGTH, type Test } from './problem.ts';

export const isCount = (name: string): boolean => name === 'n' || name === 'q' || name === 't';

/** The problem without the numbers that are only guessed to be allowed. */
export const withCertainLimits = (problem: Problem): Problem =>
  withLimits(problem, (limit) => (limit.certain ? { ...limit, ...limit.certain } : limit));

export const withLimits = (problem: Problem, change: (limit: Limit, name: string) => Limit): Problem => ({
  ...problem,
  limits: Object.fromEntries(
    Object.entries(problem.limits).map(([name, limit]) => [name, change(limit, name)]),
  ),
});

export interface Used extends Bounds {
  /** The n of a case that has a larger number than n, if there is one. */
  readonly exceededLength?: number;
}

/** The least and the greatest number that a test has for each name. For n and q, the greatest is that of all cases. */
export function boundsIn(test: Test, problem: Problem): Map<string, Used> {
  const used = new Map<string, { low: Num; high: Num; exceededLength?: number }>();
  const use = (name: string, value: Num, length = Infinity): void => {
    const bounds = used.get(name) ?? { low: value, high: value };
    bounds.low = min(bounds.low, value);
    bounds.high = max(bounds.high, value);
    if (value > length) bounds.exceededLength = length;
    used.set(name, bounds);
  };
  use('t', test.length);
  use(
    'n',
    test.reduce((total, { values }) => total + values.length, 0),
  );
  use(
    'q',
    test.reduce((total, { instructions }) => total + instructions.length, 0),
  );
  for (const { values, instructions, modulus } of test) {
    if (modulus !== undefined) use('p', modulus);
    if (hasArray(problem)) for (const value of values.flat()) use('a', value, values.length);
    for (const {
      operation: { definition },
      numbers,
    } of instructions) {
      for (const i of definition.operands) use(definition.inputs[i].name, numbers[i], values.length);
      for (const place of RANGE_LENGTH in problem.limits ? definition.places : [])
        use(RANGE_LENGTH, sizeOf(rangeAt(place, numbers, values.length, problem)));
    }
  }
  return used;
}

/** For each name of which a test has a number that is only guessed to be allowed, the bounds of its numbers. */
export function guessesIn(test: Test, problem: Problem): Map<string, Used> {
  const guessed = [...boundsIn(test, problem)].filter(([name, used]) => {
    const limit = problem.limits[name];
    return (
      limit?.certain !== undefined &&
      (used.low < limit.certain.low || used.high > limit.certain.high || isAboveLength(used, limit))
    );
  });
  return new Map(guessed);
}

/** Whether a number is above n, although all numbers may have to be at most n. */
export const isAboveLength = ({ exceededLength }: Used, { certain }: Limit): boolean =>
  exceededLength !== undefined && certain?.isAtMostLength === true;

/** The end of `bounds` that is outside the certain part of a limit. If both are, it is the one further from 0. */
export function guessedEnd({ low, high }: Bounds, { certain }: Limit): Num {
  if (!certain || low >= certain.low) return high;
  return high > certain.high && abs(high) >= abs(low) ? high : low;
}

/** The limit, with the certain part widened to include `used`. */
export function confirmed(limit: Limit, used: Used): Limit {
  const { certain } = limit;
  if (!certain) return limit;
  return withCertain(limit, {
    low: min(certain.low, used.low),
    high: max(certain.high, used.high),
    isAtMostLength: certain.isAtMostLength && !isAboveLength(used, limit),
  });
}

/** Marks a limit as a guess outside `certain`. It is no guess if nothing is outside that. */
export function withCertain(given: Limit, certain: Certain): Limit {
  const { certain: _, ...limit } = given;
  const clamp = (value: Num): Num => max(limit.low, min(value, limit.high));
  const [low, high] = [clamp(certain.low), clamp(certain.high)];
  if (certain.isAtMostLength && !limit.isAtMostLength)
    return { ...limit, certain: { low, high, isAtMostLength: true } };
  return low === limit.low && high === limit.high ? limit : { ...limit, certain: { low, high } };
}
