/** Adds a note for code around a literal that changes its value, such as `sorted(…)` or `.map(f)`. */
import { quote, type Span } from '../input-error.ts';
import { PLAIN } from '../languages/neutral.ts';
import { lineStart, matchAt, skipSpace, trim } from '../source/scanning.ts';
import type { Source } from '../source/source.ts';
import { ASSIGNMENT } from '../source/statement.ts';
import { type Declaration, declarationOf } from './declaration.ts';
import type { Job } from './job.ts';
import type { Literal } from './literals.ts';

/** Matches the code before the literal in `a + [1]`, `x if c else [1]`, `c ? [1] : x` or `-[1]`. */
const OPERATOR_BEFORE = /[\w)\]"]\s*[-+/%|]|\b(?:if|else|or|and)\b|\s\?|^\s*-/;
const PRODUCT_BEFORE = /[\w)\]"]\s*\*/;
const REORDERING_CALL = /\b(?:sorted|reversed|set|sort|rev|reverse|unique|cumsum)\s*\(/;

/** These patterns capture up to about 30 characters after the literal, such as `+ b`, `.map(f)`, `if c` or `, 3`. */
const OPERATOR_AFTER = /[ \t]*(?:\\\r?\n\s*)?((?:[-+*/%[]|\.\w)[^\r\n]{0,30})/dy;
const OPERATOR_ON_LATER_LINE = /\s*([-+*/%][^\r\n]{0,30})/dy;
const CHAIN_ON_NEXT_LINE = /\)?[ \t\r]*\n\s*(\??\.[A-Za-z_][^\r\n]{0,30})/dy;
const CONDITION_AFTER = /[ \t]*((?:[=!]=|(?:if|in|not in)\s)[^\r\n]{0,30})/dy;
const REST_OF_TUPLE = /(,[^\r\n]{0,30})/dy;

/**
 * `read` is the text that the values came from. An operator after it applies to the whole matrix, so it is ignored for
 * a row.
 */
export function noteUnappliedCode(
  { source, notes }: Job,
  literal: Literal,
  read: Span,
  isRow: boolean,
): void {
  const whole = withGroupingBrackets(source, read);
  const head = declarationOf(source, { ...literal, ...whole });
  const isCode = source.language !== PLAIN;
  const spans = [
    isCode && codeBefore(source, head, whole),
    !isRow && operatorAfter(source, head, whole),
    isCode && codeAfter(source, head, whole),
  ];
  for (const span of spans) {
    if (!span) continue;
    const code = quote(source.text, trim(source.code, span));
    notes.add(`Only the written values are read: ${code} is not applied to them.`);
  }
}

/** Extends a span to include the parentheses of `([4]) * 2`, but not those of a call. */
function withGroupingBrackets({ code, brackets }: Source, span: Span): Span {
  let { start, end } = span;
  for (const { open, close, closed } of brackets.around(start)) {
    const isGrouping = closed && code[open] === '(' && !/[\w)\]>!]/.test(code.charAt(open - 1));
    if (!isGrouping || skipSpace(code, open + 1) < start || skipSpace(code, end) < close) break;
    [start, end] = [open, close + 1];
  }
  return { start, end };
}

function firstAt(code: string, at: number, patterns: readonly (RegExp | false)[]): Span | undefined {
  const found = patterns.map((pattern) => pattern && matchAt(pattern, code, at)?.indices?.[1]).find(Boolean);
  return found ? { start: found[0], end: found[1] } : undefined;
}

const lastAssignment = (code: string, start: number, end: number): RegExpExecArray | undefined =>
  [...code.slice(start, end).matchAll(ASSIGNMENT)].at(-1);

function codeBefore({ code, language }: Source, { start }: Declaration, read: Span): Span | undefined {
  const assignment = lastAssignment(code, start, read.start);
  if (assignment && /[-+*|]/.test(code.charAt(start + assignment.index - 1)))
    return { start, end: read.start };
  const from = assignment ? start + assignment.index + assignment[0].length : start;
  // An operator in brackets belongs to a size or a count, as in `new int[n + 1]{…}`.
  const before = code.slice(from, read.start).replace(/\([^()]*\)|\[[^\]]*\]/g, '()');
  const changesIt =
    OPERATOR_BEFORE.test(before) ||
    REORDERING_CALL.test(before) ||
    (language.dynamic && PRODUCT_BEFORE.test(before));
  return changesIt ? { start: from, end: read.start } : undefined;
}

function operatorAfter({ code, brackets }: Source, { start }: Declaration, read: Span): Span | undefined {
  const isWrapped = code.slice(start, read.start).includes('(');
  const end = read.end + ((isWrapped && matchAt(/[^()\n]{0,40}\)/y, code, read.end)?.[0].length) || 0);
  // In parentheses, an expression goes on over a line break.
  const around = brackets.around(read.start).next().value;
  const isInParentheses = around !== undefined && code[around.open] === '(' && end < around.close;
  return firstAt(code, end, [OPERATOR_AFTER, isInParentheses && OPERATOR_ON_LATER_LINE]);
}

function codeAfter(
  { code, language, brackets }: Source,
  { start, name }: Declaration,
  read: Span,
): Span | undefined {
  const isAssigned = lastAssignment(code, start, read.start) !== undefined;
  const isStatement =
    start === skipSpace(code, lineStart(code, start)) && brackets.around(read.start).next().done;
  const mayBeTuple = Boolean(language.listAlgebra && name !== undefined && isStatement);
  return firstAt(code, read.end, [
    CHAIN_ON_NEXT_LINE,
    isAssigned && CONDITION_AFTER,
    mayBeTuple && REST_OF_TUPLE,
  ]);
}
