/** Says what kind of value a written type stands for. */
import { lastName, type Node, type NodeOf, withoutReference } from '../../../syntax/programs/tree.ts';
import type { DeclaredType } from './library.ts';

/** What the names in a type mean. */
export interface TypeScope {
  readonly aliases: ReadonlyMap<string, Node>;
  readonly classes: ReadonlyMap<string, NodeOf<'class'>>;
  /** The type parameters of the class, which the driver sets to a number type. */
  readonly ofClass: readonly string[];
  /** The type parameters of the function, which can be anything. */
  readonly ofFunction: readonly string[];
}

const LIST = /^(?:vector|valarray|deque|Vec|(?:Array)?List|Array|ReadonlyArray|Sequence|Iterable|list)$/;
const FUNCTION = /^(?:function|func|fn|Fn|FnMut|Callable|\w*(?:Function|Operator))$/;
const RANGE = /^Range(?:Bounds|Inclusive)?$/;
const WRAPPER = /^(?:Box|Optional|Nullable|Union)$/;
const NOT_A_NUMBER = /^(?:bool|boolean|char|str|[sS]tring|void|None|Self|object|error|map|interface|Object)$/;
const ANYTHING = /^(?:auto|any|Any|unknown)$/;
/** A type parameter with such a name is the type of a function. */
export const FUNCTION_PARAMETER = /^(?:f|fn|func?|op|oper\w*|merge\w*|combine\w*|\w+func(?:tion|tor)?)$/i;
const MAX_ALIASES = 8;

export const OTHER: DeclaredType = { kind: 'other', name: '' };
export const UNKNOWN: DeclaredType = { kind: 'unknown', name: '' };

function resolved(type: Node, { aliases, ofClass }: TypeScope): Node {
  for (let i = 0; i < MAX_ALIASES && !ofClass.includes(lastName(type)); i++)
    type = aliases.get(lastName(type)) ?? type;
  return type;
}

/** Python writes `List[int]` where the other languages write `List<int>`. */
function partsOf(type: Node): { name: string; args: readonly Node[] } {
  if (type.kind !== 'index')
    return { name: lastName(type), args: ('typeArgs' in type && type.typeArgs) || [] };
  return { name: lastName(type.object), args: type.index.kind === 'list' ? type.index.items : [type.index] };
}

export function valueTypeOf(written: Node | undefined, scope: TypeScope, depth = 0): DeclaredType {
  if (!written) return UNKNOWN;
  if (depth > MAX_ALIASES) return OTHER;
  const type = resolved(written, scope);
  const inner = (node: Node | undefined): DeclaredType => valueTypeOf(node, scope, depth + 1);
  const arrayOf = (item: Node | undefined, form: DeclaredType['form']): DeclaredType => {
    const { kind, name } = inner(item);
    return kind === 'number' || kind === 'unknown' ? { kind: 'array', name, form } : OTHER;
  };
  if (type.kind === 'reference')
    return { ...inner(type.target), reference: type.mutable ? 'mutable' : 'shared' };
  if (type.kind === 'prefix')
    return scope.classes.has(lastName(type.operand)) ? inner(type.operand) : arrayOf(type.operand, 'plain');
  if (type.kind === 'repeat') return arrayOf(type.value, type.count ? 'fixed' : 'plain');
  const { name, args } = partsOf(type);
  if (scope.ofClass.includes(name) || scope.ofFunction.includes(name)) {
    if (FUNCTION_PARAMETER.test(name)) return { kind: 'function', name: '' };
    return scope.ofClass.includes(name) ? { kind: 'number', name: '' } : UNKNOWN;
  }
  if (scope.classes.has(name)) return { ...OTHER, name };
  if (LIST.test(name)) return arrayOf(args.at(0), 'list');
  if (FUNCTION.test(name)) return { kind: 'function', name: '' };
  if (RANGE.test(name)) return { kind: 'range', name };
  if (WRAPPER.test(name)) return name === 'Union' ? UNKNOWN : inner(args.at(0));
  if (ANYTHING.test(name) || type.kind === 'binary' || type.kind === 'string') return UNKNOWN;
  return name === '' || args.length > 0 || NOT_A_NUMBER.test(name) ? OTHER : { kind: 'number', name };
}

/** The members of a class, without the blocks that join the variables of one declaration. */
export const flattened = (items: readonly Node[]): Node[] =>
  items.flatMap((item) => (item.kind === 'block' && item.open ? flattened(item.items) : [item]));

/** The ways to get a number from a result of this type. */
export function fieldsOf(written: Node | undefined, scope: TypeScope): string[] {
  const { kind } = valueTypeOf(written, scope);
  if (!written || kind === 'number' || kind === 'unknown') return [''];
  const type = resolved(withoutReference(written), scope);
  const { name, args } = partsOf(type.kind === 'prefix' ? type.operand : type);
  const numbersIn = (items: readonly Node[], fieldAt: (i: number) => string): string[] =>
    items.flatMap((item, i) => (valueTypeOf(item, scope).kind === 'number' ? [fieldAt(i)] : []));
  if (type.kind === 'list') return numbersIn(type.items, (i) => `.${i}`);
  if (name === 'pair') return numbersIn(args, (i) => (i === 0 ? '.first' : '.second'));
  if (name === 'optional') return numbersIn(args, () => '.value()');
  // Python's tuple, or a short array that holds a value and its position.
  if (type.kind === 'index' && /^tuple$/i.test(name)) return numbersIn(args, (i) => `[${i}]`);
  if (name === 'array' || (type.kind === 'repeat' && kind === 'array')) return ['[0]', '[1]'];
  if (name === 'Option' || name === 'Result')
    return fieldsOf(args.at(0), scope).map((field) => `${name === 'Result' ? '.ok()' : ''}.unwrap()${field}`);
  const struct = scope.classes.get(name);
  const inside = {
    ...scope,
    ofClass: [...scope.ofClass, ...(struct?.typeParameters ?? []).map((each) => each.name)],
  };
  return flattened(struct?.members ?? []).flatMap((member) =>
    member.kind === 'declare' && !member.isStatic && valueTypeOf(member.type, inside).kind === 'number'
      ? [(type.kind === 'prefix' ? '->' : '.') + lastName(member.target)]
      : [],
  );
}
