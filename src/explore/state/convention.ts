/** Converts between the user's indices, which may be 1-based or half-open, and 0-based inclusive ranges. */
import type { Num } from '../../core/numbers/numeric.ts';
import { Refusal } from '../../core/refusal.ts';
import type { Convention, Range } from '../../protocol.ts';
import { readNotation } from '../../syntax/expressions/notation.ts';

export const shownIndex = (index: number, { oneBased }: Convention): number => index + Number(oneBased);

export function shownRange({ first, last }: Range, convention: Convention): string {
  const [from, to] = [shownIndex(first, convention), shownIndex(last, convention)];
  return convention.halfOpen ? `[${from}, ${to + 1})` : `[${from}, ${to}]`;
}

export function toIndex(shown: number, length: number, convention: Convention): number {
  const index = shown - Number(convention.oneBased);
  if (index >= 0 && index < length) return index;
  const ends = `${shownIndex(0, convention)} to ${shownIndex(length - 1, convention)}`;
  throw new Refusal(`There is no index ${shown}. The indices are ${ends}.`);
}

/** Only a half-open range can be empty. */
export function toRange(from: number, to: number, length: number, convention: Convention): Range {
  const { oneBased, halfOpen } = convention;
  const [first, last] = [from - Number(oneBased), to - Number(oneBased) - Number(halfOpen)];
  const written = shownRange({ first, last }, convention);
  if (from > to) throw new Refusal(`The start of ${written} is after its end.`);
  if (first >= 0 && last < length) return { first, last };
  throw new Refusal(
    `${written} is outside the array, which is ${shownRange({ first: 0, last: length - 1 }, convention)}.`,
  );
}

export function wholeNumber(text: string, what: string): number {
  const value = text.trim() === '' ? NaN : Number(readNotation(text));
  if (Number.isSafeInteger(value)) return value;
  throw new Refusal(`${what} must be a whole number.`);
}

/** Parses "2 5", "2, 5", "2..5" or "min [2, 5)". A closing bracket overrides the convention for the end. */
export function parseQuery(
  text: string,
  length: number,
  convention: Convention,
): { policy?: string; range: Range } {
  const match =
    /^([A-Za-z][\w-]*)?\s*\[?\s*([^\s,\])]+?)(?:\s*,\s*|\s*\.\.\s*|\s+)([^\s,\])]+)\s*([\])])?$/.exec(
      text.trim(),
    );
  if (!match)
    throw new Refusal(
      `Type two indices, for example ${shownRange({ first: 0, last: length - 1 }, convention)}.`,
    );
  const [, policy, from, to, bracket] = match;
  const written = bracket ? { ...convention, halfOpen: bracket === ')' } : convention;
  return {
    policy,
    range: toRange(wholeNumber(from, 'An index'), wholeNumber(to, 'An index'), length, written),
  };
}

export function typedValue(text: string): Num {
  if (text.trim() === '') throw new Refusal('Type a number.');
  return readNotation(text);
}
