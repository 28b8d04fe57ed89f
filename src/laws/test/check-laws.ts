/** Looks for a counterexample to each law that applies. Finding none proves nothing. */
import { recheckWithGuesses } from './recheck.ts';
import { onBits } from './bits.ts';
import { usesAllFields } from './field-use.ts';
import { isStruct } from './fields.ts';
import { freeMaker } from './free-values.ts';
import { tagMakers } from './guess-tags.ts';
import { isBroken, type Law, type LawName, type Verdict } from './law.ts';
import { associativityLaw, identityLaw } from './monoid-laws.ts';
import { rangeAddLaw, updateLaw } from './shortcut-laws.ts';
import type { Maker, TestedPolicy } from './tested-policy.ts';
import { compositionLaw, TAG_LAWS } from './tag-laws.ts';
import { mapped } from './tag-replay.ts';
import { Trial } from './trial.ts';

const LAWS = [identityLaw, associativityLaw, updateLaw, rangeAddLaw, ...TAG_LAWS];
const LAWS_OF_RANGES: readonly LawName[] = ['identity', 'associativity', 'mapping-distributes'];

export function checkLaws(policy: TestedPolicy): Verdict[] {
  return verdictsOnConstructors(policy) ?? verdictsOf(policy);
}

/**
 * Uses the struct's own constructors if the source does not show all its elements. The program may call them only with
 * 0 and 1, or with -1 and 1, so they are not used if a law would be broken only for other numbers.
 */
function verdictsOnConstructors(policy: TestedPolicy): Verdict[] | undefined {
  const { leaves, constructors } = policy;
  // If a constructor leaves a field unused, the program probably sets that field after the call.
  if (leaves.length > 0 || constructors.length === 0 || !usesAllFields(policy, constructors))
    return undefined;
  const verdicts = verdictsOf({ ...policy, leaves: constructors });
  const broken = verdicts.filter(isBroken).length;
  const breaksAsMany = (narrowed: Maker[]): boolean =>
    verdictsOf({ ...policy, leaves: narrowed }).filter(isBroken).length === broken;
  const isCertain = broken === 0 || [constructors.map(onBits), constructors.map(onSigns)].every(breaksAsMany);
  return isCertain ? verdicts : undefined;
}

const onSigns = (leaf: Maker): Maker => ({
  ...onBits(leaf),
  make: (bits, position) =>
    leaf.make(
      bits.map((bit) => (bit === 0 ? -1 : 1)),
      position,
    ),
});

function verdictsOf(policy: TestedPolicy): Verdict[] {
  const { functions, tags, sort } = policy;
  const known = knownLeaves(policy);
  const isFree = known.length === 0;
  const tried = (law: Law, on = policy): Verdict =>
    new Trial(law, on, isFree ? [freeMaker(sort)] : known, isFree).verdict();
  const laws = LAWS.filter(({ role, needs }) => [role, ...needs].every((each) => functions[each]));
  const verdicts = new Map(laws.map((law) => [law, tried(law)]));

  const composition = verdicts.get(compositionLaw);
  const swapped = composition && asSwapped(composition, policy, (other) => tried(compositionLaw, other));
  if (swapped) verdicts.delete(compositionLaw);
  const judged = isFree && isStruct(sort) ? recheckWithGuesses(verdicts, policy) : [...verdicts.values()];
  return [...judged, ...(swapped ? [swapped] : [])].map((verdict) =>
    tags?.readsOnlyElements && LAWS_OF_RANGES.includes(verdict.law) && isBroken(verdict)
      ? { ...verdict, holdsFor: 'queries of one element, and this program seems to make no others' }
      : verdict,
  );
}

/** If a broken composition law holds with the two arguments swapped, returns a verdict that says so. */
function asSwapped(
  verdict: Verdict,
  policy: TestedPolicy,
  tried: (other: TestedPolicy) => Verdict,
): Verdict | undefined {
  const [{ tags }, { counterexample }] = [policy, verdict];
  if (!tags || !counterexample || !isBroken(verdict)) return undefined;
  const [usual, other] =
    tags.appliedFirst === 'first' ? (['first', 'second'] as const) : (['second', 'first'] as const);
  if (isBroken(tried({ ...policy, tags: { ...tags, appliedFirst: other } }))) return undefined;
  if (tags.appliedFirst === 'unknown')
    return { ...verdict, holdsFor: `a tree that applies the ${other} argument first` };
  const text = `${counterexample.text}. The law holds with the two arguments swapped. Your function applies its ${other} argument first, but it must apply its ${usual} argument first`;
  return { ...verdict, counterexample: { ...counterexample, text } };
}

/** Returns the ways in which the source builds an element, or an empty list if they give only one value. */
function knownLeaves(policy: TestedPolicy): readonly Maker[] {
  const { leaves, tags, functions, sort } = policy;
  if (leaves.some(({ inputs }) => inputs.length > 0)) return leaves;
  if (!isStruct(sort) || leaves.length === 0) return [];
  if (!tags || !functions.mapping) return leaves.length > 1 ? leaves : [];
  // The array starts as constants, and tags give it its values.
  const updated = leaves.flatMap((leaf) =>
    tagMakers(policy, tags).map((tag): Maker => ({
      ...tag,
      make: (numbers, position) => mapped(policy, tag.make(numbers, 0), leaf.make([], position), 1),
    })),
  );
  return [...leaves, ...updated];
}
