/** `bits/stdc++.h`: a replacement for a compiler that lacks it, and a precompiled copy that saves time. */
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { dependenciesIn } from '../cache.ts';
import type { CCompiler } from './c-compiler.ts';
import type { BuildContext, CommandWords } from './language.ts';

const NAME = 'bits/stdc++.h';

const HEADERS = `cassert cctype cerrno cfenv cfloat cinttypes climits clocale cmath csetjmp csignal cstdarg cstddef cstdint
cstdio cstdlib cstring ctime cwchar cwctype algorithm any array atomic bit bitset charconv chrono compare complex concepts
deque exception forward_list fstream functional initializer_list iomanip ios iostream istream iterator limits list locale
map memory mutex new numbers numeric optional ostream queue random ranges ratio regex set span sstream stack stdexcept
streambuf string string_view thread tuple type_traits typeinfo unordered_map unordered_set utility valarray variant vector`;

/** It also has the two functions of GCC's library that contest programs use most. */
const REPLACEMENT = `#pragma once
${HEADERS.replace(/(\S+)\s*/g, '#if __has_include(<$1>)\n#include <$1>\n#endif\n')}
namespace std {
template <class T> constexpr T range_lens_lg(T n) { return 63 - __builtin_clzll(n); }
template <class T> constexpr T range_lens_gcd(T a, T b) { return b == 0 ? a : range_lens_gcd<T>(b, a % b); }
}
#define __lg range_lens_lg
#define __gcd range_lens_gcd
`;

/** Returns a folder that has the header. */
export function replacementFolder({ cache, workspace }: BuildContext): string {
  const path =
    cache.place(cache.entryFor(REPLACEMENT), NAME, REPLACEMENT) ?? workspace.write(NAME, REPLACEMENT);
  return join(path, '..', '..');
}

/** The folders that the user's flags name with -I. */
export const includeFolders = ({ flags, source }: BuildContext): string[] =>
  flags
    .filter((flag) => flag.startsWith('-I'))
    .map((flag) => resolve(dirname(source.path), flag.slice(2).replace('{sourceFolder}', '.')));

/** A line comment that ends with a backslash continues on the next line. */
const COMMENTS = /^(?:\xEF\xBB\xBF|\s|\/\/(?:\\\r?\n|[^\n])*|\/\*[^]*?\*\/)*/;
/** Each of these is one word, and names no file that could change what the header means. */
const HARMLESS_FLAG = /^-(?:[DUIOWLlfgm]|std|pedantic|pthread|static)/;

/**
 * Whether including the header before the first line gives the same program. Any code above the include, such as
 * `#define int long long` or a pragma, can change what the header means.
 */
function startsWithHeader(context: BuildContext, libraries: CommandWords): boolean {
  const { text, flags } = context;
  return (
    /^#\s*include\s*[<"]bits\/stdc\+\+\.h[>"]/.test(text.replace(COMMENTS, '')) &&
    flags.every((flag) => HARMLESS_FLAG.test(flag)) &&
    ![...libraries, ...includeFolders(context)].some((folder) => existsSync(join(folder, NAME)))
  );
}

/**
 * Returns the flags that make a compiler use the precompiled header, after making it if necessary. The list is empty if
 * the program cannot use it. `allFlags` are those of the program, and `libraries` its folders of headers.
 */
export async function precompiledHeader(
  compiler: CCompiler,
  allFlags: CommandWords,
  libraries: CommandWords,
  context: BuildContext,
): Promise<CommandWords> {
  if (!startsWithHeader(context, libraries)) return [];
  const { cache, workspace } = context;
  const flags = allFlags.filter((flag) => !/^-(?:[ILl]|Wl,)/.test(flag));
  const entry = cache.entryFor(compiler.version, flags);
  const header = cache.place(entry, 'all.h', `#include <${NAME}>\n`);
  if (header === undefined) return [];
  if (cache.read(entry)) return ['-include', header];

  const [output, list] = ['all.h.gch', 'all.d'].map((name) => join(workspace.folder, name));
  const words = [
    compiler.command,
    ...flags,
    '-MD',
    '-MF',
    list,
    '-o',
    output,
    '-c',
    '-x',
    'c++-header',
    header,
  ];
  const isStored =
    (await workspace.execute(words)).how === 'ok' &&
    cache.store(entry, { outputs: [output], inputs: dependenciesIn(readFileSync(list, 'utf8')) });
  rmSync(output, { force: true });
  return isStored ? ['-include', header] : [];
}
