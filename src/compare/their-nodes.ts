import type { Num, Values } from '../core/numbers/numeric.ts';
import { pack } from '../core/numbers/values.ts';

/** The user's own structure, in a layout that is not known yet. An entry that is not a number is stored as NaN. */
export interface TheirNodes {
  readonly name: string;
  /** The rows of a table follow each other. */
  readonly values: Values;
  /** For a table: how many entries each row has. */
  readonly rowLength?: number;
  /** Their add tags, at the indices of the nodes. Without `areTagsNamed`, they may be tags of any kind. */
  readonly lazy?: Values;
  /** Their assign tags. A node has none where its flag is `unassigned`, or without flags, where the tag itself is. */
  readonly assign?: Values;
  readonly flags?: Values;
  readonly unassigned?: Num;
  /** Whether the user has said which kinds of tags the tree has, or that it has none. */
  readonly areTagsNamed?: boolean;
  /** Arrays of the program that look like tags, and that the user has not chosen. */
  readonly others?: readonly { readonly name: string; readonly values: Values }[];
  /** The layout, if the user has named it. */
  readonly layout?: LayoutId;
  /** The nodes for which a recursive call has started and not returned. */
  readonly onCallStack?: readonly number[];
  /** By default, the nodes are held against the values of the panel. For a `failure`, those are a failing input's. */
  readonly heldAgainst?: 'itself' | 'failure';
}

export const LAYOUT_FORMS = [
  'closed',
  'half-open',
  'padded',
  'bottom-up',
  'fenwick',
  '[k][i]',
  '[i][k]',
] as const;

/** Names a layout for an array of any length. It is saved with panels, and remembered for files. */
export interface LayoutId {
  readonly form: (typeof LAYOUT_FORMS)[number];
  /** The index of the root, or of the first node of a Fenwick tree or a table. */
  readonly base: 0 | 1;
  /** The number of leaves of a tree that is built for a fixed size. */
  readonly size?: number;
  /** It is 1 if the first leaf is unused, because the program counts from 1. */
  readonly skipped?: 0 | 1;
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
