import * as kind from './table.mjs';

export const sample = '7 4\n1 5 2 6 3 7 4\n2 2 5 3\n1 1 4 3\n2 4 4 1\n1 3 7 5\n';

export const uniform = ({ between, range }) => ({
  limits: [100_000, 100_000],
  value: () => between(-1e9, 1e9),
  operation: (n, [l, r] = range(n)) =>
    between(1, 2) === 1 ? [1, l, r, between(-1e9, 1e9)] : [2, l, r, between(1, r - l + 1)],
});

const COUNT = 'return upper_bound(begin, end, x) - begin;';
const SEARCH = ['int lo = 1, hi = n;', 'level[0][mid]', 'return level[0][lo];', '(lo + hi) / 2'];
const overValues = (ends, middle = 'lo + (hi - lo) / 2') => [`int ${ends};`, 'mid', 'return lo;', middle];
const SMALLER = 'below[i] <= below[j]';
const MERGE = ['while (i <= m && j <= r)', SMALLER];
const withEnd = (end) => ['while (out <= r)', `(i <= m ? below[i] : ${end}) <= (j <= r ? below[j] : ${end})`];

export const faults = [
  ['values-short', kind.SHORT, 'a[N + 1]', 'a[N]'],
  ['rows-short', kind.SHORT, '[18][N + 1]', '[18][N]'],
  ['17-levels', kind.SHORT, 'level[18]', 'level[17]'],
  ['limit-50000', kind.SHORT, 'N = 100000', 'N = 50005'],
  ['counts-smaller-only', kind.COMPARISON, 'upper_bound', 'lower_bound'],
  [
    'equal-counted-once',
    kind.COMPARISON,
    COUNT,
    'int *at = lower_bound(begin, end, x); return at - begin + (at != end && *at == x);',
  ],
  [
    'merge-strict',
    kind.COMPARISON,
    SMALLER,
    'below[i] < below[j]',
    { harmless: 'The order of equal numbers cannot be seen.' },
  ],
  ['merge-unsigned', kind.COMPARISON, SMALLER, '(unsigned)below[i] <= (unsigned)below[j]'],
  [
    'search-stops-at-equal',
    kind.SHORTCUT,
    'int mid = (lo + hi) / 2;',
    'int mid = (lo + hi) / 2; if (atMost(0, 1, n, l, r, level[0][mid]) == k) return level[0][mid];',
  ],
  ['all-larger-includes-equal', kind.SHORTCUT, COUNT, `if (*begin >= x && l < r) return 0; ${COUNT}`],
  ['first-is-leftmost', kind.SHORTCUT, 'int lo = 1,', 'if (k == 1) return a[l]; int lo = 1,'],
  [
    'merge-drops-equal',
    kind.SHORTCUT,
    'level[d][out++] = below[i] <=',
    'j += below[i] == below[j] && j < r, level[d][out++] = below[i] <=',
  ],
  ['search-skips-largest', kind.OFF_BY_ONE, 'hi = n;', 'hi = n - 1;'],
  ['search-from-k-plus-one', kind.OFF_BY_ONE, 'lo = 1,', 'lo = k + 1,'],
  ['search-stops-early', kind.OFF_BY_ONE, 'while (lo < hi)', 'while (lo + 1 < hi)'],
  ['search-skips-middle', kind.OFF_BY_ONE, 'hi = mid;', 'hi = mid - 1;'],
  ['merge-leaves-last', kind.OFF_BY_ONE, 'i <= m && j <= r', 'i <= m && j < r'],
  ['search-up-to-r', kind.NAME, 'hi = n;', 'hi = r;'],
  ['search-up-to-limit', kind.NAME, 'hi = n;', 'hi = N;'],
  ['values-from-zero', kind.IDENTITY, SEARCH, overValues('lo = 0, hi = 1e9')],
  ['values-up-to-a-million', kind.IDENTITY, SEARCH, overValues('lo = -1e6, hi = 1e6')],
  ['values-below-limit', kind.IDENTITY, SEARCH, overValues('lo = -1e9, hi = 1e9 - 1')],
  ['values-above-lowest', kind.IDENTITY, SEARCH, overValues('lo = -1e9 + 1, hi = 1e9')],
  ['middle-towards-zero', kind.ROUNDING, SEARCH, overValues('lo = -1e9, hi = 1e9', '(lo + hi) / 2')],
  ['middle-overflows', kind.OVERFLOW, SEARCH, overValues('lo = -2e9, hi = 2e9', '(lo + hi) >> 1')],
  ['short-count', kind.OVERFLOW, 'int atMost(', 'short atMost('],
  ['end-marker-1e9', kind.MARKER, MERGE, withEnd('1000000000')],
  ['end-marker-999999999', kind.MARKER, MERGE, withEnd('999999999')],
  [
    'node-copied',
    kind.SLOW,
    COUNT,
    'vector<int> all(begin, end); return upper_bound(all.begin(), all.end(), x) - all.begin();',
    { witness: 'Each of 100,000 queries counts in the whole array, and copies it.' },
  ],
];
