import type { Span } from '../input-error.ts';
import { isSpace, lineEnd, trim } from '../source/scanning.ts';
import type { Task } from '../../core/task.ts';
import { SLICE_LENGTH } from './plain-numbers.ts';

const [COMMA, SEMICOLON] = Array.from(',;', (char) => char.charCodeAt(0));
const LINES_KEPT = 3;

export interface Line extends Span {
  readonly fields: number;
}

/** How the fields of plain data are spread over its non-empty lines. */
export interface Shape {
  readonly firstLines: readonly Line[];
  readonly lines: number;
  readonly fields: number;
  /** The number of fields in every line after the first, if they agree. */
  readonly laterWidth: number | undefined;
  /** Every line but the last ends in a comma, so they are one list. */
  readonly continued: boolean;
}

/** Counts the lines and fields in one pass. For speed, it creates no object for each line. */
export function* measure(code: string, { start, end }: Span, commasSeparate: boolean): Task<Shape> {
  const firstLines: Line[] = [];
  let [lines, fields, linesWithComma] = [0, 0, 0];
  let laterWidth: number | undefined;
  let pause = start + SLICE_LENGTH;
  for (let from = start; from < end;) {
    const to = Math.min(lineEnd(code, from), end);
    const width = countFields(code, from, to, commasSeparate);
    if (width > 0) {
      if (lines < LINES_KEPT) firstLines.push({ ...trim(code, { start: from, end: to }), fields: width });
      if (lines > 0) laterWidth = lines === 1 || laterWidth === width ? width : undefined;
      if (to < end && code.charCodeAt(code[to - 1] === '\r' ? to - 2 : to - 1) === COMMA) linesWithComma++;
      lines++;
      fields += width;
    }
    from = to + 1;
    if (from < pause) continue;
    pause = from + SLICE_LENGTH;
    yield 0;
  }
  return { firstLines, lines, fields, laterWidth, continued: lines > 1 && linesWithComma === lines - 1 };
}

export function countFields(code: string, from: number, to: number, commasSeparate: boolean): number {
  let fields = 0;
  let inField = false;
  for (let at = from; at < to; at++) {
    const char = code.charCodeAt(at);
    const separates = isSpace(char) || char === SEMICOLON || (char === COMMA && commasSeparate);
    if (!separates && !inField) fields++;
    inField = !separates;
  }
  return fields;
}

/** The non-empty lines of a span, trimmed. */
export function* linesOf(code: string, { start, end }: Span): Generator<Span> {
  for (let from = start; from < end;) {
    const to = Math.min(lineEnd(code, from), end);
    const line = trim(code, { start: from, end: to });
    if (line.start < line.end) yield line;
    from = to + 1;
  }
}
