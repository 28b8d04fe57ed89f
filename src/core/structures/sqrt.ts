/**
 * Square-root decomposition: n values in blocks of b, with one aggregate for each block.
 * A query and a lazy range update cost O(b + n / b). A point update costs O(1) by `updateBlock`, and else O(b).
 */
import { MAX_SIZE } from '../limits.ts';
import type { Store } from '../numbers/numeric.ts';
import { foldAggregates, foldValues } from '../policies/fold.ts';
import type { Policy, RangeRule } from '../policies/policy.ts';
import { overlap, type Range, sizeOf } from '../range.ts';
import { DONE, type Work } from '../task.ts';
import type { NodeState, Recorder, Structure, StructureDefinition, StructureOptions } from './structure.ts';
import { Blocks, type RangePart } from './support/blocks.ts';
import { storeFor } from './support/store.ts';
import { VALUES } from './support/trace.ts';

/** A trace has a step for each block of a run up to this long, and one step for all of a longer run. */
const MAX_BLOCKS_TRACED = 16;
/** A block with more values than this is recomputed in slices, even after a point update. */
const LARGE_BLOCK = 4096;

export const sqrt: StructureDefinition = {
  name: 'sqrt',
  title: 'square-root decomposition',
  maxSize: MAX_SIZE,
  costOf(work) {
    const blocks = new Blocks(work.length, work.blockSize);
    if (work.kind === 'query') return blocks.reads(work);
    if (work.kind === 'shortcut') return 2;
    const costOfPart = (part: RangePart): number => {
      const { first, last } = blocks.positionsOver(0, part);
      if (work.kind === 'lazy' && part.kind === 'blocks') return last - first + 1;
      return (
        sizeOf(part) + (blocks.valuesOf(last).last - blocks.valuesOf(first).first + 1) + (last - first + 1)
      );
    };
    return blocks.split(work.first, work.last).reduce((total, part) => total + costOfPart(part), 0);
  },
  create: (values, policy, options) => new Sqrt(values, policy, options),
};

export class Sqrt<T, A, C> implements Structure<T, A, C> {
  readonly shape: Blocks;
  readonly #policy: Policy<T, A, C>;
  readonly #values: Store<T>;
  readonly #aggregates: Store<A>;
  readonly #tags: (C | undefined)[] = [];
  readonly #slice: number;

  constructor(values: Store<T>, policy: Policy<T, A, C>, { blockSize, slice }: StructureOptions) {
    this.shape = new Blocks(values.length, blockSize);
    this.#policy = policy;
    this.#values = values;
    this.#aggregates = storeFor(values, policy, this.shape.count);
    this.#slice = slice;
  }

  *build(): Work {
    for (let block = 0; block < this.shape.count; block++) yield* this.#refoldInSlices(block);
  }

  query(first: number, last: number, trace?: Recorder<A, C>): A {
    let running = this.#policy.identity();
    for (const part of this.shape.split(first, last)) {
      running = this.#foldPart(running, part);
      if (!trace) continue;
      const run = part.kind === 'blocks' ? this.shape.positionsOver(0, part) : part;
      const value = this.#foldPart(this.#policy.identity(), part);
      trace.step('read', part.kind === 'blocks' ? 0 : VALUES, run.first, run.last, { value });
    }
    return running;
  }

  update(index: number, value: T, trace?: Recorder<A, C>): Work {
    const block = this.shape.blockOf(index);
    this.#push(block, trace);
    const adjusted = this.#policy.updateBlock?.(this.#aggregates[block], value, this.#values[index]);
    trace?.step('write', VALUES, index, index);
    this.#values[index] = value;
    if (adjusted !== undefined) {
      trace?.step('adjust', 0, block, block);
      this.#aggregates[block] = adjusted;
      return DONE;
    }
    const range = this.shape.valuesOf(block);
    trace?.step('recompute', 0, block, block, { cost: sizeOf(range) + 1 });
    if (sizeOf(range) > LARGE_BLOCK) return this.#refoldInSlices(block);
    this.#aggregates[block] = this.#foldPart(this.#policy.identity(), { kind: 'values', ...range });
    return DONE;
  }

