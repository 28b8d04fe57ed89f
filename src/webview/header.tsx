import type { JSX } from 'preact';
import type { View } from '../protocol.ts';
import { Button, Problem } from './controls.tsx';
import { send } from './host.ts';
import { plural } from './text.ts';

export function Header({ view: { name, origin, layout, history, stale } }: { view: View }): JSX.Element {
  return (
    <div>
      <div class="header">
        <h1 title={name}>{name}</h1>
        {origin.canReveal ? (
          <button
            type="button"
            class="link"
            title="Go to the source"
            onClick={() => send({ type: 'reveal' })}
          >
            {origin.label}
          </button>
        ) : (
          <span class="muted">{origin.label}</span>
        )}
        <span class="muted">{plural(layout.length, 'value')}</span>
        {stale && <span class="badge">stale</span>}
        {history.edits > 0 && <span class="badge">{plural(history.edits, 'edit')}</span>}
        <span class="tools">
          {origin.canEdit && history.edits > 0 && (
            <Button
              label="Write Back"
              title="Put the changed values into the file"
              onClick={() => send({ type: 'writeBack' })}
            />
          )}
          <Button
            bare
            icon="discard"
            label="Undo"
            disabled={history.edits === 0}
            onClick={() => send({ type: 'undo' })}
          />
          <Button
            bare
            icon="redo"
            label="Redo"
            disabled={!history.canRedo}
            onClick={() => send({ type: 'redo' })}
          />
        </span>
      </div>
      <Problem of={['writeBack', 'undo', 'redo', 'reveal']} />
    </div>
  );
}
