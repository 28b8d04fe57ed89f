/** Finds the expressions that build a value of a given struct. */
import { slice } from '../../syntax/source/scanning.ts';
import {
  childrenOf,
  descendants,
  lastName,
  nameAt,
  type Node,
  nodeAt,
  type NodeOf,
} from '../../syntax/programs/tree.ts';
import type { Runtime } from '../interpret/runtime.ts';
import type { Scope } from '../interpret/scope.ts';
import type { StructType } from '../interpret/values.ts';
import {
  appendedBy,
  APPENDS,
  mentionsAny,
  type Origins,
  rootName,
  type Site,
  type Surroundings,
} from './origins.ts';
import type { RecordShape } from './shape.ts';

/**
 * Finds every place outside the struct's methods where the program builds one from numbers. It returns undefined if the
 * program may also build one in a way that cannot be followed.
 */
export function constructions(
  run: Runtime,
  type: StructType,
  shape: RecordShape,
  { sites, trees }: Surroundings,
  method: RegExp,
): Origins {
  const needed = shape.fields.map(({ name }) => name);
  const outside = sites.filter(
    ({ scope }) => scope.node === type.node || !scope.chain().some(({ node }) => node === type.node),
  );
  const isType = (node: Node | undefined, scope: Scope): boolean =>
    node !== undefined && run.names.scopeOf(node, scope)?.node === type.node;
  const mentionsType = (node: Node | undefined, scope: Scope): boolean =>
    node !== undefined && descendants(node).some((each) => isType(each, scope));
  /** Matches a static method that builds the struct from other values, such as `Node::leaf`. */
  const isFactory = (callee: Node, scope: Scope): boolean =>
    callee.kind === 'member' &&
    isType(callee.object, scope) &&
    (/^(?:new|from)$/.test(callee.name) ||
      run.names
        .definitions(callee, scope)
        .some(
          (each) =>
            isType(each.node.result, each.scope) &&
            !each.node.parameters.some((parameter) => mentionsType(parameter.type, each.scope)),
        ));
  const holders = outside.flatMap(({ node, scope }) =>
    node.kind === 'declare' && mentionsType(node.type, scope) && !trees.includes(lastName(node.target))
      ? [lastName(node.target)]
      : [],
  );
  const filled = outside.flatMap((site) => builtByAssignments(run, site, type, needed));
  const understood = filled.flatMap(({ assignments }) => assignments);
  const fields = run.types.fields(type).map(({ name }) => name);
  const isUnclear = (node: Node): boolean =>
    node.kind === 'unreadable'
      ? node.inside.length === 0 && mentionsAny(run, node, [type.name, ...trees])
      : !understood.includes(node) && changesField(node, fields);
  if (outside.some(({ node }) => isUnclear(node))) return undefined;
  if (sites.some((site) => readsInput(site.node, fields) && !outside.includes(site))) return undefined;

  const built = outside.flatMap(({ node, scope }): Site[] => {
    const at = (nodes: readonly Node[]): Site[] => nodes.map((each) => ({ node: each, scope }));
    if (node.kind === 'braces' && isType(node.type, scope)) return at([node]);
    if (node.kind === 'assign')
      return holders.includes(rootName(node.target)) ? at(untypedBraces(node.value)) : [];
    if (node.kind === 'declare') return isType(node.type, scope) ? at(untypedBraces(node.value)) : [];
    if (node.kind === 'jump')
      return scope.node.kind === 'function' && isType(scope.node.result, scope)
        ? at(untypedBraces(node.value))
        : [];
    if (node.kind !== 'call') return [];
    const { callee } = node;
    if (isType(callee, scope) || isFactory(callee, scope)) return at([node]);
    const owner = callee.kind === 'member' ? rootName(callee.object) : undefined;
    if (owner && holders.includes(owner) && APPENDS.test(lastName(callee)))
      return at(untypedBraces(appendedBy(node)));
    const takesOne = owner
      ? (trees.includes(owner) || holders.includes(owner)) && method.test(lastName(callee))
      : lastName(callee) === 'vector' && mentionsType(callee, scope);
    return takesOne ? at(untypedBraces(node.args.at(-1))) : [];
  });
  return [...built, ...filled].filter(
    ({ node }) =>
      childrenOf(node).length >
      Number(node.kind === 'call' || (node.kind === 'braces' && node.type !== undefined)),
  );
}

/** Returns the `{…}` without a type that an expression can evaluate to. */
function untypedBraces(node: Node | undefined): Node[] {
  if (node?.kind === 'if') return childrenOf(node).flatMap(untypedBraces);
  return node?.kind === 'braces' && !node.type ? [node] : [];
}

/** Returns the x of `x = …`, `cin >> x` or `&x`. */
function writtenBy(node: Node): Node | undefined {
  if (node.kind === 'assign' || node.kind === 'reference') return node.target;
  return node.kind === 'binary' && node.operator === '>>' ? node.right : undefined;
}

function changesField(node: Node, fields: readonly string[]): boolean {
  const isField = (each: Node): boolean =>
    (each.kind === 'member' && fields.includes(each.name)) || (each.kind === 'index' && isField(each.object));
  const target = writtenBy(node);
  if (!target || (target.kind === 'member' && /^(?:this|self)$/.test(lastName(target.object)))) return false;
  return target.kind === 'call' || target.kind === 'list'
    ? descendants(target).some(isField)
    : isField(target);
}

/** Matches `cin >> sum` and `&sum` in a method of the struct. */
function readsInput(node: Node, fields: readonly string[]): boolean {
  return node.kind !== 'assign' && fields.includes(lastName(writtenBy(node)));
}

const chainOf = (node: Node): NodeOf<'assign'>[] =>
  node.kind === 'assign' && node.operator === '' ? [node, ...chainOf(node.value)] : [];

/**
 * Treats a block that assigns each needed field of one value, such as `t[k].sum = x; t[k].best = x;`, as building it.
 */
function builtByAssignments(
  { program }: Runtime,
  { node, scope }: Site,
  type: StructType,
  needed: readonly string[],
): (Site & { assignments: Node[] })[] {
  const stores = (node.kind === 'block' ? node.items : []).map(chainOf).flatMap((chain) =>
    chain.flatMap((assignment) => {
      const { target } = assignment;
      const { value } = chain[chain.length - 1];
      return target.kind === 'member' && needed.includes(target.name)
        ? [{ assignment, owner: slice(program.source.code, target.object), name: target.name, value }]
        : [];
    }),
  );
  const isWhole =
    stores.length === needed.length &&
    new Set(stores.map(({ name }) => name)).size === needed.length &&
    stores.every(({ owner }) => owner === stores[0].owner);
  if (!isWhole) return [];
  const span = { start: stores[0].assignment.start, end: stores[stores.length - 1].assignment.end };
  const items = stores.map(({ name, value }) => nodeAt(value, 'named', { name, value }));
  return [
    {
      node: nodeAt(span, 'braces', { type: nameAt(span, type.name), items }),
      scope,
      assignments: stores.map(({ assignment }) => assignment),
    },
  ];
}
