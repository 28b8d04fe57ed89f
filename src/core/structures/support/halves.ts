import type { Range } from '../../range.ts';
import type { StructureShape } from '../structure.ts';

/**
 * Returns the last index of the left child. As in most programs, the left child is the larger one if the size is odd.
 */
export const middleOf = (first: number, last: number): number => (first + last) >> 1;

/** The shape of a segment tree: the root is node 1, and node i has the children 2i and 2i + 1. */
export class Halves implements StructureShape {
  readonly length: number;
  readonly levels: number;
  /** How many positions the lowest level has. Its first node has this index too. */
  readonly width: number;

  constructor(length: number) {
    this.length = length;
    // `32 - Math.clz32(length - 1)` is log2(length), rounded up.
    this.levels = 33 - Math.clz32(length - 1);
    this.width = 1 << (this.levels - 1);
  }

  placeOf(index: number): { level: number; position: number } {
    const depth = 31 - Math.clz32(index);
    const level = this.levels - 1 - depth;
    return { level, position: index - (this.width >> level) };
  }

  indexOf(level: number, position: number): number[] {
    return [(this.width >> level) + position];
  }

  /** Returns undefined for a position in the lowest level whose parent is already a leaf. */
  rangeOf(level: number, position: number): Range | undefined {
    let [first, last] = [0, this.length - 1];
    for (let bit = this.levels - level - 2; bit >= 0; bit--) {
      if (first === last) return undefined;
      if ((position >> bit) & 1) first = middleOf(first, last) + 1;
      else last = middleOf(first, last);
    }
    return { first, last };
  }

  positionsOver(level: number, { first, last }: Range): Range {
    return { first: this.#lowestPositionOf(first) >> level, last: this.#lowestPositionOf(last) >> level };
  }

  #lowestPositionOf(index: number): number {
    let [first, last, position] = [0, this.length - 1, 0];
    for (let level = this.levels - 1; level > 0; level--) {
      const middle = middleOf(first, last);
      position = 2 * position + (index > middle ? 1 : 0);
      if (index > middle) first = middle + 1;
      else last = middle;
    }
    return position;
  }
}
