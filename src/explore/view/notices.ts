import type { Comparison } from '../../compare/blocks.ts';
import { brief, count, plural } from '../../core/format.ts';
import { within } from '../../core/numbers/integers.ts';
import { capacity } from '../../core/numbers/number-types.ts';
import type { Numbers } from '../../core/numbers/numeric.ts';
import { profileOf } from '../../core/numbers/values.ts';
import { attemptTask } from '../../core/refusal.ts';
import { structureNamed } from '../../core/structures/registry.ts';
import type { Task } from '../../core/task.ts';
import type { Notice } from '../../protocol.ts';
import { brokenLaws } from '../../laws/custom-policy.ts';
import { firstAltered, roundingWarning } from '../compute/numbers.ts';
import { whyNot } from '../compute/setup.ts';
import { blocksOf, memoryBudget, type Simulation } from '../compute/simulation.ts';
import type { Exploration } from '../exploration.ts';
import type { State, TheirBlocks } from '../state/model.ts';
import { Labels } from './labels.ts';
import { describeVerdict } from '../../laws/report.ts';

const MAX_NOTES = 12;

export const STOP_COMPARING = { label: 'Stop comparing', request: { type: 'endComparison' } } as const;

/** Returns a notice if the panel does not show the current values of its source. */
export function sourceNotices({ staleness, incoming, history }: State): Notice[] {
  const edits = history.allUpdates.length;
  const button = (
    label: string,
    type: 'revealProblem' | 'keepEdits' | 'discardEdits',
  ): NonNullable<Notice['actions']> => [{ label, request: { type } }];
  const useNew = incoming && edits === 0 ? button('Use the new values', 'discardEdits') : [];
  if (staleness) {
    const actions = staleness.hasPlace ? button('Go to the problem', 'revealProblem') : useNew;
    return [
      { severity: 'warning', text: `${staleness.text} The panel still shows the earlier values.`, actions },
    ];
  }
  if (!incoming) return [];
  const text = `The array changed at its source. The panel still shows the old values, with ${plural(edits, 'edit')} that you made.`;
  const choice = [
    ...button('Apply my edits to the new values', 'keepEdits'),
    ...button('Discard my edits', 'discardEdits'),
  ];
  return [{ severity: 'warning', text, actions: edits === 0 ? useNew : choice }];
}

/**
 * Returns the notices about the policy, the number type, the structure, and how the array was read. It takes O(n) time.
 */
export function* valueNotices(state: State, simulation: Simulation): Task<Notice[]> {
  const { data } = state;
  const broken = brokenLaws(simulation.policy, simulation.numbers.type);
  const altered = yield* attemptTask(numberTypeNotice(state, simulation.numbers));
  const unsuitable = whyNot(structureNamed(state.choices.structure), state);
  const more = data.notes.length - MAX_NOTES;
  const notes =
    more > 0
      ? [
          ...data.notes.slice(0, MAX_NOTES),
          `${plural(more, 'more note')} ${more === 1 ? 'is' : 'are'} not shown.`,
        ]
      : data.notes;
  return [
    ...broken.map((verdict): Notice => ({
      severity: 'warning',
      text: `The policy ${simulation.policy.name} ${verdict.holdsFor ? 'is right only for some values' : 'breaks a law'}. ${describeVerdict(verdict)}`,
    })),
    ...(altered ? [altered] : []),
    ...(unsuitable
      ? [{ severity: 'info' as const, text: `${unsuitable} The panel shows a segment tree instead.` }]
      : []),
    ...notes.map((text): Notice => ({ severity: 'info', text })),
  ];
}

function* numberTypeNotice(state: State, numbers: Numbers): Task<Notice | undefined> {
  const { values } = state.data;
  const { updates } = state.history;
  const { type, modulus } = numbers;
  if (modulus !== undefined) {
    const text = `The values are shown modulo ${modulus}, from 0 to ${modulus - 1n}. Your own values are not changed.`;
    return updates.length > 0 || !within(profileOf(values), capacity(numbers))
      ? { severity: 'info', text }
      : undefined;
  }
  if (type === 'exact') return undefined;
  if (type === 'f64') {
    const text = yield* roundingWarning(values, updates, memoryBudget());
    return text === undefined ? undefined : { severity: 'warning', text };
  }
  const wrapped = yield* firstAltered(values, updates, numbers, memoryBudget());
  if (!wrapped) return undefined;
  const { index, stored, exact } = wrapped;
  const text = `${new Labels(state).cell(index)} overflows: it is ${stored} as ${type}, but its exact value is ${brief(exact)}.`;
  return { severity: 'warning', text };
}

export function comparisonNotice(
  { state, simulation }: Exploration,
  { name, values }: TheirBlocks,
  comparison: Comparison,
): Notice {
  const { wrong, firstWrong, causes, fittingBlockSize } = comparison;
  const blockCount = blocksOf(simulation).count;
  if (firstWrong === undefined) {
    const extra = values.length - blockCount;
    const ignored = extra > 0 ? ` Range Lens ignored ${plural(extra, 'extra item')} at its end.` : '';
    return {
      severity: 'success',
      text: `${name} matches in all ${plural(blockCount, 'block')}.${ignored}`,
      actions: [STOP_COMPARING],
    };
  }
  const theirs = values.at(firstWrong);
  const sentences = [
    `${name} first differs at ${new Labels(state).blocks(firstWrong)}:`,
    `yours is ${theirs === undefined ? 'missing' : brief(theirs)}, but should be ${brief(simulation.structure.node(0, firstWrong).aggregate)}.`,
    causes.length === 1 && `Likely cause: ${causes[0]}.`,
    causes.length > 1 && `Possible causes: ${causes.join('; or ')}.`,
    causes.length === 0 &&
      state.choices.oneBased &&
      'If your program computes the block of index i as i / B, explore the array from index 0.',
    wrong > 1 && `${count(wrong)} of ${count(blockCount)} blocks differ.`,
  ];
  const resize = {
    label: `Use block size ${fittingBlockSize}`,
    request: { type: 'blockSize', text: String(fittingBlockSize) },
  } as const;
  return {
    severity: 'warning',
    text: sentences.filter(Boolean).join(' '),
    actions: fittingBlockSize ? [resize, STOP_COMPARING] : [STOP_COMPARING],
  };
}
