/** Infers the shape of a policy's values from their type, from a sample value, and from how the functions use them. */
import type { Domain } from '../test/tested-policy.ts';
import { add, boundsOf } from '../../core/numbers/integers.ts';
import type { Num } from '../../core/numbers/numeric.ts';
import { BIG, BOOL, I64 } from '../../syntax/languages/scalar-types.ts';
import { descendants, type FunctionNode, lastName, type Node } from '../../syntax/programs/tree.ts';
import { blank, construct } from '../interpret/objects.ts';
import { binaryOperator } from '../interpret/operators.ts';
import type { Runtime } from '../interpret/runtime.ts';
import {
  asNumber,
  type CompoundType,
  type Datum,
  isCompound,
  isNone,
  isNumber,
  isScalar,
  itemsOf,
  LIST,
  NONE,
  type Scalar,
  type StructType,
  TUPLE,
  type Type,
  typeOf,
  Unreadable,
} from '../interpret/values.ts';
import type { NumberShape, ValueShape } from './shape.ts';

export interface Clues {
  readonly type?: Type;
  /** One such value, usually the identity. */
  readonly sample?: Datum;
  /** The functions that get such a value, with its name in each. */
  readonly users: readonly { readonly node: FunctionNode; readonly name: string }[];
  /** Other functions that may read its fields. */
  readonly readers?: readonly FunctionNode[];
}

const ANY_SIZE = 10n ** 30n;
const MAX_NUMBERS = 64;
const MAX_DEPTH = 5;
/** Matches the fields that a tree keeps in its nodes for its own use, such as a lazy tag or the ends of a range. */
const BOOKKEEPING =
  /la?zy?|tag|pending|flag|mark|^(?:add|set|rev|prop|upd|l|r|lo|hi|left|right|start|end|lc|rc|ls|rs)$/i;

export function shapeOf(run: Runtime, clues: Clues, depth = 0): ValueShape {
  if (depth > MAX_DEPTH)
    throw new Unreadable('works on values that contain themselves or are nested too deeply');
  const { sample, users } = clues;
  if (sample && isNone(sample) && clues.type?.kind !== 'nullable')
    return {
      kind: 'optional',
      missing: sample,
      shape: shapeOf(run, { ...clues, sample: undefined }, depth + 1),
    };
  const type = clues.type ?? (sample && typeOf(sample)) ?? typeFromUse(run, users);
  if (!type || isScalar(type)) return numberShape(run, clues.type ? type : undefined, sample);
  const items = sample && isCompound(sample) ? sample.items : [];
  if (type.kind === 'optional' || type.kind === 'nullable') {
    const content = type.kind === 'optional' ? items.at(0) : sample === NONE ? undefined : sample;
    return {
      kind: 'optional',
      type: type.kind === 'optional' ? type : undefined,
      shape: shapeOf(run, { type: type.item, sample: content, users: [] }, depth + 1),
    };
  }
  const modint = type.kind === 'struct' ? ownModint(run, type) : undefined;
  if (modint) return modint;

  const parts = partsOf(run, type, items.length > 0 ? items.length : unpackedNames(users).length, users);
  if (parts.length === 0 || parts.length > MAX_NUMBERS)
    throw new Unreadable(
      parts.length === 0
        ? 'works on lists, and Range Lens cannot find their length in the code'
        : `works on values that have more than ${MAX_NUMBERS} fields or elements`,
    );
  const mentioned = new Set(
    [...users.map(({ node }) => node), ...(clues.readers ?? [])].flatMap(namesReadIn),
  );
  const isSkipped = (name: string): boolean =>
    type.kind === 'struct' &&
    depth <= 1 &&
    users.length > 0 &&
    BOOKKEEPING.test(name) &&
    !mentioned.has(name) &&
    unpackedNames(users).length === 0;
  const fields = parts.flatMap(({ name, type: part }, index) =>
    isSkipped(name)
      ? []
      : [{ name, index, shape: shapeOf(run, { type: part, sample: items.at(index), users: [] }, depth + 1) }],
  );
  const filling =
    fields.length < parts.length
      ? parts.map((part, i) => items.at(i) ?? blank(run, part.type ?? BIG, true))
      : undefined;
  return { kind: 'record', type, fields, filling };
}

function namesReadIn(root: Node): string[] {
  const all = descendants(root);
  const written = new Set(
    all.flatMap((node) => (node.kind === 'assign' && node.operator === '' ? [node.target] : [])),
  );
  const parameters = root.kind === 'function' ? root.parameters.map(({ target }) => lastName(target)) : [];
  return all.flatMap((node) =>
    written.has(node) || (node.kind === 'name' && parameters.includes(node.name)) ? [] : [lastName(node)],
  );
}

function partsOf(
  run: Runtime,
  type: CompoundType,
  count: number,
  users: Clues['users'],
): { name: string; type?: Type }[] {
  if (type.kind === 'struct') return run.types.fields(type);
  const unpacked = unpackedNames(users);
  const tuple = type.kind === 'tuple' ? type : undefined;
  const list = type.kind === 'list' ? type : undefined;
  const length = (tuple?.items ?? tuple?.names)?.length ?? list?.length ?? count;
  return Array.from({ length }, (_, i) => ({
    name: ('names' in type ? type.names?.[i] : undefined) ?? unpacked.at(i) ?? '',
    type: tuple?.items?.[i] ?? list?.item,
  }));
}

