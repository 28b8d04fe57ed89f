/** Finds the brackets that contain an array, and skips those of calls, subscripts, types and blocks. */
import type { Span } from '../input-error.ts';
import { RUST } from '../languages/inferring.ts';
import type { RangeForm } from '../languages/language.ts';
import { PLAIN } from '../languages/neutral.ts';
import type { Group } from '../source/brackets.ts';
import { captured, matchAt, skipSpace, splitOutsideBrackets, trimmedEnd } from '../source/scanning.ts';
import type { Source } from '../source/source.ts';
import { headStart } from '../source/statement.ts';

export interface ListPiece extends Span {
  readonly kind: 'list';
  readonly group: Group;
}

export interface FillPiece extends Span {
  readonly kind: 'fill';
  readonly count: Span;
  readonly value: Span | number;
}

export interface RangePiece extends Span {
  readonly kind: 'range';
  readonly form: RangeForm;
  readonly match: RegExpExecArray;
}

export type Piece = ListPiece | FillPiece | RangePiece;

/** An array in the text, from its first opening bracket to the end of its last piece. `[0] + [5, 3]` has two pieces. */
export interface Literal extends Span {
  readonly pieces: readonly Piece[];
}

/** A bracket directly after one of these words starts a value, and not a subscript or a call. */
const KEYWORD_BEFORE_VALUE = /(?<![\w$])(?:return|in|of|yield|else|and|or|mut|vec!)$/;
/** Matches the text before a `{` that starts a block, such as `else`, `if x > 0` or `struct Node`. */
const BLOCK_HEAD =
  /(?<![\w$])(?:else|do|try|finally|const|static|get|set|unsafe)\s*$|^\s*(?:func|if|for|switch|select)\b(?!.*\]\w+$)|\b(?:class|struct|enum|union|namespace|interface|throws)\b(?!.*=)/s;
