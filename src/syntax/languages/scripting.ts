/** The table's entries for languages whose values carry their types, and for JSON. */
import type { Enclosure, Language } from './language.ts';
import { DEFAULTS } from './neutral.ts';
import { blockComment, callOf, CHARACTER, fill, lineComment, longQuoted, quoted, raw } from './patterns.ts';
import * as precedence from './precedence.ts';
import * as ranges from './ranges.ts';
import * as regions from './regions.ts';
import {
  BIG,
  F32,
  F64,
  highest,
  I8,
  I16,
  I32,
  I64,
  I128,
  INFINITY,
  lowest,
  LOWER_CASE_NAMES,
  PASCAL_NAMES,
  U8,
  U16,
  U32,
  U64,
} from './scalar-types.ts';

const SCRIPT = { ...DEFAULTS, dynamic: true, complement: '~' } as const;
const QUOTES = [quoted('"'), quoted("'")];
const SLASH_COMMENTS = [lineComment('//'), blockComment('/*', '*/')];

export const PYTHON: Language = {
  ...SCRIPT,
  name: 'Python',
  parallelAssignment: true,
  regions: regions.PYTHON,
  enclosures: [lineComment('#'), longQuoted('"""'), longQuoted("'''"), ...QUOTES],
  lineComment: '#',
  leadingZero: 'invalid',
  precedence: precedence.PYTHON,
  floatDivisionRaises: true,
  narrows: true,
  types: { ...LOWER_CASE_NAMES, int: BIG, float: F64, float32: F32, float64: F64 },
  constants: {
    ...Object.fromEntries(['inf', 'math.inf', 'np.inf', 'numpy.inf'].map((name) => [name, INFINITY])),
    'sys.maxsize': { ...highest(I64), type: BIG },
  },
  infinity: "float('inf')",
  lists: '[(',
  wrappers: callOf(/(?:as)?array|tensor|list|tuple|deque|Series/),
  ranges: ranges.PYTHON,
  fills: [
    fill(undefined, '[VALUE for NAME in range(COUNT)]'),
    fill(/zeros/, '(COUNT OPTIONS)'),
    fill(/ones/, '(COUNT OPTIONS)', 1),
    fill(/full/, '(COUNT, VALUE OPTIONS)'),
  ],
  listAlgebra: true,
};

