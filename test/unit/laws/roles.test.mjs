import assert from 'node:assert/strict';
import { readPolicy } from '../../../src/laws/read-policy.ts';

/** In a text, ‸ marks the cursor. */
const read = (languageId, marked) =>
  readPolicy({
    text: marked.replace('‸', ''),
    languageId,
    cursor: marked.includes('‸') ? marked.indexOf('‸') : undefined,
  });

function testedPolicyOf(languageId, text) {
  const policy = read(languageId, text);
  return policy.instantiate(policy.numberType);
}

const SUM = 'long long op(long long a, long long b) { return a + b; } long long e() { return 0; }';
const SIZED = `struct S { long long sum; int size; };
  S op(S a, S b) { return {a.sum + b.sum, a.size + b.size}; } S e() { return {0, 0}; }`;

describe('finding the functions of a policy', () => {
  // The names are those of the operation, the identity, the mapping, the composition and the empty tag.
  for (const [languageId, text, names] of [
    [
      'cpp',
      'int big(int a, int b) { return max(a, b); } int low() { return -1; } segtree<int, big, low> t(5);',
      'big low',
    ],
    [
      'cpp',
      'int main() { segtree<int, [](int a, int b) { return a | b; }, [] { return 0; }> t(9); }',
      'the lambda on line 1 the lambda on line 1',
    ],
    ['cpp', 'int main() { SegmentTree<int> t(n, plus<int>(), 0); }', 'plus<int>() 0'],
    [
      'cpp',
      `auto p = [](int a, int b) { return min(a, b); }; auto q = [](int a, int b) { return a + b; };
      const int T = 99, E = 0; int main() { auto t = make_lazy_tree(p, q, q, T, E); }`,
      'p T q q E',
    ],
    [
      'cpp',
      'int op_min(int a, int b) { return min(a, b); } int e_min() { return 9; }\nint op_s‸um(int a, int b) { return a + b; } int e_sum() { return 0; }',
      'op_sum e_sum',
    ],
    [
      'cpp',
      `struct Tag { int add = 0; void apply(const Tag& t) { add += t.add; } };
      struct Info { int low = 99; void apply(const Tag& t) { low += t.add; } };
      Info operator+(Info a, Info b) { return {min(a.low, b.low)}; }`,
      'operator+ Info::apply Tag::apply Tag()',
    ],
    [
      'cpp',
      `int merge(int a, int b) { return a ^ b; }
      int ask(int k, int l, int r) { if (r < x || y < l) return 0; return merge(ask(2 * k, l, m), ask(2 * k + 1, m, r)); }`,
      'merge 0',
    ],
    ['cpp', `struct Sets { int up[9]; int merge(int a, int b) { return up[a] = b; } }; ${SUM}`, 'op e'],
    [
      'c',
      'typedef struct { int n; } Node; Node merge(Node a, Node b) { Node r = {a.n + b.n}; return r; }',
      'merge',
    ],
    ['python', 'import operator\nt = SegTree(values, operator.add, 0)', 'operator.add 0'],
    ['python', 't = SegTree(n=5, unit=-1, func=max)', 'max -1'],
    ['python', 'class Tree:\n  def __init__(self, n, op=min, e=99):\n    pass\nt = Tree(5)', 'min 99'],
    ['python', 'class Tree:\n  def __init__(self):\n    self.op = max\n    self.e = 0', 'op e'],
    [
      'rust',
      `use ac_library::{Max, ModInt998244353 as Mint};
      impl MapMonoid for Set { type M = Max<i64>; type F = Option<i64>;
        fn identity_map() -> Self::F { None }
        fn mapping(f: &Self::F, x: &i64) -> i64 { f.unwrap_or(*x) }
        fn composition(f: &Self::F, g: &Self::F) -> Self::F { f.or(*g) } }`,
      'binary_operation identity mapping composition identity_map',
    ],
    [
      'java',
      'class M { void run() { Tree<Long> t = new Tree<>(n, Math::max, Long.MIN_VALUE); } }',
      'Math::max Long.MIN_VALUE',
    ],
    [
      'csharp',
      'struct Op { public (long s, int n) Identity => (0, 0); public (long s, int n) Operate((long s, int n) x, (long s, int n) y) => (x.s + y.s, x.n + y.n); }',
      'Operate Identity',
    ],
  ])
    it(`${languageId}: ${names}`, () => {
      const { tested, untested } = read(languageId, text);
      assert.deepEqual(
        [
          tested.map(({ name }) => name).join(' '),
          untested.filter(({ reason }) => !reason.includes('another policy')),
        ],
        [names, []],
      );
    });

  for (const [languageId, text, name, reason] of [
    [
      'cpp',
      `${SUM} long long mapping(long long f, long long x) { return x + f * weight[x]; }`,
      'mapping',
      /weight/,
    ],
    [
      'cpp',
      `${SUM} long long composition(long long f, long long g) { return f + g; }`,
      'composition',
      /only with a mapping/,
    ],
    [
      'cpp',
      `${SUM} long long mapping(int f, long long x, int l, int r) { return x + f * (r - l); }`,
      'mapping',
      /whether the range includes r/,
    ],
    [
      'cpp',
      `${SUM} int mapping(int f, long long x) { return x + f; } void go() { d[k] = mapping(f * len, d[k]); }`,
      'mapping',
      /changes each tag/,
    ],
    ['cpp', `${SUM} void push(int k) { lazy[2 * k] += lazy[k]; }`, 'push', /changes the tree itself/],
    [
      'cpp',
      'struct A { int o‸p(int a, int b) { return a; } }; struct B { int merge(int a, int b) { return b; } };',
      'merge',
      /another policy/,
    ],
    [
      'cpp',
      `int main() { auto f = [](int a, int b) { return min(a, b); }; auto g = [](int x, int tag) { return tag; };
      LazyTree<int, int> t(f, g, g, 99, -1); }`,
      '-1',
      /means “no tag”/,
    ],
    ['python', 'top = int(input())\nt = SegTree(min, top + 1, a)', 'top + 1', /no constant value/],
    ['python', 't = SegTree(lambda a, b: a + b, None, a)', 'None', /missing value/],
    [
      'python',
      't = LazyTree(a, max, lambda p, q: p - q, lambda p, q: p + q, 0, 0)',
      'the lambda on line 1',
      /which of its parameters/,
    ],
    [
      'python',
      'def mapping(f, x): return (f >> 32) * x\nt = LazySegTree(max, 0, mapping, max, 0, a)',
      'mapping',
      /several numbers/,
    ],
  ])
    it(`${languageId}: does not test ${name}, and says ${reason.source}`, () => {
      assert.match(
        read(languageId, text).untested.find((each) => each.name === name)?.reason ?? 'It was tested.',
        reason,
      );
    });

  for (const [languageId, text, message] of [
    [
      'cpp',
      'int m = 7; int op(int a, int b) { return (a + b) % m; } int main() { cin >> m; }',
      /“m” is a variable/,
    ],
    [
      'cpp',
      'int m = 7; void get(int& x); void load(int& x) {} int op(int a, int b) { return a % m; } int main() { load(m); }',
      /“m” is a variable/,
    ],
    [
      'cpp',
      'struct T { int m = 7; T(int k) : m(k) {} int op(int a, int b) { return a % m; } };',
      /“m” is a variable/,
    ],
    ['python', 'm = 7\ndef op(a, b): return a % m\ndef load():\n  global m\n  m = 9', /“m” is a variable/],
    ['python', 'p = [1, 1]\np[1] = 5\ndef op(a, b): return a * p[1]', /“p” is a variable/],
    [
      'java',
      'class M { static int m = 7; int op(int a, int b) { return a % m; } void load() { m++; } }',
      /“m” is a variable/,
    ],
    ['cpp', 'int calls; int op(int a, int b) { calls++; return a; }', /“calls” is changed here/],
    [
      'cpp',
      'struct S { int x, y; }; S op(S a, S b) { S c; c.x = a.x + b.y; return c; }',
      /no value to the field y/,
    ],
    ['cpp', 'int op(int a, int b) { if (a < b) return b; }', /end without returning a value/],
    ['cpp', 'int op(int a, int b) { try { return a; } catch (...) {} }', /“try” statement/],
    ['cpp', 'int op(int a, int b) { return add(a, b); }', /add\(a, b\)/],
    [
      'cpp',
      'int (gcd)(int a, int b) -> int { return 1; } int op(int a, int b) { return gcd(a, b); }',
      /Did not expect/,
    ],
    ['cpp', 'mint op(mint a, mint b) { return a + b; }', /“mint”/],
    ['python', 'def op(a, b): return (a >> 32) + b', /several numbers/],
  ])
    it(`${languageId}: refuses ${text.replace(/\s+/g, ' ').slice(0, 70)}`, () => {
      assert.throws(() => read(languageId, text), { name: 'InputError', message });
    });

  it('runs the user’s gcd, whatever its name promises', () => {
    const text =
      'int gcd(int a, int b) { while (b > 1) { a %= b; swap(a, b); } return a; } int op(int a, int b) { return gcd(a, b); }';
    assert.equal(testedPolicyOf('cpp', text).functions.combine(5, 1), 5);
  });
});

