import * as vscode from 'vscode';
import type { Finding } from '../../checks/finding.ts';
import { ignoredBy, type IgnoreFile } from '../../checks/ignored-files.ts';
import { count, plural } from '../../core/format.ts';
import { Refusal } from '../../core/refusal.ts';
import { decode } from '../../syntax/arrays/decode.ts';
import { MARKER } from '../../syntax/checks/markers.ts';
import type { CheckStore } from '../checks/check-store.ts';
import type { Command } from '../services.ts';
import { isOpen, sameUri } from '../ui/documents.ts';
import { notify } from '../ui/messages.ts';
import { withProgress } from '../ui/progress.ts';

/** VS Code does not open a larger file for an extension. */
const MAX_BYTES = 50_000_000;
const IGNORE_FILE = '.gitignore';

/** Returns how many checks there are of each status. */
export const checkWorkspace: Command = async ({ checks }) => {
  const skipped: string[] = [];
  const findings = await withProgress('Checking the workspace', async (report) => {
    const uris = await withoutIgnored(await vscode.workspace.findFiles('**/*', excludedFolders()));
    // Remove old diagnostics first. Their file may now be ignored, or their notebook cell may have been deleted.
    for (const [uri] of vscode.languages.getDiagnostics()) if (!isOpen(uri)) checks.forget(uri);
    const all: Finding[][] = [];
    for (const [index, uri] of uris.entries()) {
      report(index / uris.length);
      try {
        all.push(await checkFile(checks, uri));
      } catch {
        skipped.push(vscode.workspace.asRelativePath(uri));
      }
    }
    return all.flat();
  });

  const tally = { pass: 0, fail: 0, value: 0, invalid: 0 };
  for (const { status } of findings) tally[status]++;
  const unread =
    skipped.length > 0 ? ` ${plural(skipped.length, 'file')} could not be read, such as ${skipped[0]}.` : '';
  const summary = `Checks: ${count(tally.pass)} passed, ${count(tally.fail)} failed, ${count(tally.invalid)} invalid.${unread}`;
  notify(vscode.window.showInformationMessage, summary);
  if (tally.fail + tally.invalid > 0) await vscode.commands.executeCommand('workbench.actions.view.problems');
  return tally;
};

/** Returns a glob pattern for the files that the user hides from the Explorer or from searches. */
function excludedFolders(): string {
  const settings = vscode.workspace.getConfiguration();
  const patterns = ['files.exclude', 'search.exclude'].flatMap((key) =>
    Object.entries(settings.get<object>(key, {})),
  );
  // Braces cannot be nested in a glob pattern.
  const plain = patterns.filter(([pattern, isOn]) => isOn === true && !pattern.includes('{'));
  return `{${plain.map(([pattern]) => pattern).join(',')}}`;
}

async function withoutIgnored(uris: readonly vscode.Uri[]): Promise<vscode.Uri[]> {
  const read = async (uri: vscode.Uri): Promise<IgnoreFile> => ({
    folder: uri.path.slice(0, -IGNORE_FILE.length),
    text: decode(await vscode.workspace.fs.readFile(uri)).text,
  });
  // If a .gitignore cannot be read, the files that it lists are checked too.
  const files = await Promise.allSettled(
    uris.filter(({ path }) => path.endsWith(`/${IGNORE_FILE}`)).map(read),
  );
  const isIgnored = ignoredBy(files.flatMap((file) => (file.status === 'fulfilled' ? [file.value] : [])));
  return uris.filter(({ path }) => !isIgnored(path));
}

async function checkFile(checks: CheckStore, uri: vscode.Uri): Promise<Finding[]> {
  const isNotebook = uri.path.endsWith('.ipynb');
  const isOpenNotebook = vscode.workspace.notebookDocuments.some((each) => sameUri(each.uri, uri));
  if (!isOpen(uri) && !isOpenNotebook) {
    if ((await vscode.workspace.fs.stat(uri)).size > MAX_BYTES) throw new Refusal('too large');
    if (!decode(await vscode.workspace.fs.readFile(uri)).text.includes(MARKER)) {
      checks.forget(uri);
      return [];
    }
  }
  if (!isNotebook) return checks.findingsToKeep(await vscode.workspace.openTextDocument(uri));
  const cells = (await vscode.workspace.openNotebookDocument(uri)).getCells();
  return (await Promise.all(cells.map(({ document }) => checks.findingsToKeep(document)))).flat();
}
