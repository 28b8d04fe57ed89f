/** The ways in which programs keep a tree or a table in an array. */
import type { Values } from '../core/numbers/numeric.ts';
import { equal } from '../core/numbers/values.ts';
import { overlap, type Range, sizeOf } from '../core/range.ts';
import { fenwickShape } from '../core/structures/fenwick.ts';
import { sparseShape } from '../core/structures/sparse-table.ts';
import type { Shape, StructureName } from '../core/structures/structure.ts';
import { levelsFor, type TheirNodes } from './their-nodes.ts';

/** One node of a layout. */
export interface Slot extends Range {
  /** Its index in the user's flattened array. It is -1 if the rows of their table are too short to contain it. */
  readonly index: number;
  /** The indices that their program writes: one, or two for a table. */
  readonly address: readonly number[];
  readonly level: number;
  /** In a segment tree, the node above it. */
  readonly parent?: Slot;
  /** In a bottom-up tree of 2n nodes, a few nodes cover the end of the array and then its start. This is that start. */
  readonly wrapped?: Range;
  /** Set if the node also covers padding leaves, which hold no value of the array. These are indices of such leaves. */
  readonly padding?: Range;
}

export interface Layout {
  readonly structure: Exclude<StructureName, 'sqrt'>;
  /** Completes "Your array is …". */
  readonly name: string;
  readonly levels: number;
  /** The nodes that are drawn over some columns. A node comes after its parent. */
  slots(columns: Range): Iterable<Slot>;
}

type Place = Range & { readonly index: number };

const meets = (a: Range | undefined, b: Range): boolean => a !== undefined && sizeOf(overlap(a, b)) > 0;
const ceilLog2 = (length: number): number => 32 - Math.clz32(length - 1);

/** Builds the layout of a segment tree. `describe` returns undefined for a node that covers no value. */
function binaryTree<Node>(
  name: string,
  levels: number,
  root: Node,
  childrenOf: (node: Node) => Node[],
  describe: (node: Node) => (Place & Pick<Slot, 'wrapped' | 'padding'>) | undefined,
): Layout {
  function* slots(columns: Range): Generator<Slot> {
    const stack: { node: Node; parent?: Slot }[] = [{ node: root }];
    for (let next = stack.pop(); next; next = stack.pop()) {
      const { node, parent } = next;
      const place = describe(node);
      if (!place || !(meets(place, columns) || meets(place.wrapped, columns))) continue;
      const slot = { ...place, address: [place.index], level: (parent?.level ?? levels) - 1, parent };
      yield slot;
      for (const child of childrenOf(node).toReversed()) stack.push({ node: child, parent: slot });
    }
  }
  return { structure: 'segment-tree', name, levels, slots };
}

/**
 * If a node's size is odd, its left child is the larger one with closed ranges, and its right child with half-open
 * ones.
 */
function recursive(length: number, root: 0 | 1, ranges: 'closed' | 'half-open'): Layout {
  const halves = ({ index, first, last }: Place): Place[] => {
    const middle = (first + last - Number(ranges === 'half-open')) >> 1;
    const left = 2 * index + 1 - root;
    return first === last
      ? []
      : [
          { index: left, first, last: middle },
          { index: left + 1, first: middle + 1, last },
        ];
  };
  const name = `a recursive segment tree with its root at ${root} and ${ranges} ranges`;
  return binaryTree(
    name,
    ceilLog2(length) + 1,
    { index: root, first: 0, last: length - 1 },
    halves,
    (place) => place,
  );
}

/** The value at index 0 is at leaf `skipped`, which is 1 in a program that counts from 1. */
function padded(length: number, width: number, root: 0 | 1, skipped: 0 | 1): Layout {
  const describe = (node: number): (Place & Pick<Slot, 'padding'>) | undefined => {
    const size = width >> (31 - Math.clz32(node));
    const start = node * size - width - skipped;
    const range = overlap({ first: start, last: start + size - 1 }, { first: 0, last: length - 1 });
    const leaf = width + root - 1 + skipped;
    const padding =
      start < 0
        ? { first: leaf - 1, last: leaf - 1 }
        : { first: leaf + length, last: leaf + start + size - 1 };
    return sizeOf(range) > 0
      ? { ...range, index: node + root - 1, ...(sizeOf(range) < size && { padding }) }
      : undefined;
  };
  const name = `a segment tree that is padded to ${width} leaves, with its root at ${root}${skipped ? ' and its first leaf unused' : ''}`;
  return binaryTree<number>(
    name,
    ceilLog2(width) + 1,
    1,
    (node) => (node < width ? [2 * node, 2 * node + 1] : []),
    describe,
  );
}