const TYPED_ARRAY = /(?:Big)?(?:Int|Uint|Float)\d\d?(?:Clamped)?Array/;
/** A `/` after one of `=(,:!&|?` starts a regular expression, because a division cannot come there. */
const REGEXP_LITERAL: Enclosure = { ...quoted('/'), open: /\/(?<=[=(,:!&|?] ?\/)/ };

export const JAVASCRIPT: Language = {
  ...SCRIPT,
  name: 'JavaScript',
  regions: regions.JSX,
  enclosures: [...SLASH_COMMENTS, ...QUOTES, longQuoted('`'), REGEXP_LITERAL],
  lineComment: '//',
  leadingZero: 'octal',
  literalTypes: [F64],
  suffixes: { n: [BIG] },
  precedence: precedence.JAVASCRIPT,
  longShift: 'mask',
  narrows: true,
  types: {
    Int8Array: I8,
    Int16Array: I16,
    Int32Array: I32,
    BigInt64Array: I64,
    Uint8Array: U8,
    Uint8ClampedArray: U8,
    Uint16Array: U16,
    Uint32Array: U32,
    BigUint64Array: U64,
    Float32Array: F32,
    Float64Array: F64,
    number: F64,
    Number: F64,
    bigint: BIG,
    BigInt: BIG,
  },
  constants: {
    Infinity: INFINITY,
    'Number.MAX_SAFE_INTEGER': { value: Number.MAX_SAFE_INTEGER, type: F64 },
    'Number.MIN_SAFE_INTEGER': { value: Number.MIN_SAFE_INTEGER, type: F64 },
  },
  constKeyword: /\b(?:const|readonly)\b/,
  infinity: 'Infinity',
  // With one argument, Array(3) is a length.
  listCalls: callOf(/\w{0,12}Array\.of|Array(?=\([^(),]{1,80},)/),
  wrappers: callOf(new RegExp(`${TYPED_ARRAY.source}|\\w{0,12}Array\\.from|Object\\.freeze`)),
  ranges: ranges.JAVASCRIPT,
  fills: [
    fill(/\w{0,12}Array(?:<\w{1,12}>)?/, '(COUNT).fill(VALUE)'),
    fill(/Array\.from/, '({ length: COUNT }, () => VALUE)'),
    fill(TYPED_ARRAY, '(COUNT)'),
  ],
};

export const TYPESCRIPT: Language = { ...JAVASCRIPT, name: 'TypeScript', regions: regions.TYPESCRIPT };

export const JSON_TEXT: Language = {
  ...DEFAULTS,
  name: 'JSON',
  enclosures: [...SLASH_COMMENTS, quoted('"')],
  precedence: [],
  constants: { Infinity: INFINITY },
};

export const RUBY: Language = {
  ...SCRIPT,
  name: 'Ruby',
  parallelAssignment: true,
  regions: regions.RUBY,
  enclosures: [
    lineComment('#'),
    { kind: 'comment', open: /=begin(?<![^\n]=begin)/, close: '\n=end' },
    ...QUOTES,
  ],
  lineComment: '#',
  leadingZero: 'octal',
  precedence: precedence.RUBY,
  constants: { 'Float::INFINITY': INFINITY, 'Float::MAX': highest(F64) },
  infinity: 'Float::INFINITY',
  ranges: ranges.RUBY,
  fills: [fill(/Array\.new/, '(COUNT, VALUE)'), fill(/Array\.new/, '(COUNT) { VALUE }')],
  listAlgebra: true,
};

export const PHP: Language = {
  ...SCRIPT,
  name: 'PHP',
  regions: regions.PHP,
  enclosures: [...SLASH_COMMENTS, lineComment(/#(?!\[)/), ...QUOTES],
  lineComment: '//',
  leadingZero: 'octal',
  literalTypes: [I64, F64],
  precedence: precedence.PHP,
  overflow: 'float',
  integerRemainder: true,
  longShift: 'drain',
  floatDivisionRaises: true,
  casts: 'prefix',
  types: { int: I64, float: F64 },
  constants: {
    PHP_INT_MAX: highest(I64),
    PHP_INT_MIN: lowest(I64),
    PHP_FLOAT_MAX: highest(F64),
    INF: INFINITY,
  },
  infinity: 'INF',
  listCalls: callOf(/array/),
  ranges: ranges.PHP,
  fills: [fill(/array_fill/, '(0, COUNT, VALUE)')],
};

const closeLongBracket = (opener: string): string => `]${opener.replace(/[^=]/g, '')}]`;

export const LUA: Language = {
  ...SCRIPT,
  name: 'Lua',
  parallelAssignment: true,
  regions: regions.LUA,
  enclosures: [
    { kind: 'comment', open: /--\[={0,8}\[/, close: closeLongBracket },
    lineComment('--'),
    raw(/\[={0,8}\[/, closeLongBracket),
    ...QUOTES,
  ],
  lineComment: '--',
  digitSeparators: '',
  literalTypes: [I64, F64],
  radixLiteralsWrap: true,
  precedence: precedence.LUA,
  overflow: 'wrap',
  longShift: 'drain',
  constants: { 'math.huge': INFINITY, 'math.maxinteger': highest(I64), 'math.mininteger': lowest(I64) },
  infinity: 'math.huge',
  lists: '{',
  rowBreaks: ';',
};

export const R: Language = {
  ...SCRIPT,
  name: 'R',
  regions: regions.R,
  enclosures: [lineComment('#'), ...QUOTES],
  lineComment: '#',
  digitSeparators: '',
  literalTypes: [F64],
  suffixes: { l: [F64] },
  precedence: precedence.R,
  constants: { Inf: INFINITY, '.Machine$integer.max': { ...highest(I32), type: F64 } },
  infinity: 'Inf',
  lists: '',
  listCalls: callOf(/c|list/),
  ranges: ranges.R,
  fills: [
    fill(/rep/, '(VALUE, times = COUNT)'),
    fill(/rep/, '(VALUE, COUNT)'),
    fill(/numeric|integer/, '(COUNT)'),
  ],
};

export const JULIA: Language = {
  ...SCRIPT,
  name: 'Julia',
  parallelAssignment: true,
  regions: regions.JULIA,
  enclosures: [blockComment('#=', '=#', true), lineComment('#'), longQuoted('"""'), quoted('"'), CHARACTER],
  lineComment: '#',
  literalTypes: [I64, I128, BIG],
  radixLiteralTypes: [U8, U16, U32, U64],
  suffixes: { f0: [F32] },
  precedence: precedence.JULIA,
  overflow: 'wrap',
  longShift: 'drain',
  casts: 'strict',
  types: {
    ...PASCAL_NAMES,
    Int: I64,
    UInt: U64,
    Int128: I128,
    BigInt: BIG,
    big: BIG,
    Float32: F32,
    Float64: F64,
  },
  constants: { Inf: INFINITY },
  infinity: 'Inf',
  lists: '[(',
  ranges: ranges.JULIA,
  fills: [
    fill(/fill/, '(VALUE, COUNT)'),
    ...[/zeros/, /ones/].flatMap((callee, value) => [
      fill(callee, '(COUNT)', value),
      fill(callee, '(Int, COUNT)', value),
      fill(callee, '(Int64, COUNT)', value),
    ]),
  ],
  spacedLists: true,
  rowBreaks: ';\n',
};

export const MATLAB: Language = {
  ...SCRIPT,
  name: 'MATLAB',
  regions: regions.MATLAB,
  enclosures: [
    { kind: 'comment', open: /%\{(?=[ \t]{0,40}\r?\n)/, close: '%}' },
    lineComment('%'),
    { kind: 'comment', open: /\.\.\.[ \t]{0,40}(?:%[^\n]{0,400})?\r?\n/, joinsLines: true },
    quoted('"'),
    { ...quoted("'"), open: /'(?<![\w)\]}.']')/, escapes: false },
  ],
  lineComment: '%',
  digitSeparators: '',
  literalTypes: [F64],
  precedence: precedence.MATLAB,
  powerGroupsLeft: true,
  complement: undefined,
  casts: 'strict',
  types: { ...LOWER_CASE_NAMES, single: F32, double: F64 },
  constants: {
    Inf: INFINITY,
    inf: INFINITY,
    intmax: highest(I32),
    intmin: lowest(I32),
    realmax: highest(F64),
  },
  infinity: 'Inf',
  wrappers: callOf(/u?int\d\d?|single|double/),
  fills: [/zeros/, /ones/].flatMap((callee, value) => [
    fill(callee, '(1, COUNT)', value),
    fill(callee, '(COUNT, 1)', value),
  ]),
  spacedLists: true,
  rowBreaks: ';\n',
};
