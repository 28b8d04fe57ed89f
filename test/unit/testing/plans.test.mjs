import assert from 'node:assert/strict';
import { assertBetween, assertShare, bySeed, HEAD, made, shareOf, upTo } from './search-inputs.mjs';

const GET = '\ni  get[i]';
const CASES = 'input t cases: n q; a[n]; q operations\n';
const ADD_AND_SUM = `${HEAD}1 l r x  [l, r] += x\n2 l r  sum[l, r]`;

const ascending = (values) => values.toSorted((a, b) => a - b);

describe('the sizes of a test', () => {
  const sizesOf = ({ test }) => test.map(({ values, instructions }) => [values.length, instructions.length]);

  it('are those of its plan, or the nearest limits', () => {
    const text = `${HEAD}limits n in 3..9, q in 4..7${GET}`;
    const sizesFor = (size) => sizesOf(made(text, { length: size, operations: size, cases: 3 }));
    assert.deepEqual([1, 5, 99].map(sizesFor), [[[3, 4]], [[5, 5]], [[9, 7]]]);
  });

  it('have n operations, or none, if the input has no q', () => {
    assert.deepEqual(sizesOf(made(`input n; a[n]; n operations${GET}`, { operations: 3 })), [[8, 8]]);
    assert.deepEqual(sizesOf(made('input n; a[n]\nat the end: sum[0, n)', { operations: 3 })), [[8, 0]]);
  });

  it('have as many cases as the totals of n and q have room for, and share those totals', () => {
    const sizesFor = (limits) => sizesOf(made(CASES + limits + GET, { operations: 99, cases: 5 }));
    assert.deepEqual(sizesFor('limits n in 3..7, q <= 21'), [
      [3, 10],
      [3, 10],
    ]);
    assert.deepEqual(sizesFor('limits n in 1..3, q in 4..13'), [
      [1, 4],
      [1, 4],
      [1, 4],
    ]);
    assert.throws(() => sizesFor('limits t in 3..9, n in 3..8'), /too low for 3 cases/);
  });

  it('have later cases of any length up to twice the first', () => {
    const [first, ...later] = sizesOf(made(CASES + 'limits t <= 99' + GET, { length: 3, cases: 60 }));
    assert.deepEqual([first[0], new Set(later.map(([n]) => n))], [3, new Set(upTo(6))]);
  });

  it('have no more distinct values than their limits allow', () => {
    const { values } = made(`${HEAD}use distinct values\nlimits a in 3..7${GET}`);
    assert.deepEqual(ascending(values), [3, 4, 5, 6, 7]);
    assert.equal(made(`${HEAD}limits a in 3..7${GET}`).values.length, 8);
  });
});

describe('the array of a test', () => {
  const valuesOf = (lines, style, length = 30, setting) =>
    made(HEAD + lines + GET, { style, length }, setting).values;

  it('rises or falls in those styles, but a sorted one always rises', () => {
    const orderOf = (values) =>
      [ascending(values), ascending(values).toReversed()].findIndex(
        (each) => String(each) === String(values),
      );
    const ordersFor = (use) => ['rising', 'falling', 'random'].map((style) => orderOf(valuesOf(use, style)));
    assert.deepEqual(ordersFor('use zero-based'), [0, 1, -1]);
    assert.deepEqual(ordersFor('use sorted values'), [0, 0, 0]);
  });

  it('is a permutation with few ties to break', () => {
    const values = valuesOf('use permutation from 1', 'random', 200);
    assert.deepEqual(ascending(values), upTo(200));
    assertShare(values, (value, i) => value > values[i + 1], 1 / 2);
    assertShare(values, (value, i) => Math.abs(value - 1 - i) > 50, 9 / 16);
  });

  it('moves equal values apart, and no further than they must go', () => {
    const distinct = 'use distinct values\nlimits a in 1..1000';
    assert.deepEqual(ascending(valuesOf(distinct, 'lowest')), upTo(30));
    assert.deepEqual(
      ascending(valuesOf(distinct, 'highest')),
      upTo(30).map((i) => 970 + i),
    );
    assert.deepEqual(valuesOf('use distinct values', 'random'), valuesOf('use zero-based', 'random'));
  });

  it('has the start value if the input has no array', () =>
    assert.deepEqual(made(`input n q; q operations\nstart 7${GET}`, { length: 2 }).values, [7, 7]));

  it('repeats its earlier values in the style “mixed”', () => {
    const values = valuesOf('limits a in 1..1e12', 'mixed', 600).filter(
      (value) => value > 1e10 && value < 9e11,
    );
    assert.ok(values.some((value, i) => values.lastIndexOf(value) > i + 1 && values[i + 1] !== value));
  });

  it('takes at most half of the largest sum, unless there is a modulus', () => {
    const setting = { largestSum: 6000 };
    assert.deepEqual(
      new Set(valuesOf('limits a in -1e9..1e9', 'extreme', 30, setting)),
      new Set([-100, 0, 100]),
    );
    assert.deepEqual(new Set(valuesOf('use mod 1000', 'highest', 30, setting)), new Set([998, 999]));
  });

  it('goes on with ones when its product would be too large', () => {
    const text = `${HEAD}limits a in 1..10\nl r  product[l, r]`;
    const { values } = made(text, { style: 'highest' }, { largestSum: 1100 });
    assert.deepEqual(
      values.map((value) => value >= 9 || value),
      [true, true, true, 1, 1, 1, 1, 1],
    );
  });

  it('has pairs, which are ones when their product would be too large', () => {
    const text =
      'input n q; a[n] in pairs; q operations\nlimits a in 1..10\n1  print 0\n2 l r  product[l, r] where 0';
    const { values } = made(text, { style: 'highest', length: 4 }, { largestSum: 1100 });
    assert.deepEqual(
      values.flat().map((value) => value >= 9 || value),
      [...Array(6).fill(true), 1, 1],
    );
  });

  it('is refused if even its smallest values are too large together', () =>
    assert.throws(() => valuesOf('limits a in 50..60', 'small', 30, { largestSum: 1000 }), /could overflow/));

  it('has a drawn modulus only if the input has one', () => {
    const moduli = bySeed(20, `input n q p; a[n]; q operations\nuse mod p\nlimits p in 5..6${GET}`);
    assert.deepEqual(new Set(moduli.map(({ modulus }) => modulus)), new Set([5n, 6n]));
    assert.equal(made(`${HEAD}use mod 7${GET}`).modulus, 7n);
  });
});

