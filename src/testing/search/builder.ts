/** Builds a test one operation at a time, and takes only what a correct program must be able to answer. */
import { OverBudget } from '../../core/budget.ts';
import { compact, max, min } from '../../core/numbers/integers.ts';
import type { Bounds, Num } from '../../core/numbers/numeric.ts';
import type { Task } from '../../core/task.ts';
import { DefinitionError, OperationNotAllowed, type Sequence } from '../../operations/machine.ts';
import { boundsOfOperand } from '../../operations/operand-bounds.ts';
import type { Item } from '../../operations/values.ts';
import { formatInstruction } from '../input.ts';
import { hasOneCount, isUpdate } from '../problem/operations.ts';
import type { TestCase, Instruction, Problem, Test } from '../problem/problem.ts';
import { type Solution, Solver } from '../solver.ts';
import { Magnitudes, type Rules } from './magnitudes.ts';

/** The work of the answers of one test, in the steps of a Budget. It takes about half a second. */
export const STEPS_FOR_A_TEST = 40_000_000;
const STEPS_FOR_AN_OPERATION = STEPS_FOR_A_TEST / 5;

/** A valid test, with its right output. */
export interface Solved {
  readonly test: Test;
  readonly solution: Solution;
}

/** After `broken`, the array is half changed, and the case can take no more operations. */
export type Offered = 'taken' | 'not allowed' | 'too slow' | 'broken';

export const clamp = (value: Num, { low, high }: Bounds): Num => max(low, min(value, high));

export const contains = ({ low, high }: Bounds, value: Num): boolean => low <= value && value <= high;

/** Returns the limits of a variable in a case with this modulus and this n. */
export function limitsOf({ limits }: Problem, name: string, modulus: bigint | undefined, n: number): Bounds {
  const { low, high, isBelowModulus, isAtMostLength } = limits[name];
  const ofModulus = isBelowModulus && modulus !== undefined ? compact(modulus - 1n) : high;
  return { low, high: clamp(min(ofModulus, isAtMostLength ? n : high), { low, high }) };
}

export class TestBuilder {
  readonly solver: Solver;
  readonly #rules: Rules;
  readonly #cases: (TestCase & { instructions: Instruction[] })[] = [];
  #magnitudes!: Magnitudes;
  #isValid = true;

  constructor(rules: Rules) {
    this.#rules = rules;
    this.solver = new Solver(rules.problem, STEPS_FOR_AN_OPERATION);
  }

  /** The array as it is now. Once the answers are given up, it may be out of date. */
  get array(): Sequence {
    return this.solver.machine.array;
  }

  /** Whether so much work is done that even the operations cannot be checked any more. */
  get isExhausted(): boolean {
    return this.solver.spent > 2 * STEPS_FOR_A_TEST;
  }

  /** Returns false if the values are too large together. */
  *startCase(values: readonly Item[], modulus: bigint | undefined): Task<boolean> {
    this.#magnitudes = new Magnitudes(this.#rules, values.length);
    if (!values.every((value) => this.#magnitudes.takeValue(value))) {
      this.#isValid = false;
      return false;
    }
    this.#cases.push({ values, modulus, instructions: [] });
    yield* this.solver.startCase({ values, modulus }, this.#magnitudes);
    this.#reach('start');
    return true;
  }

  /** The numbers that the limits and the conditions allow for one operand, given the numbers before it. */
  boundsOf({ operation: { definition }, numbers }: Instruction, position: number, limits: Bounds): Bounds {
    if (definition.conditions.length === 0) return limits;
    try {
      return this.solver.metered(() =>
        boundsOfOperand(definition, this.solver.machine, numbers, position, limits),
      );
    } catch (error) {
      if (error instanceof OverBudget) return limits;
      throw error;
    }
  }

  /** Adds an operation to the current case, if it is allowed. Its operands must be within their limits. */
  offer(instruction: Instruction): Offered {
    const { solver } = this;
    const { writes } = this.#magnitudes;
    if (solver.spent > STEPS_FOR_A_TEST) solver.isPartial = true;
    try {
      if (!solver.perform(instruction)) return 'not allowed';
    } catch (error) {
      const hasWritten = this.#magnitudes.writes > writes;
      if (error instanceof OperationNotAllowed) return hasWritten ? 'broken' : 'not allowed';
      if (error instanceof OverBudget)
        return hasWritten && solver.needsArray ? 'broken' : this.#tooSlow(hasWritten);
      throw error instanceof DefinitionError ? this.#explained(error, instruction) : error;
    }
    this.#cases[this.#cases.length - 1].instructions.push(instruction);
    return 'taken';
  }

  /** Adds an operation whatever its answer costs. If that is too much, the test has no answers from here on. */
  insist(instruction: Instruction): Offered {
    const offered = this.offer(instruction);
    if (offered !== 'too slow') return offered;
    this.solver.isPartial = true;
    return this.offer(instruction);
  }

  /** `isBroken` says that the last operation that was offered has left the array half changed. */
  endCase(isBroken: boolean): void {
    if (isBroken && this.#rules.problem.moments.end) this.#isValid = false;
    else this.#reach('end');
  }

  /** Undefined if the counts are not within the limits, or a case prints nothing. */
  finish(): Solved | undefined {
    const { problem } = this.#rules;
    const { t = { low: 1, high: 1 }, n, q } = problem.limits;
    const test = this.#cases;
    const total = (count: (each: TestCase) => number): number =>
      test.reduce((sum, each) => sum + count(each), 0);
    const printsAnyway = Object.keys(problem.moments).length > 0;
    const isValidCase = ({ values, instructions }: TestCase): boolean =>
      values.length >= n.low &&
      (hasOneCount(problem) ? instructions.length === values.length : instructions.length >= (q?.low ?? 0)) &&
      (printsAnyway || !instructions.every(({ operation }) => isUpdate(operation)));
    const isValid =
      this.#isValid &&
      contains(t, test.length) &&
      total(({ values }) => values.length) <= n.high &&
      total(({ instructions }) => instructions.length) <= (q ?? n).high &&
      test.every(isValidCase);
    return isValid ? { test, solution: this.solver } : undefined;
  }

  #tooSlow(hasWritten: boolean): Offered {
    if (hasWritten) this.solver.isPartial = true;
    return 'too slow';
  }

  #reach(moment: 'start' | 'end'): void {
    try {
      this.solver.reach(moment);
    } catch (error) {
      if (error instanceof OverBudget) this.solver.isPartial = true;
      else if (error instanceof OperationNotAllowed) this.#isValid = false;
      else throw error;
    }
  }

  #explained({ message, offset, end }: DefinitionError, instruction: Instruction): DefinitionError {
    const line = formatInstruction(this.#rules.problem, instruction);
    return new DefinitionError(
      `${message} This happened for the operation “${line}” with n = ${this.array.length}. If your problem does not allow that, add a condition after “where”.`,
      { start: offset, end },
    );
  }
}
