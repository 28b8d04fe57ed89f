import assert from 'node:assert/strict';
import { checkPolicy } from '../../../src/api.ts';
import { readPolicy } from '../../../src/laws/read-policy.ts';

const broken = (languageId, text) =>
  checkPolicy(text, { languageId })
    .filter(({ holds }) => !holds)
    .map(({ law }) => law);
const untested = (languageId, text) => readPolicy({ text, languageId }).untested.map(({ name }) => name);

const SUM = 'long op(long a, long b) { return a + b; } long e() { return 0; }';

describe('no part of a policy is left out without a word', () => {
  it('refuses an operation whose expression is read only in part', () => {
    const text = 'class P { static long Op(long a, long b) => a switch { 0 => b, _ => a - b }; }';
    assert.throws(() => broken('csharp', text), { name: 'InputError', message: /switch/ });
  });

  it('does not test the first half of a mapping', () => {
    const text = `record struct S(long V, int N);
      class P { static S Op(S a, S b) => new(a.V + b.V, a.N + b.N);
      static S Mapping(long f, S x) => x with { V = x.V + f }; }`;
    assert.deepEqual(untested('csharp', text), ['Mapping']);
  });

  it('names an arrow function that it cannot read', () => {
    const text =
      'const op = (a, b) => a + b\nconst mapping = (f, x) => f instanceof Set ? x : f\nconst e = () => 1';
    assert.deepEqual([untested('javascript', text), broken('javascript', text)], [['mapping'], ['identity']]);
  });

  it('names a function that may be a mapping', () => {
    assert.deepEqual(untested('cpp', `${SUM} long apply(long f, long x) { return x + f; }`), ['apply']);
  });

  for (const composition of ['comp', 'cmpo'])
    it(`tests mapp and ${composition}`, () => {
      const tags = `long mapp(long f, long x) { return x + f; } long ${composition}(long f, long g) { return f + g; }`;
      assert.deepEqual(broken('cpp', SUM + tags), ['mapping-distributes']);
    });

  it('tests the FIdentity of C#', () => {
    const text = `struct Op { public long FIdentity => 1;
      public long Operate(long x, long y) => Math.Max(x, y);
      public long Mapping(long f, long x) => x + f; public long Composition(long f, long g) => f + g; }`;
    assert.ok(broken('csharp', text).includes('mapping-identity'));
  });

  it('reads an object with a spread', () => {
    const withSum = (sum) => `const op = (a, b) => ({ sum: a.sum + b.sum, len: a.len + b.len });
      const e = () => ({ sum: 0, len: 0 }); const mapping = (f, x) => ({ ...x, sum: ${sum} });
      const composition = (f, g) => f + g; const id = () => 0;`;
    assert.deepEqual(broken('javascript', withSum('x.sum + f * x.len')), []);
    assert.deepEqual(broken('javascript', withSum('x.sum + f')), ['mapping-distributes']);
  });
});

describe('a function that could be taken for another', () => {
  const read = (languageId, text) =>
    readPolicy({
      text: text.replace('‸', ''),
      languageId,
      cursor: text.includes('‸') ? text.indexOf('‸') : undefined,
    });
  const rolesOf = (...source) => read(...source).tested.map(({ role, name }) => `${role} ${name}`);

  it('is the operation if the cursor is in it', () => {
    const text = `class Tree {
      static long mer‸ge(long a, long b) { return a - b; }
      static long operation(long a, long b) { return a + b; } }`;
    assert.deepEqual(rolesOf('java', text), ['combine merge']);
  });

  it('is known by the name of its parameter', () => {
    const text = `struct SegTree { SegTree(int n, int fill, int queryNeutral, function<int(int, int)> fset, function<int(int, int)> fcombine) {} };
      int main() { auto put = [](int old, int x) { return x; }; auto both = [](int a, int b) { return a & b; }; SegTree t(5, 7, -1, put, both); }`;
    assert.deepEqual(rolesOf('cpp', text), ['combine both', 'identity -1']);
  });

  it('is no block update if it seems to apply a tag', () => {
    const text = `${SUM} long pushed(long f, long n, long x) { return x + f * n; }`;
    assert.deepEqual(rolesOf('cpp', text), ['combine op', 'identity e']);
  });

  it('is no mapping of the class that holds the tag', () => {
    const text = `struct Sum { public long V; public Sum Mer‸ge(Sum other) => new Sum { V = V + other.V }; }
      struct Times { public long K; public Times Merge(Times other) => new Times { K = K * other.K };
        public Sum Act(Sum sum) => new Sum { V = sum.V * K }; }`;
    assert.equal(read('csharp', text).name, 'Sum');
  });
});
