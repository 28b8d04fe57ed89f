import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { HistoryView } from '../protocol.ts';
import { Button, Icon, Problem, Section, Value } from './controls.tsx';
import { send } from './host.ts';
import { classes, plural } from './text.ts';

const STATUSES = { undone: 'undone', outdated: 'on older values' };

export function History({
  history: { entries, total, edits, current },
}: {
  history: HistoryView;
}): JSX.Element {
  const list = useRef<HTMLOListElement>(null);
  // scrollIntoView would also scroll the page.
  useEffect(() => {
    const shown = list.current?.querySelector<HTMLElement>('[aria-current]');
    if (shown) list.current?.scrollTo(0, shown.offsetTop - list.current.clientHeight / 2);
  }, [current]);
  const tools = (
    <span class="tools">
      <Button
        bare
        icon="arrow-down"
        label="Earlier operation"
        disabled={current <= 0}
        onClick={() => send({ type: 'showEntry', entry: current - 1 })}
      />
      <Button
        bare
        icon="arrow-up"
        label="Later operation"
        disabled={current >= total - 1}
        onClick={() => send({ type: 'showEntry', entry: current + 1 })}
      />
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
      <ol ref={list} class="history" reversed>
        {entries.toReversed().map(({ entry, kind, text, result, remark, status }) => (
          <li key={entry}>
            <button
              type="button"
              class={classes('entry', status)}
              title="Go back to this operation"
              aria-current={entry === current ? 'step' : undefined}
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
        <p class="muted">Copy the history to see {plural(total - entries.length, 'more operation')}.</p>
      )}
      <Problem of={['showEntry', 'reset']} />
    </Section>
  );
}
