// Debug this file with Node.js. When it pauses, press F1 and run these two commands:
//   Range Lens: Explore Variable      Type a, and pick sum.
//   Range Lens: Compare My Structure  Pick tree, no tags, and the first layout.
// Then press F10 until the panel points at a wrong node.
const a = [5, 3, 8, 1, 9, 2, 7, 4];
const tree = Array(4 * a.length).fill(0);

function build(node, l, r) {
  if (l === r) {
    tree[node] = a[l];
    return;
  }
  const mid = (l + r) >> 1;
  build(2 * node, l, mid);
  build(2 * node + 1, mid + 1, r);
  tree[node] = tree[2 * node] + tree[2 * node + 1];
}

function update(node, l, r, i, value) {
  if (l === r) {
    tree[node] = a[i] = value;
    return;
  }
  const mid = (l + r) >> 1;
  if (i > mid) {
    update(2 * node + 1, mid + 1, r, i, value);
    return; // The bug: this node is not recomputed.
  }
  update(2 * node, l, mid, i, value);
  tree[node] = tree[2 * node] + tree[2 * node + 1];
}

build(1, 0, a.length - 1);
debugger;
update(1, 0, a.length - 1, 0, 10);
update(1, 0, a.length - 1, 5, 20);
console.log(tree[1]);
