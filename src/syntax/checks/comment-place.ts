import { Refusal } from '../../core/refusal.ts';
import { lineAndColumn } from '../input-error.ts';
import { freeLineEnds } from '../source/line-ends.ts';
import { lineStart, matchAt } from '../source/scanning.ts';
import type { Source } from '../source/source.ts';

/**
 * Returns the edit that adds `lines` as comments at the first line end, from `after` on, where they cannot change what
 * the program means. They get the indent of the line that holds `statementStart`. `at` never splits a CRLF, so it is
 * `after - 1` if `after` does.
 */
export function commentLinesAfter(
  { text, language }: Source,
  after: number,
  statementStart: number,
  lines: readonly string[],
): { at: number; text: string } {
  const { lineComment, name } = language;
  if (lineComment === undefined) {
    throw new Refusal(
      `Range Lens does not know how to write a comment in ${name}. Copy the array into a source file, such as a C++ or Python file, and pin the check there.`,
    );
  }
  for (const end of freeLineEnds(text, language)) {
    if (end < after) continue;
    const nearestBreak = text.lastIndexOf('\n', end);
    const lineBreak = text[nearestBreak - 1] === '\r' ? '\r\n' : '\n';
    const indent = matchAt(/[ \t]*/y, text, lineStart(text, statementStart))?.[0] ?? '';
    return {
      at: text[end - 1] === '\r' ? end - 1 : end,
      text: lines.map((line) => `${lineBreak}${indent}${lineComment} ${line}`).join(''),
    };
  }
  throw new Refusal(
    `A comment could change the program on line ${lineAndColumn(text, after).line + 1} and on every later line, because each of them continues on the next line or ends outside the code, such as in a string or in HTML. Declare the array in a statement on a line of its own, and pin the check there.`,
  );
}
