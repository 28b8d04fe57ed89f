/** Sorts the lines of operations into kinds by their codes, and finds which kinds can be the queries. */
import { max, min } from '../../core/numbers/integers.ts';
import type { Bounds, Num } from '../../core/numbers/numeric.ts';
import type { Task } from '../../core/task.ts';
import { arrayFormOf, hasOperations } from '../problem/operations.ts';
import type { InputLayout } from '../problem/problem.ts';
import { isNumber, numberOf } from '../words.ts';
import type { CaseText, Split } from './layouts.ts';
import { type SampleLine, SLICE } from './samples.ts';

export const MAX_KINDS = 8;
const MAX_NUMBERS = 6;

/** The numbers at one position of one kind of line. */
export interface Column {
  /** Whether the numbers are the codes of letters. */
  readonly isLetter: boolean;
  low: Num;
  high: Num;
  /** The maximum of a number minus the n of its case. */
  maxAboveLength: number;
  /** The minimum of a number minus the number to its left. */
  minAboveLeft: number;
}

/** The lines of operations that have the same codes and the same number of words. */
export interface LineKind {
  /** For each word of the line, its code, or undefined for a number. */
  readonly codes: readonly (string | undefined)[];
  readonly columns: readonly Column[];
  /** How many lines of each sample are of this kind. */
  readonly counts: number[];
}

export interface OperationRow {
  readonly kind: LineKind;
  readonly numbers: readonly Num[];
}

export interface ReadCase extends Omit<CaseText, 'operations'> {
  readonly rows: readonly OperationRow[];
}

/** One way to group the lines into kinds. It says nothing about what the operations do. */
export interface Grouping {
  readonly layout: InputLayout;
  readonly cost: number;
  readonly kinds: readonly LineKind[];
  readonly samples: readonly (readonly ReadCase[])[];
  /** The least and greatest value of the arrays. */
  readonly values?: Bounds;
}

/** The positions at which a number can be a code; -1 is the last word. A word that is not a number is always a code. */
const CODE_POSITIONS = [
  { position: 0, cost: 0 },
  { position: undefined, cost: 0 },
  { position: -1, cost: 4 },
  { position: 1, cost: 5 },
];

export function* groupingsOf(split: Split): Task<Grouping[]> {
  const groupings: Grouping[] = [];
  const hasWords = split.samples.flat().every(({ operations }) => !operations.at(0)?.every(isNumber));
  const values = boundsOf(split.samples.flat().map((each) => each.values.flat()));
  for (const { position, cost } of CODE_POSITIONS) {
    if (split.layout.onOneLine && position !== undefined) continue;
    if (hasWords && position !== undefined && position !== 0) continue;
    const sorted = yield* sortLines(split, position);
    if (!sorted || groupings.some(({ kinds }) => shapeOf(kinds) === shapeOf(sorted.kinds))) continue;
    groupings.push({
      ...sorted,
      values,
      layout: split.layout,
      cost: split.cost + cost + codesCost(sorted.kinds),
    });
  }
  return groupings;
}

const shapeOf = (kinds: readonly LineKind[]): string => JSON.stringify(kinds.map(({ codes }) => codes));

export function boundsOf(lists: readonly (readonly Num[])[]): Bounds | undefined {
  let [low, high]: Num[] = [Infinity, -Infinity];
  for (const list of lists) for (const value of list) [low, high] = [min(low, value), max(high, value)];
  return low > high ? undefined : { low, high };
}

function* sortLines(split: Split, position?: number): Task<Pick<Grouping, 'kinds' | 'samples'> | undefined> {
  const kinds = new Map<string, LineKind>();
  const samples: ReadCase[][] = [];
  const hasLetters = arrayFormOf(split.layout) === 'letters';
  let linesRead = 0;
  for (const [sample, cases] of split.samples.entries()) {
    samples.push([]);
    for (const { operations, ...head } of cases) {
      const rows: OperationRow[] = [];
      for (const line of operations) {
        const codes = codesOf(line, position, hasLetters);
        const written = line.filter((_, i) => codes[i] === undefined);
        const numbers = written.map((word) => (isNumber(word) ? numberOf(word) : word.charCodeAt(0)));
        const key = codes.join(' ');
        const kind = kinds.get(key) ?? {
          codes,
          columns: numbers.map((each, i) => ({
            isLetter: !isNumber(written[i]),
            low: each,
            high: each,
            maxAboveLength: -Infinity,
            minAboveLeft: Infinity,
          })),
          counts: split.samples.map(() => 0),
        };
        kinds.set(key, kind);
        if (kinds.size > MAX_KINDS || numbers.length > MAX_NUMBERS) return undefined;
        kind.counts[sample]++;
        for (const [i, column] of kind.columns.entries()) {
          column.low = min(column.low, numbers[i]);
          column.high = max(column.high, numbers[i]);
          column.maxAboveLength = Math.max(column.maxAboveLength, Number(numbers[i]) - head.length);
          if (i > 0)
            column.minAboveLeft = Math.min(column.minAboveLeft, Number(numbers[i]) - Number(numbers[i - 1]));
        }
        rows.push({ kind, numbers });
        if (++linesRead % SLICE === 0) yield 0;
      }
      samples[sample].push({ ...head, rows });
    }
  }
  const inOrder = [...kinds].toSorted(([a], [b]) => (a.trim() < b.trim() ? -1 : 1)).map(([, kind]) => kind);
  return kinds.size === 0 && hasOperations(split.layout) ? undefined : { kinds: inOrder, samples };
}

/** If the array has letters, one letter after the first word is a value and not a code. */
function codesOf(line: SampleLine, position: number | undefined, hasLetters: boolean): LineKind['codes'] {
  const at = position !== undefined && position < 0 ? line.length + position : position;
  return line.map((word, i) =>
    i === at || !(isNumber(word) || (hasLetters && i > 0 && word.length === 1)) ? word : undefined,
  );
}

/** Codes that are numbers usually count up from 0 or 1, and each has lines of one length. */
function codesCost(kinds: readonly LineKind[]): number {
  const numbers = kinds.flatMap(({ codes }) => codes.filter((code) => code !== undefined && isNumber(code)));
  const uncoded = kinds.filter(({ codes }) => codes.every((code) => code === undefined)).length;
  if (numbers.length === 0) return uncoded > 0 && kinds.length > 1 ? 3 : 0;
  const distinct = [...new Set(numbers.map(Number))];
  const gaps = Math.max(...distinct) - Math.min(1, ...distinct) + 1 - distinct.length;
  return 2 * Math.min(gaps, 3) + 5 * (numbers.length - distinct.length) + (kinds.length === 1 ? 2 : 0);
}
