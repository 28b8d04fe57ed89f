import assert from 'node:assert/strict';
import { eventually } from '../host/eventually.cjs';
import { vs } from './window.mjs';

const fileIs = (text) => eventually(async () => assert.equal(await vs.editorText(), text));

async function exploreAt(name, text, part) {
  await vs.open(name, text);
  await vs.select(part, { cursor: true });
  await vs.command('rangeLens.explore', { policy: 'sum' });
  return vs.panel();
}

async function writeBack(panel, index, value) {
  await panel.edit(index, value);
  await panel.button('Write Back').click();
}

describe('an array that is not declared at the cursor', () => {
  for (const [kind, name, text] of [
    ['a comment', 'comment.cpp', 'int a[] = {1, 2};\n// Input: a = [40,\n//   50]\n'],
    ['a doctest', 'doctest.py', 'a = [1, 2]\ndef f(x):\n    """\n    >>> a = [40, 50]\n    """\n'],
    ['a string', 'string.js', 'const a = [1, 2]; parse("[40, 50]");\n'],
    ['a fence', 'fence.md', 'a = [1, 2]\n\n```rust\nlet a = vec![40, 50];\n```\n'],
  ]) {
    it(`follows and writes back an array in ${kind}, and pins no check`, async () => {
      const panel = await exploreAt(name, text, '50');
      await panel.hasValues('40 50');
      await vs.replace('1, 2', '1, 2, 3');
      await vs.replace('40', '41');
      await panel.hasValues('41 50');
      await writeBack(panel, 1, 7);
      const written = text.replace('1, 2', '1, 2, 3').replace('40', '41').replace('50', '7');
      await fileIs(written);
      await panel.shows('.badge', '');
      await panel.button('Pin as check').click();
      await panel.shows('.problem', /pin the check there/);
      await fileIs(written);
      await vs.select(/\[41[^\]]*\]/.exec(written)[0]);
      await vs.command('deleteLeft');
      await panel.shows('.notice.warning', /no longer there/);
      await panel.hasValues('41 7');
    });
  }

  it('keeps the note about a use of a name, and edits the declaration', async () => {
    const panel = await exploreAt('use.py', 'x = 0\npile = [9, 2]\nassert f(pile) == [2, 9]\n', 'ile)');
    await panel.shows('.notice', /line 2\. Later changes/);
    await vs.replace('x = 0', 'x = 0\ny = 1');
    await panel.shows('.notice', /line 3\. Later changes/);
    await writeBack(panel, 0, 100);
    await fileIs('x = 0\ny = 1\npile = [100, 2]\nassert f(pile) == [2, 9]\n');
    await panel.shows('.badge', '');
    await panel.button('Pin as check').click();
    await fileIs('x = 0\ny = 1\npile = [100, 2]\n# range-lens: sum[0, 1] == 102\nassert f(pile) == [2, 9]\n');
    await panel.shows('.notice', /line 3\. Later changes/);
  });

  it('leaves an unused first cell as it is', async () => {
    const panel = await exploreAt('unused.py', 'a = [None, 4, 5]\n', '4');
    await writeBack(panel, 0, 6);
    await fileIs('a = [None, 6, 5]\n');
    await panel.shows('.notice', /None, is skipped/);
  });

  it('stays with one test of a contest input that has CR line ends', async () => {
    const panel = await exploreAt('tests.txt', '2\r3\r1 2 3\r2\r70 80\r', '80');
    await panel.hasValues('70 80');
    await vs.replace('1 2 3', '100 2 3');
    await writeBack(panel, 0, 9);
    await eventually(async () => assert.match(await vs.editorText(), /^2\s+3\s+100 2 3\s+2\s+9 80\s+$/));
    await panel.shows('.notice', /test 2/);
  });
});
