import assert from 'node:assert/strict';
import { Random } from '../../../src/core/random.ts';
import { sizeOf } from '../../../src/core/range.ts';
import { RangeDrawer } from '../../../src/testing/search/draw-ranges.ts';
import { drawModulus, ValueDrawer } from '../../../src/testing/search/draw-values.ts';
import { assertBetween, assertShare, shareOf, upTo } from './search-inputs.mjs';

const END = { input: 0, offset: 0 };
const RANGE = { from: END, to: END, isIndex: false, isHalfOpen: false, reachesEnd: false };
const INDEX = { ...RANGE, isIndex: true };
const PREFIX = { ...RANGE, from: undefined };
const SUFFIX = { ...RANGE, to: undefined };
const many = (length, draw) => Array.from({ length }, draw);
const setOf = (ranges) => new Set(ranges.map(({ first, last }) => `${first}..${last}`));

function drawn(count, place, length, longest = Infinity, options = {}) {
  const drawer = new RangeDrawer(new Random(1, 0), options);
  return many(count, () => drawer.draw(place, length, longest));
}

describe('the drawn ranges of a short array', () => {
  for (const [title, place, longest, options, expected] of [
    ['are every index', INDEX, Infinity, { emptyRanges: true }, '0..0 1..1 2..2'],
    [
      'are the index after the end too, for an insertion',
      { ...INDEX, reachesEnd: true },
      9,
      {},
      '0..0 1..1 2..2 3..3',
    ],
    ['are every range', RANGE, Infinity, {}, '0..0 0..1 0..2 1..1 1..2 2..2'],
    ['are every range that is short enough', RANGE, 2, {}, '0..0 0..1 1..1 1..2 2..2'],
    ['are every prefix', PREFIX, Infinity, {}, '0..0 0..1 0..2'],
    ['are every suffix', SUFFIX, Infinity, {}, '0..2 1..2 2..2'],
    ['are every prefix that is short enough', PREFIX, 2, {}, '0..0 0..1'],
    ['are every suffix that is short enough', SUFFIX, 2, {}, '1..2 2..2'],
    ['are the empty ranges too', RANGE, 1, { emptyRanges: true }, '0..0 1..1 2..2 0..-1 1..0 2..1 3..2'],
    ['are the empty prefix too', PREFIX, 1, { emptyRanges: true }, '0..0 0..-1'],
    ['are the empty suffix too', SUFFIX, 1, { emptyRanges: true }, '2..2 3..2'],
  ]) {
    it(title, () =>
      assert.deepEqual(setOf(drawn(400, place, 3, longest, options)), new Set(expected.split(' '))),
    );
  }

  it('are empty in one of eight cases, if that is allowed', () =>
    assertShare(drawn(2000, RANGE, 9, 9, { emptyRanges: true }), (range) => sizeOf(range) === 0, 1 / 8));
});

