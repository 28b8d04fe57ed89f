import assert from 'node:assert/strict';
import { Cancelled, runInSlices, Latest, nextTurn } from '../../../src/core/scheduling.ts';

describe('scheduling', () => {
  it('never lets a late job overwrite a newer one', async () => {
    const [latest, slowReply, replies, shown] = [new Latest(), Promise.withResolvers(), [], []];
    const show = (reply) =>
      latest.start(0, async (stillWanted) => {
        const value = await reply;
        replies.push(value);
        stillWanted();
        shown.push(value);
      });
    show(slowReply.promise);
    await nextTurn();
    show('newer');
    await nextTurn();
    slowReply.resolve('older');
    await nextTurn();
    assert.deepEqual(replies, ['newer', 'older']);
    assert.deepEqual(shown, ['newer']);
  });

  it('stops a task that is cancelled', async () => {
    const endless = function* () {
      for (;;) yield 0;
    };
    const cancel = () => {
      throw new Cancelled();
    };
    await assert.rejects(runInSlices(endless(), cancel), Cancelled);
  });

  it('drops a job that has not started, when a newer one comes or it is disposed', async () => {
    const [latest, started] = [new Latest(), []];
    latest.start(0, () => void started.push('replaced'));
    latest.start(0, () => void started.push('kept'));
    await nextTurn();
    latest.start(0, () => void started.push('disposed'));
    latest.dispose();
    await nextTurn();
    assert.deepEqual(started, ['kept']);
  });

  it('hides the cancellation of a job, but no other error', async () => {
    const listeners = process.listeners('unhandledRejection');
    const [latest, bug, rejections] = [new Latest(), new Error('a bug'), []];
    process
      .removeAllListeners('unhandledRejection')
      .on('unhandledRejection', (error) => rejections.push(error));
    try {
      for (const error of [new Cancelled(), bug]) {
        latest.start(0, () => Promise.reject(error));
        await nextTurn();
      }
    } finally {
      process.removeAllListeners('unhandledRejection');
      for (const listener of listeners) process.on('unhandledRejection', listener);
    }
    assert.deepEqual(rejections, [bug]);
  });

  it('pauses a task after each 20 ms of its work, and gives its result', async () => {
    let now = 0;
    const task = function* () {
      for (let share = 1; share <= 9; share++) {
        now += 5;
        yield share;
      }
      return 'done';
    };
    const shares = [];
    performance.now = () => now;
    try {
      assert.equal(await runInSlices(task(), (share) => shares.push(share)), 'done');
    } finally {
      delete performance.now;
    }
    assert.deepEqual(shares, [4, 8]);
  });
});
