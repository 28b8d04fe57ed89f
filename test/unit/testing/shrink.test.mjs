import assert from 'node:assert/strict';
import { parseProblem } from '../../../src/testing/problem/parse.ts';
import { shrink } from '../../../src/testing/search/shrink.ts';
import { HEAD, testOf, textOf, upTo } from './search-inputs.mjs';

const SUM = '\nl r  sum[l, r]';
const SIGNED = `${HEAD}limits a in -1000..1000${SUM}`;
const CASES = `input t cases: n q; a[n]; q operations${SUM}`;

/** `fails` gets the text of an input and its cases, and returns true for a crash, or else a status or nothing. */
async function shrunk(text, input, fails, { deadline = Infinity, ...start } = {}) {
  const problem = parseProblem(text);
  const tried = [];
  const judge = async ({ test }) => {
    // A shrinker that goes round in circles must fail, and not hang.
    assert.ok(tried.push(textOf(problem, test)) < 500);
    const status = fails(tried.at(-1), test);
    return status ? { test, status: status === true ? 'crash' : status } : undefined;
  };
  const { failure, isSmallest } = await shrink(
    { test: testOf(problem, input), status: 'crash', ...start },
    { rules: { problem, largestSum: 1e18 }, judge, check() {}, deadline },
  );
  return { text: textOf(problem, failure.test), isSmallest, tried };
}
const never = () => false;

describe('shrinking', () => {
  it('ends with the smallest input if every input fails', async () => {
    const { text, isSmallest } = await shrunk(CASES, '2/3 2/7 8 9/0 2/1 1/2 1/4 5/0 1', () => true);
    assert.deepEqual([text, isSmallest], ['1/1 1/1/0 0', true]);
  });

  for (const [title, from, to] of [
    ['a smaller number', '1 1/700/0 0', '1 1/100/0 0'],
    ['a smaller negative number', '1 1/-700/0 0', '1 1/-100/0 0'],
    ['1 to 0', '1 1/0/0 0', '1 1/1/0 0'],
    ['0 to 2', '1 1/2/0 0', '1 1/0/0 0'],
    ['0 to -1', '1 1/-1/0 0', '1 1/0/0 0'],
    ['fewer values to smaller ones', '2 1/1 700/1 1', '1 1/701/0 0'],
    ['a shorter range', '3 1/1 1 1/0 2', '3 1/1 1 1/1 2'],
    ['one large number to two', '2 1/5 5/0 1', '2 1/1 9/0 1'],
  ]) {
    it(`prefers ${title}`, async () =>
      assert.equal((await shrunk(SIGNED, from, (text) => text === from || text === to)).text, to));
  }

  it('prefers a smaller modulus, and never tries a larger one', async () => {
    const text = `input n q p; a[n]; q operations\nuse mod p${SUM}`;
    assert.deepEqual((await shrunk(text, '1 1 500/1/0 0', () => true)).tried, ['1 1 97/1/0 0']);
  });

  it('starts again after a later step has made progress', async () => {
    const chain = ['2 2/1 1/0 1/0 1', '2 2/1 1/0 1/1 1', '2 1/1 1/1 1'];
    assert.equal((await shrunk(SIGNED, chain[0], (text) => chain.includes(text))).text, chain[2]);
  });

  it('changes one case and keeps the others', async () => {
    const fails = (_, test) => test.length === 2 && test[0].values[0] === 7;
    assert.equal((await shrunk(CASES, '2/1 1/7/0 0/2 1/8 9/0 1', fails)).text, '2/1 1/7/0 0/1 1/1/0 0');
  });

  it('runs no small input twice, and not the failing one', async () => {
    const input = '4 3/5 5 5 5/0 3/0 3/0 3';
    const { text, tried } = await shrunk(SIGNED, input, never);
    assert.equal(text, input);
    assert.ok(tried.length > 10);
    assert.equal(new Set([input, ...tried]).size, tried.length + 1);
  });

  it('remembers only inputs of up to 1000 values and operations', async () => {
    const runsAt = async (n) => {
      const text = `input n q; q operations\nlimits n in ${n}..${n}${SUM}`;
      return (await shrunk(text, `${n} 2/0 0/0 0`, never)).tried.length;
    };
    assert.equal(await runsAt(999), 1);
    assert.ok((await runsAt(1000)) > 1);
  });

  it('does not try a larger cut again after a smaller one has worked', async () => {
    const input = `1 8/1/${upTo(8).join('/')}`;
    const fails = (_, [{ instructions }]) => instructions.length === 7;
    const { tried } = await shrunk(`${HEAD}x  print x`, input, fails);
    const next = tried.slice(tried.indexOf('1 7/1/1/2/3/4/5/6/7') + 1);
    // The last operation alone is always tried. Then come the cuts of one operation.
    assert.deepEqual(
      next.slice(0, 3).map((text) => text.split('/')[0]),
      ['1 1', '1 6', '1 6'],
    );
  });

  it('turns no other failure into a hang, but shrinks a hang', async () => {
    const textAfter = async (status, found) =>
      (await shrunk(SIGNED, '1 1/7/0 0', () => found, { status })).text;
    assert.equal(await textAfter('crash', 'timeout'), '1 1/7/0 0');
    assert.equal(await textAfter('timeout', 'timeout'), '1 1/1/0 0');
    assert.equal(await textAfter('timeout', 'wrong'), '1 1/1/0 0');
  });

  it('runs nothing after its deadline, and says that the input may not be the smallest', async () =>
    assert.deepEqual(await shrunk(SIGNED, '1 1/7/0 0', () => true, { deadline: -1 }), {
      text: '1 1/7/0 0',
      isSmallest: false,
      tried: [],
    }));
});

describe('the first inputs that shrinking tries', () => {
  const [ONE, TWO, THREE] = ['1 1/4/0 0', '2 3/5 6/0 0/0 1/1 1', '1 1/7/0 0'];
  const triedFor = async (difference) =>
    (await shrunk(CASES, `3/${ONE}/${TWO}/${THREE}`, never, { difference })).tried;

  it('end at the wrong answer, first without the earlier cases and then with them', async () =>
    assert.deepEqual((await triedFor({ place: { case: 1, instruction: 1 } })).slice(0, 2), [
      '1/2 2/5 6/0 0/0 1',
      `2/${ONE}/2 2/5 6/0 0/0 1`,
    ]));

  it('keep one operation if the start is wrong, and all if the operation is not known', async () => {
    assert.equal((await triedFor({ place: { case: 1, instruction: -1 } }))[0], '1/2 1/5 6/0 0');
    assert.equal((await triedFor({ place: { case: 1 } }))[0], `1/${TWO}`);
  });

  it('lack one case each, from the last, if the place is not known', async () =>
    assert.deepEqual((await triedFor({})).slice(0, 3), [
      `2/${ONE}/${TWO}`,
      `2/${ONE}/${THREE}`,
      `2/${TWO}/${THREE}`,
    ]));
});
