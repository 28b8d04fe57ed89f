import assert from 'node:assert/strict';
import { parseProblem } from '../../../src/testing/problem/parse.ts';
import { numbersIn, SIMPLIFIERS } from '../../../src/testing/search/simpler.ts';
import { HEAD, testOf, textOf, upTo } from './search-inputs.mjs';

const OPERATIONS = '1 l r x  [l, r] += x\n2 l r  sum[l, r]';
const SUMS = HEAD + OPERATIONS;
const NO_ARRAY = `input n q; q operations\n${OPERATIONS}`;
const PAIRS = 'input n q; a[n] in pairs; q operations\nl r x  compose[l, r](x)';
const MOD_7 = `${HEAD}use mod 7\n${OPERATIONS}`;

function candidates(name, text, input, latestCut = Infinity) {
  const problem = parseProblem(text);
  const simplify = SIMPLIFIERS.find((each) => each.name === name);
  return [...simplify(testOf(problem, input)[0], problem, latestCut)];
}
const texts = (name, text, input) =>
  candidates(name, text, input).map((each) => textOf(parseProblem(text), [each]));
const arrays = (name, text, input) => candidates(name, text, input).map(({ values }) => values.join(' '));
const withValues = (values) => `${values.length} 1/${values.join(' ')}/2 0 0`;

/** Writes which of the numbers 1 to `length` are missing. They must be in one piece. */
function cutOf(kept, length) {
  const at = kept.findIndex((value, i) => value !== i + 1);
  const first = (at < 0 ? kept.length : at) + 1;
  assert.deepEqual(kept, upTo(length).toSpliced(first - 1, length - kept.length));
  return `${first}-${first + length - kept.length - 1}`;
}

describe('a case with fewer operations', () => {
  const cutsOf = (length, latestCut) =>
    candidates(
      'fewerOperations',
      SUMS,
      `1 ${length}/1/${upTo(length)
        .map((x) => `1 0 0 ${x}`)
        .join('/')}`,
      latestCut,
    )
      .map(({ instructions }) => instructions.map(({ numbers }) => numbers[2]))
      .filter((kept) => kept.length < length)
      .map((kept) => cutOf(kept, length));

  it('is first the last operation alone, and then the updates with it', () =>
    assert.deepEqual(texts('fewerOperations', SUMS, '2 3/1 1/2 0 0/1 0 0 5/2 1 1').slice(0, 2), [
      '2 1/1 1/2 1 1',
      '2 2/1 1/1 0 0 5/2 1 1',
    ]));

  it('lacks a half, then a quarter, and so on, from the end', () =>
    assert.deepEqual(cutsOf(5), ['1-4', '5-5', '3-4', '1-2', '5-5', '4-4', '3-3', '2-2', '1-1']));

  it('lacks no more than the latest cut, and only the first or the last of more than 16 pieces', () => {
    assert.deepEqual(cutsOf(40, 2), ['1-39', '39-40', '1-2', '40-40', '1-1']);
    assert.equal(cutsOf(16, 1).length, 1 + 16);
  });

  it('keeps only the start and the last one of a long list, in the first round', () => {
    assert.deepEqual(cutsOf(258).slice(0, 3), ['1-257', '17-257', '130-258']);
    assert.deepEqual(cutsOf(257).slice(0, 2), ['1-256', '257-257']);
    assert.deepEqual(cutsOf(258, 1), ['1-257', '258-258', '1-1']);
  });
});

