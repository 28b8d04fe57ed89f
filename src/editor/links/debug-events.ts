import * as vscode from 'vscode';
import { isPaused } from './debug-read.ts';

export type DebugEvent = { kind: 'paused' } | { kind: 'running' | 'ended'; session: vscode.DebugSession };

/** The fields of a Debug Adapter Protocol message that are used here. */
interface Message {
  readonly type?: string;
  readonly command?: string;
  readonly seq?: number;
  readonly request_seq?: number;
  readonly arguments?: { readonly context?: string };
}

const RESUMING = new Set([
  'continue',
  'next',
  'stepIn',
  'stepOut',
  'stepBack',
  'reverseContinue',
  'goto',
  'restartFrame',
]);
const WRITING = new Set(['setVariable', 'setExpression', 'writeMemory']);

/** Whether a request may change a variable. Range Lens's own requests do not count: their context is `watch`. */
const mayWrite = ({ command = '', arguments: args }: Message): boolean =>
  WRITING.has(command) || (command === 'evaluate' && args?.context === 'repl');

function trackerFor(
  session: vscode.DebugSession,
  fire: (event: DebugEvent) => void,
): vscode.DebugAdapterTracker {
  const writes = new Set<number | undefined>();
  return {
    onWillReceiveMessage(request: Message) {
      if (RESUMING.has(request.command ?? '')) fire({ kind: 'running', session });
      if (mayWrite(request)) writes.add(request.seq);
    },
    // Even a request that fails may have changed a variable. The Debug Console also works while the program runs,
    // so the event is fired only if the program is paused.
    onDidSendMessage(message: Message) {
      if (message.type !== 'response' || !writes.delete(message.request_seq)) return;
      if (isPaused()) fire({ kind: 'paused' });
    },
  };
}

/**
 * Fires `paused` whenever a program's variables may have new values, and `running` or `ended` when they cannot be read.
 */
export class DebugEvents implements vscode.Disposable {
  readonly #emitter = new vscode.EventEmitter<DebugEvent>();
  readonly #disposables: vscode.Disposable[];
  readonly onEvent = this.#emitter.event;

  constructor() {
    const { debug } = vscode;
    const fire = (event: DebugEvent): void => this.#emitter.fire(event);
    this.#disposables = [
      this.#emitter,
      debug.onDidChangeActiveStackItem((item) => {
        if (item)
          fire(
            item instanceof vscode.DebugStackFrame
              ? { kind: 'paused' }
              : { kind: 'running', session: item.session },
          );
      }),
      debug.onDidTerminateDebugSession((session) => fire({ kind: 'ended', session })),
      debug.registerDebugAdapterTrackerFactory('*', {
        createDebugAdapterTracker: (session) => trackerFor(session, fire),
      }),
    ];
  }

  dispose(): void {
    vscode.Disposable.from(...this.#disposables).dispose();
  }
}
