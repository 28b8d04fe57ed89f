/** Makes a failing input smaller, for as long as it still fails. */
import type { Num } from '../../core/numbers/numeric.ts';
import { sizeOf } from '../../core/range.ts';
import { finish } from '../../core/task.ts';
import { formatInput } from '../input.ts';
import { hasOneCount } from '../problem/operations.ts';
import type { Case, Problem, Test } from '../problem/problem.ts';
import { numbersIn, type Simplifier, SIMPLIFIERS } from './simpler.ts';
import { type Failure, sizeOfTest } from './trial.ts';
import { isValid, type Rules } from './validity.ts';

/** Inputs of up to this many values and operations are remembered, so that none is run twice. */
const MAX_REMEMBERED = 1000;

export interface ShrinkOptions {
  readonly rules: Rules;
  readonly judge: (test: Test) => Promise<Failure | undefined>;
  /** The value of `performance.now()` at which shrinking stops. */
  readonly deadline: number;
}

/** Returns the measures by which tests are compared, in order: size, numbers, modulus and lengths of the ranges. */
function complexityOf(test: Test, problem: Problem): number[] {
  const sum = (numbers: readonly number[]): number => numbers.reduce((a, b) => a + b, 0);
  const weightOf = (value: Num): number =>
    value === 1 ? 0 : Math.log2(Math.abs(Number(value)) + 2) + Number(value < 0);
  return [
    sizeOfTest(test),
    sum(test.flatMap((each) => numbersIn(each, problem).map(weightOf))),
    sum(test.map(({ modulus }) => Number(modulus ?? 0))),
    sum(test.flatMap(({ instructions }) => instructions.map(sizeOf))),
  ];
}

function isSimpler(a: readonly number[], b: readonly number[]): boolean {
  const at = a.findIndex((part, i) => part !== b[i]);
  return at >= 0 && a[at] < b[at];
}

/** Gives a case as many operations as its problem demands, by repeating the last one or dropping the last ones. */
function withRightCount(each: Case, problem: Problem): Case {
  const { instructions, values } = each;
  const length = hasOneCount(problem)
    ? values.length
    : Math.max(instructions.length, Number(problem.limits.q.low));
  if (length === instructions.length || instructions.length === 0) return each;
  return {
    ...each,
    instructions: Array.from({ length }, (_, i) => instructions[Math.min(i, instructions.length - 1)]),
  };
}

/** Yields the test without the operations after its first wrong answer, and then without each of its cases. */
function* fewerCases({ test, difference }: Failure): Generator<Test> {
  const place = difference?.expected;
  if (place) {
    const { instructions } = test[place.case];
    const upToIt = {
      ...test[place.case],
      instructions: instructions.slice(0, (place.instruction ?? Infinity) + 1),
    };
    yield [upToIt];
    yield [...test.slice(0, place.case), upToIt];
  }
  for (let i = test.length - 1; i >= 0; i--) yield test.toSpliced(i, 1);
}

/** Returns the smallest failure found, and whether shrinking finished before the deadline. */
export async function shrink(
  start: Failure,
  { rules, judge, deadline }: ShrinkOptions,
): Promise<{ failure: Failure; isSmallest: boolean }> {
  const { problem } = rules;
  const passed = new Set<string>();
  let failure = start;

  /** Takes the first candidate that is simpler, valid and still fails. */
  const improve = async (candidates: Iterable<Test>): Promise<boolean> => {
    const complexity = complexityOf(failure.test, problem);
    for (const candidate of candidates) {
      if (performance.now() > deadline) return false;
      const test = candidate.map((each) => withRightCount(each, problem));
      if (!isSimpler(complexityOf(test, problem), complexity) || !isValid(rules, test)) continue;
      const key = sizeOfTest(test) <= MAX_REMEMBERED ? finish(formatInput(problem, test)) : undefined;
      if (key !== undefined && passed.has(key)) continue;
      const found = await judge(test);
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
    function* ({ test }: Failure, latestCut: number): Generator<Test> {
      for (const [i, each] of test.entries())
        for (const simpler of simplify(each, problem, latestCut)) yield test.with(i, simpler);
    };

  for (let before: Failure | undefined; before !== failure;) {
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
