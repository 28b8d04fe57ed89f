/** Decides whether one node of the user's structure is right, given one meaning of their lazy tags. */
import { TOO_LARGE } from '../core/limits.ts';
import { add, isInteger } from '../core/numbers/integers.ts';
import type { Num, Result, Values } from '../core/numbers/numeric.ts';
import { equal } from '../core/numbers/values.ts';
import { sizeOf } from '../core/range.ts';
import type { Slot } from './layouts.ts';
import type { Reference } from './reference.ts';
import type { TheirNodes } from './their-nodes.ts';

/**
 * With `included`, a tag adds to a range and its own node already includes it. With `pending`, its own node does not
 * include it yet. With `unknown`, a node that has a tag, or is below one, is not checked.
 */
export type TagMeaning = 'included' | 'pending' | 'unknown';

export interface Judged {
  readonly slot: Slot;
  readonly status: 'right' | 'wrong' | 'unchecked';
  readonly theirs: Num | undefined;
  /** What the node should hold while the tags above it have not been pushed. */
  readonly expected: Result;
  readonly tag: Num | undefined;
  /** True if a lazy tag has not yet been applied to this node. */
  readonly isBehind: boolean;
}

export const valuesIn = (slot: Slot): number => sizeOf(slot) + (slot.wrapped ? sizeOf(slot.wrapped) : 0);

const plus = (a: Num, b: Num): Num => (isInteger(a) && isInteger(b) ? add(a, b) : Number(a) + Number(b));

export class NodeJudge {
  readonly meaning: TagMeaning;
  readonly #reference: Reference;
  readonly #values: Values;
  readonly #tags: Values;
  /** What a node without a tag holds in the array of tags. */
  readonly #noTag: Num;

  constructor(reference: Reference, theirs: TheirNodes, meaning: TagMeaning, noTag: Num = 0) {
    this.meaning = meaning;
    this.#reference = reference;
    this.#values = theirs.values;
    this.#tags = theirs.lazy ?? [];
    this.#noTag = noTag;
  }

  judge(slot: Slot): Judged {
    const reference = this.#reference;
    const theirs = slot.index < 0 ? undefined : this.#values.at(slot.index);
    const waiting = this.#tagsFrom(this.meaning === 'included' ? slot.parent : slot);
    const facts = { slot, theirs, tag: this.#tagOf(slot), isBehind: waiting.length > 0 };
    const right = slot.wrapped ? reference.answerOver([slot, slot.wrapped]) : reference.answer(slot);
    const withoutTags = (answer: Result | undefined): Result | undefined => {
      if (waiting.length === 0 || answer === undefined) return answer;
      if (this.meaning === 'unknown' || answer === TOO_LARGE) return undefined;
      return reference.afterAdding(answer, -waiting.reduce(plus), valuesIn(slot));
    };
    const expected = withoutTags(right);
    if (expected === undefined || expected === TOO_LARGE)
      return { ...facts, status: 'unchecked', expected: TOO_LARGE };
    // No query reads a node that covers padding, so it is also right if it includes the value of the padding.
    const withPadding = (): boolean => {
      if (!slot.padding) return false;
      const [pad, lastPad] = [slot.padding.first, slot.padding.last].map(
        (index) => this.#values.at(index) ?? NaN,
      );
      if (Number.isNaN(pad)) return false;
      // If the padding leaves differ, they are left over from other data, and the node can hold anything.
      if (!Number.isNaN(lastPad) && !equal(pad, lastPad)) return true;
      const answer = withoutTags(reference.answerFrom(pad, slot));
      return answer !== undefined && reference.agrees(slot, answer, theirs);
    };
    return {
      ...facts,
      expected,
      status: reference.agrees(slot, expected, theirs) || withPadding() ? 'right' : 'wrong',
    };
  }

  /** The node's tag, if no node above it has one. */
  topTagAt(slot: Slot): Num | undefined {
    const tag = this.#tagOf(slot);
    return tag === undefined || this.#tagsFrom(slot.parent).length > 0 ? undefined : tag;
  }

  #tagOf({ index }: Slot): Num | undefined {
    const tag = this.#tags.at(index);
    return tag === undefined || Number.isNaN(tag) || equal(tag, this.#noTag) ? undefined : tag;
  }

  /** The tags of a node and of all the nodes above it. */
  #tagsFrom(start: Slot | undefined): Num[] {
    const tags: Num[] = [];
    for (let slot = this.#tags.length > 0 ? start : undefined; slot; slot = slot.parent) {
      const tag = this.#tagOf(slot);
      if (tag !== undefined) tags.push(tag);
    }
    return tags;
  }
}
