/** Compiles the user's functions, and chooses among overloads. */
import { I32, I64 } from '../../languages/scalar-types.ts';
import { lastName, type Node, type NodeOf, withoutReference } from '../parse/tree.ts';
import { CONSTRUCTOR, construct, copy, fieldIndex } from './objects.ts';
import { compileArguments } from './calls.ts';
import { compilePattern } from './patterns.ts';
import {
  type Code,
  type Context,
  type Definition,
  type Frame,
  ifReadable,
  isSpecialized,
  type Labels,
  Locals,
  newFrame,
  type Overloads,
  refusal,
  type Routine,
  type Runtime,
} from './runtime.ts';
import { type Argument, isVariable, type Scope } from './scope.ts';
import {
  type Compound,
  type Datum,
  isCompound,
  isNumber,
  isScalar,
  itemsOf,
  type Type,
  typeOf,
  Unreadable,
  VOID,
} from './values.ts';

/** `scope` is the function's own scope, with the arguments of its template. */
export function compileRoutine(run: Runtime, scope: Scope): Routine {
  const node = scope.node as NodeOf<'function'>;
  if (node.body.kind === 'unreadable') throw node.body.error;
  if (node.typeParameters.length > 0 && isSpecialized(run, node.name))
    throw refusal(
      run.program,
      node.nameSpan,
      'is a template with a specialization, which Range Lens cannot read',
    );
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
function inOrder(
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

/** Returns the type arguments of a call: those that are written, and those that are deduced from its arguments. */
function typeArgumentsOf(
  { node }: Definition,
  args: readonly (Datum | undefined)[],
  written: readonly Argument[],
): Argument[] {
  return node.typeParameters.map(({ name }, position) => {
    const shown = node.parameters.flatMap(({ type }, i) => {
      const [pattern, argument] = [type && withoutReference(type), args[i]];
      if (!pattern || !argument) return [];
      if (lastName(pattern) === name)
        return [{ deduced: argument.type.kind === 'braces' ? undefined : typeOf(argument) }];
      const inner =
        'typeArgs' in pattern ? (pattern.typeArgs ?? []).findIndex((each) => lastName(each) === name) : -1;
      const given =
        argument.type.kind === 'struct' ? [...argument.type.scope.typeArguments.values()][inner] : undefined;
      return given ? [given] : [];
    });
    // A literal of Rust or Go takes the type of the other argument.
    const typed = shown.find(
      (each) =>
        'node' in each ||
        (each.deduced as Type | undefined)?.kind !== 'integer' ||
        (each.deduced as { width?: unknown }).width,
    );
    return written[position] ?? typed ?? shown.at(0) ?? { deduced: undefined };
  });
}

/** Scores how well an argument fits a parameter. The score is negative infinity if it cannot be passed. */
function fit(run: Runtime, argument: Datum, type: Type | undefined, converts: boolean): number {
  const from = argument.type;
  if (!type || from === type) return 4;
  if (isNumber(argument) && isScalar(type)) {
    if (argument.type.modulus) return -Infinity;
    if (type.modulus) return 0.5;
    const widens =
      argument.type.kind === type.kind && (type.width?.bits ?? 0) >= (argument.type.width?.bits ?? 0);
    return type === I32 && widens
      ? 3.5
      : type === I64 && widens
        ? 3
        : widens
          ? 2.5
          : argument.type.kind === type.kind
            ? 2
            : 1;
  }
  if (from.kind === 'none' || from.kind === 'braces') return isScalar(type) ? 0 : 1;
  if (
    from.kind === type.kind &&
    (type.kind !== 'struct' || (from.kind === 'struct' && from.node === type.node))
  )
    return 3;
  if (type.kind === 'optional' || type.kind === 'nullable') return 0;
  const isBuilt = converts && type.kind === 'struct' && run.methods(type, CONSTRUCTOR)([argument]);
  return isBuilt ? 0 : -Infinity;
}

/** The cache key of an argument. Arguments with the same keys choose the same overload. */
const keyOf = ({ type }: Datum): unknown =>
  type.kind === 'tuple' ||
  type.kind === 'list' ||
  type.kind === 'braces' ||
  type.kind === 'optional' ||
  type.kind === 'holder'
    ? type.kind
    : type;

function areKeysOf(keys: readonly unknown[], args: readonly Datum[]): boolean {
  if (keys.length !== args.length) return false;
  for (let i = 0; i < keys.length; i++)
    if (keys[i] !== args[i].type && keys[i] !== keyOf(args[i])) return false;
  return true;
}

export function overloadsOf(
  run: Runtime,
  definitions: readonly Definition[],
  written: readonly Argument[],
  routineOf: (scope: Scope) => Routine,
): Overloads {
  const choose: Overloads = (args, labels) => {
    const ranked = definitions.flatMap((definition) => {
      const { node } = definition;
      const ordered = inOrder(node, args, labels);
      if (!ordered && node.body.kind === 'unreadable') throw node.body.error;
      if (!ordered) return [];
      const scope = run.names.instance(
        definition.scope.inner(node),
        typeArgumentsOf(definition, ordered, written),
      );
      const scoreOf = (): number =>
        ordered.reduce(
          (sum, argument, i) =>
            sum +
            (argument
              ? fit(
                  run,
                  argument,
                  run.types.inSignature(node.parameters[i].type, scope),
                  !node.isConstructor || args.length > 1,
                )
              : 0),
          0,
        );
      const score =
        definitions.length === 1 && !node.name.startsWith('operator')
          ? scoreOf()
          : (ifReadable(scoreOf) ?? -Infinity);
      return score >= 0 ? [{ scope, score: score - (node.typeParameters.length > 0 ? 0.1 : 0) }] : [];
    });
    const [best, second] = ranked.toSorted((a, b) => b.score - a.score);
    if (second?.score === best?.score && best && run.machine.language.dynamic)
      throw new Unreadable('calls a function that is defined twice');
    return best && routineOf(best.scope);
  };
  const known: { keys: unknown[]; labels: Labels; routine: Routine | undefined }[] = [];
  return (args, labels) => {
    for (const each of known) if (each.labels === labels && areKeysOf(each.keys, args)) return each.routine;
    const routine = choose(args, labels);
    if (known.length < 32) known.push({ keys: args.map(keyOf), labels, routine });
    return routine;
  };
}
