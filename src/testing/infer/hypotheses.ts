/** A hypothesis is a starting point of the search. It fixes all but the meanings of the operations and the modulus. */
import { add, quotient } from '../../core/numbers/integers.ts';
import type { Bounds, Num } from '../../core/numbers/numeric.ts';
import { hasArray } from '../problem/operations.ts';
import type { Moment } from '../problem/problem.ts';
import { type Meaning, meaningsOf, type Printing } from './meanings.ts';
import { type InputConvention, CONVENTIONS, startsFor } from './priors.ts';
import { type Printers, printersOf } from './printers.ts';
import { boundsOf, type LineKind, type ReadCase, type Grouping } from './groupings.ts';
import type { Outputs } from './samples.ts';

/** The search runs the first operations of each sample only, and fewer of them on a long array. */
const MAX_OBSERVATIONS = 200;
const MIN_OBSERVATIONS = 24;
const MAX_VALUES_TOUCHED = 1e6;

/** One operation of a sample, with the numbers that it prints. */
export interface Observation {
  /** An index into the hypothesis's meanings. */
  readonly kind: number;
  readonly numbers: readonly Num[];
  readonly answers: readonly Num[];
  readonly case: ReadCase;
}

export interface Hypothesis {
  readonly grouping: Grouping;
  readonly convention: InputConvention;
  readonly start: Num;
  /** The moments at which the problem prints without a query. They all print the same thing. */
  readonly moments: readonly Moment[];
  /** The possible meanings of each kind, with the cheapest first. If there are moments, theirs come last. */
  readonly meanings: readonly (readonly Meaning[])[];
  readonly observations: readonly Observation[];
  /** Whether the observations leave out some answers. */
  readonly isPartial: boolean;
  readonly answers: Bounds;
  /** The bounds of the array's values and the numbers of the operations. */
  readonly inputs: Bounds;
  /** The cost includes the cheapest meaning of each kind. */
  readonly cost: number;
}

/** What is printed at a moment is like a line that has no words. */
const NO_WORDS: LineKind = { codes: [], columns: [], counts: [] };

export function hypothesesOf(grouping: Grouping, outputs: Outputs): Hypothesis[] {
  const { kinds, layout, values } = grouping;
  const ends = [...(values ? [values] : []), ...kinds.flatMap(({ columns }) => columns)];
  const none = { low: 0, high: 0 };
  const bounds = {
    answers: boundsOf(outputs.answers) ?? none,
    inputs: boundsOf(ends.map(({ low, high }) => [low, high])) ?? none,
  };
  const known = new Map<string, Meaning[]>();
  const meaningsFor = (printing: Printing, i: number, convention: InputConvention): Meaning[] => {
    const key = [printing, i, CONVENTIONS.indexOf(convention)].join();
    const meanings = known.get(key) ?? meaningsOf(kinds[i] ?? NO_WORDS, grouping, convention, printing);
    known.set(key, meanings);
    return meanings;
  };
  return printersOf(grouping, outputs).flatMap((printers) => {
    const observations = observationsOf(grouping, printers, outputs.answers);
    const isPartial =
      observations.flatMap(({ answers }) => answers).length <
      outputs.answers.reduce((sum, { length }) => sum + length, 0);
    const starts = hasArray(layout)
      ? new Map([[0, 0]])
      : startsFor(shownStarts(observations, bounds.answers));
    return CONVENTIONS.flatMap((convention) => {
      const meanings = printers.printings.map((printing, i) => meaningsFor(printing, i, convention));
      if (meanings.some(({ length }) => length === 0)) return [];
      if (allowsOddRanges(convention) && !meanings.flat().some(({ hasOddRange }) => hasOddRange)) return [];
      const cost = meanings.reduce(
        (sum, [cheapest]) => sum + cheapest.cost,
        grouping.cost + printers.cost + convention.cost,
      );
      const shared = {
        grouping,
        convention,
        moments: printers.moments,
        meanings,
        observations,
        isPartial,
        ...bounds,
      };
      return Array.from(starts, ([start, startCost]) => ({ ...shared, start, cost: cost + startCost }));
    });
  });
}

export const allowsOddRanges = ({ emptyRanges, endsInAnyOrder }: InputConvention): boolean =>
  Boolean(emptyRanges ?? endsInAnyOrder);

/** The samples with the shortest arrays come first, because they reject a wrong guess with the least work. */
function observationsOf(
  { samples, kinds }: Grouping,
  { printings, moments }: Printers,
  answers: readonly (readonly Num[])[],
): Observation[] {
  const lists = samples.map((cases, sample) => {
    const observations: Observation[] = [];
    let [answered, touched] = [0, 0];
    for (const each of cases) {
      const push = (kind: number, numbers: readonly Num[]): void => {
        const count = countPrinted(printings[kind], each.length);
        observations.push({
          kind,
          numbers,
          answers: answers[sample].slice(answered, answered + count),
          case: each,
        });
        answered += count;
      };
      if (moments.includes('start')) push(kinds.length, []);
      for (const { kind, numbers } of each.rows) {
        touched += each.length;
        if (observations.length >= (touched > MAX_VALUES_TOUCHED ? MIN_OBSERVATIONS : MAX_OBSERVATIONS))
          return observations;
        push(kinds.indexOf(kind), numbers);
        if (moments.includes('update')) push(kinds.length, []);
      }
      if (moments.includes('end')) push(kinds.length, []);
    }
    return observations;
  });
  return withoutFinalUpdates(
    lists.toSorted((a, b) => (a.at(0)?.case.length ?? 0) - (b.at(0)?.case.length ?? 0)).flat(),
  );
}

/** How many words an operation prints if the array has `length` values. */
function countPrinted(printing: Printing, length: number): number {
  if (printing === 'array') return length;
  return typeof printing === 'number' ? printing : 1;
}

/** Leaves out the updates that no query of their case follows. */
export function withoutFinalUpdates(observations: readonly Observation[]): Observation[] {
  const lastQuery = new Map(
    observations.flatMap((observation, i) =>
      observation.answers.length === 0 ? [] : [[observation.case, i] as const],
    ),
  );
  return observations.filter((observation, i) => i <= (lastQuery.get(observation.case) ?? -1));
}

/**
 * Returns the initial values that the samples suggest: the lowest and highest answer, the first answer, and the first
 * answer minus an earlier operand. The last two are also divided by the length of the first query's range.
 */
function shownStarts(observations: readonly Observation[], { low, high }: Bounds): Num[] {
  const at = observations.findIndex(({ answers }) => answers.length > 0);
  if (at < 0) return [low, high];
  const {
    answers: [answer],
    numbers,
  } = observations[at];
  const span = Math.abs(Number(numbers.at(-1) ?? 1) - Number(numbers.at(0) ?? 1));
  const operands = observations
    .slice(0, Math.min(at, 2))
    .flatMap((observation) => observation.numbers.slice(-1));
  const totals = [answer, ...operands.map((operand) => add(answer, -operand))];
  const sizes = [1, span, span + 1].filter((size) => size > 0);
  return [low, high, ...totals.flatMap((total) => sizes.map((size) => quotient(total, size)))];
}
