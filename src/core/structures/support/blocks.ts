import { type Range, sizeOf } from '../../range.ts';
import { Refusal } from '../../refusal.ts';
import type { StructureShape } from '../structure.ts';

export const defaultBlockSize = (length: number): number => Math.floor(Math.sqrt(length));

/** A part of a range: single values inside one block, or a run of whole blocks. */
export interface RangePart extends Range {
  readonly kind: 'values' | 'blocks';
}

/** Where the blocks of an array lie: the shape of a square-root decomposition. Every method costs O(1). */
export class Blocks implements StructureShape {
  readonly length: number;
  readonly levels = 1;
  readonly size: number;
  readonly count: number;

  constructor(length: number, size: number = defaultBlockSize(length)) {
    if (!Number.isSafeInteger(size) || size < 1) {
      throw new Refusal(`The block size must be a whole number of at least 1, not ${size}.`);
    }
    this.length = length;
    this.size = size;
    this.count = Math.ceil(length / size);
  }

  blockOf(index: number): number {
    return Math.floor(index / this.size);
  }

  valuesOf(block: number): Range {
    const first = block * this.size;
    return { first, last: Math.min(first + this.size, this.length) - 1 };
  }

  rangeOf(_level: number, position: number): Range {
    return this.valuesOf(position);
  }

  indexOf(_level: number, position: number): number[] {
    return [position];
  }

  positionsOver(_level: number, { first, last }: Range): Range {
    return { first: this.blockOf(first), last: this.blockOf(last) };
  }

  /**
   * Splits a range into at most three parts, from left to right. A block that is fully inside the range counts as a
   * whole block, even if it is a shorter last block.
   */
  split(first: number, last: number): RangePart[] {
    const { size, length } = this;
    const end = last + 1;
    const headEnd = Math.min(Math.ceil(first / size) * size, end);
    const tailStart = Math.max(end === length ? end : this.blockOf(end) * size, headEnd);
    const parts: RangePart[] = [];
    if (first < headEnd) parts.push({ kind: 'values', first, last: headEnd - 1 });
    if (headEnd < tailStart) parts.push({ kind: 'blocks', first: headEnd, last: tailStart - 1 });
    if (tailStart < end) parts.push({ kind: 'values', first: tailStart, last });
    return parts;
  }

  /** How many values and aggregates a query reads. */
  reads({ first, last }: Range): number {
    const readsOf = (part: RangePart): number =>
      Math.ceil(sizeOf(part) / (part.kind === 'values' ? 1 : this.size));
    return this.split(first, last).reduce((total, part) => total + readsOf(part), 0);
  }
}
