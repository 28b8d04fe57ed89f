/** Finds the modulus, if there is one, from how the exact answers differ from the printed ones. */
import { MAX_MODULUS } from '../../core/limits.ts';
import { max, quotient, residue } from '../../core/numbers/integers.ts';
import type { Bounds, Num } from '../../core/numbers/numeric.ts';

/** These are offered even if no sample shows them. */
const MOST_COMMON = [998_244_353, 1e9 + 7];

/** One reduced answer is enough evidence for one of these moduli. */
const USUAL_MODULI = [...MOST_COMMON, 1e9 + 9, 1e9, 2 ** 32, 2 ** 31 - 1, 1e8 + 7, 1e6 + 7, 1e6 + 3, 10_007];

/** The cost of a modulus that is not one of the usual ones. */
export const UNUSUAL_MODULUS_COST = 7;

/** What the answers so far say about a modulus. */
export interface Evidence {
  /** The modulus divides this. It is 0 while every answer is exact. */
  readonly multiple: Num;
  /** The different printed answers that were not the exact ones. */
  readonly reduced: readonly Num[];
}

export const NO_EVIDENCE: Evidence = { multiple: 0, reduced: [] };

export interface ModulusChoice {
  readonly modulus?: bigint;
  readonly cost: number;
}

/** Returns the usual moduli that fit. A small one that is far above every answer is left out as a coincidence. */
export const usualDivisors = (multiple: Num, answers: Bounds): number[] =>
  USUAL_MODULI.filter(
    (modulus) =>
      residue(multiple, modulus) === 0 &&
      modulus > answers.high &&
      (modulus >= 1e8 || modulus < 100 * Number(answers.high)),
  );

/** Returns the moduli that explain the reduced answers. An unusual one needs enough answers to rule out chance. */
export function shownModuli(
  { multiple, reduced }: Evidence,
  answers: Bounds,
  inputs: Bounds,
): ModulusChoice[] {
  const usual = usualDivisors(multiple, answers);
  if (usual.length > 0) return usual.map((modulus) => ({ modulus: BigInt(modulus), cost: 0 }));
  const choices: ModulusChoice[] = [];
  for (let factor = 1; factor <= 100; factor++) {
    const modulus = quotient(multiple, factor);
    if (residue(multiple, factor) !== 0 || modulus <= max(answers.high, 1) || modulus > MAX_MODULUS) continue;
    // The first reduced answer fits some modulus anyway. Each further one fits by chance once in `answers.high` times.
    const odds = Number(answers.high) ** (reduced.length - 1);
    if (odds < (modulus > inputs.high ? 1e5 : 1e8)) continue;
    // Reduced answers spread evenly below the modulus, so the largest of them is likely to be near it.
    const distance = reduced.length * Math.log(Number(modulus) / Number(answers.high));
    choices.push({ modulus: BigInt(modulus), cost: distance + (looksLikeModulus(Number(modulus)) ? 0 : 2) });
  }
  return choices.toSorted((a, b) => a.cost - b.cost).slice(0, 3);
}

/** Whether the modulus is a power of 2 or 10, or has no small factor. */
function looksLikeModulus(modulus: number): boolean {
  if (Number.isInteger(Math.log2(modulus)) || /^10+$/.test(String(modulus))) return true;
  for (let factor = 2; factor <= 100 && factor < modulus; factor++) if (modulus % factor === 0) return false;
  return true;
}

/** Returns the moduli to offer if no answer was reduced. Library Checker counts from 0 and uses 998244353. */
export function unshownModuli(numbers: Bounds, oneBased: boolean): ModulusChoice[] {
  return MOST_COMMON.filter((modulus) => numbers.high < modulus).map((modulus) => ({
    modulus: BigInt(modulus),
    cost: (oneBased === (modulus === 998_244_353) ? 0.3 : 0) + (numbers.low < 0 ? 3 : 0),
  }));
}
