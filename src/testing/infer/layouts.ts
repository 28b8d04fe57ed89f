/** Finds the ways to split the samples into cases, and each case into counts, an array and lines of operations. */
import { MAX_MODULUS, MAX_SIZE } from '../../core/limits.ts';
import type { Num } from '../../core/numbers/numeric.ts';
import type { Task } from '../../core/task.ts';
import type { Item } from '../../operations/values.ts';
import { hasOperations } from '../problem/operations.ts';
import type { ArrayForm, InputItem, InputLayout } from '../problem/problem.ts';
import { isNumber, numberOf } from '../words.ts';
import { type SampleLine, SLICE } from './samples.ts';

export interface CaseText {
  readonly length: number;
  readonly modulus?: bigint;
  /** Empty if the input has no array. */
  readonly values: readonly Item[];
  readonly operations: readonly SampleLine[];
}

/** A layout that every sample fits. */
export interface Split {
  readonly layout: InputLayout;
  readonly cost: number;
  /** The cases of each sample. */
  readonly samples: readonly (readonly CaseText[])[];
}

/** The lines that can come before the operations, with their costs (see priors.ts). `a` is the array. */
const HEADS: Readonly<Record<string, number>> = {
  'n q; a': 0,
  'n; a; q': 0.3,
  'n q': 1,
  'n q p; a': 1.5,
  'n; a': 2,
  'n; q; a': 2,
  'n p; a; q': 2.5,
  'n; q': 3,
  'a; q': 1,
  'n q p': 3.5,
  n: 3.5,
  'n p q; a': 4,
  'n q; p; a': 4,
  'n q; a; p': 4.5,
  'q n; a': 5,
  'q n': 5,
  'q; n; a': 6,
};

/** A heading in the output, such as “Case 1:”, suggests that there are several cases. */
const CASES = [
  { cases: 'one', cost: 0, costWithHeading: 4 },
  { cases: 'counted', cost: 1, costWithHeading: 0 },
  { cases: 'until-end', cost: 3, costWithHeading: 0 },
] as const;

/** An array of one value is both a row and a column, so only the first form that fits is kept. */
const FORMS: readonly ArrayForm[] = ['row', 'column', 'pairs', 'bits', 'letters'];

/** The ways to write the operations after a head, with their costs. `lastWord` may end the operations. */
function tailsOf(
  head: string,
  lastWord: string | undefined,
): (Pick<InputLayout, 'terminator' | 'onOneLine'> & { cost: number; isEmpty?: boolean })[] {
  const hasCount = head.includes('q');
  return [
    { cost: 0 },
    { onOneLine: true, cost: 1 },
    ...(hasCount || lastWord === undefined ? [] : [{ terminator: lastWord, cost: 0 }]),
    ...(head === 'n; a' ? [{ isEmpty: true, cost: 0 }] : []),
  ];
}

export function* splitsOf(inputs: readonly (readonly SampleLine[])[], hasHeading: boolean): Task<Split[]> {
  const lastLine = inputs.at(0)?.at(-1);
  const splits: Split[] = [];
  for (const [head, headCost] of Object.entries(HEADS)) {
    const forms = head.includes('n') ? FORMS : FORMS.slice(-2);
    for (const { cost: tailCost, isEmpty, ...tail } of tailsOf(
      head,
      lastLine?.length === 1 ? lastLine[0] : undefined,
    )) {
      for (const { cases, cost: casesCost, costWithHeading } of CASES) {
        for (const form of head.includes('a') ? forms : ['']) {
          const parts = [...head.replace('a', form).split('; '), ...(isEmpty ? [] : ['operations'])];
          const layout = { cases, lines: parts.map((line) => line.split(' ') as InputItem[]), ...tail };
          const samples = yield* splitAll(layout, inputs);
          if (!samples) continue;
          // If each sample has one case and no heading, there is no reason to expect cases until the end of the input.
          const isOne = samples.every(({ length }) => length === 1);
          const isSameAsLines =
            tail.onOneLine && samples.flat().every(({ operations }) => operations.length < 2);
          if ((cases !== 'until-end' || !isOne || hasHeading) && !isSameAsLines) {
            const cost = headCost + tailCost + (hasHeading ? costWithHeading : casesCost);
            splits.push({ layout, cost, samples });
          }
          break;
        }
      }
    }
  }
  return splits;
}

