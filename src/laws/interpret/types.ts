import { isInteger } from '../../core/numbers/integers.ts';
import type { Num } from '../../core/numbers/numeric.ts';
import { BIG, I32, I64, I128, lookUp, U16, U32, U64, U128 } from '../../syntax/languages/scalar-types.ts';
import { lastName, type Node, type NodeOf } from '../../syntax/programs/tree.ts';
import { checkPlainStruct } from './plain-structs.ts';
import { memoized } from './memoized.ts';
import { ifReadable } from '../../syntax/input-error.ts';
import { refusal, refuseSpecialization } from './refusals.ts';
import type { Declarations } from './declarations.ts';
import { type TypeArgument, type ScopeEntry, isVariable, type Scope } from './scope.ts';
import {
  asNumber,
  isNumber,
  isScalar,
  MAX_LIST_LENGTH,
  type Scalar,
  type StructType,
  type Type,
  typeOf,
} from './values.ts';

export interface FieldInfo {
  readonly name: string;
  readonly entry: ScopeEntry;
  readonly type: Type | undefined;
}

const INFERRED = /^(?:auto|var|void|_)$/;
const TUPLES = /^(?:pair|tuple|ValueTuple)$/;
const LISTS = /^(?:vector|Vec|initializer_list|array)$/;
const MODINT = /^(?:static_?|lazy_?montgomery_?|montgomery_?)?mod_?int_?(\d*)$/i;
/** Matches a name such as `T` or `TValue`, which a snippet from a template uses without declaring it. */
const LOOSE_PARAMETER = /^(?:[A-Z]\d?|T[A-Z][a-z]+)$/;
const MORE_SCALARS: Readonly<Record<string, Scalar>> = {
  __int128_t: I128,
  __uint128_t: U128,
  uint: U32,
  Boolean: { name: 'bool', kind: 'bool' },
  ulong: U64,
  char: U16,
};
const MAX_NESTING = 24;

const isPath = (node: Node): node is NodeOf<'name'> | NodeOf<'member'> =>
  node.kind === 'name' || node.kind === 'member';

/** Resolves the types that are written in the source. */
export class Types {
  readonly #run: Declarations;
  readonly #structs = new Map<Scope, StructType>();
  readonly #fields = new Map<StructType, FieldInfo[]>();
  readonly #scalars = new Map<Num | Node, Scalar>();
  #nesting = 0;

  constructor(run: Declarations) {
    this.#run = run;
  }

  /** Returns the type of a variable. It returns undefined in a dynamically typed language. */
  declared(node: Node | undefined, scope: Scope): Type | undefined {
    return node && !this.#run.machine.language.dynamic ? this.resolve(node, scope) : undefined;
  }

  /** Returns the type of a parameter or a result, after any override of the number type. */
  inSignature(node: Node | undefined, scope: Scope): Type | undefined {
    const type = this.declared(node, scope);
    const { override } = this.#run;
    const isReplaced = override?.everywhere && isScalar(type) && !type.modulus && type.kind !== 'bool';
    return isReplaced ? override.to : type;
  }

