import assert from 'node:assert/strict';
import { Refusal } from '../../../src/core/refusal.ts';
import {
  driverNameFor,
  isDriverOf,
  remarksOn,
  sentencesOf,
  testedFileName,
} from '../../../src/testing/drivers/driver.ts';
import { callsIn, labelOf } from '../../../src/testing/drivers/read/calls.ts';
import { librariesToTest } from '../../../src/testing/drivers/read/choose-library.ts';
import { librariesIn } from '../../../src/testing/drivers/read/read-libraries.ts';
import { undeclaredIn } from '../../../src/testing/drivers/read/notebook.ts';
import { describeWay, hasSharedState, waysOf } from '../../../src/testing/drivers/read/ways.ts';
import { readsInput } from '../../../src/testing/drivers/reads-input.ts';

const libraryIn = (text, languageId = 'cpp') => librariesToTest(librariesIn(text, languageId), -1)[0];
const callsOf = (...args) =>
  callsIn(libraryIn(...args)).map((call) => `${labelOf(call)} ${call.roles.join(' ')}`);
const PLAIN = `struct Tree {
  vector<int> t;
  Tree(const int* a, int n) { for (int i = 0; i < n; i++) t[i] = a[i]; }
  void update(int l, int r, int v) { for (; l <= r; l++) t[l] += v; }
  int query(int l, int r) { return accumulate(&t[l], &t[r + 1], 0); }
};`;

describe('the library that is tested', () => {
  const names = (text, languageId, cursor) =>
    librariesToTest(librariesIn(text, languageId), cursor).map(({ name }) => name);

  it('is the outer class when the cursor is in its node', () => {
    const text =
      'class Tree { class Node { int sum; int get(int i) { return a[i]; } } int query(int l, int r) { return t[l]; } }';
    assert.deepEqual(names(text, 'java', text.indexOf('sum')), ['Tree']);
  });

  it('is the class at the cursor, or else a choice', () => {
    const text = `\n${PLAIN}\n${PLAIN.replaceAll('Tree', 'Other')}\nll t[N]; ll get(int i) { return t[i]; }`;
    assert.deepEqual(names(text, 'cpp', 0), ['', 'Tree', 'Other']);
    assert.deepEqual(names(text, 'cpp', text.indexOf('struct Other') + 1), ['Other']);
  });

  it('is not in a comment or in another language', () => {
    assert.deepEqual([names(`/* ${PLAIN} */`, 'cpp', 9), names(PLAIN, 'constructor', 9)], [[], []]);
  });

  it('gets the usual definitions of the names that it does not declare', () => {
    const { definitions } = libraryIn(
      'int MAX = 3; ll t[MAXN]; ll get(int r) { rep(i, 0, r) t[i]++; return t[MAX]; }',
    );
    assert.deepEqual(definitions, [
      'using ll = long long;',
      'const int MAXN = 200005;',
      '#define rep(i, a, b) for (int i = (a); i < (b); i++)',
    ]);
  });

  it('has the other missing names in the errors of GCC and Clang', () => {
    const errors = [
      'a.cpp:1:2: error: ‘B’ was not declared in this scope',
      "a.cpp:1:1: error: unknown type name 'num'",
    ];
    assert.deepEqual(undeclaredIn(errors), ['B', 'num']);
  });
});

describe('the calls of a library', () => {
  it('have an entry point, and not the recursive method that it calls', () => {
    const text = `class Tree:
    def __init__(self, arr): self.t = arr
    def query_range(self, p, lo, hi, l, r):
        m = (lo + hi) // 2
        return min(self.query_range(2 * p, lo, m, l, r), self.query_range(2 * p + 1, m + 1, hi, l, r))
    def query(self, l, r): return self.query_range(1, 0, len(self.t) - 1, l, r)`;
    assert.deepEqual(callsOf(text, 'python'), ['query(l, r) input input']);
  });

  it('keep a method that only a narrower one calls', () => {
    const text = PLAIN.replace('};', 'int get(int i) { return query(i, i); } };');
    assert.ok(callsOf(text).includes('query(l, r) input input'));
  });

  it('keep a query that a self-test calls', () => {
    const text =
      'int t[9]; int get(int i) { return t[i]; } int below(int l, int r, int x) { return t[l]; } void test() { below(0, 0, 5); }';
    assert.ok(callsOf(text).includes('below(l, r, x) input input input'));
  });

  it('have each item of a tuple that has no written type', () => {
    const text =
      'class T:\n  def _go(self, l): return self.a[l], l\n  def query(self, l, r): return self._go(l)';
    assert.deepEqual(callsOf(text, 'python'), ['query(l, r)[0] input input', 'query(l, r)[1] input input']);
  });

  it('tell the ends of a node from the ends of a query that is split too', () => {
    const text = `int t[99];
    int sum(int l, int r, int v, int tl, int tr) {
      int tm = tl + (tr - tl) / 2;
      return l == tl ? t[v] : sum(l, min(r, tm), v << 1, tl, tm) + sum(max(l, tm + 1), r, v << 1 | 1, tm + 1, tr);
    }`;
    assert.deepEqual(callsOf(text), ['sum(l, r, v, tl, tr) input input root low high']);
  });

  it('leave out what is private, also if it is defined outside its class', () => {
    const text = `template <class T> class Tree { T get(int i); public: Tree(int n); T sum(int l, int r = 0); };
    template <class T> Tree<T>::Tree(int n) {}
    template <class T> T Tree<T>::get(int i) { return t[i]; }
    template <class T> T Tree<T>::sum(int l, int r) { return t[l]; }`;
    assert.deepEqual(
      [callsOf(text), waysOf(libraryIn(text)).map(describeWay)],
      [['sum(l, r) input input'], ['Tree(n)']],
    );
  });
});

