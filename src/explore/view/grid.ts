/** Builds the views of the cells and nodes that are on screen. */
import type { StructureComparison } from '../../compare/structure.ts';
import { TOO_LARGE } from '../../core/limits.ts';
import { equal } from '../../core/numbers/values.ts';
import { type Range, sizeOf } from '../../core/range.ts';
import { sqrt } from '../../core/structures/sqrt.ts';
import { Blocks } from '../../core/structures/support/blocks.ts';
import type { Grid, LayoutView, Row, Viewport } from '../../protocol.ts';
import { brokenLaws } from '../../laws/custom-policy.ts';
import { referenceOf } from '../compute/reference.ts';
import { blocksOf, type Simulation } from '../compute/simulation.ts';
import type { Exploration } from '../exploration.ts';
import type { State } from '../state/model.ts';
import { tagLabel } from './labels.ts';
import { levelsOf } from './nodes.ts';
import { nodesAt, playbackOf, valuesAt } from './playback.ts';
import { theirLevels } from './their-nodes.ts';

type Beside = { heading: LayoutView['beside']; at: (block: number) => Row['beside'] } | undefined;

export const hasBlocks = ({ setup }: Simulation): boolean => setup.structure === sqrt;

/** Divides the values into the rows of the grid. A tree's values are one row. */
export const rowsOf = (simulation: Simulation, theirs: StructureComparison | undefined): Blocks =>
  hasBlocks(simulation) && !theirs
    ? blocksOf(simulation)
    : new Blocks(simulation.structure.length, simulation.structure.length);

/**
 * Returns the numbers to show beside the aggregates: the user's own blocks, or the right aggregates if the policy
 * breaks a law.
 */
export function besideOf(state: State, simulation: Simulation): Beside {
  const { theirBlocks } = state;
  if (!hasBlocks(simulation)) return undefined;
  if (!theirBlocks && brokenLaws(simulation.policy, simulation.numbers.type).length === 0) return undefined;
  const reference = referenceOf(state, simulation);
  const at = (block: number): Row['beside'] => {
    const range = blocksOf(simulation).valuesOf(block);
    const other = theirBlocks ? theirBlocks.values.at(block) : simulation.scan(range);
    const { aggregate } = simulation.structure.node(0, block);
    return {
      value: String(other ?? 'missing'),
      differs: other === TOO_LARGE || !reference.agrees(range, aggregate, other),
    };
  };
  return { heading: theirBlocks ? 'yours' : 'should be', at };
}

/** Returns the cells and nodes in the viewport. Its cost does not depend on the length of the array. */
export function gridOf(
  { state, simulation, summary: { theirStructure } }: Exploration,
  viewport: Viewport,
): Grid {
  const blocks = rowsOf(simulation, theirStructure);
  const playback = playbackOf(state, simulation);
  // The panel may have sent this viewport for the previous structure.
  const firstRow = Math.min(viewport.firstRow, blocks.count - 1);
  const firstColumn = Math.min(viewport.firstColumn, Math.min(blocks.size, blocks.length) - 1);
  const shownOf = (block: number): Range => {
    const { first, last } = blocks.valuesOf(block);
    return { first: first + firstColumn, last: Math.min(first + firstColumn + viewport.columns - 1, last) };
  };
  const replaced = state.earlier.at(0);
  const cellsOf = (range: Range): Row['cells'] =>
    (sizeOf(range) > 0 ? valuesAt(playback, simulation, range) : []).map((value, i) => {
      const was = replaced?.at(range.first + i);
      return {
        value: String(value),
        ...(was !== undefined && !equal(was, state.data.values[range.first + i]) && { was: String(was) }),
      };
    });
  if (!hasBlocks(simulation) || theirStructure) {
    return {
      firstColumn,
      rows: [{ block: 0, cells: cellsOf(shownOf(0)) }],
      levels: theirStructure
        ? theirLevels(state, theirStructure, shownOf(0))
        : levelsOf(state, simulation, playback, shownOf(0)),
    };
  }

  const beside = besideOf(state, simulation);
  const nodeAt = nodesAt(playback, simulation);
  const rows = Array.from({ length: Math.min(viewport.rows, blocks.count - firstRow) }, (_, i): Row => {
    const block = firstRow + i;
    const { aggregate, tag } = nodeAt(0, block);
    return {
      block,
      aggregate: String(aggregate),
      pending: tag && tagLabel(tag),
      beside: beside?.at(block),
      cells: cellsOf(shownOf(block)),
    };
  });
  return { firstColumn, rows, levels: [] };
}
