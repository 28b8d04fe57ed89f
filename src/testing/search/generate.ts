/** Makes a valid input from a plan. */
import { MAX_SIZE } from '../../core/limits.ts';
import { add, compact } from '../../core/numbers/integers.ts';
import type { Bounds, Num } from '../../core/numbers/numeric.ts';
import { affineRule } from '../../core/policies/affine-rule.ts';
import { Calculator } from '../../core/policies/calculator.ts';
import { policyNamed } from '../../core/policies/registry.ts';
import type { Random } from '../../core/random.ts';
import { type Range, sizeOf } from '../../core/range.ts';
import { Refusal } from '../../core/refusal.ts';
import type { Task } from '../../core/task.ts';
import {
  changeOf,
  hasArray,
  hasOneCount,
  isUpdate,
  nearestAcceptedRange,
  operandNames,
  policiesIn,
} from '../problem/operations.ts';
import type { Case, Instruction, Operation, Problem, Test } from '../problem/problem.ts';
import type { Plan, Style } from './schedule.ts';
import { clamp, limitsOf, Magnitudes, type Rules } from './validity.ts';

/** How many values or operations are made between two yields. */
const SLICE = 4096;
/** A small value is at most this far from 0, or from the limit that is nearest to 0. */
const SMALLEST_SPREAD = 9;
/** Limits under a modulus can be too large for a double. */
const MAX_BITS = 96;
const MODULI = [998_244_353, 1_000_000_007, 10_007, 571_373, 97];
/** How many values the updates that cannot be lazy may write in all. After that they get short ranges. */
const MAX_SLOW_WRITES = 2_000_000;
/** Under any other policy, a lazy tag on a large node is slow for our own trees. */
const QUICK_POLICIES = new Set(['sum', 'min', 'max']);
/** Where tags are slow, the operations after this many stay in a short window, which moves now and then. */
const MAX_WIDE_OPERATIONS = 10_000;
const WINDOW = 32;

export function* generate(rules: Rules, plan: Plan, random: Random): Task<Test> {
  const { limits } = rules.problem;
  const [ofLength, ofOperations] = [limits.n, limits.q ?? limits.n];
  const roomFor = ({ low, high }: Bounds): number => Math.floor(Number(high) / Number(low));
  const wanted = Math.min(plan.cases ?? 1, roomFor(ofLength), roomFor(ofOperations));
  const cases = Number(clamp(wanted, limits.t ?? { low: 1, high: 1 }));
  if (cases > Math.min(roomFor(ofLength), roomFor(ofOperations))) {
    throw new Refusal(
      `The limits of n and q apply to the total of all cases, and they are too low for ${cases} cases. Raise them, or allow fewer cases.`,
    );
  }
  const share = (size: number, { low, high }: Bounds): number =>
    Number(clamp(size, { low, high: Math.floor(Number(high) / cases) }));
  const test: Case[] = [];
  for (let i = 0; i < cases; i++) {
    // Later cases are shorter or longer than the first, which shows what a program forgot to reset.
    const length = share(
      i === 0 ? plan.length : 1 + random.below(2 * Math.min(plan.length, MAX_SIZE)),
      ofLength,
    );
    const operations = hasOneCount(rules.problem) ? length : share(plan.operations, ofOperations);
    test.push(yield* new CaseMaker(rules, length, operations, plan.style, random).make());
  }
  return test;
}

class CaseMaker {
  readonly #rules: Rules;
  readonly #length: number;
  readonly #count: number;
  readonly #style: Style;
  readonly #random: Random;
  readonly #modulus: bigint | undefined;
  readonly #magnitudes: Magnitudes;
  /** The updates that cannot be lazy. */
  readonly #slow: ReadonlySet<Operation>;
  /** The part of the array from which the next ranges are chosen. */
  #window: Range;
  #previous: Range;
  #slowWrites = 0;

  constructor(rules: Rules, length: number, count: number, style: Style, random: Random) {
    const { modulus, limits, operations } = rules.problem;
    this.#rules = rules;
    this.#length = length;
    this.#count = count;
    this.#style = style;
    this.#random = random;
    this.#modulus = modulus === 'p' ? BigInt(clamp(random.pick(MODULI), limits.p)) : modulus;
    this.#magnitudes = new Magnitudes(rules, length);
    this.#slow = new Set(operations.filter((operation) => !isLazy(operation, rules.problem)));
    this.#previous = this.#window = { first: 0, last: length - 1 };
  }

