import * as vscode from 'vscode';
import { Refusal } from '../../core/refusal.ts';
import type { Span } from '../../syntax/input-error.ts';
import { RefusalWithAction } from './messages.ts';

export const rangeOf = (document: vscode.TextDocument, { start, end }: Span): vscode.Range =>
  new vscode.Range(document.positionAt(start), document.positionAt(end));

export const spanOf = (document: vscode.TextDocument, { start, end }: vscode.Range): Span => ({
  start: document.offsetAt(start),
  end: document.offsetAt(end),
});

export const fileName = ({ path }: vscode.Uri): string => path.slice(path.lastIndexOf('/') + 1);

export const sameUri = (a: vscode.Uri, b: vscode.Uri): boolean => a.toString() === b.toString();

/** The meanings of the codes of a FileSystemError. */
const FILE_ERRORS: Readonly<Partial<Record<string, string>>> = {
  FileNotFound: 'the file or its folder does not exist. Check the path.',
  FileIsADirectory: 'it is a folder, not a file.',
  NoPermissions: 'permission was denied. Check the permissions of the file and its folder.',
};

export const fileRefusal = (
  uri: vscode.Uri,
  action: 'read' | 'written',
  error: vscode.FileSystemError,
): Refusal =>
  new Refusal(`${fileName(uri)} cannot be ${action}: ${FILE_ERRORS[error.code] ?? error.message}`, {
    cause: error,
  });

/** Opens a file in the editor that already shows it, or else in the first column, so that it does not cover a panel. */
export async function goTo(uri: vscode.Uri, selection?: vscode.Range): Promise<void> {
  const showing = vscode.window.visibleTextEditors.find(({ document }) => sameUri(document.uri, uri));
  await vscode.commands.executeCommand('vscode.open', uri, {
    selection,
    viewColumn: showing?.viewColumn ?? vscode.ViewColumn.One,
  });
}

export const isOpen = (uri: vscode.Uri): boolean =>
  vscode.workspace.textDocuments.some((document) => sameUri(document.uri, uri));

/** Returns the active editor or, if a panel has the focus, the first visible editor. */
export function currentEditor(): vscode.TextEditor | undefined {
  const { activeTextEditor, visibleTextEditors, tabGroups } = vscode.window;
  const input = tabGroups.activeTabGroup.activeTab?.input;
  // VS Code shows a tab for a very large file, but gives extensions neither its editor nor its document.
  const isTooLarge = input instanceof vscode.TabInputText && !isOpen(input.uri);
  if (activeTextEditor || !isTooLarge) return activeTextEditor ?? visibleTextEditors.at(0);
  throw new RefusalWithAction(
    'This file is too large: VS Code does not give extensions the text of a file over about 50 MB. Use Explore File, which reads it from disk.',
    {
      label: 'Explore File',
      run: () => vscode.commands.executeCommand('rangeLens.exploreFile', input.uri),
    },
  );
}
