/** Converts between the indices of values and their positions in the text. */
import { type Range, sizeOf } from '../../core/range.ts';
import type { Places } from '../../syntax/arrays/reading.ts';
import type { Span } from '../../syntax/input-error.ts';
import { firstWhere } from '../../syntax/source/brackets.ts';

const MAX_SEPARATE_SPANS = 1000;

/** Returns the range of the values that a selection touches, or undefined if it touches none. */
export function rangeUnder({ starts, ends }: Places, selection: Span): Range | undefined {
  const first = firstWhere(ends.length, (i) => ends[i] > selection.start);
  const last = firstWhere(starts.length, (i) => starts[i] >= selection.end) - 1;
  return first <= last ? { first, last } : undefined;
}

/** Returns the span of each value in a range. A long range gets one span for all its values. */
export function spansOf({ starts, ends }: Places, range: Range): Span[] {
  if (sizeOf(range) > MAX_SEPARATE_SPANS) return [{ start: starts[range.first], end: ends[range.last] }];
  const spans = Array.from({ length: sizeOf(range) }, (_, i) => ({
    start: starts[range.first + i],
    end: ends[range.first + i],
  }));
  return spans.filter(({ start }, i) => start !== spans[i - 1]?.start);
}

/**
 * Returns the new position of an offset after `removed` was replaced by `inserted` characters. `movesWithInsertion`
 * says whether text that is inserted exactly at the offset goes before it.
 */
export function shifted(
  offset: number,
  removed: Span,
  inserted: number,
  movesWithInsertion: boolean,
): number {
  if (offset < removed.start || (offset === removed.start && (!movesWithInsertion || removed.end > offset)))
    return offset;
  return offset >= removed.end ? offset + inserted - (removed.end - removed.start) : removed.start + inserted;
}
