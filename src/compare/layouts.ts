/** The ways in which programs keep a tree or a table in an array. */
import type { Values } from '../core/numbers/numeric.ts';
import { equal } from '../core/numbers/values.ts';
import { overlap, type Range, sizeOf } from '../core/range.ts';
import { fenwickShape } from '../core/structures/fenwick.ts';
import { sparseShape } from '../core/structures/sparse-table.ts';
import type { StructureShape, StructureName } from '../core/structures/structure.ts';
import { type LayoutId, levelsFor, type TheirNodes } from './their-nodes.ts';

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
  /** Whether the node also covers padding leaves, which hold no value of the array. */
  readonly hasPadding?: boolean;
  /** In a segment tree, the two nodes below it. A leaf has none. */
  readonly children?: readonly Child[];
}

export interface Child {
  readonly index: number;
  /** How many values of the array it covers. */
  readonly size: number;
}

export const valuesIn = (slot: Pick<Slot, 'first' | 'last' | 'wrapped'>): number =>
  sizeOf(slot) + (slot.wrapped ? sizeOf(slot.wrapped) : 0);

export interface Layout {
  readonly id: LayoutId;
  readonly structure: Exclude<StructureName, 'sqrt'>;
  /** Completes "Your array is …". */
  readonly name: string;
  readonly levels: number;
  /** The nodes that are drawn over some columns. A node comes after its parent. */
  slots(columns: Range): Iterable<Slot>;
}

/** Unused slots between two used ones are read too, if they are this few. */
const MAX_GAP = 16;

type IndexedRange = Range & { readonly index: number };

const meets = (a: Range | undefined, b: Range): boolean => a !== undefined && sizeOf(overlap(a, b)) > 0;
const ceilLog2 = (length: number): number => 32 - Math.clz32(length - 1);

/** Builds the layout of a segment tree. `describe` gives an empty range for a node that covers no value. */
function binaryTree<Node>(
  id: LayoutId,
  name: string,
  levels: number,
  root: Node,
  childrenOf: (node: Node) => Node[],
  describe: (node: Node) => IndexedRange & Pick<Slot, 'wrapped' | 'hasPadding'>,
): Layout {
  function* slots(columns: Range): Generator<Slot> {
    const stack: { node: Node; parent?: Slot }[] = [{ node: root }];
    for (let next = stack.pop(); next; next = stack.pop()) {
      const { node, parent } = next;
      const place = describe(node);
      if (!(meets(place, columns) || meets(place.wrapped, columns))) continue;
      const below = childrenOf(node);
      const children = below
        .map(describe)
        .map((child) => ({ index: child.index, size: Math.max(valuesIn(child), 0) }));
      const level = (parent?.level ?? levels) - 1;
      const slot = {
        ...place,
        address: [place.index],
        level,
        parent,
        children: below.length > 0 ? children : undefined,
      };
      yield slot;
      for (const child of below.toReversed()) stack.push({ node: child, parent: slot });
    }
  }
  return { id, structure: 'segment-tree', name, levels, slots };
}

/**
 * If a node's size is odd, its left child is the larger one with closed ranges, and its right child with half-open
 * ones.
 */
function topDown(id: LayoutId, length: number): Layout {
  const { form, base: root, skipped = 0 } = id;
  const size = id.size ?? (form === 'padded' ? 2 ** ceilLog2(length + skipped) : length + skipped);
  const halves = ({ index, first, last }: IndexedRange): IndexedRange[] => {
    const middle = form === 'half-open' ? (first + last - 1) >> 1 : (first + last) >> 1;
    const left = 2 * index + 1 - root;
    return first === last
      ? []
      : [
          { index: left, first, last: middle },
          { index: left + 1, first: middle + 1, last },
        ];
  };
  const describe = (node: IndexedRange): IndexedRange & { hasPadding: boolean } => {
    const range = overlap(
      { first: node.first - skipped, last: node.last - skipped },
      { first: 0, last: length - 1 },
    );
    return { ...range, index: node.index, hasPadding: sizeOf(range) < sizeOf(node) };
  };
  const name =
    form === 'padded'
      ? `a segment tree that is padded to ${size} leaves, with its root at ${root}`
      : `a recursive segment tree${id.size === undefined ? '' : ` of ${size} leaves`} with its root at ${root} and ${form} ranges`;
  const top = { index: root, first: 0, last: size - 1 };
  return binaryTree(
    id,
    name + (skipped ? ' and its first leaf unused' : ''),
    ceilLog2(size) + 1,
    top,
    halves,
    describe,
  );
}

