import assert from 'node:assert/strict';
import { explore, terms } from '../../support/exploring.mjs';

describe('the structure', () => {
  const EIGHT = 'int a[] = {5, 3, 8, 1, 9, 2, 7, 4};';
  const structureOf = (panel) => panel.exploration.simulation.structure.definition.name;
  const sentences = (panel) =>
    Array.from(
      { length: panel.view().explanation.steps },
      (_, i) => panel.do('step', { step: i + 1 }).view().explanation.sentence,
    );

  it('can be switched, which keeps the values, the range and the history', () => {
    const panel = explore(EIGHT).query(1, 6).update('+=', 2);
    for (const name of ['segment-tree', 'fenwick', 'sqrt']) {
      const { answer, history } = panel.do('structure', { name }).view();
      assert.deepEqual(
        [structureOf(panel), answer.question, answer.value, history.total],
        [name, 'sum[1, 6]', '42', 2],
      );
    }
  });

  it('is refused if it does not suit the policy, and is replaced if the policy changes', () => {
    const panel = explore(EIGHT, { structure: 'fenwick' });
    assert.throws(() => panel.do('structure', { name: 'sparse-table' }), /overlap, and sum would count/);
    assert.equal(structureOf(panel.do('policy', { name: 'min' })), 'segment-tree');
    assert.match(
      panel.notices(),
      /subtracts prefixes, and min has no inverse. The panel shows a segment tree instead/,
    );
    assert.deepEqual([structureOf(panel.do('policy', { name: 'xor' })), panel.notices()], ['fenwick', '']);
  });

  it('decides the breakdown and the steps', () => {
    const on = (structure, policy) => explore(EIGHT, { structure, policy }).query(1, 6);
    assert.deepEqual(terms(on('segment-tree', 'sum')), [
      'node 9: 3',
      'node 5: 9',
      'node 6: 11',
      'node 14: 7',
    ]);
    assert.deepEqual(terms(on('fenwick', 'sum')), ['node 7: 7', 'node 6: 11', 'node 4: 17', 'node 1: 5']);
    assert.deepEqual(terms(on('sparse-table', 'max')), ['node [2][1]: 9', 'node [2][3]: 9']);
    assert.match(
      sentences(on('fenwick', 'sum'))[1],
      /Node 6 covers \[4, 5\], so add its aggregate, 11.*6 \(110 in binary\) gives 4/,
    );
    assert.match(sentences(on('sparse-table', 'max'))[1], /overlap in \[3, 4\]/);
    assert.match(
      sentences(on('segment-tree', 'sum').update('+=', 2).query(2, 2))[3],
      /Node 5 has the lazy tag \+2/,
    );
  });

  it('has a sentence for every step, and a short breakdown at any size', () => {
    for (const [structure, policy] of [
      ['sqrt', 'xor'],
      ['segment-tree', 'xor'],
      ['segment-tree', 'sum'],
      ['fenwick', 'sum'],
      ['sparse-table', 'min'],
    ]) {
      const panel = explore('vector<int> a(1000, 1);', { structure, policy })
        .query(0, 900)
        .update('=', 2)
        .query(3, 990)
        .update('+=', 1);
      for (const sentence of [
        ...sentences(panel),
        ...sentences(panel.edit(5, 3)),
        ...sentences(panel.query(7, 77)),
      ]) {
        assert.match(sentence, /^[A-Z].*\.$/);
      }
    }
    const large = (structure) => terms(explore('vector<int> a(1024, 1);', { structure }).query(7, 1022));
    assert.deepEqual(large('fenwick'), ['10 nodes for a[0, 1022]: 1023', '3 nodes for a[0, 6]: 7']);
    assert.deepEqual(large('segment-tree'), [
      '6 nodes for a[7, 255]: 249',
      'node 5: 256',
      '9 nodes for a[512, 1022]: 511',
    ]);
  });
});
