import assert from 'node:assert/strict';
import * as fc from 'fast-check';
import { checkStructure } from '../../../src/api.ts';
import { withTheirNodes } from '../../../src/explore/compute/their-tree.ts';
import { finish } from '../../../src/core/task.ts';
import { hintsIn } from '../../../src/debugger/source-hints.ts';
import { parseSaved, restore, save } from '../../../src/explore/saved/saved-state.ts';
import { driving, explore } from '../../support/exploring.mjs';
import { BUILDERS, lazyTree } from '../../support/layouts.mjs';
import { holds } from '../../support/property.mjs';

const distinct = fc.uniqueArray(fc.bigInt(1n, 10n ** 6n), { minLength: 5, maxLength: 30 });
const policies = fc.constantFrom('sum', 'min', 'max');
const steps = fc.array(fc.tuple(fc.nat(), fc.nat(), fc.bigInt(1n, 99n)), { maxLength: 6 });

describe('checking a tree against itself', () => {
  it('passes every right layout', async () => {
    const trees = fc.constantFrom(...BUILDERS.filter(({ structure }) => structure === 'segment-tree'));
    const property = fc.property(distinct, policies, trees, (values, policy, { build }) => {
      assert.equal(
        checkStructure(build(values, policy).nodes, { length: values.length, policy }).matches,
        true,
      );
    });
    await holds(property, 200);
  });

  it('passes add tags and assign tags, whether or not their own nodes include them', async () => {
    const property = fc.property(
      distinct,
      policies,
      steps,
      fc.boolean(),
      fc.boolean(),
      (start, policy, updates, isPending, assigns) => {
        const tree = lazyTree(start, policy, { isPending, assigns, none: assigns ? -1n : 0n });
        for (const [i, j, tag] of updates)
          tree.update(...[i % start.length, j % start.length].toSorted((a, b) => a - b), tag);
        const tags = assigns ? { assign: tree.tags, unassigned: -1 } : { lazy: tree.tags };
        assert.equal(checkStructure(tree.nodes, { length: start.length, policy, ...tags }).matches, true);
      },
    );
    await holds(property, 300);
  });

  const four = { length: 4, policy: 'sum' };

  it('first assigns and then adds, and does not look below an assign tag', () => {
    const tags = { ...four, lazy: [0, 0, 1], assign: [null, null, 0] };
    assert.equal(checkStructure([0, 11, 2, 9, 5, 3, 8, 1], tags).matches, true);
    assert.equal(checkStructure([0, 10, 1, 9, 5, 3, 8, 1], tags).firstWrong, 2);
  });

  it('names no node if tags may be missing, but names a node on the one path of an update', () => {
    const tagged = checkStructure([0, 25, 12, 13, 5, 3, 8, 1], four);
    assert.deepEqual([tagged.firstWrong, tagged.matches], [null, false]);
    assert.equal(checkStructure([0, 17, 8, 9, 5, 3, 8, 4], four).firstWrong, 3);
  });

  it('does not take an assign tag that forgets the length for one that is still waiting', () => {
    const tags = { ...four, assign: [-1, -1, 7, 7], unassigned: -1 };
    assert.equal(checkStructure([0, 28, 7, 7, 5, 3, 8, 1], tags).firstWrong, 2);
    assert.equal(checkStructure([0, 28, 8, 9, 5, 3, 8, 1], tags).matches, true);
  });

  it('passes a long tree that is nearly all zeros', () => {
    const { nodes, tags, update } = lazyTree(Array(600).fill(0n), 'sum');
    update(126, 140, 5n);
    assert.equal(checkStructure(nodes, { length: 600, policy: 'sum', lazy: tags }).matches, true);
  });

  it('names what is wrong with its arguments', () => {
    assert.throws(() => checkStructure([1], { ...four, assign: [-1] }), /Give unassigned/);
    assert.throws(() => checkStructure([1], { policy: 'sum' }), /length must be a whole number from 1/);
    assert.throws(() => checkStructure([1], { ...four, size: 3 }), /size must be a whole number from length/);
  });
});

