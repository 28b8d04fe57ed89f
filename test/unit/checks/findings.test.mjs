import assert from 'node:assert/strict';
import { checkText } from '../../../src/api.ts';
import { fullMessage } from '../../../src/checks/finding.ts';
import { runChecks, presetAtCheck } from '../../../src/checks/run-checks.ts';
import { finish } from '../../../src/core/task.ts';
import { python } from '../../support/checking.mjs';

const SMALL = '[5, 3, 8, 1]';
const findings = (text) => finish(runChecks(text, 'python'));
const fileOf = (array, checks) => python(array, checks.split(' · '));

/** The last finding, with the text of its fault, and each fix as its title and the check that it leaves. */
function last(array, checks) {
  const text = fileOf(array, checks);
  const { check, fault, fixes = [], ...finding } = findings(text).at(-1);
  const fixed = (fix) => text.slice(check.start, fix.start) + fix.text + text.slice(fix.end, check.end);
  return {
    ...finding,
    fault: fault && text.slice(fault.start, fault.end),
    fixes: fixes.map((fix) => `${fix.title} → ${fixed(fix)}`),
  };
}

function itSays(rows) {
  for (const [array, checks, status, message] of rows) {
    it(`${array}: ${checks}`, () => {
      const finding = last(array, checks);
      assert.deepEqual([finding.status, fullMessage(finding)], [status, message]);
    });
  }
}

describe('the finding of a query', () => {
  itSays([
    [SMALL, 'sum[0, 2]', 'value', 'sum[0, 2] is 16.'],
    [SMALL, 'use one-based · use i32 · max[1, 3) == 5', 'pass', 'max[1, 3) is 5.'],
    [SMALL, 'sum[4, 4)', 'value', 'sum[4, 4) is 0 (the identity: the range is empty).'],
    [SMALL, 'use mod 7 · use block 3 · sum[0, 2]', 'value', 'sum[0, 2] is 2 mod 7.'],
    [SMALL, 'use i32 · use mod 7 · sum[0, 2]', 'value', 'sum[0, 2] is 2 mod 7.'],
    [SMALL, 'use mod 7 · [0] = 9 · reset · sum[0, 1]', 'value', 'sum[0, 1] is 1 mod 7.'],
    [SMALL, '[1, 1) = 0.5 · gcd[0, 1]', 'value', 'gcd[0, 1] is 1.'],
    [
      '[2**32 + 1]',
      'use u32 · use one-based · sum[1, 1]',
      'value',
      'sum[1, 1] is 1 as u32 (4294967297 without overflow).',
    ],
    [
      '[10**2000, 10**2000]',
      'use i32 · product[0, 1] == 5',
      'fail',
      'product[0, 1] is 0 as i32; the exact answer is too large to compute, not 5.',
    ],
    [
      '[2, 3]',
      'use i32 · [0] *= 10^2000 · [0] *= 10^2000 · sum[0, 1]',
      'value',
      'sum[0, 1] is 3 as i32; the exact answer is too large to compute.',
    ],
    [
      '[2**53 + 1, 1]',
      'use f64 · min[0, 1]',
      'value',
      'min[0, 1] is 1. f64 cannot hold 9007199254740993, and rounds it to 9007199254740992.',
    ],
    ['[2**53 + 1, 1]', 'min[0, 1]', 'value', 'min[0, 1] is 1.'],
    [
      SMALL,
      'use f64 · min[0, 1] · [0] = 2^53 + 1 · min[0, 1]',
      'value',
      'min[0, 1] is 3. f64 cannot hold 9007199254740993, and rounds it to 9007199254740992.',
    ],
  ]);

  it('has a warning only if there is something to say', () => {
    assert.equal(last('[0.5]', 'sum[0, 0]').warning, undefined);
    const { warning } = last('np.array([2**53 + 1]) * 2', 'use f64 · sum[0, 0]');
    assert.match(warning, /\* 2.*\. f64 cannot hold/);
    assert.match(last('np.array([0.5]) * 2', 'sum[0, 0]').warning, /\* 2/);
  });

  it('offers the other bracket first, and then the actual value', () => {
    const { fault, fixes } = last(SMALL, 'sum[0, 2] == 8');
    assert.equal(fault, '8');
    assert.deepEqual(fixes, [
      'Change the range to [0, 2) → sum[0, 2) == 8',
      'Accept the actual value, 16 → sum[0, 2] == 16',
    ]);
    assert.deepEqual(last(SMALL, 'sum[1, 3] == 16').fixes, ['Accept the actual value, 12 → sum[1, 3] == 12']);
  });

  it('does not offer to accept NaN, which equals nothing', () => {
    assert.deepEqual(last("[float('inf')]", '[0] *= 0 · sum[0, 0] == 7').fixes, []);
  });
});

