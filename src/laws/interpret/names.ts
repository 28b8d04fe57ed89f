import type { Program } from '../../syntax/programs/program.ts';
import { lastName, type Node, type NodeOf, type TypeParameter } from '../../syntax/programs/tree.ts';
import { memoized } from './memoized.ts';
import {
  type TypeArgument,
  type FunctionInScope,
  type ScopeEntry,
  isObjectOfFunctions,
  isVariable,
  Scope,
} from './scope.ts';

const MAX_ALIASES = 16;
const SELF = /^(?:this|self|cls|Self)$/;

const parametersOf = ({ node }: Scope): readonly TypeParameter[] =>
  'typeParameters' in node ? node.typeParameters : [];

/** Resolves names, with their namespaces and classes, to declarations. */
export class Names {
  readonly root: Scope;
  readonly scopes: readonly Scope[];
  readonly #instances = new Map<Scope, Map<string, Scope>>();
  readonly #parts = new Map<Scope, Scope[]>();
  readonly #owners = new Map<Scope, Scope>();
  readonly #ids = new Map<unknown, number>();
  #depth = 0;
  readonly #identify: (argument: TypeArgument) => unknown;

  /** `identify` must return the same key for equal type arguments. */
  constructor({ root, family }: Program, identify: (argument: TypeArgument) => unknown) {
    this.#identify = identify;
    this.root = new Scope(root, family);
    this.scopes = this.root.all();
  }

  /** Returns the template parameter that a name refers to. */
  typeParameter(node: Node, from: Scope): { parameter: TypeParameter; scope: Scope } | undefined {
    if (node.kind !== 'name') return undefined;
    for (const scope of from.chain()) {
      const parameter = parametersOf(scope).find(({ name }) => name === node.name);
      if (parameter) return { parameter, scope };
      if (scope.visible(node.name, node.start).length > 0) break;
    }
    return undefined;
  }

  /** Returns the declarations that a name or a path refers to. A name of the standard library has none. */
  entries(node: Node, from: Scope): ScopeEntry[] {
    if (node.kind === 'member') {
      const owner = this.scopeOf(node.object, from);
      return owner ? this.members(owner, node.name) : [];
    }
    if (node.kind !== 'name' || this.typeParameter(node, from)) return [];
    for (const scope of from.chain()) {
      const inherits = scope.node.kind === 'class' && /^(?:cpp|java|csharp)$/.test(scope.family);
      const found = inherits ? this.members(scope, node.name) : scope.visible(node.name, node.start);
      // Inside a class, its own name means the class and not a constructor.
      const usable = found.filter(
        (entry) => entry.node.kind !== 'function' || !(entry.node.isConstructor || entry.node.owner),
      );
      if (usable.length > 0) return usable;
      if (inherits && found.some((entry) => entry.node.kind === 'function' && !entry.node.isConstructor))
        return found;
    }
    // `using namespace` and `use` are not tracked. If exactly one namespace declares the name, that declaration is
    // used.
    const spaces = this.scopes.filter(
      (scope) =>
        scope.node.kind === 'class' &&
        (scope.node.form === 'namespace' || scope.node.form === 'enum') &&
        scope.own(node.name).length > 0,
    );
    return spaces.length === 1 ? spaces[0].own(node.name) : [];
  }

