import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually } from '../host/eventually.cjs';
import { itWith, LLDB, PYTHON } from './debuggers.mjs';
import { PROBLEM, python, TWO_TAGS, write } from './programs.mjs';
import { vs } from './window.mjs';

const ODD_FOLDER = `it's "my" $HOME`;

const breakAt = (line) =>
  vs.api((vscode, at) => {
    const place = new vscode.Location(
      vscode.window.activeTextEditor.document.uri,
      new vscode.Position(at - 1, 0),
    );
    vscode.debug.addBreakpoints([new vscode.SourceBreakpoint(place)]);
  }, line);

/** Each program is wrong only if n is 3, so its smallest failing input starts with "3 1". */
async function findFailure(name, text, line) {
  write(`${ODD_FOLDER}/${name.replace(/\.\w+$/, '')}.rangelens`, PROBLEM);
  await vs.open(`${ODD_FOLDER}/${name}`, text);
  await breakAt(line);
  await vs.command('rangeLens.testCode');
  const panel = await vs.panel('a');
  await eventually(() => panel.shows('.notice.error', /^Expected 1, your program printed 0\.\D*3 1/), 90_000);
  return panel;
}

/** Waits for a stop, and gives its line, the name of the session and the value of an expression. */
const stopWith = (expression) =>
  eventually(
    () =>
      vs.api(async (vscode, text) => {
        const { session, threadId, frameId } = vscode.debug.activeStackItem;
        const [{ line, id }] = (await session.customRequest('stackTrace', { threadId })).stackFrames;
        const { result } = await session.customRequest('evaluate', {
          expression: text,
          frameId: frameId ?? id,
          context: 'watch',
        });
        return { line, name: (session.parentSession ?? session).name, result };
      }, expression),
    40_000,
  );

/** Returns the configurations that the folder had. */
const setConfigurations = (configurations) =>
  vs.api(async (vscode, list) => {
    const launch = vscode.workspace.getConfiguration('launch', vscode.workspace.workspaceFolders[0].uri);
    const old = launch.get('configurations');
    await launch.update('configurations', list);
    return old;
  }, configurations);

