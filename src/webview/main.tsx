import { type JSX, render } from 'preact';
import { App, type Shown } from './app.tsx';
import { listen, send } from './host.ts';

let shown: Shown | undefined;

listen((reply) => {
  if (reply.type === 'failure') return render(<Failure message={reply.message} />, document.body);
  if (reply.type === 'view') shown = { view: reply.view, grid: reply.grid };
  else if (shown && reply.type === 'grid') shown = { ...shown, grid: reply.grid };
  else if (shown && reply.type === 'refused') shown = { ...shown, refusal: reply };
  if (shown) render(<App {...shown} />, document.body);
});

document.addEventListener('keydown', ({ key, ctrlKey, metaKey, shiftKey, target }) => {
  if (!(ctrlKey || metaKey) || target instanceof HTMLInputElement) return;
  if (key.toLowerCase() === 'z') send({ type: shiftKey ? 'redo' : 'undo' });
  else if (key === 'y') send({ type: 'redo' });
});

function Failure({ message }: { message: string }): JSX.Element {
  return (
    <main class="failure">
      <h1>This panel could not be restored</h1>
      <p role="alert">{message}</p>
      <p>Your files were not changed. Close this tab, and run “Range Lens: Explore Array” again.</p>
    </main>
  );
}
