import type { Span } from '../input-error.ts';
import { lineStart, skipSpace } from './scanning.ts';

const indentAt = (code: string, at: number): number =>
  skipSpace(code, lineStart(code, at), at) - lineStart(code, at);

/** Returns the span from `from` to the first line that is not indented more than the line at `header`. */
export function indentedBlock(code: string, header: number, from: number): Span {
  const dedent = new RegExp(`\\n[ \\t]{0,${indentAt(code, header)}}[^\\s)\\]]`, 'g');
  dedent.lastIndex = from;
  return { start: from, end: dedent.exec(code)?.index ?? code.length };
}

/** Whether the offset is in the body of a class, and in none of its methods. */
export function isInClassBody(code: string, at: number): boolean {
  const opensClass = /\b(?:class|struct|impl|trait|object|enum)\b/;
  const start = lineStart(code, at);
  const indent = indentAt(code, at);
  const outer = code
    .slice(0, start)
    .split('\n')
    .findLast((each) => /\w/.test(each) && each.search(/\S/) < indent);
  return opensClass.test(code.slice(start, at)) || opensClass.test(outer ?? '');
}
