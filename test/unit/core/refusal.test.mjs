import assert from 'node:assert/strict';
import { attempt, attemptTask, Refusal } from '../../../src/core/refusal.ts';
import { finish } from '../../../src/core/task.ts';
import { withErrorAt } from '../../../src/syntax/input-error.ts';

const overflow = () => 1 + overflow();
const refuse = () => {
  throw new Refusal('No.');
};
function* sliced(work) {
  yield 0;
  return work();
}

describe('a refusal', () => {
  it('is a RangeError, by class and by name', () => {
    assert.throws(refuse, (error) => error instanceof RangeError && error.name === 'RangeError');
  });

  it('is told apart from a stack overflow', () => {
    assert.deepEqual(
      [attempt(refuse), finish(attemptTask(sliced(refuse))), attempt(() => 1)],
      [undefined, undefined, 1],
    );
    assert.throws(() => attempt(overflow), /call stack/);
    assert.throws(() => finish(attemptTask(sliced(overflow))), /call stack/);
    assert.throws(() => withErrorAt({ start: 0, end: 1 }, overflow), { name: 'RangeError' });
  });
});
