import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { finish } from '../../../src/core/task.ts';
import { encodeSnapshot } from '../../../src/explore/saved/snapshot.ts';
import { parseSaved, restore, save } from '../../../src/explore/saved/saved-state.ts';
import { driving, explore } from '../../support/exploring.mjs';

const ORIGIN = { kind: 'detached', label: 'typed' };
const saved = (panel) => JSON.parse(JSON.stringify(save(panel.exploration, 'id', ORIGIN)));
const restored = (state, snapshot) => driving(finish(restore(parseSaved(state), snapshot, [])));
const lasting = (panel) => {
  const { choices, range, answer, history, layout } = panel.view();
  return [choices, range, answer, history, layout, panel.grid()];
};

describe('saved state', () => {
  it('brings back the choices, the range and the history, with what can be redone', () => {
    const panel = explore('long long a[] = {9007199254740993, 2, 3, 4};', {
      oneBased: true,
      structure: 'segment-tree',
      blockSize: 2,
    });
    panel.do('modulus', { text: '2^63' }).query(1, 4).update('*=', '2^62').edit(1, 7).do('undo').query(2, 3);
    const again = restored(saved(panel));
    assert.deepEqual(lasting(again), lasting(panel));
    assert.equal(again.do('redo').values(), panel.do('redo').values());
  });

  it('keeps many values in a snapshot, to the last bit', () => {
    for (const fill of ['vector<double> a(3000, 0.1);', 'vector<long long> a(3000, LLONG_MAX);']) {
      const panel = explore(fill);
      assert.ok(JSON.stringify(saved(panel)).length < 1000);
      assert.equal(
        restored(saved(panel), encodeSnapshot(panel.exploration.state.data.values)).values(),
        panel.values(),
      );
      assert.throws(() => restored(saved(panel)), /missing or damaged/);
    }
  });

  it('does not take an older snapshot of the same length for the current one', () => {
    for (const value of ['1', 'LLONG_MAX - 1']) {
      const panel = explore(`vector<long long> a(3000, ${value});`);
      const older = encodeSnapshot(panel.exploration.state.data.values);
      const state = saved(panel.receive(`vector<long long> a(3000, ${value} + 1);`).edit(0, 7));
      assert.throws(() => restored(state, older), /missing or damaged/);
      const again = restored({ ...state, origin: { kind: 'debugger', expression: 'a' } }, older);
      assert.deepEqual([again.view().stale, again.view().history.edits], [true, 1]);
      assert.match(again.notices(), /these are older ones/);
    }
  });

  it('keeps the place of an array in a comment, and the cursor that its note is about', () => {
    const extent = { start: 2, end: 8 };
    const origin = {
      kind: 'document',
      uri: 'file:///a',
      answers: [],
      extent,
      notedCursor: 1,
      isEmbedded: true,
    };
    assert.deepEqual(parseSaved({ ...saved(explore('{1}')), origin }).origin, origin);
  });

  it('opens format 2, from a file that must never be changed', () => {
    const states = JSON.parse(readFileSync(new URL('saved-state-2.json', import.meta.url), 'utf8'));
    const [tree, replay] = [restored(states.tree), restored(states.replay)];
    assert.deepEqual([tree.view().choices.structure, tree.view().answer.value], ['fenwick', '16']);
    assert.match(tree.notices(), /tree\[4\].*holds 22, but should hold 23/);
    assert.equal(replay.values(), '1 0');
    assert.match(replay.view().answer.remark, /gives 0/);
  });

  it('opens format 1, from a file that must never be changed', () => {
    const panel = restored(JSON.parse(readFileSync(new URL('saved-state-1.json', import.meta.url), 'utf8')));
    const { answer, history } = panel.view();
    assert.deepEqual(
      [answer.question, answer.value, history.total, history.canRedo],
      ['mine[2, 4)', '18', 3, true],
    );
    assert.equal(panel.exploration.simulation.structure.definition.name, 'sqrt');
    assert.match(panel.notices(), /blocks first differs at block 2/);
  });

  it('says why it cannot be read', () => {
    const state = saved(explore('{1}'));
    assert.throws(() => restored(undefined), /damaged/);
    assert.throws(() => restored({ ...state, version: 3 }), /newer Range Lens/);
    assert.throws(() => restored({ ...state, range: { first: 'x' } }), /range\.first/);
    assert.throws(() => restored({ ...state, range: { first: 0, last: 5 } }), /outside the array/);
  });
});
