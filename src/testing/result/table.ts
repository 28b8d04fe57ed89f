/** Shows a failing input line by line, with its meaning, the array after it, and both answers. */
import { brief, count, plural } from '../../core/format.ts';
import type { Task } from '../../core/task.ts';
import { isList } from '../../operations/values.ts';
import type { InputRow } from '../../protocol.ts';
import { formatInstruction, formatLine, formatNumber, letterOf } from '../input.ts';
import { MOMENTS } from '../problem/format.ts';
import { arrayFormOf } from '../problem/operations.ts';
import type { TestCase, Instruction, Problem } from '../problem/problem.ts';
import type { TestFailure } from '../search/trial.ts';
import { wordsOf } from '../words.ts';
import { type Excerpt, replay } from './replay.ts';

const MAX_OPERATIONS = 10;
const MAX_WORDS = 12;

/** The case in which a failure appears, and the index of its operation there, if that is known. */
export function placeOf({ test, difference }: TestFailure): { number: number; instruction?: number } {
  return { number: difference?.place?.case ?? test.length - 1, instruction: difference?.place?.instruction };
}

export function* tableOf(failure: TestFailure, problem: Problem): Task<InputRow[]> {
  const { number, instruction } = placeOf(failure);
  const each = failure.test[number];
  const total = each.instructions.length;
  const to = Math.min(Math.max((instruction ?? total) + 1, 0), total);
  const from = Math.max(to - MAX_OPERATIONS, 0);
  const { operations } = yield* replay(problem, each, from, to);
  const answersAt = answersOf(failure, number);
  const surplus = failure.difference?.expected === undefined ? failure.difference?.actual : undefined;
  const skipped = (amount: number, what: string): InputRow[] =>
    amount > 0 ? [{ input: '…', meaning: plural(amount, what) }] : [];
  const moment = (name: 'start' | 'end', at: number): InputRow[] =>
    problem.moments[name] ? [{ input: '', meaning: MOMENTS[name].slice(0, -1), ...answersAt(at) }] : [];

  return [
    ...(problem.cases === 'counted'
      ? [{ input: String(failure.test.length), meaning: `t = ${failure.test.length}` }]
      : []),
    ...skipped(number, 'earlier case'),
    ...headOf(problem, each),
    ...moment('start', -1),
    ...skipped(from, 'earlier operation'),
    ...each.instructions.slice(from, to).map((one, i): InputRow => {
      const { writes, isUnknown } = one.operation.definition;
      const after = operations.at(i)?.after;
      const array = after ? arrayText(problem, after) : '?';
      return {
        input: formatInstruction(problem, one),
        meaning: meaningOf(problem, one),
        array: writes || isUnknown ? array : undefined,
        ...answersAt(from + i),
      };
    }),
    ...(to < total ? skipped(total - to, 'later operation') : moment('end', total)),
    ...(surplus === undefined
      ? []
      : [
          {
            input: '',
            meaning: 'after the last answer',
            expected: 'nothing',
            yours: brief(surplus),
            isWrong: true,
          },
        ]),
    ...skipped(failure.test.length - 1 - number, 'later case'),
  ];
}

/** The rows of the counts and of the array. */
function headOf(problem: Problem, each: TestCase): InputRow[] {
  const { values } = each;
  const items = values.slice(0, MAX_WORDS);
  const array = arrayText(problem, { first: 0, items, length: values.length });
  const form = arrayFormOf(problem);
  const rows = problem.lines
    .filter(([item]) => item !== 'operations')
    .map((line): InputRow => {
      if (line[0] !== form) {
        const numbers = formatLine(line, each);
        return {
          input: numbers,
          meaning: numbers
            .split(' ')
            .map((value, i) => `${line[i]} = ${value}`)
            .join(', '),
        };
      }
      const input = formatLine(line, { ...each, values: items }).replaceAll('\n', ' ⏎ ');
      return { input: values.length > items.length ? `${input} …` : input, meaning: 'the array', array };
    });
  return form ? rows : rows.map((row, i) => (i === rows.length - 1 ? { ...row, array } : row));
}

/** The definition, with the numbers of the input in place of its variables, and without its condition. */
function meaningOf(problem: Problem, instruction: Instruction): string {
  const { text, inputs } = instruction.operation.definition;
  return text
    .replace(/"[^"]*"|'[^']*'|#.*|(?<![\w])[A-Za-z]\w*(?![\w[(]|-[a-z-]+\[)/g, (word) => {
      const input = inputs.findIndex(({ name }) => name === word);
      return word.startsWith('#') ? '' : input < 0 ? word : formatNumber(problem, instruction, input);
    })
    .replace(/\s+where\s[^]*/, '')
    .replace(/\s+/g, ' ');
}

function arrayText(problem: Problem, { first, items, length }: Excerpt): string {
  const hasLetters = arrayFormOf(problem) === 'letters';
  const words = items.map((item) =>
    isList(item) ? `(${item.join(', ')})` : hasLetters ? letterOf(item) : brief(item),
  );
  const start = first > 0 ? [`… from index ${count(first + Number(problem.oneBased))}:`] : [];
  return [...start, ...words, ...(first + items.length < length ? ['…'] : [])].join(' ') || 'empty';
}

/** Returns a function that gives both outputs for one operation of a case. */
function answersOf(
  { solution, actual, difference, status }: TestFailure,
  number: number,
): (instruction: number) => Pick<InputRow, 'expected' | 'yours' | 'isWrong'> {
  const printed = wordsOf(actual);
  const joined = (words: readonly string[], from: number): string =>
    [
      ...(from > 0 ? ['…'] : []),
      ...words.slice(from, from + MAX_WORDS).map(brief),
      ...(words.length > from + MAX_WORDS ? ['…'] : []),
    ].join(' ');
  return (instruction) => {
    const isHere = (_: string, i: number): boolean =>
      solution.cases[i] === number && solution.instructions[i] === instruction;
    const [first, last] = [solution.words.findIndex(isHere), solution.words.findLastIndex(isHere)];
    if (first < 0) return {};
    const [expected, yours] = [solution.words, printed].map((words) => words.slice(first, last + 1));
    const isWrong = status === 'wrong' && difference?.place?.instruction === instruction;
    const wrongAt = isWrong ? expected.findIndex((word, i) => word !== yours[i]) : 0;
    const from = wrongAt < MAX_WORDS ? 0 : wrongAt - 2;
    return {
      expected: joined(expected, from),
      yours: joined(yours, from) || (isWrong ? 'nothing' : ''),
      isWrong,
    };
  };
}
