import { count, plural } from '../../core/format.ts';
import { ExpressionParser } from '../expressions/parser.ts';
import { InputError, quote, type Span } from '../input-error.ts';
import { captured, matchAt, skipSpace } from '../source/scanning.ts';
import type { Task } from '../../core/task.ts';
import { type Declaration, declarationOf } from './declaration.ts';
import { ElementReader } from './element.ts';
import type { Job } from './job.ts';
import { inside, type ListPiece, type Literal, literalsIn, type Piece } from './literals.ts';
import { separatedRows, hasSeparatedRows, isNested, nestedRows } from './matrix.ts';
import { readItems } from './read-items.ts';
import { readRange } from './read-range.ts';
import type { Identity } from './reading.ts';
import { pickRow } from './rows.ts';
import { noteUnappliedCode } from './unapplied.ts';

/** At the `[`, looks back and captures the `n` of `n * [0]` or the `(n + 1)` of `(n + 1) * [0]`. */
const COUNT_BEFORE = /(?<=(?<![\w.*]|[*/%] {0,8})(?<count>\w{1,40}|\([^()]{1,80}\)) {0,8}\* {0,8})/dy;
const ROWS_BETWEEN_PAUSES = 2000;

/** Reads a literal, or the row of it that the cursor or the user's answer picks. */
export function* readLiteral(job: Job, literal: Literal): Task<Identity> {
  const { source, out } = job;
  const declaration = declarationOf(source, literal);
  const reader = new LiteralReader(job, declaration);
  const { row, path } = yield* reader.pick(literal, 0);
  const { name, type, printedLength } = declaration;

  if (path.length === 0 && printedLength !== undefined && printedLength > out.length) {
    throw new InputError(
      `The array is incomplete: its printed length is ${count(printedLength)}, but it has only ${plural(out.length, 'value')}. Print the whole array.`,
      literal,
    );
  }
  const read = { start: Math.min(reader.start, literal.start), end: Math.max(reader.end, literal.end) };
  noteUnappliedCode(job, literal, read, path.length > 0);
  return {
    name:
      name === undefined || path.includes(NaN)
        ? undefined
        : name + path.map((index) => `[${index}]`).join(''),
    declaredType: type,
    extent: { start: row.start, end: row.end },
    anchor: row.start,
  };
}

class LiteralReader {
  /** The text that has been used, with the counts of `n * [0]` and `[0] * n`. */
  start = Infinity;
  end = 0;
  readonly #job: Job;
  readonly #sizes: readonly Span[];
  readonly #hasExtraBraces: boolean;
  readonly #elements: ElementReader;
  #rowsRead = 0;

  constructor(job: Job, { type, sizes, hasExtraBraces }: Declaration) {
    this.#hasExtraBraces = hasExtraBraces;
    this.#job = job;
    this.#sizes = sizes;
    this.#elements = new ElementReader(job, type);
  }

