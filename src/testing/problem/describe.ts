/** Describes a problem in plain words, for the user to confirm. */
import { definitionInWords } from '../../operations/wording.ts';
import { MOMENTS, wordsText } from './format.ts';
import { hasArray } from './operations.ts';
import { allowsEmptyRanges } from './places.ts';
import type { InputLayout, Moment, Problem } from './problem.ts';

/** One sentence for each operation, and for each other moment at which the problem prints. */
export function describeOperations(problem: Problem): string[] {
  const operations = problem.operations.map((operation) => {
    const { text, isUnknown } = operation.definition;
    const does = isUnknown
      ? `works on a${text.slice('other'.length)} as in the reference program ${problem.reference}`
      : definitionInWords(text);
    return `“${wordsText(operation, problem)}” ${does}.`;
  });
  const moments = Object.entries(problem.moments).map(([moment, { text }]) => {
    const when = MOMENTS[moment as Moment].replace(/^a(.*):$/, 'A$1');
    return `${when}, it ${text === 'print a' ? 'prints the array' : definitionInWords(text)}.`;
  });
  return [...operations, ...moments];
}

/** The conventions that hold for all operations, as sentences. */
export function describeConventions(problem: Problem): string[] {
  const { cases, oneBased, modulus, start, operations, permutationFrom } = problem;
  const ranges = operations.flatMap(({ definition }) => definition.places.filter(({ isIndex }) => !isIndex));
  const ends = new Set(ranges.map(({ isHalfOpen }) => isHalfOpen));
  const sentences = [
    `Indices start at ${Number(oneBased)}.`,
    ends.size === 1 && (ends.has(true) ? 'A range excludes its right end.' : 'A range includes both ends.'),
    allowsEmptyRanges(problem) && 'A range may be empty.',
    problem.endsInAnyOrder && 'The ends of a range may be in any order.',
    modulus !== undefined && `Answers are modulo ${modulus}.`,
    !hasArray(problem) && `Every value starts as ${start}.`,
    permutationFrom !== undefined && 'The array is a permutation.',
    problem.sorted && 'The array is sorted.',
    problem.distinct && 'The values of the array are distinct.',
    cases !== 'one' && 'An input has several cases.',
  ];
  return sentences.filter((sentence) => typeof sentence === 'string');
}

export function describeLayout({ cases, lines, terminator, onOneLine }: InputLayout): string {
  const names = {
    n: 'the length n',
    q: 'the number of operations q',
    p: 'a modulus p',
    row: 'the array on one line',
    column: 'the array with one value on each line',
    pairs: 'the array with one pair on each line',
    bits: 'the array as a string of bits',
    letters: 'the array as a string of letters',
    operations: `the operations${terminator === undefined ? (onOneLine ? ' on one line' : '') : ` up to “${terminator}”`}`,
  };
  const subject = {
    one: 'The input has',
    counted: 'The input starts with the number of cases. Each case has',
    'until-end': 'Cases follow until the input ends. Each case has',
  }[cases];
  return `${subject} ${lines.map((line) => line.map((item) => names[item]).join(' and ')).join(', then ')}.`;
}

/** All operations of a problem on one line, in the notation of its file. */
export const summaryOf = (problem: Problem): string =>
  [
    ...problem.operations.map(
      (operation) => `${wordsText(operation, problem)}: ${operation.definition.text}`,
    ),
    ...Object.entries(problem.moments).map(([moment, { text }]) => `${MOMENTS[moment as Moment]} ${text}`),
  ].join('   ');
