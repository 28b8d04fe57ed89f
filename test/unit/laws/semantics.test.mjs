import assert from 'node:assert/strict';
import * as fc from 'fast-check';
import { NotAllowed } from '../../../src/laws/test/tested-policy.ts';
import { readPolicy } from '../../../src/laws/read-policy.ts';
import { holds } from '../../support/property.mjs';

/** The values of a and b that each program is run on. */
const INPUTS = [
  [0, 3],
  [7, -2],
  [-5, 40],
  [2, 9],
  [41, 0],
];

/**
 * Operations that depend on a rule of their language: [the rule, the source, the results].
 * The results come from g++, CPython, rustc, Java, Go and Node.
 */
const PROGRAMS = {
  cpp: [
    [
      'structs are copied',
      `struct P { long long x, y; }; long long op(long long a, long long b) { P p{a, b}; P q = p;
      q.x += 5; P& r = p; r.y *= 3; auto [u, v] = p; u = 0;
      return p.x * 7 + q.x + q.y * 11 + v + u; }`,
      [47, 33, 525, 147, 333],
    ],
    [
      'references change the caller',
      `void twice(long long& x) { x *= 2;
      } long long op(long long a, long long b) { pair<long long, long long> p{a, b};
      twice(p.first); auto& [u, v] = p; v += 1; swap(a, p.second);
      return p.first * 100 + a * 10 + u + p.second; }`,
      [40, 1411, -605, 506, 8333],
    ],
    [
      'narrow fields cut values',
      `struct P { short s; unsigned u; bool f; }; long long op(long long a, long long b) { P p;
      p.s = a * 1000; p.u = b; p.f = a & 6; p.s += 30000;
      return p.s + p.u / 3 + p.f + (p.u > -5); }`,
      [30001, 1431627230, 25014, 32004, 5464],
    ],
    [
      'both branches have one type',
      `long long op(long long a, long long b) { int big = 2000000000; unsigned u = 3;
      return (a > 0 ? 2 : b) * big + (b > 0 ? -1 : u); }`,
      [10294967295, 4000000003, 84294967295, 8294967295, 4000000003],
    ],
    [
      'macros are pasted',
      `#define M 10+7
      #define rep(i, n) for (int i = 0; i < (n); ++i)
      #define int long long
      int op(int a, int b) { int s = a % M; rep(i, 4) { if (i == 1) continue;
      s += b << (i + 30); if (s > 0 && i == 2) break; } return s; }`,
      [16106127367, -27917287410, 214748364802, 48318382089, 8],
    ],
    [
      'constructors and overloads',
      `struct N { long long v = 4, w; N() : w(1) {} N(long long x) : N() { w += x;
      } N(int x, int y = 2) : v(x), w(y) {} N operator-(const N& o) const { N r; r.v = v - o.w;
      r.w = w * o.v; return r; } };
      long long op(long long a, long long b) { N n = N(a) - b, m((int)b);
      return (n - m).v * 13 + (n - m).w; }`,
      [-14, -25, -1147, 4, 13],
    ],
    [
      'pairs compare in order',
      `long long op(long long a, long long b) { auto p = min({make_pair(a % 2, b), make_pair(b % 2, a), make_pair(1LL, 0LL)});
      long long x, y; tie(y, x) = p;
      return x * 3 + y + (tuple<int, int>(a, 1) < tuple<int, int>(b, 0)); }`,
      [10, 21, 120, 28, 123],
    ],
    [
      'a switch runs on',
      `enum K { A, B, C };
      long long op(long long a, long long b) { switch (abs(a) % 4) { case A: b += 1;
      case B: b *= 2; break; case C: return -b; default: b = 9; } do (b += 5) %= 7;
      while (b < 3); return b; }`,
      [6, 5, 6, -9, 5],
    ],
    [
      'an optional that holds 0 is true',
      `long long op(long long a, long long b) { optional<long long> f; if (a >= 0) f = a;
      array<array<long long, 2>, 2> m{{{1, 2}, {3}}}; auto n = m; n[1][1] = b;
      return (f ? *f + 50 : f.value_or(8)) + m[1][1] + n[1][1] * m[1][0]; }`,
      [59, 51, 128, 79, 91],
    ],
  ],
  python: [
    [
      'lists are shared',
      `def op(a, b):
    p = [a, b]
    q, r = p, p[:]
    q[0] += 5
    m = [[0] * 2] * 2
    m[0][1] = b
    return p[0] * 7 + r[0] + m[-1][1]`,
      [38, 89, 35, 60, 363],
    ],
    [
      'comparisons chain, and division rounds down',
      `def op(a, b):
    a, b = b, a + b
    if -9 < a <= b: return a // 4 + b % 5
    elif not a in (0, 3): return (a or b) - -2 ** 2
    return max((a, 1), (b, 0))[1]`,
      [3, -1, 44, 3, 1],
    ],
    [
      'loops and comprehensions',
      `def op(a, b):
    i = 100
    s = sum([i * a for i in range(5, 0, -2) if i != 3])
    while b > 0:
        b //= 2
        s += 1
    return s + i + pow(a, 5, 13)`,
      [102, 153, 84, 122, 352],
    ],
    [
      'objects and keywords',
      `class N:
    def __init__(self, v=1, w=2):
        self.v, self.w = v, w
    def plus(self, o):
        return N(w=self.v - o.w, v=self.w * o.v)
def op(a, b):
    n = N(a).plus(N(w=b))
    m = n
    m.v += 1
    return n.v * 9 + n.w`,
      [24, 36, -18, 20, 68],
    ],
  ],
  rust: [
    [
      'values are copied, and borrowed ones change',
      `#[derive(Clone, Copy, Default)] struct P { x: i64, y: i64 } fn bump(v: &mut i64) { *v += 3;
      } fn op(a: i64, b: i64) -> i64 { let mut p = P { x: a, ..Default::default() }; let q = p;
      bump(&mut p.x); p.y = b; let P { x, y: z } = p; let x = x * 2; x + z * 5 + q.x + q.y }`,
      [21, 17, 191, 57, 129],
    ],
    [
      'a match can return',
      `fn op(a: i64, b: i64) -> i64 { let f = if a >= 0 { Some((a, 1)) } else { None };
      let v = match f { Some((0, k)) => return k, Some((x, _)) if x > b => x - b, Some(_) | None => -1 };
      let mut s = 0; for i in (1..=3).rev() { s = s * 2 + i * v;
      } s + (b as u8) as i64 + b.rem_euclid(5) }`,
      [1, 410, 23, -4, 697],
    ],
  ],
  java: [
    [
      'objects are shared',
      `static class P { long x; int y = 3; P(long x) { this.x = x;
      } } static void bump(P p, long k) { p.x += k; k = 0;
      } static long op(long a, long b) { P p = new P(a), q = p; bump(q, b); p.y *= 1500000000;
      long[][] m = new long[2][2]; m[0][1] = b;
      return p.x + p.y + m[1][1] + m[0][1] + (b >>> 60); }`,
      [205032710, 205032722, 205032779, 205032724, 205032745],
    ],
  ],
  go: [
    [
      'structs are copied, and slices are shared',
      `type P struct{ x, y int }
func (p P) lost() { p.x = 0 }
func (p *P) kept() { p.y *= 2 }
func op(a, b int) (r int) {
	p := P{y: b, x: a}
	q := p
	p.lost()
	p.kept()
	s := []int{a, b}
	t := s
	t[0], t[1] = t[1], t[0]
	switch {
	case a > b:
		r = 1
	default:
		r = 2
	}
	for i, v := range s {
		r += (i + 2) * v
	}
	r += p.x + p.y*3 + q.y&^1
	return
}`,
      [28, 11, 342, 90, 165],
    ],
  ],
  javascript: [
    [
      'objects are shared',
      `function op(a, b) {
  const p = { x: a, y: b }, q = p
  q.x += 2
  let { y, x } = p
  ;[x, y] = [y, x * 3]
  for (const v of [1, 2]) y += v * x
  return (null ?? y) + (b >>> 28)
}`,
      [15, 36, 111, 39, 129],
    ],
  ],
};

