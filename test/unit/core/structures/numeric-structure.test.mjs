import assert from 'node:assert/strict';
import { MAX_MAGNITUDE } from '../../../../src/core/limits.ts';
import { pack } from '../../../../src/core/numbers/values.ts';
import { Calculator } from '../../../../src/core/policies/calculator.ts';
import { policyNamed } from '../../../../src/core/policies/registry.ts';
import { NumericStructure } from '../../../../src/core/structures/numeric-structure.ts';
import { segmentTree } from '../../../../src/core/structures/segment-tree.ts';
import { complete, DONE, finish } from '../../../../src/core/task.ts';
import { build, told, traced } from '../../../support/structures.mjs';

const SAFE = Number.MAX_SAFE_INTEGER;
const valuesOf = (tested) => Array.from(tested.values(0, tested.length - 1));

/** A segment tree, and how it was created each time: its kind of array, its tight loop and its slice. */
function watched(values, policy = 'sum', numbers = {}) {
  const builds = [];
  const create = (stored, given, options) => {
    const loop = options.tight ?? (given.fold ? 'fold' : 'general');
    builds.push(`${stored.constructor.name} ${loop} ${options.slice}`);
    return segmentTree.create(stored, given, options);
  };
  const definition = typeof policy === 'string' ? policyNamed(policy) : policy;
  const calculator = new Calculator(definition, { type: 'exact', ...numbers });
  return {
    builds,
    tested: finish(NumericStructure.build(pack(values), { ...segmentTree, create }, calculator)),
  };
}

describe('the storage of a numeric structure', () => {
  for (const { values, policy, numbers, expected } of [
    { values: [1, 2], policy: 'sum', numbers: {}, expected: 'Float64Array sum 16384' },
    { values: [1, -SAFE], policy: 'min', numbers: {}, expected: 'Float64Array min 16384' },
    { values: [1, SAFE], policy: 'max', numbers: {}, expected: 'Float64Array max 16384' },
    { values: [1, SAFE], policy: 'sum', numbers: {}, expected: 'Float64Array general 1024' },
    { values: [1, 2 ** 53], policy: 'max', numbers: {}, expected: 'Array general 1024' },
    { values: [1, 2], policy: 'sum', numbers: { type: 'i32' }, expected: 'Float64Array fold 16384' },
    { values: [1, 2], policy: 'sum', numbers: { modulus: 7n }, expected: 'Float64Array fold 16384' },
    { values: [1, 2], policy: 'sum', numbers: { type: 'i64' }, expected: 'Array general 1024' },
    { values: [1, 2], policy: 'min', numbers: { type: 'i64' }, expected: 'Float64Array min 16384' },
    { values: [1, 2], policy: 'sum', numbers: { type: 'f64' }, expected: 'Float64Array general 1024' },
    { values: [1, Infinity], policy: 'min', numbers: { mixed: true }, expected: 'Array general 1024' },
    { values: [1, 2], policy: 'lcm', numbers: {}, expected: 'Float64Array general 32' },
  ]) {
    it(`is "${expected}" for the ${policy} of ${values.join(' and ')} in ${Object.entries(numbers).join() || 'exact'}`, () =>
      assert.deepEqual(watched(values, policy, numbers).builds, [expected]));
  }

  it('takes short slices for a policy whose cost is not known', () => {
    const { builds } = watched([1, 2], { ...policyNamed('xor'), growth: 'unknown' });
    assert.deepEqual(builds, ['Float64Array general 32']);
  });

  for (const sign of [1, -1]) {
    it(`moves twice at most, and keeps its lazy tags, while values ${sign > 0 ? 'rise' : 'fall'}`, () => {
      const { tested, builds } = watched([1, 2, 3, 4]);
      complete(tested.updateRange(0, 3, { multiply: 1, add: 10 }));
      const counts = [100, SAFE, SAFE - 1, 2 ** 53, 2 ** 60, 5].map((value) => {
        complete(tested.update(0, sign * value));
        assert.equal(tested.query(0, 3), BigInt(sign * value) + 39n);
        return builds.length;
      });
      assert.deepEqual(counts, [1, 2, 2, 3, 3, 3]);
      assert.deepEqual(valuesOf(tested), [sign * 5, 12, 13, 14]);
    });
  }

  it('does not move because of a large value that is gone', () => {
    const { tested, builds } = watched([2 ** 31 - 1, 0, 0, 0], 'min', { type: 'i32' });
    complete(tested.update(0, 0));
    assert.equal(told(tested, traced(tested, 0, 3, '+=', 1)), 'tag 1');
    assert.equal(builds.length, 1);
  });

  it('has no work left after a point update within its bounds, at their ends too', () => {
    const tested = build('segment-tree', [-5, 9]);
    for (const value of [-5, 0, 9, -5n, 0n, 9n]) assert.equal(tested.update(0, value), DONE);
    assert.equal(build('segment-tree', [1.5], { numberType: 'f64' }).update(0, 7), DONE);
  });

  it('makes room for the factor of a lazy tag, on zeros too', () => {
    const { tested, builds } = watched([0, 0]);
    traced(tested, 0, 1, '*=', 2n ** 60n);
    assert.deepEqual([builds.at(-1), tested.query(0, 1)], ['Array general 1024', 0n]);
  });

  for (const structure of ['sqrt', 'segment-tree']) {
    for (const options of [{}, { policy: 'min', numberType: 'i32' }]) {
      it(`keeps the factor of a lazy tag within the digit limit: ${structure}, ${JSON.stringify(options)}`, () => {
        const tested = build(structure, [0, 0, 0, 0], options);
        const factor = options.numberType ? 10 ** 9 : 10n ** 2000n;
        const level = structure === 'sqrt' ? 0 : 1;
        for (let round = 0; round < (options.numberType ? 400 : 5); round++) {
          for (const half of [0, 1]) {
            complete(tested.updateRange(2 * half, 2 * half + 1, { multiply: factor, add: 0 }));
            const { tag } = tested.node(level, half);
            assert.ok(tag.multiply <= MAX_MAGNITUDE, `round ${round}`);
          }
        }
        complete(tested.updateRange(0, 2, { multiply: 1, add: -7 }));
        assert.deepEqual(valuesOf(tested), [-7, -7, -7, 0]);
        assert.equal(tested.query(1, 3), options.policy ? -7n : -14n);
      });
    }
  }

  it('does not change the array that it was built from', () => {
    const values = Float64Array.of(1, 2);
    const calculator = new Calculator(policyNamed('sum'), { type: 'exact' });
    complete(finish(NumericStructure.build(values, segmentTree, calculator)).update(0, 2));
    assert.deepEqual(values, Float64Array.of(1, 2));
  });
});

