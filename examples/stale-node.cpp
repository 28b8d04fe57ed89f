// Compile this file with -g, and debug it with a breakpoint on the first call of update in main. Then run
//   Range Lens: Explore Variable      a, and the part a[1..n]
//   Range Lens: Compare My Structure  tree, no tags, and the first layout
// Then step (F10) until the panel points at a node.
#include <cstdio>

const int N = 200005;
int n;
int a[N];
long long tree[4 * N];

void build(int node, int l, int r) {
  if (l == r) {
    tree[node] = a[l];
    return;
  }
  int mid = (l + r) / 2;
  build(2 * node, l, mid);
  build(2 * node + 1, mid + 1, r);
  tree[node] = tree[2 * node] + tree[2 * node + 1];
}

void update(int node, int l, int r, int i, int value) {
  if (l == r) {
    tree[node] = a[i] = value;
    return;
  }
  int mid = (l + r) / 2;
  if (i > mid) {
    update(2 * node + 1, mid + 1, r, i, value);
    return;  // the bug: this node is not recomputed
  }
  update(2 * node, l, mid, i, value);
  tree[node] = tree[2 * node] + tree[2 * node + 1];
}

int main() {
  const int values[] = {5, 3, 8, 1, 9, 2, 7, 4, 6, 11};
  for (int value : values) a[++n] = value;
  build(1, 1, n);
  update(1, 1, n, 1, 10);
  update(1, 1, n, 5, 20);
  printf("%lld\n", tree[1]);
}
