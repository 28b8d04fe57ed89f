import assert from 'node:assert/strict';
import { finish } from '../../../src/core/task.ts';
import { formatInput, parseInput } from '../../../src/testing/input.ts';
import { parseProblem } from '../../../src/testing/problem/parse.ts';
import { ifValid, nearestValid } from '../../../src/testing/search/validity.ts';

const HEAD = 'input n q; a[n]; q operations\n';

/** The lines of an input are joined with a slash. */
function nearest(text, input, largestSum = 1e18, check = nearestValid) {
  const problem = parseProblem(text);
  const solved = finish(
    check({ problem, largestSum }, finish(parseInput(problem, input.replaceAll('/', '\n')))),
  );
  return solved && finish(formatInput(problem, solved.test)).trim().replaceAll('\n', '/');
}

describe('the bound that keeps a correct program from overflowing', () => {
  const text = `${HEAD}limits a in -1e9..1e9, x in -1e9..1e9
1 l r x  [l, r] += x
2 l r x  [l, r] *= x
3 l r x  [l, r] = x
4 i x    [i] += x
5 l r    [l, r] = a * a
6 l r    print sum[l, r] * sum[l, r]
7 l r x  [l, r] = a * x + x
9        print 0`;

  for (const { title, values, operations, needed } of [
    { title: 'the sum of the absolute values', values: '5 -7 2', operations: [], needed: 14 },
    {
      title: 'an addition, as if it reached the whole array',
      values: '5 -7 2',
      operations: ['1 0 0 -3'],
      needed: 23,
    },
    {
      title: 'a multiplication, as if it reached the whole array',
      values: '5 -7 2',
      operations: ['2 2 2 -3'],
      needed: 42,
    },
    { title: 'two multiplications', values: '1 1 1', operations: ['2 0 2 5', '2 0 2 4'], needed: 60 },
    {
      title: 'a tag that a multiplication by 0 has hidden',
      values: '1 1 1',
      operations: ['2 0 2 0', '2 0 2 4'],
      needed: 12,
    },
    { title: 'a multiplication with an addition', values: '1 0 0', operations: ['7 0 2 5'], needed: 20 },
    { title: 'an assignment', values: '5 -7 2', operations: ['3 0 1 3'], needed: 20 },
    {
      title: 'assignments, but never above n times the largest value',
      values: '1 1 1',
      operations: ['3 0 2 4', '3 0 2 4'],
      needed: 12,
    },
    { title: 'an addition at one index', values: '5 -7 2', operations: ['4 1 6'], needed: 20 },
    { title: 'values that are computed one by one', values: '5 -7 2', operations: ['5 0 0'], needed: 39 },
    {
      title: 'computed values, but never above n times the largest value',
      values: '3 3 3',
      operations: ['5 0 2'],
      needed: 27,
    },
    { title: 'an answer', values: '5 -7 2', operations: ['6 1 2'], needed: 25 },
  ]) {
    it(`counts ${title}`, () => {
      const input = [`3 ${operations.length + 1}`, values, ...operations, '9'].join('/');
      assert.deepEqual(
        [needed, needed - 1].map((sum) => nearest(text, input, sum, ifValid)),
        [input, undefined],
      );
    });
  }

  it('counts the product of the values, if a query multiplies them', () => {
    const products = `${HEAD}limits a in 0..99\n1 l r x  [l, r] *= x\n2 l r  product[l, r]\n3 i  [i] = a * a\n4 l r  min[l, r]`;
    const isValid = (input) => [1024, 1023].map((sum) => nearest(products, input, sum, ifValid) === input);
    for (const input of ['3 1/32 0 32/2 0 0', '3 2/1 1 4/1 0 1 16/2 0 0', '2 2/8 2/3 0/2 1 1'])
      assert.deepEqual(isValid(input), [true, false], input);
  });

  it('counts inserted values, and a pair by its larger part', () => {
    const inserts = `${HEAD}1 i x  insert[i](x)\n2 i  get[i]`;
    const pairs = 'input n q; a[n] in pairs; q operations\n9  print 0';
    for (const [problem, input, sum] of [
      [inserts, '1 3/5/1 0 5/1 0 5/2 0', 15],
      [pairs, '2 1/3 9/8 1/9', 17],
    ])
      assert.deepEqual(
        [sum, sum - 1].map((most) => nearest(problem, input, most, ifValid)),
        [input, undefined],
      );
  });

  it('counts the factors of values that are all 0, because a lazy tag still grows', () => {
    const limits = `${HEAD}limits a in 0..9, x in 0..99\n1 l r x  [l, r] *= x\n9  print 0`;
    const twice = '1 3/0/1 0 0 10/1 0 0 10/9';
    assert.equal(nearest(limits, twice, 100), twice);
    assert.equal(nearest(limits, twice, 99), '1 2/0/1 0 0 10/9');
    assert.equal(nearest(limits, '1 2/0/1 0 0 1/9', 0), '1 2/0/1 0 0 1/9');
  });

  it('does not apply with a modulus, or to a word', () => {
    const input = '2 2/900 900/1 0 1 900/2 0 1';
    assert.equal(nearest(`${HEAD}use mod 997\n1 l r x  [l, r] *= x\n2 l r  product[l, r]`, input, 1), input);
    assert.equal(nearest(`${HEAD}9  print "77"`, '1 1/1/9', 1), '1 1/1/9');
  });
});

