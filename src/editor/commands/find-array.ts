/** Gets an array from the user: at the cursor, from a list of the file's arrays, or typed. */
import * as vscode from 'vscode';
import { plural } from '../../core/format.ts';
import type { ArrayData } from '../../explore/state/model.ts';
import { candidatesIn } from '../../syntax/arrays/find-literal.ts';
import { NoArrayHere, readArray } from '../../syntax/arrays/read-array.ts';
import type { Reading, ReadOptions } from '../../syntax/arrays/reading.ts';
import { AmbiguousInput, InputError } from '../../syntax/input-error.ts';
import { languageOf } from '../../syntax/languages/table.ts';
import { Source } from '../../syntax/source/source.ts';
import { finish, type Task } from '../../core/task.ts';
import { detachedLink } from '../links/detached-link.ts';
import { DocumentLink } from '../links/document-link.ts';
import type { Link } from '../links/link.ts';
import { currentEditor, spanOf } from '../ui/documents.ts';
import { askingIfAmbiguous, ask, pick, withErrorLocation } from '../ui/prompts.ts';
import { runTask } from '../ui/progress.ts';

export interface FoundArray {
  readonly data: ArrayData;
  readonly link: Link;
}

/** Reads an array with progress. It asks the user if the text is ambiguous, and adds the location to an error. */
export const readInteractively = (
  text: string,
  uri: vscode.Uri | undefined,
  read: (answers: string[]) => Task<Reading>,
  given?: string[],
): Promise<[Reading, string[]]> =>
  withErrorLocation(text, uri, () =>
    askingIfAmbiguous((answers) => runTask('Reading the array', read(answers)), given),
  );

async function readDocument(
  document: vscode.TextDocument,
  where: ReadOptions,
): Promise<FoundArray | undefined> {
  const { languageId, version } = document;
  const text = document.getText();
  try {
    const read = (answers: string[]): Task<Reading> => readArray(text, { ...where, languageId, answers });
    const [reading, answers] = await readInteractively(text, document.uri, read);
    return { data: reading, link: DocumentLink.to(document, reading, answers, version) };
  } catch (error) {
    if (error instanceof Error && error.cause instanceof NoArrayHere) return undefined;
    throw error;
  }
}

/** Returns the selected array or the array at the cursor, or undefined if there is none. */
export async function arrayAtCursor(): Promise<FoundArray | undefined> {
  const editor = currentEditor();
  if (!editor) return undefined;
  const { document, selection } = editor;
  const span = spanOf(document, selection);
  return readDocument(document, selection.isEmpty ? { cursor: span.start } : { selection: span });
}

/** Lets the user pick one of the document's arrays, or type an array. */
export async function chooseArray(
  document: vscode.TextDocument | undefined = currentEditor()?.document,
): Promise<FoundArray> {
  const candidates = document
    ? candidatesIn(new Source(document.getText(), languageOf(document.languageId)))
    : [];
  const options = [...candidates, { label: 'Type an array…', literal: undefined }];
  const { literal } =
    candidates.length > 0 ? await pick('Range Lens', options, 'Pick an array from this file') : options[0];
  return (document && literal && (await readDocument(document, { cursor: literal.start }))) || typeArray();
}

async function typeArray(): Promise<FoundArray> {
  const withPreview = (text: string): [string, string] => {
    try {
      return [text, plural(finish(readPastedText(text, [])).values.length, 'value')];
    } catch (error) {
      if (error instanceof AmbiguousInput) return [text, error.message];
      throw error;
    }
  };
  const options = { title: 'Range Lens', prompt: 'Type or paste an array', placeHolder: '5, 3, 8, 1' };
  const [text] = await ask(options, withPreview, ([, preview]) => preview);
  return arrayInText(text, 'typed');
}

/** Reads typed or pasted text as plain data. If that fails, it reads it as code in the active editor's language. */
function* readPastedText(text: string, answers: string[], languageId?: string): Task<Reading> {
  try {
    return yield* readArray(text, { languageId, answers });
  } catch (refusal) {
    const fallback = vscode.window.activeTextEditor?.document.languageId;
    if (!(refusal instanceof InputError) || refusal instanceof AmbiguousInput || languageId || !fallback)
      throw refusal;
    try {
      const reading = yield* readArray(text, { languageId: fallback, answers });
      return { ...reading, notes: [`The text is read as ${languageOf(fallback).name}.`, ...reading.notes] };
    } catch (error) {
      throw error instanceof InputError ? refusal : error;
    }
  }
}

export async function arrayInText(text: string, label: string, languageId?: string): Promise<FoundArray> {
  const [reading] = await readInteractively(text, undefined, (answers) =>
    readPastedText(text, answers, languageId),
  );
  return { data: reading, link: detachedLink(label) };
}
