/** The table's entries for Go, Rust and Swift, whose literals have no type until they are used. */
import type { Language } from './language.ts';
import { DEFAULTS } from './neutral.ts';
import { callOf, fill, longQuoted, raw, slashes, TEXT_BLOCK } from './patterns.ts';
import * as precedence from './precedence.ts';
import * as ranges from './ranges.ts';
import * as regions from './regions.ts';
import {
  BIG,
  BOOL,
  F32,
  F64,
  highest,
  I32,
  I64,
  INFINITY,
  limits,
  LOWER_CASE_NAMES,
  PASCAL_NAMES,
  RUST_NAMES,
  U8,
  U64,
} from './scalar-types.ts';

const GO_INTEGERS = { ...LOWER_CASE_NAMES, int: I64, uint: U64 };

export const GO: Language = {
  ...DEFAULTS,
  ...slashes(false, raw(/`/, '`')),
  name: 'Go',
  parallelAssignment: true,
  leadingZero: 'octal',
  exactExponents: 'untyped',
  precedence: precedence.GO,
  complement: '^',
  longShift: 'drain',
  floatDivisionRaises: true,
  casts: 'strict',
  types: { ...GO_INTEGERS, byte: U8, rune: I32, float32: F32, float64: F64, bool: BOOL },
  constants: {
    ...Object.fromEntries(
      Object.entries(
        limits(GO_INTEGERS, (name, end) => `math.${end}${name[0].toUpperCase()}${name.slice(1)}`),
      )
        // Go's constants have no type, so math.MaxInt32 + 1 does not overflow.
        .map(([name, { value }]) => [name, { value, type: BIG }]),
    ),
    'math.MaxFloat64': highest(F64),
    'math.MaxFloat32': highest(F32),
  },
  constKeyword: /\bconst\b/,
  infinity: 'math.Inf(1)',
  lists: '{',
  fills: [fill(/make/, '([]NAME, COUNT OPTIONS)')],
  zeroFills: true,
};

const RUST_TYPES = { ...RUST_NAMES, isize: I64, usize: U64, f32: F32, f64: F64 };

export const RUST: Language = {
  ...DEFAULTS,
  ...slashes(
    true,
    raw(/r(?<!\wr)#{0,8}"/, (opener) => `"${opener.slice(1, -1)}`),
    longQuoted('"'),
  ),
  name: 'Rust',
  regions: regions.RUST,
  suffixes: Object.fromEntries(Object.entries(RUST_TYPES).map(([name, type]) => [name, [type]])),
  infersLiterals: true,
  precedence: precedence.RUST,
  complement: '!',
  casts: 'as',
  floatsSaturate: true,
  types: { ...RUST_TYPES, bool: BOOL },
  constKeyword: /\b(?:const|static|let)\b(?!\s+mut\b)/,
  infinity: 'f64::INFINITY',
  wrappers: callOf(/\w{1,12}::from/),
  ranges: ranges.RUST,
  fills: [fill(undefined, '[VALUE; COUNT]')],
};

export const SWIFT: Language = {
  ...DEFAULTS,
  ...slashes(true, TEXT_BLOCK),
  name: 'Swift',
  regions: regions.SWIFT,
  infersLiterals: true,
  precedence: precedence.SWIFT,
  complement: '~',
  longShift: 'drain',
  casts: 'strict',
  types: { ...PASCAL_NAMES, Int: I64, UInt: U64, Float: F32, Double: F64 },
  constants: { '.infinity': INFINITY },
  constKeyword: /\blet\b/,
  infinity: 'Double.infinity',
  ranges: ranges.SWIFT,
  fills: [fill(/Array(?:<\w{1,12}>)?|\[\w{1,12}\]/, '(repeating: VALUE, count: COUNT)')],
};
