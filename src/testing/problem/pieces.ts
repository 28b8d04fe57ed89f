/** Slices the text of a problem file, and keeps the position of each slice for error messages. */
import { isInteger } from '../../core/numbers/integers.ts';
import type { Num } from '../../core/numbers/numeric.ts';
import { readNotation } from '../../syntax/expressions/notation.ts';
import { InputError, type Span } from '../../syntax/input-error.ts';

/** A part of a text, with its position in the whole text. */
export interface TextPiece extends Span {
  readonly text: string;
}

/** A slice of a piece, without the space at its ends. */
export function partOf(piece: TextPiece, from: number, to?: number): TextPiece {
  const untrimmed = piece.text.slice(from, to);
  const text = untrimmed.trim();
  const start = piece.start + from + untrimmed.indexOf(text);
  return { text, start, end: start + text.length };
}

export function splitPiece(piece: TextPiece, separator: string): TextPiece[] {
  let at = 0;
  return piece.text.split(separator).map(({ length }) => {
    const part = partOf(piece, at, at + length);
    at += length + separator.length;
    return part;
  });
}

/** Evaluates a constant expression such as 10^9 + 7. Throws an InputError if it is not a whole number. */
export function integerAt(piece: TextPiece): Num {
  try {
    const value = readNotation(piece.text);
    if (isInteger(value)) return value;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  throw new InputError(
    piece.text === '' ? 'A number is missing here.' : `“${piece.text}” is not a whole number.`,
    piece,
  );
}
