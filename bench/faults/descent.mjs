import * as kind from './table.mjs';

export const sample = '5 5\n1 3 2 4 6\n2 1 5 5\n2 3 5 3\n1 3 7\n2 2 4 5\n2 1 2 8\n';

export const uniform = ({ between, range }) => ({
  limits: [200_000, 200_000],
  value: () => between(0, 1e9),
  operation: (n, type = between(1, 2)) => [
    type,
    ...(type === 1 ? [between(1, n)] : range(n)),
    between(0, 1e9),
  ],
});

const CLIMB = 'v /= 2) tree[v] = max(tree[2 * v], tree[2 * v + 1]);';
const PRUNE = 'if (tree[v] < x) return NONE;';
const INSIDE = 'if (from <= l && r <= to) return descend(v, x);';

export const faults = [
  ['tree-2n', kind.SHORT, 'tree[1 << 19]', 'tree[400005]'],
  ['tree-2-to-18', kind.SHORT, 'tree[1 << 19]', 'tree[1 << 18]'],
  ['tree-500000', kind.SHORT, 'tree[1 << 19]', 'tree[500000]'],
  ['fixed-2-to-17-leaves', kind.POWERS, 'while (leaves < n) leaves *= 2;', 'leaves = 1 << 17;'],
  ['leaves-one-short', kind.POWERS, 'leaves < n)', 'leaves < n - 1)'],
  ['leaves-not-rounded', kind.POWERS, 'while (leaves < n) leaves *= 2;', 'leaves = n + n % 2;'],
  [
    'leaves-by-leading-zeros',
    kind.POWERS,
    'while (leaves < n) leaves *= 2;',
    'leaves = 2 << __builtin_ilogb(n - 1);',
    {
      harmless:
        'Only n = 1 gets another count. Its shift is undefined in C++, and gives two leaves on x86 and ARM.',
    },
  ],
  ['root-covers-n', kind.POWERS, '0, leaves - 1, l', '0, n - 1, l'],
  ['descent-strict', kind.COMPARISON, 'tree[2 * v] >= x', 'tree[2 * v] > x'],
  ['prune-equal', kind.COMPARISON, 'tree[v] < x', 'tree[v] <= x'],
  ['descent-to-larger', kind.COMPARISON, 'tree[2 * v] >= x', 'tree[2 * v] >= tree[2 * v + 1]'],
  ['descent-prefers-right', kind.ORDER, 'tree[2 * v] >= x', 'tree[2 * v + 1] < x'],
  ['root-not-updated', kind.OFF_BY_ONE, 'v >= 1; v /= 2', 'v > 1; v /= 2'],
  ['descent-past-first-leaf', kind.OFF_BY_ONE, 'while (v < leaves)', 'while (v <= leaves)'],
  ['descent-stops-early', kind.OFF_BY_ONE, 'while (v < leaves)', 'while (v < leaves - 1)'],
  ['build-skips-last-node', kind.OFF_BY_ONE, 'v = leaves - 1', 'v = leaves - 2'],
  ['build-includes-leaf', kind.OFF_BY_ONE, 'v = leaves - 1', 'v = leaves'],
  ['end-not-shifted', kind.OFF_BY_ONE, 'l - 1, r - 1, x', 'l - 1, r, x'],
  ['start-not-included', kind.OFF_BY_ONE, 'r < from ||', 'r <= from ||'],
  ['end-not-included', kind.OFF_BY_ONE, '|| to < l', '|| to <= l'],
  ['zero-means-none', kind.MARKER, 'NONE = -1', 'NONE = 0'],
  ['left-zero-ignored', kind.MARKER, 'found != NONE', 'found > 0'],
  ['zero-means-empty', kind.MARKER, PRUNE, 'if (!tree[v] || tree[v] < x) return NONE;'],
  [
    '100005-means-none',
    kind.MARKER,
    'NONE = -1',
    'NONE = 100005',
    { witness: 'The only value that is at least x has the index 100,006.' },
  ],
  ['maximum-only-rises', kind.STALE, CLIMB, 'v /= 2) tree[v] = max(tree[v], x);'],
  ['leaf-only-rises', kind.STALE, 'tree[v] = x;', 'tree[v] = max(tree[v], x);'],
  [
    'climb-stops-at-equal',
    kind.SHORTCUT,
    'v >= 1; v /= 2',
    'v >= 1 && tree[v] != x; v /= 2',
    { harmless: 'A node whose maximum was x still has that maximum after one of its leaves becomes x.' },
  ],
  ['end-not-checked', kind.SHORTCUT, INSIDE, 'if (from <= l) return descend(v, x);'],
  ['no-way-back', kind.SHORTCUT, 'found != NONE', 'from <= m && tree[2 * v] >= x'],
  ['or-for-maximum', kind.NAME, CLIMB, 'v /= 2) tree[v] = tree[2 * v] | tree[2 * v + 1];'],
  ['short-index', kind.OVERFLOW, 'int found', 'short found'],
  [
    'no-pruning',
    kind.SLOW,
    [PRUNE, INSIDE],
    ['', 'if (l == r) return tree[v] >= x ? l : NONE;'],
    { witness: 'Each of 200,000 queries on all values asks for a number that none reaches.' },
  ],
];
