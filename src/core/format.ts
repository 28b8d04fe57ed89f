import { MAX_DIGITS } from './limits.ts';
import type { Num } from './numbers/numeric.ts';

/** Formats a count with commas: 5,000,000. Do not use it for values or indices, which users may paste into code. */
export const count = (quantity: number): string => String(quantity).replace(/\B(?=(\d{3})+$)/g, ',');

export const plural = (quantity: number, noun: string): string =>
  `${count(quantity)} ${noun}${quantity === 1 ? '' : 's'}`;

/** Formats a value for a message. A long value is shortened in the middle, and its number of digits is added. */
export function brief(value: Num | string): string {
  const text = String(value);
  if (text.length <= 40) return text;
  return `${text.slice(0, 12)}…${text.slice(-8)} (${count(text.replace('-', '').length)} digits)`;
}

export const tooLargeMessage = (policy: string): string =>
  `The exact ${policy} has more than ${count(MAX_DIGITS)} digits. ` +
  (policy === 'product'
    ? 'Use a modulus or a shorter range.'
    : 'Use a shorter range. A modulus works only with sum and product.');

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
