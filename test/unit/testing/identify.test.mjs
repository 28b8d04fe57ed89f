import assert from 'node:assert/strict';
import { identifyProblem, inferProblem, solveProblem } from '../../../src/api.ts';
import { finish } from '../../../src/core/task.ts';
import { identify } from '../../../src/testing/identify.ts';
import { infer } from '../../../src/testing/infer/infer.ts';
import { formatProblem } from '../../../src/testing/problem/format.ts';
import { parseProblem } from '../../../src/testing/problem/parse.ts';
import { PROBLEMS, running } from '../../support/problems.mjs';

const ADD = PROBLEMS['add and sum'];
const HEAD = 'input n q; a[n]; q operations\nuse one-based\n';
const operationsOf = (text) =>
  text
    .split('\n')
    .filter((line) => line && !/^(?:input|use|limits|guessed|start) /.test(line))
    .join('; ')
    .replace(/ +/g, ' ');
/** A program that solves `text`, and crashes on an input that is not valid for it. */
const solving =
  (text, spoil = (output) => output) =>
  async (input) => {
    try {
      return { status: 'ok', stdout: spoil(solveProblem(text, input)), stderr: '' };
    } catch {
      return { status: 'crash', stdout: '', stderr: '' };
    }
  };
const samplesOf = (text, input) => [
  { input: input.replaceAll('/', '\n'), output: solveProblem(text, input.replaceAll('/', '\n')) },
];

describe('a problem of the catalogue', () => {
  it('is kept apart from one that differs only if all values are negative', async () => {
    const text = `${HEAD}limits a in -9..9, x in -9..9\ni x  [i] = x; print max-subarray-or-empty[1, n]`;
    const [{ problem }] = await identifyProblem(
      samplesOf(text, '5 3/1 2 -3 5 -1/2 6/3 1/2 -2'),
      solving(text),
    );
    assert.equal(solveProblem(problem, '1 1\n1\n1 -1\n').trim(), '0');
  });

  for (const [head, operations, input] of [
    [HEAD, 'l r distinct[l, r]', '6 3/4 1 4 2 1 1/1 3/2 6/1 4'],
    [HEAD, '1 l r x [l, r] = max(a, x); 2 i get[i]', '4 3/1 2 3 4/1 1 3 7/2 2/2 4'],
    [HEAD, 'l r k kth-smallest[l, r](k + 1)', '5 3/70 20 50 10 30/1 5 0/2 4 2/3 5 1'],
    [
      HEAD,
      '1 i x [i] = x; 2 l r print "Yes" if is-sorted[l, r] else "No"',
      '4 4/1 5 3 8/2 1 2/2 1 4/1 2 2/2 1 4',
    ],
    [HEAD, 'i x [i] = x; after each update: max-prefix[1, n]', '4 3/5 -7 4 -1/2 -2/1 -9/4 20'],
    [
      'input n q; a[n] as bits; q operations\nuse one-based\n',
      '1 l r [l, r] = 1 - a; 2 l r sum[l, r]',
      '5 3/01101/2 1 4/1 1 5/2 1 5',
    ],
    [
      'input a[n] as letters; q; q operations\nuse one-based\n',
      '1 i x [i] = x; 2 l r distinct[l, r]',
      'abacab/3/2 1 4/1 4 a/2 3 6',
    ],
    [
      'input n q; a[n] in pairs; q operations\nuse mod 998244353\n',
      'l r x compose[l, r)(x)',
      '3 2/2 3/5 7/11 1/0 3 4/1 2 9',
    ],
    ['input n; a[n]\nuse one-based\n', 'at the end: inversions[1, n]', '6/70 30 90 10 90 20'],
  ]) {
    it(`is identified from one sample, also if the program has a bug: ${operations}`, async () => {
      const text = head + operations.replace(/(^|; )(?!a[ft])((?:\w )+)/g, '$1$2 ').replaceAll('; ', '\n');
      let calls = 0;
      for (const spoil of [
        undefined,
        (output) => output.replace(/\S+/g, (word) => (++calls % 7 === 0 ? '99' : word)),
      ]) {
        const [{ problem, doubtful }] = await identifyProblem(samplesOf(text, input), solving(text, spoil));
        assert.deepEqual([operationsOf(problem), doubtful], [operations, false]);
      }
    });
  }

  it('has bits as its values if an operation flips them', () => {
    const [problem] = inferProblem([{ input: '4 3\n1 0 0 1\n2 1 4\n1 1 3\n2 1 4\n', output: '2\n3\n' }]);
    assert.match(problem, /a in 0\.\.1\n[^]*= 1 - a/);
  });

  it('keeps its values from becoming negative, if the sample has none', () => {
    const [problem] = inferProblem([{ input: '2 3\n9 8\n2 1 2\n1 1 4\n2 1 2\n', output: '17\n13\n' }]);
    assert.match(problem, /\[i\] -= s +where a\[i\] >= s/);
  });

  it('does not take an index for a code', () =>
    assert.deepEqual(inferProblem([{ input: '5 3\n9 8 7 6 5\n1 2\n2 4\n1 5\n', output: '8\n30\n5\n' }]), []));
});

