/** Gives `test ? x : y` the common type of both branches, without running the branch that is not chosen. */
import { commonType } from '../../syntax/expressions/conversion.ts';
import { F64 } from '../../syntax/languages/scalar-types.ts';
import { lastName, type Node, type NodeOf, pathOf } from '../../syntax/programs/tree.ts';
import { converted, FALSE } from './arithmetic.ts';
import { libraryMethod } from './library.ts';
import { fieldIndex } from './objects.ts';
import { isTrue, ownOperator } from './operators.ts';
import { ifReadable } from '../../syntax/input-error.ts';
import { refusal } from './refusals.ts';
import type { Code, Context, Frame, Overloads } from './runtime.ts';
import { type Datum, isCompound, isHolder, isNumber, isScalar, NONE, type Type, typeOf } from './values.ts';
import { asTupleIndex, isValue, libraryConstant } from './variables.ts';

/** Returns some value that has the type of an expression, or undefined if that type is not known. */
type BranchSample = (frame: Frame) => Datum | undefined;

const UNKNOWN: BranchSample = () => undefined;

function sampleOf(type: Type | undefined): Datum | undefined {
  if (type?.kind === 'nullable') return sampleOf(type.item);
  return type && (isScalar(type) ? { value: 0, type } : { type, items: [] });
}

/** A `null` does not show its type, so the declared type is used for it. */
const orDeclared = (datum: Datum | undefined, type: Type | undefined): Datum | undefined =>
  datum && datum !== NONE ? datum : sampleOf(type);

const fixed = (find: () => Type | undefined): BranchSample => {
  const sample = sampleOf(ifReadable(find));
  return () => sample;
};

export function compileChoice(node: NodeOf<'if'>, no: Node, context: Context): Code {
  const { run, machine } = context;
  const test = run.compile(node.test, context);
  const branch = (own: Node, other: Node): Code => {
    const [code, sample] = [run.compile(own, context), compileSample(other, context)];
    return (frame) => {
      const result = code(frame);
      if (!isNumber(result) || result.type.modulus) return result;
      const unused = sample(frame);
      if (!unused)
        throw refusal(
          run.program,
          other,
          'is a branch of ?: whose type Range Lens cannot find. Cast it to its type, or use if and else',
        );
      if (unused.type === result.type) return result;
      if (!isNumber(unused) || unused.type.modulus) return run.coerce(result, typeOf(unused));
      return converted(result, commonType(result.type, unused.type, machine), machine);
    };
  };
  const [first, second] = [branch(node.yes, no), branch(no, node.yes)];
  return (frame) => (isTrue(run, test(frame)) ? first(frame) : second(frame));
}

/** Applies `combine` to a sample of each node, if all their types are known. */
function fromParts(
  nodes: readonly Node[],
  context: Context,
  combine: (samples: Datum[]) => Datum | undefined,
): BranchSample {
  const parts = nodes.map((node) => compileSample(node, context));
  return (frame) => {
    const samples = parts.map((part) => part(frame));
    return samples.every((each) => each !== undefined) ? combine(samples) : undefined;
  };
}

/** A number is converted to a modint or a struct, if there is one among the samples. */
function common(samples: Datum[], { machine }: Context): Datum | undefined {
  const other = samples.find((each) => each !== NONE && (!isNumber(each) || each.type.modulus));
  const types = samples.filter(isNumber).map(({ type }) => type);
  if (other || types.length === 0) return other ?? samples.at(0);
  return sampleOf(types.reduce((a, b) => commonType(a, b, machine), types[0]));
}

/** Returns a sample of an element of a list, or of the content of an optional. */
function contentOf(whole: Datum): Datum | undefined {
  if (!isCompound(whole) || (whole.type.kind !== 'list' && whole.type.kind !== 'optional')) return undefined;
  return orDeclared(whole.items.at(0), whole.type.item);
}

function compileSample(node: Node, context: Context): BranchSample {
  const { run, scope } = context;
  switch (node.kind) {
    case 'number':
    case 'string':
      return run.compile(node, context);
    case 'name':
      return variable(node, context);
    case 'member':
      if (!isValue(node.object, context)) return run.compile(node, context);
      return fromParts([node.object], context, ([whole]) => member(whole, node.name, context));
    case 'index':
      return element(node, context);
    case 'cast':
    case 'braces':
      return fixed(() => node.type && run.types.find(node.type, scope));
    case 'assign':
      return compileSample(node.target, context);
    case 'block':
      return node.tail && node.items.length > 0
        ? compileSample(node.items[node.items.length - 1], context)
        : UNKNOWN;
    case 'jump':
      return () => NONE;
    case 'if':
      return node.no ? fromParts([node.yes, node.no], context, (both) => common(both, context)) : UNKNOWN;
    case 'prefix':
      if (node.operator === '*')
        return fromParts([node.operand], context, ([whole]) => contentOf(whole) ?? whole);
      return operation(node.operator, [node.operand], context);
    case 'binary':
      return operation(node.operator, [node.left, node.right], context);
    case 'call':
      return call(node, context);
    default:
      return UNKNOWN;
  }
}

