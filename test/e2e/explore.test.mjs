import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually } from '../host/eventually.cjs';
import { doMainJob } from './main-job.mjs';
import { FOURTEEN, vs } from './window.mjs';

const tabs = () =>
  vs.api((vscode) => vscode.window.tabGroups.all.map((group) => group.tabs.map(({ label }) => label)));

describe('exploring an array', () => {
  it('shows a selection’s blocks and answers beside the code', async () => {
    await doMainJob(vs);
    assert.deepEqual(await tabs(), [['main.cpp'], ['a · Range Lens']]);
  });

  it('queries by dragging, and follows changes of policy, number type and block size', async () => {
    const panel = await vs.explore('drag.cpp', 'int a[] = {2000000000, 2000000000, 3, 4};');
    await panel.cell(1).dragTo(panel.cell(0));
    await panel.answers('sum[0, 1] = 4000000000');
    await panel.shows('.caution', '4000000000 overflows int.');
    await panel.chooseOption('Numbers', 'i32');
    await panel.answers('sum[0, 1] = -294967296 as i32 (4000000000 without overflow)');
    await panel.field('Policy').selectOption('min');
    await panel.enter('Block size', 3);
    await panel.hasBlocks('3 4');
    await panel.query(2, 9);
    await panel.shows('.problem', /\[2, 9\] is outside the array/);
  });

  it('remembers the last policy, and does nothing when cancelled', async () => {
    await vs.open('last.py', 'a = [4, 6]');
    await vs.palette('Range Lens: Explore Array');
    await vs.pick('greatest common');
    await (await vs.panel()).answers('gcd[0, 1] = 2');
    await vs.open('other.py', 'b = [9, 6]');
    await vs.palette('Range Lens: Explore Array');
    await vs.page.locator('.quick-input-list .focused', { hasText: 'gcd' }).waitFor();
    await vs.page.keyboard.press('Escape');
    await vs.page.locator('.quick-input-widget').waitFor({ state: 'hidden' });
    assert.deepEqual((await tabs())[1], ['a · Range Lens']);
  });

  it('answers Query Range as it is typed, without a panel', async () => {
    await vs.open('query.cpp', FOURTEEN);
    await vs.palette('Range Lens: Query Range');
    const message = (text) => vs.page.locator('.quick-input-message', { hasText: text }).waitFor();
    await message('[0, 13]');
    await vs.input.fill('2 99');
    await message('outside the array');
    await vs.input.fill('sum 2 12');
    await message('sum[2, 12] = 55');
    await vs.input.press('Enter');
    await vs.notification('sum[2, 12] = 55').waitFor();
    assert.deepEqual(await tabs(), [['query.cpp']]);
  });

  it('updates a value through its prompts', async () => {
    const panel = await vs.explore('update.py', 'a = [1, 2]');
    await vs.palette('Range Lens: Update Value');
    await vs.answer('Update Value', '1');
    await vs.answer('Type its new value', '10^3');
    await panel.answers('sum[0, 1] = 1001');
  });
});

describe('finding an array', () => {
  it('takes the one at the cursor from the context menu, and shows its guesses', async () => {
    await vs.open('cursor.c', 'int x[] = {1};\nint padded[4] = {010, 2};\n');
    await vs.select('padded', { cursor: true });
    await vs.command('editor.action.showContextMenu');
    await vs.menu('Explore Array');
    await vs.pick('The sum of the values');
    const panel = await vs.panel('padded');
    await panel.hasValues('8 2 0 0');
    await panel.shows('.notice', /010 is octal.*zeros/);
  });

  it('offers the file’s arrays, a matrix’s rows, and typing one', async () => {
    await vs.open('offer.py', 'import os\n\nm = [[1, 2], [3, 4]]\n');
    await vs.palette('Range Lens: Explore Array');
    await vs.option('Type an array').waitFor();
    await vs.pick('[[1, 2]');
    await vs.pick('flattened');
    await vs.pick('The sum of the values');
    await (await vs.panel('m')).hasValues('1 2 3 4');
    await vs.select('import', { cursor: true });
    await vs.palette('Range Lens: Explore Array');
    await vs.pick('Type an array');
    await vs.answer('Type or paste', '7 8');
    await vs.pick('The sum of the values');
    await (await vs.panel('array')).answers('sum[0, 1] = 15');
  });

  it('reads a column of a UTF-16 file from the Explorer, and follows the file', async () => {
    const write = (last) =>
      writeFileSync(join(vs.folder, 'a-table.csv'), `\ufeffid;größe\r\n1;1,5\r\n2;${last}\r\n`, 'utf16le');
    write('2,25');
    await vs.command('workbench.view.explorer');
    await vs.command('workbench.files.action.refreshFilesExplorer');
    await vs.page.locator('.explorer-item', { hasText: 'a-table.csv' }).click({ button: 'right' });
    await vs.menu('Explore File');
    await vs.pick('größe');
    await vs.pick('The sum of the values');
    const panel = await vs.panel('größe');
    await panel.answers(/^sum\[0, 1\] = 3.75 in f64/);
    await panel.shows('.notice', /decimal commas/);
    write('4');
    await panel.hasValues('1.5 4');
  });

  it('names what is not a number, and leads to it', async () => {
    await vs.open('bad.js', 'const a = [\n  1, width, 3];');
    await vs.palette('Range Lens: Explore Array');
    await vs.notification('Line 2, column 6: “width”').getByRole('button', { name: 'Go to Error' }).click();
    const selected = () =>
      vs.api(({ window: { activeTextEditor: editor } }) => editor.document.getText(editor.selection));
    await eventually(async () => assert.equal(await selected(), 'width'));
  });

  it('keeps a link in the user’s text as text', async () => {
    await vs.command('rangeLens.explore', { text: 'x = [1, "[a](command:b)"]', languageId: 'python' });
    await vs.notification('is text, not a number').waitFor();
    assert.equal(await vs.notification('is text').locator('.notification-list-item-message a').count(), 0);
  });

  it('points to Explore File for an editor past 50 MB, and can be cancelled while it reads', async () => {
    writeFileSync(join(vs.folder, 'huge.txt'), '1_000_000_000\n'.repeat(4_900_000));
    await vs.api(
      (vscode, path) => vscode.commands.executeCommand('vscode.open', vscode.Uri.file(path)),
      join(vs.folder, 'huge.txt'),
    );
    await vs.page.locator('.view-line', { hasText: '1_000' }).first().waitFor({ timeout: 120_000 });
    await vs.palette('Range Lens: Explore Array');
    await vs.notification('over about 50 MB').getByRole('button', { name: 'Explore File' }).click();
    await vs.notification('Reading the array').getByRole('button', { name: 'Cancel' }).click();
    await vs.notification('Reading the array').waitFor({ state: 'hidden' });
    assert.deepEqual(await tabs(), [['huge.txt']]);
  });
});
