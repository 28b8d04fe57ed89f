import * as vscode from 'vscode';
import type { Task } from '../../syntax/task.ts';
import { asText, Cancelled } from './messages.ts';

const SLICE_MS = 20;
/** Work that ends sooner shows no notification. */
const PATIENCE_MS = 400;

/** Reports the share done. It throws Cancelled once the work is no longer wanted. */
export type Report = (share: number) => void;

export const nextTurn = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

/** Runs a task in slices, so that the extension host stays responsive. */
export async function drive<T>(task: Task<T>, report: Report): Promise<T> {
  for (let pause = performance.now() + SLICE_MS; ;) {
    const step = task.next();
    if (step.done) return step.value;
    if (performance.now() < pause) continue;
    await nextTurn();
    report(step.value);
    pause = performance.now() + SLICE_MS;
  }
}

/** Shows progress and a Cancel button if the work takes a while. */
export async function withProgress<T>(title: string, work: (report: Report) => Promise<T>): Promise<T> {
  let forward: Report | undefined;
  const result = work((share) => forward?.(share));
  const timer = setTimeout(() => {
    const options = {
      location: vscode.ProgressLocation.Notification,
      title: asText(title),
      cancellable: true,
    };
    void vscode.window.withProgress(options, (progress, token) => {
      let shown = 0;
      forward = (share) => {
        if (token.isCancellationRequested) throw new Cancelled();
        progress.report({ increment: 100 * Math.max(share - shown, 0) });
        shown = Math.max(share, shown);
      };
      return Promise.allSettled([result]);
    });
  }, PATIENCE_MS);
  return result.finally(() => clearTimeout(timer));
}

export const runTask = <T>(title: string, task: Task<T>): Promise<T> =>
  withProgress(title, (report) => drive(task, report));

/** Of overlapping jobs, only the latest may finish. */
export class Latest implements vscode.Disposable {
  #serial = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;

  /** `job` must call `stillWanted` after each wait, before it acts. */
  start(delay: number, job: (stillWanted: () => void) => Promise<void> | void): void {
    this.dispose();
    const serial = this.#serial;
    const stillWanted = (): void => {
      if (serial !== this.#serial) throw new Cancelled();
    };
    const run = async (): Promise<void> => {
      try {
        await job(stillWanted);
      } catch (error) {
        if (!(error instanceof Cancelled)) throw error;
      }
    };
    this.#timer = setTimeout(() => void run(), delay);
  }

  /** Drops the job that is waiting or running. */
  dispose(): void {
    this.#serial++;
    clearTimeout(this.#timer);
  }
}
