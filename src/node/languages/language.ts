import type { BuildSettings, ProgramSource } from '../../testing/program.ts';
import type { Cache } from '../cache.ts';
import type { Workspace } from '../workspace.ts';

/** A command, which may have placeholders such as {source}. */
export type CommandWords = readonly string[];

/** A compiler lists the files that it has read in this file, which is in the workspace. */
export const DEPENDENCIES = 'dependencies.d';

export interface BuildContext extends Pick<BuildSettings, 'compiler' | 'editorsPython'> {
  readonly source: ProgramSource;
  /** The text of the source, with one character for each byte. */
  readonly text: string;
  /** The user's extra flags. */
  readonly flags: CommandWords;
  readonly workspace: Workspace;
  readonly cache: Cache;
  /** Whether programs start with a stack of `STACK_BYTES`, whatever their language. */
  readonly hasLargeStack: boolean;
}

/** The values of the placeholders, for a compiler that needs renamed copies of the user's files. */
export interface Staged {
  readonly source: string;
  readonly companions?: readonly string[];
  readonly class?: string;
  /** In messages, each first text is replaced by the second, so that they name the user's files. */
  readonly renames?: readonly (readonly [string, string])[];
}

export interface BuildRecipe {
  readonly compile: CommandWords;
  /** Compiles the same program to {output} without sanitizers, as a judge would. */
  readonly plain?: CommandWords;
  /** Where the compiler runs. The default is the workspace. */
  readonly cwd?: string;
  readonly timeLimitMs?: number;
  /**
   * The version of the compiler. It is set if the result depends only on that, on the command, on the source and its
   * companions, and on the files in `DEPENDENCIES`. The result is then kept in the cache.
   */
  readonly cachedFor?: string;
  /** The folders in which the compiler looks for those files. A new file there can hide one of them. */
  readonly searches?: CommandWords;
  /** If set, it is tried only if an error of an earlier build matches this. */
  readonly helpsWith?: RegExp;
  /** Returns flags that make `compile` quicker, and that do not change the program. */
  readonly speedUp?: () => Promise<CommandWords>;
  /** Whether it can use more of the user's files than the builds before it, so that their errors mean less. */
  readonly seesMoreFiles?: boolean;
}

export interface Defaults {
  /** The first that compiles is used. An error that two of them share ends the attempts. */
  readonly builds: readonly BuildRecipe[];
  readonly run: CommandWords;
}

export interface RunnableLanguage {
  readonly name: string;
  /** What the user must install. */
  readonly needs: string;
  readonly env?: Readonly<Record<string, string>>;
  /** The run command, if it does not depend on what `defaults` finds. */
  readonly run?: CommandWords;
  /** Turns a compile command into one for a debugger. */
  forDebugger?(compile: CommandWords): CommandWords;
  stage?(context: BuildContext): Staged;
  /** Undefined if what it needs is not installed. */
  defaults(context: BuildContext): Promise<Defaults | undefined>;
}
