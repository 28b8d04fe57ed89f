import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually } from '../host/eventually.cjs';
import { vs } from './window.mjs';

const squiggles = (count) =>
  eventually(async () => assert.equal(await vs.page.locator('.squiggly-error').count(), count));
const lens = (title) => vs.page.locator('.codelens-decoration a', { hasText: title });

const LAZY_SUM = `long long op(long long a, long long b) { return a + b; }
long long e() { return 0; }
long long mapping(long long f, long long x) { return x + f; }
long long composition(long long f, long long g) { return f + g; }
long long id() { return 0; }
`;
const PAIRS = 'def op(x, y):\n    return (x[0] + y[0], x[1] - y[1])\n\ndef e():\n    return (0, 0)\n';

describe('checks in the editor', () => {
  it('marks a wrong check as it is typed, and clears it with the quick fix', async () => {
    await vs.open('typed.cpp', 'int a[] = {5, 3, 8, 1};\nHERE\n');
    await vs.replace('HERE', '// range-lens: sum[0, 2) == 16');
    await squiggles(1);
    await vs.command('editor.action.quickFix');
    await vs.page
      .locator('.action-widget .monaco-list-row', { hasText: 'Change the range to [0, 2]' })
      .waitFor();
    await vs.page.keyboard.press('Enter');
    await squiggles(0);
    assert.match(await vs.editorText(), /sum\[0, 2\] == 16/);
    await vs.page.locator('.view-line', { hasText: '✓' }).waitFor();
  });

  it('pins a query as a check that passes, whose lens opens that state', async () => {
    const panel = await vs.explore('pin.py', 'a = [5, 3, 8, 1]\n');
    await panel.chooseOption('First index', '1');
    await panel.answers('sum[1, 4] = 17');
    await panel.edit(1, 10);
    await panel.query(1, 3);
    await panel.answers('sum[1, 3] = 23');
    await panel.button('Pin as check').click();
    await vs.page.locator('.view-line', { hasText: '✓' }).waitFor();
    assert.deepEqual((await vs.editorText()).trim().split('\n# range-lens: ').slice(1), [
      'use one-based',
      '[2] = 10',
      'sum[1, 3] == 23',
    ]);
    await vs.page.getByRole('tab', { name: 'a · Range Lens' }).click({ button: 'middle' });
    await lens('Show in Range Lens').click();
    await (await vs.panel('a')).answers('sum[1, 3] = 23');
  });

  it('finds a policy’s counterexample, and replays it', async () => {
    await vs.open('buggy-policy.cpp');
    await vs.select('identity', { cursor: true });
    await vs.palette('Range Lens: Check Policy');
    await vs.notification('[1], set a[0] = 0: the block becomes 1, but should be 0').waitFor();
    await squiggles(1);
    await lens('Replay the counterexample').click();
    const panel = await vs.panel('a');
    await panel.shows('.head .value', '1 0');
    await panel.shows('.head .caption', 'block 0 ✗ should be');
    await panel.answers('Sum[0, 0] = 1 from the blocks; a simple loop gives 0');

    await vs.replace('block + fresh', 'block + fresh - old');
    await squiggles(0);
    await vs.palette('Range Lens: Check Policy');
    await vs.notification('no counterexample in').waitFor();
  });

  it('replays a wrong mapping on the segment tree, and only notes a limit', async () => {
    await vs.open('tags.cpp', LAZY_SUM);
    await vs.palette('Range Lens: Check Policy');
    await vs.notification('Tested: op, e, mapping, composition, id.').waitFor();
    await squiggles(1);
    await lens('Replay the counterexample').click();
    const panel = await vs.panel('a');
    await panel.shows('.node.tagged .content', '3+1');
    await panel.answers('op[0, 1] = 3 from the nodes; a simple loop gives 4');

    await vs.replace('a + b', 'max(a, b)');
    await vs.palette('Range Lens: Check Policy');
    await vs.notification('The identity is right for values from 0.').waitFor();
    await squiggles(0);
  });

  it('checks a policy in a notebook cell, and shows the fields of both sides', async () => {
    const cell = { cell_type: 'code', metadata: {}, outputs: [], execution_count: null, source: PAIRS };
    const notebook = {
      nbformat: 4,
      nbformat_minor: 2,
      metadata: { language_info: { name: 'python' } },
      cells: [cell],
    };
    const path = join(vs.folder, 'pairs.ipynb');
    writeFileSync(path, JSON.stringify(notebook));
    await vs.api(
      (vscode, file) => vscode.commands.executeCommand('vscode.open', vscode.Uri.file(file)).then(() => true),
      path,
    );
    await vs.page.locator('.cell-editor-container .view-line').first().click();
    await vs.palette('Range Lens: Check Policy');
    await vs.notification('The operation is not associative').waitFor();
    await vs.page.getByRole('button', { name: 'Show the Report', exact: true }).click();
    await vs.page
      .locator('.view-line', { hasText: /←\sdiffers/ })
      .first()
      .waitFor();
  });

  it('explores with the user’s policy, from the source and from the settings', async () => {
    await vs.open(
      'own.js',
      'const larger = { identity: () => 0, combine: (a, b) => Math.max(a, b) };\nconst xs = [-4, -2];',
    );
    await vs.palette('Range Lens: Explore with This Policy');
    await vs.pick('[-4, -2]');
    const panel = await vs.panel('xs');
    await panel.shows(
      '.notice.warning',
      /larger is right only for some values. The identity is right for values from 0/,
    );
    await panel.answers('larger[0, 1] = 0 from the blocks; a simple loop gives -2');
    await vs.setting('rangeLens.customPolicies', [
      { name: 'twice', identity: '0', combine: 'a + b', addToBlock: 'block + delta' },
    ]);
    await panel.field('Policy').selectOption('twice');
    await panel.shows('.notice.warning', /adding to a range is wrong/);
    await vs.setting('rangeLens.customPolicies', undefined);
  });
});