function* splitAll(
  layout: InputLayout,
  inputs: readonly (readonly SampleLine[])[],
): Task<CaseText[][] | undefined> {
  const samples: CaseText[][] = [];
  for (const lines of inputs) {
    const isCounted = layout.cases === 'counted';
    if (isCounted && lines.at(0)?.length !== 1) return undefined;
    const total = isCounted ? Number(lines[0][0]) : 1;
    if (!(total >= 1)) return undefined;
    const cursor = { at: isCounted ? 1 : 0 };
    const cases: CaseText[] = [];
    while (cases.length < total || (layout.cases === 'until-end' && cursor.at < lines.length)) {
      const next = yield* splitCase(layout, lines, cursor);
      if (!next) return undefined;
      cases.push(next);
      if (cases.length % SLICE === 0) yield 0;
    }
    if (cursor.at < lines.length) return undefined;
    samples.push(cases);
  }
  return samples;
}

function* splitCase(
  layout: InputLayout,
  lines: readonly SampleLine[],
  cursor: { at: number },
): Task<CaseText | undefined> {
  const counts: Partial<Record<InputItem, Num>> = {};
  let array: { form: ArrayForm; block: readonly SampleLine[] } | undefined;
  for (const items of layout.lines.filter(([item]) => item !== 'operations')) {
    const form = FORMS.find((each) => each === items[0]);
    const length = Number(counts.n ?? lines.at(cursor.at)?.[0].length);
    const sizes = {
      row: [1, length],
      column: [length, 1],
      pairs: [length, 2],
      bits: [1, 1],
      letters: [1, 1],
    };
    const [height, width] = form ? sizes[form] : [1, items.length];
    if (!(cursor.at + height <= lines.length) || lines[cursor.at].length !== width) return undefined;
    const block = lines.slice(cursor.at, cursor.at + height);
    cursor.at += height;
    if (block.some((line) => line.length !== width)) return undefined;
    if (form) {
      array = { form, block };
      counts.n = length;
    } else {
      if (!block[0].every(isNumber)) return undefined;
      for (const [i, item] of items.entries()) counts[item] = numberOf(block[0][i]);
    }
    const { n = 1, q = 0, p = 2 } = counts;
    if (n < 1 || n > MAX_SIZE || q < 0 || p < 2 || p > MAX_MODULUS) return undefined;
  }
  const operations = splitOperations(layout, lines, cursor, Number(counts.q ?? counts.n));
  if (!operations || (layout.cases === 'one' && cursor.at < lines.length)) return undefined;
  const values = array ? yield* valuesIn(array.form, array.block) : [];
  if (!values || (array && values.length !== counts.n)) return undefined;
  const modulus = counts.p === undefined ? undefined : BigInt(counts.p);
  return { length: Number(counts.n), modulus, values, operations };
}

function splitOperations(
  layout: InputLayout,
  lines: readonly SampleLine[],
  cursor: { at: number },
  total: number,
): SampleLine[] | undefined {
  const { terminator, onOneLine } = layout;
  if (!hasOperations(layout)) return [];
  if (onOneLine)
    return lines.at(cursor.at)?.length === total ? lines[cursor.at++].map((word) => [word]) : undefined;
  const start = cursor.at;
  if (terminator === undefined) {
    cursor.at += total;
    return cursor.at > lines.length ? undefined : lines.slice(start, cursor.at);
  }
  let end = start;
  while (end < lines.length && lines[end][0] !== terminator) end++;
  cursor.at = end + 1;
  return end >= lines.length ? undefined : lines.slice(start, end);
}

function* valuesIn(form: ArrayForm, block: readonly SampleLine[]): Task<Item[] | undefined> {
  const [[word]] = block;
  if (form === 'bits') return /^[01]+$/.test(word) ? Array.from(word, Number) : undefined;
  if (form === 'letters')
    return /^\D+$/.test(word) ? Array.from(word, (letter) => letter.charCodeAt(0)) : undefined;
  const values: Item[] = [];
  for (const words of form === 'pairs' ? block : block.flat().map((each) => [each])) {
    if (!words.every(isNumber)) return undefined;
    values.push(form === 'pairs' ? words.map(numberOf) : numberOf(words[0]));
    if (values.length % SLICE === 0) yield 0;
  }
  return values;
}