describe('a case with fewer values', () => {
  const cutsOf = (length, latestCut) =>
    candidates('fewerValues', SUMS, withValues(upTo(length)), latestCut).map(({ values }) =>
      cutOf(values, length),
    );

  it('keeps what is left of each range, or moves it to the next value', () =>
    assert.deepEqual(texts('fewerValues', SUMS, '4 2/5 6 7 8/2 1 2/2 3 3'), [
      '2 2/5 6/2 1 1/2 2 2',
      '2 2/7 8/2 0 0/2 1 1',
      '3 2/5 6 7/2 1 2/2 3 3',
      '3 2/5 6 8/2 1 1/2 2 2',
      '3 2/5 7 8/2 1 1/2 2 2',
      '3 2/6 7 8/2 0 1/2 2 2',
    ]));

  it('keeps an empty range empty', () =>
    assert.deepEqual(texts('fewerValues', `${HEAD}use empty ranges\nl r  sum[l, r)`, '2 1/5 6/1 1'), [
      '1 1/5/1 1',
      '1 1/6/0 0',
    ]));

  it('first keeps a seventh, a fifth or a third, if that is whole and the array is not short', () => {
    assert.deepEqual(cutsOf(105, 0), ['16-105', '22-105', '36-105']);
    assert.deepEqual([cutsOf(18, 0), cutsOf(15, 0)], [['7-18'], []]);
  });

  it('lacks only an end of a long array, and only a large part of its start', () => {
    assert.deepEqual(cutsOf(1024).slice(0, 6), [
      '513-1024',
      '1-512',
      '769-1024',
      '1-256',
      '897-1024',
      '961-1024',
    ]);
    assert.deepEqual(cutsOf(1024, 2), ['1023-1024', '1024-1024']);
    assert.deepEqual(cutsOf(1000, 1), ['201-1000', '1000-1000', '1-1']);
  });

  it('has the sum of two neighbours in their place, reduced by the modulus', () => {
    assert.deepEqual(texts('mergedValues', SUMS, '3 1/4 5 6/2 0 2'), ['2 1/9 6/2 0 1', '2 1/4 11/2 0 1']);
    assert.deepEqual(arrays('mergedValues', MOD_7, '3 1/4 5 6/2 0 2'), ['2 6', '4 4']);
  });

  it('merges nothing in pairs, in an array that is not in the input, or in more than 16 values', () => {
    assert.deepEqual(texts('mergedValues', PAIRS, '2 1/1 2/3 4/0 1 5'), []);
    assert.deepEqual(texts('mergedValues', NO_ARRAY, '2 1/2 0 1'), []);
    assert.deepEqual(
      [16, 17].map((length) => candidates('mergedValues', SUMS, withValues(upTo(length))).length),
      [15, 0],
    );
  });
});

describe('a case with shorter ranges', () => {
  const rangesOf = (l, r) =>
    candidates('shorterRanges', NO_ARRAY, `30 1/2 ${l} ${r}`).map(({ instructions }) =>
      instructions[0].numbers.join('-'),
    );

  it('has each half of a range, and first each end of a long one', () => {
    assert.deepEqual(rangesOf(4, 4), []);
    assert.deepEqual(rangesOf(4, 9), ['4-6', '7-9']);
    assert.deepEqual(rangesOf(4, 20), ['4-12', '12-20']);
    assert.deepEqual(rangesOf(4, 21), ['4-4', '21-21', '4-12', '13-21']);
  });

  it('changes the first range of one operation at a time', () =>
    assert.deepEqual(
      texts('shorterRanges', `${HEAD}l r u v  sum[l, r]; sum[u, v]`, '2 2/1 1/0 0 0 1/0 1 0 1'),
      ['2 2/1 1/0 0 0 1/0 0 0 1', '2 2/1 1/0 0 0 1/1 1 0 1'],
    ));

  it('is not tried for more than 16 operations', () =>
    assert.deepEqual(
      [16, 17].map((q) => candidates('shorterRanges', NO_ARRAY, `2 ${q}${'/2 0 1'.repeat(q)}`).length),
      [32, 0],
    ));
});

