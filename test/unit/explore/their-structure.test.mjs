import assert from 'node:assert/strict';
import { finish } from '../../../src/core/task.ts';
import { parseSaved, restore, save } from '../../../src/explore/saved/saved-state.ts';
import { driving, explore } from '../../support/exploring.mjs';

const FOUR = 'int a[] = {5, 3, 8, 1};';
const comparing = (values, lazy, text = FOUR) =>
  explore(text).change((state) => ({ ...state, theirNodes: { name: 'tree', values, lazy } }));
const drawn = (panel) =>
  panel
    .grid()
    .levels.toReversed()
    .map((nodes) =>
      nodes
        .map(
          ({ index, aggregate, shouldBe, tag = '' }) =>
            `${index}:${aggregate}${tag}${shouldBe ? `≠${shouldBe}` : ''}`,
        )
        .join(' '),
    )
    .join(' / ');
const severity = (panel) => panel.view().notices[0].severity;

describe('the user’s structure in the panel', () => {
  it('is drawn with its own indices', () => {
    const panel = comparing([17, 8, 9, 5, 3, 8, 1]);
    assert.equal(drawn(panel), '0:17 / 1:8 2:9 / 3:5 4:3 5:8 6:1');
    assert.match(
      panel.notices(),
      /^tree matches in all 7 nodes\. It is a recursive segment tree with its root at 0/,
    );
    assert.deepEqual([severity(panel), panel.view().choices.structure], ['success', 'segment-tree']);
  });

  it('goes to the smallest wrong node, and shows the right value beside each wrong one', () => {
    const panel = comparing([0, 15, 8, 7, 5, 3, 8, 1]);
    assert.equal(drawn(panel), '1:15≠17 / 2:8 3:7≠9 / 4:5 5:3 6:8 7:1');
    assert.match(
      panel.notices(),
      /^tree\[3\] is wrong\. It covers a\[2, 3\] and holds 7, but should hold 9\. Of the 2 nodes/,
    );
    assert.deepEqual([panel.view().spotlight.index, panel.view().spotlight.level], [2, 1]);
  });

  it('does not call a tree wrong if only the values may be out of date, and follows an edit', () => {
    const panel = comparing([0, 19, 8, 11, 5, 3, 10, 1], undefined, 'int a[] = {5, 3, 8, 1};');
    assert.match(panel.notices(), /^tree\[6\] does not match the values\..*tree may be right/);
    assert.equal(severity(panel.edit(2, 10)), 'success');
  });

  it('does not call a lazy tree wrong whose update left the values as they were', () => {
    const eight = 'int a[] = {5, 3, 8, 1, 9, 2, 7, 4};';
    const added = comparing([0, 43, 21, 22, 12, 9, 11, 11, 5, 3, 8, 1, 9, 2, 7, 4], [0, 0, 0, 0, 2], eight);
    assert.match(added.notices(), /^tree\[2\] does not match the values\..*tree may be right/);
    assert.equal(severity(added.query(0, 1).update('+=', 2)), 'success');
  });

  it('knows a small tree by its leaves, when several updates have left wrong nodes', () => {
    const tree = [Infinity, 2, 3, 2, 4, 3, 7, 8, 5, 4, 6, 10];
    const under = (policy) =>
      comparing(tree, undefined, 'int a[] = {7, 8, 5, 4, 6, 10};').do('policy', { name: policy });
    assert.match(
      under('min').notices(),
      /^tree\[3\] is wrong\. It covers a\[0, 1\] and holds 2, but should hold 7/,
    );
    assert.match(under('max').notices(), /fits no layout/);
  });

  it('says that unnamed tags may explain a node, and that two values fit several layouts', () => {
    assert.match(comparing([0, 15, 8, 7, 5, 3, 8, 1]).notices(), /If it has lazy tags, compare again/);
    assert.match(comparing([5, 8], undefined, 'int a[] = {5, 3};').notices(), /several layouts can fit/);
    assert.match(comparing([5, 3], undefined, 'int a[] = {5, 3};').notices(), /fits no layout/);
  });

  it('draws a node of a bottom-up tree that wraps around in two parts', () => {
    const panel = comparing([0, 16, 11, 5, 3, 8], undefined, 'int a[] = {5, 3, 8};');
    assert.equal(drawn(panel), '1:16 1:16 / 3:5 2:11 / 4:3 5:8');
  });

  it('shows tags, and says so if it marks no node as wrong', () => {
    assert.equal(
      drawn(comparing([0, 17, 8, 9, 3, 1, 8, 1], [0, 0, 2])),
      '1:17 / 2:8+2 3:9 / 4:3 5:1 6:8 7:1',
    );
    const unnamed = comparing([0, 17, 8, 9, 3, 1, 8, 1]);
    assert.match(unnamed.notices(), /no node is marked as wrong.*enter your array of tags/);
    assert.doesNotMatch(drawn(unnamed), /≠/);
    const unknown = comparing([99, 98, 97, 96]);
    assert.deepEqual([severity(unknown), unknown.view().showsTheirNodes], ['info', false]);
  });

  it('is saved with the panel, and ends with another structure', () => {
    const panel = comparing([0, 17, 8, 9, 3, 1, 8, 1], [0, 0, 2]);
    const saved = JSON.parse(
      JSON.stringify(save(panel.exploration, 'id', { kind: 'detached', label: 'typed' })),
    );
    assert.equal(drawn(driving(finish(restore(parseSaved(saved), undefined, [])))), drawn(panel));
    assert.equal(panel.do('structure', { name: 'fenwick' }).notices(), '');
  });
});
