/** Turns the text of a definition into an `OperationDefinition`. docs/problem-file.md describes the notation. */
import { add } from '../core/numbers/integers.ts';
import type { Num } from '../core/numbers/numeric.ts';
import { InputError } from '../syntax/input-error.ts';
import { type Access, Compilation, type Condition, type Conventions } from './compilation.ts';
import type { OperationDefinition, End, OperationPlace } from './definition.ts';
import { compileConditions } from './entries.ts';
import { compileExpression } from './expressions.ts';
import type { CompiledCode, OperationMachine } from './machine.ts';
import { type Parsed, parseDefinition } from './parse.ts';
import { compileStatements } from './statements.ts';

export interface CompileOptions extends Conventions {
  /** Where the text starts in its file. */
  readonly offset?: number;
  /** Names that are inputs even if the text does not use them. */
  readonly inputs?: readonly string[];
}

/** Throws an InputError at the first mistake. */
export function compileDefinition(text: string, options: CompileOptions): OperationDefinition {
  const { offset = 0 } = options;
  const { statements, condition } = parseAt(text, offset);
  const c = new Compilation(
    { expression: compileExpression, statements: compileStatements },
    options,
    offset,
  );
  for (const name of options.inputs ?? []) c.input(name, { start: 0, end: text.length });
  // The condition is checked before the statements run, so it cannot use their variables.
  const own = condition ? compileConditions(c, condition) : [];
  const body = c.statements(statements);
  const { places, claimed } = placesOf(c, own);
  const inArray = c.accesses.flatMap((access) => (claimed.has(access) ? [] : conditionsOf(c, access)));
  const inPlaces = new Set(places.flatMap(({ from, to }) => [from?.input, to?.input]));
  const operands = [...c.inputs.keys()].filter((input) => !inPlaces.has(input));
  return {
    ...c.facts,
    swapsEnds: options.endsInAnyOrder ?? false,
    text,
    inputs: c.inputs,
    places,
    operands,
    conditions: [...conditionsOfLooseEnds(c, own, operands), ...inArray, ...own, ...c.conditions],
    body,
  };
}

function parseAt(text: string, offset: number): Parsed {
  try {
    return parseDefinition(text);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.message, { start: error.offset + offset, end: error.end + offset });
  }
}

/** The inputs that are written alone as an index or an end. Ranges such as `[l, r]` choose first. */
function placesOf(
  c: Compilation,
  own: readonly Condition[],
): { places: OperationPlace[]; claimed: Set<Access> } {
  const isRange = ({ from, to }: Access): boolean =>
    from.written?.offset === 0 && to.written?.offset === 0 && from.written.slot !== to.written.slot;
  const places: OperationPlace[] = [];
  const claimed = new Set<Access>();
  const taken = new Set<number>();
  for (const access of [...c.accesses.filter(isRange), ...c.accesses.filter((each) => !isRange(each))]) {
    const take = ({ written }: Access['from'], shift: number): End | undefined => {
      if (written?.offset !== 0 || taken.has(written.slot)) return undefined;
      // With `sum[1, k] where 0 <= k`, the condition and not the array says where k starts.
      if (!isRange(access) && own.some(({ lowerBoundOf }) => lowerBoundOf === written.slot)) return undefined;
      taken.add(written.slot);
      return { input: c.inputs.findIndex(({ slot }) => slot === written.slot), offset: -c.base - shift };
    };
    const { isHalfOpen, reachesEnd } = access;
    const isIndex = access.from === access.to;
    const from = take(access.from, 0);
    const to = isIndex ? from : take(access.to, isHalfOpen ? 1 : 0);
    if (from || to) places.push({ from, to, isIndex, isHalfOpen, reachesEnd });
    if ((from || access.from.reads.size === 0) && (to || access.to.reads.size === 0)) claimed.add(access);
  }
  return { places, claimed };
}

const atLeastZero = (reads: ReadonlySet<number>, difference: CompiledCode<Num>): Condition => ({
  reads,
  code: (machine) => Number(difference(machine) >= 0),
  comparison: { operator: '>=', difference },
});

/** A range such as `[l, l + k - 1]` that is always used must be inside the array. That is a condition on k. */
function conditionsOf(c: Compilation, { from, to, isHalfOpen, reachesEnd, isCertain }: Access): Condition[] {
  const { base } = c;
  const room = base - 1 + (isHalfOpen ? 1 : 0) + (reachesEnd ? 1 : 0);
  return [
    atLeastZero(from.reads, (machine) => add(from.code(machine), -base)),
    atLeastZero(to.reads, (machine) => add(machine.array.length + room, -to.code(machine))),
  ].filter((each) => isCertain && each.reads.size > 0 && c.isKnownBefore(each));
}

/**
 * An end such as `r - 1` does not show which numbers r can be, so the user must say that. Such an input is at most n, and
 * is at least the first index unless the condition says otherwise.
 */
function conditionsOfLooseEnds(
  c: Compilation,
  own: readonly Condition[],
  operands: readonly number[],
): Condition[] {
  const ends = new Set(c.accesses.flatMap(({ from, to }) => [from.written?.slot, to.written?.slot]));
  return operands
    .map((position) => c.inputs[position])
    .filter(({ slot }) => ends.has(slot))
    .flatMap(({ name, slot, ...place }) => {
      if (!own.some(({ reads }) => reads.has(slot)))
        throw new InputError(
          `Say which numbers ${name} can be, with a condition such as “where 1 <= l <= r”.`,
          place,
        );
      const reads = new Set([slot]);
      const valueIn = (machine: OperationMachine): Num => machine.slots[slot] as Num;
      const atMostLength = atLeastZero(reads, (machine) => add(machine.array.length, -valueIn(machine)));
      const hasLowerBound = own.some(({ lowerBoundOf }) => lowerBoundOf === slot);
      return [
        atMostLength,
        ...(hasLowerBound ? [] : [atLeastZero(reads, (machine) => add(valueIn(machine), -c.base))]),
      ];
    });
}
