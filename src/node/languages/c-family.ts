/** C and C++, with GCC or Clang. */
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { ProgramSource } from '../../testing/program.ts';
import { stackLinkerFlags } from '../limits.ts';
import { foldersAbove } from '../paths.ts';
import { includeFolders, precompiledHeader, replacementFolder } from './all-headers.ts';
import { type CCompiler, type CLanguage, ENV, findCompiler, SANITIZERS } from './c-compiler.ts';
import {
  type BuildRecipe,
  type BuildContext,
  DEPENDENCIES,
  type RunnableLanguage,
  type CommandWords,
} from './language.ts';

const LIBRARY_CHECKS = ['-D_GLIBCXX_ASSERTIONS', '-D_LIBCPP_HARDENING_MODE=_LIBCPP_HARDENING_MODE_FAST'];
/** The errors of a program that is valid only before C++17, such as one with a global variable `size`. */
const OLD_CODE =
  /ambiguous|C\+\+(?:17|1z)|different kind|conflict|random_shuffle|auto_ptr|bind1st|bind2nd|ary_function|_fun\b/;
const RUN = ['{output}'];

function language(dialect: CLanguage): RunnableLanguage {
  return {
    name: dialect.name,
    needs: `${dialect.gcc} or ${dialect.clang}`,
    env: ENV,
    run: RUN,
    // Of two -O options, the last counts.
    forDebugger: (compile) => [...compile, '-g', '-O0', ...LIBRARY_CHECKS],
    async defaults(context) {
      const compiler = await findCompiler(dialect, context);
      return compiler && { builds: buildsOf(compiler, dialect, context), run: RUN };
    },
  };
}

/** The newest standard comes first. C++20 is left out after C++23, because it accepts no other programs. */
function standardsToTry({ standards: [newest, ...older] }: CCompiler, { flags }: BuildContext): CommandWords {
  if (flags.some((flag) => flag.startsWith('-std='))) return [newest];
  return [newest, ...older.filter((standard) => standard !== 'gnu++2a').toReversed()];
}

/** The folders from the source's own up to that of the workspace, and AtCoder Library's folder in each. */
function libraryFolders({ path, workspaceFolder }: ProgramSource): string[] {
  const above = foldersAbove(path);
  return above
    .slice(0, Math.max(above.indexOf(workspaceFolder ?? ''), 0) + 1)
    .flatMap((folder) => [folder, join(folder, 'ac-library')])
    .filter((folder) => existsSync(folder));
}

function buildsOf(compiler: CCompiler, { id }: CLanguage, context: BuildContext): BuildRecipe[] {
  const libraries = libraryFolders(context.source);
  const replacement = id === 'c++' && !compiler.hasAllHeaders ? [replacementFolder(context)] : [];
  // These folders come after the system's, because a compiled program may be named `map` or `queue`.
  const searching = (folders: CommandWords): CommandWords => folders.map((folder) => `-idirafter${folder}`);
  const checks = ['-O1', '-g1', ...LIBRARY_CHECKS, ...(compiler.canSanitize ? SANITIZERS : [])];

  return standardsToTry(compiler, context).map((standard, i): BuildRecipe => {
    const flagsWith = (own: CommandWords): CommandWords => [
      `-std=${standard}`,
      // A program that also compiles as C++17 may rely on its order of evaluation. Clang always uses that order.
      ...(standard === 'gnu++14' && !compiler.isClang ? ['-fstrong-eval-order'] : []),
      ...own,
      '-w',
      '-DONLINE_JUDGE',
    ];
    const command = (own: CommandWords): CommandWords => [
      compiler.command,
      ...flagsWith(own),
      ...searching([...libraries, ...replacement]),
      ...stackLinkerFlags(),
      ...`-MD -MF {folder}/${DEPENDENCIES} -o {output} -x ${id} {source} -x none`.split(' '),
      ...context.flags,
      '-lm',
    ];
    const headerFlags = [...flagsWith(checks), ...searching(replacement), ...context.flags];
    // The compiler does not list a header that it looked for in vain, or the files that it links.
    const listsAllFiles =
      !context.text.includes('__has_include') && context.flags.every((flag) => /^-[^lL]/.test(flag));
    return {
      compile: command(checks),
      plain: command(['-O2']),
      cwd: dirname(context.source.path),
      searches: [...libraries, ...includeFolders(context)],
      helpsWith: standard === 'gnu++14' && i > 0 ? OLD_CODE : undefined,
      cachedFor: listsAllFiles ? compiler.version : undefined,
      speedUp:
        id === 'c++' && i === 0
          ? () => precompiledHeader(compiler, headerFlags, libraries, context)
          : undefined,
    };
  });
}

export const C = language({ name: 'C', id: 'c', gcc: 'gcc', clang: 'clang', standards: ['gnu2x', 'gnu11'] });

export const CPP = language({
  name: 'C++',
  id: 'c++',
  gcc: 'g++',
  clang: 'clang++',
  standards: ['gnu++2b', 'gnu++2a', 'gnu++17', 'gnu++14'],
});
