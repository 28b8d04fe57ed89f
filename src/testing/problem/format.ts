/** Writes a problem in the notation of a .rangelens file. `parse.ts` reads it back. */
import type { Bounds, Num } from '../../core/numbers/numeric.ts';
import { hasArray, hasOneCount, variableOf } from './operations.ts';
import type { Operation, Place, Problem, Term } from './problem.ts';

export const KEYWORDS = ['input', 'use', 'start', 'heading', 'limits', 'reference'] as const;

export const DEFAULT_CASES = 10;
export const DEFAULT_COUNT = 200_000;
export const DEFAULT_VALUES: Bounds = { low: 1, high: 1e9 };

const KEYWORD_WIDTH = 10;

export function formatProblem(problem: Problem): string {
  const { oneBased, modulus, heading, reference, limits, operations } = problem;
  const rows = [
    ['input', layoutText(problem)],
    [
      'use',
      [oneBased ? 'one-based' : 'zero-based', ...(modulus === undefined ? [] : [`mod ${modulus}`])].join(
        ', ',
      ),
    ],
    ['start', hasArray(problem) ? undefined : String(problem.start)],
    ['heading', heading],
    ['limits', limitsText(limits)],
    ['reference', reference],
    ...operations.map((operation) => [wordsText(operation, problem), effectText(operation, oneBased)]),
  ].filter(([, text]) => text !== undefined);
  const width = Math.max(KEYWORD_WIDTH, ...rows.map(([head = '']) => head.length + 2));
  return rows.map(([head = '', text]) => `${head.padEnd(width)}${text}\n`).join('');
}

function layoutText(problem: Problem): string {
  const { terminator, lines, cases } = problem;
  const operations =
    terminator === undefined
      ? `${hasOneCount(problem) ? 'n' : 'q'} operations`
      : `operations until ${terminator}`;
  const names = { n: 'n', q: 'q', p: 'p', row: 'a[n]', column: 'a[n] in lines', operations };
  const prefix = { one: '', counted: 't cases: ', 'until-end': 'cases until the end: ' }[cases];
  return prefix + lines.map((line) => line.map((item) => names[item]).join(' ')).join('; ');
}

/** Writes a large round number in the short form, such as 1e9. */
const numberText = (value: Num): string =>
  String(value).replace(/^(-?\d)(0{6,})$/, (_, digit: string, zeros: string) => `${digit}e${zeros.length}`);

export const limitsText = (limits: Problem['limits']): string =>
  Object.entries(limits)
    .map(([name, { low, high }]) =>
      ['n', 'q', 't'].includes(name) && low === 1
        ? `${name} <= ${numberText(high)}`
        : `${name} in ${numberText(low)}..${numberText(high)}`,
    )
    .join(', ');

/** Writes the left part of an operation's line. A code is quoted if it could be read as something else. */
export function wordsText({ words }: Operation, { operations, limits }: Problem): string {
  const names = [
    ...KEYWORDS,
    ...Object.keys(limits),
    ...operations.flatMap((each) => each.words.flatMap((word) => variableOf(word) ?? [])),
  ];
  const isPlain = (code: string): boolean =>
    !/["#[]/.test(code) && (RESERVED.includes(code) || !names.includes(code));
  return words
    .map((word) =>
      'variable' in word ? word.variable : isPlain(word.code) ? word.code : JSON.stringify(word.code),
    )
    .join(' ');
}

/** These name the parts of the input, so they are never the variables of an operation. */
export const RESERVED = ['n', 'q', 't', 'p', 'a'];

export const termText = (term: Term): string => ('variable' in term ? term.variable : String(term.constant));

export function placeText(place: Place, oneBased: boolean): string {
  if ('index' in place) return `[${place.index}]`;
  const base = Number(oneBased);
  const end = ['n - 1', 'n', 'n + 1'][base + Number(place.halfOpen)];
  return `[${variableOf(place.from) ?? base}, ${variableOf(place.to) ?? end}${place.halfOpen ? ')' : ']'}`;
}

export function effectText({ place, effect }: Operation, oneBased: boolean): string {
  const where = placeText(place, oneBased);
  switch (effect.kind) {
    case 'update':
      return `${where} ${effect.operator} ${termText(effect.operand)}`;
    case 'affine':
      return `${where} = a * ${termText(effect.multiply)} + ${termText(effect.add)}`;
    case 'query':
      return effect.policy + where;
    default:
      return effect.kind + where;
  }
}
