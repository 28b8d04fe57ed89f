/** Reads a two-dimensional array that may be a sparse table, as [k][i] or as [i][k]. */
import { count } from '../core/format.ts';
import { MAX_SIZE } from '../core/limits.ts';
import type { Num, Values } from '../core/numbers/numeric.ts';
import { pack } from '../core/numbers/values.ts';
import { Refusal } from '../core/refusal.ts';
import type { VariableRequest } from './adapter.ts';
import { missingElementRefusal, NumberReader, PAGE_SIZE } from './number-reader.ts';
import { type OpenArray, openArray, tryToOpen } from './open-array.ts';
import { inBatches } from './requests.ts';

/** A row that is not an array, such as null, is undefined. */
type TableRow = OpenArray | undefined;

async function rowsOf(
  request: VariableRequest,
  table: OpenArray,
  start: number,
  end: number,
): Promise<TableRow[]> {
  const rows: TableRow[] = [];
  for (let at = start; at < end; at += PAGE_SIZE) {
    const elements = await table.elements(at, Math.min(PAGE_SIZE, end - at));
    const missing = elements.indexOf(undefined);
    if (missing >= 0 && !request.adapter.hasHoles)
      throw missingElementRefusal(table, at + missing, at + missing);
    const opened = await inBatches(
      elements,
      async (element) => (element?.variablesReference ? tryToOpen(request, element) : undefined),
      () => request.onProgress?.(0),
    );
    rows.push(...opened);
  }
  const withoutLength = rows.find((row) => row && row.length === undefined);
  if (!withoutLength) return rows;
  throw new Refusal(
    `The debugger does not say how long ${withoutLength.variable.name} is. Type the name of a table whose rows are arrays or vectors.`,
  );
}

/**
 * Returns the entries that a sparse table of `length` values can use, row after row, with NaN for the others. If the
 * shape allows both [k][i] and [i][k], the first `levels` rows and the first `levels` columns are read.
 */
export async function readTable(
  request: VariableRequest,
  { length, levels }: { length: number; levels: number },
): Promise<{ values: Values; rowLength: number }> {
  const { expression, onProgress } = request;
  const table = await openArray(request);
  const longSide = Math.max(length + 1, levels);
  const height = table.length ?? Infinity;
  const top = await rowsOf(request, table, 0, Math.min(levels, height));
  const widest = Math.max(0, ...top.map((row) => row?.length ?? 0));
  const mayBeByLevel = widest >= length;
  const mayBeByIndex = !mayBeByLevel || height >= length;
  const rows = mayBeByIndex
    ? top.concat(await rowsOf(request, table, top.length, Math.min(longSide, height)))
    : top;
  const widths = rows.map((row, i) =>
    Math.min(row?.length ?? 0, mayBeByLevel && i < levels ? longSide : levels),
  );
  const rowLength = widths.reduce((a, b) => Math.max(a, b), 0);
  if (rowLength === 0)
    throw new Refusal(
      `${expression} has no rows with values. Type the name of a two-dimensional array, or step until the table has values.`,
    );
  if (rows.length * rowLength > MAX_SIZE) {
    throw new Refusal(
      `The table ${expression} has more than ${count(MAX_SIZE)} entries, which is the limit. Debug a smaller input.`,
    );
  }
  let share = 0;
  const reader = new NumberReader({ ...request, lenient: true, onProgress: () => onProgress?.(share) });
  const read = await inBatches(
    rows,
    async (row, i): Promise<Num[]> => (row ? reader.read(row, 0, widths[i]) : []),
    (done) => (share = done / rows.length),
  );
  const padded = read.flatMap((row) => Array.from({ length: rowLength }, (_, i) => row[i] ?? NaN));
  return { values: pack(padded), rowLength };
}
