/** Long work that runs in short slices. It yields its progress, from 0 to 1, and the caller may then pause or stop. */
export type Task<T> = Generator<number, T, void>;

export function finish<T>(task: Task<T>): T {
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
  }
}

/** The remaining work of an operation that is usually quick. The caller must iterate it to finish the operation. */
export type Work = Iterable<number>;

/** Means that no work remains. Returning this is faster than starting a generator. */
export const DONE: Work = [];

export function complete(work: Work): void {
  if (work === DONE) return;
  for (const slices = work[Symbol.iterator](); !slices.next().done;);
}
