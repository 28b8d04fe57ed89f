/** Works out which layout the user's structure has, and finds its smallest wrong node. */
import { TOO_LARGE } from '../core/limits.ts';
import type { Num } from '../core/numbers/numeric.ts';
import { equal } from '../core/numbers/values.ts';
import { covers, overlap, type Range, sizeOf, wholeOf } from '../core/range.ts';
import type { Task } from '../core/task.ts';
import { type Layout, layoutsOf, type Slot } from './layouts.ts';
import { type Judged, NodeJudge, valuesIn } from './node-judge.ts';
import type { Reference } from './reference.ts';
import type { TheirNodes } from './their-nodes.ts';

/** One guess at the layout of the user's array and the meaning of their tags. */
export interface Reading {
  readonly layout: Layout;
  readonly judge: NodeJudge;
}

export interface StructureComparison extends Reading {
  readonly nodes: number;
  readonly wrong: readonly Judged[];
  /** How many nodes are at or below a tag that could not be interpreted, or have an answer that is too large. */
  readonly unchecked: number;
  /** The wrong node that covers the fewest values. It is undefined if no node is wrong, or if `looksLazy` is true. */
  readonly firstWrong: Judged | undefined;
  /** True if the wrong nodes look like nodes below a lazy tag, although no known tag explains them. */
  readonly looksLazy: boolean;
  /** True if the structure could be right, and had an update that was not written to the array of values. */
  readonly mayBeNewer: boolean;
}

interface Tally extends Reading {
  readonly nodes: number;
  readonly wrong: readonly Judged[];
  readonly unchecked: number;
  /** How many right nodes hold a value other than 0 or the identity, which an unused slot could hold too. */
  readonly informative: number;
  /** True if every leaf is right, and the leaves and one node above them have too many values to be right by chance. */
  readonly isConfirmedByLeaves: boolean;
  /** True if the tags look like assignments: each topmost tag equals the values at both ends of its range. */
  readonly assigns: boolean;
}

/**
 * Up to this length, every layout is checked in full. For a longer array, a few sample ranges pick the best ones first.
 */
const MAX_LENGTH_CHECKED_IN_FULL = 500;
const MAX_TINY_LENGTH = 4;
const FEW_NODES = 24;
/** This many different values in the right leaves confirm a layout. */
const CONFIRMING_VALUES = 4;
const FINALISTS = 3;
const WINDOWS = 8;
/** A right node counts more than a wrong one. It is rarely right by chance, while one bug makes a whole path wrong. */
const WEIGHT_OF_RIGHT = 3;

/** Returns undefined if no layout fits most of the nodes. */
export function* compareStructure(
  reference: Reference,
  theirs: TheirNodes,
): Task<StructureComparison | undefined> {
  const layouts = layoutsOf(reference.length, theirs);
  const trees = layouts.filter(({ structure }) => structure === 'segment-tree');
  const readingsOf = (some: Layout[], ...judges: NodeJudge[]): Reading[] =>
    judges.flatMap((judge) => some.map((layout) => ({ layout, judge })));
  const adding = [new NodeJudge(reference, theirs, 'included'), new NodeJudge(reference, theirs, 'pending')];
  let best = yield* bestOf(
    reference,
    theirs.lazy ? readingsOf(trees, ...adding) : readingsOf(layouts, adding[0]),
  );
  if (theirs.lazy && !(best?.wrong.length === 0 && best.unchecked === 0)) {
    const judge = new NodeJudge(reference, theirs, 'unknown', mostCommon(theirs.lazy));
    const cautious = yield* bestOf(reference, readingsOf(trees, judge));
    // A wrong layout can fit a tiny tree, or a tree whose tags assign. The true layout then has few nodes to check.
    const isOtherLayout =
      cautious?.wrong.length === 0 && (reference.length <= MAX_TINY_LENGTH || cautious.assigns);
    if (!best || !fits(best) || !explainsTags(best, reference, theirs.lazy) || isOtherLayout) best = cautious;
  }
  if (!best) return undefined;
  const { wrong } = best;
  const mayLackTags = !theirs.lazy || (best.judge.meaning === 'unknown' && fits(best));
  const looksLazy =
    mayLackTags &&
    best.layout.structure === 'segment-tree' &&
    best.informative > 0 &&
    isStaleFromAbove(wrong);
  if (!looksLazy && !fits(best)) return undefined;

  const smallest = wrong.reduce<Judged | undefined>(
    (least, each) => (!least || bySize(each.slot, least.slot) < 0 ? each : least),
    undefined,
  );
  const firstWrong = looksLazy ? undefined : smallest;
  return {
    ...best,
    firstWrong,
    looksLazy,
    mayBeNewer: firstWrong !== undefined && mayBeNewer(best, firstWrong.slot),
  };
}

