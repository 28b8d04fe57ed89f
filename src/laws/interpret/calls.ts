/** Compiles calls: of the user's functions and methods, of constructors, and of the standard library. */
import { ifReadable, InputError } from '../../syntax/input-error.ts';
import {
  childrenOf,
  descendants,
  lastName,
  type Node,
  type NodeOf,
  pathOf,
} from '../../syntax/programs/tree.ts';
import { libraryFunction, libraryMethod } from './library.ts';
import { blank, construct, copy, fieldIndex } from './objects.ts';
import { compileLent, compileMaybePlace } from './references.ts';
import { memoized } from './memoized.ts';
import { refusal } from './refusals.ts';
import {
  always,
  type Code,
  type Context,
  type Frame,
  type ArgumentNames,
  noteModulus,
  type Overloads,
  type Place,
  type Routine,
} from './runtime.ts';
import {
  type Datum,
  describe,
  holderOf,
  isHolder,
  isNumber,
  isScalar,
  itemsOf,
  Unreadable,
} from './values.ts';
import { isBorrowed, isValue, libraryConstant } from './variables.ts';
import { specialCall } from './special-calls.ts';

type Call = NodeOf<'call'>;

const NAMESPACES =
  /^(?:(?:std|core)(?:\.(?:cmp|mem|ranges))?|cmp|mem|ranges|(?:System\.)?Math|math|np|numpy|operator)$/;

export interface Arguments {
  readonly labels: ArgumentNames;
  readonly values: (frame: Frame) => Datum[];
}

/** `areLent` is set for the arguments of a function, which may be references. The items of a value may not. */
export function compileArguments(nodes: readonly Node[], context: Context, areLent = false): Arguments {
  const { run } = context;
  const isRest = (node: Node): boolean => node.kind === 'spread' && run.family === 'rust';
  const labels = nodes.map((node) => (node.kind === 'named' ? node.name : isRest(node) ? '..' : undefined));
  const mayChange = ({ kind }: Node): boolean =>
    kind === 'assign' || (kind === 'call' && run.family === 'rust');
  const copiesInOrder = run.family === 'rust' || (run.family === 'cpp' && !areLent);
  const lastChange = copiesInOrder ? nodes.findLastIndex((node) => descendants(node).some(mayChange)) : 0;
  const codes = nodes.map((node, i): Code => {
    const value = node.kind === 'named' || node.kind === 'spread' ? node.value : node;
    const code = areLent ? compileLent(value, context) : run.compile(value, context);
    // Each value is copied before the next one is evaluated, which may change the variable.
    const isEarly = i < lastChange && value.kind !== 'reference' && !isBorrowed(value, context);
    return isEarly ? (frame) => copy(run, code(frame)) : code;
  });
  const spreads = nodes.map((node) => node.kind === 'spread' && !isRest(node));
  const values = spreads.includes(true)
    ? (frame: Frame): Datum[] =>
        codes.flatMap((code, i) => (spreads[i] ? itemsOf(code(frame)) : [code(frame)]))
    : (frame: Frame): Datum[] => codes.map((code) => code(frame));
  return { labels: labels.some(Boolean) ? labels : undefined, values };
}

const cannotEvaluate = (node: Node, { run }: Context): InputError =>
  refusal(
    run.program,
    node,
    'is a call that Range Lens cannot evaluate. Check the arguments, and define the function in this file',
  );

export function compileCall(node: Call, context: Context): Code {
  const { callee } = node;
  if (callee.kind === 'member' && isValue(callee.object, context)) return methodCall(node, callee, context);
  if (callee.kind === 'name' && context.locals.find(callee.name)) throw cannotEvaluate(node, context);
  const code =
    userCall(node, context) ??
    specialCall(node, context) ??
    construction(node, context) ??
    libraryCall(node, context);
  if (!code) throw cannotEvaluate(node, context);
  return code;
}

/** Returns a function that calls a routine, whose reference parameters then refer to the caller's variables. */
function invoker(
  node: Call,
  { labels }: Arguments,
  context: Context,
): (routine: Routine, frame: Frame, args: Datum[], self: Datum) => Datum {
  const passesReferences = /^(?:cpp|rust|go|csharp)$/.test(context.run.family);
  const places = node.args.map((argument) =>
    passesReferences ? compileMaybePlace(argument, context) : undefined,
  );
  return (routine, frame, args, self) => {
    const shared: (Place | undefined)[] = [];
    // A struct or a list needs no place, because it is changed in place.
    for (const i of routine.shares) {
      if (i >= args.length || !isNumber(args[i])) continue;
      shared[i] = places[i]?.(frame);
      if (!shared[i] && routine.changes.includes(i))
        throw new Unreadable('lets a function change something that is not a local variable');
    }
    return routine.call(args, self, labels, shared);
  };
}

function userCall(node: Call, context: Context): Code | undefined {
  const { run, scope } = context;
  const { callee } = node;
  const definitions = run.names.definitions(callee, scope);
  if (definitions.length === 0) return undefined;
  const nodes = 'typeArgs' in callee ? callee.typeArgs : undefined;
  const overloads = run.overloads(definitions, nodes && { nodes, scope });
  const args = compileArguments(node.args, context, true);
  const invoke = invoker(node, args, context);
  // In C++, the user's functions overload the standard ones of the same name, and do not hide them.
  const standard =
    run.family === 'cpp' ? libraryFunction(run, lastName(callee), node.args.length) : undefined;
  const home = run.names.ownerOf(definitions[0].scope);
  const holder =
    home && (callee.kind === 'member' || home !== run.names.ownerOf(scope)) ? holderOf(home) : undefined;
  return (frame) => {
    const values = args.values(frame);
    const routine = overloads(values, args.labels);
    if (routine) return invoke(routine, frame, values, holder ?? frame.self);
    if (!standard) throw cannotEvaluate(node, context);
    return standard(values);
  };
}

