/** Decides whether one node of the user's structure is right, given one meaning of their lazy tags. */
import { TOO_LARGE } from '../core/limits.ts';
import { add, isInteger } from '../core/numbers/integers.ts';
import type { Num, Values } from '../core/numbers/numeric.ts';
import { equal } from '../core/numbers/values.ts';
import { type Child, type Slot, valuesIn } from './layouts.ts';
import type { NodeMath, Reference } from './reference.ts';
import { hasTag, type NodeTags, type TagMeaning } from './tags.ts';
import type { TheirNodes } from './their-nodes.ts';

export interface Judged {
  readonly slot: Slot;
  /** A `free` node may hold anything, as below an assign tag. An `unchecked` one may be wrong. */
  readonly status: 'right' | 'wrong' | 'free' | 'unchecked';
  readonly theirs: Num | undefined;
  /** What the node should hold while the tags above it have not been pushed. */
  readonly expected?: Num;
  /** Set if it is the node's assign tag that does not match the values. */
  readonly isAboutTag?: boolean;
  readonly tags: NodeTags;
  /** True if a lazy tag has not yet been applied to this node. */
  readonly isBehind: boolean;
}

type NodeVerdict = Pick<Judged, 'status' | 'expected' | 'isAboutTag'>;

const FREE: NodeVerdict = { status: 'free' };
const UNCHECKED: NodeVerdict = { status: 'unchecked' };

const plus = (a: Num, b: Num): Num => (isInteger(a) && isInteger(b) ? add(a, b) : Number(a) + Number(b));

export class NodeJudge {
  readonly meaning: TagMeaning;
  /** The right answers. Without them, a node is held only against its children and its tags. */
  readonly reference: Reference | undefined;
  readonly #math: NodeMath;
  readonly #values: Values;
  readonly #onCallStack: readonly number[];

  constructor(math: NodeMath, theirs: TheirNodes, meaning: TagMeaning, reference?: Reference) {
    this.meaning = meaning;
    this.reference = reference;
    this.#math = math;
    this.#values = theirs.values;
    this.#onCallStack = theirs.onCallStack ?? [];
  }

  judge(slot: Slot): Judged {
    const tags = this.meaning.at(slot.index);
    const above = this.#tagsAbove(slot);
    const waiting = this.meaning.isPending && hasTag(tags) ? [...above, tags] : above;
    const facts = { slot, tags, theirs: this.#stored(slot.index), isBehind: waiting.length > 0 };
    if (above.some(({ assign }) => assign !== undefined)) return { ...facts, ...FREE };
    if (
      ((slot.parent ?? slot.children) && this.#onCallStack.includes(slot.index)) ||
      [...above, tags].some(({ unknown }) => unknown !== undefined)
    )
      return { ...facts, ...UNCHECKED };
    return {
      ...facts,
      ...(this.reference ? this.#byValues(slot, waiting, this.reference) : this.#byChildren(slot)),
    };
  }

  /** The value that a leaf stands for, once all tags have reached it. */
  valueOfLeaf(leaf: Slot): Num | undefined {
    const own = this.#withOwnTags({ index: leaf.index, size: 1 });
    return this.#tagsAbove(leaf).reduce((value, tags) => this.#applied(tags, value, 1), own);
  }

  #byValues(slot: Slot, waiting: readonly NodeTags[], reference: Reference): NodeVerdict {
    const [size, { assign }] = [valuesIn(slot), this.meaning.at(slot.index)];
    const right = slot.wrapped ? reference.answerOver([slot, slot.wrapped]) : reference.answer(slot);
    if (right === undefined || right === TOO_LARGE) return UNCHECKED;
    const added = waiting.flatMap((each) => each.add ?? []);
    const expected = added.length > 0 ? reference.afterAdding(right, -added.reduce(plus), size) : right;
    const isAboutTag = this.meaning.isPending && assign !== undefined;
    const held = isAboutTag ? reference.filled(assign, size) : this.#stored(slot.index);
    if (expected === undefined) return UNCHECKED;
    if (
      assign !== undefined &&
      reference.agrees(slot, expected, held) &&
      this.#byChildren(slot).status === 'wrong'
    )
      return { status: 'wrong', expected, isAboutTag: true };
    if (reference.agrees(slot, expected, held)) return { status: 'right', expected };
    // No query reads a node that covers padding, so it may include what the padding holds.
    return slot.hasPadding && assign === undefined && this.#byChildren(slot).status === 'right'
      ? FREE
      : { status: 'wrong', expected, isAboutTag };
  }

  #byChildren(slot: Slot): NodeVerdict {
    const { children, index } = slot;
    const [tags, theirs, { isPending }] = [this.meaning.at(index), this.#stored(index), this.meaning];
    if (!children) return theirs === undefined ? { status: 'wrong' } : FREE;
    if (
      tags.assign === undefined &&
      children.some((child) => this.meaning.at(child.index).unknown !== undefined)
    )
      return UNCHECKED;
    const combinedFrom = (some: readonly Child[]): Num | undefined => {
      const [left, right = left] = some.map((child) => this.#withOwnTags(child));
      if (left === undefined || right === undefined) return undefined;
      return some.length === 1 ? left : this.#math.combine(left, right);
    };
    const expectedFrom = (some: readonly Child[]): Num | undefined => {
      const combined = combinedFrom(some);
      return isPending ? combined : this.#applied(tags, combined, valuesIn(slot));
    };
    // A program may or may not include a child that covers only padding.
    const used = children.filter(({ size }) => size > 0);
    const allowed = [children, ...(used.length < children.length ? [used] : [])].flatMap(
      (some) => expectedFrom(some) ?? [],
    );
    // Until its tags are pushed, a node keeps its old value. Some programs apply only the assign tag at once.
    const assigned =
      isPending && tags.assign !== undefined ? this.#math.filled(tags.assign, valuesIn(slot)) : undefined;
    if (assigned !== undefined && allowed.length === 0) return FREE;
    if (assigned !== undefined) allowed.push(assigned);
    if (allowed.length === 0) return UNCHECKED;
    const matching = allowed.find((each) => theirs !== undefined && this.#math.isSame(each, theirs));
    return { status: matching === undefined ? 'wrong' : 'right', expected: matching ?? allowed[0] };
  }

  #withOwnTags({ index, size }: Child): Num | undefined {
    const stored = this.#stored(index);
    return this.meaning.isPending && size > 0 ? this.#applied(this.meaning.at(index), stored, size) : stored;
  }

  #applied({ assign, add: amount }: NodeTags, value: Num | undefined, size: number): Num | undefined {
    const start = assign === undefined ? value : this.#math.filled(assign, size);
    return start === undefined || amount === undefined || equal(amount, 0)
      ? start
      : this.#math.afterAdding(start, amount, size);
  }

  #stored(index: number): Num | undefined {
    const value = index < 0 ? undefined : this.#values.at(index);
    return Number.isNaN(value) ? undefined : value;
  }

  /** The tags on the way up to the root, the nearest first. */
  #tagsAbove({ parent }: Slot): NodeTags[] {
    const found: NodeTags[] = [];
    for (let slot = parent; slot; slot = slot.parent) {
      const tags = this.meaning.at(slot.index);
      if (hasTag(tags)) found.push(tags);
    }
    return found;
  }
}
