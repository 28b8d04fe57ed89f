import type { TheirNodes } from '../compare/their-nodes.ts';

/** An array in a paused program, as the user names it. */
export interface ArrayName {
  readonly expression: string;
  /** The part in use, as expressions such as `1` and `n`. Both ends are included, and are evaluated at each stop. */
  readonly part?: { readonly first: string; readonly last: string };
  /** In an array of structs, the field to read. */
  readonly field?: string;
}

export const titleOf = ({ expression, field }: ArrayName): string =>
  field === undefined ? expression : `${expression}.${field}`;

/** The arrays in which the user's own structure keeps its nodes and its lazy tags. `TheirNodes` explains each of them. */
export interface StructureNames extends Pick<TheirNodes, 'areTagsNamed' | 'layout'> {
  readonly nodes: ArrayName;
  readonly lazy?: ArrayName;
  readonly assign?: ArrayName;
  readonly flags?: ArrayName;
  readonly others?: ArrayName[];
  /** It is written as a saved number, because these names are saved with a panel. */
  readonly unassigned?: string;
}
