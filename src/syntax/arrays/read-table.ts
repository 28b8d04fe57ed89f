/** Reads one column of CSV, TSV or cells pasted from a spreadsheet. */
import { count } from '../../core/format.ts';
import { decide, excerpt, InputError, quote, type Span } from '../input-error.ts';
import { lineEnd, slice } from '../source/scanning.ts';
import type { Task } from '../../core/task.ts';
import { rowsOf } from './cells.ts';
import { chooseStyle, noteDoubtfulPoints, SAMPLE_LENGTH, stylesThatFit } from './comma-style.ts';
import { type CommaStyle, isTitle, notANumber, parseField, withoutDigitGrouping } from './field.ts';
import type { Job } from './job.ts';

const DELIMITERS = ['\t', ';', '|', ','];
const SAMPLE_ROWS = 200;
const MAX_TITLE_ROWS = 4;
const ROWS_BETWEEN_PAUSES = 10_000;
const MONTH = '(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*';
/** Matches the start of a date or a time: 2024-01-05, 2024-01, 2024年1月, 5.1.2024, 9:30, 5 Jan, or Jan 5. */
const DATE = new RegExp(
  String.raw`^(?:\d{1,4}([-/.])\d\d?\1\d|\d{4}(?:[-/]\d\d$|[年년])|\d\d?:\d\d|\d\d?[ -]${MONTH}|${MONTH}[ -]\d)`,
  'i',
);

export interface Table {
  readonly delimiter: string;
  readonly width: number;
  /** The rows above the data: titles, then the header. */
  readonly above: readonly Span[][];
  /** The first rows of data. */
  readonly sample: readonly Span[][];
}

const isNumber = (text: string): boolean =>
  parseField(text, 'decimal') !== undefined || parseField(text, 'thousands') !== undefined;

/** Guesses the delimiter, the width and the header of a table from its first rows. */
export function sniffTable(code: string): Table {
  const head = code.slice(0, SAMPLE_LENGTH);
  const tables = DELIMITERS.map((delimiter): Table => {
    const rows: Span[][] = [];
    for (const row of rowsOf(head, delimiter)) if (rows.push(row) > SAMPLE_ROWS) break;
    // The sample may end in the middle of its last row.
    if (head.length < code.length) rows.pop();
    const widths = rows.map((row) => row.length).toSorted((a, b) => a - b);
    const width = widths[widths.length >> 1] ?? 1;
    // A title may end in a year, but a row of data has a number where the last row has one.
    const numeric = rows.at(-1)?.map((cell) => isNumber(slice(code, cell))) ?? [];
    const isAbove = (row: Span[]): boolean =>
      row.some((cell) => isTitle(slice(code, cell))) &&
      row.every((cell, i) => !numeric[i] || cell.start === cell.end || isTitle(slice(code, cell)));
    const firstData = rows.findIndex((row) => !isAbove(row));
    // Nothing after a complete header is a title.
    const header =
      width > 1
        ? rows.findIndex((row) => row.filter(({ start, end }) => start < end).length === width)
        : rows.findIndex((row, i) => i > 0 && /\d/.test(slice(code, row[0]))) - 1;
    const aboveCount = Math.min(firstData < 0 ? 1 : firstData, header < 0 ? MAX_TITLE_ROWS : header + 1);
    return { delimiter, width, above: rows.slice(0, aboveCount), sample: rows.slice(aboveCount) };
  });
  // If the header has one cell and the rows have commas, the commas are inside the numbers.
  const splits = ({ width, above }: Table): boolean => width > 1 && (above.at(-1)?.length ?? width) > 1;
  return tables.find(splits) ?? tables[0];
}

