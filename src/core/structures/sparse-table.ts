/**
 * Sparse table: a node for every range whose length is a power of two. A query combines two nodes that overlap, in
 * O(1), so the policy must be idempotent. An update computes every node over its range again, which is up to O(n) for
 * one value. It takes O(n log n) memory.
 */
import type { Store } from '../numbers/numeric.ts';
import { lifted } from '../policies/fold.ts';
import type { Policy } from '../policies/policy.ts';
import { pieces, type Range, sizeOf, wholeOf } from '../range.ts';
import type { Work } from '../task.ts';
import type {
  NodeState,
  Recorder,
  StructureShape,
  Structure,
  StructureDefinition,
  StructureOptions,
} from './structure.ts';
import { storeFor } from './support/store.ts';
import { VALUES } from './support/trace.ts';

export const sparseTable: StructureDefinition = {
  name: 'sparse-table',
  title: 'sparse table',
  // At 8 bytes for each node, the 20 levels take about 170 MB.
  maxSize: 2 ** 20,
  needs: { ability: 'idempotence', because: 'A sparse table combines two nodes that overlap' },
  costOf(work) {
    if (work.kind === 'query') return sizeOf(work) === 1 << log2(sizeOf(work)) ? 1 : 2;
    const shape = sparseShape(work.length);
    const costs = Array.from({ length: shape.levels }, (_, level) =>
      recomputeCost(level, shape.positionsOver(level, work)),
    );
    return costs.reduce((total, cost) => total + cost, sizeOf(work));
  },
  create: (values, policy, options) => new SparseTable(values, policy, options),
};

const log2 = (length: number): number => 31 - Math.clz32(length);

/** A node reads its value, or two nodes of the level below, and is written. */
const recomputeCost = (level: number, positions: Range): number => sizeOf(positions) * (level === 0 ? 2 : 3);

/** The node at position i of level k covers the 2^k values from i on. */
export const sparseShape = (length: number): StructureShape => ({
  length,
  levels: log2(length) + 1,
  indexOf: (level, position) => [level, position],
  rangeOf: (level, position) => ({ first: position, last: position + (1 << level) - 1 }),
  positionsOver: (level, { first, last }) => ({
    first: Math.max(first - (1 << level) + 1, 0),
    last: Math.min(last, length - (1 << level)),
  }),
});

class SparseTable<T, A, C> implements Structure<T, A, C> {
  readonly shape: StructureShape;
  readonly #policy: Policy<T, A, C>;
  readonly #values: Store<T>;
  readonly #levels: Store<A>[] = [];
  readonly #slice: number;

  constructor(values: Store<T>, policy: Policy<T, A, C>, { slice }: StructureOptions) {
    this.shape = sparseShape(values.length);
    this.#policy = policy;
    this.#values = values;
    this.#slice = slice;
  }

  build(): Work {
    return this.#recompute(wholeOf(this.#values));
  }

  query(first: number, last: number, trace?: Recorder<A, C>): A {
    const level = log2(last - first + 1);
    const nodes = this.#levels[level];
    const second = last - (1 << level) + 1;
    trace?.step('read', level, first, first, { value: nodes[first] });
    if (second > first) trace?.step('read', level, second, second, { value: nodes[second] });
    return this.#policy.combine(nodes[first], nodes[second]);
  }

  update(index: number, value: T, trace?: Recorder<A, C>): Work {
    trace?.step('write', VALUES, index, index);
    this.#values[index] = value;
    return this.#recompute({ first: index, last: index }, trace);
  }

  updateRange(first: number, last: number, change: C, trace?: Recorder<A, C>): Work {
    trace?.step('write', VALUES, first, last);
    this.#policy.rangeRule?.apply(change, this.#values, first, last + 1);
    return this.#recompute({ first, last }, trace);
  }

  values(first: number, last: number): Store<T> {
    return this.#values.slice(first, last + 1);
  }

  node(level: number, position: number): NodeState<A, C> {
    return { aggregate: this.#levels[level][position] };
  }

  /** Computes every node that covers a value of the range, level by level. */
  *#recompute(range: Range, trace?: Recorder<A, C>): Work {
    const { length, levels } = this.shape;
    for (let level = 0; level < levels; level++) {
      this.#levels[level] ??= storeFor(this.#values, this.#policy, length - (1 << level) + 1);
      const positions = this.shape.positionsOver(level, range);
      trace?.step('recompute', level, positions.first, positions.last, {
        cost: recomputeCost(level, positions),
      });
      for (const piece of pieces(positions, this.#slice)) {
        this.#compute(level, piece);
        yield (level + piece.last / length) / levels;
      }
    }
  }

  #compute(level: number, { first, last }: Range): void {
    const [nodes, policy] = [this.#levels[level], this.#policy];
    if (level === 0) {
      for (let i = first; i <= last; i++) nodes[i] = lifted(policy, this.#values[i]);
      return;
    }
    const [below, half] = [this.#levels[level - 1], 1 << (level - 1)];
    for (let i = first; i <= last; i++) nodes[i] = policy.combine(below[i], below[i + half]);
  }
}
