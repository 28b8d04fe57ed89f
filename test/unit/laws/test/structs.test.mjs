import assert from 'node:assert/strict';
import {
  BITS,
  failures,
  INTEGERS,
  maker,
  number,
  record,
  verdicts,
} from '../../../support/tested-policies.mjs';

const { max, min } = Math;
const INF = 1e9;

const SUBARRAY = record('sum', 'prefix', 'suffix', 'best');
const bestRun = ([s, p, q, b], [t, u, v, c]) => [s + t, max(p, s + u), max(v, t + q), max(b, c, q + u)];
const wrongRun = ([s, p, q, b], [t, u, v, c]) => [s + t, max(p, s + u), max(v, t + q), max(b, c, p + v)];

/** The longest run of ones. A prefix that is as long as the range goes on into the next one. */
const longestOnes = ([n, p, q, b], [m, u, v, c]) => [
  n + m,
  p === n ? n + u : p,
  v === m ? m + q : v,
  max(b, c, q + u),
];

describe('the laws on structs', () => {
  it('pass without a note if they hold for any fields', () => {
    const affine = { identity: () => [1, 0], combine: ([a, b], [c, d]) => [a * c, b * c + d] };
    assert.deepEqual(failures(affine, { sort: record('', '') }), {});
    const skipsEmpty = {
      identity: () => [0, 0],
      combine: (a, b) => (a[1] === 0 ? b : [a[0] + b[0], a[1] + b[1]]),
    };
    assert.deepEqual(failures(skipsEmpty, { sort: record('sum', 'len') }), {});
  });

  it('show both sides, field by field, and have no replay', () => {
    const counts = { combine: ([a, b], [c, d]) => [a + c, b - d] };
    const { counterexample, holdsFor } = verdicts(counts, { sort: record('sum', 'size') }).associativity;
    assert.equal(holdsFor, undefined);
    assert.deepEqual(counterexample, {
      text:
        '[{sum: 0, size: 1}, {sum: 0, size: 1}, {sum: 0, size: 1}]: ' +
        'combining the first two values first gives {sum: 0, size: -1}, but combining the last two values first gives {sum: 0, size: 1}',
      sides: {
        titles: ['first two combined first', 'last two combined first'],
        fields: [
          { name: 'sum', left: '0', right: '0' },
          { name: 'size', left: '-1', right: '1' },
        ],
      },
      replay: undefined,
    });
  });

  it('name the fields of nested tuples by their places', () => {
    const sort = {
      kind: 'record',
      fields: [
        { name: 'top', sort: record('', '') },
        { name: 'rest', sort: record('n') },
      ],
    };
    const functions = {
      identity: () => [[0, 0], [1]],
      combine: ([[a, b], [n]], [[c, d], [m]]) => [[a + c, b + d], [n + m]],
    };
    const { text, sides } = verdicts(functions, { sort }).identity.counterexample;
    assert.match(text, /^combining \{top: \(0, 0\), rest: \{n: 1\}\} with /);
    assert.deepEqual(
      sides.fields.map(({ name }) => name),
      ['top[0]', 'top[1]', 'rest.n'],
    );
  });

  it('take a missing value for the identity', () => {
    const options = { sort: { kind: 'optional', sort: number() } };
    const smallest = (a, b) => (a === null ? b : b === null ? a : min(a, b));
    assert.deepEqual(failures({ identity: () => null, combine: smallest }, options), {});
    const { text } = verdicts({ identity: () => null, combine: (a) => a }, options).identity.counterexample;
    assert.equal(text, 'combining none with 0 gives none, but should give 0');
  });

  it('use the leaves of the source alone', () => {
    const functions = { identity: () => [0, 0, 0, 0], combine: bestRun };
    const on = (make) => failures(functions, { sort: SUBARRAY, leaves: [maker(make, INTEGERS)] });
    assert.deepEqual(
      on((x) => [x, max(x, 0), max(x, 0), max(x, 0)]),
      {},
    );
    assert.deepEqual(
      on((x) => [x, x, x, x]),
      { identity: 'values from 0' },
    );
    assert.deepEqual(
      on((x) => [x, x, x, -1]),
      { identity: 'broken' },
    );
  });

  it('give each leaf its position, so that ranges are neighbours', () => {
    const joins = { combine: ([l, r], [from, to]) => (r === from ? [l, to] : [l - to, r]) };
    const leaves = [maker((_, i) => [i, i + 1], INTEGERS)];
    assert.deepEqual(failures(joins, { sort: record('l', 'r'), leaves }), {});
  });

  it('build values from several constant leaves, and do not trust a single one', () => {
    const brackets = { combine: ([s, low], [t, other]) => [s + t, min(low, s - other)] };
    const sort = record('sum', 'lowest');
    for (const leaves of [[maker(() => [1, 0]), maker(() => [-1, -1])], [maker(() => [0, 0])]])
      assert.deepEqual(failures(brackets, { sort, leaves }), { associativity: 'broken' });
  });

  it('only note a failure that leaves of zeros and ones, or positive leaves, avoid', () => {
    const sort = record('len', 'pre', 'suf', 'best');
    const leaves = [maker((x) => [1, x, x, x], { low: 0, high: 1000 })];
    assert.deepEqual(failures({ combine: longestOnes }, { sort, leaves }), {
      associativity: 'values up to 1',
    });
    const argmax = { identity: () => [0, -1], combine: (a, b) => (a[0] > b[0] ? a : b) };
    const indexed = [maker((x, i) => [x, i], INTEGERS)];
    assert.deepEqual(failures(argmax, { sort: record('v', 'i'), leaves: indexed }), {
      identity: 'values from 1',
    });
  });

  it('count INF + 1 as INF in a field, but not under a modulus', () => {
    const drifts = { identity: () => [0, INF], combine: ([a, p], [b, q]) => [a + b, min(p, q + a + 3)] };
    const on = (domain) =>
      failures(drifts, { sort: record('sum', ['cost', domain]), leaves: [maker((x) => [x, INF], BITS)] });
    assert.equal(on({ low: -2 * INF, high: 2 * INF }).identity, undefined);
    const shifted = { identity: () => [INF], combine: ([p], [q]) => [max(p, q) + 1] };
    const residues = { low: 0, high: 2 * INF, residues: true };
    const leaves = [maker((x) => [INF + x], BITS)];
    assert.deepEqual(failures(shifted, { sort: record(['h', { low: 0, high: 2 * INF }]), leaves }), {});
    assert.equal(failures(shifted, { sort: record(['h', residues]), leaves }).identity, 'broken');
  });
});

