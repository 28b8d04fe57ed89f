/** Compiles and runs the user's programs. The module as a whole is a `Toolchain`. */
import { accessSync, constants, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Refusal } from '../core/refusal.ts';
import { Cancelled } from '../core/scheduling.ts';
import type {
  BuildSettings,
  Commands,
  KeptFiles,
  PreparedProgram,
  ProgramSource,
} from '../testing/program.ts';
import { Builder, COMMANDS_SETTING, plainBuildOf } from './builder.ts';
import { Cache } from './cache.ts';
import type { RunnableLanguage, CommandWords } from './languages/language.ts';
import { LANGUAGES } from './languages/table.ts';
import { findLimiter } from './limits.ts';
import { Runner } from './runner.ts';
import { withPlainBuild } from './sanitized.ts';
import { newTemporaryFolder } from './temporary.ts';
import { Workspace } from './workspace.ts';

export function prepare(
  source: ProgramSource,
  settings: BuildSettings,
  signal: AbortSignal,
): Promise<PreparedProgram> {
  return withBuilder(source, settings, signal, async (builder, limiter) => {
    const { builds, run: command } = await builder.choose();
    const build = await builder.compileFirst(builds);
    const runner = new Runner(builder, limiter);
    const checked = runner.runOf(command, 'program');
    // The user's own run command may not name {output}, and would then start the same build again.
    const plain = build && command.some((word) => word.includes('{output}')) && plainBuildOf(build);
    const run = plain
      ? withPlainBuild(checked, async () =>
          (await builder.compile(plain, 'plain')) === undefined ? runner.runOf(command, 'plain') : undefined,
        )
      : checked;
    return {
      run,
      inputFiles: () => runner.inputFiles,
      outputFile: () => runner.outputFile,
      dispose: () => builder.context.workspace.dispose(),
    };
  });
}

export function buildForDebugger(
  source: ProgramSource,
  settings: BuildSettings,
  signal: AbortSignal,
): Promise<string> {
  return withBuilder(source, settings, signal, async (builder) => {
    const { builds } = await builder.choose();
    await builder.compileFirst(
      builds.map(({ compile, plain = compile, cwd, timeLimitMs, helpsWith, seesMoreFiles }) => ({
        compile: builder.language.forDebugger?.(plain) ?? plain,
        cwd,
        timeLimitMs,
        helpsWith,
        seesMoreFiles,
      })),
    );
    const [executable] = builder.wordsOf(['{output}'], 'program');
    if (!existsSync(executable))
      throw new Refusal(
        `There is no program to debug. In ${COMMANDS_SETTING}, the compile command for ${source.languageId} must write {output}.`,
      );
    builder.context.workspace.keep();
    return executable;
  });
}

export function keptFiles(): KeptFiles {
  const folder = newTemporaryFolder();
  const keep = (name: string, text: string): string => {
    const path = join(folder, name);
    writeFileSync(path, text);
    return path;
  };
  return { platform: process.platform, folder, keep };
}

/** Checks what a build is given, and makes its workspace. That is removed again if `work` fails. */
async function withBuilder<T>(
  given: ProgramSource,
  { commands = {}, compiler, flags = [], editorsPython, cacheFolder }: BuildSettings,
  signal: AbortSignal,
  work: (builder: Builder, limiter: CommandWords) => Promise<T>,
): Promise<T> {
  if (signal.aborted) throw new Cancelled();
  const language = languageFor(given.languageId, commands);
  const source = { ...given, path: readable(given.path), companions: given.companions?.map(readable) };
  const workspace = new Workspace(signal);
  try {
    const limiter = await findLimiter(workspace);
    const context = {
      source,
      text: readFileSync(source.path, 'latin1'),
      compiler,
      flags,
      editorsPython,
      workspace,
      cache: new Cache(cacheFolder),
      hasLargeStack: limiter.length > 0,
    };
    const result = await work(new Builder(language, context, commands), limiter);
    if (signal.aborted) throw new Cancelled();
    return result;
  } catch (error) {
    await workspace.dispose();
    throw error;
  }
}

function languageFor(id: string, { run }: Commands): RunnableLanguage {
  if (run?.length === 0)
    throw new Refusal(
      `In ${COMMANDS_SETTING}, the run command for ${id} is empty. Write a list of words, such as ["pypy3", "{source}"].`,
    );
  const known = LANGUAGES.get(id);
  if (known) return known;
  if (run) return { name: id, needs: 'its compiler', defaults: async () => ({ builds: [], run }) };
  const names = [...LANGUAGES.values()].map(({ name }) => name).join(', ');
  throw new Refusal(`Range Lens can run ${names}. To run ${id}, add its commands to ${COMMANDS_SETTING}.`);
}

/** Returns the full path, which cannot be taken for an option. */
function readable(path: string): string {
  try {
    accessSync(path, constants.R_OK);
    return resolve(path);
  } catch {
    throw new Refusal(`The file ${path} cannot be read. Save it, and try again.`);
  }
}
