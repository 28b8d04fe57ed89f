/** Builds the views of a tree's nodes for the columns that are on screen. */
import { covers, overlap, type Range, sizeOf, wholeOf } from '../../core/range.ts';
import { fenwick } from '../../core/structures/fenwick.ts';
import type { NumericStep } from '../../core/structures/numeric-structure.ts';
import { sparseTable } from '../../core/structures/sparse-table.ts';
import type { NodeView } from '../../protocol.ts';
import type { Simulation } from '../compute/simulation.ts';
import type { State } from '../state/model.ts';
import { Labels, tagLabel } from './labels.ts';
import { touchesNode, nodesAt, type Playback, touchOf } from './playback.ts';
import { isRead } from './reads.ts';

/** A sparse table's nodes overlap, so each is drawn in the column where it starts. */
export const hasOverlaps = ({ setup }: Simulation): boolean => setup.structure === sparseTable;

function captionsOf(
  labels: Labels,
  simulation: Simulation,
  level: number,
  position: number,
  range: Range,
): Pick<NodeView, 'index' | 'bits' | 'covers'> {
  const index = simulation.structure.shape.indexOf(level, position);
  return {
    index: labels.node(index),
    ...(simulation.setup.structure === fenwick && { bits: index[0].toString(2) }),
    covers: labels.nodeRange(range),
  };
}

/** Returns how many characters a column needs for the labels of its node. The last nodes have the longest labels. */
export function captionLengthOf(state: State, simulation: Simulation): number {
  const { shape } = simulation.structure;
  const levels = Array.from(
    { length: hasOverlaps(simulation) ? shape.levels : Math.min(shape.levels, 2) },
    (_, level) => level,
  );
  const lengths = levels.map((level) => {
    const position = shape.positionsOver(level, wholeOf(shape)).last;
    const range = shape.rangeOf(level, position) ?? { first: shape.length - 1, last: shape.length - 1 };
    const { index, bits, covers: cover } = captionsOf(new Labels(state), simulation, level, position, range);
    const columns = hasOverlaps(simulation) ? 1 : sizeOf(range);
    return Math.max(index.length + 1 + (bits ? bits.length + 2 : 0), cover.length) / columns;
  });
  return Math.ceil(Math.max(...lengths));
}

export function levelsOf(
  state: State,
  simulation: Simulation,
  playback: Playback,
  columns: Range,
): NodeView[][] {
  const { shape } = simulation.structure;
  const labels = new Labels(state);
  const nodeAt = nodesAt(playback, simulation);
  const tagged: Range[] = [];
  const levels: NodeView[][] = [];
  for (let level = shape.levels - 1; level >= 0; level--) {
    const over = shape.positionsOver(level, columns);
    const positions = hasOverlaps(simulation) ? overlap(over, columns) : over;
    // A node that was read starts before the columns, but the line that shows its range may still cross them.
    const startingEarlier = playback.done.filter(
      (step) =>
        isRead(step) && step.level === level && over.first <= step.from && step.from < positions.first,
    );
    const all = [
      ...startingEarlier.map(({ from }) => from),
      ...Array.from({ length: Math.max(sizeOf(positions), 0) }, (_, i) => positions.first + i),
    ];
    levels[level] = all.flatMap((position) => {
      const range = shape.rangeOf(level, position);
      if (!range) return [];
      const { aggregate, tag } = nodeAt(level, position);
      const touchesThisNode = (step: NumericStep): boolean => touchesNode(step, level, position, range);
      const step = playback.done.findLast(touchesThisNode);
      const isBehind = tagged.some((above) => covers(above, range));
      if (tag) tagged.push(range);
      return {
        ...range,
        level,
        ...captionsOf(labels, simulation, level, position, range),
        aggregate: String(aggregate),
        tag: tag && tagLabel(tag),
        isBehind: isBehind || undefined,
        touch: step && touchOf(step),
        isCurrent: (playback.current && touchesThisNode(playback.current)) || undefined,
      };
    });
  }
  return levels;
}
