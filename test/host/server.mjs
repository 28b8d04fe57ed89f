/** A real VS Code from npm: code-server, in a throwaway profile, on loopback. */
import { execFileSync, execSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const VERSION = '4.139.1';
export const ROOT = resolve(import.meta.dirname, '../..');
const CACHE = join(ROOT, '.vscode-test', `code-server-${VERSION}`);
const PACKAGE = join(CACHE, 'node_modules/code-server');

export const CAN_SERVE = process.platform !== 'win32';
export const CANNOT_SERVE =
  'They need code-server, which does not run on Windows. Run "npm run test:desktop" instead, or run "npm test" in WSL.';

const SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'chat.disableAIFeatures': true,
  'telemetry.telemetryLevel': 'off',
  'typescript.disableAutomaticTypeAcquisition': true,
  'git.openRepositoryInParentFolders': 'never',
  'extensions.ignoreRecommendations': true,
};

/** Without install scripts, it needs no compiler. It then logs harmless errors about native modules. */
function install() {
  const done = join(CACHE, 'installed');
  if (existsSync(done)) return;
  console.log(`Installing code-server ${VERSION} (about 600 MB) into .vscode-test/ …`);
  mkdirSync(CACHE, { recursive: true });
  writeFileSync(
    join(CACHE, 'package.json'),
    JSON.stringify({ private: true, dependencies: { 'code-server': VERSION } }),
  );
  // npm run exports this project's settings, which must not leak into another project's install.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(?:config_local_prefix|package_)/.test(name)),
  );
  for (const cwd of [CACHE, join(PACKAGE, 'lib/vscode'), join(PACKAGE, 'lib/vscode/extensions')]) {
    execSync('npm install --omit=dev --ignore-scripts --loglevel=error', { cwd, env, stdio: 'inherit' });
  }
  writeFileSync(done, '');
}

export async function startServer({ extensions, settings = {}, password, restricted = false, env = {} }) {
  if (!CAN_SERVE) throw new Error(`The window tests cannot run here. ${CANNOT_SERVE}`);
  install();
  const profile = mkdtempSync(join(tmpdir(), 'range-lens-profile-'));
  mkdirSync(join(profile, 'data/User'), { recursive: true });
  writeFileSync(join(profile, 'data/User/settings.json'), JSON.stringify({ ...SETTINGS, ...settings }));
  writeFileSync(
    join(profile, 'config.yaml'),
    password ? `auth: password\npassword: "${password}"\n` : 'auth: none\n',
    { mode: 0o600 },
  );
  const options = {
    env: {
      ...process.env,
      ...env,
      EXTENSIONS_GALLERY: '{}',
      XDG_DATA_HOME: profile,
      VSCODE_IPC_HOOK_CLI: '',
    },
  };
  const entry = [join(PACKAGE, 'out/node/entry.js'), '--config', join(profile, 'config.yaml')];
  entry.push('--user-data-dir', join(profile, 'data'), '--extensions-dir', join(profile, 'extensions'));
  execFileSync(process.execPath, [...entry, ...extensions.flatMap((vsix) => ['--install-extension', vsix])], {
    ...options,
    stdio: 'pipe',
  });

  const flags = [
    '--bind-addr',
    '127.0.0.1:0',
    '--disable-telemetry',
    '--disable-update-check',
    '--disable-proxy',
  ];
  if (!restricted) flags.push('--disable-workspace-trust');
  // In a process group of its own, so that its extension hosts and debuggers end with it.
  const child = spawn(process.execPath, [...entry, ...flags], { ...options, detached: true });
  const exited = once(child, 'exit');
  const kill = () =>
    child.exitCode === null && child.signalCode === null && process.kill(-child.pid, 'SIGKILL');
  process.once('exit', kill);
  let log = '';
  const origin = await new Promise((succeed, fail) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (chunk) => {
        log = (log + chunk).slice(-20_000);
        const address = /listening on (http:\/\/127\.0\.0\.1:\d+)/.exec(log);
        if (address) succeed(address[1]);
      });
    }
    void exited.then(() => fail(new Error(`code-server ended:\n${log}`)));
  });
  const stop = async () => {
    kill();
    await exited;
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  };
  return { origin, profile, stop };
}
