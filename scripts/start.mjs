// Opens examples/ in a real VS Code with the extension loaded.
import { execFileSync, execSync, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { resolve } from 'node:path';
import { CAN_SERVE, startServer } from '../test/host/server.mjs';
import { wayToStart } from './way-to-start.mjs';

const NEXT_STEP = 'Put the cursor in the array of array.cpp, press F1 and run "Range Lens: Explore Array".';

// On Windows, npm and code are batch files, which only a shell can start.
const run = (command) => execSync(command, { stdio: 'inherit' });

const WAYS = {
  desktop() {
    run('npm run build');
    const words = ['--new-window', `--extensionDevelopmentPath=${resolve('.')}`, 'examples'];
    if (process.platform === 'win32') run(`code ${words.map((word) => `"${word}"`).join(' ')}`);
    else execFileSync('code', words, { stdio: 'inherit' });
    console.log(NEXT_STEP);
  },

  remote() {
    run('npm run package');
    run('code --install-extension ./range-lens.vsix --force');
    run('code --new-window examples');
    console.log(
      '\nA remote window cannot load an extension from a folder, so Range Lens was installed on this machine.',
    );
    console.log('To remove it, run: code --uninstall-extension range-lens.range-lens');
    console.log(NEXT_STEP);
  },

  async browser() {
    run('npm run package');
    // The server offers a terminal, so even on loopback it needs a password.
    const password = randomBytes(12).toString('hex');
    const server = await startServer({ extensions: [resolve('range-lens.vsix')], password });
    console.log(`\nOpen ${server.origin}/?folder=${encodeURIComponent(resolve('examples'))}`);
    console.log(`Password: ${password}\n${NEXT_STEP}\nCtrl+C stops the server.`);
    for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void server.stop());
  },
};

const hasCode = spawnSync('code --version', { shell: true }).status === 0;
const way = wayToStart({ hasCode, canServe: CAN_SERVE, platform: process.platform, env: process.env });
if (way) await WAYS[way]();
else {
  console.error('The command "code" was not found. Install VS Code, and add it to PATH.');
  console.error('You can also open this folder in VS Code and press F5.');
  process.exitCode = 1;
}
