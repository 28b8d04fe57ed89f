/** The ways in which a library can count indices. */
import type { LibraryCall } from '../read/calls.ts';
import type { Library } from '../read/library.ts';
import { countsNodesFromZero } from '../read/uses.ts';
import { allocatesExactly, stepsOf, takesArray, type Way } from '../read/ways.ts';

export interface CallConvention {
  /** The index of the first value. */
  readonly base: number;
  readonly isHalfOpen: boolean;
  /** Whether the caller adds the unused index 0 to the array, or to the size if it passes no array. */
  readonly isPadded: boolean;
  /** The number of the top node, for a recursive routine that takes it. */
  readonly root: number;
}

export const USUAL_CONVENTION: CallConvention = { base: 0, isHalfOpen: false, isPadded: false, root: 1 };

/**
 * Counting from 0 comes first. Code that counts from 0 often has room for the index n, so it can seem to count from 1,
 * but the opposite is rare.
 */
export function conventionsOf(way: Way, calls: readonly LibraryCall[], library: Library): CallConvention[] {
  const roles = [...stepsOf(way), ...calls].flatMap((each) => each.roles);
  const hasRanges =
    roles.includes('high') || calls.some(({ inputs, isUpdate }) => inputs >= (isUpdate ? 3 : 2));
  const likelyRoot = countsNodesFromZero(library) ? 0 : 1;
  const mayPad = takesArray(way) || allocatesExactly(way, library);
  const starts = [
    { base: 0, isPadded: false },
    { base: 1, isPadded: false },
    ...(mayPad ? [{ base: 1, isPadded: true }] : []),
  ];
  return (roles.includes('root') ? [likelyRoot, 1 - likelyRoot] : [likelyRoot]).flatMap((root) =>
    starts.flatMap((start) =>
      (hasRanges ? [false, true] : [false]).map((isHalfOpen) => ({ ...start, isHalfOpen, root })),
    ),
  );
}

export function describeConvention({ base, isHalfOpen, isPadded }: CallConvention, way: Way): string {
  const padding = takesArray(way) ? ', and a[0] is unused' : ', and the size is given as n + 1';
  return `From ${base}, with ranges as ${isHalfOpen ? '[l, r)' : '[l, r]'}${isPadded ? padding : ''}`;
}
