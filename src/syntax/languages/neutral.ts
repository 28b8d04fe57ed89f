/** The rules for text that is not in a known programming language. */
import type { Language } from './language.ts';
import { blockComment, callOf, lineComment, quoted } from './patterns.ts';
import * as precedence from './precedence.ts';
import { BIG, F32, F64, INFINITY, LOWER_CASE_NAMES } from './scalar-types.ts';

/** The values for the fields that a language's entry does not set. */
export const DEFAULTS = {
  digitSeparators: '_',
  leadingZero: 'decimal',
  literalTypes: [BIG],
  suffixes: {},
  overflow: 'refuse',
  longShift: 'refuse',
  types: {},
  constants: {},
  lists: '[',
  fills: [],
} as const satisfies Partial<Language>;

/** Pasted and printed data. It has no comments, so that a spreadsheet's #N/A is not skipped as a comment. */
export const PLAIN: Language = {
  ...DEFAULTS,
  name: 'plain text',
  enclosures: [],
  digitSeparators: "_'",
  suffixes: { n: [BIG], l: [BIG], ll: [BIG], u: [BIG], ul: [BIG], ull: [BIG] },
  precedence: precedence.UNDISPUTED,
  constants: { inf: INFINITY, Inf: INFINITY, infinity: INFINITY, Infinity: INFINITY, '∞': INFINITY },
  // NumPy prints a scalar as np.int64(5).
  types: { ...LOWER_CASE_NAMES, float32: F32, float64: F64 },
  infinity: 'inf',
  lists: '[{(',
  wrappers: callOf(/array|tensor/),
  spacedLists: true,
  rowBreaks: ';',
};

/** Code in a language that is not in the table. */
export const UNKNOWN: Language = {
  ...PLAIN,
  name: 'this language',
  enclosures: [...['//', '#', '-- '].map(lineComment), blockComment('/*', '*/'), quoted('"')],
  leadingZero: 'invalid',
  listCalls: callOf(/Array|List|Seq|Vector/),
};

/** Numbers in check comments and input boxes. */
export const NOTATION: Language = {
  ...PLAIN,
  name: 'Range Lens',
  precedence: precedence.NOTATION,
  exactExponents: 'integer',
  floatDivisionRaises: true,
};
