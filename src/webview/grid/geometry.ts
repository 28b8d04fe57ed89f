import type { Range, LayoutView, Viewport } from '../../protocol.ts';
import { clamp } from '../text.ts';
import { CAPTION_SCALE, captionWidth, MIN_NUMBER_SCALE, PARENTHESES } from './fit.ts';

export const ROW_HEIGHT = 42;
/** The height of one level of a tree. */
export const LEVEL_HEIGHT = 50;
/** The space between two boxes. */
export const GAP = 4;
const NARROW_GAP = 2;
/** The width of the two borders of a marked box. */
const BORDERS = 4;
const PADDING = 16;
/** The most characters that a cell shows. It is enough for a 64-bit integer. */
const LONGEST_SHOWN = 20;
const LONGEST_PENDING = 9;
/** If there is room, the columns of a small tree grow to this width. */
const PREFERRED_COLUMN_WIDTH = 72;
/** A narrower column would be hard to click, and would have no room for the index of a node. */
const MIN_COLUMN_WIDTH = 30;
const STRIDE = 3;
const MAX_ON_SCREEN = 200;

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Point {
  readonly x: number;
  readonly y: number;
}

/**
 * Computes the positions in the grid. Each block is a row, with a header that does not scroll sideways. A tree has one
 * row of values, which stays visible below its levels. The columns get narrower if that lets all of them be seen.
 */
export class Geometry {
  readonly layout: LayoutView;
  readonly columns: number;
  readonly cellWidth: number;
  /** Whether the columns are narrower than usual. */
  readonly isNarrow: boolean;
  /** The space between two columns. */
  readonly gap: number;
  readonly headWidth: number;
  /** The width of each column of the row header. */
  readonly aggregateWidth: number;
  /** How many characters fit in a block's aggregate and in its lazy tag. */
  readonly aggregateLimit: number;
  readonly pendingLimit: number;
  readonly content: Size;
  readonly characterWidth: number;

  constructor(layout: LayoutView, characterWidth: number, available: number) {
    const { length, blockSize, blockCount, cellLength, aggregateLength, pendingLength, beside, tree } =
      layout;
    const captionLength = (text: string): number => Math.ceil(text.length * CAPTION_SCALE);
    const widthOf = (characters: number): number => Math.ceil(characters * characterWidth) + PADDING;
    const fitting = (width: number): number => Math.max(Math.floor((width - PADDING) / characterWidth), 5);
    const heads = beside ? 2 : 1;
    this.layout = layout;
    this.characterWidth = characterWidth;
    this.columns = Math.min(blockSize, length);
    // The header may take half of a narrow panel, and no more.
    const aggregate = Math.min(aggregateLength, LONGEST_SHOWN, fitting(available / 2 / heads));
    this.aggregateLimit = Math.max(
      aggregate,
      captionLength(`block ${blockCount}`) + 1,
      captionLength(beside ?? ''),
    );
    this.aggregateWidth = widthOf(this.aggregateLimit);
    this.pendingLimit = clamp(pendingLength, 3, LONGEST_PENDING);
    const pendingWidth = pendingLength === 0 ? 0 : widthOf(this.pendingLimit * CAPTION_SCALE) - GAP;
    this.headWidth = tree || layout.showsOnly ? 0 : heads * this.aggregateWidth + pendingWidth + 6;
    const longest = Math.max(cellLength, tree ? aggregateLength : 0);
    const cell = Math.min(longest, LONGEST_SHOWN, fitting(available - this.headWidth));
    const share = Math.floor((available - this.headWidth) / this.columns);
    const usual = Math.max(
      widthOf(Math.max(cell, captionLength(String(length)), tree ? 3 : 4)),
      widthOf((tree?.captionLength ?? 0) * CAPTION_SCALE) - PADDING / 2,
      tree ? Math.min(share, PREFERRED_COLUMN_WIDTH) : 0,
    );
    const smallestText = Math.max(
      (longest + (tree ? PARENTHESES : 0)) * characterWidth * MIN_NUMBER_SCALE,
      captionWidth(String(length)),
    );
    this.isNarrow = share < usual && share >= Math.max(smallestText + NARROW_GAP + BORDERS, MIN_COLUMN_WIDTH);
    this.cellWidth = this.isNarrow ? share : usual;
    this.gap = this.isNarrow ? NARROW_GAP : GAP;
    this.content = {
      width: this.headWidth + this.columns * this.cellWidth,
      height: blockCount * ROW_HEIGHT + (tree?.levels ?? 0) * LEVEL_HEIGHT,
    };
  }

