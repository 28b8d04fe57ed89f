import { count, plural } from '../../core/format.ts';
import { Parser } from '../expressions/parser.ts';
import { InputError, quote, type Span } from '../input-error.ts';
import {
  captured,
  matchAt,
  skipSpace,
  slice,
  splitOutsideBrackets,
  trim,
  trimmedEnd,
} from '../source/scanning.ts';
import type { Task } from '../task.ts';
import { type Declaration, declarationOf } from './declaration.ts';
import { ElementReader } from './element.ts';
import type { Job } from './job.ts';
import { inside, type ListPiece, type Literal, literalsIn, type Piece } from './literals.ts';
import { readItems, refuseIfShortened } from './read-items.ts';
import type { Reading } from './reading.ts';
import { pickRow } from './rows.ts';

const COUNT_BEFORE = /(?<=(?<![\w.*]|[*/%] ?)(?<count>\w{1,40}|\([^()]{1,80}\)) ?\* ?)/dy;
const CODE_AFTER = /[ \t]*(?:[-+*/%][^\n]{0,30}|\.\w[^\n]{0,30}|\[[^\n]{0,30})/y;
/** What may stand before a row: its constructor, as in `new int[]` or `vec!`. */
const ROW_HEAD = /^(?:[A-Za-z_&[][\w\s.:!<>[\]&]{0,60}\(?)?$/;
const ROWS_BETWEEN_PAUSES = 2000;

type Identity = Pick<Reading, 'name' | 'declaredType' | 'extent' | 'anchor'>;

/** Reads a literal, or the row of it that the cursor or the user's answer picks. */
export function* readLiteral(job: Job, literal: Literal): Task<Identity> {
  const { source, out, notes } = job;
  const declaration = declarationOf(source, literal);
  const reader = new LiteralReader(job, declaration);
  const { row, path } = yield* reader.pick(literal, 0);
  const { name, type, printedLength } = declaration;

  if (path.length === 0 && printedLength !== undefined && printedLength > out.length) {
    throw new InputError(
      `The array is incomplete: it says ${plural(printedLength, 'value')}, but has ${count(out.length)}.`,
      literal,
    );
  }
  const isWrapped = source.code.slice(declaration.start, literal.start).includes('(');
  const wrapperEnd = isWrapped ? matchAt(/[^()\n]{0,40}\)/y, source.code, reader.end) : null;
  const after = matchAt(CODE_AFTER, source.code, reader.end + (wrapperEnd?.[0].length ?? 0));
  if (after && path.length === 0) {
    const span = { start: after.index, end: after.index + after[0].length };
    notes.add(`Only the literal is read: ${quote(source.text, span)} is not applied to it.`);
  }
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
  /** How far the text has been used. */
  end = 0;
  readonly #job: Job;
  readonly #sizes: readonly Span[];
  readonly #elements: ElementReader;
  #rowsRead = 0;

  constructor(job: Job, { type, sizes }: Declaration) {
    this.#job = job;
    this.#sizes = sizes;
    this.#elements = new ElementReader(job, type);
  }

  /** Descends into the chosen rows, and reads what it arrives at. */
  *pick(literal: Literal, depth: number): Task<{ row: Span; path: number[] }> {
    const [piece] = literal.pieces;
    const { source, notes } = this.#job;
    const atCursor = piece.kind === 'list' ? this.#rowAtCursor(piece) : undefined;
    if (atCursor) {
      const { row, path } = yield* this.pick(
        atCursor.row,
        this.#sizes.length === depth + 1 ? depth : depth + 1,
      );
      return { row, path: [atCursor.index, ...path] };
    }
    if (piece.kind === 'list' && this.#isNested(piece)) {
      const [only, second] = this.#nestedRows(piece);
      const isAlone =
        !second && literal.pieces.length === 1 && source.code[skipSpace(source.code, piece.end)] !== '*';
      // std::array<int, 2>{{1, 2}} has more braces than dimensions.
      if (isAlone && this.#sizes.length !== depth + 1)
        notes.add('This is a matrix of one row, which is read.');
      if (isAlone && this.#sizes.length === depth + 1) return yield* this.pick(only, depth);
      const picked = isAlone
        ? { row: only, index: 0 }
        : pickRow(this.#job, this.#nestedRows(piece), literal, depth);
      if (picked) {
        const { row, path } = yield* this.pick(picked.row, depth + 1);
        return { row, path: [picked.index, ...path] };
      }
    } else if (piece.kind === 'list' && this.#hasBrokenRows(piece)) {
      const picked = pickRow(this.#job, this.#brokenRows(piece), literal, depth);
      if (picked) {
        yield* readItems(this.#job, picked.row, this.#elements);
        return { row: picked.row, path: [picked.index] };
      }
    }
    yield* this.#readAll(literal, depth);
    return { row: literal, path: [] };
  }

  /** The list inside this one that holds the cursor. Among other things than rows it has no index. */
  #rowAtCursor(piece: ListPiece): { row: Literal; index: number } | undefined {
    const { source, cursor = -1 } = this.#job;
    let index = 0;
    for (const row of literalsIn(source, { start: piece.start + 1, end: Math.min(cursor + 1, piece.end) })) {
      if (cursor <= row.end) return { row, index: this.#isNested(piece) ? index : NaN };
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
    this.#fillUp(literal, depth, this.#job.out.length - first);
  }

  *#readPiece(piece: Piece, depth: number): Task<void> {
    const { source, out, notes } = this.#job;
    if (piece.kind === 'fill') {
      const value = typeof piece.value === 'number' ? piece.value : this.#elements.valueAt(piece.value);
      out.pushCopies(value, this.#elements.countAt(piece.count), piece);
      return;
    }
    if (!piece.group.closed) notes.add('The closing bracket is missing, so the array may go on.');
    if (!this.#isNested(piece)) return yield* readItems(this.#job, inside(piece.group), this.#elements);
    for (const row of this.#nestedRows(piece)) {
      yield* this.#readAll(row, depth + 1);
      if (++this.#rowsRead % ROWS_BETWEEN_PAUSES === 0) yield row.end / source.code.length;
    }
  }

  /** `[0] * n` and `n * [0]`. */
  #repeat(piece: Piece, first: number): void {
    const { source, out } = this.#job;
    const { code } = source;
    const before = matchAt(COUNT_BEFORE, code, piece.start);
    const prefix = before && captured(before, 'count');
    if (prefix)
      out.repeatFrom(first, this.#elements.countAt(prefix), { start: prefix.start, end: piece.end });
    const star = matchAt(/[ \t]*\*/y, code, piece.end);
    if (!star) return;
    const times = new Parser(source, { start: piece.end + star[0].length, end: code.length }).product();
    out.repeatFrom(first, this.#elements.count(times), {
      start: prefix?.start ?? piece.start,
      end: times.end,
    });
    this.end = times.end;
  }

  #fillUp(literal: Literal, depth: number, written: number): void {
    const { source, out, notes } = this.#job;
    const sizes = this.#sizes.slice(depth);
    if (sizes.length === 0 || sizes.some(({ start, end }) => start === end)) return;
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
    const [piece] = literal.pieces;
    if (written === size || (piece.kind === 'list' && !piece.group.closed)) return;
    out.pushCopies(0, size - written, { start: literal.end - 1, end: literal.end });
    notes.add(`Filled up with zeros to the declared size, ${count(size)}.`, 'filled');
  }

  #isNested({ group }: ListPiece): boolean {
    const { source } = this.#job;
    const child = source.brackets.next(group.open + 1);
    if (!child || child.open >= group.close || child.open - group.open > 400) return false;
    const start = skipSpace(source.code, group.open + 1, group.close);
    const [row] = literalsIn(source, { start, end: Math.min(child.open + 40, group.close) });
    return row !== undefined && ROW_HEAD.test(source.code.slice(start, row.start));
  }

  /** The rows of a nested list. Anything else between them is refused. */
  *#nestedRows({ group }: ListPiece): Generator<Literal> {
    const { source } = this.#job;
    let end = group.open + 1;
    const check = (to: number): void => {
      const gap = source.code.slice(end, to);
      const between = /^\)?(?:[ \t]*\*(?:(?!\bfor\b)[^,;]){1,80})?\s*[,;]?\s*/.exec(gap)?.[0].length ?? 0;
      const stray = { start: end + between, end: to };
      refuseIfShortened(source.code, stray);
      const allowed = to === group.close ? stray.start === to : ROW_HEAD.test(slice(source.code, stray));
      if (!allowed)
        throw new InputError(`${quote(source.text, stray)} stands among rows, but is not one.`, stray);
    };
    for (const row of literalsIn(source, inside(group))) {
      check(row.start);
      yield row;
      end = row.end;
    }
    check(group.close);
  }

  /** As in [1 2; 3 4]. A column, with one value in each row, is no matrix. */
  #hasBrokenRows(piece: ListPiece): boolean {
    const { code, language } = this.#job.source;
    const content = slice(code, inside(piece.group));
    if (!language.spacedLists || !Array.from(language.rowBreaks ?? '').some((end) => content.includes(end)))
      return false;
    let [rows, wide] = [0, false];
    for (const row of this.#brokenRows(piece)) {
      wide ||= /,|[\w.)]\s+[-+]?[\w.(]/.test(slice(code, row));
      if (++rows > 1 && wide) return true;
    }
    return false;
  }

  *#brokenRows({ group }: ListPiece): Generator<Span> {
    const { code, language } = this.#job.source;
    let start: number | undefined;
    for (const row of splitOutsideBrackets(code, inside(group), language.rowBreaks ?? '')) {
      start ??= row.start;
      const goesOn = code[row.end] === '\n' && code[trimmedEnd(code, row.start, row.end) - 1] === ',';
      if (goesOn) continue;
      const trimmed = trim(code, { start, end: row.end });
      if (trimmed.start < trimmed.end) yield trimmed;
      start = undefined;
    }
  }
}
