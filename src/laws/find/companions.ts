/** Finds the parts of a policy that are not declared next to its operation. */
import {
  descendants,
  lastName,
  nameAt,
  type Node,
  nodeAt,
  withoutReference,
} from '../../syntax/programs/tree.ts';
import { ifReadable } from '../../syntax/input-error.ts';
import type { Runtime } from '../interpret/runtime.ts';
import type { Scope } from '../interpret/scope.ts';
import {
  type FoundPolicy,
  expressionPart,
  type FunctionPart,
  hasValue,
  type Part,
  partOf,
} from './candidate.ts';
import { type FunctionGroup, tagsIn } from './groups.ts';
import { isUsualName } from './usual-names.ts';

/** Joins each Rust `impl MapMonoid` with the monoid that it names in `type M = …`. */
export function withMapMonoids(
  run: Runtime,
  candidates: readonly FoundPolicy[],
  groups: readonly FunctionGroup[],
): FoundPolicy[] {
  const paired = new Set<FoundPolicy>();
  const lazy = groups.flatMap((group): FoundPolicy[] => {
    const alias = group.scope.own('M').at(0)?.node;
    const owner =
      group.scope.node.kind === 'impl' && alias?.kind === 'alias'
        ? run.names.scopeOf(alias.type, group.scope)
        : undefined;
    const monoid = (owner ? run.names.implementations(owner) : [])
      .flatMap((part) =>
        candidates.filter(({ homes }) => homes.includes(part.node)).map((candidate) => ({ candidate, part })),
      )
      .at(0);
    const tags = tagsIn(run, group);
    if (!monoid || !tags.mapping) return [];
    const { candidate, part: scope } = monoid;
    paired.add(candidate);
    // The monoid's functions get the type arguments that the alias gives.
    const { combine, identity } = candidate.parts;
    const within = (part: FunctionPart): FunctionPart => ({
      ...part,
      definition: { ...part.definition, scope },
    });
    const parts = {
      ...tags,
      combine: within(combine),
      identity: identity?.definition ? within(identity) : identity,
    };
    return [{ ...candidate, name: group.name, parts, homes: [...candidate.homes, ...group.homes] }];
  });
  return [...candidates.filter((each) => !paired.has(each)), ...lazy];
}

/** Returns the class of the values that an operation works on. */
function valueClass(run: Runtime, { definition: { node, scope } }: FunctionPart): Scope | undefined {
  const type = node.parameters.at(-1)?.type;
  return type ? run.names.scopeOf(withoutReference(type), scope) : undefined;
}

/** Adds methods such as `Info::apply(Tag)` and `Tag::apply(Tag)` as the mapping and the composition. */
export function withApplyMethods(run: Runtime, candidate: FoundPolicy): FoundPolicy {
  const values = valueClass(run, candidate.parts.combine);
  if (!values || candidate.parts.mapping) return candidate;
  const methodOf = (
    owner: Scope,
    takes: (tag: Scope) => boolean,
  ): { part: FunctionPart; tag: Scope } | undefined =>
    run.names
      .definitionsOf(owner.entries())
      .flatMap((definition) => {
        const { name, parameters, receiver, result } = definition.node;
        const isNamed =
          isUsualName('mapping', name) ||
          isUsualName('composition', name) ||
          (owner !== values && isUsualName('combine', name));
        const tag = parameters
          .map(({ type }) => type && run.names.scopeOf(withoutReference(type), owner))
          .find((each) => each && takes(each));
        // A method that returns the other class belongs to the tag, and not to the value.
        const isOfTag =
          owner === values && result && run.names.scopeOf(withoutReference(result), owner) === tag;
        return receiver && isNamed && !isOfTag && tag && owner.node.kind === 'class'
          ? [{ part: { ...partOf(definition, `${owner.node.name}::${name}`), onObject: true }, tag }]
          : [];
      })
      .at(0);
  const mapping = methodOf(values, (tag) => tag !== values);
  if (!mapping) return candidate;
  const { tag } = mapping;
  const composition = methodOf(tag, (each) => each === tag)?.part;
  const tagIdentity = defaultValue(run, tag);
  return {
    ...candidate,
    parts: { ...candidate.parts, mapping: mapping.part, composition, tagIdentity },
    homes: [...candidate.homes, values.node, tag.node],
  };
}

function defaultValue(run: Runtime, { node, parent }: Scope): Part | undefined {
  if (node.kind !== 'class' || !parent) return undefined;
  const start = { start: node.end, end: node.end };
  const made = nodeAt(node, 'call', { callee: nameAt(start, node.name), args: [] });
  return { ...expressionPart(run, made, parent), name: `${node.name}()` };
}

/**
 * Finds a missing identity in what a recursive query returns outside its range: `if (r < a || b < l) return {0, 0};`.
 */
export function withIdentityOfQuery(run: Runtime, candidate: FoundPolicy): FoundPolicy {
  const { combine, identity } = candidate.parts;
  if (identity) return candidate;
  const values = valueClass(run, combine);
  const calls = (node: Node, name: string): boolean => node.kind === 'call' && lastName(node.callee) === name;
  const found = [...run.names.scopes, ...treesOf(run, values)].flatMap((scope): Part[] => {
    const { node } = scope;
    if (node.kind !== 'function' || node.parameters.length < 3) return [];
    const all = descendants(node.body);
    const givesValues =
      values !== undefined &&
      node.result !== undefined &&
      ifReadable(() => run.names.scopeOf(node.result as Node, scope)) === values;
    const isOwn =
      run.names.ownerOf(scope) === run.names.ownerOf(combine.definition.scope) ||
      !run.names.ownerOf(combine.definition.scope) ||
      givesValues;
    const combines =
      combine.name === 'operator+' ? givesValues : isOwn && all.some((each) => calls(each, combine.name));
    if (!combines || !all.some((each) => calls(each, node.name))) return [];
    return all.flatMap((each) => earlyResult(run, each, scope) ?? []);
  });
  const agree = found.length > 0 && found.every(({ name }) => name === found[0].name);
  return agree ? { ...candidate, parts: { ...candidate.parts, identity: found[0] } } : candidate;
}

/** Returns the x of `if (…) return x;` if x is a constant, or if the test has the form `a || b`. */
function earlyResult(run: Runtime, node: Node, scope: Scope): Part | undefined {
  if (node.kind !== 'if' || node.test.kind !== 'binary') return undefined;
  const exit = node.yes.kind === 'block' ? node.yes.items.at(0) : node.yes;
  if (exit?.kind !== 'jump' || !exit.value) return undefined;
  const part = expressionPart(run, exit.value, scope);
  return /^(?:\|\||or)$/.test(node.test.operator) || hasValue(part) ? part : undefined;
}

/** Returns the scopes inside each template that the file uses with these values, as in `SegmentTree<Info>`. */
function treesOf({ names, program }: Runtime, values: Scope | undefined): Scope[] {
  const uses = descendants(program.root).filter(
    (node) =>
      values &&
      'typeArgs' in node &&
      node.typeArgs?.some((each) => names.scopeOf(each, names.root) === values),
  );
  return [...new Set(uses.map((node) => names.scopeOf(node, names.root)))].flatMap(
    (tree) => tree?.all() ?? [],
  );
}