describe('the tags of a policy', () => {
  it('come before the value, wherever the source has them', () => {
    const text = `${SUM} long long mapping(long long x, int f, int l, int r) { return x + f * (r - l + 1); }
      void build(int l, int r) { if (l == r) return; }`;
    assert.equal(testedPolicyOf('cpp', text).functions.mapping(2, 100, 3), 106);
  });

  it('are composed in the order that the tree shows', () => {
    const lazy = `${SUM} long long mapping(int f, long long x) { return x * f; } int composition(int f, int g) { return f * g; }`;
    const orderWith = (tree) => testedPolicyOf('cpp', lazy + tree).tags.appliedFirst;
    assert.deepEqual(
      [orderWith(''), orderWith('void go() { lz[k] = composition(lz[k], f); }')],
      ['second', 'first'],
    );
  });

  it('tell a program that reads single elements from one that reads ranges', () => {
    const start = 't = LazySegTree(max, 0, max, max, 0, a)\nt.apply(0, 2, 1)\nprint(t.get(1))\n';
    const only = (rest) => testedPolicyOf('python', start + rest).tags.readsOnlyElements;
    assert.deepEqual([only(''), only('print(t.prod(0, 2))'), only('show(t)')], [true, false, false]);
  });
});

describe('the values of a policy', () => {
  const leavesOf = (languageId, text, x) =>
    testedPolicyOf(languageId, text).leaves.flatMap((leaf) => {
      try {
        return [
          leaf.make(
            leaf.inputs.map(() => x),
            3,
          ),
        ];
      } catch {
        return [];
      }
    });

  for (const [what, languageId, text, x, leaves] of [
    ['braces', 'cpp', `${SIZED} int main() { vector<S> v(n); v[i] = {a[i] * 2, 1}; }`, 5, [[10, 1]]],
    [
      'a condition',
      'cpp',
      `${SIZED} S leaf(int v) { if (v > 0) return {v, 1}; return {0, 2}; } S twin(int v) { return v < 0 ? S{v, 3} : S{v, 4}; }`,
      5,
      [
        [5, 1],
        [0, 2],
        [5, 4],
      ],
    ],
    [
      'assignments',
      'cpp',
      `${SIZED} void build(int k) { t[k].size = 1; t[k].sum = max(a[k], 0); }`,
      -5,
      [[0, 1]],
    ],
    ['a position', 'python', 't = SegTree(max, (-1, -1), [(x, i) for i, x in enumerate(a)])', 5, [[5, 3]]],
    [
      'nothing, if a field is changed elsewhere',
      'cpp',
      `${SIZED} int main() { S s{a[0], 1}; cin >> s.size; }`,
      5,
      [],
    ],
    [
      'nothing, if two numbers may be related',
      'cpp',
      `${SIZED} int main() { int p = max(x, 0); S s{x, p}; }`,
      5,
      [],
    ],
    [
      'nothing, if one comes from elsewhere',
      'python',
      't = SegTree(max, (-1, -1), [(x, 1) for x in a])\nt.set(0, load())',
      5,
      [],
    ],
  ])
    it(`have leaves from ${String(what)}`, () => assert.deepEqual(leavesOf(languageId, text, x), leaves));

  it('are residues only in the fields that are reduced', () => {
    const text = 'def op(a, b):\n  s1, n1 = a\n  s2, n2 = b\n  return (s1 + s2) % 101, n1 + n2';
    const fields = testedPolicyOf('python', text).sort.fields.map(({ name, sort }) => [
      name,
      sort.domain.residues && sort.domain.high,
    ]);
    assert.deepEqual(fields, [
      ['s', 100],
      ['n', undefined],
    ]);
  });

  it('leave out the fields that only the tree uses', () => {
    const text =
      'struct N { int sum, lazy, l; }; N merge(N l, N r) { N c; c.sum = l.sum + r.sum; c.lazy = 0; return c; }';
    assert.deepEqual(
      testedPolicyOf('cpp', text).sort.fields.map(({ name }) => name),
      ['sum'],
    );
  });
});
