import type { TheirNodes } from '../../compare/their-nodes.ts';
import { pack } from '../../core/numbers/values.ts';
import { Refusal } from '../../core/refusal.ts';
import type { ArrayName, StructureNames } from '../../debugger/names.ts';
import { type Likeliest, likeliestPolicy } from '../../explore/compute/their-tree.ts';
import { explore } from '../../explore/explore.ts';
import type { State } from '../../explore/state/model.ts';
import { choosePolicy, initialState } from '../../explore/state/transitions.ts';
import { argumentsOf } from '../commands/arguments.ts';
import { clickedExpression, isExpression } from '../commands/expression-input.ts';
import { DebugLink } from '../links/debug-link.ts';
import { isPaused, pausedLength, readTheirNodes } from '../links/debug-read.ts';
import { detachedLink } from '../links/detached-link.ts';
import { showingNodes, watchTree } from '../links/tree-watch.ts';
import { COMPUTING_TITLE, type Panel } from '../panel/panel.ts';
import type { Services } from '../services.ts';
import { TestLink } from '../testing/test-link.ts';
import { runTask } from '../ui/progress.ts';
import { ARGUMENTS, type CompareArguments } from './arguments.ts';
import { askLayout } from './ask-layout.ts';
import { askLength, askNodes, askTags, likelyArrays, namesIn } from './ask-names.ts';
import { askLists, readLists } from './lists.ts';

/** The panel of a tree that is held against itself has this label. Its values must never be taken for the right ones. */
const OWN_LABEL = 'your tree';

/** The panel whose values the tree is held against. Without one, the tree is held against itself. */
interface Basis {
  readonly panel: Panel | undefined;
  readonly heldAgainst: TheirNodes['heldAgainst'];
}

/** The user's structure. It has `names` if it is read from the debugger. */
interface TheirStructure {
  readonly theirs: TheirNodes;
  readonly names?: StructureNames;
}

/** Returns the index of the smallest wrong node, or null if no node is reported as wrong. */
export async function compareStructure(services: Services, argument: unknown): Promise<number | null> {
  const clicked = clickedExpression(argument);
  const args = clicked === undefined ? argumentsOf(ARGUMENTS, argument) : undefined;
  const basis = basisFor(services, args);
  const likely = isPaused() && args?.nodes === undefined ? await likelyArrays() : [];
  const nodes = await askNodes(clicked ?? args?.nodes, likely, args?.field);
  const isInProgram = typeof nodes !== 'string';
  const hasTagsInProgram = [args?.lazy, args?.assign].flatMap((tags) =>
    tags ? [isPaused() && isExpression(tags)] : [],
  );
  if (hasTagsInProgram.includes(!isInProgram))
    throw new Refusal(
      'Give the nodes and the lazy tags in the same way: both as expressions, or both as lists.',
    );

  const n = isInProgram && basis.heldAgainst === 'itself' ? await pausedLength() : undefined;
  const start = await startingState(services, basis, args?.length ?? n);
  const found = isInProgram ? await fromProgram(nodes, likely, start, args) : await fromLists(nodes, args);
  const { names, theirs, state } = await completed(services, { ...found, state: start }, basis, args, n);

  const { policy } = state.choices;
  const panel = await show(services, basis, (old) => {
    const current = old && basis.heldAgainst !== 'itself' ? withPolicy(old, policy) : state;
    return showingNodes(current, { ...theirs, heldAgainst: basis.heldAgainst });
  });
  if (panel.link instanceof DebugLink) {
    panel.link.blocks = undefined;
    panel.link.structure = names;
  } else panel.keep(names && watchTree(services.debugEvents, panel, names, n === state.data.values.length));
  return (await panel.current()).summary.theirStructure?.firstWrong?.slot.index ?? null;
}

async function fromProgram(
  nodes: ArrayName,
  likely: readonly ArrayName[],
  state: State,
  args: CompareArguments | undefined,
): Promise<TheirStructure> {
  const names = args ? await namesIn(nodes, args) : await askTags(nodes, likely, state);
  return { names, theirs: await readTheirNodes(names, state.data.values.length) };
}

const fromLists = async (nodes: string, args: CompareArguments | undefined): Promise<TheirStructure> => ({
  theirs: await readLists(args ? { ...args, nodes } : await askLists(nodes)),
});

const withPolicy = (state: State, policy: string): State =>
  policy === state.choices.policy ? state : choosePolicy(state, policy);

/** Works out the policy if no panel has chosen one. Without arguments, it asks for the layout, and for a doubtful length. */
async function completed(
  services: Services,
  given: TheirStructure & { state: State },
  { heldAgainst }: Basis,
  args: CompareArguments | undefined,
  n: number | undefined,
): Promise<TheirStructure & { state: State }> {
  let { names, theirs, state } = given;
  const findLikeliest = (): Promise<Likeliest> => runTask(COMPUTING_TITLE, likeliestPolicy(state, theirs));
  let confirmed: Likeliest | undefined;
  if (!args && names && n !== undefined) {
    const likeliest = await findLikeliest();
    if (likeliest.isConfirmed) confirmed = likeliest;
    else {
      state = emptyState(services, await askLength(n));
      theirs = await readTheirNodes(names, state.data.values.length);
    }
  }
  if (args?.policy !== undefined) state = withPolicy(state, args.policy);
  else if (heldAgainst) state = withPolicy(state, (confirmed ?? (await findLikeliest())).policy);
  if (args) return { names, theirs, state };
  const layout = await askLayout(services, state, { ...theirs, heldAgainst });
  names &&= { ...names, layout };
  return {
    names,
    state,
    theirs: names ? await readTheirNodes(names, state.data.values.length) : { ...theirs, layout },
  };
}

async function startingState(
  services: Services,
  { panel, heldAgainst }: Basis,
  length: number | undefined,
): Promise<State> {
  return panel && heldAgainst !== 'itself'
    ? panel.state
    : emptyState(services, length ?? (await askLength(undefined)));
}

/** The failure that is being debugged comes first, and then the most recent panel. */
function basisFor({ panels }: Services, args: CompareArguments | undefined): Basis {
  const own = panels.all.find(({ link }) => link.label === OWN_LABEL);
  const debugged = panels.all.find(({ link }) => link instanceof TestLink && link.isBeingDebugged);
  const panel = debugged ?? panels.all.at(0);
  if (!panel || panel === own || args?.length !== undefined) return { panel: own, heldAgainst: 'itself' };
  if (!(debugged?.link instanceof TestLink)) return { panel, heldAgainst: undefined };
  return debugged.link.knowsAllValues
    ? { panel, heldAgainst: 'failure' }
    : { panel: own, heldAgainst: 'itself' };
}

/** Its values are replaced by those that the tree holds. */
function emptyState({ preferences }: Services, length: number): State {
  const data = {
    values: pack(Array<number>(length).fill(0)),
    name: 'a',
    notes: ['The values are those that your leaves and tags stand for.'],
  };
  return initialState(data, { ...preferences.convention, policy: 'sum' }, preferences.customPolicies);
}

async function show(
  { panels }: Services,
  { panel }: Basis,
  change: (old: State | undefined) => Promise<State>,
): Promise<Panel> {
  if (!panel)
    return panels.open(
      await runTask(COMPUTING_TITLE, explore(await change(undefined))),
      detachedLink(OWN_LABEL),
    );
  await panel.change(({ state }) => change(state));
  panel.reveal();
  return panel;
}
