/** Finds the rows of a matrix. They are nested lists, or are separated by `;` or line breaks. */
import { InputError, quote, type Span } from '../input-error.ts';
import { matchAt, skipSpace, slice, splitOutsideBrackets, trim, trimmedEnd } from '../source/scanning.ts';
import type { Source } from '../source/source.ts';
import { inside, type ListPiece, type Literal, literalsIn } from './literals.ts';
import { refuseIfShortened } from './read-items.ts';

/** Matches text such as `new int[]`, `vec!` or `&`, and the empty text. */
const CONSTRUCTOR = /^(?:[A-Za-z_&[][\w\s.:!<>[\]&]{0,60})?$/;
/** Matches the text after a row, such as `) * 2, `. The parenthesis, the repeat and the separator are each optional. */
const BETWEEN_ROWS = /^\)?(?:[ \t]*\*(?:(?!\bfor\b)[^,;]){1,80})?\s*[,;]?\s*/;

/** Tells whether this text may come before a row. `new int[]`, `vec!` and `np.array(` may, but `sum(` may not. */
function isRowHead({ code, language }: Source, { start, end }: Span): boolean {
  const isWrapped = end > start && language.wrappers && matchAt(language.wrappers, code, end - 1);
  return CONSTRUCTOR.test(code.slice(start, isWrapped ? end - 1 : end));
}

/** Whether the first item is a list itself. */
export function isNested(source: Source, { group }: ListPiece): boolean {
  const child = source.brackets.next(group.open + 1);
  if (!child || child.open >= group.close) return false;
  const start = skipSpace(source.code, group.open + 1, group.close);
  const [row] = literalsIn(source, { start, end: Math.min(start + 100, group.close) });
  return row !== undefined && isRowHead(source, { start, end: row.start });
}

/** Yields the nested lists. Throws an InputError if there is anything else between them. */
export function* nestedRows(source: Source, { group }: ListPiece): Generator<Literal> {
  let end = group.open + 1;
  const checkGap = (to: number): void => {
    const stray = { start: end + (BETWEEN_ROWS.exec(source.code.slice(end, to))?.[0].length ?? 0), end: to };
    refuseIfShortened(source.code, stray);
    if (to === group.close ? stray.start === to : isRowHead(source, stray)) return;
    throw new InputError(
      `${quote(source.text, stray)} is inside a matrix, but is not a row. To read one row, put the cursor in that row.`,
      stray,
    );
  };
  for (const row of literalsIn(source, inside(group))) {
    checkGap(row.start);
    yield row;
    end = row.end;
  }
  checkGap(group.close);
}

/** Tells whether the list is a matrix such as `[1 2; 3 4]`. A column, with one value in each row, is not a matrix. */
export function hasSeparatedRows(source: Source, piece: ListPiece): boolean {
  const { code, language } = source;
  const content = slice(code, inside(piece.group));
  const breaks = language.spacedLists ? Array.from(language.rowBreaks ?? '') : [];
  if (!breaks.some((end) => content.includes(end))) return false;
  let [rows, isWide] = [0, false];
  for (const row of separatedRows(source, piece)) {
    isWide ||= /,|[\w.)]\s+[-+]?[\w.(]/.test(slice(code, row));
    if (++rows > 1 && isWide) return true;
  }
  return false;
}

export function* separatedRows({ code, language }: Source, { group }: ListPiece): Generator<Span> {
  let start: number | undefined;
  for (const row of splitOutsideBrackets(code, inside(group), language.rowBreaks ?? '')) {
    start ??= row.start;
    const goesOn = code[row.end] === '\n' && code[trimmedEnd(code, row.start, row.end) - 1] === ',';
    if (goesOn) continue;
    const trimmed = trim(code, { start, end: row.end });
    if (trimmed.start < trimmed.end) yield trimmed;
    start = undefined;
  }
}
