import assert from 'node:assert/strict';
import { finish } from '../../../src/core/task.ts';
import { NoArrayHere, readArray } from '../../../src/syntax/arrays/read-array.ts';

const readAt = (languageId, marked) =>
  finish(readArray(marked.replace('‸', ''), { languageId, cursor: marked.indexOf('‸') }));

/** The language, the text, the values, and the note if there must be one. */
const READINGS = [
  ['python', 'ran‸ked = sorted([8, 1, 5])', '8 1 5', /sorted|ranked/],
  ['python', 'head = [9]\nro‸w = head + [3, 1]', '3 1', /head \+/],
  ['python', 'a = [(1, ‸2) for i in range(3)]', '1 2'],
  ['python', 'a = [(1, ‸2) * 2 for i in range(3)]', '1 2 1 2'],
  ['python', 'a = [(3 * ‸1) for i in range(3)]', '3 3 3'],
  ['python', 'row += [3, ‸1]', '3 1', /row \+=/],
  ['javascript', 'const c‸ = [3, 1]\n  .map(f);', '3 1', /\.map/],
  ['javascript', 'const t‸ = running([4, 5]);', '4 5', /not known/],
  ['python', 'left, rig‸ht = [1, 2], [3, 4]', '3 4'],
  ['python', 'le‸ft, right = [1, 2], [3, 4]', '1 2'],
  ['python', 'def f(xs):\n    """\n    >>> f([4, ‸9,\n    ...    2])\n    """\n', '4 9 2'],
  ['python', 'd = twice([4, 5])  # gives [8, ‸10]', '8 10'],
  ['python', 'd = [4, 5]  # so‸me words', '4 5'],
  ['python', 'd = [4,  # not [‸8]\n  5]', '4 5', /comment inside/],
  ['go', 'var c = []T{\n\t{[]i‸nt{1, 2}, 3},\n\t{[]int{4, 5}, 9},\n}', '1 2'],
  ['go', 'var c = []T{\n\t{\n\t\tid: "a",\n\t\tlo‸ads: []int{2, 6},\n\t},\n}', '2 6'],
  ['python', 'a = [1, 2]\nf(‸a, k=3)', '1 2', /Later/],
  ['rust', 'let a = vec![1, 2];\nf(&mut ‸a);', '1 2', /Later/],
  ['python', 'assert ‸b == [3, 4]', '3 4', /not known/],
  ['rust', 'let g = array![1, ‸2];', '1 2'],
  ['python', 'a = [1, 2]\nb = ‸a.copy()', '1 2', /Later/],
  ['python', 'print(f"{peak([4, ‸9]) = }")', '4 9'],
  ['javascript', "/** It's [1, ‸2]. */", '1 2'],
  ['markdown', '```py\na = [1]\n```\n\n```rs\nlet s = [‸7; 3];\n```\n', '7 7 7'],
  ['markdown', '```rust\nlet a = 1;\n```\n[‸7 3]\n', '7 3'],
  ['markdown', 'A [1, 2] and $[4‸, 6]$.', '4 6'],
  ['markdown', 'So [1] + [6‸, 3] = [1, 6, 3].', '6 3'],
  ['java', 'int[] ages = {31, 8};\nArrays.sort(ag‸es);', '31 8', /line 1\. Later changes/],
  ['javascript', 'const p = [9, 2];\nexpect(f(‸p)).toEqual([2, 9]);', '9 2', /Later changes/],
  ['python', 'a = [1]\na = np.array([2, 3])\nprint(‸a)', '2 3', /line 2/],
];

const UNKNOWN_NAMES = [
  ['python', 'a = [1, 2]\ndef f(\n    a,\n):\n    return ‸a'],
  ['python', 'def f():\n    a = [1, 2]\ndef g():\n    return ‸a'],
  ['python', 'a = [1, 2]\na = load()\nprint(‸a)'],
  ['python', 'a = [1, 2]\nfor a in rows:\n    print(‸a)'],
  ['python', 'a = [1, 2]\nprint(other.‸a)'],
  ['python', 'f(a=[1, 2])\nprint(‸a)'],
  ['typescript', 'f(a![‸0]);'],
  ['javascript', 'const a = [1, 2];\nclass K {\n  m(a) {\n    g(‸a);'],
  ['typescript', 'const a = [1, 2];\nconst f = (a: number[]) => g(‸a);'],
  ['javascript', 'const a = [1, 2];\nconst { a } = o;\ng(‸a);'],
  ['python', 'a = [1, 2]\na, b = load()\nf(‸a)'],
  ['cpp', 'int a[] = {1, 2};\nint f(vector<int>& a) {\n  return g(‸a);\n}'],
];

describe('the array that a cursor means', () => {
  for (const [languageId, marked, values, note] of READINGS) {
    it(`is ${values} in ${JSON.stringify(marked)}`, () => {
      const reading = readAt(languageId, marked);
      assert.equal(Array.from(reading.values).join(' '), values);
      if (note) assert.match(reading.notes.join('\n'), note);
      else assert.deepEqual(reading.notes, []);

      const text = marked.replace('‸', '');
      const { starts, ends } = reading.places;
      assert.equal(text.slice(starts[0], ends[0]).match(/\d+/)[0], values.split(' ')[0]);
      const again = finish(readArray(text, { languageId, cursor: reading.anchor }));
      assert.deepEqual([again.values, again.extent], [reading.values, reading.extent]);
    });
  }
  for (const [languageId, marked] of UNKNOWN_NAMES) {
    it(`is none in ${JSON.stringify(marked)}`, () => {
      assert.throws(() => readAt(languageId, marked), NoArrayHere);
    });
  }
});
