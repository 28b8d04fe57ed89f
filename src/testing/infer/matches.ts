/**
 * A backtracking search that runs the first operations of the samples on a plain array. It chooses a meaning for a kind
 * at the first line of that kind, and goes back at the first wrong answer. Each round allows a higher total cost, so
 * that common problems are found first. `priors.ts` explains the costs.
 */
import { Budget, OverBudget } from '../../core/budget.ts';
import { abs, add, compact, gcd } from '../../core/numbers/integers.ts';
import type { Num } from '../../core/numbers/numeric.ts';
import type { Task } from '../../core/task.ts';
import { allows, run } from '../../operations/definition.ts';
import { DefinitionError, PlainArray, reduced as reducedBy } from '../../operations/machine.ts';
import { isList, type NotationValue } from '../../operations/values.ts';
import { hasArray, hasModulusInInput } from '../problem/operations.ts';
import { allowsOddRanges, type Hypothesis, type Observation } from './hypotheses.ts';
import type { Meaning } from './meanings.ts';
import * as moduli from './moduli.ts';
import type { Evidence, ModulusChoice } from './moduli.ts';
import { growsFast, jointCost } from './priors.ts';

/** A match that costs this much more than the best one is too unlikely to offer. */
export const COST_WINDOW = 9;
const COST_STEP = 3;
const MAX_MATCHES = 3000;

/** Work is counted in the steps of a Budget. The search may do a fixed amount, and more for each value of a long array. */
const WORK = { perObservation: 100, perFault: 2000, fixed: 5e7, perValue: 200, betweenYields: 5e5 };
/** One operation may take this much, and this much more for each value. */
const OPERATION_WORK = { fixed: 1e5, perValue: 12 };

const allowsModulus = ({ entry }: Meaning): boolean => entry?.isModular ?? true;

export interface Match {
  readonly hypothesis: Hypothesis;
  readonly meanings: readonly Meaning[];
  readonly modulus?: bigint;
  readonly cost: number;
}

interface MatchProgress {
  readonly at: number;
  /** It is shared with other branches, so it must be copied before it is changed. */
  readonly array?: PlainArray;
  readonly evidence: Evidence;
  readonly cost: number;
}

/** Returns the matches, with the cheapest first. `share` is the fraction of the usual work that the search may do. */
export function* findMatches(
  hypotheses: readonly Hypothesis[],
  share = 1,
): Task<{ matches: Match[]; isComplete: boolean }> {
  const longest = hypotheses.reduce(
    (most, { observations }) => Math.max(most, observations.at(-1)?.case.length ?? 0),
    0,
  );
  const search = new Search(share * (WORK.fixed + WORK.perValue * longest));
  const isComplete = yield* search.run(hypotheses.toSorted((a, b) => a.cost - b.cost));
  if (!isComplete) yield* search.varyBest();
  return { matches: search.matches.toSorted((a, b) => a.cost - b.cost), isComplete };
}

class Search {
  readonly matches: Match[] = [];
  #budget: number;
  /** The work that one round may do once there is a match. */
  readonly #spare: number;
  #maxMatches = MAX_MATCHES;
  #work = 0;
  #nextYield = 0;
  /** This round finds the matches that cost more than `floor`, and at most `ceiling`. */
  #floor = -Infinity;
  #ceiling = 0;
  /** The lowest cost that was above the ceiling in this round. */
  #leftOut = Infinity;

  constructor(budget: number) {
    this.#budget = budget;
    this.#spare = budget / 10;
  }

