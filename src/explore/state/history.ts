import type { NumberType, Update } from '../../core/numbers/numeric.ts';
import type { Range } from '../../protocol.ts';

export interface QueryEntry extends Range {
  readonly kind: 'query';
  readonly policy: string;
  readonly numberType?: NumberType;
  readonly modulus?: bigint;
  readonly answer: string;
  readonly remark?: string;
  /** Whether the array has changed at its source since this query. */
  readonly outdated?: boolean;
}

export type HistoryEntry = QueryEntry | ({ readonly kind: 'update' } & Update);

/** Only queries have a limit. Every update is kept, because the current values depend on all of them. */
const MAX_QUERIES = 200;

const isUpdate = (entry: HistoryEntry): entry is HistoryEntry & { kind: 'update' } => entry.kind === 'update';

export const sameUpdate = (a: Update, b: Update): boolean =>
  a.first === b.first &&
  a.last === b.last &&
  a.operator === b.operator &&
  a.operand === b.operand &&
  a.table === b.table;

export type KeptUpdates = 'all' | 'undone' | 'none';

/** The queries and updates in order, and how many of the updates are applied. It is immutable. */
export class History {
  readonly entries: readonly HistoryEntry[];
  readonly applied: number;
  /** All the updates, including those that were undone. */
  readonly allUpdates: readonly Update[];
  /** The updates that are applied. */
  readonly updates: readonly Update[];

  constructor(entries: readonly HistoryEntry[] = [], applied?: number) {
    this.entries = entries;
    this.allUpdates = entries.filter(isUpdate);
    this.applied = Math.min(Math.max(applied ?? Infinity, 0), this.allUpdates.length);
    this.updates = this.allUpdates.slice(0, this.applied);
  }

  /** The index of the first entry that was undone, or the number of entries if none was. */
  get present(): number {
    const index = this.entries.findIndex((entry) => entry === this.allUpdates[this.applied]);
    return index < 0 ? this.entries.length : index;
  }

  withApplied(applied: number): History {
    return new History(this.entries, applied);
  }

  /** Returns the history with the updates up to and including this entry applied, and the later ones undone. */
  rewoundTo(entry: number): History {
    return this.withApplied(this.entries.slice(0, entry + 1).filter(isUpdate).length);
  }

  /** Adds updates, and drops the entries that were undone. */
  withUpdates(updates: readonly Update[]): History {
    const added = updates.map((update): HistoryEntry => ({ ...update, kind: 'update' }));
    return new History([...this.entries.slice(0, this.present), ...added]);
  }

  /** Adds a query, unless it repeats the entry before it. The updates that were undone can still be redone. */
  withQuery(query: QueryEntry): History {
    const { present } = this;
    const previous = this.entries[present - 1] as HistoryEntry | undefined;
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

  /**
   * Returns the history for an array that changed at its source, and now has `length` values. Its queries are marked as
   * outdated. The undone updates that are kept can still be redone.
   */
  rebased(length: number, kept: KeptUpdates): History {
    const { present } = this;
    const keeps = (index: number): boolean => kept === 'all' || (kept === 'undone' && index >= present);
    const entries = this.entries
      .filter((entry, i) => (isUpdate(entry) ? keeps(i) : entry.last < length && (i < present || keeps(i))))
      .map((entry) => (isUpdate(entry) ? entry : { ...entry, outdated: true }));
    return new History(entries, kept === 'all' ? this.applied : 0);
  }
}
