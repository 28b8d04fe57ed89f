import assert from 'node:assert/strict';
import { ARRAY } from '../../../src/operations/compilation.ts';
import { boundsOfOperand } from '../../../src/operations/operand-bounds.ts';
import { assertMistake, between, compiled, isAllowed, machineOf, printed } from './running.mjs';

const ZERO_BASED = { oneBased: false };

describe('the places of a definition', () => {
  /** Writes each place as its 0-based ends, and then the operands. */
  function shapeOf(text, options) {
    const { inputs, places, operands } = compiled(text, options);
    const end = (at) => (at ? `${inputs[at.input].name}${at.offset || ''}` : '');
    const written = places.map(
      ({ from, to, isIndex, isHalfOpen, reachesEnd }) =>
        (isIndex ? end(to) : `${end(from)}..${end(to)}`) +
        (isHalfOpen ? ' open' : '') +
        (reachesEnd ? ' to the end' : ''),
    );
    return [written, operands.map((position) => inputs[position].name).join(' ')];
  }

  for (const [text, places, operands, options] of [
    ['[l, r] += x', ['l-1..r-1'], 'x'],
    ['sum[l, r)', ['l-1..r-2 open'], ''],
    ['sum[l, r)', ['l..r-1 open'], '', ZERO_BASED],
    ['insert[i](x)', ['i-1 to the end'], 'x'],
    ['sum[1, r]; sum[l, n]', ['..r-1', 'l-1..'], ''],
    ['print a[l], a[r], sum[l, r]', ['l-1..r-1'], ''],
    ['print sum[l, l], sum[l, r]', ['l-1..r-1'], ''],
    ['print sum[l, r + 1], sum[l - 1, r], sum[l, r]', ['l-1..r-1'], ''],
    ['print sum[l + 1 - 1, r - 2 + 2]', ['l-1..r-1'], ''],
    ['print a[i * 1], a[j + k], a[m + 1e0 * 0]', [], 'i j k m'],
    ['j = i; print a[j]', [], 'i'],
    ['sum[1, k] where 0 <= k', [], 'k'],
    ['sum[1, k] where k > -1', [], 'k'],
    ['sum[1, k] where k <= 3', ['..k-1'], ''],
    ['sum[1, k] where x <= k and 0 <= x', ['..k-1'], 'x'],
    ['sum[1, k] where 0 <= k + 1', ['..k-1'], ''],
    ['sum[l, r] where 2 <= l', ['l-1..r-1'], ''],
    ['other[l, r]', ['l-1..r-1'], 'x', { inputs: ['x'] }],
  ]) {
    it(`are the inputs that stand alone in ${JSON.stringify(text)}${options ? `, with ${JSON.stringify(options)}` : ''}`, () =>
      assert.deepEqual(shapeOf(text, options), [places, operands]));
  }

  it('need no condition to stay inside the array', () => {
    for (const text of ['sum[l, r]', 'sum[1, r]', 'sum[l, n]', 'get[i]', 'sum[1, n]', 'count[l, r](x)'])
      assert.deepEqual(compiled(text).conditions, [], text);
  });

  it('keep the place of the first use of each input', () =>
    assert.deepEqual(
      compiled('print y + y', { offset: 10, inputs: ['x'] }).inputs.map(({ name, start, end }) => [
        name,
        start,
        end,
      ]),
      [
        ['x', 10, 21],
        ['y', 16, 17],
      ],
    ));

  it('have their ends swapped only if the problem says so, and if both are inputs', () => {
    const endsOf = (text, given, endsInAnyOrder) => printed(text, { given, options: { endsInAnyOrder } });
    const text = 's = a[l, r]; print l, r';
    assert.equal(endsOf(text, { l: 3, r: 1 }, true), '1 3');
    assert.equal(endsOf(text, { l: 1, r: 3 }, true), '1 3');
    assert.equal(endsOf(text, { l: 3, r: 1 }, undefined), '3 1');
    assert.equal(endsOf('sum[l, n]; sum[1, r]', { l: 3, r: 1 }, true), '11 5');
  });
});

