/** Picks a few matches that differ from each other, and confirms each on the whole samples. */
import { Random } from '../../core/random.ts';
import { Refusal } from '../../core/refusal.ts';
import type { Task } from '../../core/task.ts';
import { InputError } from '../../syntax/input-error.ts';
import { formatInput, parseInput } from '../input.ts';
import { formatProblem } from '../problem/format.ts';
import { parseProblem } from '../problem/parse.ts';
import type { Problem, Sample } from '../problem/problem.ts';
import { generate } from '../search/generate.ts';
import { LARGEST_SUMS } from '../search/magnitudes.ts';
import { solve } from '../solve.ts';
import { wordsOf } from '../words.ts';
import { assemble } from './assemble.ts';
import { keyOf } from './meanings.ts';
import { INT_MAX } from './priors.ts';
import { COST_WINDOW, type Match } from './matches.ts';

export const MAX_PROBLEMS = 12;

/** How many matches may be tried, and how many characters of samples may be solved for them all. */
const MAX_TRIED = 100;
const MAX_CHARACTERS = 1e7;
/** Until one is confirmed, this many are tried whatever their size. */
const MIN_TRIED = 4;

/** Returns the confirmed problems in the order of `matches`, which has the cheapest first. */
export function* choose(
  matches: readonly Match[],
  samples: readonly Sample[],
  heading?: string,
): Task<Problem[]> {
  const size = samples.reduce((sum, { input }) => sum + input.length, 1);
  let triesLeft = Math.min(MAX_TRIED, Math.floor(MAX_CHARACTERS / size));
  const chosen = new Map<Match, Problem>();
  const tried = new Set<Match>();
  const behaviours = new Set<string>();
  const covered = new Map<string, Set<string>>();
  const isNew = ([aspect, value]: [string, string]): boolean => !covered.get(aspect)?.has(value);
  // The first round takes one alternative for each aspect, the second all other alternatives, and the third the rest.
  const rounds = [
    (entry: [string, string]) => isNew(entry) && (covered.get(entry[0])?.size ?? 0) < 2,
    isNew,
    () => true,
  ];
  let best: Match | undefined;
  for (const isWanted of rounds) {
    for (const match of matches) {
      if (chosen.size === MAX_PROBLEMS || (triesLeft <= 0 && (best || tried.size >= MIN_TRIED))) break;
      if (tried.has(match) || (best && !isWorthOffering(match, best))) continue;
      const aspects = aspectsOf(match);
      if (!aspects.some(isWanted)) continue;
      tried.add(match);
      const { hypothesis, meanings, modulus } = match;
      const options = { ...hypothesis, heading, modulus };
      try {
        const problem = parseProblem(formatProblem(assemble(hypothesis.grouping, meanings, options)));
        const behaviour = yield* behaviourOf(problem);
        if (!behaviours.has(behaviour)) {
          triesLeft--;
          if (!(yield* reproduces(problem, samples))) continue;
          behaviours.add(behaviour);
          chosen.set(match, problem);
          best ??= match;
        }
      } catch (error) {
        if (!(error instanceof InputError || error instanceof Refusal)) throw error;
        triesLeft--;
        continue;
      }
      for (const [aspect, value] of aspects)
        covered.set(aspect, (covered.get(aspect) ?? new Set()).add(value));
    }
  }
  return matches.flatMap((match) => chosen.get(match) ?? []);
}

/** An unusual start, or a modulus where nothing multiplies, is offered only if the samples need it. */
function isWorthOffering(match: Match, best: Match): boolean {
  const { start } = match.hypothesis;
  const addsModulus = match.modulus !== undefined && best.modulus === undefined && best.hypothesis.isPartial;
  return (
    match.cost <= best.cost + (addsModulus ? COST_WINDOW / 2 : COST_WINDOW) &&
    [0, 1, INT_MAX, best.hypothesis.start].includes(start)
  );
}

/** Returns the choices in which two matches can differ, as pairs of a name and a value. */
function aspectsOf({ hypothesis, meanings, modulus }: Match): [string, string][] {
  const { grouping, convention, start } = hypothesis;
  return [
    ['layout', JSON.stringify(grouping.layout)],
    ['base', String(convention.oneBased)],
    ['end', String(convention.halfOpen)],
    ['start', String(start)],
    ['modulus', String(modulus)],
    ...meanings.map((meaning, kind): [string, string] => [String(kind), keyOf(meaning)]),
  ];
}

function* reproduces(problem: Problem, samples: readonly Sample[]): Task<boolean> {
  for (const { input, output } of samples) {
    const { words } = yield* solve(problem, yield* parseInput(problem, input));
    const expected = wordsOf(output);
    if (words.length !== expected.length || words.some((word, i) => word !== expected[i])) return false;
  }
  return true;
}

/** Returns some fixed random inputs and their outputs. Two problems that behave the same give the same text. */
function* behaviourOf(problem: Problem): Task<string> {
  let text = '';
  // Some problems differ only if all values are negative.
  for (const [i, style] of (['small', 'small', 'any-size', 'random', 'lowest'] as const).entries()) {
    const plan = { length: 3 + i, operations: 10 * problem.operations.length, style };
    const { test, solution } = yield* generate(
      { problem, largestSum: LARGEST_SUMS[64] },
      plan,
      new Random(1, i),
    );
    text += (yield* formatInput(problem, test)) + solution.words.join();
  }
  return text;
}
