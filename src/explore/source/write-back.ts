import { brief } from '../../core/format.ts';
import { AS_WRITTEN, EditedValues } from '../../core/numbers/edited-values.ts';
import type { Num } from '../../core/numbers/numeric.ts';
import { equal, sameValues } from '../../core/numbers/values.ts';
import { wholeOf } from '../../core/range.ts';
import { Refusal } from '../../core/refusal.ts';
import type { Task } from '../../core/task.ts';
import { readArray } from '../../syntax/arrays/read-array.ts';
import type { Reading, ReadOptions } from '../../syntax/arrays/reading.ts';
import { writeLike } from '../../syntax/arrays/respell.ts';
import { InputError, type Span } from '../../syntax/input-error.ts';
import { languageOf } from '../../syntax/languages/table.ts';
import { slice } from '../../syntax/source/scanning.ts';
import { contentOf } from '../compute/numbers.ts';
import { memoryBudget } from '../compute/simulation.ts';
import type { State } from '../state/model.ts';
import { Labels } from '../view/labels.ts';

export interface TextEdit extends Span {
  readonly text: string;
}

/** An editor applies one long edit much faster than this many short ones. */
const MAX_SEPARATE_EDITS = 2000;

/**
 * Returns the text edits that write the changed values into the file. It first tries them on a copy of the text, and
 * throws a Refusal if reading that copy does not give the panel's values.
 */
export function* planWriteBack(text: string, options: ReadOptions, state: State): Task<TextEdit[]> {
  const labels = new Labels(state);
  const reading = yield* readArray(text, options);
  if (!sameValues(reading.values, state.data.values)) {
    throw new Refusal(
      'The array has changed in the file since you edited it in the panel, so nothing was written.',
    );
  }
  const changes = yield* changedValues(state);
  if (changes.size === 0)
    throw new Refusal('The file already has these values, so there is nothing to write.');
  const { starts, ends, implied } = reading.places;
  const edits = Array.from(changes, ([index, value]): TextEdit => {
    if (implied.some(({ first, last }) => first <= index && index <= last)) {
      throw new Refusal(
        `Nothing was written, because ${labels.cell(index)} has no text of its own in the file: it is a repeated or a default value. Write out each value in the file first.`,
      );
    }
    const place = { start: starts[index], end: ends[index] };
    return { ...place, text: writeLike(value, slice(text, place), languageOf(options.languageId)) };
  });

  const merged = merge(text, edits);
  const edited = text.slice(0, merged.start) + merged.text + text.slice(merged.end);
  const selection = options.selection && {
    ...options.selection,
    end: options.selection.end + edited.length - text.length,
  };
  const result = yield* readBack(edited, { ...options, selection });
  const stored = (value: Num): Num => (reading.declaredType?.single ? Math.fround(Number(value)) : value);
  const wrong = reading.values.findIndex(
    (old: Num, i: number) => !equal(stored(changes.get(i) ?? old), result.values[i]),
  );
  if (wrong >= 0 || result.values.length !== reading.values.length) {
    const index = Math.max(wrong, 0);
    throw new Refusal(
      `Nothing was written, because reading the changed file would not give ${labels.cell(index)} = ${brief(changes.get(index) ?? reading.values[index])}. Check that the type of the array can hold this value.`,
    );
  }
  return edits.length > MAX_SEPARATE_EDITS ? [merged] : edits;
}

/** Returns the edited values by their index. They do not depend on the number type that the panel shows. */
function* changedValues({ data, history }: State): Task<Map<number, Num>> {
  const changes = new Map<number, Num>();
  // If the array has a fraction, the panel computes in f64. A value that is a double in the file then stays a double.
  const hasFractions = contentOf(data.values, history.updates) === 'fractions';
  const isDouble = (value: Num): boolean =>
    data.declaredType?.kind === 'float' || (Number.isFinite(value) && Math.abs(Number(value)) > 2 ** 53);
  const edited = yield* new EditedValues(data.values, AS_WRITTEN, memoryBudget()).catchUp(history.updates);
  for (const { first, last, values } of edited.stretches(wholeOf(edited))) {
    values.forEach((exact: Num, i: number) => {
      const old = data.values[first + i];
      const value = hasFractions && isDouble(old) ? Number(exact) : exact;
      if (!equal(value, old)) changes.set(first + i, value);
    });
    yield last / edited.length;
  }
  return changes;
}

function merge(text: string, edits: readonly TextEdit[]): TextEdit {
  const pieces = edits.map((edit, i) => text.slice(edits[i - 1]?.end ?? edit.start, edit.start) + edit.text);
  return { start: edits[0].start, end: edits[edits.length - 1].end, text: pieces.join('') };
}

function* readBack(text: string, options: ReadOptions): Task<Reading> {
  try {
    return yield* readArray(text, options);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new Refusal(
      `Nothing was written, because the changed array would have an error: ${error.message}`,
      {
        cause: error,
      },
    );
  }
}
