/**
 * A backtracking search that runs the first operations of the samples on a plain array. It chooses a meaning for a kind
 * at the first line of that kind, and goes back at the first wrong answer. Each round allows a higher total cost, so
 * that common problems are found first. `priors.ts` explains the costs.
 */
import { TOO_LARGE } from '../../core/limits.ts';
import { abs, add, compact, gcd, hasTooManyDigits } from '../../core/numbers/integers.ts';
import type { Num, Result } from '../../core/numbers/numeric.ts';
import { Calculator } from '../../core/policies/calculator.ts';
import { policyNamed } from '../../core/policies/registry.ts';
import type { Range } from '../../core/range.ts';
import type { Task } from '../../core/task.ts';
import { changeOf, hasArray, hasModulusInInput, policyOf } from '../problem/operations.ts';
import type { Meaning } from './meanings.ts';
import * as moduli from './moduli.ts';
import type { Evidence, ModulusChoice } from './moduli.ts';
import { growsFast, jointCost } from './priors.ts';
import { allowsModulus, type Hypothesis, type Step } from './hypotheses.ts';

/** A match that costs this much more than the best one is too unlikely to offer. */
export const COST_WINDOW = 9;
const COST_STEP = 3;
const MAX_MATCHES = 3000;

/** Work is counted in values touched. The search may do a fixed amount, and more for each value of a long array. */
const WORK = { perStep: 12, fixed: 2e7, perValue: 200, betweenYields: 5e4 };

export interface Match {
  readonly hypothesis: Hypothesis;
  readonly meanings: readonly Meaning[];
  readonly modulus?: bigint;
  readonly cost: number;
}

interface State {
  readonly at: number;
  readonly values: Num[];
  readonly evidence: Evidence;
  readonly cost: number;
}