describe('an update of a numeric structure', () => {
  it('is refused, and changes nothing, if an argument is wrong or a value would have too many digits', () => {
    const tested = build('segment-tree', [1, MAX_MAGNITUDE, 3]);
    for (const [call, message] of [
      [() => tested.query(0, 3), /from 0 to 2, not 3/],
      [() => tested.traceQuery(2, 1), /after its end/],
      [() => tested.values(0, 3), /from 0 to 2, not 3/],
      [() => tested.update(3, 1), /from 0 to 2, not 3/],
      [() => tested.update(0, 1.5), /not an integer/],
      [() => complete(tested.updateRange(0, 3, { multiply: 1, add: 0 })), /from 0 to 2, not 3/],
      [() => traced(tested, 0, 3, '=', 1), /from 0 to 2, not 3/],
      [() => traced(tested, 0, 2, '+=', 1), /at most 3,000 digits/],
      [() => traced(tested, 1, 1, '+=', 1), /at most 3,000 digits/],
    ]) {
      assert.throws(call, message);
    }
    assert.deepEqual(valuesOf(tested), [1, MAX_MAGNITUDE, 3]);
  });

  it('assigns an infinity, but does not add one or multiply by one', () => {
    const tested = build('segment-tree', [1, 2], { numberType: 'f64' });
    for (const change of [
      { multiply: 1, add: Infinity },
      { multiply: Infinity, add: 0 },
    ]) {
      assert.throws(() => complete(tested.updateRange(0, 1, change)), /An infinity can be assigned/);
    }
    assert.throws(() => traced(tested, 0, 2, '*=', 0), /from 0 to 1, not 2/);
    traced(tested, 0, 1, '=', Infinity);
    assert.deepEqual(valuesOf(tested), [Infinity, Infinity]);
  });

  for (const options of [{ numberType: 'f64' }, { mixed: true }]) {
    it(`tells "*= 0" from "= 0" on an infinity, with ${JSON.stringify(options)}`, () => {
      const after = (last, operator, operand) => {
        const tested = build('segment-tree', [Infinity, 2, 3], options);
        traced(tested, 0, last, operator, operand);
        return [...valuesOf(tested), Number(tested.query(0, 2))];
      };
      assert.deepEqual(after(1, '*=', 0), [NaN, 0, 3, NaN]);
      assert.deepEqual(after(0, '*=', 0), [NaN, 2, 3, NaN]);
      assert.deepEqual(after(1, '=', 0), [0, 0, 3, 3]);
      assert.deepEqual(after(1, '*=', 2), [Infinity, 4, 3, Infinity]);
    });
  }

  it('is lazy when it multiplies integers by zero, or subtracts in an unsigned type', () => {
    const exact = build('segment-tree', [1, 2]);
    assert.equal(told(exact, traced(exact, 0, 1, '*=', 0)), 'tag 1');
    const unsigned = build('segment-tree', [1, 2], { policy: 'min', numberType: 'u32' });
    assert.equal(told(unsigned, traced(unsigned, 0, 1, '+=', -1)), 'tag 1');
  });

  it('pauses while it converts many values', () => {
    const tested = build('fenwick', Array(3000).fill(1));
    assert.equal([...tested.update(0, 2n ** 60n)].filter((share) => share === 0).length, 3);
    assert.equal(tested.query(0, 2999), 2n ** 60n + 2999n);
  });
});
