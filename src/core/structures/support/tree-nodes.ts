import type { Store } from '../../numbers/numeric.ts';
import { lifted } from '../../policies/fold.ts';
import type { Policy, RangeRule } from '../../policies/policy.ts';
import { type Range, sizeOf } from '../../range.ts';
import type { NodeState, Recorder, StepDetails, StepKind } from '../structure.ts';
import { Halves, middleOf } from './halves.ts';
import { storeFor } from './store.ts';

/** A node of a segment tree: its index, and the values that it covers. */
export interface TreeNode extends Range {
  readonly index: number;
}

export const leftOf = ({ index, first, last }: TreeNode): TreeNode => ({
  index: 2 * index,
  first,
  last: middleOf(first, last),
});

export const rightOf = ({ index, first, last }: TreeNode): TreeNode => ({
  index: 2 * index + 1,
  first: middleOf(first, last) + 1,
  last,
});

/** Two children are read, and the node is written. */
export const RECOMPUTE_COST = 3;

/** Each leaf below the node is written, and each other node is recomputed. */
export const rebuildCost = (node: TreeNode): number => sizeOf(node) + RECOMPUTE_COST * (sizeOf(node) - 1);

/** Means that the aggregate after a tag cannot be computed without the node's children. */
export const UNKNOWN = Symbol('unknown');

/** The lazy tags of a tree, by the index of the node. A leaf never holds one. */
export interface TagStore<C> {
  get(node: number): C | undefined;
  set(node: number, tag: C | undefined): void;
}

function tagsInArray<C>(length: number): TagStore<C> {
  const tags = Array<C | undefined>(length);
  return {
    get: (node) => tags[node],
    set(node, tag) {
      tags[node] = tag;
    },
  };
}

/** What a segment tree stores, and the operations on one node. The walks through the tree are in segment-tree.ts. */
export class TreeNodes<T, A, C> {
  readonly shape: Halves;
  readonly root: TreeNode;
  readonly values: Store<T>;
  readonly aggregates: Store<A>;
  readonly #policy: Policy<T, A, C>;
  /** The lazy tags. Unless `keepTagsIn` is called, they are allocated when the first tag is set. */
  #tags: TagStore<C> | undefined;

  constructor(values: Store<T>, policy: Policy<T, A, C>) {
    this.shape = new Halves(values.length);
    this.root = { index: 1, first: 0, last: values.length - 1 };
    this.values = values;
    this.aggregates = storeFor(values, policy, 2 * this.shape.width);
    this.#policy = policy;
  }

  get rule(): RangeRule<T, A, C> {
    return this.#policy.rangeRule as RangeRule<T, A, C>;
  }

  keepTagsIn(tags: TagStore<C>): void {
    this.#tags = tags;
  }

  get hasTags(): boolean {
    return this.#tags !== undefined;
  }

  /** The tag that a node holds, or would hold after one more change. */
  tagOf(index: number, change?: C): C | undefined {
    const own = this.#tags?.get(index);
    if (own === undefined) return change;
    return change === undefined ? own : this.rule.compose(own, change);
  }

  /** The aggregate that a node would hold if the tags above it had been pushed down to it. */
  aggregateUnder({ index, first, last }: TreeNode, inherited: C | undefined): A | typeof UNKNOWN {
    if (inherited === undefined) return this.aggregates[index];
    if (first < last) {
      const onNode = this.rule.onBlocks(inherited, last - first + 1);
      return onNode ? onNode(this.aggregates[index]) : UNKNOWN;
    }
    const leaf = this.values.slice(first, first + 1);
    this.rule.apply(inherited, leaf, 0, 1);
    return lifted(this.#policy, leaf[0]);
  }

  /** Changes a node without touching its children, or returns false if the rule cannot. */
  setTag({ index, first, last }: TreeNode, change: C, trace?: Recorder<A, C>): boolean {
    const onNode = this.rule.onBlocks(change, last - first + 1);
    if (!onNode) return false;
    if (trace) this.record(trace, 'tag', index);
    this.aggregates[index] = onNode(this.aggregates[index]);
    this.#tags ??= tagsInArray(this.shape.width);
    this.#tags.set(index, this.tagOf(index, change));
    return true;
  }

  /** Clears a node's tag, and returns it for the caller to give to the children. */
  takeTag(index: number, trace?: Recorder<A, C>): C | undefined {
    const tag = this.#tags?.get(index);
    if (!this.#tags || tag === undefined) return undefined;
    if (trace) {
      const { level, position } = this.shape.placeOf(2 * index);
      this.record(trace, 'push', index, { cost: 2, children: { level, from: position, to: position + 1 } });
    }
    this.#tags.set(index, undefined);
    return tag;
  }

  recompute(index: number, trace?: Recorder<A, C>): void {
    if (trace) this.record(trace, 'recompute', index, { cost: RECOMPUTE_COST });
    this.aggregates[index] = this.#policy.combine(this.aggregates[2 * index], this.aggregates[2 * index + 1]);
  }

  record(trace: Recorder<A, C>, kind: StepKind, index: number, details?: StepDetails<A, C>): void {
    const { level, position } = this.shape.placeOf(index);
    trace.step(kind, level, position, position, details);
  }

  /** A query changes nothing, but its trace shows the push that a program makes on its way down. */
  recordDescent(trace: Recorder<A, C>, node: TreeNode, inherited: C | undefined): void {
    this.record(trace, 'descend', node.index, { cost: 0 });
    const tag = this.tagOf(node.index, inherited);
    if (tag === undefined) return;
    const before = this.#stateUnder(node, inherited);
    const parent = { ...this.shape.placeOf(node.index), before, after: { aggregate: before.aggregate } };
    const children = [leftOf(node), rightOf(node)].map((child) => ({
      ...this.shape.placeOf(child.index),
      before: this.#stateUnder(child, undefined),
      after: this.#stateUnder(child, tag),
    }));
    this.record(trace, 'push', node.index, { cost: 2, changes: [parent, ...children] });
  }

  #stateUnder(node: TreeNode, inherited: C | undefined): NodeState<A, C> {
    const aggregate = this.aggregateUnder(node, inherited);
    const tag = node.first < node.last ? this.tagOf(node.index, inherited) : undefined;
    return { aggregate: aggregate === UNKNOWN ? this.aggregates[node.index] : aggregate, tag };
  }
}