/** Next to the padding, a node covers the same values as its child. The child comes first. */
const bySize = (a: Slot, b: Slot): number =>
  valuesIn(a) - valuesIn(b) || a.first - b.first || a.level - b.level;

function* tally(reading: Reading, reference: Reference, ranges: readonly Range[]): Task<Tally> {
  const { identity } = reference;
  const topTags: boolean[] = [];
  const isBlank = (value: Num): boolean =>
    equal(value, 0) || (identity !== TOO_LARGE && equal(value, identity));
  const wrong: Judged[] = [];
  const leafValues = new Set<Num>();
  let [nodes, unchecked, informative, informativeAbove] = [0, 0, 0, 0];
  for (const range of ranges) {
    for (const slot of reading.layout.slots(range)) {
      const judged = reading.judge.judge(slot);
      if (judged.status === 'wrong') wrong.push(judged);
      else if (judged.status === 'unchecked') unchecked++;
      else if (judged.theirs !== undefined && !isBlank(judged.theirs)) {
        informative++;
        if (valuesIn(slot) > 1) informativeAbove++;
        else if (leafValues.size < CONFIRMING_VALUES) leafValues.add(judged.theirs);
      }
      const tag = reading.judge.topTagAt(slot);
      if (tag !== undefined)
        topTags.push([slot.first, slot.last].every((index) => hasValue(reference, index, tag)));
      if (++nodes % 256 === 0) yield slot.first / (range.last + 1);
    }
  }
  return {
    layout: reading.layout,
    judge: reading.judge,
    nodes,
    wrong,
    unchecked,
    informative,
    isConfirmedByLeaves:
      reading.layout.structure === 'segment-tree' &&
      leafValues.size === CONFIRMING_VALUES &&
      informativeAbove > 0 &&
      unchecked === 0 &&
      wrong.every(({ slot }) => valuesIn(slot) > 1),
    assigns: topTags.length > 0 && topTags.every(Boolean),
  };
}

function hasValue(reference: Reference, index: number, value: Num): boolean {
  const answer = reference.answer({ first: index, last: index });
  return answer !== TOO_LARGE && equal(answer, value);
}

/** Sorts by score, highest first. If scores are equal, the more common layout comes first. */
function ranked(tallies: readonly Tally[]): Tally[] {
  // Unknown tags hide a different number of nodes in each layout, so the right nodes then count for less.
  const score = ({ informative, wrong, judge }: Tally): number =>
    (judge.meaning === 'unknown' ? 1 / 2 : WEIGHT_OF_RIGHT) * informative - wrong.length;
  const isRightWithAssignments = ({ judge, assigns, wrong }: Tally): number =>
    Number(judge.meaning === 'unknown' && assigns && wrong.length === 0);
  return tallies.toSorted(
    (a, b) => isRightWithAssignments(b) - isRightWithAssignments(a) || score(b) - score(a),
  );
}

function* bestOf(reference: Reference, readings: readonly Reading[]): Task<Tally | undefined> {
  const { length } = reference;
  const windows = Array.from({ length: WINDOWS }, (_, i) => {
    const first = Math.floor((i * (length - WINDOWS)) / (WINDOWS - 1));
    return { first, last: first + WINDOWS - 1 };
  });
  const sampled: Tally[] = [];
  if (length > MAX_LENGTH_CHECKED_IN_FULL)
    for (const reading of readings) sampled.push(yield* tally(reading, reference, windows));
  const tallies: Tally[] = [];
  for (const reading of length > MAX_LENGTH_CHECKED_IN_FULL
    ? ranked(sampled).slice(0, FINALISTS)
    : readings) {
    tallies.push(yield* tally(reading, reference, [wholeOf(reference)]));
    // A long array is not judged again once the likeliest layout has explained all of it.
    if (length > MAX_LENGTH_CHECKED_IN_FULL && tallies[0].wrong.length === 0) break;
  }
  return ranked(tallies).at(0);
}

