import { readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { STACK_BYTES } from '../limits.ts';
import { folderWith, namesIn } from '../paths.ts';
import type { RunnableLanguage } from './language.ts';

const RUN = ['{output}'];

/** With Go's own limit of 1 GB, endless recursion takes so long to overflow that it looks like a hang. */
const SET_STACK = `package main\nimport "runtime/debug"\nfunc init() { debug.SetMaxStack(${STACK_BYTES}) }\n`;

/** The first line makes Go's messages name the user's own file. */
const copyOf = (path: string): string =>
  `//line ${path}:1:1\n${readFileSync(path, 'utf8').replace(/^\uFEFF/, '')}`;

const PACKAGE = /^package\s+(\w+)/m;
const MAIN = /^func main\(/m;

/** The file that a driver tests becomes a part of the driver's package, so that its names need not be exported. */
const inMainPackage = (text: string): string =>
  text.replace(PACKAGE, 'package main').replace(MAIN, 'func testedMain(');

export const GO: RunnableLanguage = {
  name: 'Go',
  needs: 'go',
  env: {
    GO111MODULE: 'on',
    GOFLAGS: '',
    GOPROXY: 'off',
    GOTOOLCHAIN: 'local',
    GOWORK: 'off',
    CGO_ENABLED: '0',
  },
  run: RUN,
  /** Go refuses or ignores many file names, such as `-a.go`, `_a.go` and `a_test.go`, so it gets a copy. */
  stage({ source, workspace }) {
    return {
      source: workspace.write('main.go', copyOf(source.path)),
      companions: source.companions?.map((path, i) =>
        workspace.write(`tested${i}.go`, inMainPackage(copyOf(path))),
      ),
    };
  },
  async defaults({ source, workspace, compiler = 'go', flags }) {
    const setStack = workspace.write('stack.go', SET_STACK);
    const compile = [
      compiler,
      ...'build -tags ONLINE_JUDGE -o {output}'.split(' '),
      ...flags,
      '{source}',
      '{companions}',
      setStack,
    ];
    const helpers = helpersOf(source.companions?.at(0) ?? source.path).map((text, i) =>
      workspace.write(`helper${i}.go`, text),
    );
    // The folder in which Go runs decides the module, and so the packages that can be imported.
    const cwd = folderWith('go.mod', source.path);
    const inProject = { compile: [...compile, ...helpers], cwd, seesMoreFiles: true };
    return {
      builds: cwd === undefined && helpers.length === 0 ? [{ compile }] : [{ compile }, inProject],
      run: RUN,
    };
  },
};

/** The texts of the files beside a program that belong to its package, and are not programs or tests themselves. */
function helpersOf(program: string): string[] {
  const own = PACKAGE.exec(copyOf(program))?.[1];
  return namesIn(dirname(program))
    .filter((name) => name.endsWith('.go') && !name.endsWith('_test.go'))
    .map((name) => join(dirname(program), name))
    .filter((path) => path !== program && statSync(path, { throwIfNoEntry: false })?.isFile())
    .map(copyOf)
    .filter((text) => PACKAGE.exec(text)?.[1] === own && !MAIN.test(text))
    .map(inMainPackage);
}
