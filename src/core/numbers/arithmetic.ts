/** Addition, multiplication and division in each number type. */
import type { Range } from '../range.ts';
import { MAX_MAGNITUDE } from '../limits.ts';
import {
  add,
  compact,
  hasTooManyDigits,
  inverse,
  isInteger,
  multiply,
  quotient,
  residue,
  wrap,
} from './integers.ts';
import { WIDTHS } from './number-types.ts';
import type { Arithmetic, Num, Numbers, Update } from './numeric.ts';

export const floats: Arithmetic = {
  exact: false,
  reduce: (value) => value,
  add: (a: number, b: number) => a + b,
  multiply: (a: number, b: number) => a * b,
  divide: () => undefined,
  affine: (value: number, factor: number, addend: number) =>
    factor === 0 ? addend : value * factor + addend,
};

export const integers: Arithmetic = {
  exact: true,
  reduce: (value) => value,
  add,
  multiply,
  divide: (a, b) => (b === 0 ? undefined : quotient(a, b)),
  affine: (value, factor, addend) => add(multiply(value, factor), addend),
  affineAll({ multiply: factor, add: addend }, values, from, to) {
    for (let i = from; i < to; i++) values[i] = add(multiply(values[i], factor), addend);
  },
};

/** Returns an operation that is exact if both operands are integers, and uses doubles otherwise. */
function exactOrInDoubles(
  exact: (a: Num, b: Num) => Num,
  inDoubles: (a: number, b: number) => Num,
): (a: Num, b: Num) => Num {
  // An integer beyond the largest double must not turn into an infinity, which could cancel a real one.
  const finite = (value: Num): number =>
    typeof value === 'number'
      ? value
      : Math.max(Math.min(Number(value), Number.MAX_VALUE), -Number.MAX_VALUE);
  return (a, b) => {
    if (isInteger(a) && isInteger(b)) return exact(a, b);
    const hasInfinity = Math.abs(finite(a)) === Infinity || Math.abs(finite(b)) === Infinity;
    return hasInfinity ? inDoubles(finite(a), finite(b)) : inDoubles(Number(a), Number(b));
  };
}

/**
 * Exact integers together with infinities and fractions. It is not `exact`, because subtraction cannot undo adding an
 * infinity.
 */
export const mixed: Arithmetic = {
  ...floats,
  add: exactOrInDoubles(add, (a, b) => a + b),
  multiply: exactOrInDoubles(multiply, (a, b) => a * b),
  affine: (value, factor, addend) =>
    factor === 0 ? addend : mixed.add(mixed.multiply(value, factor), addend),
};

const [OVER, UNDER] = [MAX_MAGNITUDE + 1n, -MAX_MAGNITUDE - 1n];

/**
 * Replaces a product of more than MAX_DIGITS digits with OVER or UNDER, which keep only its sign. Such a product
 * becomes exact again only when it is multiplied by zero.
 */
export const capped = (math: Arithmetic): Arithmetic => ({
  ...math,
  multiply(a, b) {
    const isKnown = (hasTooManyDigits(a) || hasTooManyDigits(b)) && isInteger(a) && isInteger(b);
    if (isKnown && (a === 0 || b === 0)) return 0;
    if (isKnown) return (a < 0 && b < 0) || (a > 0 && b > 0) ? OVER : UNDER;
    const product = math.multiply(a, b);
    if (!hasTooManyDigits(product)) return product;
    return product < 0 ? UNDER : OVER;
  },
  divide: (a, b) => (hasTooManyDigits(a) ? undefined : math.divide(a, b)),
});

/** Arithmetic modulo `modulus`. `reduce` chooses the form of each result: a residue, or a wrapped value. */
function ring(modulus: Num, reduce: (value: Num) => Num): Arithmetic {
  return {
    exact: true,
    reduce,
    add: (a, b) => reduce(add(a, b)),
    multiply: (a, b) => reduce(multiply(a, b)),
    divide(a, b) {
      const reciprocal = inverse(b, modulus);
      return reciprocal === undefined ? undefined : reduce(multiply(a, reciprocal));
    },
    affine: (value, factor, addend) => reduce(integers.affine(value, factor, addend)),
  };
}

function residues(modulus: Num): Arithmetic {
  const general = ring(modulus, (value) => residue(value, modulus));
  if (typeof modulus === 'bigint' || modulus > 2 ** 32) return general;
  return {
    ...general,
    multiply: (a: number, b: number) => multiplyAdd(a, b, 0, modulus),
    affine: (value: number, factor: number, addend: number) => multiplyAdd(value, factor, addend, modulus),
    affineAll(change, values: Float64Array, from, to) {
      const [factor, addend] = [Number(change.multiply), Number(change.add)];
      for (let i = from; i < to; i++) values[i] = multiplyAdd(values[i], factor, addend, modulus);
    },
  };
}

/**
 * Returns (a × b + c) mod m, for operands below 2^32. Splitting b into two 16-bit halves keeps each step below 2^50,
 * where doubles are exact.
 */
function multiplyAdd(a: number, b: number, c: number, modulus: number): number {
  const high = a * (b >>> 16);
  const total = (high - Math.floor(high / modulus) * modulus) * 65536 + a * (b & 65535) + c;
  return total - Math.floor(total / modulus) * modulus;
}

/** Returns the arithmetic that updates the values in a number type. */
export function arithmeticOf(numbers: Numbers): Arithmetic {
  if (numbers.type === 'f64') return floats;
  if (numbers.modulus !== undefined) return residues(compact(numbers.modulus));
  const width = WIDTHS[numbers.type];
  if (width) return ring(compact(1n << BigInt(width.bits)), (value) => wrap(value, width));
  return numbers.mixed ? mixed : integers;
}

/** Returns one value after an update. The value and the operand must already be in the arithmetic's number type. */
export function updated(math: Arithmetic, value: Num, update: Omit<Update, keyof Range>): Num {
  const { operator, operand, table } = update;
  if (table) return math.reduce(table.rows.find(({ before }) => before === value)?.after ?? value);
  if (operator === '=') return operand;
  return operator === '+=' ? math.add(value, operand) : math.multiply(value, operand);
}
