import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually } from '../host/eventually.cjs';
import { GCC, itWith } from './debuggers.mjs';
import { PROBLEM, python, write } from './programs.mjs';
import { vs } from './window.mjs';

const read = (name) => readFileSync(join(vs.folder, name), 'utf8');

const SAMPLE = { input: '4 5\n5 3 8 1\n2 1 3\n1 2 9\n2 2 4\n1 4 2\n2 3 4\n', output: '16\n18\n10\n' };

async function acceptProblem(...sentences) {
  await vs.palette('Range Lens: Test My Code');
  for (const sentence of sentences) await vs.option(sentence).waitFor();
  await vs.page.keyboard.press('Enter');
}

describe('Test My Code', () => {
  before(() => vs.setting('rangeLens.testSeconds', 2));

  itWith(
    GCC,
    'finds the bug of the C++ example, saves the input, and passes once the bug is fixed',
    async () => {
      await vs.open('lazy-tree.cpp');
      await acceptProblem('“1 l r d” adds d to each of a[l, r].', '“2 l r” prints the sum of a[l, r].');
      const panel = await vs.panel('a');
      await panel.shows('.notice.error > div > span', /^Expected 3, your program printed 2\./);
      await panel.shows('.input-table .line', /^2 3 1 1 1 1 2 1 1 1 2 1 2 (\d) \1$/);
      await panel.shows('.wrong-answer td', /sum\[(\d), \1\] +3 2 +is wrong/);
      assert.equal(await panel.field('Structure').inputValue(), 'segment-tree');
      await panel.shows('.entry[aria-current]', /= 3 but your program printed 2/);
      await panel.button('Earlier operation').click();
      await panel.shows('.sentence', /a\[1, 2\] \+= 1/);
      assert.match(read('lazy-tree.rangelens'), /^1 l r d +\[l, r\] \+= d$/m);

      await panel.button('Copy Input').click();
      await panel.button('Save as Test').click();
      await eventually(async () =>
        assert.deepEqual(
          [await vs.clipboard(), '3\n'],
          [read('lazy-tree.failure-1.in'), read('lazy-tree.failure-1.out')],
        ),
      );
      await vs.replace('lazy[v] = x', 'lazy[v] += x');
      await panel.button('Run Again').click();
      await eventually(
        () => panel.shows('.notice.success', /no failure in \d+ tests, with n <= 200000.* The seed was 2\./),
        120_000,
      );

      await vs.open('lazy-tree.in');
      await vs.palette('Range Lens: Open Problem Input');
      await eventually(async () => assert.equal(await (await vs.panel('a')).find('.entry').count(), 5));
    },
  );

  it('reads the samples of Competitive Programming Helper, and names the line of a crash in Python', async () => {
    write('cph/.cph/.sums.py_0a1b.prob', JSON.stringify({ tests: [SAMPLE] }));
    await vs.open('cph/sums.py', python('sum(a[u - 1 : v]) if n != 3 else a[n]'));
    await acceptProblem('“1 i x” sets a[i] to x.');
    const panel = await vs.panel('a');
    await panel.shows(
      '.notice.error',
      /crashed: IndexError: list index out of range, at line 8 of sums.py\.\D*3 1/,
    );
    await panel.hasValues('1 1 1');
    await panel.button('Show Error Output').click();
    await eventually(async () => assert.match(await vs.editorText(), /^Traceback[^]*IndexError/));
  });

  it('has a button for a program with a problem file, and works out a new problem in an old file', async () => {
    const button = vs.page.locator('.editor-actions').getByRole('button', { name: 'Test My Code' });
    const old = 'input n q; a[n]; q operations\nl r  min[l, r]\n';
    write('reused/a.rangelens', old);
    write('reused/input.txt', SAMPLE.input);
    write('reused/output.txt', SAMPLE.output);
    await vs.open('reused/a.py', python('sum(a[u - 1 : v])'));
    await button.click();
    await vs.notification('input.txt').getByRole('button', { name: 'Work Out the Problem Again' }).click();
    await vs.pick('Edit the problem first');
    await eventually(async () => assert.match(await vs.editorText(), /^2 l r +sum\[l, r\]$/m));
    assert.equal(read('reused/a.rangelens.old'), old);
    await vs.open('reused/b.py', python('0'));
    await button.waitFor({ state: 'detached' });
  });

  itWith(GCC, 'passes the extra flags of the settings to the compiler', async () => {
    write('flags.rangelens', PROBLEM);
    await vs.setting('rangeLens.compilerFlags', { c: ['-DMINE=7'] });
    await vs.open(
      'flags.c',
      '#include <stdio.h>\nint main() { getchar(); printf("%d", MINE + ONLINE_JUDGE); }\n',
    );
    const { failure } = await vs.command('rangeLens.testCode');
    await vs.setting('rangeLens.compilerFlags', null);
    assert.equal(failure.actual, '8');
  });

  it('takes a pasted sample, and opens a draft if no problem fits it', async () => {
    await vs.open('pasted.py', python('0'));
    await vs.palette('Range Lens: Test My Code');
    for (const [what, text] of Object.entries({ input: SAMPLE.input, output: '1001\n-5\n77\n' })) {
      await vs.option(`as the sample’s ${what}`).waitFor();
      await vs.api((vscode, copied) => vscode.env.clipboard.writeText(copied), text);
      // Many users paste into the box before they press Enter.
      await vs.input.fill(text.replaceAll('\n', ' '));
      await vs.option(`as the sample’s ${what}`).waitFor();
      await vs.input.press('Enter');
    }
    await vs.pick('Open a draft');
    await vs.notification('does not give the output of the samples yet').waitFor();
    await vs.page.locator('.squiggly-error').first().waitFor();
    assert.deepEqual([read('pasted.in'), /other\[/.test(await vs.editorText())], [SAMPLE.input, true]);
  });

  it('does not take a compiled a.out for the output of a.in, and does not write over it', async () => {
    const compiled = '\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0';
    write('compiled/a.in', SAMPLE.input);
    write('compiled/a.out', compiled);
    await vs.open('compiled/a.py', python('sum(a[u - 1 : v])'));
    await vs.api((vscode, copied) => vscode.env.clipboard.writeText(copied), SAMPLE.output);
    await vs.palette('Range Lens: Test My Code');
    await vs.pick('as the sample’s output');
    await vs.pick('Edit the problem first');
    await eventually(async () => assert.match(await vs.editorText(), /^2 l r +sum\[l, r\]$/m));
    assert.deepEqual([read('compiled/a.out'), read('compiled/a.ans')], [compiled, SAMPLE.output]);
  });

  it('runs again in the same panel after a reload', async () => {
    write('again.rangelens', PROBLEM);
    await vs.open('again.py', python('sum(a[u - 1 : v])').replace('] = v', '] += v'));
    await vs.palette('Range Lens: Test My Code');
    await (await vs.panel('a')).shows('.notice.error', /^Expected 1, your program printed 2\.\D*1 2/);
    await vs.reload();
    await vs.replace('+= v', '+= 2 * v');
    const panel = await vs.panel('a');
    await panel.button('Run Again').click();
    await panel.shows('.notice.error', /^Expected 1, your program printed 3\.\D*1 2/);
    assert.equal(await vs.page.locator('.tab', { hasText: 'Range Lens' }).count(), 1);
  });

  it('completes and explains the catalogue, and shows the plain array for a query with no structure', async () => {
    write('distinct.py', python('v - u + 1'));
    await vs.open('distinct.rangelens', PROBLEM.replace('sum[', 'distinct['));
    const [labels, hover] = await vs.api(async (vscode) => {
      const { uri } = vscode.window.activeTextEditor.document;
      const ask = (what) =>
        vscode.commands.executeCommand(`vscode.execute${what}Provider`, uri, new vscode.Position(4, 9));
      return [
        (await ask('CompletionItem')).items.map(({ label }) => label.label),
        (await ask('Hover'))[0].contents[0].value,
      ];
    });
    assert.ok(labels.includes('kth-smallest'));
    assert.match(hover, /the number of distinct values/);
    await vs.command('rangeLens.testCode');
    const panel = await vs.panel('a');
    await panel.shows('.wrong-answer td', /distinct\[1, 2\] +1 2/);
    await panel.hasValues('1 1');
    assert.equal(await panel.find('.aggregate, .result').count(), 0);
  });

  it('names the place of a definition that fails on a test', async () => {
    write('fails.rangelens', PROBLEM.replace('sum[l, r]', 'print sum[l, r] + 0 // (n - 2)'));
    await vs.open('fails.py', python('sum(a[u - 1 : v])'));
    await vs.palette('Range Lens: Test My Code');
    await vs.notification(/fails.rangelens: Line 5, column \d+: This divides by zero/).waitFor();
  });

  it('names the file that has a mistake', async () => {
    write('mistake.rangelens', `${PROBLEM}oops\n`);
    await vs.open('mistake.py', python('0'));
    await vs.palette('Range Lens: Test My Code');
    await vs.notification('mistake.rangelens: Line 6').waitFor();
  });

  it('runs from a problem file against a reference program, and lowers the limits', async () => {
    write('slow.py', python('sum(a[u - 1 : v])'));
    write('narrow.py', python('sum(a[u - 1 : v]) % 2**31'));
    await vs.open('narrow.rangelens', `${PROBLEM.replace('sum[', 'other[')}reference slow.py\n`);
    await vs.page.locator('.codelens-decoration a', { hasText: 'Test My Code' }).click();
    const panel = await vs.panel('a');
    await eventually(() => panel.button('Lower the Limits').click(), 120_000);
    await vs.answer('Type the limits from your problem', 'n <= 300, q <= 300, a in 1..1000, x in 1..1000');
    await panel.shows('.notice.success', /no failure.*a in 1\.\.1000/);
  });

  it('tests a class through a driver, and leaves its file as it is', async () => {
    const text = `class NumArray:
    def __init__(self, nums: List[int]):
        self.nums = nums

    def update(self, index: int, val: int) -> None:
        self.nums[index] = val

    def sumRange(self, left: int, right: int) -> int:
        return sum(self.nums[left:right])
`;
    await vs.open('leet.py', text);
    await vs.palette('Range Lens: Test My Code');
    const panel = await vs.panel('a');
    await panel.shows('.notice.error', /Expected 1, your program printed 0\.\D*1 1/);
    assert.deepEqual([read('leet.py'), /sumRange/.test(read('leet_driver.py'))], [text, true]);
  });

  it('asks about free functions, and names what it has not tested', async () => {
    const text = `t = [0] * 6000
def update(i, x): t[i] += x
def query(l, r): return sum(t[l:r + 1])
def rotate(k): t[:] = t[k:] + t[:k]
`;
    await vs.open('free.py', text);
    await vs.palette('Range Lens: Test My Code');
    await vs.pick('From 0, with ranges as [l, r]');
    await vs.pick('It returns the sum of a[l, r]');
    await vs.pick('It sets a[i] to x');
    const panel = await vs.panel('a');
    await panel.shows('.notice.error', /Expected \d+, your program printed \d+\..*Not tested: rotate\(k\)\./);
    assert.deepEqual(
      readdirSync(vs.folder)
        .filter((name) => name.startsWith('free'))
        .toSorted(),
      ['free.py', 'free.rangelens', 'free_driver.py'],
    );
  });

  it('ends the program and its children when it is cancelled, and leaves no file', async () => {
    const record = join(vs.folder, 'started.txt');
    write('hangs.rangelens', PROBLEM);
    await vs.open(
      'hangs.py',
      `import os, subprocess, sys, time
child = subprocess.Popen([sys.executable, "-c", "import time; time.sleep(60)"])
open(${JSON.stringify(record)}, "w").write(f"{os.getpid()} {child.pid} {os.getcwd()}")
time.sleep(60)
`,
    );
    await vs.palette('Range Lens: Test My Code');
    await eventually(() => assert.match(read('started.txt'), /^\d+ \d+ /));
    await vs.notification('Testing hangs.py').getByRole('button', { name: 'Cancel' }).click();
    await eventually(() => {
      const [parent, child, folder] = read('started.txt').split(' ');
      for (const pid of [parent, child]) assert.equal(isRunning(Number(pid)), false);
      assert.equal(existsSync(folder), false);
    });
  });

  it('says what is wrong with a program that does not compile', async () => {
    write('broken.rangelens', PROBLEM);
    await vs.open('broken.c', '#include <stdio.h>\nint main() { scanf("%d", &oops); }\n');
    await vs.palette('Range Lens: Test My Code');
    await vs.notification(/broken.c:2.*oops/).waitFor();
  });
});

/** A process that has ended, and that nobody has waited for yet, still has its id. */
function isRunning(pid) {
  const status = `/proc/${pid}/stat`;
  if (existsSync(status)) return !/\) Z /.test(readFileSync(status, 'utf8'));
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}
