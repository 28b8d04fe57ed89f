/**
 * Finds the problems that reproduce some samples. The stages are:
 *
 * 1. `layouts.ts` splits each input into counts, an array and lines of operations, in every way that fits.
 * 2. `groupings.ts` groups those lines into kinds, by their codes.
 * 3. `hypotheses.ts` chooses which kinds print, how indices count, and the initial value.
 * 4. `matches.ts` searches for a meaning of each kind that gives the first answers of the samples.
 * 5. `choose.ts` confirms the best matches on the whole samples. If there is none, `draft.ts` explains why.
 */
import type { Task } from '../../core/task.ts';
import { describeLayout } from '../problem/describe.ts';
import type { Problem, Sample } from '../problem/problem.ts';
import { choose, MAX_PROBLEMS } from './choose.ts';
import { explain } from './draft.ts';
import { Outline } from './outline.ts';
import { splitsOf } from './layouts.ts';
import { type Grouping, groupingsOf } from './groupings.ts';
import { type SampleLine, linesOf, readOutputs } from './samples.ts';
import { type Hypothesis, hypothesesOf } from './hypotheses.ts';
import { findMatches } from './matches.ts';

export interface Inference {
  /** The simplest and most common problem comes first. */
  readonly problems: Problem[];
  /** What was understood and what was not, in sentences. */
  readonly understood: string;
  /** The text of a .rangelens file to finish. It is empty if a problem was found. */
  readonly draft: string;
  /** Undefined if no operation of the catalogue can have the lines of the samples. */
  readonly outline: Outline | undefined;
}

export function* infer(samples: readonly Sample[]): Task<Inference> {
  const inputs: SampleLine[][] = [];
  for (const { input } of samples) inputs.push(yield* linesOf(input));
  const outputs = yield* readOutputs(samples.map(({ output }) => output));
  const groupings: Grouping[] = [];
  for (const split of yield* splitsOf(inputs, outputs.heading !== undefined))
    groupings.push(...(yield* groupingsOf(split)));
  const hypotheses: Hypothesis[] = [];
  if (outputs.unexpectedWord === undefined) {
    for (const grouping of groupings) {
      hypotheses.push(...hypothesesOf(grouping, outputs));
      yield 0;
    }
  }
  const { matches, isComplete } = yield* findMatches(hypotheses);
  const problems = yield* choose(matches, samples, outputs.heading);
  const grouping = (matches.at(0)?.hypothesis ?? hypotheses.toSorted((a, b) => a.cost - b.cost).at(0))
    ?.grouping;
  const outline =
    grouping &&
    new Outline(
      hypotheses.filter((each) => each.grouping === grouping),
      samples,
      outputs.heading,
    );
  if (grouping && problems.length > 0)
    return {
      problems: withPromises(problems, grouping),
      understood: describeLayout(problems[0]),
      draft: '',
      outline,
    };
  const { understood, draft } = yield* explain(groupings, hypotheses, outputs);
  const stopped = isComplete
    ? ''
    : ' The search stopped early, so some rare kinds of problem were not tried.';
  return { problems, understood: understood + stopped, draft, outline };
}

/** If each array of the samples is a permutation, or is sorted, the problem may promise that. These are offered last. */
function withPromises(problems: Problem[], { samples, values }: Grouping): Problem[] {
  const [best] = problems;
  if (best.operations.some(({ definition }) => definition.writes) || !best.lines.flat().includes('row'))
    return problems;
  const arrays = samples.flat().map((each) => each.values.map(Number));
  const from = Number(values?.low);
  const isPermutation = (items: number[]): boolean =>
    items.length > 2 &&
    new Set(items).size === items.length &&
    items.every((item) => item < from + items.length);
  const isSorted = (items: number[]): boolean =>
    items.length > 3 && items.every((item, i) => i === 0 || items[i - 1] <= item);
  const { a: _, ...limits } = best.limits;
  const promising: Problem[] = [];
  if ((from === 0 || from === 1) && arrays.every(isPermutation))
    promising.push({ ...best, limits, permutationFrom: from });
  // A sample such as 1 2 3 4 5 is sorted only because that is easy to type.
  else if (arrays.every(isSorted)) promising.push({ ...best, sorted: true });
  return [...problems.slice(0, MAX_PROBLEMS - promising.length), ...promising];
}
