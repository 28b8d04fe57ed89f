/** Finds the array that a name was declared with. */
import type { Span } from '../input-error.ts';
import { RUST } from '../languages/inferring.ts';
import { lineEnd, matchAt, slice, trimmedEnd } from '../source/scanning.ts';
import { isBoundAgain, reaches } from '../source/scopes.ts';
import type { Source } from '../source/source.ts';
import { declarationOf } from './declaration.ts';
import { arraysIn } from './find-literal.ts';
import type { Literal } from './literals.ts';

const LONGEST_NAME = 80;

/** The name at the cursor, with what qualifies it: `self.rows`, but only `rows` of `rows.length`. */
export function nameAt({ code }: Source, cursor: number): Span | undefined {
  const before = /(?:[\p{L}\w$@.]|->)*$/u.exec(code.slice(Math.max(cursor - LONGEST_NAME, 0), cursor));
  const start = cursor - (before?.[0].replace(/^.*\.{2,}/, '').length ?? 0);
  const end = cursor + (matchAt(/[\p{L}\w$]*/uy, code, cursor)?.[0].length ?? 0);
  const isName =
    /^[\p{L}_$@.]/u.test(code.slice(start, end)) && !matchAt(/"_/y, code, Math.max(start - 1, 0));
  return isName ? { start, end } : undefined;
}

/** The array that is assigned to the name at this very place, as to `b` in `a, b = [1], [2]`. */
export function arrayAssignedTo(source: Source, place: Span): Literal | undefined {
  const { code } = source;
  if (!matchAt(/(?:, ?[\w$.]+)* *:?=(?![=>])/y, code, place.end)) return undefined;
  for (const literal of arraysIn(source, { start: place.end, end: lineEnd(code, place.end) })) {
    if (code.slice(place.end, literal.start).includes(';')) break;
    if (declarationOf(source, literal).name === slice(code, place)) return literal;
  }
  return undefined;
}

/** The last array declared with the name before its use, unless the name may mean something else by then. */
export function arrayUsedAt(source: Source, use: Span): Literal | undefined {
  const { code } = source;
  if (!isVariable(source, use)) return undefined;
  const name = slice(code, use);
  const named: Literal[] = [];
  for (const literal of arraysIn(source, { start: 0, end: use.start })) {
    if (literal.end <= use.start && declarationOf(source, literal).name === name) named.push(literal);
  }
  const last = named.findLast((literal) => {
    const { start } = declarationOf(source, literal);
    const head = code.slice(start, literal.start).replaceAll('::', '');
    const isField = /^[^=]*:[^=]*$/.test(head);
    const isElement = head.startsWith(`${name}[`) && code[trimmedEnd(code, 0, start) - 1] !== ',';
    return !isField && !isElement && reaches(source, start, literal.end, use.start);
  });
  return last && !isBoundAgain(source, last.end, use) ? last : undefined;
}

/** Returns false for a key, a keyword argument, a macro or the `a` of `x::a`, which only look like the variable. */
function isVariable({ code, language }: Source, { start, end }: Span): boolean {
  const isListed = /[{,(]/.test(code.charAt(trimmedEnd(code, 0, start) - 1));
  const isKey = isListed && matchAt(/:(?!:)| ?=(?!=)/y, code, end);
  return !isKey && !code.endsWith('::', start) && !(language === RUST && code[end] === '!');
}
