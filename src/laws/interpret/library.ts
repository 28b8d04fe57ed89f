/** The functions and methods of the standard libraries that policies use. */
import { Fault } from '../../core/numbers/fault.ts';
import { add, multiply } from '../../core/numbers/integers.ts';
import type { Num } from '../../core/numbers/numeric.ts';
import { builtinNamed } from '../../syntax/expressions/builtins.ts';
import { holds } from '../../syntax/expressions/conversion.ts';
import { BIG, highest, I32, lookUp, lowest, U64 } from '../../syntax/languages/scalar-types.ts';
import type { Family } from '../../syntax/programs/tokens.ts';
import { counted, modularPower, reciprocal, truthOf } from './arithmetic.ts';
import { VALUES_NOT_ALLOWED } from './budget.ts';
import { copy } from './objects.ts';
import { binaryOperator, isTrue, order } from './operators.ts';
import type { Runtime } from './runtime.ts';
import { asNumbers } from './untyped.ts';
import {
  asNumber,
  changeable,
  checkListLength,
  type Datum,
  isCompound,
  isNumber,
  itemsOf,
  LIST,
  NONE,
  OPTIONAL,
  TUPLE,
  typeOf,
  Unreadable,
  VOID,
} from './values.ts';

/** A method's object is its first argument. */
export type LibraryFunction = (args: Datum[]) => Datum;

interface LibraryEntry {
  /** The least and the greatest number of arguments. */
  readonly arity: readonly [number, number];
  readonly make: (run: Runtime) => LibraryFunction;
}

const entry = (least: number, most: number, call: (args: Datum[], run: Runtime) => Datum): LibraryEntry => ({
  arity: [least, most],
  make: (run) => (args) => call(args, run),
});

const operator = (spelling: string): LibraryEntry => ({
  arity: [2, 2],
  make(run) {
    const apply = binaryOperator(run, spelling);
    return ([a, b]) => apply(a, b);
  },
});

function minOrMax(name: 'min' | 'max'): LibraryEntry {
  const make = (run: Runtime): LibraryFunction => {
    const [less, greater] = [binaryOperator(run, '<'), binaryOperator(run, '>')];
    const onNumbers = builtinNamed(name, false);
    const better = (a: Datum, b: Datum): Datum => {
      if (onNumbers && isNumber(a) && isNumber(b)) {
        const [x, y] = asNumbers(run, [a, b]);
        if (x.type !== y.type) return onNumbers.run([x, y], run.machine);
        return (name === 'min' ? y.value < x.value : y.value > x.value) ? y : x;
      }
      const [left, right] =
        a.type.kind === 'braces'
          ? [run.coerce(a, typeOf(b)), b]
          : [a, b.type.kind === 'braces' ? run.coerce(b, typeOf(a)) : b];
      if (name === 'max' && run.family === 'python') return isTrue(run, greater(right, left)) ? right : left;
      return isTrue(run, name === 'min' ? less(right, left) : less(left, right)) ? right : left;
    };
    return (args) => {
      const items = args.length === 1 ? itemsOf(args[0]) : args;
      if (items.length === 0) throw new Fault(`takes the ${name} of an empty list`);
      return items.reduce(better);
    };
  };
  return { arity: [1, Infinity], make };
}

const saturating = (calculate: (a: Num, b: Num) => Num): LibraryEntry =>
  entry(2, 2, (args, run) => {
    const [a, b] = asNumbers(run, args);
    const [value, type] = [calculate(a.value, b.value), a.type.width ? a.type : b.type];
    return holds(type, value) ? { value, type } : value < 0 ? lowest(type) : highest(type);
  });

/** Returns the content of an optional or of a nullable value, as a list of zero items or one. */
const contentOf = (datum: Datum): Datum[] =>
  datum === NONE ? [] : datum.type.kind === 'optional' ? itemsOf(datum) : [datum];

