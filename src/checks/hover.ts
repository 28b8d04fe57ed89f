import { brief, plural } from '../core/format.ts';
import { sizeOf } from '../core/range.ts';
import { attemptTask } from '../core/refusal.ts';
import type { Task } from '../core/task.ts';
import { setupOf } from '../explore/compute/setup.ts';
import { blocksOf, Simulation } from '../explore/compute/simulation.ts';
import { initialState, showScene } from '../explore/state/transitions.ts';
import { answerOf, answerSentence } from '../explore/view/answer.ts';
import { type Finding, fullMessage } from './finding.ts';
import { presetAtCheck } from './run-checks.ts';

const MAX_HINT_LENGTH = 60;

/** Returns the inlay hint for a check that passes or only shows a value. */
export function hintOf({ status, actual = '', warning }: Finding): string {
  const isLongList = actual.startsWith('[') && actual.length > MAX_HINT_LENGTH;
  const value = isLongList ? `[${actual.slice(1, actual.lastIndexOf(',', MAX_HINT_LENGTH) + 1)} …]` : actual;
  const label = status === 'pass' ? '✓' : `= ${actual.startsWith('[') ? value : brief(value)}`;
  return warning ? `${label} ⚠ ${warning}` : label;
}

/** Explains how the answer of a check is computed, as lines of plain text. O(n). */
export function* hoverTextOf(text: string, languageId: string, finding: Finding): Task<string | undefined> {
  if (finding.status === 'invalid') return undefined;
  const found = yield* presetAtCheck(text, languageId, finding.check);
  const range = found?.scene.range;
  if (!found || !range) return fullMessage(finding);
  const state = showScene(initialState(found.array, found.scene.choices), found.scene);
  const simulation = yield* attemptTask(Simulation.of(setupOf(state), state.history.updates));
  if (!simulation) return fullMessage(finding);
  const answer = answerOf({ ...state, simulation }, range);
  const { terms } = answer.breakdown;
  const width = Math.max(...terms.map(({ label }) => label.length));
  return [
    answerSentence({ ...answer, value: finding.actual, warning: finding.warning }),
    ...terms.map(({ label, value }) => `  ${label.padEnd(width)}  ${brief(value)}`),
    `${plural(answer.reads, 'read')} for ${plural(sizeOf(range), 'value')}, at block size ${blocksOf(simulation).size}`,
  ].join('\n');
}
