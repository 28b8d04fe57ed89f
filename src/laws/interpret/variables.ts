/** Compiles names, fields and elements, as values and as places that can be assigned. */
import { Fault } from '../../core/numbers/fault.ts';
import { limitOf } from '../../syntax/expressions/builtins.ts';
import { lookUp } from '../../syntax/languages/scalar-types.ts';
import { lastName, type Node, nodeAt, type NodeOf, pathOf } from '../../syntax/programs/tree.ts';
import { FALSE, TRUE, truthOf } from './arithmetic.ts';
import { VALUES_NOT_ALLOWED } from './budget.ts';
import { libraryMethod, unwrap } from './library.ts';
import { fieldIndex, lasting } from './objects.ts';
import { isTrue, overloaded } from './operators.ts';
import { refusal } from './refusals.ts';
import { always, type Code, type Context, type Frame, type Place, placeOf } from './runtime.ts';
import { isVariable, type Scope } from './scope.ts';
import {
  asNumber,
  type Compound,
  type Datum,
  describe,
  isCompound,
  isHolder,
  isNone,
  isScalar,
  itemsOf,
  NONE,
  OPTIONAL,
  UNDEFINED,
  Unreadable,
  VOID,
} from './values.ts';

export type PlaceCode = (frame: Frame) => Place;

const EMPTY: Datum = { type: OPTIONAL, items: [] };
const WORDS: Readonly<Record<string, Datum>> = {
  true: TRUE,
  True: TRUE,
  false: FALSE,
  False: FALSE,
  null: NONE,
  undefined: UNDEFINED,
  None: NONE,
  nullopt: EMPTY,
};

/** Whether a path starts at a value, as `a.b` does, and not at a namespace or a type, as `std::max` does. */
export function isValue(node: Node, context: Context): boolean {
  const { run, scope, locals, receiver, inputs } = context;
  if (inputs?.has(node) || (node.kind !== 'name' && node.kind !== 'member')) return true;
  if (
    node.kind === 'member' ? isValue(node.object, context) : locals.find(node.name) || node.name === receiver
  )
    return true;
  if (run.names.scopeOf(node, scope)) return false;
  return (
    run.names.entries(node, scope).some(isVariable) ||
    libraryConstant(node, context) !== undefined ||
    run.names.typeParameter(node, scope)?.parameter.type !== undefined
  );
}

/** Returns the value of `INT_MAX`, `math.inf`, `i64::MAX`, `numeric_limits<int>::max` and the like. */
export function libraryConstant(node: Node, { run, scope }: Context): Datum | undefined {
  const path = pathOf(node)?.replace(/^std\./, '') ?? '';
  if (path === 'None' && run.family === 'rust') return EMPTY;
  const known = lookUp(WORDS, path) ?? lookUp(run.machine.language.constants, path);
  if (known || node.kind !== 'member') return known;
  const { object } = node;
  const written =
    lastName(object) === 'numeric_limits' && 'typeArgs' in object ? object.typeArgs?.at(0) : object;
  const type = written && run.types.find(written, scope);
  return isScalar(type)
    ? limitOf(
        type,
        node.name.replace(/^(min|max)_value$/, (_, end: string) => end.toUpperCase()),
      )
    : undefined;
}

/** Rewrites a name `x` that means a field as `this.x`. C++, Java and C# allow such names. */
function asOwnField(node: NodeOf<'name'>, { run, scope, receiver }: Context): NodeOf<'member'> | undefined {
  const [entry] = run.names.entries(node, scope);
  const isField =
    entry?.node.kind === 'declare' && !entry.node.isStatic && entry.scope === run.names.ownerOf(scope);
  return receiver && isField ? { ...node, kind: 'member', object: { ...node, name: receiver } } : undefined;
}

export function compileName(node: NodeOf<'name'>, context: Context): Code {
  const local = context.locals.find(node.name);
  if (local) {
    const { slot } = local;
    if (local.isReference) return ({ places }) => places[slot].cells[places[slot].index];
    return ({ slots }) => slots[slot] ?? VOID;
  }
  if (node.name === context.receiver) return ({ self }) => self;
  const field = asOwnField(node, context);
  return field ? compileMember(field, context) : compileGlobal(node, context);
}

