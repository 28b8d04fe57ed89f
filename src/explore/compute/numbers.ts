/** Which numbers an array is computed in, and what that does to its values. */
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

/** What the choices come to. Unless the user says otherwise, only a fraction makes the numbers f64. */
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

/** The floats that the user's own program computes in, or undefined if it must get the exact answer. */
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

/** A value that a number type shows as another. */
export interface Altered {
  readonly index: number;
  readonly exact: Num;
  readonly stored: Num;
}

/** The first integer that these numbers change, after the updates. O(n). */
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

/** Says which integer f64 rounds: now, or else at the moment when the first fraction arrived. */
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
