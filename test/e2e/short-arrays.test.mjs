import assert from 'node:assert/strict';
import { join } from 'node:path';
import { eventually } from '../host/eventually.cjs';
import { faultsOfLayout } from './measure-panel.mjs';
import { vs } from './window.mjs';

const ONE_DIGIT = [5, 3, 8, 1, 9, 2, 7, 4, 3, 8, 1, 6, 6, 2, 9, 4];
const NEGATIVE = [-95, 38, -81, -17, -99, 26, -74, -43, 99, -88, -12, -67, 60, -29, -99, -48];
const POLICIES = {
  sqrt: ['sum', 'product'],
  'segment-tree': ['sum', 'min', 'max-subarray'],
  fenwick: ['sum', 'xor'],
  'sparse-table': ['min', 'max', 'gcd'],
};
/** The drawing starts in the top quarter of the panel. */
const LOWEST_TOP = 200;
const BELOW_A_NOTICE = 350;

/** Each test has its own file, because VS Code keeps the old text of a file for a while after it is closed. */
let files = 0;
const explore = (values, choices) =>
  vs.explore(
    `a-solution-with-a-rather-long-file-name-${++files}.cpp`,
    `int a[] = {${values.join(', ')}};\n`,
    choices,
  );

/** The grid learns its size a frame after it is drawn, so this waits for it. */
const isWhole = (panel, length, when, lowestTop = LOWEST_TOP) =>
  eventually(async () => {
    const faults = await panel.frame.evaluate(faultsOfLayout, { length, lowestTop });
    assert.deepEqual(faults, [], `${length} values, ${when}: ${faults.slice(0, 5).join(' ')}`);
  });

async function choose(panel, structure, policy) {
  await vs.command('rangeLens.changePolicy', { structure, policy });
  await panel.shows('.structure-cost.current', new RegExp(`^${structure}`));
  await panel.answers(new RegExp(`^${policy}\\[`));
}

async function isWholeAtEachStep(panel, length, when) {
  await panel.button('First step').click();
  await panel.shows('.sentence b', /^Step 0 /);
  const steps = Number(/\d+$/.exec(await panel.find('.sentence b').textContent()));
  for (let step = 1; step <= steps; step++) {
    await panel.button('Next').press('Enter');
    await panel.shows('.sentence b', `Step ${step} of ${steps}`);
    await isWhole(panel, length, `${when}, step ${step}`);
  }
}

describe('a short array in a window of 1500 × 900 with the Explorer open', () => {
  let size;
  before(async () => {
    size = vs.page.viewportSize();
    await vs.page.setViewportSize({ width: 1500, height: 900 });
  });
  beforeEach(() => vs.command('workbench.view.explorer'));
  after(() => vs.page.setViewportSize(size));

  for (const [kind, values] of Object.entries({ 'one-digit': ONE_DIGIT, 'negative two-digit': NEGATIVE })) {
    it(`is seen whole in every structure, with 1 to 16 ${kind} values`, async () => {
      const panel = await explore(values.slice(0, 1));
      assert.ok((await panel.frame.evaluate(() => innerWidth)) < 600);
      for (let length = 1; length <= 16; length++) {
        if (length > 1) await vs.replace('}', `, ${values[length - 1]}}`);
        await panel.shows('.header > .muted', new RegExp(`^${length} value`));
        for (const [structure, [policy]] of Object.entries(POLICIES)) {
          await choose(panel, structure, policy);
          await isWhole(panel, length, structure);
        }
      }
    });
  }

  for (const [structure, policies] of Object.entries(POLICIES)) {
    it(`${structure}: stays whole with lazy tags, under other policies, and at each step`, async () => {
      const panel = await explore(NEGATIVE, { structure, policy: policies[0] });
      await panel.chooseOption('First index', '1');
      await panel.query(3, 15);
      await panel.answers(/\[3, 15\]/);
      await panel.updateRange('Add', -99);
      await panel.shows('#cell-14 .value', '-198');
      await isWholeAtEachStep(panel, 16, 'the update');
      await panel.query(6, 13);
      await panel.answers(/\[6, 13\]/);
      await isWholeAtEachStep(panel, 16, 'the query');
      await panel.query(1, 16);
      await panel.updateRange('Multiply by', -2);
      await panel.shows('#cell-14 .value', '396');
      for (const policy of policies) {
        await choose(panel, structure, policy);
        await isWhole(panel, 16, policy);
      }
    });
  }

  it('names each folded option that is not the default, and the controls still do not wrap', async () => {
    const panel = await explore(ONE_DIGIT);
    await panel.shows('#unusual-choices', '');
    assert.equal(await panel.field('Numbers').count(), 0);
    await panel.chooseOption('Numbers', 'i32');
    await panel.shows('#unusual-choices', 'i32');
    await panel.chooseOption('Ranges', '[l, r)');
    await panel.shows('#unusual-choices .badge', 'i32 [l, r)');
    await panel.chooseOption('First index', '1');
    await vs.command('rangeLens.changePolicy', { policy: 'sum', modulus: 998_244_353 });
    await panel.shows('#unusual-choices .badge', 'mod 998244353 [l, r) first index 1');
    await isWhole(panel, 16, 'with three options', BELOW_A_NOTICE);
    await panel.button('Options').press('Enter');
    await panel.enter('Modulus', 7);
    await panel.answers('sum[1, 17) = 1 mod 7');
  });

  it('shows the user’s own tree whole, with the right number in a wrong leaf', async () => {
    const program = [
      `const a = [${NEGATIVE.join(', ')}];`,
      'const tree = [...a.map(() => 0), ...a];',
      'tree[20] = -11;',
      'for (let i = 15; i > 0; i--) tree[i] = tree[2 * i] + tree[2 * i + 1];',
      'debugger;',
    ];
    await vs.open('wrong-leaf.js', program.join('\n'));
    await vs.debug({ type: 'node', program: join(vs.folder, 'wrong-leaf.js') });
    await vs.command('rangeLens.exploreVariable', { expression: 'a', policy: 'sum' });
    await vs.command('rangeLens.compareStructure', { nodes: 'tree' });
    const panel = await vs.panel();
    await panel.shows('.node.current .content', '-11≠ -99');
    await isWhole(panel, 16, 'their tree', BELOW_A_NOTICE);
  });
});
