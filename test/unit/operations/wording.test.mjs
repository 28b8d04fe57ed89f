import assert from 'node:assert/strict';
import { entryNamed, has, QUERIES, UPDATES } from '../../../src/operations/catalogue.ts';
import {
  definitionInWords,
  entryInWords,
  exampleRange,
  statementOf,
  useWrittenAs,
} from '../../../src/operations/wording.ts';

const ENTRIES = [...QUERIES, ...UPDATES];

describe('the sentence of an entry', () => {
  it('names the range and every operand', () => {
    for (const entry of ENTRIES) {
      const args = entry.operands.map((_, i) => `<${i}>`);
      const sentence = entryInWords(entry, '[u, v]', args);
      for (const part of ['a[u, v]', ...args]) assert.ok(sentence.includes(part), `${entry.name}: ${part}`);
    }
  });

  it('speaks of each value only if an update changes a range value by value', () => {
    assert.equal(entryInWords(entryNamed('add')), 'adds d to each of a[l, r]');
    assert.equal(entryInWords(entryNamed('add'), '[i]', ['7']), 'adds 7 to a[i]');
    assert.equal(entryInWords(entryNamed('reverse')), 'reverses the order of a[l, r]');
    assert.equal(entryInWords(entryNamed('sum')), 'prints the sum of a[l, r]');
  });
});

describe('the traits of the entries', () => {
  for (const [trait, names] of Object.entries({
    'one index': ['get', 'insert'],
    'on bits': ['kth-one', 'flip'],
    'on pairs': ['compose', 'assign-pair'],
    'two numbers': ['min-and-count', 'count-and-sum-at-most'],
    'yes or no': ['all-distinct', 'all-equal', 'is-sorted', 'is-palindrome'],
    'index or -1': ['first-at-least', 'first-at-most', 'last-at-least'],
  })) {
    it(`say which are “${trait}”`, () =>
      assert.deepEqual(
        ENTRIES.filter((entry) => has(entry, trait)).map(({ name }) => name),
        names,
      ));
  }

  it('choose the range of an example', () =>
    assert.deepEqual(['get', 'sum'].map(entryNamed).map(exampleRange), ['[i]', '[l, r]']));
});

describe('the statement of an entry', () => {
  for (const [name, expected, ...rest] of [
    ['chmin', '[l, r] = min(a, x)'],
    ['affine', '[i] = a * 2 + y', '[i]', ['2', 'y']],
    ['sum', 'sum[l, r]'],
    ['divide', 'divide[l, r](m)'],
    ['sort', 'sort[l, r]'],
    ['add-progression', 'add-progression[l, r](c, d)'],
  ]) {
    it(`is ${String(expected)} for ${String(name)}`, () =>
      assert.equal(statementOf(entryNamed(name), ...rest), expected));
  }

  it('is recognized with any spaces, and gives its range and its operands', () => {
    const partsOf = (text) => {
      const { entry, range, args } = useWrittenAs(text);
      return [entry.name, range, ...args];
    };
    assert.deepEqual(partsOf(' [l, r)=a*-12  +  y '), ['affine', '[l, r)', '-12', 'y']);
    assert.deepEqual(partsOf('print  count[1, n](x + 1)'), ['count', '[1, n]', 'x + 1']);
  });

  it('is not recognized in a longer statement, or if its operand is the old value or the index', () => {
    for (const text of ['[l, r] += a', '[l, r] = index', '[l, r] = x + 1', 'sum[l, r] + 1', 's = sum[l, r]'])
      assert.equal(useWrittenAs(text), undefined, text);
  });
});

describe('a definition in words', () => {
  const FIRST = 'prints the first index in a[l, r] whose value is at least -1, or';
  const SORTED = 'prints whether a[l, r] is in non-decreasing order';

  for (const [text, expected] of Object.entries({
    'get[i]; [i] = x': 'prints a[i], and then sets a[i] to x',
    '[i] = x  where  x > 0': 'sets a[i] to x, where x > 0',
    'print "YES" if is-sorted[l, r] else "NO"': `${SORTED}, as YES or NO`,
    'get[l]; print "Yes" if is-sorted[l, r] else "No" ': `prints a[l], and then ${SORTED}, as Yes or No`,
    'first-at-least[l, r](-1)': `${FIRST} -1`,
    'print max(0, first-at-least[l, r](-1))': `${FIRST} 0`,
    'get[l]; print max(0, first-at-least[l, r](-1)) ': `prints a[l], and then ${FIRST} 0`,
    'get[i];\n  s = 1': 'does this: get[i]; s = 1',
  })) {
    it(`says what ${JSON.stringify(text)} does`, () => assert.equal(definitionInWords(text), expected));
  }

  for (const text of [
    'print max(0, sum[l, r])',
    'print max(0, first-at-least[l, r](x)) + 1',
    'if x: print max(0, first-at-least[l, r](x))',
    'print "YES" if is-sorted[l, r] else "NO", 1',
    'if x: print "YES" if is-sorted[l, r] else "NO"',
  ]) {
    it(`is a quotation if a part of it has no sentence: ${text}`, () =>
      assert.equal(definitionInWords(text), `does this: ${text}`));
  }
});
