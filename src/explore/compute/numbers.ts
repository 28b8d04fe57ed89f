/** Chooses the number type for an array, and finds the values that this type changes. */
import { Budget } from '../../core/budget.ts';
import { brief } from '../../core/format.ts';
import { AS_WRITTEN, EditedValues } from '../../core/numbers/edited-values.ts';
import type { Num, Numbers, Update, Values } from '../../core/numbers/numeric.ts';
import { type Content, contentWith, equal, profileOf } from '../../core/numbers/values.ts';
import type { PolicyDefinition } from '../../core/policies/definition.ts';
import type { Precision } from '../../core/policies/rounding.ts';
import { wholeOf } from '../../core/range.ts';
import type { Task } from '../../core/task.ts';
import type { ArrayData, Choices } from '../state/model.ts';

export const contentOf = (values: Values, updates: readonly Update[]): Content =>
  updates.reduce((content, { operand }) => contentWith(content, operand), profileOf(values).content);

/** Returns the number type to compute in. If the user chose none, it is exact, or f64 if a value is a fraction. */
export function numbersFor(
  content: Content,
  { numberType, modulus }: Pick<Choices, 'numberType' | 'modulus'>,
): Numbers {
  if (modulus !== undefined) return { type: numberType ?? 'exact', modulus };
  const type = numberType ?? (content === 'fractions' ? 'f64' : 'exact');
  return type === 'exact' && content === 'infinities' ? { type, mixed: true } : { type };
}

export const sameNumbers = (a: Numbers, b: Numbers): boolean =>
  a.type === b.type && a.modulus === b.modulus && a.mixed === b.mixed;

/** Returns the float precision of the user's own program, or undefined if that program must get the exact answer. */
export function precisionOf(
  { declaredType }: ArrayData,
  choices: Choices,
  { policy, numbers }: { policy: PolicyDefinition; numbers: Numbers },
): Precision | undefined {
  const asksForIntegers = numbers.type !== 'f64' && (choices.numberType ?? choices.modulus) !== undefined;
  if (asksForIntegers || policy.domain === 'integers') return undefined;
  if (declaredType?.single) return 'single';
  return numbers.type === 'f64' || declaredType?.kind === 'float' ? 'double' : undefined;
}

/** A value that a number type changes, by overflow or by rounding. */
export interface Altered {
  readonly index: number;
  readonly exact: Num;
  readonly stored: Num;
}

/** Finds the first integer that the number type changes, after the updates. It takes O(n) time. */
export function* firstAltered(
  original: Values,
  updates: readonly Update[],
  numbers: Numbers,
  budget: Budget,
): Task<Altered | undefined> {
  const [exact, view] = [AS_WRITTEN, numbers].map((each) => new EditedValues(original, each, budget));
  try {
    yield* exact.catchUp(updates);
    if (numbers.type === 'f64' && exact.magnitude <= Number.MAX_SAFE_INTEGER) return undefined;
    yield* view.catchUp(updates);
    for (const { first, last, values } of exact.stretches(wholeOf(original))) {
      const [{ values: stored }] = view.stretches({ first, last });
      const i = values.findIndex(
        (value: Num, at: number) => isExactInteger(value) && !equal(value, stored[at]),
      );
      if (i >= 0) return { index: first + i, exact: values[i], stored: stored[i] };
      budget.spend(values.length * 4);
      exact.release();
      view.release();
      yield last / original.length;
    }
    return undefined;
  } finally {
    exact.release();
    view.release();
  }
}

const isExactInteger = (value: Num): boolean => typeof value === 'bigint' || Number.isSafeInteger(value);

/**
 * Returns a warning if f64 rounds an integer, either after all the updates or just before the first fraction was
 * entered.
 */
export function* roundingWarning(
  original: Values,
  updates: readonly Update[],
  budget: Budget,
): Task<string | undefined> {
  const hadFractions = profileOf(original).content === 'fractions';
  const before = hadFractions
    ? 0
    : updates.findIndex(({ operand }) => contentWith('integers', operand) === 'fractions');
  for (const applied of new Set([updates.length, Math.max(before, 0)])) {
    const altered = yield* firstAltered(original, updates.slice(0, applied), { type: 'f64' }, budget);
    if (!altered) continue;
    const { exact, stored } = altered;
    return Number(exact) === stored
      ? `f64 cannot hold ${brief(exact)}, and rounds it to ${stored}.`
      : `f64 rounds the results of the updates, so a value that should be ${brief(exact)} becomes ${stored}.`;
  }
  return undefined;
}
