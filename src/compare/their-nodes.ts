import type { Num, Values } from '../core/numbers/numeric.ts';
import { pack } from '../core/numbers/values.ts';

/** The user's own structure, in a layout that is not known yet. An entry that is not a number is stored as NaN. */
export interface TheirNodes {
  readonly name: string;
  /** The rows of a table follow each other. */
  readonly values: Values;
  /** For a table: how many entries each row has. */
  readonly rowLength?: number;
  /** Their lazy tags, at the indices of the nodes. */
  readonly lazy?: Values;
}

/** No layout of `length` values uses a slot beyond this many. */
export const slotsFor = (length: number): number => 4 * length + 4;

/** No sparse table of `length` values has more levels. */
export const levelsFor = (length: number): number => 32 - Math.clz32(length);

/** Flattens a table. Shorter rows are padded with NaN, so that all rows have the same length. */
export function tableOf(
  rows: readonly (readonly Num[] | Values)[],
): Pick<TheirNodes, 'values' | 'rowLength'> {
  const rowLength = rows.reduce((longest, { length }) => Math.max(longest, length), 0);
  return {
    rowLength,
    values: pack(rows.flatMap((row) => Array.from({ length: rowLength }, (_, i) => row[i] ?? NaN))),
  };
}
