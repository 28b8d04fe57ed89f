/** Updates the state when the array changes at its source. The user's edits are dropped only if the user agrees. */
import type { Update } from '../../core/numbers/numeric.ts';
import { sameValues } from '../../core/numbers/values.ts';
import { sizeOf } from '../../core/range.ts';
import { Refusal } from '../../core/refusal.ts';
import { shownRange } from './convention.ts';
import type { KeptUpdates } from './history.ts';
import type { ArrayData, State } from './model.ts';
import { explaining } from './transitions.ts';

/** How many earlier versions of the array are kept. They are used to recognise a block that was not updated. */
const MAX_EARLIER = 8;
const MAX_EARLIER_VALUES = 2_000_000;

const editOutside = ({ history }: State, { values }: ArrayData): Update | undefined =>
  history.allUpdates.find(({ last }) => last >= values.length);

/**
 * Takes the source's current values. If they changed while edits are applied, they wait in `incoming` for `resolve`.
 */
export function withSourceValues(state: State, data: ArrayData): State {
  const { values } = state.data;
  const current = { ...state, staleness: undefined, incoming: undefined };
  if (sameValues(data.values, values)) return { ...current, data: { ...data, values } };
  const waiting = { ...current, incoming: data };
  return state.history.applied === 0 && !editOutside(state, data) ? resolve(waiting, 'undone') : waiting;
}

/** Replaces the values with those in `incoming`. `kept` says which of the user's updates stay. */
export function resolve(state: State, kept: KeptUpdates): State {
  const { incoming: data, history, choices, range } = state;
  if (!data) return state;
  const outside = kept === 'none' ? undefined : editOutside(state, data);
  if (outside)
    throw new Refusal(
      `Your edit of ${shownRange(outside, choices)} is outside the new array. Discard your edits, or make the array longer.`,
    );
  const { length } = data.values;
  const old = state.data.values;
  const last = sizeOf(range) === old.length ? length - 1 : Math.min(range.last, length - 1);
  return explaining(state, 'query', {
    data,
    history: history.rebased(length, kept),
    earlier: [old, ...state.earlier].slice(0, Math.min(Math.ceil(MAX_EARLIER_VALUES / length), MAX_EARLIER)),
    range: { first: Math.min(range.first, length - 1), last },
    staleness: undefined,
    incoming: undefined,
  });
}
