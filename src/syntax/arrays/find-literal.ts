import { decide, excerpt, lineAndColumn, type Span } from '../input-error.ts';
import { lineEnd, lineStart, slice } from '../source/scanning.ts';
import type { Source } from '../source/source.ts';
import { declarationOf } from './declaration.ts';
import { asList, type Literal, literalsIn } from './literals.ts';

const MAX_ARRAYS_OFFERED = 200;

const everything = ({ code }: Source): Span => ({ start: 0, end: code.length });

const content = ({ pieces: [first] }: Literal): Span => ({ start: first.start + 1, end: first.end });

/** A list of records, tests or names: the numbers are in the lists further in, if anywhere. */
function holdsRecords(source: Source, literal: Literal): boolean {
  const { start, end } = content(literal);
  const opening = source.code.slice(start, Math.min(end, start + 200));
  if (/^\s*[-+]?\.?\d/.test(opening) || literal.pieces[0].kind === 'fill') return false;
  const [nested] = literalsIn(source, { start, end });
  return (
    nested !== undefined && /[":]|=>?|\{/.test(source.code.slice(start, nested.start).replace(/::/g, ''))
  );
}

/** The arrays of a span, in order: literals, and those inside literals that hold records. */
export function* arraysIn(source: Source, span: Span = everything(source)): Generator<Literal> {
  for (const literal of literalsIn(source, span)) {
    if (holdsRecords(source, literal)) yield* arraysIn(source, content(literal));
    else yield literal;
  }
}

/** The array around the cursor, or else the one that the cursor's statement declares. */
export function literalAtCursor(source: Source, cursor: number): Literal | undefined {
  const { code } = source;
  let before: Literal | undefined;
  for (const literal of arraysIn(source)) {
    if (literal.end < cursor) {
      before = literal;
      continue;
    }
    const { start } = declarationOf(source, literal);
    const indent = lineStart(code, start);
    const gap = cursor < start && cursor >= indent ? code.slice(cursor, start) : undefined;
    // On the same line and in the same statement, as with the cursor on `f` in f([1, 2]).
    const isAhead =
      gap !== undefined && !gap.includes(';') && (!before || before.end < indent || !gap.includes(','));
    if (cursor >= start || isAhead) return literal;
    break;
  }
  const followsOnLine =
    before &&
    cursor <= lineEnd(code, before.end) &&
    !/;\s*\S/.test(code.slice(before.end, cursor + 1).replace(/\n$/, ''));
  return followsOnLine ? before : undefined;
}

export const hasNumbers = (source: Source, literal: Literal): boolean =>
  literal.pieces[0].kind === 'fill' || /(?<![\w$])\d|inf|max|min/i.test(slice(source.code, literal));

export interface Candidate {
  readonly literal: Literal;
  readonly label: string;
  readonly detail: string;
}

/** The first arrays of a text that hold numbers, described for a picker. */
export function candidatesIn(source: Source): Candidate[] {
  const found: Candidate[] = [];
  for (const literal of arraysIn(source)) {
    if (!hasNumbers(source, literal)) continue;
    const { name } = declarationOf(source, literal);
    const label = name ?? `Line ${lineAndColumn(source.text, literal.start).line + 1}`;
    if (found.push({ literal, label, detail: excerpt(source.text, literal, 80) }) === MAX_ARRAYS_OFFERED)
      break;
  }
  return found;
}

/** The array in a selection, or undefined if the selection is a bare list or plain data. */
export function literalInSelection(source: Source, answers: readonly string[]): Literal | undefined {
  const { code, language } = source;
  const candidates = candidatesIn(source);
  if (candidates.length === 0) return soleLiteral(source);
  const [{ literal: first }] = candidates;
  const { literal: last } = candidates[candidates.length - 1];

  // Values beside the brackets, as in `1, 2, [3, 4]`, must not be passed over.
  const before = code.slice(language.spacedLists ? lineStart(code, first.start) : 0, first.start);
  if (/^\s*[-+]?\.?\d[^=:]*$/.test(before) && !/^\s*\d+\s?\*\s?$/.test(before)) return undefined;
  if (
    !/[([{=]/.test(before) &&
    /^\s*,?[ \t]*[-+]?\.?\d/.test(code.slice(last.end, last.end + 80).replace(/\n.*/s, ''))
  ) {
    const isOperator = /^\s*[-+]/.test(code.slice(last.end, last.end + 80));
    if (!isOperator) return undefined;
  }
  if (candidates.length === 1) return first;
  const choices = candidates.map((candidate, index) => ({ ...candidate, id: `array ${index}` }));
  const names = choices.slice(0, 3).map(({ label, detail }) => `${label} (${detail.slice(0, 24)})`);
  const question = `There are several arrays here: ${names.join(', ')}${choices.length > 3 ? ' and more' : ''}.`;
  return decide(answers, question, first, choices).literal;
}

/** With no numbers to go by: a literal, so that its refusal can say why; or brackets that the language lacks. */
function soleLiteral(source: Source): Literal | undefined {
  const { code, language } = source;
  const [literal] = arraysIn(source);
  // In plain data, brackets in the first line are part of a title: "weight [kg]".
  const isTitle =
    literal && language.spacedLists && /\n\s*[-+]?\.?\d/.test(code.slice(literal.end, literal.end + 200));
  if (literal && !isTitle) return literal;
  const group = source.brackets.next(0);
  if (!group || code.slice(0, group.open).trim() !== '' || !/^[\s;,]*$/.test(code.slice(group.close + 1)))
    return undefined;
  const piece = asList(group);
  return { pieces: [piece], start: piece.start, end: piece.end };
}
