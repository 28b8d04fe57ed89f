import type { ProgramSource } from '../../testing/program.ts';
import type { Workspace } from '../workspace.ts';

/** A command, which may have placeholders such as {source}. */
export type Words = readonly string[];

export interface Context {
  readonly source: ProgramSource;
  readonly workspace: Workspace;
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

export interface Build {
  readonly compile: Words;
  /** Compiles the same program to {output} without sanitizers, as a judge would. */
  readonly plain?: Words;
}

export interface Defaults {
  /** The first that compiles is used. If none does, the user sees the errors of the first. */
  readonly builds: readonly Build[];
  readonly run: Words;
}

export interface Language {
  readonly name: string;
  /** What the user must install. */
  readonly needs: string;
  readonly env?: Readonly<Record<string, string>>;
  /** The run command, if it does not depend on what `defaults` finds. */
  readonly run?: Words;
  /** Turns a compile command into one for a debugger. */
  forDebugger?(compile: Words): Words;
  stage?(context: Context): Staged;
  /** Undefined if what it needs is not installed. */
  defaults(context: Context): Promise<Defaults | undefined>;
}
