import { arithmeticOf, integers, updated } from '../numbers/arithmetic.ts';
import { abs, compact, hasTooManyDigits, max, min, within } from '../numbers/integers.ts';
import { capacity, checkFinite, operandOf, storesUnchanged, toNumberType } from '../numbers/number-types.ts';
import type { Affine, Bounds, Num, Result, TagTable, Update, Values } from '../numbers/numeric.ts';
import { profileOf, valueBoundsOf } from '../numbers/values.ts';
import { affineRule, type RangeChange } from '../policies/affine-rule.ts';
import { Calculator } from '../policies/calculator.ts';
import type { Policy } from '../policies/policy.ts';
import { checkIndex, checkRange } from '../range.ts';
import { Refusal } from '../refusal.ts';
import { DONE, type Task, type Work } from '../task.ts';
import { whyUnsuitable } from './needs.ts';
import type {
  NodeState,
  Recorder,
  StructureShape,
  Step,
  Structure,
  StructureDefinition,
} from './structure.ts';
import { convertValues, toPlainArray } from './support/convert-values.ts';
import { TIGHT_MODULUS_LIMIT } from './support/tight-residues.ts';
import { Trace } from './support/trace.ts';

/**
 * How the values are stored, from the fastest to the most general. `tight` is a Float64Array with the policy's fast
 * loop, `packed` is a Float64Array without it, and `boxed` is a plain array that can hold bigints.
 */
const STORAGES = ['tight', 'packed', 'boxed'] as const;
type Storage = (typeof STORAGES)[number];

/** How many values are processed between two pauses. One step of an lcm can be 1,000 times slower than one of a sum. */
const SLICES = { tight: 16_384, usual: 1024, slow: 32 };

/** A step of a trace, with its aggregates as answers. */
export type NumericStep = Step<Result, Affine>;

/** Receives the steps of an update once it is complete, and whether the policy could have taken it lazily. */
export type OnTrace = (steps: NumericStep[], canBeLazy: boolean) => void;

/**
 * Wraps any structure for one number type. It checks every argument, and tracks how large the values can be. Before an
 * update could round a value, it moves the values to a more general storage. That rebuilds the structure, and happens
 * at most twice.
 */
export class NumericStructure {
  readonly definition: StructureDefinition;
  readonly calculator: Calculator;
  readonly length: number;
  readonly #blockSize: number | undefined;
  readonly #capacity: Bounds;
  /** Every value is within these bounds. They are undefined if no result of the arithmetic can outgrow the storage. */
  #bounds: Bounds | undefined;
  /** No lazy tag has a factor with a larger magnitude than this. */
  #maxTagFactor: Num = 1;
  #storage!: Storage;
  #inner!: Structure<Num, unknown, RangeChange>;

  private constructor(
    definition: StructureDefinition,
    calculator: Calculator,
    length: number,
    blockSize?: number,
  ) {
    this.definition = definition;
    this.calculator = calculator;
    this.length = length;
    this.#blockSize = blockSize;
    this.#capacity = capacity(calculator.numbers);
  }

  /**
   * Builds a structure on a copy of the values. The given array must never change, since its profile is cached. With
   * `inPlace`, the structure may keep and change that array, so the caller must not use it again.
   */
  static *build(
    values: Values,
    definition: StructureDefinition,
    calculator: Calculator,
    blockSize?: number,
    { inPlace = false } = {},
  ): Task<NumericStructure> {
    const { numbers, math } = calculator;
    const problem = whyUnsuitable(definition, calculator, values.length);
    if (problem) throw new Refusal(problem);
    const self = new NumericStructure(definition, calculator, values.length, blockSize);
    const fits = storesUnchanged(values, numbers);
    let stored = values;
    if (!fits) stored = yield* convertValues(values, (value) => toNumberType(value, numbers));
    else if (!inPlace) stored = values.slice();
    const wraps =
      calculator.definition.domain === 'ring' && (numbers.type !== 'exact' || numbers.modulus !== undefined);
    if (math.exact && !wraps) self.#bounds = includingOne(fits ? profileOf(values) : valueBoundsOf(stored));
    yield* self.#rebuild(stored);
    return self;
  }

  get shape(): StructureShape {
    return this.#inner.shape;
  }

  /** Moves to the most general storage now. A later move would rebuild the structure, which removes every lazy tag. */
  makeRoomForAnyValue(): Work {
    return this.#makeRoom(this.#capacity);
  }