describe('the likely cause of a failure', () => {
  for (const [array, checks, cause] of [
    [
      SMALL,
      'sum[1, 3] == 16',
      '16 is the answer for [1, 3] when indices start at 1. To count that way, add a line “use one-based” before this check.',
    ],
    [
      SMALL,
      'use one-based · sum[1, 3] == 12',
      '12 is the answer for [1, 3] when indices start at 0. To count that way, add a line “use zero-based” before this check.',
    ],
    [
      '[2**31, 2**31 + 5]',
      'use i32 · sum[0, 1] == 2^32 + 5',
      '4294967301 is the exact answer, which overflows i32.',
    ],
    ['[2**31, 2**31 + 5]', 'use i32 · sum[0, 1] == 6', ''],
    ['[2**62, 2**62]', 'sum[0, 1] == -2^63', '-9223372036854775808 is the answer after it overflows i64.'],
    ['[2**60 - 500, 501]', 'sum[0, 1] == 2^60', '1152921504606846976 is the answer rounded to f64.'],
    ['[10**400, 10**400]', 'sum[0, 1] == inf', 'Infinity is the answer rounded to f64.'],
    ['[0.25, 2.5]', 'sum[0, 1] == 2', ''],
    ['[0.5, 10**2000, 10**2000]', 'use f64 · min[0, 1] == 7', ''],
    ['[10**2000, 10**2000]', 'product[0, 1) == 7', ''],
  ]) {
    it(`${array}: ${checks}`, () => {
      const { status, message } = last(array, checks);
      assert.deepEqual([status, /, not \S+\.(?: (.*))?$/.exec(message)[1] ?? ''], ['fail', cause]);
    });
  }
});

describe('the finding of a blocks line', () => {
  const BLOCKS = 'At block size 2, the blocks are [8, 9].';
  const TWELVE = Array(12).fill(1).join(', ');
  itSays([
    [SMALL, 'blocks sum', 'value', BLOCKS],
    [SMALL, 'blocks sum == [8, 9]', 'pass', BLOCKS],
    [SMALL, 'blocks sum == [8]', 'fail', `Your list has 1 value, but the array has 2 blocks. ${BLOCKS}`],
    [
      SMALL,
      'blocks sum == [8, 9, 0]',
      'fail',
      `Your list has 3 values, but the array has 2 blocks. ${BLOCKS}`,
    ],
    [SMALL, 'blocks sum == [1, 2]', 'fail', `Wrong at block 0: it is 8, not 1. ${BLOCKS}`],
    [SMALL, 'use one-based · blocks sum == [8, 2]', 'fail', `Wrong at block 2: it is 9, not 2. ${BLOCKS}`],
    ['[1] * 12', 'use block 1 · blocks or', 'value', `At block size 1, the blocks are [${TWELVE}].`],
    ['[1] * 13', 'use block 1 · blocks or', 'value', `At block size 1, the blocks are [${TWELVE}, …].`],
  ]);

  it('offers the actual blocks', () => {
    const { fault, fixes } = last(SMALL, 'blocks min == {1}');
    assert.deepEqual([fault, fixes], ['{1}', ['Accept the actual blocks → blocks min == [3, 1]']]);
  });
});

describe('an invalid check', () => {
  const HUGE = '[10**2000, 10**2000]';
  for (const [array, checks, message, fault, fixes = []] of [
    [SMALL, '[4] = 1', /^There is no index 4\. The indices are 0 to 3\.$/, '[4]'],
    [SMALL, 'sum[5, 5)', /^\[5, 5\) is outside the array/, '[5, 5)'],
    [SMALL, 'sum[4, 5]', /^\[4, 5\] is outside the array/, '[4, 5]'],
    [SMALL, 'sum[1, 4]', /outside the array/, '[1, 4]', ['Change the range to [1, 4) → sum[1, 4)']],
    [SMALL, 'use i32 · [0] = 1/2', /0\.5 is not an integer/, '1/2'],
    ['[0.5]', 'use i32', /0\.5 is not an integer/, 'use i32'],
    ['[0.5]', 'use f64 · [0] = 1 · gcd[0, 0]', /gcd needs integers/, 'gcd'],
    [HUGE, 'product[0, 1] == 1', /^The exact product has more than 3,000 digits/, 'product[0, 1]'],
    [HUGE, 'use block 2 · blocks product', /^The exact product has more than 3,000 digits/, 'product'],
    [SMALL, 'sum[0, 1] ==', /\w/, undefined],
  ]) {
    it([array, checks].join(': '), () => {
      const finding = last(array, checks);
      assert.match(finding.message, message);
      assert.deepEqual([finding.status, finding.fault, finding.fixes], ['invalid', fault, fixes]);
    });
  }
});

