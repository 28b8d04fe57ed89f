/**
 * The interface that every structure has. T is a value, A an aggregate, and C a change to a range.
 *
 * A structure is a set of nodes, which stand in levels. A node covers a range, holds an aggregate, and may hold a
 * lazy tag. Level 0 has the narrowest nodes, and the values themselves count as level -1.
 */
import type { Store } from '../numbers/numeric.ts';
import type { PolicyWithAbilities, TightOperation } from '../policies/policy.ts';
import type { Range } from '../range.ts';
import type { Work } from '../task.ts';

export type StructureName = 'sqrt' | 'segment-tree' | 'fenwick' | 'sparse-table';

/** The positions and ranges of a structure's nodes, without their values. */
export interface StructureShape {
  readonly length: number;
  readonly levels: number;
  /** The values that a node covers, or undefined if the level has no node at this position. */
  rangeOf(level: number, position: number): Range | undefined;
  /** Where a program usually keeps the node: its index in an array, or its two indices in a table. */
  indexOf(level: number, position: number): number[];
  /** The first and last position of the nodes that cover any value of a range. */
  positionsOver(level: number, range: Range): Range;
}

export interface NodeState<A, C> {
  readonly aggregate: A;
  /** A change that has been applied to the aggregate, but not yet to anything below the node. */
  readonly tag?: C;
}

/** The neighbouring nodes of one level, from position `from` to position `to`. */
export interface NodeRun {
  readonly level: number;
  readonly from: number;
  readonly to: number;
}

export interface NodeChange<A, C> {
  readonly level: number;
  readonly position: number;
  readonly before: NodeState<A, C>;
  readonly after: NodeState<A, C>;
}

/**
 * - `read`, `subtract`: a query adds the run's aggregate to its result, or takes it out.
 * - `descend`: the node is only partly in the range, so the operation goes on in its children.
 * - `push`: the node's tag moves down. `tag`: the run gets new aggregates and a tag.
 * - `write`: values are written. `adjust`: a node is updated from the old and the new value.
 * - `recompute`: the run is computed again from what is below it. `rebuild`: so are all the nodes below it.
 */
export type StepKind =
  'read' | 'subtract' | 'descend' | 'push' | 'tag' | 'write' | 'adjust' | 'recompute' | 'rebuild';

/** One step of a trace. Its range is the values that its run covers. */
export interface Step<A, C> extends NodeRun, Range {
  readonly kind: StepKind;
  /** How many nodes and values it reads or writes. */
  readonly cost: number;
  /** For `read` and `subtract`: the aggregate of the run. */
  readonly value?: A;
  /** How the step changes each node. It is empty for a step on a long run. */
  readonly changes: readonly NodeChange<A, C>[];
}

export interface StepDetails<A, C> {
  /** By default, the length of the run. */
  readonly cost?: number;
  readonly value?: A;
  /** The nodes that it also changes. */
  readonly children?: NodeRun;
  /**
   * Replaces the changes that the recorder would see. A query changes no node, and uses this to show what a program
   * would change.
   */
  readonly changes?: readonly NodeChange<A, C>[];
}

/** Records a trace. An operation calls it just before each step. */
export interface Recorder<A, C> {
  step(kind: StepKind, level: number, from: number, to: number, details?: StepDetails<A, C>): void;
}

/** Ranges are 0-based and inclusive, and the caller has checked them. Without a recorder, tracing costs nothing. */
export interface Structure<T, A, C> {
  readonly shape: StructureShape;
  /** Computes every node. It must be complete before any other method is called. */
  build(): Work;
  /** A query changes nothing. It does not even push a lazy tag. */
  query(first: number, last: number, trace?: Recorder<A, C>): A;
  update(index: number, value: T, trace?: Recorder<A, C>): Work;
  /** Needs a policy with a `rangeRule`. */
  updateRange(first: number, last: number, change: C, trace?: Recorder<A, C>): Work;
  /** A copy of the current values, with every lazy tag applied. */
  values(first: number, last: number): Store<T>;
  node(level: number, position: number): NodeState<A, C>;
}

export interface StructureOptions {
  /** Only square-root decomposition has blocks. */
  readonly blockSize?: number;
  /** Long work pauses after about this many values. */
  readonly slice: number;
  /**
   * Set if the policy is this operation, the values are in a Float64Array, and every partial result is a safe integer.
   */
  readonly tight?: TightOperation;
  /**
   * Set if the policy is the sum with this modulus, the values are in a Float64Array, and every change is an Affine.
   */
  readonly tightModulus?: number;
}

/**
 * `inverse` means a commutative operation with an exact `subtract`. `idempotence` means that counting a value twice
 * does not change the result.
 */
export type Ability = 'inverse' | 'idempotence';

/** An operation for `costOf` to estimate. */
export interface PlannedWork extends Range {
  readonly length: number;
  readonly blockSize?: number;
  /** `shortcut` is a point update that uses `updateBlock`. `lazy` is a range update that uses lazy tags. */
  readonly kind: 'query' | 'shortcut' | 'lazy' | 'value-by-value';
}

/** One kind of structure, as the registry lists it. */
export interface StructureDefinition {
  readonly name: StructureName;
  /** Its name in a sentence. */
  readonly title: string;
  readonly maxSize: number;
  /** What a policy must be able to do. `because` starts the sentence that explains a refusal. */
  readonly needs?: { readonly ability: Ability; readonly because: string };
  /** What an operation costs, as its trace would count it if no node had a lazy tag to push. Nothing is built. */
  costOf(work: PlannedWork): number;
  /** The structure keeps the array `values` and changes it, so the caller must pass a copy. */
  create<T, A, C>(
    values: Store<T>,
    policy: PolicyWithAbilities<T, A, C>,
    options: StructureOptions,
  ): Structure<T, A, C>;
}