  *updateRange(first: number, last: number, change: C, trace?: Recorder<A, C>): Work {
    for (const part of this.shape.split(first, last)) {
      if (part.kind === 'blocks' && this.#tag(part, change, trace)) continue;
      const blocks = this.shape.positionsOver(0, part);
      const isLong = sizeOf(blocks) > MAX_BLOCKS_TRACED;
      if (isLong) trace?.step('write', VALUES, part.first, part.last);
      if (isLong)
        trace?.step('recompute', 0, blocks.first, blocks.last, { cost: sizeOf(part) + sizeOf(blocks) });
      for (let block = blocks.first; block <= blocks.last; block++) {
        yield* this.#rewrite(block, part, change, isLong ? undefined : trace);
      }
    }
  }

  values(first: number, last: number): Store<T> {
    const copy = this.#values.slice(first, last + 1);
    const { size } = this.shape;
    for (let block = this.shape.blockOf(first); block * size <= last; block++) {
      const tag = this.#tags[block];
      const from = block * size - first;
      if (tag !== undefined)
        this.#rule.apply(tag, copy, Math.max(from, 0), Math.min(from + size, copy.length));
    }
    return copy;
  }

  node(_level: number, block: number): NodeState<A, C> {
    return { aggregate: this.#aggregates[block], tag: this.#tags[block] };
  }

  get #rule(): RangeRule<T, A, C> {
    return this.#policy.rangeRule as RangeRule<T, A, C>;
  }

  #foldPart(seed: A, { kind, first, last }: RangePart): A {
    const policy = this.#policy;
    const block = this.shape.blockOf(first);
    if (kind === 'blocks')
      return foldAggregates(policy, seed, this.#aggregates, block, this.shape.blockOf(last) + 1);
    if (this.#tags[block] === undefined) return foldValues(policy, seed, this.#values, first, last + 1);
    return foldValues(policy, seed, this.values(first, last), 0, last - first + 1);
  }

  *#refoldInSlices(block: number): Work {
    const { first, last } = this.shape.valuesOf(block);
    let aggregate = this.#policy.identity();
    for (let from = first; from <= last; from += this.#slice) {
      aggregate = foldValues(
        this.#policy,
        aggregate,
        this.#values,
        from,
        Math.min(from + this.#slice, last + 1),
      );
      yield from / this.shape.length;
    }
    this.#aggregates[block] = aggregate;
  }

  #push(block: number, trace?: Recorder<A, C>): void {
    const tag = this.#tags[block];
    if (tag === undefined) return;
    const { first, last } = this.shape.valuesOf(block);
    trace?.step('push', 0, block, block, { cost: last - first + 1 });
    this.#rule.apply(tag, this.#values, first, last + 1);
    this.#tags[block] = undefined;
  }

  /** Changes whole blocks without touching their values, or returns false if the rule cannot. */
  #tag(part: RangePart, change: C, trace?: Recorder<A, C>): boolean {
    const { first, last } = this.shape.positionsOver(0, part);
    const rule = this.#rule;
    const onFullBlock = rule.onBlocks(change, sizeOf(this.shape.valuesOf(first)));
    const onLastBlock = rule.onBlocks(change, sizeOf(this.shape.valuesOf(last)));
    if (!onFullBlock || !onLastBlock) return false;
    while (this.#tags.length < this.shape.count) this.#tags.push(undefined);
    const traceOfEach = last - first < MAX_BLOCKS_TRACED ? trace : undefined;
    if (!traceOfEach) trace?.step('tag', 0, first, last);
    for (let block = first; block <= last; block++) {
      traceOfEach?.step('tag', 0, block, block);
      const earlier = this.#tags[block];
      this.#aggregates[block] = (block === last ? onLastBlock : onFullBlock)(this.#aggregates[block]);
      this.#tags[block] = earlier === undefined ? change : rule.compose(earlier, change);
    }
    return true;
  }

  /** Changes the values that a block shares with a range, and folds the block again. */
  #rewrite(block: number, range: Range, change: C, trace?: Recorder<A, C>): Work {
    const whole = this.shape.valuesOf(block);
    const { first, last } = overlap(whole, range);
    this.#push(block, trace);
    trace?.step('write', VALUES, first, last);
    this.#rule.apply(change, this.#values, first, last + 1);
    trace?.step('recompute', 0, block, block, { cost: sizeOf(whole) + 1 });
    return this.#refoldInSlices(block);
  }
}
