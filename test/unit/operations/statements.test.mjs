import assert from 'node:assert/strict';
import { finish } from '../../../src/core/task.ts';
import { OperationNotAllowed, PlainArray } from '../../../src/operations/machine.ts';
import { TreeArray } from '../../../src/operations/tree-array.ts';
import { after, assertMistake, between, compiled, printed, VALUES } from './running.mjs';

const ZERO_BASED = { options: { oneBased: false } };
const PAIRS = { values: Object.freeze([1, 3].map((first) => Object.freeze([first, first + 1]))) };
const treeOf = (policies, values = VALUES, modulus) => finish(TreeArray.build(values, policies, modulus));

describe('a statement', () => {
  for (const [text, expected, setting] of [
    ['print 1;', '1'],
    ['print 1; where 1', '1'],
    ['if 0: print 1;', ''],
    ['if 1: print 1; elif 1: print 2', '1'],
    ['if 1: print 1; where 1', '1'],
    ['if 0: print 1; elif 0: print 2; else: print 3; print 4', '3 4'],
    ['if 0:\n  print 1;\nprint 2', '2'],
    ['for j in [1, 2]: if j > 1: print j; else: print 0', '0 2'],
    ['s, t = 1, 2; s, t = t, s; print s, t', '2 1'],
    ['v = 1; print [v for v in a], v', '5 3 8 3 1'],
    ['print x; x += 1; print x', '2 3', { given: { x: 2 } }],
    ['print (not, not + 1, a[not]), not', '2 3 3 2', { given: { not: 2 } }],
    ['print not 0', '1'],
    ['sum = (7, 8); print sum[1]', '8'],
    ['print sum + sum[1, 2]', '10', { given: { sum: 2 } }],
    ['max = 7; prefix = 2; print max - prefix, max -prefix, max- prefix', '5 5 5'],
    ['other[1, 2]; print a', '5 3 8 3'],
    ['s = 9; print xor[1, 2], s', '6 9'],
    ['print s; print xor[1, 2], s', '9 6 9', { given: { s: 9 } }],
    ['[3, 2] = 1 // 0; print a, a[9, 7], sum[4, 1]', '5 3 8 3 0'],
    ['index = 7; [1, 2] = index; print a', '7 7 8 3'],
    ['print index; [1, 2] = index; print a', '7 7 7 8 3', { given: { index: 7 } }],
    ['print x; [1, 2] = index; print a', '7 1 2 8 3', { given: { x: 7 } }],
    ['a[0, n) = index; insert[n](7); print a', '0 1 2 3 7', ZERO_BASED],
    ['erase[1, n]; insert[1](7); print a', '7'],
    ['[1] = (7, 8); print a', '7 8 3 4', PAIRS],
    ['[1, 2] = reversed(a); insert[1]((5, 6)); print a', '5 6 2 1 4 3', PAIRS],
    ['[1, 2] *= 5; insert[1](9); print a == (2, 4, 1, 8, 3)', '1', { modulus: 7 }],
    ['sum[1, 2]; index-of-max[1, 3]; print index-of-max[1, 3]', '2 3 0', { modulus: 3 }],
  ]) {
    it(`does what it says: ${JSON.stringify(text)}`, () => assert.equal(printed(text, setting), expected));
  }

  for (const [text, part, message, setting] of [
    ['print 1 2', '2', /2/],
    ['for v a: print v', 'a', /Did not expect “a”/],
    ['if 1 print 1', 'print', /Did not expect “print”/],
    ['print max-prefix', 'max-prefix', /max-prefix has no value yet/],
    ['sortd(a)', 'sortd', /not a function/],
    ['splice(1, 2, [])', 'splice', /not a function/],
    ['others[1, 2]', 'others', /not in the catalogue/],
    ['1 if 1 else 2', '1 if 1 else 2', /does nothing with it/],
    ['s = (1, 2); s[0] = 1', 's[0]', /Only a variable of your own/],
    ['for a in (1,): print 1', 'a', /Only a variable of your own/],
    ['print a[1, 2, 3]', 'a[1, 2, 3]', /Write an index as \[i\]/],
    ['[] = 1', '[]', /Write an index as \[i\]/],
    ['sum[1, 2](3)', 'sum[1, 2](3)', /^Write this as sum\[l, r\]\.$/],
    ['affine[1, 2]', 'affine[1, 2]', /^Write this as affine\[l, r\]\(b, c\)\.$/],
    ['get[1, 2]', 'get[1, 2]', /“get” takes one index, not a range/],
    ['print a[0, 2]', '0', /outside the array, which is \[1, n\]/],
    ['print a[1, n]', 'n', /outside the array, which is \[0, n - 1\]/, ZERO_BASED],
    ['print a[n]', 'n', /outside the array, which is \[0, n - 1\]/, ZERO_BASED],
    ['print a[1 - 2, 2]', 'a[1 - 2, 2]', /index -1 is outside the array, whose indices are 1 to 4\./],
    ['print a[1, 5]', 'a[1, 5]', /index 5 is outside the array, whose indices are 1 to 4\./],
    ['print a[0, 4]', 'a[0, 4]', /index 4 is outside the array, whose indices are 0 to 3\./, ZERO_BASED],
    ['insert[6](1)', '6', /index 6 is outside/],
    ['[1] = (1, 2)', '[1] = (1, 2)', /A number is needed/],
    ['[1] = (1, 2, 3)', '[1] = (1, 2, 3)', /must be a pair/, PAIRS],
    ['k = 3; kth-smallest[1, 2](k)', 'kth-smallest[1, 2](k)', /^kth-smallest needs 1 <= k <= r - l \+ 1,/],
    ['print max-minus-min[2, 1]', 'max-minus-min[2, 1]', /empty range/],
  ]) {
    it(`is refused, with the place and the cause: ${JSON.stringify(text)}`, () =>
      assertMistake(text, part, message, setting));
  }

  it('reports a mistake at its place in the file', () => {
    const setting = { options: { offset: 100 } };
    assert.throws(() => after('print (1', setting), { offset: 106, end: 107 });
    assert.throws(() => after('print 1 // 0', setting), { offset: 106, end: 112 });
  });

  it('checks the condition of an entry when it runs, if it cannot be checked before', () =>
    assert.equal(printed('k = 2; kth-smallest[1, 3](k)'), '5'));

  it('cannot change the length of a tree', () =>
    assertMistake('erase[1]', 'erase[1]', /length of this array cannot change/, { array: treeOf(['sum']) }));

  it('pays a little for each value that an insertion moves', () => {
    const spent = (at) => after(`insert[${at}](0)`, { values: between(1, 128) }).budget.spent;
    assert.deepEqual([1, 65, 129].map(spent), [10, 9, 8]);
  });
});

