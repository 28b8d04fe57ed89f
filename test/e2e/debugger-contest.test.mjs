import assert from 'node:assert/strict';
import { debugCpp, expectRefusal, explore, itWith, LLDB } from './debuggers.mjs';
import { TWO_TAGS } from './programs.mjs';
import { vs } from './window.mjs';

const PROGRAM = `#include <vector>
struct Item { int weight; long long price; };
int n = 4, a[200005] = {0, 5, 3, 8, 1, 9}, few[3] = {1, 2, 3}, some[200] = {7, 8};
long long blocks[200005] = {8, 9};
Item items[1000] = {{1, 10}, {2, 20}, {3, 30}, {4, 40}, {5, 50}};
int main() {
  int *p = a + 1; std::vector<int> v(300, 2);
  n = 5;
  blocks[2] = 9;
  return 0;
}`;
const pause = () => debugCpp('contest.cpp', 'n = 5', PROGRAM);

async function exploreByTyping(text) {
  await vs.palette('Range Lens: Explore Variable');
  await vs.answer('An array in the paused program', text);
}

const isLabelled = (panel, label) => panel.shows('.header h1 + .muted', label);

/** Records the requests to the debuggers that start from now on. It returns a function that takes those so far. */
async function recordRequests() {
  await vs.api((vscode) => {
    globalThis.requests = [];
    globalThis.recorder ??= vscode.debug.registerDebugAdapterTrackerFactory('*', {
      createDebugAdapterTracker: () => ({
        onWillReceiveMessage: (request) => globalThis.requests.push(request),
      }),
    });
  });
  return () => vs.api(() => globalThis.requests.splice(0));
}

