/** Says in words which guessed limits a failure needs. */
import type { Num } from '../../core/numbers/numeric.ts';
import { letterOf } from '../input.ts';
import { guessedText, limitsText } from '../problem/format.ts';
import {
  confirmed,
  guessedEnd,
  guessesIn,
  isAboveLength,
  isCount,
  withCertain,
  withLimits,
} from '../problem/guesses.ts';
import { type Limit, type Problem, RANGE_LENGTH } from '../problem/problem.ts';
import type { TestFailure } from '../search/trial.ts';

const shown = (value: Num, { isLetter }: Limit): string =>
  isLetter ? `“${letterOf(value)}”` : String(value).replace(/\B(?=(\d{3})+$)/g, ',');

const nameOf = (name: string): string => (name === 'a' ? 'a[i]' : name);

/** For example, “n = 100,006 and a[i] = 1,000,000”. */
function neededBy({ test }: TestFailure, problem: Problem): string {
  const { limits } = problem;
  return Array.from(guessesIn(test, problem), ([name, used]) => {
    if (name === RANGE_LENGTH) return 'an empty range';
    const value = `${nameOf(name)} = ${shown(guessedEnd(used, limits[name]), limits[name])}`;
    return isAboveLength(used, limits[name]) ? `${value} with n = ${used.exceededLength}` : value;
  }).join(' and ');
}

export const onlyIfOf = (failure: TestFailure, problem: Problem): string =>
  `Your problem allows ${neededBy(failure, problem)}.`;

function within(name: string, limit: Limit): string {
  if (name === RANGE_LENGTH) return 'without empty ranges';
  if (isCount(name)) return `up to ${name} = ${shown(limit.high, limit)}`;
  return `with ${nameOf(name)} from ${shown(limit.low, limit)} to ${shown(limit.high, limit)}${limit.isAtMostLength ? ' and at most n' : ''}`;
}

/** `passed` has the limits within which no test failed. */
export function questionAbout(failure: TestFailure, problem: Problem, passed: Problem['limits']): string {
  const tried = Object.entries(passed)
    .filter(([name, limit]) => limitsText({ [name]: limit }) !== limitsText({ [name]: problem.limits[name] }))
    .map(([name, limit]) => within(name, limit));
  const verb = { wrong: 'gives a wrong answer', crash: 'crashes', timeout: 'is too slow' }[failure.status];
  return `No failure ${tried.join(' and ')}. Your program ${verb} at ${neededBy(failure, problem)}. Does your problem allow that?`;
}

/** The lines `limits` and `guessed` of the problem file after each answer. `without` excludes the failure. */
export function answersTo(
  failure: TestFailure,
  problem: Problem,
  without: Problem['limits'],
): Record<'allowed' | 'notAllowed', [string, string]> {
  const needed = guessesIn(failure.test, problem);
  const linesOf = ({ limits }: Problem): [string, string] => [limitsText(limits), guessedText(limits)];
  const lowered = (limit: Limit, name: string): Limit => {
    const { low, high, isAtMostLength } = without[name];
    // A limit that ends at p - 1 has no room for a number.
    const isBelowModulus = limit.isBelowModulus && high === limit.high;
    return limit.certain
      ? withCertain({ ...limit, low, high, isBelowModulus, isAtMostLength }, limit.certain)
      : limit;
  };
  return {
    allowed: linesOf(
      withLimits(problem, (limit, name) => confirmed(limit, needed.get(name) ?? limit.certain ?? limit)),
    ),
    notAllowed: linesOf(withLimits(problem, lowered)),
  };
}
