import * as kind from './table.mjs';

export const sample = '7 4\n3 2 4 5 1 1 5\n1 2 4\n2 1 3\n3 4 6\n1 3 3\n';

export const uniform = ({ between, range }) => ({
  limits: [200_000, 200_000],
  value: () => between(-2e9, 2e9),
  operation: (n) => [between(1, 3), ...range(n)],
});

const LEVELS = 'k = 1; k < LOG';
const LEVEL = 'lg[r - l + 1]';

export const faults = [
  ['logs-short', kind.SHORT, 'lg[N + 1]', 'lg[N]'],
  ['limit-halved', kind.SHORT, 'N = 200000', 'N = 100010'],
  ['17-levels', kind.SHORT, 'LOG = 18', 'LOG = 17'],
  ['maxima-17-levels', kind.SHORT, 'high[LOG]', 'high[17]'],
  ['build-past-the-end', kind.SHORT, 'i + (1 << k) <= n', 'i < n'],
  [
    'build-to-half',
    kind.OFF_BY_ONE,
    'i + (1 << k) <= n',
    'i + half <= n',
    { harmless: 'The extra windows read the start of the next row, and no query reads them.' },
  ],
  ['logs-stop-before-n', kind.OFF_BY_ONE, 'i = 2; i <= n', 'i = 2; i < n'],
  ['logs-stop-before-limit', kind.OFF_BY_ONE, 'i = 2; i <= n', 'i = 2; i < N'],
  ['last-window-missing', kind.OFF_BY_ONE, 'i + (1 << k) <= n', 'i + (1 << k) < n'],
  ['last-value-missing', kind.OFF_BY_ONE, 'i < n; i++) low', 'i < n - 1; i++) low'],
  [
    'one-level-too-many',
    kind.OFF_BY_ONE,
    LEVELS,
    'k = 1; k <= LOG',
    { harmless: 'No window of 2^18 values fits into the array, so the extra level writes nothing.' },
  ],
  ['top-level-missing', kind.OFF_BY_ONE, LEVELS, 'k = 1; k < LOG - 1'],
  [
    'length-one-short',
    kind.OFF_BY_ONE,
    LEVEL,
    'lg[r - l]',
    {
      harmless: 'Only a length that is a power of two gets a lower level, and its two halves still cover it.',
    },
  ],
  ['length-one-long', kind.OFF_BY_ONE, LEVEL, 'lg[r - l + 2]'],
  ['jumps-from-16', kind.OFF_BY_ONE, 'k = LOG - 1', 'k = 16'],
  ['jumps-skip-single', kind.OFF_BY_ONE, 'k >= 0', 'k > 0'],
  ['jump-one-long', kind.OFF_BY_ONE, 'l + (1 << k) - 1 > r', 'l + (1 << k) > r'],
  ['levels-below-n', kind.POWERS, LEVELS, 'k = 1; (1 << k) < n'],
  ['levels-below-log', kind.POWERS, LEVELS, 'k = 1; k < lg[n]'],
  ['log-rounded-up', kind.POWERS, 'lg[i / 2] + 1', 'lg[(i + 1) / 2] + 1'],
  ['half-is-k', kind.POWERS, 'half = 1 << (k - 1)', 'half = k'],
  ['window-is-2k', kind.POWERS, 'r - (1 << k) + 1', 'k ? r - 2 * k + 1 : r'],
  ['leading-zeros-of-zero', kind.POWERS, LEVEL, '31 - __builtin_clz(r - l)'],
  [
    'float-logarithm',
    kind.ROUNDING,
    LEVEL,
    '__builtin_log(r - l + 1) / 0.693147',
    {
      harmless:
        'The quotient is too large by less than 0.000005, which reaches no whole number for these lengths.',
    },
  ],
  ['maximum-from-zero', kind.IDENTITY, 'best = -2000000000', 'best = 0'],
  ['maximum-from-minus-1e9', kind.IDENTITY, 'best = -2000000000', 'best = -1e9'],
  ['maximum-from-3f', kind.IDENTITY, 'best = -2000000000', 'best = -0x3f3f3f3f'],
  [
    'int-difference',
    kind.OVERFLOW,
    '(long long)largest(l, r) - smallest(l, r)',
    '(long long)(largest(l, r) - smallest(l, r))',
  ],
  ['short-half', kind.OVERFLOW, 'int half', 'short half'],
  ['float-table', kind.ROUNDING, 'int low[', 'float low['],
  ['maximum-of-minima', kind.NAME, 'high[k - 1][i + half]', 'low[k - 1][i + half]'],
  ['half-from-level-zero', kind.NAME, 'low[k - 1][i + half]', 'low[0][i + half]'],
  ['single-value-prints-zero', kind.SHORTCUT, 'int best =', 'if (l == r) return 0; int best ='],
  ['built-for-each-query', kind.SLOW, 'l--, r--;', 'l--, r--; build();'],
];
