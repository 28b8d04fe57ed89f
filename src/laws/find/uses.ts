/** Finds the policies that are passed to a tree, as the arguments of a template or of a constructor. */
import type { Role } from '../test/tested-policy.ts';
import { descendants, lastName, type Node } from '../../syntax/programs/tree.ts';
import { ifReadable } from '../../syntax/input-error.ts';
import type { Runtime } from '../interpret/runtime.ts';
import { opensScope, type Scope } from '../interpret/scope.ts';
import {
  arityOf,
  type FoundPolicy,
  constantPart,
  expressionPart,
  type FunctionPart,
  functionPart,
  type Part,
  type Untested,
} from './candidate.ts';
import { isUsualName, plain, SIZE_NAME, TREE_NAME } from './usual-names.ts';

interface TreeArgument {
  readonly node: Node;
  readonly scope: Scope;
  /** The name of its parameter, if that is known. */
  readonly label: string;
  readonly part: FunctionPart | undefined;
}

const FUNCTION_ROLES = ['combine', 'mapping', 'composition'] as const;

export function usedPolicies(run: Runtime): FoundPolicy[] {
  return run.names.scopes.flatMap((scope) =>
    descendants(scope.node, (node) => !opensScope(node)).flatMap((node) => {
      const written = argumentsOf(run, node, scope);
      return (written && candidateOf(run, node, scope, written)) ?? [];
    }),
  );
}

/** Returns the `SegTree` of `SegTree(…)`, `SegTree::new(…)` and `SegTree[int](…)`. */
function treeIn(callee: Node): Node {
  if (callee.kind === 'index') return callee.object;
  return callee.kind === 'member' && /^(?:new|from|with|of|create)/.test(callee.name)
    ? callee.object
    : callee;
}

function argumentsOf(run: Runtime, node: Node, scope: Scope): TreeArgument[] | undefined {
  const one = (each: Node, label = '', home = scope): TreeArgument => ({
    node: each,
    scope: home,
    label,
    part: functionPart(run, each, home),
  });
  if ((node.kind === 'name' || node.kind === 'member') && node.typeArgs) {
    if (!node.typeArgs.some((each) => run.names.definitions(each, scope).length > 0)) return undefined;
    const declared = run.names.entries(node, scope).at(0)?.node;
    return node.typeArgs.map((each, i) =>
      one(each, declared?.kind === 'class' ? declared.typeParameters[i]?.name : ''),
    );
  }
  const [callee, written] =
    node.kind === 'call' ? [node.callee, node.args] : node.kind === 'braces' ? [node.type, node.items] : [];
  if (!callee || !written || !TREE_NAME.test(lastName(treeIn(callee)))) return undefined;
  const home = run.names.scopeOf(treeIn(callee), scope);
  const makers = run.names.definitionsOf(home?.entries() ?? []).filter((each) => each.node.isConstructor);
  const fitting = [...makers, ...run.names.definitions(callee, scope)].filter(
    ({ node: { parameters } }) =>
      parameters.length >= written.length &&
      parameters.filter(({ value }) => !value).length <= written.length,
  );
  const parameters = fitting.at(0)?.node.parameters ?? [];
  const given = written.map((each, i) =>
    each.kind === 'named' ? one(each.value, each.name) : one(each, lastName(parameters[i]?.target)),
  );
  const defaults = parameters.flatMap(({ target, value }) =>
    value && !given.some(({ label }) => label === lastName(target))
      ? [one(value, lastName(target), fitting[0].scope)]
      : [],
  );
  return [...given, ...defaults];
}

const hasNameOf = (role: Role, { label, node }: TreeArgument): boolean =>
  isUsualName(role, label) || isUsualName(role, lastName(node));

function candidateOf(
  run: Runtime,
  node: Node,
  scope: Scope,
  args: readonly TreeArgument[],
): FoundPolicy | undefined {
  const functions = args.filter(({ part }) => part && arityOf(part) >= 2);
  const chosen: Partial<Record<Role, TreeArgument>> = functionRoles(functions);
  const combine = chosen.combine?.part;
  if (!chosen.combine || !combine || arityOf(combine) !== 2) return undefined;
  const isTemplate = node.kind !== 'call' && node.kind !== 'braces';
  const types = args.filter((each) => isTemplate && !each.part && !isConstant(run, each));
  const others = args.filter((each) => !functions.includes(each) && !types.includes(each));
  Object.assign(chosen, identityRoles(args, others, chosen.combine, functions.length > 1));

  const taken = Object.values(chosen);
  const untested = functions.flatMap((each): Untested[] =>
    each.part && !taken.includes(each)
      ? [
          {
            ...each.part,
            reason: 'It is passed to the tree, but Range Lens cannot tell how the tree uses it.',
          },
        ]
      : [],
  );
  const [identity, tagIdentity] = [chosen.identity, chosen.tagIdentity].map(
    (each) => each && identityPart(run, each),
  );
  const positions = [
    chosen.combine,
    chosen.identity,
    chosen.mapping,
    chosen.composition,
    chosen.tagIdentity,
  ].map((each) => (each ? args.indexOf(each) : NaN));
  const use = {
    node,
    scope,
    valueType: isTemplate ? types.at(0)?.node : typeArgumentOf(node),
    rest: others.filter((each) => !taken.includes(each)).map((each) => each.node),
    parameterNames: { mapping: chosen.mapping?.label, composition: chosen.composition?.label },
    isAtCoder: positions.every((position, i) => i === 0 || position > positions[i - 1]),
  };
  const parts = {
    combine,
    identity,
    mapping: chosen.mapping?.part,
    composition: chosen.composition?.part,
    tagIdentity,
  };
  return { name: combine.name, parts, untested, unknownFunction: untested.at(0), homes: [], uses: [use] };
}

