/** Chooses the commands for a program, and compiles it. */
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { Refusal } from '../core/refusal.ts';
import { type Commands, DoesNotCompile } from '../testing/program.ts';
import { dependenciesIn } from './cache.ts';
import { describeErrors, errorsIn, hasErrorInSource, sharedErrors } from './compile-errors.ts';
import type {
  BuildRecipe,
  BuildContext,
  Defaults,
  RunnableLanguage,
  Staged,
  CommandWords,
} from './languages/language.ts';
import { DEPENDENCIES } from './languages/language.ts';
import { namesIn } from './paths.ts';
import { IS_WINDOWS } from './process.ts';

export const COMMANDS_SETTING = 'the setting rangeLens.commands';
const COMPILER_SETTING = 'the setting rangeLens.compiler';

/** The name of an executable in the workspace. */
export type ExecutableName = 'program' | 'plain';

export class Builder {
  readonly language: RunnableLanguage;
  readonly context: BuildContext;
  readonly #commands: Commands;
  readonly #staged: Staged;

  constructor(language: RunnableLanguage, context: BuildContext, commands: Commands) {
    this.language = language;
    this.context = context;
    this.#commands = commands;
    const { path, companions } = context.source;
    this.#staged = language.stage?.(context) ?? { source: path, companions };
  }

  /** The default tools need not be installed if the user's commands replace them. */
  async choose(): Promise<Defaults> {
    const { language, context } = this;
    const { compile, run } = this.#commands;
    // An interpreter's default first step only checks the syntax, which the user's interpreter may read differently.
    const own = compile ?? (run && !language.run ? [] : undefined);
    const builds = own && (own.length > 0 ? [{ compile: [...own, ...context.flags] }] : []);
    const knownRun = run ?? language.run;
    if (builds && knownRun) return { builds, run: knownRun };
    const defaults = await language.defaults(context);
    if (defaults) return { builds: builds ?? defaults.builds, run: run ?? defaults.run };
    if (context.compiler !== undefined) throw this.cannotStart(context.compiler);
    throw new Refusal(
      `To run ${language.name}, Range Lens needs ${language.needs}, which was not found. Install it, or write its path in ${COMPILER_SETTING}.`,
    );
  }

  /** Returns the first build that compiles. If none does, it throws a Refusal with the user's errors. */
  async compileFirst(builds: readonly BuildRecipe[]): Promise<BuildRecipe | undefined> {
    const cached = builds.find((build) => this.#restore(build, 'program'));
    if (cached || builds.length === 0) return cached;
    let errors: string[] | undefined;
    for (const build of builds) {
      if (build.helpsWith && !errors?.some((error) => build.helpsWith?.test(error))) continue;
      const output = await this.compile(build, 'program');
      if (output === undefined) return build;
      // Sanitizers can keep a program from linking, for example if its arrays are very large.
      const plain = hasErrorInSource(output) ? undefined : plainBuildOf(build);
      if (plain && (await this.compile(plain, 'program')) === undefined) return plain;

      const found = errorsIn(this.withUsersNames(output));
      const shared = sharedErrors(errors ?? [], found);
      if (shared.length > 0) throw this.#doesNotCompile(shared);
      if (!errors || build.seesMoreFiles || found.length < errors.length) errors = found;
    }
    throw this.#doesNotCompile(errors ?? []);
  }

  /** Returns the compiler's output if it fails. */
  async compile(build: BuildRecipe, target: ExecutableName): Promise<string | undefined> {
    if (this.#restore(build, target)) return undefined;
    const { workspace, source } = this.context;
    const [command, ...rest] = this.wordsOf(build.compile, target);
    const words = [command, ...((await build.speedUp?.()) ?? []), ...rest];
    rmSync(join(workspace.folder, DEPENDENCIES), { force: true });
    const [before, startedAt] = [namesIn(workspace.folder), Date.now()];
    const { cwd, timeLimitMs } = build;
    const { how, stdout, stderr } = await workspace.execute(words, {
      cwd,
      timeLimitMs,
      env: this.language.env,
    });
    if (how === 'not started') throw this.cannotStart(command);
    if (how === 'timeout')
      throw new Refusal(`Compiling ${basename(source.path)} took too long, and was stopped.`);
    if (how !== 'ok') return `${stderr}\n${stdout}`;
    this.#store(build, target, before, startedAt);
    return undefined;
  }

  /** Each word is filled once, so a file name that looks like a placeholder stays as it is. */
  wordsOf(command: CommandWords, target: ExecutableName): string[] {
    const { workspace, source } = this.context;
    const values: Record<string, string | undefined> = {
      source: this.#staged.source,
      sourceFolder: dirname(source.path),
      folder: workspace.folder,
      output: join(workspace.folder, IS_WINDOWS ? `${target}.exe` : target),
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

  withUsersNames(text: string): string {
    return (this.#staged.renames ?? []).reduce(
      (result, [from, to]) => result.replaceAll(from, () => to),
      text,
    );
  }

  cannotStart(command: string): Refusal {
    const { compile = [], run = [] } = this.#commands;
    const setting = [compile[0], run[0]].includes(command) ? COMMANDS_SETTING : COMPILER_SETTING;
    return new Refusal(
      `The command ${command} could not be started. Install it, or change the entry for ${this.context.source.languageId} in ${setting}.`,
    );
  }

  #doesNotCompile(errors: readonly string[]): Refusal {
    const message = `${basename(this.context.source.path)} does not compile:\n${describeErrors(errors)}`;
    return new DoesNotCompile(message, errors);
  }

  #entryOf({ cachedFor, compile }: BuildRecipe, target: ExecutableName): string | undefined {
    if (cachedFor === undefined) return undefined;
    const { cache, source, text } = this.context;
    const companions = source.companions?.map((path) => readFileSync(path, 'latin1'));
    return cache.entryFor(cachedFor, compile, target, source.path, text, companions);
  }

  #restore(build: BuildRecipe, target: ExecutableName): boolean {
    const entry = this.#entryOf(build, target);
    return entry !== undefined && this.context.cache.restore(entry, this.context.workspace.folder);
  }

  /** `before` has the names that were in the workspace before the compiler ran. */
  #store(build: BuildRecipe, target: ExecutableName, before: readonly string[], startedAt: number): void {
    const { cache, workspace, source, text } = this.context;
    const entry = this.#entryOf(build, target);
    // If the source was saved again, the compiler may have read either version.
    if (entry === undefined || readFileSync(source.path, 'latin1') !== text) return;
    const list = join(workspace.folder, DEPENDENCIES);
    const used = (existsSync(list) ? dependenciesIn(readFileSync(list, 'utf8')) : []).map((path) =>
      resolve(build.cwd ?? workspace.folder, path),
    );
    const hiding = (build.searches ?? []).flatMap((folder) =>
      used.flatMap((path) => [1, 2, 3].map((depth) => join(folder, ...path.split(sep).slice(-depth)))),
    );
    const inputs = [...new Set([...used, ...hiding])].filter((path) => path !== source.path);
    const outputs = namesIn(workspace.folder)
      .filter((name) => name !== DEPENDENCIES && !before.includes(name))
      .map((name) => join(workspace.folder, name));
    if (outputs.length > 0) cache.store(entry, { outputs, inputs, startedAt });
  }
}

export const plainBuildOf = ({ plain, cwd, cachedFor, searches }: BuildRecipe): BuildRecipe | undefined =>
  plain && { compile: plain, cwd, cachedFor, searches };
