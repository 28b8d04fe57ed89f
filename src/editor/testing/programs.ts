import * as v from 'valibot';
import * as vscode from 'vscode';
import { Refusal } from '../../core/refusal.ts';
import { Cancelled } from '../../core/scheduling.ts';
import { validated } from '../../explore/state/schemas.ts';
import type { Commands, KeptFiles, Program, ProgramSource, Run, Toolchain } from '../../testing/program.ts';
import { fileName } from '../ui/documents.ts';
import { RefusalWithAction } from '../ui/messages.ts';
import { progressOptions } from '../ui/progress.ts';
import { openFile } from './files.ts';

const Words = v.optional(v.array(v.string()));
const CommandsSetting = v.record(v.string(), v.object({ compile: Words, run: Words }));

/** One run of Test My Code, or one start of a debugger. Only `Programs.run` creates a job. */
class Job {
  readonly #toolchain: Toolchain;
  readonly #controller = new AbortController();
  readonly #programs: Program[] = [];

  constructor(toolchain: Toolchain) {
    this.#toolchain = toolchain;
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

  /** Saves the files if they have changes, and compiles `file`. `companions` are the files that it imports. */
  async prepare(file: vscode.Uri, companions: readonly vscode.Uri[] = []): Promise<Run> {
    const source = await savedSource(file, companions);
    const commands = commandsFor(file);
    const program = await this.step(`Compiling ${fileName(file)}`, () =>
      this.#toolchain.prepare(source, commands, this.#controller.signal),
    );
    this.#programs.push(program);
    return program.run;
  }

  /** Saves the files if they have changes. `build` compiles `file` for a debugger, and returns the executable. */
  async forDebugger(
    file: vscode.Uri,
    companions: readonly vscode.Uri[],
  ): Promise<{ files: KeptFiles; build: () => Promise<string> }> {
    const source = await savedSource(file, companions);
    const build = (): Promise<string> =>
      this.step(`Compiling ${fileName(file)} for the debugger`, () =>
        this.#toolchain.buildForDebugger(source, commandsFor(file), this.#controller.signal),
      );
    return { files: this.#toolchain.keptFiles(), build };
  }

  /** Stops and deletes every program that was prepared. */
  async cleanUp(): Promise<void> {
    await Promise.all(this.#programs.map((program) => program.dispose()));
  }
}

export type { Job };

/** All of the user's code is run through this class, one job at a time and only in a trusted workspace. */
export class Programs implements vscode.Disposable {
  readonly #toolchain: Toolchain | undefined;
  #current: Job | undefined;

  constructor(toolchain: Toolchain | undefined) {
    this.#toolchain = toolchain;
  }

  /** Cancels the previous job and runs `work`. Afterwards, every program that it prepared is stopped and deleted. */
  async run<T>(work: (job: Job) => Promise<T>): Promise<T> {
    const job = new Job(this.#allowedToolchain());
    this.#current?.cancel();
    this.#current = job;
    try {
      return await work(job);
    } finally {
      await job.cleanUp();
    }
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

function commandsFor(file: vscode.Uri): Record<string, Commands> {
  const setting = vscode.workspace.getConfiguration('rangeLens', file).get('commands');
  return validated(CommandsSetting, setting, 'The setting rangeLens.commands is not valid');
}

async function savedSource(file: vscode.Uri, companions: readonly vscode.Uri[]): Promise<ProgramSource> {
  const [{ languageId }] = await Promise.all([file, ...companions].map(saved));
  return { path: file.fsPath, languageId, companions: companions.map(({ fsPath }) => fsPath) };
}

async function saved(uri: vscode.Uri): Promise<vscode.TextDocument> {
  const document = await openFile(uri);
  if (document.isDirty && !(await document.save()))
    throw new Refusal(`${fileName(uri)} could not be saved, so it was not run. Save it, and try again.`);
  return document;
}
