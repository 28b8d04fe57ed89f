/** Makes a valid test from a plan. */
import { MAX_SIZE } from '../../core/limits.ts';
import { add, compact, min } from '../../core/numbers/integers.ts';
import type { Bounds, Num } from '../../core/numbers/numeric.ts';
import type { Random } from '../../core/random.ts';
import { sizeOf, wholeOf } from '../../core/range.ts';
import { Refusal } from '../../core/refusal.ts';
import type { Task } from '../../core/task.ts';
import { compare, type Item, isList } from '../../operations/values.ts';
import { arrayFormOf, hasOneCount, hasOperations, isUpdate } from '../problem/operations.ts';
import { mainRange, nearestRange, setRange } from '../problem/places.ts';
import type { Instruction, Operation } from '../problem/problem.ts';
import { clamp, limitsOf, type Offered, type Solved, STEPS_FOR_A_TEST, TestBuilder } from './builder.ts';
import { RangeDrawer } from './draw-ranges.ts';
import { drawModulus, ValueDrawer } from './draw-values.ts';
import { Magnitudes, type Rules } from './magnitudes.ts';
import type { TestPlan, Style } from './schedule.ts';
import { ranksOf } from './validity.ts';

/** How many values are made between two yields. */
const SLICE = 4096;
/** An operation is drawn again this often before another one is tried. */
const ATTEMPTS = 8;
/** When the answers take too much work, a range has at most this many values. */
const SHORT_RANGE = 16;
const LONG_ARRAY = 1000;
/** In a plan that repeats updates, they are this share of the operations. */
const REPEATED_SHARE = 0.99;
const STEPS_FOR_REPEATS = 0.7 * STEPS_FOR_A_TEST;
/** In these styles, two values are rarely equal. */
const SPREAD_STYLES: readonly Style[] = ['random', 'any-size', 'rising', 'falling'];

export interface Generated extends Solved {
  /** Whether some ranges were kept short, so that their answers could be computed. */
  readonly hasShortRanges: boolean;
}

export function* generate(rules: Rules, plan: TestPlan, random: Random): Task<Generated> {
  // The conditions or the size of the answers may leave no valid test. Another style then often has one.
  const others = (['small', 'small', 'any-size', 'highest'] as const).map((style) => ({
    ...plan,
    style,
    repeatsUpdates: false,
  }));
  for (const each of [plan, ...others]) {
    const generated = yield* attemptTest(rules, each, random);
    if (generated) return generated;
  }
  throw new Refusal(
    'No valid input was found for this problem. Check that its limits and its conditions allow an input with n = 1, or raise the lower limit of n.',
  );
}

function* attemptTest(rules: Rules, plan: TestPlan, random: Random): Task<Generated | undefined> {
  const { problem } = rules;
  const { limits } = problem;
  const [ofLength, ofOperations] = [lengthsOf(rules), limits.q ?? limits.n];
  const roomFor = ({ low, high }: Bounds): number => Math.floor(Number(high) / Number(low));
  const room = Math.min(roomFor(ofLength), roomFor(ofOperations));
  const cases = Number(clamp(Math.min(plan.cases ?? 1, room), limits.t ?? { low: 1, high: 1 }));
  if (cases > room) {
    throw new Refusal(
      `The limits of n and q apply to the total of all cases, and they are too low for ${cases} cases. Raise them, or allow fewer cases.`,
    );
  }
  const share = (size: number, { low, high }: Bounds): number =>
    Number(clamp(size, { low, high: Math.floor(Number(high) / cases) }));
  const builder = new TestBuilder(rules);
  let hasShortRanges = false;
  for (let i = 0; i < cases; i++) {
    // Later cases are shorter or longer than the first, which shows what a program forgot to reset.
    const length = share(
      i === 0 ? plan.length : 1 + random.below(2 * Math.min(plan.length, MAX_SIZE)),
      ofLength,
    );
    let operations = hasOperations(problem) ? share(plan.operations, ofOperations) : 0;
    if (hasOneCount(problem)) operations = length;
    const maker = new CaseMaker(rules, builder, { ...plan, length, operations }, random);
    yield* maker.make();
    hasShortRanges ||= maker.hasShortRanges;
  }
  const solved = builder.finish();
  return solved && { ...solved, hasShortRanges };
}