describe('the ways to build a library', () => {
  it('give a build without types only what its code uses', () => {
    const text =
      'class P:\n  def build(self, arr): self.p = [v for v in arr]\n  def query(self, l, r): return self.p[r]';
    assert.deepEqual(
      waysOf(libraryIn(text, 'python')).map(({ builds }) => builds.map(({ roles }) => roles.join())),
      [['array']],
    );
  });

  it('are one object if the nodes are global', () => {
    const text =
      'Node t[999]; struct B { B(int n) {} void add(int i, int v) { t[i].sum += v; } int get(int i) { return t[i].sum; } };';
    assert.deepEqual([hasSharedState(libraryIn(text)), hasSharedState(libraryIn(PLAIN))], [true, false]);
  });

  it('know the arrays of a constant size, also in a constructor', () => {
    const python =
      'MAXN = 500\nclass B:\n  def __init__(self, n): self.t = [0] * (MAXN + 1)\n  def get(self, i): return self.t[i]';
    const cpp = 'const int N = 500; vector<int> t(N + 1); int get(int i) { return t[i]; }';
    assert.deepEqual([libraryIn(python, 'python').fixedLengths, libraryIn(cpp).fixedLengths], [[501], [501]]);
  });

  it('set the n that a notebook file takes from its template', () => {
    assert.equal(
      waysOf(libraryIn('int t[99]; int sum(int k) { return k < n ? t[k] : 0; }'))[0].globalSize.name,
      'n',
    );
  });
});

describe('readsInput', () => {
  for (const [languageId, program, demo] of [
    ['cpp', 'int main() { int n; std::cin >> n; }', 'int main() { cin.tie(0); /* cin >> n; */ }'],
    ['python', 'n = int(input())', 'def f(input): print("input()")'],
    [
      'java',
      'class A { void main() { new Scanner(System.in); } }',
      'class A { void main() { System.out.println(); } }',
    ],
    ['javascript', "fs.readFileSync('/dev/stdin')", "// fs.readFileSync('/dev/stdin')"],
  ]) {
    it(`tells a program from a demo in ${languageId}`, () => {
      assert.deepEqual([readsInput(program, languageId), readsInput(demo, languageId)], [true, false]);
    });
  }
});

describe('the file of a driver', () => {
  const RELEASED = `// Range Lens driver for "tree.cpp"
// This program reads a test input and calls the methods of Tree.
// Check the lines marked BUILD, UPDATE and QUERY, and correct them if they are wrong.
#include "tree.cpp"
signed main() { static Tree tested(a.data(), n); tested.query(l, r); }`;

  it('is recognised as an earlier release wrote it, with what it leaves out', () => {
    const library = libraryIn(PLAIN);
    assert.deepEqual(
      [driverNameFor(library, 'tree.cpp'), testedFileName(RELEASED)],
      ['tree.driver.cpp', 'tree.cpp'],
    );
    assert.ok(
      isDriverOf(RELEASED, library) && !isDriverOf(RELEASED, libraryIn(PLAIN.replaceAll('Tree', 'Other'))),
    );
    assert.deepEqual(sentencesOf(remarksOn(RELEASED, library), false), ['Not tested: update(l, r, v).']);
  });

  it('has a doubt that only a failure repeats', () => {
    const remarks = remarksOn(`${RELEASED}\n// This driver may be wrong: it matches nothing.`, undefined);
    assert.deepEqual(
      [sentencesOf(remarks, true), sentencesOf(remarks, false)],
      [['The driver may be wrong: it matches nothing.'], []],
    );
  });

  it('names the tested file only in its first line, and no file that would break it', () => {
    assert.equal(testedFileName(`int x;\n${RELEASED}`), undefined);
    assert.throws(() => driverNameFor(libraryIn(PLAIN), 'a"\n.cpp'), Refusal);
  });
});
