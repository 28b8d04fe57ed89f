import assert from 'node:assert/strict';
import { planPin } from '../../../src/checks/pin.ts';
import { finish } from '../../../src/core/task.ts';
import { afterEdit, locatorOf, readAgain } from '../../../src/explore/source/relocate.ts';
import { explore } from '../../support/exploring.mjs';
import { read, spelled } from '../../support/reading.mjs';

/** Reads again after each edit, as a panel does. An edit is [the old text, the new text]. */
function follow(marked, languageId, ...edits) {
  let [text, reading] = [marked.replace('‸', ''), read(marked, languageId)];
  for (const [old, replacement] of edits) {
    const start = text.indexOf(old);
    const locator = afterEdit(locatorOf(reading, []), { start, end: start + old.length }, replacement.length);
    text = text.replace(old, replacement);
    reading = finish(readAgain(text, languageId, locator, reading.name));
  }
  return reading;
}

describe('following an array that is not a plain declaration', () => {
  it('takes no other array for one that is deleted', () => {
    for (const [text, deleted, languageId = 'python'] of [
      ['f([4, 5])  # gives [‸8, 10]\n', '# gives [8, 10]'],
      ['a = [4, 5]  # a = [‸8, 10]\n', '# a = [8, 10]'],
      ['a = [4, 5]\n"""\n>>> a = [‸8, 10]\n"""\n', '>>> a = [8, 10]'],
      ['f([‸4, 5], [8, 10])\n', '[4, 5], '],
      ['a = [1]\n```python\na = [‸2]\n```\n', 'a = [2]', 'markdown'],
    ])
      assert.throws(() => follow(text, languageId, [deleted, '']), /no longer there/, text);
  });

  it('finds one with no name after it is typed over', () => {
    assert.equal(spelled(follow('f([‸4, 5])\n', 'python', ['f([4, 5])', 'g(0, [6])'])), '6');
    assert.equal(spelled(follow('f([1])  # [‸4, 5]\n', 'python', ['[4, 5]', '[6, 7]'])), '6 7');
    assert.equal(spelled(follow('‸4 5', 'plaintext', ['4 5', ' 6 7'])), '6 7');
  });

  it('keeps the note about the cursor for as long as it is true', () => {
    const notes = (...edits) => follow('a = [1]\nb = [2]\nf(‸a)\n', 'python', ...edits).notes.join();
    assert.match(notes(['a =', '\na ='], ['1', '3']), /line 2\. Later changes/);
    assert.equal(notes(['a)', 'b)']), '');
  });

  it('says why no check can be pinned to a comment', () => {
    const text = 'a = [1, 2]  # [1, 2]\n';
    const reading = read(text, 'python', { cursor: 16 });
    assert.throws(
      () => finish(planPin(text, 'python', reading.anchor, explore(reading).exploration)),
      /in a comment or a string/,
    );
  });
});