function compileGlobal(node: Node, context: Context): Code {
  const { run, scope } = context;
  const generic = run.names.typeParameter(node, scope);
  if (generic) {
    const { name, type, fallback } = generic.parameter;
    const given =
      generic.scope.typeArguments.get(name) ?? (fallback && { node: fallback, scope: generic.scope });
    if (!given || !('node' in given))
      throw refusal(
        run.program,
        node,
        'is a template parameter whose value is not known here. Give it a default value',
      );
    return always(run.coerce(run.evaluate(given.node, given.scope), run.types.declared(type, generic.scope)));
  }
  const entries = run.names.entries(node, scope);
  if (entries.length > 0 && entries.every(isVariable)) {
    const value = run.constant(entries, node);
    return isCompound(value) ? () => lasting(run, value) : always(value);
  }
  // A property of C# and a variable template of C++ are functions that are used without parentheses.
  const nodes = 'typeArgs' in node ? node.typeArgs : undefined;
  const getters =
    run.family === 'csharp' || nodes
      ? run.names.definitionsOf(entries).filter((each) => each.node.parameters.length === 0)
      : [];
  if (getters.length > 0) {
    const getter = run.overloads(getters, nodes && { nodes, scope });
    return ({ self }) => getter([])?.call([], self) ?? VOID;
  }
  const constant = entries.length === 0 ? libraryConstant(node, context) : undefined;
  if (!constant)
    throw refusal(
      run.program,
      node,
      'is not a number or a known constant. Define it as a constant in this file',
    );
  return isCompound(constant) ? () => deepCopy(constant) : always(constant);
}

export const deepCopy = (datum: Datum): Datum =>
  isCompound(datum) ? { type: datum.type, items: datum.items.map(deepCopy) } : datum;

/** Returns a function that finds a field's index. It searches again only when the type of the object changes. */
function fieldFinder(name: string, { run }: Context): (object: Compound) => number {
  let [type, index]: [unknown, number] = [undefined, -1];
  return (object) => {
    if (object.type !== type) [type, index] = [object.type, fieldIndex(run, object.type, name)];
    return index < object.items.length ? index : -1;
  };
}

export function compileMember(node: NodeOf<'member'>, context: Context): Code {
  if (!isValue(node.object, context)) return compileGlobal(node, context);
  const object = context.run.compile(node.object, context);
  const find = fieldFinder(node.name, context);
  return (frame) => {
    const datum = object(frame);
    const index = isCompound(datum) ? find(datum) : -1;
    return index >= 0 ? (datum as Compound).items[index] : property(datum, node, context);
  };
}

/** Evaluates `a.b` where b is not a field of a: a static constant, a getter, or a library property such as `length`. */
function property(datum: Datum, node: NodeOf<'member'>, context: Context): Datum {
  const { run } = context;
  const { name } = node;
  const owner: Scope | undefined = isHolder(datum)
    ? datum.scope
    : datum.type.kind === 'struct'
      ? datum.type.scope
      : undefined;
  const entries = owner ? run.names.members(owner, name) : [];
  if (entries.length > 0 && entries.every(isVariable)) return lasting(run, run.constant(entries, node));
  const getter =
    run.family === 'csharp' || run.family === 'python'
      ? run.overloads(run.names.definitionsOf(entries))([])
      : undefined;
  if (getter) return getter.call([], datum);
  if (name === 'HasValue') return truthOf(datum !== NONE);
  if (name === 'Value' && run.family === 'csharp' && !owner) return unwrap(datum);
  if (isNone(datum)) throw VALUES_NOT_ALLOWED;
  if (datum.type.kind === 'optional') {
    const content = unwrap(datum);
    const index = isCompound(content) ? fieldIndex(run, content.type, name) : -1;
    if (index >= 0) return itemsOf(content)[index];
  }
  const size = /^[lL]ength$/.test(name) && datum.type.kind === 'list' && libraryMethod(run, 'len', 1);
  if (!size) throw new Unreadable(`reads the field ${name} of ${describe(datum)}, which has no such field`);
  return size([datum]);
}

function elementAt(list: Datum, key: Datum, { run }: Context): Place {
  const cells = itemsOf(list);
  if (list.type.kind === 'struct' && run.family !== 'python')
    throw new Unreadable(`assigns through the operator [] of ${list.type.name}`);
  const position = Number(asNumber(key).value);
  const index = position < 0 && run.family === 'python' ? position + cells.length : position;
  if (!Number.isInteger(index) || index < 0 || index >= cells.length)
    throw new Fault('uses an index that is outside an array');
  return { cells, index };
}

