/** Compiles and runs the user's programs. The module as a whole is a `Toolchain`. */
import { accessSync, constants, existsSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { Refusal } from '../core/refusal.ts';
import { Cancelled } from '../core/scheduling.ts';
import type { Commands, KeptFiles, Program, ProgramSource, Run, RunResult } from '../testing/program.ts';
import { hasErrorInSource, firstErrors } from './compile-errors.ts';
import { newKeptFolder } from './kept-files.ts';
import type { Build, Context, Defaults, Language, Staged, Words } from './languages/language.ts';
import { LANGUAGES } from './languages/table.ts';
import { findLimiter } from './limits.ts';
import { IS_WINDOWS, MAX_OUTPUT_MB } from './process.ts';
import { withPlainBuild } from './sanitized.ts';
import { type Execution, Workspace } from './workspace.ts';

type Overrides = Readonly<Record<string, Commands>>;

const SETTING = 'the setting rangeLens.commands';

export async function prepare(
  given: ProgramSource,
  overrides: Overrides,
  signal: AbortSignal,
): Promise<Program> {
  const { commands, language, source, workspace } = begin(given, overrides, signal);
  try {
    const limiter = await findLimiter(workspace);
    const context = { source, workspace, hasLargeStack: limiter.length > 0 };
    const run = await new Builder(language, context, limiter).build(commands);
    if (signal.aborted) throw new Cancelled();
    return { run, dispose: () => workspace.dispose() };
  } catch (error) {
    await workspace.dispose();
    throw error;
  }
}

export async function buildForDebugger(
  given: ProgramSource,
  overrides: Overrides,
  signal: AbortSignal,
): Promise<string> {
  const { commands, language, source, workspace } = begin(given, overrides, signal);
  try {
    const builder = new Builder(language, { source, workspace, hasLargeStack: false }, []);
    return await builder.buildForDebugger(commands, join(newKeptFolder(), 'program'));
  } finally {
    await workspace.dispose();
  }
}

export function keptFiles(): KeptFiles {
  const folder = newKeptFolder();
  const keep = (name: string, text: string): string => {
    const path = join(folder, name);
    writeFileSync(path, text);
    return path;
  };
  return { platform: process.platform, keep };
}

/** Checks what a build is given, and makes its workspace. The caller must dispose of that. */
function begin(
  given: ProgramSource,
  overrides: Overrides,
  signal: AbortSignal,
): { commands: Commands; language: Language; source: ProgramSource; workspace: Workspace } {
  if (signal.aborted) throw new Cancelled();
  const commands = checkedCommands(overrides, given.languageId);
  const language = languageFor(given.languageId, commands);
  return { commands, language, source: withFullPaths(given), workspace: new Workspace(signal) };
}

/** A full path cannot be taken for an option. */
const withFullPaths = (source: ProgramSource): ProgramSource => ({
  ...source,
  path: readable(source.path),
  companions: source.companions?.map(readable),
});

/** Settings are not checked against their schema before they reach an extension. */
function checkedCommands(overrides: Overrides, id: string): Commands {
  const { compile, run }: Commands = overrides[id] ?? {};
  const isWords = (words: unknown): boolean =>
    words === undefined || (Array.isArray(words) && words.every((word) => typeof word === 'string'));
  if (isWords(compile) && isWords(run) && run?.length !== 0) return { compile, run };
  throw new Refusal(
    `In ${SETTING}, each command for ${id} must be a list of words, such as ["pypy3", "{source}"].`,
  );
}

function languageFor(id: string, { run }: Commands): Language {
  const known = LANGUAGES.get(id);
  if (known) return known;
  if (run) return { name: id, needs: 'its compiler', defaults: async () => ({ builds: [], run }) };
  const names = [...LANGUAGES.values()].map(({ name }) => name).join(', ');
  throw new Refusal(`Range Lens can run ${names}. To run ${id}, add its commands to ${SETTING}.`);
}

function readable(path: string): string {
  try {
    accessSync(path, constants.R_OK);
    return resolve(path);
  } catch {
    throw new Refusal(`The file ${path} cannot be read. Save it, and try again.`);
  }
}

class Builder {
  readonly #language: Language;
  readonly #context: Context;
  readonly #limiter: Words;
  readonly #staged: Staged;

  constructor(language: Language, context: Context, limiter: Words) {
    this.#language = language;
    this.#context = context;
    this.#limiter = limiter;
    const { path, companions } = context.source;
    this.#staged = language.stage?.(context) ?? { source: path, companions };
  }

  async build(commands: Commands): Promise<Run> {
    const { builds, run } = await this.#choose(commands);
    const { plain } = await this.#compileFirst(builds, 'program');
    const runner = this.#runner(run, 'program');
    // The user's own run command may not name {output}, and would then start the same build again.
    if (!plain || !run.some((word) => word.includes('{output}'))) return runner;
    return withPlainBuild(runner, async () =>
      (await this.#compile(plain, 'plain')).how === 'ok' ? this.#runner(run, 'plain') : undefined,
    );
  }

  /** Returns the executable. */
  async buildForDebugger(commands: Commands, output: string): Promise<string> {
    const language = this.#language;
    const { builds } = await this.#choose(commands);
    await this.#compileFirst(
      builds.map(({ compile, plain = compile }) => ({ compile: language.forDebugger?.(plain) ?? plain })),
      output,
    );
    const [executable] = this.#fill(['{output}'], output);
    if (existsSync(executable)) return executable;
    throw new Refusal(
      `There is no program to debug. In ${SETTING}, the compile command for ${this.#context.source.languageId} must write {output}.`,
    );
  }

  /** The default tools need not be installed if the user's commands replace them. */
  async #choose({ compile, run }: Commands): Promise<Defaults> {
    const language = this.#language;
    // An interpreter's default first step only checks the syntax, which the user's interpreter may read differently.
    const own = compile ?? (run && !language.run ? [] : undefined);
    const builds = own && (own.length > 0 ? [{ compile: own }] : []);
    const knownRun = run ?? language.run;
    if (builds && knownRun) return { builds, run: knownRun };
    const defaults = await language.defaults(this.#context);
    if (defaults) return { builds: builds ?? defaults.builds, run: run ?? defaults.run };
    throw new Refusal(
      `To run ${language.name}, Range Lens needs ${language.needs}, which was not found. Install it, or write your own commands in ${SETTING}.`,
    );
  }

  async #compileFirst(builds: readonly Build[], target: string): Promise<Partial<Build>> {
    const name = basename(this.#context.source.path);
    let errors: string | undefined;
    for (const build of builds) {
      const { how, stdout, stderr } = await this.#compile(build.compile, target);
      if (how === 'ok') return build;
      if (how === 'timeout')
        throw new Refusal(
          `Compiling ${name} took too long, and was stopped. You can change the command in ${SETTING}.`,
        );
      const output = `${stderr}\n${stdout}`;
      // Sanitizers can keep a program from linking, for example if its arrays are very large.
      if (build.plain && !hasErrorInSource(output) && (await this.#compile(build.plain, target)).how === 'ok')
        return {};
      errors ??= firstErrors(this.#withUsersNames(output)) || 'The compiler gave no message.';
    }
    if (errors !== undefined) throw new Refusal(`${name} does not compile:\n${errors}`);
    return {};
  }

  async #compile(command: Words, output: string): Promise<Execution> {
    const words = this.#fill(command, output);
    const execution = await this.#context.workspace.execute(words, { env: this.#language.env });
    if (execution.how === 'not started') throw this.#cannotStart(words[0]);
    return execution;
  }

  #runner(command: Words, output: string): Run {
    const words = this.#fill(command, output);
    const limited = [...this.#limiter, ...words];
    return async (input, timeLimitMs): Promise<RunResult> => {
      const { env } = this.#language;
      const execution = await this.#context.workspace.execute(limited, { input, timeLimitMs, env });
      const { how, stdout } = execution;
      const stderr = this.#withUsersNames(execution.stderr);
      if (how === 'ok' || how === 'timeout') return { status: how, stdout, stderr };
      if (how === 'not started' || (stderr.startsWith(`${limited[0]}: `) && limited.length > words.length))
        throw this.#cannotStart(words[0]);
      return {
        status: 'crash',
        stdout,
        stderr: `${stderr.trimEnd()}\n${describeEnd(execution)}\n`.trimStart(),
      };
    };
  }

  #cannotStart(command: string): Refusal {
    return new Refusal(
      `The command ${command} could not be started. Install it, or change the commands for ${this.#context.source.languageId} in ${SETTING}.`,
    );
  }

  /** Each word is filled once, so a file name that looks like a placeholder stays as it is. */
  #fill(command: Words, output: string): string[] {
    const { workspace, source } = this.#context;
    const values: Record<string, string | undefined> = {
      source: this.#staged.source,
      sourceFolder: dirname(source.path),
      folder: workspace.folder,
      output: resolve(workspace.folder, IS_WINDOWS ? `${output}.exe` : output),
      class: this.#staged.class,
    };
    return command.flatMap((word) =>
      word === '{companions}'
        ? (this.#staged.companions ?? [])
        : word.replace(
            /\{(source|sourceFolder|folder|output|class)\}/g,
            (all, name: string) => values[name] ?? all,
          ),
    );
  }

  #withUsersNames(text: string): string {
    return (this.#staged.renames ?? []).reduce(
      (result, [from, to]) => result.replaceAll(from, () => to),
      text,
    );
  }
}

function describeEnd({ how, code, signal }: Execution): string {
  if (how === 'too much output') return `It printed more than ${MAX_OUTPUT_MB} MB, and was stopped.`;
  if (signal) return `It was ended by the signal ${signal}.`;
  // Windows reports a crash as an exit code such as 0xC0000005.
  return `It ended with exit code ${Number(code) >= 2 ** 31 ? `0x${Number(code).toString(16).toUpperCase()}` : code}.`;
}
