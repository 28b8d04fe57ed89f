/** Finds a panel's array again after its document was edited. */
import { candidatesIn } from '../../syntax/arrays/find-literal.ts';
import { type FoundReading, NoArrayHere, readArray } from '../../syntax/arrays/read-array.ts';
import type { ReadOptions } from '../../syntax/arrays/reading.ts';
import { InputError, type Span } from '../../syntax/input-error.ts';
import { languageOf } from '../../syntax/languages/table.ts';
import { Source } from '../../syntax/source/source.ts';
import type { Task } from '../../core/task.ts';
import { shifted } from './places.ts';

/** How to find an array in its document again. */
export interface Locator extends Pick<FoundReading, 'anchor' | 'extent' | 'notedCursor' | 'isEmbedded'> {
  readonly answers: string[];
}

export const locatorOf = (
  { anchor, extent, notedCursor, isEmbedded }: FoundReading,
  answers: string[],
): Locator => ({
  anchor,
  extent: { start: extent.start, end: extent.end },
  notedCursor,
  isEmbedded,
  answers,
});

export const readOptions = ({ anchor, extent, answers }: Locator, languageId: string): ReadOptions =>
  anchor === undefined ? { languageId, selection: extent, answers } : { languageId, cursor: anchor, answers };

/** Returns the locator after an edit. Text that is typed at either end of a selection becomes part of it. */
export function afterEdit(locator: Locator, removed: Span, inserted: number): Locator {
  const { anchor, extent, notedCursor, isEmbedded, answers } = locator;
  const moved = (offset: number | undefined): number | undefined =>
    offset === undefined ? undefined : shifted(offset, removed, inserted, true);
  // An array whose start is overwritten may be anywhere in the new text.
  const isOverwritten = anchor !== undefined && removed.start < extent.start && extent.start < removed.end;
  return {
    anchor: moved(anchor),
    extent: {
      start: isOverwritten ? removed.start : shifted(extent.start, removed, inserted, false),
      end: shifted(extent.end, removed, inserted, true),
    },
    notedCursor: moved(notedCursor),
    isEmbedded,
    answers,
  };
}

/**
 * Reads the array at its old position, or finds it by its name if it is no longer there. It throws an InputError
 * instead of returning a different array.
 */
export function* readAgain(
  text: string,
  languageId: string,
  locator: Locator,
  name: string | undefined,
): Task<FoundReading> {
  const reading = yield* findAgain(text, languageId, locator, name);
  const cursor = locator.notedCursor;
  if (cursor === undefined) return reading;
  // Keep the note about the cursor while reading at that cursor still gives this array.
  const noted = yield* readOrError(text, { ...readOptions(locator, languageId), cursor });
  const keepsNote = !(noted instanceof InputError) && noted.anchor === reading.anchor;
  return { ...(keepsNote ? noted : reading), notedCursor: cursor };
}

function* findAgain(
  text: string,
  languageId: string,
  locator: Locator,
  name: string | undefined,
): Task<FoundReading> {
  const options = readOptions(locator, languageId);
  const found = yield* readOrError(text, options);
  if (!(found instanceof InputError) && isSameArray(text, found, locator, name)) return found;
  // An array in a comment or a code fence is not the same array as one with its name outside.
  if (locator.anchor !== undefined && !locator.isEmbedded) {
    const withSameName = candidatesIn(new Source(text, languageOf(languageId))).filter(
      ({ label }) => label === name,
    );
    if (withSameName.length === 1)
      return yield* readArray(text, { ...options, cursor: withSameName[0].literal.start });
  }
  if (found instanceof InputError && !(found instanceof NoArrayHere)) throw found;
  const at = Math.min(locator.extent.start, text.length);
  throw new InputError('The array is no longer there.', { start: at, end: at });
}

function isSameArray(text: string, found: FoundReading, old: Locator, name: string | undefined): boolean {
  if (old.anchor === undefined) return true;
  const overlaps = found.extent.start < old.extent.end && old.extent.start < found.extent.end;
  if (overlaps && found.anchor === old.anchor) return true;
  if (found.name !== name || Boolean(found.isEmbedded) !== Boolean(old.isEmbedded)) return false;
  const isPlainData = !'[({'.includes(text[found.extent.start]);
  return overlaps || (!old.isEmbedded && (name !== undefined || isPlainData));
}

function* readOrError(text: string, options: ReadOptions): Task<FoundReading | InputError> {
  try {
    return yield* readArray(text, options);
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}
