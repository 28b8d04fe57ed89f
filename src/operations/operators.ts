/** The operators of a definition. They mean what they mean in Python. */
import { MAX_DIGITS } from '../core/limits.ts';
import { add, compact, isInt32, multiply } from '../core/numbers/integers.ts';
import type { Num } from '../core/numbers/numeric.ts';
import { Refusal } from '../core/refusal.ts';
import {
  asList,
  asNumber,
  compare,
  isList,
  tooManyDigits,
  type NotationValue,
  withinDigits,
} from './values.ts';

type BinaryOperation = (a: NotationValue, b: NotationValue) => NotationValue;

const onNumbers =
  (work: (a: Num, b: Num) => Num): BinaryOperation =>
  (a, b) =>
    work(asNumber(a), asNumber(b));

const onBits = (
  small: (a: number, b: number) => number,
  large: (a: bigint, b: bigint) => bigint,
): BinaryOperation =>
  onNumbers((a, b) => (isInt32(a) && isInt32(b) ? small(a, b) : compact(large(BigInt(a), BigInt(b)))));

/** Adding 0 turns -0 into 0. */
export const times = (a: Num, b: Num): Num => withinDigits(add(multiply(a, b), 0));

/** The remainder has the sign of the divisor. */
function remainder(a: Num, b: Num): Num {
  if (b === 0) throw new Refusal('This divides by zero.');
  const rest = typeof a === 'number' && typeof b === 'number' ? a % b : compact(BigInt(a) % BigInt(b));
  const hasOtherSign = (rest < 0 && b > 0) || (rest > 0 && b < 0);
  return add(rest, hasOtherSign ? b : 0);
}

function floorDivide(a: Num, b: Num): Num {
  const exact = add(a, -remainder(a, b));
  return typeof exact === 'number' && typeof b === 'number'
    ? exact / b + 0
    : compact(BigInt(exact) / BigInt(b));
}

export function power(base: Num, exponent: Num): Num {
  if (exponent < 0) throw new Refusal('An exponent or a shift cannot be negative.');
  if (Math.log10(Math.abs(Number(base))) * Number(exponent) > MAX_DIGITS) throw tooManyDigits();
  return withinDigits(compact(BigInt(base) ** BigInt(exponent)));
}

const plus: BinaryOperation = (a, b) => (isList(a) ? [...a, ...asList(b)] : add(asNumber(a), asNumber(b)));

export const OPERATORS: ReadonlyMap<string, BinaryOperation> = new Map(
  Object.entries<BinaryOperation>({
    '+': plus,
    '-': onNumbers((a, b) => add(a, -b)),
    '*': onNumbers(times),
    '//': onNumbers(floorDivide),
    '%': onNumbers(remainder),
    '**': onNumbers(power),
    '<<': onNumbers((a, b) => times(a, power(2, b))),
    '>>': onNumbers((a, b) => floorDivide(a, power(2, b))),
    '&': onBits(
      (a, b) => a & b,
      (a, b) => a & b,
    ),
    '|': onBits(
      (a, b) => a | b,
      (a, b) => a | b,
    ),
    '^': onBits(
      (a, b) => a ^ b,
      (a, b) => a ^ b,
    ),
    '<': (a, b) => Number(compare(a, b) < 0),
    '<=': (a, b) => Number(compare(a, b) <= 0),
    '>': (a, b) => Number(compare(a, b) > 0),
    '>=': (a, b) => Number(compare(a, b) >= 0),
    '==': (a, b) => Number(compare(a, b) === 0),
    '!=': (a, b) => Number(compare(a, b) !== 0),
    in: (a, b) => Number(asList(b).some((item) => compare(a, item) === 0)),
  }),
);
