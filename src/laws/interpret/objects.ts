/** Creates, converts, copies and stores values. */
import { BIG } from '../../syntax/languages/scalar-types.ts';
import { lastName, type Node, withoutReference } from '../../syntax/programs/tree.ts';
import { converted } from './arithmetic.ts';
import { ifReadable } from '../../syntax/input-error.ts';
import type { ArgumentNames, Place, Runtime } from './runtime.ts';
import type { FieldInfo } from './types.ts';
import {
  asNumber,
  changeable,
  checkListLength,
  type Compound,
  type CompoundType,
  type Datum,
  describe,
  isCompound,
  isNone,
  isNumber,
  isScalar,
  itemsOf,
  LIST,
  type ListType,
  NONE,
  type Scalar,
  type StructType,
  type Type,
  UNDEFINED,
  Unreadable,
  VOID,
} from './values.ts';

/** Whether assigning such a value copies it, or only shares it. */
function isCopied({ family }: Runtime, type: CompoundType): boolean {
  if (family === 'go') return type.kind !== 'list' || type.length !== undefined;
  if (family === 'csharp')
    return type.kind === 'struct' ? type.node.form === 'struct' : type.kind === 'tuple';
  return family === 'cpp' || family === 'rust';
}

export function copy(run: Runtime, datum: Datum): Datum {
  if (!isCompound(datum) || datum.isPointer || !isCopied(run, datum.type)) return datum;
  return { type: datum.type, items: datum.items.map((item) => copy(run, item)) };
}

const frozen = (datum: Datum): Datum =>
  isCompound(datum) ? { ...datum, items: Object.freeze(datum.items.map(frozen)) as Datum[] } : datum;

/** Returns a value that lasts between calls, in a form that no call can change for the next one. */
export function lasting(run: Runtime, datum: Datum): Datum {
  if (!isCompound(datum)) return datum;
  if (datum.isPointer || !isCopied(run, datum.type)) return frozen(datum);
  return { type: datum.type, items: datum.items.map((item) => lasting(run, item)) };
}

export function coerce(run: Runtime, datum: Datum, type: Type | undefined): Datum {
  if (type === undefined || datum.type === type) return copy(run, datum);
  if (isNumber(datum) && isScalar(type)) return converted(datum, type, run.machine);
  if (isNone(datum)) return datum;
  if (datum === VOID) throw new Unreadable('can end without returning a value');
  if (isCompound(datum) && datum.type.kind === 'braces')
    return construct(run, type, datum.items, datum.type.names, true);
  if (isScalar(type)) return toScalar(run, datum, type);
  if (type.kind === 'nullable') return coerce(run, datum, type.item);
  if (type.kind === 'struct') {
    // Rust may leave the arguments of a generic struct to be inferred.
    if (datum.type.kind === 'struct' && datum.type.node === type.node && run.family !== 'cpp')
      return copy(run, datum);
    return byConstructor(run, type, [datum]) ?? mismatch(datum, type);
  }
  if (type.kind === 'optional' && datum.type.kind !== 'optional')
    return { type, items: [coerce(run, datum, type.item)] };
  if (!isCompound(datum) || datum.type.kind !== type.kind) return mismatch(datum, type);
  return isCopied(run, type) && !datum.isPointer ? withItems(run, type, datum.items) : datum;
}

function mismatch(datum: Datum, type: Type): never {
  throw new Unreadable(`converts ${describe(datum)} to ${describe({ type, items: [] } as Datum)}`);
}

/** Converts a struct to a number with the struct's own conversion operator. */
function toScalar(run: Runtime, datum: Datum, type: Scalar): Datum {
  const from = datum.type;
  if (from.kind !== 'struct') return mismatch(datum, type);
  const conversions = from.scope.entries().filter(({ name }) => /^operator\w/.test(name));
  const chosen =
    conversions.length === 1
      ? conversions[0]
      : conversions.find(({ name }) => (name === 'operatorbool') === (type.kind === 'bool'));
  const result = chosen && run.methods(from, chosen.name)([])?.call([], datum);
  return result ? coerce(run, asNumber(result), type) : mismatch(datum, type);
}

function withItems(run: Runtime, type: Exclude<CompoundType, StructType>, items: readonly Datum[]): Compound {
  if (type.kind === 'tuple' && type.items && type.items.length !== items.length)
    throw new Unreadable(`gives ${items.length} values to a tuple of size ${type.items.length}`);
  const itemType = (i: number): Type | undefined =>
    type.kind === 'tuple' ? type.items?.[i] : 'item' in type ? type.item : undefined;
  return { type, items: items.map((item, i) => coerce(run, item, itemType(i))) };
}

