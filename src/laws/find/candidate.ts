/** Describes a policy that was found in a file, before any of its code is run. */
import type { Role } from '../test/tested-policy.ts';
import { excerpt, ifReadable, lineAndColumn, type Span } from '../../syntax/input-error.ts';
import {
  asCall,
  type FunctionNode,
  lastName,
  nameAt,
  type Node,
  nodeAt,
  pathOf,
  spanOf,
} from '../../syntax/programs/tree.ts';
import { returning } from '../../syntax/programs/control.ts';
import type { Runtime } from '../interpret/runtime.ts';
import { type FunctionInScope, type ScopeEntry, isVariable, type Scope } from '../interpret/scope.ts';
import type { Datum } from '../interpret/values.ts';

export interface Named {
  /** The name as it is written in the source. */
  readonly name: string;
  readonly span: Span;
}

export interface FunctionPart extends Named {
  readonly definition: FunctionInScope;
  /** True for a method that works on its own object, as in `value.apply(tag)`. */
  readonly onObject?: boolean;
}

/** An identity may be a constant instead of a function. */
export type Part = FunctionPart | (Named & { readonly definition?: undefined; readonly value: () => Datum });

export type Untested = Named & { readonly reason: string };

export type Parts = Partial<Record<'identity' | 'tagIdentity', Part>> &
  Partial<Record<Exclude<Role, 'identity' | 'tagIdentity'>, FunctionPart>> & { combine: FunctionPart };

/** A place where a policy is passed to a tree, such as `segtree<S, op, e>` or `SegTree(op, e, a)`. */
export interface Use {
  readonly node: Node;
  readonly scope: Scope;
  /** The first type among the arguments of a template. */
  readonly valueType?: Node;
  /** The arguments that are not part of the policy, such as the array. */
  readonly rest: readonly Node[];
  /** The tree's own names for the functions, if the tree is defined in the file. */
  readonly parameterNames: Partial<Record<Role, string>>;
  /** True if the arguments are in the order of AtCoder Library: op, e, mapping, composition, id. */
  readonly isAtCoder: boolean;
}

export interface FoundPolicy {
  readonly name: string;
  readonly parts: Parts;
  readonly untested: readonly Untested[];
  /** A function that the tree uses in an unknown way. If there is one, the tags cannot be tested. */
  readonly unknownFunction?: Named;
  /** The classes that contain the policy. */
  readonly homes: readonly Span[];
  readonly uses: readonly Use[];
}

export const partOf = (
  definition: FunctionInScope,
  name: string,
  span: Span = definition.node.nameSpan,
): FunctionPart => ({
  name,
  span: spanOf(span),
  definition,
});

export const constantPart = (run: Runtime, entries: readonly ScopeEntry[]): Part => ({
  name: entries[0].name,
  span: spanOf(entries[0].nameSpan),
  value: () => run.constant(entries, entries[0].nameSpan),
});

export const expressionPart = (run: Runtime, node: Node, scope: Scope): Part => ({
  name: excerpt(run.program.source.text, node),
  span: spanOf(node),
  value: () => run.evaluate(node, scope),
});

const LIBRARY_OPERATIONS =
  /^(?:min|max|Min|Max|gcd|__gcd|lcm|add|sum|mul|xor|or_|and_|plus|multiplies|bit_(?:xor|or|and))$/;

/** Returns the function that an argument names: a lambda, the user's function, or a library function such as `max`. */
export function functionPart(run: Runtime, node: Node, scope: Scope): FunctionPart | undefined {
  const { text } = run.program.source;
  if (node.kind === 'reference') return functionPart(run, node.target, scope);
  if (node.kind === 'function')
    return partOf({ node, scope }, `the lambda on line ${lineAndColumn(text, node.start).line + 1}`);
  const all = run.names.entries(node, scope);
  // Python may define a name again for each tree.
  const entry = all.findLast(({ nameSpan }) => nameSpan.start < node.start) ?? all.at(0);
  const [definition] = entry ? run.names.definitionsOf([entry]) : [];
  if (entry && definition) return partOf(definition, lastName(node), entry.nameSpan);

  // The argument may be an object with an operator(), such as `plus<int>()`.
  const construction = asCall(node);
  const made = construction?.args.length === 0 ? construction.callee : undefined;
  const functor = run.names.scopeOf(made ?? node, scope);
  const [call] = functor ? run.names.definitionsOf(run.names.members(functor, 'operator()')) : [];
  if (call) return partOf(call, lastName(made ?? node));
  const meaning =
    entry && (entry.node.kind === 'alias' ? entry.node.type : isVariable(entry) ? entry.value : undefined);
  const named = entry ? meaning : (made ?? node);
  if (!named || !pathOf(named) || !LIBRARY_OPERATIONS.test(lastName(named))) return undefined;
  if (entry && run.names.entries(named, entry.scope).length > 0) return undefined;
  return partOf({ node: forwardingTo(named), scope }, excerpt(text, node), entry?.nameSpan ?? node);
}

/** Builds the function `(a, b) => callee(a, b)`. */
function forwardingTo(callee: Node): FunctionNode {
  const args = ['the left value', 'the right value'].map((name) => nameAt(callee, name));
  const parameters = args.map((target) => nodeAt(callee, 'declare', { target }));
  const body = returning(nodeAt(callee, 'call', { callee, args }));
  return nodeAt(callee, 'function', {
    name: '',
    nameSpan: spanOf(callee),
    typeParameters: [],
    parameters,
    body,
  });
}

export const arityOf = ({ definition }: FunctionPart): number => definition.node.parameters.length;

export const hasValue = (part: Part): boolean =>
  part.definition !== undefined || ifReadable(part.value) !== undefined;
