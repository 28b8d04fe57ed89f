/** The user's values after their updates, with no structure on top. */
import { Budget } from '../budget.ts';
import { overlap, pieces, type Range, sizeOf, wholeOf } from '../range.ts';
import type { Task } from '../task.ts';
import { arithmeticOf, integers, updated } from './arithmetic.ts';
import { abs, compact, hasTooManyDigits, max } from './integers.ts';
import { operandOf, storesUnchanged, toNumberType } from './number-types.ts';
import type { Arithmetic, Num, Numbers, Update, Values } from './numeric.ts';
import { bytesOf, mapValues, measure, pack, profileOf } from './values.ts';

const PAGE_SIZE = 1024;

/** The number type of the user's own values. They stay exact, whichever number type is shown. */
export const AS_WRITTEN: Numbers = { type: 'exact', mixed: true };

/** Consecutive values, which must not be changed. */
export interface Stretch extends Range {
  /** `values[0]` is the value at `first`. */
  readonly values: Values;
  /** The largest magnitude among them is at most this. */
  readonly magnitude: Num;
}

interface Page {
  readonly values: Values;
  readonly magnitude: Num;
  /** How many of the updates have been applied to this page. */
  readonly applied: number;
  /** The memory that the page takes. It is 0 while the page shares the memory of the original array. */
  readonly bytes: number;
}

/** The work of one operation on a value of this size, in the steps of a Budget. */
export const stepsFor = (magnitude: Num): number => (typeof magnitude === 'number' ? 2 : bytesOf(magnitude));

/**
 * An array and a list of updates, computed in one number type. An update is only recorded at first, and is applied to a
 * page of values when that page is read. So reading a short range is quick, even after large updates.
 */
export class EditedValues {
  readonly length: number;
  readonly numbers: Numbers;
  readonly #original: Values;
  readonly #math: Arithmetic;
  readonly #budget: Budget;
  readonly #updates: Update[] = [];
  readonly #pages = new Map<number, Page>();
  /** Whether the number type stores every original value as it is. */
  readonly #needsNoConversion: boolean;
  #magnitude: Num;

  /** Refuses values that the number type cannot hold. `original` is never changed. */
  constructor(original: Values, numbers: Numbers, budget: Budget) {
    this.length = original.length;
    this.numbers = numbers;
    this.#original = original;
    this.#math = arithmeticOf(numbers);
    this.#budget = budget;
    const profile = profileOf(original);
    this.#needsNoConversion = storesUnchanged(original, numbers);
    this.#magnitude = roundedUp(profile.magnitude);
    if (profile.firstNonInteger !== undefined) toNumberType(profile.firstNonInteger, numbers);
  }

  /** In exact numbers, no value has had a larger magnitude than this, apart from infinities. */
  get magnitude(): Num {
    return this.#magnitude;
  }

  /** Applies the updates that are new. The list must start with the updates that were already applied. */
  *catchUp(updates: readonly Update[]): Task<this> {
    while (this.#updates.length < updates.length) yield* this.apply(updates[this.#updates.length]);
    return this;
  }

  /** An update that is refused changes nothing. */
  *apply(update: Update): Task<void> {
    const stored = { ...update, operand: operandOf(update, this.numbers) };
    this.#budget.spend(stepsFor(this.#magnitude));
    if (this.numbers.type === 'exact' && this.numbers.modulus === undefined) {
      this.#magnitude = max(this.#magnitude, yield* this.#magnitudeAfter(stored));
    }
    this.#updates.push(stored);
  }

  /** Yields the values of a range from left to right, at most one page at a time. */
  *stretches(range: Range): Generator<Stretch> {
    for (const { first, last } of pieces(range, PAGE_SIZE)) {
      const { values, magnitude } = this.#page(Math.floor(first / PAGE_SIZE));
      yield { first, last, magnitude, values: viewOf(values, first % PAGE_SIZE, (last % PAGE_SIZE) + 1) };
    }
  }

  /** Refuses if all of the values together would take more memory than the budget has. */
  *checkMemory(): Task<void> {
    if (this.#budget.hasRoomFor(this.length * bytesOf(this.#magnitude))) return;
    for (const { last } of this.stretches(wholeOf(this))) yield last / this.length;
  }

  /** Frees the computed pages and returns their memory to the budget. The values can still be read. */
  release(): void {
    for (const { bytes } of this.#pages.values()) this.#budget.hold(-bytes);
    this.#pages.clear();
  }

  /**
   * Returns an upper bound for the magnitude after an update. If the bound has too many digits, it measures the values.
   */
  *#magnitudeAfter(update: Update): Task<Num> {
    const { first, last, operator, operand } = update;
    if (abs(operand) === Infinity) return 0;
    const estimate = updated(integers, this.#magnitude, { operator, operand: roundedUp(abs(operand)) });
    if (!hasTooManyDigits(estimate)) return estimate;
    let largest: Num = 0;
    for (const stretch of this.stretches({ first, last })) {
      this.#budget.spend(sizeOf(stretch) * (stepsFor(stretch.magnitude) + stepsFor(operand)));
      const results = mapValues(stretch.values, (value) => updated(this.#math, value, update));
      largest = toNumberType(max(largest, roundedUp(measure(results).magnitude)), this.numbers);
      yield stretch.last / this.length;
    }
    return largest;
  }

  #page(number: number): Page {
    const start = number * PAGE_SIZE;
    const old = this.#pages.get(number);
    if (old?.applied === this.#updates.length) return old;
    const range = { first: start, last: Math.min(start + PAGE_SIZE, this.length) - 1 };
    const missed = this.#updates.slice(old?.applied);
    const changes = missed.filter((update) => sizeOf(overlap(update, range)) > 0);
    this.#budget.spend(missed.length);

    const before = old ?? this.#originalPage(range);
    const page = changes.length > 0 ? this.#changed(before, range, changes) : before;
    this.#budget.hold(page.bytes - (old?.bytes ?? 0));
    this.#pages.set(number, { ...page, applied: this.#updates.length });
    return page;
  }

  #originalPage({ first, last }: Range): Page {
    const values = viewOf(this.#original, first, last + 1);
    if (this.#needsNoConversion)
      return { values, magnitude: profileOf(this.#original).magnitude, applied: 0, bytes: 0 };
    this.#budget.spend(values.length * 4 * stepsFor(profileOf(this.#original).magnitude));
    return pageOf(mapValues(values, (value) => toNumberType(value, this.numbers)));
  }

  #changed(page: Page, range: Range, changes: readonly Update[]): Page {
    const values: Num[] = [];
    for (const value of page.values) values.push(value);
    for (const update of changes) {
      const { first, last } = overlap(update, range);
      for (let i = first - range.first; i <= last - range.first; i++) {
        values[i] = updated(this.#math, values[i], update);
      }
      const steps = Math.max(stepsFor(page.magnitude), stepsFor(values[first - range.first]));
      this.#budget.spend((last - first + 1) * steps);
    }
    this.#budget.spend(values.length * 2);
    return pageOf(pack(values));
  }
}

function pageOf(values: Values): Page {
  const { magnitude } = measure(values);
  const bytesOfLargest = bytesOf(magnitude);
  let bytes = 0;
  for (const value of values) bytes += typeof value === 'bigint' ? bytesOfLargest : 8;
  return { values, magnitude, applied: 0, bytes };
}

const viewOf = (values: Values, from: number, to: number): Values =>
  values instanceof Float64Array ? values.subarray(from, to) : values.slice(from, to);

const roundedUp = (value: Num): Num => compact(typeof value === 'bigint' ? value : Math.ceil(value));
