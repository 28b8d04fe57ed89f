/** Lists the operations of the catalogue that one kind of line can be, given that its indices must be inside the array. */
import { type CatalogueEntry, has, QUERIES, UPDATES } from '../../operations/catalogue.ts';
import { compileDefinition } from '../../operations/compile.ts';
import type { OperationDefinition } from '../../operations/definition.ts';
import { callOf, statementOf } from '../../operations/wording.ts';
import { arrayFormOf, hasModulusInInput } from '../problem/operations.ts';
import type { Operation } from '../problem/problem.ts';
import { POSITION } from './operands.ts';
import * as priors from './priors.ts';
import type { InputConvention, Extent } from './priors.ts';
import type { LineKind, Grouping } from './groupings.ts';

export interface Meaning {
  /** Its inputs are in the order of the line's numbers. */
  readonly operation: Operation;
  /** Undefined for `other[…]`. */
  readonly entry?: CatalogueEntry;
  readonly extent: Extent;
  readonly cost: number;
  /** Whether the samples have a range that is empty, or has its ends in the wrong order. */
  readonly hasOddRange: boolean;
}

/** How many words an operation prints, or that it prints one of two words. */
export type Printing = 0 | 1 | 2 | 'array' | readonly [yes: string, no: string];

const INDEX_NAMES: Readonly<Record<Extent, readonly string[]>> = {
  range: ['l', 'r'],
  point: ['i'],
  prefix: ['r'],
  suffix: ['l'],
  whole: [],
};

/** One way to use an entry. */
interface EntryVariant {
  readonly entry?: CatalogueEntry;
  /** The names of the numbers that are not indices, in the order of the line. */
  readonly operands: readonly string[];
  readonly write: (range: string) => string;
  readonly cost: number;
}

/** Returns the possible meanings of a kind, with the cheapest first. */
export function meaningsOf(
  kind: LineKind,
  grouping: Grouping,
  convention: InputConvention,
  printing: Printing,
): Meaning[] {
  const entries = (printing === 0 ? UPDATES : QUERIES).filter((entry) => suits(entry, grouping, printing));
  return meaningsFrom(kind, convention, (extent, operands) => {
    if (printing === 'array') return [{ operands: [], write: () => 'print a', cost: 0 }];
    return entries
      .filter((entry) => priors.worksOn(entry, extent))
      .flatMap((entry) =>
        usesOf(entry, operands, hasBits(grouping)).flatMap((use) =>
          variantsOf(use, printing, (grouping.values?.low ?? 0) >= 0),
        ),
      )
      .map((use) => ({ ...use, cost: use.cost + priors.extentCost(use.entry, extent) }));
  });
}

/** Returns the most likely way to write a kind as an operation that only a reference program knows. */
export function unknownMeaning(kind: LineKind, convention: InputConvention, ordinal: number): Meaning {
  return meaningsFrom(kind, convention, (extent, operands) => [
    {
      operands: Array.from({ length: operands }, (_, i) => `${'xyzuvw'[i]}${ordinal}`),
      write: (range) => `other${range}`,
      cost: 3 * operands + priors.QUERY_EXTENT_COSTS[extent],
    },
  ])[0];
}

/** A text that is the same for a meaning in every convention. */
export const keyOf = ({ extent, operation: { definition } }: Meaning): string =>
  [extent, ...definition.inputs.map(({ name }) => name), definition.text.replace(/\[.*?[\])]/g, '')].join();

/** Whether the array can hold only bits, as far as the samples show. */
const hasBits = ({ values = { low: 0, high: 0 } }: Grouping): boolean => values.low >= 0 && values.high <= 1;

function suits(entry: CatalogueEntry, grouping: Grouping, printing: Printing): boolean {
  return (
    has(entry, 'on pairs') === (arrayFormOf(grouping.layout) === 'pairs') &&
    has(entry, 'two numbers') === (printing === 2) &&
    has(entry, 'yes or no') === (typeof printing === 'object') &&
    (!has(entry, 'on bits') || hasBits(grouping)) &&
    (Boolean(entry.isModular) || !hasModulusInInput(grouping.layout))
  );
}

/** An entry with its arguments. Each is an operand of the line or a constant. */
interface EntryWithArguments {
  readonly entry: CatalogueEntry;
  readonly operands: readonly string[];
  readonly args: readonly string[];
  readonly cost: number;
}

function usesOf(entry: CatalogueEntry, count: number, onBits: boolean): EntryWithArguments[] {
  const { operands, rarity } = entry;
  if (count === 0 && operands.length === 1) {
    return priors
      .constantsFor(entry, onBits)
      .map(([constant, cost]) => ({ entry, operands: [], args: [String(constant)], cost }));
  }
  if (count !== operands.length) return [];
  const usual = { entry, operands, args: operands, cost: rarity };
  if (operands[0] === POSITION) return [usual, { ...usual, args: [`${POSITION} + 1`], cost: rarity + 0.1 }];
  if (count !== 2 || operands[0] === 'lo') return [usual];
  return [usual, { ...usual, operands: operands.toReversed(), cost: rarity + priors.OTHER_ORDER_COST }];
}