/**
 * Whether the layout is likely to be the user's. Zeros fit every layout, so a node is reported as wrong only if some
 * other value confirms the layout.
 */
function fits({ nodes, unchecked, wrong, informative, isConfirmedByLeaves }: Tally): boolean {
  const judged = nodes - unchecked;
  if (wrong.length === 0 || isConfirmedByLeaves) return true;
  if (informative === 0 || 2 * wrong.length > judged || judged <= 2) return false;
  // In a small tree of minimums, half the nodes can be right by chance. After one bug, all wrong nodes cover one value.
  const slots = wrong.map(({ slot }) => slot).filter(({ wrapped }) => !wrapped);
  return (
    judged > FEW_NODES ||
    4 * wrong.length <= judged ||
    sizeOf(slots.reduce<Range>(overlap, { first: 0, last: Infinity })) > 0
  );
}

/**
 * Whether the user's tags can be taken as additions. If they are not additions, nearly all the nodes below a tag look
 * wrong, while a bug in one node makes at most one path wrong. So wrong nodes on two paths at or below a tag suggest
 * that the tags do something else.
 */
function explainsTags(
  { wrong, unchecked, judge }: Tally,
  reference: Reference,
  tags: Iterable<Num>,
): boolean {
  const behind = wrong.filter(({ isBehind, tag }) => isBehind || tag !== undefined).map(({ slot }) => slot);
  const lowest = behind.reduce<Slot | undefined>((a, b) => (a && a.level <= b.level ? a : b), undefined);
  const path = new Set<number>();
  let topTag: Num | undefined;
  for (let slot = lowest; slot; slot = slot.parent) {
    path.add(slot.index);
    topTag ??= judge.topTagAt(slot);
  }
  // A tag that assigns or flips can act like one that adds on all its values but one.
  const mayAssign =
    lowest &&
    topTag !== undefined &&
    (hasValue(reference, lowest.first, topTag) || (equal(topTag, 1) && hasValue(reference, lowest.first, 0)));
  // Tags of 0 and 1 may be flags for a lazy value that is kept in another array. A flagged node can hold anything.
  const mayMark =
    lowest &&
    judge.judge(lowest).tag !== undefined &&
    [...tags].every((tag) => equal(tag, 0) || equal(tag, 1));
  return unchecked === 0 && !mayAssign && !mayMark && behind.every(({ index }) => path.has(index));
}

/** Returns the most common value in the array of tags. It means "no tag", and is often 0, -1 or INF. */
function mostCommon(tags: ArrayLike<Num> & Iterable<Num>): Num {
  const counts = new Map<Num, number>();
  for (const tag of tags) counts.set(tag, (counts.get(tag) ?? 0) + 1);
  return [...counts].reduce((most, each) => (each[1] > most[1] ? each : most), [0, 0])[0];
}

/** Whether the root is right and two neighbouring leaves are both wrong, as happens below a lazy tag. */
function isStaleFromAbove(wrong: readonly Judged[]): boolean {
  const leaves = new Set(wrong.filter(({ slot }) => valuesIn(slot) === 1).map(({ slot }) => slot.first));
  return wrong.every(({ slot }) => slot.parent) && [...leaves].some((index) => leaves.has(index + 1));
}

/**
 * Whether a changed value could explain the wrong nodes. In a Fenwick tree, every node that covers the value then
 * differs. In a segment tree, a leaf differs.
 */
function mayBeNewer({ layout, judge }: Tally, smallest: Slot): boolean {
  const value = { first: smallest.last, last: smallest.last };
  const over = [...layout.slots(value)].filter((slot) => covers(slot, value));
  if (layout.structure === 'fenwick') return over.every((slot) => judge.judge(slot).status === 'wrong');
  // Leaves below a tag that is not understood cannot show that they differ.
  const hidesLeaves =
    judge.meaning === 'unknown' &&
    [...layout.slots(smallest)].some(
      (slot) => covers(smallest, slot) && judge.judge(slot).status === 'unchecked',
    );
  return layout.structure === 'segment-tree' && (valuesIn(smallest) === 1 || hidesLeaves);
}
