import type { JSX } from 'preact';
import type { Notice } from '../protocol.ts';
import { Button, Icon, Problem } from './controls.tsx';
import { send } from './host.ts';

const ICONS: Readonly<Record<Notice['severity'], string>> = {
  info: 'info',
  warning: 'warning',
  success: 'pass',
};

export const Notices = ({ notices }: { notices: readonly Notice[] }): JSX.Element => (
  <div class="notices" aria-live="polite">
    {notices.map(({ severity, text, actions = [] }) => (
      <div key={text} class={`notice ${severity}`}>
        <Icon name={ICONS[severity]} />
        <div>
          <span>{text}</span>
          {actions.map(({ label, request }) => (
            <Button key={label} label={label} onClick={() => send(request)} />
          ))}
        </div>
      </div>
    ))}
    <Problem of={['keepEdits', 'discardEdits', 'revealProblem']} />
  </div>
);
