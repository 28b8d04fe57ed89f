import * as vscode from 'vscode';
import { describeOperations, describeConventions } from '../../testing/problem/describe.ts';
import { limitsText } from '../../testing/problem/format.ts';
import { isUpdate } from '../../testing/problem/operations.ts';
import type { Problem } from '../../testing/problem/problem.ts';
import { agreesFully, type Ranked } from '../../testing/rank.ts';
import { asText, orCancel } from '../ui/messages.ts';

interface Item extends vscode.QuickPickItem {
  readonly choice?: Ranked | 'edit';
}

const NO_UPDATE: Item = {
  label: 'The samples contain no update, so updates will not be tested.',
  choice: 'edit',
};

const separator = (label: string): Item => ({ label, kind: vscode.QuickPickItemKind.Separator });

const sentencesOf = (problem: Problem): string[] => [
  ...describeOperations(problem),
  ...describeConventions(problem),
];

/** Describes the most likely problem in words. The user can accept it, edit it, or pick another one to look at. */
export async function confirmProblem(
  ranked: readonly Ranked[],
  savedAs: string,
  shown: Ranked = ranked[0],
): Promise<{ problem: Problem; wantsToEdit: boolean }> {
  const { problem } = shown;
  const others = ranked.filter((each) => each !== shown);
  const difference = (other: Ranked): Item => {
    const sentences = sentencesOf(other.problem).filter(
      (sentence) => !sentencesOf(problem).includes(sentence),
    );
    const noModulus =
      problem.modulus !== undefined && other.problem.modulus === undefined ? ['There is no modulus.'] : [];
    const [label = 'The input has a different layout.', ...rest] = [...sentences, ...noModulus].map(asText);
    return {
      label,
      detail: rest.join(' '),
      description: agreesFully(other.agreement) ? 'your program’s answers match this problem' : '',
      choice: other,
    };
  };
  const items: Item[] = [
    {
      label: '$(play) Yes, test my program',
      description:
        agreesFully(shown.agreement) && others.length > 0
          ? 'your program’s answers on small inputs match this problem'
          : '',
    },
    separator(asText(`the problem, which is saved as ${savedAs}`)),
    ...describeOperations(problem).map((sentence) => ({ label: asText(sentence) })),
    { label: describeConventions(problem).join(' ') },
    ...(problem.operations.some(isUpdate) ? [] : [NO_UPDATE]),
    { label: `Limits: ${limitsText(problem.limits)}`, choice: 'edit' },
    separator(''),
    { label: '$(edit) Edit the problem or its limits first', choice: 'edit' },
    separator('other problems that match the samples'),
    ...others.map(difference),
  ];
  const placeHolder =
    others.length > 0
      ? 'Several problems match the samples. Is this your problem? Press Enter to accept it.'
      : 'Is this your problem? Press Enter to accept it.';
  const { choice } = orCancel(
    await vscode.window.showQuickPick(items, { title: 'Test My Code', placeHolder, ignoreFocusOut: true }),
  );
  return typeof choice === 'object'
    ? confirmProblem(ranked, savedAs, choice)
    : { problem, wantsToEdit: choice === 'edit' };
}
