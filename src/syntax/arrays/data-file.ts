import { lookUp } from '../languages/scalar-types.ts';
import type { Task } from '../../core/task.ts';
import { decode, type Decoded } from './decode.ts';
import { readArray } from './read-array.ts';
import type { Reading } from './reading.ts';

/** The longest JavaScript string is only about twice this long. */
export const MAX_FILE_BYTES = 250_000_000;

const LANGUAGES: Readonly<Record<string, string>> = {
  csv: 'csv',
  tsv: 'tsv',
  tab: 'tsv',
  json: 'json',
  jsonc: 'jsonc',
};

export interface DataFile extends Decoded {
  readonly languageId: string;
}

/** Decodes a file. Its extension decides whether it is read as a table, as JSON or as plain text. */
export function openDataFile(name: string, bytes: Uint8Array): DataFile {
  const ending = name.slice(name.lastIndexOf('.') + 1).toLowerCase();
  return { ...decode(bytes), languageId: lookUp(LANGUAGES, ending) ?? 'plaintext' };
}

export function* readDataFile(
  { text, languageId, note }: DataFile,
  answers: readonly string[],
): Task<Reading> {
  const reading = yield* readArray(text, { languageId, answers });
  return note ? { ...reading, notes: [note, ...reading.notes] } : reading;
}
