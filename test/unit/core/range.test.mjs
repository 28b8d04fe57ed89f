import assert from 'node:assert/strict';
import { checkIndex, checkRange, overlap, pieces, sizeOf, wholeOf } from '../../../src/core/range.ts';

const INDICES = [0, 1, 2, 3, 4, 5, 6];
const RANGES = INDICES.flatMap((first) => INDICES.slice(first).map((last) => ({ first, last })));
const members = ({ first, last }) => INDICES.filter((i) => first <= i && i <= last);

describe('a range', () => {
  it('includes both of its ends', () => {
    for (const range of RANGES) assert.equal(sizeOf(range), members(range).length);
    assert.deepEqual(wholeOf([5, 3, 8]), { first: 0, last: 2 });
    assert.equal(sizeOf(wholeOf([])), 0);
  });

  it('overlaps another in the indices that both have', () => {
    for (const a of RANGES) {
      for (const b of RANGES) {
        const common = members(a).filter((i) => members(b).includes(i));
        assert.deepEqual(members(overlap(a, b)), common);
      }
    }
  });

  it('is cut at every multiple of the size', () => {
    for (const range of [...RANGES, { first: 3, last: 2 }]) {
      for (const size of [1, 2, 3, 9]) {
        const groups = Map.groupBy(members(range), (i) => Math.floor(i / size));
        const expected = [...groups.values()].map((group) => ({ first: group[0], last: group.at(-1) }));
        assert.deepEqual(pieces(range, size).take(9).toArray(), expected);
      }
    }
  });

  it('is refused unless it lies in the array, from left to right', () => {
    for (const { first, last } of RANGES) checkRange(first, last, 7);
    for (const index of [-1, 7, 0.5, NaN]) {
      const error = { message: `An index must be a whole number from 0 to 6, not ${index}.` };
      assert.throws(() => checkIndex(index, 7), error);
      assert.throws(() => checkRange(index, 6, 7), error);
      assert.throws(() => checkRange(0, index, 7), error);
    }
    assert.throws(() => checkRange(3, 2, 7), {
      message: 'The range starts at 3, after its end at 2. Swap the two indices.',
    });
  });
});
