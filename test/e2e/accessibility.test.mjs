import assert from 'node:assert/strict';
import { THEMES } from '../host/workbench.mjs';
import { violations } from './axe.mjs';
import { FOURTEEN, vs } from './window.mjs';

describe('the panel for everyone', () => {
  it('works by keyboard, and announces the answer', async () => {
    const panel = await vs.explore('keys.cpp', FOURTEEN, { policy: 'sum', blockSize: 4 });
    const { keyboard } = vs.page;
    await panel.button('Copy the answer').click();
    for (const key of ['Tab', 'ArrowRight', 'Shift+ArrowDown']) await keyboard.press(key);
    await panel.shows('[role=status]', 'sum[1, 5] = 23');
    const grid = panel.frame.getByRole('grid');
    assert.equal(await grid.getAttribute('aria-activedescendant'), 'cell-5');
    assert.equal(await grid.getByRole('gridcell', { selected: true }).count(), 5);
    assert.equal(await panel.cell(5).evaluate((cell) => getComputedStyle(cell).outlineStyle), 'solid');
    await keyboard.press('Enter');
    await panel.field('New value').waitFor();
    await keyboard.type('12\n');
    await panel.shows('[role=status]', 'sum[1, 5] = 33');
    await panel.field('New value').waitFor({ state: 'detached' });
    await keyboard.press('Control+z');
    await panel.shows('[role=status]', 'sum[1, 5] = 23');
  });

  it('has no axe-core violation in any theme', async () => {
    const panel = await vs.explore('axe.c', FOURTEEN.replace('a[]', 'a[16]'), {
      policy: 'sum',
      blockSize: 4,
    });
    await vs.command('rangeLens.compareBlocks', { blocks: '17 0 18 8' });
    await panel.chooseOption('Numbers', 'i64');
    await panel.button('Options').click();
    for (const [name, theme] of Object.entries(THEMES)) {
      await vs.theme(...theme);
      await panel.find(`body.vscode-${name.replaceAll(' ', '-')}`).waitFor();
      await panel.query(2, 12);
      await panel.shows('.sentence', /Reads/);
      assert.deepEqual(await violations(panel), [], name);
      await panel.updateRange('Add', 1);
      await panel.shows('.sentence', /lazily/);
      await panel.enter('Operand', 'x');
      await panel.shows('.problem', /x/);
      assert.deepEqual(await violations(panel), [], name);
    }
    await vs.theme(...THEMES.dark);
  });

  it('fits 320 px, and moves nothing by animation', async () => {
    const panel = await vs.explore(
      'narrow.py',
      'a_rather_long_name_for_an_array_of_numbers = [10**18, 2, 3] * 30',
    );
    await vs.narrowPanelTo(320, panel);
    const found = await panel.frame.evaluate(() => ({
      overflow: document.documentElement.scrollWidth - document.documentElement.clientWidth,
      animated: [...document.querySelectorAll('*')].filter((element) => {
        const { animationName, transitionDuration } = getComputedStyle(element);
        return animationName !== 'none' || transitionDuration !== '0s';
      }).length,
    }));
    assert.deepEqual(found, { overflow: 0, animated: 0 });
    assert.deepEqual(await violations(panel), []);
  });

  it('shows a name as text, and runs no script but its own', async () => {
    await vs.open('name.json', '{"<img src=x>": [1, 2]}');
    await vs.select('1, 2', { cursor: true });
    await vs.command('rangeLens.explore', {});
    const panel = await vs.panel('<img src=x>');
    assert.equal(await panel.find('img').count(), 0);
    const ran = await panel.frame.evaluate(() => {
      document.body.append(
        Object.assign(document.createElement('script'), { textContent: 'window.ran = true' }),
      );
      return 'ran' in window;
    });
    assert.equal(ran, false);
  });
});