/** An array of distinct values cannot be longer than their limits allow. */
function lengthsOf({ problem: { limits, distinct } }: Rules): Bounds {
  const { n, a } = limits;
  return distinct && a ? { ...n, high: clamp(add(add(a.high, -a.low), 1), n) } : n;
}

interface AddOptions {
  /** Whether the case has used more than its share of the work so far. Slow operations then get short ranges. */
  readonly isBehind?: boolean;
  readonly mayEmptyArray?: boolean;
  /** Whether the operation is on the whole array, and not on a drawn range. */
  readonly takesWholeArray: boolean;
}

class CaseMaker {
  hasShortRanges = false;
  readonly #rules: Rules;
  readonly #builder: TestBuilder;
  readonly #plan: TestPlan;
  readonly #random: Random;
  readonly #modulus: bigint | undefined;
  readonly #values: ValueDrawer;
  readonly #ranges: RangeDrawer;
  /** For each operation, the limits of its operands, and the longest range whose answer is not too slow. */
  readonly #facts: ReadonlyMap<Operation, { readonly limits: Bounds[]; longest: number }>;

  constructor(rules: Rules, builder: TestBuilder, plan: TestPlan, random: Random) {
    const { problem } = rules;
    this.#rules = rules;
    this.#builder = builder;
    this.#plan = plan;
    this.#random = random;
    this.#modulus = problem.modulus === 'p' ? drawModulus(problem.limits.p, random) : problem.modulus;
    this.#values = new ValueDrawer(random, this.#modulus);
    this.#ranges = new RangeDrawer(random, problem);
    const factsOf = ({
      definition: { operands, inputs, grows },
    }: Operation): { limits: Bounds[]; longest: number } => {
      const uses = grows ? plan.operations * (grows === 'index' ? 1 : plan.length) : plan.length;
      return {
        limits: operands.map((position) => this.#limits(inputs[position].name, uses)),
        longest: Infinity,
      };
    };
    this.#facts = new Map(problem.operations.map((operation) => [operation, factsOf(operation)]));
  }

  *make(): Task<void> {
    const builder = this.#builder;
    if (!(yield* builder.startCase(yield* this.#array(), this.#modulus))) return;
    const repeated = this.#plan.repeatsUpdates ? yield* this.#repeatUpdates() : 0;
    builder.endCase(repeated === 'broken' || (yield* this.#addOperations(repeated)) === 'broken');
  }

  /** Gives each growing update one run, until it is refused or takes too much work. Returns how many were added. */
  *#repeatUpdates(): Task<number | 'broken'> {
    const { solver } = this.#builder;
    const growing = this.#rules.problem.operations.filter(({ definition }) => definition.grows);
    let added = 0;
    for (const [i, operation] of growing.entries()) {
      const share = (i + 1) / growing.length;
      const end = Math.floor(share * REPEATED_SHARE * this.#plan.operations);
      for (; added < end && solver.spent < share * STEPS_FOR_REPEATS; added++) {
        const offered = this.#add(operation, { takesWholeArray: true });
        if (offered === 'broken') return offered;
        if (offered !== 'taken') break;
        if (solver.isTimeToPause()) yield added / this.#plan.operations;
      }
    }
    return added;
  }

  /** Adds operations of all kinds after the `repeated` ones. Returns what became of the last one. */
  *#addOperations(repeated: number): Task<Offered> {
    const [builder, random, { problem }] = [this.#builder, this.#random, this.#rules];
    const { operations } = problem;
    const queries = operations.filter((operation) => !isUpdate(operation));
    // Some tests have many updates in a row, because a query between two updates pushes the lazy tags down.
    const updates = operations.filter(isUpdate);
    const usual = random.below(2) === 0 ? operations : [...operations, ...updates, ...updates];
    // An update can repair a wrong build, and a long array has few tests that could start with a query by chance.
    const opening = this.#plan.length > LONG_ARRAY && repeated === 0 ? queries : [];
    const planned = this.#plan.operations;
    const fewest = (hasOneCount(problem) ? planned : Number(problem.limits.q?.low ?? 0)) - repeated;
    const total = repeated > 0 ? Math.max(planned - Math.floor(REPEATED_SHARE * planned), fewest) : planned;
    // Updates soon destroy the order of a sorted array.
    const isSorted = opening.length > 0 && (this.#plan.style === 'rising' || this.#plan.style === 'falling');
    let onlyQueries = total;
    if (repeated === 0) onlyQueries = isSorted ? total / 2 : random.below(2);
    const substitutes = [...queries, ...updates];
    const spentBefore = builder.solver.spent;
    let offered: Offered = 'taken';
    for (let i = 0; i < total && offered === 'taken' && (i < fewest || !builder.isExhausted); i++) {
      const needsQuery = queries.length > 0 && (i < onlyQueries || i === total - 1);
      // Long ranges get an even share of the work, so that the last operations have some too.
      const share = (STEPS_FOR_A_TEST - spentBefore) * (0.1 + (0.4 * i) / total);
      const isBehind = builder.solver.spent - spentBefore > share;
      const options = { isBehind, mayEmptyArray: i === total - 1, takesWholeArray: i < opening.length };
      offered = this.#add(opening.at(i) ?? random.pick(needsQuery ? queries : usual), options);
      for (const other of substitutes) {
        if (offered === 'taken' || offered === 'broken') break;
        offered = this.#add(other, { ...options, mayEmptyArray: true });
      }
      if (builder.solver.isTimeToPause()) yield i / total;
    }
    return offered;
  }

  /** Draws the operation until it is allowed. Later attempts have smaller numbers and shorter ranges. */
  #add(operation: Operation, { isBehind, mayEmptyArray, takesWholeArray }: AddOptions): Offered {
    const builder = this.#builder;
    const { length } = builder.array;
    const facts = this.#facts.get(operation) ?? { limits: [], longest: 0 };
    const mayErase =
      operation.definition.resizes && !operation.definition.places.some(({ reachesEnd }) => reachesEnd);
    if (mayErase && length === 1 && !mayEmptyArray) return 'not allowed';
    const { writes, hasFastUpdate } = operation.definition;
    const isLazy = hasFastUpdate && builder.array.change !== undefined;
    // Without answers, only the updates that keep the array up to date still take work.
    const takesWork =
      (!this.#plan.hasLongRanges && !builder.solver.isPartial) ||
      (writes && builder.solver.needsArray && !isLazy);
    let offered: Offered = 'not allowed';
    for (let attempt = 0; attempt < ATTEMPTS && offered !== 'taken' && offered !== 'broken'; attempt++) {
      const affordable = takesWork ? Math.min(facts.longest, isBehind ? SHORT_RANGE : Infinity) : Infinity;
      const longest = attempt < ATTEMPTS / 2 ? affordable : Math.min(affordable, SHORT_RANGE);
      const laterStyle = attempt % 2 === 0 ? 'any-size' : 'small';
      const style = attempt < 2 ? this.#plan.style : laterStyle;
      const instruction = this.#instruction(operation, facts.limits, style, longest, takesWholeArray);
      if (!instruction) continue;
      const size = sizeOf(mainRange(instruction, length, this.#rules.problem));
      const canBeShorter = takesWork && size > SHORT_RANGE && operation.definition.places.length > 0;
      offered = canBeShorter ? builder.offer(instruction) : builder.insist(instruction);
      if (offered === 'too slow') facts.longest = Math.ceil(Math.sqrt(size * SHORT_RANGE));
      this.hasShortRanges ||= affordable < length;
    }
    return offered;
  }

  /** Returns undefined if the conditions leave no number for an operand. */
  #instruction(
    operation: Operation,
    limits: readonly Bounds[],
    style: Style,
    longest: number,
    takesWholeArray: boolean,
  ): Instruction | undefined {
    const { places, operands } = operation.definition;
    const [{ array }, random, { problem }] = [this.#builder, this.#random, this.#rules];
    const instruction = { operation, numbers: [] as Num[] };
    if (array.length === 0 && places.some(({ reachesEnd }) => !reachesEnd)) return undefined;
    for (const place of places) {
      const isReversed = problem.endsInAnyOrder && random.below(3) === 0;
      const range =
        takesWholeArray && longest >= array.length
          ? nearestRange(wholeOf(array), place, array.length, problem)
          : this.#ranges.draw(place, array.length, longest);
      setRange(place, instruction.numbers, range, isReversed);
    }
    const known = (): Num => {
      const range = mainRange(instruction, array.length, problem);
      const index = Math.min(range.first + random.below(sizeOf(range)), array.length - 1);
      return index < 0 ? 0 : numberIn(array.read({ first: index, last: index })[0]);
    };
    for (const [i, position] of operands.entries()) {
      const bounds = this.#builder.boundsOf(instruction, position, limits[i]);
      if (bounds.low > bounds.high) return undefined;
      // An operand that is compared with the values matters most when it equals one of them.
      const isMixed = SPREAD_STYLES.includes(style) && random.below(4) === 0;
      instruction.numbers[position] = this.#values.draw(isMixed ? 'mixed' : style, bounds, known);
    }
    return instruction;
  }

  *#array(): Task<Item[]> {
    const { problem } = this.#rules;
    const [{ length, style }, random, form] = [this.#plan, this.#random, arrayFormOf(problem)];
    const { permutationFrom, start } = problem;
    const fixed = permutationFrom === undefined ? { low: start, high: start } : { low: 1, high: 10 * length };
    const limits = problem.limits.a ? this.#limits('a', length) : fixed;
    const magnitudes = new Magnitudes(this.#rules, length);
    let values: Item[] = [];
    const known = (): Num => numberIn(values[random.below(values.length)] ?? 0);
    const draw = (): Num => this.#values.draw(style, limits, known);
    for (let i = 0; i < length; i++) {
      const drawn = form === 'pairs' ? [draw(), draw()] : draw();
      const least = form === 'pairs' ? [clamp(1, limits), clamp(1, limits)] : clamp(1, limits);
      const taken = [drawn, least].find((value) => magnitudes.takeValue(value));
      if (taken === undefined) {
        throw new Refusal(
          'With these limits, the sum or the product of the values could overflow in a correct program. Lower the limits in the problem file.',
        );
      }
      values.push(taken);
      if (values.length % SLICE === 0) yield 0;
    }
    if (style === 'rising' || style === 'falling' || problem.sorted) values = values.toSorted(compare);
    // Values that are drawn from a wide range still repeat a few times, and some bugs need n different ones.
    const isSpread =
      style === 'rising' &&
      length > LONG_ARRAY &&
      form !== 'pairs' &&
      Number(limits.high) - Number(limits.low) > length;
    if (style === 'falling' && !problem.sorted) values = values.toReversed();
    if (permutationFrom !== undefined) return ranksOf(values, permutationFrom);
    return problem.distinct || isSpread ? distinctLike(values as Num[], limits) : values;
  }

  /** The limits of a variable, narrowed so that `uses` values of that size take at most half of the largest sum. */
  #limits(name: string, uses: number): Bounds {
    const limits = limitsOf(this.#rules.problem, name, this.#modulus, this.#plan.length);
    if (this.#modulus !== undefined) return limits;
    const most = compact(Math.floor(this.#rules.largestSum / 2 / uses));
    return { low: clamp(-most, limits), high: clamp(most, limits) };
  }
}

const numberIn = (item: Item): Num => (isList(item) ? item[0] : item);

/** Returns distinct values in the same order, each as near to its old value as the limits allow. */
function distinctLike(values: readonly Num[], { high }: Bounds): Num[] {
  const sorted = values.toSorted(compare);
  for (let i = 1; i < sorted.length; i++) if (sorted[i] <= sorted[i - 1]) sorted[i] = add(sorted[i - 1], 1);
  return ranksOf(values, 0).map((rank) =>
    min(sorted[Number(rank)], add(high, Number(rank) + 1 - values.length)),
  );
}
