import type { Span } from '../input-error.ts';
import { trim } from '../source/scanning.ts';

/**
 * The non-empty rows of delimited text, as the spans of their cells without quotes and padding. A quoted cell
 * may hold delimiters and line breaks. The CSV libraries give no offsets, which every value here needs.
 */
export function* rowsOf(code: string, delimiter: string): Generator<Span[]> {
  let row: Span[] = [];
  let [start, quoted] = [0, false];
  for (let at = 0; at <= code.length; at++) {
    const char = code[at];
    if (char === '"') quoted = !quoted && opensCell(code, start, at);
    const endsRow = at === code.length || (!quoted && (char === '\n' || char === '\r'));
    if (!endsRow && (quoted || char !== delimiter)) continue;
    row.push(unquoted(code, trim(code, { start, end: at })));
    start = at + 1;
    if (!endsRow) continue;
    if (row.some((cell) => cell.start < cell.end)) yield row;
    row = [];
  }
}

/** A quote starts quoted text at the start of a cell, or directly after a closing quote, because "" means one quote. */
const opensCell = (code: string, start: number, at: number): boolean =>
  code[at - 1] === '"' || (at - start < 8 && code.slice(start, at).trim() === '');

const unquoted = (code: string, { start, end }: Span): Span =>
  end - start >= 2 && code[start] === '"' && code[end - 1] === '"'
    ? trim(code, { start: start + 1, end: end - 1 })
    : { start, end };
