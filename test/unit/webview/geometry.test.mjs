import assert from 'node:assert/strict';
import * as fc from 'fast-check';
import { fitNode, fitNumber } from '../../../src/webview/grid/fit.ts';
import { Geometry } from '../../../src/webview/grid/geometry.ts';
import { explore } from '../../support/exploring.mjs';
import { holds } from '../../support/property.mjs';

/** The width of a digit, and of the grid in a window of 1500 × 900 with the Explorer open. */
const [DIGIT, WIDTH] = [7.83, 544];
const CHOICES = [
  ['sqrt', 'sum'],
  ['segment-tree', 'sum'],
  ['segment-tree', 'product'],
  ['segment-tree', 'max-subarray'],
  ['fenwick', 'sum'],
  ['fenwick', 'xor'],
  ['sparse-table', 'min'],
  ['sparse-table', 'gcd'],
];

const panelOf = (values, structure, policy, choices) =>
  explore(`int a[] = {${values.join(', ')}};`, { structure, policy, ...choices });
const geometryOf = (panel, width = WIDTH) => new Geometry(panel.view().layout, DIGIT, width);
const sixteen = (value, structure = 'segment-tree') => panelOf(Array(16).fill(value), structure, 'max');

/** Checks that every column is in view, and that every number and index is drawn with all its characters. */
function assertWhole(panel) {
  const geometry = geometryOf(panel);
  const { rows, levels } = panel.grid();
  const isInTable = geometry.layout.tree?.hasOverlaps;
  assert.ok(geometry.content.width <= WIDTH);
  for (const { value } of rows.flatMap(({ cells }) => cells))
    assert.equal(fitNumber(value, geometry.roomIn(1) / DIGIT).text, value);
  for (const node of levels.flat()) {
    const columns = isInTable ? 1 : node.last - node.first + 1;
    const { index, bits, aggregate, tag, covers } = fitNode(node, {
      room: geometry.roomIn(columns),
      characterWidth: DIGIT,
      isNarrow: geometry.isNarrow && columns === 1,
      isInTable,
    });
    assert.deepEqual(
      [index?.text.replace('#', ''), bits?.text.replace('₂', ''), aggregate.text, tag?.text],
      [node.index, node.bits, node.aggregate, node.tag],
    );
    if (isInTable) assert.equal(covers.text.replace(' ', ''), node.covers.replace(' ', ''));
  }
}

describe('the columns of the grid', () => {
  it('show up to 16 small values whole, at each step of an update and of a query', async () => {
    const small = fc.integer({ min: -99, max: 99 });
    const range = fc.tuple(fc.nat(15), fc.nat(15));
    await holds(
      fc.property(
        fc.array(small, { minLength: 1, maxLength: 16, size: 'max' }),
        fc.constantFrom(...CHOICES),
        fc.record({ oneBased: fc.boolean(), halfOpen: fc.boolean() }),
        fc.array(fc.tuple(range, fc.constantFrom('+=', '=', 'query'), small), { maxLength: 3 }),
        (values, [structure, policy], convention, operations) => {
          const panel = panelOf(values, structure, policy, convention);
          assertWhole(panel);
          for (const [ends, operator, operand] of operations) {
            const [first, last] = ends.map((end) => end % values.length).toSorted((a, b) => a - b);
            panel.do('select', { range: { first, last }, commit: true });
            if (operator !== 'query') panel.update(operator, operand);
            const { steps } = panel.view().explanation;
            for (let step = 0; step <= steps; step++) assertWhole(panel.do('step', { step }));
          }
        },
      ),
      300,
    );
  });

  it('get narrower only if all of them then fit', () => {
    const widths = (panel, width) => {
      const { cellWidth, isNarrow } = geometryOf(panel, width);
      return [cellWidth, isNarrow];
    };
    assert.deepEqual(widths(sixteen(7), 1600), [72, false]);
    assert.deepEqual(widths(sixteen(7), WIDTH), [34, true]);
    assert.deepEqual(widths(sixteen(7), 300), [40, false]);
    assert.deepEqual(widths(sixteen(1_000_000), WIDTH), [71, false]);
  });

  it('have room for the values that the steps of an update replace', () => {
    const panel = sixteen(1_000_000).update('=', 0).do('step', { step: 0 });
    assert.equal(fitNumber('1000000', geometryOf(panel).roomIn(1) / DIGIT).text, '1000000');
  });
});

describe('the text in a box', () => {
  const node = { index: '5', covers: '[2, 3]', aggregate: '-296' };
  const inRoom = (room, more) =>
    fitNode({ ...node, ...more }, { room, characterWidth: DIGIT, isNarrow: false, isInTable: false });

  it('is never wider than its room, and is either whole or has an ellipsis', async () => {
    await holds(
      fc.property(fc.bigInt(), fc.double({ min: 3, max: 100, noNaN: true }), (value, room) => {
        const { text, scale } = fitNumber(String(value), room);
        assert.ok(text.length * scale <= room + 1e-9 && scale >= 0.7 && scale <= 1);
        assert.ok(text === String(value) || text.includes('…'));
      }),
    );
  });

  it('moves a tag, the right number or the bits to the line of the range if they do not fit', () => {
    for (const more of [{ tag: '-99' }, { shouldBe: '-300' }, { bits: '10110' }]) {
      assert.deepEqual([inRoom(120, more).isStacked, inRoom(120, more).covers.text], [false, '[2, 3]']);
      assert.deepEqual([inRoom(50, more).isStacked, inRoom(50, more).covers], [true, undefined]);
    }
  });

  it('leaves out a range that does not fit, and never shows a part of it', () => {
    assert.equal(inRoom(40, { covers: '[123456, 654321]' }).covers, undefined);
  });
});
