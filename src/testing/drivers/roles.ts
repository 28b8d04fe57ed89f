/** Decides what a driver passes for each parameter of a method. */
import { escapeRegExp } from '../../syntax/languages/patterns.ts';
import type { Call, ClassInfo, Method, Parameter, Role } from './class-info.ts';
import { calls, callsOf, wordsOfName } from './methods.ts';

const ARRAY_TYPE = /\[\w*\]|\*|\.\.\.|vector|list|array|sequence|iterable|span|^(?:const )?v(?:i|l|ll)\b/i;
const ARRAY_NAME = /\b(?:a|v|arr|array|nums|data|values|vals|list|lst|items|elements|seq|input|xs)$/;
const SIZE_NAME = /^(?:n|m|max ?n)$|\b(?:size|sz|len|length|count|capacity|n)$/;
const COMBINE_TYPE = /function|callable|operator|=>|\(\s*\*/i;
const COMBINE_NAME = /\b(?:f|fn|fnc|func|function|op|operation|operator|merge|merger|combine|combiner)$/;
const IDENTITY_NAME = /\b(?:e|id|ide|identity|neutral|unit|default|def|fallback|zero)\b/;
const NODE_NAME = /^(?:node|root|rt|cur|u|o)$|\b(?:node|tree) (?:id|idx|index)$/;
const VALUE_NAME = /\b(?:val|value|delta|diff|amount|inc|add|addend)$/;
const INDEX_NAME = /^(?:i|idx|index|pos|position|l|left)$/;
const LOW_NAME = /^(?:l|lo|low|left|start|begin|tl)$/;
const HIGH_NAME = /^(?:r|hi|high|right|end|tr|j)$/;
const MIDDLES = [
  /(\w+)\s*\+\s*(\w+)\s*\)?\s*(?:\/\/?\s*2|>>>?\s*1)\b/g,
  /(\w+)\s*\+[\s(]*(?:Math\.\w+\(+)?(\w+)\s*-\s*\1\b/g,
  /mid\w*\(\s*(\w+)\s*,\s*(\w+)\s*\)/gi,
];

const named = (pattern: RegExp, { name }: Parameter): boolean => pattern.test(wordsOfName(name));

function isIndexed({ name }: Parameter, { body }: Method): boolean {
  const word = escapeRegExp(name);
  return new RegExp(`len\\(${word}\\)|(?<![\\w.])${word}(?:\\[|\\.length\\b)`).test(body);
}

/** The parameters of a recursive method that say which node it is at. */
function nodeRoles(method: Method): Map<Parameter, Role> {
  const { parameters, body, name } = method;
  const roles = new Map<Parameter, Role>();
  const ownCalls = callsOf(name, body).filter(({ length }) => length === parameters.length);
  if (ownCalls.length === 0) return roles;
  const changing = parameters.filter((each, i) => ownCalls.some((call) => call[i] !== each.name));
  const ends = MIDDLES.flatMap((pattern) => Array.from(body.matchAll(pattern)))
    .map((match) => changing.filter((each) => each.name === match[1] || each.name === match[2]))
    .find(({ length }) => length === 2);
  if (ends) roles.set(ends[0], 'low').set(ends[1], 'high');
  const others = changing.filter((each) => !roles.has(each));
  const isDoubled = (each: Parameter): boolean =>
    new RegExp(
      `\\b2\\s*\\*\\s*${escapeRegExp(each.name)}\\b|\\b${escapeRegExp(each.name)}\\s*(?:\\*\\s*2|<<\\s*1)\\b`,
    ).test(body);
  const node =
    others.find(isDoubled) ??
    others.find((each) => named(NODE_NAME, each)) ??
    (ends && others.length % 2 === 1 ? others[0] : undefined);
  // A node that is an object has no number that a driver could pass.
  if (node)
    roles.set(node, new RegExp(`\\b${escapeRegExp(node.name)}(?:\\.|->)`).test(body) ? 'unknown' : 'root');
  return roles;
}

/** Optional parameters at the end are left out, unless they are wanted. */
function callOf(method: Method, roles: readonly Role[], isWanted: (role: Role) => boolean): Call {
  const last = method.parameters.findLastIndex(({ isOptional }, i) => !isOptional || isWanted(roles[i]));
  return { method, roles: roles.slice(0, last + 1) };
}

/** Returns the call of a constructor or a build method. `expand` replaces the aliases in a type. */
export function setUpCall(method: Method, expand: (type: string) => string): Call {
  const ofNode = nodeRoles(method);
  const roleOf = (parameter: Parameter): Role => {
    const type = expand(parameter.type);

    if (COMBINE_TYPE.test(type) || (named(COMBINE_NAME, parameter) && !/int|str|enum/.test(type)))
      return 'combine';
    if (ARRAY_TYPE.test(type) || (type === '' && isIndexed(parameter, method)))
      return /\]\s*\[|vector.*vector|Node|char|string/.test(type) ? 'unknown' : 'array';
    if (named(SIZE_NAME, parameter)) return 'size';
    if (type === '' && named(ARRAY_NAME, parameter)) return 'array';
    if (named(IDENTITY_NAME, parameter)) return 'identity';
    if (method.parameters.length === 1 && /^(?:int|size_t|number)$/.test(type)) return 'size';
    return named(LOW_NAME, parameter) ? 'low' : named(HIGH_NAME, parameter) ? 'high' : 'unknown';
  };
  const roles = method.parameters
    .map((parameter) => ofNode.get(parameter) ?? roleOf(parameter))
    .map((role, i, all) => (all.indexOf(role) < i ? 'unknown' : role));
  const wanted: Role[] = [
    roles.includes('array') ? 'array' : 'size',
    ...(roles.includes('combine') ? (['combine', 'identity'] as const) : []),
  ];
  return callOf(method, roles, (role) => wanted.includes(role));
}

/** Returns the call of an update or a query, or undefined if the parameters fit neither one index nor a range. */
export function operationCall(method: Method, isUpdate: boolean): Call | undefined {
  const ofNode = nodeRoles(method);
  const free = method.parameters.filter((each) => !ofNode.has(each));
  const required = free.filter(({ isOptional }) => !isOptional).length;
  const next = free.at(required);
  const takesNext =
    next && (isUpdate ? required === 1 || named(VALUE_NAME, next) : required === 1 && named(HIGH_NAME, next));
  const own = free.slice(0, required === 0 ? 2 : required + Number(Boolean(takesNext)));
  if (
    own.some(
      (each) =>
        ARRAY_TYPE.test(each.type) ||
        COMBINE_TYPE.test(each.type) ||
        (each.name !== '' && isIndexed(each, method)),
    )
  )
    return undefined;
  const isValueFirst = own.length > 1 && named(VALUE_NAME, own[0]) && named(INDEX_NAME, own[1]);
  const value = isUpdate ? own.at(isValueFirst ? 0 : -1) : undefined;
  const indices = own.filter((each) => each !== value);
  if (indices.length < 1 || indices.length > 2) return undefined;
  const roles = method.parameters.map((each): Role => {
    if (each === value) return 'x';
    if (!indices.includes(each)) return ofNode.get(each) ?? 'unknown';
    return indices.length === 1 ? 'i' : each === indices[0] ? 'l' : 'r';
  });
  return callOf(method, roles, (role) => ['i', 'l', 'r', 'x'].includes(role));
}

export const isRecursiveHelper = ({ method, roles }: Call): boolean =>
  calls(method, method) && roles.some((role) => ['root', 'low', 'high', 'unknown'].includes(role));

/** The calls that create and fill an object: its constructor, and then its build methods. */
export const setUpCalls = ({ constructors, builds }: ClassInfo): Call[] => [constructors[0], ...builds];

export const setUpPasses = (info: ClassInfo, role: Role): boolean =>
  setUpCalls(info).some(({ roles }) => roles.includes(role));

export const parameterFor = ({ method, roles }: Call, role: Role): Parameter | undefined =>
  method.parameters[roles.indexOf(role)];
