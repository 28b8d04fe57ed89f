const assert = require('node:assert/strict');
const vscode = require('vscode');
const { eventually } = require('../host/eventually.cjs');
const { closeAll, panelTitles, problems, run, show } = require('./editing.cjs');

const extension = vscode.extensions.getExtension('range-lens.range-lens');
const hasPanels = (...titles) =>
  eventually(() =>
    assert.deepEqual(
      panelTitles(),
      titles.map((name) => `${name} · Range Lens`),
    ),
  );
const setting = (key, value) => vscode.workspace.getConfiguration('rangeLens').update(key, value, true);

describe('commands', () => {
  before(() => extension.activate());
  afterEach(closeAll);

  it('are all registered, and activate() returns the API', async () => {
    const registered = await vscode.commands.getCommands();
    for (const { command } of extension.packageJSON.contributes.commands)
      assert.ok(registered.includes(command), command);
    assert.equal(extension.exports.decompose([1, 2], { policy: 'sum' }).query(0, 1), 3n);
  });

  it('Query Range answers without a panel, in the convention of the settings', async () => {
    await show('cpp', 'int a[] = {5, ‸3, 8, 1};');
    assert.equal(await run('query', { from: 1, to: 2, policy: 'product' }), '24');
    await Promise.all([setting('indexBase', 1), setting('rangeEnd', 'exclusive')]);
    try {
      assert.equal(await run('query', { from: 1, to: 3, policy: 'sum' }), '8');
      assert.equal(await run('query', { policy: 'sum' }), '17');
    } finally {
      await Promise.all([setting('indexBase', undefined), setting('rangeEnd', undefined)]);
    }
    assert.deepEqual(panelTitles(), []);
  });

  it('Explore Array opens one panel for each array', async () => {
    await show('python', 'xs = [‸1, 2]');
    await run('explore', { policy: 'sum' });
    await hasPanels('xs');
    await run('explore', { text: 'ys = [3]', policy: 'max' });
    await hasPanels('xs', 'ys');
  });

  it('Update Value and Change Policy change the panel, and Write Back the file, in one undoable edit', async () => {
    const text = 'int a[] = {5, /* keep */ 3,\n  8};';
    const document = await show('c', `‸${text}`);
    await run('explore', { policy: 'sum' });
    await hasPanels('a');
    await run('updateValue', { index: 0, value: 6 });
    await run('updateValue', { index: 2, value: '2^4' });
    await run('changePolicy', { policy: 'product', modulus: 100 });
    assert.equal(await run('query', {}), '88');
    assert.equal(document.getText(), text);
    await run('writeBack');
    assert.equal(document.getText(), 'int a[] = {6, /* keep */ 3,\n  16};');
    await vscode.window.tabGroups.close(vscode.window.tabGroups.all[1]);
    await vscode.window.showTextDocument(document, vscode.ViewColumn.One);
    await vscode.commands.executeCommand('undo');
    await eventually(() => assert.equal(document.getText(), text));
  });

  it('Explore File and Explore Clipboard read data', async () => {
    await run('exploreFile', { path: 'sales.csv', column: 3, policy: 'sum' });
    await hasPanels('sales');
    assert.equal(await run('query', {}), '617');
    await closeAll();
    // A browser gives the clipboard only to a page that has the focus.
    await show('plaintext', '');
    await vscode.env.clipboard.writeText('3\n4 5 6\n');
    await run('exploreClipboard', { policy: 'sum' });
    await hasPanels('array');
    assert.equal(await run('query', {}), '15');
  });

  it('Compare My Blocks works on a list', async () => {
    await run('explore', { text: '5 3 8 1', policy: 'sum' });
    assert.equal(await run('compareBlocks', { blocks: '8, 9', blockSize: 2 }), null);
    assert.equal(await run('compareBlocks', { blocks: '16, 2', blockSize: 3 }), 1);
  });

  it('Open Example opens each example', async () => {
    await run('openExample', {});
    await hasPanels('nums');
    await run('openExample', { name: 'policy' });
    await run('checkPolicy');
    const { document } = vscode.window.activeTextEditor;
    assert.deepEqual(
      problems(document.uri).map(({ range }) => document.getText(range)),
      ['block_update_calc'],
    );
    for (const [name, language] of [
      ['checks', 'python'],
      ['test', 'cpp'],
      ['tags', 'cpp'],
      ['nodes', 'javascript'],
      ['debugger', 'javascript'],
    ]) {
      await run('openExample', { name });
      assert.equal(vscode.window.activeTextEditor.document.languageId, language);
    }
  });

  it('a policy from the settings can be used', async () => {
    await setting('customPolicies', [
      { name: 'last', identity: '0', combine: 'b != 0 ? b : a' },
      { name: 'broken' },
    ]);
    try {
      await show('json', '[4, 7, ‸0]');
      assert.equal(await run('query', { policy: 'last' }), '7');
    } finally {
      await setting('customPolicies', undefined);
    }
  });

  it('take a structure, and refuse one that does not suit the policy', async () => {
    await show('json', '[4, 7, ‸2]');
    assert.equal(await run('query', { policy: 'min', structure: 'sparse-table' }), '2');
    assert.equal(await run('query', { policy: 'min', structure: 'fenwick' }), undefined);
    await run('explore', { text: 'refused = [1]', policy: 'sum', structure: 'sparse-table' });
    await run('explore', { text: 'taken = [1]', policy: 'sum', structure: 'fenwick' });
    await hasPanels('taken');
  });

  it('a refused or malformed argument opens nothing', async () => {
    for (const argument of [
      { text: '1.5 2', policy: 'gcd' },
      { text: '1 x' },
      { text: '1', blockSize: 'two' },
      { text: '1', modulus: 2 ** 60 },
    ]) {
      await run('explore', argument);
    }
    await run('explore', { text: 'fine = [1]' });
    await hasPanels('fine');
  });
});
