/** The three laws of lazy tags. None of them applies a tag to the identity. */
import { Fault } from '../../core/numbers/fault.ts';
import { shown } from './fields.ts';
import type { Form, Law, BuiltCase } from './law.ts';
import { aggregateOf, agree, gives, outcome, sidesOf } from './outcome.ts';
import { NotAllowed, type TestedPolicy, type Value } from './tested-policy.ts';
import { composed, mapped, replayOfEmptyTag, replayOfTags } from './tag-replay.ts';

const withTags = (tags: number, ...runs: number[][]): Form[] => runs.map((each) => ({ runs: each, tags }));

/**
 * Skips the case if the value equals the identity. A tree never applies a tag to an empty node, and code often treats
 * such a value as empty.
 */
function notEmpty(policy: TestedPolicy, sample: BuiltCase, value: Value): Value {
  const { identity } = policy.functions;
  if (identity && agree(outcome(identity), value, policy.sort, sample)) throw new NotAllowed();
  return value;
}

const nodesOf = (policy: TestedPolicy, sample: BuiltCase): Value[] =>
  sample.runs.map((run) => notEmpty(policy, sample, aggregateOf(policy, run)));

/** Formats a node's value for a message, and adds its length if it covers more than one element. */
const node = (value: Value, length: number, { sort }: TestedPolicy): string =>
  shown(value, sort) + (length > 1 ? ` (${length} elements)` : '');

const mappingIdentityLaw: Law = {
  name: 'mapping-identity',
  role: 'tagIdentity',
  needs: ['mapping'],
  forms: () => withTags(0, [1], [2], [3]),
  test(policy, sample) {
    const { functions, sort, tags } = policy;
    const [[value], [{ length }]] = [nodesOf(policy, sample), sample.runs];
    const tag = outcome(() => functions.tagIdentity?.() ?? null);
    if (tag instanceof Fault) return { text: `the empty tag ${tag.message}`, hasFault: true };
    const result = outcome(() => mapped(policy, tag, value, length));
    if (agree(result, value, sort, sample)) return undefined;
    return {
      text: `applying the empty tag ${shown(tag, tags?.sort)} to ${node(value, length, policy)} ${gives(result, sort)}, but should change nothing`,
      sides: sidesOf(['it gives', 'it should give'], result, value, sort),
      // A single element is assigned directly, with no tag.
      replay: length > 1 ? replayOfEmptyTag(sample.runs[0], tag) : undefined,
      hasFault: result instanceof Fault,
    };
  },
};

const mappingDistributesLaw: Law = {
  name: 'mapping-distributes',
  role: 'mapping',
  needs: [],
  forms: () => withTags(1, [1, 1], [2, 1], [1, 2], [2, 2]),
  test(policy, sample) {
    const { functions, sort, tags } = policy;
    const [tag] = sample.tags;
    const [a, b] = nodesOf(policy, sample);
    const [lengthA, lengthB] = sample.runs.map(({ length }) => length);
    const parent = notEmpty(policy, sample, aggregateOf(policy, [a, b]));
    const onParent = outcome(() => mapped(policy, tag, parent, lengthA + lengthB));
    const onChildren = outcome(() =>
      functions.combine(mapped(policy, tag, a, lengthA), mapped(policy, tag, b, lengthB)),
    );
    if (agree(onParent, onChildren, sort, sample)) return undefined;
    return {
      text:
        `a node has the children ${node(a, lengthA, policy)} and ${node(b, lengthB, policy)}. ` +
        `Applying the tag ${shown(tag, tags?.sort)} to the node ${gives(onParent, sort)}, ` +
        `but applying it to both children and combining them ${gives(onChildren, sort)}`,
      sides: sidesOf(['on the node', 'on both children'], onParent, onChildren, sort),
      replay: replayOfTags(policy, sample.runs.flat(), [tag], 0),
      hasFault: onParent instanceof Fault || onChildren instanceof Fault,
    };
  },
};

export const compositionLaw: Law = {
  name: 'composition',
  role: 'composition',
  needs: ['mapping'],
  forms: () => withTags(2, [1], [2]),
  test(policy, sample) {
    const { sort, tags } = policy;
    const [earlier, later] = sample.tags;
    const [[value], [run]] = [nodesOf(policy, sample), sample.runs];
    const between = outcome(() => mapped(policy, earlier, value, run.length));
    if (between instanceof Fault) throw new NotAllowed();
    notEmpty(policy, sample, between);
    const inTurn = outcome(() => mapped(policy, later, between, run.length));
    const both = outcome(() => composed(policy, earlier, later));
    const atOnce = both instanceof Fault ? both : outcome(() => mapped(policy, both, value, run.length));
    if (agree(inTurn, atOnce, sort, sample)) return undefined;
    const composition =
      both instanceof Fault ? 'composing them' : `their composition ${shown(both, tags?.sort)}`;
    return {
      text:
        `applying the tag ${shown(earlier, tags?.sort)} and then the tag ${shown(later, tags?.sort)} ` +
        `to ${node(value, run.length, policy)} ${gives(inTurn, sort)}, but ${composition} ${gives(atOnce, sort)}`,
      sides: sidesOf(['one after the other', 'composed'], inTurn, atOnce, sort),
      // The root holds the composed tag, and a query of its right child pushes it down.
      replay: replayOfTags(policy, [...run, ...run], [earlier, later], run.length),
      hasFault: inTurn instanceof Fault || atOnce instanceof Fault,
    };
  },
};

export const TAG_LAWS: readonly Law[] = [mappingIdentityLaw, mappingDistributesLaw, compositionLaw];
