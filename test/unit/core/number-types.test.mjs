import assert from 'node:assert/strict';
import { whyIncompatible } from '../../../src/core/policies/calculator.ts';
import * as types from '../../../src/core/numbers/number-types.ts';
import { Refusal } from '../../../src/core/refusal.ts';

const NAMES = ['exact', 'i32', 'u32', 'i64', 'u64', 'f64'];
const NINES = BigInt('9'.repeat(3000));

function refuses(work, message) {
  assert.throws(work, Refusal);
  assert.throws(work, { message });
}

describe('number types', () => {
  it('are known by six names, which a refusal lists', () => {
    assert.deepEqual([...NAMES, 'int', '', undefined].filter(types.isNumberType), NAMES);
    for (const name of NAMES) types.checkNumberType(name);
    refuses(
      () => types.checkNumberType('int'),
      'Unknown number type "int". Choose from exact, i32, u32, i64, u64, f64.',
    );
  });

  it('are found by their width, the narrow and signed ones first', () => {
    const tests = [() => true, ({ signed }) => !signed, ({ bits }) => bits > 32, ({ bits }) => bits > 64];
    assert.deepEqual(tests.map(types.findWidth), ['i32', 'u32', 'i64', undefined]);
  });

  it('hold the values that the same types hold in C', () => {
    for (const [numbers, low, high] of [
      [{ type: 'i32' }, -2147483648, 2147483647],
      [{ type: 'u32' }, 0, 4294967295],
      [{ type: 'i64' }, -9223372036854775808n, 9223372036854775807n],
      [{ type: 'u64' }, 0, 18446744073709551615n],
      [{ type: 'exact' }, -NINES, NINES],
      [{ type: 'exact', modulus: 7n }, 0, 6],
    ]) {
      assert.deepEqual(types.capacity(numbers), { low, high });
    }
  });

  it('store a value rounded, wrapped, reduced or as it is', () => {
    for (const [value, numbers, expected] of [
      [2n ** 53n + 1n, { type: 'f64' }, 2 ** 53],
      [0.5, { type: 'f64' }, 0.5],
      [-Infinity, { type: 'f64' }, -Infinity],
      [2 ** 31, { type: 'i32' }, -2147483648],
      [-1, { type: 'u32' }, 4294967295],
      [2 ** 63, { type: 'i64' }, -9223372036854775808n],
      [-1, { type: 'u64' }, 18446744073709551615n],
      [-1, { type: 'exact', modulus: 7n }, 6],
      [NINES + 1n, { type: 'exact', modulus: 9n }, 1],
      [5n, { type: 'exact' }, 5],
      [1e18, { type: 'exact' }, 10n ** 18n],
      [-NINES, { type: 'exact' }, -NINES],
    ]) {
      assert.equal(types.toNumberType(value, numbers), expected);
    }
  });

  it('say why they cannot store a value', () => {
    for (const [value, type, message] of [
      [0.5, 'i32', '0.5 is not an integer, so it needs the number type f64.'],
      [Infinity, 'exact', 'Infinity is not an integer, so it needs the number type f64.'],
      [NINES + 1n, 'exact', 'A value may have at most 3,000 digits. Use smaller values or a modulus.'],
      [NaN, 'f64', 'NaN is not a number.'],
      ['5', 'f64', '"5" is not a number.'],
      [null, 'f64', 'null is not a number.'],
    ]) {
      refuses(() => types.toNumberType(value, { type }), message);
    }
  });

  it('take a whole modulus from 1 to 2^63', () => {
    assert.deepEqual([1, 1e9 + 7, 2n ** 63n].map(types.toModulus), [1n, 1000000007n, 2n ** 63n]);
    for (const value of [0, -7, 2.5, Infinity, 2n ** 63n + 1n]) {
      refuses(() => types.toModulus(value), `A modulus must be a whole number from 1 to 2^63, not ${value}.`);
    }
  });

  it('say why a policy cannot work in them', () => {
    const [sum, min, gcd] = [
      { name: 'sum', domain: 'ring' },
      { name: 'min', domain: 'numbers' },
      { name: 'gcd', domain: 'integers' },
    ];
    for (const [policy, numbers, reason] of [
      [sum, { type: 'exact', modulus: 7n }, undefined],
      [sum, { type: 'i32', modulus: 7n }, 'A modulus needs exact integers, not i32.'],
      [min, { type: 'exact', modulus: 7n }, 'A modulus works only with sum and product, not with min.'],
      [min, { type: 'f64' }, undefined],
      [gcd, { type: 'u64' }, undefined],
      [
        gcd,
        { type: 'f64' },
        'gcd needs integers, but the number type is f64. Choose another policy or an integer type.',
      ],
    ]) {
      assert.equal(whyIncompatible(policy, numbers), reason);
    }
  });
});
