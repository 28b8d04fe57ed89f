/** Writes the input of a problem as text, and parses such a text. */
import { plural } from '../core/format.ts';
import type { Num } from '../core/numbers/numeric.ts';
import type { Task } from '../core/task.ts';
import { acceptsRange, isHalfOpen, operandNames, variableOf } from './problem/operations.ts';
import type { Case, Instruction, Problem, Test, Word } from './problem/problem.ts';
import { Words } from './words.ts';

/** How many lines or values are handled between two yields. */
const SLICE = 4096;

export function* formatInput(problem: Problem, test: Test): Task<string> {
  const lines = problem.cases === 'counted' ? [String(test.length)] : [];
  for (const { values, instructions, modulus } of test) {
    const counts = { n: values.length, q: instructions.length, p: modulus };
    for (const items of problem.lines) {
      const [item] = items;
      if (item === 'row' || item === 'column') lines.push(values.join(item === 'row' ? ' ' : '\n'));
      else if (item !== 'operations')
        lines.push(items.map((each) => counts[each as keyof typeof counts]).join(' '));
    }
    for (const instruction of instructions) {
      if (lines.push(formatInstruction(instruction, problem.oneBased)) % SLICE === 0) yield 0;
    }
    if (problem.terminator !== undefined) lines.push(problem.terminator);
  }
  return `${lines.join('\n')}\n`;
}

function formatInstruction({ operation, first, last, operands }: Instruction, oneBased: boolean): string {
  const { place, words } = operation;
  const end = 'index' in place ? undefined : variableOf(place.to);
  const written = (word: Word): Num | string => {
    if ('code' in word) return word.code;
    const operand = operandNames(operation).indexOf(word.variable);
    if (operand >= 0) return operands[operand];
    return Number(oneBased) + (word.variable === end ? last + Number(isHalfOpen(operation)) : first);
  };
  return words.map(written).join(' ');
}

/** Throws an InputError at the first word that does not fit the problem. The limits are not checked. */
export function* parseInput(problem: Problem, text: string): Task<Test> {
  const words = new Words(text);
  const total = problem.cases === 'counted' ? words.count('the number of cases', 1) : 1;
  const cases: Case[] = [];
  while (cases.length < total || (problem.cases === 'until-end' && words.peek() !== undefined)) {
    cases.push(yield* readCase(problem, words));
  }
  if (words.peek() !== undefined)
    throw words.error(`The input should end here, but it continues with “${words.peek()}”.`);
  return cases;
}

function* readCase(problem: Problem, words: Words): Task<Case> {
  let [length, total] = [0, problem.terminator === undefined ? -1 : Infinity];
  let modulus = problem.modulus === 'p' ? undefined : problem.modulus;
  const values: Num[] = [];
  for (const item of problem.lines.flat()) {
    if (item === 'n') length = words.count('n', 1);
    else if (item === 'q') total = words.count('q', 0);
    else if (item === 'p') modulus = words.modulus();
    else if (item !== 'operations') {
      while (values.length < length)
        if (values.push(words.integer('a value of the array')) % SLICE === 0) yield words.progress;
    }
  }
  while (values.length < length) values.push(problem.start);
  const instructions: Instruction[] = [];
  while (instructions.length < (total < 0 ? length : total)) {
    if (problem.terminator !== undefined && words.peek() === problem.terminator) {
      words.skip();
      break;
    }
    if (instructions.push(readInstruction(problem, words, length)) % SLICE === 0) yield words.progress;
  }
  return { values, modulus, instructions };
}

function readInstruction(problem: Problem, words: Words, length: number): Instruction {
  const fitting = problem.operations.filter((each) =>
    each.words.every((word, i) => !('code' in word) || word.code === words.peek(i)),
  );
  // Operations with no code of their own are recognized by the number of words on their line.
  const operation =
    fitting.length > 1 ? fitting.find((each) => each.words.length === words.leftOnLine()) : fitting.at(0);
  if (!operation) {
    const found = words.peek();
    throw words.error(
      found === undefined
        ? 'The input ends too early. Expected an operation.'
        : `No operation of the problem matches the line that starts with “${found}”.`,
    );
  }
  const error = words.errorAtNext();
  const numbers = new Map<string, Num>();
  for (const word of operation.words) {
    if ('code' in word) words.skip();
    else numbers.set(word.variable, words.integer(word.variable));
  }
  const { place } = operation;
  const indexOf = (name: string | undefined): number | undefined =>
    name === undefined ? undefined : Number(numbers.get(name)) - Number(problem.oneBased);
  const first = indexOf('index' in place ? place.index : variableOf(place.from)) ?? 0;
  const last =
    'index' in place
      ? first
      : (indexOf(variableOf(place.to)) ?? length - 1 + Number(place.halfOpen)) - Number(place.halfOpen);
  if (!acceptsRange(operation, { first, last }, length)) {
    const fault =
      'index' in place ? 'The index of this operation is' : 'The range of this operation is empty, or is';
    throw error(`${fault} outside the array of ${plural(length, 'value')}.`);
  }
  return {
    operation,
    first,
    last,
    operands: operandNames(operation).map((name) => numbers.get(name) as Num),
  };
}
