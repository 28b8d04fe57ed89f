/** Looks for an input on which a program fails, and prefers one that needs no guessed limit. */
import { compact } from '../../core/numbers/integers.ts';
import { Refusal } from '../../core/refusal.ts';
import { guessesIn, withCertainLimits, withLimits } from '../problem/guesses.ts';
import type { NamedSample, Problem } from '../problem/problem.ts';
import { onlyIfOf } from '../result/only-if.ts';
import { wordsOf } from '../words.ts';
import { clamp } from './builder.ts';
import { checkedSamples } from './checked-samples.ts';
import { belowFailure } from './lower-limits.ts';
import { LARGEST_SUMS } from './magnitudes.ts';
import { type SeriesOptions, type Shrunk, TestSeries } from './series.ts';
import type { TestFailure } from './trial.ts';

/** A reference program is slow, so n and q are at most this if the problem has one. */
const MAX_WITH_REFERENCE = 1000;
/** After this long, the limits are no longer lowered step by step, but at once to what is certain. */
const STEPWISE_MS = 45_000;
/** An input of up to this many words can be checked by hand. */
const READABLE_WORDS = 30;

export interface SearchOptions extends SeriesOptions {
  readonly samples?: readonly NamedSample[];
  /** Called with the first failure, before it is shrunk. */
  readonly onFailure?: (failure: TestFailure) => void | Promise<void>;
}

export interface SearchOutcome extends Partial<Shrunk> {
  readonly seed: number;
  readonly tests: number;
  /** How many of them had only their first answers checked. */
  readonly partialTests: number;
  /** The limits that were used for the tests. With `onlyIf`, they are the lower limits within which no test failed. */
  readonly limits: Problem['limits'];
  /** Set if the failure needs a guessed limit. It says which, in words. */
  readonly onlyIf?: string;
  /** With `onlyIf`, the highest limits that exclude the failure. Other inputs may still fail within them. */
  readonly limitsWithout?: Problem['limits'];
}

/** What the API and the command return. */
export interface PublicOutcome {
  readonly tests: number;
  readonly failure?: Pick<TestFailure, 'status' | 'input' | 'expected' | 'actual'> &
    Pick<SearchOutcome, 'onlyIf'>;
}

export function publicOutcome({ tests, failure, onlyIf }: SearchOutcome): PublicOutcome {
  if (!failure) return { tests };
  const { status, input, expected, actual } = failure;
  return { tests, failure: { status, input, expected, actual, ...(onlyIf !== undefined && { onlyIf }) } };
}

/** The limits that the tests can reach. The message of a pass says if they are lower than those of the file. */
function reachable(problem: Problem, bits: SearchOptions['bits']): Problem {
  const largest = problem.modulus === undefined ? BigInt(LARGEST_SUMS[bits] / 2) : undefined;
  return withLimits(problem, (limit, name) => {
    if (name === 'n' || name === 'q')
      return problem.reference === undefined ? limit : { ...limit, high: clamp(MAX_WITH_REFERENCE, limit) };
    return largest === undefined
      ? limit
      : { ...limit, low: clamp(compact(-largest), limit), high: clamp(compact(largest), limit) };
  });
}

export async function search(given: Problem, options: SearchOptions): Promise<SearchOutcome> {
  if (given.reference !== undefined && !options.reference)
    throw new Refusal(
      `The problem names the reference program ${given.reference}, so the option “reference” must be a function that runs it.`,
    );
  let problem = reachable(given, options.bits);
  const series = new TestSeries(problem, options);
  const outcome = (found?: Partial<SearchOutcome>): SearchOutcome => ({
    ...found,
    ...series.counts,
    seed: options.seed,
    limits: problem.limits,
  });

  const samples = await checkedSamples(options.samples ?? [], series.rulesFor(given), series.trial);
  let failure = (await series.firstFailureIn(samples)) ?? (await series.firstFailure(problem));
  if (!failure) return outcome();
  await options.onFailure?.(failure);

  let asked: (Shrunk & Partial<SearchOutcome>) | undefined;
  for (const started = performance.now(); ;) {
    const shrunk = await series.shrink(failure, problem);
    if (guessesIn(shrunk.failure.test, given).size === 0) return outcome(shrunk);
    const isLate = performance.now() - started > STEPWISE_MS;
    problem = isLate ? withCertainLimits(problem) : belowFailure(problem, shrunk.failure);
    // An overflow with smaller values needs a longer input, and a question about a short input is easier to answer.
    if (!asked || isReadable(shrunk) || !isReadable(asked))
      asked = { ...shrunk, onlyIf: onlyIfOf(shrunk.failure, given), limitsWithout: problem.limits };
    failure = await series.firstFailure(problem);
    if (!failure) return outcome(asked);
  }
}

const isReadable = ({ failure }: Shrunk): boolean => wordsOf(failure.input).length <= READABLE_WORDS;
