import assert from 'node:assert/strict';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually } from '../host/eventually.cjs';
import { vs } from './window.mjs';

describe('Check Workspace', () => {
  it('drops the problems of a cell that has left its notebook', async () => {
    const path = join(vs.folder, 'changing.ipynb');
    const write = (source) => {
      const cells = [{ cell_type: 'code', metadata: {}, outputs: [], execution_count: null, source }];
      const metadata = { language_info: { name: 'python' } };
      writeFileSync(path, JSON.stringify({ nbformat: 4, nbformat_minor: 2, metadata, cells }));
    };
    const finds = (count) =>
      eventually(async () => {
        await vs.command('rangeLens.checkWorkspace');
        const problems = await vs.api((vscode) =>
          vscode.languages
            .getDiagnostics()
            .flatMap(([uri, all]) => (uri.path.endsWith('changing.ipynb') ? all : [])),
        );
        assert.equal(problems.length, count);
      });
    try {
      write('a = [1, 2]\n# range-lens: sum[0, 1] == 4\n');
      await finds(1);
      write('a = [1, 2]\n');
      await finds(0);
    } finally {
      rmSync(path);
    }
  });
});
