/**
 * The ways to make one failing case smaller. Each simplifier yields its best candidates first, and is started again as
 * soon as the program fails on one of them. A candidate need not be valid: the nearest valid test is run.
 */
import { abs, add, compact, multiply, residue } from '../../core/numbers/integers.ts';
import type { Num } from '../../core/numbers/numeric.ts';
import { pieces, type Range, sizeOf, wholeOf } from '../../core/range.ts';
import { attempt } from '../../core/refusal.ts';
import { finish } from '../../core/task.ts';
import { isList } from '../../operations/values.ts';
import { hasArray } from '../problem/operations.ts';
import { mainRange, withRanges } from '../problem/places.ts';
import type { TestCase, Problem } from '../problem/problem.ts';
import { Solver } from '../solver.ts';
import { clamp, STEPS_FOR_A_TEST } from './builder.ts';

/** `latestCut` is how many items this simplifier has just removed. Larger cuts were already tried without success. */
export type Simplifier = (failing: TestCase, problem: Problem, latestCut: number) => Iterable<TestCase>;

/** With more pieces than this, only the first and the last are tried. A longer list is not simplified item by item. */
const MAX_PIECES = 16;
/** A failure that needs more values than this mostly depends on their number, and not on which they are. */
const LONG_ARRAY = 1000;
const SMALL_MODULI = [97, 10_007];

/** Ranges to cut out of a list: its halves, then its quarters, and so on. The later ones come first. */
function* cuts(length: number, latestCut: number): Generator<Range> {
  for (let size = Math.min(length >> 1, latestCut); size >= 1; size >>= 1) {
    const all =
      length / size <= MAX_PIECES
        ? [...pieces({ first: 0, last: length - 1 }, size)]
        : [
            { first: 0, last: size - 1 },
            { first: length - size, last: length - 1 },
          ];
    yield* all.toReversed();
  }
}

/** Each run of a long array is slow, so only its ends are cut. */
function* cutsOfLongArray(length: number, latestCut: number): Generator<Range> {
  for (let size = Math.min(length >> 1, latestCut); size >= 1; size >>= 1) {
    yield { first: length - size, last: length - 1 };
    if (size >= length >> 2) yield { first: 0, last: size - 1 };
  }
}

const without = <T>(items: readonly T[], cut: Range): T[] => items.toSpliced(cut.first, sizeOf(cut));

function* fewerOperations(failing: TestCase, _: Problem, latestCut: number): Generator<TestCase> {
  const { instructions } = failing;
  const last = instructions.length - 1;
  yield { ...failing, instructions: instructions.slice(last) };
  // A crash does not say which operation caused it, and in a long input one of the first usually did.
  if (latestCut === Infinity) {
    for (let kept = MAX_PIECES; kept * MAX_PIECES < last; kept *= MAX_PIECES)
      yield { ...failing, instructions: instructions.toSpliced(kept, last - kept) };
  }
  yield {
    ...failing,
    instructions: instructions.filter(({ operation }, i) => i === last || operation.definition.writes),
  };
  for (const cut of cuts(instructions.length, latestCut))
    yield { ...failing, instructions: without(instructions, cut) };
}

/** Each operation keeps the values that are left of its range, or moves to the nearest one. */
function* fewerValues(failing: TestCase, problem: Problem, latestCut: number): Generator<TestCase> {
  const { length } = failing.values;
  // A failure may need the length to be a multiple of a block size.
  for (const parts of length > MAX_PIECES ? [7, 5, 3] : [])
    if (length % parts === 0)
      yield withoutValues(failing, problem, { first: length / parts, last: length - 1 });
  for (const cut of (length > LONG_ARRAY ? cutsOfLongArray : cuts)(length, latestCut))
    yield withoutValues(failing, problem, cut);
}

function withoutValues(failing: TestCase, problem: Problem, cut: Range): TestCase {
  const before = (index: number): number => index - Math.min(Math.max(index - cut.first, 0), sizeOf(cut));
  const instructions = failing.instructions.map((instruction) =>
    withRanges(instruction, failing.values.length, problem, (range) => {
      const first = before(range.first);
      return { first, last: Math.max(before(range.last + 1) - 1, sizeOf(range) > 0 ? first : first - 1) };
    }),
  );
  return { ...failing, values: without(failing.values, cut), instructions };
}

function* shorterRanges(failing: TestCase, problem: Problem): Generator<TestCase> {
  const { instructions, values } = failing;
  if (instructions.length > MAX_PIECES) return;
  for (const [i, instruction] of instructions.entries()) {
    const { first, last } = mainRange(instruction, values.length, problem);
    const step = Math.ceil((last - first) / 2);
    const ends = last - first > MAX_PIECES ? [first, last].map((end) => ({ first: end, last: end })) : [];
    const halves =
      step > 0
        ? [
            { first, last: last - step },
            { first: first + step, last },
          ]
        : [];
    const [main] = instruction.operation.definition.places;
    for (const shorter of [...ends, ...halves]) {
      const changed = withRanges(instruction, values.length, problem, (range, place) =>
        place === main ? shorter : range,
      );
      yield { ...failing, instructions: instructions.with(i, changed) };
    }
  }
}

