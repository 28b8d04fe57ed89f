import assert from 'node:assert/strict';
import { explore } from '../../support/exploring.mjs';

const SEVEN = '{5, 3, 8, 1, 9, 2, 7}';

const verdict = (panel, values) => panel.compare(values).notices();

describe('comparing blocks finds', () => {
  for (const [title, array, policy, theirs, expected] of [
    [
      'a match, with spare blocks',
      SEVEN,
      'sum',
      [8, 9, 11, 7, 0, NaN],
      /matches in all 4 blocks.*ignored 2 extra items at its end/,
    ],
    [
      'too few blocks',
      SEVEN,
      'sum',
      [8, 9, 11],
      /block 3: yours is missing.*too few blocks: 7 values in blocks of 2 need 4/,
    ],
    ['another block size', SEVEN, 'sum', [16, 12, 7, 0], /another block size, 3/],
    ['overflow', '{1, 1, 2e9, 2e9}', 'sum', [2, -294967296], /block 1.*overflow.*i32/],
    ['a start of 0 for min', SEVEN, 'min', [0, 0, 0, 0], /starts from 0 instead of Infinity/],
    ['a start of 0 for max, wrong in one block', '{1, 2, -3, -4}', 'max', [2, 0], /block 1.*starts from 0/],
    ['an unusual start', SEVEN, 'sum', [108, 109, 111, 107], /starts from 100 instead of 0/],
    ['no cause where none fits', SEVEN, 'sum', [8, 50, 11, 7], /yours is 50, but should be 9\.$/],
    ['what is not a number', SEVEN, 'sum', [NaN, NaN, NaN, NaN], /yours is NaN, but should be 8\. 4 of 4/],
    [
      'sums that were added as 32-bit floats',
      'float a[] = {0.1f, 0.2f, 16777216, 1};',
      'sum',
      [Math.fround(0.3), 16777216],
      /matches/,
    ],
    [
      'a 32-bit float sum that is really wrong',
      'float a[] = {0.1f, 0.2f, 1, 2};',
      'sum',
      [0.30001, 3],
      /differs at block 0/,
    ],
    ['a small double that is wrong', '{1e-10, 2e-10, 1, 2}', 'sum', [-5e-10, 3], /differs at block 0/],
    ['floats within rounding', '{0.1, 0.2, 1, 2}', 'sum', [0.3, 3], /matches/],
  ]) {
    it(title, () => assert.match(verdict(explore(array, { policy }), theirs), expected));
  }

  it('an update that went to another block', () => {
    const panel = explore(SEVEN).receive('{5, 3, 18, 1, 9, 2, 7}');
    assert.match(
      verdict(panel, [8, 9, 21, 7]),
      /block 1.*stale, because an update of its values went to another/,
    );
    assert.match(verdict(panel, [18, 9, 11, 7]), /block 0.*got an update that belongs to another/);
    assert.doesNotMatch(verdict(panel, [8, 9, 22, 7]), /cause/);
  });

  it('a stale block, also some updates later', () => {
    const panel = explore(SEVEN);
    for (const text of ['{5, 3, 80, 1, 9, 2, 7}', '{6, 3, 80, 1, 9, 2, 7}']) panel.receive(text);
    assert.match(verdict(panel, [9, 9, 11, 7]), /block 1: yours is 9, but should be 81.*stale/);
  });
});
