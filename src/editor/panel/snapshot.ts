import * as vscode from 'vscode';
import type { Values } from '../../core/numbers/numeric.ts';
import { MAX_INLINE_VALUES } from '../../explore/saved/saved-state.ts';
import { encodeSnapshot } from '../../explore/saved/snapshot.ts';
import { Latest } from '../../core/scheduling.ts';
import { notify } from '../ui/messages.ts';

/** Writing is delayed so that the panel is painted first, and so that several quick changes cause only one write. */
const DELAY_MS = 500;

/** The file that keeps a panel's values across a reload, when there are too many for its saved state. */
export class Snapshot {
  readonly #uri: vscode.Uri;
  #kept: Values | undefined;
  #isOnDisk = false;
  readonly #writing = new Latest();
  /** File operations run one at a time, so that a slow write cannot finish after a later write or the deletion. */
  #queue = Promise.resolve();

  constructor(folder: vscode.Uri, id: string) {
    this.#uri = vscode.Uri.joinPath(folder, `${id}.values`);
  }

  async read(): Promise<Uint8Array | undefined> {
    const [result] = await Promise.allSettled([vscode.workspace.fs.readFile(this.#uri)]);
    this.#isOnDisk = result.status === 'fulfilled';
    return result.status === 'fulfilled' ? result.value : undefined;
  }

  keep(values: Values): void {
    if (values === this.#kept || values.length <= MAX_INLINE_VALUES) return;
    this.#kept = values;
    this.#writing.start(DELAY_MS, () => {
      this.#isOnDisk = true;
      this.#enqueue(
        () => vscode.workspace.fs.writeFile(this.#uri, encodeSnapshot(values)),
        'This array could not be saved, so its panel cannot be restored after a reload',
      );
    });
  }

  delete(): void {
    this.#writing.dispose();
    if (this.#isOnDisk)
      this.#enqueue(
        () => vscode.workspace.fs.delete(this.#uri),
        'A saved copy of the array could not be deleted',
      );
  }

  #enqueue(operation: () => Thenable<void>, consequence: string): void {
    this.#queue = this.#queue
      .then(operation)
      .catch((error: unknown) =>
        notify(vscode.window.showWarningMessage, `${consequence}: ${String(error)}`),
      );
  }
}