describe('a struct whose source does not show its leaves', () => {
  it('gets a note if a believable leaf makes the law hold', () => {
    const { identity, associativity } = verdicts(
      { identity: () => [0, 0, 0, 0], combine: bestRun },
      { sort: SUBARRAY },
    );
    assert.equal(associativity.counterexample, undefined);
    assert.match(identity.holdsFor, /^elements such as \{sum: x, prefix: .*max\(x, 0\)/);
    assert.deepEqual(failures({ combine: longestOnes }, { sort: record('len', 'pre', 'suf', 'best') }), {
      associativity: 'elements such as {len: 1, pre: x, suf: x, best: x} with x 0 or 1',
    });
  });

  it('may have a flag that only the identity sets', () => {
    const functions = {
      identity: () => [0, 1],
      combine: (a, b) => (a[1] ? b : b[1] ? a : [min(a[0], b[0]), 0]),
    };
    assert.deepEqual(failures(functions, { sort: record('v', ['isEmpty', BITS]) }), {
      identity: 'elements such as {v: x, isEmpty: 0}',
    });
  });

  it('is broken if the law holds only while a field is unused, or while two fields are always equal', () => {
    assert.deepEqual(failures({ combine: ([a, b], [c, d]) => [a - c, b + d] }, { sort: record('', '') }), {
      associativity: 'broken',
    });
    assert.deepEqual(failures({ combine: wrongRun }, { sort: SUBARRAY }), { associativity: 'broken' });
  });

  it('is broken if only a leaf that nobody writes would make the law hold', () => {
    const smallest = { identity: () => [0], combine: ([a], [b]) => [min(a, b)] };
    assert.deepEqual(failures(smallest, { sort: record('low') }), { identity: 'broken' });
    const extremes = { identity: () => [0, -INF], combine: ([a, p], [b, q]) => [min(a, b), max(p, q)] };
    assert.equal(failures(extremes, { sort: record('low', 'high') }).identity, 'broken');
  });

  it('is broken if each law needs another leaf, or one in which a field stays infinite', () => {
    const swapped = failures(
      { identity: () => [0, 0, 0, 0], combine: wrongRun },
      { sort: record('s', 'p', 'q', 'b') },
    );
    assert.ok(Object.values(swapped).includes('broken'), JSON.stringify(swapped));
    const bestPrefix = {
      identity: () => [0, -INF, 0],
      combine: ([s, m, n], [t, k, l]) => [s + t, max(m, t + k), n + l],
    };
    assert.equal(failures(bestPrefix, { sort: record('', '', '') }).associativity, 'broken');
  });

  it('gets a note if it has too many fields to guess', () => {
    const wide = { combine: (a, b) => a.map((value, i) => value - b[i]) };
    const on = (count) =>
      failures(wide, { sort: record(...Array.from({ length: count }, () => '')) }).associativity;
    assert.equal(on(5), 'broken');
    assert.match(on(6), /never builds such a struct/);
  });
});