/** Returns the case with each value and operand replaced. They are numbered in order, the array's values first. */
function mapNumbers(
  failing: TestCase,
  problem: Problem,
  replace: (value: Num, number: number) => Num,
): TestCase {
  let number = 0;
  const replaced = (value: Num): Num => replace(value, number++);
  const { values, instructions } = failing;
  return {
    ...failing,
    values: hasArray(problem)
      ? values.map((item) => (isList(item) ? item.map(replaced) : replaced(item)))
      : values,
    instructions: instructions.map(({ operation, numbers }) => ({
      operation,
      numbers: numbers.map((value, i) =>
        operation.definition.operands.includes(i) ? replaced(value) : value,
      ),
    })),
  };
}

/** The values of the array, if the input has one, and then the operands. */
export const numbersIn = ({ values, instructions }: TestCase, problem: Problem): Num[] => [
  ...(hasArray(problem) ? values.flat() : []),
  ...instructions.flatMap(({ operation, numbers }) => operation.definition.operands.map((i) => numbers[i])),
];

/** A long array of ones is quicker to run, and shows early that the failure needs no large values. */
function* onesInLongArray(failing: TestCase, problem: Problem): Generator<TestCase> {
  if (failing.values.length > LONG_ARRAY) yield mapNumbers(failing, problem, () => 1);
}

function* smallerModulus(failing: TestCase, problem: Problem): Generator<TestCase> {
  if (problem.modulus !== 'p') return;
  for (const small of SMALL_MODULI) {
    const modulus = BigInt(clamp(small, problem.limits.p));
    yield { ...failing, modulus };
  }
}

function* simplerNumbers(failing: TestCase, problem: Problem): Generator<TestCase> {
  const numbers = numbersIn(failing, problem);
  const signOf = (value: Num): number => Math.sign(Number(value));
  yield mapNumbers(failing, problem, () => 1);
  // The ranks of the magnitudes keep the order of the values.
  const ranks = new Map(
    [...new Set(numbers.map(abs))].toSorted((a, b) => Number(a) - Number(b)).map((size, i) => [size, i + 1]),
  );
  yield mapNumbers(failing, problem, (value) => signOf(value) * (ranks.get(abs(value)) ?? 1));
  yield mapNumbers(failing, problem, (value) =>
    value < -9 || value > 9 ? signOf(value) * (1 + Number(residue(value, 9))) : value,
  );
  if (numbers.length > MAX_PIECES) return;
  for (const [at, value] of numbers.entries()) {
    const digits = String(abs(value)).length;
    const round = [digits >> 1, digits - 1].map((zeros) =>
      multiply(signOf(value), compact(10n ** BigInt(zeros))),
    );
    for (const simpler of new Set([1, 0, 2 * signOf(value), ...round]))
      yield mapNumbers(failing, problem, (old, i) => (i === at ? simpler : old));
  }
}

/** A failure that depends on a sum often stays if two neighbours become one value. */
function* mergedValues(failing: TestCase, problem: Problem): Generator<TestCase> {
  const { values, modulus } = failing;
  if (values.length > MAX_PIECES || !hasArray(problem)) return;
  for (let i = 1; i < values.length; i++) {
    const [left, right] = [values[i - 1], values[i]];
    if (isList(left) || isList(right)) return;
    const merged = { ...failing, values: values.with(i - 1, reducedBy(add(left, right), modulus)) };
    yield withoutValues(merged, problem, { first: i, last: i });
  }
}

/** Makes one number 1, and adds what it loses to another number. */
function* movedAmounts(failing: TestCase, problem: Problem): Generator<TestCase> {
  const numbers = numbersIn(failing, problem);
  if (numbers.length > MAX_PIECES / 2) return;
  for (const [from, value] of numbers.entries()) {
    if (value === 1) continue;
    for (const to of numbers.keys()) {
      if (to === from) continue;
      const received = reducedBy(add(numbers[to], add(value, -1)), failing.modulus);
      const moved = numbers.with(from, 1).with(to, received);
      yield mapNumbers(failing, problem, (_, i) => moved[i]);
    }
  }
}

const reducedBy = (value: Num, modulus: bigint | undefined): Num =>
  modulus === undefined ? value : residue(value, compact(modulus));

/** Starts from the array as it is after the first operations, and drops those. */
function* laterStart(failing: TestCase, problem: Problem): Generator<TestCase> {
  const { values, instructions } = failing;
  if (values.length + instructions.length > LONG_ARRAY || !hasArray(problem)) return;
  for (const dropped of new Set([instructions.length - 1, 1])) {
    const solver = new Solver(problem, STEPS_FOR_A_TEST);
    const array = attempt(() => {
      finish(solver.startCase(failing));
      for (const instruction of instructions.slice(0, dropped)) solver.perform(instruction);
      return solver.machine.array;
    });
    if (array && array.length > 0)
      yield { ...failing, values: array.read(wholeOf(array)), instructions: instructions.slice(dropped) };
  }
}

/** In the order in which they are tried. */
export const SIMPLIFIERS: readonly Simplifier[] = [
  fewerOperations,
  laterStart,
  onesInLongArray,
  fewerValues,
  simplerNumbers,
  mergedValues,
  smallerModulus,
  shorterRanges,
  movedAmounts,
];
