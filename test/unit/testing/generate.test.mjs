import assert from 'node:assert/strict';
import { Random } from '../../../src/core/random.ts';
import { finish } from '../../../src/core/task.ts';
import { testProgram, solveProblem } from '../../../src/api.ts';
import { formatInput } from '../../../src/testing/input.ts';
import { parseProblem } from '../../../src/testing/problem/parse.ts';
import { generate } from '../../../src/testing/search/generate.ts';
import {
  AT_THE_LIMITS,
  laterPlans,
  FIRST_PLANS,
  WITH_LONG_RANGES,
  WITH_REPEATED_UPDATES,
} from '../../../src/testing/search/schedule.ts';
import { ifValid } from '../../../src/testing/search/validity.ts';

describe('the generator', () => {
  for (const text of [
    'input n q p; a[n]; q operations\nuse mod p\nlimits n in 3..40, q in 5..40, p in 2..50\n1 l r k [l, r] *= k\n2 l r sum[l, r]',
    'input cases until the end: n; a[n]; n operations\nlimits n in 2..30, t in 2..4, a in -1e18..1e18\n1 l [l, n - 1] += 1\n2 l r gcd[l, r]',
    'input n q; q operations\nstart 2^31 - 1\nlimits n <= 50, q <= 50, x in 0..1e18\n1 l r x [l, r] += x\n2 l r max[l, r]',
  ]) {
    it(`keeps to ${text.match(/limits.*/)[0]}`, () => {
      const rules = { problem: parseProblem(text), largestSum: 1e18 };
      for (const [i, plan] of [...FIRST_PLANS, ...AT_THE_LIMITS, ...laterPlans(40).take(130)].entries()) {
        assert.ok(
          finish(ifValid(rules, finish(generate(rules, plan, new Random(1, i))).test)),
          JSON.stringify(plan),
        );
      }
    });
  }

  const made = (text, plan, seed = 1) => {
    const problem = parseProblem(text);
    const generated = finish(generate({ problem, largestSum: 1e18 }, plan, new Random(seed, 0)));
    const lines = finish(formatInput(problem, generated.test)).trim().split('\n');
    return { ...generated, lines: lines.map((line) => line.split(' ').map(Number)) };
  };
  const atTheLimits = (text) => made(text, AT_THE_LIMITS[0]);
  /** The lines of the first tests, each as the array and the operations. */
  const firstTests = (text) =>
    FIRST_PLANS.filter(({ length }) => length < 100)
      .map((plan, i) => made(text, plan, i).lines)
      .map(([, a, ...rest]) => [a, rest]);
  const HEAD = 'input n q; a[n]; q operations\n';

  it('repeats each growing update on the whole array, and asks its queries after that', () => {
    const operations = '1 l r x [l, r] += x\n2 l r x [l, r] = x\n3 i x [i] += x\n4 l r sum[l, r]';
    const limits = 'use one-based\nlimits n <= 50, q <= 1000, x in -9..9\n';
    const lines = made(HEAD + limits + operations, WITH_REPEATED_UPDATES[1]).lines.slice(2);
    assert.equal(lines.length, 1000);
    assert.ok(lines.slice(0, 495).every(([code, l, r, x]) => code === 1 && l === 1 && r === 50 && x >= 8));
    assert.ok(lines.slice(495, 990).every(([code, i, x]) => code === 3 && i === 1 && x >= 8));
    assert.ok(lines.slice(990).every(([code]) => code === 4));
  });

  it('repeats an update on the whole array even if the queries are slow', () => {
    const text = `${HEAD}limits q <= 5000\n1 l r x [l, r] += x\n2 l r min-and-count[l, r]`;
    const { lines } = made(text, WITH_REPEATED_UPDATES[0]);
    assert.ok(lines.slice(2, 4952).every(([code, l, r]) => code === 1 && l === 0 && r === 2));
  });

  it('makes an ordinary test if no query is allowed after the repeated updates', () => {
    const limits = 'limits n <= 20, q <= 300, a in 1..100, d in 1..100, x in 1..100';
    const text = `${HEAD}${limits}\n1 l r d  [l, r] += d\n2 l r x  print x where min[l, r] <= x`;
    assert.ok(made(text, WITH_REPEATED_UPDATES[1]).solution.words.length > 0);
  });

  it('keeps the product of the factors small even if all values are 0', () => {
    const text = 'input n q; q operations\nlimits q <= 500, m in 2..9\n1 l r m [l, r] *= m\n2 l r sum[l, r]';
    const factors = made(text, WITH_REPEATED_UPDATES[0])
      .lines.slice(1)
      .flatMap(([, , , m]) => m ?? []);
    assert.ok(factors.length > 10 && factors.reduce((a, b) => a * b) <= 1e18);
  });

  it('keeps the values small after it has given up the answers', () => {
    const text = `${HEAD}limits n <= 20000, q <= 6000, a in 1..9, x in 5..9\n1 i x  [i] *= x\n2 l r  distinct[l, r]`;
    const { lines, solution } = made(text, WITH_LONG_RANGES);
    const [, a, ...operations] = lines;
    for (const [code, i, x] of operations) if (code === 1) a[i] *= x;
    assert.ok(solution.isPartial && Math.max(...a) <= 1e18);
  });

  it('keeps an update short if it must be run on a plain array that is already too slow', () => {
    const operations = '1 l r x  [l, r] += x\n2 l r  sum[l, r]\n3 i x  insert[i](x)';
    const { lines } = made(`input n; a[n]; n operations\nlimits n <= 30000\n${operations}`, WITH_LONG_RANGES);
    const late = lines.slice(-1000).filter(([code]) => code === 1);
    assert.ok(late.length > 100 && late.every(([, l, r]) => r - l < 16));
  });

  it('asks each query about the whole of a long array first, and makes its rising values all different', () => {
    const operations = '1 l r x [l, r] += x\n2 l r sum[l, r]\n3 l r max[l, r]';
    const [, a, first, second, ...rest] = made(`${HEAD}limits a in 1..3000\n${operations}`, {
      length: 2000,
      operations: 40,
      style: 'rising',
    }).lines;
    assert.deepEqual([first, second, new Set(a).size], [[2, 0, 1999], [3, 0, 1999], 2000]);
    assert.ok(rest.findIndex(([code]) => code === 1) >= 18);
  });

  it('meets a condition by construction, and reaches both of its ends', () => {
    const tests = firstTests(`${HEAD}l r k  print sorted(a[l, r))[k]  where 0 <= k < r - l`);
    const all = tests.flatMap(([, operations]) => operations);
    assert.ok(all.every(([l, r, k]) => k >= 0 && k < r - l));
    assert.ok(
      all.some(([l, r, k]) => k === 0 && r - l > 5) && all.some(([l, r, k]) => k === r - l - 1 && k > 5),
    );
  });

  it('meets a condition that reads the array', () => {
    const tests = firstTests(`${HEAD}limits a in 0..1\n1 i  [i] = 1 - a\n2 k  kth-one[0, n)(k)`);
    let reached = 0;
    for (const [a, operations] of tests) {
      for (const [code, x] of operations) {
        const ones = a.filter(Boolean).length;
        if (code === 1) a[x] = 1 - a[x];
        else assert.ok(x >= 1 && x <= ones);
        if (code === 2 && x === ones && ones > 2) reached++;
      }
    }
    assert.ok(reached > 0);
  });

  it('keeps a range that is given by its length inside the array', () => {
    const tests = firstTests(`${HEAD}l k  sum[l, l + k - 1]`);
    assert.ok(tests.every(([a, operations]) => operations.every(([l, k]) => k >= 1 && l + k <= a.length)));
    assert.ok(tests.some(([a, operations]) => operations.some(([l, k]) => k > 5 && l + k === a.length)));
  });

  it('takes the bounds of an end such as l - 1 from its condition, and asks for one', () => {
    const linesOf = (operation) =>
      firstTests(`${HEAD}use one-based\n${operation}`).flatMap(([a, all]) =>
        all.map((line) => [a.length, ...line]),
      );
    const ranges = linesOf('l r  print sum[1, r] - sum[1, l - 1] where l <= r');
    assert.ok(
      ranges.every(([n, l, r]) => l >= 1 && l <= r && r <= n) && ranges.some(([n, l]) => n > 3 && l === 1),
    );
    assert.ok(linesOf('k  print sum[1, k] where 0 <= k <= n').some(([n, k]) => n > 3 && k === 0));
    assert.throws(() => linesOf('l r  sum[l + 1, r]'), /Say which numbers l can be/);
  });

  it('asks for a limit that the conditions do not show', () => {
    for (const operations of [
      'x  print x where x in (0, 1)',
      'x  print x where abs(x) <= 9',
      'x  print x where x <= 0',
      '1 x  print x where 0 <= x\n2 x  print x',
    ])
      assert.throws(() => parseProblem(HEAD + operations), /Add a limit such as “x in/, operations);
  });

  it('gives the operands of a string the limits of its values', () => {
    const { limits } = parseProblem('input n q; a[n] as letters; q operations\nl r c  count[l, r](c)');
    assert.deepEqual(limits.c, limits.a);
  });

  it('has empty ranges, and ends in the wrong order, only if the problem allows them', () => {
    const orders = (use) =>
      new Set(
        firstTests(`${HEAD}use ${use}\nl r  sum[l, r)`).flatMap(([, all]) =>
          all.map(([l, r]) => Math.sign(r - l)),
        ),
      );
    assert.deepEqual(['zero-based', 'empty ranges', 'ends in any order'].map(orders), [
      new Set([1]),
      new Set([0, 1]),
      new Set([-1, 1]),
    ]);
  });

  it('makes permutations, and sorted and distinct arrays', () => {
    const arrays = (use, limits = '') =>
      firstTests(`${HEAD}use ${use}\n${limits}\ni  get[i]`).map(([a]) => a);
    const sorted = (a) => a.toSorted((x, y) => x - y);
    assert.ok(arrays('permutation from 0').every((a) => sorted(a).every((value, i) => value === i)));
    assert.ok(arrays('permutation from 1').some((a) => String(a) !== String(sorted(a))));
    assert.ok(arrays('sorted values').every((a) => String(a) === String(sorted(a))));
    assert.ok(
      arrays('distinct values', 'limits a in 1..20').every(
        (a) => new Set(a).size === a.length && Math.max(...a) <= 20,
      ),
    );
  });

  it('reaches the largest n and q with only a naive definition', () => {
    const text = `${HEAD}limits n <= 30000, q <= 30000\n1 l r x  [l, r] = min(a, x)\n2 l r  distinct[l, r]`;
    const longRanges = ({ lines }) => lines.slice(2).filter(([, l, r]) => r - l > 3000).length;
    const [checked, unchecked] = [atTheLimits(text), made(text, WITH_LONG_RANGES)];
    assert.deepEqual(
      [checked.lines[0], checked.solution.isPartial, checked.hasShortRanges],
      [[30_000, 30_000], false, true],
    );
    assert.deepEqual([unchecked.lines[0], unchecked.solution.isPartial], [[30_000, 30_000], true]);
    assert.ok(longRanges(checked) > 20 && longRanges(unchecked) > 10_000);
  });

  it('finds a hang at both limits without knowing the answers', async () => {
    const text = `${HEAD}limits n <= 9000, q <= 9000\nl r  distinct[l, r]`;
    const stop = new Error('It hangs.');
    const run = async (input) => {
      const ranges = input
        .trim()
        .split('\n')
        .slice(2)
        .map((line) => line.split(' '));
      if (ranges.reduce((work, [l, r]) => work + (r - l), 0) > 2e7) throw stop;
      return { status: 'ok', stdout: solveProblem(text, input), stderr: '' };
    };
    await assert.rejects(testProgram(text, run, { seconds: 1e-9 }), stop);
  }).timeout(300_000);

  it('gives no pass if an operation is never allowed, or a definition never ends', async () => {
    const testing = (operations) => {
      const text = `${HEAD}limits n <= 3, q <= 3\n${operations}`;
      const run = async (input) => ({
        status: 'ok',
        stdout: /while/.test(text) ? '' : solveProblem(text, input),
        stderr: '',
      });
      return testProgram(text, run, { seconds: 1e-9 });
    };
    await assert.rejects(
      testing('1 i  get[i]\n2 i  get[i] where a[i] < 0'),
      /No test could use the operation “2 i”/,
    );
    await assert.rejects(testing('1  while 1: s = 0;\nprint 1'), /never ends/);
  });

  it('names the place and the operation if a definition fails', () => {
    const text = `${HEAD}l r k  print sorted(a[l, r])[k]`;
    assert.throws(
      () => firstTests(text),
      (error) =>
        /outside this list.*for the operation “.*add a condition/.test(error.message) &&
        text.slice(error.offset, error.end) === 'sorted(a[l, r])[k]',
    );
  });

  it('refuses limits that no input can keep to', () => {
    const text = 'input t cases: n q; a[n]; q operations\nlimits t in 5..9, n in 3..10\nl r  sum[l, r]';
    assert.throws(() => atTheLimits(text), /too low for 5 cases/);
  });
});
