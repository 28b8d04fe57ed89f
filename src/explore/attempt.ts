/** The result, or undefined if a RangeError refused the work. Any other error is a bug, and passes through. */
export function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
