import type { JSX } from 'preact';
import type { View } from '../protocol.ts';
import { Section } from './controls.tsx';
import { send } from './host.ts';
import { classes, clamp, count, plural } from './text.ts';

/** Beyond this, a linear scale would flatten every bar but the two at the ends. */
const LINEAR_UP_TO = 60;

export function Costs({ view: { costs, layout, answer } }: { view: View }): JSX.Element {
  const most = Math.max(...costs.map(({ reads }) => reads), 1);
  const isLogarithmic = most > LINEAR_UP_TO;
  const share = (reads: number): number =>
    isLogarithmic ? Math.log1p(reads) / Math.log1p(most) : reads / most;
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
          : ', the fewest here.'}
      </p>
    </Section>
  );
}

function moveFocus(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
  const step = Number(event.key === 'ArrowRight') - Number(event.key === 'ArrowLeft');
  if (step === 0) return;
  const bars = [...event.currentTarget.querySelectorAll('button')];
  bars[clamp(bars.findIndex((bar) => bar === event.target) + step, 0, bars.length - 1)].focus();
  event.preventDefault();
}
