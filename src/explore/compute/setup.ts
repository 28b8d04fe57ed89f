import type { Numbers, Values } from '../../core/numbers/numeric.ts';
import { Calculator } from '../../core/policies/calculator.ts';
import type { PolicyDefinition } from '../../core/policies/definition.ts';
import { policyNamed } from '../../core/policies/registry.ts';
import { Refusal } from '../../core/refusal.ts';
import { whyUnsuitable } from '../../core/structures/needs.ts';
import { structureNamed } from '../../core/structures/registry.ts';
import { segmentTree } from '../../core/structures/segment-tree.ts';
import type { StructureDefinition } from '../../core/structures/structure.ts';
import type { State } from '../state/model.ts';
import { explaining, policiesOf } from '../state/transitions.ts';
import { contentOf, numbersFor } from './numbers.ts';

/** Everything that a simulation is built from, except the updates. */
export interface Setup {
  readonly original: Values;
  readonly policy: PolicyDefinition;
  readonly numbers: Numbers;
  readonly structure: StructureDefinition;
  readonly blockSize: number | undefined;
}

const policyAndNumbers = (state: State): Pick<Setup, 'policy' | 'numbers'> => ({
  policy: policyNamed(state.choices.policy, policiesOf(state)),
  numbers: numbersFor(contentOf(state.data.values, state.history.updates), state.choices),
});

/** Returns the reason why a structure cannot show this state, or undefined if it can. */
export function whyNot(structure: StructureDefinition, state: State): string | undefined {
  const { policy, numbers } = policyAndNumbers(state);
  return whyUnsuitable(structure, new Calculator(policy, numbers), state.data.values.length);
}

export function setupOf(state: State): Setup {
  const chosen = structureNamed(state.choices.structure);
  return {
    ...policyAndNumbers(state),
    original: state.data.values,
    structure: whyNot(chosen, state) ? segmentTree : chosen,
    blockSize: state.choices.blockSize,
  };
}

/**
 * Changes the structure, and keeps the values, the edits, the range and the history. It ends a comparison with the
 * user's own nodes. Throws a Refusal if the structure cannot be used with the policy.
 */
export function chooseStructure(state: State, name: string): State {
  const structure = structureNamed(name);
  const problem = whyNot(structure, state);
  if (problem) throw new Refusal(problem);
  return explaining(state, state.explained, {
    choices: { ...state.choices, structure: structure.name },
    theirNodes: undefined,
  });
}
