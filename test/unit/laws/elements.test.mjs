import assert from 'node:assert/strict';
import { checkPolicy } from '../../../src/api.ts';

/** For each law that fails: its limit, or "broken". */
const failures = (languageId, text) =>
  Object.fromEntries(
    checkPolicy(text, { languageId })
      .filter(({ holds }) => !holds)
      .map(({ law, holdsFor }) => [law, holdsFor ?? 'broken']),
  );

/** The longest run of ones, which is associative only for real elements. */
const longestRun = (make, term) => `
  return ${make('a.n + b.n', 'a.p == a.n ? a.n + b.p : a.p', `b.s == b.n ? b.n + ${term} : b.s`)};`;
const inBraces = (...fields) => `{${fields.join(', ')}}`;
const withNew = (...fields) => `new R(${fields.join(', ')})`;

/** Each source is a function of the term that the suffix adds: `a.s` is right, and `a.p` is a bug. */
const SOURCES = [
  {
    name: 'constants that follow the struct',
    languageId: 'cpp',
    source: (term) => `struct R { int n, p, s; } NO{1, 0, 0}, YES = {1, 1, 1};
      R op(R a, R b) { ${longestRun(inBraces, term)} }`,
  },
  {
    name: 'static constants of the class',
    languageId: 'java',
    source: (term) => `class R { int n, p, s; R(int n, int p, int s) { this.n = n; this.p = p; this.s = s; }
      static final R NO = new R(1, 0, 0), YES = new R(1, 1, 1);
      static R op(R a, R b) { ${longestRun(withNew, term)} } }`,
  },
  {
    name: 'a static method',
    languageId: 'cpp',
    source: (term) => `struct R { int n, p, s; static R of(bool bit) { return {1, bit, bit}; } };
      R op(R a, R b) { ${longestRun(inBraces, term)} }
      int main() { int x; cin >> x; R first = R::of(x); }`,
  },
  {
    name: 'a constructor that the file never calls',
    languageId: 'java',
    source: (term) => `class R { int n, p, s; R(int n, int p, int s) { this.n = n; this.p = p; this.s = s; }
      R(boolean bit) { n = 1; p = s = bit ? 1 : 0; }
      static R op(R a, R b) { ${longestRun(withNew, term)} } }`,
  },
];

describe('the elements of a struct', () => {
  for (const { name, languageId, source } of SOURCES)
    it(`are built from ${name}`, () => {
      assert.deepEqual(failures(languageId, source('a.s')), {});
      assert.deepEqual(failures(languageId, source('a.p')), { associativity: 'broken' });
    });

  const gains = (use) => `struct G { long long none, all; G() {} G(long long v) { none = 0; all = abs(v); } };
    G op(G a, G b) { G r; r.none = max(0LL, a.none + b.none); r.all = max(0LL, a.all + b.all); return r; }
    int main() { int p, q; cin >> p >> q; vector<G> leaf(2); ${use} }`;

  it('are built from a constructor whose argument is a difference', () => {
    assert.deepEqual(failures('cpp', gains('leaf[0] = G(q - p);')), {});
  });

  it('are not built from a constructor that leaves a field for the program to set', () => {
    const text = `class S { long v, n; S(long v) { this.v = v; }
      static S op(S a, S b) { S r = new S(a.v + b.v); r.n = a.n - b.n; return r; } }`;
    assert.deepEqual(failures('java', text), { associativity: 'broken' });
  });

  it('are not built from a constructor with numbers that it may never get', () => {
    const text = `class B { int open, close; B(int open, int close) { this.open = open; this.close = close; }
      B(int bit) { open = bit; close = 1 - bit; } static B e() { return new B(0, 0); }
      static B op(B a, B b) { int m = Math.min(a.open, b.close); return new B(a.open + b.open - m, a.close + b.close - m); } }`;
    assert.deepEqual(failures('java', text), { identity: 'values from 0' });
  });

  it('can be anything if a method reads their fields from the input', () => {
    const text = `struct F { long long a, b; void read() { cin >> a >> b; } };
      F op(F f, F g) { return {f.a * g.a, f.b * f.a + g.b}; }
      int main() { int x; cin >> x; F added = {1, x}; }`;
    assert.deepEqual(failures('cpp', text), { associativity: 'broken' });
  });

  it('do not include a special constant of the class', () => {
    const text = `class P { long sum, best; P(long sum, long best) { this.sum = sum; this.best = best; }
      static final P NOT_FOUND = new P(-1, -1); static P e() { return new P(0, 0); }
      static P op(P a, P b) { return new P(a.sum + b.sum, Math.max(a.best, a.sum + b.best)); } }
      class Main { static P leafOf(long x) { return new P(x, Math.max(x, 0)); } }`;
    assert.deepEqual(failures('java', text), {});
  });

  it('are tried at other positions than the first', () => {
    const text = `struct S { int v, at; }; S op(S a, S b) { return a.v >= b.v ? a : b; } S e() { return {0, 0}; }
      int main() { vector<S> t(9); for (int i = 0; i < 9; i++) { int x; cin >> x; t[i] = {x, i}; } }`;
    assert.deepEqual(failures('cpp', text), { identity: 'values from 1' });
  });
});

