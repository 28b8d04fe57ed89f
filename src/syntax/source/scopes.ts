/** Finds where a name still means the same variable. When it is not sure, it says that the meaning has changed. */
import type { Span } from '../input-error.ts';
import { escapeRegExp } from '../languages/patterns.ts';
import { signatureOf } from './bindings.ts';
import { isInClassBody } from './indentation.ts';
import { lineStart, matchAt, skipSpace, slice } from './scanning.ts';
import type { Source } from './source.ts';

const LONGEST_HEAD = 300;

/**
 * Matches the text after a name that is assigned, such as `, b =`, `: int =` or `<-`. In Go, a type such as `[]int` is
 * enough.
 */
const REST_OF_TARGETS = /(?:, ?[\w$.*]+)*[ \t]*(?:(?::[^=\n]*)?=(?!=)|<-|->\s|\[\]\w)/y;
/**
 * These match the text before a new variable: `lambda ` or `(|`; `let ` or `def `; a type such as `int &`; and `for (`.
 */
const BINDERS = [
  /\blambda\b[^:\n]*$|(?:[(,={]|\bmove|\bdo) ?\|[^|\n]*$/,
  /\b(?:let|var|val|const|local|import|def|function|class)\b(?: mut)?[ &([{]+(?:[\w$]+(?: = [^,;()\n]+)?, ?)*$/,
  /(?:\w>|\bas|\[\]|\b(?:int|long|double|float|auto))[ &*]+$/,
  /\bfor\b(?:(?!\b(?:in|of)\b)[\w$ ,&*()[\]])*$/,
];

const lineBefore = (code: string, at: number): string =>
  code.slice(Math.max(at - LONGEST_HEAD, 0), at).replace(/^.*\n/s, '');

/** Whether what is declared at one offset is still in its block, by brackets and by indentation, at a later one. */
export function reaches(source: Source, declared: number, from: number, to: number): boolean {
  const { code, brackets, language } = source;
  const [group] = brackets.around(declared);
  if (group && code[group.open] === '(') {
    // Go lists declarations in `var (…)`. In other parentheses, it is a keyword argument or a default value.
    return /\bvar $/.test(lineBefore(code, group.open)) && reaches(source, group.open, group.close, to);
  }
  if (group && group.close < to) return false;
  const line = lineStart(code, declared);
  const indentation = skipSpace(code, line) - line;
  if (indentation === 0) return true;
  if (new RegExp(`\\n[ \\t]{0,${indentation - 1}}[^\\s#]`).test(code.slice(from, to + 1))) return false;
  // In a scripting language, a method sees a field only through `self` or `this`.
  return !(language.dynamic && isInClassBody(code, declared) && !isInClassBody(code, to));
}

/**
 * Tells whether an assignment, a declaration, a parameter or a loop gives the name a new value between `from` and its
 * use.
 */
export function isBoundAgain(source: Source, from: number, use: Span): boolean {
  const { code, brackets, language } = source;
  const word = `(?<![\\w$]|[^.]\\.)${escapeRegExp(slice(code, use))}(?![\\w$])`;
  let skipped = from;
  for (const match of code.slice(from, use.end + 1).matchAll(new RegExp(word, 'g'))) {
    const start = from + match.index;
    if (start < skipped) continue;
    skipped = boundUntil(source, { start, end: start + match[0].length }) ?? skipped;
    if (skipped > use.start) return true;
  }
  // A comprehension names its variable after the use.
  const loop = new RegExp(`\\bfor\\b(?:(?!\\bin\\b)[\\w ,()])*${word}[\\w ,()]*\\bin\\b`);
  return [...brackets.around(use.start)].some(
    ({ open, close }) =>
      (language.listAlgebra || code[open] === '[') && loop.test(code.slice(use.end, close)),
  );
}

/** If the name gets a new meaning here, returns the offset where that meaning ends. Otherwise it returns undefined. */
function boundUntil(source: Source, { start, end }: Span): number | undefined {
  const { code, brackets, language } = source;
  const before = lineBefore(code, start);
  const groups = [...brackets.around(start)];
  const innermost = groups.at(0);
  if (/\b(?:let|const)(?: mut)? $/.test(before) && innermost && code[innermost.open] === '{') {
    return innermost.close;
  }
  // The name may lie deep in a pattern, as in `({ rows: [a, b] }) =>` or `let Some(a) =`.
  for (const group of groups) {
    const signature = signatureOf(code, language, group);
    if (signature) {
      const body = matchAt(/(?::[^\n;{=]*)? ?(?:=> )?\{/y, code, group.close + 1);
      return (body && brackets.next(group.close + body[0].length)?.close) ?? Infinity;
    }
    const isAttached = /[\w$)\]]/.test(code.charAt(group.open - 1));
    if (isAttached && code[group.open] === '[') break;
    if (matchAt(isAttached ? / ?=(?!=)/y : REST_OF_TARGETS, code, group.close + 1)) return Infinity;
    if (isAttached) break;
  }
  const isArgument =
    language.listAlgebra && innermost && code[innermost.open] === '(' && !matchAt(/ ?:=/y, code, end);
  const isTarget = !isArgument && matchAt(REST_OF_TARGETS, code, end);
  return isTarget || BINDERS.some((binder) => binder.test(before)) ? Infinity : undefined;
}
