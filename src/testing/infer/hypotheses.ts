/** A hypothesis is a starting point of the search. It fixes all but the meanings of the operations and the modulus. */
import { add, quotient } from '../../core/numbers/integers.ts';
import type { Bounds, Num } from '../../core/numbers/numeric.ts';
import { policyNamed } from '../../core/policies/registry.ts';
import { hasArray, hasModulusInInput, policyOf } from '../problem/operations.ts';
import type { Operation } from '../problem/problem.ts';
import { type Meaning, meaningsOf } from './meanings.ts';
import { type Convention, CONVENTIONS, startsFor } from './priors.ts';
import { boundsOf, type Kind, querySetsOf, type ReadCase, type Reading } from './readings.ts';

/** The search runs the first operations of each sample only, and fewer of them on a long array. */
const MAX_STEPS = 200;
const MIN_STEPS = 24;
const MAX_VALUES_TOUCHED = 1e6;

/** One operation of a sample, with its answer if it is a query. */
export interface Step {
  /** An index into the reading's kinds. */
  readonly kind: number;
  readonly numbers: readonly Num[];
  readonly answer?: Num;
  readonly case: ReadCase;
}

export interface Hypothesis {
  readonly reading: Reading;
  readonly convention: Convention;
  readonly start: Num;
  /** The possible meanings of each kind, with the cheapest first. */
  readonly meanings: readonly (readonly Meaning[])[];
  readonly steps: readonly Step[];
  /** Whether the steps leave out some answers. */
  readonly isPartial: boolean;
  readonly answers: Bounds;
  /** The bounds of the array's values and the numbers of the operations. */
  readonly inputs: Bounds;
  /** The cost includes the cheapest meaning of each kind. */
  readonly cost: number;
}

export const allowsModulus = (operation: Operation): boolean =>
  policyNamed(policyOf(operation) ?? 'sum').domain === 'ring';

export function hypothesesOf(reading: Reading, answers: readonly (readonly Num[])[]): Hypothesis[] {
  const { kinds, layout, values } = reading;
  const ends = [...(values ? [values] : []), ...kinds.flatMap(({ columns }) => columns)];
  const none = { low: 0, high: 0 };
  const bounds = {
    answers: boundsOf(answers) ?? none,
    inputs: boundsOf(ends.map(({ low, high }) => [low, high])) ?? none,
  };
  const hasModulus = hasModulusInInput(layout);
  return querySetsOf(reading, answers).flatMap((queries) => {
    if (!hasArray(layout) && queries.length === kinds.length) return [];
    const steps = stepsOf(reading, queries, answers);
    const isPartial =
      steps.filter(({ answer }) => answer !== undefined).length <
      answers.reduce((sum, { length }) => sum + length, 0);
    const starts = hasArray(layout) ? new Map([[0, 0]]) : startsFor(shownStarts(steps, bounds.answers));
    return CONVENTIONS.flatMap((convention) => {
      const meanings = kinds.map((kind) =>
        meaningsOf(kind, convention, queries.includes(kind)).filter(
          ({ operation }) => !hasModulus || allowsModulus(operation),
        ),
      );
      if (meanings.some(({ length }) => length === 0)) return [];
      const cost = meanings.reduce((sum, [cheapest]) => sum + cheapest.cost, reading.cost + convention.cost);
      const shared = { reading, convention, meanings, steps, isPartial, ...bounds };
      return Array.from(starts, ([start, startCost]) => ({ ...shared, start, cost: cost + startCost }));
    });
  });
}

/** The samples with the shortest arrays come first, because they reject a wrong guess with the least work. */
function stepsOf(
  { samples, kinds }: Reading,
  queries: readonly Kind[],
  answers: readonly (readonly Num[])[],
): Step[] {
  const lists = samples.map((cases, sample) => {
    const steps: Step[] = [];
    let [answered, touched] = [0, 0];
    for (const each of cases) {
      for (const { kind, numbers } of each.rows) {
        touched += each.length;
        if (steps.length >= (touched > MAX_VALUES_TOUCHED ? MIN_STEPS : MAX_STEPS)) return steps;
        const answer = queries.includes(kind) ? answers[sample][answered++] : undefined;
        steps.push({ kind: kinds.indexOf(kind), numbers, answer, case: each });
      }
    }
    return steps;
  });
  return withoutFinalUpdates(
    lists.toSorted((a, b) => (a.at(0)?.case.length ?? 0) - (b.at(0)?.case.length ?? 0)).flat(),
  );
}

/** Leaves out the updates that no query of their case follows. */
export function withoutFinalUpdates(steps: readonly Step[]): Step[] {
  const lastQuery = new Map(
    steps.flatMap((step, i) => (step.answer === undefined ? [] : [[step.case, i] as const])),
  );
  return steps.filter((step, i) => i <= (lastQuery.get(step.case) ?? -1));
}

/**
 * Returns the initial values that the samples suggest: the lowest and highest answer, the first answer, and the first
 * answer minus an earlier operand. The last two are also divided by the length of the first query's range.
 */
function shownStarts(steps: readonly Step[], { low, high }: Bounds): Num[] {
  const at = steps.findIndex(({ answer }) => answer !== undefined);
  if (at < 0) return [low, high];
  const { answer = 0, numbers } = steps[at];
  const span = Math.abs(Number(numbers.at(-1) ?? 1) - Number(numbers.at(0) ?? 1));
  const operands = steps.slice(0, Math.min(at, 2)).flatMap((step) => step.numbers.slice(-1));
  const totals = [answer, ...operands.map((operand) => add(answer, -operand))];
  const sizes = [1, span, span + 1].filter((size) => size > 0);
  return [low, high, ...totals.flatMap((total) => sizes.map((size) => quotient(total, size)))];
}