  *make(): Task<Case> {
    const { problem } = this.#rules;
    const values = yield* this.#values();
    const makers = problem.operations.map((operation) => ({
      operation,
      make: this.#instructionMaker(operation),
    }));
    const queries = makers.filter(({ operation }) => !isUpdate(operation));
    // Some tests have many updates in a row, because a query between two updates pushes the lazy tags down.
    const updates = makers.filter(({ operation }) => isUpdate(operation));
    const choices = this.#random.below(2) === 0 ? makers : [...makers, ...updates, ...updates];
    const instructions: Instruction[] = [];
    const hasSlowTags =
      updates.some(({ operation }) => 'from' in operation.place) &&
      policiesIn(problem).some((name) => !QUICK_POLICIES.has(name));
    for (let i = 0; i < this.#count; i++) {
      if (hasSlowTags && i >= MAX_WIDE_OPERATIONS && i % SLICE === 0) this.#moveWindow();
      const isFirstOrLast = i === this.#count - 1 || (i === 0 && this.#random.below(2) === 0);
      const wanted = this.#random.pick(isFirstOrLast ? queries : choices).make();
      const isAllowed = this.#takeSlowWrites(wanted) && this.#magnitudes.takeInstruction(wanted);
      instructions.push(isAllowed ? wanted : this.#random.pick(queries).make());
      if (i % SLICE === 0) yield i / this.#count;
    }
    return { values, instructions, modulus: this.#modulus };
  }

  *#values(): Task<Num[]> {
    const { problem } = this.#rules;
    const limits = hasArray(problem)
      ? this.#limits('a', this.#length)
      : { low: problem.start, high: problem.start };
    const draw = this.#valueMaker(limits);
    const values: Num[] = [];
    for (let i = 0; i < this.#length; i++) {
      const taken = [draw(), clamp(1, limits)].find((value) => this.#magnitudes.takeValue(value));
      if (taken === undefined) {
        throw new Refusal(
          'With these limits, the sum or the product of the values could overflow in a correct program. Lower the limits in the problem file.',
        );
      }
      values.push(taken);
      if (i % SLICE === 0) yield 0;
    }
    if (this.#style !== 'sorted') return values;
    const order = this.#random.pick([1, -1]);
    return values.toSorted((a, b) => order * (Number(a) - Number(b)));
  }

  /** The limits of a variable, narrowed so that `uses` values of that size take at most half of the largest sum. */
  #limits(name: string, uses: number): Bounds {
    const limits = limitsOf(this.#rules.problem, name, this.#modulus);
    if (this.#modulus !== undefined) return limits;
    const most = compact(Math.floor(this.#rules.largestSum / 2 / uses));
    return { low: clamp(-most, limits), high: clamp(most, limits) };
  }

  #valueMaker(limits: Bounds): () => Num {
    const random = this.#random;
    const { low, high } = limits;
    const centre = clamp(0, limits);
    const upTo = (spread: Num): Num =>
      random.within({ low: clamp(add(centre, -spread), limits), high: clamp(add(centre, spread), limits) });
    const bits = Math.min(Math.log2(Number(high) - Number(low) + 1), MAX_BITS);
    const same = upTo(SMALLEST_SPREAD);
    const valueMakers: Record<Style, () => Num> = {
      small: () => upTo(SMALLEST_SPREAD),
      equal: () => (random.below(8) === 0 ? upTo(SMALLEST_SPREAD) : same),
      highest: () => clamp(add(high, -random.below(2)), limits),
      lowest: () => clamp(add(low, random.below(2)), limits),
      extreme: () => random.pick([low, high, centre]),
      random: () => random.within(limits),
      sorted: () => random.within(limits),
      'any-size': () => upTo(compact(2 ** random.below(bits + 1))),
      divisors: () =>
        clamp(random.pick([2, 4, 8]) * random.pick([1, 3, 9]) * random.pick([1, 1, 5, 7]), limits),
    };
    return valueMakers[this.#style];
  }

  #instructionMaker(operation: Operation): () => Instruction {
    const { effect, place } = operation;
    const adds = effect.kind === 'affine' || (effect.kind === 'update' && /^[-+]/.test(effect.operator));
    const uses = adds ? this.#count * ('index' in place ? 1 : this.#length) : this.#length;
    const valueMakers = operandNames(operation).map((name) => this.#valueMaker(this.#limits(name, uses)));
    return () => {
      const range = nearestAcceptedRange(operation, this.#range(), this.#length);
      const isTooSlow = this.#slow.has(operation) && this.#slowWrites + sizeOf(range) > MAX_SLOW_WRITES;
      const { first, last } = isTooSlow ? shortest(operation, range) : range;
      return { operation, first, last, operands: valueMakers.map((draw) => draw()) };
    };
  }

  /** Counts the values that a slow update writes. Returns false if too many have been written already. */
  #takeSlowWrites(instruction: Instruction): boolean {
    const size = sizeOf(instruction);
    if (size === 1 || !this.#slow.has(instruction.operation)) return true;
    return (this.#slowWrites += size) - size < MAX_SLOW_WRITES;
  }

  #moveWindow(): void {
    const first = this.#random.below(this.#length);
    this.#previous = this.#window = { first, last: Math.min(first + WINDOW, this.#length) - 1 };
  }

  /** Returns a random range, which is often inside the previous range or overlaps it. */
  #range(): Range {
    const random = this.#random;
    const { first, last } = this.#previous;
    const { first: start, last: end } = this.#window;
    const anywhere = (): number => start + random.below(end - start + 1);
    const inside = (): number => first + random.below(last - first + 1);
    const kind = random.below(12);
    const a = kind < 3 ? inside() : kind === 3 || kind === 4 ? start : anywhere();
    const b = [inside, inside, anywhere, () => end, anywhere, () => end, () => a][kind]?.() ?? anywhere();
    return (this.#previous = { first: Math.min(a, b), last: Math.max(a, b) });
  }
}

/** The shortest range near `range` that the operation can be applied to. */
function shortest({ place }: Operation, { first, last }: Range): Range {
  return 'from' in place && place.to === 'end'
    ? { first: place.from === 'start' ? 0 : last, last }
    : { first, last: first };
}

/** Whether our own trees can apply an operation without writing each value. If not, a large test takes minutes. */
function isLazy(operation: Operation, problem: Problem): boolean {
  const operands = operandNames(operation).map((name) => (problem.limits[name].low < 0 ? -2 : 2));
  const change = changeOf({ operation, first: 0, last: 0, operands }, () => 0);
  if (!change || 'index' in operation.place || problem.reference !== undefined) return true;
  return policiesIn(problem).every((name) => {
    const { policy, math } = new Calculator(policyNamed(name), { type: 'exact' });
    return affineRule(policy, math).onBlocks(change, 2) !== undefined;
  });
}
