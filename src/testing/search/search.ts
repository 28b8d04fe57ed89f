/** Looks for an input on which a program fails, and shrinks it. */
import type { Bounds } from '../../core/numbers/numeric.ts';
import { Random } from '../../core/random.ts';
import { Refusal } from '../../core/refusal.ts';
import { runInSlices } from '../../core/scheduling.ts';
import { InputError, lineAndColumn } from '../../syntax/input-error.ts';
import { parseInput } from '../input.ts';
import type { Problem, Sample, Test } from '../problem/problem.ts';
import { generate } from './generate.ts';
import { AT_THE_LIMITS, laterPlans, MORE_SMALL, FIRST_PLANS, type Plan } from './schedule.ts';
import { shrink } from './shrink.ts';
import { differenceOf, type Failure, sizeOfTest, Trial, type TrialOptions } from './trial.ts';
import { clamp, isValid, LARGEST_SUMS, type Rules } from './validity.ts';

const SHRINK_MS = 30_000;
/** A timeout counts only if the program also fails with this many times the limit. */
const RETRY_TIME_FACTOR = 3;
/** After this fraction of the time, the test at the limits comes next, even if some of the first plans are left. */
const LATEST_FOR_THE_LIMITS = 0.6;
/** A failure on more values and operations than this is first looked for on small inputs. */
const LARGE = 2000;
/** A reference program is slow, so n and q are at most this if the problem has one. */
const MAX_WITH_REFERENCE = 1000;

export interface NamedSample extends Sample {
  readonly name: string;
  /** Whether it was saved from an earlier failure. Such a sample is used only while it is within the limits. */
  readonly isSavedFailure?: boolean;
}

export interface SearchOptions extends TrialOptions {
  readonly seed: number;
  readonly seconds: number;
  /** How many bits the program's integers have. */
  readonly bits: keyof typeof LARGEST_SUMS;
  readonly samples?: readonly NamedSample[];
  readonly onTest?: (tests: number, share: number) => void;
  /** Called with the first failure, before it is shrunk. */
  readonly onFailure?: (failure: Failure) => void | Promise<void>;
}

export interface Outcome {
  readonly tests: number;
  /** The limits that were used for the tests. */
  readonly limits: Problem['limits'];
  readonly failure?: Failure;
  /** False if the time for shrinking ran out. */
  readonly isSmallest?: boolean;
  /** False if the program passed the same input when it was run again. */
  readonly repeats?: boolean;
}

/** What the API and the command return. */
export interface PublicOutcome {
  readonly tests: number;
  readonly failure?: Pick<Failure, 'status' | 'input' | 'expected' | 'actual'>;
}

export function publicOutcome({ tests, failure }: Outcome): PublicOutcome {
  if (!failure) return { tests };
  const { status, input, expected, actual } = failure;
  return { tests, failure: { status, input, expected, actual } };
}

function narrowed(problem: Problem): Problem {
  if (problem.reference === undefined) return problem;
  const narrow = ([name, limit]: [string, Bounds]): [string, Bounds] =>
    name === 'n' || name === 'q'
      ? [name, { ...limit, high: clamp(MAX_WITH_REFERENCE, limit) }]
      : [name, limit];
  return { ...problem, limits: Object.fromEntries(Object.entries(problem.limits).map(narrow)) };
}

export async function search(given: Problem, options: SearchOptions): Promise<Outcome> {
  if (given.reference !== undefined && !options.reference)
    throw new Refusal(
      `The problem names the reference program ${given.reference}, so the option “reference” must be a function that runs it.`,
    );
  const problem = narrowed(given);
  const rules = { problem, largestSum: LARGEST_SUMS[options.bits] };
  const trial = new Trial(problem, options);
  const started = performance.now();
  const shareOfTime = (): number => (performance.now() - started) / (1000 * options.seconds);
  let tests = 0;

  const judge = async (test: Test, input?: string): Promise<Failure | undefined> => {
    tests++;
    options.onTest?.(tests, Math.min(shareOfTime(), 1));
    const failure = await trial.judge(test, undefined, input);
    return failure?.status === 'timeout'
      ? trial.judge(test, RETRY_TIME_FACTOR * failure.timeLimitMs, input)
      : failure;
  };
  let planned = 0;
  const firstFailure = async (plans: Iterable<Plan>): Promise<Failure | undefined> => {
    for (const plan of plans) {
      const failure = await judge(
        await runInSlices(generate(rules, plan, new Random(options.seed, planned++)), options.check),
      );
      if (failure) return failure;
    }
    return undefined;
  };

  let first: Failure | undefined;
  for (const { test, input } of await checkedSamples(options.samples ?? [], rules, trial))
    first ??= await judge(test, input);
  first ??= await firstFailure(plansInTime(Number(problem.limits.n.high), shareOfTime));
  if (!first) return { tests, limits: problem.limits };

  await options.onFailure?.(first);
  const smaller = sizeOfTest(first.test) > LARGE ? await firstFailure(MORE_SMALL) : undefined;
  return { ...(await shrinkAndRepeat(smaller ?? first, rules, trial)), tests, limits: problem.limits };
}

