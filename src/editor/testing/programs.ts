import * as v from 'valibot';
import * as vscode from 'vscode';
import { Refusal } from '../../core/refusal.ts';
import { Cancelled } from '../../core/scheduling.ts';
import { validated } from '../../explore/state/schemas.ts';
import type { Commands, KeptFiles, Program, ProgramSource, Run, Toolchain } from '../../testing/program.ts';
import { fileName } from '../ui/documents.ts';
import { asText, RefusalWithAction } from '../ui/messages.ts';
import { openFile } from './files.ts';

const Words = v.optional(v.array(v.string()));
const CommandsSetting = v.record(v.string(), v.object({ compile: Words, run: Words }));

/** One run of Test My Code, or one start of a debugger. */
export interface Job {
  /** Throws Cancelled once the job has been cancelled. */
  readonly check: () => void;
  /** Shows progress and a Cancel button while `work` runs. */
  step<T>(title: string, work: (report: (message: string, share?: number) => void) => Promise<T>): Promise<T>;
  /**
   * Saves the files if they have changes, and compiles `file`. `companions` are the files that it includes or imports.
   */
  prepare(file: vscode.Uri, companions?: readonly vscode.Uri[]): Promise<Run>;
  /**
   * Saves the files if they have changes. `build` compiles `file` for a debugger, and returns the executable's path.
   */
  forDebugger(
    file: vscode.Uri,
    companions: readonly vscode.Uri[],
  ): Promise<{ files: KeptFiles; build: () => Promise<string> }>;
}

/** All of the user's code is run through this class, one job at a time and only in a trusted workspace. */
export class Programs implements vscode.Disposable {
  readonly #toolchain: Toolchain | undefined;
  #current = new AbortController();

  constructor(toolchain: Toolchain | undefined) {
    this.#toolchain = toolchain;
  }

  /** Cancels the previous job and runs `work`. Afterwards, every program that it prepared is stopped and deleted. */
  async run<T>(work: (job: Job) => Promise<T>): Promise<T> {
    const toolchain = this.#allowedToolchain();
    this.dispose();
    const controller = (this.#current = new AbortController());
    const programs: Program[] = [];
    const check = (): void => {
      if (controller.signal.aborted) throw new Cancelled();
    };
    const step: Job['step'] = async (title, part) => {
      const options = {
        location: vscode.ProgressLocation.Notification,
        title: asText(title),
        cancellable: true,
      };
      return vscode.window.withProgress(options, (progress, token) => {
        token.onCancellationRequested(() => controller.abort());
        let shown = 0;
        return part((message, share = shown) => {
          progress.report({ message, increment: 100 * (share - shown) || undefined });
          shown = share;
        });
      });
    };
    const prepare: Job['prepare'] = async (file, companions = []) => {
      const source = await savedSource(file, companions);
      const commands = commandsFor(file);
      const program = await step(`Compiling ${fileName(file)}`, () =>
        toolchain.prepare(source, commands, controller.signal),
      );
      programs.push(program);
      return program.run;
    };
    const forDebugger: Job['forDebugger'] = async (file, companions) => {
      const source = await savedSource(file, companions);
      const build = (): Promise<string> =>
        step(`Compiling ${fileName(file)} for the debugger`, () =>
          toolchain.buildForDebugger(source, commandsFor(file), controller.signal),
        );
      return { files: toolchain.keptFiles(), build };
    };
    try {
      return await work({ check, step, prepare, forDebugger });
    } finally {
      await Promise.all(programs.map((program) => program.dispose()));
    }
  }

  dispose(): void {
    this.#current.abort();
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
