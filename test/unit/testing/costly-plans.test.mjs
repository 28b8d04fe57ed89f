import assert from 'node:assert/strict';
import { parseProblem } from '../../../src/testing/problem/parse.ts';
import { assertBetween, bySeed, costly, HEAD, made, shareOf, taskOf } from './search-inputs.mjs';

describe('a test whose answers take much work', () => {
  // A range costs 5000 steps for each of its values, so one of more than 1600 values is too slow.
  const NO_ARRAY = 'input n q; q operations\nl r  s = a; print sum(len(s) for j in [l, r])';
  const sizesOf = ({ numbers }) => numbers.map(([l, r]) => r - l + 1);

  it('has no short ranges if it is cheap', () =>
    assert.equal(made(`${HEAD}l r  sum[l, r]`, { length: 40, operations: 40 }).hasShortRanges, false));

  it('gets much shorter ranges once one was too slow, and keeps all its answers', () => {
    for (const test of bySeed(4, NO_ARRAY, { length: 5000, operations: 60 })) {
      assert.deepEqual(
        [test.numbers.length, test.solution.isPartial, test.hasShortRanges],
        [60, false, true],
      );
      assert.ok(sizesOf(test).every((size) => size < 1600));
    }
  });

  it('has ranges of at most the geometric mean of 16 and the size that was too slow', () => {
    const text = `input n q; q operations\nl r  print ${costly(3000)} if len(a[l, r]) > 300 else 0`;
    const test = made(text, { length: 5000, operations: 300 });
    assertBetween(Math.max(...sizesOf(test).slice(150)), 17, Math.sqrt(16 * 5000));
    // Only one operation has used up its 8,000,000 steps.
    assertBetween(test.solution.spent, 8e6, 9e6);
  });

  it('does not try again if the range cannot be shorter', () => {
    assert.equal(made(`${HEAD}1  print ${costly(3000)}`, { length: 60 }).solution.spent, 8e6);
    for (const { solution } of bySeed(10, `${HEAD}l r  print sum[l, r] + ${costly(3000)}`, { length: 16 }))
      assert.equal(solution.spent, 8e6);
  });

  it('spends about half of the work of a test, and has some long ranges up to its end', () => {
    const test = made(NO_ARRAY, { length: 2000, operations: 200 });
    assert.deepEqual([test.numbers.length, test.solution.isPartial, test.hasShortRanges], [200, false, true]);
    assert.ok(
      sizesOf(test)
        .slice(100)
        .some((size) => size > 16),
    );
    assertBetween(test.solution.spent, 18e6, 25e6);
  });

  it('keeps its long ranges and gives up the answers, if the plan says so', () => {
    const test = made(NO_ARRAY, { length: 5000, operations: 100, hasLongRanges: true });
    assert.deepEqual([test.numbers.length, test.solution.isPartial, test.hasShortRanges], [100, true, false]);
    assert.ok(shareOf(sizesOf(test), (size) => size > 1600) > 0.3);
  });

  it('gives up the answers if even a short range, or an operation without one, is too slow', () => {
    for (const operation of [`l r  print sum[l, r] + ${costly(3000)}`, `1  print ${costly(3000)}`]) {
      const test = made(HEAD + operation, { length: 60, operations: 60 });
      assert.deepEqual([test.numbers.length, test.solution.isPartial], [60, true]);
    }
  });

  it('ends early if even its conditions are too slow, but not before its least number of operations', () => {
    // The condition takes 6,250,000 steps, and 13 of those are more than twice the work of a test.
    const operation = `\n1  print 0 where ${costly(2500)}`;
    const countOf = (head) => made(head + operation, { length: 15, operations: 20 }).numbers.length;
    assert.deepEqual(
      [HEAD, `${HEAD}limits q in 14..99`, 'input n; a[n]; n operations'].map(countOf),
      [13, 14, 15],
    );
  });

  it('pauses while it makes a long array, and reports its progress in the operations', () => {
    const pausesOf = (plan) => [...taskOf(parseProblem(`${HEAD}1  print ${costly(300)}`), plan)];
    assert.equal(pausesOf({ length: 2 * 4096 }).length - pausesOf({ length: 4095 }).length, 2);
    // Each operation takes over 90,000 steps, and a pause is due after 200,000.
    assert.deepEqual(pausesOf({ operations: 10 }), [0, 0.3, 0.6, 0.9]);
  });
});

describe('a run of repeated updates', () => {
  const plan = { length: 1, operations: 100, repeatsUpdates: true };
  const codesOf = (update) => made(`${HEAD}limits a in 1..1\n1 i  ${update}\n2 i  get[i]`, plan).codes;

  it('ends when its update is refused', () => assert.equal(codesOf('[i] += 1 where a[i] < 5'), '11112'));

  // Each update takes a little over 1,000,000 steps.
  it('ends after 28,000,000 steps', () =>
    assert.equal(codesOf(`[i] += 1; s = ${costly(1000)}`), `${'1'.repeat(28)}2`));

  it('pauses, and reports its progress', () => {
    const problem = parseProblem(`${HEAD}1 i  [i] += 1; s = ${costly(300)}\n2 i  get[i]`);
    assert.deepEqual([...taskOf(problem, plan)].slice(0, 3), [0, 0.03, 0.06]);
  });
});
