import * as vscode from 'vscode';
import { AmbiguousInput, InputError } from '../../syntax/input-error.ts';
import { Cancelled } from '../../core/scheduling.ts';
import { goTo } from './documents.ts';
import { asText, isRefusal, orCancel, rangeIn, RefusalWithAction, withPlace } from './messages.ts';

/** When one question closes, a panel can take the focus back late. That must not close the next question. */
const STAYS_OPEN = { ignoreFocusOut: true };

export interface PickOption {
  readonly label: string;
  readonly detail?: string;
}

export async function pick<T extends PickOption>(
  title: string,
  options: readonly T[],
  placeHolder?: string,
): Promise<T> {
  const items = options.map((option) => ({
    label: asText(option.label),
    description: option.detail && asText(option.detail),
    option,
  }));
  return orCancel(
    await vscode.window.showQuickPick(items, { title, placeHolder, matchOnDescription: true, ...STAYS_OPEN }),
  ).option;
}

/**
 * Shows an input box that parses the text after each keystroke, and shows either the error or a preview of the result.
 */
export async function ask<T>(
  options: Pick<vscode.InputBoxOptions, 'title' | 'value' | 'placeHolder'> & {
    prompt: string;
  },
  parse: (text: string) => T,
  preview?: (result: T) => string | Promise<string>,
): Promise<T> {
  const validateInput = async (text: string): Promise<vscode.InputBoxValidationMessage | undefined> => {
    try {
      const result = parse(text);
      return (
        preview && {
          message: asText(await preview(result)),
          severity: vscode.InputBoxValidationSeverity.Info,
        }
      );
    } catch (error) {
      if (error instanceof Cancelled) return undefined;
      if (!isRefusal(error)) throw error;
      return { message: asText(error.message), severity: vscode.InputBoxValidationSeverity.Error };
    }
  };
  return parse(
    orCancel(
      await vscode.window.showInputBox({
        ...STAYS_OPEN,
        ...options,
        prompt: asText(options.prompt),
        validateInput,
      }),
    ),
  );
}

/** Calls `read`. Whenever the input is ambiguous, this asks the user and calls `read` again with the answers so far. */
export async function askingIfAmbiguous<T>(
  read: (answers: string[]) => Promise<T> | T,
  answers: string[] = [],
): Promise<[T, string[]]> {
  try {
    return [await read(answers), answers];
  } catch (error) {
    if (!(error instanceof AmbiguousInput)) throw error;
    const { id } = await pick('Range Lens', error.choices, error.message);
    return askingIfAmbiguous(read, [...answers, id]);
  }
}

/**
 * Calls `read`, and adds to an InputError its line, its column and a button that goes there. Without a `uri`, the
 * button opens `text` in a new untitled document.
 */
export async function withErrorLocation<T>(
  text: string,
  uri: vscode.Uri | undefined,
  read: () => Promise<T>,
): Promise<T> {
  try {
    return await read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const range = rangeIn(text, error);
    const run = async (): Promise<void> =>
      goTo(uri ?? (await vscode.workspace.openTextDocument({ content: text })).uri, range);
    throw new RefusalWithAction(
      withPlace(error.message, range),
      { label: 'Go to Error', run },
      { cause: error },
    );
  }
}
