import assert from 'node:assert/strict';
import { finish } from '../../../src/core/task.ts';
import { reportOf as reportTask } from '../../../src/testing/result/report.ts';
import { structureOfSource } from '../../../src/testing/result/structure-of-source.ts';
import { solve } from '../../../src/testing/solve.ts';
import { stateOfCase, stateOfFailure } from '../../../src/testing/result/case-state.ts';
import { describeFailure, lowerLimitsToSuggest } from '../../../src/testing/result/explain-failure.ts';
import { parseInput } from '../../../src/testing/input.ts';
import { parseProblem } from '../../../src/testing/problem/parse.ts';
import { ProgramTrial } from '../../../src/testing/search/trial.ts';
import { driving } from '../../support/exploring.mjs';
import { PROBLEMS } from '../../support/problems.mjs';

const ADD = parseProblem(PROBLEMS['add and sum'].text);
const AFFINE = parseProblem(PROBLEMS['affine, half-open, under a modulus'].text);

const printing = (stdout) => () => Promise.resolve({ status: 'ok', stdout, stderr: '' });
function failureOf(problem, input, stdout, ofReference) {
  const test = finish(parseInput(problem, input));
  const trial = new ProgramTrial(problem, {
    run: printing(stdout),
    reference: ofReference && printing(ofReference),
    check() {},
  });
  return trial.judge({ test, solution: ofReference ? undefined : finish(solve(problem, test)) });
}
const reportOf = (...given) => finish(reportTask(...given));
const entries = (panel) =>
  panel
    .view()
    .history.entries.map(({ text, result, remark }) => [text, result, remark].filter(Boolean).join(' '));

describe('a failure in the panel', () => {
  it('stops at the first wrong answer, and can be stepped from there', async () => {
    const failure = await failureOf(ADD, '3 4\n1 2 3\n2 1 1\n1 2 3 10\n2 1 3\n1 1 1 5\n', '1 16');
    const panel = driving(finish(stateOfFailure(failure, ADD, 'sqrt')));
    assert.deepEqual(entries(panel), [
      'sum[1, 1] 1',
      'a[2, 3] += 10',
      'sum[1, 3] 26 but your program printed 16',
      'a[1] += 5',
    ]);
    assert.deepEqual(
      [panel.values(), panel.view().answer.value, panel.view().history.current],
      ['1 12 13', '26', 2],
    );
    assert.equal(panel.do('showEntry', { entry: 0 }).values(), '1 2 3');
  });

  it('shows the case of the wrong answer, with each kind of update', async () => {
    const problem = parseProblem(
      'input t cases: n q; a[n]; q operations\n1 i x [i] = x\n2 i x [i] -= x\n3 i x [i] *= x\n4 i x [i] ^= x\n5 i get[i]',
    );
    const other = '1 1\n7\n5 0\n';
    const input = `3\n${other}1 5\n1\n1 0 9\n2 0 4\n3 0 3\n4 0 6\n5 0\n${other}`;
    const panel = driving(finish(stateOfFailure(await failureOf(problem, input, '7 8 7'), problem, 'sqrt')));
    assert.match(panel.notices(), /case 2 of 3/);
    assert.deepEqual(
      [0, 1, 2, 3].map((entry) => panel.do('showEntry', { entry }).values()),
      ['9', '5', '15', '9'],
    );
  });

  it('is said to need large values only if the shrinking was finished', async () => {
    const failure = await failureOf(ADD, '1 1\n1000000\n2 1 1', '5');
    assert.match(reportOf(failure, ADD, { isSmallest: true }).text, /only with large values/);
    assert.match(
      reportOf(failure, ADD, { isSmallest: false }).text,
      /stopped early.*This test has large values/,
    );
  });

  it('has an affine update as two steps, under the modulus', () => {
    const test = finish(parseInput(AFFINE, '2 2\n3 998244352\n0 0 2 2 1\n1 0 2'));
    const panel = driving(finish(stateOfCase({ problem: AFFINE, test, number: 0, structure: 'sqrt' }))).do(
      'showEntry',
      {
        entry: 2,
      },
    );
    assert.deepEqual(
      [entries(panel), panel.view().answer.value],
      [['a[0, 2) *= 2', 'a[0, 2) += 1', 'sum[0, 2) 6'], '6'],
    );
  });

  it('has only the last operations of a long input, on the array as it was before them', async () => {
    const failure = await failureOf(ADD, `1 1501\n1\n${'1 1 1 1\n'.repeat(1500)}2 1 1\n`, '0');
    const panel = driving(finish(stateOfFailure(failure, ADD, 'sqrt')));
    assert.deepEqual([panel.view().history.total, panel.view().answer.value], [1000, '1501']);
    assert.match(panel.notices(), /operations 502 to 1,501 of 1,501/);
  });

  for (const { problem = ADD, input, printed, text } of [
    { input: '1 1\n7\n2 1 1', printed: '5', text: /^Expected 7, your program printed 5\.$/ },
    { input: '1 1\n7\n2 1 1', printed: '', text: /printed nothing more\.$/ },
    { input: '1 1\n7\n2 1 1', printed: '7 7', text: /^Expected no more output/ },
    { input: '1 1\n7\n2 1 1', printed: '7.0', text: /floating-point/ },
    { input: '1 1\n7\n2 1 1', printed: '+7', text: /printed \+7\.$/ },
    { input: '1 1\n7\n2 1 1', printed: '4294967303', text: /4294967303\.$/ },
    {
      input: '3 1\n1000000000 1000000000 1000000000\n2 1 3',
      printed: '-1294967296',
      text: /overflowed a 32-bit integer.*only with large values/,
    },
    { input: '1 1\n9007199254740993\n2 1 1', printed: '9007199254740992', text: /rounded to a double/ },
    {
      problem: AFFINE,
      input: '1 1\n5\n1 0 1',
      printed: '-998244348',
      text: /not reduced to the range from 0 to 998244352/,
    },
  ]) {
    it(`is reported as ${text.source}`, async () => {
      const report = reportOf(await failureOf(problem, input, printed), problem, {});
      assert.match(report.text, text);
      assert.equal(
        report.actions.some(({ label }) => label === 'Lower the Limits'),
        report.text.includes('lower the limits'),
      );
    });
  }
});