  query(first: number, last: number): Result {
    checkRange(first, last, this.length);
    return this.calculator.answer(this.#inner.query(first, last));
  }

  /** The steps of `query`, each with the result so far. */
  traceQuery(first: number, last: number): (NumericStep & { running: Result })[] {
    checkRange(first, last, this.length);
    const { policy } = this.calculator;
    const trace = new Trace(this.#inner);
    this.#inner.query(first, last, trace);
    let running = policy.identity();
    return trace.finish().map((step) => {
      if (step.kind === 'read') running = policy.combine(running, step.value);
      if (step.kind === 'subtract') running = policy.subtract?.(running, step.value);
      return { ...this.#stepWithAnswers(step), running: this.calculator.answer(running) };
    });
  }

  update(index: number, value: Num): Work {
    checkIndex(index, this.length);
    // A safe integer within the bounds is one that the number type stores as it is.
    const bounds = this.#bounds;
    if (bounds && Number.isSafeInteger(value) && bounds.low <= value && value <= bounds.high)
      return this.#inner.update(index, value);
    return this.#set(index, toNumberType(value, this.calculator.numbers));
  }

  /** If `multiply` is 0, it assigns `add`, even to a value that is an infinity. */
  *updateRange(first: number, last: number, affine: Affine, onTrace?: OnTrace): Work {
    checkRange(first, last, this.length);
    const change = yield* this.#prepare(first, last, affine);
    yield* this.#traced((trace) => this.#inner.updateRange(first, last, change, trace), onTrace, change);
  }

  /** Applies an update in the form that the user writes. */
  apply(update: Update, onTrace?: OnTrace): Work {
    const { first, last, operator } = update;
    const { numbers, math } = this.calculator;
    checkRange(first, last, this.length);
    const operand = operandOf(update, numbers);
    if (first === last) {
      const value = updated(arithmeticOf(numbers), this.values(first, last)[0], { ...update, operand });
      return this.#set(first, Number.isNaN(value) ? value : toNumberType(value, numbers), onTrace);
    }
    if (update.table) return this.#applyTable(update, update.table, onTrace);
    if (operator === '*=' && operand === 0 && !math.exact) {
      const change = { multiply: 0, add: 0, each: (value: Num): Num => math.multiply(value, 0) };
      return this.#traced((trace) => this.#inner.updateRange(first, last, change, trace), onTrace);
    }
    const [multiply, add] = {
      '=': [0, update.operand],
      '+=': [1, update.operand],
      '*=': [update.operand, 0],
    }[operator];
    return this.updateRange(first, last, { multiply, add }, onTrace);
  }

  values(first: number, last: number): Values {
    checkRange(first, last, this.length);
    return this.#inner.values(first, last) as Values;
  }

  node(level: number, position: number): NodeState<Result, Affine> {
    return this.#nodeWithAnswer(this.#inner.node(level, position));
  }

  #nodeWithAnswer({ aggregate, tag }: NodeState<unknown, RangeChange>): NodeState<Result, Affine> {
    return { aggregate: this.calculator.answer(aggregate), tag };
  }

  #stepWithAnswers(step: Step<unknown, RangeChange>): NumericStep {
    const changes = step.changes.map(({ before, after, ...node }) => ({
      ...node,
      before: this.#nodeWithAnswer(before),
      after: this.#nodeWithAnswer(after),
    }));
    return {
      ...step,
      changes,
      value: step.value === undefined ? undefined : this.calculator.answer(step.value),
    };
  }

  *#traced(
    operation: (trace?: Recorder<unknown, RangeChange>) => Work,
    onTrace: OnTrace | undefined,
    change?: RangeChange,
  ): Work {
    const trace = onTrace && new Trace(this.#inner);
    yield* operation(trace);
    if (!trace) return;
    const { policy, math } = this.calculator;
    const canBeLazy = change !== undefined && affineRule(policy, math).onBlocks(change, 2) !== undefined;
    onTrace(
      trace.finish().map((step) => this.#stepWithAnswers(step)),
      canBeLazy,
    );
  }

  *#applyTable(update: Update, { name }: TagTable, onTrace: OnTrace | undefined): Work {
    const each = (value: Num): Num => updated(arithmeticOf(this.calculator.numbers), value, update);
    const change = { multiply: 0, add: 0, tagName: name, each };
    yield* this.makeRoomForAnyValue();
    yield* this.#traced(
      (trace) => this.#inner.updateRange(update.first, update.last, change, trace),
      onTrace,
      change,
    );
  }