function variantsOf(
  { entry, operands, args, cost }: EntryWithArguments,
  printing: Printing,
  hasNoNegatives: boolean,
): (EntryVariant & { entry: CatalogueEntry })[] {
  const variant = (write: EntryVariant['write'], extra = 0): EntryVariant & { entry: CatalogueEntry } => ({
    entry,
    operands,
    write,
    cost: cost + extra,
  });
  const call = (range: string): string => callOf(entry, range, args);
  if (typeof printing === 'object')
    return [variant((range) => `print "${printing[0]}" if ${call(range)} else "${printing[1]}"`)];
  const plain = variant((range) => statementOf(entry, range, args));
  if (has(entry, 'index or -1')) return [plain, variant((range) => `print max(0, ${call(range)})`, 1)];
  if (entry.name === 'subtract' && hasNoNegatives) {
    const least = (range: string): string => (range.includes(',') ? 'min' : 'a') + range;
    // A problem whose values are never negative usually promises that they stay so.
    return [
      variant((range) => `${plain.write(range)}  where ${least(range)} >= ${args[0]}`),
      variant(plain.write, 0.5),
    ];
  }
  if (entry.name !== 'get') return [plain];
  return [plain, variant((range) => `${call(range)}; erase${range}`, priors.TAKING_COST)];
}

function meaningsFrom(
  kind: LineKind,
  convention: InputConvention,
  choicesFor: (extent: Extent, operands: number) => EntryVariant[],
): Meaning[] {
  const meanings: Meaning[] = [];
  for (const [extent, indices] of Object.entries(INDEX_NAMES) as [Extent, string[]][]) {
    const spare = kind.columns.length - indices.length;
    if (spare < 0) continue;
    for (const at of spare > 0 && indices.length > 0 ? [0, spare] : [0]) {
      const fit = fitOf(kind, convention, extent, at);
      if (!fit) continue;
      for (const { entry, operands, write, cost } of choicesFor(extent, spare)) {
        const names = at === 0 ? [...indices, ...operands] : [...operands, ...indices];
        const definition = compiled(write(rangeText(extent, convention)), convention, names);
        let input = 0;
        const words = kind.codes.map((code) => (code === undefined ? { input: input++ } : { code }));
        meanings.push({
          operation: { words, definition },
          entry,
          extent,
          hasOddRange: fit === 'odd',
          cost: cost + priors.hintCost(kind.codes, entry) + (at === 0 ? 0 : priors.OPERANDS_FIRST_COST),
        });
      }
    }
  }
  return meanings.toSorted((a, b) => a.cost - b.cost);
}

/** Whether the numbers from position `at` can be the indices. */
function fitOf(
  { columns }: LineKind,
  convention: InputConvention,
  extent: Extent,
  at: number,
): 'usual' | 'odd' | undefined {
  const base = convention.oneBased ? 1 : 0;
  const open = convention.halfOpen && extent !== 'point' ? 1 : 0;
  const isInside = (position: number, least: number, most: number): boolean =>
    columns[position].low >= least && columns[position].maxAboveLength < most;
  if (extent === 'whole') return 'usual';
  if (extent !== 'range') {
    const shift = extent === 'prefix' ? open : 0;
    return isInside(at, base + shift, base + shift) ? 'usual' : undefined;
  }
  if (!isInside(at, base, base + open) || !isInside(at + 1, base, base + open)) return undefined;
  const { minAboveLeft } = columns[at + 1];
  if (minAboveLeft >= open) return 'usual';
  return convention.endsInAnyOrder || (convention.emptyRanges && minAboveLeft === 0) ? 'odd' : undefined;
}

function rangeText(extent: Extent, { oneBased, halfOpen }: InputConvention): string {
  if (extent === 'point') return '[i]';
  const names = INDEX_NAMES[extent];
  const [first, last, afterLast] = oneBased ? ['1', 'n', 'n + 1'] : ['0', 'n - 1', 'n'];
  const from = names.includes('l') ? 'l' : first;
  if (halfOpen) return `[${from}, ${names.includes('r') ? 'r' : afterLast})`;
  return `[${from}, ${names.includes('r') ? 'r' : last}]`;
}

/** There are a few thousand different texts, whatever the samples are. */
const definitions = new Map<string, OperationDefinition>();

/** The inputs of the result are in the order of `inputs`. */
function compiled(
  text: string,
  { oneBased, endsInAnyOrder }: InputConvention,
  inputs: readonly string[],
): OperationDefinition {
  const key = [text, oneBased, endsInAnyOrder, inputs].join();
  const definition = definitions.get(key) ?? compileDefinition(text, { oneBased, endsInAnyOrder, inputs });
  definitions.set(key, definition);
  return definition;
}
