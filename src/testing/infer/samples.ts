/** Reads the text of the samples: each input as lines of words, and each output as answers and headings. */
import type { Num } from '../../core/numbers/numeric.ts';
import type { Task } from '../../core/task.ts';
import { isNumber, numberOf, wordsOf } from '../words.ts';

/** How many lines or words are read between two yields. */
export const SLICE = 4096;

/** The words of one line. */
export type SampleLine = readonly string[];

/** Splits a text into lines of words, and skips blank lines. A byte order mark counts as a space. */
export function* linesOf(text: string): Task<SampleLine[]> {
  const lines: SampleLine[] = [];
  for (const [line] of text.matchAll(/\S[^\r\n]*/g)) {
    if (lines.push(wordsOf(line)) % SLICE === 0) yield 0;
  }
  return lines;
}

export interface Outputs {
  readonly heading?: string;
  /** The answers of each sample. */
  readonly answers: readonly (readonly Num[])[];
  /** The words for yes and no, if the answers have them. Such an answer is stored as 1 or 0. */
  readonly verdicts?: readonly [yes: string, no: string];
  /** Whether a line has two words, so that a query may print two numbers. */
  readonly hasPairs?: boolean;
  /** The first word that is neither a whole number nor a part of a heading. */
  readonly unexpectedWord?: string;
}

const VERDICTS = [
  ['YES', 'NO'],
  ['Yes', 'No'],
  ['yes', 'no'],
] as const;

export function* readOutputs(given: readonly string[]): Task<Outputs> {
  const patternOf = (pair: readonly string[]): RegExp =>
    new RegExp(`(?<!\\S)(?:${pair.join('|')})(?!\\S)`, 'g');
  const verdicts = VERDICTS.find((pair) => given.some((output) => patternOf(pair).test(output)));
  const outputs = given.map((output) =>
    verdicts ? output.replace(patternOf(verdicts), (word) => (word === verdicts[0] ? '1' : '0')) : output,
  );
  const firstLine = wordsOf(/\S[^\r\n]*/.exec(outputs.at(0) ?? '')?.[0] ?? '');
  const textEnd = firstLine.findLastIndex((word) => !isNumber(word)) + 1;
  const text = firstLine.slice(0, textEnd).join(' ');
  // In “Case 1” the number follows the last word, and in “Case 1: 5” an answer does.
  const written = !/\d/.test(text) && firstLine[textEnd] === '1' ? `${text} 1` : text;
  const heading = textEnd === 0 ? undefined : written.replace(/(?<!\d)1(?!\d)/, '{t}');
  const answers: Num[][] = [];
  let unexpectedWord: string | undefined;
  for (const output of outputs) {
    const words = wordsOf(output);
    const numbers: Num[] = [];
    const headingOf = (number: number): string[] => wordsOf(heading?.replace('{t}', String(number)) ?? '');
    let [cases, next] = [0, headingOf(1)];
    for (let at = 0; at < words.length; at++) {
      if (next.length > 0 && next.every((word, i) => word === words[at + i])) {
        at += next.length - 1;
        cases++;
        next = headingOf(cases + 1);
      } else if (isNumber(words[at])) numbers.push(numberOf(words[at]));
      else unexpectedWord ??= words[at];
      if (at % SLICE === 0) yield 0;
    }
    answers.push(numbers);
  }
  const hasPairs = outputs.some((output) => /^[ \t]*\S+[ \t]+\S+\s*?$/m.test(output));
  // An output of other words has no heading.
  return unexpectedWord === undefined
    ? { heading, answers, verdicts, hasPairs }
    : { answers, unexpectedWord };
}
