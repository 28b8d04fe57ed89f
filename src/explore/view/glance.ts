/** Builds the small picture above the grid, which shows a whole operation on an array of any length. */
import { brief } from '../../core/format.ts';
import { covers } from '../../core/range.ts';
import { VALUES } from '../../core/structures/support/trace.ts';
import type { Glance, GlanceBox } from '../../protocol.ts';
import type { Simulation } from '../compute/simulation.ts';
import type { State } from '../state/model.ts';
import { Labels } from './labels.ts';
import { type Playback, touchOf } from './playback.ts';
import { lengthOf } from './reads.ts';

export function glanceOf(state: State, simulation: Simulation, playback: Playback): Glance | undefined {
  const { length } = simulation.structure;
  const { trace, isQuery, done, step: shownStep } = playback;
  if (trace.length === 0) return undefined;
  const labels = new Labels(state, simulation);

  const edges = [...new Set([0, length, ...trace.flatMap(({ first, last }) => [first, last + 1])])].toSorted(
    (a, b) => a - b,
  );
  // A node that is only visited, pushed or recomputed does not make the values below it count as touched.
  const atValues = trace.filter(({ kind }) => ['read', 'subtract', 'tag', 'write', 'rebuild'].includes(kind));
  const columns = edges.slice(1).map((end, i) => {
    const column = { first: edges[i], last: end - 1 };
    return { ...column, isUntouched: !atValues.some((step) => covers(step, column)) };
  });

  const boxes = new Map<string, GlanceBox & { level: number }>();
  let number = 1;
  for (const [i, step] of trace.entries()) {
    // A Fenwick node that is in both prefixes has a box in each.
    const key = `${step.level} ${step.from} ${step.to} ${step.kind === 'subtract'}`;
    const earlier = boxes.get(key);
    const isCurrent = shownStep !== null && i === done.length - 1;
    const cells = step.level === VALUES ? undefined : labels.cells(step);
    const value = step.value === undefined ? undefined : brief(step.value);
    // A node that several steps touch has one box, which shows the latest of them that is done.
    if (!earlier || i < done.length) {
      boxes.set(key, {
        level: step.level,
        row: 0,
        firstColumn: edges.indexOf(step.first),
        lastColumn: edges.indexOf(step.last + 1) - 1,
        touch: touchOf(step),
        name: labels.run(step),
        detail: [cells, value].filter(Boolean).join(': '),
        step: number,
        status: isCurrent ? 'current' : i < done.length ? 'done' : 'ahead',
      });
    }
    number += isQuery ? lengthOf(step) : 1;
  }
  return { columns, ...inRows([...boxes.values()]) };
}

/** Gives each level that was touched a row. A box that overlaps the box before it starts a new row. */
function inRows(boxes: readonly (GlanceBox & { level: number })[]): Pick<Glance, 'rows' | 'boxes'> {
  const placed: GlanceBox[] = [];
  let [row, previous] = [-1, undefined as (typeof boxes)[number] | undefined];
  for (const box of boxes.toSorted((a, b) => b.level - a.level || a.firstColumn - b.firstColumn)) {
    if (previous?.level !== box.level || previous.lastColumn >= box.firstColumn) row++;
    const { level: _, ...shown } = box;
    placed.push({ ...shown, row });
    previous = box;
  }
  return { rows: row + 1, boxes: placed };
}
