import * as vscode from 'vscode';
import { Refusal } from '../../core/refusal.ts';
import { InputError, lineAndColumn } from '../../syntax/input-error.ts';
import { Cancelled } from '../../core/scheduling.ts';

/** A prompt returns undefined if the user closes it. This turns that into Cancelled. */
export function orCancel<T>(answer: T | undefined): T {
  if (answer === undefined) throw new Cancelled();
  return answer;
}

/** Whether the error was caused by bad input, so that its message is meant for the user. */
export const isRefusal = (error: unknown): error is Error =>
  error instanceof InputError || error instanceof Refusal;

/** Notifications and pickers turn [a](b) into a link and $(a) into an icon. An invisible space prevents that. */
export const asText = (text: string): string => text.replace(/(?<=[\]$])\(/g, '\u200b(');

/** A button on a notification. */
export interface MessageButton {
  readonly label: string;
  run(): unknown;
}

/** A refusal whose notification has a button, such as one that opens the place of the error. */
export class RefusalWithAction extends Refusal {
  readonly action: MessageButton;

  constructor(message: string, action: MessageButton, options?: ErrorOptions) {
    super(message, options);
    this.action = action;
  }
}

/** Shows a notification with a button for each action. It does not wait for the user to close it. */
export function notify(
  show: (message: string, ...items: string[]) => Thenable<string | undefined>,
  message: string,
  ...actions: MessageButton[]
): void {
  void show(asText(message), ...actions.map(({ label }) => label)).then((chosen) =>
    showingErrors(async () => await actions.find(({ label }) => label === chosen)?.run()),
  );
}

/** Runs something that the user asked for, and shows a refusal as an error notification. */
export async function showingErrors<T>(work: () => T | Promise<T>): Promise<T | undefined> {
  try {
    return await work();
  } catch (error) {
    if (isRefusal(error))
      notify(
        vscode.window.showErrorMessage,
        error.message,
        ...(error instanceof RefusalWithAction ? [error.action] : []),
      );
    else if (!(error instanceof Cancelled)) throw error;
    return undefined;
  }
}

/** Copies text to the clipboard, and says so in the status bar. `what` completes "Copied the …". */
export async function copyToClipboard(text: string, what: string): Promise<void> {
  await vscode.env.clipboard.writeText(text);
  vscode.window.setStatusBarMessage(`Copied the ${what}.`, 3000);
}

export function diagnosticAt(
  range: vscode.Range,
  message: string,
  severity: vscode.DiagnosticSeverity,
): vscode.Diagnostic {
  const diagnostic = new vscode.Diagnostic(range, message, severity);
  diagnostic.source = 'Range Lens';
  return diagnostic;
}

export function rangeIn(text: string, { offset, end }: InputError): vscode.Range {
  const [from, to] = [offset, end].map((at) => lineAndColumn(text, at));
  return new vscode.Range(from.line, from.column, to.line, to.column);
}

export const withPlace = (message: string, { start }: vscode.Range): string =>
  `Line ${start.line + 1}, column ${start.character + 1}: ${message}`;
