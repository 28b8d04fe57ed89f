import { AmbiguousInput, InputError, type Span } from '../input-error.ts';
import { PLAIN } from '../languages/neutral.ts';
import { languageOf } from '../languages/table.ts';
import { Notes } from '../notes.ts';
import { matchAt, skipSpace, slice, trim, trimmedEnd } from '../source/scanning.ts';
import { Source } from '../source/source.ts';
import type { Task } from '../../core/task.ts';
import { withPlainMarks } from './data-marks.ts';
import { ElementReader } from './element.ts';
import { enclosedAt, fenceAround } from './embedded.ts';
import { candidatesIn, hasNumbers, literalAtCursor } from './find-literal.ts';
import type { Job } from './job.ts';
import type { Literal } from './literals.ts';
import { locate, type Located } from './locate.ts';
import { R_PRINT, readData } from './read-data.ts';
import { readItems } from './read-items.ts';
import { readLiteral } from './read-literal.ts';
import { readTable, sniffTable } from './read-table.ts';
import type { Identity, Reading, ReadOptions } from './reading.ts';
import { literalInSelection } from './selected-literal.ts';
import { ValueList } from './value-list.ts';

const TWO_NUMBERS_SIDE_BY_SIDE = /[\d.]\s+[-+]?\.?\d/;

/** There is no array at the cursor. An array that is there but cannot be read gives a plain InputError. */
export class NoArrayHere extends InputError {}

/** A reading, with the information that is needed to find the array again after an edit. */
export interface FoundReading extends Reading {
  /** The cursor, if a note explains why this array was chosen for it. */
  readonly notedCursor?: number;
  /** The array stands in a comment, a string or a Markdown fence. */
  readonly isEmbedded?: boolean;
}

/** Finds an array in a text and reads it as its language would. Throws an InputError, and no other. O(n). */
export function* readArray(
  text: string,
  { languageId, cursor, selection, answers = [] }: ReadOptions,
): Task<FoundReading> {
  const place = selection ?? (cursor === undefined ? undefined : { start: cursor, end: cursor });
  const fence = languageId === 'markdown' && place ? fenceAround(text, place) : undefined;
  const isTable = languageId === 'csv' || languageId === 'tsv';
  const language = languageOf(languageId);
  const source = fence ?? new Source(language === PLAIN && !isTable ? withPlainMarks(text) : text, language);
  if (selection) return yield* readSelection(source, selection, answers);
  if (cursor === undefined || isTable)
    return yield* collect({ source, answers }, (job) => readWhole(job, isTable));

  const found = locate(source, cursor);
  const isPlain = source.language === PLAIN;
  if (found && (!isPlain || (hasNumbers(source, found.literal) && !R_PRINT.test(source.code)))) {
    const reading = yield* readFound(found.source, found.literal, answers, found.cursor ?? cursor);
    const note = found.note ?? noteOnIgnoredNumbers(source, found, cursor);
    const noted = note && { notes: [note, ...reading.notes], notedCursor: cursor };
    return { ...reading, ...noted, isEmbedded: fence !== undefined || found.source !== source };
  }
  if (isPlain && (candidatesIn(source).length === 0 || R_PRINT.test(source.code)) && /\d/.test(source.code)) {
    const reading = yield* collect({ source, answers, cursor }, (job) => readWhole(job, false));
    // The extent of a table starts with the text, which is outside the fence.
    const start = Math.max(reading.extent.start, fence ? skipSpace(fence.code, 0) : 0);
    return {
      ...reading,
      extent: { start, end: reading.extent.end },
      anchor: start,
      isEmbedded: fence !== undefined,
    };
  }
  throw new NoArrayHere('There is no array at the cursor.', { start: cursor, end: cursor });
}

/**
 * Returns a note if the cursor is in a comment or string that has numbers or interpolated code but no list, and the
 * array next to it was read.
 */
