import assert from 'node:assert/strict';
import { decompose } from '../../../src/core/decompose.ts';

describe('decompose', () => {
  const whole = (values, options, change = () => {}) => {
    const tested = decompose(values, options);
    change(tested);
    return tested.query(0, values.length - 1);
  };

  it('has a block for every value where ceil(√n) blocks of floor(√n) would overrun', () => {
    for (const n of [3, 7, 8, 13, 14, 15, 21])
      assert.equal(whole(Array(n).fill(1), { policy: 'sum' }), BigInt(n));
  });

  it('divides a product by the old element, not the old block', () => {
    assert.equal(
      whole([2, 3, 4, 5], { policy: 'product' }, (d) => d.update(0, 7)),
      420n,
    );
  });

  it('does not divide out a zero, or a value with no inverse', () => {
    assert.equal(
      whole([0, 3, 4, 5], { policy: 'product' }, (d) => d.update(0, 2)),
      120n,
    );
    assert.equal(
      whole([4, 3, 1, 1], { policy: 'product', modulus: 10 }, (d) => d.update(0, 3)),
      9n,
    );
  });

  it('leaves no residue of 1e20 in a float sum', () => {
    assert.equal(
      whole([1e20, 1.5, 2, 3], { policy: 'sum' }, (d) => d.update(0, 1)),
      7.5,
    );
  });

  it('stays exact past 2^53, from the start or after an update', () => {
    const top = Number.MAX_SAFE_INTEGER;
    assert.equal(whole([top, 1, 1], { policy: 'sum' }), 2n ** 53n + 1n);
    assert.equal(
      whole([1, 1, 1], { policy: 'sum' }, (d) => d.update(0, top)),
      2n ** 53n + 1n,
    );
    assert.equal(
      whole([1, 1, 1], { policy: 'sum' }, (d) => d.updateRange(0, 2, { add: top })),
      3n * 2n ** 53n,
    );
  });

  it('offers a modulus for a product past the digit limit, and answers the ranges that fit', () => {
    const tested = decompose([...Array(5000).fill(1000), 0], { policy: 'product' });
    assert.throws(() => tested.query(0, 4999), { name: 'RangeError', message: /3,000 digits.*modulus/ });
    assert.equal(tested.query(0, 998), 10n ** 2997n);
    assert.equal(tested.query(0, 5000), 0n);
  });

  it('assigns over an infinity, and refuses what would make NaN', () => {
    assert.equal(
      whole([Infinity, 1], { policy: 'sum' }, (d) => d.updateRange(0, 1, { multiply: 0, add: 2 })),
      4,
    );
    assert.throws(
      () => decompose([Infinity], { policy: 'sum' }).updateRange(0, 0, { add: -Infinity }),
      RangeError,
    );
  });

  it('rounds to f64 only when asked to', () => {
    assert.throws(() => decompose([2n ** 53n + 1n, 0.5], { policy: 'max' }), /would round 9007199254740993/);
    assert.throws(() => decompose([0.5], { policy: 'max' }).update(0, 2n ** 53n + 1n), /would round/);
    assert.equal(whole([2n ** 53n + 1n, 0.5], { policy: 'max', numberType: 'f64' }), 2 ** 53);
  });

  it('says why it refuses to build', () => {
    for (const [values, options, message] of [
      [[], { policy: 'sum' }, /empty/],
      [[1, NaN], { policy: 'sum' }, /NaN is not a number/],
      [['1'], { policy: 'sum' }, /"1" is not a number/],
      [[1], { policy: 'mean' }, /Unknown policy "mean"/],
      [[1.5], { policy: 'gcd' }, /gcd needs integers/],
      [[1.5], { policy: 'sum', numberType: 'i32' }, /1.5 is not an integer/],
      [[1], { policy: 'sum', numberType: 'i8' }, /Unknown number type/],
      [[1], { policy: 'min', modulus: 7 }, /only with sum and product/],
      [[1], { policy: 'sum', modulus: 2n ** 63n + 1n }, /from 1 to 2\^63/],
      [[1], { policy: 'sum', modulus: 7, numberType: 'i32' }, /needs exact/],
      [[1], { policy: 'sum', blockSize: 0 }, /block size/],
    ]) {
      assert.throws(() => decompose(values, options), { name: 'RangeError', message });
    }
  });

  it('changes nothing when a precondition is broken', () => {
    const tested = decompose([1, 2, 10n ** 2999n], { policy: 'max' });
    for (const call of [
      () => tested.update(3, 1),
      () => tested.update(0.5, 1),
      () => tested.update(0, 1.5),
      () => tested.updateRange(1, 0, { add: 1 }),
      () => tested.updateRange(0, 1, { add: NaN }),
      () => tested.updateRange(0, 2, { multiply: 100 }),
      () => tested.query(-1, 0),
    ]) {
      assert.throws(call, RangeError);
    }
    assert.deepEqual([tested.query(0, 0), tested.query(1n, 1n), tested.query(2, 2)], [1n, 2n, 10n ** 2999n]);
  });

  it('copies its input', () => {
    const values = new Float64Array([1, 2]);
    assert.equal(
      whole(values, { policy: 'sum' }, (d) => (d.update(0, 5), values.fill(9, 1))),
      7n,
    );
    assert.equal(values[0], 1);
  });
});
