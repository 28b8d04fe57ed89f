import * as vscode from 'vscode';
import type { NumberType } from '../../core/numbers/numeric.ts';
import type { CustomPolicy } from '../../laws/custom-policy.ts';
import type { PolicyReport } from '../../laws/report.ts';
import { rangeOf } from '../ui/documents.ts';
import { diagnosticAt } from '../ui/messages.ts';

const SCHEME = 'range-lens-policy';
const SEVERITIES = { error: vscode.DiagnosticSeverity.Error, note: vscode.DiagnosticSeverity.Information };

export interface CheckedPolicy {
  readonly policy: CustomPolicy;
  readonly numberType: NumberType;
  readonly report: PolicyReport;
}

/** Returns the URI of the read-only document that shows the full report for `source`. */
export const reportUriOf = (source: vscode.Uri): vscode.Uri =>
  vscode.Uri.from({ scheme: SCHEME, path: '/Check Policy', query: source.toString() });

/** Shows the results of Check Policy as diagnostics on the user's functions, until the document changes. */
export class PolicyReports implements vscode.Disposable {
  readonly #diagnostics = vscode.languages.createDiagnosticCollection('Range Lens policies');
  readonly #checked = new Map<string, CheckedPolicy>();
  readonly #lensesChanged = new vscode.EventEmitter<void>();
  readonly #reportChanged = new vscode.EventEmitter<vscode.Uri>();
  readonly #registrations: vscode.Disposable[];

  constructor() {
    this.#registrations = [
      vscode.workspace.onDidChangeTextDocument(
        ({ document, contentChanges }) => contentChanges.length > 0 && this.#clear(document),
      ),
      vscode.workspace.onDidCloseTextDocument((document) => this.#clear(document)),
      vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
        onDidChange: this.#reportChanged.event,
        provideTextDocumentContent: ({ query }) =>
          this.of(query)?.report.details ?? 'The code has changed. Run Check Policy again.\n',
      }),
      vscode.languages.registerCodeLensProvider('*', {
        onDidChangeCodeLenses: this.#lensesChanged.event,
        provideCodeLenses: (document) =>
          this.#commandsFor(document).map(({ range, command }) => new vscode.CodeLens(range, command)),
      }),
      vscode.languages.registerCodeActionsProvider('*', {
        provideCodeActions: (document, selection) =>
          this.#commandsFor(document)
            .filter(({ range }) => range.intersection(selection))
            .map(({ command }) => ({ title: command.title, command, kind: vscode.CodeActionKind.QuickFix })),
      }),
    ];
  }

  of(uri: string): CheckedPolicy | undefined {
    return this.#checked.get(uri);
  }

  show(document: vscode.TextDocument, checked: CheckedPolicy): void {
    const diagnostics = checked.report.marks.map(({ span, text, severity }) =>
      diagnosticAt(rangeOf(document, span), text, SEVERITIES[severity]),
    );
    this.#checked.set(document.uri.toString(), checked);
    this.#diagnostics.set(document.uri, diagnostics);
    this.#fireChange(document.uri);
  }

  dispose(): void {
    vscode.Disposable.from(
      this.#diagnostics,
      this.#lensesChanged,
      this.#reportChanged,
      ...this.#registrations,
    ).dispose();
  }

  #commandsFor(document: vscode.TextDocument): { range: vscode.Range; command: vscode.Command }[] {
    const uri = document.uri.toString();
    return (this.of(uri)?.report.marks ?? []).map(({ span, replay }) => ({
      range: rangeOf(document, span),
      command: replay
        ? {
            title: 'Replay the counterexample',
            command: 'rangeLens._replay',
            arguments: [{ uri, law: replay }],
          }
        : { title: 'Show the report', command: 'rangeLens._policyReport', arguments: [{ uri }] },
    }));
  }

  #clear({ uri }: vscode.TextDocument): void {
    if (!this.#checked.delete(uri.toString())) return;
    this.#diagnostics.delete(uri);
    this.#fireChange(uri);
  }

  #fireChange(uri: vscode.Uri): void {
    this.#lensesChanged.fire();
    this.#reportChanged.fire(reportUriOf(uri));
  }
}
