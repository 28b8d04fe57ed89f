/** Lists the policies for the picker, and computes the answer that it shows beside each one. */
import { brief } from '../../core/format.ts';
import { whyIncompatible } from '../../core/policies/calculator.ts';
import type { PolicyDefinition } from '../../core/policies/definition.ts';
import { wholeOf } from '../../core/range.ts';
import { attemptTask } from '../../core/refusal.ts';
import { sqrt } from '../../core/structures/sqrt.ts';
import type { Task } from '../../core/task.ts';
import { contentOf, numbersFor } from '../compute/numbers.ts';
import { setupOf } from '../compute/setup.ts';
import { Simulation } from '../compute/simulation.ts';
import type { State } from '../state/model.ts';
import { choosePolicy, policiesOf } from '../state/transitions.ts';
import { remarkOn } from './remark.ts';

/** Returns the policies that can be used with these values. */
export function usablePolicies(state: State): PolicyDefinition[] {
  const content = contentOf(state.data.values, state.history.updates);
  return policiesOf(state).filter((policy) => {
    const numbers = numbersFor(content, choosePolicy(state, policy.name).choices);
    const holdsValues = content === 'integers' || numbers.type === 'f64' || numbers.mixed;
    return holdsValues && whyIncompatible(policy, numbers) === undefined;
  });
}

/** Returns a policy's answer for the whole array, or undefined if it has none. It takes O(n) time. */
export function* preview(state: State, policy: PolicyDefinition): Task<string | undefined> {
  const setup = setupOf(choosePolicy(state, policy.name));
  // In one block, a huge product reaches the digit limit once instead of √n times.
  const inOneBlock = policy.growth === 'exponential' && setup.numbers.type !== 'f64';
  const blockSize = inOneBlock ? setup.original.length : setup.blockSize;
  const simulation = yield* attemptTask(
    Simulation.of({ ...setup, structure: sqrt, blockSize }, state.history.updates),
  );
  const whole = wholeOf(setup.original);
  return simulation && `${brief(simulation.query(whole))} ${remarkOn(simulation, whole) ?? ''}`.trimEnd();
}