  /** The width for text in a box of this many columns. A wider node can have a lazy tag, and then a thicker border. */
  roomIn(columns: number): number {
    return columns * this.cellWidth - this.gap - (columns === 1 ? BORDERS : 2 * BORDERS);
  }

  /** The widest nodes are at the top. */
  topOfLevel(level: number): number {
    return ((this.layout.tree?.levels ?? 0) - 1 - level) * LEVEL_HEIGHT;
  }

  /** The levels that a window shows, fully or partly. */
  levelsIn(offset: Point, window: Size): Range {
    const levelAt = (y: number): number => (this.layout.tree?.levels ?? 0) - 1 - Math.floor(y / LEVEL_HEIGHT);
    return { first: levelAt(offset.y + window.height), last: levelAt(offset.y) };
  }

  /** The columns that a window shows. */
  columnsIn(offset: Point, window: Size): Range {
    const first = Math.round(offset.x / this.cellWidth);
    return {
      first,
      last:
        Math.min(
          first + Math.max(Math.floor((window.width - this.headWidth) / this.cellWidth), 1),
          this.columns,
        ) - 1,
    };
  }

  /** Cuts the window to whole columns, because a partly hidden number would look like a different number. */
  wholeColumns(offset: Point, window: Size): { offset: Point; window: Size } {
    const columns = Math.max(Math.floor((window.width - this.headWidth) / this.cellWidth), 1);
    return {
      offset: { x: Math.ceil((offset.x - 1) / this.cellWidth) * this.cellWidth, y: offset.y },
      window: {
        width: Math.min(this.headWidth + columns * this.cellWidth, window.width),
        height: window.height,
      },
    };
  }

  /** The top left corner of a cell. */
  cornerOf(index: number): Point {
    const { blockSize } = this.layout;
    return {
      x: this.headWidth + (index % blockSize) * this.cellWidth,
      y: Math.floor(index / blockSize) * ROW_HEIGHT,
    };
  }

  /** The cell nearest to a point. */
  indexAt({ x, y }: Point): number {
    const { blockSize, blockCount, length } = this.layout;
    const row = clamp(Math.floor(y / ROW_HEIGHT), 0, blockCount - 1);
    const column = clamp(Math.floor((x - this.headWidth) / this.cellWidth), 0, this.columns - 1);
    return Math.min(row * blockSize + column, length - 1);
  }

  /** Returns the nearest offset that shows a cell, and a level of a tree. The default is the lowest level. */
  offsetShowing(index: number, level: number | undefined, offset: Point, window: Size): Point {
    const { tree } = this.layout;
    const { x } = this.cornerOf(index);
    const y = tree ? this.topOfLevel(Math.max(level ?? 0, 0)) : this.cornerOf(index).y;
    // A push or a recomputation involves the level below too.
    const height = ROW_HEIGHT + (tree ? 2 * LEVEL_HEIGHT : 0);
    return {
      x: Math.min(Math.max(offset.x, x + this.cellWidth - window.width), x - this.headWidth),
      y: Math.min(Math.max(offset.y, y + height - window.height), y),
    };
  }

  viewport(offset: Point, window: Size): Viewport {
    const span = (start: number, extent: number, unit: number, total: number): [number, number] => {
      // Round to a multiple of STRIDE, so that not every scroll event asks the host for a new viewport.
      const first = clamp(STRIDE * Math.floor((start / unit - 1) / STRIDE), 0, total - 1);
      return [first, Math.min(Math.ceil(extent / unit) + STRIDE + 3, total - first, MAX_ON_SCREEN)];
    };
    const [firstRow, rows] = span(offset.y, window.height, ROW_HEIGHT, this.layout.blockCount);
    const [firstColumn, columns] = span(offset.x, window.width, this.cellWidth, this.columns);
    return { firstRow, rows, firstColumn, columns };
  }
}