describe('the drawn ranges of a long array', () => {
  // Its square root is 1000, and an index that is drawn evenly is hardly ever a given one.
  const LENGTH = 1_000_003;
  const LAST = LENGTH - 1;
  const isInner = (index) => index > 1 && index < LAST - 1;

  it('start with the ends and their neighbours, in half of the draws and in any order', () => {
    const points = [0, 1, LAST - 1, LAST].map((index) => `${index}..${index}`);
    const ends = [...points, `0..${LAST}`, `1..${LAST - 1}`];
    const runs = upTo(200).map((seed) => {
      const drawer = new RangeDrawer(new Random(seed, 0), {});
      return many(35, () => drawer.draw(RANGE, LENGTH, Infinity));
    });
    assert.ok(runs.every((run) => setOf(run).isSupersetOf(new Set(ends))));
    const firsts = runs.map(([first]) => first);
    assert.ok(setOf(firsts).isSupersetOf(new Set(ends)));
    assertBetween(
      shareOf(firsts, (range) => setOf([range]).isSubsetOf(new Set(ends))),
      0.45,
      0.7,
    );
  });

  it('have each shape in its share', () => {
    const ranges = drawn(6000, RANGE, LENGTH);
    const share = (test) => shareOf(ranges, test);
    // A tenth is drawn as each shape, and the other draws add a little by chance.
    assertBetween(
      share((range) => sizeOf(range) === LENGTH),
      0.1,
      0.17,
    );
    assertBetween(
      share((range) => sizeOf(range) === 1),
      0.1,
      0.19,
    );
    assertBetween(
      share(({ first, last }) => first === 0 && isInner(last)),
      0.1,
      0.18,
    );
    assertBetween(
      share(({ first, last }) => last === LAST && isInner(first)),
      0.1,
      0.18,
    );
    // A short range has up to 2^k values, for any k up to 20. About 6 of those sizes are from 16 to 1024.
    assertBetween(
      share((range) => sizeOf(range) > 16 && sizeOf(range) <= 1024),
      0.022,
      0.05,
    );
    assertBetween(
      share((range) => sizeOf(range) > 1024 && isInner(range.first) && isInner(range.last)),
      0.3,
      0.45,
    );
  });

  /** Draws at `place` after a range that is far from both ends, and is a small part of the array. */
  function afterInnerRange(count, place) {
    const [drawer, draws] = [new RangeDrawer(new Random(1, 0), {}), []];
    for (let i = 0; i < 2 * count; i++) {
      const previous = drawer.draw(RANGE, LENGTH, 1000);
      if (sizeOf(previous) > 100 && isInner(previous.first) && isInner(previous.last))
        draws.push({ previous, ...drawer.draw(place, LENGTH, Infinity) });
    }
    return draws;
  }

  it('are often strictly inside the previous range', () =>
    assertShare(
      afterInnerRange(2000, RANGE),
      ({ previous, first, last }) => previous.first < first && first < last && last < previous.last,
      0.115,
    ));

  it('have an index in the previous range, at its ends, at the ends of the array, or at a border', () => {
    const draws = afterInnerRange(8000, INDEX);
    // Each of those four has an eighth of the draws. Half of the ends and borders are moved by one.
    const at = (indexOf, share) =>
      assertShare(draws, ({ previous, first }) => first === indexOf(previous), share);
    at(({ first }) => first, 1 / 32);
    at(({ last }) => last, 1 / 32);
    at(({ first }) => first - 1, 1 / 64);
    at(({ last }) => last + 1, 1 / 64);
    at(() => 0, 3 / 64);
    at(() => LAST, 3 / 64);
    const isInside = ({ previous, first }) => previous.first + 1 < first && first < previous.last - 1;
    assertShare(draws, isInside, 1 / 8);
    const others = draws.filter(
      ({ previous, first }) => first < previous.first - 1 || first > previous.last + 1,
    );
    const atBorder = (size) =>
      others.filter(({ first }) => isInner(first) && first % size === 0).length / draws.length;
    assertBetween(atBorder(1000), 0.025, 0.04);
    assertBetween(atBorder(1024), 0.009, 0.02);
    assertBetween(others.filter(({ first }) => isInner(first)).length / draws.length, 0.58, 0.66);
  });

  it('keep either end when they are made shorter, and have any size up to the longest', () => {
    const ranges = drawn(3000, RANGE, LENGTH, 5);
    assert.deepEqual(new Set(ranges.map(sizeOf)), new Set(upTo(5)));
    // A whole range, a prefix or a suffix keeps the end of the array in half of the cases.
    assertBetween(
      shareOf(ranges, ({ first }) => first === 0),
      0.11,
      0.2,
    );
    assertBetween(
      shareOf(ranges, ({ last }) => last === LAST),
      0.11,
      0.2,
    );
  });

  it('keep their size if they are short enough', () => {
    assertBetween(
      shareOf(drawn(3000, RANGE, LENGTH, 1000), (range) => sizeOf(range) === 1),
      0.1,
      0.2,
    );
    assertBetween(
      shareOf(drawn(3000, RANGE, LENGTH, LENGTH), (range) => sizeOf(range) === LENGTH),
      0.1,
      0.17,
    );
  });

  for (const [name, place] of Object.entries({ prefix: PREFIX, suffix: SUFFIX })) {
    it(`are, as a ${name}, often whole and often a single value`, () => {
      const ranges = drawn(4000, place, LENGTH, LENGTH);
      const [whole, single] = [LENGTH, 1].map((size) => shareOf(ranges, (range) => sizeOf(range) === size));
      // About a third of the ranges reach each end of the array, and a third give their other end.
      assertBetween(whole, 0.15, 0.28);
      assertBetween(single, 0.12, 0.22);
    });

    it(`have, as a short ${name}, each size equally often`, () => {
      const ranges = drawn(2000, place, LENGTH, 4);
      for (const size of upTo(4)) assertShare(ranges, (range) => sizeOf(range) === size, 1 / 4);
    });
  }
});