export function unwrap(datum: Datum): Datum {
  const [content] = contentOf(datum);
  if (!content) throw VALUES_NOT_ALLOWED;
  return content;
}

const count = (value: number, { family, machine }: Runtime): Datum => ({
  value,
  type: family === 'cpp' || family === 'rust' ? U64 : machine.language.literalTypes[0],
});

const same = entry(1, 1, ([datum], run) => copy(run, datum));
const shallowCopy = entry(1, 1, ([datum], run) =>
  isCompound(datum) ? { type: datum.type, items: datum.items.map((item) => copy(run, item)) } : datum,
);
const length = entry(1, 1, ([list], run) => count(itemsOf(list).length, run));
const tuple = entry(1, Infinity, (items, run) => ({
  type: { kind: 'tuple', items: items.map(typeOf) },
  items: items.map((item) => copy(run, item)),
}));
const some = entry(1, 1, ([item], run) => ({ type: OPTIONAL, items: [copy(run, item)] }));
const isSome = entry(1, 1, ([datum]) => truthOf(contentOf(datum).length > 0));
const orElse = entry(2, 2, ([datum, otherwise]) => contentOf(datum).at(0) ?? otherwise);
const valueOf = entry(1, 1, ([datum], run) =>
  isNumber(datum) && datum.type.modulus
    ? { value: datum.value, type: run.family === 'cpp' ? I32 : BIG }
    : unwrap(datum),
);
const push = entry(2, 2, ([list, item], run) => {
  const items = changeable(itemsOf(list));
  items.push(run.coerce(item, list.type.kind === 'list' ? list.type.item : undefined));
  checkListLength(items.length);
  return VOID;
});

const FUNCTIONS: Readonly<Record<string, LibraryEntry>> = {
  min: minOrMax('min'),
  max: minOrMax('max'),
  Min: minOrMax('min'),
  Max: minOrMax('max'),
  make_pair: tuple,
  make_tuple: tuple,
  tie: tuple,
  Some: some,
  make_optional: some,
  move: entry(1, 1, ([datum]) => datum),
  len: length,
  size: length,
  list: entry(1, 1, ([items]) => ({ type: LIST, items: [...itemsOf(items)] })),
  tuple: entry(1, 1, ([items]) => ({ type: TUPLE, items: [...itemsOf(items)] })),
  bool: entry(1, 1, ([datum], run) => truthOf(isTrue(run, datum))),
  assert: entry(1, 2, ([test], run) => {
    if (!isTrue(run, test)) throw VALUES_NOT_ALLOWED;
    return VOID;
  }),
  sum: entry(1, 2, (args, run) =>
    (args.length === 2 && run.family === 'java'
      ? args
      : [args.at(1) ?? count(0, run), ...itemsOf(args[0])]
    ).reduce(binaryOperator(run, '+')),
  ),
  divmod: entry(2, 2, ([a, b], run) => ({
    type: TUPLE,
    items: ['//', '%'].map((each) => binaryOperator(run, each)(a, b)),
  })),
  sorted: entry(1, 1, ([items], run) => ({
    type: LIST,
    items: itemsOf(items).toSorted((a, b) => ordered(run, a, b)),
  })),
  compare: entry(2, 2, ([a, b], run) => count(ordered(run, a, b), run)),
  enumerate: entry(1, 1, ([list], run) => ({
    type: LIST,
    items: itemsOf(list).map((item, i) => ({ type: TUPLE, items: [count(i, run), item] })),
  })),
  zip: entry(2, 2, (lists) => {
    const [a, b] = lists.map(itemsOf);
    return {
      type: LIST,
      items: a.slice(0, b.length).map((item, i) => ({ type: TUPLE, items: [item, b[i]] })),
    };
  }),
};

