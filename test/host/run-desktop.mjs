// Runs test/integration in desktop VS Code, which it first has to download.
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runTests } from '@vscode/test-electron';
import { ROOT } from './server.mjs';

const folder = mkdtempSync(join(tmpdir(), 'range-lens-'));
cpSync(join(ROOT, 'examples'), folder, { recursive: true });
try {
  await runTests({
    extensionDevelopmentPath: ROOT,
    extensionTestsPath: join(ROOT, 'test/integration/index.cjs'),
    launchArgs: [folder, '--disable-extensions'],
  });
} finally {
  rmSync(folder, { recursive: true, force: true });
}