describe('the nearest valid test', () => {
  const SUM = '\nl r  sum[l, r]';
  const MOD_P = 'input n q p; a[n]; q operations\nuse mod p\nlimits p in 5..9';
  const CASES = 'input t cases: n q; a[n]; q operations\nlimits n <= 3, q <= 3, t in 2..3';

  for (const [title, text, input, expected] of [
    ['has values within their limits', `${HEAD}limits a in 2..5${SUM}`, '3 1/1 3 9/0 1', '3 1/2 3 5/0 1'],
    [
      'has pairs within their limits',
      'input n q; a[n] in pairs; q operations\nlimits a in 2..5\n9  print 0',
      '1 1/1 9/9',
      '1 1/2 5/9',
    ],
    ['has numbers of at most n', `${HEAD}limits a <= n, x <= n\nx  count[0, n)(x)`, '2 1/1 9/7', '2 1/1 2/2'],
    ['has values below the modulus', MOD_P + SUM, '1 1 7/8/0 0', '1 1 7/6/0 0'],
    ['needs a modulus within its limits', MOD_P + SUM, '1 1 4/1/0 0', undefined],
    ['needs a modulus that is not too large', MOD_P + SUM, '1 1 10/1/0 0', undefined],
    ['is sorted', `${HEAD}use sorted values${SUM}`, '3 1/10 1 9/0 1', '3 1/1 9 10/0 1'],
    ['is a permutation', `${HEAD}use permutation from 1${SUM}`, '3 1/7 7 2/0 1', '3 1/2 3 1/0 1'],
    ['may have distinct values', `${HEAD}use distinct values${SUM}`, '2 1/7 2/0 1', '2 1/7 2/0 1'],
    ['needs distinct values', `${HEAD}use distinct values${SUM}`, '2 1/7 7/0 1', undefined],
    ['meets its conditions', `${HEAD}l r k  kth-smallest[l, r](k)`, '3 1/1 2 3/0 1 9', '3 1/1 2 3/0 1 2'],
    ['drops an operation that is not allowed', `${HEAD}i  get[i] where a[i] > 1`, '2 2/1 2/0/1', '2 1/1 2/1'],
    [
      'repeats the last operation to reach the least q',
      `${HEAD}limits q in 3..9${SUM}`,
      '2 2/1 2/0 0/1 1',
      '2 3/1 2/0 0/1 1/1 1',
    ],
    ['needs the least q', `${HEAD}limits q in 2..9\ni  get[i] where a[i] > 1`, '2 2/1 2/0/1', undefined],
    ['needs n operations', 'input n; a[n]; n operations\ni  get[i] where a[i] > 1', '2/1 2/0/1', undefined],
    ['may have n operations', 'input n; a[n]; n operations\ni  get[i]', '2/1 2/0/1', '2/1 2/0/1'],
    ['needs the least n', `${HEAD}limits n in 2..9${SUM}`, '1 1/1/0 0', undefined],
    ['needs an output', `${HEAD}1 i x  [i] = x\n2 i  get[i]`, '1 1/1/1 0 1', undefined],
    ['may print only at the end', `${HEAD}i x  [i] = x\nat the end: sum[0, n)`, '1 1/1/0 1', '1 1/1/0 1'],
    ['may have no operations', 'input n; a[n]\nat the start: sum[0, n)', '1/1', '1/1'],
    [
      'may reach the totals of n and q',
      CASES + SUM,
      '2/2 1/1 1/0 0/1 2/1/0 0/0 0',
      '2/2 1/1 1/0 0/1 2/1/0 0/0 0',
    ],
    ['keeps to the total of n', CASES + SUM, '2/2 1/1 1/0 0/2 1/1 1/0 0', undefined],
    ['keeps to the total of q', CASES + SUM, '2/1 2/1/0 0/0 0/1 2/1/0 0/0 0', undefined],
    ['needs the least number of cases', CASES + SUM, '1/1 1/1/0 0', undefined],
    [
      'needs an output in each case',
      `${CASES}\n1 i x  [i] = x\n2 i  get[i]`,
      '2/1 1/1/2 0/1 1/1/1 0 1',
      undefined,
    ],
  ])
    it(title, () => assert.equal(nearest(text, input), expected));

  it('does not exist if an operation stops after it has changed the array', () =>
    assert.equal(nearest(`${HEAD}1  [0] = 1; [0] = 99\n2  print 0`, '1 2/1/1/2', 50), undefined));

  it('does not exist if the answer at the end is too large', () =>
    assert.equal(nearest('input n; a[n]\nat the end: print 99', '1/1', 50), undefined));
});
