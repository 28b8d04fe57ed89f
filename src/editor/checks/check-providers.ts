/** Provides the inlay hints, hovers, quick fixes, CodeLenses and completions of check comments. */
import * as vscode from 'vscode';
import { completionsAfter } from '../../checks/completions.ts';
import { type Finding, fullMessage } from '../../checks/finding.ts';
import { hintOf, hoverTextOf } from '../../checks/hover.ts';
import { runInSlices } from '../../core/scheduling.ts';
import { rangeOf } from '../ui/documents.ts';
import { type CheckStore, problemRangeOf, isProblem } from './check-store.ts';

export function registerCheckProviders(store: CheckStore): vscode.Disposable[] {
  const { languages } = vscode;
  const within = async (document: vscode.TextDocument, { start, end }: vscode.Range): Promise<Finding[]> =>
    (await store.findings(document)).filter(({ line }) => line >= start.line && line <= end.line);
  return [
    languages.registerInlayHintsProvider('*', {
      provideInlayHints: async (document, range) =>
        (await within(document, range)).flatMap((finding) => inlayOf(document, finding)),
    }),
    languages.registerHoverProvider('*', {
      async provideHover(document, position, token) {
        const findings = await within(document, new vscode.Range(position, position));
        const finding = findings.find(({ check }) => rangeOf(document, check).contains(position));
        return finding && hoverOf(document, finding, token);
      },
    }),
    languages.registerCodeActionsProvider(
      '*',
      {
        provideCodeActions: async (document, range) =>
          (await within(document, range)).flatMap((finding) => fixesOf(document, finding)),
      },
      { providedCodeActionKinds: [vscode.CodeActionKind.QuickFix] },
    ),
    languages.registerCodeLensProvider('*', {
      provideCodeLenses: async (document) => lensesOf(document, await store.findings(document)),
    }),
    languages.registerCompletionItemProvider('*', { provideCompletionItems: complete }, ' ', ':'),
  ];
}

function inlayOf(document: vscode.TextDocument, finding: Finding): vscode.InlayHint[] {
  if (isProblem(finding)) return [];
  const hint = new vscode.InlayHint(document.positionAt(finding.check.end), hintOf(finding));
  hint.paddingLeft = true;
  hint.tooltip = fullMessage(finding);
  return [hint];
}

async function hoverOf(
  document: vscode.TextDocument,
  finding: Finding,
  token: vscode.CancellationToken,
): Promise<vscode.Hover | undefined> {
  const text = await runInSlices(hoverTextOf(document.getText(), document.languageId, finding), () => {
    if (token.isCancellationRequested) throw new vscode.CancellationError();
  });
  if (text === undefined) return undefined;
  return new vscode.Hover(
    new vscode.MarkdownString().appendCodeblock(text, 'text'),
    rangeOf(document, finding.check),
  );
}

function fixesOf(document: vscode.TextDocument, finding: Finding): vscode.CodeAction[] {
  const diagnostics = vscode.languages
    .getDiagnostics(document.uri)
    .filter(({ range }) => range.isEqual(problemRangeOf(document, finding)));
  return (finding.fixes ?? []).map((fix) => {
    const action = new vscode.CodeAction(fix.title, vscode.CodeActionKind.QuickFix);
    action.diagnostics = diagnostics;
    action.edit = new vscode.WorkspaceEdit();
    action.edit.replace(document.uri, rangeOf(document, fix), fix.text);
    return action;
  });
}

/**
 * There is a CodeLens above the first of several consecutive checks, and above each check that fails. One above every
 * check would double the height of the comments.
 */
function lensesOf({ uri }: vscode.TextDocument, findings: readonly Finding[]): vscode.CodeLens[] {
  return findings
    .filter(
      ({ status, line }, i) =>
        status !== 'invalid' && (status === 'fail' || findings[i - 1]?.line !== line - 1),
    )
    .map(({ line }) => {
      const command = {
        title: 'Show in Range Lens',
        command: 'rangeLens._openCheck',
        arguments: [{ uri: uri.toString(), line }],
      };
      return new vscode.CodeLens(new vscode.Range(line, 0, line, 0), command);
    });
}

function complete(document: vscode.TextDocument, position: vscode.Position): vscode.CompletionItem[] {
  const { typed, completions } = completionsAfter(
    document.getText(new vscode.Range(position.with({ character: 0 }), position)),
  );
  return completions.map(({ label, detail, snippet }, index) => ({
    label: { label, description: detail },
    kind: vscode.CompletionItemKind.Keyword,
    insertText: new vscode.SnippetString(snippet),
    range: new vscode.Range(position.translate(0, -typed), position),
    sortText: String(index).padStart(2, '0'),
  }));
}
