import assert from 'node:assert/strict';
import { NotAllowed } from '../../../../src/laws/test/tested-policy.ts';
import {
  failures,
  fault,
  FLOATS,
  INTEGERS,
  number,
  SUM,
  verdicts,
} from '../../../support/tested-policies.mjs';

const found = (law, functions, domain = INTEGERS) =>
  verdicts({ ...SUM, ...functions }, { sort: number(domain) })[law];
const textOf = (...args) => found(...args).counterexample?.text;
const NATURALS = { low: 0, high: 1000 };

describe('the laws on plain numbers', () => {
  it('pass a sound policy, and leave out the laws of functions that it does not have', () => {
    const shortcuts = {
      updateBlock: (block, value, old) => block + value - old,
      addToBlock: (block, delta, length) => block + delta * length,
    };
    assert.deepEqual(Object.keys(verdicts(SUM)), ['identity', 'associativity']);
    assert.deepEqual(Object.keys(verdicts({ combine: SUM.combine })), ['associativity']);
    assert.deepEqual(Object.keys(verdicts({ ...SUM, ...shortcuts })).slice(2), ['update', 'range-add']);
    for (const domain of [INTEGERS, FLOATS])
      assert.deepEqual(failures({ ...SUM, ...shortcuts }, { sort: number(domain) }), {});
  });

  it('count the cases that the code allows', () => {
    // From 0 to 9 there are four small values and four edges. There are 100 random digits and 400 random values.
    const digits = { low: 0, high: 9 };
    assert.deepEqual(found('identity', SUM, digits), { law: 'identity', role: 'identity', cases: 508 });
    assert.equal(found('associativity', SUM, digits).cases, 2 * 4 ** 3 + 500);
    const refuses = () => {
      throw new NotAllowed();
    };
    assert.deepEqual(found('associativity', { combine: refuses }), {
      law: 'associativity',
      role: 'combine',
      cases: 0,
    });
    const guarded = found('identity', { combine: (a, b) => (a < 0 || b < 0 ? refuses() : Math.max(a, b)) });
    assert.ok(!guarded.counterexample && guarded.cases > 100 && guarded.cases < 500);
  });

  it('do not take a bug of ours for a verdict', () => {
    assert.throws(() => found('identity', { combine: (a) => a + 1n }), TypeError);
  });

  it('try the identity on each side', () => {
    const { text, replay } = found('identity', { combine: (a) => a }).counterexample;
    assert.equal(text, 'combining 0 with 1 gives 0, but should give 1');
    assert.deepEqual(replay, { values: [1], structure: 'sqrt', blockSize: 1, first: 0, updates: [] });
    assert.equal(
      textOf('identity', { combine: (_, b) => b }),
      'combining 1 with 0 gives 0, but should give 1',
    );
    assert.equal(textOf('identity', { identity: fault }), 'the identity divides by zero');
  });

  it('prefer a wrong value to a smaller case that has no value', () => {
    const combine = (a, b) => (a + b === 0 ? fault() : Math.min(a + b, 2));
    assert.equal(textOf('identity', { combine }), 'combining 0 with 3 gives 2, but should give 3');
  });

  it('give a failure of associativity that blocks show', () => {
    const { text, replay } = found('associativity', { combine: (a, b) => a - b }).counterexample;
    assert.equal(
      text,
      '[0, 0, 1]: combining the first two values first gives -1, but combining the last two values first gives 1',
    );
    assert.deepEqual(replay, {
      values: [0, 0, 0, 1],
      structure: 'sqrt',
      blockSize: 2,
      first: 1,
      updates: [],
    });
    // With 1 for the identity, the blocks of [0, 0, 1] give (1 - 0) - ((1 - 0) - 1) and those of [1, 0, 1] hide the fault.
    const hidden = { identity: () => -1, combine: (a, b) => a - b };
    const [, a, b, c] = found('associativity', hidden).counterexample.replay.values;
    assert.notEqual(-1 - a - (-1 - b - c), a - b - c);
  });

  it('allow for rounding in floats, and for none in integers', () => {
    const slightlyOff = { combine: (a, b) => (a + b) * (1 + 1e-11) };
    assert.equal(textOf('identity', slightlyOff, FLOATS), undefined);
    assert.ok(textOf('identity', slightlyOff));
    assert.equal(textOf('identity', { combine: (a, b) => (a + b) * (1 + 1e-14) }), undefined);
    const huge = { low: 0, high: 2n ** 62n };
    const combine = (a, b) => BigInt(a) + BigInt(b) + (a >= 2n ** 60n ? 1n : 0n);
    assert.equal(found('identity', { combine }, huge).holdsFor, `values up to ${2n ** 60n - 1n}`);
  });

  it('hold a block update against the block folded again, at every index', () => {
    const updateBlock = (block, value, old) => block + value - (old === 2 && block > 2 ? 0 : old);
    const { text, replay } = found('update', { updateBlock }, NATURALS).counterexample;
    assert.equal(text, '[1, 2], set a[1] = 0: the block becomes 3, but should be 1');
    const updates = [{ first: 1, last: 1, operator: '=', operand: 0 }];
    assert.deepEqual(replay, { values: [1, 2], structure: 'sqrt', blockSize: 2, first: 0, updates });
  });

  it('call a block update that divides by zero broken', () => {
    const product = { identity: () => 1, combine: (a, b) => a * b };
    const verdict = found('update', {
      ...product,
      updateBlock: (all, value, old) => (old ? (all / old) * value : fault()),
    });
    assert.equal(verdict.holdsFor, undefined);
    assert.equal(
      verdict.counterexample.text,
      '[0], set a[0] = 0: it divides by zero, but the block should be 0 (wrong for zero)',
    );
  });

  it('do not blame a shortcut for a fold that has no value', () => {
    for (const broken of [{ combine: fault }, { identity: fault }])
      assert.equal(found('update', { ...broken, updateBlock: () => 99 }).cases, 0);
  });

  it('hold adding to a block against the changed values', () => {
    const addToBlock = (block, delta) => block + delta;
    const { text, replay } = found('range-add', { addToBlock }).counterexample;
    assert.equal(text, '[0, 0], add 1 to each: the block becomes 1, but should be 2');
    assert.deepEqual(replay.updates, [{ first: 0, last: 1, operator: '+=', operand: 1 }]);
    const largest = { identity: () => 0, combine: Math.max };
    const clamped = (block, delta) => Math.min(block + delta, 1000);
    assert.equal(textOf('range-add', { ...largest, addToBlock: clamped }, NATURALS), undefined);
    assert.equal(
      textOf('range-add', { ...largest, addToBlock }, { low: 0, high: 1, residues: true }),
      '[0, 1], add 1 to each: the block becomes 2, but should be 1',
    );
  });
});

