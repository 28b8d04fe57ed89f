import assert from 'node:assert/strict';
import { policyFromSettings } from '../../../src/laws/read-policy.ts';
import { itReads } from '../../support/reading.mjs';

const UNKNOWN = /not a number or a known constant/;

describe('the constant that a name stands for', () => {
  itReads('python', [
    ['rows, cols = 2, 3\na = [‸rows] * cols', '2 2 2', /cols is 3/],
    ['rows, cols = shape()\na = [‸1] * cols', UNKNOWN],
    ['rows, cols = 2, 3\nrows, cols = cols, rows\na = [‸1] * cols', UNKNOWN],
    ['def f(\n    n: int,\n):\n    return [‸0] * n\nn = 3', UNKNOWN],
    ['f(n=3)\na = [‸0] * n', UNKNOWN],
    ['N = 2\ndef f(n=N):\n    return [‸0] * N', '0 0', /N is 2/],
    ['K = 3\nclass B(A):\n    def f(self):\n        return [‸0] * self.K', UNKNOWN],
    ['class B:\n    K = 2\n    def f(self):\n        return [‸0] * self.K', '0 0', /K is 2/],
    [
      'class B:\n    K = 2\n    def f(self):\n        self.K = g()\n        return [‸0] * self.K',
      /cannot evaluate as a constant/,
    ],
  ]);
  itReads('go', [
    ['const a, b = 2, 5\nvar x = []int{‸a, b}', '2 5', /b is 5/],
    ['const X = 0.1\nvar a = []float64{‸X + 0.2}', '0.3', /X is/],
    ['X := 0.1\na := []float64{‸X + 0.2}', '0.30000000000000004', /X is/],
  ]);
  itReads('cpp', [
    ['const int n = 2;\nvoid f(int n) { vector<int> v(‸n, 1); }', UNKNOWN],
    ['const int n = 2;\nT() : t(n) {}\nvector<int> v(‸n, 1);', '1 1', /n is 2/],
  ]);
  itReads('javascript', [
    ['const n = 2;\nconst f = (n) => [‸n, 1];', UNKNOWN],
    ['const n = 2;\nxs.map(n => [‸n, 1]);', UNKNOWN],
    ['const n = 2;\nfor (const n of xs) f([‸n, 1]);', UNKNOWN],
  ]);
});

describe('arithmetic that differs between languages', () => {
  itReads('php', [
    ['[7.9 % 3, -7.9 % 3.9]', '1 -1'],
    ['[7 % 0.5]', /divides by zero/],
  ]);
  itReads('rust', [
    [
      '[(1 << 31) as i64, 3000000000 as i64, (1i64 << 31) as i64]',
      '-2147483648 3000000000 2147483648',
      /wraps/,
    ],
    ['[(1 << 40) as i64]', /shifts/],
  ]);
  itReads('go', [
    [
      '[]float64{0.1 + 0.2, -0.1 * 3, 1 / 49.0 * 49, 7 / 2, float64(0.1) + 0.2}',
      '0.3 -0.3 1 3 0.30000000000000004',
    ],
    ['[]int64{1e18 / 3 * 3 + 1}', '1000000000000000001'],
  ]);
});

describe('a first cell that is left unused', () => {
  itReads('python', [
    ['a = [None, 4, ‸6]', '4 6', /first element, None/],
    ['a = [4, None, ‸6]', /None/],
    ['a = [None, ‸6] * 2', /None/],
  ]);
});

describe('arithmetic near the limits of floats', () => {
  itReads('lua', [
    ['{1 // 0.1}', '10'],
    ['{1e19 & 1}', /does not fit/],
  ]);
  itReads('php', [['[9007199254740993 * 9007199254740993]', String(2 ** 106), /rounded/]]);
});

describe('code around a list that changes it', () => {
  itReads('python', [
    ['a = ([‸4]) * 2', '4', /“\* 2” is not applied/],
    ['a = 2  *  [‸4]', '4 4'],
    ['a = [‸4] \\\n  * 2', '4', /“\* 2” is not applied/],
    ['a = ([‸4]\n  + [5])', '4', /“\+ \[5\]\)” is not applied/],
    ['a = f(n) * [‸4]', '4', /“f\(n\) \*” is not applied/],
    ['a = 2 * np.array([‸4, 5])', '4 5', /“2 \* np.array\(” is not applied/],
    ['a = b + ([‸4])', '4', /“b \+” is not applied/],
    ['f([‸4],\n  -1)', '4'],
  ]);
  itReads('markdown', [['```python\n>>> a = [‸4,\n...      5]\n```', '4 5']]);
  itReads('go', [['func f() {\n\tfor i := 0; i < n; i++ {\n\t\t‸x += y\n\t}\n}', /no array/]]);
});

describe('a comparison that is used as a number', () => {
  itReads('python', [['[2**31 - 1 + (1 < 2), (1 < 2) << 40]', `${2 ** 31} ${2 ** 40}`]]);
  itReads('php', [['[(1 < 2) << 40]', String(2 ** 40)]]);

  it('does not make an exact policy from the settings wrap', () => {
    const policy = policyFromSettings({ name: 'counts', identity: '0', combine: 'a + (a < b)' });
    assert.equal(policy.instantiate('exact').functions.combine(2 ** 40, 2 ** 41), 2 ** 40 + 1);
  });
});
