import type { Notes } from '../notes.ts';
import type { Source } from '../source/source.ts';
import type { ValueList } from './value-list.ts';

/** What the readers of one array share. */
export interface Job {
  readonly source: Source;
  readonly out: ValueList;
  readonly notes: Notes;
  readonly answers: readonly string[];
  /** Chooses the row, if there are several. */
  readonly cursor?: number;
}
