/** Completion and hover for a problem file. */
import { type CatalogueEntry, entryNamed, QUERIES, UPDATES } from '../../operations/catalogue.ts';
import { callOf, entryInWords, exampleRange, statementOf } from '../../operations/wording.ts';
import { MOMENTS, OPTIONS } from './format.ts';

export interface Suggestion {
  readonly label: string;
  readonly text: string;
  readonly detail?: string;
}

const KEYWORDS = ['input', 'use', 'limits', 'start', 'heading', 'reference', ...Object.values(MOMENTS)];

/** `before` is the line up to the word that is being typed. */
export function suggestionsAfter(before: string): Suggestion[] {
  const plain = (words: readonly string[]): Suggestion[] => words.map((text) => ({ label: text, text }));
  if (before === '') return plain(KEYWORDS);
  if (/^\s*use\s/.test(before)) return plain([...Object.keys(OPTIONS), 'mod ']);
  if (/^\s*(?:input|limits|start|heading|reference)\s|#/.test(before)) return [];
  return [...QUERIES, ...UPDATES].map((entry) => ({
    label: entry.name,
    text: statementOf(entry, exampleRange(entry)),
    detail: entryInWords(entry, exampleRange(entry)),
  }));
}

/** Explains the entry of the catalogue whose name is at `column` of a line. */
export function explanationAt(
  line: string,
  column: number,
): { start: number; end: number; lines: string[] } | undefined {
  for (const { 0: name, index: start } of line.matchAll(/[a-z]+(?:-[a-z]+)*(?=\[)/g)) {
    const entry = entryNamed(name);
    if (entry && start <= column && column <= start + name.length)
      return { start, end: start + name.length, lines: linesAbout(entry) };
  }
  return undefined;
}

function linesAbout(entry: CatalogueEntry): string[] {
  const range = exampleRange(entry);
  return [`${callOf(entry, range, entry.operands)} ${entryInWords(entry, range)}.`, '', entry.definition];
}
