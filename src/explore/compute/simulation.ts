import { Budget } from '../../core/budget.ts';
import { MAX_VALUE_BYTES, TOO_LARGE } from '../../core/limits.ts';
import { EditedValues } from '../../core/numbers/edited-values.ts';
import { operandOf, WIDTHS } from '../../core/numbers/number-types.ts';
import type { Num, Numbers, Result, Update, Values } from '../../core/numbers/numeric.ts';
import { Calculator } from '../../core/policies/calculator.ts';
import type { PolicyDefinition } from '../../core/policies/definition.ts';
import { foldValues, lifted } from '../../core/policies/fold.ts';
import { type Range, sizeOf } from '../../core/range.ts';
import { attemptTask } from '../../core/refusal.ts';
import { type NumericStep, NumericStructure, type OnTrace } from '../../core/structures/numeric-structure.ts';
import { sqrt } from '../../core/structures/sqrt.ts';
import { Blocks } from '../../core/structures/support/blocks.ts';
import type { Task } from '../../core/task.ts';
import { sameUpdate } from '../state/history.ts';
import { sameNumbers } from './numbers.ts';
import type { Setup } from './setup.ts';

/** The stepper can show the old values of an update that changes at most this many. */
const MAX_OLD_VALUES = 10_000;
/**
 * An array up to this length starts in the slower storage that can hold any value. A later change of storage would
 * clear the lazy tags, with no step to show that.
 */
const MAX_LENGTH_IN_SLOW_STORAGE = 20_000;

export interface TracedUpdate {
  readonly steps: readonly NumericStep[];
  readonly canBeLazy: boolean;
  /** The values of the range before the update. Undefined if there are more than `MAX_OLD_VALUES`. */
  readonly before: Values | undefined;
}

export const memoryBudget = (): Budget => new Budget({ bytes: MAX_VALUE_BYTES });

/** A structure on an array, after some updates. For a wrapping type, it also computes the exact answer. */
export class Simulation {
  readonly setup: Setup;
  readonly structure: NumericStructure;
  /** The same values without a structure. Each update is applied here first, to check that there is enough memory. */
  readonly #values: EditedValues;
  readonly #updates: Update[] = [];
  #latest: TracedUpdate = { steps: [], canBeLazy: false, before: undefined };
  /**
   * The same simulation in exact integers. Undefined if the type does not wrap, or if the exact values are too large.
   */
  #exactCopy: Simulation | undefined;
  /** True if an update was started but not finished, so that the structure may be partly changed. */
  #isInterrupted = false;

  private constructor(setup: Setup, structure: NumericStructure) {
    this.setup = setup;
    this.structure = structure;
    this.#values = new EditedValues(setup.original, setup.numbers, memoryBudget());
  }

  /** Reuses and changes `previous` if it only needs more updates. Otherwise it builds a new simulation. */
  static *of(setup: Setup, updates: readonly Update[], previous?: Simulation): Task<Simulation> {
    const self =
      previous && previous.#canBeReusedFor(setup, updates) ? previous : yield* Simulation.#build(setup);
    while (self.#updates.length < updates.length) {
      yield* self.#apply(updates[self.#updates.length], self.#updates.length === updates.length - 1);
      yield self.#updates.length / updates.length;
    }
    const copy = self.#exactCopy;
    if (copy) self.#exactCopy = yield* attemptTask(Simulation.of(copy.setup, updates, copy));
    return self;
  }

  static *#build(setup: Setup): Task<Simulation> {
    const { original, policy, numbers, blockSize } = setup;
    const structure = yield* NumericStructure.build(
      original,
      setup.structure,
      new Calculator(policy, numbers),
      blockSize,
    );
    if (original.length <= MAX_LENGTH_IN_SLOW_STORAGE) yield* structure.makeRoomForAnyValue();
    const self = new Simulation(setup, structure);
    if (WIDTHS[numbers.type])
      self.#exactCopy = yield* attemptTask(
        Simulation.#build({ ...setup, structure: sqrt, numbers: { type: 'exact' } }),
      );
    return self;
  }

  get policy(): PolicyDefinition {
    return this.setup.policy;
  }

  get numbers(): Numbers {
    return this.setup.numbers;
  }

  /** The trace of the last update. */
  get latest(): TracedUpdate {
    return this.#latest;
  }

  /** Whether exactly this many updates have been applied, and all of them have finished. */
  isAfter(updates: number): boolean {
    return !this.#isInterrupted && this.#updates.length === updates;
  }

  /** The answer for an empty range is the identity. */
  query(range: Range): Result {
    const { structure } = this;
    return sizeOf(range) === 0 ? structure.calculator.identity() : structure.query(range.first, range.last);
  }

  /** Returns the answer in exact integers, or undefined if the type does not wrap. */
  exactly(range: Range): Result | undefined {
    if (!WIDTHS[this.numbers.type]) return undefined;
    return this.#exactCopy?.query(range) ?? TOO_LARGE;
  }

  /** Combines the values of the range one by one, without using the nodes or the identity. It takes linear time. */
  scan(range: Range): Result {
    const { calculator } = this.structure;
    const { policy } = calculator;
    const [{ values: start }, ...others] = this.#values.stretches(range);
    const fold = (seed: unknown, values: Values, from: number): unknown =>
      foldValues(policy, seed, values, from, values.length);
    return calculator.answer(
      others.reduce((seed, { values }) => fold(seed, values, 0), fold(lifted(policy, start[0]), start, 1)),
    );
  }

  valueAt(index: number): Num {
    return this.structure.values(index, index)[0];
  }

  #canBeReusedFor(setup: Setup, updates: readonly Update[]): boolean {
    const keys = ['original', 'policy', 'structure', 'blockSize'] as const;
    if (this.#isInterrupted || this.#updates.length > updates.length) return false;
    if (keys.some((key) => setup[key] !== this.setup[key]) || !sameNumbers(setup.numbers, this.numbers))
      return false;
    return this.#updates.every((update, i) => sameUpdate(update, updates[i]));
  }

  *#apply(update: Update, isTraced: boolean): Task<void> {
    operandOf(update, this.numbers);
    this.#isInterrupted = true;
    yield* this.#values.apply(update);
    if (this.numbers.type === 'exact') yield* this.#values.checkMemory();
    const before =
      isTraced && sizeOf(update) <= MAX_OLD_VALUES
        ? this.structure.values(update.first, update.last)
        : undefined;
    const onTrace: OnTrace = (steps, canBeLazy) => (this.#latest = { steps, canBeLazy, before });
    yield* this.structure.apply(update, isTraced ? onTrace : undefined);
    this.#updates.push(update);
    this.#isInterrupted = false;
  }
}

export const blocksOf = ({ setup }: Simulation): Blocks => new Blocks(setup.original.length, setup.blockSize);
