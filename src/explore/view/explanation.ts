/** Builds the stepper's explanation of a query or an update. */
import { brief } from '../../core/format.ts';
import type { Affine, Result } from '../../core/numbers/numeric.ts';
import { overlap, type Range, sizeOf } from '../../core/range.ts';
import type { NumericStep } from '../../core/structures/numeric-structure.ts';
import type { NodeChange, StepKind } from '../../core/structures/structure.ts';
import { VALUES } from '../../core/structures/support/trace.ts';
import type { Explanation, Mark } from '../../protocol.ts';
import type { Simulation } from '../compute/simulation.ts';
import type { State } from '../state/model.ts';
import { Labels } from './labels.ts';
import type { Playback } from './playback.ts';
import { isRead } from './reads.ts';
import { summariseUpdate, wordsFor } from './step-words.ts';

export function explain(state: State, simulation: Simulation, playback: Playback): Explanation {
  const { title, steps, step, current, done } = playback;
  const labels = new Labels(state, simulation);
  return {
    title,
    steps,
    step,
    sentence: sentenceOf(playback, simulation, labels),
    running: runningOf(playback, simulation),
    marks: marksOf(done, playback.range),
    current: current && { first: current.first, last: current.last },
    isOnValues: current?.level === VALUES,
  };
}

function sentenceOf(
  { isQuery, trace, step, current, range }: Playback,
  simulation: Simulation,
  labels: Labels,
): string {
  const words = wordsFor(simulation);
  if (current) return words.steps[current.kind]?.({ step: current, range, labels, simulation }) ?? '';
  if (trace.length === 0) return 'The range is empty, so nothing is read.';
  if (step === 0) return isQuery ? words.start.query : words.start.update;
  if (!isQuery) return summariseUpdate(trace, simulation.setup.structure.name);
  return words.summarise(trace.filter(isRead), trace.filter(({ kind }) => kind === 'push').length);
}

/** Returns the result so far, or how the step changed the aggregates. */
function runningOf({ isQuery, step, current }: Playback, simulation: Simulation): Explanation['running'] {
  const arrow = ({ before, after }: NodeChange<Result, Affine>): string =>
    `${brief(before.aggregate)} → ${brief(after.aggregate)}`;
  const children = current?.kind === 'push' ? current.changes.slice(1) : [];
  if (children.length > 0) return { label: 'Children', value: children.map(arrow).join(' and ') };
  if (isQuery) {
    return step === null
      ? undefined
      : { label: 'So far', value: String(current?.running ?? simulation.structure.calculator.identity()) };
  }
  return current?.changes.length === 1 && current.kind !== 'push'
    ? { label: 'Aggregate', value: arrow(current.changes[0]) }
    : undefined;
}

/** Marks what the steps did to the values. A Fenwick tree also reads values outside the range, which get no mark. */
function marksOf(steps: readonly NumericStep[], range: Range): Mark[] {
  const kinds: Partial<Record<StepKind, Mark['kind']>> = {
    read: 'blocks',
    tag: 'deferred',
    write: 'written',
    rebuild: 'written',
  };
  return steps.flatMap((step): Mark[] => {
    const kind = step.kind === 'read' && step.level === VALUES ? 'values' : kinds[step.kind];
    return kind && sizeOf(overlap(step, range)) > 0 ? [{ kind, ...overlap(step, range) }] : [];
  });
}
