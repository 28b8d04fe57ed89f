import * as v from 'valibot';
import * as vscode from 'vscode';
import { LAW_NAMES, type LawName } from '../../laws/test/law.ts';
import { Refusal } from '../../core/refusal.ts';
import { CustomPolicy } from '../../laws/custom-policy.ts';
import { NumberTypeSchema } from '../../explore/state/schemas.ts';
import { choosePolicy, addPolicies, replayState } from '../../explore/state/transitions.ts';
import { policyReport } from '../../laws/report.ts';
import { NoPolicy } from '../../laws/whole-tree.ts';
import { type CheckedPolicy, reportUriOf } from './policy-reports.ts';
import { detachedLink } from '../links/detached-link.ts';
import type { Command, Services } from '../services.ts';
import { currentEditor } from '../ui/documents.ts';
import { type MessageButton, notify, RefusalWithAction } from '../ui/messages.ts';
import { askingIfAmbiguous, pick, withErrorLocation } from '../ui/prompts.ts';
import { argumentsOf } from '../commands/arguments.ts';
import { arrayInText, chooseArray } from '../commands/find-array.ts';
import { inPanel, type Target, targetOf, inNewPanel } from '../commands/open-panel.ts';

async function policyAtCursor(): Promise<{ document: vscode.TextDocument; policy: CustomPolicy }> {
  const editor = currentEditor();
  if (!editor)
    throw new Refusal(
      'Open your code, and put the cursor in the class, object or functions of your policy first.',
    );
  const { document, selection } = editor;
  const spec = {
    text: document.getText(),
    languageId: document.languageId,
    cursor: document.offsetAt(selection.start),
  };
  const [policy] = await withErrorLocation(spec.text, document.uri, () =>
    askingIfAmbiguous((answers) => new CustomPolicy({ ...spec, answers })),
  );
  return { document, policy };
}

const testMyCode = (uri: vscode.Uri): MessageButton => ({
  label: 'Test My Code',
  run: () => vscode.commands.executeCommand('rangeLens.testCode', uri),
});

/** Shows why no policy could be read. Test My Code needs none, so the message has its button. */
function offerWholeTest(error: unknown): undefined {
  const uri = currentEditor()?.document.uri;
  if (!(error instanceof RefusalWithAction) || !uri) throw error;
  if (error.cause instanceof NoPolicy)
    notify(vscode.window.showWarningMessage, error.cause.message, testMyCode(uri));
  else notify(vscode.window.showErrorMessage, error.message, error.action, testMyCode(uri));
  return undefined;
}

export const checkPolicy: Command = async (services, argument) => {
  const args = argumentsOf({ numberType: v.optional(NumberTypeSchema) }, argument);
  const found = await policyAtCursor().catch(offerWholeTest);
  if (!found) return;
  const { document, policy } = found;
  const numberType = args?.numberType ?? policy.read.numberType;
  const checked = { policy, numberType, report: policyReport(policy, numberType) };
  services.policyReports.show(document, checked);

  const { hasErrors, needsWholeTest, summary, marks } = checked.report;
  const law = marks.find(({ replay, severity }) => replay && severity === 'error')?.replay;
  const explore = { label: 'Explore with This Policy', run: () => exploreWith(services, document, policy) };
  notify(
    hasErrors ? vscode.window.showWarningMessage : vscode.window.showInformationMessage,
    summary,
    ...(law ? [{ label: 'Replay', run: () => showReplay(services, checked, law) }] : []),
    { label: 'Show the Report', run: () => showReport(document.uri) },
    ...(needsWholeTest ? [testMyCode(document.uri)] : []),
    ...(policy.worksOnNumbers && !needsWholeTest ? [explore] : []),
  );
};

const showReplay = (services: Services, { policy, numberType }: CheckedPolicy, law: LawName): Promise<void> =>
  inNewPanel(services, replayState(policy, law, numberType), detachedLink('counterexample')).show();

async function showReport(source: vscode.Uri): Promise<void> {
  await vscode.window.showTextDocument(reportUriOf(source), { viewColumn: vscode.ViewColumn.Beside });
}

/** The CodeLens and the quick fix of a counterexample run this command. */
export const replayCounterexample: Command = (services, argument) => {
  const args = argumentsOf({ uri: v.string(), law: v.picklist(LAW_NAMES) }, argument);
  const checked = args && services.policyReports.of(args.uri);
  if (!checked) throw new Refusal('The policy has changed since it was checked. Run Check Policy again.');
  return showReplay(services, checked, args.law);
};

/** The CodeLens and the quick fix run this command for a result that the panel cannot replay. */
export const showPolicyReport: Command = (_, argument) =>
  showReport(vscode.Uri.parse(argumentsOf({ uri: v.string() }, argument)?.uri ?? ''));

export const exploreWithPolicy: Command = async (services, argument) => {
  const args = argumentsOf({ text: v.optional(v.string()) }, argument);
  const { document, policy } = await policyAtCursor();
  await exploreWith(services, document, policy, args);
};

async function exploreWith(
  services: Services,
  document: vscode.TextDocument,
  policy: CustomPolicy,
  args?: { text?: string },
): Promise<void> {
  policy.checkUsable();
  const target =
    args?.text === undefined
      ? await chooseTarget(services, document, !args)
      : await targetOf(services, await arrayInText(args.text, 'typed'));
  await target.change((state) => choosePolicy(addPolicies(state, [policy]), policy.name));
  await target.show();
}

async function chooseTarget(
  services: Services,
  document: vscode.TextDocument,
  mayAsk: boolean,
): Promise<Target> {
  const open = services.panels.all.map((panel) => ({
    label: panel.state.data.name ?? 'array',
    detail: panel.link.label,
    panel,
  }));
  const options = [...open, { label: 'Another array…', panel: undefined }];
  const { panel } =
    mayAsk && open.length > 0 ? await pick('Explore with This Policy', options, 'Pick an array') : options[0];
  return panel ? inPanel(panel) : targetOf(services, await chooseArray(document));
}
