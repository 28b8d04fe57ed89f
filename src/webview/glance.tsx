import type { JSX } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Glance, View } from '../protocol.ts';
import { moveFocus } from './controls.tsx';
import { TOUCH_NAMES } from './grid/marks.ts';
import { useClientSize } from './grid/use-scroll.ts';
import { send } from './host.ts';
import { clamp, classes, plural, px } from './text.ts';

const FOLDED_WIDTH = 10;
/** The rows share this height. The next line limits the height of one row. */
const HEIGHT = 130;
const [MIN_ROW_HEIGHT, MAX_ROW_HEIGHT] = [6, 20];
const MIN_ROW_HEIGHT_FOR_TEXT = 13;
const CHARACTER_WIDTH = 6;

/**
 * Shows the whole operation in one picture. It is drawn after the answer is painted, so it does not delay the answer.
 */
export function GlanceView({ view }: { view: View }): JSX.Element {
  const frame = useRef<HTMLDivElement>(null);
  const { width } = useClientSize(frame);
  const [{ glance, choices }, setShown] = useState(view);
  useEffect(() => setShown(view), [view]);
  const base = Number(choices.convention.oneBased);
  const picture = useMemo(
    () => glance && width > 0 && <Picture glance={glance} width={width - 4} base={base} />,
    [glance, width, base],
  );
  return (
    <div ref={frame} class="glance-frame">
      {picture}
    </div>
  );
}

/** Returns where each column starts, and then where the last one ends. A column with more values is a little wider. */
function edgesOf({ columns }: Glance, width: number): number[] {
  const folded = columns.filter(({ isUntouched }) => isUntouched).length;
  const gap = Math.min(FOLDED_WIDTH, width / 3 / folded);
  const weights = columns.map(({ first, last, isUntouched }) =>
    isUntouched ? 0 : 4 + Math.log2(last - first + 1),
  );
  const unit = (width - folded * gap) / weights.reduce((a, b) => a + b);
  let x = 0;
  return [0, ...weights.map((weight) => (x += weight === 0 ? gap : weight * unit))];
}

function Picture({ glance, width, base }: { glance: Glance; width: number; base: number }): JSX.Element {
  const { columns, rows, boxes } = glance;
  const edges = edgesOf(glance, width);
  const rowHeight = clamp(Math.floor(HEIGHT / rows), MIN_ROW_HEIGHT, MAX_ROW_HEIGHT);
  const focusable = boxes.find(({ status }) => status === 'current') ?? boxes[0];
  let free = 0;
  const ticks = columns.flatMap(({ first, isUntouched }, i) => {
    const text = String(first + base);
    const end = edges[i] + (text.length + 2) * CHARACTER_WIDTH;
    // An untouched first column gets no label, so that there is room for the first index that was touched.
    if ((i === 0 && isUntouched) || edges[i] < free || end > width) return [];
    free = end;
    return (
      <span key={first} style={{ left: px(edges[i]) }}>
        {text}
      </span>
    );
  });
  return (
    <>
      <div
        class="glance"
        role="toolbar"
        aria-label="The whole operation"
        style={{ height: px(rows * rowHeight) }}
        onKeyDown={moveFocus}
      >
        {columns.map(
          ({ first, last, isUntouched }, i) =>
            isUntouched && (
              <span
                key={first}
                class="folded"
                title={`${plural(last - first + 1, 'value')}, not touched`}
                style={{ left: px(edges[i]), width: px(edges[i + 1] - edges[i]) }}
              />
            ),
        )}
        {boxes.map((box) => {
          const { row, firstColumn, lastColumn, touch, name, detail, step, status } = box;
          const room = edges[lastColumn + 1] - edges[firstColumn] - 1;
          const text = [`${name} · ${detail}`, name].find(
            (each) => rowHeight >= MIN_ROW_HEIGHT_FOR_TEXT && each.length * CHARACTER_WIDTH < room,
          );
          const label = [name, detail, TOUCH_NAMES[touch]].filter(Boolean).join(' · ');
          return (
            <button
              type="button"
              class={classes('touch', touch, status)}
              title={`${label}. Click to see its numbers.`}
              aria-label={label}
              tabIndex={box === focusable ? 0 : -1}
              style={{
                left: px(edges[firstColumn]),
                top: px(row * rowHeight),
                width: px(room),
                height: px(rowHeight - 1),
              }}
              onClick={() => send({ type: 'step', step })}
            >
              {text?.replace(/ · $/, '')}
            </button>
          );
        })}
      </div>
      <p class="glance-axis caption" aria-hidden="true">
        {ticks}
      </p>
    </>
  );
}
