// The second half of `npm test`: the tests that need a VS Code window, against the packaged extension.
import { spawnSync } from 'node:child_process';
import { CAN_SERVE, CANNOT_SERVE } from '../test/host/server.mjs';

if (CAN_SERVE) {
  const command = 'npm run package && npm run test:integration && npm run test:e2e';
  process.exitCode = spawnSync(command, { shell: true, stdio: 'inherit' }).status ?? 1;
} else {
  console.log(`The window tests were NOT run. ${CANNOT_SERVE}`);
}
