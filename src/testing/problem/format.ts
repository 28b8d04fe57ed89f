/** Writes a problem in the notation of a .rangelens file. `parse.ts` reads it back. */
import type { Bounds, Num } from '../../core/numbers/numeric.ts';
import { hasArray, hasOneCount } from './operations.ts';
import {
  type ArrayForm,
  type InputLayout,
  type Limit,
  type Moment,
  type Operation,
  type Options,
  type Problem,
  RANGE_LENGTH,
} from './problem.ts';

export const KEYWORDS = ['input', 'use', 'start', 'heading', 'limits', 'reference'] as const;

export const DEFAULT_CASES = 10;
export const DEFAULT_COUNT = 200_000;
/** Every range-query problem allows this many values and operations. */
export const CERTAIN_COUNT = 1000;
export const DEFAULT_VALUES: Bounds = { low: 1, high: 1e9 };

/** These name the parts of the input, so they are never the variables of an operation. */
export const RESERVED = ['n', 'q', 't', 'p', 'a'];

export const ARRAY_FORMS: Readonly<Record<ArrayForm, string>> = {
  row: 'a[n]',
  column: 'a[n] in lines',
  pairs: 'a[n] in pairs',
  bits: 'a[n] as bits',
  letters: 'a[n] as letters',
};

export const MOMENTS: Readonly<Record<Moment, string>> = {
  start: 'at the start:',
  update: 'after each update:',
  end: 'at the end:',
};

/** The options of the line `use`, but for the modulus. */
export const OPTIONS: Readonly<Record<string, Partial<Options>>> = {
  'one-based': { oneBased: true },
  'zero-based': { oneBased: false },
  'empty ranges': { emptyRanges: true },
  'ends in any order': { endsInAnyOrder: true },
  'permutation from 0': { permutationFrom: 0 },
  'permutation from 1': { permutationFrom: 1 },
  'sorted values': { sorted: true },
  'distinct values': { distinct: true },
};

const KEYWORD_WIDTH = 10;

export function formatProblem(problem: Problem): string {
  const { heading, reference, limits, operations, moments } = problem;
  const rows = [
    ['input', layoutText(problem)],
    ['use', optionsText(problem)],
    ['start', hasArray(problem) ? undefined : String(problem.start)],
    ['heading', heading],
    ['limits', limitsText(limits)],
    ['guessed', guessedText(limits) || undefined],
    ['reference', reference],
    ...operations.map((operation) => [wordsText(operation, problem), operation.definition.text]),
  ].filter(([, text]) => text !== undefined);
  const width = Math.max(KEYWORD_WIDTH, ...rows.map(([head = '']) => head.length + 2));
  return [
    ...rows.map(([head = '', text]) => head.padEnd(width) + text),
    ...Object.entries(moments).map(([moment, { text }]) => `${MOMENTS[moment as Moment]} ${text}`),
    '',
  ].join('\n');
}

export function layoutText(layout: InputLayout): string {
  const { terminator, lines, cases, onOneLine } = layout;
  const operations =
    terminator === undefined
      ? `${hasOneCount(layout) ? 'n' : 'q'} operations${onOneLine ? ' on one line' : ''}`
      : `operations until ${terminator}`;
  const names = { n: 'n', q: 'q', p: 'p', ...ARRAY_FORMS, operations };
  const prefix = { one: '', counted: 't cases: ', 'until-end': 'cases until the end: ' }[cases];
  return prefix + lines.map((line) => line.map((item) => names[item]).join(' ')).join('; ');
}

function optionsText(options: Options): string {
  const chosen = Object.keys(OPTIONS).filter((name) =>
    Object.entries(OPTIONS[name]).every(([key, value]) => options[key as keyof Options] === value),
  );
  return [...chosen, ...(options.modulus === undefined ? [] : [`mod ${options.modulus}`])].join(', ');
}

/** Writes a large round number in the short form, such as 1e9. */
const numberText = (value: Num): string =>
  String(value).replace(/^(-?\d)(0{6,})$/, (_, digit: string, zeros: string) => `${digit}e${zeros.length}`);

const boundsText = ({ low, high, isLetter }: Limit): string =>
  [low, high].map((end) => (isLetter ? `"${String.fromCharCode(Number(end))}"` : numberText(end))).join('..');

function limitText(name: string, { low, high, isLetter, isBelowModulus }: Limit): string {
  if (name === RANGE_LENGTH) return `${name} >= ${low}`;
  if (isBelowModulus) return `${name} in ${numberText(low)}..p - 1`;
  if (['n', 'q', 't'].includes(name) && low === 1) return `${name} <= ${numberText(high)}`;
  return `${name} in ${boundsText({ low, high, isLetter })}`;
}

export const limitsText = (limits: Problem['limits']): string =>
  Object.entries(limits)
    .flatMap(([name, limit]) => [limitText(name, limit), ...(limit.isAtMostLength ? [`${name} <= n`] : [])])
    .join(', ');

/** Writes the line `guessed`, which names each guessed limit and what is certain about it. */
export const guessedText = (limits: Problem['limits']): string =>
  Object.entries(limits)
    .flatMap(([name, { certain, isLetter }]) => [
      ...(certain
        ? [name === RANGE_LENGTH ? `${name} < 1` : `${name} outside ${boundsText({ ...certain, isLetter })}`]
        : []),
      ...(certain?.isAtMostLength ? [`${name} > n`] : []),
    ])
    .join(', ');

/** Writes the left part of an operation's line. A code is quoted if it could be read as something else. */
export function wordsText({ words, definition }: Operation, { operations, limits }: Problem): string {
  const names = [
    ...KEYWORDS,
    'index',
    ...Object.keys(limits),
    ...operations.flatMap((each) => each.definition.inputs.map(({ name }) => name)),
  ];
  const isPlain = (code: string, position: number): boolean =>
    !/["#[]/.test(code) &&
    (RESERVED.includes(code) || !names.includes(code)) &&
    (position === 0 || !/^(?:print|for|if|while)$|[=;]/.test(code));
  return words
    .map((word, i) =>
      'input' in word
        ? definition.inputs[word.input].name
        : isPlain(word.code, i)
          ? word.code
          : JSON.stringify(word.code),
    )
    .join(' ');
}