describe('the explanation of a failure', () => {
  it('names the line of a signed overflow in the user’s own file', async () => {
    const failure = await failureOf(ADD, '1 1\n7\n2 1 1', '5');
    const stderr = ['/usr/include/c++/12/bits/stl_numeric.h:141', '/home/me/a.cpp:12']
      .map((place) => `${place}:9: runtime error: signed integer overflow: 2147483647 + 1\n`)
      .join('');
    assert.match(
      describeFailure({ ...failure, stderr }),
      /5\. A signed integer overflowed at line 12 of a.cpp\.$/,
    );
  });

  it('names no cause that the answer of a reference program only seems to give', async () => {
    const failure = await failureOf(AFFINE, '1 1\n5\n1 0 1', '6');
    for (const [word, modulus] of [[String(10n ** 400n)], ['13', 7n]]) {
      const difference = { expected: word, actual: '6' };
      assert.match(describeFailure({ ...failure, difference, test: [{ modulus }] }), /printed 6\.$/);
    }
  });

  it('suggests the nearest usual limit below the size that fails', async () => {
    for (const [n, high] of [
      [5006, 5000],
      [5000, 3000],
      [1001, 1000],
    ]) {
      const failure = await failureOf(ADD, `${n} 1\n${'1 '.repeat(n)}\n2 1 1`, '0');
      assert.deepEqual(lowerLimitsToSuggest(failure, ADD), { n: { low: 1, high } });
    }
  });

  it('lowers the limits of the array and of assigned values together', async () => {
    const problem = parseProblem(`${PROBLEMS['add and sum'].text}\n3 i v  [i] = v`);
    const failure = await failureOf(problem, '1 1\n50000\n2 1 1', '0');
    assert.deepEqual(Object.keys(lowerLimitsToSuggest(failure, problem)), ['a', 'v']);
  });

  it('doubts a large modulus, unless the problem allows no other', async () => {
    const doubts = async (limits) => {
      const problem = parseProblem(
        `input n q p; a[n]; q operations\nuse mod p\nlimits ${limits}\nl r  sum[l, r]`,
      );
      return lowerLimitsToSuggest(await failureOf(problem, '1 1 999983\n1\n0 0', '0'), problem);
    };
    assert.deepEqual(await doubts('p in 2..1e9'), { p: { low: 2, high: 10_007 } });
    assert.deepEqual(await doubts('p in 999983..999983'), {});
  });
});

