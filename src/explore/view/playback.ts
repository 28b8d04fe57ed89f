/** The stepper's position in the trace of a query or an update, and the nodes and values at that position. */
import type { Affine, Num, Result } from '../../core/numbers/numeric.ts';
import { covers, type Range } from '../../core/range.ts';
import type { NumericStep } from '../../core/structures/numeric-structure.ts';
import type { NodeState, StepKind } from '../../core/structures/structure.ts';
import type { NodeTouch } from '../../protocol.ts';
import type { Simulation } from '../compute/simulation.ts';
import type { State } from '../state/model.ts';
import { Labels } from './labels.ts';
import { countSingles, lengthOf, singleStep, traceOf } from './reads.ts';

const TOUCHES: Readonly<Record<StepKind, NodeTouch>> = {
  read: 'read',
  subtract: 'subtracted',
  descend: 'visited',
  push: 'pushed',
  tag: 'tagged',
  write: 'written',
  adjust: 'recomputed',
  recompute: 'recomputed',
  rebuild: 'written',
};

export const touchOf = ({ kind }: NumericStep): NodeTouch => TOUCHES[kind];

export interface Playback {
  readonly isQuery: boolean;
  /** For example, "sum[1, 6]" or "a[2] = 5". */
  readonly title: string;
  readonly range: Range;
  readonly trace: readonly NumericStep[];
  /** How many steps the stepper has. A query's run of values or blocks is stepped through one by one. */
  readonly steps: number;
  /** From 0, which is before the first step, to `steps`. Null shows the whole operation. */
  readonly step: number | null;
  readonly current: (NumericStep & { readonly running?: Result }) | undefined;
  /** The steps up to and including the current one. If that is inside a run, the run is cut off after it. */
  readonly done: readonly NumericStep[];
}

export const playbackOf = (state: State, simulation: Simulation): Playback =>
  state.explained === 'update' ? playbackOfUpdate(state, simulation) : playbackOfQuery(state, simulation);

function playbackOfUpdate(state: State, simulation: Simulation): Playback {
  const update = state.history.updates[state.history.applied - 1];
  const { steps: trace } = simulation.latest;
  const step = state.step === null ? null : Math.min(state.step, trace.length);
  return {
    isQuery: false,
    title: new Labels(state).update(update),
    range: update,
    trace,
    steps: trace.length,
    step,
    current: step ? trace[step - 1] : undefined,
    done: trace.slice(0, step ?? undefined),
  };
}

function playbackOfQuery(state: State, simulation: Simulation): Playback {
  const { range } = state;
  const trace = traceOf(simulation, range);
  const steps = countSingles(trace);
  const step = state.step === null ? null : Math.min(state.step, steps);
  const current = step ? singleStep(simulation, range, trace, step - 1) : undefined;
  let left = step ?? steps;
  const done = trace.flatMap((each) => {
    const taken = Math.min(left, lengthOf(each));
    left -= taken;
    if (taken === 0) return [];
    return current && taken < lengthOf(each) ? [{ ...each, to: current.to, last: current.last }] : [each];
  });
  return {
    isQuery: true,
    title: new Labels(state).query(simulation.policy.name, range),
    range,
    trace,
    steps,
    step,
    current,
    done,
  };
}

/** Shown instead of an old number that the trace of a long update did not keep. */
const NOT_KEPT = '?';

/** Whether a step touches a node. A rebuild also touches every node below its own. */
export const touchesNode = (step: NumericStep, level: number, position: number, range: Range): boolean =>
  step.kind === 'rebuild'
    ? level <= step.level && covers(step, range)
    : step.level === level && step.from <= position && position <= step.to;

/** Returns a function that gives each node as it is after the steps that are done. */
export function nodesAt(
  { isQuery, trace, done }: Playback,
  { structure }: Simulation,
): (level: number, position: number) => NodeState<Result | typeof NOT_KEPT, Affine> {
  const states = new Map<string, NodeState<Result, Affine>>();
  const ahead = trace.slice(done.length);
  for (const { changes } of ahead.toReversed()) {
    for (const { level, position, before } of changes) states.set(`${level} ${position}`, before);
  }
  for (const { changes } of done)
    for (const { level, position, after } of changes) states.set(`${level} ${position}`, after);
  const changing = isQuery ? [] : ahead;
  return (level, position) => {
    const listed = states.get(`${level} ${position}`);
    if (listed) return listed;
    const range = structure.shape.rangeOf(level, position) as Range;
    return changing.some((step) => touchesNode(step, level, position, range))
      ? { aggregate: NOT_KEPT }
      : structure.node(level, position);
  };
}

/** Returns the values of a range. A value that the update has not reached yet is still the old value. */
export function valuesAt(
  { isQuery, range, done, step }: Playback,
  simulation: Simulation,
  { first, last }: Range,
): (Num | typeof NOT_KEPT)[] {
  const values = Array.from<Num>(simulation.structure.values(first, last));
  const { before } = simulation.latest;
  if (isQuery || step === null) return values;
  const changing = done.filter(({ kind }) => kind === 'write' || kind === 'tag' || kind === 'rebuild');
  return values.map((value, i) => {
    const cell = { first: first + i, last: first + i };
    return covers(range, cell) && !changing.some((each) => covers(each, cell))
      ? (before?.[cell.first - range.first] ?? NOT_KEPT)
      : value;
  });
}
