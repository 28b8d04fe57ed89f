import * as vscode from 'vscode';
import { type Finding, fullMessage } from '../../checks/finding.ts';
import { runChecks } from '../../checks/run-checks.ts';
import { MARKER } from '../../syntax/checks/markers.ts';
import { Cancelled, runInSlices } from '../../core/scheduling.ts';
import { rangeOf } from '../ui/documents.ts';
import { diagnosticAt } from '../ui/messages.ts';

const DEBOUNCE_MS = 250;
/**
 * A document with one of these schemes is a copy, such as the old side of a diff. Checking it would repeat problems.
 */
const COPY_SCHEMES = new Set(['git', 'gitlens', 'output', 'vscode-scm', 'vscode-local-history']);

export const isProblem = ({ status }: Finding): boolean => status === 'fail' || status === 'invalid';

export const problemRangeOf = (document: vscode.TextDocument, { fault, check }: Finding): vscode.Range =>
  rangeOf(document, fault ?? check);

/**
 * Runs the checks of each document version at most once, after the user stops typing, and publishes the diagnostics.
 */
export class CheckStore implements vscode.Disposable {
  readonly #diagnostics = vscode.languages.createDiagnosticCollection('Range Lens checks');
  readonly #results = new Map<string, { version: number; findings: Promise<Finding[]> }>();
  /** The documents that Check Workspace has checked. Their diagnostics stay after they are closed. */
  readonly #kept = new Set<string>();
  /** The time from which the user is taken to have stopped typing. */
  #typingEndsAt = 0;
  readonly #listeners: vscode.Disposable[];

  constructor() {
    const { workspace } = vscode;
    this.#listeners = [
      workspace.onDidOpenTextDocument((document) => this.findings(document)),
      workspace.onDidChangeTextDocument(({ document }) => {
        const { version } = document;
        this.#typingEndsAt = Date.now() + DEBOUNCE_MS;
        setTimeout(
          () => document.version === version && !document.isClosed && void this.findings(document),
          DEBOUNCE_MS,
        );
      }),
      workspace.onDidCloseTextDocument(({ uri }) => {
        this.#results.delete(uri.toString());
        if (!this.#kept.has(uri.toString())) this.#diagnostics.delete(uri);
      }),
      workspace.onDidDeleteFiles(({ files }) => files.forEach((uri) => this.forget(uri))),
      workspace.onDidRenameFiles(({ files }) => files.forEach(({ oldUri }) => this.forget(oldUri))),
    ];
    for (const document of workspace.textDocuments) void this.findings(document);
  }

  /** Returns the findings for the current text. The list is empty if the text changes before they are ready. */
  findings(document: vscode.TextDocument): Promise<Finding[]> {
    const key = document.uri.toString();
    const known = this.#results.get(key);
    if (known?.version === document.version) return known.findings;
    const findings = this.#judge(document);
    this.#results.set(key, { version: document.version, findings });
    return findings;
  }

  /** Returns the findings, and keeps their diagnostics after the document is closed. */
  findingsToKeep(document: vscode.TextDocument): Promise<Finding[]> {
    if (!document.isUntitled) this.#kept.add(document.uri.toString());
    return this.findings(document);
  }

  forget(uri: vscode.Uri): void {
    if (this.#kept.delete(uri.toString())) this.#diagnostics.delete(uri);
  }

  dispose(): void {
    vscode.Disposable.from(this.#diagnostics, ...this.#listeners).dispose();
  }

  async #judge(document: vscode.TextDocument): Promise<Finding[]> {
    const { version, uri, languageId } = document;
    const stillWanted = (): void => {
      if (document.version !== version || document.isClosed || document.languageId !== languageId)
        throw new Cancelled();
    };
    // Return at once if there is no check comment. While VS Code waits for this extension, it also delays the
    // code actions and CodeLenses of other extensions.
    const text = COPY_SCHEMES.has(uri.scheme) ? '' : document.getText();
    if (!text.includes(MARKER)) {
      if (this.#diagnostics.has(uri)) this.#diagnostics.delete(uri);
      return [];
    }
    try {
      await new Promise((resolve) => setTimeout(resolve, Math.max(this.#typingEndsAt - Date.now(), 0)));
      stillWanted();
      const findings = await runInSlices(runChecks(text, languageId), stillWanted);
      stillWanted();
      const problems = findings.filter(isProblem).map((finding) => diagnosticOf(document, finding));
      this.#diagnostics.set(uri, problems);
      return findings;
    } catch (error) {
      if (error instanceof Cancelled) return [];
      throw error;
    }
  }
}

function diagnosticOf(document: vscode.TextDocument, finding: Finding): vscode.Diagnostic {
  const severity =
    finding.status === 'fail' ? vscode.DiagnosticSeverity.Error : vscode.DiagnosticSeverity.Warning;
  return diagnosticAt(problemRangeOf(document, finding), fullMessage(finding), severity);
}
