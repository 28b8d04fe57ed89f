/** The table's entries for Java, Kotlin and C#. */
import type { Language } from './language.ts';
import { DEFAULTS } from './neutral.ts';
import { callOf, fill, raw, slashes, TEXT_BLOCK } from './patterns.ts';
import * as precedence from './precedence.ts';
import * as ranges from './ranges.ts';
import * as regions from './regions.ts';
import {
  BIG,
  BOOL,
  F32,
  F64,
  I8,
  I16,
  I32,
  I64,
  I128,
  PASCAL_NAMES,
  U8,
  U16,
  U32,
  U64,
} from './scalar-types.ts';

const NEW_ARRAY = fill(/new\s+(?:u?int|u?long|u?short|s?byte|double|float)/, '[COUNT]');
const BOXED_TYPES = { Byte: I8, Short: I16, Long: I64, Float: F32, Double: F64 };

export const JAVA: Language = {
  ...DEFAULTS,
  ...slashes(false, TEXT_BLOCK),
  name: 'Java',
  regions: regions.JAVA,
  leadingZero: 'octal',
  literalTypes: [I32, I64],
  radixLiteralsWrap: true,
  suffixes: { l: [I64], f: [F32], d: [F64] },
  precedence: precedence.JAVA,
  complement: '~',
  overflow: 'wrap',
  longShift: 'mask',
  promotes: true,
  casts: 'prefix',
  floatsSaturate: true,
  types: {
    ...BOXED_TYPES,
    byte: I8,
    short: I16,
    int: I32,
    Integer: I32,
    long: I64,
    float: F32,
    double: F64,
    boolean: BOOL,
  },
  constKeyword: /\bfinal\b/,
  infinity: 'Double.POSITIVE_INFINITY',
  lists: '{',
  listCalls: callOf(/(?:\w{0,12}List|\w{0,6}Stream)\.of|asList|newArrayList/),
  wrappers: callOf(/(?:ArrayList|LinkedList)<\w{0,12}>/),
  ranges: ranges.JAVA,
  fills: [NEW_ARRAY, fill(/nCopies/, '(COUNT, VALUE)')],
};

const KOTLIN_TYPES = { ...BOXED_TYPES, Int: I32, UInt: U32, ULong: U64, UByte: U8, UShort: U16 };
const KOTLIN_ARRAY = /(?:U?Int|U?Long|Short|Byte|Double|Float)Array/;

export const KOTLIN: Language = {
  ...JAVA,
  ...slashes(true, TEXT_BLOCK),
  name: 'Kotlin',
  regions: regions.KOTLIN,
  leadingZero: 'invalid',
  radixLiteralsWrap: false,
  suffixes: { l: [I64], u: [U32, U64], ul: [U64], f: [F32] },
  precedence: precedence.KOTLIN,
  casts: undefined,
  types: Object.fromEntries(
    Object.entries(KOTLIN_TYPES).flatMap(([name, type]) =>
      [name, `${name}Array`, `${name.toLowerCase()}ArrayOf`, `to${name}`].map((spelling) => [spelling, type]),
    ),
  ),
  constKeyword: /\bval\b/,
  lists: '',
  listCalls: callOf(/(?:\w{0,8}[aA]rrayOf|\w{0,8}[lL]istOf|sequenceOf)(?:<\w{1,12}>)?/),
  ranges: ranges.KOTLIN,
  fills: [fill(/\w{0,8}Array|\w{0,8}List/, '(COUNT) { VALUE }'), fill(KOTLIN_ARRAY, '(COUNT)')],
};

export const CSHARP: Language = {
  ...JAVA,
  ...slashes(false, TEXT_BLOCK, raw(/@"/, '"')),
  name: 'C#',
  regions: regions.CSHARP,
  leadingZero: 'decimal',
  literalTypes: [I32, I64, I128],
  radixLiteralTypes: [I32, U32, I64, U64],
  radixLiteralsWrap: false,
  suffixes: { u: [U32, U64], l: [I64, U64], ul: [U64], lu: [U64], f: [F32], d: [F64], m: [BIG, F64] },
  overflow: 'refuse',
  floatsSaturate: false,
  types: {
    ...PASCAL_NAMES,
    sbyte: I8,
    byte: U8,
    short: I16,
    ushort: U16,
    int: I32,
    uint: U32,
    long: I64,
    ulong: U64,
    float: F32,
    double: F64,
    Double: F64,
    bool: BOOL,
  },
  constKeyword: /\b(?:const|readonly)\b/,
  infinity: 'double.PositiveInfinity',
  lists: '{[',
  listCalls: callOf(/Immutable\w{1,8}\.Create/),
  wrappers: callOf(/List<\w{1,12}>/),
  ranges: ranges.CSHARP,
  fills: [NEW_ARRAY, fill(/Enumerable\.Repeat/, '(VALUE, COUNT)')],
};
