/** The API classes for values of any type. An argument that is not allowed throws and changes nothing. */
import { MAX_SIZE } from './limits.ts';
import type { Store } from './numbers/numeric.ts';
import type { LiftWhereNeeded, Policy } from './policies/policy.ts';
import { checkIndex, checkRange, type Range } from './range.ts';
import { Refusal } from './refusal.ts';
import { Tree } from './structures/segment-tree.ts';
import { Sqrt } from './structures/sqrt.ts';
import type { RangePart } from './structures/support/blocks.ts';
import { checkPolicyShape, copyValues } from './structures/support/preconditions.ts';
import { complete } from './task.ts';

/** An API call runs until it is finished, so its work does not need to pause. */
const UNSLICED = { slice: MAX_SIZE };

export interface QuerySpan<A> extends RangePart {
  /** The aggregate of this span alone. */
  readonly value: A;
  /** The aggregate from the start of the query to the end of this span. */
  readonly running: A;
}

export interface UpdateSpan extends Range {
  /**
   * `shortcut`: one value was written, and `updateBlock` updated its block.
   * `refold`: each value was written, and each block folded again.
   * `lazy`: whole blocks got a new aggregate and a lazy tag; no value was touched.
   */
  readonly kind: 'shortcut' | 'refold' | 'lazy';
}

function checkRangeRule(policy: { rangeRule?: unknown }): void {
  if (!policy.rangeRule) throw new Refusal('A range update needs a policy with a rangeRule.');
}

/** A square-root decomposition of n values into blocks of b values. Ranges are 0-based and include both ends. */
export class SqrtDecomposition<T, A = T, C = never> {
  readonly #policy: Policy<T, A, C>;
  readonly #inner: Sqrt<T, A, C>;

  /** Copies 1 to MAX_SIZE values. `blockSize` is a whole number ≥ 1, by default ⌊√n⌋. O(n). */
  constructor(
    values: Iterable<T>,
    policy: Policy<T, A, C> & LiftWhereNeeded<T, A>,
    options: { blockSize?: number } = {},
  ) {
    checkPolicyShape(policy);
    this.#policy = policy;
    this.#inner = new Sqrt(copyValues(values) as Store<T>, policy, {
      ...UNSLICED,
      blockSize: options.blockSize,
    });
    complete(this.#inner.build());
  }

  /** Folds `first` … `last` from left to right. Needs 0 ≤ first ≤ last < n. O(b + n / b). */
  query(first: number, last: number): A {
    checkRange(first, last, this.#inner.shape.length);
    return this.#inner.query(first, last);
  }

  /**
   * Returns the parts that `query` combines: the head, the whole blocks and the tail. It has the same needs and cost.
   */
  traceQuery(first: number, last: number): QuerySpan<A>[] {
    checkRange(first, last, this.#inner.shape.length);
    return this.#inner.shape.split(first, last).map((part) => ({
      ...part,
      value: this.#inner.query(part.first, part.last),
      running: this.#inner.query(first, part.last),
    }));
  }

  /** Sets one value, and returns how its block was updated. Needs 0 ≤ index < n. O(1) with `updateBlock`, else O(b). */
  update(index: number, value: T): UpdateSpan[] {
    checkIndex(index, this.#inner.shape.length);
    let kind: UpdateSpan['kind'] = 'refold';
    complete(
      this.#inner.update(index, value, { step: (step) => (kind = step === 'adjust' ? 'shortcut' : kind) }),
    );
    return [{ kind, first: index, last: index }];
  }

  /**
   * Changes `first` … `last`, and returns how each part was updated. Needs 0 ≤ first ≤ last < n and a `rangeRule`. O(b
   * + n / b) if the update is lazy, else O(b + last − first).
   */
  updateRange(first: number, last: number, change: C): UpdateSpan[] {
    checkRange(first, last, this.#inner.shape.length);
    checkRangeRule(this.#policy);
    let isLazy = false;
    complete(this.#inner.updateRange(first, last, change, { step: (step) => (isLazy ||= step === 'tag') }));
    return this.#inner.shape
      .split(first, last)
      .map((part) => ({ ...part, kind: isLazy && part.kind === 'blocks' ? 'lazy' : 'refold' }));
  }

  /** A copy of the current values `first` … `last`. Needs 0 ≤ first ≤ last < n. O(last − first). */
  values(first: number, last: number): Store<T> {
    checkRange(first, last, this.#inner.shape.length);
    return this.#inner.values(first, last);
  }

  /** The aggregate and the lazy tag of the block that holds `index`. Needs 0 ≤ index < n. O(1). */
  blockAt(index: number): { aggregate: A; pending: C | undefined } {
    checkIndex(index, this.#inner.shape.length);
    const { aggregate, tag } = this.#inner.node(0, this.#inner.shape.blockOf(index));
    return { aggregate, pending: tag };
  }
}

/** A segment tree on n values. Ranges are 0-based and include both ends. */
export class SegmentTree<T, A = T, C = never> {
  readonly #policy: Policy<T, A, C>;
  readonly #inner: Tree<T, A, C>;

  /** Copies 1 to MAX_SIZE values. O(n). */
  constructor(values: Iterable<T>, policy: Policy<T, A, C> & LiftWhereNeeded<T, A>) {
    checkPolicyShape(policy);
    this.#policy = policy;
    this.#inner = new Tree(copyValues(values) as Store<T>, policy, UNSLICED);
    complete(this.#inner.build());
  }

  /** Folds `first` … `last` from left to right. Needs 0 ≤ first ≤ last < n. O(log n). */
  query(first: number, last: number): A {
    checkRange(first, last, this.#inner.shape.length);
    return this.#inner.query(first, last);
  }

  /** Sets one value. Needs 0 ≤ index < n. O(log n). */
  update(index: number, value: T): void {
    checkIndex(index, this.#inner.shape.length);
    complete(this.#inner.update(index, value));
  }

  /**
   * Changes `first` … `last`. Needs 0 ≤ first ≤ last < n and a `rangeRule`. O(log n) if the update is lazy, else O(log
   * n + last − first).
   */
  updateRange(first: number, last: number, change: C): void {
    checkRange(first, last, this.#inner.shape.length);
    checkRangeRule(this.#policy);
    complete(this.#inner.updateRange(first, last, change));
  }

  /**
   * The largest `last` for which `holds(query(first, last))`, or `first - 1` if there is none.
   * Needs 0 ≤ first < n, and a test that stays false once a growing range has made it false. O(log n).
   */
  maxRight(first: number, holds: (aggregate: A) => boolean): number {
    const { length } = this.#inner.shape;
    checkIndex(first, length);
    return (this.#inner.firstFailure({ first, last: length - 1 }, 'left', holds) ?? length) - 1;
  }

  /**
   * The smallest `first` for which `holds(query(first, last))`, or `last + 1` if there is none. It has the same needs
   * and cost as `maxRight`.
   */
  minLeft(last: number, holds: (aggregate: A) => boolean): number {
    checkIndex(last, this.#inner.shape.length);
    return (this.#inner.firstFailure({ first: 0, last }, 'right', holds) ?? -1) + 1;
  }
}
