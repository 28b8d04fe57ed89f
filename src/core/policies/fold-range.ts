/** Answers a query straight from the values, with no structure. */
import { Budget } from '../budget.ts';
import { EditedValues, stepsFor } from '../numbers/edited-values.ts';
import { hasTooManyDigits } from '../numbers/integers.ts';
import type { Num, Result } from '../numbers/numeric.ts';
import { type Range, sizeOf } from '../range.ts';
import type { Task } from '../task.ts';
import { Calculator } from './calculator.ts';
import { foldValues } from './fold.ts';

/** Folds a range from left to right, in O(size of the range). The answer for an empty range is the identity. */
export function* foldRange(
  values: EditedValues,
  calculator: Calculator,
  range: Range,
  budget: Budget,
): Task<Result> {
  const { policy } = calculator;
  let aggregate = policy.identity();
  for (const stretch of values.stretches(range)) {
    const { length } = stretch.values;
    const fold = stretch.values instanceof Float64Array && calculator.tightFold(stretch.magnitude, length);
    if (fold) {
      aggregate = policy.combine(aggregate, fold(policy.identity() as Num, stretch.values, 0, length));
      budget.spend(length / 4);
    } else {
      aggregate = foldValues(policy, aggregate, stretch.values, 0, length);
      // An aggregate that has reached the digit limit is not computed any further.
      const isLarge = typeof aggregate === 'bigint' && !hasTooManyDigits(aggregate);
      budget.spend(
        length * 2 * (stepsFor(stretch.magnitude) + (isLarge ? stepsFor(aggregate as bigint) : 0)),
      );
    }
    yield (stretch.last - range.first) / sizeOf(range);
  }
  return calculator.answer(aggregate);
}
