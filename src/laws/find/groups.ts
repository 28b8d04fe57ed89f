/** Finds policies by the usual names of the functions that are declared together in a class, an object or a file. */
import type { Role } from '../test/tested-policy.ts';
import { InputError, type Span } from '../../syntax/input-error.ts';
import { descendants, lastName, type Node, withoutReference } from '../../syntax/programs/tree.ts';
import type { Runtime } from '../interpret/runtime.ts';
import { type ScopeEntry, isVariable, type Scope } from '../interpret/scope.ts';
import {
  arityOf,
  type FoundPolicy,
  constantPart,
  type FunctionPart,
  functionPart,
  type Part,
  partOf,
  type Parts,
  type Untested,
} from './candidate.ts';
import { familyName, isUsualName, plain, SCALES_TAGS, USUAL_NAMES, VAGUE_CONSTANTS } from './usual-names.ts';

/** The functions and variables of one class, object, function or file. */
export interface FunctionGroup {
  /** It is empty for a file or a function. */
  readonly name: string;
  readonly scope: Scope;
  readonly homes: readonly Span[];
  readonly functions: readonly FunctionPart[];
  readonly variables: readonly ScopeEntry[];
}

export function groupsIn(run: Runtime): FunctionGroup[] {
  const isTrait = ({ node }: Scope): boolean =>
    run.family === 'rust' && node.kind === 'class' && node.form === 'class';
  return run.names.scopes
    .filter((scope) => !isTrait(scope))
    .flatMap((scope) => {
      const all = scope.entries().flatMap((entry) => {
        const held =
          isVariable(entry) &&
          isUsualName('combine', entry.name) &&
          entry.value &&
          functionPart(run, entry.value, entry.scope);
        if (held && entry.value?.kind !== 'function' && scope.own(entry.name).length === 1)
          return [partOf(held.definition, entry.name, entry.nameSpan)];
        const isWrittenHere =
          entry.node.kind === 'function' ? entry.name !== '' : entry.value?.kind === 'function';
        return isWrittenHere
          ? run.names.definitionsOf([entry]).map((each) => partOf(each, entry.name, entry.nameSpan))
          : [];
      });
      const functions = all.filter(({ definition }) => !definition.node.isConstructor);
      const variables = scope
        .entries()
        .filter((entry) => isVariable(entry) && entry.value?.kind !== 'function');
      // Go's methods are declared outside their type.
      const ownerOf = ({ definition: { node } }: FunctionPart): string =>
        node.owner && scope.own(node.owner).length > 0 ? node.owner : '';
      return [...new Set(['', ...functions.map(ownerOf)])].map((owner): FunctionGroup => {
        const own = functions.filter((each) => ownerOf(each) === owner);
        const isClass = scope.parent !== undefined && scope.node.kind !== 'function';
        const homes = owner ? own.map(({ definition }) => definition.node) : isClass ? [scope.node] : [];
        return {
          name: owner || nameOf(scope),
          scope,
          homes,
          functions: own,
          variables: owner ? [] : variables,
        };
      });
    });
}

function nameOf({ node, parent }: Scope): string {
  if (node.kind === 'impl') return lastName(node.target);
  if (node.kind === 'class' && node.name) return node.name;
  return (node.kind !== 'function' && parent?.entries().find(({ value }) => value === node)?.name) || '';
}

/** Whether a function can combine two values: as `f(a, b)`, as `a.f(b)`, or as `f(result, a, b)`. */
function combinesTwo({ definition: { node, scope } }: FunctionPart): boolean {
  const types = node.parameters.map(({ type }) => (type ? lastName(withoutReference(type)) : undefined));
  if (/^operator(?![+*]$|\(\)$)\W/.test(node.name)) return false;
  if (types.length === 2) return types[0] === types[1] || types.includes(undefined);
  const [first] = node.parameters;
  if (types.length === 3)
    return (
      first.type?.kind === 'reference' &&
      first.type.mutable &&
      new Set(types).size === 1 &&
      lastName(node.result) === 'void'
    );
  const owner = node.owner ?? nameOf(scope);
  return (
    types.length === 1 &&
    node.receiver !== undefined &&
    (types[0] === undefined
      ? node.name === '__add__' || isUsualName('combine', node.name)
      : [owner, 'Self'].includes(types[0]))
  );
}

/** Whether a function without a usual name can be the operation, and not just a helper such as `chmin`. */
export const mayBeOperation = (part: FunctionPart): boolean =>
  combinesTwo(part) && !/^chm(?:in|ax)$/i.test(part.name) && lastName(part.definition.node.result) !== 'void';

/** A class with `+` and no other arithmetic is taken to be a tree's node. A class with more is a number or a point. */
function isNodeAddition(run: Runtime, part: FunctionPart, { functions }: FunctionGroup): boolean {
  const { node, scope } = part.definition;
  const isRust = scope.node.kind === 'impl' && lastName(scope.node.trait) === 'Add';
  if (!isRust && part.name !== 'operator+' && part.name !== '__add__') return false;
  const typeOf = (parameters: readonly { type?: Node }[]): string =>
    lastName(parameters.at(0)?.type && withoutReference(parameters[0].type as Node));
  const owner = isRust ? run.names.ownerOf(scope) : undefined;
  if (owner) return ['mul', 'sub'].every((name) => run.names.members(owner, name).length === 0);
  const isLibraryType = /^(?:pair|vector|string|array|tuple)$/.test(typeOf(node.parameters));
  return (
    !isLibraryType &&
    !functions.some(
      ({ name, definition }) =>
        /^(?:operator[-*]=?|__(?:mul|sub)__)$/.test(name) &&
        typeOf(definition.node.parameters) === typeOf(node.parameters),
    )
  );
}

