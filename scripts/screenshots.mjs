// Retakes docs/pictures/ from a real window. With --review FOLDER, takes the panel at every size and theme instead.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { THEMES, Workbench } from '../test/host/workbench.mjs';

const { review } = parseArgs({ options: { review: { type: 'string' } } }).values;
const folder = review ?? 'docs/pictures';
/** A picture shows what a user gets with the default settings, so these undo the settings of the tests. */
const settings = {
  'editor.minimap.enabled': undefined,
  'workbench.editor.enablePreview': undefined,
  'debug.internalConsoleOptions': undefined,
};

const panelArea = () => vs.page.locator('.editor-group-container').last();

async function shoot(name, area = vs.page.locator('.part.editor')) {
  await vs.command('notifications.clearAll');
  await vs.page.mouse.move(0, 0);
  await sleep(700);
  await area.screenshot({ path: join(folder, `${name}.png`) });
}

async function openWithExplorer(name) {
  await vs.clear();
  await vs.command('workbench.view.explorer');
  await vs.open(name);
}

async function forTheDocs() {
  await openWithExplorer('array.cpp');
  await vs.select('5, 3', { cursor: true });
  await vs.command('rangeLens.explore', { policy: 'sum' });
  const panel = await vs.panel();
  await panel.query(2, 12);
  await panel.answers('sum[2, 12] = 55');
  await shoot('explore', panelArea());
  await shoot('overview');

  await panel.field('Structure').selectOption('segment-tree');
  await panel.find('.node.read').first().waitFor();
  await panel.updateRange('Add', 2);
  await panel.query(5, 9);
  await panel.answers('sum[5, 9] = 34');
  for (const step of [1, 2, 3, 4]) {
    await panel.button('Next').click();
    await panel.shows('.sentence', new RegExp(`^Step ${step}`));
  }
  await shoot('tree', panelArea());

  await openWithExplorer('lazy-policy.cpp');
  await vs.command('rangeLens.checkPolicy');
  await vs.notification('gives 4').getByRole('button', { name: 'Replay' }).click();
  await vs.panel();
  await shoot('policy', panelArea());

  await openWithExplorer('lazy-tree.cpp');
  await vs.palette('Range Lens: Test My Code');
  await vs.pick('Yes, test my program');
  await (await vs.panel()).shows('.notice.error', /printed 2\.\D*2 3/);
  await shoot('test');

  await openWithExplorer('stale-node.js');
  await vs.debug({ type: 'node', program: join(vs.folder, 'stale-node.js') });
  await vs.command('rangeLens.exploreVariable', { expression: 'a', policy: 'sum' });
  await vs.command('rangeLens.compareStructure', { nodes: 'tree' });
  for (let step = 0; step < 3; step++) await vs.step();
  await (await vs.panel()).shows('.notice.warning', /29/);
  await shoot('debugger', panelArea());

  await vs.page.setViewportSize({ width: 1200, height: 560 });
  await openWithExplorer('checks.py');
  await vs.page.locator('.squiggly-error').waitFor();
  await shoot('checks');
}

async function forReview() {
  await vs.page.setViewportSize({ width: 1300, height: 900 });
  for (const length of [1, 7, 16, 1000, 1_000_000]) {
    const values = Array.from(
      { length },
      (_, i) => Math.round(Math.sin((7 * i) / length) * length) + ((i * 7919) % (length + 9)),
    );
    await vs.clear();
    const panel = await vs.explore(`${length}.txt`, `a = [${values.join(',\n')}]`);
    await panel.query(Math.floor(length / 7), Math.floor(length * 0.86));
    await panel.updateRange('Add', 25);
    for (const { theme, width } of [
      { theme: 'dark', width: 700 },
      { theme: 'light', width: 1000 },
      { theme: 'high contrast', width: 320 },
    ]) {
      await vs.theme(...THEMES[theme]);
      await vs.narrowPanelTo(width, panel);
      for (const structure of ['sqrt', 'segment-tree', 'fenwick', 'sparse-table']) {
        await vs.command('rangeLens.changePolicy', {
          structure,
          policy: structure === 'sparse-table' ? 'min' : 'sum',
        });
        // The dark pictures show the update, and the others a query.
        if (theme === 'dark') await panel.button(/^a\[.* \+= 25/).click();
        else await panel.query(Math.floor(length / 3), Math.floor(length * 0.7));
        await shoot(`${length}-${width}-${structure}`, panelArea());
      }
    }
  }
}

mkdirSync(folder, { recursive: true });
const vs = await Workbench.start({ settings, size: { width: 1500, height: 900 } });
try {
  await vs.theme(...THEMES.dark);
  await (review ? forReview() : forTheDocs());
} finally {
  await vs.stop();
}
