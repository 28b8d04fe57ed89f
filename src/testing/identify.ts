/** Holds the problems that fit the samples against the program itself, which is probably right on most tiny inputs. */
import { Random } from '../core/random.ts';
import { Refusal } from '../core/refusal.ts';
import { finish } from '../core/task.ts';
import { InputError } from '../syntax/input-error.ts';
import { formatInput, parseInput } from './input.ts';
import { withCertainLimits } from './problem/guesses.ts';
import { isHalfOpen } from './problem/operations.ts';
import type { Problem } from './problem/problem.ts';
import { generate } from './search/generate.ts';
import { LARGEST_SUMS } from './search/magnitudes.ts';
import type { TestPlan, Style } from './search/schedule.ts';
import type { SearchOptions } from './search/search.ts';
import { solve } from './solve.ts';
import { wordsOf } from './words.ts';

/** The tests are short, because after one wrong update a program gives many wrong answers. */
const PLANS: readonly TestPlan[] = [7, 4, 12, 9, 6].map((length, i) => ({
  length,
  operations: 14,
  style: i % 2 === 0 ? 'any-size' : 'small',
}));
const SEPARATING_STYLES: readonly Style[] = ['small', 'mixed', 'random', 'equal'];
/** Close problems differ on few tests, and the program runs only on those. */
const SEPARATING = { tests: 48, runs: 8 };
const TIME_LIMIT_MS = 3000;
/** Each hang costs the whole time limit. */
const MAX_HANGS = 3;

/** A problem is in doubt if the program gives less than this share of its answers. */
const LEAST_AGREEMENT = 0.6;
/** Two problems whose agreements differ by less than this are compared on inputs that separate them. */
const CLEAR_GAIN = 0.25;

export interface RankedProblem {
  readonly problem: Problem;
  /** The share of the answers that the program gives too, from 0 to 1. Answers that are right by chance do not count. */
  readonly agreement: number;
  readonly doubtful: boolean;
}

export type TestedProgram = Pick<SearchOptions, 'run' | 'bits' | 'check'>;

/** `problems` has the most likely one first. Another one comes first only if the program's answers favour it. */
export async function identify(
  problems: readonly Problem[],
  program: TestedProgram,
): Promise<RankedProblem[]> {
  const witness = new Witness(program);
  const candidates: RankedProblem[] = [];
  for (const problem of problems) {
    const agreement = await witness.agreementWith(problem);
    candidates.push({ problem, agreement, doubtful: agreement < LEAST_AGREEMENT });
  }
  let leader = candidates.at(0);
  if (!leader) return [];
  for (const challenger of candidates.slice(1)) {
    const { problem, agreement, doubtful } = challenger;
    if (doubtful || (excusesBug(problem) && !excusesBug(problems[0]))) continue;
    const gain = agreement - leader.agreement;
    if (gain >= CLEAR_GAIN || (gain > -CLEAR_GAIN && (await witness.favours(problem, leader.problem))))
      leader = challenger;
  }
  // Only the user knows whether such a problem is the real one, or the program has a bug.
  const hasExcuse =
    leader.agreement < 1 &&
    candidates.some(({ problem, agreement }) => agreement === 1 && hasPromise(problem));
  const others = candidates.filter((each) => each !== leader).toSorted((a, b) => b.agreement - a.agreement);
  return [{ ...leader, doubtful: leader.doubtful || hasExcuse }, ...others];
}

/**
 * Few problems count from 1 and exclude the right end, but many programs do so by mistake. And a program that fails on
 * equal values is right on permutations.
 */
const excusesBug = (problem: Problem): boolean =>
  (problem.oneBased && problem.operations.some(isHalfOpen)) || hasPromise(problem);

const hasPromise = ({ permutationFrom, sorted }: Problem): boolean =>
  permutationFrom !== undefined || sorted === true;

/** Asks the program. It runs each input once. */
class Witness {
  readonly #program: TestedProgram;
  readonly #printed = new Map<string, readonly string[]>();
  /** Index 0 makes a one-based Fenwick tree hang, so the hangs of each base are counted apart. */
  readonly #hangs = [0, 0];

