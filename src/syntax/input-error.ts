import { Refusal } from '../core/refusal.ts';

/** Offsets into a text; `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Text that cannot be read. The message names the cause; `offset` to `end` is the faulty part. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly offset: number;
  readonly end: number;

  constructor(message: string, { start, end }: Span) {
    super(message);
    this.offset = start;
    this.end = end;
  }
}

export interface Choice {
  /** Saved with panels, so it must keep its meaning. */
  readonly id: string;
  readonly label: string;
  readonly detail?: string;
}

/**
 * The text has several possible meanings. To choose one, read the text again with the id of that choice in `answers`.
 */
export class AmbiguousInput extends InputError {
  readonly choices: readonly Choice[];

  constructor(message: string, span: Span, choices: readonly Choice[]) {
    super(message, span);
    this.choices = choices;
  }
}

/** Returns the choice that the user has already made. If there is none, it throws the question as an AmbiguousInput. */
export function decide<C extends Choice>(
  answers: readonly string[],
  question: string,
  span: Span,
  choices: readonly C[],
): C {
  const chosen = choices.find(({ id }) => answers.includes(id));
  if (!chosen) throw new AmbiguousInput(question, span, choices);
  return chosen;
}

/** A piece of the user's text for a message: on one line, and cut if long. */
export function excerpt(text: string, { start, end }: Span, limit = 40): string {
  const piece = text.slice(start, Math.min(end, start + 4 * limit));
  const line = piece.trim().replace(/\s+/g, ' ');
  return line.length > limit || piece.length < end - start ? `${line.slice(0, limit)}…` : line;
}

export const quote = (text: string, span: Span): string => `“${excerpt(text, span)}”`;

/** Returns the line and column of an offset, both counted from 0. A line ends with LF, CRLF or CR. */
export function lineAndColumn(text: string, offset: number): { line: number; column: number } {
  const lineEnd = /\n|\r(?!\n)/g;
  let [line, lineStart] = [0, 0];
  while (lineEnd.test(text) && lineEnd.lastIndex <= offset) {
    line++;
    lineStart = lineEnd.lastIndex;
  }
  return { line, column: offset - lineStart };
}

/** Runs `work`, and turns a Refusal into an InputError at `span`. */
export function withErrorAt<T>(span: Span, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof Refusal ? new InputError(error.message, span) : error;
  }
}

/** Returns the result of `read`, or undefined if it throws an InputError. */
export function ifReadable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