function variable(node: NodeOf<'name'>, context: Context): BranchSample {
  const { run, scope } = context;
  const [code, entry] = [run.compile(node, context), run.names.entries(node, scope).at(0)];
  if (!entry) return code;
  const written = entry.node.kind === 'declare' ? entry.node.type : undefined;
  const type = ifReadable(() => run.types.declared(written, entry.scope));
  return (frame) => orDeclared(code(frame), type);
}

function operation(spelling: string, operands: Node[], context: Context): BranchSample {
  if (/^(?:[<>]=?|[=!]=|!|not|&&|\|\|)$/.test(spelling)) return () => FALSE;
  const own = ownOperator(context.run, spelling);
  const isShift = /^(?:<<|>>>?)$/.test(spelling);
  return fromParts(operands, context, (samples) => {
    if (samples.some(isCompound)) return sampleOf(own(samples)?.routine.resultType);
    return common(isShift ? samples.slice(0, 1) : samples, context);
  });
}

function element({ object, index }: NodeOf<'index'>, context: Context): BranchSample {
  const [own, position] = [operation('[]', [object, index], context), index.kind === 'number' && index.text];
  const plain = fromParts([object], context, ([whole]) =>
    whole.type.kind === 'tuple' && position ? member(whole, position, context) : contentOf(whole),
  );
  return (frame) => plain(frame) ?? own(frame);
}

function member(whole: Datum, name: string, context: Context): Datum | undefined {
  const { run } = context;
  if (name === 'Value' && whole.type.kind !== 'struct') return isNumber(whole) ? whole : undefined;
  if (!isCompound(whole)) return undefined;
  const { type, items } = whole;
  if (type.kind === 'list') return libraryMethod(run, 'len', 1)?.([whole]);
  if (type.kind === 'optional') {
    const content = contentOf(whole);
    return content && member(content, name, context);
  }
  const index = fieldIndex(run, type, name);
  if (index < 0) return undefined;
  if (type.kind === 'struct') return orDeclared(items[index], run.types.fields(type)[index].type);
  return orDeclared(items[index], type.kind === 'tuple' ? type.items?.[index] : undefined);
}

function call(node: NodeOf<'call'>, context: Context): BranchSample {
  const { run, scope } = context;
  const { callee, args } = node;
  const name = lastName(callee);
  if (callee.kind === 'member' && isValue(callee.object, context))
    return fromParts([callee.object, ...args], context, ([self, ...rest]) =>
      method(self, name, rest, context),
    );
  const nodes = 'typeArgs' in callee ? callee.typeArgs : undefined;
  const definitions = run.names.definitions(callee, scope);
  const [only] = definitions;
  if (definitions.length === 1 && only.node.typeParameters.length === 0 && !/^(?:min|max|abs)$/.test(name))
    return fixed(() => run.types.inSignature(only.node.result, only.scope));
  const [item, constant] = [asTupleIndex(node), args.length === 0 && libraryConstant(callee, context)];
  if (item) return element(item, context);
  if (constant) return () => constant;
  const keepsType = /^(?:min|max|(?:ll?)?abs|gcd|__gcd|lcm|floorMod|valueOf)$/i.test(name);
  if (definitions.length === 0) {
    if (/^[pP]ow$/.test(name)) return fixed(() => F64);
    const written = keepsType || name === 'static_cast' ? nodes?.at(0) : callee;
    if (written && pathOf(written)) return fixed(() => run.types.find(written, scope));
  }
  const overloads: Overloads = run.overloads(definitions, nodes && { nodes, scope });
  const [first] = args;
  const parts =
    keepsType && first?.kind === 'braces' && !first.type && args.length === 1 ? first.items : args;
  return fromParts(parts, context, (samples) => {
    const routine = overloads(samples);
    if (routine) return sampleOf(routine.resultType);
    return keepsType ? common(samples, context) : undefined;
  });
}

function method(self: Datum, name: string, args: Datum[], context: Context): Datum | undefined {
  const { run } = context;
  if (isHolder(self))
    return sampleOf(
      run.overloads(run.names.definitionsOf(run.names.members(self.scope, name)))(args)?.resultType,
    );
  if (self.type.kind === 'struct') {
    const routine = run.methods(self.type, name)(args);
    return routine ? sampleOf(routine.resultType) : member(self, name, context);
  }
  if (/^(?:pow|inv)$/.test(name)) return self;
  if (self.type.kind === 'optional') return name === 'has_value' ? FALSE : contentOf(self);
  return /^(?:size|val|value)$/.test(name) ? libraryMethod(run, name, 1)?.([self]) : undefined;
}