describe('a failing input, line by line', () => {
  const HEAD = 'input n q; a[n]; q operations\nuse one-based\n';
  async function shown(text, input, printed, ofReference) {
    const problem = parseProblem(text);
    const failure = await failureOf(problem, input, printed, ofReference);
    const rows = reportOf(failure, problem, {}).table.map((row) =>
      Object.values(row).filter(Boolean).join(' | '),
    );
    return { rows, panel: driving(finish(stateOfFailure(failure, problem, 'segment-tree'))) };
  }

  it('has the meaning, the array and both answers', async () => {
    const { rows, panel } = await shown(
      `${HEAD}1 l r x  [l, r] = min(a, x)\n2 l r  sum[l, r]`,
      '3 4\n2 1 5\n2 2 3\n1 1 3 1\n2 1 1\n2 1 2',
      '6 2 2',
    );
    assert.deepEqual(rows, [
      '3 4 | n = 3, q = 4',
      '2 1 5 | the array | 2 1 5',
      '2 2 3 | sum[2, 3] | 6 | 6',
      '1 1 3 1 | [1, 3] = min(a, 1) | 1 1 1',
      '2 1 1 | sum[1, 1] | 1 | 2 | true',
      '… | 1 later operation',
    ]);
    assert.deepEqual(
      [panel.values(), panel.view().answer.value, panel.view().choices.structure],
      ['1 1 1', '1', 'segment-tree'],
    );
  });

  it('has the plain array if no structure gives the answer', async () => {
    const { panel } = await shown(
      `${HEAD}1 i x  [i] = x\n2 l r  distinct[l, r]`,
      '2 2\n4 5\n1 1 5\n2 1 2',
      '2',
    );
    assert.deepEqual([panel.view().layout.showsOnly, panel.values()], ['values', '5 5']);
  });

  it('does not blame one part of an answer, and shows the wrong word of a long line', async () => {
    const { panel } = await shown(`${HEAD}l r  min-and-count[l, r]`, '1 1\n1\n1 1', '1 2');
    assert.equal(panel.view().layout.showsOnly, 'values');
    const ones = '1 '.repeat(19);
    const { rows } = await shown('input n; a[n]\nat the end: print a', `20\n${ones}1`, `${ones}7`);
    assert.equal(rows.at(-1), 'at the end | … 1 1 1 | … 1 1 7 | true');
    assert.match((await shown(`${HEAD}i  get[i]`, '1 1\n1\n1', '1 9')).rows.at(-1), /nothing \| 9 \| true/);
  });

  it('shows no array after an operation that only the reference program knows', async () => {
    const text = `${HEAD}limits x in 1..9\nreference slow.py\n1 l r x  other[l, r]\n2 l r  sum[l, r]`;
    const { rows, panel } = await shown(text, '1 2\n2\n1 1 1 1\n2 1 1', '2', '1');
    assert.deepEqual(
      [rows.slice(2), panel.view().layout.showsOnly],
      [['1 1 1 1 | other[1, 1] | ?', '2 1 1 | sum[1, 1] | 1 | 2 | true'], 'report'],
    );
  });

  it('shows pairs, letters, an array that gets shorter, and what is printed at the end', async () => {
    const last = async (...given) => (await shown(...given)).rows.slice(-2);
    assert.deepEqual(
      await last(
        'input n q; a[n] in pairs; q operations\n0 i b c  [i] = (b, c)\n1 x  compose[0, n)(x)',
        '1 2\n1 2\n0 0 3 4\n1 5',
        '0',
      ),
      ['0 0 3 4 | [0] = (3, 4) | (3, 4)', '1 5 | compose[0, n)(5) | 19 | 0 | true'],
    );
    assert.deepEqual(
      await last(
        'input a[n] as letters; q; q operations\ni  erase[i]\nat the end: print len(a)',
        'abc\n1\n1',
        '3',
      ),
      ['1 | erase[1] | a c', 'at the end | 2 | 3 | true'],
    );
  });

  it('is drawn on the structure that the source uses', () => {
    const sources = [
      't[v << 1 | 1]',
      'for (; i; i -= i & -i)',
      'min(t[k][l], t[k][r - (1 << k) + 1])',
      'B = sqrt(n)',
      'a[i] // segtree',
    ];
    assert.deepEqual(
      sources.map((text) => structureOfSource(text, 'cpp')),
      ['segment-tree', 'fenwick', 'sparse-table', 'sqrt', undefined],
    );
  });
});
