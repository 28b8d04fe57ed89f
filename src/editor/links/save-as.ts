import * as vscode from 'vscode';
import { sameUri } from '../ui/documents.ts';

/** A save and the closing of the old tab count as one Save As if they happen within this time. */
const SAME_ACTION_MS = 3000;

export interface SavedAsWatch {
  readonly uri: () => vscode.Uri;
  /** The document's text when it was last read. */
  readonly text: () => string;
  readonly onSavedAs: (uri: vscode.Uri) => void;
  /** Called when the last tab of the document closes. `onSavedAs` may still be called afterwards. */
  readonly onClosed: () => void;
}

const withoutSpace = (text: string): string => text.replace(/\s+/g, '');

const shows =
  (uri: vscode.Uri) =>
  ({ input }: vscode.Tab): boolean =>
    input instanceof vscode.TabInputText && sameUri(input.uri, uri);

/**
 * VS Code has no event for Save As. It saves another document with the same text, perhaps formatted, and closes the
 * tab of the old one. The two can arrive in either order.
 */
export function watchSaveAs({ uri, text, onSavedAs, onClosed }: SavedAsWatch): vscode.Disposable {
  const { tabGroups } = vscode.window;
  let saved: { document: vscode.TextDocument; at: number } | undefined;
  let closedAt = -Infinity;
  const followIfSavedAs = (): boolean => {
    if (!saved || Math.abs(saved.at - closedAt) > SAME_ACTION_MS) return false;
    const { document } = saved;
    if (withoutSpace(document.getText()) !== withoutSpace(text())) return false;
    [saved, closedAt] = [undefined, -Infinity];
    onSavedAs(document.uri);
    return true;
  };
  return vscode.Disposable.from(
    vscode.workspace.onDidSaveTextDocument((document) => {
      if (sameUri(document.uri, uri())) return;
      saved = { document, at: Date.now() };
      followIfSavedAs();
    }),
    tabGroups.onDidChangeTabs(({ closed }) => {
      const isOurs = shows(uri());
      if (!closed.some(isOurs) || tabGroups.all.some(({ tabs }) => tabs.some(isOurs))) return;
      closedAt = Date.now();
      if (!followIfSavedAs()) onClosed();
    }),
  );
}
