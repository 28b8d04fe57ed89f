import assert from 'node:assert/strict';
import { checkPolicy } from '../../../src/api.ts';
import { CustomPolicy } from '../../../src/laws/custom-policy.ts';
import { readPolicy } from '../../../src/laws/read-policy.ts';
import { policyReport } from '../../../src/laws/report.ts';
import { NoPolicy } from '../../../src/laws/whole-tree.ts';

const INLINE_TREE = `long long t[400], w[400];
  void hand(int k, int len) { for (int c = 2 * k; c < 2 * k + 2; c++) t[c] += w[k] * len / 2, w[c] += w[k]; w[k] = 0; }
  void fix(int k) { t[k] = t[2 * k] + t[2 * k + 1]; }
  void add(int k, int l, int r, int a, int b, int x) {
    if (b <= l || r <= a) return;
    if (a <= l && r <= b) { t[k] += x * (r - l); w[k] += x; return; }
    hand(k, r - l);
    add(2 * k, l, (l + r) / 2, a, b, x); add(2 * k + 1, (l + r) / 2, r, a, b, x);
    fix(k);
  }`;
const SET_BIT = 'int setBit(int mask, int bit) { return mask | (1 << bit); }';

const GO_TREE = `package main
  var best, colour [400]int
  func merge(a, b int) int { return max(a, b) }
  func paint(k, c int) { best[k] = c; colour[k] = c }
  func spread(k int) { if colour[k] != 0 { paint(2*k, colour[k]); paint(2*k+1, colour[k]); colour[k] = 0 } }
  func lift(k int) { best[k] = merge(best[2*k], best[2*k+1]) }
`;
const GO_WALK = `func fill(k, l, r, a, b, c int) {
    if b <= l || r <= a { return }
    if a <= l && r <= b { paint(k, c); return }
    spread(k)
    fill(2*k, l, (l+r)/2, a, b, c); fill(2*k+1, (l+r)/2, r, a, b, c)
    lift(k)
  }`;

const untested = (languageId, text) => readPolicy({ text, languageId }).untested;
const names = (parts) => parts.map(({ name }) => name);

describe('Check Policy on a tree whose logic is inline', () => {
  it('names the code that it cannot run, and offers Test My Code', () => {
    assert.throws(
      () => checkPolicy(INLINE_TREE, { languageId: 'cpp' }),
      (error) =>
        error instanceof NoPolicy &&
        error.name === 'InputError' &&
        /\(hand, add\)\. Use Test My Code/.test(error.message),
    );
  });

  it('does not take a helper of two numbers for the operation', () => {
    assert.throws(() => checkPolicy(SET_BIT + INLINE_TREE, { languageId: 'cpp' }), NoPolicy);
  });

  it('does not take the composition of tags for an operation that cannot be read', () => {
    const text = `int flip(int a, int b) { return a != b; } string glue(string a, string b) { return a + b; }
      ${INLINE_TREE.replace('t[2 * k] + t[2 * k + 1]', 'glue(t[2 * k], t[2 * k + 1])').replace('w[k] += x', 'w[k] = flip(w[k], w[0])')}`;
    assert.throws(() => checkPolicy(text, { languageId: 'cpp' }), NoPolicy);
  });

  it('tests that helper if the cursor is in it, or if a saved panel uses it', () => {
    const spec = { text: SET_BIT + INLINE_TREE, languageId: 'cpp' };
    assert.equal(readPolicy({ ...spec, cursor: 5 }).name, 'setBit');
    assert.equal(new CustomPolicy(spec, { wasSaved: true }).name, 'setBit');
  });

  for (const [pull, wayUp] of [
    ['both(t[2 * k], t[2 * k + 1]) + w[k]', 'fix(k);'],
    ['0', 'long long x = t[2 * k], y = t[2 * k + 1]; t[k] = both(x, y);'],
  ])
    it(`finds an operation with any name, in ${pull} and ${wayUp}`, () => {
      const tree = INLINE_TREE.replace('t[2 * k] + t[2 * k + 1]', pull).replace('fix(k);', wayUp);
      const text = `long long both(long long a, long long b) { return a + b; } ${tree}`;
      assert.equal(readPolicy({ text, languageId: 'cpp' }).name, 'both');
    });
});

describe('the tag functions of a tree', () => {
  it('are named as not tested, whatever their names are', () => {
    assert.deepEqual(names(untested('go', GO_TREE + GO_WALK)), ['paint', 'spread']);
  });

  it('are named in a tree without recursion', () => {
    assert.deepEqual(names(untested('go', GO_TREE)), ['paint', 'spread']);
  });

  it('are named if the push is written inside the update', () => {
    const text = `def merge(a, b): return a + b
def change(k, l, r, x):
    if r - l == 1:
        lazy[k] += x
        return
    change(2 * k, l, (l + r) // 2, x)
    change(2 * k + 1, (l + r) // 2, r, x)
`;
    assert.deepEqual(names(untested('python', text)), ['change']);
  });

  it('do not include a function that fills a new value', () => {
    const text = `struct S { long v; }; S t[400]; S op(S a, S b) { return {a.v + b.v}; }
      S leaf(long x) { S made; made.v = x; return made; }
      void build(int k, int l, int r) { if (l == r) { t[k] = leaf(l); return; } build(2 * k, l, (l + r) / 2); build(2 * k + 1, (l + r) / 2 + 1, r); }`;
    assert.deepEqual(untested('cpp', text), []);
  });

  it('make the report offer Test My Code', () => {
    const needsWholeTest = (text) =>
      policyReport(new CustomPolicy({ text, languageId: 'go' }), 'i64').needsWholeTest;
    assert.equal(needsWholeTest(GO_TREE), true);
    assert.equal(needsWholeTest('package main\nfunc merge(a, b int) int { return a + b }'), false);
  });
});

describe('the advice to rename', () => {
  const SUM = 'long op(long a, long b) { return a + b; } long e() { return 0; }';
  const adviceFor = (code) => untested('cpp', SUM + code)[0].reason;

  it('is given if the renamed function is tested', () => {
    const code = 'long apply(long f, long x) { return x + f; }';
    assert.match(adviceFor(code), /rename it to “mapping”/);
    assert.deepEqual(untested('cpp', SUM + code.replace('apply', 'mapping')), []);
  });

  for (const [where, code] of [
    ['a function that changes an array', 'long t[9]; void apply(int k, long x) { t[k] += x; }'],
    ['a method of another class', 'struct Other { long apply(long f, long x) { return x + f; } };'],
    [
      'a mapping with three more parameters',
      'long mapping(long f, long x, int a, int b, int c) { return x + f * (a + b + c); }',
    ],
  ])
    it(`is not given for ${where}`, () => {
      assert.doesNotMatch(adviceFor(code), /rename/);
      assert.match(adviceFor(code), /Test My Code/);
    });
});
