/** Collects the declarations of a file by scope. The local variables of a running function are in `Locals` instead. */
import type { Span } from '../../syntax/input-error.ts';
import type { Family } from '../../syntax/programs/tokens.ts';
import {
  childrenOf,
  descendants,
  lastName,
  namesIn,
  type FunctionNode,
  type Node,
  type NodeOf,
} from '../../syntax/programs/tree.ts';

/** One declaration of a name. In Python each assignment is one. */
export interface ScopeEntry {
  readonly name: string;
  readonly nameSpan: Span;
  readonly node: Node;
  /** Where the names in its type and its value are looked up. */
  readonly scope: Scope;
  /** The block in which the name is visible. */
  readonly within: Span;
  /** A variable's first value, if it has one of its own. */
  readonly value?: Node;
}

export const isVariable = ({ node }: ScopeEntry): boolean =>
  node.kind !== 'function' && node.kind !== 'class' && node.kind !== 'alias';

/** A JavaScript object that contains functions is read like a class. */
export const isObjectOfFunctions = (node: Node): node is NodeOf<'braces'> =>
  node.kind === 'braces' &&
  node.items.some((item) => item.kind === 'named' && item.value.kind === 'function');

export const opensScope = (node: Node): boolean =>
  node.kind === 'function' || node.kind === 'class' || node.kind === 'impl' || isObjectOfFunctions(node);

const contains = ({ start, end }: Span, at: number): boolean => start <= at && at <= end;

/** A type argument with the scope that it is written in, or one that was deduced from a value. */
export type TypeArgument = { readonly node: Node; readonly scope: Scope } | { readonly deduced: unknown };

/** A file, a namespace, a class, an `impl` or a function, with the arguments of its template if it is one. */
export class Scope {
  readonly node: Node;
  readonly family: Family;
  readonly parent: Scope | undefined;
  readonly typeArguments: ReadonlyMap<string, TypeArgument>;
  /** The nodes directly inside it that open scopes of their own. */
  readonly children: Node[] = [];
  readonly #entries = new Map<string, ScopeEntry[]>();
  readonly #inner = new Map<Node, Scope>();

  constructor(node: Node, family: Family, parent?: Scope, typeArguments = new Map<string, TypeArgument>()) {
    this.node = node;
    this.family = family;
    this.parent = parent;
    this.typeArguments = typeArguments;
    for (const child of childrenOf(node)) this.#collect(child, node);
    if (node.kind === 'class' && (family === 'python' || family === 'script')) this.#collectAttributes(node);
  }

  inner(node: Node): Scope {
    const scope = this.#inner.get(node) ?? new Scope(node, this.family, this);
    this.#inner.set(node, scope);
    return scope;
  }

  /** Returns this scope and all the scopes inside it. */
  all(): Scope[] {
    return [this, ...this.children.flatMap((child) => this.inner(child).all())];
  }

  /** Returns this scope and all the scopes around it, from the inside out. */
  chain(): Scope[] {
    return [this, ...(this.parent?.chain() ?? [])];
  }

  entries(): ScopeEntry[] {
    return [...this.#entries.values()].flat();
  }

  own(name: string): ScopeEntry[] {
    return this.#entries.get(name) ?? [];
  }

  /** Returns the declarations of this scope that an unqualified name at the offset `at` can mean. */
  visible(name: string, at: number): ScopeEntry[] {
    const { node, family } = this;
    const isType =
      node.kind === 'impl' || node.kind === 'braces' || (node.kind === 'class' && node.form !== 'namespace');
    if (isType && family !== 'cpp' && family !== 'java' && family !== 'csharp') return [];
    if (family === 'python' || node.kind !== 'function') return this.own(name);
    const known = this.own(name).filter(
      (entry) => contains(entry.within, at) && (!isVariable(entry) || isKnownAt(entry, at)),
    );
    return known.some(isVariable) ? known.slice(-1) : known;
  }

  #add(name: string, nameSpan: Span, node: Node, within: Span, value?: Node, scope: Scope = this): void {
    const entries = this.own(name);
    entries.push({ name, nameSpan, node, scope, within, value });
    this.#entries.set(name, entries);
  }

  #addVariables(node: Node, target: Node, within: Span, value?: Node): void {
    if (target.kind === 'list' && value?.kind === 'list' && value.items.length === target.items.length)
      target.items.forEach((item, i) => this.#addVariables(node, item, within, value.items[i]));
    else
      for (const each of namesIn(target))
        this.#add(each.name, each, node, within, each === target ? value : undefined);
  }

  /** A name with a capital letter in a Rust pattern means a constant or a variant, so it declares nothing. */
  #addMatched(node: NodeOf<'matches'>, within: Span): void {
    for (const each of namesIn(node.pattern))
      if (!/^[A-Z]/.test(each.name)) this.#add(each.name, each, node, within);
  }

  #collect(node: Node, within: Node): void {
    const isParameter = this.node.kind === 'function' && within === this.node;
    if (node.kind === 'function' && this.node.kind !== 'braces')
      this.#add(node.name, node.nameSpan, node, within);
    else if (node.kind === 'class' || node.kind === 'alias') this.#add(node.name, node, node, within);
    else if (node.kind === 'declare')
      this.#addVariables(node, node.target, within, isParameter ? undefined : node.value);
    else if (node.kind === 'each' || node.kind === 'comprehension')
      this.#addVariables(node, node.target, node);
    else if (node.kind === 'matches') this.#addMatched(node, within);
    else if (node.kind === 'named' && this.node.kind === 'braces')
      this.#add(
        node.name,
        { start: node.start, end: node.start + node.name.length },
        node,
        within,
        node.value,
      );
    else if (node.kind === 'assign' && this.family === 'python')
      this.#addVariables(node, node.target, within, node.operator === '' ? lastValue(node) : undefined);

    if (opensScope(node)) this.children.push(node);
    else if (node.kind !== 'each' || node.target.kind !== 'declare')
      for (const child of childrenOf(node))
        this.#collect(child, node.kind === 'block' && !node.open ? node : within);
    else for (const child of [node.source, node.body]) this.#collect(child, node);
  }

  /** Python and JavaScript declare a field by assigning it in a method. */
  #collectAttributes({ members }: NodeOf<'class'>): void {
    for (const method of members) {
      if (method.kind !== 'function' || !method.receiver) continue;
      for (const node of descendants(method)) {
        if (node.kind !== 'assign') continue;
        for (const target of node.target.kind === 'list' ? node.target.items : [node.target]) {
          if (target.kind !== 'member' || lastName(target.object) !== method.receiver.name) continue;
          const value = target === node.target && node.operator === '' ? lastValue(node) : undefined;
          this.#add(target.name, target, node, this.node, value, this.inner(method));
        }
      }
    }
  }
}

/** A lambda can call itself, but `let x = x + 1` means an earlier x. */
const isKnownAt = ({ node, value }: ScopeEntry, at: number): boolean =>
  node.start <= at && !(value && value.kind !== 'function' && value.start <= at && at < value.end);

const lastValue = ({ value }: NodeOf<'assign'>): Node => (value.kind === 'assign' ? lastValue(value) : value);

/** A function of the user, with the scope that it is declared in. */
export interface FunctionInScope {
  readonly node: FunctionNode;
  readonly scope: Scope;
}