/** Rewrites C++'s `get<0>(t)` as `t[0]`. It returns undefined for any other call. */
export function asTupleIndex(call: NodeOf<'call'>): NodeOf<'index'> | undefined {
  const { callee, args } = call;
  const index = lastName(callee) === 'get' && 'typeArgs' in callee ? callee.typeArgs?.at(0) : undefined;
  return index && args.length === 1 ? nodeAt(call, 'index', { object: args[0], index }) : undefined;
}

export function compileIndex(node: NodeOf<'index'>, context: Context): Code {
  const { run } = context;
  const { index } = node;
  if (index.kind === 'string')
    return compileMember({ ...node, kind: 'member', name: index.text.slice(1, -1) }, context);
  const object = run.compile(node.object, context);
  if (index.kind === 'range' && run.family === 'python') {
    const [from, to] = [index.from, index.to].map((end) => end && run.compile(end, context));
    return (frame) => {
      const list = object(frame);
      const [start, end] = [from, to].map((each) => each && Number(asNumber(each(frame)).value));
      return { type: list.type, items: itemsOf(list).slice(start, end) } as Compound;
    };
  }
  const key = run.compile(index, context);
  const own = overloaded(run, '[]');
  return (frame) => {
    const [list, position] = [object(frame), key(frame)];
    const result = list.type.kind === 'struct' ? own([list, position]) : undefined;
    if (result) return result;
    const place = elementAt(list, position, context);
    return place.cells[place.index];
  };
}

/** Whether a name is a `&mut` in Rust, or a pointer to a number in Go. */
export function isBorrowed(node: Node, { run, scope, locals }: Context): boolean {
  if (node.kind !== 'name' || (run.family !== 'rust' && run.family !== 'go')) return false;
  const receiver = scope.node.kind === 'function' ? scope.node.receiver : undefined;
  return node.name === receiver?.name
    ? receiver.mutable === true
    : locals.find(node.name)?.isReference === true;
}

/** Returns undefined for an expression that cannot be assigned. */
export function compilePlace(node: Node, context: Context): PlaceCode | undefined {
  const { run, locals, receiver } = context;
  if (node.kind === 'reference')
    return isBorrowed(node.target, context) ? undefined : compilePlace(node.target, context);
  // In C++, an assignment returns the variable itself, as in `(a += b) %= m`.
  if (node.kind === 'assign' && run.family === 'cpp' && !node.givesOld) {
    const [assign, place] = [run.compile(node, context), compilePlace(node.target, context)];
    return place && ((frame) => (assign(frame), place(frame)));
  }
  if (node.kind === 'if' && node.no && run.family === 'cpp') {
    const [yes, no] = [compilePlace(node.yes, context), compilePlace(node.no, context)];
    if (!yes || !no) return undefined;
    const test = run.compile(node.test, context);
    return (frame) => (isTrue(run, test(frame)) ? yes(frame) : no(frame));
  }
  if (node.kind === 'prefix' && node.operator === '*') {
    if (run.family !== 'cpp' || lastName(node.operand) === 'this') return compilePlace(node.operand, context);
    const optional = run.compile(node.operand, context);
    return (frame) => elementAt(optional(frame), FALSE, context);
  }
  if (node.kind === 'name') {
    const local = locals.find(node.name);
    if (local)
      return local.isReference
        ? ({ places }) => places[local.slot]
        : ({ slots }) => ({ cells: slots, index: local.slot });
    if (node.name === receiver) return ({ self }) => placeOf(self);
    const field = asOwnField(node, context);
    return field && compilePlace(field, context);
  }
  const element = node.kind === 'call' ? asTupleIndex(node) : undefined;
  if (element) return compilePlace(element, context);
  if ((node.kind !== 'member' && node.kind !== 'index') || !isValue(node.object, context)) return undefined;
  if (!compilePlace(node.object, context) && node.object.kind !== 'call') return undefined;
  const object = run.compile(node.object, context);
  if (node.kind === 'index') {
    const key = run.compile(node.index, context);
    return (frame) => elementAt(object(frame), key(frame), context);
  }
  const find = fieldFinder(node.name, context);
  return (frame) => {
    const datum = object(frame);
    const index = isCompound(datum) ? find(datum) : -1;
    if (index < 0)
      throw new Unreadable(`changes “${node.name}”, which is not a field of the policy’s values`);
    return { cells: itemsOf(datum), index };
  };
}

export function placeOrRefusal(node: Node, context: Context): PlaceCode {
  const place = compilePlace(node, context);
  if (!place)
    throw refusal(
      context.run.program,
      node,
      'is changed here, but it is not a local variable. Range Lens can test only functions that change nothing outside them',
    );
  return place;
}
