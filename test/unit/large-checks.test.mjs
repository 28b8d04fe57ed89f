// These tests use millions of values, so they stand outside the folders that the mutation tests run.
import assert from 'node:assert/strict';
import { checkText } from '../../src/api.ts';
import { runChecks } from '../../src/checks/run-checks.ts';
import { finish } from '../../src/core/task.ts';
import { python } from '../support/checking.mjs';

const judged = (array, ...checks) => checkText(python(array, checks), { languageId: 'python' });

describe('the budget of a file', () => {
  const HUGE = ['[1] * 5000000', '[0, 4999999] *= 10^2000'];

  it('is not touched by a short range of a large array', () => {
    assert.deepEqual(
      judged(...HUGE, 'xor[0, 1]', 'lcm[0, 1]').map(({ actual }) => actual),
      ['0', String(10n ** 2000n)],
    );
  });

  it('ends the judging with a finding on each check that is left', () => {
    const [before, ...rest] = judged(...HUGE, 'xor[0, 1]', 'xor[0, 4999999]', 'xor[0, 1]');
    assert.deepEqual([before.status, ...rest.map(({ status }) => status)], ['value', 'invalid', 'invalid']);
    assert.match(rest[1].message, /was not run.*which is the limit/);
  });

  it('covers the arrays that are read, and a finding keeps none of them', () => {
    const findings = finish(
      runChecks(
        Array(30)
          .fill(python('[1] * 5000000', ['sum[0, 1]']))
          .join('\n'),
        'python',
      ),
    );
    assert.deepEqual([findings.length, findings[0].actual, findings[29].status], [30, '2', 'invalid']);
    assert.ok(JSON.stringify(findings).length < 20_000);
  });
});
