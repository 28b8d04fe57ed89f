import { readFileSync } from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { Refusal } from '../../core/refusal.ts';
import { namesIn, statsOf, versionOfCommand } from '../paths.ts';
import type { RunnableLanguage } from './language.ts';

/** Without -UsePerfData, a virtual machine that is ended leaves a file in the system's temporary folder. */
const MACHINE = ['-XX:+UseSerialGC', '-XX:-UsePerfData'];
const COMPILE = [
  ...[...MACHINE, '-XX:TieredStopAtLevel=1', '-Duser.language=en'].map((flag) => `-J${flag}`),
  ...'-encoding UTF-8 -nowarn -proc:none -cp {folder} -d {folder} {source} {companions}'.split(' '),
];
const RUN = [
  // With a larger stack, endless recursion takes so long to overflow that it looks like a hang.
  '-Xss64m',
  // With a larger heap, garbage alone could reach the limit on memory.
  '-Xmx1g',
  ...MACHINE,
  '-DONLINE_JUDGE=true',
  '-cp',
  '{folder}',
  '{class}',
];

const COMMENT_OR_STRING = /\/\/.*|\/\*[^]*?\*\/|"""[^]*?"""|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/g;
const PIECE =
  /(?<isPublic>\bpublic\s+(?:[\w-]+\s+)*?)?\b(?:class|interface|enum|record)\s+(?<name>[\p{L}\d_$]+)[^{};]*\{|\bvoid\s+main\s*\((?<parameters>[^)]*)\)|[{}]/gu;

interface JavaClasses {
  /** With its dot. */
  readonly packagePrefix: string;
  readonly publicClass?: string;
  /** As the virtual machine names it, and empty for a `main` outside any class. */
  readonly mainClass?: string;
}

function outline(text: string): JavaClasses {
  const code = text.replace(COMMENT_OR_STRING, ' ');
  const packageName = /\bpackage\s+([^;]+);/.exec(code)?.[1].replace(/\s/g, '');
  /** For each open brace, the class that it starts, if it starts one. */
  const open: (string | undefined)[] = [];
  const mains: { name: string; rank: number }[] = [];
  let publicClass: string | undefined;
  for (const { 0: piece, groups = {} } of code.matchAll(PIECE)) {
    if (groups.isPublic && open.length === 0) publicClass = groups.name;
    if (piece === '}') open.pop();
    else if (piece.endsWith('{')) open.push(groups.name);
    else if (open.every(Boolean)) {
      const name = open.join('$');
      const rank =
        (groups.parameters.includes('String') ? 0 : 2) + ([publicClass, 'Main'].includes(name) ? 0 : 1);
      mains.push({ name, rank });
    }
  }
  const mainClass = mains.toSorted((a, b) => a.rank - b.rank).at(0)?.name;
  return { packagePrefix: packageName ? `${packageName}.` : '', publicClass, mainClass };
}

/** LeetCode imports java.util for a class. The import goes on a line that is there already, so line numbers stay. */
const withUtilities = (text: string): string =>
  /^\s*package\s[^;]+;/m.test(text)
    ? text.replace(/^\s*package\s[^;]+;/m, '$& import java.util.*;')
    : `import java.util.*; ${text}`;

/** The files beside a program that have a class which it names but does not have. javac itself looks only at file names. */
function helpersOf(program: string, text: string): string[] {
  const classesIn = (code: string): string[] =>
    Array.from(code.replace(COMMENT_OR_STRING, ' ').matchAll(PIECE)).flatMap(
      ({ groups }) => groups?.name ?? [],
    );
  const wanted = new Set(text.match(/[\w$]+/g));
  for (const name of classesIn(text)) wanted.delete(name);
  return namesIn(dirname(program))
    .map((name) => join(dirname(program), name))
    .filter((path) => path.endsWith('.java') && path !== program && statsOf(path)?.isFile())
    .filter((path) => {
      const code = readFileSync(path, 'latin1');
      return outline(code).mainClass === undefined && classesIn(code).some((name) => wanted.has(name));
    });
}

export const JAVA: RunnableLanguage = {
  name: 'Java',
  needs: 'a JDK (javac and java)',
  run: ['java', ...RUN],
  /** javac wants each file to be named after its public class, so it gets copies. */
  stage({ source, workspace }) {
    const files = [source.path, ...(source.companions ?? [])].map((path, i) => {
      const text = readFileSync(path, 'utf8').replace(/^\uFEFF/, '');
      const found = outline(text);
      const name = found.publicClass ?? `RangeLensSource${i}`;
      return {
        ...found,
        path,
        name,
        copy: workspace.write(join(`source-${i}`, `${name}.java`), i === 0 ? text : withUtilities(text)),
      };
    });
    const [main, ...companions] = files;
    if (main.mainClass === undefined)
      throw new Refusal(`${basename(main.path)} has no main method. Add one, or test one of its classes.`);
    return {
      source: main.copy,
      companions: companions.map(({ copy }) => copy),
      class: main.packagePrefix + (main.mainClass || main.name),
      renames: files.flatMap(({ path, name, copy }) => [
        [copy, path] as const,
        [`(${name}.java:`, `(${basename(path)}:`] as const,
      ]),
    };
  },
  async defaults({ source, text, compiler = 'javac', flags }) {
    const compile = [compiler, ...flags, ...COMPILE];
    const packageDepth = outline(text).packagePrefix.split('.').length - 1;
    const root = join(dirname(source.path), ...Array<string>(packageDepth).fill('..'));
    // The files beside it are used only if it needs them, because a `List.java` there would hide java.util.List.
    const builds = [
      { compile, cachedFor: flags.length === 0 ? versionOfCommand(compiler) : undefined },
      { compile: [...compile, '-sourcepath', root, ...helpersOf(source.path, text)], seesMoreFiles: true },
    ];
    return { builds, run: [isAbsolute(compiler) ? join(dirname(compiler), 'java') : 'java', ...RUN] };
  },
};
