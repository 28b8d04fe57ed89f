import { isInteger } from '../core/integers.ts';
import type { Numbers, Values } from '../core/numeric.ts';
import { survey } from '../core/values.ts';
import type { Choices, Update } from './model.ts';

const integerArrays = new WeakMap<Values, boolean>();

function allIntegers(values: Values): boolean {
  const known = integerArrays.get(values) ?? survey(values).allIntegers;
  integerArrays.set(values, known);
  return known;
}

export const needsFloats = (values: Values, updates: readonly Update[]): boolean =>
  !allIntegers(values) || !updates.every(({ operand }) => isInteger(operand));

/** What the choices come to for these values and updates. */
export function numbersFor(
  values: Values,
  updates: readonly Update[],
  { numberType, modulus }: Choices,
): Numbers {
  if (modulus !== undefined) return { type: numberType ?? 'exact', modulus };
  return { type: numberType ?? (needsFloats(values, updates) ? 'f64' : 'exact') };
}
