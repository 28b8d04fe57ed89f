import type { JSX } from 'preact';
import type { View } from '../protocol.ts';
import { moveFocus, Section } from './controls.tsx';
import { send } from './host.ts';
import { classes, count, plural } from './text.ts';

/** Larger costs use a log scale. On a linear scale, most bars would be too short to compare. */
const LINEAR_UP_TO = 60;

/** Returns a function that gives a bar's length as a fraction of the longest bar. */
const scaleTo =
  (most: number) =>
  (cost: number): number =>
    most > LINEAR_UP_TO ? Math.log1p(cost) / Math.log1p(most) : cost / most;

export function CostsByStructure({ view: { costs, choices } }: { view: View }): JSX.Element {
  const most = Math.max(...costs.byStructure.map(({ cost = 0 }) => cost), 1);
  return (
    <Section title="Cost on each structure">
      <div class="structure-costs">
        {costs.byStructure.map(({ name, cost, whyNot }) => (
          <button
            key={name}
            type="button"
            class={classes('structure-cost', name === choices.structure && 'current')}
            title={whyNot ?? `Nodes and values read or written: ${count(cost ?? 0)}`}
            aria-pressed={name === choices.structure}
            onClick={() => send({ type: 'structure', name })}
          >
            <span>{name}</span>
            <span class="bar">
              {cost !== undefined && <span style={{ width: `${100 * scaleTo(most)(cost)}%` }} />}
            </span>
            <span class={cost === undefined ? 'muted' : 'value'}>
              {cost === undefined ? 'unavailable' : count(cost)}
            </span>
          </button>
        ))}
      </div>
      <p class="muted">
        Nodes and values read or written by{' '}
        <span class="operation">
          {costs.operation}
          {most > LINEAR_UP_TO && ' (log scale)'}.
        </span>
      </p>
    </Section>
  );
}

export function CostsByBlockSize({
  view: {
    costs: { byBlockSize: costs },
    layout,
    answer,
    showsTheirNodes,
  },
}: {
  view: View;
}): JSX.Element | null {
  if (costs.length === 0 || showsTheirNodes) return null;
  const most = Math.max(...costs.map(({ reads }) => reads), 1);
  const isLogarithmic = most > LINEAR_UP_TO;
  const share = scaleTo(most);
  const fewest = costs.reduce((best, each) => (each.reads < best.reads ? each : best));
  return (
    <Section title="Reads by block size">
      <div class="costs" role="toolbar" aria-label="Block sizes" onKeyDown={moveFocus}>
        {costs.map(({ blockSize, reads }) => {
          const label = `Block size ${blockSize}: ${plural(reads, 'read')}`;
          const isCurrent = blockSize === layout.blockSize;
          return (
            <button
              key={blockSize}
              type="button"
              class={classes('cost', isCurrent && 'current')}
              title={label}
              aria-label={label}
              aria-pressed={isCurrent}
              tabIndex={isCurrent ? 0 : -1}
              onClick={() => send({ type: 'blockSize', text: String(blockSize) })}
            >
              <span style={{ height: `${100 * share(reads)}%` }} />
            </button>
          );
        })}
      </div>
      <p class="axis caption">
        <span>1</span>
        <span>block size{isLogarithmic && ' (log scales)'}</span>
        <span>{count(costs[costs.length - 1].blockSize)}</span>
      </p>
      <p class="muted">
        {plural(answer.reads, 'read')} at size {layout.blockSize}
        {fewest.reads < answer.reads
          ? `; ${count(fewest.reads)} at size ${fewest.blockSize}.`
          : '. No size in this plot needs fewer.'}
      </p>
    </Section>
  );
}
