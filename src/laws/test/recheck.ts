/**
 * Tests a failed law again on realistic structs. A law that fails on freely chosen fields may fail only for structs
 * that no array can produce. If it holds for one likely way to build the elements, it is reported as a limit and not as
 * an error.
 */
import { fieldsOf } from './fields.ts';
import { guessLeaves } from './guess-leaves.ts';
import { isBroken, type Law, type Verdict } from './law.ts';
import { usesAllFields } from './field-use.ts';
import type { Maker, TestedPolicy } from './tested-policy.ts';
import { Trial } from './trial.ts';

const MAX_GUESSES = 1500;
/** For a struct with more fields than this, the guesses may not include the way that the program builds it. */
const MAX_GUESSED_FIELDS = 5;

interface Guess {
  readonly leaf: Maker;
  /** The verdicts on this leaf, for those of the failed laws that it does not break. */
  readonly holding: ReadonlyMap<Law, Verdict>;
}

export function recheckWithGuesses(verdicts: ReadonlyMap<Law, Verdict>, policy: TestedPolicy): Verdict[] {
  const failed = [...verdicts].filter(([, verdict]) => isBroken(verdict)).map(([law]) => law);
  if (failed.length === 0) return [...verdicts.values()];
  const { best, hitGuessLimit } = bestGuess(failed, policy);
  return [...verdicts].map(([law, free]) => {
    if (!best || !failed.includes(law)) return free;
    const held = best.holding.get(law);
    if (held) {
      const elements = `elements such as ${best.leaf.text}`;
      return { ...free, holdsFor: held.holdsFor ? `${elements}, and only for ${held.holdsFor}` : elements };
    }
    if (hitGuessLimit && fieldsOf(policy.sort).length > MAX_GUESSED_FIELDS)
      return { ...free, holdsFor: 'the values of your program, but only if it never builds such a struct' };
    // A counterexample from real elements is the more convincing one.
    const onLeaf = new Trial(law, policy, [best.leaf], false).verdict();
    return isBroken(onLeaf) ? onLeaf : free;
  });
}

/**
 * Returns the most likely leaf among those for which the most laws hold. One leaf must serve all the laws, because a
 * program builds all its elements in the same way.
 */
function bestGuess(laws: readonly Law[], policy: TestedPolicy): { best?: Guess; hitGuessLimit: boolean } {
  let best: Guess | undefined;
  let guesses = 0;
  for (const ranges of guessLeaves(policy)) {
    if (++guesses > MAX_GUESSES) return { best, hitGuessLimit: true };
    for (const leaf of ranges) {
      const holding = holdingOn(leaf, laws, policy, best?.holding.size ?? 0);
      if (!best || holding.size > best.holding.size) best = { leaf, holding };
      if (holding.size === laws.length) return { best, hitGuessLimit: false };
    }
  }
  return { best, hitGuessLimit: false };
}

/** Returns the verdicts of the laws that a leaf does not break. It returns none if they cannot be more than `toBeat`. */
function holdingOn(
  leaf: Maker,
  laws: readonly Law[],
  policy: TestedPolicy,
  toBeat: number,
): Map<Law, Verdict> {
  const trialOf = (law: Law): Trial => new Trial(law, policy, [leaf], false);
  const promising = laws.filter((law) => trialOf(law).passesQuickCases());
  const holding = new Map<Law, Verdict>();
  if (promising.length <= toBeat || !usesAllFields(policy, [leaf])) return holding;
  for (const law of promising) {
    const verdict = trialOf(law).verdict();
    if (!isBroken(verdict)) holding.set(law, verdict);
  }
  return holding;
}
