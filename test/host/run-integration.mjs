// Runs test/integration inside the extension host of a real VS Code, against the packaged extension.
import { join } from 'node:path';
import { ROOT } from './server.mjs';
import { Workbench } from './workbench.mjs';

const workbench = await Workbench.start();
try {
  const { report, failures } = await workbench.api(
    (_, suite) => require(suite).runSuite(),
    join(ROOT, 'test/integration/index.cjs'),
  );
  console.log(report);
  process.exitCode = failures > 0 ? 1 : 0;
} finally {
  await workbench.stop();
}
