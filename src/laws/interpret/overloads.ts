/** Chooses which of the user's functions of one name a call means. */
import { I32, I64 } from '../../syntax/languages/scalar-types.ts';
import { lastName, type Node, withoutReference } from '../../syntax/programs/tree.ts';
import { CONSTRUCTOR } from './objects.ts';
import { inOrder } from './routines.ts';
import { ifReadable } from '../../syntax/input-error.ts';
import type { ArgumentNames, Overloads, Routine, Runtime } from './runtime.ts';
import type { TypeArgument, FunctionInScope, Scope } from './scope.ts';
import { type Datum, isNumber, isScalar, type Scalar, type Type, typeOf, Unreadable } from './values.ts';

const MAX_CACHED_CHOICES = 32;
/** Of two functions that fit equally well, the one that is not a template is chosen. */
const TEMPLATE_PENALTY = 0.1;

/** Returns the type arguments of a call: those that are written, and those that are deduced from its arguments. */
function typeArgumentsOf(
  { node }: FunctionInScope,
  args: readonly (Datum | undefined)[],
  written: readonly TypeArgument[],
): TypeArgument[] {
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

/** A conversion that loses nothing scores best, and among those the one to `int`, and then to `long long`. */
function numberFit(from: Scalar, to: Scalar): number {
  if (from.modulus) return -Infinity;
  if (to.modulus) return 0.5;
  if (from.kind !== to.kind) return 1;
  if ((to.width?.bits ?? 0) < (from.width?.bits ?? 0)) return 2;
  if (to === I32) return 3.5;
  return to === I64 ? 3 : 2.5;
}

/** Scores how well an argument fits a parameter. The score is negative infinity if it cannot be passed. */
function fit(run: Runtime, argument: Datum, type: Type | undefined, converts: boolean): number {
  const from = argument.type;
  if (!type || from === type) return 4;
  if (isNumber(argument) && isScalar(type)) return numberFit(argument.type, type);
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

/** Whether two C++ methods take the same parameters and have different code. */
function differOnlyInBody({ program, family }: Runtime, { node: a }: Scope, { node: b }: Scope): boolean {
  if (family !== 'cpp' || a.kind !== 'function' || b.kind !== 'function' || !a.receiver) return false;
  const textOf = (nodes: readonly Node[]): string =>
    nodes.map(({ start, end }) => program.source.code.slice(start, end).replaceAll(/\s/g, '')).join();
  const isTemplate = a.typeParameters.length > 0;
  return (
    !isTemplate && textOf(a.parameters) === textOf(b.parameters) && textOf([a.body]) !== textOf([b.body])
  );
}

export function overloadsOf(
  run: Runtime,
  definitions: readonly FunctionInScope[],
  written: readonly TypeArgument[],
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
      // A constructor of one argument must not convert that argument by calling itself.
      const converts = !node.isConstructor || args.length > 1;
      const fitAt = (argument: Datum | undefined, i: number): number =>
        argument ? fit(run, argument, run.types.inSignature(node.parameters[i].type, scope), converts) : 0;
      const scoreOf = (): number => ordered.reduce((sum, argument, i) => sum + fitAt(argument, i), 0);
      const score =
        definitions.length === 1 && !node.name.startsWith('operator')
          ? scoreOf()
          : (ifReadable(scoreOf) ?? -Infinity);
      return score >= 0
        ? [{ scope, score: score - (node.typeParameters.length > 0 ? TEMPLATE_PENALTY : 0) }]
        : [];
    });
    const [best, second] = ranked.toSorted((a, b) => b.score - a.score);
    if (second?.score === best?.score && best && run.machine.language.dynamic)
      throw new Unreadable('calls a function that is defined twice');
    if (second?.score === best?.score && best && differOnlyInBody(run, best.scope, second.scope))
      throw new Unreadable('calls a method that has both a const and a non-const version');
    return best && routineOf(best.scope);
  };
  const known: { keys: unknown[]; labels: ArgumentNames; routine: Routine | undefined }[] = [];
  return (args, labels) => {
    for (const each of known) if (each.labels === labels && areKeysOf(each.keys, args)) return each.routine;
    const routine = choose(args, labels);
    if (known.length < MAX_CACHED_CHOICES) known.push({ keys: args.map(keyOf), labels, routine });
    return routine;
  };
}
