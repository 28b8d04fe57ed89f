import assert from 'node:assert/strict';
import * as fc from 'fast-check';
import { compareStructure } from '../../../src/api.ts';
import { BUILDERS, lazyTree, sparseTable } from '../../support/layouts.mjs';
import { holds } from '../../support/property.mjs';

const policies = fc.constantFrom('sum', 'min', 'max', 'gcd', 'xor');
const anyValues = fc.oneof(
  fc.array(fc.bigInt(-99n, 99n), { minLength: 1, maxLength: 40 }),
  fc.array(fc.bigInt(0n, 1n), { minLength: 1, maxLength: 40 }),
);
const distinctValues = fc.uniqueArray(fc.bigInt(1n, 10n ** 6n), { minLength: 5, maxLength: 40 });
const updates = (amount) => fc.array(fc.tuple(fc.nat(), fc.nat(), amount), { maxLength: 6 });
const ELEVEN = [5n, 3n, 8n, 1n, 9n, 2n, 7n, 4n, 6n, 10n, 12n];

const blamed = (values, theirs, options) =>
  compareStructure(values, theirs, { policy: 'sum', ...options }).firstWrong;

function updated(start, policy, steps, options) {
  const tree = lazyTree(start, policy, options);
  for (const [i, j, tag] of steps)
    tree.update(...[i % start.length, j % start.length].toSorted((a, b) => a - b), tag);
  return tree;
}

