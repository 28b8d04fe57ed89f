import assert from 'node:assert/strict';
import { readPolicy } from '../../../src/laws/read-policy.ts';

const INPUTS = [
  [3, 7],
  [7, -2],
  [-5, 4],
];

/** Each row is [rule, source, results]. The results come from g++, CPython, rustc, Java, Go and Node. */
const PROGRAMS = {
  cpp: [
    [
      'a reference to a struct that a function returns',
      `struct P{long x, y; };
      P& pick(P&x, P&y){return x.x>y.x?x:y; }
      long op(long a, long b){P p{a, 1}, q{b, 2}; P&r=pick(p, q); r.y+=10; return p.y*100+q.y; }`,
      [112, 1102, 112],
    ],
    [
      'a const reference to an element',
      `long op(long a, long b){long v[2]={a, b}; const long&r=v[1]; v[1]+=5; return r; }`,
      [12, 3, 9],
    ],
    [
      'two reference parameters for one variable',
      `void f(long&x, long&y){x+=1; y*=2; }
      long op(long a, long b){f(a, a); return a; }`,
      [8, 16, -8],
    ],
    [
      'a const reference parameter for a field',
      `struct Q{long x, y; void m(const long&k){x*=k; y*=k; }};
      long op(long a, long b){Q q{a, b}; q.m(q.x); return q.y; }`,
      [63, -98, 100],
    ],
    [
      "an operator's reference parameter for a field",
      `struct Q{long x, y; Q&operator*=(const long&k){x*=k; y*=k; return *this; }};
      long op(long a, long b){Q q{a, b}; q*=q.x; return q.y; }`,
      [63, -98, 100],
    ],
    [
      'a reference to a field of a struct that is assigned',
      `struct P{long x, y; };
      long op(long a, long b){P p{a, b}; long&r=p.x; p=P{b, 9}; return r; }`,
      [7, -2, 4],
    ],
    [
      'both branches have their common type',
      `long op(long a, long b){int x=a; return (b>0?x+1:b+1)*2000000000; }`,
      [8000000000, -2000000000, -8000000000],
    ],
    [
      'a branch that calls a method has its type',
      `struct Q{long x; long g()const{return x; }};
      long op(long a, long b){Q p{a}; int x=2; return (a>0?x:p.g())*2000000000; }`,
      [4000000000, 4000000000, -10000000000],
    ],
    [
      'a branch that calls a template has its type',
      `template<class T> T id(T x){return x; }
      long op(long a, long b){int x=2; return (a>0?x:id(b))*2000000000; }`,
      [4000000000, 4000000000, 8000000000],
    ],
    [
      'initializers run in the order of the fields',
      `struct Q{long x=1, y=2; Q(long a):y(x+a), x(a*2){}};
      long op(long a, long b){return Q(a).y; }`,
      [9, 21, -15],
    ],
    [
      "the user's assignment operator",
      `struct Q{long x, y; Q&operator=(const Q&o){x=o.x; return *this; }};
      long op(long a, long b){Q q{a, 1}, r{b, 2}; q=r; return q.y; }`,
      [1, 1, 1],
    ],
    [
      "the user's ++",
      `struct Q{long x; Q&operator++(){x+=2; return *this; } Q&operator+=(long o){x+=o; return *this; }};
      long op(long a, long b){Q q{a}; ++q; return q.x; }`,
      [5, 9, -3],
    ],
    [
      "the user's !",
      `struct Q{long x; bool operator!()const{return x>3; } operator bool()const{return x>0; }};
      long op(long a, long b){return !Q{a}; }`,
      [0, 1, 0],
    ],
    [
      'a loop converts each element',
      `long op(long a, long b){vector<int> v{(int)a, (int)b}; long c=0; for(long x:v)c+=x*1000000000; return c; }`,
      [10000000000, 5000000000, -1000000000],
    ],
    [
      'a method that returns auto&',
      `struct Q{long x; auto&inc(){x++; return *this; }};
      long op(long a, long b){Q q{a}; q.inc().inc(); return q.x; }`,
      [5, 9, -3],
    ],
    [
      'move makes no copy',
      `struct P{long x, y; };
      void f(P&&p){p.x++; }
      long op(long a, long b){P p{a, b}; f(move(p)); return p.x; }`,
      [4, 8, -4],
    ],
    [
      'braces copy their items in order',
      `struct P{long x, y; };
      long f(P p, long k){return p.x+k; }
      long op(long a, long b){P p{a, b}; P v[2]={p, P{++p.x, 0}}; return v[0].x; }`,
      [3, 7, -5],
    ],
    [
      'braces prefer an initializer_list',
      `struct Q{long x; Q(long a, long b):x(a+b){} Q(initializer_list<long> l):x(9){}};
      long op(long a, long b){return Q{a, b}.x; }`,
      [9, 9, 9],
    ],
  ],
  python: [
    [
      'a chain assigns from left to right',
      `def op(a, b):
  i=p=0; p=[0, 0]; i=p[i]=1; return p[0]*10+p[1]`,
      [1, 1, 1],
    ],
    [
      'a reversed sort keeps the order of ties',
      `class Q:
  def __init__(s, x, y): s.x=x; s.y=y
  def __lt__(s, o): return s.x<o.x
def op(a, b):
  return sorted([Q(1, a), Q(1, b)], reverse=True)[0].y`,
      [3, 7, -5],
    ],
    [
      "the user's __getitem__",
      `class Q:
  def __init__(s, x, y): s.x=x; s.y=y
  def __getitem__(s, i): return s.y
def op(a, b):
  return Q(a, b)[0]`,
      [7, -2, 4],
    ],
    [
      'enumerate sees changes',
      `def op(a, b):
  p=[a, b, 1]
  for i, x in enumerate(p):
    if i<2: p[i+1]+=x
  return p[2]`,
      [11, 6, 0],
    ],
    [
      'zip sees changes',
      `def op(a, b):
  p=[a, b, 1]
  for x, y in zip(p, p):
    p[2]+=x
  return p[2]`,
      [22, 12, 0],
    ],
    [
      'max uses >',
      `class Q:
  def __init__(s, x): s.x=x
  def __lt__(s, o): return s.x<o.x
  def __gt__(s, o): return s.x<o.x
def op(a, b):
  return max(Q(a), Q(b)).x`,
      [3, -2, -5],
    ],
  ],
  rust: [
    [
      'a &mut that is moved to another variable',
      `fn op(mut a:i64, mut b:i64)->i64{let m=&mut a; let mut n=m; *n+=1; a}`,
      [4, 8, -4],
    ],
    [
      'a loop over a &mut parameter',
      `fn f(v:&mut [i64; 2]){for x in v{*x+=1; }}
      fn op(mut a:i64, mut b:i64)->i64{let mut v=[a, b]; f(&mut v); v[0]}`,
      [4, 8, -4],
    ],
    [
      'a loop over a copy of an array',
      `fn op(mut a:i64, mut b:i64)->i64{let mut v=[a, b]; let mut c=0; for x in v{v[1]=9; c+=x; } c}`,
      [10, 5, -1],
    ],
    [
      'arguments are copied in order',
      `#[derive(Clone, Copy)] struct P{x:i64, y:i64} fn f(p:P, k:i64)->i64{p.x+k}
      fn op(mut a:i64, mut b:i64)->i64{let mut p=P{x:a, y:b}; f(p, {p.x+=1; 1})}`,
      [4, 8, -4],
    ],
  ],
  java: [
    [
      'the index is evaluated before the value',
      `class Main{
      static long op(long a, long b){long[] v={0, 0, 0}; int i=0; v[i++]=i; return v[0]*10+v[1]; }}`,
      [10, 10, 10],
    ],
    [
      'a char has 16 bits',
      `class Main{
      static long op(long a, long b){char c='a'; c-=200; return c+a; }}`,
      [65436, 65440, 65428],
    ],
  ],
  go: [
    [
      'a copy of a pointer',
      `type P struct{x, y int64}
      func op(a, b int64)int64{p:=&P{a, b}; q:=p; q.x++; return p.x}`,
      [4, 8, -4],
    ],
    [
      'swapping pointers changes no struct',
      `type P struct{x, y int64}
      func f(p, q *P)int64{if p.x<q.x{p, q=q, p}; return p.x-q.x}
      func op(a, b int64)int64{p, q:=P{a, 1}, P{b, 2}; return f(&p, &q)+p.y*100}`,
      [104, 109, 109],
    ],
    [
      '[...] makes an array',
      `func op(a, b int64)int64{v:=[...]int64{a, b}; w:=v; w[0]++; return v[0]}`,
      [3, 7, -5],
    ],
    [
      'indices are evaluated before any assignment',
      `func op(a, b int64)int64{v:=[]int64{a, b}; i:=0; i, v[i]=1, 9; return v[0]*10+v[1]+int64(i)}`,
      [98, 89, 95],
    ],
    [':= declares an int', `func op(a, b int64)int64{x:=1; x<<=62; x*=4; return int64(x/4)+a}`, [3, 7, -5]],
  ],
  javascript: [
    ['a variable starts as undefined', `function op(a, b){let c; return c===undefined?a:b; }`, [3, 7, -5]],
  ],
};

describe('copies, references and the order of evaluation in a policy', () => {
  for (const [languageId, rows] of Object.entries(PROGRAMS))
    for (const [rule, text, results] of rows)
      it(`${languageId}: ${String(rule)}`, () => {
        const policy = readPolicy({ text, languageId });
        const { combine } = policy.instantiate(policy.numberType).functions;
        assert.deepEqual(
          INPUTS.map(([a, b]) => combine(a, b)),
          results,
        );
      });
});
