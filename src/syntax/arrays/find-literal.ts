import { excerpt, lineAndColumn, type Span } from '../input-error.ts';
import { lineEnd, lineStart, slice } from '../source/scanning.ts';
import type { Source } from '../source/source.ts';
import { declarationOf } from './declaration.ts';
import { type Literal, literalsIn } from './literals.ts';

const MAX_ARRAYS_OFFERED = 200;

const everything = ({ code }: Source): Span => ({ start: 0, end: code.length });

const content = ({ pieces: [first] }: Literal): Span => ({ start: first.start + 1, end: first.end });

/**
 * Tells whether a literal is a list of records, such as `[{"a": [1]}]`. Its arrays are then the lists inside the
 * records.
 */
function holdsRecords(source: Source, literal: Literal): boolean {
  const { start, end } = content(literal);
  const opening = source.code.slice(start, Math.min(end, start + 200));
  if (/^\s*[-+]?\.?\d/.test(opening) || literal.pieces[0].kind !== 'list') return false;
  const [nested] = literalsIn(source, { start, end });
  return (
    nested !== undefined && /[":]|=>?|\{/.test(source.code.slice(start, nested.start).replace(/::/g, ''))
  );
}

/** The arrays of a span, in order: literals, and those inside literals that hold records. */
export function* arraysIn(source: Source, span: Span = everything(source)): Generator<Literal> {
  for (const literal of literalsIn(source, span)) {
    if (holdsRecords(source, literal)) yield* arraysIn(source, content(literal));
    else yield literal;
  }
}

/** The array around the cursor, or else the one that the cursor's statement declares. */
export function literalAtCursor(source: Source, cursor: number): Literal | undefined {
  let previous: Literal | undefined;
  for (const literal of arraysIn(source)) {
    if (literal.end >= cursor) {
      if (isCursorInHead(source, cursor, literal, previous)) return literal;
      break;
    }
    previous = literal;
  }
  return previous && isCursorInTail(source, cursor, previous) ? previous : undefined;
}

/**
 * Tells whether the cursor is in the literal or its declaration, or earlier in the same line and statement, as on the
 * `f` of `f([1, 2])`.
 */
function isCursorInHead(
  source: Source,
  cursor: number,
  literal: Literal,
  previous: Literal | undefined,
): boolean {
  const { start } = declarationOf(source, literal);
  if (cursor >= start) return true;
  const line = lineStart(source.code, start);
  const separators = previous && previous.end >= line ? /[;,]/ : /;/;
  return cursor >= line && !separators.test(source.code.slice(cursor, start));
}

/** Tells whether the cursor is after the literal in its last line, and before the next statement. */
const isCursorInTail = ({ code }: Source, cursor: number, { end }: Literal): boolean =>
  cursor <= lineEnd(code, end) && !/;\s*\S/.test(code.slice(end, cursor + 1));

export const hasNumbers = (source: Source, literal: Literal): boolean =>
  literal.pieces[0].kind !== 'list' || /(?<![\w$])\d|inf|max|min/i.test(slice(source.code, literal));

export interface Candidate {
  readonly literal: Literal;
  readonly label: string;
  readonly detail: string;
}

/** The first arrays of a text that hold numbers, described for a picker. */
export function candidatesIn(source: Source): Candidate[] {
  const found: Candidate[] = [];
  for (const literal of arraysIn(source)) {
    if (!hasNumbers(source, literal)) continue;
    const { name } = declarationOf(source, literal);
    const label = name ?? `Line ${lineAndColumn(source.text, literal.start).line + 1}`;
    if (found.push({ literal, label, detail: excerpt(source.text, literal, 80) }) === MAX_ARRAYS_OFFERED)
      break;
  }
  return found;
}
