import { isDigit, isSpace } from '../source/scanning.ts';
import type { ValueList } from './value-list.ts';

// The loop below is faster with literal character codes than with computed ones.
const PLUS = 0x2b;
const COMMA = 0x2c;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const SEMICOLON = 0x3b;

/** Up to this many digits and their power of ten are exact as doubles, so their quotient is correctly rounded. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, exponent) => Number(`1e${exponent}`));

/** About 5 ms of scanning. */
export const SLICE_LENGTH = 1 << 19;

export interface PlainRules {
  /** Whether a space alone separates values. */
  readonly spaced: boolean;
  /** Whether a comma separates values. It does not if it is a decimal comma or a thousands separator. */
  readonly commas: boolean;
  /** This field, `low` and `high` describe the values that the element type stores unchanged. */
  readonly fractions: boolean;
  readonly low: number;
  readonly high: number;
}

export const ANY_NUMBER = { fractions: true, low: -Infinity, high: Infinity } as const;

/**
 * The fast path. Takes decimal numbers that mean the same in every language, each with the separator after it,
 * from `from` for up to SLICE_LENGTH characters. Returns where it stopped: at the first item that needs the parser.
 */
export function scanPlainNumbers(
  code: string,
  from: number,
  to: number,
  rules: PlainRules,
  out: ValueList,
): number {
  const { spaced, commas, fractions, low, high } = rules;
  const pause = Math.min(to, from + SLICE_LENGTH);
  let start = from;
  while (start < pause) {
    let at = start;
    let char = code.charCodeAt(at);
    const negative = char === MINUS;
    if (negative) char = code.charCodeAt(++at);
    const firstDigit = at;
    const leadingZero = char === ZERO;
    let value = 0;
    for (; at < to && isDigit(char); char = code.charCodeAt(++at)) value = value * 10 + (char - ZERO);
    let digits = at - firstDigit;
    if (digits === 0 || (leadingZero && digits > 1)) break;

    let decimals = 0;
    if (char === POINT && at < to) {
      if (!fractions) break;
      for (char = code.charCodeAt(++at); at < to && isDigit(char); char = code.charCodeAt(++at)) {
        value = value * 10 + (char - ZERO);
        decimals++;
      }
      digits += decimals;
    }
    if (digits > EXACT_DIGITS) {
      if (decimals === 0 || digits - decimals > EXACT_DIGITS) break;
      value = Number(code.slice(firstDigit, at));
    } else if (decimals > 0) value /= POWERS_OF_TEN[decimals];
    if (negative) value = 0 - value;
    if (value < low || value > high) break;

    const end = at;
    while (at < to && isSpace(char)) char = code.charCodeAt(++at);
    if (at < to) {
      if ((char === COMMA && commas) || (char === SEMICOLON && spaced)) {
        do char = code.charCodeAt(++at);
        while (at < to && isSpace(char));
      } else {
        const signed = char === MINUS || char === PLUS;
        if (!spaced || at === end || !isDigit(signed ? code.charCodeAt(at + 1) : char)) break;
      }
    }
    out.pushDouble(value, start, end);
    start = at;
  }
  return start;
}