describe('a case with simpler numbers', () => {
  it('counts the values of its input and its operands as numbers, but not its indices', () => {
    const numbersOf = (text, input) => {
      const problem = parseProblem(text);
      return numbersIn(testOf(problem, input)[0], problem);
    };
    assert.deepEqual(numbersOf(PAIRS, '2 1/6 7/8 9/0 1 5'), [6, 7, 8, 9, 5]);
    assert.deepEqual(numbersOf(NO_ARRAY, '2 1/1 0 1 5'), [5]);
  });

  it('has ones, then the ranks of the magnitudes, and then single digits', () =>
    assert.deepEqual(texts('simplerNumbers', SUMS, '5 1/100 -9 9 -20 3/1 2 3 10').slice(0, 3), [
      '5 1/1 1 1 1 1/1 2 3 1',
      '5 1/5 -2 2 -4 1/1 2 3 3',
      '5 1/2 -9 9 -8 3/1 2 3 2',
    ]));

  it('changes both numbers of a pair, and no value that is not in the input', () => {
    assert.equal(texts('simplerNumbers', PAIRS, '1 1/6 7/0 0 5')[0], '1 1/1 1/0 0 1');
    assert.equal(arrays('simplerNumbers', NO_ARRAY, '2 1/1 0 1 5')[0], '0 0');
  });

  it('then has 1, 0, 2 or a power of ten for one number, with its sign', () =>
    assert.deepEqual(arrays('simplerNumbers', SUMS, withValues([-54_321, 7])).slice(3), [
      ...[1, 0, -2, -100, -10_000].map((value) => `${value} 7`),
      ...[1, 0, 2].map((value) => `-54321 ${value}`),
    ]));

  it('has only 1 in place of 0', () =>
    assert.deepEqual(arrays('simplerNumbers', SUMS, withValues([0])).slice(3), ['1', '0']));

  it('changes single numbers only if there are at most 16', () =>
    assert.deepEqual(
      [16, 17].map((length) => candidates('simplerNumbers', SUMS, withValues(Array(length).fill(7))).length),
      [3 + 16 * 3, 3],
    ));

  it('has ones at once in an array of more than 1000 values', () =>
    assert.deepEqual(
      [1000, 1001].map((length) => arrays('onesInLongArray', SUMS, withValues(upTo(length)))),
      [[], [Array(1001).fill(1).join(' ')]],
    ));

  it('has all but 1 of a number moved to another, if there are at most 8', () => {
    assert.deepEqual(arrays('movedAmounts', SUMS, withValues([5, 1, 4])), [
      '1 5 4',
      '1 1 8',
      '8 1 1',
      '5 4 1',
    ]);
    assert.deepEqual(arrays('movedAmounts', MOD_7, withValues([5, 4])), ['1 1', '1 1']);
    assert.deepEqual(
      [8, 9].map((length) => candidates('movedAmounts', SUMS, withValues(Array(length).fill(7))).length),
      [8 * 7, 0],
    );
  });

  it('has a small modulus within its limits, if the input has one', () => {
    const problem = `input n q p; a[n]; q operations\nuse mod p\nlimits p in 100..1e9\n${OPERATIONS}`;
    assert.deepEqual(texts('smallerModulus', problem, '1 1 99991/5/2 0 0'), [
      '1 1 100/5/2 0 0',
      '1 1 10007/5/2 0 0',
    ]);
    assert.deepEqual(texts('smallerModulus', MOD_7, '1 1/5/2 0 0'), []);
  });
});

describe('a case that starts later', () => {
  it('starts before its last operation, or after its first', () =>
    assert.deepEqual(texts('laterStart', SUMS, '2 3/1 2/1 0 0 10/1 0 1 100/1 1 1 1000'), [
      '2 1/111 102/1 1 1 1000',
      '2 2/11 2/1 0 1 100/1 1 1 1000',
    ]));

  it('does not exist without an array in the input, or with more than 1000 values and operations', () => {
    assert.deepEqual(texts('laterStart', NO_ARRAY, '2 2/1 0 0 10/2 0 1'), []);
    assert.deepEqual(
      [998, 999].map((n) => candidates('laterStart', SUMS, `${n} 2/${upTo(n).join(' ')}/2 0 0/2 0 0`).length),
      [1, 0],
    );
  });

  it('does not exist if the first operations empty the array, or are too slow', () => {
    const problem = `${HEAD}1 i  erase[i]\n2  s = range(20000); while 1: t = len(s)\n3  print n`;
    assert.deepEqual(texts('laterStart', problem, '1 2/5/1 0/3'), []);
    assert.deepEqual(texts('laterStart', problem, '1 2/5/2/3'), []);
  });
});
