import { decide } from '../input-error.ts';
import { PLAIN } from '../languages/neutral.ts';
import { lineStart, matchAt } from '../source/scanning.ts';
import type { Source } from '../source/source.ts';
import { arraysIn, type Candidate, candidatesIn } from './find-literal.ts';
import type { Job } from './job.ts';
import { asList, type Literal } from './literals.ts';

const LINE_OF_NUMBERS = /^[ \t]*[-+]?\.?\d/m;

/** The array in a selection, or undefined if the selection is a bare list or plain data. */
export function literalInSelection({ source, answers, notes }: Job): Literal | undefined {
  const candidates = candidatesIn(source);
  if (candidates.length === 0) return soleLiteral(source);
  const [first, last] = [candidates[0].literal, candidates[candidates.length - 1].literal];
  if (hasValuesBeside(source, first, last)) return undefined;
  const outside = `${source.code.slice(0, first.start)}[]${source.code.slice(last.end)}`;
  if (source.language === PLAIN && LINE_OF_NUMBERS.test(outside))
    notes.add('The lines outside the brackets are skipped.');
  return candidates.length === 1 ? first : chooseAmong(candidates, answers);
}

/** Tells whether there are values outside the brackets, as in `1, 2, [3, 4]`. The 4 of `4 * [0]` is not a value. */
function hasValuesBeside({ code, language }: Source, first: Literal, last: Literal): boolean {
  const before = code.slice(language.spacedLists ? lineStart(code, first.start) : 0, first.start);
  if (/^\s*[-+]?\.?\d[^=:]*$/.test(before)) return !/^\s*\d+\s?\*\s?$/.test(before);
  const isArgumentOrValue = /[([{=]/.test(before);
  return !isArgumentOrValue && matchAt(/[ \t]*(?:,\s*[-+]?)?\.?\d/y, code, last.end) !== null;
}

function chooseAmong(candidates: readonly Candidate[], answers: readonly string[]): Literal {
  const choices = candidates.map((candidate, index) => ({ ...candidate, id: `array ${index}` }));
  const names = choices.slice(0, 3).map(({ label, detail }) => `${label} (${detail.slice(0, 24)})`);
  const question = `There are several arrays here: ${names.join(', ')}${choices.length > 3 ? ' and more' : ''}.`;
  return decide(answers, question, candidates[0].literal, choices).literal;
}

/**
 * Handles a selection that has no array with numbers. It returns the first literal, so that reading it gives a useful
 * error, or else brackets that are not a list in this language.
 */
function soleLiteral(source: Source): Literal | undefined {
  const { code, language } = source;
  const [literal] = arraysIn(source);
  // Above plain data, brackets are part of a title: "weight [kg]".
  const isTitle =
    literal && language.spacedLists && LINE_OF_NUMBERS.test(code.slice(literal.end, literal.end + 200));
  if (literal && !isTitle) return literal;
  const group = source.brackets.next(0);
  const isAllThereIs =
    group && code.slice(0, group.open).trim() === '' && /^[\s;,]*$/.test(code.slice(group.close + 1));
  if (!isAllThereIs) return undefined;
  const piece = asList(group);
  return { pieces: [piece], start: piece.start, end: piece.end };
}
