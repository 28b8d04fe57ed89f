/** Lists the policies of a file, and the functions that are not tested when one of them is checked. */
import type { Span } from '../../syntax/input-error.ts';
import type { Runtime } from '../interpret/runtime.ts';
import { TEST_THE_WHOLE_TREE } from '../whole-tree.ts';
import { arityOf, type FoundPolicy, type Part, type Untested } from './candidate.ts';
import { withApplyMethods, withMapMonoids } from './companions.ts';
import { type FunctionGroup, namedPolicies } from './groups.ts';
import { TreeFunctions } from './tree-functions.ts';
import { usedPolicies } from './uses.ts';
import { isUsualName } from './usual-names.ts';

const ABOUT_TAGS = /^(?:mapping|compos|act$|apply_?(?:tag|lazy)$)/i;

export const operationOf = ({ parts }: FoundPolicy): Span => parts.combine.definition.node;
export const partsOf = ({ parts }: FoundPolicy): Part[] =>
  Object.values(parts).filter((part) => part !== undefined);

/** A use of a tree shows the roles best. The usual names add only what no use shows. */
export function policiesIn(run: Runtime, groups: readonly FunctionGroup[]): FoundPolicy[] {
  const used: FoundPolicy[] = [];
  const keyOf = (candidate: FoundPolicy): string =>
    partsOf(candidate)
      .map(({ name, definition }) => (definition?.node.name ? definition.node.start : name))
      .join();
  for (const candidate of usedPolicies(run)) {
    const same = used.findIndex((each) => keyOf(each) === keyOf(candidate));
    if (same < 0) used.push(candidate);
    else used[same] = { ...used[same], uses: [...used[same].uses, ...candidate.uses] };
  }
  const named = withMapMonoids(
    run,
    groups.flatMap((group) => namedPolicies(run, group)),
    groups,
  );
  const isTaken = (operation: Span, by: readonly FoundPolicy[]): boolean =>
    by.some(({ parts }) =>
      [parts.mapping, parts.composition].some(
        (part) =>
          part?.definition.node === operation && part.definition.node !== parts.combine.definition.node,
      ),
    );
  const completed = used.map((candidate) => {
    const byName = named.find((each) => operationOf(each) === operationOf(candidate));
    if (!byName) return candidate;
    const { updateBlock, identity } = byName.parts;
    return {
      ...candidate,
      name: byName.name,
      homes: byName.homes,
      parts: { ...candidate.parts, updateBlock, identity: candidate.parts.identity ?? identity },
    };
  });
  const all = [
    ...completed,
    ...named.filter((each) => !used.some((other) => operationOf(other) === operationOf(each))),
  ].map((each) => withApplyMethods(run, each));
  return all
    .filter((each) => !isTaken(operationOf(each), all))
    .toSorted((a, b) => operationOf(a).start - operationOf(b).start);
}

/** Lists the functions that look like parts of a policy but are not part of the chosen one. */
export function untestedFunctions(
  run: Runtime,
  chosen: FoundPolicy,
  others: readonly FoundPolicy[],
  groups: readonly FunctionGroup[],
  isTestedAsMapping: (name: string) => boolean,
): Untested[] {
  const untested = [...chosen.untested];
  const add = (parts: readonly (Part | undefined)[], reason: string): void => {
    for (const part of parts) {
      const isListed = [...partsOf(chosen), ...untested].some(({ span }) => span.start === part?.span.start);
      if (part && !isListed) untested.push({ name: part.name, span: part.span, reason });
    }
  };
  const functions = groups.flatMap((group) => group.functions);
  add(
    others.flatMap(({ parts }) => [parts.combine, parts.mapping, parts.composition]),
    'It belongs to another policy. Put the cursor in it to check that policy.',
  );
  add(
    functions.filter(({ name }) => ABOUT_TAGS.test(name)),
    'Range Lens cannot tell which operation it belongs to.',
  );
  add(
    new TreeFunctions(run, functions).tagFunctions(),
    `It changes the tree itself, so Check Policy cannot run it. ${TEST_THE_WHOLE_TREE}`,
  );
  if (chosen.parts.mapping) return untested;
  for (const each of functions) {
    if (arityOf(each) < 2 || !isUsualName('mapping', each.name)) continue;
    const advice = isTestedAsMapping(each.name) ? 'If it does, rename it to “mapping”.' : TEST_THE_WHOLE_TREE;
    add([each], `It may apply a tag, but Range Lens cannot tell. ${advice}`);
  }
  return untested;
}
