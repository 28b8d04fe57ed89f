/** The names that C++ notebook code takes from its author's template, with their usual definitions. */
import { lookUp } from '../../../syntax/languages/scalar-types.ts';
import type { Program } from '../../../syntax/programs/program.ts';
import { descendants, namesIn } from '../../../syntax/programs/tree.ts';
import { splitOutsideBrackets } from '../../../syntax/source/scanning.ts';

/** Gives each of several names a definition, in which § stands for the name. */
const defined = (table: Record<string, string>): Record<string, string> =>
  Object.fromEntries(
    Object.entries(table).flatMap(([names, line]) =>
      names.split(' ').map((name) => [name, line.replace('§', name.split('/')[0])]),
    ),
  );

/** A macro has its number of arguments after a slash. */
const USUAL = defined({
  'll LL lli i64 lint': 'using § = long long;',
  'ull ULL u64': 'using § = unsigned long long;',
  ld: 'using § = long double;',
  'vi VI': 'using § = std::vector<int>;',
  'vl vll': 'using § = std::vector<long long>;',
  vvi: 'using § = std::vector<std::vector<int>>;',
  'pii ii': 'using § = std::pair<int, int>;',
  pll: 'using § = std::pair<long long, long long>;',
  'N MAXN MAX_N MAX maxn maxN MaxN mxN MX NMAX': 'const int § = 200005;',
  'LOG LOGN LG MAXLOG': 'const int § = 20;',
  'INF inf oo': 'const int § = 0x3f3f3f3f;',
  'LINF INFLL': 'const long long § = 0x3f3f3f3f3f3f3f3f;',
  'MOD mod': 'const int § = 1000000007;',
  pb: '#define § push_back',
  eb: '#define § emplace_back',
  fi: '#define § first',
  se: '#define § second',
  'sz/1 SZ/1': '#define §(x) (int)(x).size()',
  'all/1 ALL/1': '#define §(x) (x).begin(), (x).end()',
  'rep/2 REP/2 FOR/2 F0R/2 forn/2': '#define §(i, n) for (int i = 0; i < (n); i++)',
  'rep/3 REP/3 FOR/3': '#define §(i, a, b) for (int i = (a); i < (b); i++)',
  'per/3 ROF/3': '#define §(i, a, b) for (int i = (b) - 1; i >= (a); i--)',
});

/** The usual definition of a name, as the file uses it. */
export function usualDefinition(
  name: string,
  { source: { code, brackets } }: Pick<Program, 'source'>,
): string | undefined {
  const call = /^\w+$/.test(name) ? code.search(new RegExp(`\\b${name}\\s*\\(`)) : -1;
  const list = call < 0 ? undefined : brackets.next(call);
  const args = list && [...splitOutsideBrackets(code, { start: list.open + 1, end: list.close }, ',')];
  return lookUp(USUAL, name) ?? (args && lookUp(USUAL, `${name}/${args.length}`));
}

/** Defines the usual names that a file uses and does not declare. A file that includes its own headers gets none. */
export function missingDefinitions(program: Program): string[] {
  const { source, root, tokens } = program;
  if (/#\s*include\s*"/.test(source.code)) return [];
  const declared = new Set(
    descendants(root).flatMap((node) => [
      ...(node.kind === 'declare' ? namesIn(node.target).map(({ name }) => name) : []),
      ...('typeParameters' in node
        ? [node, ...node.typeParameters].map((each) => ('name' in each ? each.name : ''))
        : []),
    ]),
  );
  const used = new Set(tokens.filter(({ kind }) => kind === 'word').map(({ text }) => text));
  // The driver sets n, so that is defined only here, where the library is read again with it.
  const definitionOf = (name: string): string | undefined =>
    name === 'n' ? 'int n;' : usualDefinition(name, program);
  return [...used].flatMap((name) => (declared.has(name) ? [] : (definitionOf(name) ?? [])));
}

/** The names that GCC or Clang did not know, in the order of their errors. */
export const undeclaredIn = (errors: readonly string[]): string[] => [
  ...new Set(
    errors.flatMap(
      (error) =>
        /['‘](\w+)['’] (?:was not declared|has not been declared|does not name a type|must be available)|(?:undeclared identifier|unknown type name) '(\w+)'/
          .exec(error)
          ?.slice(1)
          .filter(Boolean) ?? [],
    ),
  ),
];
