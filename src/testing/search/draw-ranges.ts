/** Draws the indices and the ranges of the operations. */
import type { Random } from '../../core/random.ts';
import { type Range, sizeOf } from '../../core/range.ts';
import type { OperationPlace } from '../../operations/definition.ts';
import { leastSize, nearestRange } from '../problem/places.ts';
import type { Options } from '../problem/problem.ts';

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
    const end = length + Number(place.reachesEnd);
    let range = this.#unusedEnd(place, end) ?? (place.isIndex ? this.#point(end) : this.#range(end));
    if (sizeOf(range) > longest || (longest < length && !(place.from && place.to))) {
      const size = 1 + this.#random.below(longest);
      const keepsLast = place.from && (!place.to || this.#random.below(2) === 0);
      if (!place.from) range = { first: 0, last: size - 1 };
      else if (!place.to) range = { first: length - size, last: length - 1 };
      else
        range = keepsLast
          ? { ...range, first: range.last - size + 1 }
          : { ...range, last: range.first + size - 1 };
    }
    if (leastSize(place, this.#options) === 0 && this.#random.below(8) === 0) {
      const first = place.to ? (place.from ? this.#random.pick([range.first, range.last + 1]) : 0) : length;
      return { first, last: first - 1 };
    }
    // A prefix or a suffix has one free end, and each end of the drawn range should get its turn.
    if (!place.from && longest >= length && this.#random.below(3) === 0)
      range = { first: 0, last: range.first };
    if (!place.to && longest >= length && this.#random.below(3) === 0)
      range = { ...range, first: range.last };
    return (this.#previous = nearestRange(range, place, length, this.#options));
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
    const kind = random.pick([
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
    ]);
    const one = kind === 'inside' ? this.#inPrevious(length) : kind === 'prefix' ? 0 : this.#index(length);
    let other = one;
    if (kind === 'any' || kind === 'prefix') other = this.#index(length);
    else if (kind === 'inside') other = this.#inPrevious(length);
    else if (kind === 'short')
      other = Math.min(one + random.below(2 ** random.below(Math.log2(length) + 1)), length - 1);
    else if (kind === 'suffix') other = length - 1;
    return kind === 'whole'
      ? { first: 0, last: length - 1 }
      : { first: Math.min(one, other), last: Math.max(one, other) };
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

function endsOf({ isIndex, from, to }: OperationPlace, length: number): Range[] {
  const last = length - 1;
  const points = [0, 1, last - 1, last].map((index) => ({ first: index, last: index }));
  return isIndex || !from || !to ? points : [...points, { first: 0, last }, { first: 1, last: last - 1 }];
}