describe('the checks of a file', () => {
  const TEXT = [
    '# range-lens: sum[0, 0]',
    python('[1, 2]', ['use one-based', '[1] = 7', 'sum[1, 2)', 'blocks max', 'sum[9, 9]']),
    python('[1, x]', ['sum[0, 0]']),
    python('[4, 5]', ['sum[0, 1]']),
  ].join('\n');

  it('each get a finding on their line, and each array starts afresh', () => {
    const all = findings(TEXT);
    assert.deepEqual(
      all.map(({ line, actual, status }) => `${line}: ${actual ?? status}`),
      ['0: invalid', '4: 7', '5: [7, 2]', '6: invalid', '8: invalid', '10: 9'],
    );
    assert.equal(all[0].message, 'No array is declared before this check. Move the check below its array.');
    assert.match(all[4].message, /^The array on line 8 cannot be read\. .*x/);
    assert.deepEqual(findings('a = [1, 2]'), []);
  });

  it('are all invalid if the file cannot be read', () => {
    const all = findings(python('['.repeat(300) + ']'.repeat(300), ['reset', 'sum[0, 0]']));
    assert.equal(all.length, 2);
    for (const { message } of all)
      assert.match(message, /^The file cannot be read: The code is nested more than/);
  });

  it('report the share of the text that is done', () => {
    const text = python('[1, 2]', ['reset', 'reset']);
    assert.deepEqual([...runChecks(text, 'python')].slice(-2), [text.lastIndexOf('\n') / text.length, 1]);
  });

  it('can be opened in the state in which they were judged', () => {
    const opened = findings(TEXT).map(({ check }) => finish(presetAtCheck(TEXT, 'python', check)));
    const updates = [{ first: 0, last: 0, operator: '=', operand: 7 }];
    assert.deepEqual(
      opened.map((each) => each && [[...each.array.values], each.scene]),
      [
        undefined,
        [
          [1, 2],
          {
            choices: { policy: 'sum', oneBased: true, halfOpen: true },
            range: { first: 0, last: 0 },
            updates,
          },
        ],
        [[1, 2], { choices: { policy: 'max', oneBased: true, halfOpen: false }, updates }],
        undefined,
        undefined,
        [
          [4, 5],
          {
            choices: { policy: 'sum', oneBased: false, halfOpen: false },
            range: { first: 0, last: 1 },
            updates: [],
          },
        ],
      ],
    );
  });

  it('have no state to open for a line that asks nothing or cannot be parsed', () => {
    for (const line of ['reset', 'sum(']) {
      const text = python('[1, 2]', ['sum[0, 1]', line]);
      assert.equal(
        finish(presetAtCheck(text, 'python', { start: text.length, end: text.length })),
        undefined,
      );
    }
    assert.equal(finish(presetAtCheck('a = [1, 2]', 'python', { start: 0, end: 0 })), undefined);
  });
});

describe('an update with the name of the array', () => {
  const checked = (...lines) =>
    checkText(['A = [5, 3, 8]', ...lines.map((line) => `# range-lens: ${line}`)].join('\n'), {
      languageId: 'python',
    });

  it('is applied, as the history of the panel writes it', () => {
    assert.deepEqual(
      checked('A[0] = 7', 'A[1, 3) += 2', 'sum[0, 2] == 22').map(({ status }) => status),
      ['pass'],
    );
  });

  it('is invalid with another name, and a check that then fails points at it', () => {
    const [update, query] = checked('B[0] = 7', 'sum[0, 2] == 18');
    assert.match(update.message, /for A, the last array.*Remove “B”/);
    assert.match(query.message, /is 16, not 18.*Line 2 is invalid/);
  });

  it('is not confused with a query that lacks one =', () => {
    assert.match(checked('sum[0, 2] = 16')[0].message, /Only ==/);
  });
});
