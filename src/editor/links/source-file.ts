import * as vscode from 'vscode';
import { fileName, sameUri } from '../ui/documents.ts';

export type FileEvent = 'moved' | 'deleted' | 'written';

/** Watches a file, and keeps its URI up to date when the file or one of its folders is renamed. */
export class SourceFile implements vscode.Disposable {
  #uri: vscode.Uri;
  #onEvent: (event: FileEvent) => void = () => {};
  #listeners: vscode.Disposable[] = [];
  #watcher: vscode.FileSystemWatcher | undefined;

  constructor(uri: vscode.Uri) {
    this.#uri = uri;
  }

  get uri(): vscode.Uri {
    return this.#uri;
  }

  get name(): string {
    return fileName(this.#uri);
  }

  watch(onEvent: (event: FileEvent) => void): void {
    this.#onEvent = onEvent;
    // The watcher of the file's own folder reports nothing if that folder is deleted.
    const deletions = vscode.workspace.createFileSystemWatcher('**', true, true, false);
    deletions.onDidDelete((uri) => !sameUri(uri, this.#uri) && this.#isInside(uri) && onEvent('deleted'));
    this.#listeners = [
      deletions,
      vscode.workspace.onDidRenameFiles(({ files }) => {
        const rename = files.find(({ oldUri }) => this.#isInside(oldUri));
        if (!rename) return;
        const { oldUri, newUri } = rename;
        this.moveTo(newUri.with({ path: newUri.path + this.#uri.path.slice(oldUri.path.length) }));
      }),
      vscode.workspace.onDidDeleteFiles(
        ({ files }) => files.some((uri) => this.#isInside(uri)) && onEvent('deleted'),
      ),
    ];
    this.#watchDisk();
  }

  moveTo(uri: vscode.Uri): void {
    this.#uri = uri;
    this.#watchDisk();
    this.#onEvent('moved');
  }

  dispose(): void {
    vscode.Disposable.from(...this.#listeners).dispose();
    this.#watcher?.dispose();
  }

  /** Whether `place` is this file, or a folder that contains it. */
  #isInside(place: vscode.Uri): boolean {
    return `${this.#uri.toString()}/`.startsWith(`${place.toString()}/`);
  }

  #watchDisk(): void {
    this.#watcher?.dispose();
    if (vscode.workspace.fs.isWritableFileSystem(this.#uri.scheme) === undefined) return;
    // A file name is not a safe glob pattern, so watch the folder.
    const folder = vscode.Uri.joinPath(this.#uri, '..');
    const watcher = vscode.workspace.createFileSystemWatcher(new vscode.RelativePattern(folder, '*'));
    const tell = (event: FileEvent) => (uri: vscode.Uri) =>
      fileName(uri) === this.name && this.#onEvent(event);
    watcher.onDidChange(tell('written'));
    watcher.onDidCreate(tell('written'));
    watcher.onDidDelete(tell('deleted'));
    this.#watcher = watcher;
  }
}
