import assert from 'node:assert/strict';
import { build, nodesOf, told, traced } from '../../../support/structures.mjs';

const seven = () => build('sparse-table', [5, 3, 8, 1, 9, 2, 7], { policy: 'min' });

describe('a sparse table', () => {
  it('has the nodes of the usual program', () => {
    const aggregates = nodesOf(seven()).map(({ aggregate }) => aggregate);
    assert.equal(aggregates.join(' '), '5 3 8 1 9 2 7 3 3 1 1 2 2 1 1 1 1');
  });

  it('reads two nodes that overlap, or one that is the whole range', () => {
    const tested = seven();
    assert.equal(told(tested, tested.traceQuery(1, 6)), 'read 2:1, read 2:3');
    assert.equal(told(tested, tested.traceQuery(2, 5)), 'read 2:2');
  });

  it('recomputes every node over an update, and no other', () => {
    const tested = seven();
    const trace = traced(tested, 1, 1, '=', 0);
    assert.equal(told(tested, trace), 'write a1, recompute 0:1, recompute 1:0..1:1, recompute 2:0..2:1');
    assert.deepEqual(
      trace.map(({ cost }) => cost),
      [1, 2, 6, 6],
    );
    assert.equal(
      told(tested, traced(tested, 5, 6, '+=', 1)),
      'write a5..a6, recompute 0:5..0:6, recompute 1:4..1:5, recompute 2:2..2:3',
    );
  });

  it('says why it refuses a policy, or too many values', () => {
    assert.throws(() => build('sparse-table', [1]), /overlap, and sum would count the shared values twice/);
    assert.throws(() => build('sparse-table', new Float64Array(2 ** 20 + 1), { policy: 'min' }), {
      message: 'A sparse table holds at most 1,048,576 values, and this array has 1,048,577.',
    });
  });
});
