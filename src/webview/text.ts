import type { Range } from '../protocol.ts';

export const count = (quantity: number): string => quantity.toLocaleString('en-US');

export const plural = (quantity: number, noun: string): string =>
  `${count(quantity)} ${noun}${quantity === 1 ? '' : 's'}`;

/** Shortens a number in the middle, so that its sign, its last digits and its exponent stay visible. */
export function shorten(text: string, limit: number): string {
  if (text.length <= limit) return text;
  const exponent = /e[-+]\d+$/.exec(text)?.[0].length;
  const tail = Math.min(exponent ?? Math.floor(limit / 3), limit - 2);
  return `${text.slice(0, limit - tail - 1)}…${text.slice(text.length - tail)}`;
}

export const classes = (...names: (string | false | undefined)[]): string => names.filter(Boolean).join(' ');

export const px = (length: number): string => `${length}px`;

export const clamp = (value: number, low: number, high: number): number =>
  Math.max(low, Math.min(value, high));

export const contains = (range: Range | undefined, index: number): boolean =>
  range !== undefined && range.first <= index && index <= range.last;
