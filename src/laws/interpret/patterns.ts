/** Compiles the left side of a declaration or an assignment. */
import { BIG } from '../../syntax/languages/scalar-types.ts';
import { lastName, nameAt, type Node, type NodeOf } from '../../syntax/programs/tree.ts';
import { copy, fieldIndex, store } from './objects.ts';
import { binaryOperator, isTrue, overloaded } from './operators.ts';
import { canReferTo } from './references.ts';
import { refusal } from './refusals.ts';
import { type Context, type Frame, type Local, type Place, placeOf } from './runtime.ts';
import type { ScopeEntry } from './scope.ts';
import { type Datum, describe, isCompound, itemsOf, type Type, Unreadable } from './values.ts';
import { placeOrRefusal } from './variables.ts';

/** Gives the pattern's variables their values, and returns whether the value matches the pattern. */
export type Binder = (frame: Frame, place: Place) => boolean;

function itemsFor(count: number, datum: Datum): Datum[] {
  const items = itemsOf(datum);
  if (items.length !== count) throw new Unreadable(`unpacks ${items.length} values into ${count} variables`);
  return items;
}

/** In a Rust pattern, the name of a constant or of an enum's variant is compared with the value. */
function isRustConstant(node: NodeOf<'name'>, { run, scope }: Context): boolean {
  if (run.family !== 'rust') return false;
  const isConstant = ({ node: declaration }: ScopeEntry): boolean =>
    declaration.kind === 'declare' && declaration.isStatic === true;
  return (
    /^(?:None|true|false)$/.test(node.name) ||
    (/^[A-Z]/.test(node.name) && run.names.entries(node, scope).some(isConstant))
  );
}

/** Python has one variable for each name in a function. Go's `a, b := …` assigns to an `a` of the same block. */
function reusedVariable(name: string, { run, locals }: Context): Local | undefined {
  if (run.family === 'python') return locals.find(name);
  const local = run.family === 'go' ? locals.findInThisBlock(name) : undefined;
  return local?.isReference ? undefined : local;
}

/** In Go, `x := 1` declares an int. A constant keeps its exact value. */
function defaultInteger(node: Node, { run, scope }: Context): Type | undefined {
  if (run.family !== 'go' || run.override?.to === BIG) return undefined;
  const isConstant = run.names
    .entries(node, scope)
    .some((each) => each.node.kind === 'declare' && each.node.constant);
  return isConstant ? undefined : run.types.find(nameAt(node, 'int'), scope);
}

/** Declares the variables of a pattern. With `byReference` they refer to the parts of the value. */
export function compilePattern(node: Node, context: Context, byReference = false): Binder {
  const { run, locals } = context;
  const inner = (part: Node): Binder => compilePattern(part, context, byReference);
  if (node.kind === 'declare') {
    const type = run.types.declared(node.type, context.scope);
    const bind = compilePattern(node.target, context, node.type?.kind === 'reference');
    return (frame, place) => {
      const datum = place.cells[place.index];
      return bind(frame, canReferTo(datum, type) ? place : placeOf(run.coerce(datum, type)));
    };
  }
  if (node.kind === 'name' && !isRustConstant(node, context)) {
    const { slot } =
      (!byReference && reusedVariable(node.name, context)) || locals.declare(node.name, byReference);
    const int = defaultInteger(node, context);
    return (frame, place) => {
      const datum = place.cells[place.index];
      if (byReference) frame.places[slot] = place;
      else frame.slots[slot] = run.coerce(datum, datum.type === BIG ? int : undefined);
      return true;
    };
  }
  if (node.kind === 'list' || node.kind === 'call') {
    const parts = (node.kind === 'list' ? node.items : node.args).map(inner);
    const isSome = node.kind === 'call' && lastName(node.callee) === 'Some';
    return (frame, { cells, index }) => {
      if (isSome && itemsOf(cells[index]).length === 0) return false;
      const items = itemsFor(parts.length, cells[index]);
      return parts.every((part, i) => part(frame, { cells: items, index: i }));
    };
  }
  if (node.kind === 'braces') {
    const parts = node.items.map((item) => {
      if (item.kind !== 'named') throw refusal(run.program, item, 'is a pattern that Range Lens cannot read');
      return { name: item.name, bind: inner(item.value) };
    });
    return (frame, { cells, index }) =>
      parts.every(({ name, bind }) => {
        const object = cells[index];
        const field = isCompound(object) ? fieldIndex(run, object.type, name) : -1;
        if (field < 0)
          throw new Unreadable(`reads the field ${name} of ${describe(object)}, which has no such field`);
        return bind(frame, { cells: itemsOf(object), index: field });
      });
  }
  if (run.family !== 'rust') throw refusal(run.program, node, 'is a pattern that Range Lens cannot read');
  const [expected, equals] = [run.compile(node, context), binaryOperator(run, '==')];
  return (frame, { cells, index }) => isTrue(run, equals(cells[index], expected(frame)));
}

/** Finds where a value will be stored, and returns the function that stores it there. */
type PatternTarget = (frame: Frame) => (datum: Datum) => Datum;

/** Compiles the left side of an assignment: `a`, `a.b`, `a, b` or `tie(a, b)`. */
export function compileTarget(node: Node, context: Context): PatternTarget {
  const { run } = context;
  const isTie = node.kind === 'call' && lastName(node.callee) === 'tie';
  if (node.kind === 'list' || isTie) {
    const parts = (node.kind === 'list' ? node.items : node.args).map((part) => compileTarget(part, context));
    return (frame) => {
      // Python and JavaScript find each place only after they have stored the previous value.
      const found = run.machine.language.dynamic ? undefined : parts.map((part) => part(frame));
      return (datum) => {
        const items = itemsFor(parts.length, datum).map((item) => copy(run, item));
        parts.forEach((part, i) => (found?.[i] ?? part(frame))(items[i]));
        return datum;
      };
    };
  }
  if (/^(?:_|ignore)$/.test(lastName(node)) && !context.locals.find(lastName(node)))
    return () => (datum) => datum;
  const [target, own] = [placeOrRefusal(node, context), overloaded(run, '=')];
  return (frame) => {
    const place = target(frame);
    return (datum) => {
      const old = place.cells[place.index];
      if (run.family !== 'cpp' || old.type.kind !== 'struct') return store(run, place, datum);
      const value = datum.type.kind === 'braces' ? run.coerce(datum, old.type) : datum;
      return own([old, value]) ?? store(run, place, value);
    };
  };
}
