/**
 * The fast ("tight") loops of a lazy segment tree of sums with a modulus. They work on the same nodes as the general
 * code. They keep the tags in a typed array, which the general code uses through `get` and `set`.
 */
import type { Affine } from '../../numbers/numeric.ts';
import { middleOf } from './halves.ts';
import type { TagStore } from './tree-nodes.ts';

/** Below this, twice a residue fits in 32 bits. Both 998244353 and 10^9 + 7 are below it. */
export const TIGHT_MODULUS_LIMIT = 2 ** 30;

export class TightResidues implements TagStore<Affine> {
  readonly #values: Float64Array;
  readonly #sums: Float64Array;
  readonly #modulus: number;
  readonly #reciprocal: number;
  /** It has two entries for each inner node: the tag's factor minus 1, and its addend. So two zeros mean no tag. */
  readonly #tags: Int32Array;

  constructor(values: Float64Array, sums: Float64Array, modulus: number) {
    this.#values = values;
    this.#sums = sums;
    this.#modulus = modulus;
    this.#reciprocal = 1 / modulus;
    this.#tags = new Int32Array(sums.length);
  }

  get(node: number): Affine | undefined {
    const [factor, add] = this.#tags.subarray(2 * node, 2 * node + 2);
    return factor || add ? { multiply: factor + 1, add } : undefined;
  }

  set(node: number, tag: Affine | undefined): void {
    this.#tags.set([Number(tag?.multiply ?? 1) - 1, Number(tag?.add ?? 0)], 2 * node);
  }

  query(first: number, last: number): number {
    return this.#sum(1, 0, this.#values.length - 1, first | 0, last | 0);
  }

  updateRange(first: number, last: number, { multiply, add }: Affine): void {
    this.#update(1, 0, this.#values.length - 1, first | 0, last | 0, Number(multiply) | 0, Number(add) | 0);
  }

  /**
   * Returns (a × b + c × d) mod m. Doubles give the quotient to within 1, and 32-bit products then give the exact
   * remainder.
   */
  #reduced(a: number, b: number, c: number, d: number): number {
    const modulus = this.#modulus | 0;
    const quotient = ((a * b + c * d) * this.#reciprocal) | 0;
    const rest = (Math.imul(a, b) + Math.imul(c, d) - Math.imul(quotient, modulus)) | 0;
    if (rest < 0) return rest + modulus;
    return rest >= modulus ? rest - modulus : rest;
  }

  /** `first` and `last` are inside the node. Its tag is applied on the way back up, so nothing is pushed. */
  #sum(node: number, low: number, high: number, first: number, last: number): number {
    if (first === low && last === high) return this.#sums[node] | 0;
    const middle = middleOf(low, high);
    let total = 0;
    if (first <= middle) total += this.#sum(2 * node, low, middle, first, Math.min(last, middle));
    if (last > middle) total += this.#sum(2 * node + 1, middle + 1, high, Math.max(first, middle + 1), last);
    if (total >= this.#modulus) total -= this.#modulus;
    return this.#reduced(total, this.#tags[2 * node] + 1, this.#tags[2 * node + 1], last - first + 1);
  }

  #update(
    node: number,
    low: number,
    high: number,
    first: number,
    last: number,
    factor: number,
    add: number,
  ): void {
    if (first <= low && high <= last) return this.#apply(node, low, high, factor, add);
    const tags = this.#tags;
    const middle = middleOf(low, high);
    if (tags[2 * node] !== 0 || tags[2 * node + 1] !== 0) {
      this.#apply(2 * node, low, middle, tags[2 * node] + 1, tags[2 * node + 1]);
      this.#apply(2 * node + 1, middle + 1, high, tags[2 * node] + 1, tags[2 * node + 1]);
      tags[2 * node] = tags[2 * node + 1] = 0;
    }
    if (first <= middle) this.#update(2 * node, low, middle, first, last, factor, add);
    if (last > middle) this.#update(2 * node + 1, middle + 1, high, first, last, factor, add);
    const total = this.#sums[2 * node] + this.#sums[2 * node + 1];
    this.#sums[node] = total >= this.#modulus ? total - this.#modulus : total;
  }

  #apply(node: number, low: number, high: number, factor: number, add: number): void {
    const tags = this.#tags;
    const sum = this.#reduced(this.#sums[node] | 0, factor, add, high - low + 1);
    this.#sums[node] = sum;
    if (low === high) {
      this.#values[low] = sum;
    } else {
      tags[2 * node] = this.#reduced(tags[2 * node] + 1, factor, 0, 0) - 1;
      tags[2 * node + 1] = this.#reduced(tags[2 * node + 1], factor, add, 1);
    }
  }
}