  /** Chooses a row at each level of nesting, and reads the innermost one. `path` has the index of each chosen row. */
  *pick(literal: Literal, depth: number): Task<{ row: Span; path: number[] }> {
    const [piece] = literal.pieces;
    const { source } = this.#job;
    if (piece.kind === 'list') {
      const nested = this.#rowAtCursor(piece) ?? this.#pickNested(literal, piece, depth);
      if (nested) {
        const isDimension = depth > 0 || !this.#hasExtraBraces;
        const { row, path } = yield* this.pick(nested.row, isDimension ? depth + 1 : depth);
        return { row, path: isDimension ? [nested.index, ...path] : path };
      }
      const separated =
        hasSeparatedRows(source, piece) && pickRow(this.#job, separatedRows(source, piece), literal, depth);
      if (separated) {
        yield* readItems(this.#job, separated.row, this.#elements);
        return { row: separated.row, path: [separated.index] };
      }
    }
    yield* this.#readAll(literal, depth);
    return { row: literal, path: [] };
  }

  #pickNested(
    literal: Literal,
    piece: ListPiece,
    depth: number,
  ): { row: Literal; index: number } | undefined {
    const { source, notes } = this.#job;
    if (!isNested(source, piece)) return undefined;
    const [first, second] = nestedRows(source, piece);
    const isRepeated = literal.pieces.length > 1 || source.code[skipSpace(source.code, piece.end)] === '*';
    if (second || isRepeated) return pickRow(this.#job, nestedRows(source, piece), literal, depth);
    if (!this.#hasExtraBraces) notes.add('This matrix has only one row, so that row is read.');
    return { row: first, index: 0 };
  }

  /** Returns the nested list at the cursor. Its index is NaN if the outer list is not a matrix. */
  #rowAtCursor(piece: ListPiece): { row: Literal; index: number } | undefined {
    const { source, cursor = -1 } = this.#job;
    let index = 0;
    for (const row of literalsIn(source, { start: piece.start + 1, end: Math.min(cursor + 1, piece.end) })) {
      if (cursor <= row.end) return { row, index: isNested(source, piece) ? index : NaN };
      index++;
    }
    return undefined;
  }

  *#readAll(literal: Literal, depth: number): Task<void> {
    const first = this.#job.out.length;
    for (const piece of literal.pieces) {
      const pieceFirst = this.#job.out.length;
      yield* this.#readPiece(piece, depth);
      this.end = piece.end;
      if (this.#job.source.language.listAlgebra) this.#repeat(piece, pieceFirst);
    }
    this.#fillWithZeros(literal, depth, this.#job.out.length - first);
  }

  *#readPiece(piece: Piece, depth: number): Task<void> {
    const { source, out, notes } = this.#job;
    if (piece.kind === 'range') return yield* readRange(this.#job, piece, this.#elements);
    if (piece.kind === 'fill') {
      const value = typeof piece.value === 'number' ? piece.value : this.#elements.valueAt(piece.value);
      out.pushCopies(value, this.#elements.countAt(piece.count), piece);
      return;
    }
    if (!piece.group.closed) notes.add('The closing bracket is missing, so the array may have more values.');
    if (!isNested(source, piece)) return yield* readItems(this.#job, inside(piece.group), this.#elements);
    for (const row of nestedRows(source, piece)) {
      yield* this.#readAll(row, depth + 1);
      if (++this.#rowsRead % ROWS_BETWEEN_PAUSES === 0) yield row.end / source.code.length;
    }
  }

  /** Repeats the values of a piece, as in `[0] * n` and `n * [0]`. */
  #repeat(piece: Piece, first: number): void {
    const { source, out } = this.#job;
    const { code } = source;
    const before = matchAt(COUNT_BEFORE, code, piece.start);
    const prefix = before && captured(before, 'count');
    if (prefix) {
      out.repeatFrom(first, this.#elements.countAt(prefix), { start: prefix.start, end: piece.end });
      this.start = Math.min(this.start, prefix.start);
    }
    const star = matchAt(/[ \t]*\*/y, code, piece.end);
    if (!star) return;
    const times = new ExpressionParser(source, {
      start: piece.end + star[0].length,
      end: code.length,
    }).product();
    out.repeatFrom(first, this.#elements.count(times), {
      start: prefix?.start ?? piece.start,
      end: times.end,
    });
    this.end = times.end;
  }

  #fillWithZeros(literal: Literal, depth: number, written: number): void {
    const { source, out, notes } = this.#job;
    const sizes = this.#sizes.slice(depth);
    const [piece] = literal.pieces;
    // In vector<int> rows[3] = {{1, 2}}, the size counts rows of no fixed length.
    const dimensions = piece.kind === 'list' && isNested(source, piece) ? 2 : 1;
    if (sizes.length < dimensions || sizes.some(({ start, end }) => start === end)) return;
    let size: number;
    try {
      size = sizes.reduce((product, span) => product * Number(this.#elements.countAt(span)), 1);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      notes.add(`The size ${quote(source.text, sizes[0])} is not known here, so no zeros are filled in.`);
      return;
    }
    if (written > size) {
      throw new InputError(`The declared size is ${size}, but there are ${count(written)} values.`, sizes[0]);
    }
    if (written === size || (piece.kind === 'list' && !piece.group.closed)) return;
    out.pushCopies(0, size - written, { start: literal.end - 1, end: literal.end });
    notes.add(`The array is filled with zeros up to its declared size, ${count(size)}.`, 'filled');
  }
}