  resolve(node: Node, scope: Scope): Type | undefined {
    if (node.kind === 'reference') return this.resolve(node.target, scope);
    if (INFERRED.test(lastName(node))) return undefined;
    const found = this.find(node, scope);
    if (found === undefined && !this.#run.names.typeParameter(node, scope))
      throw refusal(
        this.#run.program,
        node,
        'is not a type that Range Lens knows. Define it and the types that it uses in this file, as plain structs or classes',
      );
    return found;
  }

  /** Returns the type that a node names, or undefined if the node is not a type. */
  find(node: Node, scope: Scope): Type | undefined {
    if (this.#nesting > MAX_NESTING) throw refusal(this.#run.program, node, 'is a type that contains itself');
    this.#nesting++;
    try {
      const type = isPath(node) ? this.#named(node, scope) : this.#composed(node, scope);
      const { override } = this.#run;
      return override && type === override.from ? override.to : type;
    } finally {
      this.#nesting--;
    }
  }

  /** Returns a key that is the same for equal template arguments. */
  identify(argument: TypeArgument): unknown {
    if ('deduced' in argument) return argument.deduced;
    const { node, scope } = argument;
    const type = ifReadable(() => this.find(node, scope));
    const value = type ? undefined : ifReadable(() => this.#run.evaluate(node, scope));
    return type ?? (value && isNumber(value) ? value.value : node);
  }

  struct(scope: Scope): StructType | undefined {
    const { node } = scope;
    if (node.kind !== 'class' || node.form === 'namespace' || node.form === 'enum') return undefined;
    return memoized(this.#structs, scope, () => ({ kind: 'struct', name: node.name, node, scope }));
  }

  fields(type: StructType): FieldInfo[] {
    return memoized(this.#fields, type, () => {
      if (type.node.bases.length > 0)
        throw refusal(
          this.#run.program,
          type.node.bases[0],
          'is a base class, which Range Lens cannot read. Copy its fields into the derived class',
        );
      refuseSpecialization(this.#run.program, type.name, type.node);
      const broken = type.node.members.find(({ kind }) => kind === 'unreadable');
      if (
        broken?.kind === 'unreadable' &&
        !this.#run.program.source.code.slice(broken.start, broken.end).includes('(')
      )
        throw broken.error;
      const names = new Set(
        type.scope
          .entries()
          .filter((entry) => this.#isField(entry, type))
          .map(({ name }) => name),
      );
      checkPlainStruct(
        this.#run,
        type,
        [...names].map((name) => type.scope.own(name)[0]),
      );
      return [...names].map((name) => {
        const [entry] = type.scope.own(name);
        return {
          name,
          entry,
          type: entry.node.kind === 'declare' ? this.declared(entry.node.type, type.scope) : undefined,
        };
      });
    });
  }

  #isField(entry: ScopeEntry, { node: owner }: StructType): boolean {
    const { node } = entry;
    if (node.kind === 'declare') return !node.isStatic;
    // Python's `x = 1` in a class belongs to the class, but `self.x = 1` belongs to each object.
    return isVariable(entry) && (entry.scope.node !== owner || owner.form === 'record');
  }

  #composed(node: Node, scope: Scope): Type | undefined {
    if (node.kind === 'repeat') {
      const item = this.find(node.value, scope);
      return (
        item && {
          kind: 'list',
          item,
          length: node.count && this.#length(node.count, scope),
          isRaw: this.#run.family === 'cpp',
        }
      );
    }
    if (node.kind === 'list' && node.tuple && !this.#run.machine.language.dynamic) {
      const items = node.items.map((item) => this.find(item.kind === 'named' ? item.value : item, scope));
      const names = node.items.map((item) => (item.kind === 'named' ? item.name : undefined));
      return items.every(Boolean) ? { kind: 'tuple', items, names } : undefined;
    }
    const isDecltype = node.kind === 'call' && lastName(node.callee) === 'decltype' && node.args.length === 1;
    return isDecltype ? typeOf(this.#run.evaluate(node.args[0], scope)) : undefined;
  }

  #length(node: Node, scope: Scope): number {
    const length = Number(asNumber(this.#run.evaluate(node, scope)).value);
    if (length >= 0 && length <= MAX_LIST_LENGTH) return length;
    throw refusal(
      this.#run.program,
      node,
      `is the length of an array, and Range Lens supports only lengths from 0 to ${MAX_LIST_LENGTH}`,
    );
  }

  #named(node: NodeOf<'name'> | NodeOf<'member'>, scope: Scope): Type | undefined {
    const { names } = this.#run;
    const generic = names.typeParameter(node, scope);
    if (generic) {
      const { name, type, fallback } = generic.parameter;
      const argument =
        generic.scope.typeArguments.get(name) ?? (fallback && { node: fallback, scope: generic.scope });
      // A type parameter without an argument means i64.
      if (type || !argument) return type ? undefined : I64;
      return 'node' in argument
        ? this.find(argument.node, argument.scope)
        : (argument.deduced as Type | undefined);
    }
    if (node.kind === 'name' && node.name === 'Self') {
      const owner = names.ownerOf(scope);
      return owner?.node.kind === 'impl' ? this.find(owner.node.target, owner) : owner && this.struct(owner);
    }
    const entries = names.entries(node, scope);
    const entry = entries.find((each) => each.node.kind === 'alias' || each.node.kind === 'class');
    if (!entry) return entries.length > 0 ? undefined : this.#fromLibrary(node, scope);
    // A pasted copy of AtCoder Library means the same as the included one.
    const isPasted =
      /^(?:static_modint|StaticModInt|ModInt\d{9,})$/.test(entry.name) &&
      /^(?:atcoder|modint)$/.test(entry.scope.node.kind === 'class' ? entry.scope.node.name : '');
    if (isPasted) return this.#fromLibrary(node, scope);
    const inner = names.applied(entry, node, scope);
    if (entry.node.kind === 'class' && entry.node.form === 'enum') {
      const { name, members } = entry.node;
      return memoized(this.#scalars, entry.node, () => ({ ...I32, name, count: members.length }));
    }
    return entry.node.kind === 'alias' ? this.find(entry.node.type, inner) : this.struct(inner);
  }

  #fromLibrary(
    { name, typeArgs = [], kind }: NodeOf<'name'> | NodeOf<'member'>,
    scope: Scope,
  ): Type | undefined {
    const { program, machine, family } = this.#run;
    const scalar =
      lookUp(machine.language.types, name) ??
      (machine.language.dynamic ? undefined : lookUp(MORE_SCALARS, name));
    if (scalar || machine.language.dynamic) return scalar;
    const modint = MODINT.exec(name);
    if (modint) return this.#modint(modint[1], typeArgs.at(0), scope);
    const argument = (i: number): Type | undefined => typeArgs[i] && this.resolve(typeArgs[i], scope);
    if (TUPLES.test(name))
      return { kind: 'tuple', items: typeArgs.length > 0 ? typeArgs.map((_, i) => argument(i)) : undefined };
    if (LISTS.test(name))
      return { kind: 'list', item: argument(0), length: typeArgs[1] && this.#length(typeArgs[1], scope) };
    if (name === 'Option' || name === 'optional') return { kind: 'optional', item: argument(0) };
    if (name === 'Nullable') return { kind: 'nullable', item: argument(0) };
    const isLoose = kind === 'name' && LOOSE_PARAMETER.test(name) && family !== 'go';
    return isLoose && program.tokens.every((token, i) => token.text !== name || !this.#declaresAt(i))
      ? I64
      : undefined;
  }

  #declaresAt(i: number): boolean {
    const { tokens } = this.#run.program;
    return (
      /^(?:struct|class|enum|type|using)$/.test(tokens[i - 1]?.text) || /^[=;]$/.test(tokens[i + 1]?.text)
    );
  }

  #modint(digits: string, argument: Node | undefined, scope: Scope): Scalar | undefined {
    const inName = digits || /^Mod(\d+)$/.exec(lastName(argument))?.[1];
    const modulus = inName ? Number(inName) : argument && asNumber(this.#run.evaluate(argument, scope)).value;
    if (modulus === undefined || !isInteger(modulus) || modulus < 2) return undefined;
    return memoized(this.#scalars, modulus, () => ({ ...BIG, name: `modint${modulus}`, modulus }));
  }
}