function typeArgumentOf(node: Node): Node | undefined {
  const tree = node.kind === 'call' ? treeIn(node.callee) : undefined;
  return tree && 'typeArgs' in tree ? tree.typeArgs?.at(0) : undefined;
}

const isConstant = (run: Runtime, { node, scope }: TreeArgument): boolean =>
  ifReadable(() => run.evaluate(node, scope)) !== undefined;

/** Assigns roles to the functions by their names, and then by the order that nearly all libraries use. */
function functionRoles(functions: readonly TreeArgument[]): Partial<Record<Role, TreeArgument>> {
  const roles: Partial<Record<Role, TreeArgument>> = {};
  const left = [...functions];
  // One function may have all three roles, so its own name counts only if it is passed once.
  const isRepeated = ({ node }: TreeArgument): boolean =>
    functions.filter((each) => lastName(each.node) === lastName(node)).length > 1;
  for (const role of FUNCTION_ROLES) {
    const index = left.findIndex((each) =>
      isRepeated(each) ? isUsualName(role, each.label) : hasNameOf(role, each),
    );
    // If a tree gets only one function, that is the operation, whatever its name is.
    if (index >= 0 && functions.length > 1) [roles[role]] = left.splice(index, 1);
  }
  // If there are two functions and neither has a usual name, either may be the operation.
  if (left.length === 2 && functions.length === 2) return roles;
  const open = functions.length === 3 ? FUNCTION_ROLES : (['combine'] as const);
  for (const role of open) roles[role] ??= left.shift();
  return roles;
}

function identityRoles(
  args: readonly TreeArgument[],
  others: readonly TreeArgument[],
  combine: TreeArgument,
  hasTags: boolean,
): Partial<Record<Role, TreeArgument>> {
  const thunks = others.filter(({ part }) => part && arityOf(part) === 0);
  const values = others.filter(
    ({ part, label, node }) =>
      !part && !SIZE_NAME.test(label) && !(label === '' && SIZE_NAME.test(lastName(node))),
  );
  const possible = thunks.length > 0 ? thunks : values;
  const isId = ({ label, node }: TreeArgument): boolean => plain(label || lastName(node)) === 'id';
  const tagIdentity = hasTags
    ? possible.find((each) =>
        each.label ? isUsualName('tagIdentity', each.label) : hasNameOf('tagIdentity', each),
      )
    : undefined;
  // Some people call the empty tag E. So if the parameters have no known names, the order counts more than that name.
  const isVague = (each: TreeArgument): boolean =>
    hasTags && (isId(each) || (!tagIdentity && each.label === '' && thunks.length === 0));
  const identity = possible.find(
    (each) => each !== tagIdentity && hasNameOf('identity', each) && !isVague(each),
  );
  const left = possible.filter((each) => each !== identity && each !== tagIdentity);
  if (thunks.length > 0)
    return {
      identity: identity ?? left.shift(),
      tagIdentity: tagIdentity ?? (hasTags ? left.shift() : undefined),
    };

  // The identities follow the operation. If the operation is last, they are between it and the size or the array.
  const at = args.indexOf(combine);
  const after = left.filter((each) => args.indexOf(each) > at && !isArray(each));
  const before = left.filter((each) => args.indexOf(each) > 0 && args.indexOf(each) < at && !isArray(each));
  const inOrder = after.length > 0 ? after : before.length === (hasTags ? 2 : 1) ? before : [];
  return {
    identity: identity ?? inOrder.shift(),
    tagIdentity: tagIdentity ?? (hasTags ? inOrder.shift() : undefined),
  };
}

const isArray = ({ node, label }: TreeArgument): boolean =>
  node.kind === 'comprehension' ||
  (node.kind === 'call' && lastName(node.callee) === 'len') ||
  (/^(?:a|v|arr\w*|data|init\w*|lst|list|values|vec)$/i.test(label || lastName(node)) &&
    !isUsualName('identity', label));

function identityPart(run: Runtime, { part, node, scope }: TreeArgument): Part {
  if (part) return part;
  const entries = run.names.entries(node, scope);
  return entries.length > 0 ? constantPart(run, entries) : expressionPart(run, node, scope);
}
