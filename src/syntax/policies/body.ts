/** Finds the one expression that a function returns. */
import { InputError, quote, type Span } from '../input-error.ts';
import {
  lineEnd,
  lineStart,
  matchAt,
  skipSpace,
  slice,
  splitOutsideBrackets,
  trim,
  trimmedEnd,
} from '../source/scanning.ts';
import type { Source } from '../source/source.ts';

const CONSTRUCTS: readonly [RegExp, string][] = [
  [/^if\b/, 'an if statement'],
  [/^(?:for|while|do|loop)\b/, 'a loop'],
  [/^(?:switch|match)\b/, 'a switch or match'],
  [/^(?:let|var|const|auto)\b|^\w+ :=|^\w[\w:<> ]* \w+ ?[=;]/, 'a local variable'],
  [/^[\w.]+ ?[-+*/%&|^]?=(?!=)/, 'an assignment'],
];

function notOneExpression({ code, text }: Source, name: string, span: Span): InputError {
  const statement = {
    start: span.start,
    end: trimmedEnd(code, span.start, Math.min(lineEnd(code, span.start), span.end)),
  };
  const construct = CONSTRUCTS.find(([pattern]) => pattern.test(slice(code, statement).slice(0, 200)))?.[1];
  const found =
    statement.start === statement.end
      ? 'an empty body'
      : `${construct ?? 'the statement'} ${quote(text, statement)}`;
  return new InputError(
    `${name} has ${found}. Only a body of one returned expression can be read.`,
    statement,
  );
}

/** The inside of a pair of braces, or an indented block. */
export function returnedIn(source: Source, name: string, block: Span): Span | InputError {
  const { code, language } = source;
  const docstring = matchAt(/\s*"_*"/y, code, block.start)?.[0].length ?? 0;
  const start = skipSpace(code, block.start + docstring, block.end);
  const end = trimmedEnd(code, start, block.end, ';');
  const keyword = matchAt(/return\b/y, code, start)?.[0] ?? '';
  const ends = language.functionKeyword === 'def' ? ';\n' : ';';
  const [expression, second] = splitOutsideBrackets(code, { start: start + keyword.length, end }, ends);
  // In Rust the last expression is the result, and `if` is one.
  const isTail =
    language.functionKeyword === 'fn' &&
    !second &&
    start < end &&
    !/\b(?:return|match|while|for|loop)\b/.test(slice(code, expression));
  if (!keyword && !isTail) return notOneExpression(source, name, { start, end });
  return second
    ? notOneExpression(source, name, trim(code, { start: second.start, end }))
    : trim(code, expression);
}

/** What follows `=>` or a lambda's parameters: up to the end of the statement or entry. */
export function arrowBody({ code }: Source, from: number): Span {
  const start = skipSpace(code, from);
  let [end, depth] = [start, 0];
  for (; end < code.length; end++) {
    const char = code[end];
    if ('([{'.includes(char)) depth++;
    else if (')]}'.includes(char) && --depth < 0) break;
    else if (depth === 0 && (char === ',' || char === ';' || (char === '\n' && !goesOn(code, start, end))))
      break;
  }
  return trim(code, { start, end });
}

const goesOn = (code: string, start: number, lineBreak: number): boolean =>
  /[-+*/%&|^?:<>]/.test(code[trimmedEnd(code, start, lineBreak) - 1]) ||
  /[-+*/%&|^?:.]/.test(code.charAt(skipSpace(code, lineBreak)));

const indentAt = (code: string, at: number): number =>
  skipSpace(code, lineStart(code, at), at) - lineStart(code, at);

/** From `from` to the first line that is indented no more than the one at `header`. */
export function indentedBlock(code: string, header: number, from: number): Span {
  const dedent = new RegExp(`\\n[ \\t]{0,${indentAt(code, header)}}[^\\s)\\]]`, 'g');
  dedent.lastIndex = from;
  return { start: from, end: dedent.exec(code)?.index ?? code.length };
}
