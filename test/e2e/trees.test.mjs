import assert from 'node:assert/strict';
import { eventually } from '../host/eventually.cjs';
import { THEMES } from '../host/workbench.mjs';
import { violations } from './axe.mjs';
import { vs } from './window.mjs';

const EIGHT = 'int a[] = {5, 3, 8, 1, 9, 2, 7, 4};\n';
const TREES = [
  { structure: 'segment-tree', policy: 'sum' },
  { structure: 'fenwick', policy: 'sum' },
  { structure: 'sparse-table', policy: 'min' },
];

async function eight(name, choices) {
  const panel = await vs.explore(name, EIGHT, choices);
  await panel.query(1, 6);
  await panel.answers(/^\w+\[1, 6\]/);
  return panel;
}

async function stepTo(panel, step, sentence) {
  for (let i = 1; i <= step; i++) {
    await panel.button('Next').click();
    await panel.shows('.sentence', new RegExp(`^Step ${i} `));
  }
  await panel.shows('.sentence', sentence);
}

const node = (panel, name) => panel.frame.getByRole('gridcell', { name });

describe('the trees in the panel', () => {
  it('switches the structure, and keeps the edits, the range and the history', async () => {
    const panel = await eight('switch.cpp', { policy: 'sum' });
    await panel.edit(1, 13);
    await panel.field('Structure').selectOption('segment-tree');
    await panel.shows('.node .value', '49 27 22 18 9 11 11 5 13 8 1 9 2 7 4');
    await panel.answers('sum[1, 6] = 40');
    await panel.shows('option:disabled', /^sparse-table: .*sum would count/);
    await vs.palette('Range Lens: Change Structure');
    await vs.pick('fenwick');
    await panel.shows('.node .value', '49 27 18 11 5 8 9 7');
    await panel.shows('.entry', 'a[1] = 13 sum[1, 6] = 30');
  });

  it('segment tree: sets lazy tags, and pushes them in a query', async () => {
    const panel = await eight('lazy.cpp', TREES[0]);
    await panel.shows('.node.read .value', '9 11 3 7');
    await panel.shows('.term .value', '3 9 11 7');
    await panel.updateRange('Add', 2);
    await panel.shows('.node.tagged .content', '13+2 15+2');
    await panel.shows('.node.behind .value', '8 1 9 2');
    await panel.query(2, 2);
    await panel.answers('sum[2, 2] = 10');
    await stepTo(panel, 4, /Node 5 has the lazy tag \+2.*Children: 8 → 10 and 1 → 3/);
    await panel.shows('.node.behind .value', '9 2');
  });

  it('stops playing when the structure changes, and has the same tags after a reload', async () => {
    const panel = await eight('reload.cpp', TREES[1]);
    await panel.updateRange('Add', 2);
    await panel.answers('sum[1, 6] = 42');
    await panel.button('Play').click();
    await panel.shows('.sentence', /^Step [1-9]/);
    await panel.field('Structure').selectOption('segment-tree');
    await panel.shows('.node.tagged .content', '13+2 15+2');
    await panel.button('Play').waitFor();
    await vs.reload();
    const restored = await vs.panel();
    await restored.answers('sum[1, 6] = 42');
    await restored.shows('.node:has(.pending) .content', '13+2 15+2');
  });

  it('Fenwick tree: adds one prefix and subtracts the other, with the bits of each index', async () => {
    const panel = await eight('fenwick.cpp', TREES[1]);
    await panel.shows('.node.read .bits', '100₂ 110₂ 111₂');
    await panel.shows('.terms', 'sum[1, 6]:7node 7+11node 6+17node 4−5node 1');
    await stepTo(
      panel,
      4,
      /Node 1 covers \[0, 0\], which is before the range, so subtract its aggregate, 5.*So far: 30$/,
    );
    await panel.shows('.node.subtracted.current .value', '5');
    await panel.shows('.structure-cost', 'sqrt4 segment-tree4 fenwick4 sparse-tableunavailable');
    await panel.query(7, 7);
    await panel.shows('.reads', '4 reads; a simple loop needs only 1');
  });

  it('sparse table: reads two nodes that overlap, and is edited in place', async () => {
    const panel = await eight('sparse.cpp', TREES[2]);
    await panel.shows('.node.read .covers', '[1, 4] [3, 6]');
    await stepTo(panel, 2, /The two nodes overlap in \[3, 4\]/);
    await panel.edit(3, 6);
    await panel.answers('min[1, 6] = 2');
    await panel.shows('.node.recomputed .value', '2 3 3 2 2 6 6 6');
  });

  it('marks a node’s values on hover, and queries by click, drag and keyboard', async () => {
    const panel = await eight('pointer.cpp', TREES[0]);
    await node(panel, /^Node 5, covers \[2, 3\], aggregate 9/).hover();
    await panel.shows('.cell.pointed .value', '8 1');
    await node(panel, /^Node 3,/).click();
    await panel.answers('sum[4, 7] = 22');
    await panel.cell(0).dragTo(panel.cell(2));
    await panel.answers('sum[0, 2] = 16');
    for (const key of ['ArrowUp', 'ArrowUp', 'ArrowRight', 'Enter']) await vs.page.keyboard.press(key);
    await panel.answers('sum[4, 5] = 11');
    assert.equal(await panel.frame.getByRole('grid').getAttribute('aria-activedescendant'), 'node-1-4');
    await vs.select('7, 4');
    await panel.answers('sum[6, 7] = 11');
  });

  it('has no axe-core violation in any theme, and fits 320 px', async () => {
    const panel = await vs.explore('axe.py', 'a = [5, 3, 8, 1, 9] * 4');
    for (const [name, theme] of Object.entries(THEMES)) {
      await vs.theme(...theme);
      await panel.find(`body.vscode-${name.replaceAll(' ', '-')}`).waitFor();
      for (const choices of TREES) {
        await vs.command('rangeLens.changePolicy', choices);
        await panel.query(1, 6);
        await panel.updateRange('Add', 1);
        await panel.shows('.sentence', /^a\[1, 6\] \+= 1/);
        if (choices.structure !== 'segment-tree' || name.includes('light')) await panel.query(3, 5);
        assert.deepEqual(await violations(panel), [], `${choices.structure}, ${name}`);
      }
    }
    await vs.theme(...THEMES.dark);
    await vs.narrowPanelTo(320, panel);
    assert.equal(
      await panel.frame.evaluate(
        () => document.documentElement.scrollWidth - document.documentElement.clientWidth,
      ),
      0,
    );
  });

  it('shows the whole operation on a short array only when its columns do not fit', async () => {
    const panel = await eight('short.cpp', TREES[2]);
    await vs.narrowPanelTo(600, panel);
    await panel.shows('.glance button', '');
    await vs.narrowPanelTo(240, panel);
    await panel.shows('.glance button', /^node \[2\]\[1\].* node \[2\]\[3\]/);
  });

  it('shows a whole query of 1,000,000 values, zooms to a node, and keeps the answer and the form in view', async () => {
    const panel = await vs.explore('million.py', 'a = [100000000] * 1000000');
    await panel
      .button(/\d+ more columns/)
      .last()
      .waitFor();
    for (const choices of TREES) {
      await vs.command('rangeLens.changePolicy', choices);
      await panel.query(123_457, 876_543);
      await panel.shows('.total', choices.policy === 'sum' ? '75308700000000' : '100000000');
      // Two of the structures have the same answer, and the picture follows the answer a moment later.
      await panel.shows('.structure-cost.current', new RegExp(`^${choices.structure}`));
      await eventually(async () => {
        const boxes = await panel.find('.glance :is(.read, .subtracted)').count();
        assert.match(await panel.find('.reads').textContent(), new RegExp(`^${boxes} reads`));
      });
      const box = panel.find('.glance .read').last();
      const [, index] = /^node (\S+)/.exec(await eventually(() => box.getAttribute('aria-label')));
      await box.click();
      await panel.shows('.node.current .index', new RegExp(`^#?${index.replaceAll('[', '\\[')}`));
      assert.ok((await panel.find('*').count()) < 3000);
      const bottoms = await panel.frame.evaluate(() =>
        ['.result', '.update-form', '.values-row'].map(
          (part) => document.querySelector(part).getBoundingClientRect().bottom + scrollY <= innerHeight,
        ),
      );
      assert.deepEqual(bottoms, [true, true, true]);
    }
    await panel.shows('.total > span', '100 000 000');
    await panel.find('.total').selectText();
    assert.equal(await panel.frame.evaluate(() => getSelection().toString()), '100000000');
  });
});
