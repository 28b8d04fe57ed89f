import { boundsOf } from '../../core/numbers/integers.ts';
import type { ScalarType, Typed } from './language.ts';

const integer = (bits: number, signed: boolean): ScalarType => ({
  name: `${signed ? 'i' : 'u'}${bits}`,
  kind: 'integer',
  width: { bits, signed },
});

export const [I8, I16, I32, I64, I128] = [8, 16, 32, 64, 128].map((bits) => integer(bits, true));
export const [U8, U16, U32, U64, U128] = [8, 16, 32, 64, 128].map((bits) => integer(bits, false));
export const BIG: ScalarType = { name: 'exact', kind: 'integer' };
export const F32: ScalarType = { name: 'f32', kind: 'float', single: true };
export const F64: ScalarType = { name: 'f64', kind: 'float' };
export const BOOL: ScalarType = { name: 'bool', kind: 'bool' };

export const INFINITY: Typed = { value: Infinity, type: F64 };

const largestFloat = (type: ScalarType): number => (type.single ? 2 ** 128 - 2 ** 104 : Number.MAX_VALUE);

export const highest = (type: ScalarType): Typed => ({
  value: type.width ? boundsOf(type.width).high : largestFloat(type),
  type,
});

export const lowest = (type: ScalarType): Typed => ({
  value: type.width ? boundsOf(type.width).low : -largestFloat(type),
  type,
});

/** The least positive float with full precision: what C calls MIN. */
export const leastNormal = (type: ScalarType): Typed => ({ value: 2 ** (type.single ? -126 : -1022), type });

/** Names for the types of 8 to 64 bits, such as `int8_t` … `uint64_t`. */
export function sized(nameOf: (unsigned: boolean, bits: number) => string): Record<string, ScalarType> {
  return Object.fromEntries(
    [I8, I16, I32, I64, U8, U16, U32, U64].map((type) => [
      nameOf(!type.width?.signed, type.width?.bits ?? 0),
      type,
    ]),
  );
}

/** Looks up a key, and ignores inherited keys such as `constructor`, which the user's text may contain. */
export const lookUp = <T>(table: Readonly<Record<string, T>>, key: string): T | undefined =>
  Object.hasOwn(table, key) ? table[key] : undefined;

export const RUST_NAMES = {
  ...sized((unsigned, bits) => `${unsigned ? 'u' : 'i'}${bits}`),
  i128: I128,
  u128: U128,
};
export const LOWER_CASE_NAMES = sized((unsigned, bits) => `${unsigned ? 'u' : ''}int${bits}`);
export const PASCAL_NAMES = sized((unsigned, bits) => `${unsigned ? 'U' : ''}Int${bits}`);

/** Returns the constants for the minimum and maximum of each type. */
export function limits(
  types: Record<string, ScalarType>,
  nameOf: (name: string, end: 'Min' | 'Max') => string,
): Record<string, Typed> {
  return Object.fromEntries(
    Object.entries(types).flatMap(([name, type]): [string, Typed][] => [
      [nameOf(name, 'Min'), lowest(type)],
      [nameOf(name, 'Max'), highest(type)],
    ]),
  );
}
