/** Builders for the entries of the language table. */
import type { Enclosure, Fill, Language, RangeForm } from './language.ts';

export const escapeRegExp = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');

const exactly = (text: string): RegExp => new RegExp(escapeRegExp(text));

export const lineComment = (open: string | RegExp): Enclosure => ({
  kind: 'comment',
  open: typeof open === 'string' ? exactly(open) : open,
  close: '\n',
  endsWithLine: true,
});

export const blockComment = (open: string, close: string, nests = false): Enclosure => ({
  kind: 'comment',
  open: exactly(open),
  close,
  nests,
});

export const quoted = (mark: string): Enclosure => ({ ...longQuoted(mark), endsWithLine: true });

export const longQuoted = (mark: string): Enclosure => ({
  kind: 'string',
  open: exactly(mark),
  close: mark,
  escapes: true,
});

export const raw = (open: RegExp, close: Enclosure['close']): Enclosure => ({ kind: 'string', open, close });

/** One character in single quotes: not a digit separator, a lifetime or a transpose. */
export const CHARACTER: Enclosure = { kind: 'string', open: /'(?<![\da-fA-F]')(?:\\.[^'\n]{0,8}|[^'\\\n])'/ };

const behind = (callee: RegExp): string => `(?<=(?<![\\w$])(?:${callee.source})\\s{0,8})`;

/** Matches at a parenthesis that follows `callee`. */
export const callOf = (callee: RegExp): RegExp => new RegExp(`${behind(callee)}\\(`, 'y');

/** A short expression, with at most two levels of parentheses. */
const OPERAND = String.raw`(?:[^(),;[\]{}]|\((?:[^()]|\([^()]{0,80}\)){0,80}\)){1,120}?`;

const PLACEHOLDERS: Readonly<Record<string, string>> = {
  ...Object.fromEntries(
    ['count', 'value', 'start', 'stop', 'last', 'step'].map((name) => [
      name.toUpperCase(),
      `(?<${name}>${OPERAND})`,
    ]),
  ),
  DIGITS: String.raw`(?<start>\d{1,15})`,
  NAME: String.raw`\w+`,
  INDEX: String.raw`(?<index>\w+)`,
  SAME: String.raw`\k<index>\b`,
  OPTIONS: String.raw`(?:,[^()]{0,60})?`,
  TYPE: String.raw`(?:::<[\w<>]{1,30}>)?`,
};

/** Turns a shape such as `(COUNT, VALUE)` into a pattern. A shape is code with the placeholders above. */
const patternOf = (shape: string): string =>
  (shape.match(/\w+|\S/g) ?? []).map((token) => PLACEHOLDERS[token] ?? escapeRegExp(token)).join('\\s{0,20}');

/** Describes a way to write copies of one value: `callee` and then `shape`, such as `rep` and `(VALUE, COUNT)`. */
export function fill(callee: RegExp | undefined, shape: string, value = 0): Fill {
  // A bracket after it makes it a function's head, a printed length or a matrix.
  const pattern = `${callee ? behind(callee) : ''}${patternOf(shape)}(?![ \\t]{0,8}[[{])`;
  return { pattern: new RegExp(pattern, 'dy'), value };
}

/** Each shape is what follows `callee`. Without a callee, the first bracket must not belong to a call or a subscript. */
export const rangeForms = (callee: RegExp | undefined, ...shapes: string[]): RangeForm[] =>
  shapes.map((shape) => ({
    pattern: new RegExp(`${callee ? behind(callee) : String.raw`(?<![\w)\]>!?.])`}${patternOf(shape)}`, 'dy'),
  }));

export const TEXT_BLOCK = raw(/"""/, '"""');

/** Returns the comments and strings of C, together with the language's other `strings`. */
export const slashes = (
  nests: boolean,
  ...strings: Enclosure[]
): Pick<Language, 'enclosures' | 'lineComment'> => ({
  enclosures: [lineComment('//'), blockComment('/*', '*/', nests), ...strings, quoted('"'), CHARACTER],
  lineComment: '//',
});
