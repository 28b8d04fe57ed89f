/** Decides what a driver passes for each parameter of a routine. */
import { descendants, lastName, type Node } from '../../../syntax/programs/tree.ts';
import { type Library, type LibraryRoutine, type DeclaredVariable, wordsOfName } from './library.ts';
import {
  callsOf,
  fieldsSetTo,
  isCalled,
  isDoubling,
  isHalving,
  isUsedAsArray,
  mentions,
  nodesIn,
} from './uses.ts';

/**
 * An `input` is one number of the operation, and a `range` is two. `root`, `low` and `high` are the top node of a
 * recursive routine and its range. The `store` is the tree's own array or root, if the caller has to keep it. In C++,
 * the `array` and its `end` can be two iterators.
 */
export type ParameterRole =
  | 'input'
  | 'range'
  | 'array'
  | 'end'
  | 'store'
  | 'size'
  | 'combine'
  | 'identity'
  | 'root'
  | 'low'
  | 'high'
  | 'unknown';

/** A call of a routine. It has a role for each parameter that is passed, from the first. */
export interface Invocation {
  readonly routine: LibraryRoutine;
  readonly roles: readonly ParameterRole[];
}

const ARRAY_NAME = /\b(?:a|v|arr|array|nums|data|values|vals|list|lst|items|elements|seq|input|xs)$/;
const STORE_NAME = /tree|\b(?:bit|st|seg|t|fen|fenwick|store|table|lazy)\b/;
const SIZE_NAME = /^(?:m|max ?n)$|\b(?:size|sz|len|length|count|capacity|n)$/;
const COMBINE_NAME = /\b(?:f|fn|func|function|op|oper|operation|operator|merge|merger|combine|combiner)$/;
const IDENTITY_NAME = /\b(?:e|id|ide|identity|neutral|unit|default|def|fallback|zero|invalid)\b/;
const LOW_NAME = /^(?:l|lo|low|left|start|begin|tl)$/;
const END_NAME = /^(?:e|en|end|last|to)$/;
const HIGH_NAME = /^(?:r|hi|high|right|end|stop|tr|j)$/;
const VALUE_NAME = /\b(?:val|value|delta|diff|amount|inc|add|x|v)$/;

const isNamed = (pattern: RegExp, { name }: DeclaredVariable): boolean => pattern.test(wordsOfName(name));

export const hasNodeRoles = ({ roles }: Invocation): boolean =>
  roles.includes('root') || roles.includes('high');

/** The parameters of a recursive routine that say which node it is at. */
function nodeRoles(routine: LibraryRoutine): Map<DeclaredVariable, ParameterRole> {
  const nodes = nodesIn([routine]);
  const ownCalls = callsOf(routine, nodes).filter(({ args }) => args.length === routine.parameters.length);
  const changing = routine.parameters.filter(
    ({ name, type }, i) =>
      (type.kind === 'number' || type.kind === 'unknown') &&
      ownCalls.some(({ args }) => lastName(args[i]) !== name),
  );
  const isIn = (test: (node: Node) => boolean, { name }: DeclaredVariable): boolean =>
    nodes.some((node) => test(node) && mentions(node, name));
  // The ends are what is halved. A node's number may be there too, but only as an index.
  const halved = (node: Node): DeclaredVariable[] => {
    const names = descendants(node, ({ kind }) => kind !== 'index').map(
      (each) => each.kind === 'name' && each.name,
    );
    return changing.filter(({ name }) => names.includes(name));
  };
  const ends =
    nodes
      .filter(isHalving)
      .map(halved)
      .find(({ length }) => length === 2) ?? [];
  const others = changing.filter((each) => !ends.includes(each));
  const root =
    others.find((each) => isIn(isDoubling, each)) ??
    (nodes.some(isHalving) ? others : []).find(({ name }) =>
      nodes.some((node) => node.kind === 'index' && lastName(node.index) === name),
    );
  const roles = new Map<DeclaredVariable, ParameterRole>(
    ends.map((each, i) => [each, i === 0 ? 'low' : 'high']),
  );
  return root ? roles.set(root, 'root') : roles;
}

/** Without a written type, the code that uses the parameter or its field decides. */
function kindOf(
  { name, type }: DeclaredVariable,
  routine: LibraryRoutine,
  library: Library,
): DeclaredVariable['type']['kind'] {
  if (type.kind !== 'unknown') return type.kind;
  const [own, all] = [nodesIn([routine]), nodesIn(library.routines)];
  const isUsed = (test: typeof isCalled): boolean =>
    test(name, own) || fieldsSetTo(name, own).some((field) => test(field, all));
  return isUsed(isUsedAsArray) ? 'array' : isUsed(isCalled) ? 'function' : 'unknown';
}

