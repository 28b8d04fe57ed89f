/** What the user's lazy tags can mean. */
import type { Num, Values } from '../core/numbers/numeric.ts';
import { equal } from '../core/numbers/values.ts';
import type { TheirNodes } from './their-nodes.ts';

/** The tags of one node. If it has both, it first assigns and then adds. */
export interface NodeTags {
  readonly add?: Num;
  readonly assign?: Num;
  /** A tag whose effect is not known. Nothing can be said about its node and the nodes below. */
  readonly unknown?: Num;
}

export interface TagMeaning {
  /** Whether a node gets the effect of its own tags only when they are pushed. */
  readonly isPending: boolean;
  /** Completes "a segment tree, …". It is empty if there are no tags. */
  readonly inWords: string;
  at(index: number): NodeTags;
}

/** The most common value of an array of tags means "no tag". It is often 0, -1 or INF. */
export function mostCommon(tags: Values): Num {
  const counts = new Map<Num, number>();
  for (const tag of tags) if (!Number.isNaN(tag)) counts.set(tag, (counts.get(tag) ?? 0) + 1);
  return [...counts].reduce((most, each) => (each[1] > most[1] ? each : most), [0, 0])[0];
}

/** Programs use a number of at least this size as infinity. */
const HUGE = 1e9;

/** The values that may mean "no assign tag", the most likely one first. Unused slots are often 0 whatever the marker is. */
export function likelyMarkers(tags: Values): Num[] {
  const rank = (tag: Num): number => {
    if (Math.abs(Number(tag)) >= HUGE) return 0;
    if (equal(tag, -1)) return 1;
    return equal(tag, 0) ? 2 : 3;
  };
  const special = [...new Set<Num>(tags)]
    .filter((tag) => rank(tag) < 3)
    .toSorted((a, b) => rank(a) - rank(b));
  return [...new Set([...special.slice(0, 3), mostCommon(tags)])];
}

type TagAt = (index: number) => Num | undefined;

/** A slot has a tag if its flag is a number other than `none`. Without flags, the tags are their own flags. */
function tagsIn(tags: Values | undefined, none: Num, flags = tags): TagAt {
  return (index) => {
    const [flag, tag] = [flags?.at(index), tags?.at(index)];
    return flag === undefined || Number.isNaN(flag) || Number.isNaN(tag) || equal(flag, none)
      ? undefined
      : tag;
  };
}

function unknownIn(arrays: readonly Values[]): TagAt {
  const all = arrays.map((tags) => tagsIn(tags, mostCommon(tags)));
  return (index) => all.map((at) => at(index)).find((tag) => tag !== undefined);
}

function bothStyles(kinds: string, at: TagMeaning['at']): TagMeaning[] {
  return [
    { isPending: false, inWords: `with ${kinds} tags that their own nodes already include`, at },
    { isPending: true, inWords: `with ${kinds} tags that their own nodes do not include yet`, at },
  ];
}

/** The most usual meaning comes first. */
export function tagMeaningsOf({
  lazy,
  assign,
  flags,
  unassigned = 0,
  others = [],
}: TheirNodes): TagMeaning[] {
  const unknown = unknownIn(others.map(({ values }) => values));
  if (!lazy && !assign)
    return [{ isPending: false, inWords: '', at: (index) => ({ unknown: unknown(index) }) }];
  const [added, assigned] = [tagsIn(lazy, 0), tagsIn(assign, unassigned, flags)];
  return bothStyles([lazy && 'add', assign && 'assign'].filter(Boolean).join(' and '), (index) => ({
    // One array can hold both kinds of tags, and the flag then says which it is.
    add: lazy === assign && assigned(index) !== undefined ? undefined : added(index),
    assign: assigned(index),
    unknown: unknown(index),
  }));
}

/** The meaning for tags that neither add nor assign. */
export function asUnknown(tags: Values): TagMeaning {
  const unknown = unknownIn([tags]);
  return {
    isPending: false,
    inWords: 'with tags that Range Lens cannot interpret',
    at: (index) => ({ unknown: unknown(index) }),
  };
}

export const hasTag = ({ add, assign, unknown }: NodeTags): boolean =>
  (add ?? assign ?? unknown) !== undefined;
