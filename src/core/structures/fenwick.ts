/**
 * Fenwick tree: node i, counted from 1, covers the `i & -i` values that end at the i-th. A query subtracts one prefix
 * from another, so the policy must commute and have an exact inverse. A query and a point update cost O(log n).
 * A range update goes value by value, in O(log n) each.
 */
import { MAX_SIZE } from '../limits.ts';
import type { Store } from '../numbers/numeric.ts';
import { lifted } from '../policies/fold.ts';
import type { PolicyWithAbilities } from '../policies/policy.ts';
import { overlap, pieces, type Range, sizeOf, wholeOf } from '../range.ts';
import { DONE, type Work } from '../task.ts';
import type {
  NodeState,
  Recorder,
  NodeRun,
  StructureShape,
  StepDetails,
  StepKind,
  Structure,
  StructureDefinition,
  StructureOptions,
} from './structure.ts';
import { packed, storeFor } from './support/store.ts';
import { countBits, tightBuild, tightPrefix, tightReplace } from './support/tight-loops.ts';
import { VALUES } from './support/trace.ts';

/** A trace of an update of more values than this has one step for each level. */
const MAX_VALUES_TRACED = 16;

export const fenwick: StructureDefinition = {
  name: 'fenwick',
  title: 'Fenwick tree',
  maxSize: MAX_SIZE,
  needs: { ability: 'inverse', because: 'A Fenwick tree subtracts prefixes' },
  costOf(work) {
    if (work.kind === 'query') return countBits(work.last + 1) + countBits(work.first);
    return writesByLevel(fenwickShape(work.length), work).reduce(
      (total, { cost }) => total + cost,
      sizeOf(work),
    );
  },
  create: (values, policy, options) => new Fenwick(values, policy, options),
};

/** Level k has the nodes that cover 2^k values. */
const nodeAt = (level: number, position: number): number => (2 * position + 1) << level;

export const fenwickShape = (length: number): StructureShape => ({
  length,
  levels: 32 - Math.clz32(length),
  indexOf: (level, position) => [nodeAt(level, position)],
  rangeOf: (level, position) => ({ first: position << (level + 1), last: nodeAt(level, position) - 1 }),
  positionsOver: (level, { first, last }) => ({
    first: ((first >> level) + 1) >> 1,
    last: Math.min(last >> (level + 1), ((length >> level) - 1) >> 1),
  }),
});

/** An update writes each node once for every value of its range that the node covers. */
function writesByLevel(shape: StructureShape, range: Range): (NodeRun & { cost: number })[] {
  return Array.from({ length: shape.levels }, (_, level) => {
    const { first: from, last: to } = shape.positionsOver(level, range);
    const shared = (position: number): number =>
      sizeOf(overlap(shape.rangeOf(level, position) as Range, range));
    return {
      level,
      from,
      to,
      cost: from === to ? shared(from) : shared(from) + ((to - from - 1) << level) + shared(to),
    };
  }).filter(({ from, to }) => from <= to);
}

class Fenwick<T, A, C> implements Structure<T, A, C> {
  readonly shape: StructureShape;
  readonly #policy: PolicyWithAbilities<T, A, C>;
  readonly #values: Store<T>;
  readonly #nodes: Store<A>;
  readonly #options: StructureOptions;

  constructor(values: Store<T>, policy: PolicyWithAbilities<T, A, C>, options: StructureOptions) {
    this.shape = fenwickShape(values.length);
    this.#policy = policy;
    this.#values = values;
    this.#nodes = storeFor(values, policy, values.length + 1);
    this.#options = options;
  }

  *build(): Work {
    if (this.#options.tight) return tightBuild(packed(this.#values), packed(this.#nodes));
    const nodes = this.#nodes;
    const policy = this.#policy;
    for (const { first, last } of pieces(wholeOf(this.#values), this.#options.slice)) {
      for (let i = first + 1; i <= last + 1; i++) {
        let aggregate = lifted(policy, this.#values[i - 1]);
        for (let size = 1; size < (i & -i); size *= 2) aggregate = policy.combine(nodes[i - size], aggregate);
        nodes[i] = aggregate;
      }
      yield last / this.shape.length;
    }
  }

  query(first: number, last: number, trace?: Recorder<A, C>): A {
    const nodes = this.#nodes;
    const policy = this.#policy;
    if (this.#options.tight && !trace)
      return (tightPrefix(packed(nodes), last + 1) - tightPrefix(packed(nodes), first)) as A;
    let running = policy.identity();
    for (let i = last + 1; i > 0; i &= i - 1) {
      if (trace) this.#record(trace, 'read', i, { value: nodes[i] });
      running = policy.combine(running, nodes[i]);
    }
    for (let i = first; i > 0; i &= i - 1) {
      if (trace) this.#record(trace, 'subtract', i, { value: nodes[i] });
      running = this.#subtract(running, nodes[i]);
    }
    return running;
  }

  update(index: number, value: T, trace?: Recorder<A, C>): Work {
    const nodes = this.#nodes;
    const policy = this.#policy;
    const old = this.#values[index];
    trace?.step('write', VALUES, index, index);
    this.#values[index] = value;
    if (this.#options.tight && !trace) {
      tightReplace(packed(nodes), index, old as number, value as number);
      return DONE;
    }
    for (let i = index + 1; i < nodes.length; i += i & -i) {
      if (trace) this.#record(trace, 'adjust', i);
      nodes[i] = policy.combine(this.#subtract(nodes[i], lifted(policy, old)), lifted(policy, value));
    }
    return DONE;
  }

  *updateRange(first: number, last: number, change: C, trace?: Recorder<A, C>): Work {
    const isLong = last - first >= MAX_VALUES_TRACED;
    if (trace && isLong) this.#recordByLevel(trace, { first, last });
    for (const piece of pieces({ first, last }, this.#options.slice)) {
      const changed = this.values(piece.first, piece.last);
      this.#policy.rangeRule?.apply(change, changed, 0, changed.length);
      for (let i = 0; i < changed.length; i++)
        this.update(piece.first + i, changed[i], isLong ? undefined : trace);
      yield piece.last / this.shape.length;
    }
  }

  values(first: number, last: number): Store<T> {
    return this.#values.slice(first, last + 1);
  }

  node(level: number, position: number): NodeState<A, C> {
    return { aggregate: this.#nodes[nodeAt(level, position)] };
  }

  #subtract(whole: A, part: A): A {
    return this.#policy.subtract?.(whole, part) as A;
  }

  #record(trace: Recorder<A, C>, kind: StepKind, node: number, details?: StepDetails<A, C>): void {
    const level = 31 - Math.clz32(node & -node);
    trace.step(kind, level, node >> (level + 1), node >> (level + 1), details);
  }

  #recordByLevel(trace: Recorder<A, C>, range: Range): void {
    trace.step('write', VALUES, range.first, range.last);
    for (const { level, from, to, cost } of writesByLevel(this.shape, range))
      trace.step('adjust', level, from, to, { cost, changes: [] });
  }
}
