/** Describes a problem in plain words, for the user to confirm. */
import { placeText, termText, wordsText } from './format.ts';
import { hasArray } from './operations.ts';
import type { Operation, Problem } from './problem.ts';

const ANSWERS: Readonly<Record<string, string>> = {
  min: 'minimum',
  max: 'maximum',
  and: 'bitwise and',
  or: 'bitwise or',
  'max-subarray': 'maximum sum of a non-empty subarray',
};

function describeOperation(operation: Operation, problem: Problem): string {
  const { place, effect } = operation;
  const where = `a${placeText(place, problem.oneBased)}`;
  const each = 'index' in place ? where : `each of ${where}`;
  if (effect.kind === 'get') return `prints ${where}`;
  if (effect.kind === 'other') return `works on ${where} as in the reference program ${problem.reference}`;
  if (effect.kind === 'query') return `prints the ${ANSWERS[effect.policy] ?? effect.policy} of ${where}`;
  if (effect.kind === 'affine')
    return `multiplies ${each} by ${termText(effect.multiply)} and adds ${termText(effect.add)}`;
  const operand = termText(effect.operand);
  return {
    '=': `sets ${each} to ${operand}`,
    '+=': `adds ${operand} to ${each}`,
    '-=': `subtracts ${operand} from ${each}`,
    '*=': `multiplies ${each} by ${operand}`,
    '^=': `xors ${each} with ${operand}`,
  }[effect.operator];
}

/** One sentence for each operation. */
export const describeOperations = (problem: Problem): string[] =>
  problem.operations.map(
    (operation) => `“${wordsText(operation, problem)}” ${describeOperation(operation, problem)}.`,
  );

/** The conventions that hold for all operations, as sentences. */
export function describeConventions(problem: Problem): string[] {
  const { cases, oneBased, modulus, start, operations } = problem;
  const ends = new Set(operations.flatMap(({ place }) => ('index' in place ? [] : [place.halfOpen])));
  const sentences = [
    `Indices start at ${Number(oneBased)}.`,
    ends.size === 1 && (ends.has(true) ? 'A range excludes its right end.' : 'A range includes both ends.'),
    modulus !== undefined && `Answers are modulo ${modulus}.`,
    !hasArray(problem) && `Every value starts as ${start}.`,
    cases !== 'one' && 'An input has several cases.',
  ];
  return sentences.filter((sentence) => sentence !== false);
}
