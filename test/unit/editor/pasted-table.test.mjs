import assert from 'node:assert/strict';
import { rowsOfTable } from '../../../src/editor/compare/pasted-table.ts';

describe('the text pasted into Compare My Structure', () => {
  it('is a table if it is a list of lists', () => {
    for (const text of ['[[1, 2], [3]]', 'sp = [\r\n  [1, 2],\r\n  [3],\r\n]'])
      assert.deepEqual(rowsOfTable(text), ['[1, 2]', '[3]'], text);
  });

  it('is a table if its declaration has brackets too', () => {
    for (const text of ['int sp[2][2] = {{1, 2}, {3}};', 'int[][] sp = {{1, 2}, {3}};'])
      assert.deepEqual(rowsOfTable(text), ['{1, 2}', '{3}'], text);
  });

  it('is not a table if it is one list, even with an index before each value', () => {
    for (const text of [
      '7 3 4',
      'int t[3] = {7, 3, 4};',
      '{[0] = 7, [1] = 3, [2] = 4}',
      '(std::vector<int>) t = size=3 { [0] = 7, [1] = 3, [2] = 4 }',
    ])
      assert.equal(rowsOfTable(text), undefined, text);
  });
});