export function* readTable(job: Job, table: Table): Task<{ extent: Span; name?: string }> {
  const { source, out, notes } = job;
  const { code, text } = source;
  const column = chooseColumn(job, table);
  const header = table.above.at(-1);
  for (const row of table.above) {
    const line = quote(text, { start: row[0].start, end: row[row.length - 1].end });
    notes.add(`${line} is read as ${row === header ? 'the header' : 'a title'}.`);
  }
  if (table.width === 1 && /\d[ \t\r]*\n[ \t\r"]*\n\s*[-\d]/.test(code)) notes.add('Empty rows are skipped.');
  const style = styleOf(job, cellsOf(table, column));
  const pointed: string[] = [];
  let hasIntegers = false;

  let index = -table.above.length;
  for (const row of rowsOf(code, table.delimiter)) {
    if (index++ < 0) continue;
    const whole = { start: row[0].start, end: row[row.length - 1].end };
    if (row.slice(table.width).some(({ start, end }) => start < end)) {
      throw new InputError(
        `This row has ${count(row.length)} cells, but the others have ${table.width}.`,
        whole,
      );
    }
    if (leavesOutTotal(job, row, whole)) continue;
    const cell = row.at(column);
    if (!cell || cell.start === cell.end)
      throw new InputError(`This row has no value in column ${column + 1}.`, cell ?? whole);
    const field = slice(code, cell);
    if (!field.includes('.')) hasIntegers = true;
    else if (pointed.length < SAMPLE_ROWS) pointed.push(field);
    const value = parseField(field, style, notes);
    if (value === undefined) throw notANumber(text, cell);
    out.push(value, cell);
    if (index % ROWS_BETWEEN_PAUSES === 0) yield cell.end / code.length;
  }
  if (hasIntegers && style === 'separator') noteDoubtfulPoints(job, pointed);
  return { extent: { start: 0, end: code.length }, name: headingOf(job, table, column) };
}

/** The cells of a text that is one row with quotes in it. */
export function quotedRowOf(code: string, { start, end }: Span): Span[] | undefined {
  if (!code.includes('"') || lineEnd(code, start) < end) return undefined;
  const outsideQuotes = code.slice(start, start + SAMPLE_LENGTH).replace(/"[^"]*"?/g, '');
  const delimiter = DELIMITERS.find((mark) => outsideQuotes.includes(mark));
  if (delimiter === undefined) return undefined;
  const [row] = rowsOf(code.slice(0, end), delimiter);
  return row;
}

export function* readRow(job: Job, row: readonly Span[]): Task<void> {
  const { source, out, notes } = job;
  const style = styleOf(job, row.slice(0, SAMPLE_ROWS));
  const fields = row.map((cell) => slice(source.code, cell));
  for (const [column, cell] of row.entries()) {
    if (cell.start === cell.end) throw new InputError(`This row has no value in column ${column + 1}.`, cell);
    const value = parseField(fields[column], style, notes);
    if (value === undefined) throw notANumber(source.text, cell);
    out.push(value, cell);
    if (out.length % ROWS_BETWEEN_PAUSES === 0) yield cell.end / source.code.length;
  }
  const pointed = fields.filter((field) => field.includes('.'));
  if (pointed.length < fields.length && style === 'separator') noteDoubtfulPoints(job, pointed);
}

/** Asks whether to skip a last row called "Total", because it would count every value twice. */
function leavesOutTotal({ source, answers, notes }: Job, row: readonly Span[], whole: Span): boolean {
  const isLast = source.code.length - whole.end < 100 && !/\d/.test(source.code.slice(whole.end));
  if (!isLast || !row.some((cell) => /^(?:grand )?(?:total|sum)s?:?$/i.test(slice(source.code, cell))))
    return false;
  const { id } = decide(
    answers,
    `The last row, ${quote(source.text, whole)}, could be a total or data.`,
    whole,
    [
      { id: 'total left out', label: 'Leave it out' },
      { id: 'total kept', label: 'Keep it' },
    ],
  );
  if (id === 'total left out') notes.add('The last row is read as a total, so it is skipped.');
  return id === 'total left out';
}

function headingOf({ source }: Job, { above }: Table, column: number): string | undefined {
  const cell = above.at(-1)?.at(column);
  return cell && cell.start < cell.end ? excerpt(source.text, cell) : undefined;
}

const cellsOf = ({ sample }: Table, column: number): Span[] =>
  sample.flatMap((row) => row.slice(column, column + 1));

function chooseColumn(job: Job, table: Table): number {
  const { source, answers, notes } = job;
  const withDigits = Array.from({ length: Math.min(table.width, 1000) }, (_, column) => {
    const cells = cellsOf(table, column);
    return {
      id: `column ${column}`,
      label: headingOf(job, table, column) ?? `Column ${column + 1}`,
      detail: cells
        .slice(0, 8)
        .map((cell) => excerpt(source.text, cell, 20))
        .join('  '),
      column,
      // A column of $12 is offered too, so that its refusal can say what is wrong with it.
      numeric: cells.some((cell) => /\d/.test(slice(source.code, cell))),
      dated: cells.every(
        (cell) => DATE.test(slice(source.code, cell)) || !/\d/.test(slice(source.code, cell)),
      ),
    };
  }).filter(({ numeric }) => numeric);
  const undated = withDigits.filter(({ dated }) => !dated);
  const choices = undated.length > 0 ? undated : withDigits.slice(0, 1);
  if (choices.length === 0) return 0;
  if (choices.length === 1) {
    if (table.width > 1) notes.add(`“${choices[0].label}” is the only column of numbers.`);
    return choices[0].column;
  }
  const question = `Several columns have numbers: ${choices
    .slice(0, 6)
    .map(({ label }) => label)
    .join(', ')}.`;
  return decide(answers, question, table.sample[0][0], choices).column;
}

function styleOf(job: Job, cells: readonly Span[]): CommaStyle {
  const { code } = job.source;
  const textOf = (cell: Span): string => withoutDigitGrouping(slice(code, cell));
  const example = cells.find((cell) => textOf(cell).includes(','));
  const styles = example ? stylesThatFit(cells.map(textOf)) : [];
  return example && styles.length > 0 ? chooseStyle(job, styles, example) : 'separator';
}
