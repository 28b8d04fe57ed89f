/** Orders the problems that fit the samples by how well the program itself agrees with each. */
import { Random } from '../core/random.ts';
import { attempt } from '../core/refusal.ts';
import { finish } from '../core/task.ts';
import { isHalfOpen } from './problem/operations.ts';
import type { Problem } from './problem/problem.ts';
import { generate } from './search/generate.ts';
import type { Plan } from './search/schedule.ts';
import type { SearchOptions } from './search/search.ts';
import { type Failure, Trial, type TrialOptions } from './search/trial.ts';
import { LARGEST_SUMS } from './search/validity.ts';
import { wordsOf } from './words.ts';

/** The last has large values, which tell one modulus from another. */
const PLANS: readonly Plan[] = [
  { length: 3, operations: 12, style: 'small' },
  { length: 7, operations: 24, style: 'small' },
  { length: 5, operations: 24, style: 'random' },
];

/** A bug spoils some answers under every problem, so a smaller gain than this changes no order. */
const CLEAR_GAIN = 0.15;

export interface Ranked {
  readonly problem: Problem;
  /** The share of the program's answers that are right for this problem. */
  readonly agreement: number;
}

/** `problems` come likeliest first, and keep that order unless the program clearly prefers another. */
export async function rankByProgram(
  problems: readonly Problem[],
  options: TrialOptions & Pick<SearchOptions, 'bits'>,
): Promise<Ranked[]> {
  const ranked: Ranked[] = [];
  /** The program was not seen to get all small values right for these. */
  const doubtful = new Set<Problem>();
  // Index 0 makes a one-based Fenwick tree hang, so a hang ends the runs only for problems with the same base.
  const basesThatHang = new Set<boolean>();
  for (const problem of problems) {
    const trial = new Trial(problem, options);
    let agreement = 0;
    for (const [i, plan] of PLANS.entries()) {
      const test = attempt(() =>
        finish(generate({ problem, largestSum: LARGEST_SUMS[options.bits] }, plan, new Random(1, i))),
      );
      if (problems.length === 1 || basesThatHang.has(problem.oneBased) || !test) {
        doubtful.add(problem);
        continue;
      }
      const failure = await trial.judge(test);
      if (failure?.status === 'timeout') basesThatHang.add(problem.oneBased);
      if (failure && plan.style === 'small') doubtful.add(problem);
      agreement += (failure ? shareRight(failure) : 1) / PLANS.length;
    }
    ranked.push({ problem, agreement });
  }
  const credible = ranked.filter(({ problem }) => looksOffByOne(problems[0]) || !looksOffByOne(problem));
  // Large values may be beyond the real problem's limits, so they cannot outweigh right answers on all small ones.
  const exact = credible.filter(({ problem }) => !doubtful.has(problem));
  // A hang hides how well the program agrees, so partial agreement with another problem then says nothing.
  if (exact.length === 0 && basesThatHang.size > 0) return ranked;
  const leaders = exact.length > 0 ? exact : credible;
  const best = Math.max(...leaders.map(({ agreement }) => agreement));
  const tier = (each: Ranked): number => {
    if (!leaders.includes(each)) return 2;
    return isFull(each.agreement) ? 0 : !isFull(best) && each.agreement > best - CLEAR_GAIN ? 1 : 2;
  };
  return ranked.toSorted((a, b) => tier(a) - tier(b));
}

/** Hardly any problem counts from 1 and leaves out the right end, but many a program does so by mistake. */
const looksOffByOne = ({ oneBased, operations }: Problem): boolean => oneBased && operations.some(isHalfOpen);

export const isFull = (agreement: number): boolean => agreement > 1 - 1e-9;

function shareRight({ expected, actual }: Failure): number {
  const [right, printed] = [expected, actual].map(wordsOf);
  return right.filter((word, i) => word === printed[i]).length / (Math.max(right.length, printed.length) + 1);
}
