import assert from 'node:assert/strict';
import { Random } from '../../../src/core/random.ts';
import { finish } from '../../../src/core/task.ts';
import { formatInput, parseInput } from '../../../src/testing/input.ts';
import { parseProblem } from '../../../src/testing/problem/parse.ts';
import { generate } from '../../../src/testing/search/generate.ts';

export const HEAD = 'input n q; a[n]; q operations\n';

/** In these texts, the lines of an input are joined with a slash. */
export const testOf = (problem, text) => finish(parseInput(problem, text.replaceAll('/', '\n')));
export const textOf = (problem, test) => finish(formatInput(problem, test)).trim().replaceAll('\n', '/');

/** The integers from 1 to `length`. */
export const upTo = (length) => Array.from({ length }, (_, i) => i + 1);

/** An expression that takes about `size` squared steps of a budget, but only the time of `size` steps. */
export const costly = (size) => `sum(sum(len(s) for j in s) for s in (range(${size}),))`;

export function assertBetween(value, low, high) {
  assert.ok(low <= value && value <= high, `${value} is not from ${low} to ${high}`);
}

export const shareOf = (items, test) => items.filter(test).length / items.length;

/** Asserts that the share of the items that pass the test is within a fifth of the expected one. */
export const assertShare = (items, test, expected) =>
  assertBetween(shareOf(items, test), 0.8 * expected, 1.2 * expected);

export const taskOf = (problem, plan, { seed = 1, largestSum = 1e18 } = {}) =>
  generate(
    { problem, largestSum },
    { length: 8, operations: 1, style: 'small', ...plan },
    new Random(seed, 0),
  );

/** The result also has the fields of its first case, and the numbers and the code of each operation. */
export function made(text, plan, setting) {
  const generated = finish(taskOf(typeof text === 'string' ? parseProblem(text) : text, plan, setting));
  const [{ instructions }] = generated.test;
  return {
    ...generated,
    ...generated.test[0],
    numbers: instructions.map(({ numbers }) => numbers),
    codes: instructions.map(({ operation }) => operation.words[0].code).join(''),
  };
}

export function bySeed(count, text, plan, setting) {
  const problem = parseProblem(text);
  return upTo(count).map((seed) => made(problem, plan, { ...setting, seed }));
}
