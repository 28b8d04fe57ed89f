import type { Reference } from '../../compare/reference.ts';
import { TOO_LARGE } from '../../core/limits.ts';
import { EditedValues } from '../../core/numbers/edited-values.ts';
import type { Num, Result, Values } from '../../core/numbers/numeric.ts';
import { equal, pack } from '../../core/numbers/values.ts';
import { foldRange } from '../../core/policies/fold-range.ts';
import { isWithinRounding, type Precision, roundingOf } from '../../core/policies/rounding.ts';
import { type Range, wholeOf } from '../../core/range.ts';
import { attempt } from '../../core/refusal.ts';
import { finish } from '../../core/task.ts';
import type { State } from '../state/model.ts';
import { nodeMathOf } from './node-math.ts';
import { precisionOf } from './numbers.ts';
import { memoryBudget, type Simulation } from './simulation.ts';

/**
 * Returns the right answers for a state, to compare the user's nodes with. The simulation must belong to this state.
 */
export function referenceOf({ data, choices, history, earlier }: State, simulation: Simulation): Reference {
  const { numbers, policy, structure } = simulation;
  const { calculator, length } = structure;
  const precision = precisionOf(data, choices, simulation);
  const past = [...(history.applied > 0 ? [data.values] : []), ...earlier].filter(
    (values) => values.length === length,
  );

  const fold = (values: Values): Result | undefined =>
    attempt(() => {
      const budget = memoryBudget();
      return finish(
        foldRange(new EditedValues(values, numbers, budget), calculator, wholeOf(values), budget),
      );
    });
  // A program that updates a float sum in place keeps the rounding errors of its earlier values.
  const rounding = (range: Range, right: Num, floats: Precision): number =>
    [
      { original: data.values, updates: history.updates },
      ...past.map((original) => ({ original, updates: [] })),
    ]
      .map((state) => finish(roundingOf({ ...state, policy, precision: floats }, range, right)))
      .reduce((a, b) => a + b);

  return {
    ...nodeMathOf(calculator, length),
    numbers,
    isCount: policy.isCount,
    answer: (range) => simulation.query(range),
    answerOver: (ranges) =>
      fold(pack(ranges.flatMap(({ first, last }) => Array.from<Num>(structure.values(first, last))))),
    earlierAnswers: ({ first, last }) => past.flatMap((values) => fold(values.slice(first, last + 1)) ?? []),
    answerFrom: (start, { first, last }) => fold(pack([start, ...structure.values(first, last)])),
    agrees(range, right, theirs) {
      if (right === TOO_LARGE || theirs === undefined) return false;
      if (equal(right, theirs)) return true;
      return (
        precision !== undefined &&
        isWithinRounding(right, { value: theirs }, rounding(range, right, precision), precision)
      );
    },
  };
}
