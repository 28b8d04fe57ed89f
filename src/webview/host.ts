import type { Reply, Request } from '../protocol.ts';

declare function acquireVsCodeApi(): { postMessage(message: Request): void; setState(state: unknown): void };

const vscode = acquireVsCodeApi();

export const send = (request: Request): void => vscode.postMessage(request);

/** Listens to the extension host, whose messages come from this page's own origin. Other messages are ignored. */
export function listen(onReply: (reply: Exclude<Reply, { type: 'save' }>) => void): void {
  window.addEventListener('message', ({ data, origin }: MessageEvent<Reply>) => {
    if (origin !== window.origin) return;
    if (data.type === 'save') vscode.setState(data.state);
    else onReply(data);
  });
  send({ type: 'ready' });
}