describe('the operations of a test', () => {
  it('end with a query, and start with one more often than not', () => {
    const all = bySeed(150, ADD_AND_SUM, { operations: 3 }).map(({ codes }) => codes);
    assert.ok(all.every((codes) => codes.endsWith('2')));
    // A free choice is a query in 3 of 8 cases, and half of the first choices are not free.
    assertShare(all, (codes) => codes[0] === '2', 11 / 16);
    assertShare(all, (codes) => codes[1] === '2', 3 / 8);
  });

  it('are half updates in some tests, and three quarters in the others', () => {
    const shares = bySeed(8, ADD_AND_SUM, { operations: 150 }).map(({ codes }) =>
      shareOf(codes.split(''), (code) => code === '1'),
    );
    assert.deepEqual(new Set(shares.map((share) => Math.round(4 * share))), new Set([2, 3]));
  });

  it('can all be updates, if the problem prints at the end', () =>
    assert.equal(made(`${HEAD}1 i x  [i] = x\nat the end: sum[0, n)`, { operations: 3 }).codes, '111'));

  it('repeat each growing update on the whole array before the queries, if the plan says so', () => {
    const text = `${HEAD}1 l r x  [l, r] += x\n2 l r x  [l, r] = x\n3 l r x  [l, r] -= x\n4 l r  sum[l, r]`;
    const { codes, numbers } = made(text, { operations: 400, repeatsUpdates: true });
    assert.equal(codes, `${'1'.repeat(198)}${'3'.repeat(198)}4444`);
    const isWhole = ([l, r]) => l === 0 && r === 7;
    assert.ok(numbers.slice(0, 396).every(isWhole) && !numbers.slice(396).every(isWhole));
    const usual = made(text, { operations: 50 });
    assert.ok(usual.numbers.some((each, i) => usual.codes[i] === '1' && !isWhole(each)));
  });

  it('are replaced by a query if they are not allowed, or else by an update', () => {
    const text = (condition) =>
      `${HEAD}1 i x  [i] = x\n2  print 1 where ${condition}\n3  print 2 where 0\nat the end: print 0`;
    assert.match(made(text(1), { operations: 30 }).codes, /^[12]{29}2$/);
    assert.equal(made(text(0), { operations: 5 }).codes, '11111');
  });

  it('stop when one has left the array half changed', () => {
    const text = `${HEAD}1  [0] = 1; [0] = 10**19\n2  print 0`;
    const all = bySeed(10, text, { operations: 40 }).map(({ codes }) => codes);
    assert.ok(all.every((codes) => /^2{1,12}$/.test(codes)));
    assert.throws(() => made(`${text}\nat the end: print 0`, { operations: 40 }), /No valid input was found/);
  });

  it('empty the array only at the end, or if nothing else is allowed', () => {
    const erase = '1 i  get[i]; erase[i]';
    assert.equal(made(HEAD + erase, { length: 3, operations: 9 }).codes, '111');
    const all = bySeed(20, `${HEAD}2  print n\n${erase}`, { length: 1, operations: 4 });
    assert.deepEqual(new Set(all.map(({ codes }) => codes)), new Set(['2221', '2222']));
  });

  it('erase values until one is left', () => {
    const { codes } = made(`${HEAD}1 i  erase[i]\n2  print n`, { length: 5, operations: 40 });
    assert.equal(codes.replaceAll('2', ''), '1111');
  });

  it('get short ranges if longer ones are not allowed', () => {
    const text = 'input n q; q operations\nl r  print len(a[l, r]) where r - l < 16';
    assert.equal(made(text, { length: 5000, operations: 600 }).numbers.length, 600);
  });

  it('insert into an array of one value, or of none', () => {
    const all = bySeed(10, `${HEAD}1 i x  insert[i](x)\n2  print n`, { length: 1, operations: 2 });
    assert.ok(all.some(({ codes }) => codes === '12'));
    const refill = `${HEAD}1 i x  insert[i](x) where n == 0\n2 i  get[i]; erase[i]`;
    assert.equal(made(refill, { length: 1, operations: 6 }).codes, '212121');
  });

  it('have their ends in the wrong order in a third of the cases, if that is allowed', () => {
    const { numbers } = made(`${HEAD}use ends in any order\nl r  sum[l, r]`, { operations: 400 });
    assertShare(
      numbers.filter(([l, r]) => l !== r),
      ([l, r]) => l > r,
      1 / 3,
    );
  });
});

