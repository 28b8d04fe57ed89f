import { basename } from 'node:path';
import { Refusal } from '../../core/refusal.ts';
import { looksBesideItself } from '../../testing/named-files.ts';
import type { BuildContext, RunnableLanguage, CommandWords } from './language.ts';

const CPYTHON = [['python3'], ['python'], ['py', '-3']];
const PYPY = [['pypy3'], ['pypy']];
const PYPY_IMPORT =
  /^(?<indent>[ \t]*)(?:[^#\n]*[;:] *)?(?:import [\w, ]*|from )\b(?<module>pypyjit|__pypy__)\b/m;
const CPYTHON_IMPORT = /\b(?:import|from) (?:numpy|numba|scipy)\b/;
/** Runs a program so that its `__file__` is in the temporary folder. */
const RUN_ELSEWHERE =
  'import os, sys; del sys.argv[0]; sys.path[0], __file__ = os.path.dirname(sys.argv[0]), os.path.abspath(os.path.basename(sys.argv[0])); exec(compile(open(sys.argv[0], "rb").read(), sys.argv[0], "exec"))';
const PRINT_PATH = 'import sys; assert sys.version_info[0] >= 3; print(sys.executable)';
const CHECK_SYNTAX =
  'import sys; sys.tracebacklimit = 0; compile(open(sys.argv[1], "rb").read(), sys.argv[1], "exec")';
const ENV = { PYTHONDONTWRITEBYTECODE: '1', PYTHONUTF8: '1', PYTHON_COLORS: '0' };

export const PYTHON: RunnableLanguage = {
  name: 'Python',
  needs: 'Python 3 (python3, python or py)',
  env: ENV,
  async defaults(context) {
    const { compiler, editorsPython, flags, source, text } = context;
    const { indent, module: pypyModule } = PYPY_IMPORT.exec(text)?.groups ?? {};
    const editors = editorsPython === undefined ? [] : [[editorsPython]];
    const orChosen = (usual: readonly CommandWords[]): readonly CommandWords[] =>
      compiler === undefined ? [...editors, ...usual] : [[compiler]];
    // An indented import is often inside `try`, and then the program also runs without PyPy.
    const needsPyPy = indent === '';
    const prefersPyPy = needsPyPy || (pypyModule !== undefined && !CPYTHON_IMPORT.test(text));
    let python = prefersPyPy ? await firstThatWorks(orChosen(PYPY), pypyModule, context) : undefined;
    if (!needsPyPy) python ??= await firstThatWorks(orChosen(CPYTHON), undefined, context);
    if (python) {
      const builds = [{ compile: [python, '-c', CHECK_SYNTAX, '{source}'] }];
      return {
        builds,
        run: [python, ...flags, ...(looksBesideItself(text) ? ['-c', RUN_ELSEWHERE] : []), '{source}'],
      };
    }
    if (!needsPyPy) return undefined;
    throw new Refusal(
      `${basename(source.path)} imports ${pypyModule}, so it needs PyPy 3, which was not found. Install it, or write its path in the setting rangeLens.compiler.`,
    );
  },
};

/** Returns the path of the first interpreter that runs, and that has `module`. */
async function firstThatWorks(
  interpreters: readonly CommandWords[],
  module: string | undefined,
  { workspace }: BuildContext,
): Promise<string | undefined> {
  // The name on PATH may be a version manager's script, which takes longer to start than Python does.
  const probe = module ? `import ${module}; ${PRINT_PATH}` : PRINT_PATH;
  for (const interpreter of interpreters) {
    const { how, stdout } = await workspace.execute([...interpreter, '-c', probe], { env: ENV });
    if (how === 'ok' && stdout.trim()) return stdout.trim();
  }
  return undefined;
}
