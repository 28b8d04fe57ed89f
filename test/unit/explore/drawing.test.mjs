import assert from 'node:assert/strict';
import * as fc from 'fast-check';
import { copyText } from '../../../src/explore/view/copy.ts';
import { explore } from '../../support/exploring.mjs';
import { holds } from '../../support/property.mjs';

const EIGHT = 'int a[] = {5, 3, 8, 1, 9, 2, 7, 4};';
const ON_EACH = [
  { structure: 'sqrt', policy: 'sum' },
  { structure: 'segment-tree', policy: 'sum' },
  { structure: 'fenwick', policy: 'sum' },
  { structure: 'sparse-table', policy: 'min' },
];

/** Level by level from the top. A tag follows its aggregate, and one that is out of date is in parentheses. */
const drawn = (panel) =>
  panel
    .grid()
    .levels.toReversed()
    .map((nodes) =>
      nodes
        .map(({ aggregate, tag = '', isBehind }) => (isBehind ? `(${aggregate})` : aggregate) + tag)
        .join(' '),
    )
    .join(' / ');
const cells = (panel) =>
  panel
    .grid()
    .rows.flatMap((row) => row.cells.map(({ value }) => value))
    .join(' ');
const touched = (panel) =>
  panel
    .grid()
    .levels.flat()
    .flatMap(({ index, touch }) => (touch ? [`${index} ${touch}`] : []));

describe('the drawing of a tree', () => {
  it('has each node with its index, its range and its aggregate', () => {
    const [, second] = explore(EIGHT, { structure: 'fenwick', oneBased: true }).grid().levels[1];
    assert.deepEqual(
      [second.index, second.bits, second.covers, second.aggregate],
      ['6', '110', '[5, 6]', '11'],
    );
    assert.equal(
      drawn(explore(EIGHT, { structure: 'sparse-table', policy: 'max' })),
      '9 / 8 9 9 9 9 / 5 8 8 9 9 7 7 / 5 3 8 1 9 2 7 4',
    );
  });

  it('follows an update step by step, from the old nodes and values to the new', () => {
    const panel = explore(EIGHT, { structure: 'segment-tree' }).query(3, 7).update('+=', 2);
    const at = (step) => [drawn(panel.do('step', { step })), cells(panel)];
    assert.deepEqual(at(0), ['39 / 17 22 / 8 9 11 11 / 5 3 8 1 9 2 7 4', '5 3 8 1 9 2 7 4']);
    assert.deepEqual(at(5), ['39 / 17 22 / 8 11 11 11 / 5 3 8 3 9 2 7 4', '5 3 8 3 9 2 7 4']);
    assert.deepEqual(at(null), [
      '49 / 19 30+2 / 8 11 (11) (11) / 5 3 8 3 (9) (2) (7) (4)',
      '5 3 8 3 11 4 9 6',
    ]);
  });

  it('shows the tags that a query pushes, so that the nodes that it reads match its breakdown', () => {
    const panel = explore(EIGHT, { structure: 'segment-tree' }).query(4, 7).update('+=', 2).query(5, 7);
    assert.equal(drawn(panel), '47 / 17 30 / 8 9 15 15+2 / 5 3 8 1 11 4 (7) (4)');
    assert.deepEqual(touched(panel), ['13 read', '6 pushed', '7 read', '3 pushed', '1 visited']);
    assert.match(drawn(panel.do('step', { step: 2 })), /17 30\+2/);
    assert.deepEqual(panel.do('step', { step: 3 }).view().explanation.running, {
      label: 'Children',
      value: '11 → 15 and 11 → 15',
    });
  });

  it('shows the right aggregate in every node that is not marked as out of date', async () => {
    const step = fc.tuple(
      fc.nat(12),
      fc.nat(12),
      fc.constantFrom('=', '+=', '*=', 'query'),
      fc.integer({ min: -3, max: 3 }),
    );
    const property = fc.property(
      fc.constantFrom(...ON_EACH.slice(1)),
      fc.array(step, { maxLength: 6 }),
      (choices, steps) => {
        const panel = explore('{5, 3, 8, 1, 9, 2, 7, 4, 3, 8, 1, 6, 6}', choices);
        for (const [a, b, operator, operand] of steps) {
          panel.query(Math.min(a, b), Math.max(a, b));
          if (operator !== 'query') panel.update(operator, operand);
          const values = cells(panel).split(' ').map(Number);
          for (const { first, last, aggregate, isBehind } of panel.grid().levels.flat()) {
            const covered = values.slice(first, last + 1);
            const right = choices.policy === 'min' ? Math.min(...covered) : covered.reduce((x, y) => x + y);
            assert.ok(isBehind || aggregate === String(right));
          }
        }
      },
    );
    await holds(property, 100);
  });

  it('never shows the result of a long update before its step', () => {
    const numbers = (panel) => {
      const { rows, levels } = panel.grid();
      return [
        ...[...rows, ...levels.flat()].flatMap(({ aggregate, pending, tag }) =>
          aggregate ? aggregate + (pending ?? tag ?? '') : [],
        ),
        ...cells(panel).split(' '),
      ];
    };
    for (const choices of [...ON_EACH, { structure: 'segment-tree', policy: 'xor' }]) {
      for (const length of [40, 20_000]) {
        const panel = explore(`vector<int> a(${length}, 1);`, { ...choices, blockSize: 1 });
        const old = numbers(panel);
        const end = numbers(panel.update('+=', 1));
        const start = numbers(panel.do('step', { step: 0 }));
        assert.deepEqual(
          start.map((text, i) => (text === '?' ? old[i] : text)),
          old,
        );
        assert.deepEqual(numbers(panel.do('step', { step: panel.view().explanation.steps })), end);
      }
    }
  });

  it('says that a second tag is combined with the first, and that a leaf keeps none', () => {
    const panel = explore('{5, 3, 8}', { structure: 'segment-tree' }).update('+=', 2).update('*=', 3);
    const said = (step) => panel.do('step', { step }).view().explanation.sentence;
    assert.match(said(1), /combine the update with its lazy tag \+2, which gives ×3 \+6\.$/);
    panel.query(0, 0);
    assert.match(said(2), /^Node 1 has .* The right child is a leaf, and needs none\.$/);
    assert.match(said(4), /^Node 2 has .* Both children are leaves/);
  });

  it('copies as the usual array', () => {
    const copied = (choices) => copyText(explore('{5, 3, 8}', choices).exploration, 'nodes');
    assert.deepEqual(ON_EACH.map(copied), [
      '[5, 3, 8]',
      '[0, 16, 8, 8, 5, 3]',
      '[0, 5, 8, 8]',
      '[[5, 3, 8], [3, 3]]',
    ]);
  });
});

