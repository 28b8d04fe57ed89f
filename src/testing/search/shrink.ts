/** Makes a failing input smaller, for as long as it still fails. */
import type { Num } from '../../core/numbers/numeric.ts';
import { sizeOf } from '../../core/range.ts';
import { runInSlices } from '../../core/scheduling.ts';
import { finish } from '../../core/task.ts';
import { formatInput } from '../input.ts';
import { mainRange } from '../problem/places.ts';
import type { Problem, Test } from '../problem/problem.ts';
import type { Solved } from './builder.ts';
import type { Rules } from './magnitudes.ts';
import { numbersIn, type Simplifier, SIMPLIFIERS } from './simpler.ts';
import { type TestFailure, sizeOfTest } from './trial.ts';
import { nearestValid } from './validity.ts';

/** Inputs of up to this many values and operations are remembered, so that none is run twice. */
const MAX_REMEMBERED = 1000;

export interface ShrinkOptions {
  readonly rules: Rules;
  readonly judge: (solved: Solved) => Promise<TestFailure | undefined>;
  /** Called during long work. It may throw, to stop. */
  readonly check: () => void;
  /** The value of `performance.now()` at which shrinking stops. */
  readonly deadline: number;
}

/** Returns the measures by which tests are compared, in order: size, numbers, modulus and lengths of the ranges. */
function complexityOf(test: Test, problem: Problem): number[] {
  const sum = (numbers: readonly number[]): number => numbers.reduce((a, b) => a + b, 0);
  const weightOf = (value: Num): number =>
    value === 1 ? 0 : Math.log2(Math.abs(Number(value)) + 2) + (value < 0 ? 1 : 0);
  return [
    sizeOfTest(test),
    sum(test.flatMap((each) => numbersIn(each, problem).map(weightOf))),
    sum(test.map(({ modulus }) => Number(modulus ?? 0))),
    sum(
      test.flatMap(({ instructions, values }) =>
        instructions.map((each) => sizeOf(mainRange(each, values.length, problem))),
      ),
    ),
  ];
}

function isSimpler(a: readonly number[], b: readonly number[]): boolean {
  const at = a.findIndex((part, i) => part !== b[i]);
  return at >= 0 && a[at] < b[at];
}

/** Yields the test without the operations after its first wrong answer, and then without each of its cases. */
function* fewerCases({ test, difference }: TestFailure): Generator<Test> {
  const place = difference?.place;
  if (place) {
    const { instructions } = test[place.case];
    const upToIt = {
      ...test[place.case],
      instructions: instructions.slice(0, Math.max((place.instruction ?? Infinity) + 1, 1)),
    };
    yield [upToIt];
    yield [...test.slice(0, place.case), upToIt];
  }
  for (let i = test.length - 1; i >= 0; i--) yield test.toSpliced(i, 1);
}

/** Returns the smallest failure found, and whether shrinking finished before the deadline. */
export async function shrink(
  start: TestFailure,
  { rules, judge, check, deadline }: ShrinkOptions,
): Promise<{ failure: TestFailure; isSmallest: boolean }> {
  const { problem } = rules;
  const passed = new Set<string>();
  let failure = start;

  /** Takes the first candidate that is simpler, valid and still fails. */
  const improve = async (candidates: Iterable<Test>): Promise<boolean> => {
    const complexity = complexityOf(failure.test, problem);
    for (const candidate of candidates) {
      if (performance.now() > deadline) return false;
      const solved = await runInSlices(nearestValid(rules, candidate), check);
      if (!solved || !isSimpler(complexityOf(solved.test, problem), complexity)) continue;
      const { test } = solved;
      const key = sizeOfTest(test) <= MAX_REMEMBERED ? finish(formatInput(problem, test)) : undefined;
      if (key !== undefined && passed.has(key)) continue;
      const found = await judge(solved);
      // A hang is slow to shrink, so another kind of failure never turns into one.
      if (found && (found.status !== 'timeout' || failure.status === 'timeout')) {
        failure = found;
        return true;
      }
      if (key !== undefined) passed.add(key);
    }
    return false;
  };
  const inEachCase = (simplify: Simplifier) =>
    function* ({ test }: TestFailure, latestCut: number): Generator<Test> {
      for (const [i, each] of test.entries())
        for (const simpler of simplify(each, problem, latestCut)) yield test.with(i, simpler);
    };

  for (let before: TestFailure | undefined; before !== failure;) {
    before = failure;
    for (const candidatesOf of [fewerCases, ...SIMPLIFIERS.map(inEachCase)]) {
      for (let size = Infinity; ;) {
        const latestCut = size - sizeOfTest(failure.test);
        size = sizeOfTest(failure.test);
        if (!(await improve(candidatesOf(failure, latestCut)))) break;
      }
    }
  }
  return { failure, isSmallest: performance.now() <= deadline };
}