describe('the limit of a note', () => {
  const onPairs = (body, identity) =>
    failures(
      'cpp',
      `using P = pair<long long, long long>; P op(P a, P b) { ${body} } P e() { return ${identity}; }`,
    );

  it('leaves out the element 0 if that ties with the identity', () => {
    for (const comparison of ['>', '>='])
      assert.deepEqual(onPairs(`return a.first ${comparison} b.first ? a : b;`, '{0, 0}'), {
        identity: 'elements such as {x, i} with x from 1',
      });
  });

  it('names the largest value too, if large values fail', () => {
    const { identity } = onPairs('return a.first <= b.first ? a : b;', '{1000, 0}');
    assert.equal(identity, 'values up to 100');
    assert.equal(
      onPairs('return a.first > 1000 || a.first < b.first ? b : a;', '{0, 0}').identity,
      'elements such as {x, i} with x from 1, and only for values up to 1000',
    );
  });

  for (const [first, identity, law] of [
    ['a.first & b.first', '{1, 0}', 'identity'],
    ['a.first | (b.first * b.first)', '{0, 0}', 'associativity'],
  ])
    it(`is never “0 or 1” for ${first}`, () => {
      const body = `return {${first}, a.second + b.second};`;
      assert.equal(onPairs(body, identity)[law], 'broken');
      const withLeaves = `struct S { long long first, second; }; S op(S a, S b) { ${body} } S e() { return ${identity}; }
        int main() { int x; cin >> x; S leaf = {x, x}; }`;
      assert.equal(failures('cpp', withLeaves)[law], 'broken');
    });
});

describe('a policy for zeros and ones', () => {
  it('gets a note if a tag flips them', () => {
    const text = `struct S { int low, high; }; S op(S a, S b) { return {min(a.low, b.low), max(a.high, b.high)}; }
      S mapping(bool f, S x) { return f ? S{!x.high, !x.low} : x; } bool composition(bool f, bool g) { return f != g; }
      int main() { int x; cin >> x; S leaf = {x, x}; }`;
    assert.deepEqual(failures('cpp', text), {
      'mapping-distributes': 'values from 0',
      composition: 'values from 0 to 1',
    });
  });

  it('gets a note if it counts them in a range that it knows by its ends', () => {
    const text = `struct S { int l, r, pre, suf; };
      S op(S a, S b) { return {a.l, b.r, a.pre == a.r - a.l + 1 ? a.pre + b.pre : a.pre, b.suf == b.r - b.l + 1 ? b.suf + a.suf : b.suf}; }`;
    assert.deepEqual(failures('cpp', text), {
      associativity: 'elements such as {l: i, r: i, pre: x, suf: x} with x 0 or 1',
    });
  });
});

describe('ordinary spellings', () => {
  for (const { name, languageId, source } of [
    {
      name: 'an alias of a struct without a name',
      languageId: 'cpp',
      source: (sign) => `using S = struct { long v; }; S op(S a, S b) { return {a.v ${sign} b.v}; }`,
    },
    {
      name: 'an alias of a struct with a name',
      languageId: 'cpp',
      source: (sign) => `using S = struct Node { long v; }; S op(S a, S b) { return {a.v ${sign} b.v}; }`,
    },
    {
      name: 'super().__init__()',
      languageId: 'python',
      source: (sign) =>
        `class S:\n    def __init__(self, v):\n        super().__init__()\n        self.v = v\ndef op(a: S, b: S):\n    return S(a.v ${sign} b.v)\n`,
    },
    {
      name: 'super() in a constructor',
      languageId: 'java',
      source: (sign) =>
        `class S { long v; S(long v) { super(); this.v = v; } static S op(S a, S b) { return new S(a.v ${sign} b.v); } }`,
    },
    {
      name: 'braces in the parentheses of a pair',
      languageId: 'cpp',
      source: (sign) =>
        `using P = pair<long, long>; P op(P a, P b) { return P({a.first + b.first, a.second ${sign} b.second}); }`,
    },
    {
      name: 'braces in the parentheses of a struct',
      languageId: 'cpp',
      source: (sign) => `struct S { long u, v; }; S op(S a, S b) { return S({a.u + b.u, a.v ${sign} b.v}); }`,
    },
    {
      name: 'braces for a constructor of a pair',
      languageId: 'cpp',
      source: (sign) =>
        `struct S { long v; S(pair<long, long> p) : v(p.first ${sign} p.second) {} }; S op(S a, S b) { return S({a.v, b.v}); }`,
    },
  ])
    it(`include ${name}`, () => {
      assert.deepEqual(failures(languageId, source('+')), {});
      assert.deepEqual(failures(languageId, source('-')), { associativity: 'broken' });
    });
});