describe('the whole operation at a glance', () => {
  for (const choices of ON_EACH) {
    it(`is small at 1,000,000 values on ${choices.structure}, and each box opens its step`, () => {
      const panel = explore({ values: new Float64Array(1e6).fill(2), notes: [] }, choices).query(
        123_457,
        876_543,
      );
      for (const act of [() => panel, () => panel.update('+=', 1)]) {
        const { boxes, columns } = act().view().glance;
        assert.ok(JSON.stringify([panel.view(), panel.grid({ firstColumn: 500 })]).length < 90_000);
        assert.deepEqual(
          [columns[0].first, columns.at(-1).last, columns.at(-1).isUntouched],
          [0, 999_999, true],
        );
        for (const { step, firstColumn } of boxes.filter(
          ({ touch }) => touch === 'read' || touch === 'written',
        )) {
          assert.equal(panel.do('step', { step }).view().spotlight.index, columns[firstColumn].first);
        }
      }
    });
  }

  it('has a Fenwick node that is in both prefixes twice, and says that it cancels out', () => {
    const { glance, explanation } = explore('vector<int> a(20, 1);', ON_EACH[2]).query(17, 17).view();
    assert.deepEqual(
      glance.boxes.map(({ name, touch }) => `${name} ${touch}`),
      ['node 16 read', 'node 16 subtracted', 'node 18 read', 'node 17 subtracted'],
    );
    assert.match(explanation.sentence, /1 node is in both/);
  });

  it('has the head, the blocks and the tail together, and two nodes that overlap in two rows', () => {
    const glance = (choices) => explore('vector<int> a(100, 1);', choices).query(3, 95).view().glance;
    assert.deepEqual(
      glance(ON_EACH[0]).boxes.map(({ name, row }) => `${row} ${name}`),
      ['0 blocks 1 to 8', '1 a[3, 9]', '1 a[90, 95]'],
    );
    assert.deepEqual(
      glance(ON_EACH[3]).boxes.map(({ detail, row }) => `${row} ${detail}`),
      ['0 a[3, 66]: 1', '1 a[32, 95]: 1'],
    );
  });
});

describe('the costs side by side', () => {
  it('are what each structure then reports for itself', () => {
    const acts = [
      (panel) => panel.query(3, 77),
      (panel) => panel.query(3, 77).update('+=', 1),
      (panel) => panel.edit(5, 0),
      (panel) => panel.edit(5, 9),
    ];
    for (const act of acts) {
      for (const policy of ['sum', 'min', 'xor']) {
        const costs = (structure) =>
          act(explore('vector<int> a(100, 1);', { policy, structure })).view().costs.byStructure;
        for (const { structure } of ON_EACH.slice(1)) assert.deepEqual(costs(structure), costs('sqrt'));
      }
    }
  });

  it('give the reason in place of a structure that does not fit', () => {
    const { costs, choices } = explore(EIGHT).query(1, 6).view();
    assert.deepEqual(
      costs.byStructure.map(({ cost }) => cost),
      [4, 4, 4, undefined],
    );
    assert.match(choices.structures[3].whyNot, /sum would count/);
  });
});