/** Returns what a variable holds before anything is assigned. In C++, a number has a value only if it is `zeroed`. */
export function blank(run: Runtime, type: Type | undefined, zeroed: boolean): Datum {
  if (!type) return run.family === 'script' ? UNDEFINED : VOID;
  if (isScalar(type))
    return zeroed || type.modulus || run.family !== 'cpp'
      ? { value: 0, type }
      : { value: 0, type, unset: true };
  run.budget.step();
  if (type.kind === 'nullable' || (!isCopied(run, type) && run.family !== 'go')) return NONE;
  if (type.kind === 'struct') return ownDefault(run, type) ?? withDefaults(run, type, zeroed);
  if (type.kind === 'tuple') return { type, items: (type.items ?? []).map((item) => blank(run, item, true)) };
  return type.kind === 'list' ? filled(run, type, [], zeroed) : { type, items: [] };
}

function ownDefault(run: Runtime, type: StructType): Datum | undefined {
  if (run.family === 'cpp') return byConstructor(run, type, []);
  return run.family === 'rust' ? run.methods(type, 'default')([])?.call([], VOID) : undefined;
}

function filled(run: Runtime, type: ListType, items: readonly Datum[], zeroed: boolean): Compound {
  const list = withItems(run, type, items);
  // Java's `new long[2][2]` makes the rows too.
  const row = type.item?.kind === 'list' && type.item.length !== undefined ? type.item : undefined;
  while (list.items.length < (type.length ?? 0))
    list.items.push(row ? filled(run, row, [], zeroed) : blank(run, type.item, zeroed));
  return list;
}

function firstValue(run: Runtime, { entry, type }: FieldInfo, zeroed: boolean): Datum {
  const isOwn = entry.value !== undefined && entry.scope.node.kind === 'class';
  return isOwn ? coerce(run, run.evaluate(entry.value, entry.scope), type) : blank(run, type, zeroed);
}

function withDefaults(run: Runtime, type: StructType, zeroed: boolean): Compound {
  run.budget.enter(type, []);
  const items = run.types.fields(type).map((field) => firstValue(run, field, zeroed));
  run.budget.leave();
  return { type, items };
}

export const CONSTRUCTOR = 'the constructor';

function byConstructor(
  run: Runtime,
  type: StructType,
  args: Datum[],
  labels?: ArgumentNames,
): Datum | undefined {
  const routine = run.methods(type, CONSTRUCTOR)(args, labels);
  if (!routine) return undefined;
  if (routine.changes.some((i) => isNumber(args[i])))
    throw new Unreadable('passes a number to a constructor that can change it');
  const self = withDefaults(run, type, false);
  routine.call(args, self, labels);
  return self;
}

/** Evaluates `T(args)`, `T{args}` or `new T(args)`. */
export function construct(
  run: Runtime,
  type: Type,
  args: Datum[],
  labels: ArgumentNames,
  inBraces: boolean,
): Datum {
  if (isScalar(type) || type.kind === 'optional' || type.kind === 'nullable') {
    if (args.length > 1) throw new Unreadable(`gives ${args.length} arguments to a type that takes one`);
    return args.length === 0 ? blank(run, type, true) : coerce(run, args[0], type);
  }
  const isCopy =
    args.length === 1 &&
    !labels &&
    (type.kind === 'struct'
      ? args[0].type === type
      : args[0].type.kind === type.kind && type.kind === 'tuple');
  if (isCopy && run.family === 'cpp') return coerce(run, args[0], type);
  // `P({a, b})` is a copy of `P{a, b}`, unless a constructor of P takes the braces as its argument.
  const isCopyOfBraces =
    !inBraces &&
    args.length === 1 &&
    args[0].type.kind === 'braces' &&
    (type.kind === 'tuple' || (type.kind === 'struct' && !takesOneCompound(run, type)));
  if (isCopyOfBraces) return coerce(run, args[0], type);
  if (type.kind === 'struct') return constructStruct(run, type, args, labels, inBraces);
  if (type.kind !== 'list') return args.length === 0 ? blank(run, type, true) : withItems(run, type, args);
  // An std::array may be written with two pairs of braces.
  const [first] = args;
  const isWrapped =
    args.length === 1 &&
    isCompound(first) &&
    first.type.kind === 'braces' &&
    (isScalar(type.item) || (first.items.length === type.length && first.items.every(isCompound)));
  if (isWrapped) return filled(run, type, first.items, true);
  if (
    type.length !== undefined &&
    (args.length > type.length || (type.item?.kind === 'list' && args.some(isNumber)))
  )
    throw new Unreadable('leaves out the inner braces of an array');
  if (inBraces || args.length === 0) return filled(run, type, args, true);
  if (first.type.kind === 'list') return coerce(run, first, type);
  return repeated(run, type, args.at(1) ?? blank(run, type.item, true), first);
}

