/** The values of a definition: exact integers, words and lists. A pair or a set is a list, and true is 1. */
import { MAX_DIGITS } from '../core/limits.ts';
import { hasTooManyDigits } from '../core/numbers/integers.ts';
import type { Num } from '../core/numbers/numeric.ts';
import { Refusal } from '../core/refusal.ts';

export type NotationValue = Num | string | readonly NotationValue[];

/** An element of the array: a number, or a pair of numbers. */
export type Item = Num | readonly Num[];

export const isList = (value: NotationValue): value is readonly NotationValue[] => typeof value === 'object';

export function kindOf(value: NotationValue): string {
  if (isList(value)) return 'a list';
  return typeof value === 'string' ? 'a word' : 'a number';
}

export function asNumber(value: NotationValue): Num {
  if (typeof value === 'number' || typeof value === 'bigint') return value;
  throw new Refusal(`A number is needed here, but this is ${kindOf(value)}.`);
}

export function asList(value: NotationValue): readonly NotationValue[] {
  if (isList(value)) return value;
  throw new Refusal(`A list is needed here, but this is ${kindOf(value)}.`);
}

export const isTrue = (value: NotationValue): boolean => (isList(value) ? value.length > 0 : Boolean(value));

export function withinDigits(value: Num): Num {
  if (hasTooManyDigits(value)) throw tooManyDigits();
  return value;
}

export const tooManyDigits = (): Refusal =>
  new Refusal(`A number has more than ${MAX_DIGITS} digits. The problem may need a modulus.`);

/** The result is negative, zero or positive. Lists are compared item by item. */
export function compare(a: NotationValue, b: NotationValue): number {
  if (typeof a !== typeof b && kindOf(a) !== kindOf(b))
    throw new Refusal(
      `This compares ${kindOf(a)} with ${kindOf(b)}. For the code of a letter, write ord("x").`,
    );
  if (!isList(a) || !isList(b)) {
    if (a < b) return -1;
    return a > b ? 1 : 0;
  }
  for (let i = 0; i < Math.min(a.length, b.length); i++) {
    const order = compare(a[i], b[i]);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}

/** The words that `print` writes for a value. */
export const printedWords = (value: NotationValue): string[] =>
  isList(value) ? value.flatMap(printedWords) : (String(value).match(/\S+/g) ?? []);
