/** Works out which layout the user's structure has, and finds its smallest wrong node. */
import { TOO_LARGE } from '../core/limits.ts';
import type { Num, Values } from '../core/numbers/numeric.ts';
import { equal } from '../core/numbers/values.ts';
import { covers, type Range, wholeOf } from '../core/range.ts';
import type { Task } from '../core/task.ts';
import { type Layout, layoutNamed, layoutsOf, type Slot, valuesIn } from './layouts.ts';
import { type Judged, NodeJudge } from './node-judge.ts';
import type { NodeMath, Reference } from './reference.ts';
import { asUnknown, hasTag, mostCommon, tagMeaningsOf } from './tags.ts';
import type { TheirNodes } from './their-nodes.ts';

/** One guess at the layout of the user's array and the meaning of their tags. */
interface LayoutGuess {
  readonly layout: Layout;
  readonly judge: NodeJudge;
}

export interface Tally extends LayoutGuess {
  readonly nodes: number;
  readonly wrong: readonly Judged[];
  readonly unchecked: number;
  /** How many right nodes hold a value other than 0 or the identity, which an unused slot could hold too. */
  readonly informative: number;
  /** How many nodes hold 0 or the identity, whatever their status. */
  readonly blank: number;
}

export interface StructureComparison extends Tally {
  /** The wrong node that covers the fewest values. It is undefined if no node is wrong, or if `looksLazy` is true. */
  readonly firstWrong: Judged | undefined;
  /** True if the wrong nodes look like the effect of lazy tags that were not given. */
  readonly looksLazy: boolean;
  /** True if the structure could be right, and had an update that was not written to the array of values. */
  readonly mayBeNewer: boolean;
}

/** Up to this length, every guess is checked in full. For a longer array, a few sample ranges pick the best ones first. */
const MAX_LENGTH_CHECKED_IN_FULL = 500;
const FINALISTS = 3;
const WINDOWS = 8;

/** Holds the nodes against the right answers. Returns undefined if no layout was named, and none fits. */
export function* compareStructure(
  reference: Reference,
  theirs: TheirNodes,
): Task<StructureComparison | undefined> {
  const { lazy, areTagsNamed } = theirs;
  let best = (yield* rankedLayouts(reference, theirs, reference)).at(0);
  // Tags of an unnamed kind are taken to add. If that does not explain them, they may assign, or do anything.
  if (best && lazy && !areTagsNamed && !isClean(best)) {
    const assigning = { ...theirs, lazy: undefined, assign: lazy, unassigned: mostCommon(lazy) };
    const [asAssigned] = yield* rankedLayouts(reference, assigning, reference);
    const judge = new NodeJudge(reference, theirs, asUnknown(lazy), reference);
    const unknown = treesAmong(layoutsFor(reference, theirs)).map((layout) => ({ layout, judge }));
    if (isClean(asAssigned)) best = asAssigned;
    else if (!explainsTags(best, lazy)) best = (yield* ranked(reference, unknown)).at(0);
  }
  if (!best) return undefined;
  const looksLazy = !areTagsNamed && best.informative > 0 && isStaleFromAbove(best);
  return theirs.layout || looksLazy || fits(best) ? concluded(best, looksLazy) : undefined;
}

/** Holds each node of a segment tree against its children and its tags. It needs no values. */
export function* checkStructure(math: NodeMath, theirs: TheirNodes): Task<StructureComparison | undefined> {
  const best = (yield* rankedLayouts(math, theirs)).at(0);
  if (!best || !(theirs.layout || fits(best))) return undefined;
  // One update of one value changes one path. Wrong nodes on several paths are what tags leave.
  const mayLackTags = !theirs.lazy && !theirs.assign && !theirs.areTagsNamed;
  return concluded(best, mayLackTags && !isOnePath(best.wrong.map(({ slot }) => slot)));
}

/** Checks all that can be checked: the tree against itself, and against the values if they are known to be current. */
export function* judgeStructure(
  reference: Reference,
  theirs: TheirNodes,
): Task<StructureComparison | undefined> {
  if (theirs.heldAgainst === 'itself') return yield* checkStructure(reference, theirs);
  const compared = yield* compareStructure(reference, theirs);
  // In the middle of an update, a part of a segment tree has the old values and a part has the new ones.
  const mayBeHalfDone =
    compared === undefined || (compared.layout.structure === 'segment-tree' && compared.wrong.length > 0);
  if (theirs.onCallStack?.length && mayBeHalfDone) return yield* checkStructure(reference, theirs);
  // A wrong tag makes the nodes below it differ from the values, but it is the node with the tag that is damaged.
  const isOwnFirst =
    theirs.heldAgainst === 'failure' || (theirs.areTagsNamed && (theirs.lazy ?? theirs.assign));
  const own = isOwnFirst ? yield* checkStructure(reference, theirs) : undefined;
  if (!own?.firstWrong) return compared ?? own ?? (yield* ownIfClear(reference, theirs));
  const child =
    compared?.layout.name === own.layout.name ? damagedChild(own.firstWrong, compared) : undefined;
  return compared && child ? { ...compared, firstWrong: child, mayBeNewer: false } : own;
}