describe('a law that fails for some numbers only', () => {
  /** The operation is a sum that goes wrong where `isWrong` says. */
  function itFinds(isWrong, value, holdsFor, domain) {
    it(`fails at ${value}, and is ${holdsFor ? `right for ${holdsFor}` : 'broken'}`, () => {
      const verdict = found('identity', { combine: (a, b) => (isWrong(a + b) ? -5000 : a + b) }, domain);
      assert.match(verdict.counterexample.text, new RegExp(`^combining 0 with ${value} gives -5000`));
      assert.equal(verdict.holdsFor, holdsFor);
    });
  }
  itFinds((x) => x !== 0, 1, undefined);
  itFinds((x) => x === 0, 0, undefined);
  itFinds((x) => x > 8, 9, undefined);
  itFinds((x) => x > 9, 10, 'values up to 9');
  itFinds((x) => x < 0, -1, 'values from 0');
  itFinds((x) => x < -700, -701, 'values from -700');
  itFinds((x) => x > 700, 701, 'values up to 700');
  itFinds((x) => x < -1 || x > 700, -2, 'values from -1 to 700');
  itFinds((x) => x % 1 !== 0, 0.5, 'integers', FLOATS);
  itFinds((x) => x % 1 !== 0 || x < 0, -1, 'integers from 0', FLOATS);
  itFinds((x) => x > 600, 601, 'values up to 600', FLOATS);

  it('is right from 1 if it only divides by zero, as an lcm does', () => {
    const gcd = (a, b) => (b === 0 ? a : gcd(b, a % b));
    const lcm = { identity: () => 1, combine: (a, b) => (a || b ? (a / gcd(a, b)) * b : fault()) };
    assert.deepEqual(failures(lcm, { sort: number(NATURALS) }), { associativity: 'values from 1' });
  });

  it('states a power of ten if several numbers decide it, and that limit is true', () => {
    const combine = (a, b) => (Math.abs(a + b) > 700 ? fault() : a + b);
    assert.equal(found('associativity', { combine }).holdsFor, 'values from -100 to 100');
  });
});