function methodCall(node: Call, { object, name }: NodeOf<'member'>, context: Context): Code {
  const { run } = context;
  const receiver = compileLent(object, context);
  const args = compileArguments(node.args, context, true);
  const invoke = invoker(node, args, context);
  const standard = libraryMethod(run, name, node.args.length + 1);
  if (name === 'rem_euclid' && node.args.length === 1) noteModulus(run, run.compile(node.args[0], context));
  if (!standard && !run.names.scopes.some((scope) => scope.own(name).length > 0))
    throw cannotEvaluate(node, context);
  const ofHolders = new Map<unknown, Overloads>();
  return (frame) => {
    const [self, values] = [receiver(frame), args.values(frame)];
    const overloads = isHolder(self)
      ? memoized(ofHolders, self.scope, () =>
          run.overloads(run.names.definitionsOf(run.names.members(self.scope, name))),
        )
      : self.type.kind === 'struct'
        ? run.methods(self.type, name)
        : undefined;
    const routine = overloads?.(values, args.labels);
    if (routine) return invoke(routine, frame, values, self);
    // A Java record has a method for each field.
    const field =
      self.type.kind === 'struct' && self.type.node.form === 'record' ? fieldIndex(run, self.type, name) : -1;
    if (field >= 0 && values.length === 0) return itemsOf(self)[field];
    if (!standard || (overloads && !/^(?:clone|min|max|into)$/.test(name)))
      throw new Unreadable(
        `calls the method ${name} of ${describe(self)}, and no known method matches this call`,
      );
    return standard([self, ...values]);
  };
}

function construction(node: Call, context: Context): Code | undefined {
  const { run, scope } = context;
  const { callee } = node;
  const isCast = /^(?:static_cast|default)$/.test(lastName(callee)) && callee.kind === 'name';
  const isMaker = callee.kind === 'member' && /^(?:new|from|raw|default|valueOf)$/.test(callee.name);
  const written = isCast ? (callee.typeArgs ?? node.args).at(0) : isMaker ? callee.object : callee;
  const type = written && run.types.find(written, scope);
  if (!type) return undefined;
  if (lastName(callee) === 'default') return () => blank(run, type, true);
  if (isMaker && type.kind === 'struct') return undefined;
  const args = compileArguments(node.args, context);
  return (frame) => construct(run, type, args.values(frame), args.labels, false);
}

function libraryCall(node: Call, context: Context): Code | undefined {
  const { run, scope } = context;
  const { callee } = node;
  const entries = run.names.entries(callee, scope);
  if (entries.length > 0) {
    // It may be another name for a function of the library, as after `from math import gcd as g`.
    const [{ node: declaration, value, scope: home }] = entries;
    const meaning = declaration.kind === 'alias' ? declaration.type : value;
    const isOther =
      entries.length === 1 && meaning && pathOf(meaning) && run.names.entries(meaning, home).length === 0;
    return isOther ? libraryCall({ ...node, callee: meaning }, context) : undefined;
  }
  const hidden = callee.kind === 'name' ? unparsedDefinition(callee.name, context) : undefined;
  if (hidden) throw hidden;
  // `plus<int>()` creates a function object, which is then called.
  const named =
    callee.kind === 'call' && callee.args.length === 0
      ? callee.callee
      : callee.kind === 'braces'
        ? callee.type
        : callee;
  if (named?.kind !== 'name' && named?.kind !== 'member') return undefined;
  const owner = named.kind === 'member' ? ifReadable(() => run.types.find(named.object, scope)) : undefined;
  if (named.kind === 'member' && !isScalar(owner) && !NAMESPACES.test(pathOf(named.object) ?? ''))
    return undefined;
  const constant = node.args.length === 0 ? libraryConstant(named, context) : undefined;
  if (constant) return always(constant);
  const arity = node.args.some(({ kind }) => kind === 'spread') ? 2 : node.args.length;
  const isFloatPower = pathOf(named) === 'math.pow';
  const standard =
    libraryFunction(run, isFloatPower ? 'Pow' : named.name, arity) ??
    (owner && libraryMethod(run, named.name, arity));
  if (!standard || node.args.some(({ kind }) => kind === 'named')) return undefined;
  const args = compileArguments(node.args, context);
  const type = named.typeArgs?.length === 1 ? run.types.resolve(named.typeArgs[0], scope) : undefined;
  const typed = (datum: Datum): Datum =>
    datum.type.kind === 'braces' && arity === 1 ? datum : run.coerce(datum, type);
  if (/^(?:floorMod|rem_euclid)$/.test(named.name)) noteModulus(run, run.compile(node.args[1], context));
  return type ? (frame) => standard(args.values(frame).map(typed)) : (frame) => standard(args.values(frame));
}

/** Returns the parse error of the user's function of this name, so that a library function is not used in its place. */
function unparsedDefinition(name: string, { run, scope }: Context): InputError | undefined {
  const members = scope.chain().flatMap(({ node }) => (node.kind === 'function' ? [] : childrenOf(node)));
  const found = members.find((node) => {
    const head =
      node.kind === 'unreadable' && node.inside.length > 0
        ? run.program.source.code.slice(node.start, node.inside[0].start)
        : '';
    return head.split(/\W/).includes(name);
  });
  return found?.kind === 'unreadable' ? found.error : undefined;
}
