import { tooLargeMessage } from '../core/format.ts';
import { TOO_LARGE } from '../core/limits.ts';
import { sameValues } from '../core/numbers/values.ts';
import { Refusal } from '../core/refusal.ts';
import { defaultBlockSize } from '../core/structures/support/blocks.ts';
import type { Task } from '../core/task.ts';
import { CustomPolicy } from '../laws/custom-policy.ts';
import { contentOf, numbersFor } from '../explore/compute/numbers.ts';
import { blocksOf, Simulation } from '../explore/compute/simulation.ts';
import type { Exploration } from '../explore/exploration.ts';
import type { TextEdit } from '../explore/source/write-back.ts';
import { shownIndex, shownRange } from '../explore/state/convention.ts';
import { sameUpdate } from '../explore/state/history.ts';
import type { State } from '../explore/state/model.ts';
import { declarationOf } from '../syntax/arrays/declaration.ts';
import { enclosedAt } from '../syntax/arrays/embedded.ts';
import { literalAtCursor } from '../syntax/arrays/find-literal.ts';
import { commentLinesAfter } from '../syntax/checks/comment-place.ts';
import { groupByArray, MARKER, markersIn } from '../syntax/checks/markers.ts';
import { languageOf } from '../syntax/languages/table.ts';
import { Source } from '../syntax/source/source.ts';
import type { Finding } from './finding.ts';
import { Judge } from './judge.ts';
import { checkBudget, judgeMarker, runChecks, presetAtCheck } from './run-checks.ts';

const NOT_CHECKABLE =
  'A check comment applies only to a whole declared array. Declare these values as an array of their own, and pin the check there.';

/**
 * Returns the edit that adds the current query as a check after the array's other checks, with the `use` and update
 * lines that it needs. The new check is first run on a copy of the text. Throws a Refusal if it cannot be added.
 */
export function* planPin(
  text: string,
  languageId: string,
  anchor: number | undefined,
  { state, simulation }: Exploration,
): Task<TextEdit> {
  const source = new Source(text, languageOf(languageId));
  const { range } = state;
  const answer = simulation.query(range);
  if (simulation.policy instanceof CustomPolicy) {
    throw new Refusal(
      'Check comments use built-in policies only, so that they mean the same on every machine.',
    );
  }
  if (state.history.updates.some(({ table }) => table))
    throw new Refusal('A check comment cannot apply one of your own tags. Undo that update first.');
  if (answer === TOO_LARGE) throw new Refusal(tooLargeMessage(state.choices.policy));
  if (Number.isNaN(answer))
    throw new Refusal(
      'The answer is NaN, which is not equal to any value, so no check could pass. Choose another range.',
    );
  if (anchor !== undefined && enclosedAt(source, anchor)) {
    throw new Refusal(
      'A check comment cannot apply to an array in a comment or a string. Declare the array in the code, and pin the check there.',
    );
  }
  const literal = anchor === undefined ? undefined : literalAtCursor(source, anchor);
  if (!literal) throw new Refusal(NOT_CHECKABLE);

  const groups = groupByArray(source, markersIn(source));
  const markers = groups.find((group) => group.literal?.start === literal.start)?.markers ?? [];
  const judge = new Judge(state.data, checkBudget());
  for (const marker of markers) yield* judgeMarker(source, judge, marker);
  const lines = [
    ...linesToReachState(judge, state, simulation),
    `${state.choices.policy}${shownRange(range, state.choices)} == ${answer}`,
  ];

  const after = Math.max(markers.at(-1)?.commentEnd ?? 0, literal.end);
  const comments = lines.map((line) => `${MARKER} ${line}`);
  const { at, text: inserted } = commentLinesAfter(
    source,
    after,
    declarationOf(source, literal).start,
    comments,
  );

  const edited = text.slice(0, at) + inserted + text.slice(at);
  const isNew = ({ check }: Finding): boolean => check.start > at && check.start < at + inserted.length;
  const [pinned, ...unexpected] = (yield* runChecks(edited, languageId)).filter(isNew);
  const array = pinned && (yield* presetAtCheck(edited, languageId, pinned.check))?.array;
  const isSameArray = array && array.anchor === anchor && sameValues(array.values, state.data.values);
  if (!isSameArray || pinned.status !== 'pass' || unexpected.length > 0) throw new Refusal(NOT_CHECKABLE);
  return { start: at, end: at, text: inserted };
}

/**
 * Returns the `reset`, `use` and update lines that change the state after the existing checks into the panel's state.
 */
function linesToReachState(
  judge: Judge,
  { data, choices, history }: State,
  simulation: Simulation,
): string[] {
  const { updates } = history;
  const continues = judge.updates.every((update, i) => i < updates.length && sameUpdate(update, updates[i]));
  const numbersInComments = numbersFor(contentOf(data.values, updates), judge.choices);
  const { type, modulus } = simulation.numbers;
  const { size: blockSize, length } = blocksOf(simulation);
  const options = [
    choices.oneBased !== judge.choices.oneBased && (choices.oneBased ? 'one-based' : 'zero-based'),
    blockSize !== (judge.choices.blockSize ?? defaultBlockSize(length)) && `block ${blockSize}`,
    (numbersInComments.type !== type || numbersInComments.modulus !== modulus) &&
      (modulus === undefined ? type : `mod ${modulus}`),
  ].filter(Boolean);
  const missing = updates.slice(continues ? judge.updates.length : 0).map((update) => {
    const place =
      update.first === update.last ? `[${shownIndex(update.first, choices)}]` : shownRange(update, choices);
    return `${place} ${update.operator} ${update.operand}`;
  });
  return [
    ...(continues ? [] : ['reset']),
    ...(options.length > 0 ? [`use ${options.join(', ')}`] : []),
    ...missing,
  ];
}
