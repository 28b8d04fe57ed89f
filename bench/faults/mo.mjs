import * as kind from './table.mjs';

export const sample = '5 3\n3 2 3 1 2\n1 3\n2 4\n1 5\n';

export const uniform = ({ between, range }) => ({
  limits: [100_000, 200_000],
  value: () => between(0, 1e9),
  operation: range,
});

const COMPRESS = 'a[i] = lower_bound(values, values + m, a[i]) - values;';
const WIDTH = 'max(1, (int)(n / sqrt(q)))';
const GROW = 'while (right < now.r) enter(++right);';
const SHRINK = 'while (left < now.l) leave(left++);';
const BY_END = 'bx % 2 ? x.r > y.r : x.r < y.r';
const COUNTS = 'int seen[N]';

export const faults = [
  ['queries-sized-by-n', kind.SHORT, 'queries[Q]', 'queries[N]'],
  ['answers-sized-by-n', kind.SHORT, 'answers[Q]', 'answers[N + 5]'],
  ['limit-30000', kind.SHORT, 'N = 100000', 'N = 30005'],
  ['not-compressed', kind.SHORT, COMPRESS, ';'],
  ['counts-up-to-a-million', kind.SHORT, [COMPRESS, COUNTS], [';', 'int seen[1000001]']],
  ['ranks-from-one', kind.SHORT, 'lower_bound', 'upper_bound'],
  ['last-value-not-sorted', kind.OFF_BY_ONE, 'sort(values, values + n)', 'sort(values, values + n - 1)'],
  ['first-value-not-sorted', kind.OFF_BY_ONE, 'sort(values, values + n)', 'sort(values + 1, values + n)'],
  ['last-value-not-compressed', kind.OFF_BY_ONE, 'i < n; i++) a[i] =', 'i < n - 1; i++) a[i] ='],
  ['only-m-compressed', kind.NAME, 'i < n; i++) a[i] =', 'i < m; i++) a[i] ='],
  [
    'search-past-unique',
    kind.NAME,
    'values + m, a[i]',
    'values + n, a[i]',
    {
      harmless:
        'Any two neighbours that rise are neighbours in sorted order, so no two values get one index.',
    },
  ],
  ['n-queries-sorted', kind.NAME, 'queries + q, before', 'queries + n, before'],
  ['values-by-remainder', kind.SHORTCUT, COMPRESS, 'a[i] %= N;'],
  ['values-by-low-bits', kind.SHORTCUT, COMPRESS, 'a[i] &= 65535;'],
  [
    'pair-has-two-values',
    kind.SHORTCUT,
    '= distinct;',
    '= now.r - now.l <= 1 ? now.r - now.l + 1 : distinct;',
  ],
  ['repeated-query-skipped', kind.SHORTCUT, GROW, `if (left == now.l && right == now.r) continue; ${GROW}`],
  ['width-zero', kind.ROUNDING, WIDTH, 'n / sqrt(q)'],
  ['width-of-half-root', kind.ROUNDING, WIDTH, 'sqrt(n / 2)'],
  ['float-values', kind.ROUNDING, 'int values[', 'float values['],
  ['comparator-not-strict', kind.COMPARISON, BY_END, 'x.r <= y.r'],
  ['comparator-by-xor', kind.COMPARISON, BY_END, '(x.r < y.r) ^ (bx & 1)'],
  ['comparator-mixes-keys', kind.COMPARISON, 'if (bx != by) return bx < by;', 'if (bx < by) return true;'],
  [
    'shrinks-first',
    kind.ORDER,
    [SHRINK, GROW],
    ['', `${SHRINK} ${GROW}`],
    {
      harmless: 'A count can be negative for a while, but only the steps between 0 and 1 change the answer.',
    },
  ],
  [
    'shrinks-first-with-signs',
    kind.ORDER,
    [SHRINK, GROW, '--seen[a[i]] == 0'],
    ['', `${SHRINK} ${GROW}`, '--seen[a[i]] <= 0'],
  ],
  ['answers-in-sorted-order', kind.ORDER, 'answers[now.id]', 'answers[i]'],
  ['left-enters-old-index', kind.OFF_BY_ONE, 'enter(--left)', 'enter(left--)'],
  ['right-leaves-new-index', kind.OFF_BY_ONE, 'leave(right--)', 'leave(--right)'],
  [
    'counts-as-flags',
    kind.STALE,
    '--seen[a[i]] == 0) distinct--;',
    'seen[a[i]]) seen[a[i]] = 0, distinct--;',
  ],
  ['char-counts', kind.OVERFLOW, COUNTS, 'char seen[N]'],
  ['short-counts', kind.OVERFLOW, COUNTS, 'short seen[N]'],
  ['short-answers', kind.OVERFLOW, 'int answers[', 'short answers['],
  ['not-sorted', kind.SLOW, 'sort(queries, queries + q, before);', ''],
];
