/** Runs generated tests until one fails, and shrinks that one. */
import { Random } from '../../core/random.ts';
import { Refusal } from '../../core/refusal.ts';
import { nextTurn, runInSlices } from '../../core/scheduling.ts';
import { formatInput } from '../input.ts';
import { wordsText } from '../problem/format.ts';
import type { Operation, Problem } from '../problem/problem.ts';
import type { Solved } from './builder.ts';
import { generate, type Generated } from './generate.ts';
import { LARGEST_SUMS, type Rules } from './magnitudes.ts';
import {
  AT_THE_LIMITS,
  FIRST_PLANS,
  laterPlans,
  MORE_SMALL,
  type TestPlan,
  WITH_LONG_RANGES,
  WITH_REPEATED_UPDATES,
} from './schedule.ts';
import { shrink } from './shrink.ts';
import { type TestFailure, sizeOfTest, ProgramTrial, type TrialOptions } from './trial.ts';

const SHRINK_MS = 30_000;
/** A timeout counts only if the program also fails with this many times the limit. */
const RETRY_TIME_FACTOR = 3;
/** A failure on more values and operations than this is first looked for on small inputs. */
const LARGE = 2000;

export interface SeriesOptions extends TrialOptions {
  readonly seed: number;
  readonly seconds: number;
  /** How many bits the program's integers have. */
  readonly bits: keyof typeof LARGEST_SUMS;
  readonly onTest?: (tests: number, share: number) => void;
}

export interface Shrunk {
  readonly failure: TestFailure;
  /** False if the time for shrinking ran out. */
  readonly isSmallest: boolean;
  /** False if the program passed the same input when it was run again. */
  readonly repeats: boolean;
}

/** A test with its text. */
export interface TestWithInput<T extends Solved = Solved> {
  readonly solved: T;
  readonly input: string;
}

export class TestSeries {
  readonly trial: ProgramTrial;
  readonly counts = { tests: 0, partialTests: 0 };
  readonly #options: SeriesOptions;
  readonly #started = performance.now();
  readonly #unused: Set<Operation>;
  #planned = 0;
  #hadShortRanges = false;
  #hasTriedMoreSmall = false;

  constructor(problem: Problem, options: SeriesOptions) {
    this.trial = new ProgramTrial(problem, options);
    this.#options = options;
    this.#unused = new Set(problem.operations);
  }

  get #shareOfTime(): number {
    return (performance.now() - this.#started) / (1000 * this.#options.seconds);
  }

  rulesFor(problem: Problem): Rules {
    return { problem, largestSum: LARGEST_SUMS[this.#options.bits] };
  }

  async firstFailureIn(tests: readonly TestWithInput[]): Promise<TestFailure | undefined> {
    for (const test of tests) {
      const failure = await this.#judge(test);
      if (failure) return failure;
    }
    return undefined;
  }

  /** Tests within the limits of `problem`. Refuses to find no failure if the tests could not have found one. */
  async firstFailure(problem: Problem): Promise<TestFailure | undefined> {
    const failure = await this.#firstFailureOf(problem, this.#plansInTime(problem));
    if (failure) return failure;
    const [unused] = this.#unused;
    if (unused)
      throw new Refusal(
        `No test could use the operation “${wordsText(unused, problem)}”. Check that its condition can be met within the limits.`,
      );
    if (this.counts.partialTests > this.counts.tests / 2)
      throw new Refusal(
        'Most answers could not be computed, because a definition is too slow or never ends. Correct it, or lower the limits.',
      );
    return undefined;
  }

  async shrink(found: TestFailure, problem: Problem): Promise<Shrunk> {
    const { trial } = this;
    const triesSmall = sizeOfTest(found.test) > LARGE && !this.#hasTriedMoreSmall;
    this.#hasTriedMoreSmall ||= triesSmall;
    const first = (triesSmall ? await this.#firstFailureOf(problem, MORE_SMALL) : undefined) ?? found;
    const { failure, isSmallest } = await shrink(first, {
      rules: this.rulesFor(problem),
      judge: (solved) =>
        trial.judge(solved, first.status === 'timeout' ? trial.quickLimitFor(solved.test) : undefined),
      check: this.#options.check,
      deadline: performance.now() + SHRINK_MS,
    });
    // A timeout has been repeated already, unless it was shrunk.
    if (failure === first && first.status === 'timeout') return { failure, isSmallest, repeats: true };
    const limit =
      trial.timeLimitFor(failure.test) * (sizeOfTest(failure.test) > LARGE ? RETRY_TIME_FACTOR : 1);
    const again = await trial.judge(failure, limit, failure.input);
    // A program that fills the memory slowly may now run out of time first.
    if (again?.status === 'timeout' && failure.status === 'crash')
      return { failure, isSmallest, repeats: true };
    if (again) return { failure: again, isSmallest, repeats: true };
    // Under the shorter limit, a slow run may have looked like a hang. A wrong output is a failure even if it is rare.
    return failure.status === 'timeout'
      ? { failure: first, isSmallest: false, repeats: true }
      : { failure, isSmallest, repeats: false };
  }

  /** A pass always covers the small tests and the tests at the limits. The time only decides how many more are run. */
  *#plansInTime({ operations, limits }: Problem): Generator<TestPlan> {
    yield* FIRST_PLANS;
    yield* AT_THE_LIMITS;
    if (this.#hadShortRanges) yield WITH_LONG_RANGES;
    if (operations.some(({ definition }) => definition.grows)) yield* WITH_REPEATED_UPDATES;
    for (const plan of laterPlans(Number(limits.n.high))) {
      if (this.#shareOfTime >= 1) return;
      yield plan;
    }
  }

  async #firstFailureOf(problem: Problem, plans: Iterable<TestPlan>): Promise<TestFailure | undefined> {
    let running: Promise<TestFailure | undefined> = Promise.resolve(undefined);
    for (const plan of plans) {
      // A large test is made while the program runs the one before it.
      const isLarge = plan.length + plan.operations > LARGE;
      const [ran, early] = await Promise.allSettled([
        running,
        isLarge && nextTurn().then(() => this.#make(problem, plan)),
      ]);
      if (ran.status === 'rejected' || ran.value) break;
      if (early.status === 'rejected') throw early.reason;
      running = this.#judge(early.value || (await this.#make(problem, plan)));
    }
    return running;
  }

  async #make(problem: Problem, plan: TestPlan): Promise<TestWithInput<Generated>> {
    const { seed, check } = this.#options;
    const solved = await runInSlices(
      generate(this.rulesFor(problem), plan, new Random(seed, this.#planned++)),
      check,
    );
    this.#hadShortRanges ||= solved.hasShortRanges;
    return { solved, input: await runInSlices(formatInput(problem, solved.test), check) };
  }

  async #judge({ solved, input }: TestWithInput): Promise<TestFailure | undefined> {
    const { counts, trial } = this;
    counts.tests++;
    if (solved.solution.isPartial && !this.#options.reference) counts.partialTests++;
    for (const { instructions } of this.#unused.size > 0 ? solved.test : [])
      for (const { operation } of instructions) this.#unused.delete(operation);
    this.#options.onTest?.(counts.tests, Math.min(this.#shareOfTime, 1));
    const failure = await trial.judge(solved, undefined, input);
    return failure?.status === 'timeout'
      ? trial.judge(solved, RETRY_TIME_FACTOR * failure.timeLimitMs, input)
      : failure;
  }
}
