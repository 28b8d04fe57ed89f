import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { vs } from './window.mjs';

export function write(name, text) {
  mkdirSync(dirname(join(vs.folder, name)), { recursive: true });
  writeFileSync(join(vs.folder, name), text);
}

export const PROBLEM =
  'input n q; a[n]; q operations\nuse one-based\nlimits n <= 300, q <= 300\n1 i x  [i] = x\n2 l r  sum[l, r]\n';
export const python = (query) => `n, q = map(int, input().split())
a = list(map(int, input().split()))
for _ in range(q):
    kind, u, v = map(int, input().split())
    if kind == 1:
        a[u - 1] = v
    else:
        print(${query})
`;

/** A correct lazy tree with add and assign tags, which keeps no array of values. */
export const TWO_TAGS = {
  problem: `input n q; a[n]; q operations
use one-based
limits n <= 50, q <= 50, a in 1..9, x in 1..9
1 l r x  [l, r] += x
2 l r x  [l, r] = x
3 l r  sum[l, r]
`,
  program: `#include <cstdio>
int n, q;
long long sum[400], lazy[400], setTo[400];
void add(int v, int len, long long x) { sum[v] += x * len; lazy[v] += x; }
void assign(int v, int len, long long x) { sum[v] = x * len; setTo[v] = x; lazy[v] = 0; }
void build(int v, int l, int r) {
  setTo[v] = -1;
  if (l == r) { scanf("%lld", &sum[v]); return; }
  build(2 * v, l, (l + r) / 2); build(2 * v + 1, (l + r) / 2 + 1, r);
  sum[v] = sum[2 * v] + sum[2 * v + 1];
}
long long visit(int v, int l, int r, int from, int to, int kind, int x) {
  if (to < l || r < from) return 0;
  if (from <= l && r <= to) {
    if (kind == 1) add(v, r - l + 1, x);
    if (kind == 2) assign(v, r - l + 1, x);
    return sum[v];
  }
  int m = (l + r) / 2;
  if (setTo[v] != -1) { assign(2 * v, m - l + 1, setTo[v]); assign(2 * v + 1, r - m, setTo[v]); }
  if (lazy[v] != 0) { add(2 * v, m - l + 1, lazy[v]); add(2 * v + 1, r - m, lazy[v]); }
  setTo[v] = -1; lazy[v] = 0;
  long long answer = visit(2 * v, l, m, from, to, kind, x) + visit(2 * v + 1, m + 1, r, from, to, kind, x);
  sum[v] = sum[2 * v] + sum[2 * v + 1]; // pull
  return answer;
}
int main() {
  scanf("%d %d", &n, &q);
  build(1, 1, n);
  for (int kind, l, r, x = 0; q-- && scanf("%d %d %d", &kind, &l, &r) == 3;) {
    if (kind < 3) scanf("%d", &x);
    if (kind < 3) visit(1, 1, n, l, r, kind, x);
    else printf("%lld\\n", visit(1, 1, n, l, r, kind, x));
  }
}
`,
};
