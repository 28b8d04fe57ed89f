/** Shows the problems that fit the samples, and lets the user accept one or say what each operation does. */
import * as vscode from 'vscode';
import type { RankedProblem } from '../../testing/identify.ts';
import type { Outline } from '../../testing/infer/outline.ts';
import {
  describeConventions,
  describeLayout,
  describeOperations,
  summaryOf,
} from '../../testing/problem/describe.ts';
import { formatProblem, limitsText } from '../../testing/problem/format.ts';
import type { Problem } from '../../testing/problem/problem.ts';
import { asText, orCancel } from '../ui/messages.ts';
import { runTask } from '../ui/progress.ts';
import { withPastedConstraints } from './paste-constraints.ts';

const TITLE = 'Test My Code';
const MAX_OTHERS = 5;

/** The text of a problem file, and whether the test starts or the file opens. */
export interface Confirmed {
  readonly text: string;
  readonly next: 'test' | 'edit' | 'correct';
}

export interface InferredProblems {
  readonly candidates: readonly RankedProblem[];
  /** Undefined if the layout of the input was not understood. */
  readonly outline: Outline | undefined;
  readonly understood: string;
  readonly draft: string;
  readonly savedAs: string;
}

interface ProblemPickItem extends vscode.QuickPickItem {
  readonly choose?: () => Confirmed | Promise<Confirmed>;
}

const separator = (label: string): ProblemPickItem => ({ label, kind: vscode.QuickPickItemKind.Separator });

/** Enter accepts a problem only if the program's own answers support it. */
export async function confirmProblem(
  found: InferredProblems,
  shown = found.candidates.at(0),
): Promise<Confirmed> {
  const { candidates, outline, draft } = found;
  const byHand: ProblemPickItem[] = outline
    ? [
        {
          label: '$(list-selection) Choose what each operation does',
          choose: () => pickOperations(outline),
        },
      ]
    : [];
  if (!shown) {
    const opening: ProblemPickItem = {
      label: '$(edit) Open a draft of the problem file',
      choose: () => ({ text: draft, next: 'correct' }),
    };
    const sentences = found.understood
      .split(/(?<=\.) (?=[A-Z])/)
      .map((sentence) => ({ label: asText(sentence) }));
    const items = [...byHand, opening, separator('what was understood'), ...sentences];
    return ask(items, 'Range Lens could not work out the problem from the samples.');
  }

  const { problem, doubtful, agreement } = shown;
  const text = formatProblem(problem);
  const accept: ProblemPickItem = {
    label: doubtful ? '$(play) This is my problem, so test my program' : '$(play) Yes, test my program',
    description: agreementInWords(agreement),
    choose: () => ({ text, next: 'test' }),
  };
  const edit: ProblemPickItem = {
    label: '$(edit) Edit the problem first',
    choose: () => ({ text, next: 'edit' }),
  };
  const others = candidates.filter((each) => each !== shown).slice(0, MAX_OTHERS);
  const items: ProblemPickItem[] = [
    ...(doubtful ? [...byHand, edit] : [accept]),
    separator(asText(`${doubtful ? 'the best guess' : 'the problem'}, which is saved as ${found.savedAs}`)),
    ...descriptionOf(problem, doubtful),
    separator(''),
    {
      label: '$(clippy) Paste the constraints, and test',
      description: asText(`guessed: ${limitsText(problem.limits)}`),
      choose: async () => ({ text: await withPastedConstraints(text), next: 'test' }),
    },
    ...(doubtful ? [accept] : [...byHand, edit]),
    separator('other problems that match the samples'),
    ...others.map((other) => ({
      label: asText(summaryOf(other.problem)),
      detail: asText([...describeConventions(other.problem), agreementInWords(other.agreement)].join(' ')),
      choose: () => confirmProblem(found, other),
    })),
  ];
  return ask(
    items,
    doubtful
      ? 'The problem is in doubt: either it is not yours, or your program is wrong on most inputs.'
      : 'Is this your problem? Press Enter to accept it.',
  );
}

const agreementInWords = (agreement: number): string =>
  agreement === 1
    ? 'Your program agrees with it on tiny inputs.'
    : `Your program gives about ${Math.min(10 * Math.round(10 * agreement), 90)}% of its answers on tiny inputs.`;

function descriptionOf(problem: Problem, withLayout: boolean): ProblemPickItem[] {
  const hasUpdate = problem.operations.some(({ definition }) => definition.writes);
  return [
    ...(withLayout ? [describeLayout(problem)] : []),
    ...describeOperations(problem),
    describeConventions(problem).join(' '),
    ...(hasUpdate ? [] : ['The samples contain no update, so updates will not be tested.']),
  ].map((sentence) => ({ label: asText(sentence) }));
}

/** An item that only describes the problem does nothing when it is picked. */
async function ask(items: readonly ProblemPickItem[], placeHolder: string): Promise<Confirmed> {
  const { choose } = orCancel(
    await vscode.window.showQuickPick(items, { title: TITLE, placeHolder, ignoreFocusOut: true }),
  );
  return choose ? choose() : ask(items, placeHolder);
}

async function pickOperations(outline: Outline, picks: readonly string[] = []): Promise<Confirmed> {
  const question = await runTask('Reading the samples', outline.next(picks));
  if (!question) {
    const result = await runTask('Reading the samples', outline.result(picks));
    return typeof result === 'string'
      ? { text: result, next: 'correct' }
      : { text: formatProblem(result), next: 'test' };
  }
  const group = (fits: boolean): ProblemPickItem[] =>
    question.options
      .filter((option) => option.fits === fits)
      .map(({ key, label, detail }) => ({
        label: asText(label),
        description: asText(detail),
        choose: () => pickOperations(outline, [...picks, key]),
      }));
  const items = [separator('these fit the samples'), ...group(true), separator('others'), ...group(false)];
  return ask(items, asText(`What does ${question.subject} do?`));
}
