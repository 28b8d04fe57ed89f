import assert from 'node:assert/strict';
import { BITS, failures, INTEGERS, maker, record, SUM, verdicts } from '../../../support/tested-policies.mjs';

const { max, min } = Math;
const ADD = { mapping: (f, x) => x + f, composition: (f, g) => f + g, tagIdentity: () => 0 };
const ASSIGN = {
  mapping: (f, x) => (f === -1 ? x : f),
  composition: (f, g) => (f === -1 ? g : f),
  tagIdentity: () => -1,
};
const MIN = { identity: () => Infinity, combine: min };
const SIZED = { identity: () => [0, 0], combine: ([a, n], [b, m]) => [a + b, n + m] };
const sized = { sort: record('sum', 'size') };
const AFFINE = {
  ...SIZED,
  mapping: ([times, plus], [sum, size]) => [sum * times + plus * size, size],
  composition: ([a, b], [c, d]) => [a * c, a * d + b],
  tagIdentity: () => [1, 0],
};
const affine = { ...sized, tag: record('times', 'plus') };
const swapped = (functions) => ({ ...functions, composition: (f, g) => functions.composition(g, f) });

describe('the laws of lazy tags', () => {
  it('pass the usual policies, though a tag changes the identity', () => {
    assert.deepEqual(Object.keys(verdicts({ ...MIN, ...ADD })).slice(2), [
      'mapping-identity',
      'mapping-distributes',
      'composition',
    ]);
    assert.deepEqual(failures({ ...MIN, ...ADD }), {});
    assert.deepEqual(failures({ ...MIN, ...ASSIGN }), {});
    assert.deepEqual(failures({ ...SUM, ...ADD, mapping: (f, x, length) => x + f * length }), {});
    assert.deepEqual(failures(AFFINE, affine), {});
    const keepsEmpty = { identity: () => 0, combine: (a, b) => (a && b ? min(a, b) : a + b) };
    const { 'mapping-distributes': verdict } = verdicts({
      ...keepsEmpty,
      mapping: (f, x) => x && x * (f * f + 1),
    });
    assert.equal(verdict.counterexample, undefined);
  });

  it('test only what the policy has', () => {
    assert.deepEqual(Object.keys(verdicts({ combine: min, mapping: ADD.mapping })), [
      'associativity',
      'mapping-distributes',
    ]);
    assert.deepEqual(Object.keys(verdicts({ ...ADD, combine: min, mapping: undefined })), ['associativity']);
  });

  it('find range add on a sum without the length', () => {
    assert.deepEqual(failures({ ...SUM, ...ADD }), { 'mapping-distributes': 'broken' });
    const { text, replay } = verdicts({ ...SUM, ...ADD })['mapping-distributes'].counterexample;
    assert.equal(
      text,
      'a node has the children 1 and 1. Applying the tag 1 to the node gives 3, ' +
        'but applying it to both children and combining them gives 4',
    );
    const updates = [{ first: 0, last: 1, operator: '+=', operand: 1, tag: 1 }];
    assert.deepEqual(replay, { values: [1, 1], structure: 'segment-tree', first: 0, updates });
  });

  it('only note it in a program that reads single elements alone', () => {
    assert.deepEqual(failures({ ...SUM, ...ADD }, { readsOnlyElements: true }), {
      'mapping-distributes': 'queries of one element, and this program seems to make no others',
    });
  });

  it('find an empty tag that changes a value', () => {
    const functions = { ...MIN, ...ASSIGN, tagIdentity: () => 0 };
    assert.deepEqual(failures(functions), { 'mapping-identity': 'broken' });
    const { text } = verdicts(functions)['mapping-identity'].counterexample;
    assert.equal(text, 'applying the empty tag 0 to 1 (2 elements) gives 0, but should change nothing');
  });

  it('say so if the composition holds with its arguments swapped', () => {
    const { composition } = verdicts(swapped(AFFINE), affine);
    assert.equal(composition.holdsFor, undefined);
    assert.match(composition.counterexample.text, /swapped\. .* must apply its second argument first$/);
    assert.deepEqual(failures(swapped(AFFINE), { ...affine, appliedFirst: 'first' }), {});
    assert.match(
      verdicts(AFFINE, { ...affine, appliedFirst: 'first' }).composition.counterexample.text,
      /must apply its first argument first$/,
    );
    assert.equal(
      verdicts({ ...MIN, ...ADD, composition: max }).composition.counterexample.text,
      'applying the tag 1 and then the tag 1 to 0 gives 2, but their composition 1 gives 1',
    );
  });

  it('find the wrong order on a pair whose fields have no names', () => {
    const assigns = { ...SIZED, ...ASSIGN, mapping: (f, [sum, size]) => [f === -1 ? sum : f * size, size] };
    assert.deepEqual(failures(swapped(assigns), { sort: record('first', 'second') }), {
      composition: 'broken',
    });
  });

  it('only note the other order if the order of the library is not known', () => {
    assert.deepEqual(failures(AFFINE, { ...affine, appliedFirst: 'unknown' }), {});
    assert.deepEqual(failures(swapped(AFFINE), { ...affine, appliedFirst: 'unknown' }), {
      composition: 'a tree that applies the first argument first',
    });
  });

  it('state the limit of a tag that is wrong when negative', () => {
    const scales = { ...MIN, mapping: (f, x) => x * f, composition: (f, g) => f * g, tagIdentity: () => 1 };
    assert.deepEqual(failures(scales), { 'mapping-distributes': 'values from 0' });
    assert.deepEqual(failures(scales, { makers: [maker((f) => f, { low: 0, high: 9 })] }), {});
    assert.deepEqual(failures(scales, { makers: [maker(() => -1)] }), { 'mapping-distributes': 'broken' });
  });

  it('take an integer for a flag if the mapping does', () => {
    const flip = {
      ...SIZED,
      mapping: (f, [ones, size]) => [f ? size - ones : ones, size],
      tagIdentity: () => 0,
    };
    assert.deepEqual(failures({ ...flip, composition: (f, g) => f ^ g }, sized), {});
    assert.deepEqual(failures({ ...flip, composition: (f, g) => f | g }, sized), { composition: 'broken' });
    const clamps = { ...MIN, mapping: (f, x) => min(f, x), composition: (f, g) => (f === 1 ? g : min(f, g)) };
    assert.deepEqual(failures(clamps), { composition: 'broken' });
  });

  it('use no tag that breaks a rule of the program, but do use composed ones', () => {
    // A tag assigns or adds, and never both.
    const mapping = ([assigns, value], x) => (assigns ? value : x + value);
    const composition = (f, g) => (f[0] ? f : [g[0], g[1] + f[1]]);
    const options = { tag: record(['assigns', BITS], 'value') };
    assert.deepEqual(failures({ ...MIN, mapping, composition, tagIdentity: () => [0, 0] }, options), {});
    // This one is wrong only if its later tag both multiplies and adds.
    const forgets = (f, g) => (f[0] !== 1 && f[1] !== 0 ? f : AFFINE.composition(f, g));
    assert.deepEqual(failures({ ...AFFINE, composition: forgets }, affine), { composition: 'broken' });
  });

  it('apply tags to a constant leaf, to get the other values', () => {
    const wrong = { ...AFFINE, combine: ([a, n], [b, m]) => [a + 2 * b, n + m] };
    assert.equal(failures(wrong, { ...affine, leaves: [maker(() => [0, 1])] }).associativity, 'broken');
    assert.deepEqual(failures(AFFINE, { ...affine, leaves: [maker((x) => [x, 1], INTEGERS)] }), {});
  });
});
