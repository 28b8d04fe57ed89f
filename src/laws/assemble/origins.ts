/** Finds the expressions with which a program builds the elements of its array, and its tags. */
import type { FoundPolicy } from '../find/candidate.ts';
import { descendants, lastName, type Node, nodeAt, type NodeOf } from '../../syntax/programs/tree.ts';
import { ifReadable } from '../../syntax/input-error.ts';
import type { Runtime } from '../interpret/runtime.ts';
import { opensScope, type Scope } from '../interpret/scope.ts';

export interface Site {
  readonly node: Node;
  readonly scope: Scope;
}

/** It is undefined if some value comes from a place that cannot be followed. */
export type Origins = Site[] | undefined;

export const SETS_ELEMENT = /^(?:set|set_?val\w*|update|upd|modify|change|assign|insert|point_?\w+)$/i;
export const APPLIES_TAG = /^(?:\w*apply\w*|range_?\w+|update\w*|upd|modify|add)$/i;
export const APPENDS = /^(?:push_back|append|push|add|Add|emplace_back|assign|resize|fill)$/;

export const allOf = (lists: readonly Origins[]): Origins =>
  lists.includes(undefined) ? undefined : lists.flatMap((list) => list ?? []);

/** Returns every node of the program with its scope, except those in the policy's own functions. */
function sitesOutside(run: Runtime, { parts }: FoundPolicy): Site[] {
  const own = new Set<Node>(Object.values(parts).flatMap((part) => part?.definition?.node ?? []));
  return run.names.scopes
    .filter(
      (scope) =>
        !scope
          .chain()
          .some(({ node }) => own.has(node) || (node.kind === 'function' && run.reached.has(node))),
    )
    .flatMap((scope) =>
      descendants(scope.node, (node) => !opensScope(node)).map((node) => ({ node, scope })),
    );
}

/** Returns the `a` of `a[i].b` and of `this.a[i]`. */
export function rootName(node: Node): string {
  if (node.kind === 'member' && /^(?:this|self)$/.test(lastName(node.object))) return node.name;
  return node.kind === 'index' || node.kind === 'member' ? rootName(node.object) : lastName(node);
}

/** Returns the names of the variables that hold a tree of this policy. */
function treeNames({ uses }: FoundPolicy, sites: readonly Site[]): string[] {
  return sites.flatMap(({ node }) => {
    const holds =
      (node.kind === 'declare' || node.kind === 'assign') &&
      uses.some((use) => use.node === node.value || (node.kind === 'declare' && use.node === node.type));
    return holds ? [lastName(node.target)] : [];
  });
}

/** The code around a policy, and the variables in it that hold the policy's trees. */
export interface Surroundings {
  readonly sites: readonly Site[];
  readonly trees: readonly string[];
}

export function surroundingsOf(run: Runtime, candidate: FoundPolicy): Surroundings {
  const sites = sitesOutside(run, candidate);
  return { sites, trees: treeNames(candidate, sites) };
}

/** Whether the text of a node contains one of these words. It also works for code that could not be parsed. */
export const mentionsAny = ({ program }: Runtime, { start, end }: Node, words: readonly string[]): boolean =>
  program.source.code
    .slice(start, end)
    .split(/\W/)
    .some((word) => words.includes(word));

export const methodCalls = (
  sites: readonly Site[],
  owners: readonly string[],
  name: RegExp,
): (Site & { node: NodeOf<'call'> })[] =>
  sites.flatMap(({ node, scope }) =>
    node.kind === 'call' &&
    node.callee.kind === 'member' &&
    name.test(node.callee.name) &&
    owners.includes(rootName(node.callee.object))
      ? [{ node, scope }]
      : [],
  );

/** Follows values through variables and lists. */
export class Flow {
  readonly #run: Runtime;
  readonly #sites: readonly Site[];
  readonly #seen = new Set<string>();

  constructor(run: Runtime, sites: readonly Site[]) {
    this.#run = run;
    this.#sites = sites;
  }

  /** Returns the places where one value is built. */
  value({ node, scope }: Site): Origins {
    if (node.kind === 'if' && node.no)
      return allOf([node.yes, node.no].map((branch) => this.value({ node: branch, scope })));
    if (node.kind === 'block' && node.tail && node.items.length === 1)
      return this.value({ node: node.items[0], scope });
    if (node.kind === 'braces' || node.kind === 'list') return [{ node, scope }];
    if (node.kind === 'call')
      return node.callee.kind === 'member' && !this.#run.names.scopeOf(node.callee.object, scope)
        ? undefined
        : [{ node, scope }];
    if (node.kind === 'index' && node.object.kind === 'name')
      return this.elements({ node: node.object, scope });
    return ifReadable(() => this.#run.evaluate(node, scope)) ? [{ node, scope }] : undefined;
  }

  /** Returns the places where the elements of a list are built. An argument that is only a size has none. */
  elements({ node, scope }: Site): Origins {
    const values = (nodes: readonly Node[]): Origins =>
      allOf(nodes.map((each) => this.value({ node: each, scope })));
    if (node.kind === 'comprehension' || node.kind === 'repeat') return values([node.value]);
    if (node.kind === 'list') return values(node.items);
    if (node.kind === 'binary')
      return allOf([node.left, node.right].map((each) => this.elements({ node: each, scope })));
    if (node.kind === 'number' || node.kind === 'cast') return [];
    if (node.kind === 'call') {
      const name = lastName(node.callee);
      if (/^(?:len|size|int|make)$/.test(name)) return [];
      return name === 'vector' ? values(node.args.slice(1)) : undefined;
    }
    return node.kind === 'name' ? this.#inVariable(node, scope) : undefined;
  }

  #inVariable(variable: NodeOf<'name'>, scope: Scope): Origins {
    const { name } = variable;
    if (this.#seen.has(name)) return [];
    this.#seen.add(name);
    const entries = this.#run.names.entries(variable, scope);
    const isIndexed = this.#sites.some(({ node }) => node.kind === 'index' && lastName(node.object) === name);
    if (/^[nmqhwk]$|size|len/i.test(name) && !isIndexed) return [];
    const first = entries.map(({ value, node, scope: home }) => {
      if (value) return this.elements({ node: value, scope: home });
      return node.kind === 'declare' &&
        !(home.node.kind === 'function' && home.node.parameters.includes(node))
        ? []
        : undefined;
    });
    const later = this.#sites.map(({ node, scope: home }): Origins => {
      if (node.kind === 'assign' && node.target.kind !== 'name' && rootName(node.target) === name)
        return node.operator === '' && node.target.kind === 'index' && node.target.object.kind === 'name'
          ? this.value({ node: node.value, scope: home })
          : undefined;
      const isRead = node.kind === 'binary' && node.operator === '>>' && rootName(node.right) === name;
      const isWalked =
        node.kind === 'each' &&
        lastName(node.source) === name &&
        node.target.kind === 'declare' &&
        node.target.type?.kind === 'reference';
      const isHidden = node.kind === 'unreadable' && mentionsAny(this.#run, node, [name]);
      return isRead || isWalked || isHidden ? undefined : [];
    });
    const appended = methodCalls(this.#sites, [name], APPENDS).map(({ node, scope: home }) =>
      this.value({ node: appendedBy(node), scope: home }),
    );
    return entries.length === 0 ? undefined : allOf([...first, ...later, ...appended]);
  }
}

export const appendedBy = (call: NodeOf<'call'>): Node =>
  lastName(call.callee) === 'emplace_back'
    ? nodeAt(call, 'braces', { items: call.args })
    : (call.args.at(-1) ?? call);