describe('a drawn modulus', () => {
  const moduli = (low, high) => {
    const random = new Random(1, 0);
    return many(2000, () => drawModulus({ low, high }, random));
  };

  it('is a usual one in half of the draws, at a limit in a quarter, and otherwise of any size', () => {
    const all = moduli(2, 2e9);
    for (const usual of [998_244_353n, 1_000_000_007n, 10_007n, 571_373n, 97n])
      assertShare(all, (modulus) => modulus === usual, 1 / 10);
    assertShare(all, (modulus) => modulus === 2_000_000_000n, 1 / 12);
    // About 6 of the 32 sizes are from 128 to 8192.
    assertBetween(
      shareOf(all, (modulus) => modulus > 128n && modulus < 8192n),
      0.03,
      0.06,
    );
  });

  it('stays within its limits', () =>
    assert.ok(moduli(100, 200).every((modulus) => modulus >= 100n && modulus <= 200n)));
});

describe('a drawn value', () => {
  const KNOWN = 777_777;
  const values = (count, style, low, high, modulus) => {
    const drawer = new ValueDrawer(new Random(1, 0), modulus);
    return many(count, () => drawer.draw(style, { low, high }, () => KNOWN));
  };

  it('has any number of bits that its limits have room for', () => {
    const bitsOf = (value) => BigInt(value).toString(2).length;
    const sizes = (low, high) => new Set(values(3000, 'any-size', low, high).map(bitsOf));
    assert.ok(sizes(0, 2n ** 80n).isSupersetOf(new Set(upTo(78))));
    // With 40 bits on each side of 0, a sixth of the sizes has more than 34 bits.
    assertShare(values(3000, 'any-size', -(2 ** 40), 2 ** 40), (value) => Math.abs(value) > 2 ** 34, 6 / 42);
    assert.equal(Math.max(...sizes(0, 10n ** 400n)), 96);
  });

  it('is spread evenly in the style “random”', () =>
    assertShare(values(1000, 'random', 0, 1e6), (value) => value > 75e4, 1 / 4));

  it('is any even divisor of 2520 with at most one of the factors 5 and 7, in the style “divisors”', () =>
    assert.deepEqual(
      new Set(values(1000, 'divisors', 1, 1e9)),
      new Set(upTo(2520).filter((value) => 2520 % value === 0 && value % 2 === 0 && value % 35 !== 0)),
    ));

  it('is mostly the same, and otherwise small, in the style “equal”', () => {
    const groups = Object.values(Object.groupBy(values(2000, 'equal', 100, 1e9), (value) => value));
    assert.equal(groups.length, 10);
    assertBetween(Math.max(...groups.map(({ length }) => length)) / 2000, 0.85, 0.92);
  });

  it('has each bias in its share, in the style “mixed”', () => {
    const HIGH = 1e15;
    const all = values(8000, 'mixed', -HIGH, HIGH);
    const fresh = all.filter((value, i) => Math.abs(Math.abs(value) - Math.abs(all[i - 1])) > 1);
    const share = (test) => fresh.filter(test).length / all.length;
    const within = (low, high) => (value) => Math.abs(value) >= low && Math.abs(value) <= high;
    // Small, of any size and even have an eighth each. So have a known value and its opposite, with the previous one.
    assertBetween(share(within(3, 9)), 0.07, 0.11);
    assertBetween(share(within(1e10, 1e13)), 0.018, 0.035);
    assertBetween(share(within(1e14, HIGH - 2)), 0.1, 0.14);
    assertBetween(share(within(HIGH - 1, HIGH)), 0.12, 0.17);
    assertShare(all, (value) => value === -KNOWN, 1 / 14);
    assertShare(all, (value) => value === KNOWN, 1 / 23);
    for (const neighbour of [KNOWN - 1, KNOWN + 1])
      assertBetween(
        shareOf(all, (value) => value === neighbour),
        0.01,
        0.02,
      );
    assertShare(
      all,
      (value, i) => Math.abs(value) > 1e7 && Math.abs(value) < HIGH - 1 && value === -all[i - 1],
      1 / 55,
    );
  });

  it('is no marker that is outside its limits, because that would only repeat a limit', () => {
    // Of the edges, which are 3 of 8 draws, nearly half are the lower limit. A marker is rarely inside.
    const all = values(4000, 'mixed', 2 ** 33, 2 ** 34);
    assertShare(all, (value) => value >= 2 ** 34 - 1, 3 / 16);
  });
});
