/** Splits a query's trace into single steps. The trace lists a long run of values or nodes as one step. */
import type { Result } from '../../core/numbers/numeric.ts';
import { type Range, sizeOf } from '../../core/range.ts';
import type { NumericStep } from '../../core/structures/numeric-structure.ts';
import type { NodeRun } from '../../core/structures/structure.ts';
import { rangeOfRun, VALUES } from '../../core/structures/support/trace.ts';
import type { Simulation } from '../compute/simulation.ts';

export type QueryStep = NumericStep & { readonly running: Result };

/** A step that reads one value has that value. The answer for it can differ: with count-of-min, it is always 1. */
export function traceOf(simulation: Simulation, range: Range): QueryStep[] {
  if (sizeOf(range) === 0) return [];
  return simulation.structure
    .traceQuery(range.first, range.last)
    .map((step) =>
      step.level === VALUES && lengthOf(step) === 1
        ? { ...step, value: simulation.valueAt(step.from) }
        : step,
    );
}

/** Whether an aggregate holds more than the answer that is shown for it, such as a length or a minimum. */
export const hasHiddenFields = ({ structure }: Simulation): boolean =>
  structure.calculator.policy.lower !== undefined;

export const isRead = ({ kind }: NumericStep): boolean => kind === 'read' || kind === 'subtract';

export const lengthOf = ({ from, to }: NodeRun): number => to - from + 1;

export const countSingles = (steps: readonly NodeRun[]): number =>
  steps.reduce((total, step) => total + lengthOf(step), 0);

/** Returns the single step with this number, counted from 0, without going through the single steps before it. */
export function singleStep(
  simulation: Simulation,
  range: Range,
  trace: readonly QueryStep[],
  number: number,
): QueryStep {
  let [at, rest] = [0, number];
  while (rest >= lengthOf(trace[at])) rest -= lengthOf(trace[at++]);
  const step = trace[at];
  if (lengthOf(step) === 1) return step;
  const { structure } = simulation;
  const run = { level: step.level, from: step.from + rest, to: step.from + rest };
  const cover = rangeOfRun(structure.shape, run);
  const value =
    run.level === VALUES ? simulation.valueAt(run.from) : structure.node(run.level, run.from).aggregate;
  // Runs are read from left to right, so the answer for the start of the range is the result so far.
  return {
    ...step,
    ...run,
    ...cover,
    cost: 1,
    value,
    running: simulation.query({ first: range.first, last: cover.last }),
  };
}

/** How many nodes and values these steps read or write. */
export const costOf = (steps: readonly NumericStep[]): number =>
  steps.reduce((total, { cost }) => total + cost, 0);
