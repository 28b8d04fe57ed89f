import type { JSX } from 'preact';
import type { View } from '../protocol.ts';
import { send } from './host.ts';
import { clamp, px } from './text.ts';

const HEIGHT = 100;
/** These minimum sizes keep a zero visible, and also a range of one value among millions. */
const THINNEST_BAR = 4;
const THINNEST_RANGE = 0.004;
const WIDEST_BAR = 56;

export function OverviewPlot({ view: { overview, range, layout, choices } }: { view: View }): JSX.Element {
  const { lows, highs, zero } = overview;
  const bars = lows.length;
  const gap = bars <= 64 ? 0.12 : 0;
  const path = (from: number, to: number): string =>
    lows
      .slice(from, to)
      .map((low, i) => {
        // A bar for one value starts at zero. A bar for many values goes from the smallest to the largest.
        const base = bars === layout.length ? [zero] : [];
        const bottom = Math.min(low, ...base, HEIGHT - THINNEST_BAR);
        const top = Math.max(highs[from + i], ...base, bottom + THINNEST_BAR);
        return `M${from + i + gap},${HEIGHT - top}h${1 - 2 * gap}V${HEIGHT - bottom}h${2 * gap - 1}z`;
      })
      .join('');
  const [left, right] = [range.first, range.last + 1].map((index) => (index / layout.length) * bars);
  const width = Math.max(right - left, bars * THINNEST_RANGE);

  const jump = ({ clientX, currentTarget }: MouseEvent & { currentTarget: Element }): void => {
    const box = currentTarget.getBoundingClientRect();
    const index = clamp(Math.floor(((clientX - box.left) / box.width) * layout.length), 0, layout.length - 1);
    send({ type: 'goTo', text: String(index + Number(choices.convention.oneBased)) });
  };
  return (
    <div class="overview">
      <svg
        viewBox={`0 0 ${bars} ${HEIGHT}`}
        preserveAspectRatio="none"
        role="img"
        aria-label="The whole array, with the range framed"
        style={{ maxWidth: px(bars * WIDEST_BAR) }}
        onClick={jump}
      >
        <title>The whole array. Click to scroll to a value.</title>
        <path class="bars" d={path(0, bars)} />
        <path class="bars in-range" d={path(Math.floor(left), right > left ? Math.ceil(right) : 0)} />
        <rect class="frame" x={Math.min(left, bars - width)} y={0} width={width} height={HEIGHT} />
      </svg>
      <input
        aria-label="Go to index"
        placeholder="Go to index"
        autocomplete="off"
        onKeyDown={({ key, currentTarget }) =>
          key === 'Enter' && send({ type: 'goTo', text: currentTarget.value })
        }
      />
    </div>
  );
}