  /** Returns a class's members of this name, including those in `impl` blocks, in its base, and outside its body. */
  members(scope: Scope, name: string): ScopeEntry[] {
    const { node, parent } = scope;
    const own = scope.own(name);
    if (node.kind === 'impl') {
      const owner = own.length === 0 && this.ownerOf(scope);
      return owner && owner !== scope ? this.members(owner, name) : own;
    }
    if (node.kind !== 'class' || !parent) return own;
    const outside = parent
      .own(name)
      .filter((entry) => entry.node.kind === 'function' && entry.node.owner === node.name);
    const found = [
      ...own,
      ...outside.map((entry) => ({ ...entry, scope })),
      ...this.implementations(scope).flatMap((part) => part.own(name)),
    ];
    const base = found.length === 0 && node.bases.length > 0 && this.scopeOf(node.bases[0], parent);
    return base ? (this.#deeper(() => this.members(base, name)) ?? []) : found;
  }

  /** Returns Rust's `impl` blocks for a struct. */
  implementations(scope: Scope): Scope[] {
    return memoized(this.#parts, scope, () =>
      this.scopes.flatMap(({ node, parent }) => {
        if (node.kind !== 'impl' || !parent || this.entries(node.target, parent).at(0)?.node !== scope.node)
          return [];
        const written = 'typeArgs' in node.target ? (node.target.typeArgs ?? []) : [];
        const given = parametersOf(scope).flatMap(({ name }, i) => {
          const argument = scope.typeArguments.get(name);
          return argument ? [[lastName(written[i]), argument] as const] : [];
        });
        const part =
          given.length > 0 ? new Scope(node, scope.family, parent, new Map(given)) : parent.inner(node);
        if (given.length > 0) this.#owners.set(part, scope);
        return [part];
      }),
    );
  }

  /** Returns the class that this scope is or belongs to. */
  ownerOf(from: Scope): Scope | undefined {
    for (const scope of from.chain()) {
      const { node, parent } = scope;
      if (node.kind === 'impl') return this.#owners.get(scope) ?? this.scopeOf(node.target, scope) ?? scope;
      if (node.kind === 'braces' || (node.kind === 'class' && node.form !== 'namespace')) return scope;
      const outside = node.kind === 'function' && node.owner ? parent?.own(node.owner).at(0) : undefined;
      if (outside?.node.kind === 'class') return outside.scope.inner(outside.node);
    }
    return undefined;
  }

  /** Returns the class, the namespace or the object of functions that a name or a path refers to. */
  scopeOf(node: Node, from: Scope): Scope | undefined {
    return this.#deeper(() => {
      if (node.kind === 'name' && SELF.test(node.name))
        return from.chain().find((scope) => scope.node.kind === 'impl') ?? this.ownerOf(from);
      const generic = this.typeParameter(node, from);
      const argument = generic?.scope.typeArguments.get(generic.parameter.name);
      if (argument && 'node' in argument) return this.scopeOf(argument.node, argument.scope);
      if (argument) return (argument.deduced as { scope?: Scope } | undefined)?.scope;
      const entry = this.entries(node, from).find((each) => each.node.kind !== 'function');
      if (!entry || (node.kind !== 'name' && node.kind !== 'member')) return undefined;
      if (isVariable(entry))
        return entry.value && isObjectOfFunctions(entry.value) ? entry.scope.inner(entry.value) : undefined;
      const inner = this.applied(entry, node, from);
      return entry.node.kind === 'alias' ? this.scopeOf(entry.node.type, inner) : inner;
    });
  }

  /** Returns the scope of a class or an alias, with the type arguments that `use` gives it. */
  applied(entry: ScopeEntry, use: NodeOf<'name'> | NodeOf<'member'>, from: Scope): Scope {
    const enclosing = use.typeArgs ? undefined : from.chain().find(({ node }) => node === entry.node);
    const given = (use.typeArgs ?? []).map((node) => ({ node, scope: from }));
    return enclosing ?? this.instance(entry.scope.inner(entry.node), given);
  }

  /** Instantiates a template. The same arguments give the same scope. */
  instance(template: Scope, given: readonly (TypeArgument | undefined)[]): Scope {
    if (given.length === 0) return template;
    const idOf = (argument: TypeArgument | undefined): number =>
      memoized(this.#ids, argument && this.#identify(argument), () => this.#ids.size);
    const instances = memoized(this.#instances, template, () => new Map<string, Scope>());
    return memoized(instances, given.map(idOf).join(), () => {
      const named = parametersOf(template).flatMap(({ name }, i) =>
        given[i] ? [[name, given[i]] as const] : [],
      );
      return new Scope(template.node, template.family, template.parent, new Map(named));
    });
  }

  /**
   * Returns the user's functions that an expression refers to. It can be a lambda, a name, or a variable that holds
   * one.
   */
  definitions(node: Node, from: Scope): FunctionInScope[] {
    if (node.kind === 'function') return [{ node, scope: from }];
    if (node.kind === 'reference') return this.definitions(node.target, from);
    return this.definitionsOf(this.entries(node, from));
  }

  definitionsOf(entries: readonly ScopeEntry[]): FunctionInScope[] {
    return entries.flatMap(({ node, value, scope }) => {
      if (node.kind === 'function') return [{ node, scope }];
      return (value && this.#deeper(() => this.definitions(value, scope))) ?? [];
    });
  }

  /** Limits the depth, because aliases and base classes may form a cycle. */
  #deeper<T>(follow: () => T): T | undefined {
    if (this.#depth > MAX_ALIASES) return undefined;
    this.#depth++;
    try {
      return follow();
    } finally {
      this.#depth--;
    }
  }
}
