import assert from 'node:assert/strict';
import * as fc from 'fast-check';
import { brief, count, plural, tooLargeMessage } from '../../../src/core/format.ts';
import { holds } from '../../support/property.mjs';

describe('numbers in sentences', () => {
  it('groups a quantity as American English does', async () => {
    const english = new Intl.NumberFormat('en-US');
    const quantity = fc.oneof(fc.nat(2000), fc.maxSafeNat());
    await holds(fc.property(quantity, (n) => count(n) === english.format(n)));
  });

  it('uses the singular for one alone', () => {
    assert.deepEqual(
      [0, 1, 2, 1001].map((n) => plural(n, 'block')),
      ['0 blocks', '1 block', '2 blocks', '1,001 blocks'],
    );
  });

  it('writes a value of up to 40 characters in full, without groups', () => {
    assert.equal(brief(-1234567.5), '-1234567.5');
    assert.equal(brief(10n ** 39n), `1${'0'.repeat(39)}`);
  });

  it('cuts a longer value in the middle, and counts its digits without the sign', () => {
    assert.equal(brief(12345678901234567890123456789012345678901n), '123456789012…45678901 (41 digits)');
    assert.equal(brief(-(10n ** 1200n) - 7n), '-10000000000…00000007 (1,201 digits)');
  });

  it('offers a modulus for a result that is too large only where one can be used', () => {
    assert.equal(
      tooLargeMessage('product'),
      'The exact product has more than 3,000 digits. Use a modulus or a shorter range.',
    );
    assert.equal(
      tooLargeMessage('lcm'),
      'The exact lcm has more than 3,000 digits. Use a shorter range. A modulus works only with sum and product.',
    );
  });
});
