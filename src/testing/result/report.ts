/** The notice with which the panel reports a failure. */
import type { Task } from '../../core/task.ts';
import type { Notice, Request, TestAction } from '../../protocol.ts';
import { guessesIn } from '../problem/guesses.ts';
import type { Problem } from '../problem/problem.ts';
import type { SearchOutcome } from '../search/search.ts';
import type { TestFailure } from '../search/trial.ts';
import { describeFailure, lowerLimitsToSuggest } from './explain-failure.ts';
import { questionAbout } from './only-if.ts';
import { tableOf } from './table.ts';

/** What the panel says above a failure. `outcome` is undefined while the input is still being shrunk. */
export function* reportOf(
  failure: TestFailure,
  problem: Problem,
  outcome: Partial<SearchOutcome> | undefined,
): Task<Notice> {
  const needsGuess = guessesIn(failure.test, problem).size > 0;
  const passed = outcome?.onlyIf === undefined ? undefined : outcome.limits;
  const doubted = outcome && !needsGuess ? Object.keys(lowerLimitsToSuggest(failure, problem)) : [];
  const needs = doubted.some((name) => name === 'n' || name === 'q') ? 'a large input' : 'large values';
  const size =
    outcome?.isSmallest === false ? `This test has ${needs}.` : `The failure was found only with ${needs}.`;
  const sentences = [
    passed && questionAbout(failure, problem, passed),
    needsGuess && !passed && 'This input may be outside the limits of your problem, which are guesses.',
    describeFailure(failure),
    failure.solution.isPartial &&
      failure.status !== 'wrong' &&
      'This input is too large to compute all of its answers.',
    !outcome && 'Looking for a smaller input…',
    outcome?.repeats === false &&
      'Your program passed when it was run again on this input. It may read a variable that is not initialized.',
    outcome?.isSmallest === false && 'The search stopped early, so a smaller failing input may exist.',
    doubted.length > 0 && `${size} If your problem does not allow that, lower the limits.`,
  ];
  const action = (label: string, name: TestAction): { label: string; request: Request } => ({
    label,
    request: { type: 'test', action: name },
  });
  return {
    severity: needsGuess ? 'warning' : 'error',
    text: sentences.filter(Boolean).join(' '),
    table: yield* tableOf(failure, problem),
    actions: [
      ...(passed ? [action('Yes', 'allowed'), action('No', 'notAllowed')] : []),
      ...(needsGuess ? [action('Paste the Constraints', 'pasteConstraints')] : []),
      action('Copy Input', 'copyInput'),
      action('Save as Test', 'saveTest'),
      ...(failure.stderr.trim() === '' ? [] : [action('Show Error Output', 'errorOutput')]),
      action('Debug', 'debug'),
      action('Run Again', 'runAgain'),
      ...(doubted.length > 0 ? [action('Lower the Limits', 'lowerLimits')] : []),
    ],
  };
}
