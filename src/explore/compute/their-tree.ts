/** Fits the state of a panel to the user's tree: which values it holds, and which update of a failure it has reached. */
import { layoutNamed } from '../../compare/layouts.ts';
import type { Judged } from '../../compare/node-judge.ts';
import type { NodeMath } from '../../compare/reference.ts';
import { isConfirmed, rankedLayouts, scoreOf } from '../../compare/structure.ts';
import type { TheirNodes } from '../../compare/their-nodes.ts';
import type { Num } from '../../core/numbers/numeric.ts';
import { equal, pack, profileOf } from '../../core/numbers/values.ts';
import { Calculator } from '../../core/policies/calculator.ts';
import { policyNamed } from '../../core/policies/registry.ts';
import { wholeOf } from '../../core/range.ts';
import { attempt } from '../../core/refusal.ts';
import type { Task } from '../../core/task.ts';
import type { State } from '../state/model.ts';
import { resolve } from '../state/new-values.ts';
import { policiesOf, setAppliedCount } from '../state/transitions.ts';
import { nodeMathOf } from './node-math.ts';
import { numbersFor } from './numbers.ts';
import { referenceOf } from './reference.ts';
import { setupOf } from './setup.ts';
import { Simulation } from './simulation.ts';

/** These policies are tried on a tree, if no query of the history says which it can be. */
const USUAL_POLICIES = ['sum', 'min', 'max', 'gcd', 'xor', 'or', 'and'];

/** The arithmetic of a tree in the policy and the number type of a state. */
export function mathFor(state: State, theirs: TheirNodes, policy = state.choices.policy): NodeMath {
  const { content } = profileOf(pack([...theirs.values].filter((value) => !Number.isNaN(value))));
  const calculator = new Calculator(
    policyNamed(policy, policiesOf(state)),
    numbersFor(content, state.choices),
  );
  return nodeMathOf(calculator, state.data.values.length);
}

export interface Likeliest {
  readonly policy: string;
  readonly score: number;
  /** Whether some nodes of the tree agree with it, and none disagrees. */
  readonly isConfirmed: boolean;
}

/** The policy that a tree agrees with most. */
export function* likeliestPolicy(state: State, theirs: TheirNodes): Task<Likeliest> {
  let best = { policy: state.choices.policy, score: -Infinity, isConfirmed: false };
  const asked = state.history.entries.flatMap((entry) => (entry.kind === 'query' ? [entry.policy] : []));
  for (const policy of new Set(asked.length > 0 ? asked : USUAL_POLICIES)) {
    const math = attempt(() => mathFor(state, theirs, policy));
    const tally = math && (yield* rankedLayouts(math, theirs)).at(0);
    // A policy that cannot apply the tags has no wrong node, and that is no agreement.
    const score = tally ? scoreOf(tally) - tally.unchecked : -Infinity;
    if (score > best.score) best = { policy, score, isConfirmed: tally !== undefined && isConfirmed(tally) };
  }
  return best;
}

/** Whether the node that should be the first leaf is made of two more nodes. The tree is then built for a larger size. */
export function goesDeeper(root: 0 | 1, state: State, theirs: TheirNodes): boolean {
  const layout = layoutNamed({ form: 'padded', base: root }, state.data.values.length);
  const [leaf] = [...layout.slots({ first: 0, last: 0 })].slice(-1);
  const below = 2 * leaf.index + 1 - root;
  const [own = 0, left = NaN, right = NaN] = [leaf.index, below, below + 1].map((index) =>
    theirs.values.at(index),
  );
  const combined = mathFor(state, theirs).combine(left, right);
  return combined !== undefined && !equal(own, 0) && equal(combined, own);
}

/** The values that the leaves stand for. A leaf that cannot be read is 0. */
function* valuesHeld(state: State, theirs: TheirNodes): Task<Num[]> {
  const best = (yield* rankedLayouts(mathFor(state, theirs), theirs)).at(0);
  const values = Array<Num>(state.data.values.length).fill(0);
  for (const slot of best?.layout.slots(wholeOf(values)) ?? [])
    if (!slot.children) values[slot.first] = best?.judge.valueOfLeaf(slot) ?? 0;
  return values;
}

/** How many updates of the history explain the lowest nodes best. Of equally good numbers, it is the highest. */
function* updatesReached(state: State, theirs: TheirNodes): Task<number> {
  // A bug in the nodes above them does not change which update has reached the leaves.
  const isLowest = ({ slot, tags }: Judged): boolean => !slot.children || tags.assign !== undefined;
  const setup = setupOf(state);
  let simulation: Simulation | undefined;
  let best = { applied: 0, differences: Infinity };
  for (let applied = 0; applied <= state.history.allUpdates.length; applied++) {
    const moment = setAppliedCount(state, applied);
    simulation = yield* Simulation.of(setup, moment.history.updates, simulation);
    const reference = referenceOf(moment, simulation);
    const tally = (yield* rankedLayouts(reference, theirs, reference)).at(0);
    const differences = tally?.wrong.filter(isLowest).length ?? Infinity;
    if (differences <= best.differences) best = { applied, differences };
  }
  return best.applied;
}

/** Returns the state that shows these nodes, with the values that they are to be held against. */
export function* withTheirNodes(given: State, theirNodes: TheirNodes): Task<State> {
  const state = { ...given, theirNodes, theirBlocks: undefined, showsOnly: undefined };
  if (!theirNodes.heldAgainst) return state;
  if (theirNodes.heldAgainst === 'failure')
    return setAppliedCount(state, yield* updatesReached(state, theirNodes));
  const values = pack(yield* valuesHeld(state, theirNodes));
  return resolve({ ...state, incoming: { ...state.data, values } }, 'none');
}
