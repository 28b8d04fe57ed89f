/** Compare My Structure without a panel, for the API. */
import type { Judged } from '../compare/node-judge.ts';
import { checkStructure, compareStructure, type StructureComparison } from '../compare/structure.ts';
import { tableOf, type TheirNodes } from '../compare/their-nodes.ts';
import { count } from '../core/format.ts';
import { MAX_SIZE } from '../core/limits.ts';
import { compact, isInteger } from '../core/numbers/integers.ts';
import { checkNumber, checkNumberType, toModulus } from '../core/numbers/number-types.ts';
import type { Num, NumberType, Values } from '../core/numbers/numeric.ts';
import { pack } from '../core/numbers/values.ts';
import { Refusal } from '../core/refusal.ts';
import type { StructureName } from '../core/structures/structure.ts';
import { copyValues } from '../core/structures/support/preconditions.ts';
import { finish } from '../core/task.ts';
import { referenceOf } from './compute/reference.ts';
import { setupOf } from './compute/setup.ts';
import { Simulation } from './compute/simulation.ts';
import { mathFor } from './compute/their-tree.ts';
import type { State } from './state/model.ts';
import { initialState } from './state/transitions.ts';
import { layoutInWords } from './view/their-structure.ts';

/** A slot that the program has not set may be null or undefined. */
type List = Iterable<Num | null | undefined>;

export interface CompareOptions {
  policy: string;
  lazy?: List;
  numberType?: NumberType;
  modulus?: Num;
}

export interface CheckOptions extends CompareOptions {
  length: number;
  /** The number of leaves, if the tree is built for a fixed size. */
  size?: number;
  assign?: List;
  /** The value of `assign` that means no tag. A slot that is null has no tag in any case. */
  unassigned?: Num;
}

export interface Compared {
  /** Null if no layout fits most of the nodes. */
  structure: StructureName | null;
  layout: string;
  /** An index into the user's list. The rows of a table are counted one after the other. */
  firstWrong: number | null;
  /** Whether every node was checked and is right. It is false if some nodes could not be checked. */
  matches: boolean;
}

const isList = (value: unknown): value is Iterable<unknown> =>
  typeof value === 'object' && value !== null && Symbol.iterator in value;

function numbersIn(list: unknown, name: string): Num[] {
  if (!isList(list)) throw new Refusal(`${name} must be a list of numbers.`);
  return Array.from(list, (value, i) => {
    if (value === null || value === undefined) return NaN;
    if (typeof value === 'bigint' || typeof value === 'number')
      return isInteger(value) ? compact(value) : value;
    throw new Refusal(`${name}[${i}] must be a number, but it is of the type ${typeof value}.`);
  });
}

/** The rows of a table may have different lengths, and are counted one after the other. */
function indexInList({ slot }: Judged, rows: readonly Num[][] | undefined): number {
  const [row, column] = slot.address;
  return rows ? rows.slice(0, row).flat().length + column : slot.index;
}

export function compareLists(
  values: Iterable<Num>,
  theirs: List | Iterable<List>,
  { policy, lazy, numberType, modulus }: CompareOptions,
): Compared {
  const copy = Array.from(copyValues(values));
  copy.forEach(checkNumber);
  const entries: unknown[] = isList(theirs) ? [...theirs] : numbersIn(theirs, 'theirs');
  const rows = entries.some(isList) ? entries.map((row, i) => numbersIn(row, `theirs[${i}]`)) : undefined;
  const nodes: TheirNodes = {
    name: 'theirs',
    ...(rows ? tableOf(rows) : { values: pack(numbersIn(entries, 'theirs')) }),
    lazy: lazy && pack(numbersIn(lazy, 'lazy')),
  };
  const state = stateOf(pack(copy), { policy, numberType, modulus });
  const reference = referenceOf(state, finish(Simulation.of(setupOf(state), [])));
  return resultOf(finish(compareStructure(reference, nodes)), rows);
}

export function checkList(theirs: List, options: CheckOptions): Compared {
  const { length, size, lazy, assign, unassigned } = options;
  for (const [name, value] of Object.entries({ length, size: size ?? length }))
    if (!Number.isInteger(value) || value < Math.max(length, 1) || value > MAX_SIZE)
      throw new Refusal(
        `${name} must be a whole number from ${name === 'size' ? 'length' : 1} to ${count(MAX_SIZE)}, not ${value}.`,
      );
  const nodes: TheirNodes = {
    name: 'theirs',
    values: pack(numbersIn(theirs, 'theirs')),
    lazy: lazy && pack(numbersIn(lazy, 'lazy')),
    assign: assign && pack(numbersIn(assign, 'assign')),
    unassigned: numbersIn([unassigned], 'unassigned')[0],
    areTagsNamed: (lazy ?? assign) !== undefined,
  };
  if (nodes.assign && unassigned === undefined && !nodes.assign.some((tag: Num) => Number.isNaN(tag)))
    throw new Refusal(
      'Give unassigned, the value of assign that means no tag, or write null in those slots.',
    );
  const state = stateOf(pack(Array<Num>(size ?? length).fill(0)), options);
  return resultOf(finish(checkStructure(mathFor(state, nodes), nodes)), undefined);
}

function stateOf(values: Values, { policy, numberType, modulus }: CompareOptions): State {
  if (numberType !== undefined) checkNumberType(numberType);
  const numbers = { numberType, modulus: modulus === undefined ? undefined : toModulus(modulus) };
  return initialState({ values, notes: [] }, { policy, ...numbers, oneBased: false, halfOpen: false });
}

function resultOf(comparison: StructureComparison | undefined, rows: readonly Num[][] | undefined): Compared {
  if (!comparison)
    return { structure: null, layout: 'no layout fits most of the nodes', firstWrong: null, matches: false };
  const { firstWrong, looksLazy, wrong, unchecked, layout } = comparison;
  return {
    structure: layout.structure,
    layout:
      layoutInWords(comparison) + (looksLazy ? ', which seems to have lazy tags that were not given' : ''),
    firstWrong: firstWrong ? indexInList(firstWrong, rows) : null,
    matches: wrong.length === 0 && unchecked === 0,
  };
}
