import type { JSX } from 'preact';
import type { Grid, NodeTouch, View } from '../../protocol.ts';
import { Button } from '../controls.tsx';
import { send } from '../host.ts';
import { MARK_NAMES, OUT_OF_DATE, TOUCH_NAMES } from './marks.ts';

/** Whether the mark is in use, its CSS classes, and its meaning. */
type LegendEntry = [boolean, string, string];

/** Explains only the marks that are in use. */
export function Legend({
  view: { explanation, layout, glance, showsTheirNodes },
  grid,
}: {
  view: View;
  grid: Grid;
}): JSX.Element {
  const kinds = new Set(explanation.marks.map(({ kind }) => kind));
  const nodes = grid.levels.flat();
  const touches = new Set([
    ...nodes.map(({ touch }) => touch),
    ...(glance?.boxes ?? []).map(({ touch }) => touch),
  ]);
  const ofNodes = Object.entries(TOUCH_NAMES).map(([touch, name]): LegendEntry => [
    touches.has(touch as NodeTouch),
    `touch ${touch}`,
    name,
  ]);
  const ofBlocks: LegendEntry[] = [
    [kinds.has('values') || kinds.has('blocks'), 'cell values', MARK_NAMES.values],
    [kinds.has('blocks'), 'cell blocks', 'included in a block that was read'],
    [kinds.has('written'), 'cell written', MARK_NAMES.written],
    [kinds.has('deferred'), 'cell deferred', MARK_NAMES.deferred],
  ];
  const entries: LegendEntry[] = [
    ...(showsTheirNodes ? [] : layout.tree ? ofNodes : ofBlocks),
    [nodes.some(({ shouldBe }) => shouldBe), 'wrong', 'yours ≠ the right value'],
    [
      grid.rows.some(({ cells }) => cells.some(({ was }) => was !== undefined)),
      'cell changed',
      'just changed',
    ],
  ];
  const hasUnknown =
    [...nodes, ...grid.rows].some(({ aggregate }) => aggregate === '?') ||
    grid.rows.some(({ cells }) => cells.some(({ value }) => value === '?'));
  return (
    <div class="legend">
      {entries
        .filter(([isUsed]) => isUsed)
        .map(([, style, name]) => (
          <span key={name}>
            <span class={`box swatch ${style}`} /> {name}
          </span>
        ))}
      {(grid.rows.some(({ pending }) => pending) || nodes.some(({ tag }) => tag)) && (
        <span>
          <span class="pending">+n</span> lazy tag
        </span>
      )}
      {nodes.some(({ isBehind }) => isBehind) && (
        <span>
          <span class="behind">
            <span class="value">7</span>
          </span>{' '}
          in parentheses: {OUT_OF_DATE}
        </span>
      )}
      {hasUnknown && (
        <span>
          <span class="value">?</span> changes in a later step
        </span>
      )}
      <span id="grid-keys" class="hint">
        Drag or Shift+arrows to query. Double-click or Enter to edit.
        {layout.tree && ' Click a node to query it, or move to it with the arrow keys.'}
      </span>
      {!showsTheirNodes && (
        <span class="tools">
          <Button
            bare
            icon="copy"
            label={layout.tree ? 'Copy the nodes as an array' : 'Copy the block aggregates'}
            onClick={() => send({ type: 'copy', what: 'nodes' })}
          />
        </span>
      )}
    </div>
  );
}
