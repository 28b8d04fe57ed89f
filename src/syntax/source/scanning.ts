import type { Span } from '../input-error.ts';

export const isSpace = (char: number): boolean => char === 32 || (char >= 9 && char <= 13);

export const isDigit = (char: number): boolean => char >= 48 && char <= 57;

/** The first offset from `from` that is no space, or `to`. */
export function skipSpace(code: string, from: number, to: number = code.length): number {
  let at = from;
  while (at < to && isSpace(code.charCodeAt(at))) at++;
  return at;
}

/** The offset just after the last character before `to` that is neither a space nor one of `also`. */
export function trimmedEnd(code: string, from: number, to: number, also = ''): number {
  let at = to;
  while (at > from && (isSpace(code.charCodeAt(at - 1)) || also.includes(code[at - 1]))) at--;
  return at;
}

export function trim(code: string, { start, end }: Span): Span {
  const first = skipSpace(code, start, end);
  return { start: first, end: trimmedEnd(code, first, end) };
}

/** `pattern` must be sticky. */
export function matchAt(pattern: RegExp, code: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(code);
}

/** Where a named group matched; the pattern needs the `d` flag. */
export function captured(match: RegExpExecArray, name: string): Span | undefined {
  const indices = match.indices?.groups?.[name];
  return indices && { start: indices[0], end: indices[1] };
}

export const slice = (text: string, { start, end }: Span): string => text.slice(start, end);

export const lineStart = (text: string, at: number): number =>
  at === 0 ? 0 : text.lastIndexOf('\n', at - 1) + 1;

/** The offset of the line's break, or the end of the text. */
export function lineEnd(text: string, at: number): number {
  const end = text.indexOf('\n', at);
  return end < 0 ? text.length : end;
}

/** The pieces of a span between those `separators` that stand outside every bracket. */
export function* splitOutsideBrackets(
  code: string,
  { start, end }: Span,
  separators: string,
): Generator<Span> {
  let [from, depth] = [start, 0];
  for (let at = start; at < end; at++) {
    const char = code[at];
    if (char === '(' || char === '[' || char === '{') depth++;
    else if (char === ')' || char === ']' || char === '}') depth--;
    else if (depth === 0 && separators.includes(char)) {
      yield { start: from, end: at };
      from = at + 1;
    }
  }
  yield { start: from, end };
}