describe('the conditions of a definition, on the array 5 3 8 3,', () => {
  const ALL = [-2, 7];
  const allowed = (text, options) =>
    between(...ALL).filter((k) => isAllowed(text, { l: 2, r: 3, k }, { options }));

  for (const [text, [low, high], options] of [
    ['print k', ALL],
    ['print k where 1 <= k and k < a[1]', [1, 4]],
    ['print k where k in (2, 3)', [2, 3]],
    ['print k where k == 2 or k == 3', [2, 3]],
    ['sum[l, l + k - 1]', [-2, 3]],
    ['sum[l, l + k)', [-2, 3]],
    ['sum[l, l + k]', [-2, 1], ZERO_BASED],
    ['sum[r - k, r]', [-2, 2]],
    ['sum[r - k, r]', [-2, 3], ZERO_BASED],
    ['insert[2 * k](0)', [1, 2]],
    ['insert[1 * k](0)', [1, 5]],
    ['print a[a[2] + k]', [-2, 1]],
    ['print a[sum[2, 2] + k]', [-2, 1]],
    ['print a[xor[2, 2] + k]', [-2, 1]],
    ['s = 1; print a[1 * k]', [1, 4]],
    ['s = k; t = 1; print a[1 * k]', [1, 4]],
    ['s = 1 if k else 0; print a[1 * k]', [1, 4]],
    ['s = k; xor[l, r]; print a[1 * k]', [1, 4]],
    ['print a[k - 1] where k != 0', [2, 4]],
    ['if 1: print a[k + 1] where k != 7', [1, 4]],
    ['if 1: print a[k + 1] where k != 7', [0, 4], ZERO_BASED],
    ['if 1: print a[k + 2] where -1 <= k', [-1, 4]],
    ['if 1: print a[k + 2] where 0 <= l and k != 7', [1, 4]],
    ['sum[1, k] where 0 <= k', [0, 4]],
    ['sum[1, k] where l <= r and 0 <= k', [0, 4]],
    ['kth-smallest[l, r](k)', [1, 2]],
    ['kth-one[l, l](k)', [1, 3]],
    ['count-between[l, r](k, 3)', [-2, 3]],
    ['divide[l, r](k)', [1, 7]],
  ]) {
    it(`allow k from ${low} to ${high} in ${JSON.stringify(text)}${options ? ', counting from 0' : ''}`, () =>
      assert.deepEqual(allowed(text, options), between(low, high)));
  }

  for (const text of [
    'if k > 9: print a[2 * k]',
    'while k > 9: print a[2 * k]',
    'print k > 9 and a[2 * k]',
    'print a[2 * k] if k > 9 else 0',
    'print [a[2 * k] for v in []]',
    'if k > 9: k = 1;\nprint a[2 * k]',
    'if 0: s = 1;\nprint a[2 * k]',
    's = k; k = 1; print a[2 * k]',
    's = 1; print a[s * k]',
    '[1] = 0; print a[2 * k]',
    'erase[1]; print a[2 * k]',
    'if k > 9: kth-smallest[l, r](k)',
    's = 1; count-between[l, r](k, s)',
    's = 1; kth-smallest[s, r](k)',
  ]) {
    it(`say nothing about code that may not run, or may see other values: ${JSON.stringify(text)}`, () =>
      assert.deepEqual(allowed(text), between(...ALL)));
  }

  it('note whether they read the values of the array', () =>
    assert.deepEqual(
      ['a[1]', 'len(a)', 'sum[1, 2]', 'n'].map((value) =>
        compiled(`print k where k < ${value}`).conditions[0].reads.has(ARRAY),
      ),
      [true, true, true, false],
    ));

  it('must say which numbers an end such as r - 1 can have', () => {
    assertMistake('sum[l, r - 1]', 'r', /Say which numbers r can be/);
    assertMistake('sum[l + 1, r] where r > 1 and x > 0', 'l', /Say which numbers l can be/);
  });
});

describe('the bounds of an operand', () => {
  const LIMITS = { low: -20, high: 20 };
  function boundsOf(condition, given = {}, setting) {
    const definition = compiled(`print 0 where ${condition}`, { inputs: ['j', 'k', 'm'] });
    const numbers = [given.j, 0, given.m];
    return boundsOfOperand(definition, machineOf(setting), numbers, 1, LIMITS);
  }

  for (const [operator, holds] of Object.entries({
    '<': (a, b) => a < b,
    '<=': (a, b) => a <= b,
    '>': (a, b) => a > b,
    '>=': (a, b) => a >= b,
    '==': (a, b) => a === b,
  })) {
    it(`hold exactly the solutions of a linear comparison with ${operator}`, () => {
      for (const factor of [-3, -1, 1, 2])
        for (const j of between(-4, 4)) {
          const { low, high } = boundsOf(`${factor} * k + 1 ${operator} j`, { j });
          assert.deepEqual(
            between(low, high),
            between(LIMITS.low, LIMITS.high).filter((k) => holds(factor * k + 1, j)),
            `${factor} and ${j}`,
          );
        }
    });
  }

  it('meet every comparison, and stay within the limits', () => {
    assert.deepEqual(boundsOf('1 <= k <= a[j] and k < 100 and k > -100', { j: 3 }), { low: 1, high: 8 });
    assert.deepEqual(boundsOf('k >= 2 and k < m', { m: 5 }), { low: 2, high: 20 });
  });

  for (const condition of [
    'k != 3',
    'k * k < 4',
    'abs(k) < 4',
    'min(k, 5) < 4',
    'k - k < 1',
    'k << 1',
    'j < 1',
    'k in (1, 2)',
    'list(a)[k] > 3',
  ]) {
    it(`are not narrowed by ${condition}`, () => assert.deepEqual(boundsOf(condition, { j: 0 }), LIMITS));
  }

  it('use a place, also if it comes later in the input', () => {
    const definition = compiled('kth-smallest[l, r](k)', { inputs: ['k', 'l', 'r'] });
    assert.deepEqual(boundsOfOperand(definition, machineOf(), [0, 2, 4], 0, LIMITS), { low: 1, high: 3 });
  });

  it('keep an end that is computed from it inside the array', () => {
    const boundsIn = (text) => boundsOfOperand(compiled(text), machineOf(), [0], 0, LIMITS);
    assert.deepEqual(boundsIn('print a[2 * k]'), { low: 1, high: 2 });
    assert.deepEqual(boundsIn('sum[1, k] where 0 <= k'), { low: 0, high: 4 });
  });

  it('do not hide that the budget is spent', () =>
    assert.throws(() => boundsOf('k < sum(a)', {}, { steps: 1 }), /steps of work/));
});
