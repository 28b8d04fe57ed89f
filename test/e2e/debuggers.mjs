import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { vs } from './window.mjs';

const succeeds = (...command) => spawnSync(command[0], command.slice(1)).status === 0;
export const PYTHON = ['/usr/bin/python3', 'python3'].find((python) =>
  succeeds(python, '-c', 'import debugpy'),
);
export const GCC = succeeds('g++', '--version');
export const LLDB = GCC && ['lldb-dap-19', 'lldb-dap'].find((adapter) => succeeds(adapter, '--help'));
export const DELVE = succeeds('go', 'version') && succeeds('dlv', 'version') && 'dlv';

/** Skipped where a debugger or a compiler is not installed, unless the run requires them all. */
export function itWith(tool, title, test) {
  if (!tool && process.env.RANGE_LENS_REQUIRE_DEBUGGERS)
    it(title, () => assert.fail('This tool is required, but not installed.'));
  else (tool ? it : it.skip)(title, test);
}

/** Compiles a file, after writing it if there is `text`, and pauses it on the first line that holds `stopAt`. */
export async function debugCpp(name, stopAt, text) {
  await vs.open(name, text);
  const program = join(vs.folder, name.replace('.cpp', ''));
  execFileSync('g++', ['-g', name, '-o', program], { cwd: vs.folder });
  const lines = readFileSync(join(vs.folder, name), 'utf8').split('\n');
  await vs.debug(
    { type: 'lldb-dap', adapter: [LLDB], program, disableASLR: false },
    lines.findIndex((line) => line.includes(stopAt)) + 1,
  );
}

export async function explore(expression, args) {
  await vs.command('rangeLens.exploreVariable', { expression, policy: 'sum', ...args });
  return vs.panel(args?.field ? `${expression}.${args.field}` : expression);
}

export async function expectRefusal(expression, message, args) {
  await vs.command('rangeLens.exploreVariable', { expression, ...args });
  await vs.notification(message).waitFor();
  await vs.command('notifications.clearAll');
}
