/** Compiles the user's functions. */
import { asCall, lastName, type Node, type NodeOf } from '../../syntax/programs/tree.ts';
import { construct, copy, fieldIndex, lasting } from './objects.ts';
import { compileArguments } from './calls.ts';
import { compilePattern } from './patterns.ts';
import { canReferTo, pointedAt, pointerTo } from './references.ts';
import { refusal, refuseSpecialization } from './refusals.ts';
import {
  type Code,
  type Context,
  type Frame,
  type ArgumentNames,
  Locals,
  newFrame,
  type Place,
  placeOf,
  type Routine,
  type Runtime,
} from './runtime.ts';
import { isVariable, type Scope } from './scope.ts';
import { type Datum, isCompound, isScalar, itemsOf, type Type, UNDEFINED, VOID } from './values.ts';

/** `scope` is the function's own scope, with the arguments of its template. */
export function compileRoutine(run: Runtime, scope: Scope): Routine {
  const node = scope.node as NodeOf<'function'>;
  if (node.body.kind === 'unreadable') throw node.body.error;
  if (node.typeParameters.length > 0) refuseSpecialization(run.program, node.name, node.nameSpan);
  run.reached.add(node);
  const locals = new Locals();
  const context: Context = { run, scope, locals, machine: run.machine, receiver: node.receiver?.name };
  // In Python, a name that is assigned anywhere in a function is local in all of it.
  if (run.family === 'python')
    for (const entry of scope.entries())
      if (isVariable(entry) && entry.value?.kind !== 'function' && !locals.find(entry.name))
        locals.declare(entry.name);
  const parameters = node.parameters.map((parameter) => compileParameter(parameter, context));
  // C++ sets the fields in the order of their declarations.
  const initializers = (node.initializers ?? [])
    .map((each) => compileInitializer(each, context))
    .toSorted((a, b) => a.index - b.index);
  const body = run.compile(node.body, context);
  const resultType = run.types.inSignature(node.result, scope);
  const sharesResult = node.result?.kind === 'reference';
  if (
    sharesResult &&
    node.result.mutable &&
    (run.family === 'rust' || (run.family === 'go' && isScalar(resultType)))
  )
    throw refusal(
      run.program,
      node.result,
      'is a returned reference, which Range Lens cannot follow. Return a value',
    );
  const shares = parameters.flatMap(({ slot }, i) => (slot === undefined ? [] : [i]));
  const changes = shares.filter((i) => parameters[i].changes);
  const received = (self: Datum): Datum => {
    if (node.receiver?.copied) return copy(run, pointedAt(self));
    return run.family === 'go' && isCompound(self) ? pointerTo(self) : self;
  };

  const routine: Routine = {
    shares,
    changes,
    resultType,
    call(args, self, labels, places) {
      run.budget.enter(routine, args);
      const frame = newFrame(received(self));
      const ordered = labels ? inOrder(node, args, labels) : args;
      for (let i = 0; i < parameters.length; i++) parameters[i].bind(frame, ordered?.[i], places?.[i]);
      for (const { code } of initializers) code(frame);
      const { at } = run;
      run.at = node.body;
      body(frame);
      for (const i of changes) {
        const { cells, index } = frame.places[parameters[i].slot ?? 0];
        args[i] = cells[index];
      }
      const result =
        sharesResult && canReferTo(frame.result, resultType)
          ? frame.result
          : run.coerce(frame.result, resultType);
      run.at = at;
      run.budget.leave();
      return result === VOID && run.family === 'script' ? UNDEFINED : result;
    },
  };
  return routine;
}

interface Parameter {
  readonly bind: (frame: Frame, argument: Datum | undefined, place: Place | undefined) => void;
  /** The slot of a parameter that refers to the caller's variable. */
  readonly slot?: number;
  readonly changes?: boolean;
}

function compileParameter(node: NodeOf<'declare'>, context: Context): Parameter {
  const { run, scope, locals } = context;
  const type = run.types.inSignature(node.type, scope);
  const fallback = node.value && run.compile(node.value, context);
  const changes = node.type?.kind === 'reference' && node.type.mutable;
  const isPointer = changes && run.family === 'go' && !isScalar(type);
  // Nothing can change a value while Rust's `&T` refers to it, so a copy means the same.
  const isShared = changes || (node.type?.kind === 'reference' && run.family === 'cpp');
  const valueOf = (frame: Frame, argument: Datum | undefined): Datum => {
    const given =
      (argument === UNDEFINED ? fallback?.(frame) : undefined) ?? argument ?? fallback?.(frame) ?? VOID;
    // Python computes a default value only once.
    const datum = !argument && run.family === 'python' ? lasting(run, given) : given;
    const fits =
      isShared &&
      (canReferTo(datum, type) || (changes && isCompound(datum) && datum.type.kind === type?.kind));
    const value = fits && datum.type.kind !== 'braces' ? datum : run.coerce(datum, type);
    return isPointer ? pointerTo(value) : value;
  };
  if (node.target.kind !== 'name') {
    const bind = compilePattern(node.target, context, changes);
    return { bind: (frame, argument) => bind(frame, placeOf(valueOf(frame, argument))) };
  }
  const { slot, isReference } = locals.declare(node.target.name, isShared && !isPointer);
  if (!isReference) return { bind: (frame, argument) => (frame.slots[slot] = valueOf(frame, argument)) };
  const bind: Parameter['bind'] = (frame, argument, place) => {
    const isSame = place && (changes || canReferTo(place.cells[place.index], type));
    frame.places[slot] = isSame ? place : placeOf(valueOf(frame, argument));
  };
  return { bind, slot, changes };
}

/** Compiles one `field(value)` of a C++ constructor, or its call of another constructor. */
function compileInitializer(node: Node, context: Context): { index: number; code: Code } {
  const { run, scope } = context;
  const { callee: target, args: items } = asCall(node) ?? {};
  const owner = run.names.ownerOf(scope);
  const type = owner && run.types.struct(owner);
  const name = lastName(target);
  const index = type ? fieldIndex(run, type, name) : -1;
  const callsConstructor = name === type?.name || name === 'this';
  let made: Type | undefined;
  if (type && index >= 0) made = run.types.fields(type)[index].type;
  else if (callsConstructor) made = type;
  if (!made || !items) throw refusal(run.program, node, 'is an initializer that Range Lens cannot read');
  const { values } = compileArguments(items, context);
  const code: Code = (frame) => {
    const value = construct(run, made, values(frame), undefined, node.kind === 'braces');
    if (index >= 0) itemsOf(frame.self)[index] = value;
    else itemsOf(frame.self).splice(0, Infinity, ...itemsOf(value));
    return VOID;
  };
  return { index, code };
}

/** Puts the arguments in the order of the parameters. It returns undefined if they do not match the parameters. */
export function inOrder(
  { parameters }: NodeOf<'function'>,
  args: readonly Datum[],
  labels: ArgumentNames,
): (Datum | undefined)[] | undefined {
  const ordered: (Datum | undefined)[] = [];
  for (const [i, argument] of args.entries()) {
    const position = labels?.[i] ? parameters.findIndex(({ target }) => lastName(target) === labels[i]) : i;
    if (position < 0 || position >= parameters.length) return undefined;
    ordered[position] = argument;
  }
  return parameters.every(({ value }, i) => ordered[i] ?? value) ? ordered : undefined;
}
