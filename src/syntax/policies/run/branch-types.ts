/** Finds the number type of a branch of `test ? x : y` without running that branch. */
import { commonType } from '../../expressions/conversion.ts';
import { lastName, type Node, pathOf, withoutReference } from '../parse/tree.ts';
import { type Context, type Definition, type Frame, ifReadable, memoized } from './runtime.ts';
import { type Datum, isCompound, isScalar, type Scalar, type Type } from './values.ts';
import { fieldIndex } from './objects.ts';
import { isValue } from './variables.ts';

/** It returns undefined if the type is not known. */
type TypeCode = (frame: Frame) => Scalar | undefined;

const arithmeticType = (type: Type | Datum['type'] | undefined): Scalar | undefined =>
  (type?.kind === 'integer' || type?.kind === 'float') && !type.modulus ? type : undefined;

/** Compiles a value that has the type of `node`. For `a[i]` that is `a[0]`, because i may be outside the array. */
function compileSample(node: Node, context: Context): ((frame: Frame) => Datum | undefined) | undefined {
  const { run } = context;
  if (node.kind !== 'index' && (node.kind !== 'member' || !isValue(node.object, context)))
    return node.kind === 'number' || pathOf(node) ? run.compile(node, context) : undefined;
  const object = compileSample(node.object, context);
  return (frame) => {
    const whole = object?.(frame);
    if (!whole || !isCompound(whole)) return undefined;
    if (node.kind === 'member') return whole.items[fieldIndex(run, whole.type, node.name)];
    return whole.type.kind === 'list' ? whole.items[0] : undefined;
  };
}

export function compileBranchType(node: Node | undefined, context: Context): TypeCode | undefined {
  const { run, scope, machine } = context;
  const commonTo = (parts: (Node | undefined)[]): TypeCode => {
    const [left, right = left] = parts.map((part) => compileBranchType(part, context) ?? (() => undefined));
    return (frame) => {
      const [a, b] = [left(frame), right(frame)];
      return a && b ? commonType(a, b, machine) : (a ?? b);
    };
  };
  const fixed = (find: () => Type | undefined): TypeCode | undefined => {
    const type = ifReadable(find);
    return isScalar(type) ? () => arithmeticType(type) : undefined;
  };
  const resultOf = ([own, other]: Definition[], args: Node[]): TypeCode | undefined => {
    if (!own?.node.result || other) return undefined;
    const { result, parameters, typeParameters } = own.node;
    const name = lastName(withoutReference(result));
    if (!typeParameters.some((each) => each.name === name))
      return fixed(() => run.types.inSignature(result, own.scope));
    return commonTo([
      args[parameters.findIndex(({ type }) => type && lastName(withoutReference(type)) === name)],
    ]);
  };
  if (node?.kind === 'cast') return fixed(() => run.types.find(node.type, scope));
  if (node?.kind === 'if') return commonTo([node.yes, node.no]);
  if (node?.kind === 'prefix') return /^[-+~]$/.test(node.operator) ? commonTo([node.operand]) : undefined;
  if (node?.kind === 'binary') {
    if (/^(?:<<|>>>?)$/.test(node.operator)) return commonTo([node.left]);
    return /^[-+*/%&|^]$/.test(node.operator) ? commonTo([node.left, node.right]) : undefined;
  }
  if (node?.kind === 'call' && node.callee.kind === 'member' && isValue(node.callee.object, context)) {
    const [{ name }, object] = [node.callee, compileSample(node.callee.object, context)];
    const known = new Map<unknown, TypeCode | undefined>();
    return (frame) => {
      const type = object?.(frame)?.type;
      if (type?.kind !== 'struct') return undefined;
      const methods = (): Definition[] => run.names.definitionsOf(run.names.members(type.scope, name));
      return memoized(known, type, () => resultOf(methods(), node.args))?.(frame);
    };
  }
  if (node?.kind === 'call') {
    const definitions = run.names.definitions(node.callee, scope);
    if (definitions.length > 0) return resultOf(definitions, node.args);
    const keepsType = node.args.length > 0 && /^(?:min|max|abs|gcd|__gcd|lcm)$/.test(lastName(node.callee));
    return keepsType ? commonTo(node.args) : fixed(() => run.types.find(node.callee, scope));
  }
  const sample = node && compileSample(node, context);
  return sample && ((frame) => arithmeticType(sample(frame)?.type));
}