/** Returns one name for each item that the functions take out of the value. An item without a name gets "". */
function unpackedNames(users: Clues['users']): string[] {
  const lists = users.flatMap(({ node, name }) =>
    descendants(node).flatMap((each): string[][] => {
      const isUnpacking =
        (each.kind === 'assign' || each.kind === 'declare') &&
        each.target.kind === 'list' &&
        (each.value
          ? lastName(each.value) === name
          : name === '' && node.parameters.some((parameter) => parameter === each));
      if (isUnpacking && each.target.kind === 'list') return [each.target.items.map(lastName)];
      const position =
        each.kind === 'index' && lastName(each.object) === name && each.index.kind === 'number'
          ? Number(each.index.text)
          : NaN;
      return position < MAX_NUMBERS ? [Array.from({ length: position + 1 }, () => '')] : [];
    }),
  );
  const length = Math.max(0, ...lists.map((list) => list.length));
  // `len1` and `len2`, or `l_len` and `r_len`, both mean `len`.
  const stems = lists
    .filter((list) => list.length === length && list[0] !== '')
    .map((list) => list.map((name) => name.replace(/^[lrabxy]_(?=\w)|_?[12]$|_[lrabxy]$/, '')));
  const agreed = stems.length > 1 && stems[0].join() !== stems[1].join() ? undefined : stems.at(0);
  return agreed && new Set(agreed).size === length ? agreed : Array.from({ length }, () => '');
}

function typeFromUse(run: Runtime, users: Clues['users']): Type | undefined {
  const fieldNames = new Set(
    users.flatMap(({ node, name }) =>
      descendants(node).flatMap((each) =>
        each.kind === 'member' && lastName(each.object) === name ? [each.name] : [],
      ),
    ),
  );
  if (fieldNames.size === 0 || !run.machine.language.dynamic)
    return unpackedNames(users).length === 0 ? undefined : makesLists(users) ? LIST : TUPLE;
  const owners = run.names.scopes.filter(
    (scope) => scope.node.kind === 'class' && [...fieldNames].every((name) => scope.own(name).length > 0),
  );
  if (owners.length === 1) return run.types.struct(owners[0]);
  return run.family === 'script' ? { kind: 'tuple', names: [...fieldNames] } : undefined;
}

const makesLists = (users: Clues['users']): boolean =>
  users.some(({ node }) =>
    descendants(node).some(
      (each: Node) => each.kind === 'jump' && each.value?.kind === 'list' && !each.value.tuple,
    ),
  );

/** Where no type is written, a number has the type that the language gives to numbers. A type parameter means i64. */
function numberShape(run: Runtime, declared: Scalar | undefined, sample: Datum | undefined): NumberShape {
  const { language } = run.program.source;
  const shown = sample && isNumber(sample) ? sample.type : undefined;
  const inScripts = shown?.kind === 'bool' ? BOOL : shown === BIG ? BIG : language.literalTypes[0];
  const inTyped = shown && shown !== BIG && shown !== language.literalTypes[0] ? shown : I64;
  const own = declared ?? (language.dynamic ? inScripts : inTyped);
  const type =
    run.override && (run.override.everywhere || own === run.override.from) && !declared
      ? run.override.to
      : own;
  return { kind: 'number', type, domain: rangeOf(run, type) };
}

export const residuesOf = (modulus: Num): Domain => ({ low: 0, high: add(modulus, -1), residues: true });

function rangeOf({ program }: Runtime, type: Scalar): Domain {
  if (type.modulus) return residuesOf(type.modulus);
  if (type.kind === 'bool' || type.count) return { low: 0, high: (type.count ?? 2) - 1 };
  if (type.kind === 'integer') return type.width ? boundsOf(type.width) : { low: -ANY_SIZE, high: ANY_SIZE };
  // The product of three values must stay finite. JavaScript's numbers are used as integers, so they stay below 2^53.
  const isUsedForIntegers = program.source.language.literalTypes[0].kind === 'float';
  const high = type.single ? 2 ** 40 : isUsedForIntegers ? Number.MAX_SAFE_INTEGER : 1e100;
  return { low: -high, high, tolerance: type.single ? 1e-5 : 1e-12 };
}

/**
 * A struct of one integer with `+` and `*` is taken to be a modint. Its modulus is found by running its code for 0 - 1.
 */
function ownModint(run: Runtime, type: StructType): NumberShape | undefined {
  const has = (...names: string[]): boolean =>
    names.some((name) => run.names.members(type.scope, name).length > 0);
  const fields = run.types.fields(type);
  const isArithmetic =
    has('operator*', 'operator*=', 'mul', '__mul__') && has('operator+', 'operator+=', 'add', '__add__');
  if (fields.length !== 1 || !isArithmetic || (fields[0].type && fields[0].type.kind !== 'integer'))
    return undefined;
  const wrap = (value: Num): Datum => {
    const args = [{ value, type: run.machine.language.dynamic ? BIG : I64 }];
    return (
      (run.family === 'rust' ? run.methods(type, 'new')(args)?.call(args, NONE) : undefined) ??
      construct(run, type, args, undefined, false)
    );
  };
  // A Montgomery modint does not store the residue itself, but has a method that returns it.
  const getter = ['val', 'get', 'value'].map((name) => run.methods(type, name)([])).find(Boolean);
  const unwrap = (datum: Datum): Datum => {
    const typed = run.coerce(datum, run.machine.language.dynamic && isCompound(datum) ? undefined : type);
    return getter?.call([], typed) ?? itemsOf(typed)[0];
  };
  const highest = asNumber(
    unwrap(has('operator-', 'sub', '__sub__') ? binaryOperator(run, '-')(wrap(0), wrap(1)) : wrap(-1)),
  ).value;
  if (highest < 1 || asNumber(unwrap(wrap(1))).value !== 1)
    throw new Unreadable(`works on ${type.name}, and Range Lens cannot find its modulus in the code`);
  return { kind: 'number', type: BIG, domain: residuesOf(add(highest, 1)), wrapper: { wrap, unwrap } };
}
