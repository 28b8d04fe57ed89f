/**
 * Keeps activation quick, by loading some modules only when one of their functions is first called. The source imports
 * them as usual. In a bundle, each import leads to small functions that load the module and pass the call on.
 * `import()` cannot do this job, because the functions of the API are synchronous.
 */
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';

/** Whatever only these import is deferred with them. */
const DEFERRED = [
  'src/checks/defined-checks.ts',
  'src/checks/ignored-files.ts',
  'src/debugger/source-hints.ts',
  'src/editor/testing/build-settings.ts',
  'src/editor/testing/find-samples.ts',
  'src/editor/testing/open-input.ts',
  'src/editor/testing/test-code.ts',
  'src/laws/read-policy.ts',
  'src/laws/test/check-laws.ts',
  'src/node/toolchain.ts',
  'src/testing/constraints/apply.ts',
  'src/testing/identify.ts',
  'src/testing/infer/infer.ts',
  'src/testing/problem/parse.ts',
  'src/testing/search/search.ts',
].map((path) => resolve(path));

/** The entry point of a second file, which holds all of the deferred modules. */
export const DEFERRED_ENTRY = 'deferred';

/** The names of the functions that a module exports. Only a call can be passed on, so any other value is an error. */
export function exportedFunctions(source, file) {
  return [...source.matchAll(/^export (?!type |interface ).*/gm)].map(([line]) => {
    const name = /^export (?:async )?function\*? (\w+)/.exec(line)?.[1];
    if (!name) throw new Error(`${file} is deferred, so it may export only functions and types: ${line}`);
    return name;
  });
}

export const deferring = {
  name: 'deferring',
  setup(bundler) {
    const secondFile = `./${DEFERRED_ENTRY}.js`;
    bundler.onResolve({ filter: /./ }, ({ path, resolveDir, namespace }) => {
      if (path === DEFERRED_ENTRY) return { path, namespace: 'entry' };
      if (path === secondFile) return { path, external: true };
      const index = namespace === 'file' ? DEFERRED.indexOf(resolve(resolveDir, path)) : -1;
      return index < 0
        ? undefined
        : { path: `module${index}`, namespace: 'stub', pluginData: DEFERRED[index] };
    });
    bundler.onLoad({ filter: /./, namespace: 'entry' }, () => ({
      contents: DEFERRED.map((path, i) => `export * as module${i} from ${JSON.stringify(path)};`).join('\n'),
      resolveDir: '.',
    }));
    bundler.onLoad({ filter: /./, namespace: 'stub' }, ({ path: module, pluginData: file }) => {
      const stubOf = (name) =>
        `export const ${name} = (...args) => require('${secondFile}').${module}.${name}(...args);`;
      return { contents: exportedFunctions(readFileSync(file, 'utf8'), file).map(stubOf).join('\n') };
    });
  },
};
