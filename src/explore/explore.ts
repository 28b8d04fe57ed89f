/** Data flows in one direction: an action gives a new state, the state gives an exploration, and that gives a view. */
import { compareBlocks } from '../compare/blocks.ts';
import { judgeStructure } from '../compare/structure.ts';
import { sqrt } from '../core/structures/sqrt.ts';
import type { Blocks } from '../core/structures/support/blocks.ts';
import type { Task } from '../core/task.ts';
import { referenceOf } from './compute/reference.ts';
import { setupOf } from './compute/setup.ts';
import { blocksOf, Simulation } from './compute/simulation.ts';
import type { Exploration, Summary } from './exploration.ts';
import { checksumOf } from './saved/snapshot.ts';
import type { State } from './state/model.ts';
import { lookAt } from './state/transitions.ts';
import { layoutOf } from './view/layout.ts';
import { valueNotices } from './view/notices.ts';
import { overviewOf } from './view/overview.ts';

/**
 * Computes everything for a state, or throws a Refusal. It reuses the parts of `previous` that are still valid, and may
 * change its simulation. So if this task does not finish, check `isReadable(previous)` before you use `previous` again.
 */
export function* explore(state: State, previous?: Exploration): Task<Exploration> {
  const simulation = yield* Simulation.of(setupOf(state), state.history.updates, previous?.simulation);
  if (previous?.simulation === simulation && sameValuesShown(state, previous.state)) {
    return { state, simulation, summary: previous.summary };
  }

  const { theirBlocks, theirNodes, data } = state;
  const theirStructure = theirNodes && (yield* judgeStructure(referenceOf(state, simulation), theirNodes));
  const blocks = blocksOf(simulation);
  const summary = {
    notices: yield* valueNotices(state, simulation),
    overview: yield* overviewOf(simulation),
    layout: layoutOf(state, simulation, theirStructure),
    theirStructure,
    comparison:
      theirBlocks && simulation.setup.structure === sqrt
        ? yield* compareBlocks(referenceOf(state, simulation), blocks.size, theirBlocks.values)
        : undefined,
    checksum:
      previous?.state.data.values === data.values
        ? previous.summary.checksum
        : yield* checksumOf(data.values),
  };
  return { state: lookAtFirstWrong(state, blocks, summary, previous?.summary), simulation, summary };
}

/** Scrolls to the first wrong block or node, unless it is the same one as before. */
function lookAtFirstWrong(
  state: State,
  blocks: Blocks,
  summary: Summary,
  previous: Summary | undefined,
): State {
  const block = summary.comparison?.firstWrong;
  if (block !== undefined && block !== previous?.comparison?.firstWrong)
    return lookAt(state, blocks.valuesOf(block).first);
  const slot = summary.theirStructure?.firstWrong?.slot;
  return slot && slot.index !== previous?.theirStructure?.firstWrong?.slot.index
    ? lookAt(state, slot.first, slot.level)
    : state;
}

function sameValuesShown(a: State, b: State): boolean {
  const inputs = ({ data, history, choices, theirBlocks, theirNodes }: State): unknown[] => [
    data,
    history.applied,
    choices.oneBased,
    choices.numberType,
    choices.structure,
    theirBlocks,
    theirNodes,
  ];
  return inputs(a).every((input, i) => input === inputs(b)[i]);
}
