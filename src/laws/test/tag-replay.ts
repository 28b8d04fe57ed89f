/** Applies the user's tags to plain numbers, so that the panel can show them on a segment tree. */
import type { Affine, Num, Update } from '../../core/numbers/numeric.ts';
import { equal } from '../../core/numbers/values.ts';
import type { RangeRule } from '../../core/policies/policy.ts';
import { isNumber, shown } from './fields.ts';
import type { Replay, ReplayedUpdate } from './law.ts';
import { attempt } from './outcome.ts';
import type { TestedPolicy, Value } from './tested-policy.ts';

type Effect = Pick<Update, 'operator' | 'operand' | 'table'>;

type Rule = RangeRule<Num, Num | null, Affine>;

export const mapped = ({ functions }: TestedPolicy, tag: Value, value: Value, length: number): Value =>
  functions.mapping?.(tag, value, length) ?? null;

/** The tag that does `earlier`, and then `later`. */
export function composed({ functions, tags }: TestedPolicy, earlier: Value, later: Value): Value {
  const [f, g] = tags?.appliedFirst === 'first' ? [earlier, later] : [later, earlier];
  return functions.composition?.(f, g) ?? null;
}

const isSmall = (value: Value): value is number => Number.isSafeInteger(value);

/** Returns each element after the tag is applied to it, or undefined if a result is not a safe integer. */
function imageOf(policy: TestedPolicy, tag: Value, values: readonly Num[]): number[] | undefined {
  const results = attempt(() => values.map((value) => mapped(policy, tag, value, 1)));
  return results?.every(isSmall) ? results : undefined;
}

/**
 * Returns an `=`, `+=` or `*=` with the same effect on these values as the tag. It prefers one that fits other values
 * too.
 */
function effectOf(policy: TestedPolicy, tag: Value, values: readonly number[]): Effect | undefined {
  for (const before of [[...values, 2, 5], values]) {
    const after = imageOf(policy, tag, before);
    if (!after) continue;
    const added = after[0] - before[0];
    const factor = Math.round((after.at(-1) ?? 0) / (before.at(-1) || 1));
    if (after.every((value) => value === after[0])) return { operator: '=', operand: after[0] };
    if (after.every((value, i) => value === before[i] + added)) return { operator: '+=', operand: added };
    if (after.every((value, i) => value === before[i] * factor)) return { operator: '*=', operand: factor };
  }
  return undefined;
}

const nameOf = (policy: TestedPolicy, tag: Value): string => `tag ${shown(tag, policy.tags?.sort)}`;

/** The effect of a tag that neither adds, assigns nor multiplies, such as xor. */
function tableOf(name: string, values: readonly number[], images: readonly number[]): Effect {
  const rows = values.map((before, i) => ({ before, after: images[i] }));
  return { operator: '=', operand: Math.max(...images.map(Math.abs)), table: { name, rows } };
}

function affineOf({ operator, operand, table }: Effect): Affine {
  if (table) return { multiply: 0, add: 0, tagName: table.name };
  return operator === '*='
    ? { multiply: operand, add: 0 }
    : { multiply: operator === '=' ? 0 : 1, add: operand };
}

const sameAffine = (a: Affine, b: Affine): boolean =>
  equal(a.multiply, b.multiply) && equal(a.add, b.add) && a.tagName === b.tagName;

/** Returns the user's tag that belongs to a change of the replay. */
const tagIn = (updates: readonly ReplayedUpdate[], change: Affine): Value | undefined =>
  updates.find((update) => sameAffine(affineOf(update), change))?.tag;

/** Applies each tag to the whole array. It is undefined unless the elements are safe integers, before and after. */
export function replayOfTags(
  policy: TestedPolicy,
  elements: readonly Value[],
  tags: readonly Value[],
  first: number,
): Replay | undefined {
  if (!elements.every(isSmall)) return undefined;
  const updates: ReplayedUpdate[] = [];
  let current: readonly number[] = elements;
  for (const tag of tags) {
    const next = imageOf(policy, tag, current);
    if (!next) return undefined;
    const plain = effectOf(policy, tag, current);
    // Two different tags must not look like the same update.
    const isOwn = plain && shown(tagIn(updates, affineOf(plain)) ?? tag) === shown(tag);
    const effect = isOwn ? plain : tableOf(nameOf(policy, tag), current, next);
    updates.push({ first: 0, last: elements.length - 1, ...effect, tag });
    current = next;
  }
  return { values: elements, structure: 'segment-tree', first, updates };
}

/** Applies a tag that should change nothing. */
export function replayOfEmptyTag(elements: readonly Value[], tag: Value): Replay | undefined {
  if (!elements.every(isSmall)) return undefined;
  const update = { first: 0, last: elements.length - 1, operator: '+=', operand: 0, tag } as const;
  return { values: elements, structure: 'segment-tree', first: 0, updates: [update] };
}

/** Returns a rule that applies the updates of a replay with the user's own mapping and composition. */
export function withOwnTags(usual: Rule, policy: TestedPolicy, updates: readonly ReplayedUpdate[]): Rule {
  const compositions = new WeakMap<Affine, Value>();
  const tagOf = (change: Affine): Value | undefined =>
    compositions.has(change) ? compositions.get(change) : tagIn(updates, change);
  const applied = (tag: Value, value: Value, length: number): Num => {
    const result = attempt(() => mapped(policy, tag, value, length)) ?? null;
    return isNumber(result) ? result : NaN;
  };
  return {
    apply(change, values, from, to) {
      const tag = tagOf(change);
      if (tag === undefined) return usual.apply(change, values, from, to);
      // A Float64Array cannot take a bigint. No replay needs one, since its true values are all small.
      for (let i = from; i < to; i++) {
        const result = applied(tag, values[i], 1);
        values[i] = values instanceof Float64Array && typeof result === 'bigint' ? NaN : result;
      }
    },
    compose(earlier, later) {
      const [first, second] = [tagOf(earlier), tagOf(later)];
      const canCompose = first !== undefined && second !== undefined && policy.functions.composition;
      const tag = canCompose ? attempt(() => composed(policy, first, second)) : undefined;
      // If the user's composition fails on two tags, the values under them are unknown.
      if (canCompose && tag === undefined) return { multiply: 0, add: NaN };
      if (tag === undefined) return usual.compose(earlier, later);
      // The composed tag is labelled with its real effect, if that is an `=`, `+=` or `*=`.
      const effect = effectOf(policy, tag, [0, 1]);
      const change = effect ? affineOf(effect) : { multiply: 0, add: 0, tagName: nameOf(policy, tag) };
      compositions.set(change, tag);
      return change;
    },
    onBlocks(change, length) {
      const tag = tagOf(change);
      return tag === undefined ? usual.onBlocks(change, length) : (block) => applied(tag, block, length);
    },
  };
}
