/** Draws the indices and the ranges of the operations. */
import type { Random } from '../../core/random.ts';
import { type Range, sizeOf } from '../../core/range.ts';
import type { OperationPlace } from '../../operations/definition.ts';
import { leastSize, nearestRange } from '../problem/places.ts';
import type { Options } from '../problem/problem.ts';

const RANGE_KINDS = [
  'any',
  'any',
  'any',
  'any',
  'inside',
  'short',
  'point',
  'whole',
  'prefix',
  'suffix',
] as const;

export class RangeDrawer {
  readonly #random: Random;
  readonly #options: Options;
  /** For each place, the ends of the array that it has not used yet. */
  readonly #unused = new Map<OperationPlace, Range[]>();
  #previous: Range = { first: 0, last: Infinity };

  constructor(random: Random, options: Options) {
    this.#random = random;
    this.#options = options;
  }

  /** Returns a range of at most `longest` values, if the place allows that. */
  draw(place: OperationPlace, length: number, longest: number): Range {
    const end = place.reachesEnd ? length + 1 : length;
    let range = this.#unusedEnd(place, end) ?? (place.isIndex ? this.#point(end) : this.#range(end));
    if (sizeOf(range) > longest || (longest < length && !(place.from && place.to)))
      range = this.#shortened(range, place, length, longest);
    if (leastSize(place, this.#options) === 0 && this.#random.below(8) === 0) {
      const first = this.#startOfEmptyRange(range, place, length);
      return { first, last: first - 1 };
    }
    // A prefix or a suffix has one free end, and each end of the drawn range should get its turn.
    if (!place.from && longest >= length && this.#random.below(3) === 0)
      range = { first: 0, last: range.first };
    if (!place.to && longest >= length && this.#random.below(3) === 0)
      range = { ...range, first: range.last };
    this.#previous = nearestRange(range, place, length, this.#options);
    return this.#previous;
  }

  #shortened({ first, last }: Range, place: OperationPlace, length: number, longest: number): Range {
    const size = 1 + this.#random.below(longest);
    if (!place.from) return { first: 0, last: size - 1 };
    if (!place.to) return { first: length - size, last: length - 1 };
    return this.#random.below(2) === 0 ? { first: last - size + 1, last } : { first, last: first + size - 1 };
  }

  #startOfEmptyRange({ first, last }: Range, place: OperationPlace, length: number): number {
    if (!place.to) return length;
    return place.from ? this.#random.pick([first, last + 1]) : 0;
  }

  /** Every operation uses both ends of the array and their neighbours, early in each case. */
  #unusedEnd(place: OperationPlace, length: number): Range | undefined {
    const unused = this.#unused.get(place) ?? endsOf(place, length);
    this.#unused.set(place, unused);
    if (unused.length === 0 || this.#random.below(2) === 0) return undefined;
    return unused.splice(this.#random.below(unused.length), 1)[0];
  }

  #point(length: number): Range {
    const index = this.#index(length);
    return { first: index, last: index };
  }

  #range(length: number): Range {
    const random = this.#random;
    const kind = random.pick(RANGE_KINDS);
    if (kind === 'inside') return between(this.#inPrevious(length), this.#inPrevious(length));
    if (kind === 'prefix') return between(0, this.#index(length));
    const index = this.#index(length);
    switch (kind) {
      case 'any':
        return between(index, this.#index(length));
      case 'short': {
        const scale = 2 ** random.below(Math.log2(length) + 1);
        return between(index, Math.min(index + random.below(scale), length - 1));
      }
      case 'point':
        return between(index, index);
      case 'suffix':
        return between(index, length - 1);
      case 'whole':
        return { first: 0, last: length - 1 };
    }
  }

  /** An index is often at an end of the array, of the previous range, or of a node or a block. */
  #index(length: number): number {
    const random = this.#random;
    const anywhere = random.below(length);
    const kind = random.pick(['any', 'any', 'any', 'any', 'inside', 'previous', 'end', 'border']);
    if (kind === 'any') return anywhere;
    if (kind === 'inside') return this.#inPrevious(length);
    const size = random.pick([2 ** random.below(Math.log2(length) + 1), Math.floor(Math.sqrt(length))]);
    const border = anywhere - (anywhere % size);
    const { first, last } = kind === 'end' ? { first: 0, last: length - 1 } : this.#previous;
    const edge = kind === 'border' ? border : random.pick([first, last]);
    return Math.max(Math.min(edge + random.pick([0, 0, 1, -1]), length - 1), 0);
  }

  #inPrevious(length: number): number {
    const [first, last] = [this.#previous.first, this.#previous.last].map((end) =>
      Math.max(Math.min(end, length - 1), 0),
    );
    return first + this.#random.below(Math.max(last - first, 0) + 1);
  }
}

const between = (a: number, b: number): Range => ({ first: Math.min(a, b), last: Math.max(a, b) });

function endsOf({ isIndex, from, to }: OperationPlace, length: number): Range[] {
  const last = length - 1;
  const points = [0, 1, last - 1, last].map((index) => ({ first: index, last: index }));
  return isIndex || !from || !to ? points : [...points, { first: 0, last }, { first: 1, last: last - 1 }];
}