describe('comparing a structure', () => {
  for (const { name, structure, build } of BUILDERS) {
    it(`passes every right one: ${name}`, async () => {
      const property = fc.property(anyValues, policies, (given, policy) => {
        const values = policy === 'gcd' ? given.map((value) => (value < 0n ? -value : value)) : given;
        const { firstWrong, matches } = compareStructure(values, build(values, policy).nodes, { policy });
        assert.deepEqual([firstWrong, matches], [null, true]);
      });
      await holds(property, 60);
    });

    it(`finds any one wrong node: ${name}`, async () => {
      const property = fc.property(
        distinctValues,
        fc.constantFrom('sum', 'min', 'max'),
        fc.nat(),
        (values, policy, pick) => {
          const { nodes, sizes } = build(values, policy);
          // Without its only child, a node of a padded tree is a right leaf of a recursive one.
          const clear = [...sizes].filter(
            ([at, size]) =>
              !name.startsWith('padded') ||
              ![at >> 1, (at - 1) >> 1].some((above) => sizes.get(above) === size && above !== at),
          );
          const [index] = clear[pick % clear.length];
          const found = compareStructure(values, nodes.with(index, nodes[index] + 10n ** 9n), { policy });
          assert.deepEqual([found.structure, found.firstWrong, found.matches], [structure, index, false]);
        },
      );
      await holds(property, 60);
    });
  }

  it('names the smallest wrong node, also of a long array that started as zeros', () => {
    for (const length of [11, 3000]) {
      const zeros = Array.from({ length }, () => 0n);
      const values = zeros.with(length - 3, 7n);
      for (const { name, build } of BUILDERS) {
        const { nodes, sizes } = build(values, 'sum');
        const [leaf, ...above] = [...sizes.keys()]
          .filter((index) => nodes[index] === 7n)
          .toSorted((a, b) => sizes.get(a) - sizes.get(b));
        const stale = nodes.map((value, index) => (index === leaf ? value : 0n));
        const { firstWrong, matches } = compareStructure(values, stale, { policy: 'sum' });
        assert.equal(matches, above.length === 0, name);
        assert.ok(above.length === 0 || above.includes(firstWrong) || firstWrong === null, name);
      }
    }
  });

  it('finds a wrong last leaf of a padded tree that is otherwise a recursive one', () => {
    assert.equal(blamed([7, 24, 16], [0, 47, 31, 16, 7, 24, 19, 0]), 6);
    for (const unused of [
      [0, 0],
      [19, 4],
      [19, 0, 0, 0, 0, 0],
    ])
      assert.equal(blamed([7, 24, 16], [0, 47, 31, 16, 7, 24, ...unused]), null);
  });

  it('names the lower of two wrong nodes that cover the same values', () => {
    assert.equal(blamed([4, 6, 2, 3, 10], [0, 16, 15, 1, 10, 5, 1, 0, 4, 6, 2, 3, 10, 0, 0, 0]), 6);
  });

  it('takes exactly 2n slots for a bottom-up tree if another layout fits as well', () => {
    assert.equal(blamed([37, 77, -37], [0, 0, -37, 37, 77, -37]), 2);
  });

  it('passes a padded tree whose padding is left over from other data', () => {
    const { nodes } = BUILDERS[5].build([...ELEVEN, 31n, 32n, 33n, 34n, 35n], 'sum');
    assert.equal(compareStructure(ELEVEN, nodes, { policy: 'sum' }).matches, true);
    assert.equal(blamed(ELEVEN, nodes.with(5, 1n)), 5);
  });

  it('blames no node if no layout fits', () => {
    const nothing = {
      structure: null,
      layout: 'no layout fits most of the nodes',
      firstWrong: null,
      matches: false,
    };
    const prefixSums = ELEVEN.map((_, i) => ELEVEN.slice(0, i + 1).reduce((a, b) => a + b));
    for (const theirs of [prefixSums, Array(44).fill(0), [], ELEVEN.map((value) => value * 1000n)])
      assert.deepEqual(compareStructure(ELEVEN, theirs, { policy: 'sum' }), nothing);
  });

  it('reads a sparse table both ways round, from 0 or 1, and as one list', () => {
    const rows = sparseTable(ELEVEN, 'min');
    const full = rows.map((row) => Array.from({ length: 12 }, (_, i) => row[i] ?? 0n));
    const turned = full[0].map((_, i) => full.map((row) => row[i]));
    const found = (theirs) => compareStructure(ELEVEN, theirs, { policy: 'min' });
    for (const [theirs, layout] of [
      [rows, '[k][i], with i from 0'],
      [full.flat(), '[k][i], with i from 0'],
      [turned, '[i][k], with i from 0'],
      [[[0, 0, 0, 0], ...turned], '[i][k], with i from 1'],
    ])
      assert.deepEqual(found(theirs), {
        structure: 'sparse-table',
        layout: `a sparse table ${String(layout)}`,
        firstWrong: null,
        matches: true,
      });
    const wrong = rows.with(2, rows[2].with(3, 99n)).with(3, rows[3].with(0, 99n));
    assert.equal(wrong.flat()[found(wrong).firstWrong], 99n);
    assert.equal(found(wrong).firstWrong, 11 + 10 + 3);
  });

  it('works under a modulus, in a type that wraps, and on floats', () => {
    const matches = (values, theirs, options) =>
      compareStructure(values, theirs, { policy: 'sum', ...options }).matches;
    assert.equal(matches([5, 4], [0, 2, 5, 4], { modulus: 7 }), true);
    assert.equal(matches([2e9, 2e9], [0, -294_967_296, 2e9, 2e9], { numberType: 'i32' }), true);
    assert.equal(matches([2e9, 2e9], [0, -294_967_296, 2e9, 2e9], {}), false);
    assert.equal(matches([0.1, 0.2, 0.3], [0, 0.1 + (0.2 + 0.3), 0.1, 0.5, 0, 0, 0.2, 0.3], {}), true);
  });

  it('names what is wrong with its arguments', () => {
    assert.throws(() => compareStructure([1], ['1'], { policy: 'sum' }), /theirs\[0\] must be a number/);
    assert.throws(() => compareStructure([1], 5, { policy: 'sum' }), /theirs must be a list/);
    assert.throws(() => compareStructure([1], [1], { policy: 'mean' }), /Unknown policy/);
  });
});

