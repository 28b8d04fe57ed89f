/** Turns a policy that was found into functions that the laws can call. */
import { attempt } from '../test/outcome.ts';
import type { PolicyFunctions, TestedPolicy, Value } from '../test/tested-policy.ts';
import { arityOf, type FoundPolicy, type FunctionPart } from '../find/candidate.ts';
import { descendants, type FunctionNode, lastName } from '../../syntax/programs/tree.ts';
import type { Interpreter } from '../interpret/interpreter.ts';
import { ifReadable } from '../../syntax/input-error.ts';
import type { Datum } from '../interpret/values.ts';
import { Assembly } from './assembly.ts';
import { callerOf, thunkOf } from './callers.ts';
import { narrow, refusePacking } from './domains.ts';
import { shapeOf } from './infer-shape.ts';
import { constructorsOf, leavesOf, readsOnlyElements, tagMakersOf } from './makers.ts';
import { probe } from './probe.ts';
import { presentShape, type ValueShape, sortOf, toDatum, toValue } from './shape.ts';
import { type TagFunctions, tagFunctionsOf } from './tags.ts';

export interface Monoid {
  readonly assembly: Assembly;
  readonly shape: ValueShape;
  readonly combine: PolicyFunctions['combine'];
  readonly identity?: () => Value;
}

/** Prepares the operation and the identity. It throws an InputError if the operation cannot be read. */
export function monoidOf(run: Interpreter, candidate: FoundPolicy): Monoid {
  run.forgetCalls();
  const assembly = new Assembly(run, candidate);
  const { parts, uses } = candidate;
  const operation = assembly.at(parts.combine, () =>
    callerOf(run, parts.combine, arityOf(parts.combine) === 1, true),
  );
  const given = uses.map(({ valueType, scope }) => ifReadable(() => run.types.inSignature(valueType, scope)));
  const type = [...operation.inputs.map((input) => input.type), operation.result, ...given].find(Boolean);
  assembly.valueType = type;

  const thunk = assembly.optional('identity', (part) => thunkOf(run, part));
  const typed = thunk && ((): Datum => run.coerce(thunk(), type));
  // If the identity fails, as with a division by zero, the identity law reports that later.
  const sample = typed && assembly.optional('identity', () => attempt(() => run.start(typed)));
  const readers = [
    ...helpersOf(run, parts.combine),
    ...(parts.mapping ? [parts.mapping.definition.node] : []),
  ];
  const shape = assembly.at(parts.combine, () =>
    shapeOf(run, { type, sample, users: operation.inputs, readers }),
  );

  const combine = (a: Value, b: Value): Value =>
    run.start(() => toValue(run, shape, operation.call([toDatum(shape, a), toDatum(shape, b)])));
  probe([shape, shape], [], ([a, b]) => combine(a, b));
  const identity =
    typed &&
    assembly.optional('identity', () => {
      const value = (): Value => run.start(() => toValue(run, shape, typed()));
      // A tree may test for `None` itself, so the operation may not accept it. The identity is then not tested.
      const empty = attempt(value);
      probe([shape, shape], [empty, empty], ([a, b]) => combine(a, b));
      return value;
    });
  refusePacking(run, parts.combine);
  narrow(run, shape, combine, presentShape(shape).kind === 'number');
  return { assembly, shape, combine, identity };
}

/** Returns the functions that an operation may call. */
function helpersOf({ names }: Interpreter, { definition }: FunctionPart): FunctionNode[] {
  const called = new Set(
    descendants(definition.node).map((node) => node.kind === 'call' && lastName(node.callee)),
  );
  return names.scopes.flatMap(({ node }) =>
    node.kind === 'function' && !node.isConstructor && called.has(node.name) ? [node] : [],
  );
}

export function testedPolicyOf({ assembly, shape, combine, identity }: Monoid): TestedPolicy {
  const { run, candidate } = assembly;
  const empty = identity && attempt(identity);
  const shortcut = (part: FunctionPart): ((...values: Value[]) => Value) => {
    const caller = callerOf(run, part);
    const call = (...values: Value[]): Value =>
      run.start(() => toValue(run, shape, caller.call(values.map((value) => toDatum(shape, value)))));
    probe([shape, shape, shape], [], (values) => call(...values));
    return call;
  };
  const { updateBlock, addToBlock } = candidate.parts;
  const shortcuts = {
    updateBlock: updateBlock && assembly.optional('updateBlock', shortcut),
    addToBlock: addToBlock && assembly.optional('addToBlock', shortcut),
  };
  const lazy = tagFunctionsIfTestable(assembly, shape);
  const tags = lazy && {
    sort: sortOf(lazy.shape),
    makers: tagMakersOf(assembly, lazy.shape),
    appliedFirst: lazy.appliedFirst,
    readsOnlyElements: readsOnlyElements(assembly),
  };
  return {
    functions: { combine, identity, ...shortcuts, ...lazy?.functions },
    sort: sortOf(shape),
    leaves: leavesOf(assembly, shape, empty),
    constructors: constructorsOf(assembly, shape),
    tags,
  };
}

function tagFunctionsIfTestable(assembly: Assembly, shape: ValueShape): TagFunctions | undefined {
  const { parts, unknownFunction } = assembly.candidate;
  if (unknownFunction)
    assembly.leaveOut(
      'mapping',
      `The tree also uses ${unknownFunction.name}, and Range Lens cannot tell how.`,
    );
  const lazy = assembly.optional('mapping', (mapping) => tagFunctionsOf(assembly, mapping, shape));
  const why = parts.mapping
    ? `It can be tested only together with ${parts.mapping.name}.`
    : 'It can be tested only with a mapping, and none was found.';
  if (!lazy) for (const role of ['composition', 'tagIdentity'] as const) assembly.leaveOut(role, why);
  return lazy;
}
