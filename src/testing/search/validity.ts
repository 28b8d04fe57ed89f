/** Decides which inputs a correct program must be able to answer. No other input is generated. */
import { compact, max, min } from '../../core/numbers/integers.ts';
import type { Bounds, Num } from '../../core/numbers/numeric.ts';
import { policyNamed } from '../../core/policies/registry.ts';
import { sizeOf } from '../../core/range.ts';
import {
  acceptsRange,
  changeOf,
  hasArray,
  hasOneCount,
  isUpdate,
  operandNames,
  policiesIn,
} from '../problem/operations.ts';
import type { Case, Instruction, Problem, Test } from '../problem/problem.ts';

/**
 * The largest allowed sum of an array's absolute values, by the bits of the program's integers. Both are well below
 * the largest integer, because correct programs add a few such sums, or use 1e18 as their infinity.
 */
export const LARGEST_SUMS = { 64: 1e18, 53: 2e15 };

export interface Rules {
  readonly problem: Problem;
  readonly largestSum: number;
}

/** Tracks upper bounds on the values of a case during its updates. Removing an update never raises the bounds. */
export class Magnitudes {
  readonly #rules: Rules;
  readonly #length: number;
  readonly #multipliesValues: boolean;
  #now = { sum: 0, largest: 0, bitsOfProduct: 0 };

  constructor(rules: Rules, length: number) {
    this.#rules = rules;
    this.#length = length;
    this.#multipliesValues = policiesIn(rules.problem).some(
      (name) => policyNamed(name).growth === 'exponential',
    );
  }

  /** Includes a value of the array in the bounds, or returns false if they would become too large. */
  takeValue(value: Num): boolean {
    const size = Math.abs(Number(value));
    const { sum, largest, bitsOfProduct } = this.#now;
    return this.#take(sum + size, Math.max(largest, size), bitsOfProduct + bitsOf(size));
  }

  /** Includes an operation in the bounds, or returns false if they would become too large. */
  takeInstruction(instruction: Instruction): boolean {
    const change = changeOf(instruction, () => 0);
    if (!change) return true;
    const { effect, place } = instruction.operation;
    const { sum, largest, bitsOfProduct } = this.#now;
    const [factor, written] = [Math.abs(Number(change.multiply)), Math.abs(Number(change.add))];
    const isXor = effect.kind === 'update' && effect.operator === '^=';
    const addend = isXor ? 2 ** Math.ceil(Math.log2(Math.max(largest, written) + 1)) - 1 : written;
    const nextLargest = Math.max(largest, largest * factor + addend);
    // A program may add to a range by adding to a whole prefix, and subtracting again.
    const nextSum = sum * Math.max(factor, 1) + addend * ('index' in place ? 1 : this.#length);
    const bits = sizeOf(instruction) * bitsOf(factor + addend);
    return this.#take(Math.min(nextSum, nextLargest * this.#length), nextLargest, bitsOfProduct + bits);
  }

  #take(sum: number, largest: number, bitsOfProduct: number): boolean {
    const { problem, largestSum } = this.#rules;
    if (problem.modulus !== undefined) return true;
    if (sum > largestSum || (this.#multipliesValues && bitsOfProduct > Math.log2(largestSum))) return false;
    this.#now = { sum, largest, bitsOfProduct };
    return true;
  }
}

const bitsOf = (size: number): number => Math.log2(Math.max(size, 1));

const contains = ({ low, high }: Bounds, value: Num): boolean => low <= value && value <= high;

/** Returns the limits of a variable in one case. If the case has its own modulus, the values also stay below it. */
export function limitsOf(
  { limits, modulus: kind }: Problem,
  name: string,
  modulus: bigint | undefined,
): Bounds {
  const { low, high } = limits[name];
  if (kind !== 'p' || modulus === undefined) return { low, high };
  return { low, high: max(low, min(high, compact(modulus - 1n))) };
}

/** The number within the limits that is nearest to `value`. */
export const clamp = (value: Num, { low, high }: Bounds): Num => max(low, min(value, high));

export function isValid(rules: Rules, test: Test): boolean {
  const { limits } = rules.problem;
  const total = (count: (each: Case) => number): number => test.reduce((sum, each) => sum + count(each), 0);
  return (
    contains(limits.t ?? { low: 1, high: 1 }, test.length) &&
    total(({ values }) => values.length) <= limits.n.high &&
    total(({ instructions }) => instructions.length) <= (limits.q ?? limits.n).high &&
    test.every((each) => isValidCase(rules, each))
  );
}

function isValidCase(rules: Rules, { values, instructions, modulus }: Case): boolean {
  const { problem } = rules;
  const { length } = values;
  const hasCounts = hasOneCount(problem)
    ? instructions.length === length
    : instructions.length >= problem.limits.q.low;
  if (
    !hasCounts ||
    length < problem.limits.n.low ||
    instructions.every(({ operation }) => isUpdate(operation))
  )
    return false;
  const magnitudes = new Magnitudes(rules, length);
  const ofValues = hasArray(problem)
    ? limitsOf(problem, 'a', modulus)
    : { low: problem.start, high: problem.start };
  const fits = (instruction: Instruction): boolean =>
    acceptsRange(instruction.operation, instruction, length) &&
    operandNames(instruction.operation).every((name, i) =>
      contains(limitsOf(problem, name, modulus), instruction.operands[i]),
    ) &&
    magnitudes.takeInstruction(instruction);
  return (
    values.every((value) => contains(ofValues, value) && magnitudes.takeValue(value)) &&
    instructions.every(fits)
  );
}
