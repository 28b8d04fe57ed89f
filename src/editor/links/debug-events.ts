import * as vscode from 'vscode';

export type DebugEvent = { kind: 'paused' } | { kind: 'running' | 'ended'; session: vscode.DebugSession };

interface Message {
  readonly type?: string;
  readonly command?: string;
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

/** Tells when there may be something new to read from a program, and when there cannot. */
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
        createDebugAdapterTracker: (session) => ({
          onWillReceiveMessage({ command = '' }: Message) {
            if (RESUMING.has(command)) fire({ kind: 'running', session });
          },
          onDidSendMessage({ type, command = '' }: Message) {
            if (type === 'response' && WRITING.has(command)) fire({ kind: 'paused' });
          },
        }),
      }),
    ];
  }

  dispose(): void {
    vscode.Disposable.from(...this.#disposables).dispose();
  }
}
