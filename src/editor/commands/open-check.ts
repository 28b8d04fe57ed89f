import * as v from 'valibot';
import * as vscode from 'vscode';
import { presetAtCheck } from '../../checks/run-checks.ts';
import { Refusal } from '../../core/refusal.ts';
import { withSourceValues } from '../../explore/state/new-values.ts';
import { canShow, initialState, showScene } from '../../explore/state/transitions.ts';
import { DocumentLink } from '../links/document-link.ts';
import type { Command } from '../services.ts';
import { runTask } from '../ui/progress.ts';
import { argumentsOf } from './arguments.ts';
import { inPanel, inNewPanel } from './open-panel.ts';

/** The CodeLens of a check runs this command. It opens a panel with the values and choices that apply at that line. */
export const openCheck: Command = async (services, argument) => {
  const { uri, line } = argumentsOf({ uri: v.string(), line: v.number() }, argument) ?? {};
  const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(uri ?? ''));
  const finding = (await services.checks.findings(document)).find((each) => each.line === line);
  const { version, languageId } = document;
  const found =
    finding &&
    (await runTask('Reading the array', presetAtCheck(document.getText(), languageId, finding.check)));
  if (!found) throw new Refusal('There is no valid check on that line any more.');

  const { array, scene } = found;
  const link = DocumentLink.to(document, array, [], version);
  const panel = services.panels.showing(link);
  // If the user has made other updates in the panel, open a new one so that they are not lost.
  const target =
    panel && canShow(panel.state, scene)
      ? inPanel(panel)
      : inNewPanel(services, initialState(array, scene.choices, services.preferences.customPolicies), link);
  await target.change((state) => showScene(withSourceValues(state, array), scene));
  await target.show();
};
