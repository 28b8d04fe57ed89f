/** Converts a long array of values, and pauses between slices. */
import type { Num, Values } from '../../numbers/numeric.ts';
import { pack } from '../../numbers/values.ts';
import { pieces, wholeOf } from '../../range.ts';
import type { Task } from '../../task.ts';

const SLICE = 1024;

function* mapInSlices(values: Values, each: (value: Num) => Num): Task<Num[]> {
  const results: Num[] = [];
  for (const { first, last } of pieces(wholeOf(values), SLICE)) {
    for (let i = first; i <= last; i++) results.push(each(values[i]));
    yield 0;
  }
  return results;
}

export function* convertValues(values: Values, each: (value: Num) => Num): Task<Values> {
  return pack(yield* mapInSlices(values, each));
}

/** Returns the values in a plain array, which can also hold bigints. */
export function* toPlainArray(values: Values): Task<Num[]> {
  return values instanceof Float64Array ? yield* mapInSlices(values, (value) => value) : values;
}
