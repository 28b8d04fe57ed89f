/** Compiles the user's functions. */
import { lastName, type Node, type NodeOf } from '../parse/tree.ts';
import { construct, copy, fieldIndex } from './objects.ts';
import { compileArguments } from './calls.ts';
import { compilePattern } from './patterns.ts';
import {
  type Code,
  type Context,
  type Frame,
  type Labels,
  Locals,
  newFrame,
  refusal,
  refuseSpecialization,
  type Routine,
  type Runtime,
} from './runtime.ts';
import { isVariable, type Scope } from './scope.ts';
import { type Compound, type Datum, isCompound, itemsOf, VOID } from './values.ts';

/** `scope` is the function's own scope, with the arguments of its template. */
export function compileRoutine(run: Runtime, scope: Scope): Routine {
  const node = scope.node as NodeOf<'function'>;
  if (node.body.kind === 'unreadable') throw node.body.error;
  if (node.typeParameters.length > 0) refuseSpecialization(run, node.name, node.nameSpan);
  run.reached.add(node);
  const locals = new Locals();
  const context: Context = { run, scope, locals, machine: run.machine, receiver: node.receiver?.name };
  // In Python, a name that is assigned anywhere in a function is local in all of it.
  if (run.family === 'python')
    for (const entry of scope.entries())
      if (isVariable(entry) && entry.value?.kind !== 'function' && !locals.find(entry.name))
        locals.declare(entry.name);
  const parameters = node.parameters.map((parameter) => compileParameter(parameter, context));
  const initializers = (node.initializers ?? []).map((each) => compileInitializer(each, context));
  const body = run.compile(node.body, context);
  const resultType = run.types.inSignature(node.result, scope);
  const sharesResult = node.result?.kind === 'reference';
  const changes = parameters.flatMap(({ slot }, i) => (slot === undefined ? [] : [i]));

  const routine: Routine = {
    changes,
    call(args, self, labels) {
      run.budget.enter(routine, args);
      const frame = newFrame(node.receiver?.copied ? copy(run, self) : self);
      const ordered = labels ? inOrder(node, args, labels) : args;
      for (let i = 0; i < parameters.length; i++) parameters[i].bind(frame, ordered?.[i]);
      for (const initializer of initializers) initializer(frame);
      const { at } = run;
      run.at = node.body;
      body(frame);
      for (const i of changes) args[i] = frame.slots[parameters[i].slot ?? 0];
      const result =
        sharesResult && frame.result.type === resultType
          ? frame.result
          : run.coerce(frame.result, resultType);
      run.at = at;
      run.budget.leave();
      return result;
    },
  };
  return routine;
}

interface Parameter {
  readonly bind: (frame: Frame, argument: Datum | undefined) => void;
  /** The slot of a reference parameter that can change the caller's variable. */
  readonly slot?: number;
}

function compileParameter(node: NodeOf<'declare'>, context: Context): Parameter {
  const { run, scope, locals } = context;
  const type = run.types.inSignature(node.type, scope);
  const fallback = node.value && run.compile(node.value, context);
  const isShared = node.type?.kind === 'reference';
  const valueOf = (frame: Frame, argument: Datum | undefined): Datum => {
    const datum = argument ?? fallback?.(frame) ?? VOID;
    const fits =
      isShared &&
      isCompound(datum) &&
      (!type ||
        datum.type === type ||
        (type.kind !== 'struct' && datum.type.kind === type.kind && node.type.mutable));
    return fits ? datum : run.coerce(datum, type);
  };
  if (node.target.kind !== 'name') {
    const bind = compilePattern(node.target, context);
    return { bind: (frame, argument) => bind(frame, { cells: [valueOf(frame, argument)], index: 0 }) };
  }
  const { slot } = locals.declare(node.target.name);
  return {
    bind: (frame, argument) => (frame.slots[slot] = valueOf(frame, argument)),
    slot: isShared && node.type.mutable ? slot : undefined,
  };
}

/** Compiles one `field(value)` of a C++ constructor, or its call of another constructor. */
function compileInitializer(node: Node, context: Context): Code {
  const { run, scope } = context;
  const [target, items] =
    node.kind === 'call' ? [node.callee, node.args] : node.kind === 'braces' ? [node.type, node.items] : [];
  const owner = run.names.ownerOf(scope);
  const type = owner && run.types.struct(owner);
  const name = lastName(target);
  const index = type ? fieldIndex(run, type, name) : -1;
  const made =
    index >= 0 && type
      ? run.types.fields(type)[index].type
      : name === type?.name || name === 'this'
        ? type
        : undefined;
  if (!made || !items) throw refusal(run.program, node, 'is an initializer that Range Lens cannot read');
  const { values } = compileArguments(items, context);
  return (frame) => {
    const value = construct(run, made, values(frame), undefined, node.kind === 'braces');
    if (index >= 0) itemsOf(frame.self)[index] = value;
    else (frame.self as Compound).items = itemsOf(value);
    return VOID;
  };
}

/** Puts the arguments in the order of the parameters. It returns undefined if they do not match the parameters. */
export function inOrder(
  { parameters }: NodeOf<'function'>,
  args: readonly Datum[],
  labels: Labels,
): (Datum | undefined)[] | undefined {
  const ordered: (Datum | undefined)[] = [];
  for (const [i, argument] of args.entries()) {
    const position = labels?.[i] ? parameters.findIndex(({ target }) => lastName(target) === labels[i]) : i;
    if (position < 0 || position >= parameters.length) return undefined;
    ordered[position] = argument;
  }
  return parameters.every(({ value }, i) => ordered[i] ?? value) ? ordered : undefined;
}