/** If a node disagrees with its children but matches the values, the damage may be in a child. */
function damagedChild({ slot: { index }, tags }: Judged, { wrong, judge }: Tally): Judged | undefined {
  const children = wrong.filter(({ slot }) => slot.parent?.index === index);
  // A wrong tag that its node already includes makes both children differ.
  const mayBeOwnTag = children.length === 2 && hasTag(tags) && !judge.meaning.isPending;
  return mayBeOwnTag || wrong.some(({ slot }) => slot.index === index) ? undefined : children.at(0);
}

/** A tree that fits the values in no layout may still agree with itself. */
function* ownIfClear(math: NodeMath, theirs: TheirNodes): Task<StructureComparison | undefined> {
  const own = yield* checkStructure(math, theirs);
  return own && isConfirmed(own) ? own : undefined;
}

const treesAmong = (layouts: readonly Layout[]): Layout[] =>
  layouts.filter(({ structure }) => structure === 'segment-tree');

const layoutsFor = ({ length }: NodeMath, theirs: TheirNodes): Layout[] =>
  theirs.layout ? [layoutNamed(theirs.layout, length, theirs.rowLength)] : layoutsOf(length, theirs);

/** Every layout with every meaning of the tags, the best one first. */
export function rankedLayouts(math: NodeMath, theirs: TheirNodes, reference?: Reference): Task<Tally[]> {
  const all = layoutsFor(math, theirs);
  const layouts = reference && !theirs.lazy && !theirs.assign ? all : treesAmong(all);
  const judges = tagMeaningsOf(theirs).map((meaning) => new NodeJudge(math, theirs, meaning, reference));
  return ranked(
    math,
    judges.flatMap((judge) => layouts.map((layout) => ({ layout, judge }))),
  );
}

export const scoreOf = ({ informative, wrong }: Tally): number => informative - wrong.length;

/** Whether no node is wrong, and at least one right node holds a value that an unused slot would not hold. */
export const isConfirmed = ({ informative, wrong }: Tally): boolean => wrong.length === 0 && informative > 0;

const isClean = (each: Tally): boolean => isConfirmed(each) && each.unchecked === 0;

/**
 * Tags hide many nodes of a tree, so a guess that explains everything comes first even if its score is low. But a wrong
 * layout can hide a bug too, and it then has unused slots among its nodes. Of two equal guesses, the more common stays first.
 */
function bestFirst(tallies: readonly Tally[]): Tally[] {
  const fewest = Math.min(
    ...tallies.map(({ blank, layout }) => (layout.structure === 'segment-tree' ? blank : Infinity)),
  );
  const explainsAll = (each: Tally): number =>
    each.layout.structure === 'segment-tree' && isClean(each) && each.blank === fewest ? 1 : 0;
  const isRight = ({ wrong }: Tally): number => (wrong.length === 0 ? 1 : 0);
  return tallies.toSorted(
    (a, b) =>
      explainsAll(b) - explainsAll(a) ||
      scoreOf(b) - scoreOf(a) ||
      a.blank - b.blank ||
      isRight(b) - isRight(a),
  );
}

function* ranked(math: NodeMath, guesses: readonly LayoutGuess[]): Task<Tally[]> {
  const { length } = math;
  const isLong = length > MAX_LENGTH_CHECKED_IN_FULL && guesses.length > FINALISTS;
  const windows = Array.from({ length: WINDOWS }, (_, i) => {
    const first = Math.floor((i * (length - WINDOWS)) / (WINDOWS - 1));
    return { first, last: first + WINDOWS - 1 };
  });
  const sampled: Tally[] = [];
  for (const guess of isLong ? guesses : []) sampled.push(yield* tally(guess, math, windows));
  const tallies: Tally[] = [];
  // Samples of an array that is mostly zeros say little, so every guess that they do not contradict stays.
  const finalists = bestFirst(sampled).filter(({ wrong }, i) => i < FINALISTS || wrong.length === 0);
  for (const guess of isLong ? finalists : guesses) {
    const whole = yield* tally(guess, math, [wholeOf(math)]);
    tallies.push(whole);
    // A long array is not judged again once a layout has explained all of it.
    if (isLong && whole.wrong.length === 0) break;
  }
  return bestFirst(tallies);
}

