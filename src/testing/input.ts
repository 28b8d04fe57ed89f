/** Writes the input of a problem as text, and parses such a text. */
import { plural } from '../core/format.ts';
import type { Num } from '../core/numbers/numeric.ts';
import type { Task } from '../core/task.ts';
import { type Item, isList } from '../operations/values.ts';
import { hasOperations, resizes } from './problem/operations.ts';
import { fits } from './problem/places.ts';
import type {
  ArrayForm,
  TestCase,
  InputItem,
  Instruction,
  Operation,
  Problem,
  Test,
} from './problem/problem.ts';
import { InputError } from '../syntax/input-error.ts';
import { WordReader } from './words.ts';

/** How many lines or values are handled between two yields. */
const SLICE = 4096;

export function* formatInput(problem: Problem, test: Test): Task<string> {
  const lines = problem.cases === 'counted' ? [String(test.length)] : [];
  for (const each of test) {
    for (const items of problem.lines) if (items[0] !== 'operations') lines.push(formatLine(items, each));
    const operations: string[] = [];
    for (const instruction of each.instructions)
      if (operations.push(formatInstruction(problem, instruction)) % SLICE === 0) yield 0;
    if (operations.length > 0) lines.push(operations.join(problem.onOneLine ? ' ' : '\n'));
    if (problem.terminator !== undefined) lines.push(problem.terminator);
  }
  return `${lines.join('\n')}\n`;
}

/** Writes a line of counts, or the array. */
export function formatLine(items: readonly InputItem[], { values, instructions, modulus }: TestCase): string {
  const counts: Partial<Record<InputItem, unknown>> = {
    n: values.length,
    q: instructions.length,
    p: modulus,
  };
  if (items[0] in counts) return items.map((item) => counts[item]).join(' ');
  const separator = { row: ' ', column: '\n', pairs: '\n', bits: '', letters: '' }[items[0] as ArrayForm];
  if (items[0] === 'letters') return values.map(letterOf).join(separator);
  return (items[0] === 'pairs' ? values.map((pair) => (isList(pair) ? pair.join(' ') : pair)) : values).join(
    separator,
  );
}

export const letterOf = (code: Item): string => String.fromCharCode(Number(code));

/** Writes one number of an instruction, as the input has it. */
export function formatNumber(
  { limits }: Problem,
  { operation, numbers }: Instruction,
  input: number,
): string {
  const isLetter = limits[operation.definition.inputs[input].name]?.isLetter;
  return isLetter ? letterOf(numbers[input]) : String(numbers[input]);
}

export const formatInstruction = (problem: Problem, instruction: Instruction): string =>
  instruction.operation.words
    .map((word) => ('code' in word ? word.code : formatNumber(problem, instruction, word.input)))
    .join(' ');

/** Throws an InputError at the first word that does not fit the problem. Limits and conditions are not checked. */
export function* parseInput(problem: Problem, text: string): Task<Test> {
  const words = new WordReader(text);
  const total = problem.cases === 'counted' ? words.count('the number of cases', 1) : 1;
  const cases: TestCase[] = [];
  while (cases.length < total || (problem.cases === 'until-end' && words.peek() !== undefined)) {
    cases.push(yield* readCase(problem, words));
  }
  if (words.peek() !== undefined)
    throw words.error(`The input should end here, but it continues with “${words.peek()}”.`);
  return cases;
}

function* readCase(problem: Problem, words: WordReader): Task<TestCase> {
  let length: number | undefined;
  let total = hasOperations(problem) ? (problem.terminator === undefined ? undefined : Infinity) : 0;
  let modulus = problem.modulus === 'p' ? undefined : problem.modulus;
  let given: Item[] | undefined;
  for (const item of problem.lines.flat()) {
    if (item === 'n') length = words.count('n', 1);
    else if (item === 'q') total = words.count('q', 0);
    else if (item === 'p') modulus = words.modulus();
    else if (item !== 'operations') given = yield* readArray(item, length, words);
  }
  const values = given ?? Array<Num>(length ?? 0).fill(problem.start);
  const hasFixedLength = !resizes(problem);
  const instructions: Instruction[] = [];
  while (instructions.length < (total ?? values.length)) {
    if (problem.terminator !== undefined && words.peek() === problem.terminator) {
      words.skip();
      break;
    }
    const instruction = readInstruction(problem, words);
    if (hasFixedLength && !fits(instruction, values.length, problem))
      throw outsideArray(problem, instruction, values.length);
    if (instructions.push(instruction) % SLICE === 0) yield words.progress;
  }
  return { values, modulus, instructions };
}

function* readArray(form: ArrayForm, length: number | undefined, words: WordReader): Task<Item[]> {
  if (form === 'bits' || form === 'letters') {
    const pattern = new RegExp(
      `^${form === 'bits' ? '\\d' : '.'}${length === undefined ? '+' : `{${length}}`}$`,
    );
    const text = words.matching(pattern, `a string of ${length === undefined ? '' : `${length} `}${form}`);
    return Array.from(text, (character) => (form === 'bits' ? Number(character) : character.charCodeAt(0)));
  }
  const values: Item[] = [];
  const next = (): Num => words.integer('a value of the array');
  while (values.length < (length ?? 0))
    if (values.push(form === 'pairs' ? [next(), next()] : next()) % SLICE === 0) yield words.progress;
  return values;
}

function readInstruction(problem: Problem, words: WordReader): Instruction {
  const { offset } = words;
  const operation = operationAt(problem, words);
  const numbers: Num[] = [];
  for (const word of operation.words) {
    if ('code' in word) words.skip();
    else {
      const { name } = operation.definition.inputs[word.input];
      const isLetter = problem.limits[name]?.isLetter;
      numbers[word.input] = isLetter
        ? words.matching(/^.$/, `the letter ${name}`).charCodeAt(0)
        : words.integer(name);
    }
  }
  return { operation, numbers, offset };
}

function operationAt({ operations }: Problem, words: WordReader): Operation {
  const first = words.peek();
  const fitting = operations.filter((each) =>
    each.words.every((word, i) => !('code' in word) || word.code === (i === 0 ? first : words.peek(i))),
  );
  // Operations with no code of their own are recognized by the number of words on their line.
  const operation =
    fitting.length > 1 ? fitting.find((each) => each.words.length === words.leftOnLine()) : fitting.at(0);
  if (operation) return operation;
  throw words.error(
    first === undefined
      ? 'The input ends too early. Expected an operation.'
      : `No operation of the problem matches the line that starts with “${first}”.`,
  );
}

/** An error at the first word of an instruction that was read from a text. */
export function errorAt(problem: Problem, instruction: Instruction, message: string): InputError {
  const { offset: start = 0 } = instruction;
  return new InputError(message, {
    start,
    end: start + formatInstruction(problem, instruction).search(/ |$/),
  });
}

export function outsideArray(problem: Problem, instruction: Instruction, length: number): InputError {
  const isIndex = instruction.operation.definition.places.every((place) => place.isIndex);
  const fault = isIndex ? 'The index of this operation is' : 'The range of this operation is empty, or is';
  return errorAt(problem, instruction, `${fault} outside the array of ${plural(length, 'value')}.`);
}