  #set(index: number, value: Num, onTrace?: OnTrace): Work {
    const bounds = this.#bounds;
    const fits = !bounds || (bounds.low <= value && value <= bounds.high);
    return fits && !onTrace ? this.#inner.update(index, value) : this.#setSlowly(index, value, onTrace);
  }

  *#setSlowly(index: number, value: Num, onTrace: OnTrace | undefined): Work {
    yield* this.#makeRoom({ low: value, high: value });
    yield* this.#traced((trace) => this.#inner.update(index, value, trace), onTrace);
  }

  /** Checks a change, and moves to a storage that can hold its results. */
  *#prepare(first: number, last: number, affine: Affine): Task<RangeChange> {
    const { numbers } = this.calculator;
    const change = {
      multiply: toNumberType(affine.multiply, numbers),
      add: toNumberType(affine.add, numbers),
    };
    if (change.multiply !== 0) [change.multiply, change.add].forEach(checkFinite);
    if (!this.#bounds) return change;

    // Reducing a factor first would turn u32's "add -1" into an overflow of every value.
    const unreduced = { multiply: compact(affine.multiply), add: compact(affine.add) };
    // The bounds never shrink and may be too wide, so measure the values before deciding that one overflows.
    if (!within(boundsAfter(this.#bounds, unreduced), this.#capacity)) {
      this.#bounds = includingOne(valueBoundsOf(this.values(0, this.length - 1)));
    }
    const reach = boundsAfter(this.#bounds, unreduced);
    if (within(reach, this.#capacity)) {
      yield* this.#makeRoom(reach);
      if (abs(unreduced.multiply) > 1) yield* this.#limitTagFactor(abs(unreduced.multiply));
      return unreduced;
    }
    const each = (value: Num): Num =>
      toNumberType(integers.affine(value, change.multiply, change.add), numbers);
    yield* this.#makeRoom(valueBoundsOf(yield* convertValues(this.values(first, last), each)));
    return { ...change, each };
  }

  /**
   * Multiplying zeros makes a lazy tag grow while the values stay small. Before its factor can pass the digit limit,
   * this rebuilds the structure, which removes all tags.
   */
  *#limitTagFactor(factor: Num): Work {
    if (hasTooManyDigits(integers.multiply(this.#maxTagFactor, factor)))
      yield* this.#rebuild(this.values(0, this.length - 1), this.#storage);
    this.#maxTagFactor = integers.multiply(this.#maxTagFactor, factor);
  }

  #makeRoom(needed: Bounds): Work {
    if (!this.#bounds || within(needed, this.#bounds)) return DONE;
    this.#bounds = { low: min(this.#bounds.low, needed.low), high: max(this.#bounds.high, needed.high) };
    const needsMove = STORAGES.indexOf(this.#neededStorage()) > STORAGES.indexOf(this.#storage);
    return needsMove ? this.#rebuild(this.values(0, this.length - 1)) : DONE;
  }

  get #magnitude(): Num {
    const { low, high } = this.#bounds ?? this.#capacity;
    return max(abs(low), abs(high));
  }

  #neededStorage(): Storage {
    if (this.calculator.numbers.type === 'f64') return 'packed';
    if (this.#magnitude > Number.MAX_SAFE_INTEGER) return 'boxed';
    return this.calculator.tightFold(this.#magnitude, this.length) ? 'tight' : 'packed';
  }

  *#rebuild(values: Values, storage = this.#neededStorage()): Work {
    const { calculator } = this;
    this.#storage = storage;
    this.#maxTagFactor = 1;
    const fold = this.#storage === 'tight' ? calculator.tightFold(this.#magnitude, this.length) : undefined;
    const rangeRule = affineRule(calculator.policy, calculator.math);
    const policy = { ...calculator.policy, fold, rangeRule } as Policy<Num, unknown, RangeChange>;
    const { growth } = calculator.definition;
    const generalSlice = growth === 'exponential' || growth === 'unknown' ? SLICES.slow : SLICES.usual;
    const stored = this.#storage === 'boxed' ? yield* toPlainArray(values) : values;
    const { tightOperation } = calculator.definition;
    const tight = fold && calculator.math === integers ? tightOperation : undefined;
    const modulus = Number(calculator.numbers.modulus ?? Infinity);
    const tightModulus =
      fold && tightOperation === 'sum' && modulus > 1 && modulus < TIGHT_MODULUS_LIMIT ? modulus : undefined;
    this.#inner = this.definition.create(stored, policy, {
      blockSize: this.#blockSize,
      slice: fold ? SLICES.tight : generalSlice,
      tight,
      tightModulus,
    });
    yield* this.#inner.build();
  }
}

/** Extends the bounds to include 1, so that they grow with the factor of a lazy tag even if every value is 0. */
const includingOne = ({ low, high }: Bounds): Bounds => ({ low: min(low, 1), high: max(high, 1) });

function boundsAfter({ low, high }: Bounds, { multiply, add }: Affine): Bounds {
  const [a, b] = [integers.affine(low, multiply, add), integers.affine(high, multiply, add)];
  return { low: min(a, b), high: max(a, b) };
}
