/** Finds functions by their shape: a name, parameters and a body, in any of the usual orders. */
import { inside } from '../arrays/literals.ts';
import type { Span } from '../input-error.ts';
import type { Group } from '../source/brackets.ts';
import { captured, matchAt, skipSpace, slice } from '../source/scanning.ts';
import type { Source } from '../source/source.ts';
import { arrowBody, indentedBlock, returnedIn } from './body.ts';
import type { Parameter, UserFunction } from './function.ts';

const NAME = String.raw`(?<![\w$])(?<name>[\w$]{1,60}|"_{1,60}")`;
const ASSIGNED = String.raw`${NAME} ?(?::[^=\n,;]{1,60})?(?::?=|:)\s{0,40}`;
const BEFORE_LAMBDA = new RegExp(
  String.raw`${ASSIGNED}(?:function ?\w{0,60}|func|\[[^\]]{0,40}\])?\s{0,8}$`,
  'd',
);
const BEFORE_FUNCTION = new RegExp(
  String.raw`${NAME}(?:(?<=operator) ?\(\))? ?(?:<[^()]{0,80}>|\[[^()]{0,80}\])? ?$`,
  'd',
);
const BARE_LAMBDA = new RegExp(
  String.raw`${ASSIGNED}(?:lambda\b(?<python>[\w, ]{0,80}):|\|(?<rust>[\w,:& ]{0,80})\|(?: -> \w+)?)`,
  'dg',
);
const QUALIFIERS = String.raw`(?:\s{0,40}(?:const|noexcept|override|final)\b){0,3}`;
const TYPE = String.raw`[\w:<> &]{1,60}?`;
const BEFORE_BLOCK = new RegExp(
  String.raw`${QUALIFIERS}\s{0,40}(?:(?:->|:)?\s?(?<type>${TYPE}))?\s{0,40}(?=\{)`,
  'y',
);
const BEFORE_ARROW_BODY = new RegExp(String.raw`\s{0,40}(?::\s?(?<type>${TYPE}))?\s{0,40}(?:=>|->)`, 'y');
const BEFORE_SUITE = /\s{0,8}(?:->(?<type>[^:\n]{1,60}))?:/y;
const NOT_NAMES =
  /^(?:if|for|foreach|while|switch|catch|return|function|func|using|lock|main|Main|constructor|__init__)$/;

/** Every function of a text, in order. */
export function functionsIn(source: Source): UserFunction[] {
  const { code, brackets } = source;
  const found: UserFunction[] = [];
  for (let group = brackets.next(0); group; group = brackets.next(group.open + 1)) {
    const candidate = code[group.open] === '(' && group.closed ? functionAt(source, group) : undefined;
    if (candidate) found.push(candidate);
  }
  for (const match of code.matchAll(BARE_LAMBDA)) {
    const nameSpan = captured(match, 'name');
    const parameters = captured(match, 'python') ?? captured(match, 'rust');
    if (!nameSpan || !parameters) continue;
    const name = nameAt(source, nameSpan);
    const rest = lambdaBody(source, name, match.index + match[0].length);
    found.push({
      name,
      source,
      nameSpan,
      parameters: parametersIn(source, parameters),
      returnType: '',
      ...rest,
    });
  }
  return found.toSorted((a, b) => a.nameSpan.start - b.nameSpan.start);
}

const nameAt = ({ text }: Source, span: Span): string => slice(text, span).replace(/["']/g, '');

function functionAt(source: Source, group: Group): UserFunction | undefined {
  const { code, language } = source;
  const offset = Math.max(group.open - 200, 0);
  const before = code.slice(offset, group.open);
  const after = group.close + 1;
  const hasSuite = language.functionKeyword === 'def';
  const tail = hasSuite
    ? matchAt(BEFORE_SUITE, code, after)
    : (matchAt(BEFORE_BLOCK, code, after) ?? matchAt(BEFORE_ARROW_BODY, code, after));
  const asLambda = tail && !hasSuite ? BEFORE_LAMBDA.exec(before) : null;
  const head = tail && (asLambda ?? BEFORE_FUNCTION.exec(before));
  const local = head && captured(head, 'name');
  if (!tail || !local) return undefined;

  const nameSpan = { start: offset + local.start, end: offset + local.end };
  const name = nameAt(source, nameSpan);
  const leader = /[^\n;{}]*$/.exec(before.slice(0, local.start))?.[0] ?? '';
  const lacksKeyword = !asLambda && !leader.includes(language.functionKeyword ?? '');
  if (NOT_NAMES.test(name) || lacksKeyword || /(?:\.|\bnew )$/.test(asLambda ? '' : leader)) return undefined;

  const from = after + tail[0].length;
  const suite = hasSuite ? indentedBlock(code, nameSpan.start, from) : undefined;
  const rest = suite
    ? { body: returnedIn(source, name, suite), end: suite.end }
    : lambdaBody(source, name, from);
  const typeBefore =
    asLambda || language.functionKeyword || language.dynamic
      ? ''
      : leader.replace(/^.*(?:>\s*|\w:\s+)(?=\S)/, '');
  const returnType = tail.groups?.type ?? typeBefore;
  return { name, source, nameSpan, parameters: parametersIn(source, inside(group)), returnType, ...rest };
}

function lambdaBody(source: Source, name: string, from: number): Pick<UserFunction, 'body' | 'end'> {
  const start = skipSpace(source.code, from);
  const block = source.code[start] === '{' ? source.brackets.next(start) : undefined;
  if (block) return { body: returnedIn(source, name, inside(block)), end: block.close + 1 };
  const body = arrowBody(source, from);
  return { body, end: body.end };
}

function parametersIn({ code, language, types }: Source, span: Span): Parameter[] {
  const written = slice(code, span)
    .replace(/<[^<>]{0,80}>/g, (template) => template.replaceAll(',', ' '))
    .split(',')
    .map((parameter) => parameter.replace(/=.*/s, '').trim())
    .filter((parameter) => !/^(?:|void|cls|&?(?:mut )?self|this:.*)$/.test(parameter));
  const parameters = written.map((parameter): Parameter => {
    const nameFirst =
      language.functionKeyword === 'func' ? /^(\w+)\s*(.*)/s : /^(?:mut )?&?([\w$]+)\s*(?::(?!:)(.*))?$/s;
    const [, name, type = ''] = nameFirst.exec(parameter) ?? [];
    if (name !== undefined && (type !== '' || !types.named(name))) return { name, type };
    const last = /\w*$/.exec(parameter.slice(-80))?.[0] ?? '';
    return types.named(last)
      ? { name: '', type: parameter }
      : { name: last, type: parameter.slice(0, parameter.length - last.length) };
  });
  // In Go, `a, b int` types both.
  return parameters.map((parameter, i) =>
    language.functionKeyword === 'func'
      ? { ...parameter, type: parameters.slice(i).find(({ type }) => type)?.type ?? '' }
      : parameter,
  );
}
