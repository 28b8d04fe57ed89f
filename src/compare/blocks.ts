/** Compares the user's block aggregates with the right ones. */
import type { Result, Values } from '../core/numbers/numeric.ts';
import type { Task } from '../core/task.ts';
import { blockRange, findCauses } from './block-causes.ts';
import type { Reference } from './reference.ts';

export interface Comparison {
  /** How many blocks are wrong or missing. */
  readonly wrong: number;
  readonly firstWrong: number | undefined;
  /** Clauses that complete "Likely cause: …" or "Possible causes: …; or …". The one with the most evidence is first. */
  readonly causes: readonly string[];
  /** A block size for which the user's blocks are right, if that is one of the causes. */
  readonly fittingBlockSize?: number;
}

/** If the user has more blocks than the array needs, the extra ones are ignored. */
export function* compareBlocks(reference: Reference, blockSize: number, theirs: Values): Task<Comparison> {
  const blockCount = Math.ceil(reference.length / blockSize);
  const shared = Math.min(blockCount, theirs.length);
  const differing: number[] = [];
  const matching: number[] = [];
  const right: Result[] = [];
  for (let block = 0; block < shared; block++) {
    const range = blockRange(reference.length, blockSize, block);
    const answer = reference.answer(range);
    (reference.agrees(range, answer, theirs[block]) ? matching : differing).push(block);
    right.push(answer);
    yield block / shared;
  }
  const wrong = blockCount - matching.length;
  if (wrong === 0) return { wrong, firstWrong: undefined, causes: [] };

  const causes = findCauses({ reference, blockSize, blockCount, theirs, right, differing, matching });
  const fittingBlockSize = causes.find((cause) => cause.blockSize !== undefined)?.blockSize;
  return {
    wrong,
    firstWrong: differing.at(0) ?? shared,
    causes: causes.map(({ clause }) => clause),
    ...(fittingBlockSize !== undefined && { fittingBlockSize }),
  };
}
