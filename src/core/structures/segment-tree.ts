/**
 * Segment tree: each node covers one half of its parent's range. It works with every policy, even one that is not
 * commutative. A query, a point update and a lazy range update cost O(log n).
 */
import { MAX_SIZE } from '../limits.ts';
import type { Affine, Store } from '../numbers/numeric.ts';
import { lifted } from '../policies/fold.ts';
import type { Policy } from '../policies/policy.ts';
import { covers, overlap, type Range, sizeOf } from '../range.ts';
import { DONE, type Work } from '../task.ts';
import type { NodeState, Recorder, Structure, StructureDefinition, StructureOptions } from './structure.ts';
import { Halves } from './support/halves.ts';
import { packed } from './support/store.ts';
import { TightTree } from './support/tight-loops.ts';
import { TightResidues } from './support/tight-residues.ts';
import {
  leftOf,
  rebuildCost,
  RECOMPUTE_COST,
  rightOf,
  type TagStore,
  type TreeNode,
  TreeNodes,
  UNKNOWN,
} from './support/tree-nodes.ts';

/** A trace has one step for a whole subtree that is rewritten, if it covers more values than this. */
const MAX_VALUES_TRACED = 16;

/** An update of a range. `write` is called for each leaf, unless a node above it can store `change` as a lazy tag. */
interface Edit<C> extends Range {
  readonly change?: C;
  write(index: number): void;
}

export const segmentTree: StructureDefinition = {
  name: 'segment-tree',
  title: 'segment tree',
  maxSize: MAX_SIZE,
  costOf(work) {
    const costAt = (node: TreeNode): number => {
      if (sizeOf(overlap(node, work)) <= 0) return 0;
      if (covers(work, node)) return work.kind === 'value-by-value' ? rebuildCost(node) : 1;
      return costAt(leftOf(node)) + costAt(rightOf(node)) + (work.kind === 'query' ? 0 : RECOMPUTE_COST);
    };
    return costAt({ index: 1, first: 0, last: work.length - 1 });
  },
  create: (values, policy, options) => new Tree(values, policy, options),
};

export class Tree<T, A, C> implements Structure<T, A, C> {
  readonly shape: Halves;
  readonly #policy: Policy<T, A, C>;
  readonly #nodes: TreeNodes<T, A, C>;
  readonly #slice: number;
  /** Faster loops on the same nodes. They cannot be used with lazy tags or traces. */
  readonly #tight: TightTree | undefined;
  /** Faster loops for sums with a modulus. These do support lazy tags. */
  readonly #residues: TightResidues | undefined;

  constructor(values: Store<T>, policy: Policy<T, A, C>, { slice, tight, tightModulus }: StructureOptions) {
    this.#policy = policy;
    this.#nodes = new TreeNodes(values, policy);
    this.shape = this.#nodes.shape;
    this.#slice = slice;
    this.#tight = tight && new TightTree(packed(values), packed(this.#nodes.aggregates), tight);
    if (tightModulus === undefined) return;
    this.#residues = new TightResidues(packed(values), packed(this.#nodes.aggregates), tightModulus);
    this.#nodes.keepTagsIn(this.#residues as TagStore<unknown> as TagStore<C>);
  }

  build(): Work {
    const { root } = this.#nodes;
    return this.#tight?.build() ?? this.#editInSlices(root, { ...root, write() {} });
  }

