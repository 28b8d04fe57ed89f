/** Functions that return a changed state. They compute no answers, so they are fast for any array size. */
import type { LawName } from '../../laws/test/law.ts';
import type { NumberType, Update } from '../../core/numbers/numeric.ts';
import { pack } from '../../core/numbers/values.ts';
import type { PolicyDefinition } from '../../core/policies/definition.ts';
import { POLICIES, policyNamed } from '../../core/policies/registry.ts';
import { type Range, sizeOf, wholeOf } from '../../core/range.ts';
import { Refusal } from '../../core/refusal.ts';
import { CustomPolicy } from '../../laws/custom-policy.ts';
import { shownRange } from './convention.ts';
import { History, sameUpdate } from './history.ts';
import type { ArrayData, Choices, PanelPreset, State } from './model.ts';

export function initialState(
  data: ArrayData,
  choices: Choices,
  customs: readonly CustomPolicy[] = [],
): State {
  return {
    data,
    choices,
    customs,
    history: new History(),
    range: wholeOf(data.values),
    explained: 'query',
    step: null,
    spotlight: { index: 0, serial: 0 },
    earlier: [],
  };
}

export const policiesOf = ({ customs }: State): readonly PolicyDefinition[] => [...POLICIES, ...customs];

/** Applies the change, and sets the stepper to show the whole query or the whole last update. */
export const explaining = (state: State, explained: State['explained'], change: Partial<State>): State => ({
  ...state,
  entry: undefined,
  ...change,
  explained,
  step: null,
});

/** Makes the grid scroll to a value, and to a level of a tree. */
export function lookAt(state: State, index: number, level?: number): State {
  const serial = state.spotlight.serial + 1;
  return { ...state, spotlight: { index: Math.min(index, state.data.values.length - 1), level, serial } };
}

export function select(state: State, range: Range): State {
  if (range.first < 0 || range.last >= state.data.values.length || sizeOf(range) < 0) {
    throw new Refusal(`${shownRange(range, state.choices)} is outside the array.`);
  }
  return explaining(state, 'query', { range: { first: range.first, last: range.last } });
}

export const choose = (state: State, changes: Partial<Choices>): State =>
  explaining(state, 'query', { choices: { ...state.choices, ...changes } });

/** A custom policy sets its own number type. The modulus is kept only if the new policy can use one. */
export function choosePolicy(state: State, name: string): State {
  const { choices, customs } = state;
  const policy = policyNamed(name, policiesOf(state));
  const inherited = customs.some((custom) => custom.name === choices.policy) ? undefined : choices.numberType;
  return choose(state, {
    policy: name,
    numberType: policy instanceof CustomPolicy ? policy.read.numberType : inherited,
    modulus: policy.domain === 'ring' ? choices.modulus : undefined,
  });
}

/** Adds the user's own policies. Each replaces an earlier policy with the same name, even if that one is in use. */
export function addPolicies(state: State, policies: readonly CustomPolicy[]): State {
  const others = state.customs.filter(({ name }) => !policies.some((policy) => policy.name === name));
  return { ...state, customs: [...others, ...policies] };
}

export function update(state: State, change: Update): State {
  if (sizeOf(change) === 0) throw new Refusal('The range is empty, so there is nothing to update.');
  return explaining(state, 'update', { history: state.history.withUpdates([change]) });
}

/** Sets how many of the history's updates are applied. Undo, Redo and Reset use this. */
export function setAppliedCount(state: State, applied: number): State {
  const history = state.history.withApplied(applied);
  return explaining(state, history.applied > state.history.applied ? 'update' : 'query', { history });
}

/** Returns to the moment right after an entry of the history. */
export function showEntry(state: State, index: number): State {
  const entry = state.history.entries.at(index);
  if (!entry) throw new Refusal('That entry is no longer in the history.');
  const rewound = lookAt(
    explaining(state, entry.kind, { history: state.history.rewoundTo(index) }),
    entry.first,
  );
  if (entry.kind === 'update') return { ...rewound, entry: index };
  const { policy, numberType, modulus } = entry;
  return { ...select(choose(rewound, { policy, numberType, modulus }), entry), entry: index };
}

/** Whether a scene can be shown without dropping any update from the history, including the undone ones. */
export const canShow = ({ history }: State, { updates }: PanelPreset): boolean =>
  history.allUpdates.every((own, i) => i >= updates.length || sameUpdate(own, updates[i]));

export function showScene(state: State, { choices, updates, range = state.range }: PanelPreset): State {
  const known = state.history.allUpdates.length;
  const history = state.history
    .withApplied(known)
    .withUpdates(updates.slice(known))
    .withApplied(updates.length);
  return lookAt(select({ ...state, choices, history }, range), range.first);
}

/** Returns a state that shows a counterexample. It is 0-based, like the text of the counterexample. */
export function replayState(checked: CustomPolicy, law: LawName, numberType: NumberType): State {
  const replay = checked.verdicts(numberType).find((verdict) => verdict.law === law)?.counterexample?.replay;
  if (!replay) throw new Refusal('The panel cannot show this counterexample.');
  const { values, structure, blockSize, first, updates } = replay;
  const usesTags = 'text' in checked.spec && updates.some(({ tag }) => tag !== undefined);
  const policy = usesTags ? new CustomPolicy({ ...checked.spec, replays: law }) : checked;
  const choices = { policy: policy.name, numberType, structure, blockSize, oneBased: false, halfOpen: false };
  const start = initialState({ values: pack(values), notes: [], name: 'a' }, choices, [policy]);
  const selected = lookAt(select(start, { first, last: values.length - 1 }), first);
  const updated = updates.reduce((state, each) => {
    const { tag: _, ...plain } = each;
    return update(state, plain);
  }, selected);
  // A composed tag is pushed down only by the query, so explain the query.
  return law === 'composition' ? explaining(updated, 'query', {}) : updated;
}