/** Matches the text between two joined lists: the ` + ` of `[0] + [1]`, or the ` * n + 2 * ` of `[0] * n + 2 * [1]`. */
const JOIN = /[ \t]*(?:\*[^\n,;[\]=]{1,80}?)?\+\s*(?:\w{1,40}\s?\*\s?)?(?=\[)/y;
/** Matches the `(2)` of `(2)[1, 2]`, as a console prints it. */
const PRINTED_LENGTH = /\(\d+\)$/;

export const inside = ({ open, close }: Group): Span => ({ start: open + 1, end: close });

export const asList = (group: Group): ListPiece => ({
  kind: 'list',
  group,
  start: group.open,
  end: group.closed ? group.close + 1 : group.close,
});

/** The literals that start in a span and lie in no other literal there, in order. */
export function* literalsIn(source: Source, { start, end }: Span): Generator<Literal> {
  let group = source.brackets.next(start);
  while (group && group.open < end) {
    const literal = literalAt(source, group);
    if (literal) yield literal;
    group = source.brackets.next(literal ? Math.max(literal.end, group.open + 1) : group.open + 1);
  }
}

function literalAt(source: Source, group: Group): Literal | undefined {
  const pieces: Piece[] = [];
  for (let piece = pieceAt(source, group); piece;) {
    pieces.push(piece);
    const join = source.language.listAlgebra ? matchAt(JOIN, source.code, piece.end) : null;
    const next = join && source.brackets.next(piece.end + join[0].length);
    piece = next ? pieceAt(source, next) : undefined;
  }
  return pieces.length === 0 ? undefined : { pieces, start: group.open, end: pieces[pieces.length - 1].end };
}

function pieceAt(source: Source, group: Group): Piece | undefined {
  const { code, language } = source;
  const { open } = group;
  // Brackets before `=` are a destructuring pattern or a type. In plain text, a list of numbers there is part of an
  // equation.
  const isAssigned = code[open] === '[' && matchAt(/[ \t]*=(?![=>])/y, code, group.close + 1);
  if (isAssigned && !(language === PLAIN && matchAt(/\[ ?-?[\d.]+,/y, code, open))) return undefined;
  for (const form of language.ranges ?? []) {
    const match = matchAt(form.pattern, code, open);
    if (match) return { kind: 'range', form, match, start: open, end: open + match[0].length };
  }
  for (const fill of language.fills) {
    const match = matchAt(fill.pattern, code, open);
    const count = match && captured(match, 'count');
    if (!match || !count) continue;
    const value = captured(match, 'value') ?? fill.value;
    // `[(1, 2) for i in range(3)]` is a list of rows, and not copies of one number.
    if (code[open] === '[' && typeof value !== 'number' && startsWithTuple(source, value.start)) continue;
    const declares = startsWithType(source, typeof value === 'number' ? count.start : value.start);
    if (declares || startsWithType(source, count.start)) return undefined;
    return { kind: 'fill', count, value, start: open, end: open + match[0].length };
  }
  if (language.listCalls && matchAt(language.listCalls, code, open)) return asList(group);
  if (!language.lists.includes(code[open])) return undefined;
  const isList = code[open] === '[' ? isSquareList : code[open] === '{' ? isBracedList : isTuple;
  return isList(source, group) ? asList(group) : undefined;
}

/** Tells whether a type is written here, as in `[i32; 3]`, `[Int]` or `int n`. `int(2.5)` and `i32::MAX` are values. */
function startsWithType({ code, types }: Source, at: number): boolean {
  const word = matchAt(/\s{0,40}([A-Za-z]\w{0,20})(?![\w.:({])/y, code, at)?.[1];
  return word !== undefined && types.named(word) !== undefined;
}

const textBefore = (code: string, end: number): string => code.slice(Math.max(end - 24, 0), end);

function isSquareList(source: Source, { open, close }: Group): boolean {
  const { code, language } = source;
  if (code[open - 1] === '#' || startsWithType(source, open + 1)) return false;
  // C#'s attributes and `int [] a`, and Go's `[3]int{…}` in printed output.
  if (matchAt(/[\w[]/y, code, close + 1) && !language.dynamic && !language.spacedLists) return false;
  if (matchAt(/\w+\{/y, code, close + 1)) return false;
  if (!/[\p{L}\w$)\]"!.]/u.test(code.charAt(open - 1))) return true;
  // A macro. In other languages `a![0]` is a subscript.
  if (language === RUST && code[open - 1] === '!') return true;
  // Inline math in Markdown.
  if (language === PLAIN && code[open - 1] === '$') return true;
  const before = textBefore(code, open);
  const isJuliaElementType = language.spacedLists && source.types.named(/\w*$/.exec(before)?.[0] ?? '');
  return (
    Boolean(isJuliaElementType) ||
    KEYWORD_BEFORE_VALUE.test(before) ||
    (!language.dynamic && PRINTED_LENGTH.test(before))
  );
}

function isBracedList(source: Source, group: Group): boolean {
  const { code, language } = source;
  const end = trimmedEnd(code, 0, group.open);
  if (code[end - 1] === ',' || code[end - 1] === '=' || language.rowBreaks !== undefined) return true;
  const content = code.slice(group.open + 1, group.close);
  if ((group.closed && content.includes(';')) || /^\s*return\b/.test(content)) return false;
  // The head of Go's `for i := 0; i < n; i++ {` is only its last part.
  if (/(?:\+\+|--)$/.test(textBefore(code, end))) return false;
  const head = code.slice(headStart(code, group.open, language), group.open);
  // After `)`, braces are a list only in `(int[]){…}` and `new List<int>() {…}`.
  if (code[end - 1] === ')') return /\]\s*\)\s*$|\bnew\b[^()]*\(\)\s*$/.test(head);
  const isScalar = /^[\w\s]+$/.test(source.types.expand(head)) && source.types.mentionedIn(head);
  return !BLOCK_HEAD.test(head) && !(isScalar && !content.includes(','));
}

function startsWithTuple(source: Source, at: number): boolean {
  const start = skipSpace(source.code, at);
  const group = source.language.lists.includes('(') ? source.brackets.next(start) : undefined;
  return group?.open === start && isTuple(source, group);
}

function isTuple({ code }: Source, group: Group): boolean {
  const before = textBefore(code, group.open);
  if (/[\p{L}\w$)\]]$/u.test(before) && !KEYWORD_BEFORE_VALUE.test(before)) return false;
  const [first] = splitOutsideBrackets(code, inside(group), ',');
  return first.end < group.close && skipSpace(code, first.start, first.end) < first.end;
}
