import { quote } from '../input-error.ts';
import { PLAIN } from '../languages/neutral.ts';
import { lineStart, matchAt, skipSpace, trim } from '../source/scanning.ts';
import { ASSIGNMENT } from '../source/statement.ts';
import { declarationOf } from './declaration.ts';
import type { Job } from './job.ts';
import type { Literal } from './literals.ts';

const OPERATOR = /[\w)\]"]\s*[-+/%|]|\b(?:if|else|or|and)\b|\s\?|^\s*-/;
const REORDERING_CALL = /\b(?:sorted|reversed|set|sort|rev|reverse|unique|cumsum)\s*\(/;
const CHAIN_ON_NEXT_LINE = /\)?[ \t\r]*\n\s*(\??\.[A-Za-z_][^\r\n]{0,30})/dy;
const CONDITION_AFTER = /[ \t]*((?:[=!]=|(?:if|in|not in)\s)[^\r\n]{0,30})/dy;
const REST_OF_TUPLE = /(,[^\r\n]{0,30})/dy;

/** Notes the code around a literal that makes another value of it. */
export function noteUnappliedCode({ source, notes }: Job, literal: Literal): void {
  const { code, text, language } = source;
  if (language === PLAIN) return;
  const note = (start: number, end: number): void =>
    notes.add(`Only the literal is read: ${quote(text, trim(code, { start, end }))} is not applied to it.`);

  const { start, name } = declarationOf(source, literal);
  const assignment = [...code.slice(start, literal.start).matchAll(ASSIGNMENT)].at(-1);
  const from = assignment ? start + assignment.index + assignment[0].length : start;
  // An operator in brackets belongs to a size or a count, as in `(n + 1) * [0]`.
  const before = code.slice(from, literal.start).replace(/\([^()]*\)|\[[^\]]*\]/g, '()');
  if (assignment && /[-+*|]/.test(code.charAt(start + assignment.index - 1))) note(start, literal.start);
  else if (OPERATOR.test(before) || REORDERING_CALL.test(before)) note(from, literal.start);

  const isStatement =
    start === skipSpace(code, lineStart(code, start)) && source.brackets.around(start).next().done;
  const mayBeTuple = language.listAlgebra && name !== undefined && isStatement && !before.includes('(');
  const endings = [CHAIN_ON_NEXT_LINE, assignment && CONDITION_AFTER, mayBeTuple && REST_OF_TUPLE];
  const after = endings
    .map((ending) => ending && matchAt(ending, code, literal.end)?.indices?.[1])
    .find(Boolean);
  if (after) note(...after);
}
