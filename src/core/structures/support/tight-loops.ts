/**
 * The fast ("tight") loops of the segment tree and the Fenwick tree, for the sum, minimum and maximum of safe integers.
 * They use only Float64Arrays and call no policy, so V8 keeps every number in a register. They give the same nodes as
 * the general code.
 */
import type { TightOperation } from '../../policies/policy.ts';
import type { Work } from '../../task.ts';
import { middleOf } from './halves.ts';

const SLICE = 1 << 18;

/**
 * Finds the slot of each value in the lowest level of a segment tree. A value has one slot, or two if its leaf is one
 * level higher. One bit for each value records which, so the table fits in the processor's cache. A list of all the
 * slots would not.
 */
class Slots {
  readonly width: number;
  /** It has two entries for each 32 values: their bits, and the slot of the first of them. */
  readonly #table: Int32Array;

  constructor(length: number, width: number) {
    const table = new Int32Array(2 * (length >> 5) + 2);
    const mark = (first: number, last: number, slots: number): void => {
      if (last - first + 1 === slots) return;
      if (first === last) {
        table[2 * (first >> 5)] |= 1 << (first & 31);
        return;
      }
      mark(first, middleOf(first, last), slots >> 1);
      mark(middleOf(first, last) + 1, last, slots >> 1);
    };
    mark(0, length - 1, width);
    table[1] = width;
    for (let i = 2; i < table.length; i += 2) table[i + 1] = table[i - 1] + 32 + countBits(table[i - 2]);
    this.width = width;
    this.#table = table;
  }

  /** Returns the first slot of a value. If `index` is the length of the array, it returns the end of the level. */
  of(index: number): number {
    const at = 2 * (index >> 5);
    const position = index & 31;
    const earlierBits = this.#table[at] & ~(-1 << position);
    return this.#table[at + 1] + position + countBits(earlierBits);
  }

  /** The leaf of a value with two slots is their parent. Shifting by the value's bit finds it without a branch. */
  leafOf(index: number): number {
    const bit = (this.#table[2 * (index >> 5)] >> (index & 31)) & 1;
    return this.of(index) >> bit;
  }
}

/** Counts the ones of a 32-bit integer. It adds them in groups of 2, 4 and 8 bits, and the product adds the four bytes. */
export function countBits(bits: number): number {
  const pairs = (bits - ((bits >>> 1) & 0x5555_5555)) | 0;
  const nibbles = (pairs & 0x3333_3333) + ((pairs >>> 2) & 0x3333_3333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f_0f0f, 0x0101_0101) >>> 24;
}

/** A segment tree that is traversed from the leaves up. A query reads the same nodes as one that starts at the root. */
export class TightTree {
  readonly #values: Float64Array;
  readonly #nodes: Float64Array;
  readonly #operation: TightOperation;
  readonly #slots: Slots;

  constructor(values: Float64Array, nodes: Float64Array, operation: TightOperation) {
    this.#values = values;
    this.#nodes = operation === 'sum' ? nodes : nodes.fill(operation === 'min' ? Infinity : -Infinity);
    this.#operation = operation;
    this.#slots = new Slots(values.length, nodes.length / 2);
  }

  *build(): Work {
    const { width } = this.#slots;
    scatter(this.#values, this.#slots, this.#nodes);
    for (let end = width; end > 1; end -= SLICE) {
      yield 1 - end / width;
      recompute(this.#nodes, Math.max(end - SLICE, 1), end, this.#operation);
    }
  }

  query(first: number, last: number): number {
    const left = this.#slots.of(first);
    const right = this.#slots.of(last + 1);
    return this.#operation === 'sum'
      ? sumOfSlots(this.#nodes, left, right)
      : foldSlots(this.#nodes, left, right, this.#operation);
  }

  update(index: number, value: number): void {
    const nodes = this.#nodes;
    const operation = this.#operation;
    let node = this.#slots.leafOf(index);
    this.#values[index] = value;
    nodes[node] = value;
    // The sibling of a node is `node ^ 1`, and its parent is `node >> 1`.
    for (let aggregate = nodes[node]; node > 1; node >>= 1) {
      aggregate = combine(operation, aggregate, nodes[node ^ 1]);
      // If a node's minimum or maximum does not change, no node above it changes either.
      if (operation !== 'sum' && nodes[node >> 1] === aggregate) return;
      nodes[node >> 1] = aggregate;
    }
  }
}

function combine(operation: TightOperation, a: number, b: number): number {
  if (operation === 'sum') return a + b;
  return operation === 'min' ? Math.min(a, b) : Math.max(a, b);
}

/**
 * Returns `read` if `node` is odd, and otherwise 0. Node 0 holds the identity, and reading it is faster than a branch.
 * The two shifts copy the lowest bit of `node` to all 32 bits.
 */
const ifOdd = (node: number, read: number): number => read & ((node << 31) >> 31);

function foldSlots(nodes: Float64Array, left: number, right: number, operation: TightOperation): number {
  let result = nodes[0];
  for (; left < right; left = (left + 1) >> 1, right >>= 1) {
    result = combine(
      operation,
      result,
      combine(operation, nodes[ifOdd(left, left)], nodes[ifOdd(right, right - 1)]),
    );
  }
  return result;
}

/** The same as `foldSlots` for sums. It is faster because it does not choose the operation in each iteration. */
function sumOfSlots(nodes: Float64Array, left: number, right: number): number {
  let total = 0;
  for (; left < right; left = (left + 1) >> 1, right >>= 1)
    total += nodes[ifOdd(left, left)] + nodes[ifOdd(right, right - 1)];
  return total;
}

function scatter(values: Float64Array, slots: Slots, nodes: Float64Array): void {
  for (let i = 0; i < values.length; i++) nodes[slots.of(i)] = values[i];
}

function recompute(nodes: Float64Array, from: number, to: number, operation: TightOperation): void {
  for (let node = to - 1; node >= from; node--)
    nodes[node] = combine(operation, nodes[2 * node], nodes[2 * node + 1]);
}

/** Builds a Fenwick tree of sums, in which each node is added to the next one that covers it. */
export function tightBuild(values: Float64Array, nodes: Float64Array): void {
  nodes.set(values, 1);
  for (let i = 1; i < nodes.length; i++) if (i + (i & -i) < nodes.length) nodes[i + (i & -i)] += nodes[i];
}

/** The sum of the first `count` values of a Fenwick tree. */
export function tightPrefix(nodes: Float64Array, count: number): number {
  let total = 0;
  for (let i = count | 0; i > 0; i &= i - 1) total += nodes[i];
  return total;
}

/**
 * Replaces a value in each Fenwick node that covers it. It subtracts and adds separately, because the difference of the
 * two values might not be a safe integer.
 */
export function tightReplace(nodes: Float64Array, index: number, oldValue: number, newValue: number): void {
  for (let i = (index + 1) | 0; i < nodes.length; i += i & -i) nodes[i] = nodes[i] - oldValue + newValue;
}
