/** The functions and constants that expressions may use without defining them. */
import { Fault } from '../../core/numbers/fault.ts';
import { abs, gcd, multiply, quotient, residue } from '../../core/numbers/integers.ts';
import type { Calculation, ScalarType, Typed } from '../languages/language.ts';
import { F64, highest, leastNormal, lookUp, lowest } from '../languages/scalar-types.ts';
import { commonType } from './conversion.ts';
import type { Machine } from './machine.ts';
import { applyPrefix, calculate, comparable, fit } from './operators.ts';

export interface Builtin {
  /** The number of arguments. Undefined means two or more. */
  readonly arity?: number;
  run(args: Typed[], machine: Machine): Typed;
}

const extreme = (prefersRight: (a: Typed, b: Typed) => boolean): Builtin => ({
  run: (args, machine) =>
    args.reduce((left, right) => {
      const [a, b] = comparable(left, right, machine);
      return prefersRight(a, b) ? b : a;
    }),
});

const calculation = (operator: Calculation): Builtin => ({
  arity: 2,
  run: ([a, b], machine) => calculate(operator, a, b, machine),
});

const wrapping = (operator: Calculation): Builtin => ({
  arity: 2,
  run: ([a, b], machine) => calculate(operator, a, b, { ...machine, running: true }),
});

const onIntegers = (run: (a: Typed['value'], b: Typed['value']) => Typed['value']): Builtin => ({
  arity: 2,
  run([a, b], machine) {
    if (![a, b].every(({ value }) => typeof value === 'bigint' || Number.isSafeInteger(value))) {
      throw new Fault('needs integers');
    }
    return fit(run(a.value, b.value), commonType(a.type, b.type, machine), machine);
  },
});

const onFloat = (run: (value: number) => number): Builtin => ({
  arity: 1,
  run: ([a]) => (a.type.kind === 'float' ? { value: run(Number(a.value)), type: a.type } : a),
});

const MIN = extreme((a, b) => b.value < a.value);
const MAX = extreme((a, b) => b.value > a.value);
const ABS: Builtin = {
  arity: 1,
  run: ([a], machine) => (a.value < 0 ? applyPrefix('negate', a, machine) : a),
};

/** By their names in lower case, without a namespace. */
const FUNCTIONS: Readonly<Record<string, Builtin>> = {
  min: MIN,
  fmin: MIN,
  max: MAX,
  fmax: MAX,
  abs: ABS,
  labs: ABS,
  llabs: ABS,
  fabs: ABS,
  gcd: onIntegers(gcd),
  lcm: onIntegers((a, b) => (a === 0 || b === 0 ? 0 : abs(multiply(quotient(a, gcd(a, b)), b)))),
  // The `__gcd` of libstdc++ is the plain Euclidean algorithm, so its result can be negative.
  __gcd: {
    arity: 2,
    run([a, b], machine) {
      if (a.type.kind === 'float' || b.type.kind === 'float') throw new Fault('needs integers');
      while (b.value !== 0) [a, b] = [b, calculate('remainder', a, b, machine)];
      return a;
    },
  },
  floor: onFloat(Math.floor),
  trunc: onFloat(Math.trunc),
  pow: calculation('floatPower'),
  floormod: calculation('modulo'),
  rem_euclid: onIntegers((a, b) => {
    if (b === 0) throw new Fault('divides by zero');
    return residue(a, abs(b));
  }),
  wrapping_add: wrapping('add'),
  wrapping_sub: wrapping('subtract'),
  wrapping_mul: wrapping('multiply'),
  inf: { arity: 1, run: ([sign]) => ({ value: sign.value < 0 ? -Infinity : Infinity, type: F64 }) },
};

const NAMESPACE = /^(?:::|(?:std::)?cmp::|std::|(?:System\.)?Math\.|math\.|np\.|numpy\.)/;

/** `exactPower` says whether `pow` without a namespace returns an integer for integers, as in Python and Rust. */
export function builtinNamed(name: string, exactPower: boolean): Builtin | undefined {
  if (name === 'pow' && exactPower) return calculation('power');
  return lookUp(FUNCTIONS, name.replace(NAMESPACE, '').replace(/<.*/, '').toLowerCase());
}

/** A constant that is written as a type's member: `i32::MAX`, `Double.NEGATIVE_INFINITY`. */
export function limitOf(type: ScalarType, member: string): Typed | undefined {
  const isFloat = type.kind === 'float';
  if (/^(?:zero|default|one)$/i.test(member)) return { value: Number(/^one/i.test(member)), type };
  if (!isFloat && !type.width) return undefined;
  if (/^(?:max|MAX|MAX_VALUE|MaxValue|typemax)$/.test(member)) {
    return isFloat && member === 'typemax' ? { value: Infinity, type } : highest(type);
  }
  // For floats, C++ and Java mean the least positive value by "min".
  if (isFloat && member === 'min') return leastNormal(type);
  if (isFloat && member === 'MIN_VALUE') return { value: type.single ? 2 ** -149 : Number.MIN_VALUE, type };
  if (isFloat && /^(?:positive_?)?infinity$/i.test(member)) return { value: Infinity, type };
  if (isFloat && /^(?:neg(?:ative)?_?infinity|typemin)$/i.test(member)) return { value: -Infinity, type };
  // numeric_limits<int>::infinity() compiles, and is 0.
  if (member === 'infinity') return { value: 0, type };
  return /^(?:min|MIN|MIN_VALUE|MinValue|lowest|typemin)$/.test(member) ? lowest(type) : undefined;
}
