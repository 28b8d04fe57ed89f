import assert from 'node:assert/strict';
import * as fc from 'fast-check';
import { shrink } from '../../../../src/laws/test/bisect.ts';
import { largeCases, numbersOf, smallCases } from '../../../../src/laws/test/cases.ts';
import { holds } from '../../../support/property.mjs';
import { maker } from '../../../support/tested-policies.mjs';

const I64 = { low: -(2n ** 63n), high: 2n ** 63n - 1n };
const FLOATS = { low: -1e12, high: 1e12, tolerance: 1e-12 };
const RANDOM_CASES = 400;

const made = (make, domain, length = 1) =>
  make([{ runs: [length], tags: 0 }], { leaves: [maker((x) => x, domain)], tags: [] }).map(numbersOf);
const edgesOf = (domain) => new Set(made(largeCases, domain).slice(0, -RANDOM_CASES).flat());
const drawnFrom = (domain) => made(largeCases, domain).slice(-RANDOM_CASES).flat();

describe('the cases that laws are tried on', () => {
  it('start with the values nearest to zero, the positive one first', () => {
    assert.deepEqual([...new Set(made(smallCases, I64).flat())], [0, 1, -1, 2, -2, 3, -3, 4, 5, 6, 7, 8, 9]);
    assert.deepEqual([...new Set(made(smallCases, { low: -1, high: 2 }).flat())], [0, 1, -1, 2]);
  });

  it('include every small tuple, by the sum of its magnitudes', () => {
    const cases = made(smallCases, I64, 3);
    assert.equal(new Set(cases.filter((each) => each.every((value) => value <= 3)).map(String)).size, 7 ** 3);
    const sizes = cases.map(([a, b, c]) => Math.abs(a) + Math.abs(b) + Math.abs(c));
    assert.ok(sizes.every((size, i) => size >= (sizes[i - 1] ?? 0)));
  });

  it('are a sample if there are too many, of which much has no negative value', () => {
    const cases = made(smallCases, I64, 8);
    const negative = cases.filter((each) => each.some((value) => value < 0)).length;
    assert.deepEqual([cases.length, negative > 300 && negative <= 400], [1300, true]);
    assert.equal(made(largeCases, I64, 8).length, RANDOM_CASES);
  });

  it('include the ends of the domain, and the values at which narrower types overflow', () => {
    assert.deepEqual(edgesOf({ low: 5, high: 100 }), new Set([5, 6, 99, 100]));
    const ends = [-(10n ** 30n), 1n - 10n ** 30n, 10n ** 30n - 1n, 10n ** 30n];
    const overflows = [2147483647, -2147483648, 4294967296, -4294967297, I64.low, I64.high];
    assert.deepEqual(edgesOf({ low: ends[0], high: ends[3] }), new Set([0, 1, ...ends, ...overflows]));
    assert.deepEqual(edgesOf(FLOATS), new Set([0, 1, -1e12, 1e12, 0.5, -0.1]));
  });

  it('draw every value of a narrow domain, and none outside it', () => {
    assert.deepEqual(new Set(drawnFrom({ low: 3, high: 7 })), new Set([3, 4, 5, 6, 7]));
  });

  it('draw integers of every length and both signs, the same ones each time', () => {
    const drawn = drawnFrom(I64);
    for (const sign of [1, -1]) {
      const own = drawn.filter((value) => Math.sign(Number(value)) === sign);
      assert.ok(new Set(own.map((value) => String(value).length)).size >= 18);
    }
    assert.ok(drawn.every((value) => (typeof value === 'number') === Number.isSafeInteger(Number(value))));
    assert.deepEqual(drawnFrom(I64), drawn);
  });

  it('draw mostly fractions for floats, both tiny and large', () => {
    const sizes = drawnFrom(FLOATS).map(Math.abs);
    assert.ok(sizes.filter((size) => size % 1 !== 0).length > RANDOM_CASES / 2);
    assert.ok(sizes.some((size) => size > 0 && size < 0.01) && sizes.some((size) => size > 1e8));
    assert.ok(drawnFrom({ ...FLOATS, low: -50, high: 50 }).every((value) => Math.abs(value) <= 50));
  });
});

describe('shrinking a case', () => {
  it('finds the threshold of each value, on either side of zero', async () => {
    const size = fc.oneof(fc.bigInt(0n, 4n), fc.bigInt(0n, 2n ** 70n));
    const property = fc.property(size, size, size, (above, below, extra) => {
      const shrunk = shrink([above + extra, -below - extra], ([a, b]) => a >= above && b <= -below);
      assert.deepEqual(shrunk.map(BigInt), [above, -below]);
    });
    await holds(property, 50);
  });

  it('returns to a value that could not shrink until a later one did', () => {
    const shrunk = shrink([900, 800], ([a, b]) => a > b && b >= 10);
    assert.deepEqual(shrunk, [11, 10]);
  });

  it('keeps a fraction only if the failure needs it', () => {
    const shrunk = shrink([7.5, 7.5, 7.5], ([a, b]) => a % 1 !== 0 && b > 2);
    assert.deepEqual(shrunk, [7.5, 3, 0]);
  });
});
