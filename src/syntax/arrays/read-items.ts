import { ExpressionParser, unexpectedAt } from '../expressions/parser.ts';
import { InputError, quote, type Span } from '../input-error.ts';
import { PLAIN } from '../languages/neutral.ts';
import { matchAt, skipSpace, slice, trimmedEnd } from '../source/scanning.ts';
import type { Task } from '../../core/task.ts';
import type { ElementReader } from './element.ts';
import type { Job } from './job.ts';
import { scanPlainNumbers, SLICE_LENGTH } from './plain-numbers.ts';

/** Matches the end of gdb's `0 <repeats 20 times>`. */
const GDB_REPEAT = /<repeats (\d+) times>/y;
/** Matches the start of LLDB's `[0] = 5`. */
const LLDB_INDEX = /\[(\d+)\] = /y;
/** Matches the placeholder of a one-based array, as in `[None, 4]` and `[None] + [4]`. */
const UNUSED_CELL = /(None|null|nil|undefined)\s*(?:,(?=\s*[^\s\]),])|(?=\] *\+))/y;
/** Matches the `0;` of `vec![0; 5]`. */
const RUST_REPEAT = /(?<=vec!\[)[^;\]]{1,80};/y;
/** An expression costs about as much as this many characters of plain numbers. */
const EXPRESSION_COST = 200;

/** Programs shorten long arrays with an ellipsis when they print them. Such an array must not be read as complete. */
export function refuseIfShortened(code: string, span: Span): void {
  const content = slice(code, span);
  const mark = ['...', '…', '⋮'].find((each) => content.includes(each));
  if (mark === undefined) return;
  const start = span.start + content.indexOf(mark);
  const message = `The array is incomplete: “${mark}” means that some values are missing. Print or write the whole array.`;
  throw new InputError(message, { start, end: start + mark.length });
}

export const missingValue = (at: number): InputError =>
  new InputError('A value is missing before this separator.', { start: at, end: at + 1 });

/** Reads a flat list of constant expressions: the inside of a pair of brackets. */
export function* readItems(job: Job, inside: Span, elements: ElementReader): Task<void> {
  const { source, out } = job;
  const { code } = source;
  const to = trimmedEnd(code, inside.start, inside.end, ';');
  const spaced = isSpaced(job, slice(code, { start: inside.start, end: to }));
  const rules = { ...elements.unchanged, spaced, commas: true };
  const firstIndex = out.length;

  const opening = skipSpace(code, inside.start, to);
  if (source.language === PLAIN && matchAt(RUST_REPEAT, code, inside.start)) {
    throw new InputError(
      'This looks like Rust, but the text is not marked as Rust. Put it in a Rust file, or in a Markdown code block that is marked as Rust.',
      inside,
    );
  }
  const isRepeatedOrAppended =
    /[*+]\s*\(?.$/.test(code.slice(Math.max(inside.start - 20, 0), inside.start)) ||
    matchAt(/.[ )\\\r\n]*\*/y, code, inside.end);
  const unused = firstIndex === 0 && !isRepeatedOrAppended ? matchAt(UNUSED_CELL, code, opening) : null;
  if (unused) {
    job.notes.add(
      `The first element, ${unused[1]}, is skipped as unused. The values start at position 1 of the written list.`,
    );
  }

  let work = 0;
  let isAllPlain = true;
  for (let at = skipSpace(code, opening + (unused?.[0].length ?? 0), to); at < to;) {
    const stopped = scanPlainNumbers(code, at, to, rules, out);
    work += stopped === at ? EXPRESSION_COST : stopped - at;
    at = stopped === at ? readItem(at) : stopped;
    if (work < SLICE_LENGTH) continue;
    work = 0;
    yield at / code.length;
  }

  /** Returns where the next item starts. */
  function readItem(from: number): number {
    if (isAllPlain) refuseIfShortened(code, { start: from, end: to });
    isAllPlain = false;
    if (code[from] === ',' || code[from] === ';') throw missingValue(from);
    const label = matchAt(LLDB_INDEX, code, from);
    const start = label && Number(label[1]) === out.length - firstIndex ? from + label[0].length : from;
    if (code[start] === '[' || code[start] === '{') {
      const nested = { start, end: Math.min((source.brackets.next(start)?.close ?? to) + 1, to) };
      throw new InputError(`${quote(source.text, nested)} is not a number.`, nested);
    }
    const expression = new ExpressionParser(source, { start, end: to }, { spaced }).expression();
    const value = elements.value(expression);
    let next = skipSpace(code, expression.end, to);
    const repeat = matchAt(GDB_REPEAT, code, next);
    if (repeat) {
      out.pushCopies(value, Number(repeat[1]), { start, end: next + repeat[0].length });
      next = skipSpace(code, next + repeat[0].length, to);
    } else out.push(value, expression);

    const endsRow = code[next] === ';' && source.language.rowBreaks !== undefined;
    if (next < to && (code[next] === ',' || endsRow)) return skipSpace(code, next + 1, to);
    if (next < to && !(spaced && next > expression.end)) throw unexpectedAt(source, next, to);
    return next;
  }
}

function isSpaced({ source: { language }, notes }: Job, content: string): boolean {
  if (content.includes(',')) return Boolean(language.spacedLists && language.rowBreaks?.includes('\n'));
  if (language.spacedLists) return true;
  // This may be printed output that was pasted into code. If it can be code, as in [1 -2], it is read as code.
  const printed = /[\d.]\s+\.?\d/.test(content);
  if (printed) notes.add(`The values are separated by spaces, which is not valid in ${language.name}.`);
  return printed;
}
