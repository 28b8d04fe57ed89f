import assert from 'node:assert/strict';
import { explore } from '../../support/exploring.mjs';

const ARRAY = 'int a[] = {2, 5, 10};';
const heights = (panel) => panel.view().overview.highs;

describe('the plot of the whole array', () => {
  it('follows an edit, and its undo', () => {
    const panel = explore(ARRAY);
    assert.deepEqual(heights(panel), [20, 50, 100]);
    assert.deepEqual(heights(panel.edit(0, 20)), [100, 25, 50]);
    assert.deepEqual(heights(panel.do('undo')), [20, 50, 100]);
  });

  it('shows the values as the number type stores them', () => {
    assert.deepEqual(heights(explore(ARRAY).do('modulus', { text: '6' })), [40, 100, 80]);
  });
});
