import assert from 'node:assert/strict';
import { decompose } from '../../../src/core/decompose.ts';

describe('the options of decompose', () => {
  const BIG = 2n ** 53n + 1n;

  it('refuse a fraction under a modulus, and do not switch to f64', () => {
    assert.throws(() => decompose([0.5], { policy: 'sum', modulus: 7 }), /0\.5 is not an integer/);
  });

  it('take a bigint as the block size', () => {
    assert.equal(decompose([1, 2, 3], { policy: 'sum', blockSize: 2n }).query(0, 2), 6n);
  });

  it('let an update round only if f64 was asked for', () => {
    const asked = decompose([0.5], { policy: 'sum', numberType: 'f64' });
    asked.update(0, BIG);
    assert.equal(asked.query(0, 0), 2 ** 53);
    const inferred = decompose([0.5], { policy: 'sum' });
    for (const change of [{ add: BIG }, { multiply: BIG }]) {
      assert.throws(() => inferred.updateRange(0, 0, change), {
        message: `f64 would round ${BIG}. To allow this rounding, pass numberType: "f64".`,
      });
    }
    assert.throws(() => inferred.update(0, NaN), { message: 'NaN is not a number.' });
  });

  it('keep an update exact if the values are integers', () => {
    const tested = decompose([1], { policy: 'sum' });
    tested.update(0, BIG);
    assert.equal(tested.query(0, 0), BIG);
  });
});
