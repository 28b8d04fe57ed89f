import * as vscode from 'vscode';
import { Refusal } from '../../core/refusal.ts';
import { Cancelled } from '../../core/scheduling.ts';
import type {
  BuildSettings,
  KeptFiles,
  PreparedProgram,
  ProgramSource,
  Toolchain,
} from '../../testing/program.ts';
import { fileName } from '../ui/documents.ts';
import { RefusalWithAction } from '../ui/messages.ts';
import { progressOptions } from '../ui/progress.ts';
import { buildSettingsFor } from './build-settings.ts';
import { openFile } from './files.ts';
import { namedFilesOf } from './find-samples.ts';

/** One run of Test My Code, or one start of a debugger. Only `Programs.run` creates a job. */
class TestJob {
  readonly #toolchain: Toolchain;
  readonly #cacheFolder: vscode.Uri;
  readonly #controller = new AbortController();
  readonly #programs: PreparedProgram[] = [];

  constructor(toolchain: Toolchain, cacheFolder: vscode.Uri) {
    this.#toolchain = toolchain;
    this.#cacheFolder = cacheFolder;
  }

  /** Throws Cancelled once the job has been cancelled. */
  readonly check = (): void => {
    if (this.#controller.signal.aborted) throw new Cancelled();
  };

  cancel(): void {
    this.#controller.abort();
  }

  /** Shows progress and a Cancel button while `work` runs. */
  async step<T>(
    title: string,
    work: (report: (message: string, share?: number) => void) => Promise<T>,
  ): Promise<T> {
    return vscode.window.withProgress(progressOptions(title), (progress, token) => {
      token.onCancellationRequested(() => this.cancel());
      let shown = 0;
      return work((message, share = shown) => {
        progress.report({ message, increment: 100 * (share - shown) || undefined });
        shown = share;
      });
    });
  }

  /**
   * Saves the files if they have changes, and compiles `file`. `companions` are the files that it imports. A file
   * whose language is given is not opened in the editor.
   */
  async prepare(
    file: vscode.Uri,
    companions: readonly vscode.Uri[] = [],
    language?: string,
  ): Promise<PreparedProgram> {
    const [source, settings] = await this.#saveAndDescribe(file, companions, language);
    const program = await this.step(`Compiling ${fileName(file)}`, () =>
      this.#toolchain.prepare(source, settings, this.#controller.signal),
    );
    this.#programs.push(program);
    return program;
  }

  /** Compiles `file` for a debugger, and returns the executable. */
  async buildForDebugger(file: vscode.Uri, companions: readonly vscode.Uri[]): Promise<string> {
    const [source, settings] = await this.#saveAndDescribe(file, companions);
    return this.step(`Compiling ${fileName(file)} for the debugger`, () =>
      this.#toolchain.buildForDebugger(source, settings, this.#controller.signal),
    );
  }

  keptFiles(): KeptFiles {
    return this.#toolchain.keptFiles();
  }

  async #saveAndDescribe(
    file: vscode.Uri,
    companions: readonly vscode.Uri[],
    language?: string,
  ): Promise<[ProgramSource, BuildSettings]> {
    const languageId = language ?? (await saved(file)).languageId;
    await Promise.all(companions.map(saved));
    const source = {
      path: file.fsPath,
      languageId,
      companions: companions.map(({ fsPath }) => fsPath),
      workspaceFolder: vscode.workspace.getWorkspaceFolder(file)?.uri.fsPath,
      namedFiles: Object.values(await namedFilesOf(file)).filter((name) => name !== undefined),
    };
    return [source, { ...(await buildSettingsFor(file, languageId)), cacheFolder: this.#cacheFolder.fsPath }];
  }

  /** Stops and deletes every program that was prepared. */
  async cleanUp(): Promise<void> {
    await Promise.all(this.#programs.map((program) => program.dispose()));
  }
}

export type { TestJob };

/** All of the user's code is run through this class, one job at a time and only in a trusted workspace. */
export class Programs implements vscode.Disposable {
  readonly #toolchain: Toolchain | undefined;
  readonly #cacheFolder: vscode.Uri;
  readonly #memory: vscode.Memento;
  #current: TestJob | undefined;

  constructor(
    toolchain: Toolchain | undefined,
    { globalStorageUri, workspaceState }: vscode.ExtensionContext,
  ) {
    this.#memory = workspaceState;
    this.#toolchain = toolchain;
    this.#cacheFolder = vscode.Uri.joinPath(globalStorageUri, 'builds');
  }

  /** Cancels the previous job and runs `work`. Afterwards, every program that it prepared is stopped and deleted. */
  async run<T>(work: (job: TestJob) => Promise<T>): Promise<T> {
    const job = new TestJob(this.#allowedToolchain(), this.#cacheFolder);
    this.#current?.cancel();
    this.#current = job;
    try {
      return await work(job);
    } finally {
      await job.cleanUp();
    }
  }

  /** Each test of a file gets a seed that the file has not had, so that Run Again tries new inputs. */
  async nextSeed(file: vscode.Uri): Promise<number> {
    const key = `seed of ${file.toString()}`;
    const seed = this.#memory.get(key, 0) + 1;
    await this.#memory.update(key, seed);
    return seed;
  }

  dispose(): void {
    this.#current?.cancel();
  }

  #allowedToolchain(): Toolchain {
    if (!this.#toolchain) {
      throw new Refusal(
        'Test My Code compiles and runs your program, so it needs a desktop or remote VS Code. It cannot run in the browser.',
      );
    }
    if (vscode.workspace.isTrusted) return this.#toolchain;
    throw new RefusalWithAction('Test My Code runs your program, so it needs a trusted workspace.', {
      label: 'Manage Workspace Trust',
      run: () => vscode.commands.executeCommand('workbench.trust.manage'),
    });
  }
}

async function saved(uri: vscode.Uri): Promise<vscode.TextDocument> {
  const document = await openFile(uri);
  if (document.isDirty && !(await document.save()))
    throw new Refusal(`${fileName(uri)} could not be saved, so it was not run. Save it, and try again.`);
  return document;
}
