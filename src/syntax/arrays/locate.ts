/** Decides which array a cursor means, and adds a note if that array is not the text under the cursor. */
import { lineAndColumn, quote } from '../input-error.ts';
import { PLAIN } from '../languages/neutral.ts';
import { slice } from '../source/scanning.ts';
import type { Source } from '../source/source.ts';
import { declarationOf, NOT_AN_ASSIGNMENT } from './declaration.ts';
import { enclosedAt } from './embedded.ts';
import { hasNumbers, literalAtCursor } from './find-literal.ts';
import { type Literal, literalsIn } from './literals.ts';
import { arrayAssignedTo, arrayUsedAt, nameAt } from './name-use.ts';

/** The deepest nesting of comments and strings that is searched, such as a string in a comment in a docstring. */
const MAX_ENCLOSURES = 3;

export interface Located {
  /**
   * The code that contains the literal, which may be the content of a comment or a string. It has the offsets of the
   * document.
   */
  readonly source: Source;
  readonly literal: Literal;
  readonly note?: string;
  /** If it is set, this offset chooses the row instead of the user's cursor. */
  readonly cursor?: number;
  /** The cursor is only near the literal: neither in it, nor on its name. */
  readonly isNearby?: boolean;
}

export function locate(source: Source, cursor: number, depth = 0): Located | undefined {
  const literal = literalAtCursor(source, cursor);
  const name = source.language === PLAIN ? undefined : nameAt(source, cursor);
  const content = depth < MAX_ENCLOSURES ? enclosedAt(source, cursor) : undefined;
  const inner = content && locate(content, cursor, depth + 1);
  const isEnclosed = inner && !inner.isNearby && hasNumbers(inner.source, inner.literal);
  const used = name && arrayUsedAt(source, name);
  if (!used && literal && literal.start <= cursor && cursor <= literal.end && hasNumbers(source, literal)) {
    if (!isEnclosed)
      return { source, literal, cursor: name && rowDeclaredAt(source, literal, cursor)?.start };
    const note = 'The cursor is in a comment inside this array. To read the list in the comment, select it.';
    if (source.code[inner.literal.start] === ' ') return { source, literal, note };
  }
  if (isEnclosed) return inner;

  const assigned = name && arrayAssignedTo(source, name);
  if (assigned) return { source, literal: assigned };

  const declaration = literal && declarationOf(source, literal);
  const isDeclaring = literal && declaration && declaration.start <= cursor && cursor <= literal.end;
  if (isDeclaring && name && declaration.name === slice(source.code, name)) return { source, literal };
  if (used) {
    const line = lineAndColumn(source.text, used.start).line + 1;
    const note = `This is ${quote(source.text, name)} as declared on line ${line}. Later changes to it are ignored.`;
    return { source, literal: used, note };
  }
  const between = name && literal ? source.code.slice(name.end, literal.start) : '';
  const isOtherName =
    NOT_AN_ASSIGNMENT.test(between) || (declaration?.name === undefined && /=| : /.test(between));
  if (!literal || (isDeclaring && !isOtherName)) return literal && { source, literal };
  const note =
    name &&
    `The value of ${quote(source.text, name)} is not known here. The array written in the same line is read instead.`;
  return { source, literal, note, isNearby: true };
}

/** The list inside a literal whose field name or type holds the cursor, as in `{loads: []int{2, 6}}`. */
function rowDeclaredAt(source: Source, { start, end }: Literal, cursor: number): Literal | undefined {
  for (const row of literalsIn(source, { start: start + 1, end })) {
    if (row.end < cursor) continue;
    if (row.start <= cursor) return rowDeclaredAt(source, row, cursor);
    return declarationOf(source, row).start <= cursor ? row : undefined;
  }
  return undefined;
}
