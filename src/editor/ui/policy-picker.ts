import * as vscode from 'vscode';
import { finish } from '../../core/task.ts';
import type { State } from '../../explore/state/model.ts';
import { usablePolicies, preview } from '../../explore/view/previews.ts';
import { runInSlices, Latest, nextTurn } from '../../core/scheduling.ts';
import { asText, orCancel } from './messages.ts';

/** With more values than this, the picker opens first and the answers are computed while it is open. */
const INSTANT_SIZE = 2000;

/**
 * Asks the user to pick one of the policies that work on this array, and shows each one's answer for the whole array.
 */
export async function pickPolicy(state: State): Promise<string> {
  const policies = usablePolicies(state);
  const initial = state.choices.policy;
  const picker = vscode.window.createQuickPick<vscode.QuickPickItem & { name: string }>();
  const answers = new Map<string, string | undefined>();
  const filling = new Latest();
  const list = (active: string): void => {
    picker.items = policies.map(({ name, description }) => {
      const answer = answers.get(name);
      return {
        name,
        label: asText(name),
        description: answer === undefined ? description : `= ${answer}  ·  ${description}`,
      };
    });
    picker.activeItems = picker.items.filter(({ name }) => name === active);
  };
  const fillIn = async (stillOpen: () => void): Promise<void> => {
    for (const policy of policies) {
      const answer = await runInSlices(preview(state, policy), stillOpen);
      await nextTurn();
      stillOpen();
      answers.set(policy.name, answer);
      list(picker.activeItems.at(0)?.name ?? initial);
    }
    picker.busy = false;
  };

  picker.title = 'Range Lens';
  picker.placeholder = 'Pick a policy. Each one shows its answer for the whole array.';
  picker.busy = state.data.values.length > INSTANT_SIZE;
  if (picker.busy) filling.start(0, fillIn);
  else for (const policy of policies) answers.set(policy.name, finish(preview(state, policy)));
  list(initial);
  const chosen = await new Promise<string | undefined>((resolve) => {
    picker.onDidAccept(() => picker.selectedItems.length > 0 && resolve(picker.selectedItems[0].name));
    picker.onDidHide(() => resolve(undefined));
    picker.show();
  });
  filling.dispose();
  picker.dispose();
  return orCancel(chosen);
}