function functionsOf(text, languageId) {
  const policy = readPolicy({ text, languageId });
  return policy.instantiate(policy.numberType).functions;
}

describe('running a policy', () => {
  for (const [languageId, rows] of Object.entries(PROGRAMS))
    for (const [rule, text, results] of rows)
      it(`${languageId}: ${String(rule)}`, () => {
        const { combine } = functionsOf(text, languageId);
        assert.deepEqual(
          INPUTS.map(([a, b]) => combine(a, b)),
          results,
        );
      });

  it('computes in each integer type as two’s complement does', async () => {
    const types = {
      int: [32, true],
      unsigned: [32, false],
      'long long': [64, true],
      'unsigned long long': [64, false],
    };
    const operators = {
      '+': (a, b) => a + b,
      '-': (a, b) => a - b,
      '*': (a, b) => a * b,
      '%': (a, b) => a % b,
      '^': (a, b) => a ^ b,
      '<': (a, b) => BigInt(a < b),
    };
    const number = fc
      .tuple(fc.bigInt(-(2n ** 63n), 2n ** 63n), fc.bigInt(0n, 63n))
      .map(([bits, shift]) => bits >> shift);
    const compact = (value) => (Number.isSafeInteger(Number(value)) ? Number(value) : value);
    const property = fc.property(
      fc.constantFrom(...Object.keys(types)),
      fc.constantFrom(...Object.keys(operators)),
      number,
      number,
      (type, operator, x, y) => {
        const [bits, signed] = types[type];
        const wrap = (value) => (signed ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value));
        const [a, b] = [wrap(x), wrap(y) || 1n];
        const { combine } = functionsOf(
          `${type} op(${type} a, ${type} b) { return a ${operator} b; }`,
          'cpp',
        );
        assert.equal(combine(compact(a), compact(b)), compact(wrap(operators[operator](a, b))));
      },
    );
    await holds(property, 300);
  });

  it('runs the user’s own modint, and gives its residues', () => {
    const text = `template <int M> struct Mod {
        int v;
        Mod(long long x = 0) : v((x % M + M) % M) {}
        Mod& operator+=(const Mod& o) { if ((v += o.v) >= M) v -= M; return *this; }
        friend Mod operator+(const Mod& a, const Mod& b) { return Mod(a) += b; }
        Mod operator*(const Mod& o) const { return 1LL * v * o.v; }
      };
      Mod<13> op(Mod<13> a, Mod<13> b) { return a * b + a + 2; }`;
    const { functions, sort } = readPolicy({ text, languageId: 'cpp' }).instantiate('exact');
    assert.deepEqual(sort.domain, { low: 0, high: 12, residues: true });
    assert.equal(functions.combine(7, 11), (7 * 11 + 7 + 2) % 13);
  });

  it('leaves its arguments and its identity as they were', () => {
    const { combine, identity } = functionsOf(
      'e = [0, 0]\ndef op(a, b):\n  a[0] += b[0]\n  return a',
      'python',
    );
    const [a, b] = [identity(), [5, 6]];
    assert.deepEqual(
      [combine(a, b), a, identity()],
      [
        [5, 0],
        [0, 0],
        [0, 0],
      ],
    );
  });

  for (const [languageId, text] of [
    ['cpp', 'int op(int a, int b) { assert(a < 50); return a; }'],
    ['python', 'def op(a, b):\n  if a >= 50: raise ValueError("big")\n  return a'],
    ['rust', 'fn op(a: i64, b: i64) -> i64 { if a >= 50 { panic!("big"); } a }'],
    ['java', 'class M { int op(int a, int b) { while (a >= 50) b++; return a; } }'],
  ])
    it(`${languageId}: does not allow what the code refuses or never ends on`, () => {
      const { combine } = functionsOf(text, languageId);
      assert.throws(() => combine(50, 0), NotAllowed);
      assert.equal(combine(49, 0), 49);
    });
});