describe('comparing a lazy tree', () => {
  const lazyPolicies = fc.constantFrom('sum', 'min', 'max');

  it('passes add tags, whether or not their own nodes include them', async () => {
    const property = fc.property(
      anyValues,
      lazyPolicies,
      updates(fc.bigInt(-9n, 9n)),
      fc.boolean(),
      (start, policy, steps, isPending) => {
        const { values, nodes, tags } = updated(start, policy, steps, { isPending });
        assert.equal(compareStructure(values, nodes, { policy, lazy: tags }).matches, true);
      },
    );
    await holds(property, 200);
  });

  it('finds one wrong node, also below a tag', async () => {
    const property = fc.property(
      distinctValues,
      updates(fc.bigInt(2n, 9n)),
      fc.boolean(),
      fc.nat(),
      (start, steps, isPending, pick) => {
        const { values, nodes, tags } = updated(start, 'sum', steps, { isPending });
        const used = [...BUILDERS[0].build(start, 'sum').sizes.keys()];
        const index = used[pick % used.length];
        const { firstWrong } = compareStructure(values, nodes.with(index, -1n), {
          policy: 'sum',
          lazy: tags,
        });
        assert.equal(firstWrong, index);
      },
    );
    await holds(property, 200);
  });

  it('blames no node for tags that assign', async () => {
    const property = fc.property(
      anyValues,
      lazyPolicies,
      updates(fc.bigInt(1n, 9n)),
      fc.boolean(),
      fc.constantFrom(0n, -1n),
      (start, policy, steps, isPending, none) => {
        const { values, nodes, tags } = updated(start, policy, steps, { isPending, assigns: true, none });
        assert.equal(compareStructure(values, nodes, { policy, lazy: tags }).firstWrong, null);
      },
    );
    await holds(property, 300);
  });

  it('blames no node that waits for its own tag, if tags assign or only mark such nodes', () => {
    const nodes = [0, 9, 9, 6, 9, 6, 6, 5, 9, 6, 3, 7, 6, 1, 1, 5];
    const values = [9, 6, 6, 6, 6, 1, 1, 5];
    const tags = (tag) => nodes.map((_, index) => (index === 10 || index === 11 ? tag : 0));
    for (const [theirs, tag] of [
      [nodes, 6],
      [nodes, 1],
      [nodes.with(10, 5), 1],
      [nodes.with(10, 6), 1],
    ])
      assert.equal(blamed(values, theirs, { policy: 'max', lazy: tags(tag) }), null);
  });

  it('blames no node below a tag that assigns 0 and so looks like no tag', () => {
    const steps = [
      [0, 2, 0n],
      [9, 10, 4n],
    ];
    const { values, nodes, tags } = updated(ELEVEN, 'sum', steps, { assigns: true, none: -1n });
    const found = compareStructure(values, nodes, {
      policy: 'sum',
      lazy: tags.map((tag) => (tag < 0n ? 0n : tag)),
    });
    assert.deepEqual([found.firstWrong, found.matches], [null, false]);
  });

  it('does not pass a wrong add tag on zeros as an assign tag', () => {
    assert.equal(
      compareStructure([5, 5, 0, 0], [0, 10, 5, 0, 0, 0, 0, 0], { policy: 'sum', lazy: [0, 0, 5, 0, 0] })
        .matches,
      false,
    );
  });

  it('prefers a tree that explains most nodes to a Fenwick tree that fits by chance', () => {
    assert.equal(
      blamed([3, 6, 2], [6, 3, 6, 0, 0, 4, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0], { policy: 'max' }),
      null,
    );
  });

  it('recognises tags that assign', () => {
    const { values, nodes, tags } = updated(ELEVEN, 'sum', [[0, 5, 4n]], { assigns: true });
    const { layout, matches } = compareStructure(values, nodes, { policy: 'sum', lazy: tags });
    assert.deepEqual(
      [layout.endsWith('assign tags that their own nodes already include'), matches],
      [true, true],
    );
  });

  it('says that it cannot interpret other tags, and still judges the nodes that are below none', () => {
    const { values, nodes, tags } = updated(ELEVEN, 'sum', [[0, 5, 4n]], { assigns: true });
    const options = { policy: 'sum', lazy: tags.map((tag) => 3n * tag) };
    const { layout, matches } = compareStructure(values, nodes, options);
    assert.deepEqual([layout.endsWith('tags that Range Lens cannot interpret'), matches], [true, false]);
    assert.equal(compareStructure(values, nodes.with(6, 0n), options).firstWrong, 6);
  });

  it('blames no right node of another layout for a tag that forgets the length', () => {
    const slots = (given) => Array.from({ length: 20 }, (_, i) => given[i] ?? 0);
    const lazy = slots({ 4: 20, 5: 20 });
    for (const nodes of [slots({ 1: 20, 2: 20, 4: 20, 5: 20 }), slots({ 1: 40, 2: 40, 4: 20, 5: 20 })])
      assert.ok([null, 4].includes(blamed([20, 20, 20, 0, 0], nodes, { lazy })));
  });

  it('blames no node if its tags were not given', async () => {
    const property = fc.property(
      distinctValues,
      lazyPolicies,
      updates(fc.bigInt(1n, 9n)),
      (start, policy, steps) => {
        const { values, nodes } = updated(start, policy, steps);
        assert.equal(compareStructure(values, nodes, { policy }).firstWrong, null);
      },
    );
    await holds(property, 200);
  });
});
