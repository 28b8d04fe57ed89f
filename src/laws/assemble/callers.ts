/** Calls a function of the policy, however it takes its values and returns its result. */
import { ifReadable, InputError, quote } from '../../syntax/input-error.ts';
import type { FunctionPart, Part } from '../find/candidate.ts';
import { type FunctionNode, lastName, type Node, withoutReference } from '../../syntax/programs/tree.ts';
import type { Interpreter } from '../interpret/interpreter.ts';
import { blank, construct } from '../interpret/objects.ts';
import { type Datum, holderOf, type Type, Unreadable, VOID } from '../interpret/values.ts';

/** One value that a function takes: a parameter, or the object of a method. */
export interface Input {
  readonly name: string;
  readonly type: Type | undefined;
  readonly node: FunctionNode;
}

export interface Caller {
  readonly inputs: readonly Input[];
  readonly result: Type | undefined;
  /** It may change the arguments. */
  call(args: Datum[]): Datum;
}

/**
 * With `onObject`, the object of a method is the first input. If a function returns nothing, its result is the input
 * that it changes. `void merge(a, b)` and `void merge(S& result, a, b)` write their result into a new value instead.
 */
export function callerOf(
  run: Interpreter,
  { definition, name }: FunctionPart,
  onObject = false,
  isOperation = false,
): Caller {
  const { node } = definition;
  const scope = definition.scope.inner(node);
  if (node.body.kind === 'unreadable') throw node.body.error;
  const typeOf = (written: Node | undefined): Type | undefined => {
    const type = ifReadable(() => ({ type: run.types.inSignature(written, scope) }));
    if (type || !written) return type?.type;
    const words = quote(run.program.source.text, withoutReference(written));
    throw new InputError(
      `${name} works on ${words}, which is not a type that Range Lens knows. Define it and the types that it uses in this file, as plain structs or classes.`,
      written,
    );
  };
  const parameters = node.parameters.map(({ target, type }) => ({
    name: lastName(target),
    type: typeOf(type),
    node,
  }));
  const owner = run.names.ownerOf(scope);
  const ownType = owner && run.types.struct(owner);
  const object = { name: node.receiver?.name ?? '', type: ownType, node };
  const routine = run.routine(scope);
  const holder = owner ? holderOf(owner) : VOID;
  const isVoid =
    lastName(node.result) === 'void' ||
    (node.result === undefined && node.name !== '' && /^(?:rust|go)$/.test(run.family));

  const writesObject =
    !onObject &&
    isVoid &&
    routine.changes.length === 0 &&
    node.receiver !== undefined &&
    ownType !== undefined &&
    parameters.every(({ type }) => type === ownType);
  const hasOutput = isOperation && parameters.length === 3 && isVoid && routine.changes[0] === 0;
  const inputs = onObject ? [object, ...parameters] : parameters.slice(Number(hasOutput));
  const call = (args: Datum[]): Datum => {
    let [self, passed] = [holder, args];
    if (onObject) [self, passed] = [args[0], args.slice(1)];
    else if (writesObject) self = construct(run, ownType, [], undefined, false);
    else if (hasOutput) passed = [blank(run, parameters[0].type, true), ...args];
    const result = routine.call(passed, self);
    run.at = node.nameSpan;
    if (result !== VOID) return result;
    if (onObject || writesObject) return self;
    if (routine.changes.length === 0) throw new Unreadable('can end without returning a value');
    if (routine.changes.length > 1 && !hasOutput)
      throw new Unreadable('returns nothing, and may change more than one of its parameters');
    return passed[routine.changes[0]];
  };
  return { inputs, result: isVoid ? undefined : typeOf(node.result), call };
}

/** Returns a function that gives an identity, whether the source has it as a function or as a constant. */
export function thunkOf(run: Interpreter, part: Part): () => Datum {
  if (part.definition) {
    const caller = callerOf(run, part);
    return () => caller.call([]);
  }
  const value = part.value();
  return () => {
    run.at = part.span;
    return value;
  };
}
