/** Finds the names that get a value without an assignment: parameters, loop variables and the like. */
import type { Language } from '../languages/language.ts';
import type { Brackets, Group } from './brackets.ts';
import { lineStart, matchAt, slice, splitOutsideBrackets } from './scanning.ts';

const LONGEST_PARAMETER_LIST = 2000;
const NAME = /[\p{L}_$][\p{L}\w$]*/gu;
/** Matches the text before a parameter list, such as `def f`, `fn f<T>` or `func (t *Tree) f`. */
const FUNCTION_HEAD = /\b(?:def|function|fn|func|fun)\b\s*(?:\([^()]*\)\s*)?[\w.:*]*\s*(?:<[^()]*>)?\s*$/;
/** Matches the text before parentheses that belong to a control statement, as in `if (x) {`. */
const CONTROL = /\b(?:if|elif|while|for|switch|match|when|return)\b[^{;]*$/;
/** Matches the text after a parameter list, such as `=>`, `->`, `const {` or `: number {`. */
const BODY = /\s{0,40}(?:=>|->|(?:const|noexcept|throws [\w, ]{1,80}|:[^\n;{]{1,80})?\s{0,40}\{)/y;
/** These capture the `x` of `for x in`, `x -> `, `x =>`, `|x|` and `with … as x`, in this order. */
const OTHER_BINDERS = [
  /\bfor(?:each)?\b ?\(?([\w$&*<>,()[\] ]{1,80}?)(?:\b(?:in|of)\b|:(?!:))/g,
  /-> (?<=(?<![\w$])([\w$]{1,40}) ?-> )/g,
  /=>(?<=[(,=] ?([\w$]{1,40}) ?=>)/g,
  /\|(?<=(?:[(,={]|\bdo|\bmove) ?\|)([^|\n]{1,80})\|/g,
  /\b(?:with|except|import)\b[^\n]{1,200}\bas (\w{1,40})/g,
];

/**
 * Returns undefined unless the group is a parameter list, which has a keyword before it or a function body after it.
 */
export function signatureOf(
  code: string,
  language: Language,
  { open, close }: Group,
): { hasKeyword: boolean; body?: string } | undefined {
  if (code[open] !== '(' || close - open > LONGEST_PARAMETER_LIST) return undefined;
  const recent = code.slice(Math.max(open - 120, 0), open);
  const head = recent.slice(lineStart(recent, recent.length));
  // In a scripting language, `func` and `fn` are common names for a callback.
  const hasKeyword = FUNCTION_HEAD.test(head) && !(language.dynamic && /\b(?:fn|func?)$/.test(head));
  const body = matchAt(BODY, code, close + 1)?.[0];
  const hasBody = body !== undefined && !(body.endsWith('{') && CONTROL.test(head));
  return hasKeyword || hasBody ? { hasKeyword, body } : undefined;
}

export function boundNames(code: string, language: Language, brackets: Brackets): Set<string> {
  const names = new Set<string>();
  for (const binder of OTHER_BINDERS) {
    for (const [, list] of code.matchAll(binder)) for (const name of list.match(NAME) ?? []) names.add(name);
  }
  for (let group = brackets.next(0); group; group = brackets.next(group.open + 1)) {
    const { open, close } = group;
    const signature = signatureOf(code, language, group);
    if (!signature) continue;
    const { hasKeyword, body } = signature;
    for (const parameter of splitOutsideBrackets(code, { start: open + 1, end: close }, ',')) {
      // A default value, a type after a colon, and the sizes in a type bind nothing.
      const words = slice(code, parameter).replace(/(?:=|(?<!:):(?!:)).*|\[.*?\]|<.*>/gs, ' ');
      const found = words.match(NAME) ?? [];
      // C++ passes a value in `Tree() : cells(N) {`, but declares one in `Tree(int N) {`.
      const isArgument = !hasKeyword && !language.dynamic && found.length < 2 && body?.endsWith('{');
      if (!isArgument) for (const name of found) names.add(name);
    }
  }
  return names;
}
