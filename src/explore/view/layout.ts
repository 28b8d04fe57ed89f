/** Estimates how much room the cells and nodes of the grid need. */
import type { StructureComparison } from '../../compare/structure.ts';
import type { Num } from '../../core/numbers/numeric.ts';
import type { LayoutView } from '../../protocol.ts';
import type { Simulation } from '../compute/simulation.ts';
import type { State } from '../state/model.ts';
import { besideOf, hasBlocks, rowsOf } from './grid.ts';
import { tagLabel } from './labels.ts';
import { captionLengthOf, hasOverlaps } from './nodes.ts';
import { theirTreeSizes } from './their-nodes.ts';

const SAMPLE_SIZE = 200;

/** Returns evenly spaced indices. */
const sample = (length: number): number[] =>
  Array.from({ length: Math.min(length, SAMPLE_SIZE) }, (_, i) =>
    Math.floor((i * length) / Math.min(length, SAMPLE_SIZE)),
  );

const longest = (values: readonly (Num | string)[]): number =>
  Math.max(0, ...values.map((value) => String(value).length));

export function layoutOf(
  state: State,
  simulation: Simulation,
  theirStructure: StructureComparison | undefined,
): LayoutView {
  const { history, theirBlocks } = state;
  const { structure } = simulation;
  const { length, size: blockSize, count: blockCount } = rowsOf(simulation, theirStructure);
  const edited = history.updates.slice(-SAMPLE_SIZE).map(({ first }) => Math.min(first, length - 1));
  const cells = [...sample(length), length - 1, ...edited];
  const { before = [] } = simulation.latest;
  const common = {
    length,
    blockSize,
    blockCount,
    // The steps of an update also show the values that it replaced.
    cellLength: longest([
      ...cells.map((index) => simulation.valueAt(index)),
      ...sample(before.length).map((index) => before[index]),
    ]),
  };
  if (theirStructure)
    return { ...common, ...theirTreeSizes(state, theirStructure), pendingLength: 0, beside: undefined };
  if (!hasBlocks(simulation)) {
    const tree = {
      levels: structure.shape.levels,
      captionLength: captionLengthOf(state, simulation),
      hasOverlaps: hasOverlaps(simulation),
    };
    // The widest node can have the longest aggregate, as with lcm, but a sparse table gives it only one column.
    const widest = tree.hasOverlaps ? [structure.node(tree.levels - 1, 0).aggregate] : [];
    return { ...common, tree, aggregateLength: longest(widest), pendingLength: 0, beside: undefined };
  }
  const nearEdits = edited.flatMap((index) => [
    Math.floor(index / blockSize),
    Math.min(Math.ceil(index / blockSize), blockCount - 1),
  ]);
  const blocks = [...sample(blockCount), ...nearEdits];
  const nodes = blocks.map((block) => structure.node(0, block));
  const theirs = theirBlocks ? blocks.map((block) => theirBlocks.values.at(block) ?? 'missing') : [];
  return {
    ...common,
    tree: undefined,
    aggregateLength: longest([...nodes.map(({ aggregate }) => aggregate), ...theirs]),
    pendingLength: longest(nodes.flatMap(({ tag }) => (tag ? tagLabel(tag) : []))),
    beside: besideOf(state, simulation)?.heading,
  };
}
