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
  readonly leaf: Maker | undefined;
  /** Those of the failed laws that hold for it. */
  readonly holding: readonly Law[];
  readonly hitGuessLimit: boolean;
}

export function recheckWithGuesses(verdicts: ReadonlyMap<Law, Verdict>, policy: TestedPolicy): Verdict[] {
  const failed = [...verdicts].filter(([, verdict]) => isBroken(verdict)).map(([law]) => law);
  if (failed.length === 0) return [...verdicts.values()];
  const { leaf, holding, hitGuessLimit } = bestGuess(failed, policy);
  return [...verdicts].map(([law, free]) => {
    if (!leaf || !failed.includes(law)) return free;
    if (holding.includes(law)) return { ...free, holdsFor: `elements such as ${leaf.text}` };
    if (hitGuessLimit && fieldsOf(policy.sort).length > MAX_GUESSED_FIELDS)
      return { ...free, holdsFor: 'the values of your program, but only if it never builds such a struct' };
    // A counterexample from real elements is the more convincing one.
    const onLeaf = new Trial(law, policy, [leaf], false).verdict();
    return isBroken(onLeaf) ? onLeaf : free;
  });
}

/**
 * Returns the most likely leaf among those for which the most laws hold. One leaf must serve all the laws, because a
 * program builds all its elements in the same way.
 */
function bestGuess(laws: readonly Law[], policy: TestedPolicy): Guess {
  let best: Guess = { leaf: undefined, holding: [], hitGuessLimit: false };
  let guesses = 0;
  for (const ranges of guessLeaves(policy)) {
    if (++guesses > MAX_GUESSES) return { ...best, hitGuessLimit: true };
    for (const leaf of ranges) {
      const trialOf = (law: Law): Trial => new Trial(law, policy, [leaf], false);
      const promising = laws.filter((law) => trialOf(law).passesQuickCases());
      const canBeBetter = promising.length > best.holding.length && usesAllFields(policy, [leaf]);
      const holding = canBeBetter ? promising.filter((law) => !isBroken(trialOf(law).verdict())) : [];
      if (!best.leaf || holding.length > best.holding.length) best = { ...best, leaf, holding };
      if (holding.length === laws.length) return best;
    }
  }
  return best;
}
