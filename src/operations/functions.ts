/** The functions that a definition can call. All but the last two are Python's. */
import { MAX_SIZE } from '../core/limits.ts';
import { abs, add, compact, gcd, quotient, residue } from '../core/numbers/integers.ts';
import type { Num } from '../core/numbers/numeric.ts';
import { Refusal } from '../core/refusal.ts';
import { type OperationMachine, reduced } from './machine.ts';
import { power, times } from './operators.ts';
import { asList, asNumber, compare, isList, isTrue, type NotationValue } from './values.ts';

export interface NotationFunction {
  /** The least and the most arguments. */
  readonly takes: readonly [number, number];
  /** Its keyword argument, whose value is passed as `option`. */
  readonly option?: string;
  /** It needs the items of its first argument only up to the first one that passes this test. */
  readonly stopsAt?: (item: NotationValue) => boolean;
  call(
    args: readonly NotationValue[],
    machine: OperationMachine,
    option: NotationValue | undefined,
  ): NotationValue;
}

/** The work of sorting or hashing one item, in the steps of a Budget. */
const STEPS_TO_ARRANGE = 8;

const ofList = (
  call: (list: readonly NotationValue[], machine: OperationMachine) => NotationValue,
): NotationFunction => ({
  takes: [1, 1],
  call: ([list], machine) => call(asList(list), machine),
});

const ofNumber = (call: (value: Num) => NotationValue): NotationFunction => ({
  takes: [1, 1],
  call: ([value]) => call(asNumber(value)),
});

/** Such a function takes one list, or several values. */
const ofSeveral = (
  call: (list: readonly NotationValue[], option: NotationValue | undefined) => NotationValue,
  option?: string,
): NotationFunction => ({
  takes: [1, Infinity],
  option,
  call: (args, _, given) => call(args.length === 1 ? asList(args[0]) : args, given),
});

const extreme = (sign: number): NotationFunction =>
  ofSeveral((list, fallback) => {
    if (list.length > 0) return list.reduce((best, item) => (sign * compare(item, best) > 0 ? item : best));
    if (fallback !== undefined) return fallback;
    throw new Refusal('An empty range or list has no minimum and no maximum.');
  }, 'default');

function lcm(list: readonly NotationValue[]): Num {
  if (list.includes(0)) return 0;
  return list.map(asNumber).reduce((a, b) => times(quotient(a, gcd(a, b)), abs(b)), 1);
}

function range(args: readonly NotationValue[], { budget }: OperationMachine): NotationValue {
  const [from, to, step = 1] = (args.length === 1 ? [0, ...args] : args).map(asNumber);
  const length = Math.max(Math.ceil(Number(add(to, -from)) / Number(step)), 0);
  if (!(length <= MAX_SIZE)) throw new Refusal('This range is too long.');
  budget.spend(length);
  return Array.from({ length }, (_, i) => add(from, times(i, step)));
}

function squareRoot(value: Num): Num {
  if (value < 0) throw new Refusal('A negative number has no square root.');
  if (value < 2 ** 52) return Math.floor(Math.sqrt(Number(value)));
  const square = BigInt(value);
  // Newton's method starts above the root, which has one bit for each digit of the square in base 4.
  let root = 1n << BigInt(square.toString(4).length);
  while (root * root > square) root = (root + square / root) / 2n;
  return compact(root);
}

function powerWithModulus([base, exponent, modulus]: readonly Num[], { budget }: OperationMachine): Num {
  if (modulus === undefined) return power(base, exponent);
  if (exponent < 0 || modulus < 1)
    throw new Refusal('The exponent cannot be negative, and the modulus must be positive.');
  let result = residue(1, modulus);
  for (const bit of exponent.toString(2)) {
    budget.spend(STEPS_TO_ARRANGE);
    result = residue(times(times(result, result), bit === '1' ? base : 1), modulus);
  }
  return result;
}

export const FUNCTIONS: ReadonlyMap<string, NotationFunction> = new Map(
  Object.entries<NotationFunction>({
    len: ofList((list) => list.length),
    list: ofList((list) => list),
    reversed: ofList((list) => list.toReversed()),
    enumerate: ofList((list) => list.map((item, i) => [i, item])),
    sum: ofList((list) => list.reduce<Num>((total, item) => add(total, asNumber(item)), 0)),
    prod: ofList((list, { modulus }) =>
      list.includes(0)
        ? 0
        : list.reduce<Num>((total, item) => reduced(times(total, asNumber(item)), modulus), 1),
    ),
    accumulate: ofList((list) => {
      const totals: Num[] = [];
      for (const item of list) totals.push(add(totals.at(-1) ?? 0, asNumber(item)));
      return totals;
    }),
    set: ofList((list, { budget }) => {
      budget.spend(list.length * STEPS_TO_ARRANGE);
      return [...new Map(list.map((item) => [isList(item) ? item.join() : item, item])).values()].toSorted(
        compare,
      );
    }),
    sorted: {
      takes: [1, 1],
      option: 'reverse',
      call([list], { budget }, isReversed = 0) {
        budget.spend(asList(list).length * STEPS_TO_ARRANGE);
        return asList(list).toSorted((a, b) => (isTrue(isReversed) ? compare(b, a) : compare(a, b)));
      },
    },
    zip: {
      takes: [2, 2],
      call: ([a, b]) =>
        asList(a)
          .slice(0, asList(b).length)
          .map((item, i) => [item, asList(b)[i]]),
    },
    range: { takes: [1, 3], call: range },
    any: { ...ofList((list) => Number(list.some(isTrue))), stopsAt: isTrue },
    all: { ...ofList((list) => Number(list.every(isTrue))), stopsAt: (item) => !isTrue(item) },
    next: {
      takes: [1, 2],
      stopsAt: () => true,
      call([list, fallback]) {
        const found: NotationValue | undefined = asList(list).at(0) ?? fallback;
        if (found === undefined)
          throw new Refusal('There is no such item. Give next a second argument for that case.');
        return found;
      },
    },
    min: extreme(-1),
    max: extreme(1),
    gcd: ofSeveral((list) => list.map(asNumber).reduce(gcd, 0)),
    lcm: ofSeveral(lcm),
    abs: ofNumber(abs),
    int: ofNumber((value) => value),
    isqrt: ofNumber(squareRoot),
    pow: { takes: [2, 3], call: (args, machine) => powerWithModulus(args.map(asNumber), machine) },
    chr: ofNumber((code) => String.fromCharCode(Number(code))),
    ord: {
      takes: [1, 1],
      call([letter]) {
        if (typeof letter === 'string' && letter.length === 1) return letter.charCodeAt(0);
        throw new Refusal('ord needs one letter in quotes, as in ord("a").');
      },
    },
    popcount: ofNumber((value) => abs(value).toString(2).replaceAll('0', '').length),
    reduced: { takes: [1, 1], call: ([value], { modulus }) => reduced(value, modulus) },
  }),
);