function noteOnIgnoredNumbers(source: Source, found: Located, cursor: number): string | undefined {
  const isBeside = found.source === source && found.isNearby;
  return isBeside && /\d|\{/.test(enclosedAt(source, cursor)?.text ?? '')
    ? 'The cursor is in a comment or a string, but the array beside it is read. To read other numbers, select them.'
    : undefined;
}

export const readFound = (
  source: Source,
  literal: Literal,
  answers: readonly string[] = [],
  cursor?: number,
): Task<Reading> => collect({ source, answers, cursor }, (job) => readLiteral(job, literal), literal);

/** Reads a selection. If it covers all values of an array, that array is read with its name and type. */
function* readSelection(document: Source, selection: Span, answers: readonly string[]): Task<Reading> {
  const { start, end } = trim(document.code, selection);
  const literal = document.language === PLAIN ? undefined : literalAtCursor(document, start);
  if (literal && literal.pieces.length === 1) {
    const values = trim(document.code, { start: literal.start + 1, end: literal.end - 1 });
    const beyond = document.code.slice(literal.end, Math.max(end, literal.end));
    const coversValues =
      start <= values.start && end >= trimmedEnd(document.code, values.start, values.end, ',');
    if (coversValues && /^[\s;,)]*$/.test(beyond)) return yield* readFound(document, literal, answers);
  }
  const source = new Source(slice(document.text, selection), document.language, document);
  try {
    const reading = yield* collect(
      { source, answers },
      (job) => readWhole(job, false),
      undefined,
      selection.start,
    );
    return { ...reading, extent: selection, anchor: undefined };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const span = { start: error.offset + selection.start, end: error.end + selection.start };
    throw error instanceof AmbiguousInput
      ? new AmbiguousInput(error.message, span, error.choices)
      : new InputError(error.message, span);
  }
}

function* collect(
  setting: Pick<Job, 'source' | 'answers' | 'cursor'>,
  read: (job: Job) => Task<Identity>,
  span: Span = { start: 0, end: setting.source.code.length },
  shift = 0,
): Task<Reading> {
  const job = { ...setting, out: new ValueList(slice(setting.source.code, span)), notes: new Notes() };
  const found = yield* read(job);
  if (job.out.length === 0)
    throw new InputError('The array is empty: it needs at least one value.', found.extent);
  return { ...found, ...job.out.finish(shift), notes: job.notes.list() };
}

/** Reads a whole text as one array. It may have missing brackets or extra punctuation. */
function* readWhole(job: Job, isTable: boolean): Task<Identity> {
  const { source } = job;
  const literal = isTable || R_PRINT.test(source.code) ? undefined : literalInSelection(job);
  if (literal) return yield* readLiteral(job, literal);
  if (source.language === PLAIN) return yield* readPlain(job, isTable);

  const { code } = source;
  // Skip `a =` or a comma at the start of the selection.
  const name = matchAt(/\s*(?:([\w$.]+)\s*=(?!=)|,)/y, code, 0);
  const list = { start: name?.[0].length ?? 0, end: endOfBareList(source) };
  const content = slice(code, list);
  const isPasted = content.includes(',')
    ? /\d;\s*[-\d]/.test(content)
    : TWO_NUMBERS_SIDE_BY_SIDE.test(content);
  if (isPasted) return yield* readPlain({ ...job, source: new Source(code, PLAIN) }, false);
  yield* readItems(job, list, new ElementReader(job, undefined));
  return { extent: list, name: name?.[1] };
}

/** Returns the end of a list, without the closing brackets whose opening brackets are outside the selection. */
function endOfBareList({ code, brackets }: Source): number {
  let end = trimmedEnd(code, 0, code.length, ')]};');
  for (const group of brackets.within(0, end)) if (group.closed) end = Math.max(end, group.close + 1);
  return end;
}

function* readPlain(job: Job, isTable: boolean): Task<Identity> {
  const { source, answers } = job;
  const table = sniffTable(source.code);
  const { above, sample, width, delimiter } = table;
  const hasColumnNames = width > 1 && sample.length > (isTable ? 0 : 1) && above.at(-1)?.length === width;
  // Without a header, 1,5 above 2,5 may be two columns or decimal commas. `readData` asks the user.
  const hasDoubtfulCommas =
    delimiter === ',' &&
    !answers.includes('commas separator') &&
    sample.every(
      (row) => row.length <= 2 && row.every((cell) => /^[-+]?\d+$/.test(slice(source.code, cell))),
    );
  const isGrid = isTable && sample.length > 1 && !hasDoubtfulCommas;
  return yield* hasColumnNames || isGrid ? readTable(job, table) : readData(job);
}
