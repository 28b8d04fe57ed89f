/** Finds the ways to split the samples into cases, and each case into counts, an array and lines of operations. */
import { MAX_MODULUS, MAX_SIZE } from '../../core/limits.ts';
import type { Num } from '../../core/numbers/numeric.ts';
import type { Task } from '../../core/task.ts';
import type { InputItem, Problem } from '../problem/problem.ts';
import { isNumber, numberOf } from '../words.ts';
import { type Line, SLICE } from './samples.ts';

export type Layout = Pick<Problem, 'cases' | 'lines' | 'terminator'>;

export interface CaseText {
  readonly length: number;
  readonly modulus?: bigint;
  /** Empty if the input has no array. */
  readonly values: readonly Num[];
  readonly operations: readonly Line[];
}

/** A layout that every sample fits. */
export interface Split {
  readonly layout: Layout;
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
  'n q p': 3.5,
  n: 3.5,
  'n p q; a': 4,
  'n q; p; a': 4,
  'n q; a; p': 4.5,
  'q n; a': 5,
  'q n': 5,
  'q; n; a': 6,
};

const CASES = [
  ['one', 0],
  ['counted', 1],
  ['until-end', 3],
] as const;

export function* splitsOf(inputs: readonly (readonly Line[])[], hasHeading: boolean): Task<Split[]> {
  const lastLine = inputs.at(0)?.at(-1);
  const lastWord = lastLine?.length === 1 ? lastLine[0] : undefined;
  const splits: Split[] = [];
  for (const [head, headCost] of Object.entries(HEADS)) {
    const terminators = head.includes('q') || lastWord === undefined ? [undefined] : [undefined, lastWord];
    for (const terminator of terminators) {
      for (const [cases, casesCost] of CASES) {
        // An array of one value is both a row and a column, so only the first that fits is kept.
        for (const array of head.includes('a') ? ['row', 'column'] : ['']) {
          const lines = `${head.replace('a', array)}; operations`
            .split('; ')
            .map((line) => line.split(' ') as InputItem[]);
          const layout = { cases, lines, terminator };
          const samples = yield* splitAll(layout, inputs);
          if (!samples) continue;
          // If each sample has one case and no heading, there is no reason to expect cases until the end of the input.
          const isOne = samples.every(({ length }) => length === 1);
          if (cases !== 'until-end' || !isOne || hasHeading) {
            const cost = headCost + (hasHeading ? 4 * Number(cases === 'one') : casesCost);
            splits.push({ layout, cost, samples });
          }
          break;
        }
      }
    }
  }
  return splits;
}

function* splitAll(layout: Layout, inputs: readonly (readonly Line[])[]): Task<CaseText[][] | undefined> {
  const samples: CaseText[][] = [];
  for (const lines of inputs) {
    const isCounted = layout.cases === 'counted';
    const total = isCounted ? (lines.at(0)?.length === 1 ? Number(lines[0][0]) : NaN) : 1;
    if (!(total >= 1)) return undefined;
    const cursor = { at: Number(isCounted) };
    const cases: CaseText[] = [];
    while (cases.length < total || (layout.cases === 'until-end' && cursor.at < lines.length)) {
      const next = yield* splitCase(layout, lines, cursor);
      if (!next) return undefined;
      if (cases.push(next) % SLICE === 0) yield 0;
    }
    if (cursor.at < lines.length) return undefined;
    samples.push(cases);
  }
  return samples;
}

function* splitCase(
  layout: Layout,
  lines: readonly Line[],
  cursor: { at: number },
): Task<CaseText | undefined> {
  const counts: Partial<Record<InputItem, Num>> = {};
  let words: Line = [];
  for (const items of layout.lines.slice(0, -1)) {
    const length = Number(counts.n);
    const isArray = items[0] === 'row' || items[0] === 'column';
    const [height, width] = items[0] === 'column' ? [length, 1] : [1, isArray ? length : items.length];
    if (cursor.at + height > lines.length || lines[cursor.at].length !== width) return undefined;
    const block = lines.slice(cursor.at, (cursor.at += height));
    if (block.some((line) => line.length !== width)) return undefined;
    if (isArray) words = block.flat();
    else if (!block[0].every(isNumber)) return undefined;
    else for (const [i, item] of items.entries()) counts[item] = numberOf(block[0][i]);
    const { n = 1, q = 0, p = 2 } = counts;
    if (n < 1 || n > MAX_SIZE || q < 0 || p < 2 || p > MAX_MODULUS) return undefined;
  }
  const { terminator } = layout;
  let end = terminator === undefined ? cursor.at + Number(counts.q ?? counts.n) : cursor.at;
  if (terminator !== undefined) while (end < lines.length && lines[end][0] !== terminator) end++;
  const next = end + Number(terminator !== undefined);
  if (next > lines.length || (layout.cases === 'one' && next < lines.length)) return undefined;
  const operations = lines.slice(cursor.at, end);
  cursor.at = next;
  const values: Num[] = [];
  for (const word of words) {
    if (!isNumber(word)) return undefined;
    if (values.push(numberOf(word)) % SLICE === 0) yield 0;
  }
  const modulus = counts.p === undefined ? undefined : BigInt(counts.p);
  return { length: Number(counts.n), modulus, values, operations };
}
