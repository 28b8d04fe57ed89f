/** Asks for the layout of the user's structure, and remembers the answer for their file. */
import * as vscode from 'vscode';
import { layoutNamed, layoutsOf } from '../../compare/layouts.ts';
import { fits, isConfirmed, rankedLayouts, type Tally } from '../../compare/structure.ts';
import type { LayoutId, TheirNodes } from '../../compare/their-nodes.ts';
import { plural } from '../../core/format.ts';
import { MAX_SIZE } from '../../core/limits.ts';
import { Refusal } from '../../core/refusal.ts';
import type { Task } from '../../core/task.ts';
import { referenceOf } from '../../explore/compute/reference.ts';
import { setupOf } from '../../explore/compute/setup.ts';
import { Simulation } from '../../explore/compute/simulation.ts';
import { goesDeeper, mathFor, withTheirNodes } from '../../explore/compute/their-tree.ts';
import { wholeNumber } from '../../explore/state/convention.ts';
import type { State } from '../../explore/state/model.ts';
import { pausedDocument } from '../links/debug-read.ts';
import type { Services } from '../services.ts';
import { runTask } from '../ui/progress.ts';
import { ask, pick } from '../ui/prompts.ts';
import { TITLE } from './lists.ts';

/** The layouts that the nodes agree with most come first. */
function* suggestions(given: State, theirs: TheirNodes): Task<Tally[]> {
  const own = yield* rankedLayouts(mathFor(given, theirs), theirs);
  if (theirs.heldAgainst === 'itself' || theirs.onCallStack?.length) return own;
  const state = yield* withTheirNodes(given, theirs);
  const reference = referenceOf(state, yield* Simulation.of(setupOf(state), state.history.updates));
  const byValues = yield* rankedLayouts(reference, theirs, reference);
  // The values may be out of date, and the tree then fits only itself.
  const isBetterAlone =
    theirs.rowLength === undefined &&
    isConfirmed(own[0]) &&
    byValues[0].wrong.length > byValues[0].informative;
  return isBetterAlone ? own : byValues;
}

const NEEDS_VALUES =
  'Only a segment tree can be checked against itself. Explore your array of values first, with Explore Variable or Explore Array.';

const sentence = (name: string): string => name[0].toUpperCase() + name.slice(1);

/** A layout that is remembered is used without a question, unless the nodes agree better with another one. */
export async function askLayout(
  { preferences }: Services,
  state: State,
  theirs: TheirNodes,
): Promise<LayoutId> {
  const { length } = state.data.values;
  if (theirs.rowLength !== undefined && theirs.heldAgainst === 'itself') throw new Refusal(NEEDS_VALUES);
  const file = ((await pausedDocument()) ?? vscode.window.activeTextEditor?.document)?.uri.toString() ?? '';
  const remembered = preferences.layoutOf(file, theirs.name);
  const ranked = await runTask('Checking the tree', suggestions(state, theirs));
  const nameOf = (each: LayoutId): string => layoutNamed(each, length, theirs.rowLength).name;
  const wrongIn = (name: string): number | undefined =>
    ranked.find(({ layout }) => layout.name === name)?.wrong.length;
  if (remembered && wrongIn(nameOf(remembered)) === ranked[0].wrong.length) return remembered;

  const isAlone = theirs.heldAgainst === 'itself';
  const others = layoutsOf(length, theirs).filter(
    ({ structure }) => !isAlone || structure === 'segment-tree',
  );
  const ids = [
    ...(remembered ? [remembered] : []),
    ...[...ranked.map(({ layout }) => layout), ...others].map((layout) => layout.id),
  ];
  const options = [...new Map(ids.map((each) => [nameOf(each), each]))].map(([name, each]) => {
    const wrong = wrongIn(name);
    return {
      label: sentence(name),
      detail: wrong === undefined ? undefined : plural(wrong, 'wrong node'),
      id: each,
    };
  });
  const fixed = { label: 'A recursive tree that is built for a fixed size…', id: 'fixed' } as const;
  const unknown = isAlone
    ? [{ label: 'Not a segment tree', detail: 'a Fenwick tree, for example', id: 'unknown' } as const]
    : [];
  const isLarger =
    !remembered &&
    ranked[0].layout.structure === 'segment-tree' &&
    goesDeeper(ranked[0].layout.id.base, state, theirs);
  let all: { label: string; id: LayoutId | 'fixed' | 'unknown' }[];
  if (isLarger) all = [fixed, ...options, ...unknown];
  else if (remembered || fits(ranked[0])) all = [...options, fixed, ...unknown];
  else all = [...unknown, ...options, fixed];
  const { id } = await pick(
    TITLE,
    all,
    `Which layout does ${theirs.name} have, for ${plural(length, 'value')}?`,
  );
  if (id === 'unknown') throw new Refusal(NEEDS_VALUES);
  const layout = id === 'fixed' ? await askFixedSize(length) : id;
  preferences.rememberLayout(file, theirs.name, layout);
  return layout;
}

async function askFixedSize(length: number): Promise<LayoutId> {
  const prompt =
    'How many leaves does the tree have? For a root that covers [1, 200000] or [0, 200000), that is 200000';
  const size = await ask({ title: TITLE, prompt }, (text) => {
    const leaves = wholeNumber(text, 'The number of leaves');
    if (leaves < length || leaves > MAX_SIZE)
      throw new Refusal(`The number of leaves must be from ${length} to ${MAX_SIZE}.`);
    return leaves;
  });
  const ids = ([0, 1] as const).flatMap((skipped) =>
    (['closed', 'half-open'] as const).flatMap((form) =>
      ([1, 0] as const).map((base) => ({ form, base, size, skipped })),
    ),
  );
  const options = ids.map((id) => ({ label: sentence(layoutNamed(id, length).name), id }));
  return (await pick(TITLE, options, 'How are its nodes numbered?')).id;
}
