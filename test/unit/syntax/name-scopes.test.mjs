import assert from 'node:assert/strict';
import { finish } from '../../../src/core/task.ts';
import { NoArrayHere, readArray } from '../../../src/syntax/arrays/read-array.ts';

const readAt = (languageId, marked) =>
  finish(readArray(marked.replace('‸', ''), { languageId, cursor: marked.indexOf('‸') }));

/** In each, the name at the cursor holds 4, 7. */
const FOLLOWED = [
  ['rust', 'let a = vec![4, 7];\nt.query(0..‸a.len());'],
  ['rust', 'let a = vec![4, 7];\nf(i as i32, ‸a);'],
  ['go', 'in := []int{4, 7}\nf(‸in)'],
  ['go', 'var (\n\ta = []int{4, 7}\n)\n\nfunc f() {\n\tg(‸a)\n}'],
  ['python', 'a = [4, 7]\nf(a=‸a)'],
  ['python', 'a = [4, 7]\nf(k=1,\n  a=[3],\n  b=‸a)'],
  ['python', 'a = [4, 7]\ncase = (1, [‸a])'],
  ['python', 'a = [4, 7]\nb = [x for x in ‸a]'],
  ['python', 'a = [4, 7]\nfor x in ‸a: pass'],
  ['javascript', 'const a = [4, 7];\nexpect(func(‸a, 3)).toBe(0);'],
  ['javascript', 'const a = [4, 7];\nfunction g() {\n  const a = [3];\n}\nf(‸a);'],
  ['javascript', 'const a = [4, 7];\nconst g = (a) => {\n  a = [];\n};\nf(‸a);'],
  ['java', 'class K {\n  int[] a = {4, 7};\n  void f() {\n    g(‸a);\n  }\n}'],
  ['c', 'int b[] = {1}, a[] = {4, 7};\nf(‸a);'],
];

/** In each, the name at the cursor does not hold 4, 7. */
const NOT_FOLLOWED = [
  ['python', 'a = [4, 7]\nb = sum(f(‸a) for a in rows)'],
  ['python', 'a = [4, 7]\nfor i, (a, b) in rows:\n    f(‸a)'],
  ['python', 'a = [4, 7]\n(a, b) = g()\nf(‸a)'],
  ['python', 'a = [4, 7]\na, *b = g()\nf(‸a)'],
  ['python', 'a = [4, 7]\nfrom m import a\nf(‸a)'],
  ['python', 'a = [4, 7]\nif c:\n    a = [3]\nf(‸a)'],
  ['python', 'a = [4, 7]\nf(‸a=3)'],
  ['python', 'a[0] = [4, 7]\nf(‸a)'],
  ['python', 'b, a = [4, 7]\nf(‸a)'],
  ['python', 'a = lambda p: p == (4, 7)\nf(‸a)'],
  ['python', 'class K:\n    a = [4, 7]\n    def f(self):\n        g(‸a)'],
  ['javascript', 'const a = () => [4, 7];\nf(‸a);'],
  ['javascript', 'const a = [4, 7];\nf({ ‸a: 5 });'],
  ['javascript', 'const a = [4, 7];\nconst g = (\n  a,\n  b,\n) => {\n  f(‸a);\n};'],
  ['javascript', 'const a = [4, 7];\n{\n  const {\n    x: a,\n  } = o;\n  f(‸a);\n}'],
  ['javascript', 'let a = [4, 7];\n[a, b] = [b, a];\nf(‸a);'],
  ['javascript', 'let a = [4, 7];\nif (c) {\n  a = [3];\n}\nf(‸a);'],
  ['rust', 'let a = vec![4, 7];\nif let Some(a) = g() {\n    f(‸a);\n}'],
  ['rust', 'let a = vec![4, 7];\nt.map(|(i, a)| f(‸a));'],
  ['rust', 'let a = vec![4, 7];\nm::‸a();'],
  ['rust', 'let vec = vec![4, 7];\nlet b = ‸vec!(x);'],
  ['go', 'a := []int{4, 7}\ntype T struct {\n\t‸a []int\n}'],
];

/** In each, 4, 7 is read though it is not the value of the name, and the note says so. */
const NOTED = [
  ['go', 'for _, ‸n := range []int{4, 7} {\n}', /“n” is not known/],
  ['javascript', 'for (const ‸n of [4, 7]) f(n);', /“n” is not known/],
  ['java', 'for (int ‸n : new int[]{4, 7}) {}', /“n” is not known/],
  ['javascript', 'const [‸n, m] = [4, 7];', /“n” is not known/],
  ['python', 'm, ‸n = [4, 7]', /“n” is not known/],
  ['python', '‸ok = lambda p: p == (4, 7)', /“ok” is not known/],
  ['rust', 'f("a".rep‸eat(3), vec![4, 7]);', /repeat” is not known/],
  ['python', '‸ok = [4, 7] == b', /“== b” is not applied/],
  ['python', '‸pair = [4, 7], [3]', /“, \[3\]” is not applied/],
];

describe('a name at the cursor', () => {
  for (const [languageId, marked] of FOLLOWED) {
    it(`leads to its array in ${JSON.stringify(marked)}`, () => {
      const { values, notes } = readAt(languageId, marked);
      assert.deepEqual(Array.from(values), [4, 7]);
      assert.match(notes[0], /as declared on line/);
    });
  }
  for (const [languageId, marked] of NOT_FOLLOWED) {
    it(`leads to no array in ${JSON.stringify(marked)}`, () => {
      assert.throws(() => readAt(languageId, marked), NoArrayHere);
    });
  }
  for (const [languageId, marked, note] of NOTED) {
    it(`gets a note in ${JSON.stringify(marked)}`, () => {
      const { values, notes } = readAt(languageId, marked);
      assert.deepEqual(Array.from(values), [4, 7]);
      assert.match(notes.join('\n'), note);
    });
  }
});
