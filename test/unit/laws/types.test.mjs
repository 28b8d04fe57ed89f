import assert from 'node:assert/strict';
import { readPolicy } from '../../../src/laws/read-policy.ts';

const INPUTS = [
  [3, 7],
  [7, -2],
  [-5, 4],
];

/** Each row is [rule, source, results or refusal]. The results come from g++, CPython, rustc, Java and Node. */
const PROGRAMS = {
  cpp: [
    [
      'the other branch is an overloaded call',
      `long f(long x){return x;} int f(int x){return x;}
      long op(long a, long b){int x=2; return (a>0?x:f(b))*2000000000;}`,
      [4000000000, 4000000000, 8000000000],
    ],
    [
      'the other branch is an overloaded call that returns int',
      `long f(long x){return x;} int f(int x){return x;}
      long op(long a, long b){int x=2; return (a>0?x:f(x))*2000000000;}`,
      [-294967296, -294967296, -294967296],
    ],
    [
      'the other branch is an overloaded operator',
      `struct Q{long x; long operator*(Q o)const{return x*o.x;}};
      long op(long a, long b){Q q{b}; return (a>0?2:q*q)*2000000000;}`,
      [4000000000, 4000000000, 32000000000],
    ],
    [
      'the other branch is an overloaded []',
      `struct Q{long x; long operator[](int)const{return x;}};
      long op(long a, long b){Q q{b}; return (a>0?2:q[0])*2000000000;}`,
      [4000000000, 4000000000, 8000000000],
    ],
    [
      'the other branch is a struct that a number converts to',
      `struct Q{long x; Q(long v):x(v%5){} Q operator*(int k)const{return x*k;} explicit operator long()const{return x;}};
      long op(long a, long b){return (long)((a>0?9:Q(b))*3);}`,
      [2, 2, 2],
    ],
    [
      'the other branch is a call that returns auto',
      `auto f(long x){return x;}
      long op(long a, long b){return (a>0?2:f(b))*2000000000;}`,
      /whose type/,
    ],
    [
      'the other branch is an element of an empty vector',
      `long op(long a, long b){vector<long> v; return (v.size()==0?2:v[0])*2000000000+a;}`,
      [4000000003, 4000000007, 3999999995],
    ],
    [
      'the other branch is a size',
      `long op(long a, long b){vector<long> v; return (a>0?-1:v.size())>0;}`,
      [1, 1, 0],
    ],
    [
      'the other branch is the content of an optional',
      `long op(long a, long b){optional<long> v; if(a>0)v=b; return (v?*v:2)*2000000000;}`,
      [14000000000, -4000000000, 4000000000],
    ],
    [
      'the other branch is value() of an optional',
      `long op(long a, long b){optional<long> v; if(a>0)v=b; return (v.has_value()?v.value():2)*2000000000;}`,
      [14000000000, -4000000000, 4000000000],
    ],
    [
      'the other branch is an item of a tuple',
      `long op(long a, long b){tuple<int, long> t{1, b}; return (a>0?2:get<1>(t))*2000000000;}`,
      [4000000000, 4000000000, 8000000000],
    ],
    [
      'the other branch is x++',
      `long op(long a, long b){long x=b; return (a>0?2:x++)*2000000000;}`,
      [4000000000, 4000000000, 8000000000],
    ],
    [
      'the other branch is max of a list',
      `long op(long a, long b){return (a>0?2:max({a, b, a}))*2000000000;}`,
      [4000000000, 4000000000, 8000000000],
    ],
    [
      'the other branch is static_cast',
      `long op(long a, long b){return (a>0?2:static_cast<long>(b))*2000000000;}`,
      [4000000000, 4000000000, 8000000000],
    ],
  ],
  python: [
    [
      'adding a boolean does not wrap',
      `def op(a,b):\n  return a*10**10+(a>b)`,
      [30000000000, 70000000001, -50000000000],
    ],
    [
      'a boolean is negated and shifted exactly',
      `def op(a,b):\n  return -(a>0)*10**10+((a>0)<<40)`,
      [1089511627776, 1089511627776, 0],
    ],
    ['^ on booleans gives a boolean', `def op(a,b):\n  return ((a>0)^(b>0)) is True`, [0, 1, 1]],
  ],
  rust: [
    [
      '!x is compared',
      `fn op(a:i64, b:i64)->i64{let x=0; let y=!x; let z:u32=x; if y>0{a}else{b+z as i64}}`,
      /cannot infer/,
    ],
    [
      '!x is divided',
      `fn op(a:i64, b:i64)->i64{let x=0; let y=!x/2; let z:u32=y; a+z as i64}`,
      /cannot infer/,
    ],
    [
      '!x is cast',
      `fn op(a:i64, b:i64)->i64{let x=0; let y=!x; let z:u32=x; a+y as i64+z as i64}`,
      /cannot infer/,
    ],
    [
      'a negative difference is compared',
      `fn op(a:i64, b:i64)->i64{let mut x=0; x-=1; let k=x>0; let z:u32=x; a+k as i64}`,
      /cannot infer/,
    ],
    [
      'a sum beyond u8 is divided',
      `fn op(a:i64, b:i64)->i64{let mut x=200; x+=100; let y=x/2; let z:u8=y; a+z as i64}`,
      /cannot infer/,
    ],
    [
      'max of a shifted literal',
      `fn op(a:i64, b:i64)->i64{let x=1; if max(x<<31, 0)>0{a}else{b}}`,
      /cannot infer/,
    ],
    ['!x meets a typed value', `fn op(a:i64, b:i64)->i64{let x=1; a&!x}`, [2, 6, -6]],
    [
      'a large literal meets a typed value',
      `fn op(a:i64, b:i64)->i64{let x=1<<60; min(a.min(x), (1<<61)-1)+(!0 as u32) as i64}`,
      [4294967298, 4294967302, 4294967290],
    ],
    ['^ on booleans gives a boolean', `fn op(a:i64, b:i64)->i64{if !((a>0)^(b>0)){a}else{b}}`, [3, -2, 4]],
    [
      'small counters need no type',
      `fn op(a:i64, b:i64)->i64{let mut c=0; for i in 0..5{if (i+1)%2==0{c+=i;}}a+c as i64}`,
      [7, 11, -1],
    ],
  ],
  java: [
    [
      '== on two results',
      `class Main{static Long f(long x){return x*1000;}
      static long op(long a, long b){return f(a)==f(a)?1:0;}}`,
      /two objects/,
    ],
    [
      '== on two fields',
      `class Main{static class P{Long v; P(long x){v=x*1000;}}
      static long op(long a, long b){P p=new P(a), q=new P(a); return p.v==q.v?1:0;}}`,
      /two objects/,
    ],
    [
      '== on two elements',
      `class Main{static long op(long a, long b){Long[] v={a*1000, a*1000}; return v[0]==v[1]?1:0;}}`,
      /two objects/,
    ],
    [
      '== on var and valueOf',
      `class Main{static long op(long a, long b){var x=Long.valueOf(a*1000); return x==Long.valueOf(a*1000)?1:0;}}`,
      /two objects/,
    ],
    [
      '== on a type parameter',
      `class Main{static <T> boolean same(T x, T y){return x==y;}
      static long op(long a, long b){return same(a*1000, a*1000)?1:0;}}`,
      /two objects/,
    ],
    [
      'equals on a Long and an int',
      `class Main{static long op(long a, long b){Long x=a; return x.equals(3)?1:0;}}`,
      /different types/,
    ],
    [
      '== on an object and a number',
      `class Main{static long op(long a, long b){Long x=a*1000; long[] v={3000}; var y=v[0]; return x==y?1:0;}}`,
      [1, 0, 0],
    ],
    [
      'the other branch is a field of null',
      `class Main{static class P{long v;}
      static long op(long a, long b){P p=a>0?null:new P(); return (p==null?2:p.v)*2000000000;}}`,
      [4000000000, 4000000000, 0],
    ],
    [
      'the other branch is a Long that is null',
      `class Main{static long op(long a, long b){Long x=null; if(a<0)x=b; return (x==null?2:x)*2000000000;}}`,
      [4000000000, 4000000000, 8000000000],
    ],
    [
      '== on enums',
      `class Main{enum K{A, B} static class P{K k=K.A;}
      static long op(long a, long b){P p=new P(), q=new P(); return p.k==q.k?a:b;}}`,
      [3, 7, -5],
    ],
  ],
  javascript: [
    [
      'null is not undefined',
      `function op(a, b){let c; return (c===null?1:0)+(c==null?2:0)+(c!==undefined?4:0)+(null!==undefined?8:0)+a;}`,
      [13, 17, 5],
    ],
    [
      'only undefined takes a default value',
      `function f(x, y=2){return y===null?10:y;}
      function op(a, b){return f(a, undefined)+f(a, null);}`,
      [12, 12, 12],
    ],
    [
      'a function without return gives undefined',
      `function f(){}
      function op(a, b){return f()===undefined?a:b;}`,
      [3, 7, -5],
    ],
    [
      'switch tells null from undefined',
      `function op(a, b){let c; switch(c){case null:return a; default:return b;}}`,
      [7, -2, 4],
    ],
    ['booleans are divided as floats', `function op(a, b){return ((a>0)+(b>0))/((a>0)+true)*2;}`, [2, 1, 2]],
  ],
};

function functionsOf(text, languageId) {
  const policy = readPolicy({ text, languageId });
  return policy.instantiate(policy.numberType).functions;
}

describe('types that a policy does not write', () => {
  for (const [languageId, rows] of Object.entries(PROGRAMS))
    for (const [rule, text, expected] of rows)
      it(`${languageId}: ${String(rule)}`, () => {
        const results = () => INPUTS.map(([a, b]) => functionsOf(text, languageId).combine(a, b));
        if (expected instanceof RegExp) assert.throws(results, expected);
        else assert.deepEqual(results(), expected);
      });

  it('passes an identity of undefined to the operation as undefined', () => {
    const text = `const e = () => undefined;
      function op(a, b){return a===null ? 0 : a===undefined ? b : b===undefined ? a : a+b;}`;
    const { combine, identity } = functionsOf(text, 'javascript');
    assert.equal(combine(identity(), 5), 5);
  });

  it('refuses an operation that returns null if the identity is undefined', () => {
    const text = `const e = () => undefined;
      function op(a, b){return a===77 ? null : (a ?? b);}`;
    assert.throws(() => functionsOf(text, 'javascript').combine(77, 5), /both null and undefined/);
  });
});
