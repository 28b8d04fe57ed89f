/** Builds the views of the user's own nodes for the grid. */
import { valuesIn } from '../../compare/layouts.ts';
import type { Judged } from '../../compare/node-judge.ts';
import type { StructureComparison } from '../../compare/structure.ts';
import type { NodeTags } from '../../compare/tags.ts';
import { overlap, type Range, sizeOf } from '../../core/range.ts';
import type { LayoutView, NodeView } from '../../protocol.ts';
import type { State } from '../state/model.ts';
import { Labels } from './labels.ts';

/** Returns the node's index as the user's code writes it, such as "[5]" or "[2][1]". */
export const addressOf = ({ slot }: Judged): string => slot.address.map((index) => `[${index}]`).join('');

/** Returns the ranges that a node covers. A node of a bottom-up tree has two if it wraps around the end of the array. */
export const rangesOf = ({ slot }: Judged): Range[] =>
  [slot, ...(slot.wrapped ? [slot.wrapped] : [])].map(({ first, last }) => ({ first, last }));

function labelOf({ assign, add, unknown }: NodeTags): string | undefined {
  const parts = [
    assign !== undefined && `=${assign}`,
    add !== undefined && `${add < 0 ? '' : '+'}${add}`,
    unknown !== undefined && String(unknown),
  ];
  return parts.filter(Boolean).join(' ') || undefined;
}

export function theirLevels(state: State, comparison: StructureComparison, columns: Range): NodeView[][] {
  const { layout, judge, firstWrong, looksLazy } = comparison;
  const labels = new Labels(state);
  const levels = Array.from({ length: layout.levels }, (): NodeView[] => []);
  for (const slot of layout.slots(columns)) {
    const judged = judge.judge(slot);
    const { status, theirs, expected, tags } = judged;
    const parts = rangesOf(judged);
    const isWrong = status === 'wrong' && !looksLazy;
    for (const part of parts.filter((each) => sizeOf(overlap(each, columns)) > 0)) {
      levels[slot.level].push({
        ...part,
        level: slot.level,
        index: slot.address.length === 1 ? String(slot.index) : addressOf(judged),
        covers: parts.map((each) => labels.nodeRange(each)).join(' '),
        aggregate: String(theirs ?? 'missing'),
        shouldBe: isWrong ? String(expected ?? '?') : undefined,
        tag: labelOf(tags),
        isBehind: judged.isBehind || (status === 'wrong' && looksLazy) || undefined,
        isCurrent:
          slot.index === firstWrong?.slot.index && slot.level === firstWrong.slot.level ? true : undefined,
      });
    }
  }
  return levels.map((nodes) => nodes.toSorted((a, b) => a.first - b.first));
}

/** Returns the sizes for the user's tree. The smallest wrong node gets room for each of its lines. */
export function theirTreeSizes(
  state: State,
  { layout, firstWrong }: StructureComparison,
): Pick<LayoutView, 'tree' | 'aggregateLength'> {
  const hasOverlaps = layout.structure === 'sparse-table';
  const digits = String(state.data.values.length).length;
  const lines = firstWrong
    ? [
        String(firstWrong.theirs ?? 'missing'),
        `≠${firstWrong.expected}${labelOf(firstWrong.tags)?.padStart(4) ?? ''}`,
      ]
    : [];
  const longest = Math.max(0, ...lines.map(({ length }) => length));
  return {
    tree: { levels: layout.levels, hasOverlaps, captionLength: hasOverlaps ? 2 * digits + 4 : digits + 2 },
    aggregateLength: Math.ceil(longest / (firstWrong && !hasOverlaps ? valuesIn(firstWrong.slot) : 1)),
  };
}
