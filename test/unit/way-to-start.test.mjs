import assert from 'node:assert/strict';
import { wayToStart } from '../../scripts/way-to-start.mjs';

const LINUX = { hasCode: true, canServe: true, platform: 'linux', env: {} };

const wayWith = (changes) => wayToStart({ ...LINUX, ...changes });

describe('npm start', () => {
  it('opens the desktop VS Code where there is one', () => {
    assert.equal(wayWith({ env: { DISPLAY: ':0' } }), 'desktop');
    assert.equal(wayWith({ platform: 'win32', canServe: false }), 'desktop');
  });

  it('installs the extension in a remote terminal', () => {
    assert.equal(wayWith({ env: { VSCODE_IPC_HOOK_CLI: '/run/a.sock', DISPLAY: ':0' } }), 'remote');
  });

  it('serves VS Code to a browser if there is no `code`, or no screen', () => {
    assert.equal(wayWith({ hasCode: false, env: { VSCODE_IPC_HOOK_CLI: '/run/a.sock' } }), 'browser');
    assert.equal(wayWith({}), 'browser');
  });

  it('has no way on Windows without `code`', () => {
    assert.equal(wayWith({ platform: 'win32', canServe: false, hasCode: false }), undefined);
  });
});
