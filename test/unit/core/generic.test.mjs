import assert from 'node:assert/strict';
import * as fc from 'fast-check';
import { MAX_SIZE } from '../../../src/core/limits.ts';
import { SqrtDecomposition } from '../../../src/core/generic.ts';
import { holds } from '../../support/property.mjs';

const concatenation = { identity: () => '', combine: (a, b) => a + b };

/** Sums. Adding to a range is lazy, except in a block of `eagerLength` values. */
const sums = (eagerLength) => ({
  identity: () => 0,
  combine: (a, b) => a + b,
  rangeRule: {
    apply(add, values, from, to) {
      for (let i = from; i < to; i++) values[i] += add;
    },
    compose: (earlier, later) => earlier + later,
    onBlocks: (add, length) => (length === eagerLength ? undefined : (sum) => sum + add * length),
  },
});

function* endless() {
  for (;;) yield 'a';
}

describe('SqrtDecomposition', () => {
  it('folds left to right at every block size, under an operation that does not commute', async () => {
    const steps = fc.array(fc.tuple(fc.nat(), fc.nat(), fc.constantFrom('X', 'Y')));
    const property = fc.property(
      fc.integer({ min: 1, max: 26 }),
      fc.integer({ min: 1, max: 30 }),
      steps,
      (n, blockSize, all) => {
        const letters = 'abcdefghijklmnopqrstuvwxyz'.slice(0, n).split('');
        const tested = new SqrtDecomposition(letters.values(), concatenation, { blockSize });
        for (const [a, b, letter] of all) {
          const [first, last] = [a % n, b % n].toSorted((x, y) => x - y);
          assert.equal(tested.query(first, last), letters.slice(first, last + 1).join(''));
          assert.equal(tested.traceQuery(first, last).at(-1).running, tested.query(first, last));
          tested.update(a % n, (letters[a % n] = letter));
        }
      },
    );
    await holds(property);
  });

  it('traces the head, the whole blocks and the tail', () => {
    assert.deepEqual(new SqrtDecomposition('abcdefghij', concatenation).traceQuery(1, 7), [
      { kind: 'values', first: 1, last: 2, value: 'bc', running: 'bc' },
      { kind: 'blocks', first: 3, last: 5, value: 'def', running: 'bcdef' },
      { kind: 'values', first: 6, last: 7, value: 'gh', running: 'bcdefgh' },
    ]);
  });

  it('takes a last block whole when it ends exactly at r, short or not', () => {
    const kinds = (first, last, blockSize) =>
      new SqrtDecomposition('abcdefgh', concatenation, { blockSize })
        .traceQuery(first, last)
        .map(({ kind }) => kind);
    assert.deepEqual(kinds(1, 5, 3), ['values', 'blocks']);
    assert.deepEqual(kinds(6, 7, 3), ['blocks']);
    for (const blockSize of [1, 8, 9]) assert.deepEqual(kinds(0, 7, blockSize), ['blocks']);
  });

  it('refuses no values and too many, without reading for ever', () => {
    assert.throws(() => new SqrtDecomposition([], concatenation), /empty/);
    assert.throws(() => new SqrtDecomposition(endless(), concatenation), /at most 5,000,000/);
    assert.equal(
      new SqrtDecomposition(new Float64Array(MAX_SIZE), { identity: () => 0, combine: Math.max }).query(0, 9),
      0,
    );
  });

  it('names what a malformed policy lacks', () => {
    assert.throws(() => new SqrtDecomposition([1], undefined), /policy.identity must be a function/);
    assert.throws(
      () => new SqrtDecomposition([1], { identity: () => 0 }),
      /policy.combine must be a function/,
    );
    assert.throws(
      () => new SqrtDecomposition([1], { ...concatenation, updateBlock: 1 }),
      /policy.updateBlock/,
    );
    assert.throws(() => new SqrtDecomposition([1], concatenation).updateRange(0, 0, 1), /rangeRule/);
  });

  it('checks each optional member of a policy', () => {
    for (const [members, message] of [
      [{ lift: 1 }, 'policy.lift must be a function, but its type is number.'],
      [{ fold: 1 }, 'policy.fold must be a function, but its type is number.'],
      [{ lift: String, fold: String }, 'A policy cannot have both lift and fold.'],
      ...['apply', 'compose', 'onBlocks'].map((name) => [
        { rangeRule: { ...sums().rangeRule, [name]: undefined } },
        `policy.rangeRule.${name} must be a function, but its type is undefined.`,
      ]),
    ]) {
      assert.throws(() => new SqrtDecomposition([1], { ...sums(), ...members }), {
        name: 'TypeError',
        message,
      });
    }
    const fold = (seed, items, from, to) => seed + items.slice(from, to).join('');
    assert.equal(new SqrtDecomposition('abc', { ...concatenation, fold }).query(0, 2), 'abc');
    assert.equal(
      new SqrtDecomposition([1, 2], { ...concatenation, lift: (n) => `<${n}>` }).query(0, 1),
      '<1><2>',
    );
  });

  it('copies its values, and keeps a Float64Array one', () => {
    for (const values of [[1, 2], Float64Array.of(1, 2)]) {
      const tested = new SqrtDecomposition(values, sums());
      tested.update(0, 5);
      assert.deepEqual([values[0], tested.values(0, 1)], [1, values.constructor.of(5, 2)]);
    }
    assert.throws(() => new SqrtDecomposition(new Float64Array(0), sums()), /empty/);
    assert.throws(() => new SqrtDecomposition('', concatenation), /empty/);
  });

  it('says whether a point update took the shortcut', () => {
    const updateBlock = (sum, newValue, oldValue) => (newValue > 0 ? sum - oldValue + newValue : undefined);
    const tested = new SqrtDecomposition([1, 2, 3, 4], { ...sums(), updateBlock });
    assert.deepEqual(tested.update(1, 5), [{ kind: 'shortcut', first: 1, last: 1 }]);
    assert.deepEqual(tested.update(2, -5), [{ kind: 'refold', first: 2, last: 2 }]);
    assert.equal(tested.query(0, 3), 5);
  });

  it('says which part of a range update was lazy, and shows the tag', () => {
    const tested = new SqrtDecomposition([1, 2, 3, 4, 5, 6], sums());
    assert.deepEqual(tested.updateRange(1, 4, 10), [
      { kind: 'refold', first: 1, last: 1 },
      { kind: 'lazy', first: 2, last: 3 },
      { kind: 'refold', first: 4, last: 4 },
    ]);
    assert.deepEqual(tested.values(1, 5), [12, 13, 14, 15, 6]);
    assert.deepEqual(tested.values(3, 3), [14]);
    assert.deepEqual(tested.blockAt(3), { aggregate: 27, pending: 10 });
    assert.deepEqual(tested.blockAt(4), { aggregate: 21, pending: undefined });
  });

  it('is not lazy if the rule declines the full blocks, or the short last one', () => {
    for (const eagerLength of [2, 1]) {
      const tested = new SqrtDecomposition([1, 2, 3, 4, 5], sums(eagerLength));
      assert.deepEqual(tested.updateRange(0, 4, 10), [{ kind: 'refold', first: 0, last: 4 }]);
      assert.equal(tested.query(0, 4), 65);
    }
  });

  it('refuses an index outside the array in every method', () => {
    const tested = new SqrtDecomposition([1, 2], sums());
    for (const call of [
      () => tested.query(0, 2),
      () => tested.traceQuery(0, 2),
      () => tested.update(2, 1),
      () => tested.updateRange(0, 2, 1),
      () => tested.values(0, 2),
      () => tested.blockAt(2),
    ]) {
      assert.throws(call, /from 0 to 1, not 2/);
    }
  });
});