const byRank = <T extends { name: string }>(role: Role, all: readonly T[], family: string): T | undefined =>
  USUAL_NAMES[role]
    .flatMap((usual) => all.filter(({ name }) => [usual + family, family + usual].includes(plain(name))))
    .at(0);

/** Finds an identity or an empty tag: a function without parameters, or else a constant. */
function identityIn(
  run: Runtime,
  group: FunctionGroup,
  role: 'identity' | 'tagIdentity',
  family: string,
  taken?: Part,
): Part | undefined {
  const isFree = ({ name }: { name: string }): boolean => name !== taken?.name;
  const thunk = byRank(
    role,
    group.functions.filter((each) => arityOf(each) === 0 && isFree(each)),
    family,
  );
  const isMember = group.homes.length > 0;
  const isPlausible = ({ name, value }: ScopeEntry): boolean =>
    value !== undefined &&
    (isMember || !(VAGUE_CONSTANTS.has(plain(name)) || (role === 'identity' && plain(name) === 'id')));
  const constant = byRank(
    role,
    group.variables.filter((each) => isFree(each) && isPlausible(each)),
    family,
  );
  return thunk ?? (constant && constantPart(run, group.scope.own(constant.name)));
}

/** Finds the mapping, the composition and the empty tag of a group. */
export function tagsIn(run: Runtime, group: FunctionGroup, family = ''): Omit<Parts, 'combine'> {
  const assignsNoElement = ({ definition }: FunctionPart): boolean =>
    !descendants(definition.node).some((node) => node.kind === 'assign' && node.target.kind === 'index');
  // A tree's own `apply(k, f)` assigns to its arrays, so it is not a mapping.
  const functions = group.functions.filter(
    (each) => arityOf(each) >= 2 && (assignsNoElement(each) || /^(?:mapping|composition)/.test(each.name)),
  );
  const isTreeMethod = ({ definition: { node } }: FunctionPart): boolean =>
    lastName(node.result) === 'void' &&
    node.parameters.every(({ type }) => type?.kind !== 'reference' || !type.mutable);
  const usable = functions.filter((each) => !isTreeMethod(each));
  const [f, g, h] = ['f', 'g', 'h'].map((letter) => usable.find(({ name }) => name === letter));
  if (f && g && h && family === '')
    return { mapping: g, composition: h, tagIdentity: identityIn(run, group, 'tagIdentity', family) };
  const composition = byRank(
    'composition',
    usable.filter((each) => arityOf(each) === 2),
    family,
  );
  const mapping = byRank(
    'mapping',
    usable.filter(({ name }) => composition ?? /^mapping/i.test(name)),
    family,
  );
  if (!mapping && !/^compos/i.test(composition?.name ?? '')) return {};
  return { mapping, composition, tagIdentity: identityIn(run, group, 'tagIdentity', family) };
}

/** Returns the policy of a group that has this operation. `family` is the `min` of `op_min` and `e_min`. */
export function candidateIn(
  run: Runtime,
  group: FunctionGroup,
  combine: FunctionPart,
  family = '',
): FoundPolicy {
  const tags = tagsIn(run, group, family);
  const updateBlock = byRank('updateBlock', group.functions, family);
  if (updateBlock && arityOf(updateBlock) !== 3)
    throw new InputError(
      `${updateBlock.name} needs three parameters: the block, the new value and the old value.`,
      updateBlock.span,
    );
  const scaling =
    tags.mapping && group.functions.find(({ name }) => SCALES_TAGS.test(name) && group.homes.length > 0);
  const untested: Untested[] = scaling
    ? [
        {
          ...scaling,
          reason: 'The tree seems to use this function to change each tag, and Range Lens cannot tell how.',
        },
      ]
    : [];
  const parts = {
    ...tags,
    combine,
    updateBlock,
    identity: identityIn(run, group, 'identity', family, tags.tagIdentity),
  };
  return {
    name: group.name || combine.name,
    parts,
    untested,
    unknownFunction: scaling,
    homes: group.homes,
    uses: [],
  };
}

export function namedPolicies(run: Runtime, group: FunctionGroup): FoundPolicy[] {
  const possible = group.functions.filter(combinesTwo);
  // `f` is too common a name for an operation, unless the group also has `g` and `h`.
  const hasGAndH = tagsIn(run, group).composition?.name === 'h';
  const best = byRank('combine', possible, '') ?? possible.find(({ name }) => hasGAndH && name === 'f');
  const operations = best
    ? possible.filter(({ name }) => name === best.name)
    : possible.filter((each) => isNodeAddition(run, each, group));
  const marked = possible.flatMap((each) => {
    const family = familyName(each.name);
    const isOtherRole = isUsualName('composition', each.name) || isUsualName('combine', each.name);
    return family && !isOtherRole ? [candidateIn(run, group, each, family)] : [];
  });
  return [...operations.map((each) => candidateIn(run, group, each)), ...marked];
}
