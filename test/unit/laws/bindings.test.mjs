import assert from 'node:assert/strict';
import { readPolicy } from '../../../src/laws/read-policy.ts';

/** Each row is [language, rule, source, op(3, 7)]. The results come from g++, CPython, rustc, Go and Node. */
const PROGRAMS = [
  [
    'rust',
    'an imported variant in a pattern is not a new variable',
    `enum K { Add, Mul } use K::*;
    fn op(a: i64, b: i64) -> i64 { let k = if a > b { Add } else { Mul }; match k { Add => a + b, Mul => a * b } }`,
    21,
  ],
  [
    'rust',
    'a constant in a pattern is not a new variable',
    `const E: i64 = 0; const ID: i64 = 1;
    fn op(a: i64, b: i64) -> i64 { const M1: i64 = 4; match b { E => a, ID => 0, M1 => 1, _ => b + M1 } }`,
    11,
  ],
  [
    'cpp',
    '#if compares numbers',
    `#define MODE 2
    int op(int a, int b) {
    #if MODE == 1
    return a + b;
    #elif MODE >= 3
    return a - b;
    #elif MODE != 0 && __cplusplus >= 201103L
    return a * b;
    #endif
    }`,
    21,
  ],
  [
    'cpp',
    '#if joins conditions',
    `#define B
    int op(int a, int b) {
    #if defined(B) && (defined A || !defined(B))
    return a - b;
    #elif defined(A) || !(defined(B) && 0)
    return a * b;
    #else
    return a + b;
    #endif
    }`,
    21,
  ],
  [
    'cpp',
    'a const reference sees later changes',
    `struct P { int x, y; };
    int op(int a, int b) { P p{a, b}; const P& q = p; const int& r = p.y; const long long& wide = a;
    p.x += 1; p.y += 1; a = 0; return q.x * 100 + r * 10 + wide; }`,
    483,
  ],
  [
    'cpp',
    'auto&& can change a variable',
    `int op(int a, int b) { pair<int, int> p{a, b}; auto&& [x, y] = p; x += y; return p.first; }`,
    10,
  ],
  [
    'cpp',
    'a reference can be chosen by a condition',
    `int op(int a, int b) { int& larger = a > b ? a : b; larger += 10; return b; }`,
    17,
  ],
  [
    'rust',
    'a pattern on &mut changes the value',
    `fn op(a: i64, b: i64) -> i64 { let mut p = Some(a); if let Some(x) = &mut p { *x += b; }
    match &mut p { Some(x) => *x *= 2, None => {} } p.unwrap() }`,
    20,
  ],
  [
    'rust',
    'a pattern on a &mut parameter changes the value',
    `fn bump(p: &mut (i64, i64)) { let (x, y) = p; *x += *y; }
    fn op(a: i64, b: i64) -> i64 { let mut p = (a, b); let (old, _) = p; bump(&mut p); p.0 * 10 + old }`,
    103,
  ],
  [
    'python',
    '+= changes a list in place, but not a tuple',
    `def op(a, b):
  p = q = [a]
  s = t = (a,)
  q += [b]
  t += (b,)
  return len(p) * 10 + len(s)`,
    21,
  ],
  [
    'go',
    ':= assigns to a variable of the same block',
    `func op(a, b int) (r int) { r, k := a, b; if k > 0 { r, j := 1, 2; k += r + j }; r += k; return }`,
    13,
  ],
  [
    'javascript',
    'var in a block is the variable of the function',
    `function op(a, b) { var c = a; if (b > 0) { var c = b; var c; let a = 1; } return c * 10 + a; }`,
    73,
  ],
  [
    'rust',
    'assigning another reference to a variable changes no value',
    `struct P(i64);
    impl P { fn gap(&self, other: &P) -> i64 { let mut best = self; if other.0 > self.0 { best = other; } best.0 - self.0 } }
    fn op(a: i64, b: i64) -> i64 { P(a).gap(&P(b)) }`,
    4,
  ],
];

describe('what a name means in a running policy', () => {
  for (const [languageId, rule, text, result] of PROGRAMS)
    it(`${languageId}: ${rule}`, () => {
      const policy = readPolicy({ text, languageId });
      assert.equal(policy.instantiate(policy.numberType).functions.combine(3, 7), result);
    });
});
