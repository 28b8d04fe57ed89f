/** The three laws of lazy tags. None of them applies a tag to the identity. */
import { Fault } from '../numbers/fault.ts';
import { shown } from './fields.ts';
import type { Form, Law, Sample } from './law.ts';
import { aggregateOf, agree, gives, outcome, sidesOf } from './outcome.ts';
import { NotAllowed, type Subject, type Value } from './subject.ts';
import { composed, mapped, replayOfEmptyTag, replayOfTags } from './tag-replay.ts';

const withTags = (tags: number, ...runs: number[][]): Form[] => runs.map((each) => ({ runs: each, tags }));

/**
 * Skips the case if the value equals the identity. A tree never applies a tag to an empty node, and code often treats
 * such a value as empty.
 */
function notEmpty(subject: Subject, sample: Sample, value: Value): Value {
  const { identity } = subject.functions;
  if (identity && agree(outcome(identity), value, subject.sort, sample)) throw new NotAllowed();
  return value;
}

const nodesOf = (subject: Subject, sample: Sample): Value[] =>
  sample.runs.map((run) => notEmpty(subject, sample, aggregateOf(subject, run)));

/** Formats a node's value for a message, and adds its length if it covers more than one element. */
const node = (value: Value, length: number, { sort }: Subject): string =>
  shown(value, sort) + (length > 1 ? ` (${length} elements)` : '');

const mappingIdentityLaw: Law = {
  name: 'mapping-identity',
  role: 'tagIdentity',
  needs: ['mapping'],
  forms: () => withTags(0, [1], [2], [3]),
  test(subject, sample) {
    const { functions, sort, tags } = subject;
    const [[value], [{ length }]] = [nodesOf(subject, sample), sample.runs];
    const tag = outcome(() => functions.tagIdentity?.() ?? null);
    if (tag instanceof Fault) return { text: `the empty tag ${tag.message}`, hasFault: true };
    const result = outcome(() => mapped(subject, tag, value, length));
    if (agree(result, value, sort, sample)) return undefined;
    return {
      text: `applying the empty tag ${shown(tag, tags?.sort)} to ${node(value, length, subject)} ${gives(result, sort)}, but should change nothing`,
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
  test(subject, sample) {
    const { functions, sort, tags } = subject;
    const [tag] = sample.tags;
    const [a, b] = nodesOf(subject, sample);
    const [lengthA, lengthB] = sample.runs.map(({ length }) => length);
    const parent = notEmpty(subject, sample, aggregateOf(subject, [a, b]));
    const onParent = outcome(() => mapped(subject, tag, parent, lengthA + lengthB));
    const onChildren = outcome(() =>
      functions.combine(mapped(subject, tag, a, lengthA), mapped(subject, tag, b, lengthB)),
    );
    if (agree(onParent, onChildren, sort, sample)) return undefined;
    return {
      text:
        `a node has the children ${node(a, lengthA, subject)} and ${node(b, lengthB, subject)}. ` +
        `Applying the tag ${shown(tag, tags?.sort)} to the node ${gives(onParent, sort)}, ` +
        `but applying it to both children and combining them ${gives(onChildren, sort)}`,
      sides: sidesOf(['on the node', 'on both children'], onParent, onChildren, sort),
      replay: replayOfTags(subject, sample.runs.flat(), [tag], 0),
      hasFault: onParent instanceof Fault || onChildren instanceof Fault,
    };
  },
};

export const compositionLaw: Law = {
  name: 'composition',
  role: 'composition',
  needs: ['mapping'],
  forms: () => withTags(2, [1], [2]),
  test(subject, sample) {
    const { sort, tags } = subject;
    const [earlier, later] = sample.tags;
    const [[value], [run]] = [nodesOf(subject, sample), sample.runs];
    const between = outcome(() => mapped(subject, earlier, value, run.length));
    if (between instanceof Fault) throw new NotAllowed();
    notEmpty(subject, sample, between);
    const inTurn = outcome(() => mapped(subject, later, between, run.length));
    const both = outcome(() => composed(subject, earlier, later));
    const atOnce = both instanceof Fault ? both : outcome(() => mapped(subject, both, value, run.length));
    if (agree(inTurn, atOnce, sort, sample)) return undefined;
    const composition =
      both instanceof Fault ? 'composing them' : `their composition ${shown(both, tags?.sort)}`;
    return {
      text:
        `applying the tag ${shown(earlier, tags?.sort)} and then the tag ${shown(later, tags?.sort)} ` +
        `to ${node(value, run.length, subject)} ${gives(inTurn, sort)}, but ${composition} ${gives(atOnce, sort)}`,
      sides: sidesOf(['one after the other', 'composed'], inTurn, atOnce, sort),
      // The root holds the composed tag, and a query of its right child pushes it down.
      replay: replayOfTags(subject, [...run, ...run], [earlier, later], run.length),
      hasFault: inTurn instanceof Fault || atOnce instanceof Fault,
    };
  },
};

export const TAG_LAWS: readonly Law[] = [mappingIdentityLaw, mappingDistributesLaw, compositionLaw];
