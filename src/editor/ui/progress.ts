import * as vscode from 'vscode';
import { Cancelled, runInSlices, type Report } from '../../core/scheduling.ts';
import type { Task } from '../../core/task.ts';
import { asText } from './messages.ts';

/** Work that ends within this time shows no notification. */
const SHOW_AFTER_MS = 400;

export const progressOptions = (title: string): vscode.ProgressOptions => ({
  location: vscode.ProgressLocation.Notification,
  title: asText(title),
  cancellable: true,
});

/** Shows progress and a Cancel button if the work takes a while. */
export async function withProgress<T>(title: string, work: (report: Report) => Promise<T>): Promise<T> {
  let forward: Report | undefined;
  const result = work((share) => forward?.(share));
  const timer = setTimeout(() => {
    void vscode.window.withProgress(progressOptions(title), (progress, token) => {
      let shown = 0;
      forward = (share) => {
        if (token.isCancellationRequested) throw new Cancelled();
        progress.report({ increment: 100 * Math.max(share - shown, 0) });
        shown = Math.max(share, shown);
      };
      return Promise.allSettled([result]);
    });
  }, SHOW_AFTER_MS);
  return result.finally(() => clearTimeout(timer));
}

/** Runs a task in slices, with progress. It stops if the user cancels it or `isWanted` returns false. */
export const runTask = <T>(title: string, task: Task<T>, isWanted = (): boolean => true): Promise<T> =>
  withProgress(title, (report) =>
    runInSlices(task, (share) => {
      if (!isWanted()) throw new Cancelled();
      report(share);
    }),
  );
