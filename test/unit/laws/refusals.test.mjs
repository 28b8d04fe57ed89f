import assert from 'node:assert/strict';
import { readPolicy } from '../../../src/laws/read-policy.ts';

/** Each row is [construct, source, message]. The interpreter cannot compute these programs as their language does. */
const PROGRAMS = {
  cpp: [
    [
      'a reference to a number that a function returns',
      `long& pick(long&x, long&y){return x>y?x:y; }
      long op(long a, long b){long&r=pick(a, b); r+=10; return a*100+b; }`,
      /cannot follow/,
    ],
    [
      'a default value that uses another field',
      `struct Q{long x=1, y=x+2; };
      long op(long a, long b){Q q{a}; return q.y; }`,
      /has a default value/,
    ],
    [
      'a copy constructor that changes the value',
      `struct Q{long x; Q(long a):x(a){} Q(const Q&o):x(o.x+1){}};
      long op(long a, long b){Q q(a); Q r=q; return r.x; }`,
      /copy constructor/,
    ],
    ['a stored tie', `long op(long a, long b){auto t=tie(a, b); get<0>(t)=9; return a; }`, /cannot follow/],
    [
      'auto makes a pointer from an array',
      `long op(long a, long b){long v[2]={a, b}; auto w=v; w[0]=9; return v[0]; }`,
      /pointer to an array/,
    ],
    [
      'a constructor that changes its argument',
      `struct Q{long x; Q(long&r):x(r){r++; }};
      long op(long a, long b){Q q(a); return a; }`,
      /constructor that can change/,
    ],
    [
      'a field that is a reference',
      `struct Q{long&x; };
      long op(long a, long b){Q q{a}; q.x=9; return a; }`,
      /field that is a reference/,
    ],
    [
      'a const and a non-const method',
      `struct Q{long x; long f(){return 1; } long f()const{return 2; }};
      long op(long a, long b){const Q q{a}; return q.f(); }`,
      /non-const/,
    ],
  ],
  python: [
    [
      'a call in a chain of comparisons',
      `def f(p):
  p[0]+=1
  return p[0]
def op(a, b):
  p=[a]; c=-99<f(p)<99; return p[0]`,
      /chain of comparisons/,
    ],
    [
      'a default argument that is changed',
      `def f(x, p=[]):
  p.append(x)
  return len(p)
def op(a, b):
  return f(a)-f(b)`,
      /all calls share/,
    ],
    [
      'a global list that is changed',
      `G=[1, 2]
def op(a, b):
  p=G; q=G; p[0]=a; return q[0]`,
      /all calls share/,
    ],
    [
      '__post_init__',
      `from dataclasses import dataclass
@dataclass
class Q:
  x:int
  y:int=0
  def __post_init__(s): s.y=s.x*2
def op(a, b):
  return Q(a).y`,
      /each new object/,
    ],
    [
      'a stored generator',
      `def op(a, b):
  p=[a, b]; g=(x for x in p); return sum(g)+sum(g)`,
      /stored iterator/,
    ],
  ],
  rust: [
    [
      'a &mut that a condition chooses',
      `fn op(mut a:i64, mut b:i64)->i64{let m=if a>b{&mut a}else{&mut b}; *m+=10; a*100+b}`,
      /cannot follow/,
    ],
    [
      'a returned &mut',
      `#[derive(Clone, Copy)] struct P{x:i64, y:i64} fn f(p:&mut P)->&mut P{p}
      fn op(mut a:i64, mut b:i64)->i64{let mut p=P{x:a, y:b}; let r=f(&mut p); r.x+=1; p.x}`,
      /cannot follow/,
    ],
    [
      'a variable whose type is inferred',
      `fn op(mut a:i64, mut b:i64)->i64{let x=1; let y=x<<31; (y as i64)+a}`,
      /cannot infer/,
    ],
    [
      '&mut in a pattern',
      `fn op(mut a:i64, mut b:i64)->i64{let mut p=(a, b); let r=&mut p; let &mut (mut x, _)=r; x+=1; p.0+x}`,
      /in a pattern/,
    ],
  ],
  java: [
    [
      'an initializer block',
      `class Main{ static class Q{long x; {x=5; }}
      static long op(long a, long b){return new Q().x+a; }}`,
      /each new object/,
    ],
    [
      '== on two objects',
      `class Main{
      static long op(long a, long b){Long x=a*1000, y=a*1000; return x==y?1:0; }}`,
      /two objects/,
    ],
  ],
  go: [
    [
      'a stored pointer to a number',
      `func op(a, b int64)int64{m:=&a; if b>a{m=&b}; *m+=10; return a*100+b}`,
      /pointer to a number/,
    ],
    [
      'a pointer to a slice',
      `func f(p *[]int64){*p=[]int64{1, 2}}
      func op(a, b int64)int64{v:=[]int64{a, b}; f(&v); return v[0]}`,
      /pointer to a slice/,
    ],
  ],
  javascript: [
    ['=== on a boolean and a number', `function op(a, b){return (a>0)===1?1:0; }`, /boolean and a number/],
  ],
};

describe('code that a policy must not compute differently from its language', () => {
  for (const [languageId, rows] of Object.entries(PROGRAMS))
    for (const [rule, text, message] of rows)
      it(`${languageId}: ${rule}`, () => {
        assert.throws(() => {
          const policy = readPolicy({ text, languageId });
          policy.instantiate(policy.numberType).functions.combine(3, 7);
        }, message);
      });
});
