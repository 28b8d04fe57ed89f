/** Checks a test that was not generated, or makes the nearest valid test of it. */
import type { Num } from '../../core/numbers/numeric.ts';
import type { Task } from '../../core/task.ts';
import { compare, type Item, isList } from '../../operations/values.ts';
import { formatInput } from '../input.ts';
import { hasArray, hasOneCount } from '../problem/operations.ts';
import { nearestRange, withRanges } from '../problem/places.ts';
import type { TestCase, Instruction, Problem, Test } from '../problem/problem.ts';
import { clamp, contains, limitsOf, type Solved, TestBuilder } from './builder.ts';
import type { Rules } from './magnitudes.ts';

/** Returns undefined if the test is not valid. */
export function* ifValid(rules: Rules, test: Test): Task<Solved | undefined> {
  const nearest = yield* nearestValid(rules, test);
  const isSame =
    nearest &&
    (yield* formatInput(rules.problem, nearest.test)) === (yield* formatInput(rules.problem, test));
  return isSame ? nearest : undefined;
}

/**
 * Moves each number to the nearest one that its limits and conditions allow, and drops the operations that are still
 * not allowed. Returns undefined if the result is not a valid test.
 */
export function* nearestValid(rules: Rules, test: Test): Task<Solved | undefined> {
  const { problem } = rules;
  const builder = new TestBuilder(rules);
  for (const each of test) {
    const { modulus } = each;
    if (problem.modulus === 'p' && !contains(problem.limits.p, modulus ?? 0)) return undefined;
    const values = nearestArray(problem, each);
    if (!values || !(yield* builder.startCase(values, modulus))) return undefined;
    for (const instruction of withRightCount(problem, each)) {
      const offered = builder.insist(nearestInstruction(problem, builder, instruction, each));
      if (offered === 'broken' || builder.isExhausted) return undefined;
      if (builder.solver.isTimeToPause()) yield 0;
    }
    builder.endCase(false);
  }
  return builder.finish();
}

function nearestArray(problem: Problem, { values, modulus }: TestCase): readonly Item[] | undefined {
  const { permutationFrom, sorted, distinct } = problem;
  if (!hasArray(problem)) return values.map(() => problem.start);
  const ordered = sorted ? values.toSorted(compare) : values;
  if (permutationFrom !== undefined) return ranksOf(ordered, permutationFrom);
  const limits = limitsOf(problem, 'a', modulus, values.length);
  const clamped = ordered.map((item) =>
    isList(item) ? item.map((part) => clamp(part, limits)) : clamp(item, limits),
  );
  return distinct && new Set(clamped).size < clamped.length ? undefined : clamped;
}

/** The permutation that has the same order as the values. Of two equal values, the first gets the smaller number. */
export function ranksOf(values: readonly Item[], from: number): Num[] {
  const ranks = Array<Num>(values.length);
  const order = [...values.keys()].toSorted((i, j) => compare(values[i], values[j]));
  for (const [rank, index] of order.entries()) ranks[index] = from + rank;
  return ranks;
}

/** Gives a case as many operations as its problem demands, by repeating the last one or dropping the last ones. */
function withRightCount(problem: Problem, { instructions, values }: TestCase): readonly Instruction[] {
  if (instructions.length === 0) return instructions;
  const length = hasOneCount(problem)
    ? values.length
    : Math.max(instructions.length, Number(problem.limits.q.low));
  return Array.from({ length }, (_, i) => instructions[Math.min(i, instructions.length - 1)]);
}

function nearestInstruction(
  problem: Problem,
  builder: TestBuilder,
  given: Instruction,
  { modulus, values }: TestCase,
): Instruction {
  const { length } = builder.array;
  const { operation, numbers } = withRanges(given, length, problem, (range, place) =>
    nearestRange(range, place, length, problem),
  );
  const instruction = { operation, numbers: [...numbers] };
  for (const position of operation.definition.operands) {
    const limits = limitsOf(problem, operation.definition.inputs[position].name, modulus, values.length);
    const allowed = builder.boundsOf(instruction, position, limits);
    instruction.numbers[position] = clamp(clamp(numbers[position], allowed), limits);
  }
  return instruction;
}
