/** Tells a policy that is written for an array of zeros and ones from one that is right only for them by chance. */
import type { Num } from '../../core/numbers/numeric.ts';
import { usesAllFields } from './field-use.ts';
import { flatten, shown } from './fields.ts';
import { tagMakers } from './guess-tags.ts';
import { attempt } from './outcome.ts';
import { mapped } from './tag-replay.ts';
import type { Domain, Maker, TestedPolicy, Value } from './tested-policy.ts';

export const BITS: Domain = { low: 0, high: 1 };
const RUN_OF_BITS = 4;

export const onBits = (leaf: Maker): Maker => ({ ...leaf, inputs: leaf.inputs.map(() => BITS) });

const makeFrom = (maker: Maker, bit: number, position = 0): Value =>
  maker.make(
    maker.inputs.map(() => bit),
    position,
  );

/** For any other policy, a law that holds only for the elements 0 and 1 is broken. */
export const isWrittenForBits = (policy: TestedPolicy, leaves: readonly Maker[]): boolean =>
  leaves.some((leaf) => countsBits(policy, leaf) || flipsBits(policy, leaf)) &&
  usesAllFields(policy, leaves.map(onBits));

/** Whether the policy knows the size of a range and counts equal bits in it, as for the longest run of ones. */
function countsBits({ functions, sort }: TestedPolicy, leaf: Maker): boolean {
  const fieldsAfter = (bit: number, length: number): (Num | null)[] => {
    const aggregate = attempt(() =>
      Array.from({ length }, (_, position) => makeFrom(leaf, bit, position)).reduce((a, b) =>
        functions.combine(a, b),
      ),
    );
    return flatten(aggregate ?? null, sort);
  };
  const single = fieldsAfter(1, 1);
  const [zeros, ones] = [0, 1].map((bit) => fieldsAfter(bit, RUN_OF_BITS));
  const hasSize = ones.some((field, i) => field === zeros[i] && Number(field) > Number(single[i]));
  const hasCount = ones.some((field, i) => field !== zeros[i] && [field, zeros[i]].includes(RUN_OF_BITS));
  return hasSize && hasCount;
}

/** Whether some tag turns the element 0 into the element 1, and the other way round. */
function flipsBits(policy: TestedPolicy, leaf: Maker): boolean {
  if (!policy.tags || !policy.functions.mapping) return false;
  const turns = (tag: Maker, from: number, to: number): boolean | undefined =>
    attempt(
      () => shown(mapped(policy, makeFrom(tag, 1), makeFrom(leaf, from), 1)) === shown(makeFrom(leaf, to)),
    );
  return tagMakers(policy, policy.tags).some((tag) => turns(tag, 0, 1) && turns(tag, 1, 0));
}
