import type { Grid, LayoutView, NodeView, Range } from '../../protocol.ts';
import { clamp, contains } from '../text.ts';

/** The keyboard cursor. It is on a value, or on the node above that value if `level` is set. */
export interface Cursor {
  readonly index: number;
  readonly level?: number;
}

/** The columns in which a node is drawn. */
export const columnsOf = (node: NodeView, { tree }: LayoutView): Range =>
  tree?.hasOverlaps ? { first: node.first, last: node.first } : node;

export const nodeAt = ({ index, level }: Cursor, grid: Grid, layout: LayoutView): NodeView | undefined =>
  level === undefined
    ? undefined
    : grid.levels.at(level)?.find((node) => contains(columnsOf(node, layout), index));

/** Returns the cursor after an arrow key in a tree, or undefined if `movedBy` should handle the key. */
export function movedInTree(
  { key, shiftKey }: KeyboardEvent,
  cursor: Cursor,
  grid: Grid,
  layout: LayoutView,
): Cursor | undefined {
  const { index, level = -1 } = cursor;
  if (!layout.tree || shiftKey) return undefined;
  const levelsHere = grid.levels
    .map((_, each) => each)
    .filter((each) => nodeAt({ index, level: each }, grid, layout));
  if (key === 'ArrowUp') return { index, level: levelsHere.find((each) => each > level) ?? cursor.level };
  if (key === 'ArrowDown') return { index, level: levelsHere.findLast((each) => each < level) };
  const node = nodeAt(cursor, grid, layout);
  if (!node || (key !== 'ArrowLeft' && key !== 'ArrowRight')) return undefined;
  const { first, last } = columnsOf(node, layout);
  const neighbours = grid.levels[level].map((each) => columnsOf(each, layout));
  // If the neighbour is not on screen yet, move to the next column.
  const next =
    key === 'ArrowRight'
      ? (neighbours.find((each) => each.first > last)?.first ?? last + 1)
      : (neighbours.findLast((each) => each.last < first)?.last ?? first - 1);
  return next < 0 || next >= layout.length ? cursor : { index: next, level };
}

/** Returns the index of the cell that a key moves to, or undefined if the key does not move the cursor. */
export function movedBy(
  event: KeyboardEvent,
  index: number,
  { length, blockSize }: LayoutView,
  /** How many values a page has. */
  page: number,
): number | undefined {
  const rowStart = index - (index % blockSize);
  const toEnds = event.ctrlKey || event.metaKey;
  const targets: Record<string, number | undefined> = {
    ArrowLeft: index - 1,
    ArrowRight: index + 1,
    ArrowUp: index < blockSize ? index : index - blockSize,
    ArrowDown: rowStart + blockSize >= length ? index : index + blockSize,
    PageUp: Math.max(index - page, blockSize < length ? index - rowStart : 0),
    PageDown: index + page,
    Home: toEnds ? 0 : rowStart,
    End: toEnds ? length - 1 : rowStart + blockSize - 1,
  };
  const target = targets[event.key];
  return target === undefined ? undefined : clamp(target, 0, length - 1);
}
