/** The five questions of the README, each from its example in the installed extension. */
import assert from 'node:assert/strict';
import { eventually } from '../host/eventually.cjs';
import { GCC, itWith } from './debuggers.mjs';
import { vs } from './window.mjs';

async function openExample(label) {
  await vs.palette('Range Lens: Open Example');
  await vs.pick(label);
}

const showsFile = (text) => vs.page.locator('.view-line', { hasText: text }).first().waitFor();

describe('a newcomer', () => {
  it('sees what a query returns, and why', async () => {
    await openExample('An array to explore');
    const panel = await vs.panel('nums');
    await panel.query(2, 5);
    await panel.field('Structure').selectOption('segment-tree');
    await panel.answers('sum[2, 5] = 20');
    await panel.button('Next').click();
    await panel.shows('.sentence', /^Step 1/);
  });

  it('sees which expected value is wrong', async () => {
    await openExample('Check comments');
    await eventually(async () => {
      const messages = await vs.api((vscode) =>
        vscode.languages
          .getDiagnostics(vscode.window.activeTextEditor.document.uri)
          .map(({ message }) => message),
      );
      assert.equal(messages.length, 1);
      assert.match(messages[0], /sum\[0, 2\) is 8/);
    });
  });

  itWith(GCC, 'finds an input on which a program fails', async () => {
    await openExample('for Test My Code');
    await showsFile('lazy-tree.in');
    await vs.palette('Range Lens: Test My Code');
    await vs.pick('Yes, test my program');
    await (await vs.panel()).shows('.notice.error', /printed 2\.\D*2 3/);
  });

  it('finds the bug in a lazy tag', async () => {
    await openExample('Lazy tags with a bug');
    await showsFile('AtCoder');
    await vs.palette('Range Lens: Check Policy');
    await vs.notification('gives 4').getByRole('button', { name: 'Replay' }).click();
    await (await vs.panel()).shows('.answer', /a simple loop gives 4/);
  });

  it('finds the first wrong node', async () => {
    await openExample('A segment tree with a wrong node');
    await vs.page.getByRole('button', { name: 'Start Debugging' }).last().click();
    await vs.page.locator('.debug-top-stack-frame-line').first().waitFor();
    await vs.palette('Range Lens: Explore Variable');
    await vs.answer('An array in the paused program', 'a');
    await vs.pick('The sum of the values');
    const panel = await vs.panel('a');
    await vs.palette('Range Lens: Compare My Structure');
    await vs.acceptFirst('tree');
    await vs.acceptFirst('No tags');
    await vs.acceptFirst('0 wrong nodes');
    await panel.shows('.notice.success', /tree/);
    assert.equal(await panel.find('[aria-label="Reads by block size"]').count(), 0);
    for (let step = 0; step < 3; step++) await vs.step();
    await panel.shows('.notice.warning', /\[6\].*\b11\b.*\b29\b/);
  });

  it('reads the manual, with its pictures', async () => {
    await vs.palette('Range Lens: Open Manual');
    await vs.pick('finding a small failing input');
    await eventually(async () => {
      const widths = await Promise.all(
        vs.page
          .frames()
          .map((frame) => frame.evaluate(() => document.querySelector('.markdown-body img')?.naturalWidth)),
      );
      assert.ok(widths.some((width) => width > 0));
    });
  });
});
