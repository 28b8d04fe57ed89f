import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../host/server.mjs';
import { Workbench } from '../host/workbench.mjs';

export const FOURTEEN = 'int a[] = {5, 3, 8, 1, 9, 2, 7, 4, 3, 8, 1, 6, 6, 2};\n';

/** A window takes some seconds to start, so the tests share one. */
export let vs;

before(async () => {
  vs = await Workbench.start();
});

beforeEach(() => vs.clear());

afterEach(async function () {
  if (this.currentTest.state !== 'failed') return;
  const folder = join(ROOT, '.vscode-test/failures');
  mkdirSync(folder, { recursive: true });
  await vs.page.screenshot({ path: join(folder, `${this.currentTest.title.replace(/\W+/g, '-')}.png`) });
});

after(() => vs?.stop());
