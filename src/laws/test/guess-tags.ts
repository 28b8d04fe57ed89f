/** Finds or guesses the lazy tags that a program can pass to its tree. */
import { max, min } from '../../core/numbers/integers.ts';
import type { Num } from '../../core/numbers/numeric.ts';
import { quickCases } from './cases.ts';
import { assemble, fieldsOf, flatten, isBoolean, present, shown } from './fields.ts';
import { freeMaker } from './free-values.ts';
import { attempt } from './outcome.ts';
import type { Maker, ValueType, TestedPolicy, Tags, Value } from './tested-policy.ts';
import { composed, mapped } from './tag-replay.ts';

const KIND = /type|kind|mode|flag|^(?:op|t|tp|ty)$/i;
const PROBES = [0, 1, 2, 3];
const HIGH_PROBES = [4, 5, 6, 7];

/** The tags are cached, because thousands of guessed leaves are tried with the same tags. */
const made = new WeakMap<Tags, Maker[]>();

const fixed = (tag: Value, sort: ValueType): Maker => ({
  text: shown(tag, sort),
  inputs: [],
  make: () => tag,
});

/** The empty tag, and the source's own tags or else guessed ones. */
export function tagMakers(policy: TestedPolicy, tags: Tags): Maker[] {
  const known = made.get(tags) ?? makeTags(policy, tags);
  made.set(tags, known);
  return known;
}

function makeTags(policy: TestedPolicy, tags: Tags): Maker[] {
  const { tagIdentity } = policy.functions;
  const empty = tagIdentity && attempt(tagIdentity);
  const isNumber = present(tags.sort).kind === 'number';
  const codes = isNumber ? codesOf(policy, empty) : undefined;
  const given = tags.makers.length > 0 ? tags.makers : basicTags(tags.sort, empty);
  const areConstants = given.every(({ inputs }) => inputs.length === 0);
  const makers = codes && !areConstants ? codes.map((code) => fixed(code, tags.sort)) : given;
  return empty === undefined ? [...makers] : [...makers, fixed(empty, tags.sort)];
}

/** Adds the composition of each pair of tags, since a tree holds those too. Pairs are enough to use every field. */
export function withCompositions(policy: TestedPolicy, makers: readonly Maker[]): Maker[] {
  if (!policy.tags || present(policy.tags.sort).kind === 'number') return [...makers];
  const pairs = makers.flatMap((earlier) =>
    makers.map((later): Maker => ({
      text: `${earlier.text}, and then ${later.text}`,
      inputs: [...earlier.inputs, ...later.inputs],
      make: (numbers) => {
        const split = earlier.inputs.length;
        return composed(
          policy,
          earlier.make(numbers.slice(0, split), 0),
          later.make(numbers.slice(split), 0),
        );
      },
    })),
  );
  return [...makers, ...pairs];
}

/**
 * Returns tags that differ from the empty tag in one number, and perhaps in one flag. Freely chosen fields could break
 * a rule of the program, such as "a tag that assigns adds nothing".
 */
function basicTags(sort: ValueType, empty: Value | undefined): Maker[] {
  const fields = fieldsOf(sort);
  const all = fields.map((_, i) => i);
  const start = empty === undefined || empty === null ? undefined : flatten(empty, sort);
  const changing = (...places: number[]): Maker => ({
    text: 'a tag',
    inputs: places.map((i) => {
      const { name, domain } = fields[i];
      return KIND.test(name) ? { low: max(domain.low, 0), high: min(domain.high, 1) } : domain;
    }),
    make: (numbers) =>
      assemble(
        all.map((i) => (places.includes(i) ? numbers[places.indexOf(i)] : (start?.[i] ?? null))),
        sort,
      ),
  });
  if (!start) return [changing(...all)];
  const flags = all.filter((i) => isBoolean(fields[i].domain) || KIND.test(fields[i].name));
  const others = all.filter((i) => !flags.includes(i));
  return [...all.map((i) => changing(i)), ...flags.flatMap((flag) => others.map((i) => changing(flag, i)))];
}

/**
 * If the mapping treats all larger numbers in the same way, as `if (f)` does, the tag is a flag or a code. Returns one
 * number for each different effect of such a tag, or undefined for any other tag.
 */
function codesOf(policy: TestedPolicy, empty: Value | undefined): Num[] | undefined {
  const leaves = [freeMaker(policy.sort), ...policy.leaves];
  const probes = quickCases([{ runs: [1], tags: 0 }], { leaves, tags: [] }, 24).map(
    ({ elements }) => elements[0],
  );
  const effect = (tag: Value): string =>
    probes
      .map(({ maker, numbers }) => attempt(() => shown(mapped(policy, tag, maker.make(numbers, 0), 1))))
      .join(';');
  if (isBoolean(fieldsOf(policy.tags?.sort ?? policy.sort)[0].domain)) return undefined;
  const high = HIGH_PROBES.map(effect);
  const effects = PROBES.map(effect);
  // A tag such as `min(x, f)` has a different effect for each small number, so it is not a code.
  if (high.some((each) => each !== high[0]) || new Set(effects.slice(1)).size === effects.length - 1)
    return undefined;
  const ofEmpty = empty === undefined ? undefined : effect(empty);
  return PROBES.filter((_, i) => effects[i] !== ofEmpty && effects.indexOf(effects[i]) === i);
}
