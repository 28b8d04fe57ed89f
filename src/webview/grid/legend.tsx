import type { JSX } from 'preact';
import type { Grid, View } from '../../protocol.ts';
import { Button } from '../controls.tsx';
import { send } from '../host.ts';
import { MARK_NAMES } from './marks.ts';

/** Explains only the marks that are in use. */
export function Legend({ view: { explanation }, grid }: { view: View; grid: Grid }): JSX.Element {
  const kinds = new Set(explanation.marks.map(({ kind }) => kind));
  const entries: [boolean, string, string][] = [
    [kinds.has('values') || kinds.has('blocks'), 'cell values', MARK_NAMES.values],
    [kinds.has('blocks'), 'cell blocks', MARK_NAMES.blocks],
    [kinds.has('written'), 'cell written', MARK_NAMES.written],
    [kinds.has('deferred'), 'cell deferred', MARK_NAMES.deferred],
    [
      grid.rows.some(({ cells }) => cells.some(({ was }) => was !== undefined)),
      'cell changed',
      'changed last',
    ],
  ];
  return (
    <div class="legend">
      {entries
        .filter(([isUsed]) => isUsed)
        .map(([, style, name]) => (
          <span key={name}>
            <span class={`box swatch ${style}`} /> {name}
          </span>
        ))}
      {grid.rows.some(({ pending }) => pending) && (
        <span>
          <span class="pending">+n</span> pending
        </span>
      )}
      <span id="grid-keys" class="hint">
        Drag or Shift+arrows to query. Double-click or Enter to edit.
      </span>
      <span class="tools">
        <Button
          bare
          icon="copy"
          label="Copy the block aggregates"
          onClick={() => send({ type: 'copy', what: 'blocks' })}
        />
      </span>
    </div>
  );
}