/** Whether the struct has a constructor of one argument that is not a number. */
function takesOneCompound(run: Runtime, { node, scope }: StructType): boolean {
  return node.members.some((member) => {
    if (member.kind !== 'function' || !member.isConstructor || member.parameters.length === 0) return false;
    const [first, ...rest] = member.parameters;
    const isNumeric = isScalar(ifReadable(() => run.types.declared(first.type, scope)));
    return rest.every(({ value }) => value) && !isNumeric;
  });
}

export function repeated(run: Runtime, type: ListType, item: Datum, count: Datum): Datum {
  const length = Number(asNumber(count).value);
  checkListLength(length);
  return withItems(
    run,
    type,
    Array.from({ length }, () => item),
  );
}

function constructStruct(
  run: Runtime,
  type: StructType,
  args: Datum[],
  labels: ArgumentNames,
  inBraces: boolean,
): Datum {
  if (run.family === 'rust' && args.length === 0) return blank(run, type, true);
  const takesList = (member: Node): boolean =>
    member.kind === 'function' &&
    member.isConstructor === true &&
    member.parameters.some(
      (each) => each.type && lastName(withoutReference(each.type)) === 'initializer_list',
    );
  // Braces prefer a constructor that takes an initializer_list.
  if (
    inBraces &&
    run.family === 'cpp' &&
    args.some((each) => each.type !== type) &&
    type.node.members.some(takesList)
  )
    return byConstructor(run, type, [{ type: LIST, items: args }]) ?? mismatch(args[0], type);
  const setsFields = inBraces && labels !== undefined;
  let made: Datum | undefined;
  if (!setsFields) made = byConstructor(run, type, args, labels);
  else if (run.family === 'csharp') made = byConstructor(run, type, []);
  if (made && !setsFields) return made;
  const fields = run.types.fields(type);
  const hasConstructor = type.node.members.some(
    (member) => member.kind === 'function' && member.isConstructor,
  );
  if (args.length > fields.length + 1 || (hasConstructor && args.length > 0 && !setsFields))
    throw new Unreadable(`has arguments that match no constructor of ${type.name}`);
  const given: Datum[] = [];
  for (const [i, argument] of args.entries()) {
    // Rust's `..rest` fills the fields that are left.
    if (labels?.[i] === '..') itemsOf(coerce(run, argument, type)).forEach((item, j) => (given[j] ??= item));
    else {
      const index = labels?.[i] === undefined ? i : fields.findIndex(({ name }) => name === labels[i]);
      if (index < 0 || index >= fields.length)
        throw new Unreadable(`gives a value to a field that ${type.name} does not have`);
      given[index] = argument;
    }
  }
  const rest = (field: FieldInfo, i: number): Datum =>
    made && isCompound(made) ? made.items[i] : firstValue(run, field, true);
  return {
    type,
    items: fields.map((field, i) => (given[i] ? coerce(run, given[i], field.type) : rest(field, i))),
  };
}

/** Assigns a value. The place keeps its type. A struct is overwritten in place, so references to it see the change. */
export function store(run: Runtime, { cells, index }: Place, datum: Datum): Datum {
  const old = changeable(cells)[index];
  if (run.machine.language.dynamic) return (cells[index] = datum);
  // A literal in Rust or Go has no fixed type until it is combined with a typed value.
  if (isNumber(old)) return (cells[index] = old.type === BIG ? datum : coerce(run, datum, old.type));
  const fresh = coerce(run, datum, isCompound(old) ? old.type : undefined);
  return overwrite(run, cells, index, fresh);
}

function overwrite(run: Runtime, cells: Datum[], index: number, fresh: Datum): Datum {
  const old = cells.at(index);
  if (!old || !isCompound(old) || !isCompound(fresh) || fresh.isPointer || !isCopied(run, old.type))
    return (cells[index] = fresh);
  changeable(old.items);
  fresh.items.forEach((item, i) => overwrite(run, old.items, i, item));
  old.items.length = fresh.items.length;
  return old;
}

const TUPLE_FIELD = /^(?:Item)?(\d+)$/;

/** Returns -1 if there is no such field. */
export function fieldIndex(run: Runtime, type: CompoundType, name: string): number {
  if (type.kind === 'struct') return run.types.fields(type).findIndex((field) => field.name === name);
  if (type.kind !== 'tuple') return -1;
  if (type.names?.includes(name)) return type.names.indexOf(name);
  const digits = TUPLE_FIELD.exec(name)?.[1];
  return digits ? Number(digits) - Number(digits !== name) : ['first', 'second'].indexOf(name);
}