  constructor(program: TestedProgram) {
    this.#program = program;
  }

  async agreementWith(problem: Problem): Promise<number> {
    const [answers, allPrinted]: string[][] = [[], []];
    let [right, wrong] = [0, 0];
    for (const [i, plan] of PLANS.entries()) {
      // Large values may be outside the real limits.
      const test = this.#testOf(withCertainLimits(problem), plan, i);
      if (!test) return 0;
      const printed = await this.#ask(test.input, problem);
      const matching = test.answers.filter((word, at) => word === printed[at]).length;
      answers.push(...test.answers);
      allPrinted.push(...printed);
      right += matching;
      wrong += Math.max(test.answers.length, printed.length) - matching;
      if (i > 0 && right < wrong / 4) break;
    }
    if (wrong === 0) return 1;
    // This many would agree if the program printed its answers in a random order. With Yes and No, that is about half.
    const pairs = answers.reduce((sum, word) => sum + allPrinted.filter((other) => other === word).length, 0);
    const byChance = pairs / (right + wrong);
    return Math.max(right - byChance, 0) / (right + wrong - byChance);
  }

  /** Whether the program mostly gives the answers of `challenger` where those differ from the answers of `leader`. */
  async favours(challenger: Problem, leader: Problem): Promise<boolean> {
    let [pro, contra] = [0, 0];
    for (let i = 0, runs = 0; i < SEPARATING.tests && runs < SEPARATING.runs; i++) {
      const style = SEPARATING_STYLES[i % SEPARATING_STYLES.length];
      const limited = (problem: Problem): Problem =>
        style === 'random' ? problem : withCertainLimits(problem);
      // An input of one problem may be invalid for the other, so they take turns.
      const [owner, other] =
        i % (2 * SEPARATING_STYLES.length) < SEPARATING_STYLES.length
          ? [challenger, leader]
          : [leader, challenger];
      const test = this.#testOf(
        limited(owner),
        { length: 3 + (i % 9), operations: 16, style },
        PLANS.length + i,
      );
      const ofOther = test && answersOf(other, test.input);
      const differing =
        test && ofOther ? [...test.answers.keys()].filter((at) => test.answers[at] !== ofOther[at]) : [];
      if (!test || !ofOther || differing.length === 0) continue;
      runs++;
      const printed = await this.#ask(test.input, owner);
      const votes = [test.answers, ofOther].map(
        (answers) => differing.filter((at) => answers[at] === printed[at]).length,
      );
      pro += votes[owner === challenger ? 0 : 1];
      contra += votes[owner === challenger ? 1 : 0];
      if (Math.abs(pro - contra) >= 6) break;
    }
    if (pro + contra > 0) return pro > 2 * contra + 1;
    // No input is valid for both, as with two ways to count the indices.
    return (await this.agreementWith(challenger)) > (await this.agreementWith(leader)) + CLEAR_GAIN / 2;
  }

  #testOf(
    problem: Problem,
    plan: TestPlan,
    stream: number,
  ): { input: string; answers: readonly string[] } | undefined {
    this.#program.check();
    return ifPossible(() => {
      const rules = { problem, largestSum: LARGEST_SUMS[this.#program.bits] };
      const { test, solution } = finish(generate(rules, plan, new Random(1, stream)));
      return { input: finish(formatInput(problem, test)), answers: solution.words };
    });
  }

  async #ask(input: string, { oneBased }: Problem): Promise<readonly string[]> {
    if (!this.#printed.has(input) && this.#hangs[Number(oneBased)] < MAX_HANGS) {
      const { status, stdout } = await this.#program.run(input, TIME_LIMIT_MS);
      if (status === 'timeout') this.#hangs[Number(oneBased)]++;
      this.#printed.set(input, wordsOf(stdout));
    }
    return this.#printed.get(input) ?? [];
  }
}

const answersOf = (problem: Problem, input: string): readonly string[] | undefined =>
  ifPossible(() => finish(solve(problem, finish(parseInput(problem, input)))).words);

function ifPossible<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal || error instanceof InputError) return undefined;
    throw error;
  }
}
