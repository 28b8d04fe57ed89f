/** Infers from the file how its tree calls the mapping and the composition. */
import type { Tags } from '../test/tested-policy.ts';
import { InputError } from '../../syntax/input-error.ts';
import { slice } from '../../syntax/source/scanning.ts';
import type { FoundPolicy, FunctionPart } from '../find/candidate.ts';
import { LENGTH_NAME, plain, TAG_NAME, VALUE_NAME } from '../find/usual-names.ts';
import { descendants, lastName, type Node } from '../../syntax/programs/tree.ts';
import type { Runtime } from '../interpret/runtime.ts';
import { isScalar, type Type } from '../interpret/values.ts';
import { TEST_THE_WHOLE_TREE } from '../whole-tree.ts';
import type { Input } from './callers.ts';

const textOf = ({ program }: Runtime, node: Node): string =>
  slice(program.source.code, node).replaceAll(/\s/g, '');

/** Finds the tree's statements of the form `d[k] = f(…, d[k], …)`, with the position of the old value in each. */
function updatesBy(
  run: Runtime,
  { parts, uses }: FoundPolicy,
  role: 'mapping' | 'composition',
): { old: number; args: Node[] }[] {
  const names = [parts[role]?.name, ...uses.map(({ parameterNames }) => parameterNames[role])].flatMap(
    (name) => (name ? [plain(name)] : []),
  );
  return descendants(run.program.root).flatMap((node) => {
    if (
      node.kind !== 'assign' ||
      node.value.kind !== 'call' ||
      !names.includes(plain(lastName(node.value.callee)))
    )
      return [];
    const { args } = node.value;
    const old = args.findIndex((each) => textOf(run, each).replace(/^&/, '') === textOf(run, node.target));
    return old < 0 ? [] : [{ old, args }];
  });
}

function agreedPosition(updates: readonly { old: number }[]): number | undefined {
  return updates.every(({ old }) => old === updates[0].old) ? updates.at(0)?.old : undefined;
}

export function appliedFirst(
  run: Runtime,
  candidate: FoundPolicy,
  isTagFirst: boolean,
): Tags['appliedFirst'] {
  const { composition } = candidate.parts;
  // In `tag.apply(other)`, `tag` is the older tag, so it is applied first.
  if (composition?.onObject) return /apply/i.test(composition.name) ? 'first' : 'unknown';
  const old = agreedPosition(updatesBy(run, candidate, 'composition'));
  if (old !== undefined) return old === 0 ? 'first' : 'second';
  const isAtCoder =
    candidate.uses.some((use) => use.isAtCoder) || plain(composition?.name ?? '') === 'composition';
  return isAtCoder && isTagFirst ? 'second' : 'unknown';
}

export const isSameType = (a: Type | undefined, b: Type | undefined): boolean =>
  a === b ||
  (a !== undefined &&
    b !== undefined &&
    a.kind === b.kind &&
    !isScalar(a) &&
    a.kind !== 'struct' &&
    signature(a) === signature(b));

function signature(type: Type | undefined): string {
  if (!type || isScalar(type) || type.kind === 'struct') return type?.name ?? '';
  const items = type.kind === 'tuple' ? (type.items ?? []) : 'item' in type ? [type.item] : [];
  return `${type.kind}<${items.map(signature).join()}>${type.kind === 'list' ? type.length : ''}`;
}

/** Returns which of the mapping's two main inputs is the value, or undefined if nothing shows that. */
export function valuePosition(
  run: Runtime,
  candidate: FoundPolicy,
  [a, b]: readonly Input[],
  valueType: Type | undefined,
): number | undefined {
  const typed = [a, b].map(({ type }) => type !== undefined && isSameType(type, valueType));
  if (typed[0] !== typed[1]) return typed.indexOf(true);
  const old = agreedPosition(updatesBy(run, candidate, 'mapping'));
  if (old !== undefined && old < 2) return old;
  if (candidate.uses.some(({ isAtCoder }) => isAtCoder)) return 1;
  const named = [a, b].map(({ name }) => Number(VALUE_NAME.test(name)) - Number(TAG_NAME.test(name)));
  if (named[0] !== named[1]) return named[0] > named[1] ? 0 : 1;
  return plain(candidate.parts.mapping?.name ?? '') === 'mapping' ? 1 : undefined;
}

