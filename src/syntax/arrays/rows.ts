import { count } from '../../core/format.ts';
import { type Choice, decide, excerpt, type Span } from '../input-error.ts';
import type { Job } from './job.ts';

/** The picker lists at most this many rows. Any other row can be chosen with the cursor. */
const MAX_ROWS_OFFERED = 200;

/** Which row to read: the one at the cursor, or the one that the user picks. Undefined means all of them. */
export function pickRow<Row extends Span>(
  { source, answers, cursor, notes }: Job,
  rows: Iterable<Row>,
  whole: Span,
  depth = 0,
): { row: Row; index: number } | undefined {
  const offered: (Choice & { row?: Row; index?: number })[] = [];
  const followsCursor = cursor !== undefined && !answers.includes(`flatten ${depth}`);
  let index = 0;
  for (const row of rows) {
    if (followsCursor && cursor >= row.start && cursor <= row.end) return { row, index };
    if (index < MAX_ROWS_OFFERED) {
      const detail = excerpt(source.text, row, 80);
      offered.push({ id: `row ${depth}:${index}`, label: `Row ${index + 1}`, detail, row, index });
    }
    index++;
  }
  const all = { id: `flatten ${depth}`, label: `All ${count(index)} rows, flattened` };
  const question = `This is a matrix of ${count(index)} rows. It can be read as one row, or as all rows flattened.`;
  const chosen = decide<(typeof offered)[number]>(answers, question, whole, [all, ...offered]);
  if (chosen.row) return { row: chosen.row, index: chosen.index ?? 0 };
  notes.add(`The ${count(index)} rows are read one after another.`);
  return undefined;
}
