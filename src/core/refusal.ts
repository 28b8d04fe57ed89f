import type { Task } from './task.ts';

/**
 * A request that cannot be done, with a message for the user. It has its own class because JavaScript also throws
 * RangeErrors, such as for a stack overflow, and those are bugs. Its name stays "RangeError", as the API documents.
 */
export class Refusal extends RangeError {}

/** Returns the result, or undefined if the work throws a Refusal. Any other error is a bug, and is thrown again. */
export function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/** The same as `attempt`, for work that runs in slices. */
export function* attemptTask<T>(task: Task<T>): Task<T | undefined> {
  try {
    return yield* task;
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}
