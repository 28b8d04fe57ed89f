/** The interfaces through which the testing code compiles and runs a user's program. `node/` implements them. */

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
}

/** How one language is compiled and run. Each command is a list of words, and no shell reads it. */
export interface Commands {
  readonly compile?: readonly string[];
  readonly run?: readonly string[];
}

export interface Program {
  readonly run: Run;
  /** Stops every process that is still running, and removes the temporary files. */
  dispose(): Promise<void>;
}

/** A folder that lasts until the window closes. */
export interface KeptFiles {
  /** The operating system of the folder's machine, as Node names it: `linux`, `darwin` or `win32`. */
  readonly platform: string;
  /** Writes a file, and returns its path. */
  readonly keep: (name: string, text: string) => string;
}

export interface Toolchain {
  /**
   * Compiles a program once. `overrides` are the user's commands, by language. Throws a Refusal for an unknown
   * language, a missing compiler or a compile error. Once `signal` is aborted, this and every run throw Cancelled.
   */
  prepare(
    source: ProgramSource,
    overrides: Readonly<Record<string, Commands>>,
    signal: AbortSignal,
  ): Promise<Program>;
  /** Compiles C, C++ or Rust for a debugger, and returns an executable that is kept until the window closes. */
  buildForDebugger(
    source: ProgramSource,
    overrides: Readonly<Record<string, Commands>>,
    signal: AbortSignal,
  ): Promise<string>;
  keptFiles(): KeptFiles;
}
