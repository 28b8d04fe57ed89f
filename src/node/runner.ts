/** Runs a compiled program on an input, through its standard streams or through the files that it names. */
import { readFileSync, rmSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { GROWING_MEMORY } from '../testing/crash.ts';
import { isOutput, type NamedFiles, namedFilesIn } from '../testing/named-files.ts';
import type { Run, RunResult } from '../testing/program.ts';
import { stemOf } from '../testing/samples.ts';
import type { Builder, ExecutableName } from './builder.ts';
import type { CommandWords } from './languages/language.ts';
import { MAX_MEMORY_MB } from './memory.ts';
import { namesIn } from './paths.ts';
import { MAX_OUTPUT_BYTES, MAX_OUTPUT_MB } from './process.ts';
import type { Execution } from './workspace.ts';

export class Runner {
  /** The name of the file from which an output was read, if there was one. */
  outputFile: string | undefined;
  readonly #builder: Builder;
  readonly #limiter: CommandWords;
  readonly #files: NamedFiles;
  /** Unknown until the first run. */
  #readsFile: boolean | undefined;
  #latest: Promise<unknown> = Promise.resolve();

  /** The program must be compiled already, so that none of its own files is taken for an input or an output. */
  constructor(builder: Builder, limiter: CommandWords) {
    this.#builder = builder;
    this.#limiter = limiter;
    const { source, workspace } = builder.context;
    const text = readFileSync(source.path, 'utf8');
    const { inputs, outputs } = namedFilesIn(text, stemOf(basename(source.path)), source.namedFiles);
    const taken = namesIn(workspace.folder);
    const isFree = (name: string): boolean => !taken.includes(name);
    this.#files = { inputs: inputs.filter(isFree), outputs: outputs.filter(isFree) };
  }

  /** The names under which the program gets its input, as far as its runs have shown. */
  get inputFiles(): readonly string[] {
    return this.#readsFile ? this.#files.inputs : [];
  }

  /** All runs share one folder, so they take turns. */
  runOf(command: CommandWords, target: ExecutableName): Run {
    const words = this.#builder.wordsOf(command, target);
    return (input, timeLimitMs) => {
      const result = this.#latest.then(() => this.#run(words, input, timeLimitMs));
      this.#latest = Promise.allSettled([result]);
      return result;
    };
  }

  async #run(words: CommandWords, input: string, timeLimitMs: number): Promise<RunResult> {
    let execution = await this.#execute(words, input, timeLimitMs);
    // Files are supplied only to a program that needs them. Many programs print more if they find a local input file.
    if (this.#readsFile === undefined && input !== '') {
      this.#readsFile = !execution.hasReadInput;
      if (this.#readsFile) execution = await this.#execute(words, input, timeLimitMs);
    }
    const { how, stdout } = execution;
    const stderr = this.#builder.withUsersNames(execution.stderr);
    if (how === 'timeout' && execution.growingTo !== undefined)
      return { status: how, stdout, stderr: `${stderr}\n${GROWING_MEMORY}${execution.growingTo} MB.\n` };
    if (how === 'ok' || how === 'timeout') return { status: how, stdout, stderr };
    if (how === 'not started' || (this.#limiter.length > 0 && stderr.startsWith(`${this.#limiter[0]}: `)))
      throw this.#builder.cannotStart(words[0]);
    return {
      status: 'crash',
      stdout,
      stderr: `${stderr.trimEnd()}\n${describeEnd(execution)}\n`.trimStart(),
    };
  }

  async #execute(words: CommandWords, input: string, timeLimitMs: number): Promise<Execution> {
    const { language, context } = this.#builder;
    const { workspace } = context;
    for (const name of this.inputFiles) workspace.write(name, input);
    const options = { input, timeLimitMs, env: language.env };
    const execution = await workspace.execute([...this.#limiter, ...words], options);

    const present = new Set(namesIn(workspace.folder));
    const files = this.#files.outputs
      .map((name) => ({ name, path: join(workspace.folder, name) }))
      .filter(({ name, path }) => present.has(name) && statSync(path).isFile());
    const isTooLong = files.some(({ path }) => statSync(path).size > MAX_OUTPUT_BYTES);
    const texts = isTooLong
      ? []
      : files.map(({ name, path }) => ({ name, text: readFileSync(path, 'utf8') }));
    for (const { path } of files) rmSync(path, { force: true, maxRetries: 5 });
    if (isTooLong) return { ...execution, how: 'too much output' };
    const written = texts.find(
      ({ name, text }) => text.trim() !== '' && !(text === input && this.inputFiles.includes(name)),
    );
    if (!written) return execution;
    // A judge that names the files ignores standard output, so such a program may print anything there.
    if (execution.stdout.trim() !== '' && !(this.#readsFile && isOutput(written.name))) return execution;
    this.outputFile = written.name;
    return { ...execution, stdout: written.text };
  }
}

function describeEnd({ how, code, signal }: Execution): string {
  if (how === 'too much output') return `It printed more than ${MAX_OUTPUT_MB} MB, and was stopped.`;
  if (how === 'too much memory') return `It used more than ${MAX_MEMORY_MB} MB of memory, and was stopped.`;
  if (signal) return `It was ended by the signal ${signal}.`;
  // Windows reports a crash as an exit code such as 0xC0000005.
  return `It ended with exit code ${Number(code) >= 2 ** 31 ? `0x${Number(code).toString(16).toUpperCase()}` : code}.`;
}
