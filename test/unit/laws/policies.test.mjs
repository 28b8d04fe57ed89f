import assert from 'node:assert/strict';
import * as fc from 'fast-check';
import { checkPolicy } from '../../../src/api.ts';
import { CustomPolicy } from '../../../src/laws/custom-policy.ts';
import { readPolicy } from '../../../src/laws/read-policy.ts';
import { holds } from '../../support/property.mjs';

const failuresOf = (text, languageId, numberType) =>
  checkPolicy(text, { languageId, numberType }).filter((law) => !law.holds);

/** One test a row: [source, the laws that it breaks or the pattern of a refusal, the pattern of a counterexample]. */
function itJudges(languageId, rows) {
  for (const [text, expected, counterexample] of rows) {
    it(`${languageId}: ${text.replace(/\s+/g, ' ').slice(0, 90)}`, () => {
      if (expected instanceof RegExp)
        return assert.throws(() => failuresOf(text, languageId), { name: 'InputError', message: expected });
      const failures = failuresOf(text, languageId);
      assert.equal(failures.map(({ law }) => law).join(' '), expected, JSON.stringify(failures));
      return counterexample && assert.match(failures[0].counterexample, counterexample);
    });
  }
}

describe('checking a policy', () => {
  itJudges('cpp', [
    [
      'int op(int a, int b) { return max(a, b); } int e() { return 0; }',
      'identity',
      /^combining 0 with -1 gives 0, but should give -1$/,
    ],
    [
      'int op(int a, int b) { return a < b ? a : b; } int e() { return 1e9; }',
      'identity',
      /with 1000000001 /,
    ],
    [
      'using S = long long;\nS op(S a, S b) { return std::min(a, b); }\nS e() { return LLONG_MAX; }\nint main() { int n; cin >> n; }',
      '',
    ],
    [
      'template <class V> struct M { static constexpr V identity() noexcept { return std::numeric_limits<V>::lowest(); } V operator()(V a, V b) const { return std::max<V>(a, b); } };',
      '',
    ],
    [
      'struct K { typedef int T; static constexpr T unit = INT_MIN; T f(T a, T b) { return max(a, b); } };',
      '',
    ],
    [
      'double op(double a, double b) { return max(a, b); } double e() { return numeric_limits<double>::min(); }',
      'identity',
    ],
    [
      'struct F { double identity() { return 0; } double op(double a, double b) { return a + b; } double updateBlock(double s, double n, double o) { return s + n - o; } };',
      '',
    ],
    ['float e() { return 1; } float op(float a, float b) { return a * b; }', ''],
    [
      'const int MOD = 1e9 + 7;\nint e() { return 1; } int op(int a, int b) { return a * b % MOD; }',
      'associativity',
    ],
    [
      'const int MOD = 1e9 + 7;\nint e() { return 1; } int op(int a, int b) { return 1LL * a * b % MOD; }',
      '',
    ],
    [
      '#define MOD 998244353\nint e() { return 0; } int op(int a, int b) { return a + b >= MOD ? a + b - MOD : a + b; }',
      '',
    ],
    [
      'const ll M = 7; ll e() { return 0; } ll op(ll a, ll b) { return (a + b) % M; } ll updateBlock(ll s, ll n, ll o) { return (s + n - o) % M; }',
      'update',
    ],
    [
      'const ll M = 7; ll e() { return 0; } ll op(ll a, ll b) { return (a + b) % M; } ll updateBlock(ll s, ll n, ll o) { return (s + n - o + M) % M; }',
      '',
    ],
    ['unsigned e() { return 0; } unsigned op(unsigned a, unsigned b) { return std::gcd(a, b); }', ''],
    [
      'unsigned g(unsigned a, unsigned b) { return b ? g(b, a % b) : a; } unsigned e() { return 0; } unsigned op(unsigned a, unsigned b) { return g(a, b); }',
      '',
    ],
    [
      'template <typename T> struct P { static T idnetity() { return T{1}; } static T opration(const T& x, const T& y) { return x * y; } static T calc(T b, T n, T o) { return b / o * n; } };',
      'update',
      /^\[0\], set a\[0\] = 0: it divides by zero/,
    ],
    [
      'int e() { return 1; } int op(int a, int b) { return a * b; } int updateBlock(int b, int n, int o) { return b / o * n; }',
      'update',
      /divides by zero.*wrong for zero/,
    ],
    ['auto e = [] () { return 0; };\nauto op = [&](int a, int b) -> int { return a ^ b; };', ''],
    ['bool e() { return true; } bool op(bool a, bool b) { return a && b; }', ''],
    ['int e() { return 0; } int op(int a, int b) { return (a + b) / 2; }', 'identity associativity'],
    ['int e() { return 0; } int op(int a, int b) { if (a < b) return b; return a; }', 'identity'],
    ['int e() { return 0; } int op(int a, int b) { int c = a + b; return c; }', ''],
    ['int e() { return 0; } int op(int a, int b) { return system(a); }', /system\(a\).*cannot evaluate/],
    ['int e() { return 0; } int op(int a, int b) { return a + b + offset; }', /offset/],
    ['struct Node { int s; }; Node e() { return {}; } Node op(Node a, Node b) { return a; }', 'identity'],
    [
      'int e() { return 0; } int f(int a, int b) { return a; } int g(int a, int b) { return b; }',
      /Which is the operation: f or g/,
    ],
    ['int op(int a, int b) { return a + b; }', ''],
    ['int main() {}', /no policy/],
  ]);
  itJudges('c', [
    [
      '[[nodiscard]] static inline int64_t e(void) { return 0; }\nint64_t Sum::op(const int64_t a, const int64_t b) { return a + b; }',
      '',
    ],
  ]);
  itJudges('java', [
    [
      'class Min implements Policy<Long> {\n  @Override public Long identity() { return Long.MAX_VALUE; }\n  public Long combine(Long a, Long b) { return Math.min(a, b); }\n}',
      '',
    ],
    [
      'class M { static long identity() { return Integer.MAX_VALUE; } static long merge(long a, long b) { return Math.min(a, b); } }',
      'identity',
    ],
    [
      'class M { static final int MOD = 13; int e() { return 0; } int op(int a, int b) { return Math.floorMod(a + b, MOD); } }',
      '',
    ],
    ['class M { final int identity = 0; IntBinaryOperator op = (a, b) -> a | b; }', ''],
  ]);
  itJudges('csharp', [
    [
      'public struct Max : IMonoid<int> {\n  public int Identity => int.MinValue;\n  public int Combine(int a, int b) => Math.Max(a, b);\n}',
      '',
    ],
    [
      'class S { public static long Identity() => 0; public static long Operation(long a, long b) => a + b; public static long UpdateBlock(long s, long n, long o) => s - n + o; }',
      'update',
    ],
  ]);
  itJudges('go', [
    [
      'const mod = 1e9 + 7\n\nfunc e() int { return 1 }\n\nfunc op(a, b int) int {\n\treturn a * b % mod\n}\n',
      '',
    ],
    [
      'type Min struct{}\nfunc (Min) Identity() int64 { return math.MaxInt64 }\nfunc (m Min) Combine(a, b int64) int64 { return min(a, b) }',
      '',
    ],
    [
      'func e() int { return 0 }\nfunc op(a, b int) int {\n\tif a > b {\n\t\treturn a\n\t}\n\treturn b\n}',
      'identity',
    ],
  ]);
  itJudges('rust', [
    [
      'impl Monoid for Max {\n  type S = i64;\n  fn identity() -> Self::S { i64::MIN }\n  fn binary_operation(a: &Self::S, b: &Self::S) -> Self::S { *a.max(b) }\n}',
      '',
    ],
    ['fn e() -> u32 { !0 }\nfn op(a: u32, b: u32) -> u32 { a & b }', ''],
    ['fn e() -> i32 { 0 }\nfn op(a: i32, b: i32) -> i32 { if a < b { a } else { b } }', 'identity'],
    [
      'const M: u64 = 1_000_000_007;\nfn e() -> u64 { 1 }\nfn op(a: u64, b: u64) -> u64 { return a * b % M; }',
      '',
    ],
    ['fn main() { let e = || 0; let op = |a: i64, b: i64| std::cmp::max(a, b); }', 'identity'],
    ['fn e() -> i32 { 0 }\nfn op(a: i32, b: i32) -> i32 { let c = a + b; c }', ''],
  ]);
  itJudges('python', [
    [
      'class Min:\n    """Least."""\n    @staticmethod\n    def identity() -> int:\n        return float("inf")\n\n    def combine(self, a: int, b: int) -> int:\n        """Doc."""\n        return a if a < b else b\n',
      '',
    ],
    [
      'e = lambda: 0\nop = lambda a, b: a + b\nupdate_block = lambda s, n, o: s + n\n',
      'update',
      /^\[1\], set a\[0\] = 0: the block becomes 1, but should be 0$/,
    ],
    [
      'MOD = 10**9 + 7\ndef e(): return 0\ndef op(a, b): return (a + b) % MOD\ndef update_block(s, n, o): return (s + n - o) % MOD',
      '',
    ],
    ['INF = 10**18\ndef e():\n  return INF\ndef op(a, b):\n  return min(a, b)', 'identity'],
    ['def e():\n  return 0\ndef op(a, b):\n  return a or b', ''],
    ['def e():\n  return 0\ndef op(a, b):\n  for x in a:\n    pass', /uses a number as a list/],
    ['def e():\n  return 0\ndef op(a, b):\n  return __import__("os")', /cannot evaluate/],
  ]);
  itJudges('javascript', [
    ['const sum = { identity: () => 0, combine: (a, b) => a + b, updateBlock: (s, n, o) => s - o + n };', ''],
    [
      'const x = { identity: 0, combine(a, b) { return a ^ b; }, updateBlock: function (s, n, o) { return s ^ n ^ o; } };',
      '',
    ],
    [
      'const MOD = 1e9 + 7;\nfunction e() { return 1; }\nfunction op(a, b) { return (a * b) % MOD; }',
      'associativity',
    ],
    ['const MOD = 1000000007n;\nconst e = () => 1n;\nconst op = (a, b) => (a * b) % MOD;', ''],
    [
      'class M { identity() { return Number.MIN_VALUE; } combine(a, b) { return Math.max(a, b); } }',
      'identity',
    ],
    [
      'const e = () => 1;\nconst op = (a, b) => a * b;\nconst updateBlock = (s, n, o) => s / o * n;',
      'update',
    ],
    ['const e = () => 0;\nconst op = (a, b) => op(b, a);', 'identity associativity', /recurses/],
    [
      'const p = { e: () => 0, op: (a, b) => a + b };\nconst q = { e: () => 1, op: (a, b) => a * b };',
      /several policies: p, q/,
    ],
  ]);
  itJudges('typescript', [
    [
      'export class Max implements Policy<number> {\n  identity(): number { return -Infinity; }\n  combine(a: number, b: number): number {\n    return a > b ? a : b;\n  }\n}',
      '',
    ],
    [
      'const p: Policy<bigint> = {\n  identity: (): bigint => 0n,\n  combine: (a: bigint, b: bigint): bigint =>\n    a + b,\n};',
      '',
    ],
  ]);
  itJudges('ruby', [['def op(a, b) = a + b', /cannot read a policy in Ruby/]]);

  it('computes in the number type that it is given', () => {
    const text =
      'template <class T> struct M { T e() { return 2147483647; } T op(T a, T b) { return min(a, b); } };';
    assert.equal(failuresOf(text, 'cpp').length, 1);
    assert.equal(failuresOf(text, 'cpp', 'i32').length, 0);
  });

  it('takes the policy that the cursor is in, and knows where its functions are', () => {
    const text =
      'struct A { int e() { return 0; } int op(int a, int b) { return a + b; } };\nstruct B { int e() { return 1; } int op(int a, int b) { return a * b; } };';
    const { name, tested } = readPolicy({ text, languageId: 'cpp', cursor: text.indexOf('struct B') + 2 });
    assert.deepEqual([name, tested[0].span.start], ['B', text.lastIndexOf('op')]);
  });

  it('holds a rule for adding to a range to its own law', () => {
    const verdict = (addToBlock) =>
      new CustomPolicy({ name: 's', identity: '0', combine: 'a + b', addToBlock }).verdicts().at(-1);
    assert.equal(verdict('block + delta * length').counterexample, undefined);
    assert.equal(
      verdict('block + delta').counterexample.text,
      '[0, 0], add 1 to each: the block becomes 1, but should be 2',
    );
  });

  it('gives verdicts or an InputError for any operation', async () => {
    const pieces =
      'a b a b 0 1 -1 2.5 1e30 64 + - * / % ** << >> ^ & ~ ! ? : < == && ( ) ( ) , min( gcd( abs( (int) ; } {'.split(
        ' ',
      );
    const noise = fc
      .array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 5 })
      .map((all) => all.join(' '));
    // Few random pieces make an expression, so half of the bodies are well formed.
    const operand = fc.constantFrom(...'a b a b -a abs(b) 0 -1 2.5 1e30 64'.split(' '));
    const operator = fc.constantFrom(...'+ - * / % << >> ^ & < =='.split(' '));
    const expression = fc.tuple(operand, operator, operand).map((all) => all.join(' '));
    const body = fc.oneof(noise, expression);
    const frames = {
      cpp: 'int e() { return 0; } int op(int a, int b) { return BODY; }',
      python: 'def e(): return 0\ndef op(a, b): return BODY',
      javascript: 'const e = () => 0, op = (a, b) => BODY',
    };
    const judged = { cpp: 0, python: 0, javascript: 0 };
    const property = fc.property(body, fc.constantFrom(...Object.keys(frames)), (text, languageId) => {
      try {
        assert.equal(checkPolicy(frames[languageId].replace('BODY', text), { languageId }).length, 2);
        judged[languageId]++;
      } catch (error) {
        if (error.name !== 'InputError') throw error;
      }
    });
    await holds(property, 120);
    assert.ok(Math.min(...Object.values(judged)) >= 10, JSON.stringify(judged));
  });
});
