/** Reads the methods of a class from code whose comments and strings are masked. */
import type { Span } from '../../syntax/input-error.ts';
import { escapeRegExp } from '../../syntax/languages/patterns.ts';
import { indentedBlock } from '../../syntax/source/indentation.ts';
import type { Group } from '../../syntax/source/brackets.ts';
import { matchAt, slice, splitOutsideBrackets } from '../../syntax/source/scanning.ts';
import type { Source } from '../../syntax/source/source.ts';
import type { DriverLanguage, Method, Parameter } from './class-info.ts';

const LONGEST_HEAD = 200;
const NAME_BEFORE = /(?<![\w$#~@.])([#~]?[\w$]+)\s*(?:<[^()]*>|=\s*(?:function\s*)?)?\s*$/;
const MODIFIERS = /\b(?:public|private|protected|static|inline|virtual|constexpr|explicit|final)\b|@\w+/g;
/** Qualifiers, a return type or member initializers, and then the body or the end of a declaration. */
const TAIL = /((?:[^{};]|(?<=[:,]\s*\w+\s*)\{[^{};]*\}(?=\s*[,{])){0,600})([{;])/y;

const inside = (code: string, { open, close }: Group): string => code.slice(open + 1, close);

/** Splits at the commas outside all brackets. */
function splitList(list: string): string[] {
  const flat = list
    .replace(/=>|->|<</g, '__')
    .replaceAll('<', '(')
    .replaceAll('>', ')');
  const isBalanced = flat.split('(').length === flat.split(')').length;
  return Array.from(splitOutsideBrackets(isBalanced ? flat : list, { start: 0, end: list.length }, ','))
    .map((span) => slice(list, span).trim())
    .filter(Boolean);
}

export function parametersOf(list: string, language: DriverLanguage): Parameter[] {
  return splitList(list)
    .filter((written) => !/^(?:void$|self\b|[*/]$|\*\*)/.test(written))
    .map((written) => {
      const [declared, fallback] = written.split(/=(?!>)/);
      const isOptional = fallback !== undefined || /^[\w$]+\?/.test(declared);
      if (language !== 'cpp' && language !== 'java') {
        const [, name = '', type = ''] = /([\w$]+)\??\s*(?::(.*))?$/s.exec(declared) ?? [];
        return { name, type: type.trim(), isOptional };
      }
      const name = (/\(\s*[*&]\s*(\w+)\s*\)/.exec(declared) ??
        /[\s*&>\].](\w+)\s*(?:\[\w*\]\s*)*$/.exec(declared))?.[1];
      const at = name === undefined ? declared.length : declared.lastIndexOf(name);
      const type = declared.slice(0, at) + declared.slice(at + (name?.length ?? 0));
      return { name: name ?? '', type: type.trim(), isOptional };
    });
}

/** The methods between the braces of a class. `isOpen` says whether members are public unless they are marked. */
export function bracedMethods(
  source: Source,
  language: DriverLanguage,
  className: string,
  body: Group,
  isOpen: boolean,
): Method[] {
  const { code, brackets } = source;
  const methods: Method[] = [];
  let [from, isInPublic] = [body.open + 1, isOpen];
  for (const group of brackets.within(from, body.close)) {
    if (group.open < from) continue;
    const before = code.slice(from, group.open);
    from = group.close + 1;
    if (language === 'cpp')
      for (const [, access] of before.matchAll(/\b(public|private|protected)\s*:/g))
        isInPublic = access === 'public';
    if (code[group.open] !== '(') continue;
    const head = /[^;{}]*$/.exec(code.slice(Math.max(group.open - LONGEST_HEAD, 0), group.open))?.[0] ?? '';
    const named = NAME_BEFORE.exec(head);
    const tail = matchAt(TAIL, code, from);
    if (!named || !tail) continue;
    const name = named[1];
    const leader = /(?:^|\n)([^\n]*\s*)$/.exec(head.slice(0, named.index).trimEnd())?.[1] ?? '';
    const isTyped = language === 'cpp' || language === 'java';
    const hasBody = tail[2] === '{';
    if (/=|\bnew$/.test(isTyped ? leader : '') || /\bdelete\b/.test(tail[1])) continue;
    if (!isTyped && !/^\s*(?::[^=]*)?(?:=>\s*)?$/.test(tail[1])) continue;
    if (!hasBody && language !== 'cpp') continue;
    const block = hasBody ? brackets.next(from + tail[1].length) : undefined;
    const declared = parametersOf(inside(code, group), language);
    const outside = block ? undefined : definedOutside(source, className, name, declared.length);
    from = block ? block.close + 1 : from + tail[0].length;
    const isConstructor = name === (isTyped ? className : 'constructor');
    const isHidden =
      /\b(?:private|protected)\b(?!\s*:)/.test(leader) || (!isTyped && /\bstatic$/.test(leader));
    methods.push({
      name,
      parameters: declared.map((each, i) => ({
        ...each,
        ...outside?.parameters[i],
        isOptional: each.isOptional,
      })),
      returnType: (/(?:->|^\s*:)([^=]*)/.exec(isConstructor ? '' : tail[1])?.[1] ?? (isTyped ? leader : ''))
        .replace(/^.*\b(?:public|private|protected)\s*:/, '')
        .replace(MODIFIERS, '')
        .trim(),
      body: block ? (isConstructor ? tail[1] : '') + inside(code, block) : (outside?.body ?? ''),
      isConstructor,
      isPublic: isInPublic && !isHidden && !/^[#~_]/.test(name),
    });
  }
  return methods;
}

/** Finds a C++ method that is defined outside its class, as in `void Tree::update(…) { … }`. */
function definedOutside(
  { code, brackets }: Source,
  className: string,
  name: string,
  count: number,
): Pick<Method, 'parameters' | 'body'> | undefined {
  const head = new RegExp(`\\b${escapeRegExp(className)}(?:<[^<>]*>)?::${escapeRegExp(name)}\\s*\\(`, 'g');
  for (const { index } of code.matchAll(head)) {
    const list = brackets.next(index);
    const tail = list && matchAt(TAIL, code, list.close + 1);
    const block = tail?.[2] === '{' ? brackets.next(tail.index + tail[1].length) : undefined;
    const parameters = list ? parametersOf(inside(code, list), 'cpp') : [];
    if (list && block && parameters.length === count)
      return { parameters, body: code.slice(list.close + 1, block.close) };
  }
  return undefined;
}

export function pythonMethods({ code, brackets }: Source, block: Span): Method[] {
  const methods: Method[] = [];
  const header = /\b(def|class)\s+(\w+)/g;
  header.lastIndex = block.start;
  for (let match = header.exec(code); match && match.index < block.end; match = header.exec(code)) {
    const list = match[1] === 'def' ? brackets.next(header.lastIndex) : undefined;
    const from = list ? list.close + 1 : header.lastIndex;
    const suite = slice(code, indentedBlock(code, match.index, from));
    header.lastIndex = from + suite.length;
    if (!list) continue;
    const name = match[2];
    methods.push({
      name,
      parameters: parametersOf(inside(code, list), 'python'),
      returnType: /^\s*->([^:]*)/.exec(suite)?.[1].trim() ?? '',
      body: suite.slice(suite.indexOf(':') + 1),
      isConstructor: name === '__init__',
      isPublic: /^\s*self\b/.test(inside(code, list)) && !/^_(?!_(?:init|setitem|getitem)__)/.test(name),
    });
  }
  return methods;
}

/** Returns the JavaScript function whose parameters are in the first brackets after `at`, and where it ends. */
export function functionAt(
  { code, brackets }: Source,
  at: number,
  name: string,
  isConstructor: boolean,
): [Method, number] | undefined {
  const list = brackets.next(at);
  const block = list && brackets.next(code.indexOf('{', list.close));
  if (!list || !block) return undefined;
  const parameters = parametersOf(inside(code, list), 'javascript');
  const isPublic = !name.startsWith('_');
  return [
    { name, parameters, returnType: '', body: inside(code, block), isConstructor, isPublic },
    block.close + 1,
  ];
}

/** The arguments of each call of `name` in `code`. */
export function callsOf(name: string, code: string): string[][] {
  return Array.from(code.matchAll(new RegExp(`(?<![\\w$])${escapeRegExp(name)}\\s*\\(`, 'g')), (match) => {
    const start = match.index + match[0].length;
    let end = start;
    for (let depth = 1; end < code.length; end++) {
      depth += Number(code[end] === '(') - Number(code[end] === ')');
      if (depth === 0) break;
    }
    return Array.from(splitOutsideBrackets(code, { start, end }, ','), (span) =>
      slice(code, span).trim(),
    ).filter(Boolean);
  });
}

/** Whether `caller` calls the method, judged by its name and the number of arguments. */
export const calls = (caller: Method, { name, parameters }: Method): boolean =>
  callsOf(name, caller.body).some(
    ({ length }) =>
      length <= parameters.length && length >= parameters.filter((each) => !each.isOptional).length,
  );

/** Returns the bodies of a method and of all the methods that it calls, directly or indirectly. */
export function reachedCode(method: Method, methods: readonly Method[]): string {
  const reached = new Set([method]);
  for (const caller of reached)
    for (const each of methods) if (!reached.has(each) && calls(caller, each)) reached.add(each);
  return Array.from(reached, ({ body }) => body).join('\n');
}

/** Splits a name into lower-case words. For example, `sumRange2` becomes "sum range". */
export const wordsOfName = (name: string): string =>
  (name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+/g) ?? []).join(' ').toLowerCase();
