// Opens examples/ in a real VS Code with the extension: the desktop one if there is one, else one in the browser.
import { execSync, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { resolve } from 'node:path';
import { startServer } from '../test/host/server.mjs';

const folder = resolve('examples');
const hasDesktop = spawnSync('code --version', { shell: true }).status === 0;

if (hasDesktop) {
  execSync('npm run build', { stdio: 'inherit' });
  execSync(`code --new-window "--extensionDevelopmentPath=${resolve('.')}" "${folder}"`, {
    stdio: 'inherit',
  });
} else {
  execSync('npm run package', { stdio: 'inherit' });
  // The server offers a terminal, so even on loopback it needs a password.
  const password = randomBytes(12).toString('hex');
  const server = await startServer({ extensions: [resolve('range-lens.vsix')], password });
  console.log(`\nOpen ${server.origin}/?folder=${encodeURIComponent(folder)}\nPassword: ${password}`);
  console.log('Then put the cursor in the array of array.cpp, press F1 and run "Range Lens: Explore Array".');
  console.log('Ctrl+C stops the server.');
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void server.stop());
}
