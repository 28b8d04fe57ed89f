/**
 * The fastest form: a lazy segment tree of the sum, the minimum and the maximum, in doubles. It is exact while the
 * values are small, and it refuses a write that would make them too large.
 */
import type { Affine } from '../core/numbers/numeric.ts';
import type { Range } from '../core/range.ts';
import type { Item } from './values.ts';

/** The fields of a node. Its tag, x → factor × x + addend, is already applied to its other fields. */
const [SUM, MIN, MAX, FACTOR, ADDEND] = [0, 1, 2, 3, 4];
const FIELDS = 5;

/** The position of each policy here is the number of its field. */
export const SMALL_POLICIES: readonly string[] = ['sum', 'min', 'max'];

export class SmallTree {
  readonly length: number;
  readonly #nodes: Float64Array;
  /** A tag's factor is 0, 1 or -1, so its addend is at most twice this. That times the length is still exact. */
  readonly #largest: number;

  /** The values are 0 at first. */
  constructor(length: number) {
    this.length = length;
    this.#nodes = new Float64Array(2 * FIELDS * 2 ** Math.ceil(Math.log2(length)));
    this.#largest = Math.floor(Number.MAX_SAFE_INTEGER / 2 / length);
  }

  read({ first, last }: Range): number[] {
    const values: number[] = [];
    this.#visit(1, 0, this.length - 1, first, last, (node) => values.push(this.#nodes[node * FIELDS + SUM]));
    return values;
  }

  /** Returns false, and changes nothing, if a value is too large. */
  write(first: number, items: readonly Item[]): boolean {
    if (!items.every((item) => Math.abs(Number(item)) <= this.#largest)) return false;
    this.#visit(1, 0, this.length - 1, first, first + items.length - 1, (node, index) =>
      this.#apply(node, 1, 0, Number(items[index - first])),
    );
    return true;
  }

  /** Returns false, and changes nothing, if a value could become too large. */
  change({ first, last }: Range, { multiply, add }: Affine): boolean {
    const [factor, addend] = [Number(multiply), Number(add)];
    const largest = Math.max(this.#nodes[FIELDS + MAX], -this.#nodes[FIELDS + MIN]);
    if (Math.abs(factor) > 1 || Math.abs(factor) * largest + Math.abs(addend) > this.#largest) return false;
    this.#change(1, 0, this.length - 1, first, last, factor, addend);
    return true;
  }

  /** `policy` is one of SMALL_POLICIES, and the range is not empty. */
  fold(policy: string, { first, last }: Range): number {
    return this.#fold(1, 0, this.length - 1, first, last, SMALL_POLICIES.indexOf(policy));
  }

  #visit(
    node: number,
    low: number,
    high: number,
    first: number,
    last: number,
    atLeaf: (node: number, index: number) => void,
  ): void {
    if (last < low || high < first) return;
    if (low === high) return atLeaf(node, low);
    const middle = this.#push(node, low, high);
    this.#visit(2 * node, low, middle, first, last, atLeaf);
    this.#visit(2 * node + 1, middle + 1, high, first, last, atLeaf);
    this.#pull(node);
  }

  #fold(node: number, low: number, high: number, first: number, last: number, field: number): number {
    if (first <= low && high <= last) return this.#nodes[node * FIELDS + field];
    const middle = this.#push(node, low, high);
    if (last <= middle) return this.#fold(2 * node, low, middle, first, last, field);
    const right = this.#fold(2 * node + 1, middle + 1, high, first, last, field);
    if (first > middle) return right;
    const left = this.#fold(2 * node, low, middle, first, last, field);
    if (field === SUM) return left + right;
    return field === MIN ? Math.min(left, right) : Math.max(left, right);
  }

  #change(
    node: number,
    low: number,
    high: number,
    first: number,
    last: number,
    factor: number,
    addend: number,
  ): void {
    if (first <= low && high <= last) return this.#apply(node, high - low + 1, factor, addend);
    const middle = this.#push(node, low, high);
    if (first <= middle) this.#change(2 * node, low, middle, first, last, factor, addend);
    if (last > middle) this.#change(2 * node + 1, middle + 1, high, first, last, factor, addend);
    this.#pull(node);
  }

  /** Moves the tag of a node to its children, and returns the last index of the left child. */
  #push(node: number, low: number, high: number): number {
    const nodes = this.#nodes;
    const middle = (low + high) >> 1;
    const factor = nodes[node * FIELDS + FACTOR];
    const addend = nodes[node * FIELDS + ADDEND];
    if (factor === 1 && addend === 0) return middle;
    this.#apply(2 * node, middle - low + 1, factor, addend);
    this.#apply(2 * node + 1, high - middle, factor, addend);
    nodes[node * FIELDS + FACTOR] = 1;
    nodes[node * FIELDS + ADDEND] = 0;
    return middle;
  }

  #pull(node: number): void {
    const nodes = this.#nodes;
    const at = node * FIELDS;
    const left = 2 * at;
    const right = left + FIELDS;
    nodes[at + SUM] = nodes[left + SUM] + nodes[right + SUM];
    nodes[at + MIN] = Math.min(nodes[left + MIN], nodes[right + MIN]);
    nodes[at + MAX] = Math.max(nodes[left + MAX], nodes[right + MAX]);
  }

  #apply(node: number, size: number, factor: number, addend: number): void {
    const nodes = this.#nodes;
    const at = node * FIELDS;
    // Adding 0 turns -0 into 0.
    const offset = addend + 0;
    const fromMin = factor * nodes[at + MIN] + offset;
    const fromMax = factor * nodes[at + MAX] + offset;
    nodes[at + SUM] = factor * nodes[at + SUM] + offset * size;
    nodes[at + MIN] = Math.min(fromMin, fromMax);
    nodes[at + MAX] = Math.max(fromMin, fromMax);
    nodes[at + FACTOR] *= factor;
    nodes[at + ADDEND] = factor * nodes[at + ADDEND] + offset;
  }
}