function* tally(
  { layout, judge }: LayoutGuess,
  { identity }: NodeMath,
  ranges: readonly Range[],
): Task<Tally> {
  const isBlank = (value: Num): boolean =>
    equal(value, 0) || (identity !== TOO_LARGE && equal(value, identity));
  const wrong: Judged[] = [];
  let [nodes, unchecked, informative, blank] = [0, 0, 0, 0];
  for (const range of ranges) {
    for (const slot of layout.slots(range)) {
      const judged = judge.judge(slot);
      if (judged.status === 'wrong') wrong.push(judged);
      else if (judged.status === 'unchecked') unchecked++;
      else if (judged.status === 'right' && !isBlank(judged.expected ?? 0)) informative++;
      if (isBlank(judged.theirs ?? 0)) blank++;
      if (++nodes % 256 === 0) yield slot.first / (range.last + 1);
    }
  }
  return { layout, judge, nodes, wrong, unchecked, informative, blank };
}

/** Whether the layout is likely to be the user's. Zeros fit every layout, so they do not count. */
export function fits(each: Tally): boolean {
  const { wrong, judge } = each;
  // Without values, the leaves cannot count as right. With them, all leaves are right under any policy.
  let least = -1;
  if (judge.reference) least = isOnePath(wrong.map(({ slot }) => slot)) ? 1 : 2;
  return wrong.length === 0 || scoreOf(each) >= least;
}

/** Next to the padding, a node covers the same values as its child. The child comes first. */
const bySize = ({ slot: a }: Judged, { slot: b }: Judged): number =>
  valuesIn(a) - valuesIn(b) || a.first - b.first || a.level - b.level;

function concluded(best: Tally, looksLazy: boolean): StructureComparison {
  const smallest = best.wrong.reduce<Judged | undefined>(
    (least, each) => (!least || bySize(each, least) < 0 ? each : least),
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

function isOnePath(slots: readonly Slot[]): boolean {
  const path = new Set<number>();
  const lowest = slots.reduce<Slot | undefined>((a, b) => (a && a.level <= b.level ? a : b), undefined);
  for (let slot = lowest; slot; slot = slot.parent) path.add(slot.index);
  return slots.every(({ index }) => path.has(index));
}

/**
 * Whether tags of an unnamed kind can be taken to add. If they do something else, nearly all the nodes below
 * a tag look wrong, while a bug in one node makes at most one path wrong. Tags of 0 and 1 may be only flags.
 */
function explainsTags({ wrong, unchecked }: Tally, lazy: Values): boolean {
  const tagged = wrong.filter(({ isBehind, tags }) => isBehind || hasTag(tags)).map(({ slot }) => slot);
  const mayBeFlags = [...lazy].every((tag) => equal(tag, 0) || equal(tag, 1));
  return unchecked === 0 && (mayBeFlags ? tagged.length === 0 : isOnePath(tagged));
}

/** Whether the root is right and two neighbouring leaves are both wrong, as happens below a lazy tag. */
function isStaleFromAbove({ wrong, layout }: Tally): boolean {
  const leaves = new Set(wrong.filter(({ slot }) => valuesIn(slot) === 1).map(({ slot }) => slot.first));
  return (
    layout.structure === 'segment-tree' &&
    wrong.every(({ slot }) => slot.parent) &&
    [...leaves].some((index) => leaves.has(index + 1))
  );
}

/**
 * Whether a changed value could explain the wrong nodes. In a Fenwick tree, every node that covers the value then
 * differs. In a segment tree, a node differs that has no checked node below it.
 */
function mayBeNewer({ layout, judge }: Tally, smallest: Slot): boolean {
  if (!judge.reference || layout.structure === 'sparse-table') return false;
  const value = { first: smallest.last, last: smallest.last };
  if (layout.structure === 'fenwick')
    return [...layout.slots(value)].every(
      (slot) => !covers(slot, value) || judge.judge(slot).status === 'wrong',
    );
  const below = [...layout.slots(smallest)].filter(
    (slot) => covers(smallest, slot) && slot.level < smallest.level,
  );
  return below.length === 0 || below.some((slot) => judge.judge(slot).status !== 'right');
}
