/** Says what was understood of the samples, and writes a .rangelens file for the user to finish. */
import { plural } from '../../core/format.ts';
import type { Task } from '../../core/task.ts';
import { describeLayout, describeOperations } from '../problem/describe.ts';
import { formatProblem, wordsText } from '../problem/format.ts';
import { assemble } from './assemble.ts';
import { type Meaning, unknownMeaning } from './meanings.ts';
import { CONVENTIONS } from './priors.ts';
import { type LineKind, MAX_KINDS, type Grouping } from './groupings.ts';
import { printersOf } from './printers.ts';
import type { Outputs } from './samples.ts';
import { allowsOddRanges, withoutFinalUpdates, type Hypothesis } from './hypotheses.ts';
import { type Match, findMatches } from './matches.ts';

export interface ExplainedDraft {
  readonly understood: string;
  readonly draft: string;
}

/** Fewer right answers than this say too little about an operation. */
const MIN_ANSWERS = 3;

const ADVICE = `# Replace each other[...] with what the operation does. Examples:
#   [i] = x    [l, r] += d    [l, r] = min(a, x)    get[i]    sum[l, r]    distinct[l, r)
#   print sorted(a[l, r])[k - 1]  where 1 <= k <= r - l + 1
# Press Ctrl+Space for the list of known operations.
# If you rename or remove a variable, do the same in the lines "limits" and "guessed".
# If an operation cannot be written like this, keep other[...] and give a correct program, such as a brute force.
# To do that, remove the # from the next line and change the file name.
# reference slow.cpp
`;

const BLANK = `# Correct these lines so that they describe your problem.
# Other input formats: "n; a[n]; q; q operations", "n q; q operations", "t cases: n q; a[n]; q operations".
input     n q; a[n]; q operations
use       one-based
1 i x     [i] = x
2 l r     other[l, r]
`;

export function* explain(
  groupings: readonly Grouping[],
  hypotheses: readonly Hypothesis[],
  outputs: Outputs,
): Task<ExplainedDraft> {
  const { heading, unexpectedWord } = outputs;
  const unexpected =
    unexpectedWord === undefined
      ? []
      : [
          `The output has “${unexpectedWord.slice(0, 40)}”, but each query that Range Lens knows prints whole numbers, or yes or no.`,
        ];
  const guesses = groupings.flatMap((grouping) =>
    CONVENTIONS.filter((each) => !allowsOddRanges(each)).map((convention) => {
      const meanings = grouping.kinds.map((kind, i) => unknownMeaning(kind, convention, i + 1));
      const querySets = printersOf(grouping, outputs).map(({ printings }) =>
        grouping.kinds.filter((_, i) => printings[i] !== 0),
      );
      const base = grouping.cost + convention.cost + (querySets.length === 0 ? 3 : 0);
      return {
        grouping,
        convention,
        meanings,
        querySets,
        cost: meanings.reduce((sum, { cost }) => sum + cost, base),
      };
    }),
  );
  const guess = guesses.toSorted((a, b) => a.cost - b.cost).at(0);
  if (!guess) {
    const layout = `The format of the input was not recognized. The input must have counts such as n and q, an optional array, and then one operation on each line. There can be at most ${MAX_KINDS} kinds of operation.`;
    return { understood: [layout, ...unexpected].join(' '), draft: BLANK + ADVICE };
  }
  const { grouping, querySets } = guess;
  const known =
    unexpectedWord === undefined
      ? yield* matchAllButOne(
          hypotheses.filter((each) => each.grouping === grouping && each.moments.length === 0),
        )
      : undefined;
  const convention = known?.hypothesis.convention ?? guess.convention;
  const meanings = grouping.kinds.map((kind, i): Meaning =>
    known?.hypothesis.observations.some((observation) => observation.kind === i)
      ? known.meanings[i]
      : unknownMeaning(kind, convention, i + 1),
  );
  const start = known?.hypothesis.start ?? 0;
  const problem = assemble(grouping, meanings, {
    convention,
    moments: [],
    start,
    heading,
    modulus: known?.modulus,
  });
  const isUnknown = meanings.map(({ operation }) => operation.definition.isUnknown);
  const names = problem.operations.map((operation) => `“${wordsText(operation, problem)}”`);
  const printing =
    querySets.length === 1 ? querySets[0].map((kind) => names[grouping.kinds.indexOf(kind)]) : [];
  const sentences = [
    describeLayout(grouping.layout),
    `It has ${plural(names.length, 'kind')} of operation: ${grouping.kinds.map(describeKind).join('; ')}.`,
    ...unexpected,
    ...(unexpectedWord === undefined && querySets.length === 0
      ? [
          'The number of answers in the output does not match the number of queries, whichever operations are the queries.',
        ]
      : []),
    ...(unexpectedWord === undefined && printing.length > 0
      ? [`The answers come from ${printing.join(' and ')}.`]
      : []),
    ...describeOperations(problem).flatMap((sentence, i) =>
      isUnknown[i] ? [] : `It seems that ${sentence}`,
    ),
    `Range Lens could not find out the meaning of ${names.filter((_, i) => isUnknown[i]).join(' and ')}.`,
  ];
  const check = '# The indices and the limits are guesses. Compare them with the problem statement.\n';
  return { understood: sentences.join(' '), draft: check + formatProblem(problem) + ADVICE };
}

/** Returns the match that explains the most answers if one kind is unknown. Each case ends at an unknown update. */
function* matchAllButOne(hypotheses: readonly Hypothesis[]): Task<Match | undefined> {
  const answersIn = ({ observations }: Hypothesis): number =>
    observations.filter(({ answers }) => answers.length > 0).length;
  const found: Match[] = [];
  const kinds = hypotheses.at(0)?.grouping.kinds ?? [];
  for (const unknown of kinds.keys()) {
    const reduced = hypotheses.map((hypothesis) => {
      const stopped = new Set();
      const observations = withoutFinalUpdates(
        hypothesis.observations.filter((observation) => {
          if (observation.kind === unknown && observation.answers.length === 0) stopped.add(observation.case);
          return observation.kind !== unknown && !stopped.has(observation.case);
        }),
      );
      const meanings = hypothesis.meanings.map((list, i) =>
        observations.some(({ kind }) => kind === i)
          ? list
          : [unknownMeaning(kinds[i], hypothesis.convention, i + 1)],
      );
      return { ...hypothesis, observations, meanings };
    });
    const { matches } = yield* findMatches(
      reduced.filter((hypothesis) => answersIn(hypothesis) >= MIN_ANSWERS),
      0.5 / kinds.length,
    );
    found.push(...matches.slice(0, 1));
  }
  return found.toSorted((a, b) => answersIn(b.hypothesis) - answersIn(a.hypothesis) || a.cost - b.cost).at(0);
}

function describeKind({ codes, columns }: LineKind): string {
  const code = codes.filter((each) => each !== undefined).join(' ');
  return `${code === '' ? 'no code' : `code “${code}”`} with ${plural(columns.length, 'number')}`;
}
