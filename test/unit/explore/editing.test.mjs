import assert from 'node:assert/strict';
import { checkText } from '../../../src/api.ts';
import { planPin } from '../../../src/checks/pin.ts';
import { rangeUnder } from '../../../src/explore/source/places.ts';
import { afterEdit, readAgain } from '../../../src/explore/source/relocate.ts';
import { planWriteBack } from '../../../src/explore/source/write-back.ts';
import { finish } from '../../../src/core/task.ts';
import { explore } from '../../support/exploring.mjs';
import { read, spelled } from '../../support/reading.mjs';

const applied = (text, edits) =>
  edits.reduceRight((result, edit) => result.slice(0, edit.start) + edit.text + result.slice(edit.end), text);

describe('Write Back', () => {
  const writeBack = (text, languageId, change, now = text) => {
    const panel = change(explore(read(text, languageId)));
    return applied(now, finish(planWriteBack(now, { languageId }, panel.exploration.state)));
  };

  it('changes only the changed values, and keeps their spelling', () => {
    for (const [languageId, text, index, value, expected] of [
      ['c', '{1 << 3, /* b */ 0xFFu,\n  2}', 1, 171, '{1 << 3, /* b */ 0xABu,\n  2}'],
      ['javascript', '[1n, 2n]', 0, '2^64 + 1', '[18446744073709551617n, 2n]'],
      ['java', 'long[] a = {1, 2};', 0, 4e9, 'long[] a = {4000000000L, 2};'],
      ['rust', '[1.5, 2.5]', 0, 3, '[3.0, 2.5]'],
      ['python', '[1.5, 2]', 1, '-inf', "[1.5, -float('inf')]"],
      ['plaintext', '1,5; 2,5', 0, 0.25, '0,25; 2,5'],
    ]) {
      assert.equal(
        writeBack(text, languageId, (panel) => panel.edit(index, value)),
        expected,
      );
    }
  });

  it('leaves values that a modulus only shows differently', () => {
    assert.equal(
      writeBack('[10, 20]', 'json', (panel) => panel.do('modulus', { text: '7' }).edit(1, 2)),
      '[10, 2]',
    );
  });

  it('writes the edited values, whatever number type is in view', () => {
    assert.equal(
      writeBack('[10, 20, 30]', 'json', (panel) => panel.update('+=', 1).do('modulus', { text: '7' })),
      '[11, 21, 31]',
    );
    assert.equal(
      writeBack('long long a[] = {5000000000, 1};', 'cpp', (panel) =>
        panel.update('+=', 1).do('numberType', { name: 'i32' }),
      ),
      'long long a[] = {5000000001, 2};',
    );
    assert.equal(
      writeBack('[10**18, 1]', 'python', (panel) => panel.update('+=', 1).edit(1, 0.5)),
      '[1000000000000000001, 0.5]',
    );
    assert.equal(
      writeBack('[1e300, 0.5]', 'python', (panel) => panel.update('*=', 3)),
      '[3e+300, 1.5]',
    );
  });

  it('does not drop an edit that a double in the file cannot hold', () => {
    assert.equal(
      writeBack('[1e18, 3]', 'python', (panel) => panel.update('+=', 1)),
      '[1000000000000000001, 4]',
    );
  });

  it('makes one edit of many', () => {
    assert.equal(
      writeBack(`[${'1, '.repeat(3000)}1]`, 'json', (panel) => panel.update('+=', 9)),
      `[${'10, '.repeat(3000)}10]`,
    );
  });

  it('refuses what the text could not hold, or has changed beneath it', () => {
    assert.throws(
      () => writeBack('int a[] = {1};', 'c', (panel) => panel.edit(0, 4e9)),
      /would not give a\[0\] = 4000000000/,
    );
    assert.throws(
      () => writeBack('[1]', 'javascript', (panel) => panel.edit(0, '2^53 + 1')),
      /would not give/,
    );
    assert.throws(() => writeBack('[0] * 3', 'python', (panel) => panel.edit(1, 5)), /no text of its own/);
    assert.throws(() => writeBack('[1, 2]', 'json', (panel) => panel.edit(0, 5), '[1, 3]'), /has changed/);
  });
});

describe('Pin as check', () => {
  const pin = (marked, change) => {
    const [reading, text] = [read(marked, 'python'), marked.replace('‸', '')];
    const { exploration } = change(explore(reading));
    const result = applied(text, [finish(planPin(text, 'python', reading.anchor, exploration))]);
    assert.ok(checkText(result, { languageId: 'python' }).every(({ status }) => status === 'pass'));
    return result;
  };

  it('writes the lines that the check needs', () => {
    const convention = { oneBased: true, halfOpen: true };
    assert.equal(
      pin('if x:\n  a = [‸5, 3, 8]  # data\nb = [1]', (panel) =>
        panel.do('convention', { convention }).do('modulus', { text: '7' }).edit(0, 6).query(1, 3),
      ),
      'if x:\n  a = [5, 3, 8]  # data\n  # range-lens: use one-based, mod 7\n  # range-lens: [1] = 6\n  # range-lens: sum[1, 3) == 2\nb = [1]',
    );
  });

  it('goes on from earlier checks, or resets them', () => {
    const text = 'a = [‸5, 3]\n# range-lens: use i32\n# range-lens: [0] = 1';
    const added = (change) => pin(text, change).split('\n# range-lens: ').slice(3);
    assert.deepEqual(
      added((panel) => panel.do('numberType', { name: 'i32' }).edit(0, 1)),
      ['sum[0, 1] == 4'],
    );
    assert.deepEqual(
      added((panel) => panel),
      ['reset', 'use exact', 'sum[0, 1] == 8'],
    );
  });

  it('does not break a continued line', () => {
    assert.equal(
      pin('a = [‸5, 3] \\\n\nb = 1', (panel) => panel),
      'a = [5, 3] \\\n\n# range-lens: sum[0, 1] == 8\nb = 1',
    );
  });

  it('refuses where the comment would speak of another array', () => {
    assert.throws(() => pin('a = [‸1]; b = [1]', (panel) => panel), /whole declared array/);
    assert.throws(() => pin('m = [[‸1], [2]]', (panel) => panel), /whole declared array/);
  });
});

describe('following an array through edits', () => {
  const text = 'a = [1, 2]\nb = [3, 4]\n';
  const reading = read(text, 'python', { cursor: 16 });
  const after = (old, replacement) => {
    const start = text.indexOf(old);
    const locator = afterEdit(
      { ...reading, answers: [] },
      { start, end: start + old.length },
      replacement.length,
    );
    return spelled(finish(readAgain(text.replace(old, replacement), 'python', locator, 'b')));
  };

  it('finds it after a move, a rename or a rewrite of the file', () => {
    assert.equal(after('a', '# new\nfirst'), '3 4');
    assert.equal(after('b', 'renamed'), '3 4');
    assert.equal(after(text, 'b = [7]\na = [1]'), '7');
  });

  it('never takes another for it', () => {
    assert.throws(() => after('\nb = [3, 4]', ''), /no longer there/);
    assert.throws(() => after('3', 'oops'), /oops/);
  });

  it('maps a selection to the values that it touches', () => {
    assert.deepEqual(rangeUnder(reading.places, { start: 17, end: 22 }), { first: 1, last: 1 });
    assert.equal(rangeUnder(reading.places, { start: 0, end: 12 }), undefined);
  });
});
