/** The table's entries for C and C++. */
import type { Language, ScalarType } from './language.ts';
import { DEFAULTS } from './neutral.ts';
import { callOf, fill, raw, slashes } from './patterns.ts';
import * as precedence from './precedence.ts';
import * as regions from './regions.ts';
import {
  BOOL,
  F32,
  F64,
  highest,
  I8,
  I16,
  I32,
  I64,
  I128,
  INFINITY,
  leastNormal,
  limits,
  LOWER_CASE_NAMES,
  lowest,
  RUST_NAMES,
  sized,
  U8,
  U16,
  U32,
  U64,
  U128,
} from './scalar-types.ts';

/** `long`, `long int`, `signed long`, `unsigned long`, `long unsigned int` and so on. */
function cSpellings(core: string, signed: ScalarType, unsigned: ScalarType): Record<string, ScalarType> {
  const forms = [core, `${core} int`];
  return Object.fromEntries([
    ...forms.flatMap((form) => [[form, signed] as const, [`signed ${form}`, signed] as const]),
    ...forms.map((form) => [`unsigned ${form}`, unsigned] as const),
    [`${core} unsigned`, unsigned],
    [`${core} unsigned int`, unsigned],
  ]);
}

/** Matches the text before the arguments in `vector<int> a(…)`, and with a common alias, as in `vi a(…)`. */
const VECTOR = /(?:vector|deque|valarray)\s?<[\w: ]{1,40}>\s?\w{0,40}|(?:vi|vl|vll) \w{1,40}/;

/** With the sizes of 64-bit Linux and macOS, where `long` has 64 bits. */
export const C: Language = {
  ...DEFAULTS,
  ...slashes(
    false,
    raw(/R"[^\s()\\]{0,16}\(/, (opener) => `)${opener.slice(2, -1)}"`),
  ),
  name: 'C',
  regions: regions.C,
  digitSeparators: "'",
  leadingZero: 'octal',
  literalTypes: [I32, I64, I128],
  radixLiteralTypes: [I32, U32, I64, U64],
  suffixes: {
    ...Object.fromEntries(['ul', 'lu', 'ull', 'llu', 'uz'].map((suffix) => [suffix, [U64]])),
    u: [U32, U64],
    l: [I64, U64, F64],
    ll: [I64, U64],
    f: [F32],
  },
  precedence: precedence.C,
  complement: '~',
  overflow: 'undefined',
  promotes: true,
  casts: 'prefix',
  narrows: true,
  types: {
    ...cSpellings('char', I8, U8),
    ...cSpellings('short', I16, U16),
    ...cSpellings('int', I32, U32),
    ...cSpellings('long', I64, U64),
    ...cSpellings('long long', I64, U64),
    ...cSpellings('__int128', I128, U128),
    ...sized((unsigned, bits) => `${unsigned ? 'u' : ''}int${bits}_t`),
    ...RUST_NAMES,
    signed: I32,
    unsigned: U32,
    size_t: U64,
    ll: I64,
    ull: U64,
    float: F32,
    double: F64,
    'long double': F64,
    bool: BOOL,
  },
  constants: {
    ...limits(
      {
        ...LOWER_CASE_NAMES,
        char: I8,
        shrt: I16,
        int: I32,
        uint: U32,
        long: I64,
        ulong: U64,
        llong: I64,
        ullong: U64,
      },
      (name, end) => `${name}_${end}`.toUpperCase(),
    ),
    LONG_LONG_MAX: highest(I64),
    LONG_LONG_MIN: lowest(I64),
    SIZE_MAX: highest(U64),
    DBL_MAX: highest(F64),
    DBL_MIN: leastNormal(F64),
    FLT_MAX: highest(F32),
    FLT_MIN: leastNormal(F32),
    INFINITY,
    HUGE_VAL: INFINITY,
  },
  constKeyword: /\bconst(?:expr)?\b/,
  infinity: 'INFINITY',
  lists: '{',
  zeroFills: true,
};

export const CPP: Language = {
  ...C,
  name: 'C++',
  wrappers: callOf(VECTOR),
  fills: [fill(VECTOR, '(COUNT, VALUE)'), fill(VECTOR, '(COUNT)'), fill(/assign/, '(COUNT, VALUE)')],
};
