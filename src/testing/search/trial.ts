/** Runs a program on one input, and judges what it printed. */
import { Refusal } from '../../core/refusal.ts';
import { runInSlices } from '../../core/scheduling.ts';
import { crashSummary, reportsException } from '../crash.ts';
import { formatInput } from '../input.ts';
import type { Problem, Sample, Test } from '../problem/problem.ts';
import type { Run } from '../program.ts';
import { solve } from '../solve.ts';
import { outputOf, type Solution } from '../solver.ts';
import { wordsOf } from '../words.ts';
import type { Solved } from './builder.ts';
import { solutionOfReference } from './reference.ts';

const BASE_TIME_MS = 2000;
const EXTRA_TIME_AT_THE_LIMITS_MS = 10_000;

export interface TestFailure extends Solved {
  readonly status: 'wrong' | 'crash' | 'timeout';
  readonly input: string;
  readonly expected: string;
  readonly actual: string;
  readonly stderr: string;
  readonly timeLimitMs: number;
  /** For a wrong output: the first word that differs. Either side is undefined if its output has ended. */
  readonly difference?: {
    readonly expected: string | undefined;
    readonly actual: string | undefined;
    /** The operation that prints the expected word, as in a `Solution`. It may be unknown with a reference program. */
    readonly place?: { readonly case: number; readonly instruction?: number };
  };
}

/** The number of values and operations in all cases. */
export const sizeOfTest = (test: Test): number =>
  test.reduce((total, { values, instructions }) => total + values.length + instructions.length, 0);

export interface TrialOptions {
  readonly run: Run;
  /** Runs the problem's reference program. */
  readonly reference?: Run;
  /** Called during our own long work. It may throw, to stop. */
  readonly check: () => void;
}

export class ProgramTrial {
  readonly #problem: Problem;
  readonly #options: TrialOptions;
  /** The longest that the program has taken on a small input, which is mostly its time to start. */
  #startUpMs: number | undefined;

  constructor(problem: Problem, options: TrialOptions) {
    this.#problem = problem;
    this.#options = options;
  }

  /** The limit is meant to catch a program that hangs, and not to judge its speed. */
  timeLimitFor(test: Test): number {
    return BASE_TIME_MS + Math.ceil(EXTRA_TIME_AT_THE_LIMITS_MS * this.#shareOfLimits(test));
  }

  /** Returns a shorter limit for shrinking a timeout, because each failing run then takes the whole limit. */
  quickLimitFor(test: Test): number {
    const limit = this.timeLimitFor(test);
    return Math.min(limit, limit - BASE_TIME_MS + Math.max(Math.ceil(5 * (this.#startUpMs ?? 100)), 250));
  }

  /** Returns the failure, or undefined if the program passes. Without `input`, the text is made from `test`. */
  async judge(
    { test, solution: known }: Solved,
    timeLimitMs = this.timeLimitFor(test),
    input?: string,
  ): Promise<TestFailure | undefined> {
    input ??= await runInSlices(formatInput(this.#problem, test), this.#options.check);
    const started = performance.now();
    const { status, stdout, stderr } = await this.#options.run(input, timeLimitMs);
    if (status !== 'timeout' && input.length < 10_000)
      this.#startUpMs = Math.max(this.#startUpMs ?? 0, performance.now() - started);
    const solution = this.#options.reference ? await this.solve(test, input) : known;
    const failure = {
      input,
      expected: outputOf(solution),
      actual: stdout,
      stderr,
      test,
      solution,
      timeLimitMs,
    };
    if (status !== 'ok') return { ...failure, status };
    const difference = differenceOf(solution, stdout);
    return difference && { ...failure, status: reportsException(stderr) ? 'crash' : 'wrong', difference };
  }

  /** Whether the program prints the output of a sample. */
  async reproduces({ input, output }: Sample): Promise<boolean> {
    const { stdout } = await this.#options.run(input, BASE_TIME_MS);
    return wordsOf(stdout).join(' ') === wordsOf(output).join(' ');
  }

  async solve(test: Test, input: string): Promise<Solution> {
    const { reference, check } = this.#options;
    if (!reference) return runInSlices(solve(this.#problem, test), check);
    const { status, stdout, stderr } = await reference(input, BASE_TIME_MS + 3 * EXTRA_TIME_AT_THE_LIMITS_MS);
    if (status === 'ok') return solutionOfReference(this.#problem, test, stdout);
    const what = status === 'crash' ? `crashed (${crashSummary(stderr)})` : 'did not finish';
    const start = input.slice(0, 80).trim().replaceAll('\n', ' ⏎ ');
    throw new Refusal(
      `The reference program ${this.#problem.reference} ${what} on an input that starts with “${start}”. Correct that program, or lower the limits.`,
    );
  }

  #shareOfLimits(test: Test): number {
    const { n, q = n } = this.#problem.limits;
    const sizes = [
      test.reduce((total, { values }) => total + values.length, 0) / Number(n.high),
      test.reduce((total, { instructions }) => total + instructions.length, 0) / Number(q.high),
    ];
    return Math.min(Math.max(...sizes), 1);
  }
}

export function differenceOf(solution: Solution, output: string): TestFailure['difference'] {
  const { words, cases, instructions, isPartial } = solution;
  const printed = wordsOf(output);
  const length = isPartial ? words.length : Math.max(words.length, printed.length);
  for (let i = 0; i < length; i++) {
    if (words[i] === printed[i]) continue;
    const place = i < words.length ? { case: cases.at(i) ?? 0, instruction: instructions.at(i) } : undefined;
    return { expected: words.at(i), actual: printed.at(i), place };
  }
  return undefined;
}