/** The test at the limits is run even if the time is up. Another of that size is run only if there is time for it. */
function* plansInTime(maxLength: number, shareOfTime: () => number): Generator<Plan> {
  let shareForLimits: number | undefined;
  function* atTheLimits(): Generator<Plan, number> {
    const before = shareOfTime();
    yield AT_THE_LIMITS;
    return shareOfTime() - before;
  }
  for (const plan of FIRST_PLANS) {
    if (shareOfTime() > LATEST_FOR_THE_LIMITS) shareForLimits ??= yield* atTheLimits();
    if (shareOfTime() >= 1) break;
    yield plan;
  }
  shareForLimits ??= yield* atTheLimits();
  for (const plan of laterPlans(maxLength)) {
    if (shareOfTime() >= 1) return;
    const isAsLarge = plan.length === Infinity && plan.operations === Infinity;
    if (!isAsLarge || shareOfTime() + shareForLimits < 1) yield plan;
  }
}

/** Parses the samples. Refuses a problem that does not give their output, because a correct program would fail it. */
async function checkedSamples(
  samples: readonly NamedSample[],
  rules: Rules,
  trial: Trial,
): Promise<{ test: Test; input: string }[]> {
  const checked: { test: Test; input: string }[] = [];
  for (const { name, input: saved, output, isSavedFailure } of samples) {
    // A program that splits its input at "\n" is correct on the judge, and must not fail on a file from Windows.
    const input = saved.replaceAll('\r\n', '\n');
    try {
      const test = await runInSlices(parseInput(rules.problem, input), () => {});
      if (isSavedFailure && !isValid(rules, test)) continue;
      const difference = isSavedFailure ? undefined : differenceOf(await trial.solve(test, input), output);
      if (difference) {
        const [ours, theirs] = [difference.expected?.word, difference.actual].map(
          (word) => word ?? 'nothing',
        );
        throw new Refusal(
          `The problem does not match the sample ${name}: the problem gives ${ours} where the sample’s output has ${theirs}. Correct the problem or the sample.`,
        );
      }
      checked[isSavedFailure ? 'unshift' : 'push']({ test, input });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const line = lineAndColumn(input, error.offset).line + 1;
      if (!isSavedFailure)
        throw new Refusal(`Line ${line} of ${name} does not match the problem. ${error.message}`);
    }
  }
  return checked;
}

async function shrinkAndRepeat(
  first: Failure,
  rules: Rules,
  trial: Trial,
): Promise<Pick<Outcome, 'failure' | 'isSmallest' | 'repeats'>> {
  const judge = (test: Test): Promise<Failure | undefined> =>
    trial.judge(test, first.status === 'timeout' ? trial.quickLimitFor(test) : undefined);
  const { failure, isSmallest } = await shrink(first, {
    rules,
    judge,
    deadline: performance.now() + SHRINK_MS,
  });
  // A timeout has been repeated already, unless it was shrunk.
  if (failure === first && first.status === 'timeout') return { failure, isSmallest, repeats: true };
  const limit = trial.timeLimitFor(failure.test) * (sizeOfTest(failure.test) > LARGE ? RETRY_TIME_FACTOR : 1);
  const again = await trial.judge(failure.test, limit, failure.input);
  if (again) return { failure: again, isSmallest, repeats: true };
  // Under the shorter limit, a slow run may have looked like a hang. A wrong output is a failure even if it is rare.
  return failure.status === 'timeout'
    ? { failure: first, isSmallest: false, repeats: true }
    : { failure, isSmallest, repeats: false };
}