/** The leaves are the nodes from n on. Those from the next power of two on are one level lower than the others. */
function bottomUp(length: number): Layout {
  const levels = ceilLog2(length) + 1;
  // The nodes that are `steps` levels below a node start at `node << steps`.
  const leavesBelow = (node: number, steps: number): Range =>
    overlap(
      { first: (node << steps) - length, last: ((node + 1) << steps) - 1 - length },
      { first: 0, last: length - 1 },
    );
  const describe = (index: number): IndexedRange & { wrapped?: Range } => {
    const depth = 31 - Math.clz32(index);
    const steps = levels - 1 - depth;
    const [own, wrapped] = [steps, steps - 1]
      .filter((each) => each >= 0)
      .map((each) => leavesBelow(index, each))
      .filter((range) => sizeOf(range) > 0);
    return { ...own, index, wrapped };
  };
  const children = (node: number): number[] => (node < length ? [2 * node, 2 * node + 1] : []);
  return binaryTree<number>(
    { form: 'bottom-up', base: 1 },
    'a bottom-up segment tree of 2n nodes',
    levels,
    1,
    children,
    describe,
  );
}

function* slotsOfShape(
  shape: StructureShape,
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
    id: { form: 'fenwick', base },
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
    id: { form: order, base },
    structure: 'sparse-table',
    name: `a sparse table ${order}, with i from ${base}`,
    levels: shape.levels,
    slots: (columns) =>
      slotsOfShape(shape, (level) => overlap(shape.positionsOver(level, columns), columns), place),
  };
}

/** A table needs the length of its rows. */
export function layoutNamed(id: LayoutId, length: number, rowLength = length): Layout {
  const { form, base } = id;
  if (form === 'bottom-up') return bottomUp(length);
  if (form === 'fenwick') return fenwick(length, base);
  return form === '[k][i]' || form === '[i][k]' ? table(length, rowLength, form, base) : topDown(id, length);
}

/** The parts of the user's array that a segment tree uses. A tree of a large fixed size uses only a few slots of each level. */
export function rangesUsedBy(layout: Layout, length: number): Range[] {
  const used = Array.from(layout.slots({ first: 0, last: length - 1 })).flatMap((slot) => [
    slot,
    ...(slot.children ?? []),
  ]);
  const ranges: Range[] = [];
  for (const index of used.map((each) => each.index).toSorted((a, b) => a - b)) {
    const previous = ranges.at(-1);
    if (previous && index - previous.last <= MAX_GAP)
      ranges[ranges.length - 1] = { ...previous, last: index };
    else ranges.push({ first: index, last: index });
  }
  return ranges;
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
    both.map((base) => topDown({ form: ranges, base }, length)),
  );
  // The smallest width that fits has no size in its id, so that the id suits any length.
  const padded = (width: number, base: 0 | 1, skipped: 0 | 1): Layout =>
    topDown(
      { form: 'padded', base, skipped, size: width < 2 * (length + skipped) ? undefined : width },
      length,
    );
  // Exactly 2n slots suggest a bottom-up tree. If n is a power of two, that is the same as a padded tree.
  const isBottomUpFirst = values.length === 2 * length && !widths.includes(length);
  return [
    ...recursives
      .slice(usesLastPaddedLeaf(length, values) ? 1 : 0)
      .toSpliced(isBottomUpFirst ? 0 : recursives.length, 0, bottomUp(length)),
    ...widths.flatMap((width) => [
      padded(width, 1, 0),
      ...(isBottomUpFirst ? [] : [padded(width, 0, 0)]),
      ...(width > length ? [padded(width, 1, 1)] : []),
    ]),
    ...both.map((base) => fenwick(length, base)),
    ...tables,
  ];
}
