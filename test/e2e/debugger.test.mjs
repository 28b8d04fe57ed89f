import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { debugCpp, DELVE, expectRefusal, explore, itWith, LLDB, PYTHON } from './debuggers.mjs';
import { vs } from './window.mjs';

/** Each program has `small` of 3 values and `large` of 5,000 squares, and sets small[0] = 6 on the next line. */
async function readsSmallAndLarge(third) {
  const large = await explore('large');
  await large.answers(`sum[0, 4999] = ${(4999 * 5000 * 9999) / 6}`);
  await large.enter('Go to index', 4999);
  await large.shows('#cell-4999 .value', '24990001');
  const small = await explore('small');
  await small.hasValues(`5 -3 ${third}`);
  await vs.step();
  await small.shows('.cell.changed .value', '6');
  return small;
}

describe('a running program', () => {
  it('js-debug: is stepped until the panel points at the wrong block', async () => {
    await vs.open('stale-block.js');
    await vs.debug({ type: 'node', program: join(vs.folder, 'stale-block.js') });
    await vs.palette('Range Lens: Explore Variable');
    await vs.answer('An array in the paused program', 'table.values');
    await vs.pick('The sum of the values');
    const panel = await vs.panel('table.values');
    await vs.palette('Range Lens: Compare My Blocks');
    await vs.answer('Your block array', 'table.blocks');
    await vs.answer('Your block size', '3');
    await panel.shows('.notice.success', /matches in all 3 blocks/);
    await vs.step();
    await vs.step();
    await panel.shows('.cell.changed .value', '10');
    await panel.shows('.notice.success', /matches/);
    await vs.step();
    await panel.shows(
      '.notice.warning',
      /first differs at block 1: yours is 12, but should be 30. Likely cause: it is stale/,
    );
    await vs.command('workbench.action.debug.continue');
    await panel.shows('.notice.warning', /The program has ended/);
    await panel.hasValues('5 10 8 1 9 20 7 4 6');
  });

  it('js-debug: gives arrays and typed arrays, from the Variables view too', async () => {
    const program = `function main() {
      const small = [5n, -3n, 2n ** 64n + 1n], holes = [1, , 3], plain = { 0: 1 }, paged = Array(300).fill(1);
      const large = Float64Array.from({ length: 5000 }, (_, i) => i * i);
      debugger;
      small[0] = 6n;
      setInterval(() => {}, 1000);
    }\nmain();`;
    await vs.open('arrays.js', program);
    await vs.debug({ type: 'node', program: join(vs.folder, 'arrays.js') });
    await vs.command('workbench.debug.action.focusVariablesView');
    const row = (name) => vs.page.locator('.debug-variables .monaco-list-row', { hasText: name });
    await row('Local').click();
    await vs.page.keyboard.press('ArrowRight');
    await row('paged').click({ button: 'right' });
    await vs.menu('Explore Variable');
    await vs.pick('The sum of the values');
    await (await vs.panel('paged')).answers('sum[0, 299] = 300');
    await expectRefusal('holes', '[1] is missing');
    await expectRefusal('plain', 'not an array');
    await vs.step();
    const small = await readsSmallAndLarge(2n ** 64n + 1n);

    await vs.command('workbench.action.debug.callStackDown');
    await small.shows('.notice.warning', /small cannot be read in this frame/);
    await vs.command('workbench.action.debug.callStackUp');
    await small.shows('.notice', '');
    await vs.command('workbench.action.debug.continue');
    await small.shows('.notice.warning', /The program is running/);
  });

  itWith(PYTHON, 'debugpy: gives lists of 3 and 5,000 values', async () => {
    await vs.open(
      'lists.py',
      'small = [5, -3, 2**64 + 1]\nlarge = [i * i for i in range(5000)]\nsmall[0] = 6\nprint(small)\n',
    );
    const launch = {
      type: 'debugpy',
      adapter: [PYTHON, '-m', 'debugpy.adapter'],
      python: [PYTHON],
      console: 'internalConsole',
    };
    await vs.debug({ ...launch, program: join(vs.folder, 'lists.py') }, 3);
    await expectRefusal('{0: 1}', 'not an array');
    await readsSmallAndLarge(2n ** 64n + 1n);
  });

  itWith(LLDB, 'lldb-dap: gives C arrays and vectors of 3 and 5,000 values', async () => {
    const program = `#include <array>\n#include <vector>\nint fixed[5000];\nint main() {
      long long small[3] = {5, -3, 9223372036854775807LL}; std::vector<int> few{1, 2, 3}, large; std::array<unsigned char, 3> bytes{65, 200, 0};
      for (int i = 0; i < 5000; i++) large.push_back(i * i), fixed[i] = 1;
      small[0] = 6;
      return 0;\n}`;
    await debugCpp('arrays.cpp', 'small[0] = 6', program);
    await (await explore('few')).hasValues('1 2 3');
    await (await explore('bytes')).hasValues('65 200 0');
    await (await explore('fixed')).answers('sum[0, 4999] = 5000');
    await expectRefusal('&fixed[0]', 'is a pointer, so its length is unknown');
    const small = await readsSmallAndLarge(2n ** 63n - 1n);
    await small.shows('.caution', /overflows long long/);
  });

  itWith(DELVE, 'Delve: gives slices, unsigned values and a part of a global array', async () => {
    const program = `package main\nvar fixed [200005]int\nfunc main() {
      small, large, unsigned, n := []int{5, -3, 1<<63 - 1}, make([]int, 5000), []uint32{1, 4000000000}, 3
      for i := range large { large[i], fixed[i] = i*i, i+10 }
      small[0] = 6
      println(small, large, unsigned, n)\n}`;
    await vs.open('slices.go', program);
    execFileSync('go', ['build', '-gcflags=-N -l', '-o', 'slices', 'slices.go'], { cwd: vs.folder });
    await vs.debug(
      { type: 'go', adapter: [DELVE, 'dap'], mode: 'exec', program: join(vs.folder, 'slices') },
      6,
    );
    await (await explore('unsigned')).hasValues('1 4000000000');
    await (await explore('fixed', { first: 1, last: 'n' })).answers('sum[1, 3] = 36');
    const small = await readsSmallAndLarge(2n ** 63n - 1n);
    await small.shows('.caution', /overflows int/);
  });
});
