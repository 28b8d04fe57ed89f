/** One syntax tree for all the languages. Types, patterns, expressions and statements are all nodes of it. */
import type { InputError, Span } from '../input-error.ts';

export interface TypeParameter {
  readonly name: string;
  /** The type of a non-type template parameter, as in `template <int M>`. */
  readonly type?: Node;
  readonly fallback?: Node;
}

export type Prototype = Pick<FieldsByKind['function'], 'name' | 'parameters' | 'isPrivate' | 'receiver'>;

interface FieldsByKind {
  number: { text: string };
  string: { text: string };
  name: { name: string; typeArgs?: Node[] };
  /** `a.b`, `a->b` and `a::b`. */
  member: { object: Node; name: string; typeArgs?: Node[] };
  index: { object: Node; index: Node };
  call: { callee: Node; args: Node[] };
  /** A keyword argument, or a field in a literal. */
  named: { name: string; value: Node };
  /** `{1, 2}`, `S{1, 2}` and `{ sum: 1 }`. */
  braces: { type?: Node; items: Node[] };
  list: { items: Node[]; tuple: boolean };
  /** `[value; count]`, which is also the type of an array. */
  repeat: { value: Node; count?: Node };
  comprehension: { value: Node; target: Node; source: Node; filter?: Node; isList?: boolean };
  range: { from?: Node; to?: Node; inclusive: boolean };
  spread: { value: Node };
  /** `T&`, `&mut T` and `&mut x`. */
  reference: { target: Node; mutable: boolean };
  prefix: { operator: string; operand: Node };
  binary: { operator: string; left: Node; right: Node };
  /**
   * `operator` is "+" in `a += b`, and empty in `a = b`. `isStep` is set for `++` and `--`, and `givesOld` for `a++`,
   * which returns the old value.
   */
  assign: { operator: string; target: Node; value: Node; isStep?: boolean; givesOld?: boolean };
  cast: { type: Node; operand: Node };
  /** `isChoice` marks `test ? yes : no`. */
  if: { test: Node; yes: Node; no?: Node; isChoice?: boolean };
  /** Rust's `let pattern = value` as a test. */
  matches: { pattern: Node; value: Node };
  /**
   * With `tail`, the last item is the block's value. The names that an `open` block declares stay visible after it. A
   * C++ function without a body is an empty block with a `prototype`.
   */
  block: { items: Node[]; tail?: boolean; open?: boolean; prototype?: Prototype };
  loop: { test?: Node; step?: Node; body: Node; testsLast?: boolean };
  /** It runs `items` from the first case that equals `value`. A case without a value is the default. */
  switch: { value: Node; items: Node[]; cases: { value?: Node; position: number }[] };
  each: { target: Node; source: Node; body: Node };
  jump: { word: 'return' | 'break' | 'continue' | 'throw'; value?: Node };
  /** `isVar` marks JavaScript's `var`, which may declare the same variable again. */
  declare: {
    target: Node;
    type?: Node;
    value?: Node;
    constant?: boolean;
    isStatic?: boolean;
    isVar?: boolean;
  };
  function: {
    /** It is empty for a lambda. */
    name: string;
    nameSpan: Span;
    typeParameters: TypeParameter[];
    parameters: NodeOf<'declare'>[];
    result?: Node;
    body: Node;
    /**
     * The name by which a method refers to its object, whether it gets a copy, and whether it is Rust's `&mut self`.
     */
    receiver?: { name: string; copied?: boolean; mutable?: boolean };
    /** The class of a method that is written outside it. */
    owner?: string;
    /** C++'s `: a(x), b(y)`, as calls and braces. */
    initializers?: Node[];
    isConstructor?: boolean;
    /** Whether it is private or protected. In Rust, it is set if there is no `pub`. */
    isPrivate?: boolean;
  };
  class: {
    name: string;
    typeParameters: TypeParameter[];
    bases: Node[];
    members: Node[];
    form: 'struct' | 'class' | 'record' | 'namespace' | 'enum';
  };
  impl: { target: Node; trait?: Node; typeParameters: TypeParameter[]; members: Node[] };
  alias: { name: string; typeParameters: TypeParameter[]; type: Node };
  /** Code that could not be parsed. It is an error only if that code is needed. */
  unreadable: { error: InputError; inside: Node[] };
}

export type Kind = keyof FieldsByKind;
export type NodeOf<K extends Kind> = Span & { readonly kind: K } & Readonly<FieldsByKind[K]>;
export type Node = { [K in Kind]: NodeOf<K> }[Kind];
export type Fields<K extends Kind> = FieldsByKind[K];
export type FunctionNode = NodeOf<'function'>;

export const spanOf = ({ start, end }: Span): Span => ({ start, end });

export const nodeAt = <K extends Kind>({ start, end }: Span, kind: K, fields: FieldsByKind[K]): NodeOf<K> =>
  Object.assign({ kind, start, end }, fields);

export const nameAt = (span: Span, name: string): NodeOf<'name'> => nodeAt(span, 'name', { name });

const isNode = (value: unknown): value is Node =>
  typeof value === 'object' && value !== null && 'kind' in value;

export const childrenOf = (node: Node): Node[] => Object.values(node).flat().filter(isNode);

/** Returns the node and all below it, in source order. It does not look inside a node that `enters` rejects. */
export function descendants(root: Node, enters: (node: Node) => boolean = () => true): Node[] {
  const found = new Set<Node>();
  const waiting = [root];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    if (found.has(node)) continue;
    found.add(node);
    if (node === root || enters(node)) for (const child of childrenOf(node).toReversed()) waiting.push(child);
  }
  return [...found];
}

/** Returns `max` for `max`, `std::max` and `Math.max`. It returns an empty string for any node that is not a name. */
export const lastName = (node: Node | undefined): string =>
  node?.kind === 'name' || node?.kind === 'member' ? node.name : '';

/** Returns `std.max` for `std::max`, and undefined for a node that is not a chain of names. */
export function pathOf(node: Node): string | undefined {
  if (node.kind !== 'member') return node.kind === 'name' ? node.name : undefined;
  const owner = pathOf(node.object);
  return owner && `${owner}.${node.name}`;
}

/** Treats `S(a, b)` and `S{a, b}` alike. It returns undefined for any other node. */
export function asCall(node: Node): { callee: Node | undefined; args: readonly Node[] } | undefined {
  if (node.kind === 'call') return node;
  return node.kind === 'braces' ? { callee: node.type, args: node.items } : undefined;
}

export const withoutReference = (node: Node): Node =>
  node.kind === 'reference' ? withoutReference(node.target) : node;

/** Returns the variables that a pattern binds. */
export function namesIn(pattern: Node): NodeOf<'name'>[] {
  if (pattern.kind === 'name') return /^(?:None|true|false)$/.test(pattern.name) ? [] : [pattern];
  if (pattern.kind === 'call') return pattern.args.flatMap(namesIn);
  if (pattern.kind === 'braces' || pattern.kind === 'list') return pattern.items.flatMap(namesIn);
  if (pattern.kind === 'named' || pattern.kind === 'spread') return namesIn(pattern.value);
  if (pattern.kind === 'declare' || pattern.kind === 'reference') return namesIn(pattern.target);
  return [];
}
