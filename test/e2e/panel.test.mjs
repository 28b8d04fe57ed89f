import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually } from '../host/eventually.cjs';
import { FOURTEEN, vs } from './window.mjs';

async function fourteen(name) {
  const panel = await vs.explore(name, FOURTEEN, { policy: 'sum', blockSize: 4 });
  await panel.query(2, 12);
  await panel.answers('sum[2, 12] = 55');
  return panel;
}

const copied = (expected) =>
  eventually(async () => assert.equal((await vs.clipboard()).replaceAll('\r', ''), expected));

describe('the panel', () => {
  it('keeps what was typed in From while the other end is typed, also if a new view arrives', async () => {
    const panel = await vs.explore('typing.py', 'a = [5, 3, 8, 1]');
    await panel.field('From').fill('2+');
    await panel.field('From').press('Tab');
    await vs.command('rangeLens.updateValue', { index: 0, value: 6 });
    await panel.hasValues('6 3 8 1');
    assert.equal(await panel.field('From').inputValue(), '2+');
  });

  it('keeps what is being typed in a cell if a new view arrives', async () => {
    const panel = await vs.explore('cell.py', 'a = [5, 3, 8, 1]');
    await panel.cell(1).dblclick();
    await panel.field('New value').fill('20');
    await vs.command('rangeLens.changePolicy', { policy: 'max' });
    await panel.answers('max[0, 3] = 8');
    await panel.field('New value').press('Enter');
    await panel.answers('max[0, 3] = 20');
  });

  it('loads its page again if the first try fails', async () => {
    const folder = await vs.api(
      (vscode) => vscode.extensions.getExtension('range-lens.range-lens').extensionPath,
    );
    const script = join(folder, 'dist/webview.js');
    const text = readFileSync(script);
    writeFileSync(script, 'document.title = "failed"');
    try {
      await vs.command('rangeLens.explore', { text: '5 3', policy: 'sum' });
      await eventually(async () => {
        const titles = await Promise.all(vs.page.frames().map((frame) => frame.title()));
        assert.ok(titles.includes('failed'));
      });
    } finally {
      writeFileSync(script, text);
    }
    await (await vs.panel()).answers('sum[0, 1] = 8');
  });

  it('steps through a query, and plots its cost by block size', async () => {
    const panel = await fourteen('steps.cpp');
    await panel.shows('.reads', '5 reads instead of 11');
    await panel.button('First step').click();
    await panel.shows('.sentence', /Step 0 of 5.*So far: 0$/);
    for (const step of [1, 2, 3]) {
      await panel.button('Next').click();
      await panel.shows('.sentence', new RegExp(`^Step ${step}`));
    }
    await panel.shows(
      '.sentence',
      /Block 1 is fully inside the range, so take its aggregate, 22.*So far: 31$/,
    );
    await panel.button('Back').click();
    await panel.shows('.cell.current .value', '1');
    await panel.button('Play').click();
    await panel.shows('.sentence', /Step 5 of 5.*So far: 55$/);
    await panel.button('Play').click();
    await panel.shows('.sentence', /Step 2 of 5/);
    await panel.button('Block size 1: 11 reads').click();
    await panel.shows('.term .caption', 'blocks 2 to 12');
  });

  it('edits cells and ranges, shows what is pending, and undoes it', async () => {
    const panel = await fourteen('change.cpp');
    await panel.updateRange('Add', 10);
    await panel.hasBlocks('37 62 58 18');
    await panel.shows('.head .pending', /\+10.*\+10/);
    await panel.shows('.cell.written .value', '18 11 16');
    await panel.edit(0, 'five');
    await panel.shows('.problem', /“five” is not a number/);
    await panel.enter('New value', 50);
    await panel.hasBlocks('82 62 58 18');
    await panel.button('Undo').click();
    await panel.hasBlocks('37 62 58 18');
    await panel.button(/^Reset/).click();
    await panel.hasBlocks('17 22 18 8');
    await panel.button('Redo').click();
    await panel.answers('sum[2, 12] = 165');
    await panel.button(/^sum\[2, 12\] = ?55/).click();
    await panel.answers('sum[2, 12] = 55');
    assert.equal(await vs.editorText(), FOURTEEN);
  });

  it('copies the answer, the blocks and the history', async () => {
    const panel = await fourteen('copy.cpp');
    await panel.button('Copy the answer').click();
    await copied('55');
    await panel.button('Copy the block aggregates').click();
    await copied('[17, 22, 18, 8]');
    await panel.button('Copy the history as Markdown').click();
    await copied('| # | operation | answer |\n| --- | --- | --- |\n| 1 | sum[2, 12] | 55 |');
  });

  it('keeps to one convention in every label and message', async () => {
    const panel = await fourteen('convention.cpp');
    await panel.chooseOption('Ranges', '[l, r)');
    await panel.answers('sum[2, 13) = 55');
    await panel.chooseOption('First index', '1');
    await panel.answers('sum[3, 14) = 55');
    await panel.shows('.term .caption', 'a[3] a[4] block 2 block 3 a[13]');
    await panel.shows('#cell-0 .caption', '1');
    await panel.shows('.entry', 'sum[3, 14) = 55');
    await panel.query(5, 5);
    await panel.answers(/^sum\[5, 5\) = 0 \(the identity/);
    await panel.query(0, 3);
    await panel.shows('.problem', /which is \[1, 15\)/);
  });

  it('shortens a long number visibly, and keeps it whole on hover and on copy', async () => {
    const panel = await vs.explore('long.py', 'a = [7**100, 1]');
    const whole = String(7n ** 100n + 1n);
    await panel.shows('.total', /^\d+…\d+$/);
    assert.equal(await panel.find('.total').getAttribute('title'), whole);
    await panel.button('Copy the answer').click();
    await copied(whole);
  });
});

describe('the panel at 1,000,000 values', () => {
  const text = `a = [${Array.from({ length: 1e6 }, (_, i) => i + 1).join(', ')}]`;
  const isSmall = async (panel) => assert.ok((await panel.find('*').count()) < 3000);
  const isInView = (panel, index) =>
    eventually(async () => {
      const [cell, grid] = await Promise.all([
        panel.cell(index).boundingBox({ timeout: 1000 }),
        panel.find('.grid').boundingBox(),
      ]);
      assert.ok(
        cell.x >= grid.x &&
          cell.x + cell.width <= grid.x + grid.width + 1 &&
          cell.y >= grid.y - 1 &&
          cell.y + cell.height <= grid.y + grid.height + 1,
      );
    });

  it('reads the last cell and a query, at block sizes √n, 1 and n', async () => {
    const panel = await vs.explore('million.py', text);
    await panel.query(10, 999_998);
    await panel.answers(`sum[10, 999998] = ${(999_999 * 1e6) / 2 - 55}`);
    for (const blockSize of [1000, 1, 1e6]) {
      await panel.enter('Block size', blockSize);
      await eventually(async () =>
        assert.equal(await panel.find('.grid').getAttribute('aria-rowcount'), String(1e6 / blockSize)),
      );
      await panel.enter('Go to index', 0);
      await isInView(panel, 0);
      await panel.find('.grid').evaluate((grid) => grid.scrollTo(1e9, 1e9));
      await panel.shows('#cell-999999 .value', '1000000');
      await isInView(panel, 999_999);
      await panel.enter('Go to index', 654_321);
      await panel.shows('#cell-654321 .value', '654322');
      await isInView(panel, 654_321);
      await isSmall(panel);
    }
    await panel.find('.overview svg').click();
    await panel.shows('.cell.active .caption', /^(?:49|50)\d{4}$/);
  });

  it('shows the progress of a long build, and keeps its view when that is cancelled', async () => {
    await vs.setting('rangeLens.customPolicies', [
      { name: 'slow', identity: '0', combine: 'gcd(a ** 9, b ** 9) * 0 + max(a, b)' },
    ]);
    const panel = await vs.explore('slow.py', 'a = [1234567, 7654321] * 500000');
    await panel.field('Policy').selectOption('slow');
    await vs.notification('Computing the structure').getByRole('button', { name: 'Cancel' }).click();
    await panel.shows('.problem', /cancelled/);
    await panel.query(0, 1);
    await panel.answers('sum[0, 1] = 8888888');
    await vs.setting('rangeLens.customPolicies', undefined);
  });

  it('and at 5,000,000 scrolls by the row, past the height of any element', async () => {
    const panel = await vs.explore('most.py', 'a = [3] * 5000000', { policy: 'sum', blockSize: 1 });
    await panel.answers('sum[0, 4999999] = 15000000');
    await panel.find('.grid').press('Control+End');
    await isInView(panel, 4_999_999);
    await panel.cell(4_999_999).hover();
    await vs.page.mouse.wheel(0, -840);
    await isInView(panel, 4_999_975);
    await isSmall(panel);
  });
});