  query(first: number, last: number, trace?: Recorder<A, C>): A {
    const nodes = this.#nodes;
    if (this.#tight && !trace && !nodes.hasTags) return this.#tight.query(first, last) as A;
    if (this.#residues && !trace) return this.#residues.query(first, last) as A;
    const fold = (running: A, node: TreeNode, inherited: C | undefined): A => {
      if (node.last < first || last < node.first) return running;
      const value =
        first <= node.first && node.last <= last ? nodes.aggregateUnder(node, inherited) : UNKNOWN;
      if (value !== UNKNOWN) {
        if (trace) nodes.record(trace, 'read', node.index, { value });
        return this.#policy.combine(running, value);
      }
      if (trace) nodes.recordDescent(trace, node, inherited);
      const tag = nodes.tagOf(node.index, inherited);
      return fold(fold(running, leftOf(node), tag), rightOf(node), tag);
    };
    return fold(this.#policy.identity(), nodes.root, undefined);
  }

  /** Folds a range from one end, and returns the index at which `holds` first fails, if it does. O(log n). */
  firstFailure(range: Range, from: 'left' | 'right', holds: (aggregate: A) => boolean): number | undefined {
    const [nodes, policy] = [this.#nodes, this.#policy];
    const [near, far] = from === 'left' ? [leftOf, rightOf] : [rightOf, leftOf];
    let running = policy.identity();
    const search = (node: TreeNode, inherited: C | undefined): number | undefined => {
      if (node.last < range.first || range.last < node.first) return undefined;
      const value = covers(range, node) ? nodes.aggregateUnder(node, inherited) : UNKNOWN;
      if (value !== UNKNOWN) {
        const grown = from === 'left' ? policy.combine(running, value) : policy.combine(value, running);
        if (holds(grown)) {
          running = grown;
          return undefined;
        }
        if (node.first === node.last) return node.first;
      }
      const tag = nodes.tagOf(node.index, inherited);
      return search(near(node), tag) ?? search(far(node), tag);
    };
    return search(nodes.root, undefined);
  }

  update(index: number, value: T, trace?: Recorder<A, C>): Work {
    const nodes = this.#nodes;
    if (this.#tight && !trace && !nodes.hasTags) this.#tight.update(index, value as number);
    else
      this.#edit(
        nodes.root,
        { first: index, last: index, write: () => (nodes.values[index] = value) },
        trace,
      );
    return DONE;
  }

  updateRange(first: number, last: number, change: C, trace?: Recorder<A, C>): Work {
    if (this.#residues && !trace) {
      this.#residues.updateRange(first, last, change as Affine);
      return DONE;
    }
    const { root, rule } = this.#nodes;
    const edit = this.#changing({ first, last }, change);
    if (!rule.onBlocks(change, 2)) return this.#editInSlices(root, edit, trace);
    this.#edit(root, edit, trace);
    return DONE;
  }

  values(first: number, last: number): Store<T> {
    const nodes = this.#nodes;
    const copy = nodes.values.slice(first, last + 1);
    const applyTags = (node: TreeNode): void => {
      const shared = overlap(node, { first, last });
      if (node.first === node.last || sizeOf(shared) <= 0) return;
      // A tag is newer than every tag below it, so it is applied after them.
      applyTags(leftOf(node));
      applyTags(rightOf(node));
      const tag = nodes.tagOf(node.index);
      if (tag !== undefined) nodes.rule.apply(tag, copy, shared.first - first, shared.last - first + 1);
    };
    if (nodes.hasTags) applyTags(nodes.root);
    return copy;
  }

  node(level: number, position: number): NodeState<A, C> {
    const [index] = this.shape.indexOf(level, position);
    return { aggregate: this.#nodes.aggregates[index], tag: this.#nodes.tagOf(index) };
  }

  #changing({ first, last }: Range, change: C): Edit<C> {
    const { rule, values } = this.#nodes;
    return { first, last, change, write: (index) => rule.apply(change, values, index, index + 1) };
  }

  #edit(node: TreeNode, edit: Edit<C>, trace?: Recorder<A, C>): void {
    const nodes = this.#nodes;
    if (node.last < edit.first || edit.last < node.first) return;
    if (node.first === node.last) {
      if (trace) nodes.record(trace, 'write', node.index);
      edit.write(node.first);
      nodes.aggregates[node.index] = lifted(this.#policy, nodes.values[node.first]);
    } else if (edit.change === undefined || !covers(edit, node) || !nodes.setTag(node, edit.change, trace)) {
      const below = this.#descend(node, edit, trace);
      this.#edit(leftOf(node), edit, below);
      this.#edit(rightOf(node), edit, below);
      nodes.recompute(node.index, below);
    }
  }

  /** The same as `#edit`, but it pauses. It is for an edit that goes down to every leaf of its range. */
  *#editInSlices(node: TreeNode, edit: Edit<C>, trace?: Recorder<A, C>): Work {
    if (sizeOf(overlap(node, edit)) <= this.#slice) {
      this.#edit(node, edit, trace);
      return yield node.first / this.shape.length;
    }
    const below = this.#descend(node, edit, trace);
    yield* this.#editInSlices(leftOf(node), edit, below);
    yield* this.#editInSlices(rightOf(node), edit, below);
    this.#nodes.recompute(node.index, below);
  }

  /** Pushes a node's tag to its children. Returns the recorder for the steps below the node, if they are listed. */
  #descend(node: TreeNode, edit: Range, trace?: Recorder<A, C>): Recorder<A, C> | undefined {
    const isOneStep = covers(edit, node) && sizeOf(node) > MAX_VALUES_TRACED;
    const cost = isOneStep ? rebuildCost(node) : 0;
    if (trace) this.#nodes.record(trace, isOneStep ? 'rebuild' : 'descend', node.index, { cost });
    const below = isOneStep ? undefined : trace;
    const tag = this.#nodes.takeTag(node.index, below);
    if (tag === undefined) return below;
    const push = this.#changing(node, tag);
    this.#edit(leftOf(node), push);
    this.#edit(rightOf(node), push);
    return below;
  }
}