/** Python's module `operator`, and C++'s function objects. */
const OPERATORS: Readonly<Partial<Record<Family, Record<string, string>>>> = {
  python: { add: '+', sub: '-', mul: '*', xor: '^', or_: '|', and_: '&' },
  cpp: { plus: '+', minus: '-', multiplies: '*', bit_xor: '^', bit_or: '|', bit_and: '&' },
};

function operatorNamed({ family, program }: Runtime, name: string): LibraryEntry | undefined {
  const spelling = lookUp(OPERATORS[family] ?? {}, name);
  const isImported = family !== 'python' || program.tokens.some(({ text }) => text === 'operator');
  return spelling && isImported ? operator(spelling) : undefined;
}

const METHODS: Readonly<Record<string, LibraryEntry>> = {
  min: { ...FUNCTIONS.min, arity: [2, 2] },
  max: { ...FUNCTIONS.max, arity: [2, 2] },
  clone: shallowCopy,
  copy: shallowCopy,
  to_owned: same,
  into: same,
  iter: same,
  as_ref: same,
  len: length,
  size: length,
  push,
  push_back: push,
  append: push,
  val: valueOf,
  value: valueOf,
  unwrap: valueOf,
  has_value: isSome,
  is_some: isSome,
  is_none: entry(1, 1, ([datum]) => truthOf(contentOf(datum).length === 0)),
  value_or: orElse,
  unwrap_or: orElse,
  or: entry(2, 2, ([a, b]) => (contentOf(a).length > 0 ? a : b)),
  equals: entry(2, 2, ([a, b], run) => {
    if (isNumber(b) && a.type !== b.type) throw new Unreadable('calls equals on numbers of different types');
    return binaryOperator(run, '==')(asNumber(a), b);
  }),
  saturating_add: saturating(add),
  saturating_sub: saturating((a, b) => add(a, -b)),
  saturating_mul: saturating(multiply),
  inv: entry(1, 1, ([datum]) => {
    const { value, type } = asNumber(datum);
    if (!type.modulus) throw new Unreadable('calls inv on a number that is not a modint');
    return { value: reciprocal(value, type.modulus), type };
  }),
};

function ordered(run: Runtime, a: Datum, b: Datum): number {
  const sign = order(run, a, b);
  if (sign === undefined) throw new Unreadable('compares values for which < is not defined');
  return Math.sign(sign);
}

function numeric(
  run: Runtime,
  name: string,
  arity: number,
  exactPower: boolean,
): LibraryFunction | undefined {
  const builtin = builtinNamed(name, exactPower);
  const isModularPower = name === 'pow' && arity === 3 && run.family === 'python';
  if (!builtin || (!isModularPower && (builtin.arity ?? Math.max(arity, 2)) !== arity)) return undefined;
  return (args) => {
    const numbers = asNumbers(run, args).map((each) => counted(each, run.machine));
    const [{ value, type }, exponent, modulus] = numbers;
    if (isModularPower) return { value: modularPower(value, exponent.value, modulus.value), type };
    if (name === 'pow' && type.modulus)
      return { value: modularPower(value, exponent.value, type.modulus), type };
    if (numbers.some((each) => each.type.modulus)) throw new Unreadable(`calls ${name} with a modint`);
    return builtin.run(numbers, run.machine);
  };
}

const ifArityFits = (
  found: LibraryEntry | undefined,
  run: Runtime,
  arity: number,
): LibraryFunction | undefined =>
  found && found.arity[0] <= arity && arity <= found.arity[1] ? found.make(run) : undefined;

export const libraryFunction = (run: Runtime, name: string, arity: number): LibraryFunction | undefined =>
  ifArityFits(lookUp(FUNCTIONS, name) ?? operatorNamed(run, name), run, arity) ??
  numeric(run, name, arity, run.family === 'python');

/** `arity` counts the object too. */
export const libraryMethod = (run: Runtime, name: string, arity: number): LibraryFunction | undefined =>
  ifArityFits(lookUp(METHODS, name), run, arity) ?? numeric(run, name, arity, true);