/** Returns the matches, with the cheapest first. `share` is the fraction of the usual work that the search may do. */
export function* findMatches(
  hypotheses: readonly Hypothesis[],
  share = 1,
): Task<{ matches: Match[]; isComplete: boolean }> {
  const longest = hypotheses.reduce((most, { steps }) => Math.max(most, steps.at(-1)?.case.length ?? 0), 0);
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
  readonly #calculators = new Map<bigint | undefined, Map<string, Calculator>>();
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
        const state = { at: 0, values: [], evidence: moduli.NO_EVIDENCE, cost: hypothesis.cost };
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
      const state = { at: 0, values: [], evidence: moduli.NO_EVIDENCE, cost: total - extra };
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

  /** Runs the steps from `state.at`, and branches at the first kind that has no meaning yet. */
  *#walk(hypothesis: Hypothesis, chosen: (Meaning | undefined)[], state: State): Task<void> {
    const { steps } = hypothesis;
    let { at, values, evidence } = state;
    // Other branches use the same array, so it is copied before the first update.
    let isShared = true;
    for (; at < steps.length; at++) {
      const step = steps[at];
      const meaning = chosen[step.kind];
      if (!meaning)
        return yield* this.#branch(hypothesis, chosen, step.kind, { ...state, at, values, evidence });
      const isNew = at === 0 || steps[at - 1].case !== step.case;
      if (isNew) {
        const given = step.case.values as Num[];
        values = given.length > 0 ? given : Array<Num>(step.case.length).fill(hypothesis.start);
        isShared = given.length > 0;
      }
      const range = rangeOf(meaning, step, hypothesis);
      this.#work += WORK.perStep + range.last - range.first + (isNew ? values.length / 8 : 0);
      if (step.answer === undefined) {
        if (isShared)
          [values, isShared, this.#work] = [values.slice(), false, this.#work + values.length / 8];
        this.#update(values, range, meaning, step);
      } else {
        const next = this.#check(values, range, meaning, step, evidence, hypothesis);
        if (!next) return;
        if (next !== evidence && !chosen.every((each) => !each || allowsModulus(each.operation))) return;
        if (next !== evidence && !this.#allowsCost(state.cost + evidenceCost(next, hypothesis))) return;
        evidence = next;
      }
      if (this.#work > this.#nextYield) {
        this.#nextYield = this.#work + WORK.betweenYields;
        yield Math.min(1, this.#work / this.#budget);
      }
    }
    const open = hypothesis.meanings.findIndex((_, kind) => !chosen[kind]);
    if (open >= 0) yield* this.#branch(hypothesis, chosen, open, { ...state, at, values, evidence });
    else
      this.#record(
        hypothesis,
        [...chosen] as Meaning[],
        evidence,
        state.cost + evidenceCost(evidence, hypothesis),
      );
  }

  *#branch(hypothesis: Hypothesis, chosen: (Meaning | undefined)[], kind: number, state: State): Task<void> {
    const meanings = hypothesis.meanings[kind];
    const extra = evidenceCost(state.evidence, hypothesis);
    for (const meaning of meanings) {
      const cost = state.cost + meaning.cost - meanings[0].cost;
      if (!this.#allowsCost(cost + extra)) break;
      if (state.evidence.multiple !== 0 && !allowsModulus(meaning.operation)) continue;
      chosen[kind] = meaning;
      this.#work += WORK.perStep;
      yield* this.#walk(hypothesis, chosen, { ...state, cost });
    }
    chosen[kind] = undefined;
  }

  #record(hypothesis: Hypothesis, meanings: readonly Meaning[], evidence: Evidence, cost: number): void {
    if (cost <= this.#floor) return;
    const joint = jointCost(
      meanings.map(({ operation }) => operation),
      hypothesis.convention,
      hasArray(hypothesis.reading.layout) ? undefined : hypothesis.start,
    );
    for (const { modulus, cost: extra } of moduliFor(hypothesis, meanings, evidence))
      this.matches.push({ hypothesis, meanings, modulus, cost: cost + joint + extra });
  }

  #calculator(policy: string, modulus: bigint | undefined): Calculator {
    const known = this.#calculators.get(modulus) ?? new Map<string, Calculator>();
    const calculator = known.get(policy) ?? new Calculator(policyNamed(policy), { type: 'exact', modulus });
    this.#calculators.set(modulus, known.set(policy, calculator));
    return calculator;
  }

  #update(values: Num[], { first, last }: Range, { operation, operandsAt }: Meaning, step: Step): void {
    const operands = step.numbers.slice(operandsAt);
    const change = changeOf({ operation, operands, first, last }, () => values[first]);
    const { math } = this.#calculator('sum', step.case.modulus);
    if (!change) return;
    const [factor, addend] = [math.reduce(change.multiply), math.reduce(change.add)];
    for (let i = first; i <= last; i++) values[i] = math.affine(math.reduce(values[i]), factor, addend);
  }

  #fold(values: readonly Num[], { first, last }: Range, name: string, modulus: bigint | undefined): Result {
    const calculator = this.#calculator(name, modulus);
    const { policy, math, definition } = calculator;
    let aggregate = policy.identity();
    for (let i = first; i <= last; i++) {
      const value = math.reduce(values[i]);
      aggregate = policy.combine(aggregate, policy.lift ? policy.lift(value) : value);
      if (definition.growth === 'exponential' && hasTooManyDigits(aggregate as Num))
        return values.slice(i, last + 1).includes(0) ? 0 : TOO_LARGE;
    }
    return policy.lower ? policy.lower(aggregate) : (aggregate as Num);
  }

  /** Returns the evidence after this answer, or undefined if no modulus can explain it. */
  #check(
    values: readonly Num[],
    range: Range,
    { operation }: Meaning,
    { answer = 0, case: { modulus } }: Step,
    evidence: Evidence,
    { answers }: Hypothesis,
  ): Evidence | undefined {
    const policy = policyOf(operation) ?? '';
    const exact = this.#fold(values, range, policy, modulus);
    if (exact === answer) return evidence;
    if (modulus !== undefined || answers.low < 0 || !allowsModulus(operation)) return undefined;
    const difference =
      exact === TOO_LARGE
        ? moduli.usualDivisors(evidence.multiple, answers).find((usual) => {
            this.#work += range.last - range.first;
            return this.#fold(values, range, policy, BigInt(usual)) === answer;
          })
        : abs(add(exact, -answer));
    const multiple = difference === undefined ? 0 : compact(gcd(evidence.multiple, difference));
    if (multiple <= answers.high || multiple === 1) return undefined;
    const { reduced } = evidence;
    return { multiple, reduced: reduced.includes(answer) ? reduced : [...reduced, answer] };
  }
}

function rangeOf({ firstAt, lastAt }: Meaning, step: Step, { convention }: Hypothesis): Range {
  const base = Number(convention.oneBased);
  const open = Number(convention.halfOpen && firstAt !== lastAt);
  return {
    first: firstAt === undefined ? 0 : Number(step.numbers[firstAt]) - base,
    last: lastAt === undefined ? step.case.length - 1 : Number(step.numbers[lastAt]) - base - open,
  };
}

const evidenceCost = ({ multiple }: Evidence, { answers }: Hypothesis): number =>
  multiple === 0 || moduli.usualDivisors(multiple, answers).length > 0 ? 0 : moduli.UNUSUAL_MODULUS_COST;

function moduliFor(
  hypothesis: Hypothesis,
  meanings: readonly Meaning[],
  evidence: Evidence,
): ModulusChoice[] {
  const { answers, inputs, convention, isPartial, reading } = hypothesis;
  if (evidence.multiple !== 0) return moduli.shownModuli(evidence, answers, inputs);
  const operations = meanings.map(({ operation }) => operation);
  const grows = growsFast(operations);
  const isPossible = answers.low >= 0 && operations.every(allowsModulus);
  if (hasModulusInInput(reading.layout)) return [{ cost: grows ? 0 : 3 }];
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
