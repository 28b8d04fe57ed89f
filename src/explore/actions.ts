import { checkNumberType, toModulus } from '../core/numbers/number-types.ts';
import { sizeOf } from '../core/range.ts';
import { segmentTree } from '../core/structures/segment-tree.ts';
import type { Action, Convention } from '../protocol.ts';
import { contentOf } from './compute/numbers.ts';
import { chooseStructure } from './compute/setup.ts';
import type { Simulation } from './compute/simulation.ts';
import type { Exploration } from './exploration.ts';
import { toIndex, toRange, typedValue, wholeNumber } from './state/convention.ts';
import type { State } from './state/model.ts';
import { resolve } from './state/new-values.ts';
import {
  choose,
  choosePolicy,
  lookAt,
  select,
  setAppliedCount,
  showEntry,
  update,
} from './state/transitions.ts';
import { playbackOf } from './view/playback.ts';
import { remarkOn } from './view/remark.ts';

const DEFAULT_MODULUS = 1_000_000_007n;

/** Returns the state after an action in the panel. Throws a Refusal or an InputError if the action is not possible. */
export function perform(exploration: Exploration, action: Action): State {
  const { state, simulation } = exploration;
  const { choices, history, data } = state;
  switch (action.type) {
    case 'select': {
      const selected = select(state, action.range);
      return action.commit ? recordQuery(selected, simulation) : selected;
    }
    case 'typeRange':
      return typeRange(exploration, action);
    case 'policy':
      return choosePolicy(state, action.name);
    case 'structure':
      return chooseStructure(state, action.name);
    case 'numberType':
      return chooseNumberType(state, action.name);
    case 'modulus':
      return choose(state, { numberType: undefined, modulus: toModulus(typedValue(action.text)) });
    case 'blockSize':
      return choose(state, {
        blockSize: action.text.trim() === '' ? undefined : wholeNumber(action.text, 'The block size'),
      });
    case 'convention':
      return chooseConvention(state, action.convention);
    case 'editCell':
      return update(state, {
        first: action.index,
        last: action.index,
        operator: '=',
        operand: typedValue(action.text),
      });
    case 'updateRange':
      return update(state, { ...state.range, operator: action.operator, operand: typedValue(action.text) });
    case 'goTo':
      return lookAt(state, toIndex(wholeNumber(action.text, 'An index'), data.values.length, choices));
    case 'step': {
      const stepped = { ...state, step: action.step };
      const { current, range } = playbackOf(stepped, simulation);
      if (!current) return stepped;
      // Scroll to where a wide node meets the operation's range, so that the grid does not jump on the way down the
      // tree.
      const isWide = current.kind === 'descend' || current.kind === 'push' || current.kind === 'recompute';
      const index =
        isWide && simulation.setup.structure === segmentTree
          ? Math.max(current.first, range.first)
          : current.first;
      return lookAt(stepped, index, current.level);
    }
    case 'showEntry':
      return showEntry(state, action.entry);
    case 'undo':
      return setAppliedCount(state, history.applied - 1);
    case 'redo':
      return setAppliedCount(state, history.applied + 1);
    case 'reset':
      return setAppliedCount(state, 0);
    case 'keepEdits':
      return resolve(state, 'all');
    case 'discardEdits':
      return resolve(state, 'none');
    case 'endComparison':
      return { ...state, theirBlocks: undefined, theirNodes: undefined };
  }
}

/** Adds the query of the state's range to the history. The simulation must belong to this state. */
export function recordQuery(state: State, simulation: Simulation): State {
  const { range, history } = state;
  const { policy, numberType, modulus } = state.choices;
  const result = { answer: String(simulation.query(range)), remark: remarkOn(simulation, range) };
  return {
    ...state,
    history: history.withQuery({ kind: 'query', ...range, policy, numberType, modulus, ...result }),
  };
}

/** Selects the typed range, and scrolls to the end of it that changed. */
function typeRange(exploration: Exploration, { from, to, commit }: Action & { type: 'typeRange' }): State {
  const { data, choices, range: old } = exploration.state;
  const range = toRange(wholeNumber(from, 'From'), wholeNumber(to, 'To'), data.values.length, choices);
  const next = perform(exploration, { type: 'select', range, commit });
  if (range.first !== old.first) return lookAt(next, range.first);
  return range.last === old.last ? next : lookAt(next, Math.max(range.last, 0));
}

function chooseNumberType(state: State, name: string): State {
  if (name === 'mod') return choose(state, { numberType: undefined, modulus: DEFAULT_MODULUS });
  checkNumberType(name);
  // Exact is stored as "no choice", so that the type changes to f64 when the user enters a fraction.
  const isDefault = name === 'exact' && contentOf(state.data.values, state.history.updates) !== 'fractions';
  return choose(state, { numberType: isDefault ? undefined : name, modulus: undefined });
}

function chooseConvention(state: State, convention: Convention): State {
  const next = choose(state, convention);
  if (convention.halfOpen || sizeOf(state.range) > 0) return next;
  // A closed range cannot be empty.
  const index = Math.min(state.range.first, state.data.values.length - 1);
  return select(next, { first: index, last: index });
}
