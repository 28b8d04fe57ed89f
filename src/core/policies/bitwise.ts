import { compact, isInt32 } from '../numbers/integers.ts';
import type { Num } from '../numbers/numeric.ts';
import type { PolicyDefinition } from './definition.ts';

const bitAnd = (a: Num, b: Num): Num => (isInt32(a) && isInt32(b) ? a & b : compact(BigInt(a) & BigInt(b)));
const bitOr = (a: Num, b: Num): Num => (isInt32(a) && isInt32(b) ? a | b : compact(BigInt(a) | BigInt(b)));
const bitXor = (a: Num, b: Num): Num => (isInt32(a) && isInt32(b) ? a ^ b : compact(BigInt(a) ^ BigInt(b)));

const bitwise = { domain: 'integers', growth: 'none' } as const;

export const and: PolicyDefinition<Num> = {
  ...bitwise,
  name: 'and',
  description: 'Bitwise AND: the bits that are set in every value',
  symbol: '&',
  create: () => ({ identity: () => -1, combine: bitAnd, isIdempotent: true }),
};

export const or: PolicyDefinition<Num> = {
  ...bitwise,
  name: 'or',
  description: 'Bitwise OR: the bits that are set in at least one value',
  symbol: '|',
  create: () => ({ identity: () => 0, combine: bitOr, isIdempotent: true }),
};

export const xor: PolicyDefinition<Num> = {
  ...bitwise,
  name: 'xor',
  description: 'Bitwise XOR: the bits that are set in an odd number of values',
  symbol: '^',
  create: () => ({
    identity: () => 0,
    combine: bitXor,
    subtract: bitXor,
    updateBlock: (block, newValue, oldValue) => bitXor(bitXor(block, oldValue), newValue),
  }),
};
