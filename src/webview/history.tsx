import type { JSX } from 'preact';
import type { HistoryView } from '../protocol.ts';
import { Button, Icon, Problem, Section, Value } from './controls.tsx';
import { send } from './host.ts';
import { classes, count } from './text.ts';

const STATUSES = { undone: 'undone', outdated: 'on older values' };

export function History({ history: { entries, total, edits } }: { history: HistoryView }): JSX.Element {
  const tools = (
    <span class="tools">
      <Button
        bare
        icon="debug-restart"
        label="Reset: undo every update"
        disabled={edits === 0}
        onClick={() => send({ type: 'reset' })}
      />
      <Button
        bare
        icon="copy"
        label="Copy the history as Markdown"
        disabled={total === 0}
        onClick={() => send({ type: 'copy', what: 'history' })}
      />
    </span>
  );
  return (
    <Section title="History" tools={tools}>
      {total === 0 && <p class="muted">Queries and updates appear here.</p>}
      <ol class="history" reversed>
        {entries.toReversed().map(({ entry, kind, text, result, remark, status }) => (
          <li key={entry}>
            <button
              type="button"
              class={classes('entry', status)}
              title="Show this again"
              onClick={() => send({ type: 'showEntry', entry })}
            >
              <Icon name={kind === 'query' ? 'search' : 'edit'} />
              <span class="what">
                {text}
                {kind === 'query' && ' = '}
                <Value text={result} limit={20} />
                {remark && <span class="muted"> {remark}</span>}
              </span>
              {status && <span class="caption">{STATUSES[status]}</span>}
            </button>
          </li>
        ))}
      </ol>
      {total > entries.length && (
        <p class="muted">A copy also has the {count(total - entries.length)} before these.</p>
      )}
      <Problem of={['showEntry', 'reset']} />
    </Section>
  );
}
