/** Converts between the numbers of an instruction and the 0-based ranges that they name. */
import type { Num } from '../../core/numbers/numeric.ts';
import { type Range, sizeOf } from '../../core/range.ts';
import type { OperationPlace } from '../../operations/definition.ts';
import { type Instruction, type Options, type Problem, RANGE_LENGTH } from './problem.ts';

/** Whether the range is written with l > r. */
function isReversed({ from, to, isHalfOpen }: OperationPlace, numbers: readonly Num[]): boolean {
  if (!from || !to) return false;
  return (
    Number(numbers[from.input]) + from.offset > Number(numbers[to.input]) + to.offset + Number(isHalfOpen)
  );
}

export function rangeAt(
  place: OperationPlace,
  numbers: readonly Num[],
  length: number,
  options: Options,
): Range {
  const { from, to } = place;
  const first = from ? Number(numbers[from.input]) + from.offset : 0;
  const last = to ? Number(numbers[to.input]) + to.offset : length - 1;
  return options.endsInAnyOrder && isReversed(place, numbers)
    ? swapped(place, { first, last })
    : { first, last };
}

function swapped({ isHalfOpen }: OperationPlace, { first, last }: Range): Range {
  return { first: last + Number(isHalfOpen), last: first - Number(isHalfOpen) };
}

/** Writes a range into `numbers`. An end that is not an input is ignored. */
export function setRange(
  place: OperationPlace,
  numbers: Num[],
  range: Range,
  isWrittenReversed = false,
): void {
  const { from, to } = place;
  const { first, last } = isWrittenReversed && from && to ? swapped(place, range) : range;
  if (to) numbers[to.input] = last - to.offset;
  if (from) numbers[from.input] = first - from.offset;
}

/** Returns the instruction with each of its ranges replaced. A range that had l > r keeps that order. */
export function withRanges(
  { operation, numbers }: Instruction,
  length: number,
  options: Options,
  replace: (range: Range, place: OperationPlace) => Range,
): Instruction {
  const changed = [...numbers];
  for (const place of operation.definition.places) {
    const range = replace(rangeAt(place, numbers, length, options), place);
    setRange(place, changed, range, options.endsInAnyOrder && isReversed(place, numbers));
  }
  return { operation, numbers: changed };
}

/** The fewest values that a range can have. With ends in any order, only a half-open range can be empty. */
export const leastSize = (place: OperationPlace, options: Options): number =>
  allowsEmptyRanges(options) && !place.isIndex && (place.isHalfOpen || !options.endsInAnyOrder) ? 0 : 1;

export const allowsEmptyRanges = ({
  emptyRanges,
  limits,
}: Options & Partial<Pick<Problem, 'limits'>>): boolean =>
  emptyRanges === true || limits?.[RANGE_LENGTH]?.low === 0;

/** Whether each index and range of an instruction is inside an array of this length. */
export function fits({ operation, numbers }: Instruction, length: number, options: Options): boolean {
  for (const place of operation.definition.places) {
    const range = rangeAt(place, numbers, length, options);
    if (range.first < 0 || range.last >= length + Number(place.reachesEnd)) return false;
    if (sizeOf(range) < leastSize(place, options)) return false;
  }
  return true;
}

/** The range inside the array that is nearest to `range`. */
export function nearestRange(range: Range, place: OperationPlace, length: number, options: Options): Range {
  const [end, least] = [length + Number(place.reachesEnd), leastSize(place, options)];
  const first = place.from ? Math.max(Math.min(range.first, end - least), 0) : 0;
  if (place.isIndex) return { first, last: first };
  return { first, last: place.to ? Math.min(Math.max(range.last, first + least - 1), end - 1) : length - 1 };
}

/** The first range of an instruction, or the whole array if it has none. */
export function mainRange({ operation, numbers }: Instruction, length: number, options: Options): Range {
  const place = operation.definition.places.at(0);
  return place ? rangeAt(place, numbers, length, options) : { first: 0, last: length - 1 };
}
