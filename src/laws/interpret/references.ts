/** Decides whether a new variable refers to an existing one or gets a copy of it. */
import { descendants, lastName, type Node, type NodeOf } from '../../syntax/programs/tree.ts';
import { refusal } from './refusals.ts';
import { type Code, type Context, type Frame, type Place, placeOf } from './runtime.ts';
import { type Datum, isCompound, isNumber, isScalar, type Type, Unreadable } from './values.ts';
import { compilePlace, isBorrowed, type PlaceCode } from './variables.ts';

/** It returns undefined if the value is a temporary one. */
export type MaybePlace = (frame: Frame) => Place | undefined;

const UNKNOWN_TARGET = 'is a reference that Range Lens cannot follow. Use the variable itself instead';

/** Whether a reference of this type refers to the value itself, and not to a converted copy. */
export const canReferTo = ({ type: own }: Datum, type: Type | undefined): boolean =>
  !type ||
  own === type ||
  (own.kind === type.kind && !isScalar(type) && type.kind !== 'struct' && isAlike(own, type));

function isAlike(own: Datum['type'], type: Type): boolean {
  const partsOf = (whole: Datum['type']): readonly (Type | undefined)[] =>
    'item' in whole ? [whole.item] : ('items' in whole && whole.items) || [];
  const wanted = partsOf(type);
  return partsOf(own).every((part, i) => !part || canReferTo({ type: part } as Datum, wanted[i]));
}

/** Returns the place that `value` borrows, as Rust's `&mut x` does, or as a variable does that is itself a `&mut`. */
export function borrowedPlace(value: Node, context: Context): PlaceCode | undefined {
  if (context.run.family === 'go') return undefined;
  const borrows = value.kind === 'reference' ? value.mutable : isBorrowed(value, context);
  return borrows ? compilePlace(value, context) : undefined;
}

/** Compiles a value that is used at once and is not stored, such as an argument. It may be a `&mut x`. */
export const compileLent = (node: Node, context: Context): Code =>
  context.run.compile(
    node.kind === 'reference' && context.run.family !== 'cpp' ? node.target : node,
    context,
  );

/** Compiles a `&x` or a `&mut x` that may be stored. Only Go's pointer to a struct or an array can be followed. */
export function compileReference(node: NodeOf<'reference'>, context: Context): Code {
  const { program, family } = context.run;
  if (family === 'cpp') throw refusal(program, node, 'creates a pointer, which Range Lens cannot read');
  if (family !== 'go' && node.mutable) throw refusal(program, node, UNKNOWN_TARGET);
  const target = context.run.compile(node.target, context);
  return family === 'go' ? (frame) => pointerTo(target(frame)) : target;
}

export function pointerTo(datum: Datum): Datum {
  if (!isCompound(datum)) throw new Unreadable('stores a pointer to a number');
  if (datum.type.kind === 'list' && datum.type.length === undefined)
    throw new Unreadable('uses a pointer to a slice');
  return { type: datum.type, items: datum.items, isPointer: true };
}

export const pointedAt = (datum: Datum): Datum =>
  isCompound(datum) && datum.isPointer ? { type: datum.type, items: datum.items } : datum;

/** Returns the expressions that can become the value of `node`, or a part of that value. */
function outcomes(node: Node | undefined): Node[] {
  if (node?.kind === 'if') return [node.yes, node.no].flatMap(outcomes);
  if (node?.kind === 'block') return node.tail ? outcomes(node.items.at(-1)) : [];
  if (node?.kind === 'list' || node?.kind === 'braces') return node.items.flatMap(outcomes);
  if (node?.kind === 'call' && lastName(node.callee) === 'Some') return node.args.flatMap(outcomes);
  return node?.kind === 'named' ? outcomes(node.value) : node ? [node] : [];
}

/** Throws an InputError if storing this value would make a copy where the language stores a reference. */
export function refuseStoredReference(value: Node, context: Context): void {
  const isIterator =
    value.kind === 'call'
      ? /^(?:zip|enumerate)$/.test(lastName(value.callee))
      : value.kind === 'comprehension' && !value.isList;
  if (isIterator && context.run.family === 'python')
    throw refusal(
      context.run.program,
      value,
      'is a stored iterator, which Range Lens cannot read. Make it a list',
    );
  const isTie = value.kind === 'call' && lastName(value.callee) === 'tie';
  const found = isTie ? value : outcomes(value).find((each) => isBorrowed(each, context));
  if (found) throw refusal(context.run.program, found, UNKNOWN_TARGET);
}

/** Compiles the place of an expression that may be a temporary value. It may be evaluated again for its value. */
export function compileMaybePlace(value: Node, context: Context): MaybePlace | undefined {
  const target = descendants(value).some(({ kind }) => kind === 'assign')
    ? undefined
    : compilePlace(value, context);
  if (!target) return undefined;
  return (frame) => {
    try {
      return target(frame);
    } catch (error) {
      if (error instanceof Unreadable) return undefined;
      throw error;
    }
  };
}

/** Whether a C++ expression can give a reference to a number, although its place is not known. */
function hidesPlace(node: Node, { run }: Context): boolean {
  if (node.kind !== 'call') return node.kind === 'index' || (node.kind === 'assign' && !node.givesOld);
  const name = lastName(node.callee);
  return (
    /^(?:min|max|value)$/.test(name) ||
    run.names.scopes.some(
      ({ node: each }) => each.kind === 'function' && each.name === name && each.result?.kind === 'reference',
    )
  );
}

/** Returns the place that a declared variable refers to, or undefined if the variable is not a reference. */
export function referredPlace(
  { type: written, value }: NodeOf<'declare'>,
  type: Type | undefined,
  context: Context,
): PlaceCode | undefined {
  const { run } = context;
  if (!value) return undefined;
  if (written?.kind !== 'reference' || run.family === 'rust') return borrowedPlace(value, context);
  if (run.family === 'go') return type ? undefined : compilePlace(value, context);
  refuseStoredReference(value, context);
  const certain = written.mutable && compilePlace(value, context);
  if (certain) return certain;
  // C++'s `const T&` and `auto&&` refer to a variable of the same type, and to a temporary copy of anything else.
  const [target, code] = [compileMaybePlace(value, context), run.compile(value, context)];
  const isHidden = written.mutable || outcomes(value).some((each) => hidesPlace(each, context));
  return (frame) => {
    const place = target?.(frame);
    const datum = place ? place.cells[place.index] : code(frame);
    if (!canReferTo(datum, type)) return placeOf(run.coerce(datum, type));
    if (!place && isHidden && isNumber(datum)) throw refusal(run.program, value, UNKNOWN_TARGET);
    return place ?? placeOf(datum);
  };
}
