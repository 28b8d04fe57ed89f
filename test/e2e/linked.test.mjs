import assert from 'node:assert/strict';
import { globSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { eventually } from '../host/eventually.cjs';
import { vs } from './window.mjs';

const highlights = (count) =>
  eventually(async () =>
    assert.equal(await vs.page.locator('.view-overlays [class*="TextEditorDecorationType"]').count(), count),
  );
const fileIs = (text) => eventually(async () => assert.equal(await vs.editorText(), text));

describe('the panel and the code', () => {
  it('highlights the queried values, and takes a range from the selection', async () => {
    const panel = await vs.explore('link.py', 'a = [10, 20, 30, 40]');
    await highlights(4);
    await vs.select('20, 3');
    await panel.answers('sum[1, 2] = 50');
    await highlights(2);
  });

  it('follows edits, and keeps the last good view while the text does not parse', async () => {
    const panel = await vs.explore('follow.py', 'a = [10, 20, 30]');
    await vs.replace('a =', '# moved\nb =');
    await vs.replace('20', 'oops');
    await panel.shows('.notice.warning', /Line 2, column 10: “oops”/);
    await panel.shows('.badge', 'stale');
    await panel.hasValues('10 20 30');
    await vs.replace('oops', '25, 26');
    await panel.hasValues('10 25 26 30');
    await panel.shows('h1, .badge', 'b');
  });

  it('writes back only when asked, and never over a changed source', async () => {
    const panel = await vs.explore('write.py', 'a = [1,  # one\n     2, 0x3]');
    await panel.edit(2, 255);
    await panel.hasValues('1 2 255');
    await vs.replace('2', '7');
    await panel.shows('.notice.warning', /changed at its source/);
    await panel.button('Write Back').click();
    await panel.shows('.problem', /nothing was written/);
    await panel.button('Apply my edits to the new values').click();
    await panel.hasValues('1 7 255');
    await fileIs('a = [1,  # one\n     7, 0x3]');
    await panel.button('Write Back').click();
    await fileIs('a = [1,  # one\n     7, 0xFF]');
    await panel.shows('.badge', '');
    await panel.hasValues('1 7 255');
  });

  it('keeps an edit that is made while it writes back', async () => {
    const panel = await vs.explore('busy.txt', `a = [${'1,\n'.repeat(400_000)}1]`);
    await vs.command('rangeLens.updateValue', { index: 0, value: 77 });
    await vs.api((vscode) =>
      Promise.all([
        vscode.commands.executeCommand('rangeLens.writeBack'),
        vscode.commands.executeCommand('rangeLens.updateValue', { index: 1, value: 88 }),
      ]),
    );
    await panel.shows('#cell-0 .value, #cell-1 .value', '77 88');
    await panel.shows('.badge', '1 edit');
  });

  it('keeps several arrays open, and each as it was while hidden', async () => {
    const first = await vs.explore('two.py', 'a = [1, 2, 3]\nb = [7, 8]');
    await first.edit(0, 5);
    await first.query(0, 1);
    await first.answers('sum[0, 1] = 7');
    await vs.select('7, 8', { cursor: true });
    await vs.command('rangeLens.explore', { policy: 'max' });
    await (await vs.panel('b')).answers('max[0, 1] = 8');
    await vs.page.getByRole('tab', { name: 'a · Range Lens' }).click();
    const again = await vs.panel('a');
    await again.answers('sum[0, 1] = 7');
    await again.shows('.entry', 'sum[0, 1] = 7 a[0] = 5');
  });
});

describe('a panel whose file moves', () => {
  const inFolder = (name) => join(vs.folder, name);
  const editFiles = (method, ...paths) =>
    vs.api(
      async (vscode, how, names) => {
        const edit = new vscode.WorkspaceEdit();
        edit[how](...names.map((name) => vscode.Uri.file(name)));
        await vscode.workspace.applyEdit(edit);
      },
      method,
      paths.map(inFolder),
    );

  async function saveAs(name) {
    await vs.select('=', { cursor: true });
    await vs.palette('File: Save As');
    await vs.page.locator('.quick-input-widget', { hasText: 'Save As' }).getByText('..').waitFor();
    // The dialog fills in its own suggestion some time after it opens.
    await eventually(async () => assert.match(await vs.input.inputValue(), /\.cpp$/));
    await eventually(async () => {
      await vs.input.fill(inFolder(name));
      await sleep(500);
      assert.equal(await vs.input.inputValue(), inFolder(name));
    });
    await vs.input.press('Enter');
  }

  it('follows a rename, and says so when the file is deleted', async () => {
    const panel = await vs.explore('before.py', 'a = [10, 20]');
    await editFiles('renameFile', 'before.py', 'after.py');
    await panel.shows('.header .link', 'after.py:1');
    await vs.replace('20', '25');
    await panel.hasValues('10 25');
    await vs.command('workbench.action.files.save');
    await editFiles('deleteFile', 'after.py');
    await panel.shows('.notice.warning', /after.py was deleted/);
  });

  it('follows Save As, of an example and of a file', async () => {
    await vs.command('rangeLens.openExample', { name: 'array' });
    const panel = await vs.panel('nums');
    for (const [name, old, value] of [
      ['mine.cpp', '5, 3', 6],
      ['copy.cpp', '6, 3', 7],
    ]) {
      await saveAs(name);
      await panel.shows('.header .link', new RegExp(`^${name}`));
      await vs.replace(old, `${value}, 3`);
      await panel.shows('#cell-0 .value', String(value));
      await panel.shows('.badge', '');
    }
  });

  it('follows Save As while the array does not parse', async () => {
    const panel = await vs.explore('broken.cpp', 'int a[] = {10, 20};');
    await vs.replace('20', 'oops');
    await panel.shows('.badge', 'stale');
    await saveAs('mended.cpp');
    await panel.shows('.header .link', /^mended.cpp/);
    await vs.replace('oops', '25');
    await panel.hasValues('10 25');
  });

  it('says so when an untitled document is closed', async () => {
    await vs.command('rangeLens.openExample', { name: 'array' });
    const panel = await vs.panel('nums');
    await vs.select('nums');
    await vs.command('workbench.action.revertAndCloseActiveEditor');
    await panel.shows('.notice.warning', /Untitled-\d+ was closed/);
  });
});

describe('nothing lost, nothing left', () => {
  const snapshots = (count) =>
    eventually(() => assert.equal(globSync('**/*.values', { cwd: vs.server.profile }).length, count));

  it('brings panels back after a reload, still linked', async () => {
    await vs.open('reload.py', 'a = [5, 3, 8, 1]');
    await vs.command('rangeLens.explore', { text: '2 '.repeat(5000), policy: 'sum' });
    await (await vs.panel('array')).edit(1, 1000);
    await snapshots(1);
    await vs.open('reload.py');
    await vs.command('rangeLens.explore', { policy: 'product', modulus: 7, blockSize: 3 });
    const panel = await vs.panel('a');
    await panel.chooseOption('First index', '1');
    await panel.answers(/^product\[1, 4\]/);
    await panel.edit(0, 4);
    await panel.query(1, 2);
    await panel.answers('product[1, 2] = 5 mod 7');

    await vs.reload();
    const restored = await vs.panel('a');
    await restored.answers('product[1, 2] = 5 mod 7');
    await restored.hasBlocks('5 1');
    await restored.button('Undo').click();
    await restored.answers('product[1, 2] = 1 mod 7');
    await vs.replace('1]', '6]');
    await restored.hasBlocks('1 6');
    await vs.page.getByRole('tab', { name: 'array · Range Lens' }).click();
    await (await vs.panel('array')).answers('sum[0, 4999] = 10998');
  });

  it('says so when the saved state cannot be read', async () => {
    const panel = await vs.explore('future.py', 'a = [1]');
    await panel.answers('sum[0, 0] = 1');
    await panel.frame.evaluate(() =>
      window.dispatchEvent(
        new MessageEvent('message', { origin, data: { type: 'save', state: { version: 99 } } }),
      ),
    );
    await vs.reload();
    await (await vs.panel('This panel could not be restored')).shows('[role=alert]', /newer Range Lens/);
  });

  it('frees a closed panel’s memory, decorations and snapshot', async () => {
    const megabytes = () =>
      vs.api(() => {
        require('node:v8').setFlagsFromString('--expose-gc');
        require('node:vm').runInNewContext('gc')();
        return process.memoryUsage().arrayBuffers / 1e6;
      });
    const before = await megabytes();
    await vs.explore('free.py', 'a = [1] * 3000000');
    await highlights(1);
    await snapshots(1);
    assert.ok((await megabytes()) > before + 48);
    await vs.page.getByRole('tab', { name: 'a · Range Lens' }).click({ button: 'middle' });
    await highlights(0);
    await snapshots(0);
    await eventually(async () => assert.ok((await megabytes()) < before + 10));
  });
});
