/** The user's own structure in the panel: what is said about it, and its nodes. */
import { type Judged, valuesIn } from '../../compare/node-judge.ts';
import type { StructureComparison } from '../../compare/structure.ts';
import type { TheirNodes } from '../../compare/their-nodes.ts';
import { brief, count, plural } from '../../core/format.ts';
import { overlap, type Range, sizeOf } from '../../core/range.ts';
import type { LayoutView, NodeView, Notice } from '../../protocol.ts';
import type { State } from '../state/model.ts';
import { Labels } from './labels.ts';

const TAG_WORDS = {
  included: 'with add tags that their own nodes already include',
  pending: 'with add tags that their own nodes do not include yet',
  unknown: 'with tags that Range Lens cannot interpret',
};

export const layoutInWords = ({ layout, judge }: StructureComparison, { lazy }: TheirNodes): string =>
  lazy ? `${layout.name}, ${TAG_WORDS[judge.meaning]}` : layout.name;

const addressOf = ({ slot }: Judged): string => slot.address.map((index) => `[${index}]`).join('');

function coverOf({ slot }: Judged, labels: Labels): string {
  return [slot, ...(slot.wrapped ? [slot.wrapped] : [])].map((range) => labels.cells(range)).join(' and ');
}

function describeWrongNode(
  comparison: StructureComparison,
  first: Judged,
  theirs: TheirNodes,
  labels: Labels,
): string[] {
  const { name } = theirs;
  const holds =
    first.theirs === undefined || Number.isNaN(first.theirs)
      ? 'is missing or not a number'
      : `holds ${brief(first.theirs)}`;
  const facts = `It covers ${coverOf(first, labels)} and ${holds}, but should hold ${brief(first.expected)}${first.isBehind ? ' until the lazy tags that it does not include yet are pushed' : ''}.`;
  const mayHaveTags = !theirs.lazy && comparison.layout.structure === 'segment-tree';
  return [
    `${name}${addressOf(first)} ${comparison.mayBeNewer ? 'does not match the values' : 'is wrong'}.`,
    facts,
    ...(comparison.wrong.length > 1
      ? [`It is the smallest of ${count(comparison.wrong.length)} nodes that differ.`]
      : []),
    ...(comparison.mayBeNewer
      ? [
          `If your update changes only ${name}, then the values are out of date, and ${name} may be right. Make the same update in this panel.`,
        ]
      : []),
    ...(mayHaveTags ? [`If ${name} has lazy tags, compare again and enter your array of tags.`] : []),
  ];
}

export function structureNotice(
  state: State,
  theirs: TheirNodes,
  comparison: StructureComparison | undefined,
): Notice {
  const { name } = theirs;
  const actions = [{ label: 'Stop comparing', request: { type: 'endComparison' } }] as const;
  if (!comparison) {
    const text =
      `${name} fits no layout that Range Lens knows, for the policy ${state.choices.policy} and ${plural(state.data.values.length, 'value')}, so no node is marked as wrong. ` +
      `Check that ${name} has been built, and that the panel has the same policy and values as your program. If ${name} has lazy tags, enter your array of tags too.`;
    return { severity: 'info', text, actions };
  }
  const { nodes, unchecked, firstWrong, looksLazy, wrong, judge } = comparison;
  const layout = `${name} is ${layoutInWords(comparison, theirs)}.`;
  const why =
    judge.meaning === 'unknown'
      ? 'Either the tags are not range additions, or one of the tags is wrong.'
      : 'The right values are too large to compute.';
  const notChecked =
    unchecked > 0
      ? [
          `${count(unchecked)} of its ${count(nodes)} nodes ${unchecked === 1 ? 'was' : 'were'} not checked. ${why}`,
        ]
      : [];
  const say = (severity: Notice['severity'], ...sentences: string[]): Notice => ({
    severity,
    text: sentences.join(' '),
    actions,
  });
  if (firstWrong)
    return say(
      'warning',
      ...describeWrongNode(comparison, firstWrong, theirs, new Labels(state)),
      layout,
      ...notChecked,
    );
  if (looksLazy) {
    const advice = theirs.lazy
      ? 'Range Lens sees no tag above them. Check whether one of your tags has the value that means "no tag", such as a tag that assigns 0.'
      : 'Compare again, and enter your array of tags.';
    const hint = `${count(wrong.length)} nodes differ, but the root is right. This is normal below a lazy tag that has not been pushed, so no node is marked as wrong. ${advice}`;
    return say('info', layout, hint);
  }
  if (unchecked > 0) return say('info', layout, ...notChecked, 'The other nodes match.');
  return say(
    'success',
    `${name} matches in all ${plural(nodes, 'node')}.`,
    `It is ${layoutInWords(comparison, theirs)}.`,
    ...(state.data.values.length <= 2
      ? ['With so few values, several layouts can fit. Check that this is the layout that you use.']
      : []),
  );
}

export function theirLevels(state: State, comparison: StructureComparison, columns: Range): NodeView[][] {
  const { layout, judge, firstWrong, looksLazy } = comparison;
  const labels = new Labels(state);
  const levels = Array.from({ length: layout.levels }, (): NodeView[] => []);
  for (const slot of layout.slots(columns)) {
    const judged = judge.judge(slot);
    const { status, theirs, expected, tag } = judged;
    const parts = [slot, ...(slot.wrapped ? [slot.wrapped] : [])].map(({ first, last }) => ({ first, last }));
    const isWrong = status === 'wrong' && !looksLazy;
    for (const part of parts.filter((each) => sizeOf(overlap(each, columns)) > 0)) {
      levels[slot.level].push({
        ...part,
        level: slot.level,
        index: slot.address.length === 1 ? String(slot.index) : addressOf(judged),
        covers: parts
          .map((each) => (sizeOf(each) === 1 ? `[${labels.index(each.first)}]` : labels.range(each)))
          .join(' '),
        aggregate: String(theirs ?? 'missing'),
        shouldBe: isWrong ? String(expected) : undefined,
        tag: tag === undefined ? undefined : `${judge.meaning === 'unknown' || tag < 0 ? '' : '+'}${tag}`,
        isBehind: judged.isBehind || (status === 'wrong' && looksLazy) || undefined,
        isCurrent:
          slot.index === firstWrong?.slot.index && slot.level === firstWrong.slot.level ? true : undefined,
      });
    }
  }
  return levels.map((nodes) => nodes.toSorted((a, b) => a.first - b.first));
}

/** Returns the sizes for the user's tree. The smallest wrong node gets room for its own number and the right one. */
export function theirTreeSizes(
  state: State,
  { layout, firstWrong }: StructureComparison,
): Pick<LayoutView, 'tree' | 'aggregateLength'> {
  const hasOverlaps = layout.structure === 'sparse-table';
  const digits = String(state.data.values.length).length;
  const both = firstWrong ? `${firstWrong.theirs ?? 'missing'} ≠ ${firstWrong.expected}`.length + 1 : 0;
  return {
    tree: { levels: layout.levels, hasOverlaps, captionLength: hasOverlaps ? 2 * digits + 4 : digits + 2 },
    aggregateLength: Math.ceil(both / (firstWrong && !hasOverlaps ? valuesIn(firstWrong.slot) : 1)),
  };
}
