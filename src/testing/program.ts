/** The interfaces through which the testing code compiles and runs a user's program. `node/` implements them. */
import { Refusal } from '../core/refusal.ts';

export class DoesNotCompile extends Refusal {
  /** All of the compiler's errors. The message has only the first ones. */
  readonly errors: readonly string[];

  constructor(message: string, errors: readonly string[]) {
    super(message);
    this.errors = errors;
  }
}

export interface RunResult {
  readonly status: 'ok' | 'crash' | 'timeout';
  readonly stdout: string;
  readonly stderr: string;
}

export type Run = (input: string, timeLimitMs: number) => Promise<RunResult>;

export interface ProgramSource {
  /** The path on the machine that runs the extension. */
  readonly path: string;
  /** VS Code's identifier of the language, such as `cpp`. */
  readonly languageId: string;
  /** Other source files that it needs, such as the class that a driver tests. */
  readonly companions?: readonly string[];
  /** The folder that is open in the editor. A library may be anywhere between it and the source. */
  readonly workspaceFolder?: string;
  /** The names of the input and output files, if the problem states them. */
  readonly namedFiles?: readonly string[];
}

/** How one language is compiled and run. Each command is a list of words, and no shell reads it. */
export interface Commands {
  readonly compile?: readonly string[];
  readonly run?: readonly string[];
}

/** What the user has chosen for the language of a program. */
export interface BuildSettings {
  readonly commands?: Commands;
  /** The compiler or interpreter for the default commands. */
  readonly compiler?: string;
  /** They are added to the compiler's or interpreter's own flags. */
  readonly flags?: readonly string[];
  /** The interpreter that is chosen in the Python extension. */
  readonly editorsPython?: string;
  /** Where the results of compilers are kept between runs. */
  readonly cacheFolder: string;
}

export interface PreparedProgram {
  readonly run: Run;
  /** The names under which the program gets its input. The list is empty if its first run has read standard input. */
  inputFiles(): readonly string[];
  /** The name of the file from which an output was read, if there was one. */
  readonly outputFile: () => string | undefined;
  /** Stops every process that is still running, and removes the temporary files. */
  dispose(): Promise<void>;
}

/** A folder that lasts until the window closes. */
export interface KeptFiles {
  /** The operating system of the folder's machine, as Node names it: `linux`, `darwin` or `win32`. */
  readonly platform: string;
  readonly folder: string;
  /** Writes a file, and returns its path. */
  readonly keep: (name: string, text: string) => string;
}

export interface Toolchain {
  /**
   * Compiles a program once. Throws a Refusal for an unknown language, a missing compiler or a compile error.
   * Once `signal` is aborted, this and every run throw Cancelled.
   */
  prepare(source: ProgramSource, settings: BuildSettings, signal: AbortSignal): Promise<PreparedProgram>;
  /** Compiles C, C++ or Rust for a debugger, and returns an executable that is kept until the window closes. */
  buildForDebugger(source: ProgramSource, settings: BuildSettings, signal: AbortSignal): Promise<string>;
  keptFiles(): KeptFiles;
}