  /** Returns false if it had to stop early. */
  *run(hypotheses: readonly Hypothesis[]): Task<boolean> {
    for (let next = (hypotheses.at(0)?.cost ?? 0) + COST_STEP; ;) {
      [this.#ceiling, this.#leftOut] = [next, Infinity];
      for (const hypothesis of hypotheses) {
        const state = { at: 0, evidence: moduli.NO_EVIDENCE, cost: hypothesis.cost };
        if (this.#allowsCost(hypothesis.cost)) yield* this.#walk(hypothesis, [], state);
      }
      if (this.#isOverBudget()) return false;
      if (this.matches.length > 0) this.#budget = Math.min(this.#budget, this.#work + this.#spare);
      const limit = this.matches.reduce((least, { cost }) => Math.min(least, cost), Infinity) + COST_WINDOW;
      if (this.#leftOut >= limit) return true;
      this.#floor = this.#ceiling;
      next = Math.min(limit, this.#leftOut + COST_STEP);
    }
  }

  /** After an early stop, tries each other meaning of each kind while the rest of the best match stays. */
  *varyBest(): Task<void> {
    const best = this.matches.toSorted((a, b) => a.cost - b.cost).at(0);
    if (!best) return;
    const { hypothesis, meanings } = best;
    const extras = meanings.map(({ cost }, kind) => cost - hypothesis.meanings[kind][0].cost);
    const total = extras.reduce((sum, extra) => sum + extra, hypothesis.cost);
    [this.#budget, this.#ceiling] = [this.#work + this.#spare, best.cost + COST_WINDOW];
    this.#maxMatches += MAX_MATCHES;
    for (const [kind, extra] of extras.entries()) {
      const state = { at: 0, evidence: moduli.NO_EVIDENCE, cost: total - extra };
      yield* this.#branch(hypothesis, [...meanings], kind, state);
    }
  }

  #isOverBudget(): boolean {
    return this.#work > this.#budget || this.matches.length > this.#maxMatches;
  }

  /** Whether this round may continue with a choice of this cost. It also records a cost that is too high. */
  #allowsCost(cost: number): boolean {
    if (cost > this.#ceiling) this.#leftOut = Math.min(this.#leftOut, cost);
    return cost <= this.#ceiling && !this.#isOverBudget();
  }

  /** Checks the observations from `state.at`, and branches at the first kind that has no meaning yet. */
  *#walk(hypothesis: Hypothesis, chosen: (Meaning | undefined)[], state: MatchProgress): Task<void> {
    const { observations } = hypothesis;
    let { at, array, evidence } = state;
    let isShared = true;
    for (; at < observations.length; at++) {
      const observation = observations[at];
      const meaning = chosen[observation.kind];
      if (!meaning)
        return yield* this.#branch(hypothesis, chosen, observation.kind, { ...state, at, array, evidence });
      if (!array || observations[at - 1].case !== observation.case)
        [array, isShared] = [firstArrayOf(observation, hypothesis), true];
      if (isShared && meaning.operation.definition.writes) {
        [array, isShared] = [array.copy(), false];
        this.#work += array.length / 8;
      }
      const next = this.#check(array, meaning, observation, evidence, hypothesis);
      if (!next) return;
      if (next !== evidence && !chosen.every((each) => !each || allowsModulus(each))) return;
      if (next !== evidence && !this.#allowsCost(state.cost + evidenceCost(next, hypothesis))) return;
      evidence = next;
      if (this.#work > this.#nextYield) {
        this.#nextYield = this.#work + WORK.betweenYields;
        yield Math.min(1, this.#work / this.#budget);
      }
    }
    const open = hypothesis.meanings.findIndex((_, kind) => !chosen[kind]);
    if (open >= 0) yield* this.#branch(hypothesis, chosen, open, { ...state, at, array, evidence });
    else
      this.#record(
        hypothesis,
        [...chosen] as Meaning[],
        evidence,
        state.cost + evidenceCost(evidence, hypothesis),
      );
  }

  *#branch(
    hypothesis: Hypothesis,
    chosen: (Meaning | undefined)[],
    kind: number,
    state: MatchProgress,
  ): Task<void> {
    const meanings = hypothesis.meanings[kind];
    const extra = evidenceCost(state.evidence, hypothesis);
    for (const meaning of meanings) {
      const cost = state.cost + meaning.cost - meanings[0].cost;
      if (!this.#allowsCost(cost + extra)) break;
      if (state.evidence.multiple !== 0 && !allowsModulus(meaning)) continue;
      chosen[kind] = meaning;
      this.#work += WORK.perObservation;
      yield* this.#walk(hypothesis, chosen, { ...state, cost });
    }
    chosen[kind] = undefined;
  }

  #record(hypothesis: Hypothesis, meanings: readonly Meaning[], evidence: Evidence, cost: number): void {
    if (cost <= this.#floor) return;
    if (allowsOddRanges(hypothesis.convention) && !meanings.some(({ hasOddRange }) => hasOddRange)) return;
    const joint = jointCost(
      meanings,
      hypothesis.convention,
      hasArray(hypothesis.grouping.layout) ? undefined : hypothesis.start,
    );
    for (const { modulus, cost: extra } of moduliFor(hypothesis, meanings, evidence))
      this.matches.push({ hypothesis, meanings, modulus, cost: cost + joint + extra });
  }

  /** Returns what the operation prints, or undefined if it cannot be run here. */
  #run(
    array: PlainArray,
    { operation: { definition } }: Meaning,
    { numbers }: Observation,
    modulus: Num | undefined,
  ): NotationValue[] | undefined {
    const steps = OPERATION_WORK.fixed + OPERATION_WORK.perValue * array.length;
    const machine = {
      array,
      modulus,
      budget: new Budget({ steps, bytes: 0 }),
      slots: [],
      printed: [] as NotationValue[],
    };
    try {
      if (!allows(definition, machine, numbers)) return undefined;
      run(definition, machine, numbers);
      return machine.printed.flatMap((value) => (isList(value) ? value.flat() : value));
    } catch (error) {
      if (!(error instanceof DefinitionError || error instanceof OverBudget)) throw error;
      this.#work += WORK.perFault;
      return undefined;
    } finally {
      this.#work += WORK.perObservation + Math.min(machine.budget.spent, steps);
    }
  }

  /** Runs the operation of an observation. Returns the evidence after its answers, or undefined if no modulus can explain them. */
  #check(
    array: PlainArray,
    meaning: Meaning,
    observation: Observation,
    before: Evidence,
    { answers }: Hypothesis,
  ): Evidence | undefined {
    const { modulus } = observation.case;
    const printed = this.#run(
      array,
      meaning,
      observation,
      modulus === undefined ? undefined : compact(modulus),
    );
    const mayBeReduced = modulus === undefined && answers.low >= 0 && allowsModulus(meaning);
    if (!printed && !(mayBeReduced && observation.answers.length === 1)) return undefined;
    let evidence = before;
    for (const [i, answer] of observation.answers.entries()) {
      // Yes and no are stored as 1 and 0.
      const exact =
        typeof printed?.[i] === 'string' ? Number(/^y/i.test(printed[i])) : (printed?.[i] as Num | undefined);
      if (exact === answer) continue;
      if (!mayBeReduced) return undefined;
      // An exact product may have too many digits.
      const difference =
        exact === undefined
          ? moduli
              .usualDivisors(evidence.multiple, answers)
              .find((usual) => this.#run(array, meaning, observation, usual)?.[i] === answer)
          : abs(add(exact, -answer));
      const multiple = difference === undefined ? 0 : compact(gcd(evidence.multiple, difference));
      if (multiple <= answers.high || multiple === 1) return undefined;
      const { reduced } = evidence;
      evidence = { multiple, reduced: reduced.includes(answer) ? reduced : [...reduced, answer] };
    }
    return evidence;
  }
}

const firstArrays = new WeakMap<Observation['case'], Map<Num, PlainArray>>();

/** The array at the start of an observation's case. It must not be changed. */
function firstArrayOf({ case: each }: Observation, { start }: Hypothesis): PlainArray {
  const known = firstArrays.get(each) ?? new Map<Num, PlainArray>();
  const values = (): Observation['case']['values'] =>
    each.values.length > 0 ? each.values : Array<Num>(each.length).fill(start);
  const array =
    known.get(start) ??
    new PlainArray(reducedBy(values(), each.modulus === undefined ? undefined : compact(each.modulus)));
  firstArrays.set(each, known.set(start, array));
  return array;
}

const evidenceCost = ({ multiple }: Evidence, { answers }: Hypothesis): number =>
  multiple === 0 || moduli.usualDivisors(multiple, answers).length > 0 ? 0 : moduli.UNUSUAL_MODULUS_COST;

function moduliFor(
  hypothesis: Hypothesis,
  meanings: readonly Meaning[],
  evidence: Evidence,
): ModulusChoice[] {
  const { answers, inputs, convention, isPartial, grouping } = hypothesis;
  if (evidence.multiple !== 0) return moduli.shownModuli(evidence, answers, inputs);
  const grows = growsFast(meanings);
  const isPossible = answers.low >= 0 && meanings.every(allowsModulus);
  if (hasModulusInInput(grouping.layout)) return [{ cost: grows ? 0 : 3 }];
  if (!isPossible || !(grows || isPartial)) return [{ cost: 0 }];
  const numbers = { low: inputs.low, high: answers.high > inputs.high ? answers.high : inputs.high };
  const unshown = moduli.unshownModuli(numbers, convention.oneBased);
  if (grows) return [...unshown, { cost: 1.5 }];
  // The part of the samples that the search did not run may still show a modulus.
  return [
    { cost: 0 },
    ...unshown.map(({ modulus, cost }) => ({ modulus, cost: cost + moduli.UNUSUAL_MODULUS_COST })),
  ];
}
