/** Reads plain data: numbers with any separators, as typed, pasted or printed. */
import { MAX_SIZE } from '../../core/limits.ts';
import { quote, type Span } from '../input-error.ts';
import { lineEnd, matchAt, skipSpace, slice, trimmedEnd } from '../source/scanning.ts';
import { Source } from '../source/source.ts';
import type { Task } from '../../core/task.ts';
import { commaStyleOf, noteDoubtfulPoints } from './comma-style.ts';
import { chooseLines } from './data-layout.ts';
import { withPlainMarks } from './data-marks.ts';
import { measure } from './data-shape.ts';
import { type CommaStyle, isTitle, notANumber, parseField } from './field.ts';
import type { Job } from './job.ts';
import { ANY_NUMBER, scanPlainNumbers, SLICE_LENGTH } from './plain-numbers.ts';
import { missingValue, refuseIfShortened } from './read-items.ts';
import { quotedRowOf, readRow } from './read-table.ts';
import { tooManyValues } from './value-list.ts';

/** Captures a name before the first number, as in `weights: 5 3` or `a = 5 3`. */
const LABEL = /([\p{L}_$][\p{L}\w$ .]{0,40}?)[ \t]*[:=][ \t]*(?=[-+]?\.?\d)/uy;
/** R starts each printed line with the index of its first value. */
export const R_PRINT = /^\s*\[1\] +[-\d]/;
const R_INDEX = /\[\d+\] +/y;
const FIELD_WITH_COMMAS = /(?:[^\s;,]|,(?=\d)){1,20000}/y;
const POINT_SAMPLE_LENGTH = 2000;
const FIELD = /[^\s;,]{1,20000}/y;

export function* readData(given: Job): Task<{ extent: Span; name?: string }> {
  const plain = withPlainMarks(given.source.text);
  const job =
    plain === given.source.text ? given : { ...given, source: new Source(plain, given.source.language) };
  const { source, notes } = job;
  const { code } = source;
  const start = matchAt(/\s*,?\s*/y, code, 0)?.[0].length ?? 0;
  const end = trimmedEnd(code, start, code.length, ')]};');
  refuseIfShortened(code, { start, end });
  if (R_PRINT.test(code)) {
    notes.add('The numbers in brackets are read as the indices that R prints.');
    yield* readFields(job, { start, end }, 'separator', R_INDEX);
    return { extent: { start, end } };
  }

  const row = quotedRowOf(code, { start, end });
  if (row) {
    yield* readRow(job, row);
    return { extent: { start, end } };
  }

  const label = matchAt(LABEL, code, start);
  const title = label ? undefined : titleAt(code, start, end);
  if (label) notes.add(`“${label[1]}” is read as a name.`);
  if (title) notes.add(`The first line, ${quote(source.text, title)}, is read as a title.`);
  const body = { start: skipSpace(code, title?.end ?? start + (label?.[0].length ?? 0), end), end };

  const style = commaStyleOf(job, body);
  const shape = yield* measure(code, body, style === 'separator');
  const extent = chooseLines(job, body, shape, title !== undefined);
  if (extent === body && shape.fields > MAX_SIZE)
    throw tooManyValues({ start: body.start, end: body.start + 1 });
  yield* readFields(job, extent, style);
  if (style === 'separator') noteDoubtfulPoints(job, pointedAmongIntegers(slice(code, extent)));
  return { extent, name: label?.[1] ?? (title && slice(source.text, title).slice(0, 40)) };
}

/** Returns the fields near the first point that have a point, or an empty list if all fields there have one. */
function pointedAmongIntegers(data: string): string[] {
  const point = data.indexOf('.');
  if (point < 0) return [];
  const end = point + POINT_SAMPLE_LENGTH;
  const fields = data.slice(Math.max(point - POINT_SAMPLE_LENGTH, 0), end).match(/[^\s;,]+/g) ?? [];
  const whole = end < data.length ? fields.slice(0, -1) : fields;
  const pointed = whole.filter((field) => field.includes('.'));
  return pointed.length < whole.length ? pointed : [];
}

/** The first line, if it is mostly words and data follows it. */
function titleAt(code: string, start: number, end: number): Span | undefined {
  const title = { start, end: trimmedEnd(code, start, Math.min(lineEnd(code, start), end)) };
  if (title.end >= end || title.end - start > 1000) return undefined;
  const words = slice(code, title).split(/[\s;,]+/);
  const numbers = words.filter((word) => parseField(word, 'separator') !== undefined);
  const startsWithWords = words.slice(0, 2).some(isTitle) && !numbers.includes(words[0]);
  return startsWithWords && 2 * numbers.length <= words.length ? title : undefined;
}

function* readFields(
  { source, out, notes }: Job,
  { start, end }: Span,
  style: CommaStyle,
  skip?: RegExp,
): Task<void> {
  const code = source.code.slice(0, end);
  const commas = style === 'separator';
  const rules = { ...ANY_NUMBER, fractions: style !== 'decimal', spaced: true, commas };
  let pause = start + SLICE_LENGTH;
  for (let at = start; at < end;) {
    const stopped = scanPlainNumbers(code, at, end, rules, out);
    at = stopped > at ? stopped : readField(at);
    if (at < pause) continue;
    pause = at + SLICE_LENGTH;
    yield at / end;
  }

  /** Returns where the next field starts. */
  function readField(at: number): number {
    const skipped = skip && matchAt(skip, code, at);
    if (skipped) return at + skipped[0].length;
    const field = matchAt(commas ? FIELD : FIELD_WITH_COMMAS, code, at)?.[0];
    if (field === undefined)
      throw code[at] === ',' || code[at] === ';'
        ? missingValue(at)
        : notANumber(source.text, { start: at, end: at + 1 });
    const span = { start: at, end: at + field.length };
    const value = parseField(field, style, notes);
    if (value === undefined) throw notANumber(source.text, span);
    out.push(value, span);
    const next = skipSpace(code, span.end);
    return code[next] === ',' || code[next] === ';' ? skipSpace(code, next + 1) : next;
  }
}
