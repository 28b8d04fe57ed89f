/** Finds a compiler for C or C++, and what it can do. */
import { join } from 'node:path';
import { namesIn, pathFolders, versionOfCommand } from '../paths.ts';
import type { BuildContext, CommandWords } from './language.ts';

/**
 * A bad access and a missing return are fatal. Signed overflow is only reported. Accepted programs often have the
 * other kinds of undefined behaviour, so those are not checked, and the output decides.
 */
export const SANITIZERS = [
  '-fsanitize=address,bounds,return,signed-integer-overflow',
  '-fno-sanitize-recover=bounds',
  '-fno-sanitize-address-use-after-scope',
  '-fno-omit-frame-pointer',
  // Older sanitizers fail at random to start a position-independent program on newer Linux kernels.
  ...(process.platform === 'linux' ? ['-no-pie'] : []),
];

const ASAN_OPTIONS = [
  'detect_leaks=0',
  'alloc_dealloc_mismatch=0',
  'new_delete_type_mismatch=0',
  'detect_stack_use_after_return=0',
  // New memory stays zero, as it usually is at a judge.
  'max_malloc_fill_size=0',
  'malloc_context_size=0',
  // A failed assertion and an uncaught exception then get a stack trace.
  'handle_abort=1',
  'handle_sigill=1',
  'abort_on_error=0',
  'verify_asan_link_order=0',
  'print_legend=0',
].join(':');

export const ENV = { ASAN_OPTIONS, UBSAN_OPTIONS: 'print_stacktrace=0:print_summary=0' };

/** An editor that was started from the Dock of macOS may not have Homebrew's folders on its PATH. */
const HOMEBREW = process.platform === 'darwin' ? ['/opt/homebrew/bin', '/usr/local/bin'] : [];
const PROBE = `#if __has_include(<bits/stdc++.h>)
#define RANGE_LENS_HAS_ALL_HEADERS
#endif
int main(void) { return 0; }
`;
const PROBE_TIME_MS = 20_000;

export interface CLanguage {
  readonly name: string;
  /** The value of the compiler's -x option. */
  readonly id: 'c' | 'c++';
  readonly gcc: string;
  readonly clang: string;
  /** Newest first. Older code needs an older one: C++20 removed `cin >> s + 1`, and C++17 added `std::size`. */
  readonly standards: CommandWords;
}

export interface CCompiler {
  readonly command: string;
  readonly version: string;
  /** The standards of the dialect that it knows, with the newest first. */
  readonly standards: CommandWords;
  readonly isClang: boolean;
  readonly canSanitize: boolean;
  /** Whether it has `bits/stdc++.h`. */
  readonly hasAllHeaders: boolean;
}

/** For C++, the first compiler that has `bits/stdc++.h` is preferred. Apple's `g++` is Clang, and does not have it. */
export async function findCompiler(
  dialect: CLanguage,
  context: BuildContext,
): Promise<CCompiler | undefined> {
  let first: CCompiler | undefined;
  for (const command of context.compiler === undefined ? commandsOf(dialect) : [context.compiler]) {
    const compiler = await describe(command, dialect, context);
    if (compiler && (compiler.hasAllHeaders || dialect.id === 'c')) return compiler;
    first ??= compiler;
  }
  return first;
}

/** The usual names, and between them those with a version, such as `g++-14`, with the newest first. */
function commandsOf({ gcc, clang }: CLanguage): string[] {
  const numbered = [...pathFolders(), ...HOMEBREW].flatMap((folder) =>
    namesIn(folder)
      .filter((name) => name.startsWith(`${gcc}-`) && /^\d+$/.test(name.slice(gcc.length + 1)))
      .map((name) => ({ path: join(folder, name), version: Number(name.slice(gcc.length + 1)) })),
  );
  return [gcc, ...numbered.toSorted((a, b) => b.version - a.version).map(({ path }) => path), clang];
}

/** The answer is remembered for the day, so a library that is installed later is still noticed. */
async function describe(
  command: string,
  dialect: CLanguage,
  context: BuildContext,
): Promise<CCompiler | undefined> {
  const { workspace, cache, flags } = context;
  const { how, stdout } = await workspace.execute([command, '--version']);
  if (how !== 'ok') return undefined;
  const version = `${versionOfCommand(command)} ${stdout}`;
  const start = [command, ...flags.filter((flag) => flag.startsWith('-stdlib=')), '-x', dialect.id];
  const entry = cache.entryFor(version, start, new Date().toDateString());
  const known = cache.read<CCompiler>(entry);
  if (known) return known;

  const probe = workspace.write('probe.source', PROBE);
  for (const [i, standard] of dialect.standards.entries()) {
    const macros = await workspace.execute([...start, `-std=${standard}`, '-E', '-dM', probe]);
    if (macros.how !== 'ok') continue;
    const output = join(workspace.folder, 'probe.exe');
    let sanitized = await workspace.execute([...start, probe, ...SANITIZERS, '-o', output]);
    if (sanitized.how === 'ok')
      sanitized = await workspace.execute([output], { env: ENV, timeLimitMs: PROBE_TIME_MS });
    const compiler = {
      command,
      version,
      // A compiler that knows one standard knows the older ones too.
      standards: dialect.standards.slice(i),
      isClang: macros.stdout.includes('#define __clang__ '),
      canSanitize: sanitized.how === 'ok',
      hasAllHeaders: macros.stdout.includes('RANGE_LENS_HAS_ALL_HEADERS'),
    };
    if (sanitized.how !== 'timeout') cache.store(entry, {}, compiler);
    return compiler;
  }
  return undefined;
}
