import assert from 'node:assert/strict';
import { build, nodesOf, told, traced } from '../../../support/structures.mjs';

describe('a Fenwick tree', () => {
  it('has the nodes of the usual program', () => {
    const tested = build('fenwick', [5, 3, 8, 1, 9, 2, 7]);
    const nodes = [];
    for (const { level, position, aggregate } of nodesOf(tested))
      nodes[tested.shape.indexOf(level, position)[0] - 1] = aggregate;
    assert.deepEqual(nodes, [5n, 8n, 8n, 17n, 9n, 11n, 7n]);
  });

  it('adds one prefix and subtracts another', () => {
    const tested = build('fenwick', [5, 3, 8, 1, 9, 2, 7, 4]);
    assert.equal(told(tested, tested.traceQuery(3, 6)), 'read 7, read 6, read 4, subtract 3, subtract 2');
    assert.equal(
      told(tested, traced(tested, 2, 3, '+=', 1)),
      'write a2, adjust 3, adjust 4, adjust 8, write a3, adjust 4, adjust 8',
    );
  });

  it('reports the cost of a long update as that of its values one by one', () => {
    const cost = (steps) => steps.reduce((total, step) => total + step.cost, 0);
    const tested = build('fenwick', Array(100).fill(1));
    for (const [first, last] of [
      [0, 99],
      [5, 70],
      [33, 62],
      [80, 99],
    ]) {
      const singly = Array.from({ length: last - first + 1 }, (_, i) =>
        traced(tested, first + i, first + i, '+=', 1),
      );
      const trace = traced(tested, first, last, '+=', 1);
      assert.deepEqual([cost(trace), trace.length <= 8], [cost(singly.flat()), true]);
    }
  });

  it('says why it refuses', () => {
    assert.throws(() => build('fenwick', [1], { policy: 'min' }), {
      message: 'A Fenwick tree subtracts prefixes, and min has no inverse.',
    });
    assert.throws(() => build('fenwick', [1.5], { numberType: 'f64' }), /subtraction in f64 can lose digits/);
    assert.throws(() => build('fenwick', [Infinity], { mixed: true }), /subtracting an infinity gives NaN/);
  });
});