describe('the facts of a definition', () => {
  const flagsOf = (text) =>
    ['writes', 'resizes', 'hasFastUpdate', 'prints', 'isUnknown', 'swapsEnds']
      .filter((flag) => compiled(text)[flag])
      .join(' ');

  for (const [text, flags] of Object.entries({
    's = 1': '',
    's = sum[l, r]': '',
    'sum[l, r]': 'prints',
    'print 1': 'prints',
    'other[l, r]': 'isUnknown',
    '[i] = x': 'writes',
    'erase[l, r]': 'writes resizes',
    'add[l, r](x); [l] = 0': 'writes hasFastUpdate',
  })) {
    it(`say what ${text} does`, () => assert.equal(flagsOf(text), flags));
  }

  it('say that an update is fast only if it is linear in the old value, and does not use its index', () => {
    const fast = [
      'x',
      '-a',
      'x * a - 1',
      'a + a',
      'a * (x // 2)',
      'a * a[1]',
      'a + abs(x)',
      'a * ~x',
      'a * -x',
    ];
    const slow = ['a * a', '-a * a', 'a + a * a', 'a * a - a', 'a // 2', 'not a', 'abs(a)', 'index', 'a[a]'];
    assert.deepEqual(
      [...fast, ...slow].filter((value) => compiled(`[l, r] = ${value}`).hasFastUpdate),
      fast,
    );
  });

  it('say whether values can grow at an index, or in a range', () => {
    for (const [text, grows] of Object.entries({
      '[i] += x': 'index',
      '[l, r] *= x': 'range',
      '[l, r] -= x; [l] += x': 'range',
      '[l] += x; [l, r] += x': 'range',
      '[l, r] = x + 1': undefined,
      '[l, r] ^= x': undefined,
      '[l, r] = min(a, x)': undefined,
    }))
      assert.equal(compiled(text).grows, grows, text);
  });

  it('name the variables that its own text stores as they are', () =>
    assert.deepEqual([...compiled('[i] = y; [i] = z + 1; [i] += w; assign[i](v)').assigned], ['y']));

  it('name the entries that it uses, and where', () =>
    assert.deepEqual(
      Array.from(compiled('print 1, max-prefix[l, r]', { offset: 10 }).entries, ([{ name }, at]) => [
        name,
        at,
      ]),
      [['max-prefix', { start: 19, end: 29 }]],
    ));
});