/** AtCoder Library passes the empty tag to the mapping. Many other trees test `lazy[k] == id` and skip the call. */
export function maySkipEmptyTag(run: Runtime, candidate: FoundPolicy): boolean {
  const isLazyCell = (node: Node): boolean =>
    node.kind === 'index' && /laz|lz|tag/i.test(lastName(node.object));
  const looksForIt = descendants(run.program.root).some(
    (node) =>
      node.kind === 'binary' &&
      /^(?:[=!]==?|is)$/.test(node.operator) &&
      [node.left, node.right].some(isLazyCell),
  );
  const isKnown =
    updatesBy(run, candidate, 'mapping').length > 0 ||
    candidate.uses.some(({ isAtCoder }) => isAtCoder) ||
    plain(candidate.parts.mapping?.name ?? '') === 'mapping';
  return looksForIt || !isKnown;
}

/** Refuses a mapping whose tag the tree changes first, as in `mapping(f * length, x)`. */
export function checkTagIsPassedAsItIs(run: Runtime, candidate: FoundPolicy): void {
  const changed = updatesBy(run, candidate, 'mapping')
    .flatMap(({ args }) => (args.length === 2 ? args : []))
    .find((each) => each.kind === 'binary' || (each.kind === 'call' && each.args.length > 1));
  if (changed)
    throw new InputError(
      `The tree changes each tag before it passes the tag to the mapping. ${TEST_THE_WHOLE_TREE}`,
      changed,
    );
}

/** Returns a function that supplies the mapping's inputs other than the tag and the value: a length, or two ends. */
export function rangeArguments(
  run: Runtime,
  mapping: FunctionPart,
  extra: readonly Input[],
): (length: number) => number[] {
  const { body } = mapping.definition.node;
  const usesOf = ({ name }: Input): number =>
    descendants(body).filter((node) => node.kind === 'name' && node.name === name).length;
  if (extra.every((input) => usesOf(input) === 0)) return () => extra.map(() => 0);
  if (extra.length === 1 && LENGTH_NAME.test(extra[0].name)) return (length) => [length];
  const refuse = (why: string): InputError => new InputError(why, mapping.span);
  if (extra.length > 2)
    throw refuse(
      `Range Lens cannot tell what the parameters ${extra.map(({ name }) => name).join(', ')} mean. ${TEST_THE_WHOLE_TREE}`,
    );
  if (extra.length === 1)
    throw refuse(
      `Range Lens cannot tell what the parameter ${extra[0].name} means. If it is the length of the range, rename it to “len”.`,
    );
  const [l, r] = extra.map(({ name }) => name);
  const differences = descendants(body).filter(
    (node) =>
      node.kind === 'binary' &&
      node.operator === '-' &&
      lastName(node.left) === r &&
      lastName(node.right) === l,
  ).length;
  if (extra.some((input) => usesOf(input) !== differences))
    throw refuse(
      `It depends on the position of the range, and not only on its length. ${TEST_THE_WHOLE_TREE}`,
    );
  // The test by which a recursive tree detects a leaf shows whether the range includes its right end.
  const code = run.program.tokens.map(({ text }) => text).join('');
  const isIncluded = code.includes(`(${l}==${r})`);
  const isExcluded = [`${l}+1==${r}`, `${r}-${l}==1`, `${r}==${l}+1`, `${l}==${r}-1`].some((test) =>
    code.includes(test),
  );
  if (isIncluded === isExcluded)
    throw refuse(
      `Range Lens cannot tell whether the range includes ${r}. Pass the length of the range instead of its two ends.`,
    );
  return (length) => [0, length - Number(isIncluded)];
}
