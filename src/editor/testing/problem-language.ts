/** Provides the diagnostics and the CodeLens of a .rangelens file. */
import * as vscode from 'vscode';
import { InputError } from '../../syntax/input-error.ts';
import { parseProblem } from '../../testing/problem/parse.ts';
import { rangeOf } from '../ui/documents.ts';
import { diagnosticAt } from '../ui/messages.ts';

const LANGUAGE = 'rangelens';

export function registerProblemLanguage(): vscode.Disposable[] {
  const { languages, workspace } = vscode;
  const diagnostics = languages.createDiagnosticCollection('Range Lens problems');
  const judge = (document: vscode.TextDocument): void => {
    if (document.languageId === LANGUAGE) diagnostics.set(document.uri, mistakesIn(document));
  };
  workspace.textDocuments.forEach(judge);
  return [
    diagnostics,
    workspace.onDidOpenTextDocument(judge),
    workspace.onDidChangeTextDocument(({ document }) => judge(document)),
    workspace.onDidCloseTextDocument(({ uri }) => diagnostics.has(uri) && diagnostics.delete(uri)),
    languages.registerCodeLensProvider(LANGUAGE, {
      provideCodeLenses: ({ uri }) => [
        new vscode.CodeLens(new vscode.Range(0, 0, 0, 0), {
          title: 'Test My Code',
          command: 'rangeLens.testCode',
          arguments: [uri],
        }),
      ],
    }),
  ];
}

function mistakesIn(document: vscode.TextDocument): vscode.Diagnostic[] {
  try {
    parseProblem(document.getText());
    return [];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const range = rangeOf(document, { start: error.offset, end: error.end });
    return [diagnosticAt(range, error.message, vscode.DiagnosticSeverity.Error)];
  }
}