describe('the operands of a test', () => {
  const operandsOf = (text, plan, setting) =>
    made(HEAD + text, { operations: 40, ...plan }, setting).numbers.map((each) => each.at(-1));

  it('are so small that all their uses take at most half of the largest sum', () => {
    const largest = (update) =>
      Math.max(
        ...operandsOf(
          `${update}\nat the end: print 0`,
          { style: 'highest', length: 5, operations: 20 },
          { largestSum: 2e4 },
        ),
      );
    assert.equal(largest('l r x  [l, r] += x'), 1e4 / 20 / 5);
    assert.equal(largest('i x  [i] += x'), 1e4 / 20);
    assert.equal(largest('i x  [i] = x'), 1e4 / 5);
  });

  for (const style of ['random', 'any-size', 'rising', 'falling']) {
    it(`are sometimes a value of their range, in the style “${style}”`, () => {
      const { values, numbers } = made(`${HEAD}l r x  count[l, r](x)`, {
        style,
        length: 30,
        operations: 600,
      });
      const known = numbers.filter(([, , x]) => x > 1e4 && values.includes(x));
      assertBetween(known.length, 1, 30);
      assert.ok(shareOf(known, ([l, r, x]) => values.slice(l, r + 1).includes(x)) > 0.7);
    });
  }

  it('are sometimes the first number of a pair', () => {
    const text = 'input n q; a[n] in pairs; q operations\ni x  print a[i], x';
    const { values, numbers } = made(text, { style: 'random', operations: 600 });
    assert.ok(numbers.some(([i, x]) => x === values[i][0]));
  });

  it('can follow the array if their range is empty, or the array is', () => {
    const plan = { style: 'mixed', length: 1, operations: 200 };
    const text = `${HEAD}1 i x  insert[i](x) where n == 0\n2 i  get[i]; erase[i]`;
    for (const each of [text, `${HEAD}use empty ranges\nl r x  count[l, r)(x)`])
      assert.equal(made(each, plan).numbers.filter((numbers) => numbers.every(Number.isInteger)).length, 200);
  });

  it('keep to the style if its values repeat anyway', () =>
    assert.deepEqual(new Set(operandsOf('x  print x', { style: 'highest' })), new Set([1e9 - 1, 1e9])));

  it('become small, or of any size, if the style gives none that is allowed', () => {
    const where = (condition) =>
      operandsOf(`limits x in 1..1e9\nx  print x where x * x ${condition}`, { style: 'highest' });
    assert.equal(where('<= 100').length, 40);
    assertBetween(
      shareOf(where('< 10**16'), (x) => x > 10),
      0.5,
      0.9,
    );
  });

  it('take the only number that a condition leaves', () =>
    assert.deepEqual(operandsOf('l r k  kth-smallest[l, r](k)', { length: 1, operations: 2 }), [1, 1]));

  it('are drawn again with a new range if the condition leaves no number', () => {
    const { numbers } = made(`${HEAD}l r k  print k where sum[l, r] and 1 <= k <= r - l`, { operations: 40 });
    assert.ok(numbers.length === 40 && numbers.every(([l, r, k]) => k >= 1 && k <= r - l));
  });
});

describe('a plan that gives no valid test', () => {
  const valueWith = (condition) =>
    made(`${HEAD}1  print 0 where ${condition}`, { length: 40, style: 'lowest' }).values;

  it('is tried with small values, then with values of any size, and then with the highest', () => {
    assertBetween(Math.max(...valueWith('max(a) > 2')), 3, 10);
    assert.ok(shareOf(valueWith('max(a) > 10'), (value) => value < 1e5) > 0.25);
    assert.ok(valueWith('min(a) > 10**8').every((value) => value >= 1e9 - 1));
  });

  it('is refused if no style helps', () => assert.throws(() => valueWith('0'), /No valid input was found/));
});
