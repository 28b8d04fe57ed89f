import { count } from '../../core/format.ts';
import { MAX_SIZE } from '../../core/limits.ts';
import type { Num, Values } from '../../core/numbers/numeric.ts';
import type { Range } from '../../core/range.ts';
import { InputError, type Span } from '../input-error.ts';
import type { Places } from './reading.ts';

export const tooManyValues = (span: Span): InputError =>
  new InputError(`The array has more than ${count(MAX_SIZE)} values, which is the limit.`, span);

/** Collects values and their places in typed arrays, with no object for each. */
export class ValueList {
  length = 0;
  #doubles: Float64Array;
  #starts: Int32Array;
  #ends: Int32Array;
  /** Sparse: only the values that a double cannot hold. */
  readonly #bigints: bigint[] = [];
  readonly #implied: Range[] = [];

  /** Makes room for as many values as the start of `text` suggests that it holds. */
  constructor(text: string) {
    const sample = text.slice(0, 20_000);
    const density = (sample.match(/[\w.]+/g)?.length ?? 0) / (sample.length || 1);
    const capacity = Math.min(Math.ceil(1.05 * density * text.length), MAX_SIZE);
    this.#doubles = new Float64Array(capacity);
    this.#starts = new Int32Array(capacity);
    this.#ends = new Int32Array(capacity);
  }

  pushDouble(value: number, start: number, end: number): void {
    if (this.length === this.#doubles.length) this.#reserve(1, { start, end });
    this.#doubles[this.length] = value;
    this.#starts[this.length] = start;
    this.#ends[this.length++] = end;
  }

  push(value: Num, { start, end }: Span): void {
    if (typeof value === 'bigint') this.#bigints[this.length] = value;
    this.pushDouble(Number(value), start, end);
  }

  /**
   * Repeats the values from `first` on, so that they appear `times` times in total. `span` becomes the place of each.
   */
  repeatFrom(first: number, times: Num, span: Span): void {
    const period = this.length - first;
    const total = period === 0 ? 0 : period * Math.max(Number(times), 0);
    this.#reserve(total - period, span);
    const hasBigints = this.#bigints.length > first;
    for (let i = first + period; i < first + total; i++) {
      this.#doubles[i] = this.#doubles[i - period];
      if (hasBigints && i - period in this.#bigints) this.#bigints[i] = this.#bigints[i - period];
    }
    this.length = first + total;
    this.#bigints.length = Math.min(this.#bigints.length, this.length);
    this.#starts.fill(span.start, first, this.length);
    this.#ends.fill(span.end, first, this.length);
    this.markImplied(first);
  }

  /** Says that the values from `first` on are not written one by one. */
  markImplied(first: number): void {
    if (this.length > first) this.#implied.push({ first, last: this.length - 1 });
  }

  pushCopies(value: Num, times: Num, span: Span): void {
    this.push(value, span);
    this.repeatFrom(this.length - 1, times, span);
  }

  /** `shift` is added to every place. */
  finish(shift = 0): { values: Values; places: Places } {
    // A copy frees the unused capacity, but is worth its time only if much is unused.
    const cut = this.length > 0.9 * this.#doubles.length ? 'subarray' : 'slice';
    const doubles = this.#doubles[cut](0, this.length);
    const [starts, ends] = [this.#starts, this.#ends].map((offsets) =>
      shift === 0
        ? offsets[cut](0, this.length)
        : offsets.subarray(0, this.length).map((offset) => offset + shift),
    );
    const values =
      this.#bigints.length === 0
        ? doubles
        : Array.from(doubles, (value, i): Num => this.#bigints[i] ?? value);
    return { values, places: { starts, ends, implied: this.#implied } };
  }

  #reserve(more: number, span: Span): void {
    const needed = this.length + more;
    if (needed > MAX_SIZE) throw tooManyValues(span);
    if (needed <= this.#doubles.length) return;
    const capacity = Math.min(Math.max(needed, 2 * this.length), MAX_SIZE);
    this.#doubles = copiedInto(new Float64Array(capacity), this.#doubles);
    this.#starts = copiedInto(new Int32Array(capacity), this.#starts);
    this.#ends = copiedInto(new Int32Array(capacity), this.#ends);
  }
}

function copiedInto<T extends Float64Array | Int32Array>(larger: T, items: T): T {
  larger.set(items);
  return larger;
}
