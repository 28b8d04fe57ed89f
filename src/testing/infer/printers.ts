/** Finds which operations can be the ones that print, from the number of answers in the samples. */
import { hasArray } from '../problem/operations.ts';
import type { Moment } from '../problem/problem.ts';
import { isNumber } from '../words.ts';
import type { Printing } from './meanings.ts';
import { MOMENT_COSTS } from './priors.ts';
import type { Grouping } from './groupings.ts';
import type { Outputs } from './samples.ts';

/** With more kinds than this, only queries that print one number are tried. */
const MAX_KINDS_WITH_PAIRS = 4;
/** With fewer lines than this for each code, almost any answers can be explained by giving each code its own query. */
const MIN_LINES_FOR_A_CODE = 4;

export interface Printers {
  /** What each kind prints. If there are moments, one more item says what is printed at each of them. */
  readonly printings: readonly Printing[];
  readonly moments: readonly Moment[];
  readonly cost: number;
}

export function printersOf(grouping: Grouping, { answers, verdicts, hasPairs }: Outputs): Printers[] {
  const { kinds, samples } = grouping;
  const choices: Printing[] = [
    0,
    1,
    ...(kinds.length <= MAX_KINDS_WITH_PAIRS && (verdicts ?? hasPairs) ? [verdicts ?? (2 as const)] : []),
  ];
  const byQueries = kinds
    .reduce<Printing[][]>((lists) => lists.flatMap((list) => choices.map((each) => [...list, each])), [[]])
    .filter(
      (printings) => printings.includes(0) || (hasArray(grouping.layout) && !takesIndexForCode(grouping)),
    )
    .filter((printings) => !verdicts || printings.includes(verdicts))
    .map((printings): Printers => ({ printings, moments: [], cost: printings.includes(2) ? 2 : 0 }));
  const atMoments = (moments: Moment[], printing: Printing, cost: number): Printers => ({
    printings: [...kinds.map((): Printing => 0), printing],
    moments,
    cost,
  });
  const byMoments = [
    atMoments(['update'], verdicts ?? 1, MOMENT_COSTS.update),
    atMoments(['start', 'update'], verdicts ?? 1, MOMENT_COSTS.start),
    atMoments(['end'], verdicts ?? 1, MOMENT_COSTS.end),
    atMoments(['end'], 'array', MOMENT_COSTS.endWithArray),
  ].filter(({ moments }) => (kinds.length > 0 ? !takesIndexForCode(grouping) : moments.includes('end')));

  const wordsIn = ({ printings, moments }: Printers, sample: number): number => {
    const sizeOf = (printing: Printing | undefined): number => (typeof printing === 'number' ? printing : 1);
    const atMoment = samples[sample].map(({ length, rows }) =>
      printings.at(-1) === 'array'
        ? length
        : moments.reduce((sum, moment) => sum + (moment === 'update' ? rows.length : 1), 0),
    );
    return [...kinds.map(({ counts }, i) => counts[sample] * sizeOf(printings[i])), ...atMoment].reduce(
      (a, b) => a + b,
      0,
    );
  };
  return [...byQueries, ...byMoments].filter(
    (printers) =>
      printers.printings.some((printing) => printing !== 0) &&
      answers.every(({ length }, sample) => length === wordsIn(printers, sample)),
  );
}

/** If all lines have one length and all print or none does, a number at their start is more likely an index than a code. */
function takesIndexForCode({ kinds }: Grouping): boolean {
  const lines = kinds.flatMap(({ counts }) => counts).reduce((a, b) => a + b, 0);
  return (
    kinds.every(
      ({ codes }) =>
        codes.length === kinds[0].codes.length && codes.some((code) => code !== undefined && isNumber(code)),
    ) &&
    kinds.some(({ columns }) => columns.length < 2) &&
    lines < MIN_LINES_FOR_A_CODE * kinds.length
  );
}