describe('a watcher', () => {
  function eventsOf(text, setting) {
    const events = [];
    const note =
      (kind) =>
      (...details) =>
        void events.push([kind, ...details]);
    after(text, {
      ...setting,
      watcher: { change: note('change'), write: note('write'), answer: note('answer') },
    });
    return events;
  }
  const range = { first: 1, last: 2 };

  for (const [kind, arrayOf] of Object.entries({
    'a plain array': () => new PlainArray(VALUES),
    'a tree': () => treeOf(['sum']),
  })) {
    it(`sees a linear update as one change, and any other as its values, in ${kind}`, () =>
      assert.deepEqual(
        eventsOf('[2, 3] = 2 * a + 1; [2, 3] //= 2; [3, 2] = 0; sum[2, 3]; distinct[2, 3]', {
          array: arrayOf(),
        }),
        [
          ['change', range, { multiply: 2, add: 1 }],
          ['write', 1, [3, 8]],
          ['answer', 'sum', range, 11],
        ],
      ));
  }

  it('sees pairs and insertions as values', () => {
    assert.deepEqual(eventsOf('[2] = (7, 8)', PAIRS), [['write', 1, [[7, 8]]]]);
    assert.deepEqual(eventsOf('insert[2](7)'), [['write', 1, [7]]]);
  });

  it('need not listen to answers', () => assert.equal(printed('sum[1, 2]', { watcher: {} }), '8'));

  it('can prevent a write, and its error is passed on as it is', () => {
    for (const error of [new OperationNotAllowed('No.'), new TypeError('A bug.')]) {
      const array = new PlainArray(VALUES);
      const change = () => {
        throw error;
      };
      assert.throws(
        () => after('[1, 2] = 0', { array, watcher: { change } }),
        (thrown) => thrown === error,
      );
      assert.deepEqual(array.read({ first: 0, last: 3 }), VALUES);
    }
  });
});

describe('an array', () => {
  it('shares no values with its source or its copy', () => {
    const values = [1, 2];
    const array = new PlainArray(values);
    const copy = array.copy();
    array.write(0, [9]);
    assert.deepEqual([values, copy.read({ first: 0, last: 1 })], [between(1, 2), between(1, 2)]);
  });

  it('that is a tree leaves empty ranges and other policies to the definition', () => {
    for (const policies of [['sum'], ['sum', 'gcd']])
      assert.equal(
        printed('print sum[3, 2], a[3, 2], a[5, 4], max[1, 4], xor[1, 2]', { array: treeOf(policies) }),
        '0 8 6',
      );
  });

  it('that is a tree answers each of its policies, with its modulus and with large values', () => {
    assert.equal(printed('sum[1, 4]; gcd[2, 4]', { array: treeOf(['sum', 'gcd']) }), '19 1');
    assert.equal(printed('sum[1, 4]', { array: treeOf(['sum'], VALUES, 11n), modulus: 11 }), '8');
    assert.equal(printed('sum[1, 2]', { array: treeOf(['sum'], [2n ** 60n, 1]) }), String(2n ** 60n + 1n));
  });

  it('that is a tree refuses an answer with too many digits', () =>
    assert.throws(
      () => after('product[1, 2]', { array: treeOf(['product'], [10n ** 2000n, 10n ** 2000n]) }),
      /more than 3000 digits/,
    ));

  // A range of 64 values has 7 levels. A level costs 1 step with a fast loop and 12 without, and 6 times that in a lazy
  // update. A value costs 12 steps in an update that is not lazy, 8 if it is written alone, and 16 in a range.
  for (const [policies, text, steps] of [
    [['sum'], 'sum[1, n]', 7],
    [['gcd'], 'gcd[1, n]', 7 * 12],
    [['sum'], '[1, n] += 1', 7],
    [['min', 'max'], '[1, n] += 1', 7],
    [['sum'], '[1] = 1; [1, n] += 1', 8 + 7],
    [['sum'], '[1, n] *= 2', 7 + 6 * 7],
    [['gcd'], '[1, n] = 1', 6 * 7 * 12],
    [['min', 'gcd'], '[1, n] += 1', 6 * 7 + 64 * 12],
    [['sum'], '[1] += 1', 8],
    [['sum'], '[1, n] //= 2', 64 * 16],
  ]) {
    it(`that is a tree of ${policies.join(' and ')} takes ${String(steps)} steps for ${String(text)}`, () =>
      assert.equal(after(text, { array: treeOf(policies, between(1, 64)) }).budget.spent, steps));
  }
});