/** The leaves are the nodes from n on. Those from the next power of two on are one level lower than the others. */
function bottomUp(length: number): Layout {
  const levels = ceilLog2(length) + 1;
  const leavesBelow = (node: number, steps: number): Range =>
    overlap(
      { first: (node << steps) - length, last: ((node + 1) << steps) - 1 - length },
      { first: 0, last: length - 1 },
    );
  const describe = (index: number): Place & { wrapped?: Range } => {
    const steps = levels - 32 + Math.clz32(index);
    const [own, wrapped] = [steps, steps - 1]
      .filter((each) => each >= 0)
      .map((each) => leavesBelow(index, each))
      .filter((range) => sizeOf(range) > 0);
    return { ...own, index, wrapped };
  };
  const children = (node: number): number[] => (node < length ? [2 * node, 2 * node + 1] : []);
  return binaryTree<number>('a bottom-up segment tree of 2n nodes', levels, 1, children, describe);
}

function* slotsOfShape(
  shape: Shape,
  positionsAt: (level: number) => Range,
  place: (level: number, position: number) => Pick<Slot, 'index' | 'address'>,
): Generator<Slot> {
  for (let level = shape.levels - 1; level >= 0; level--) {
    const { first, last } = positionsAt(level);
    for (let position = first; position <= last; position++) {
      const range = shape.rangeOf(level, position);
      if (range) yield { ...range, level, ...place(level, position) };
    }
  }
}

function fenwick(length: number, base: 0 | 1): Layout {
  const shape = fenwickShape(length);
  const place = (level: number, position: number): Pick<Slot, 'index' | 'address'> => {
    const index = shape.indexOf(level, position)[0] - 1 + base;
    return { index, address: [index] };
  };
  return {
    structure: 'fenwick',
    name: `a Fenwick tree that starts at ${base}`,
    levels: shape.levels,
    slots: (columns) => slotsOfShape(shape, (level) => shape.positionsOver(level, columns), place),
  };
}

function table(length: number, rowLength: number, order: '[k][i]' | '[i][k]', base: 0 | 1): Layout {
  const shape = sparseShape(length);
  const place = (level: number, position: number): Pick<Slot, 'index' | 'address'> => {
    const address = order === '[k][i]' ? [level, position + base] : [position + base, level];
    return { index: address[1] < rowLength ? address[0] * rowLength + address[1] : -1, address };
  };
  return {
    structure: 'sparse-table',
    name: `a sparse table ${order}, with i from ${base}`,
    levels: shape.levels,
    slots: (columns) =>
      slotsOfShape(shape, (level) => overlap(shape.positionsOver(level, columns), columns), place),
  };
}

/** Returns the likely row lengths of a table that was flattened into one list. */
function rowLengthsOf(length: number, entries: number): number[] {
  if (entries < length * levelsFor(length)) return [];
  const counts = [length, length + 1, levelsFor(length), levelsFor(length) + 1];
  return [...new Set(counts.flatMap((each) => [each, entries / each]))].filter(
    (each) => Number.isInteger(each) && entries % each === 0,
  );
}

/**
 * If n is one less than a power of two, a padded tree differs from the most common recursive tree only in one leaf.
 * Returns true if the array has exactly the size of the padded tree, and that leaf differs from the unused first and
 * last slots.
 */
function usesLastPaddedLeaf(length: number, values: Values): boolean {
  const width = 2 ** ceilLog2(length);
  if (length !== width - 1 || values.length !== 2 * width) return false;
  const [unused, leaf, padding] = [values[0], values[2 * width - 2], values[2 * width - 1]];
  return equal(unused, padding) && !equal(leaf, padding);
}

/** Returns every layout that the user's array could have. The most common ones come first. */
export function layoutsOf(length: number, { values, rowLength }: TheirNodes): Layout[] {
  const both = [1, 0] as const;
  const tables = (rowLength === undefined ? rowLengthsOf(length, values.length) : [rowLength]).flatMap(
    (each) =>
      (['[k][i]', '[i][k]'] as const).flatMap((order) =>
        ([0, 1] as const).map((base) => table(length, each, order, base)),
      ),
  );
  if (rowLength !== undefined) return tables;
  const widths = Array.from({ length: 25 }, (_, power) => 2 ** power).filter(
    (width) => width >= length && width <= values.length,
  );
  const recursives = (['closed', 'half-open'] as const).flatMap((ranges) =>
    both.map((root) => recursive(length, root, ranges)),
  );
  // Exactly 2n slots suggest a bottom-up tree. If n is a power of two, that is the same as a padded tree.
  const isBottomUpFirst = values.length === 2 * length && !widths.includes(length);
  return [
    ...recursives
      .slice(usesLastPaddedLeaf(length, values) ? 1 : 0)
      .toSpliced(isBottomUpFirst ? 0 : recursives.length, 0, bottomUp(length)),
    ...widths.flatMap((width) => [
      padded(length, width, 1, 0),
      ...(isBottomUpFirst ? [] : [padded(length, width, 0, 0)]),
      ...(width > length ? [padded(length, width, 1, 1)] : []),
    ]),
    ...both.map((base) => fenwick(length, base)),
    ...tables,
  ];
}