describe('Debug on a failure', () => {
  let original;

  // The test window has no debugger extensions, so it must be told where the adapters are.
  before(async () => {
    await vs.setting('rangeLens.testSeconds', 2);
    original = await setConfigurations([]);
    const additions = {
      debugpy: { adapter: [PYTHON, '-m', 'debugpy.adapter'] },
      'lldb-dap': { adapter: [LLDB], disableASLR: false },
    };
    await vs.api((vscode, all) => {
      globalThis.providers = Object.entries(all).map(([type, fields]) =>
        vscode.debug.registerDebugConfigurationProvider(type, {
          resolveDebugConfiguration: (_, launch) => ({ ...fields, ...launch }),
        }),
      );
    }, additions);
  });
  after(async () => {
    await vs.api(() => globalThis.providers.forEach((each) => each.dispose()));
    await setConfigurations(original);
  });

  itWith(LLDB, 'lldb-dap: stops in a debug build that has read the input', async () => {
    const program = `#include <cstdio>
long long a[305];
int main() {
  int n, q, kind, u, v;
  scanf("%d %d", &n, &q);
  for (int i = 1; i <= n; i++) scanf("%lld", a + i);
  while (q-- && scanf("%d %d %d", &kind, &u, &v) == 3) {
    long long sum = 0;
    if (kind == 1) a[u] = v;
    else for (int i = u; i <= v; i++) sum += a[i];
    if (kind == 2) printf("%lld\\n", n == 3 ? 0 : sum);
  }
}\n`;
    await (await findFailure('native.cpp', program, 8)).button('Debug').click();
    assert.deepEqual(await stopWith('n * 100 + a[3] * 10 + kind'), {
      line: 8,
      name: 'native.cpp',
      result: '312',
    });
  });

  itWith(
    LLDB,
    'lldb-dap: goes from the failure of a tree with two tag arrays to its wrong node',
    async () => {
      write('two.rangelens', TWO_TAGS.problem);
      await vs.open('two.cpp', TWO_TAGS.program.replace('sum[v] += x * len', 'sum[v] += x'));
      await breakAt(TWO_TAGS.program.split('\n').findIndex((line) => line.includes('printf')) + 1);
      await vs.command('rangeLens.testCode');
      const panel = await vs.panel('a');
      await eventually(
        () => panel.shows('.notice.error', /^Expected 4, your program printed 3\.(?! Look)/),
        90_000,
      );
      await panel.button('Debug').click();
      await stopWith('n');
      await vs.palette('Range Lens: Compare My Structure');
      await vs.acceptFirst('sum');
      await vs.acceptFirst('lazy adds, and setTo assigns, with -1 for no tag');
      await vs.acceptFirst('A recursive segment tree with its root at 1 and closed ranges');
      await panel.shows('.notice.warning', /sum\[1\] is 3, but its children and its tag give 4\./);
      await panel.shows('.node.wrong.current', /3.*4/);
    },
  );

  for (const [title, start] of Object.entries({
    'only if they exist': 'if os.path.exists("files.in"):',
    always: 'if True:',
  })) {
    itWith(PYTHON, `gives the failing input to a program that uses named files ${title}`, async () => {
      write(`${ODD_FOLDER}/files.in`, '1 1\n9\n2 1 1\n');
      write(`${ODD_FOLDER}/files.out`, '9\n');
      const opening = `import os, sys\n${start} sys.stdin, sys.stdout = open("files.in"), open("files.out", "w")\n`;
      const panel = await findFailure('files.py', opening + python('sum(a[u - 1 : v]) * (n != 3)'), 7);
      await panel.button('Debug').click();
      assert.equal((await stopWith('n, a')).result, '(3, [1, 1, 1])');
      assert.equal(readFileSync(join(vs.folder, ODD_FOLDER, 'files.out'), 'utf8'), '9\n');
    });
  }

  itWith(PYTHON, 'debugpy: uses the launch configuration of the user', async () => {
    const own = {
      type: 'debugpy',
      request: 'launch',
      name: 'Mine',
      program: '${file}',
      env: { MINE: 'yes' },
    };
    await setConfigurations([{ ...own, console: 'internalConsole' }]);
    const panel = await findFailure('snake.py', python('sum(a[u - 1 : v]) * (n != 3)'), 5);
    await panel.button('Debug').click();
    assert.deepEqual(await stopWith('n, q, a, __name__, __import__("os").environ["MINE"]'), {
      line: 5,
      name: 'Mine',
      result: "(3, 1, [1, 1, 1], '__main__', 'yes')",
    });
  });

  it('js-debug: stops in a program that has read the input', async () => {
    const program = `const words = require('fs').readFileSync(0, 'utf8').trim().split(/\\s+/).map(Number);
const [n, q] = words.splice(0, 2), a = words.splice(0, n);
for (let i = 0; i < q; i++) {
  const [kind, u, v] = words.splice(0, 3);
  if (kind === 1) a[u - 1] = v;
  else console.log(n === 3 ? 0 : a.slice(u - 1, v).reduce((x, y) => x + y));
}\n`;
    await (await findFailure('script.js', program, 5)).button('Debug').click();
    assert.deepEqual(await stopWith('n * 100 + a[2] * 10 + kind'), {
      line: 5,
      name: 'script.js',
      result: '312',
    });
  });

  it('says where the input is if it knows no debugger, and copies it', async () => {
    await vs.setting('rangeLens.commands', { ruby: { run: ['python3', '{source}'] } });
    const panel = await findFailure('other.rb', python('sum(a[u - 1 : v]) * (n != 3)'), 5);
    await panel.button('Debug').click();
    const message = vs.notification('knows no debugger for ruby');
    const [, file] = /is in (.*?input\.txt)\./.exec(await message.textContent());
    await vs.setting('rangeLens.commands', null);
    assert.match(readFileSync(file, 'utf8'), /^3 1\n1 1 1\n2 \d \d\n$/);
    await message.getByRole('button', { name: 'Copy Input' }).click();
    await eventually(async () => assert.equal(await vs.clipboard(), readFileSync(file, 'utf8')));
  });
});
