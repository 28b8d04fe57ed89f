/** Picks a few matches that differ from each other, and confirms each on the whole samples. */
import { max, min } from '../../core/numbers/integers.ts';
import type { Num } from '../../core/numbers/numeric.ts';
import { Random } from '../../core/random.ts';
import { Refusal } from '../../core/refusal.ts';
import type { Task } from '../../core/task.ts';
import { InputError } from '../../syntax/input-error.ts';
import { formatInput, parseInput } from '../input.ts';
import { effectText, formatProblem } from '../problem/format.ts';
import { hasArray, nearestAcceptedRange, operandNames, variableOf } from '../problem/operations.ts';
import { parseProblem } from '../problem/parse.ts';
import type { Problem, Sample } from '../problem/problem.ts';
import { solve } from '../solve.ts';
import { wordsOf } from '../words.ts';
import { assemble } from './assemble.ts';
import { INT_MAX } from './priors.ts';
import { COST_WINDOW, type Match } from './matches.ts';

const MAX_PROBLEMS = 12;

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
      const options = { oneBased: hypothesis.convention.oneBased, start: hypothesis.start, heading, modulus };
      try {
        const problem = parseProblem(formatProblem(assemble(hypothesis.reading, meanings, options)));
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
  const { reading, convention, start } = hypothesis;
  return [
    ['layout', JSON.stringify(reading.layout)],
    ['base', String(convention.oneBased)],
    ['end', String(convention.halfOpen)],
    ['start', String(start)],
    ['modulus', String(modulus)],
    ...meanings.map(({ operation }, kind): [string, string] => [
      reading.kinds[kind].codes.join(' '),
      `${operation.words.map(variableOf).join(' ')} ${effectText(operation, true).replace(')', ']')}`,
    ]),
  ];
}

function* reproduces(problem: Problem, samples: readonly Sample[]): Task<boolean> {
  for (const { input, output } of samples) {
    const { words } = yield* solve(problem, yield* parseInput(problem, input));
    const expected = wordsOf(output);
    if (words.length !== expected.length || words.some(({ word }, i) => word !== expected[i])) return false;
  }
  return true;
}

/** Returns a fixed random input and its output. Two problems that behave the same give the same text. */
function* behaviourOf(problem: Problem): Task<string> {
  const random = new Random(1, 0);
  const { operations, limits, start, modulus } = problem;
  const test = [3, 12, 12, 60, 60, 1000, 1e9, 1e9].map((largest, number) => {
    const length = 3 + (number % 3);
    const draw = (name: string): Num =>
      random.within({ low: max(limits[name].low, -largest), high: min(limits[name].high, largest) });
    return {
      modulus: modulus === 'p' ? 1_000_000_007n : modulus,
      values: Array.from({ length }, () => (hasArray(problem) ? draw('a') : start)),
      instructions: Array.from({ length: 6 * operations.length }, () => {
        const operation = random.pick(operations);
        const [first, last] = [random.below(length), random.below(length)].toSorted((a, b) => a - b);
        return {
          operation,
          ...nearestAcceptedRange(operation, { first, last }, length),
          operands: operandNames(operation).map(draw),
        };
      }),
    };
  });
  return (yield* formatInput(problem, test)) + (yield* solve(problem, test)).output;
}