describe('a problem in doubt', () => {
  const samples = [{ input: '3 3\n1 2 3\n2 1 3\n1 1 2 5\n2 2 3\n', output: '6\n10\n' }];

  it('is one that the program seldom agrees with, even if it is the only one', async () => {
    const [first] = await identifyProblem(
      samples,
      solving(ADD.text, (output) => output.replace(/\d+/g, '1$&')),
    );
    assert.deepEqual(
      [operationsOf(first.problem), first.doubtful],
      ['1 l r d [l, r] += d; 2 l r sum[l, r]', true],
    );
  });

  it('is one on which the program is right only for permutations', async () => {
    const text = `${HEAD}l r  inversions[l, r]`;
    const counting = `${HEAD}l r  print sum(sum(v >= a[j] for v in a[l, j)) for j in [l, r])`;
    const found = await identifyProblem(samplesOf(text, '5 3/4 1 5 3 2/1 5/2 4/1 4'), solving(counting));
    assert.deepEqual(
      [found[0].doubtful, /permutation/.test(found[0].problem), /permutation/.test(found[1].problem)],
      [true, false, true],
    );
  });

  it('is one on which the program is right only for sorted arrays', async () => {
    const text = `${HEAD}l r  mode-count[l, r]`;
    const run = (input) => {
      const a = input.split('\n')[1].split(' ').map(Number);
      const isSorted = a.every((value, i) => i === 0 || a[i - 1] <= value);
      return solving(text, (output) => (isSorted ? output : output.replace(/\d+/, '0')))(input);
    };
    const found = await identifyProblem(samplesOf(text, '8 3/2 2 4 4 4 7 9 9/2 3/1 8/5 8'), run);
    assert.deepEqual(
      [found[0].doubtful, found.some(({ problem }) => /sorted values/.test(problem))],
      [true, true],
    );
  });

  it('can be chosen operation by operation, with those that fit first', () => {
    const { outline } = finish(infer(samples));
    const pick = (picks, label) =>
      finish(outline.next(picks)).options.find((each) => each.label.endsWith(label));
    const [add, divide] = ['+= d', 'divide[l, r](m)'].map((label) => pick([], label));
    assert.deepEqual([finish(outline.next([])).options[0], add.fits, divide.fits], [add, true, false]);
    const sum = pick([add.key], ' sum[l, r]');
    assert.equal(finish(outline.next([add.key, sum.key])), undefined);
    assert.equal(formatProblem(finish(outline.result([add.key, sum.key]))), inferProblem(samples)[0]);
    assert.match(finish(outline.result([divide.key, sum.key])), /divide\[l, r\]\(m\)/);
  });
});

describe('a choice between problems', () => {
  it('is settled by the program’s own answers', async () => {
    const [sets, adds] = [ADD.text.replace('+=', '='), ADD.text].map(parseProblem);
    const order = async (run) =>
      (await identify([sets, adds], { run, bits: 64, check() {} })).map(({ problem }) => problem);
    assert.deepEqual(await order(running(ADD)), [adds, sets]);
    assert.deepEqual(await order(running(ADD, () => 'x')), [sets, adds]);
    const hanging = () => Promise.resolve({ status: 'timeout', stdout: '', stderr: '' });
    assert.deepEqual(await order(hanging), [sets, adds]);
  });

  it('is settled also if the problems seldom differ', async () => {
    const text = 'input n q; q operations\n1 l r w  [l, r) |= w\n2 l r  and[l, r)';
    const [{ problem }] = await identifyProblem(
      samplesOf(text, '5 5/1 0 3 3/2 1 2/1 1 4 4/2 1 3/2 1 5'),
      solving(text),
    );
    assert.equal(operationsOf(problem), '1 l r w [l, r) |= w; 2 l r and[l, r)');
  });

  it('is still compared after a problem with the other base has made the program hang', async () => {
    const zeroBased = ADD.text.replace('one-based', 'zero-based');
    const problems = [zeroBased, ADD.text].map(parseProblem);
    problems.splice(1, 0, parseProblem(zeroBased.replace('+=', '=')));
    const first = async (spoil) => {
      const run = (input) =>
        /^[12] 0 /m.test(input)
          ? Promise.resolve({ status: 'timeout', stdout: '', stderr: '' })
          : running(ADD, spoil)(input);
      return problems.indexOf((await identify(problems, { run, bits: 64, check() {} }))[0].problem);
    };
    assert.deepEqual([await first(), await first((answer) => (answer % 8n === 0n ? 1n : answer))], [2, 2]);
  });

  it('is not chosen so as to excuse a program that leaves out the right end', async () => {
    const texts = [ADD.text, ADD.text.replaceAll('r]', 'r)')];
    const run = (input) => {
      const stdout = /^[12] (\d+) \1\b/m.test(input.split('\n').slice(2).join('\n'))
        ? ''
        : solveProblem(texts[1], input);
      return Promise.resolve({ status: 'ok', stdout, stderr: '' });
    };
    const ranked = await identify(texts.map(parseProblem), { run, bits: 64, check() {} });
    assert.deepEqual(
      ranked.map(({ agreement }) => agreement > 0.99),
      [false, true],
    );
  });

  it('is chosen by the small values, if the program is wrong only on large ones', async () => {
    const texts = ['max', 'max-subarray'].map(
      (policy) =>
        `input n q; a[n]; q operations\nlimits a in -1e9..1e9\nguessed a outside -9..9\nl r  ${policy}[l, r]`,
    );
    const run = (input) => {
      const stdout = solveProblem(texts[/\d{5}/.test(input) ? 0 : 1], input);
      return Promise.resolve({ status: 'ok', stdout, stderr: '' });
    };
    const problems = texts.map(parseProblem);
    assert.equal((await identify(problems, { run, bits: 64, check() {} }))[0].problem, problems[1]);
  });
});
