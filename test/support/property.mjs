import * as fc from 'fast-check';

/** Seeded, so that a failure repeats. SEED and RUNS search further. */
export function holds(property, numRuns = 200) {
  void fc.assert(property, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: numRuns * Number(process.env.RUNS ?? 1),
  });
}
