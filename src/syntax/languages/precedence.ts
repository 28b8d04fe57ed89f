import type { BinaryOperator, Precedence } from './language.ts';

type Level = Record<string, BinaryOperator>;

const LOGIC: Level[] = [{ '||': '||' }, { '&&': '&&' }];
const WORD_LOGIC: Level[] = [{ or: '||' }, { and: '&&' }];
const EQUALITY: Level = { '==': '==', '!=': '!=' };
const ORDER: Level = { '<': '<', '<=': '<=', '>': '>', '>=': '>=' };
const COMPARISON: Level = { ...EQUALITY, ...ORDER };
const BITS: Level[] = [{ '|': 'or' }, { '^': 'xor' }, { '&': 'and' }];
const SHIFTS: Level = { '<<': 'shiftLeft', '>>': 'shiftRight' };
const ALL_SHIFTS: Level = { ...SHIFTS, '>>>': 'shiftRightUnsigned' };
const SUMS: Level = { '+': 'add', '-': 'subtract' };
const PRODUCTS: Level = { '*': 'multiply', '/': 'divide', '%': 'remainder' };
const FLOORED_PRODUCTS: Level = { '*': 'multiply', '/': 'floatDivide', '//': 'floorDivide', '%': 'modulo' };
const STARS: Level = { '**': 'power' };

const likeC = (equality: Level, shifts: Level, ...tightest: Level[]): Precedence => [
  ...LOGIC,
  ...BITS,
  equality,
  ORDER,
  shifts,
  SUMS,
  ...tightest,
];

export const C = likeC(EQUALITY, SHIFTS, PRODUCTS);
export const JAVA = likeC(EQUALITY, ALL_SHIFTS, PRODUCTS);
export const JAVASCRIPT = likeC({ ...EQUALITY, '===': '==', '!==': '!=' }, ALL_SHIFTS, PRODUCTS, STARS);
export const PHP = likeC(EQUALITY, SHIFTS, { ...PRODUCTS, '/': 'evenDivide' }, STARS);
export const RUST: Precedence = [...LOGIC, COMPARISON, ...BITS, SHIFTS, SUMS, PRODUCTS];
export const PYTHON: Precedence = [...WORD_LOGIC, COMPARISON, ...BITS, SHIFTS, SUMS, FLOORED_PRODUCTS, STARS];

export const GO: Precedence = [
  ...LOGIC,
  COMPARISON,
  { ...SUMS, '|': 'or', '^': 'xor' },
  { ...PRODUCTS, ...SHIFTS, '&': 'and', '&^': 'andNot' },
];

export const KOTLIN: Precedence = [
  { shl: 'shiftLeft', shr: 'shiftRight', ushr: 'shiftRightUnsigned', and: 'and', or: 'or', xor: 'xor' },
  SUMS,
  PRODUCTS,
];

export const SWIFT: Precedence = [{ ...SUMS, '|': 'or', '^': 'xor' }, { ...PRODUCTS, '&': 'and' }, SHIFTS];

export const RUBY: Precedence = [
  { '|': 'or', '^': 'xor' },
  { '&': 'and' },
  SHIFTS,
  SUMS,
  { '*': 'multiply', '/': 'divideDown', '%': 'modulo' },
  STARS,
];

export const LUA: Precedence = [
  { '|': 'or' },
  { '~': 'xor' },
  { '&': 'and' },
  { '<<': 'shiftLeft', '>>': 'shiftRightUnsigned' },
  SUMS,
  { ...FLOORED_PRODUCTS, '//': 'divideThenFloor' },
  { '^': 'floatPower' },
];

export const R: Precedence = [
  SUMS,
  { '*': 'multiply', '/': 'divide' },
  { '%%': 'modulo', '%/%': 'floorDivide' },
  { '^': 'power', ...STARS },
];

export const JULIA: Precedence = [
  { ...SUMS, '|': 'or', '⊻': 'xor' },
  { '*': 'multiply', '/': 'floatDivide', '÷': 'divide', '%': 'remainder', '&': 'and' },
  ALL_SHIFTS,
  { '^': 'power' },
];

export const MATLAB: Precedence = [SUMS, { '*': 'multiply', '/': 'divide' }, { '^': 'power' }];

/** The operators that mean the same in nearly every language. */
export const UNDISPUTED: Precedence = [{ '<<': 'shiftLeft' }, SUMS, { '*': 'multiply' }, STARS];

/** The operators for numbers that are typed into Range Lens, where `^` is a power, as in 10^9 + 7. */
export const NOTATION: Precedence = [
  SHIFTS,
  SUMS,
  { '*': 'multiply', '/': 'evenDivide', '%': 'modulo' },
  { '^': 'power', ...STARS },
];
