/** Small files beside a program. */
import * as vscode from 'vscode';
import { Refusal } from '../../core/refusal.ts';
import { decode } from '../../syntax/arrays/decode.ts';
import { parseProblem } from '../../testing/problem/parse.ts';
import type { Problem } from '../../testing/problem/problem.ts';
import { fileName, fileRefusal, sameUri } from '../ui/documents.ts';
import { RefusalWithAction } from '../ui/messages.ts';
import { pointingAt } from '../ui/prompts.ts';

export const beside = (uri: vscode.Uri, ...path: string[]): vscode.Uri =>
  vscode.Uri.joinPath(uri, '..', ...path);

/** With the changes that an editor has not saved yet. Undefined if there is no such file. */
export async function readText(uri: vscode.Uri): Promise<string | undefined> {
  const unsaved = vscode.workspace.textDocuments.find(
    (document) => document.isDirty && sameUri(document.uri, uri),
  );
  if (unsaved) return unsaved.getText();
  try {
    return decode(await vscode.workspace.fs.readFile(uri)).text;
  } catch (error) {
    if (!(error instanceof vscode.FileSystemError)) throw error;
    if (error.code === 'FileNotFound') return undefined;
    throw fileRefusal(uri, 'read', error);
  }
}

export async function writeText(uri: vscode.Uri, text: string): Promise<void> {
  try {
    await vscode.workspace.fs.writeFile(uri, new TextEncoder().encode(text));
  } catch (error) {
    throw error instanceof vscode.FileSystemError ? fileRefusal(uri, 'written', error) : error;
  }
}

/** None, if there is no such folder. */
export async function namesIn(folder: vscode.Uri): Promise<string[]> {
  const [listing] = await Promise.allSettled([vscode.workspace.fs.readDirectory(folder)]);
  return listing.status === 'fulfilled' ? listing.value.map(([name]) => name) : [];
}

/** A file that a compiler can read. */
export async function openFile(uri: vscode.Uri): Promise<vscode.TextDocument> {
  if (uri.scheme !== 'file')
    throw new Refusal(`Save ${fileName(uri)} as a file on disk first, so that it can be compiled.`);
  if ((await readText(uri)) === undefined) throw new Refusal(`The file ${fileName(uri)} does not exist.`);
  return vscode.workspace.openTextDocument(uri);
}

/** A mistake that `parse` finds is refused with the file's name, the line, and a button that goes there. */
export async function parsing<T>(uri: vscode.Uri, text: string, parse: () => Promise<T>): Promise<T> {
  try {
    return await pointingAt(text, uri, parse);
  } catch (error) {
    if (!(error instanceof RefusalWithAction)) throw error;
    throw new RefusalWithAction(`${fileName(uri)}: ${error.message}`, error.action, { cause: error });
  }
}

export async function readProblem(uri: vscode.Uri): Promise<Problem | undefined> {
  const text = await readText(uri);
  return text === undefined ? undefined : parsing(uri, text, async () => parseProblem(text));
}
