import { MAX_DIGITS } from './limits.ts';
import type { Num } from './numbers/numeric.ts';

/** A quantity for a sentence: 5,000,000. Values and indices are never grouped, so that they can be pasted. */
export const count = (quantity: number): string => String(quantity).replace(/\B(?=(\d{3})+$)/g, ',');

export const plural = (quantity: number, noun: string): string =>
  `${count(quantity)} ${noun}${quantity === 1 ? '' : 's'}`;

/** A value for a sentence. A long one is cut in the middle, and says so. */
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
