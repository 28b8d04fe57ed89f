/** What a call can mean: an entry of the catalogue, a place in the array, and an order of the arguments. */
import { type CatalogueEntry, has, QUERIES, UPDATES } from '../../../operations/catalogue.ts';
import { entryInWords, statementOf } from '../../../operations/wording.ts';
import type { LibraryCall } from '../read/calls.ts';
import { wordsOfName } from '../read/library.ts';
import type { CallConvention } from './convention.ts';

type PlaceName = 'range' | 'index' | 'prefix' | 'before' | 'suffix' | 'whole';

export interface CallMeaning {
  readonly entry: CatalogueEntry;
  readonly place: PlaceName;
  /** The names of the call's inputs, in its order. The place has `l` and `r`, or `i`. The others are operands. */
  readonly variables: readonly string[];
  /** What is added to the last operand: 1 if the position k counts from 0, and -1 if the bound hi is excluded. */
  readonly shift?: 1 | -1;
  readonly rarity: number;
}

const PLACES: Readonly<Record<PlaceName, { variables: string[]; rarity: number }>> = {
  range: { variables: ['l', 'r'], rarity: 0 },
  index: { variables: ['i'], rarity: 0 },
  prefix: { variables: ['i'], rarity: 0.1 },
  before: { variables: ['i'], rarity: 0.2 },
  suffix: { variables: ['i'], rarity: 2 },
  whole: { variables: [], rarity: 1 },
};

function placesOf(entry: CatalogueEntry, isUpdate: boolean): PlaceName[] {
  if (has(entry, 'on pairs') || has(entry, 'two numbers') || has(entry, 'yes or no')) return [];
  if (has(entry, 'one index')) return ['index'];
  return isUpdate ? ['range', 'index', 'suffix'] : ['range', 'prefix', 'before', 'suffix', 'whole'];
}

export function meaningsOf({ isUpdate, inputs }: Pick<LibraryCall, 'isUpdate' | 'inputs'>): CallMeaning[] {
  return (isUpdate ? UPDATES : QUERIES).flatMap((entry) =>
    placesOf(entry, isUpdate).flatMap((place): CallMeaning[] => {
      const { operands } = entry;
      const { variables, rarity } = PLACES[place];
      if (variables.length + operands.length !== inputs) return [];
      const usual = { entry, place, variables: [...variables, ...operands], rarity: entry.rarity + rarity };
      return [
        usual,
        ...(operands.includes('k') ? [{ ...usual, shift: 1 } as const] : []),
        ...(operands.includes('hi') ? [{ ...usual, shift: -1 } as const] : []),
        ...(operands.length === 1 && inputs > 1
          ? [{ ...usual, variables: [...operands, ...variables], rarity: usual.rarity + 2 }]
          : []),
      ];
    }),
  );
}

/** The place with its brackets, and a condition that keeps it from being empty. */
function placeText(place: PlaceName, { base, isHalfOpen }: CallConvention): [string, string?] {
  const last = base === 0 ? 'n - 1' : 'n';
  const texts: Record<PlaceName, [string, string?]> = {
    range: isHalfOpen ? ['[l, r)', 'l < r'] : ['[l, r]'],
    index: ['[i]'],
    prefix: [`[${base}, i]`, `i >= ${base}`],
    before: [`[${base}, i)`, `i > ${base}`],
    suffix: [`[i, ${last}]`, `i <= ${last}`],
    whole: [`[${base}, ${last}]`],
  };
  return texts[place];
}

const operandsOf = ({ entry: { operands }, shift }: CallMeaning): readonly string[] =>
  shift ? operands.with(operands.length - 1, `${operands.at(-1)} ${shift > 0 ? '+' : '-'} 1`) : operands;

/** The definition, in the notation of a problem file. */
export const statementFor = (meaning: CallMeaning, convention: CallConvention): string =>
  statementOf(meaning.entry, placeText(meaning.place, convention)[0], operandsOf(meaning));

/** What a test must meet, so that every correct library gives the same answer. */
export function conditionsFor({ entry, place }: CallMeaning, convention: CallConvention): string[] {
  const [range, isNotEmpty] = placeText(place, convention);
  const canBeEmpty = range.endsWith(')') && (UPDATES.includes(entry) || ['sum', 'xor'].includes(entry.name));
  const extreme = /^index-of-(\w+)$/.exec(entry.name)?.[1];
  return [
    ...(convention.isHalfOpen && isNotEmpty && !canBeEmpty ? [isNotEmpty] : []),
    // Any position of the minimum is a right answer.
    ...(extreme ? [`count${range}(${extreme}${range}) == 1`] : []),
  ];
}

/** A sentence with the names of the call's own parameters. */
export function describeMeaning(
  meaning: CallMeaning,
  { routine, roles }: LibraryCall,
  convention: CallConvention,
): string {
  const names = roles.flatMap((role, i) => {
    const { name } = routine.parameters[i];
    return role === 'range' ? [`${name}.start`, `${name}.end`] : role === 'input' ? [name] : [];
  });
  const renamed = (text: string): string =>
    text.replace(/[a-z]+/g, (word) => names[meaning.variables.indexOf(word)] ?? word);
  const range = renamed(placeText(meaning.place, convention)[0]);
  return `It ${entryInWords(meaning.entry, range, operandsOf(meaning).map(renamed)).replace(/^prints/, 'returns')}`;
}

/** For a word in a routine's name, the entries that the routine can then be. */
const STATED: readonly [RegExp, RegExp][] = [
  [/\b(?:set|setitem|assign|replace)\b/, /^assign$/],
  // A Fenwick tree keeps the names “add” and “sum” for any operation.
  [/\b(?:add|inc|increase|increment)\b/, /^add|-with$|^chm/],
  [/sum\b|\brsq\b/, /sum|^xor$|subarray|^get$/],
  [/\bmul/, /^multiply$/],
  [/\bchmin/, /^chmin$/],
  [/\bchmax/, /^chmax$/],
  // In the name of an update, these words often name the tree.
  [/(?<!\bch)min/, /min|^assign$|^add$/],
  [/(?<!\bch)max/, /max|^assign$|^add$/],
  [/gcd/, /gcd/],
  [/lcm/, /lcm/],
  [/xor/, /xor/],
  [/kth/, /kth/],
  [/\b(?:less|smaller)(?: than)?$/, /less/],
  [/\bgreater(?: than)?$/, /greater/],
];

/** Whether the name of the call states this meaning. Then the name counts, and not what the code does. */
export function isStated({ entry }: CallMeaning, { routine, field }: LibraryCall): boolean {
  const words = wordsOfName(/\w$/.test(field) && /[a-z]/.test(field) ? field : routine.name);
  return STATED.some(([word, entries]) => word.test(words) && entries.test(entry.name));
}
