const assert = require('node:assert/strict');
const vscode = require('vscode');
const { eventually } = require('../host/eventually.cjs');

exports.run = (name, argument) => vscode.commands.executeCommand(`rangeLens.${name}`, argument);

/** Shows an untitled document, with the cursor at ‸. */
exports.show = async (language, marked) => {
  const document = await vscode.workspace.openTextDocument({ language, content: marked.replace('‸', '') });
  const cursor = document.positionAt(Math.max(marked.indexOf('‸'), 0));
  await vscode.window.showTextDocument(document, {
    viewColumn: vscode.ViewColumn.One,
    selection: new vscode.Range(cursor, cursor),
  });
  return document;
};

exports.replace = async (document, part, text) => {
  const start = document.getText().indexOf(part);
  const edit = new vscode.WorkspaceEdit();
  edit.replace(
    document.uri,
    new vscode.Range(document.positionAt(start), document.positionAt(start + part.length)),
    text,
  );
  await vscode.workspace.applyEdit(edit);
};

exports.panelTitles = () =>
  vscode.window.tabGroups.all.flatMap(({ tabs }) =>
    tabs.filter(({ input }) => input instanceof vscode.TabInputWebview).map(({ label }) => label),
  );

exports.problems = (uri) =>
  vscode.languages.getDiagnostics(uri).filter(({ source }) => source === 'Range Lens');

/** An untitled document that is empty closes without a question. */
exports.closeAll = async () => {
  for (const document of vscode.workspace.textDocuments.filter(({ isUntitled }) => isUntitled)) {
    await exports.replace(document, document.getText(), '');
  }
  await vscode.commands.executeCommand('workbench.action.closeAllEditors');
  await eventually(() =>
    assert.deepEqual(
      vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs),
      [],
    ),
  );
};
