/**
 * One solution in each language. `r + 1` is the end of its sum, and `r + 0` makes it wrong. Each reads the array
 * out of bounds, on the line marked "crash", if a query is far past the end. `beside` is a file that it imports.
 */
export const PROBLEM =
  'input n q; a[n]; q operations\nuse one-based\nlimits n <= 2000, q <= 2000\n1 i x [i] = x\n2 l r sum[l, r]';

const script = (types) => `const { judge } = require('./local.${types ? 'ts' : 'js'}');
${types ? 'enum Code { Set = 1 }' : 'Code = { Set: 1 };'}
const words${types ? ': number[]' : ''} = require('fs').readFileSync('/dev/stdin', 'utf8').trim().split(/\\s+/).map(Number);
const [n, q] = words;
const a = [0, ...words.slice(2, 2 + n)];
for (let k = 0; k < q && judge && require.main === module; k++) {
  const [code, l, r] = words.slice(2 + n + 3 * k, 5 + n + 3 * k);
  let sum = 0;
  if (code === Code.Set) a[l] = r;
  else for (let i = l; i < r + 1; i++) sum += a[i].valueOf(); // crash
  if (code !== Code.Set) console.log(sum);
}`;

const native = (header, array) => `#include "local.h"
${header}
int main(void) {
  int n, q, code, l, r;
  scanf("%d %d", &n, &q);
  ${array};
  for (int i = 1; i <= n; i++) scanf("%lld", &a[i]);
  while (q--) {
    scanf("%d %d %d", &code, &l, &r);
    if (code == 1) { a[l] = r; continue; }
    ll sum = 0;
    for (int i = l; i < r + 1; i++) sum += a[i]; // crash
    printf("%lld\\n", sum);
  }
}`;
const HEADER = { 'local.h': '#include <stdio.h>\n#ifdef ONLINE_JUDGE\ntypedef long long ll;\n#endif\n' };

export const PROGRAMS = {
  c: {
    extension: 'c',
    text: native('#include <stdlib.h>', 'll *a = malloc((n + 1) * sizeof(ll))'),
    beside: HEADER,
    reason: 'an access is out of bounds (heap-buffer-overflow)',
  },
  cpp: {
    extension: 'cpp',
    text: native('#include <vector>', 'std::vector<ll> a(n + 1)'),
    beside: HEADER,
    reason: 'an index is out of bounds',
  },
  python: {
    extension: 'py',
    text: `from local import read
open('output.txt', 'w').close()
n, q = read()
a = [0] + read()
for _ in range(q):
    code, l, r = read()
    if code == 1: a[l] = r
    else: print(sum(a[i] for i in range(l, r + 1)))  # crash
`,
    beside: {
      'local.py': "import os\nos.environ['ONLINE_JUDGE']\ndef read(): return list(map(int, input().split()))",
    },
    reason: 'IndexError: list index out of range',
  },
  java: {
    extension: 'java',
    text: `package contest.round1;
import java.util.*;
// public class Wrong { void main(String[] args) {} }
public final class Solution { String s = "}"; }
class Outer { static class Runner {
  static int depth(int n) { return n == 0 ? 0 : 1 + depth(n - 1); }
  public static void main(String[] args) {
    if (!Boolean.getBoolean("ONLINE_JUDGE") || depth(200000) == 0) return;
    Scanner in = new Scanner(System.in);
    int n = in.nextInt(), q = in.nextInt();
    List<Long> a = Local.list();
    for (int i = 0; i <= n; i++) a.add(i == 0 ? 0 : in.nextLong());
    while (q-- > 0) {
      int code = in.nextInt(), l = in.nextInt(), r = in.nextInt();
      if (code == 1) { a.set(l, (long) r); continue; }
      long sum = 0;
      for (int i = l; i < r + 1; i++) sum += a.get(i); // crash
      System.out.println(sum);
    }
  }
} }`,
    beside: {
      'other.java':
        'package contest.round1; import java.util.*; public class Local { static List<Long> list() { return new ArrayList<>(); } }',
    },
    reason: 'IndexOutOfBoundsException',
  },
  javascript: {
    extension: 'js',
    text: script(false),
    beside: { 'package.json': '{"type":"module"}', 'local.js': 'exports.judge = process.env.ONLINE_JUDGE;' },
    reason: 'TypeError: Cannot read properties of undefined',
  },
  typescript: {
    extension: 'ts',
    text: script(true),
    beside: {
      'package.json': '{"type":"module"}',
      'local.ts': 'exports.judge = process.env.ONLINE_JUDGE as string;',
    },
    reason: 'TypeError: Cannot read properties of undefined',
  },
  rust: {
    extension: 'rs',
    text: `mod local;
fn main() {
    let w = local::words();
    let n = w[0];
    let mut a = w[1..n + 2].to_vec();
    assert!(usize::MAX - n + 2 * n < n); // This wraps, as it does at a judge.
    for op in w[n + 2..].chunks(3) {
        let (l, r) = (op[1], op[2]);
        if op[0] == 1 { a[l] = r; continue; }
        println!("{}", (l..r + 1).map(|i| a[i]).sum::<usize>()); // crash
    }
}`,
    beside: {
      'local.rs': `#[cfg(ONLINE_JUDGE)] pub fn words() -> Vec<usize> {
        std::io::stdin().lines().flat_map(|l| l.unwrap().split_whitespace().map(|w| w.parse().unwrap()).collect::<Vec<_>>()).collect() }`,
    },
    reason: 'index out of bounds',
  },
  go: {
    extension: 'go',
    text: `package main
import ("bufio"; "fmt"; "os")
func main() {
	in := bufio.NewReader(os.Stdin)
	var n, q, code, l, r int
	fmt.Fscan(in, &n, &q)
	a := make([]int, n+1)
	for i := range a[1:] { fmt.Fscan(in, &a[1+i]) }
	for ; q > 0; q-- {
		fmt.Fscan(in, &code, &l, &r)
		if code == 1 { a[l] = r; continue }
		sum := 0
		for i := l; i < r + 1; i++ { sum += a[i] } // crash
		fmt.Println(sum)
	}
}`,
    beside: {},
    reason: 'index out of range',
  },
};
