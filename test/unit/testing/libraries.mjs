/** Each library is right as it stands. `bug` is a replacement that makes it wrong. */
export const LIBRARIES = [
  {
    title: 'a C++ template with recursive methods, no headers and a demo',
    languageId: 'cpp',
    file: 'lazy tree.cpp',
    bug: ['v * (hi - lo + 1)', 'v'],
    text: `template <class T> struct Tree {
  T sum[400], tag[400];
  void apply(int p, int lo, int hi, T v) { sum[p] += v * (hi - lo + 1); tag[p] += v; }
  void push(int p, int lo, int m, int hi) { apply(2 * p, lo, m, tag[p]); apply(2 * p + 1, m + 1, hi, tag[p]); tag[p] = 0; }
  void update(int l, int r, T v, int p, int lo, int hi) {
    if (r < lo || hi < l) return;
    if (l <= lo && hi <= r) return apply(p, lo, hi, v);
    int m = (lo + hi) / 2;
    push(p, lo, m, hi); update(l, r, v, 2 * p, lo, m); update(l, r, v, 2 * p + 1, m + 1, hi);
    sum[p] = sum[2 * p] + sum[2 * p + 1];
  }
  T query(int p, int lo, int hi, int l, int r);
};
template <class T> T Tree<T>::query(int p, int lo, int hi, int l, int r) {
  if (r < lo || hi < l) return 0;
  if (l <= lo && hi <= r) return sum[p];
  int m = (lo + hi) / 2;
  push(p, lo, m, hi);
  return query(2 * p, lo, m, l, r) + query(2 * p + 1, m + 1, hi, l, r);
}
int main() { cout << "demo" << endl; }`,
  },
  {
    title: 'a one-based Python Fenwick tree that is built from a size',
    languageId: 'python',
    file: 'fenwick.py',
    bug: ['i <= self.n', 'i < self.n'],
    text: `class Fenwick:
    def __init__(self, n: int):
        self.n = n
        self.t: List[int] = [0] * (n + 1)
    def update(self, i, delta):
        while i <= self.n:
            self.t[i] += delta
            i += i & -i
    def query(self, i) -> Optional[int]:
        total = 0
        while i > 0:
            total += self.t[i]
            i -= i & -i
        return total
print("demo")
if __name__ == "__main__":
    raise SystemExit(1)`,
  },
  {
    title: 'NumArray in Java',
    languageId: 'java',
    file: 'NumArray.java',
    bug: ['k <= right', 'k < right'],
    text: `class NumArray {
    private final int[] values;
    public NumArray(int[] nums) { values = nums; System.out.println("built"); }
    public void update(int index, int val) { values[index] = val; }
    public int sumRange(int left, int right) {
        int total = 0;
        for (int k = left; k <= right; k++) total += values[k];
        return total;
    }
}`,
  },
  {
    title: 'NumArray as a JavaScript prototype that is not exported',
    languageId: 'javascript',
    file: 'a #1.js',
    bug: ['right + 1', 'right'],
    text: `var NumArray = function (nums) { this.values = nums; };
NumArray.prototype.sumRange = function (left, right) {
  return this.values.slice(left, right + 1).reduce((a, b) => a + b, 0);
};
console.log('demo'); // no line break follows`,
  },
  {
    title: 'a CommonJS class with a build method',
    languageId: 'javascript',
    file: 'common.js',
    bug: ['(l, r + 1)', '(l, Math.min(r, l + 1) + 1)'],
    text: `const { ok } = require('node:assert');
module.exports = class Peaks {
  build(values) { ok(values); this.values = values; }
  query(l, r) { return Math.max(...this.values.slice(l, r + 1)); }
};`,
  },
  {
    title: 'a TypeScript module that takes a combine function',
    languageId: 'typescript',
    file: 'tree.ts',
    answers: { 'Which operation': 'min' },
    bug: ['this.values[i] = v', 'this.values[i] ??= v'],
    text: `import { ok } from 'node:assert';
export default class Tree<T> {
  constructor(private values: T[], private op: (a: T, b: T) => T, private e: T) { ok(op); }
  set(i: number, v: T): void { this.values[i] = v; }
  fold(l: number, r: number): T { return this.values.slice(l, r).reduce((a, b) => this.op(a, b), this.e); }
}
console.log('demo');`,
  },
  {
    title: 'notebook functions over global arrays, with names from a template',
    languageId: 'cpp',
    file: 'notebook.cpp',
    answers: { 'uses NONE': 'const int NONE = -1e9;' },
    bug: ['t[v] = max(t[2 * v], t[2 * v + 1]); } // pull', '} // pull'],
    text: `int n; ll a[MAXN], t[4 * MAXN];
void build(int v, int lo, int hi) {
  if (lo == hi) { t[v] = a[lo]; return; }
  int m = (lo + hi) / 2; build(2 * v, lo, m); build(2 * v + 1, m + 1, hi); t[v] = max(t[2 * v], t[2 * v + 1]); }
void update(ll x, int i, int v = 1, int lo = 1, int hi = n) {
  if (lo == hi) { t[v] = x; return; }
  int m = (lo + hi) / 2; if (i <= m) update(x, i, 2 * v, lo, m); else update(x, i, 2 * v + 1, m + 1, hi);
  t[v] = max(t[2 * v], t[2 * v + 1]); } // pull
ll query(int v, int lo, int hi, int l, int r) {
  if (r < lo || hi < l) return NONE;
  int m = (lo + hi) / 2;
  return l <= lo && hi <= r ? t[v] : max(query(2 * v, lo, m, l, r), query(2 * v + 1, m + 1, hi, l, r)); }`,
  },
  {
    title: 'a second constructor, a result with fields and a multiplication',
    languageId: 'cpp',
    file: 'two.cpp',
    bug: ['c(size)', 'c(size - 1)'],
    text: `struct Totals { long long sum = 0; int seen = 0; };
struct Line {
  std::vector<long long> c;
  Line(const std::vector<long long>& a) : c(a) {}
  Line(int size) : c(size) {}
  void set(int i, long long x) { c.at(i) = x; }
  void scale(int l, int r, long long m) { while (l < r) c[l++] *= m; }
  Totals query(int l, int r) { Totals s; while (l < r) s.sum += c[l++], s.seen++; return s; }
};`,
    notTested: ['query(l, r).seen'],
    operations: ['sum[l, r)', 'sum[l, r)', '[i] = x', '[l, r) *= m'],
  },
  {
    title: 'Java methods that take the array which a build returns',
    languageId: 'java',
    file: 'Prefix.java',
    bug: ['k < sums.length', 'k < sums.length - 1'],
    text: `public class Prefix {
    static long[] build(int[] a) { long[] s = new long[a.length + 1]; for (int k = 0; k < a.length; k++) s[k + 1] = s[k] + a[k]; return s; }
    static void add(long[] sums, int i, int x) { for (int k = i + 1; k < sums.length; k++) sums[k] += x; }
    static long sum(long[] sums, int l, int r) { return sums[r + 1] - sums[l]; }
    static void shift(long[] sums, String how) { sums[0] = 1; }
}`,
    notTested: ['shift(sums, how)'],
  },
  {
    title: 'a generic Rust struct that takes a range and returns an option',
    languageId: 'rust',
    file: 'least.rs',
    bug: ['self.items[i] = x', 'self.items[i] = x.max(self.items[i])'],
    text: `pub struct Least<T> { items: Vec<T> }
impl<T: Ord + Copy> Least<T> {
    pub fn new(items: Vec<T>) -> Self { Self { items } }
    pub fn set(&mut self, i: usize, x: T) { self.items[i] = x }
    pub fn query(&self, range: std::ops::Range<usize>) -> Option<T> { self.items[range].iter().copied().min() }
}
fn main() {}`,
  },
  {
    title: 'a Go type of another package, whose query also returns an error',
    languageId: 'go',
    file: 'cells.go',
    bug: ['k < r', 'k < r && k < 2'],
    text: `package cells
type cells struct { items []int }
func newCells(n int) *cells { return &cells{make([]int, n)} }
func (c *cells) add(i, x int) { c.items[i] += x }
func (c *cells) sum(l, r int) (total int, err error) {
	for k := l; k < r; k++ { total += c.items[k] }
	return
}`,
  },
  {
    title: 'a Python class whose array is named f, with a position and a k-th value',
    languageId: 'python',
    file: 'order.py',
    bug: ['range(r, l - 1, -1)', 'range(r, max(l, r - 1) - 1, -1)'],
    text: `class Order:
    def __init__(self, f): self.a = [f[k] for k in range(len(f))]
    def query(self, l, r): return max(range(r, l - 1, -1), key=self.a.__getitem__)
    def kth(self, l, r, k): return sorted(self.a[l:r + 1])[k]`,
    operations: ['index-of-max[l, r] where count[l, r](max[l, r]) == 1', 'kth-smallest[l, r](k + 1)'],
  },
];