describe('a tree in the panel', () => {
  const showing = (panel, nodes) =>
    panel.change((state) => finish(withTheirNodes(state, { name: 'tree', areTagsNamed: true, ...nodes })));
  const alone = (nodes) => showing(explore('int a[] = {0, 0, 0, 0};'), { heldAgainst: 'itself', ...nodes });
  const failure = (nodes) => {
    const panel = explore('int a[] = {5, 3, 8, 1};').query(0, 1).update('+=', 20).query(2, 3).update('=', 4);
    return showing(panel, { heldAgainst: 'failure', layout: { form: 'closed', base: 1 }, ...nodes });
  };

  it('is described in its own terms, above the values that it holds', () => {
    const panel = alone({ values: [0, 37, 28, 9, 5, 3, 8, 1], lazy: [0, 0, 20] });
    assert.match(
      panel.notices(),
      /^tree\[2\] is 28, but its children and its tag give 48\. It covers a\[0, 1\]\./,
    );
    assert.deepEqual([...panel.exploration.state.data.values], [25, 23, 8, 1]);
  });

  it('has no node blamed that is on the call stack, or that has a tag in another array', () => {
    const values = [0, 17, 12, 9, 5, 3, 8, 1];
    assert.match(
      alone({ values, onCallStack: [1, 2] }).notices(),
      /2 of its 7 nodes were not checked\. A node on the call stack/,
    );
    const others = [{ name: 'lz', values: [0, 0, 2, 0, 0, 0, 0, 0] }];
    assert.match(
      alone({ values, others }).notices(),
      /not checked\. lz may hold more tags.*The other nodes match/,
    );
  });

  it('is held against the update of the failure that it has reached, until the user chooses another', () => {
    const panel = failure({ values: [0, 57, 48, 9, 5, 3, 8, 1], lazy: [0, 0, 20] });
    assert.match(panel.notices(), /^tree matches in all 7 nodes.*after update 1 of 2/);
    assert.match(panel.do('redo').notices(), /^tree\[6\] does not match the values.*after update 2 of 2/);
  });

  it('is held against the right update if it is a Fenwick tree', () => {
    const panel = failure({ values: [0, 5, 8, 8, 17], layout: { form: 'fenwick', base: 1 } });
    assert.match(panel.notices(), /^tree matches in all 4 nodes.*before the first update/);
  });

  it('has the child named if its parent matches the values', () => {
    assert.match(
      failure({ values: [0, 57, 48, 9, 25, 3, 8, 1], lazy: [0] }).notices(),
      /^tree\[5\] is wrong.*should hold 23/,
    );
  });

  it('is saved whole, with one array for both kinds of tags', () => {
    const tags = [0, 0, 4, 1];
    const panel = alone({
      values: [0, 19, 8, 11, 5, 3, 8, 1],
      lazy: tags,
      assign: tags,
      flags: [0, 0, 1, 0],
    });
    const saved = JSON.parse(
      JSON.stringify(save(panel.exploration, 'id', { kind: 'detached', label: 'typed' })),
    );
    assert.match(
      driving(finish(restore(parseSaved(saved), undefined, []))).notices(),
      /^Every node of tree agrees/,
    );
  });
});

describe('the source of a paused program', () => {
  it('gives its arrays, also through their object, and its recursive functions', () => {
    const text = `struct Seg { int t[9], lz[9]; void push(int v) { t[v] += lz[v]; } int ask(int v) { return t[v] + ask(v + 1); } } seg;
      int main() { seg.ask(1); }`;
    assert.deepEqual(hintsIn(text, 'cpp'), {
      arrays: [
        ['t', 'seg.t'],
        ['lz', 'seg.lz'],
      ],
      recursive: ['ask'],
    });
  });
});