describe('a contest program in lldb-dap', () => {
  itWith(LLDB, 'is asked for the part in use, which follows n and outlives the window', async () => {
    await pause();
    await exploreByTyping('a');
    await vs.option('The whole array').waitFor();
    await vs.pick('a[1..n]');
    await vs.pick('The sum of the values');
    const panel = await vs.panel('a');
    await isLabelled(panel, 'debugger, a[1..n]');
    await panel.answers('sum[1, 4] = 17');
    await panel.shows('.notice', '');
    await vs.step();
    await panel.answers('sum[1, 5] = 26');

    await explore('a', { last: 2 });
    await panel.answers('sum[0, 2] = 8');
    await exploreByTyping('a[2..n - 1]');
    await vs.pick('The sum of the values');
    await panel.hasValues('3 8 1');
    await panel.shows('.notice', /The first value shown is a\[2\]/);
    await expectRefusal('a', 'missing', { first: 1, last: 'missing' });
    await expectRefusal('a', 'needs "last" too', { first: 1 });
    await isLabelled(panel, 'debugger, a[2..n - 1]');
    assert.equal(await vs.page.getByRole('tab', { name: 'Range Lens' }).count(), 1);

    await vs.command('workbench.action.debug.continue');
    await panel.shows('.notice.warning', /The program has ended/);
    await vs.api((vscode) => vscode.debug.removeBreakpoints(vscode.debug.breakpoints));
    await vs.reload();
    const restored = await vs.panel('a');
    await isLabelled(restored, 'debugger, a[2..n - 1]');
    await pause();
    await restored.hasValues('3 8');
  });

  itWith(LLDB, 'is asked only what a pointer, a struct or a large fixed array leaves open', async () => {
    await pause();
    for (const [expression, answer] of [
      ['few', 'sum[0, 2] = 6'],
      ['v', 'sum[0, 299] = 600'],
    ]) {
      await exploreByTyping(expression);
      await vs.pick('The sum of the values');
      await (await vs.panel(expression)).answers(answer);
    }

    await exploreByTyping('some');
    await vs.pick('The whole array');
    await vs.pick('The sum of the values');
    await (await vs.panel('some')).answers('sum[0, 199] = 15');

    await exploreByTyping('p');
    await vs.option('Type the first').waitFor();
    assert.equal(await vs.option('The whole array').count(), 0);
    await vs.pick('Type the first');
    await vs.answer('The first index', '0');
    await vs.answer('The last index', 'n - 2');
    await vs.pick('The sum of the values');
    await (await vs.panel('p')).hasValues('5 3 8');

    await exploreByTyping('items');
    await vs.pick('price');
    await vs.pick('items[0..n');
    await vs.pick('The sum of the values');
    await (await vs.panel('items.price')).hasValues('10 20 30 40');
    const weights = await explore('items', { first: 1, last: 'n', field: 'weight' });
    await weights.answers('sum[1, 4] = 14');
    await isLabelled(weights, 'debugger, items[1..n].weight');
  });

  itWith(LLDB, 'has only the blocks read that can matter', async () => {
    const takeRequests = await recordRequests();
    await pause();
    const panel = await explore('a', { first: 1, last: 'n' });
    assert.equal(await vs.command('rangeLens.compareBlocks', { blocks: 'blocks', blockSize: 2 }), null);
    await vs.step();
    await panel.shows('.notice.warning', /yours is 0, but should be 9/);
    await vs.step();
    await panel.shows('.notice.success', /matches in all 3 blocks/);
    const counts = (await takeRequests()).map((request) => request.arguments?.count ?? 0);
    assert.ok(
      counts.reduce((sum, count) => sum + count) < 5000,
      `It asked for ${counts.filter(Boolean)} values.`,
    );
  });

  itWith(
    LLDB,
    'is explored from the Watch view, and read once after an entry in the Debug Console',
    async () => {
      const takeRequests = await recordRequests();
      await pause();
      await vs.select('few');
      await vs.command('editor.debug.action.selectionToWatch');
      await vs.page.locator('.debug-watch .monaco-list-row', { hasText: 'few' }).click({ button: 'right' });
      await vs.menu('Explore Variable');
      await vs.pick('The sum of the values');
      const panel = await vs.panel('few');
      await panel.hasValues('1 2 3');
      await vs.command('workbench.debug.viewlet.action.removeAllWatchExpressions');

      await vs.command('workbench.debug.action.focusRepl');
      await vs.page.locator('.repl-input-wrapper').click();
      await vs.page.keyboard.insertText('few[1] = 40');
      await vs.command('repl.action.acceptInput');
      await panel.hasValues('1 40 3');
      await takeRequests();
      await panel.query(0, 1);
      await panel.answers('sum[0, 1] = 41');
      assert.deepEqual(
        (await takeRequests()).filter(({ command }) => command === 'evaluate'),
        [],
      );
    },
  );

  itWith(LLDB, 'has its tags, its table and its values read from one stop, or not at all', async () => {
    const program = `int n = 4, a[100005] = {5, 3, 18, 11};
      struct Node { long long sum, add; } t[400020] = {{}, {37}, {8}, {29, 10}, {5}, {3}, {8}, {1}};
      void change() {
        a[0] = 2;
      }
      int main() {
        int table[17][1005] = {{5, 3, 18, 11}, {3, 3, 11}, {3}};
        t[3].add = 9;
        change();
      }`;
    await debugCpp('tags.cpp', 't[3].add = 9', program);
    const panel = await explore('a', { last: 'n - 1' });
    const names = { nodes: 't', field: 'sum', lazy: 't', lazyField: 'add' };
    assert.equal(await vs.command('rangeLens.compareStructure', names), null);
    await panel.shows('.notice.success', /t\.sum matches in all 7 nodes/);
    await vs.step();
    await panel.shows('.notice.success', '');

    await explore('a', { last: 'n - 1', policy: 'min' });
    assert.equal(await vs.command('rangeLens.compareStructure', { nodes: 'table' }), null);
    await panel.shows('.notice.success', /table matches in all 8 nodes/);
    await vs.stepInto();
    await vs.step();
    await panel.shows('.notice.warning', /table cannot be read in this frame/);
    await panel.hasValues('5 3 18 11');
    await vs.command('workbench.action.debug.callStackDown');
    await panel.hasValues('2 3 18 11');
    await panel.shows('.notice.warning', /table\[0\]\[0\] is wrong/);
  });

  itWith(LLDB, 'has its tree checked with no panel, but not the nodes on the call stack', async () => {
    const main =
      'int main() { n = 5; for (int v = 0; v < 400; v++) setTo[v] = -1; visit(1, 1, n, 1, 4, 2, 7); }';
    await debugCpp('alone.cpp', '// pull', TWO_TAGS.program.replace(/int main[^]*/, main));
    await vs.palette('Range Lens: Compare My Structure');
    await vs.acceptFirst('sum');
    await vs.acceptFirst('lazy adds, and setTo assigns, with -1 for no tag');
    await vs.acceptFirst('A recursive segment tree with its root at 1 and closed ranges');
    const panel = await vs.panel('a');
    await panel.shows('.notice.info', /not checked\. A node on the call stack/);
    await panel.hasValues('7 7 7 7 0');
    await vs.command('workbench.debug.viewlet.action.removeAllBreakpoints');
    await vs.stepOut();
    await panel.shows('.notice.info', /1 of its 9 nodes was not checked/);
    await vs.stepOut();
    await panel.shows(
      '.notice.success',
      /Every node of sum agrees with its children and its tags.*cannot see that/,
    );
  });

  itWith(LLDB, 'has a tree of structs checked that is built for a large fixed size', async () => {
    const program = `struct Node { long long val, tag; } t[4 * 100000];
      int n = 3;
      void put(int v, int l, int r, int i, int x) {
        t[v].val += v == 64 ? 0 : x;
        if (l < r) i <= (l + r) / 2 ? put(2 * v, l, (l + r) / 2, i, x) : put(2 * v + 1, (l + r) / 2 + 1, r, i, x);
      }
      int main() {
        for (int i = 1; i <= n; i++) put(1, 1, 100000, i, i);
        return 0;
      }`;
    await debugCpp('fixed.cpp', 'return 0', program);
    await vs.palette('Range Lens: Compare My Structure');
    await vs.acceptFirst('t.val');
    await vs.acceptFirst('t.tag adds');
    await vs.acceptFirst('built for a fixed size');
    await vs.answer('How many leaves', '100000');
    await vs.acceptFirst('of 100000 leaves with its root at 1 and closed ranges');
    const panel = await vs.panel('a');
    await panel.shows('.notice.warning', /t\.val\[64\] is 0, but its children give 6\./);
    await panel.hasValues('1 2 3');
  });

  itWith(LLDB, 'is stepped until the panel points at the wrong node', async () => {
    await debugCpp('stale-node.cpp', 'update(1, 1, n, 1, 10)');
    await exploreByTyping('a');
    await vs.pick('a[1..n]');
    await vs.pick('The sum of the values');
    const panel = await vs.panel('a');
    assert.equal(await vs.command('rangeLens.compareStructure', { nodes: 'tree' }), null);
    await panel.shows('.notice.success', /tree matches in all 19 nodes/);
    await vs.step();
    await panel.answers('sum[1, 10] = 61');
    await panel.shows('.notice.success', /tree matches in all 19 nodes/);
    // a[5] is under the nodes 1, 2, 5 and 11. Node 5 covers [4, 5], and is the smallest that is not recomputed.
    await vs.step();
    await panel.shows('.notice.warning', /tree\[5\] is wrong/);
    await panel.shows('.node.wrong.current', /21.*10|10.*21/);

    await vs.command('rangeLens.compareBlocks', { blocks: '[21, 23, 17, 11]', blockSize: 3 });
    await panel.shows('.notice', /^Your list matches in all 4 blocks/);
    assert.equal(await panel.find('.notice.warning').count(), 0);
  });
});
