import type { Update } from '../../core/numbers/numeric.ts';
import type { Entry, QueryEntry } from './model.ts';

/** Updates are all kept, since the array's state rests on them. */
const MAX_QUERIES = 200;

const isUpdate = (entry: Entry): entry is Entry & { kind: 'update' } => entry.kind === 'update';

export const sameUpdate = (a: Update, b: Update): boolean =>
  a.first === b.first &&
  a.last === b.last &&
  a.operator === b.operator &&
  a.operand === b.operand &&
  a.table === b.table;

export type KeptUpdates = 'all' | 'undone' | 'none';

/** Queries and updates in order, and how many of the updates are in force. Immutable. */
export class History {
  readonly entries: readonly Entry[];
  readonly applied: number;
  /** Those that were undone too. */
  readonly allUpdates: readonly Update[];
  /** Those that are in force. */
  readonly updates: readonly Update[];

  constructor(entries: readonly Entry[] = [], applied?: number) {
    this.entries = entries;
    this.allUpdates = entries.filter(isUpdate);
    this.applied = Math.min(Math.max(applied ?? Infinity, 0), this.allUpdates.length);
    this.updates = this.allUpdates.slice(0, this.applied);
  }

  /** The entries from here on were undone. */
  get present(): number {
    const index = this.entries.findIndex((entry) => entry === this.allUpdates[this.applied]);
    return index < 0 ? this.entries.length : index;
  }

  withApplied(applied: number): History {
    return new History(this.entries, applied);
  }

  /** As it was right after an entry. */
  rewoundTo(entry: number): History {
    return this.withApplied(this.entries.slice(0, entry + 1).filter(isUpdate).length);
  }

  /** What was undone can no longer be redone. */
  withUpdates(updates: readonly Update[]): History {
    const added = updates.map((update): Entry => ({ ...update, kind: 'update' }));
    return new History([...this.entries.slice(0, this.present), ...added]);
  }

  /** A query costs no redo. */
  withQuery(query: QueryEntry): History {
    const { present } = this;
    const previous = this.entries[present - 1] as Entry | undefined;
    const keys = ['first', 'last', 'policy', 'answer', 'remark', 'outdated'] as const;
    if (previous?.kind === 'query' && keys.every((key) => previous[key] === query[key])) return this;
    const entries = this.entries.toSpliced(present, 0, query);
    if (entries.length - this.allUpdates.length > MAX_QUERIES) {
      entries.splice(
        entries.findIndex((entry) => !isUpdate(entry)),
        1,
      );
    }
    return new History(entries, this.applied);
  }

  /** For an array that changed at its source, and now has `length` values. Updates that are kept can still be redone. */
  rebased(length: number, kept: KeptUpdates): History {
    const { present } = this;
    const keeps = (index: number): boolean => kept === 'all' || (kept === 'undone' && index >= present);
    const entries = this.entries
      .filter((entry, i) => (isUpdate(entry) ? keeps(i) : entry.last < length && (i < present || keeps(i))))
      .map((entry) => (isUpdate(entry) ? entry : { ...entry, outdated: true }));
    return new History(entries, kept === 'all' ? this.applied : 0);
  }
}
