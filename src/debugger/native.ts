import { compact } from '../core/numbers/integers.ts';
import type { Num } from '../core/numbers/numeric.ts';
import type { Adapter, DebugVariable } from './adapter.ts';
import { GENERIC, numberIn, typesOf } from './generic.ts';

const ESCAPES: Readonly<Record<string, number>> = {
  0: 0,
  a: 7,
  b: 8,
  t: 9,
  n: 10,
  v: 11,
  f: 12,
  r: 13,
  e: 27,
};

/** LLDB shows a byte only as a character: 'A', '\n', '\xc8'. */
function byteOf(text: string): number | undefined {
  const [, hex, escape, plain] = /^'(?:\\x([\da-f]{2})|\\(.)|(.))'$/.exec(text) ?? [];
  if (hex) return Number.parseInt(hex, 16);
  return escape ? (ESCAPES[escape] ?? escape.charCodeAt(0)) : plain?.charCodeAt(0);
}

const UNSIGNED = /unsigned|\buint|\bsize_t|\bu(?:\d+|ll|size)\b/;
const SIGNED_WIDTHS: readonly (readonly [RegExp, readonly number[]])[] = [
  [/\b(?:__int128|i128)/, [128]],
  [/\b(?:long long|ll|int64_t|i64|isize)\b/, [64]],
  // A long has 32 bits on Windows.
  [/\blong\b/, [32, 64]],
  [/\b(?:short|int16_t|i16)\b/, [16]],
  [/\b(?:char|int8_t|i8)\b/, [8]],
  [/\b(?:int|int32_t|i32)\b/, [32]],
];

/** In hexadecimal display, -1 is 0xffffffff. Returns undefined if the type does not show whether it is signed. */
function withSign(value: Num, text: string, type: string): Num | undefined {
  const bits = (/^0x([89a-f][\da-f]*)$/i.exec(text)?.[1].length ?? 0) * 4;
  if (![8, 16, 32, 64, 128].includes(bits) || UNSIGNED.test(type)) return value;
  const widths = SIGNED_WIDTHS.find(([names]) => names.test(type))?.[1];
  if (widths && !widths.includes(bits)) return value;
  return widths?.at(-1) === bits ? compact(BigInt.asIntN(bits, BigInt(value))) : undefined;
}

export const isPointer = ({ type = '' }: DebugVariable): boolean =>
  /(?:\* ?(?:const|_*restrict_*)? ?&?|\(\* ?(?:const)?\)(?:\[\d+\])+)$/.test(type);

/** Returns the length of a C array. GDB shows it as the value too, which helps where the type is an alias. */
export const fixedLength = (array: DebugVariable): number | undefined =>
  isPointer(array)
    ? undefined
    : (numberIn(/\[(\d+)\](?:\[\d+\])*$/, array.type) ?? numberIn(/^\[(\d+)\]$/, array.value));

const lengthOf = (array: DebugVariable): number | undefined =>
  fixedLength(array) ?? GENERIC.lengthOf(array, []);

/** The adapter for LLDB and GDB, which debug C, C++ and Rust. */
export const NATIVE: Adapter = {
  ...GENERIC,
  // lldb-dap also supports paging for an evaluated array, although it gives no `indexedVariables` for it.
  isPaged: (array) => lengthOf(array) !== undefined,
  lengthOf,
  isPointer,
  isFixedSize: (array) =>
    fixedLength(array) !== undefined || /^(?:const )?std::(?:\w+::)?array</.test(array.type ?? ''),
  typeOf: typesOf('cpp'),
  slicing: async (array, path) =>
    isPointer(array)
      ? {
          element: (index) => `(${path})[${index}]`,
          // Without `const`, Clang would take `(*)` as part of the operand of __typeof__.
          slice: (start, count) => ({
            expression: `*(__typeof__(*(${path})) const (*)[${count}])((${path}) + ${start})`,
            count,
          }),
        }
      : undefined,
  valueOf(child) {
    const type = child.type ?? '';
    const byte = byteOf(child.value);
    if (byte !== undefined) return UNSIGNED.test(type) ? byte : (byte << 24) >> 24;
    const value = GENERIC.valueOf(child);
    if (value === undefined || isPointer(child)) return undefined;
    // A float prints with 9 digits, so rounding to a 32-bit float gives its exact value.
    if (/^(?:const )?(?:float|f32)$/.test(type)) return Math.fround(Number(value));
    return /double|f64/.test(type) ? Number(value) : withSign(value, child.value, type);
  },
};
