import assert from 'node:assert/strict';
import { itReads, read, spelled } from '../../support/reading.mjs';

describe('cells and lines that are not values', () => {
  itReads('python', [
    ['a = [None] + [‸4, 5]', '4 5', /None, is skipped/],
    ['a = [None] + [None, ‸4]', /“None” is not/],
    ['a = ([None, ‸4]) * 2', /“None” is not/],
  ]);
  itReads('csv', [['d,v\n2024年1月5日,3\n2024年1月6日,4', '3 4', /only column/]]);

  it('asks about a first line that may count tests or values', () => {
    const text = '2\n2 1\n1 2\n1 2\n2 1\n‸7 8\n1 1\n';
    assert.throws(() => read(text, 'plaintext'), /number of tests, or the number of values/);
    assert.equal(spelled(read(text, 'plaintext', { answers: ['first line tests'] })), '7 8');
    assert.equal(spelled(read(text, 'plaintext', { answers: ['first line length'] })), '2 1');
  });
});
