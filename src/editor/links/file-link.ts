import * as vscode from 'vscode';
import { count } from '../../core/format.ts';
import { Refusal } from '../../core/refusal.ts';
import type { Origin } from '../../explore/saved/saved-state.ts';
import { withSourceValues } from '../../explore/state/new-values.ts';
import { type DataFile, MAX_FILE_BYTES, openDataFile, readDataFile } from '../../syntax/arrays/data-file.ts';
import { runInSlices, Latest } from '../../core/scheduling.ts';
import { fileName, fileRefusal, goTo } from '../ui/documents.ts';
import { isRefusal } from '../ui/messages.ts';
import { markStale, type Link, type LinkedPanel } from './link.ts';
import { SourceFile } from './source-file.ts';

const DEBOUNCE_MS = 300;

export async function loadFile(uri: vscode.Uri): Promise<DataFile> {
  const name = fileName(uri);
  try {
    const { size } = await vscode.workspace.fs.stat(uri);
    if (size > MAX_FILE_BYTES)
      throw new Refusal(
        `${name} is larger than ${count(MAX_FILE_BYTES / 1e6)} MB, which is the limit. Use a smaller file.`,
      );
    return openDataFile(name, await vscode.workspace.fs.readFile(uri));
  } catch (error) {
    throw error instanceof vscode.FileSystemError ? fileRefusal(uri, 'read', error) : error;
  }
}

/**
 * Connects a panel to a data file on disk, and reads it again when it changes. The file may be too large for an editor.
 */
export class FileLink implements Link {
  readonly #file: SourceFile;
  readonly #answers: string[];
  readonly #isFresh: boolean;
  readonly #rereading = new Latest();

  /** `isFresh` says that the panel's values have just been read, so the file need not be read again at the start. */
  constructor(uri: vscode.Uri, answers: string[], isFresh: boolean) {
    this.#file = new SourceFile(uri);
    this.#answers = answers;
    this.#isFresh = isFresh;
  }

  get origin(): Origin {
    return { kind: 'file', uri: this.#file.uri.toString(), answers: this.#answers };
  }

  get label(): string {
    return this.#file.name;
  }

  attach(panel: LinkedPanel): void {
    const reread = (): void =>
      this.#rereading.start(DEBOUNCE_MS, (stillWanted) => this.#read(panel, stillWanted));
    this.#file.watch(reread);
    if (!this.#isFresh) reread();
  }

  reveal(): Promise<void> {
    return goTo(this.#file.uri);
  }

  dispose(): void {
    this.#rereading.dispose();
    this.#file.dispose();
  }

  async #read(panel: LinkedPanel, stillWanted: () => void): Promise<void> {
    try {
      const reading = await runInSlices(
        readDataFile(await loadFile(this.#file.uri), this.#answers),
        stillWanted,
      );
      stillWanted();
      await panel.follow((state) => withSourceValues(state, reading));
    } catch (error) {
      if (!isRefusal(error)) throw error;
      stillWanted();
      await markStale(panel, { text: error.message });
    }
  }
}
