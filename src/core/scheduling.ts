/** Runs long work without blocking the editor, and cancels work that is out of date. */
import type { Task } from './task.ts';

const SLICE_MS = 20;

/** Thrown when the result of some work is no longer needed. The user sees no message, and nothing has changed. */
export class Cancelled extends Error {}

/** Reports the progress, from 0 to 1. It throws Cancelled if the result is no longer needed. */
export type Report = (share: number) => void;

export const nextTurn = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

/** Runs a task in slices, so that the extension host stays responsive. */
export async function runInSlices<T>(task: Task<T>, report: Report): Promise<T> {
  for (let pause = performance.now() + SLICE_MS; ;) {
    const step = task.next();
    if (step.done) return step.value;
    if (performance.now() < pause) continue;
    await nextTurn();
    report(step.value);
    pause = performance.now() + SLICE_MS;
  }
}

/** Runs jobs after a delay. Starting a job cancels the previous one. */
export class Latest {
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

  /** Cancels the job that is waiting or running. */
  dispose(): void {
    this.#serial++;
    clearTimeout(this.#timer);
  }
}
