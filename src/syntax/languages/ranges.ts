/** How each language writes a list of consecutive integers. The range of a loop is not a list, so it is not here. */
import type { RangeForm } from './language.ts';
import { rangeForms } from './patterns.ts';

const ARGUMENTS = ['(STOP)', '(START, STOP)', '(START, STOP, STEP)'];

const mayCountDown = (forms: readonly RangeForm[]): RangeForm[] =>
  forms.map((form) => ({ ...form, countsDown: true }));

export const PYTHON = [
  ...rangeForms(/(?<== ?|\b(?:list|tuple|array)\()range/, ...ARGUMENTS),
  // An operator works on each value of a NumPy array, so such a range counts only if none follows it.
  ...rangeForms(/(?<== ?)(?:np|numpy)\.arange(?=\([^()]{1,80}\)(?! *[-+*/%&|^<>@]))/, ...ARGUMENTS),
  ...rangeForms(
    undefined,
    ...ARGUMENTS.flatMap((each) => [`[*range${each}]`, `[INDEX for SAME in range${each}]`]),
  ),
];

export const JAVASCRIPT = [
  ...rangeForms(undefined, '[...Array(COUNT).keys()]', '[...new Array(COUNT).keys()]'),
  ...rangeForms(
    /Array\.from/,
    '(Array(COUNT).keys())',
    '({ length: COUNT }, (NAME, INDEX) => SAME)',
    '({ length: COUNT }, (NAME, INDEX) => SAME + DIGITS)',
  ),
];

export const RUST = ['START..=LAST', 'START..STOP'].flatMap((range) => [
  ...rangeForms(undefined, `(${range}).collect TYPE ()`, `(${range}).step_by(STEP).collect TYPE ()`),
  ...rangeForms(/Vec::from_iter/, `(${range})`),
]);

export const SWIFT = rangeForms(/Array/, '(START...LAST)', '(START..<STOP)');

export const JAVA = [
  ...rangeForms(/(?:Int|Long)Stream\.range/, '(START, STOP).toArray()'),
  ...rangeForms(/(?:Int|Long)Stream\.rangeClosed/, '(START, LAST).toArray()'),
];

export const KOTLIN = [
  ...['START..<STOP', 'START..LAST', 'START until STOP'].flatMap((range) =>
    ['toList', 'toMutableList'].flatMap((method) =>
      rangeForms(undefined, `(${range} step STEP).${method}()`, `(${range}).${method}()`),
    ),
  ),
  ...rangeForms(/IntArray|List|MutableList/, '(COUNT) { it }', '(COUNT) { it + DIGITS }'),
];

export const CSHARP = rangeForms(/Enumerable\.Range/, '(START, COUNT).ToArray()', '(START, COUNT).ToList()');

export const RUBY = ['START...STOP', 'START..LAST'].flatMap((range) =>
  rangeForms(undefined, `(${range}).to_a`, `(${range}).step(STEP).to_a`, `[*${range}]`),
);

export const PHP = mayCountDown(rangeForms(/(?<== ?)range/, '(START, LAST)'));

export const R = mayCountDown(rangeForms(/seq/, '(START, LAST)'));

export const JULIA = rangeForms(/collect/, '(START:STEP:LAST)', '(START:LAST)');
