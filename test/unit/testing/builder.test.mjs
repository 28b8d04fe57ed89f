import assert from 'node:assert/strict';
import { finish } from '../../../src/core/task.ts';
import { parseProblem } from '../../../src/testing/problem/parse.ts';
import { limitsOf, STEPS_FOR_A_TEST, TestBuilder } from '../../../src/testing/search/builder.ts';
import { costly, HEAD } from './search-inputs.mjs';

/** It needs more than the 8,000,000 steps of one operation. */
const SLOW = costly(3000);

/** Starts a case with the array 1 2, in which no number may be above 50. */
function started(text) {
  const problem = parseProblem(HEAD + text);
  const builder = new TestBuilder({ problem, largestSum: 50 });
  assert.equal(finish(builder.startCase([1, 2], undefined)), true);
  const use = (position, ...numbers) => ({ operation: problem.operations[position], numbers });
  return { builder, use };
}

describe('an operation that is offered to a test', () => {
  const NEEDS_ARRAY = '\n2 i  get[i] where a[i] > 0';

  for (const [title, text, offered, isPartial] of [
    ['is taken if it can be answered', '1  print 50', 'taken', false],
    ['is not allowed if its condition fails', '1  print 1 where n > 2', 'not allowed', false],
    ['is not allowed if its answer is too large', '1  print 51', 'not allowed', false],
    ['is broken if it fails after a write', '1  [0] = 3; print 51', 'broken', false],
    ['is too slow if it needs too much work', `1  print ${SLOW} * 0${NEEDS_ARRAY}`, 'too slow', false],
    ['ends the answers if it is too slow after a write', `1  [0] = 3; print ${SLOW}`, 'too slow', true],
    [
      'is broken if a condition needs what it wrote',
      `1  [0] = 3; print ${SLOW}${NEEDS_ARRAY}`,
      'broken',
      false,
    ],
  ]) {
    it(title, () => {
      const { builder, use } = started(text);
      assert.deepEqual([builder.offer(use(0)), builder.solver.isPartial], [offered, isPartial]);
      assert.equal(builder.finish()?.test[0].instructions.length, offered === 'taken' ? 1 : undefined);
    });
  }

  it('is taken without an answer if it is too slow and the caller insists', () => {
    const { builder, use } = started(`1  print 7\n2  print ${SLOW}`);
    assert.deepEqual([builder.insist(use(0)), builder.insist(use(1))], ['taken', 'taken']);
    const { test, solution } = builder.finish();
    assert.deepEqual([test[0].instructions.length, solution.lines, solution.isPartial], [2, ['7'], true]);
  });

  it('has no answer once the work of a test is spent', () => {
    const { builder, use } = started('1  print 7');
    for (const spent of [STEPS_FOR_A_TEST, STEPS_FOR_A_TEST + 1]) {
      builder.solver.spent = spent;
      assert.equal(builder.offer(use(0)), 'taken');
    }
    assert.deepEqual([builder.solver.lines, builder.solver.isPartial], [['7'], true]);
  });

  it('is named, with n, in the message of a mistake in its definition', () => {
    const { builder, use } = started('1 x  print 1 // (x - 5)');
    assert.throws(() => builder.offer(use(0, 5)), {
      message: /^This divides by zero\. This happened for the operation “1 5” with n = 2\./,
      offset: HEAD.length + 11,
      end: HEAD.length + 23,
    });
  });

  it('passes on an error that is a bug', () => {
    const { builder, use } = started('1 x  print x where x < n');
    const bug = new TypeError('A bug.');
    builder.solver.metered = () => {
      throw bug;
    };
    for (const call of [() => builder.offer(use(0, 1)), () => builder.boundsOf(use(0, 1), 0, {})])
      assert.throws(call, (error) => error === bug);
  });
});

describe('a test that is being built', () => {
  it('is exhausted after twice the work of a test', () => {
    const { builder } = started('1  print 7');
    const isExhaustedAt = (spent) => ((builder.solver.spent = spent), builder.isExhausted);
    assert.deepEqual([2 * STEPS_FOR_A_TEST, 2 * STEPS_FOR_A_TEST + 1].map(isExhaustedAt), [false, true]);
  });

  it('narrows the limits of an operand by its condition, unless that is too slow', () => {
    const { builder, use } = started(
      `limits x in 0..9\n1 x  print x where x < n\n2 x  print x where x < 0 * ${SLOW}`,
    );
    const limits = { low: 0, high: 9 };
    assert.deepEqual(builder.boundsOf(use(0, 0), 0, limits), { low: 0, high: 1 });
    assert.deepEqual(builder.boundsOf(use(1, 0), 0, limits), limits);
  });

  it('is not valid once a case has had values that are too large together', () => {
    const { builder, use } = started('1  print 7');
    builder.offer(use(0));
    assert.equal(finish(builder.startCase([30, 30], undefined)), false);
    assert.equal(builder.finish(), undefined);
  });

  it('prints at the start and at the end, and cannot do so from a half changed array', () => {
    const linesOf = (moments, isBroken) => {
      const { builder, use } = started(`1  print 7${moments}`);
      builder.offer(use(0));
      builder.endCase(isBroken);
      return builder.finish()?.solution.lines;
    };
    const both = '\nat the start: print 6\nat the end: print 8';
    assert.deepEqual(linesOf(both, false), ['6', '7', '8']);
    assert.equal(linesOf(both, true), undefined);
    assert.deepEqual(linesOf('', true), ['7']);
  });

  it('gives up its answers if the start is too slow, and reports a mistake there', () => {
    const { builder, use } = started(`1  print 7\nat the start: print ${SLOW}`);
    builder.offer(use(0));
    assert.equal(builder.finish().solution.isPartial, true);
    assert.throws(() => started('1  print 7\nat the start: print 1 // 0'), /divides by zero/);
  });
});

describe('the limits of a variable in one case', () => {
  const highOf = (limit, modulus, n) =>
    limitsOf({ limits: { x: { low: 3, high: 20, ...limit } } }, 'x', modulus, n).high;

  it('are below the modulus, or at most n, only if the problem says so', () => {
    assert.equal(highOf({}, 7n, 5), 20);
    assert.equal(highOf({ isBelowModulus: true }, 7n, 5), 6);
    assert.equal(highOf({ isBelowModulus: true }, undefined, 5), 20);
    assert.equal(highOf({ isAtMostLength: true }, 7n, 5), 5);
  });

  it('are never empty', () => assert.equal(highOf({ isAtMostLength: true }, undefined, 1), 3));
});
