const assert = require('node:assert/strict');
const vscode = require('vscode');
const { eventually } = require('../host/eventually.cjs');
const { closeAll, problems, replace, run, show } = require('./editing.cjs');

const TEXT =
  'a = [5, 3, 8, 1]\n# range-lens: sum[0, 2] == 16\n# range-lens: min[1, 4)\n# range-lens: max[0, 1] == 4\n# range-lens: ';
const provided = (what, { uri }, ...args) =>
  vscode.commands.executeCommand(`vscode.execute${what}Provider`, uri, ...args);

describe('check comments', () => {
  afterEach(closeAll);

  it('give diagnostics on the faulty part, for the latest text alone', async () => {
    const document = await show('python', TEXT.slice(0, TEXT.lastIndexOf('\n')));
    const faults = (...parts) =>
      eventually(() =>
        assert.deepEqual(
          problems(document.uri).map(({ range }) => document.getText(range)),
          parts,
        ),
      );
    await faults('4');
    await replace(document, 'min', 'mn');
    await replace(document, '[5,', '[4,');
    await faults('16', 'mn');
    await replace(document, document.getText(), 'a = [1]');
    await faults();
  });

  it('give hints, a hover, a lens, a fix and completions', async () => {
    const document = await show('python', TEXT);
    const hints = await provided('InlayHint', document, new vscode.Range(0, 0, 4, 0));
    assert.deepEqual(
      hints.map(({ label }) => label),
      ['✓', '= 1'],
    );
    const [hover] = await provided('Hover', document, new vscode.Position(1, 16));
    assert.match(hover.contents[0].value, /block 0 +8\n +a\[2\] +8/);
    assert.deepEqual(
      (await provided('CodeLens', document)).map(({ range }) => range.start.line),
      [1, 3],
    );
    const actions = await provided('CodeAction', document, new vscode.Range(3, 0, 3, 28));
    assert.ok(actions.some(({ title }) => title === 'Accept the actual value, 5'));
    const { items } = await provided('CompletionItem', document, new vscode.Position(4, 14));
    assert.ok(items.some(({ label }) => label.label === 'max-subarray'));
  });

  it('show nothing in a file without a marker', async () => {
    const document = await show('python', 'a = [5, 3]\n# sum[0, 1] == 9');
    assert.deepEqual(
      [
        await provided('InlayHint', document, new vscode.Range(0, 0, 1, 16)),
        await provided('CodeLens', document),
        problems(document.uri),
      ],
      [[], [], []],
    );
  });

  it('Check Workspace reports files that are not open', async () => {
    assert.deepEqual(await run('checkWorkspace'), { pass: 4, fail: 1, value: 1, invalid: 0 });
    const [{ message }] = problems(
      vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, 'checks.py'),
    );
    assert.match(message, /does not include index 2/);
  });

  it('Check Workspace reads notebooks, and not what git ignores', async () => {
    const { fs, workspaceFolders } = vscode.workspace;
    const folder = vscode.Uri.joinPath(workspaceFolders[0].uri, 'more');
    const write = (name, text) => fs.writeFile(vscode.Uri.joinPath(folder, name), Buffer.from(text));
    const wrong = 'a = [1, 2]\n# range-lens: sum[0, 1] == 4\n';
    const cell = {
      cell_type: 'code',
      metadata: {},
      outputs: [],
      execution_count: null,
      source: wrong.replace('4', '3'),
    };
    await write('.gitignore', 'build/\n');
    await write('build/old.py', wrong);
    await write(
      'notes.ipynb',
      JSON.stringify({
        nbformat: 4,
        nbformat_minor: 2,
        metadata: { language_info: { name: 'python' } },
        cells: [cell],
      }),
    );
    try {
      assert.deepEqual(await run('checkWorkspace'), { pass: 5, fail: 1, value: 1, invalid: 0 });
    } finally {
      await fs.delete(folder, { recursive: true });
    }
  });
});
