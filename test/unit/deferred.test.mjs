import assert from 'node:assert/strict';
import { build } from 'esbuild';
import { deferring, exportedFunctions } from '../../scripts/deferred.mjs';

describe('the modules that are loaded on first use', () => {
  it('are not among the files that activation loads', async () => {
    const { metafile } = await build({
      entryPoints: ['src/extension.ts'],
      bundle: true,
      platform: 'node',
      external: ['vscode'],
      metafile: true,
      write: false,
      plugins: [deferring],
    });
    const heavy =
      /^src\/(?:laws\/(?:find|assemble|interpret)|syntax\/programs|testing\/(?:drivers|infer|search)|node)\//;
    assert.deepEqual(
      Object.keys(metafile.inputs).filter((path) => heavy.test(path)),
      [],
    );
  });

  it('may export only functions and types', () => {
    const source = 'export type A = 1;\nexport async function a() {}\nexport function* b() {}\n';
    assert.deepEqual(exportedFunctions(source, 'x.ts'), ['a', 'b']);
    for (const line of ['export const C = 1;', 'export class C {}', "export { c } from './c.ts';"])
      assert.throws(() => exportedFunctions(source + line, 'x.ts'), /x\.ts is deferred/);
  });
});