/** Optional parameters at the end are left out, unless they are wanted. */
function invocationOf(
  routine: LibraryRoutine,
  roles: readonly ParameterRole[],
  isWanted: (role: ParameterRole) => boolean,
): Invocation {
  const last = routine.parameters.findLastIndex(({ hasValue }, i) => !hasValue || isWanted(roles[i]));
  return { routine, roles: roles.slice(0, last + 1) };
}

/** The plausible calls of a constructor or a build routine, the most likely one first. */
export function setUpCalls(routine: LibraryRoutine, library: Library): Invocation[] {
  const { parameters } = routine;
  const ofNode = nodeRoles(routine);
  const kinds = parameters.map((each) => kindOf(each, routine, library));
  const isIterator = ({ type }: DeclaredVariable): boolean =>
    type.kind === 'unknown' || type.form === 'plain';
  if (
    library.language === 'cpp' &&
    parameters.length === 2 &&
    parameters.every(isIterator) &&
    isNamed(END_NAME, parameters[1])
  )
    return [{ routine, roles: ['array', 'end'] }];
  const roleOf = (parameter: DeclaredVariable, i: number): ParameterRole => {
    const isUntyped = kinds[i] === 'unknown';
    if (kinds[i] === 'function' || (isUntyped && isNamed(COMBINE_NAME, parameter))) return 'combine';
    if (kinds[i] === 'array')
      return kinds.filter((kind) => kind === 'array').length > 1 && isNamed(STORE_NAME, parameter)
        ? 'store'
        : 'array';
    if (kinds[i] !== 'number' && !isUntyped) return 'unknown';
    if (isNamed(SIZE_NAME, parameter)) return 'size';
    if (isUntyped && isNamed(ARRAY_NAME, parameter)) return 'array';
    if (isNamed(IDENTITY_NAME, parameter)) return 'identity';
    if (isNamed(LOW_NAME, parameter)) return 'low';
    if (isNamed(HIGH_NAME, parameter)) return 'high';
    return i === 0 && kinds.lastIndexOf('array') < 0
      ? 'size'
      : kinds.includes('function')
        ? 'identity'
        : 'unknown';
  };
  const roles = parameters
    .map((each, i) => ofNode.get(each) ?? roleOf(each, i))
    .map((role, i, all) => (all.indexOf(role) < i ? 'unknown' : role));
  // If neither the code nor the name of a parameter says whether it is the size or the array, both are tried.
  const isOpen =
    roles[0] === 'size' &&
    kinds[0] === 'unknown' &&
    !isNamed(SIZE_NAME, parameters[0]) &&
    !roles.includes('array');
  const variants = isOpen ? [roles, roles.with(0, 'array')] : [roles];
  return variants.map((each) => {
    const wanted = each.includes('array') ? 'array' : 'size';
    return invocationOf(routine, each, (role) => role === wanted);
  });
}

/** The call of an update or a query. */
export function operationCall(routine: LibraryRoutine, library: Library, isUpdate: boolean): Invocation {
  const ofNode = nodeRoles(routine);
  const kinds = routine.parameters.map((each) => kindOf(each, routine, library));
  const arrays = kinds.filter((kind) => kind === 'array').length;
  const takesStore = routine.kind === 'function' || arrays > 0;
  const isReturned = (type: string): boolean =>
    type !== '' && library.routines.some(({ result }) => result?.name === type);
  const roleOf = (parameter: DeclaredVariable, i: number): ParameterRole => {
    const { name, type } = parameter;
    if (kinds[i] === 'range' || (library.language === 'rust' && kinds[i] === 'unknown' && /range/.test(name)))
      return 'range';
    if (kinds[i] === 'array')
      return isNamed(ARRAY_NAME, parameter) && !isNamed(STORE_NAME, parameter) ? 'array' : 'store';
    if (kinds[i] === 'other') return i === 0 && isReturned(type.name) ? 'store' : 'unknown';
    if (kinds[i] === 'function') return 'unknown';
    if (takesStore && kinds[i] === 'unknown' && isNamed(STORE_NAME, parameter)) return 'store';
    return takesStore && /^(?:n|size)$/i.test(name) ? 'size' : 'input';
  };
  const roles = routine.parameters.map((each, i) => ofNode.get(each) ?? roleOf(each, i));
  // An optional parameter is used if it is the value of an update or an end of a range.
  let inputs = 0;
  for (const [i, parameter] of routine.parameters.entries()) {
    if (roles[i] !== 'input') continue;
    const isWanted =
      inputs < 2
        ? isUpdate || inputs === 0 || isNamed(HIGH_NAME, parameter)
        : isUpdate && isNamed(VALUE_NAME, parameter) && ofNode.size === 0;
    if (parameter.hasValue && !isWanted) roles[i] = 'unknown';
    else inputs++;
  }
  return invocationOf(routine, roles, (role) => role === 'input');
}
