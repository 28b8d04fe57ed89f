import assert from 'node:assert/strict';
import * as fc from 'fast-check';
import {
  firstRoundedInF64,
  isClose,
  mapValues,
  pack,
  sameValues,
  valueBoundsOf,
} from '../../../src/core/numbers/values.ts';
import { holds } from '../../support/property.mjs';

const doubles = (...values) => Float64Array.from(values);
const BIG = 2n ** 53n + 1n;

describe('stored values', () => {
  it('are surveyed alike in either storage', async () => {
    const value = fc.oneof(fc.integer(), fc.constantFrom(0.5, -2.25, 1e300, Infinity, -Infinity));
    const property = fc.property(fc.array(value, { minLength: 1, maxLength: 4 }), (values) => {
      const allIntegers = values.every((each) => each % 1 === 0);
      const expected = { low: Math.min(...values), high: Math.max(...values), allIntegers };
      assert.deepEqual(valueBoundsOf(values), expected);
      assert.deepEqual(valueBoundsOf(doubles(...values)), expected);
    });
    await holds(property);
    assert.deepEqual(valueBoundsOf([3, BIG, -BIG, 4]), { low: -BIG, high: BIG, allIntegers: true });
  });

  it('are packed as doubles unless a bigint is beyond 2^53', () => {
    assert.deepEqual(pack([1n, 0.5, 1e300, BIG - 2n]), doubles(1, 0.5, 1e300, 2 ** 53 - 1));
    assert.deepEqual(pack([1n, BIG, 1e300, Infinity]), [1, BIG, 1e300, Infinity]);
  });

  it('change their storage when a conversion needs it', () => {
    const scaled = mapValues(doubles(0, 1), (value) => BigInt(value) * BIG);
    assert.deepEqual(scaled, [0, BIG]);
    assert.deepEqual(mapValues(scaled, Number), doubles(0, 2 ** 53));
  });

  it('are the same only if every value is, whatever the storage', () => {
    assert.equal(sameValues(doubles(1, 2 ** 60), [1, 2n ** 60n]), true);
    for (const other of [[1], [1, 2 ** 53, 3], [0, 2 ** 53], [1, BIG]]) {
      assert.equal(sameValues(doubles(1, 2 ** 53), other), false, String(other));
    }
  });

  it('name the first integer that f64 would round', () => {
    assert.equal(firstRoundedInF64([1, 2n ** 60n, BIG, -BIG]), 2);
    assert.equal(firstRoundedInF64([1, 2n ** 60n]), -1);
    assert.equal(firstRoundedInF64(doubles(0.1, 1e300)), -1);
  });

  it('are close within a share of the largest of 1, themselves and the scale', () => {
    for (const [a, b, scale, expected] of [
      [0, 0.25, undefined, true],
      [0, 0.26, undefined, false],
      [75, 100, undefined, true],
      [-75, -100, undefined, true],
      [74, 100, undefined, false],
      [0, 25, 100, true],
      [0, 26, 100, false],
      [Infinity, Infinity, undefined, true],
      [Infinity, -Infinity, undefined, false],
      [Infinity, 1e308, undefined, false],
      [NaN, NaN, undefined, false],
    ]) {
      assert.equal(isClose(a, b, 0.25, scale), expected, `${a} and ${b}`);
      assert.equal(isClose(b, a, 0.25, scale), expected, `${b} and ${a}`);
    }
  });
});
