/** Guesses what a class does from its names and its code. A guess becomes the first option of a question. */
import { escapeRegExp } from '../../syntax/languages/patterns.ts';
import type { Call, ClassInfo, Role } from './class-info.ts';
import { callsOf, reachedCode, wordsOfName } from './methods.ts';
import { isRecursiveHelper, parameterFor, setUpCalls } from './roles.ts';

const NAMED_POLICIES: readonly [string, RegExp][] = [
  ['max-subarray', /subarray/],
  ['min', /\b(?:get)?min|\brmq\b/],
  ['max', /\b(?:get)?max/],
  ['gcd', /gcd/],
  ['lcm', /lcm/],
  ['xor', /xor/],
  ['product', /product/],
  ['sum', /sum\b|\brsq\b/],
];
const FENWICK_STEP = /&\s*\(?\s*[-~]|lowbit|lsb/i;

export const policyInName = (name: string): string | undefined =>
  NAMED_POLICIES.find(([, pattern]) => pattern.test(wordsOfName(name)))?.[0];

const mainQuery = (info: ClassInfo): Call | undefined => info.rangeQueries.at(0) ?? info.indexQueries.at(0);

export function likelyPolicy(info: ClassInfo): string {
  const query = mainQuery(info);
  const named = policyInName(query?.method.name ?? '') ?? policyInName(info.name);
  if (named) return named;
  // The ends of a range are also clipped with min and max, and those calls have only short arguments.
  const code = (query ? reachedCode(query.method, info.methods) : info.code).replace(
    /(?<=[,(]\s*)(?:\w+(?:\.|::))?(?:min|max)\(\s*\w+(?:\s*\+\s*1)?,\s*\w+(?:\s*\+\s*1)?\)/g,
    '',
  );
  const called = /(?<![a-z]|limits<[\w ]+>::)(gcd|min|max)\s*[(<]/.exec(code)?.[1];
  if (called) return called;
  if (/\^(?!\s*1\b)/.test(code)) return 'xor';
  return /sparse/i.test(info.name) ? 'min' : 'sum';
}

/** A pattern for the name of the parameter that has one of these roles, or for "?" if there is none. */
const parameterPattern = (call: Call | undefined, ...roles: Role[]): string =>
  escapeRegExp(roles.map((role) => call && parameterFor(call, role)?.name).find(Boolean) ?? '?');

const isIncremented = (name: string, code: string): boolean =>
  new RegExp(`\\b${name}\\s*(?:\\+=?\\s*(?:[\\w.]+\\s*\\+\\s*)?1\\b|\\+\\+)|\\+\\+${name}\\b`).test(code);

const isDecremented = (name: string, code: string): boolean =>
  new RegExp(`\\b${name}\\s*(?:-=\\s*1\\b|--)|--${name}\\b|,\\s*${name}\\s*-\\s*1\\s*,`).test(code);

/** Whether the class passes `low, n` to one of its own methods, as the range of its root node. */
function rootGoesToN({ methods, code }: ClassInfo, low: number): boolean {
  const ends = new RegExp(`(?:^|,)${low},(?:self\\.|this\\.)?(?:n|N|size)(?:,|$)`);
  return methods.some(({ name }) => callsOf(name, code).some((call) => ends.test(call.join(','))));
}

export function likelyConvention(info: ClassInfo): { oneBased: boolean; halfOpen: boolean; padded: boolean } {
  const entry = info.updates.at(0) ?? mainQuery(info);
  const reached = entry ? reachedCode(entry.method, info.methods) : '';
  const body = entry?.method.body ?? '';
  const index = parameterPattern(entry, 'i', 'l');
  const array = setUpCalls(info)
    .map((call) => parameterPattern(call, 'array'))
    .find((pattern) => pattern !== '\\?');
  const shiftsArray = new RegExp(`\\b${array}\\[\\w+\\s*-\\s*1\\]`).test(info.code);
  const lowersIndex = isDecremented(index, body);
  const oneBased = FENWICK_STEP.test(reached)
    ? !isIncremented(index, body) && !new RegExp(`\\b${index}\\s*===?\\s*0`).test(reached)
    : lowersIndex || rootGoesToN(info, 1) || (shiftsArray && entry !== undefined && isRecursiveHelper(entry));
  const buildsFromZero = setUpCalls(info).some(({ method }) =>
    /\bi\s*=\s*0\b|enumerate|range\((?!1)/.test(method.body),
  );
  return {
    oneBased,
    halfOpen: !oneBased && looksHalfOpen(info),
    padded: oneBased && array !== undefined && !shiftsArray && !lowersIndex && !buildsFromZero,
  };
}

/** Whether the query of a zero-based class seems to exclude its right end. */
function looksHalfOpen(info: ClassInfo): boolean {
  const query = mainQuery(info);
  const reached = query ? reachedCode(query.method, info.methods) : '';
  const [l, r] = [parameterPattern(query, 'l'), parameterPattern(query, 'r')];
  const signs = [
    `\\b${l}\\s*<\\s*${r}\\b`,
    `\\b${r}\\s*(?:-\\s*${l}\\b|-=\\s*1\\b|<=\\s*[\\w.]*(?:lo|start)\\b)`,
    `\\(${r}\\)\\s*-\\s*[\\w.]+\\(${l}\\)`,
    ',\\s*(?:mid|m)\\s*,',
  ];
  return (
    !isIncremented(r, query?.method.body ?? '') &&
    !/\b(?:mid\w*|m|tm)\s*\+\s*1\b|-\s*\w+\s*\+\s*1\b/.test(reached) &&
    (rootGoesToN(info, 0) || new RegExp(signs.join('|')).test(reached))
  );
}

/** Guesses what an update does. If its name and its body make that certain, the user is not asked. */
export function likelyEffect(
  info: ClassInfo,
  call: Call,
): { effect: 'set' | 'add' | 'xor'; isCertain: boolean } {
  const words = wordsOfName(call.method.name);
  const code = reachedCode(call.method, info.methods);
  const x = escapeRegExp(parameterFor(call, 'x')?.name ?? '');
  if (/\b(?:set|setitem|assign|replace)\b/.test(words)) return { effect: 'set', isCertain: true };
  if (new RegExp(`\\^=\\s*${x}\\b`).test(code)) return { effect: 'xor', isCertain: false };
  if (/\b(?:add|inc|increase|increment)\b/.test(words))
    return {
      effect: 'add',
      isCertain: code.includes('+=') && (call.roles.includes('l') || !/\b(?:min|max)\b/.test(code)),
    };
  const sets = new RegExp(
    `(?:\\]|\\.\\w+|->\\w+)\\s*=\\s*${x}\\s*(?:[;,\\n}]|$)|\\b${x}\\s*-\\s*[\\w.]+[[(]`,
  ).test(code);
  const adds =
    /delta|diff|inc|add/i.test(x) ||
    FENWICK_STEP.test(code) ||
    new RegExp(`\\+=[^;\\n]*\\b${x}\\b|\\+\\s*${x}\\b`).test(code);
  return { effect: adds && !sets ? 'add' : 'set', isCertain: false };
}

export function likelyIndexQuery(info: ClassInfo, call: Call): 'value' | 'prefix' | 'prefix-before' {
  const words = wordsOfName(call.method.name);
  const hasOnlyRangeUpdates =
    info.updates.length > 0 && info.updates.every(({ roles }) => roles.includes('l'));
  const isPrefix =
    /pref/.test(words) ||
    (!hasOnlyRangeUpdates &&
      !/point|value|\bat\b/.test(words) &&
      /\b(?:for|while)\b/.test(call.method.body) &&
      !isRecursiveHelper(call));
  if (!isPrefix) return 'value';
  const includesIndex = /\+\s*1\b|\+=\s*1\b|\+\+|>=\s*0/.test(call.method.body);
  return likelyConvention(info).oneBased || includesIndex ? 'prefix' : 'prefix-before';
}
