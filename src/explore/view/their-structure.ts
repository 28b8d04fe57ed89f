/** Writes the notice about the comparison with the user's own tree or table. */
import type { Judged } from '../../compare/node-judge.ts';
import type { StructureComparison } from '../../compare/structure.ts';
import type { TheirNodes } from '../../compare/their-nodes.ts';
import { brief, count, plural } from '../../core/format.ts';
import type { Notice } from '../../protocol.ts';
import type { State } from '../state/model.ts';
import { Labels } from './labels.ts';
import { STOP_COMPARING } from './notices.ts';
import { addressOf, rangesOf } from './their-nodes.ts';

export const layoutInWords = ({ layout, judge }: StructureComparison): string =>
  [layout.name, judge.meaning.inWords].filter(Boolean).join(', ');

const held = ({ theirs }: Judged): string =>
  theirs === undefined ? 'missing or not a number' : brief(theirs);

/** For example, “tree[2] is 20, but its children and its tag give 60.” */
function againstChildren(first: Judged, { name }: TheirNodes, { judge }: StructureComparison): string {
  const { expected, tags } = first;
  const own = judge.meaning.isPending ? [] : [tags.add, tags.assign].filter((tag) => tag !== undefined);
  const tagWords = own.length > 1 ? 'its tags' : 'its tag';
  const source =
    own.length === 0
      ? 'its children give'
      : tags.assign === undefined
        ? `its children and ${tagWords} give`
        : `${tagWords} ${own.length > 1 ? 'give' : 'gives'}`;
  return `${name}${addressOf(first)} is ${held(first)}${expected === undefined ? '' : `, but ${source} ${brief(expected)}`}.`;
}

function describeWrongNode(
  comparison: StructureComparison,
  first: Judged,
  state: State,
  theirs: TheirNodes,
): (string | false)[] {
  const { name } = theirs;
  const { judge, mayBeNewer, wrong, layout } = comparison;
  const labels = new Labels(state);
  const covered = `It covers ${rangesOf(first)
    .map((range) => labels.cells(range))
    .join(' and ')}`;
  const fact = first.isAboutTag
    ? `, and its tag assigns ${brief(first.tags.assign ?? 0)}, which they do not have`
    : ` and ${first.theirs === undefined ? 'is' : 'holds'} ${held(first)}, but should hold ${brief(first.expected ?? 0)}${first.isBehind ? ' until the lazy tags that it does not include yet are pushed' : ''}`;
  return [
    ...(judge.reference
      ? [
          `${name}${addressOf(first)} ${mayBeNewer ? 'does not match the values' : 'is wrong'}.`,
          `${covered}${fact}.`,
        ]
      : [againstChildren(first, theirs, comparison), `${covered}.`]),
    wrong.length > 1 && `Of the ${count(wrong.length)} nodes that differ, it covers the fewest values.`,
    mayBeNewer &&
      !theirs.heldAgainst &&
      `If your update changes only ${name}, then the values are out of date, and ${name} may be right. Close this panel and compare again, to check it against itself.`,
    `Range Lens reads ${name} as ${layoutInWords(comparison)}.`,
    layout.structure === 'segment-tree' &&
      !theirs.lazy &&
      !theirs.assign &&
      'If it has lazy tags, compare again and enter your array of tags.',
  ];
}

/** Says what the nodes were held against, and what that cannot show. */
function basisOf(
  { history, choices }: State,
  { heldAgainst, name, onCallStack }: TheirNodes,
  comparison: StructureComparison,
): string | false {
  if (comparison.judge.reference) {
    const { applied, allUpdates } = history;
    const moment =
      applied === 0
        ? 'before the first update'
        : `after update ${count(applied)} of ${count(allUpdates.length)}`;
    return (
      heldAgainst === 'failure' &&
      `The values are those of the failing input ${moment}. If your program is at another one, choose it in the history.`
    );
  }
  if (comparison.firstWrong)
    return (
      heldAgainst === 'itself' &&
      `The policy ${choices.policy} is a guess. If yours is another one or has a modulus, choose that below.`
    );
  const why =
    heldAgainst === 'itself' || onCallStack?.length
      ? ''
      : ' It does not match the values in this panel, which may be out of date.';
  return `A tree can agree with itself and still hold the wrong values, and this check of ${name} cannot see that.${why}`;
}

function whyUnchecked(
  { unchecked, nodes }: StructureComparison,
  { onCallStack, others = [] }: TheirNodes,
): string | false {
  const reason = onCallStack?.length
    ? 'A node on the call stack may be out of date until its call returns.'
    : others.length > 0
      ? `${others.map(({ name }) => name).join(' and ')} may hold more tags. If so, compare again and choose them.`
      : 'Range Lens cannot apply these tags, or cannot compute these nodes with this policy.';
  return (
    unchecked > 0 &&
    `${count(unchecked)} of its ${count(nodes)} nodes ${unchecked === 1 ? 'was' : 'were'} not checked. ${reason}`
  );
}

export function structureNotice(
  state: State,
  theirs: TheirNodes,
  comparison: StructureComparison | undefined,
): Notice {
  const { name } = theirs;
  const say = (severity: Notice['severity'], ...sentences: (string | false)[]): Notice => ({
    severity,
    text: sentences.filter(Boolean).join(' '),
    actions: [STOP_COMPARING],
  });
  if (!comparison)
    return say(
      'info',
      `${name} fits no layout that Range Lens knows, for the policy ${state.choices.policy} and ${plural(state.data.values.length, 'value')}, so no node is marked as wrong.`,
      `Check that ${name} has been built, and that the panel has the same policy and values as your program. If ${name} has lazy tags, enter your array of tags too.`,
    );
  const { nodes, firstWrong, looksLazy, wrong, judge } = comparison;
  const layout = `${name} is ${layoutInWords(comparison)}.`;
  const [notChecked, basis] = [whyUnchecked(comparison, theirs), basisOf(state, theirs, comparison)];
  if (firstWrong)
    return say('warning', ...describeWrongNode(comparison, firstWrong, state, theirs), notChecked, basis);
  if (looksLazy) {
    const advice = theirs.lazy
      ? 'Range Lens sees no tag above them. Check whether one of your tags has the value that means "no tag", such as a tag that assigns 0.'
      : 'Compare again, and enter your array of tags.';
    const hint = `${count(wrong.length)} nodes differ${judge.reference ? ', but the root is right' : ' from their children'}. This is normal below a lazy tag that has not been pushed, so no node is marked as wrong.`;
    return say('info', layout, hint, advice);
  }
  if (notChecked) return say('info', layout, notChecked, 'The other nodes match.', basis);
  return say(
    judge.reference || theirs.heldAgainst === 'itself' ? 'success' : 'info',
    judge.reference
      ? `${name} matches in all ${plural(nodes, 'node')}.`
      : `Every node of ${name} agrees with its children and its tags.`,
    `It is ${layoutInWords(comparison)}.`,
    !theirs.layout &&
      state.data.values.length <= 2 &&
      'With so few values, several layouts can fit. Check that this is the layout that you use.',
    basis,
  );
}
