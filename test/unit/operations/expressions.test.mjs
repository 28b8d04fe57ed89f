import assert from 'node:assert/strict';
import { OPERATORS } from '../../../src/operations/operators.ts';
import { printedWords } from '../../../src/operations/values.ts';
import { after, assertMistake, between, printed } from './running.mjs';

const exact = (value) => (Number.isSafeInteger(Number(value)) ? Number(value) : value);
const floorOf = (a, b) => a / b - BigInt(a % b !== 0n && a < 0n !== b < 0n);

describe('an operator', () => {
  const sizes = [1n, 2n, 6n, 7n, 2n ** 31n, 2n ** 40n + 5n, 2n ** 53n - 1n, 2n ** 53n + 1n, 3n ** 50n];
  const numbers = [0n, ...sizes, ...sizes.map((size) => -size)];
  const shifts = [0n, 1n, 5n, 64n];
  const divisors = numbers.slice(1);
  for (const [operator, naive, rights = numbers] of [
    ['+', (a, b) => a + b],
    ['-', (a, b) => a - b],
    ['*', (a, b) => a * b],
    ['//', floorOf, divisors],
    ['%', (a, b) => a - b * floorOf(a, b), divisors],
    ['**', (a, b) => a ** b, shifts],
    ['<<', (a, b) => a << b, shifts],
    ['>>', (a, b) => a >> b, shifts],
    ['&', (a, b) => a & b],
    ['|', (a, b) => a | b],
    ['^', (a, b) => a ^ b],
    ['<', (a, b) => BigInt(a < b)],
    ['<=', (a, b) => BigInt(a <= b)],
    ['>', (a, b) => BigInt(a > b)],
    ['>=', (a, b) => BigInt(a >= b)],
    ['==', (a, b) => BigInt(a === b)],
    ['!=', (a, b) => BigInt(a !== b)],
  ]) {
    it(`is exact for small and large integers of each sign, and never gives -0: ${String(operator)}`, () => {
      for (const a of numbers)
        for (const b of rights)
          assert.equal(OPERATORS.get(operator)(exact(a), exact(b)), exact(naive(a, b)), `${a} and ${b}`);
    });
  }
});

describe('an expression', () => {
  for (const [text, expected] of Object.entries({
    '1_000, 0xFf, 0o17, 0b101, 2E3, 1e10, 0x1e2': '1000 255 15 5 2000 10000000000 482',
    '+3, -(-3), ~0, not [], not (0,), not "", not "x", True, False': '3 3 -1 1 0 1 0 1 0',
    '(1, 2) < (1, 3), (2,) < (1, 3), (1,) < (1, 0), (1, 0) > (1,), (1, 2) == (1, 2)': '1 0 1 1 1',
    '"ab" < "b", "b" == "b", (1, 2) + (3,), (1, 2) in ((2, 1), (1, 2))': '1 1 1 2 3 1',
    '(9, 1) < (10, 1), (-1,) < (-2,), sorted(((10, 1), (9, 2)))': '1 0 9 2 10 1',
    '3 or 1 // 0, 0 and 1 // 0, [] or 4, 2 and 5': '3 0 4 5',
    'a[1] ^ 1, 1 ^ a[1], 1 + a[1] ^ 1, 1 ^ a[1] + 1, 2 | 1': '4 4 7 7 3',
    'len(set(a)) < 4, 2 < len(set(a)), set(a) != set(a), set(a) + set(a) == []': '1 1 0 0',
    'list(a)[:2], list(a)[3:], list(a)[-2:-1], list(a)[-4]': '5 3 3 8 5',
    'len([2, 4]), [2, 4), len([]), len([3, 1]), [2]': '3 2 3 0 0 2',
    '[v + w for v, w in zip(a, (1, 2)) if v > 3], [u for (u, v), w in (((1, 2), 3),)]': '6 1',
    'any(6 // (8 - v) for v in a), all(v > 3 and 1 // (8 - v) + 1 for v in a)': '1 0',
    'next(1 // (2 - j) for j in [1, 4]), next((0, 1), 7), next([], 0)': '1 0 0',
    'any((0, 0)), any((0, 2)), all((1, 2)), all((1, 0)), any([]), all([])': '0 1 1 0 0 1',
    'zip(a, (1,)), zip((1,), a), enumerate((7, 8)), reversed((1, 2))': '5 1 1 5 0 7 1 8 2 1',
    'set(((1, 23), (12, 3), (1, 23))), set((10, 9, 10)), len(set((((1, 2),), ((1, 2),))))':
      '1 23 12 3 9 10 1',
    'range(3), range(2, 4), range(1, 8, 3), len(range(4, 2))': '0 1 2 2 3 1 4 7 0',
    'lcm(0, 0), lcm(-4, 6), lcm(4, -6), lcm([]), gcd([]), gcd((12, -18, 8))': '0 12 12 1 0 2',
    'prod((10**2000, 10**2000, 0)), prod([]), sum([]), int(True)': '0 1 0 1',
    'min(4, 2, 3), max(4, 9, 3), min(a, default=0), max([], default=0)': '2 9 3 0',
    'pow(2, 10), pow(5, 0, 7), pow(5, 0, 1), pow(-2, 3, 7), pow(2, 10, 1000)': '1024 1 0 6 24',
    'popcount(0), popcount(-10), popcount(2**70 + 1), reduced(-5)': '0 2 2 -5',
    '10**2999 // 10**2998, 1**10**9, (-1)**(10**9 + 1)': '10 1 -1',
  })) {
    it(`has the value that it has in Python: ${text}`, () =>
      assert.equal(printed(`print ${text}`), expected));
  }

  it('is refused if a function has too few arguments', () => {
    for (const call of ['zip(a)', 'range()', 'next()', 'pow(2)', 'ord()', 'reduced()'])
      assertMistake(`print ${call}`, call, /cannot take [01] arguments/);
  });

  it('rounds a square root down, also where doubles cannot', () => {
    for (const root of [1n, 2n, 2n ** 26n, 2n ** 26n + 1n, 94_906_265n, 3n ** 40n])
      assert.equal(
        printed('print isqrt(x * x - 1), isqrt(x * x), isqrt(x * x + 2 * x)', { given: { x: exact(root) } }),
        `${root - 1n} ${root} ${root}`,
      );
  });

  it('can use the modulus, which reduces what is printed and each step of a product', () => {
    const setting = { modulus: 7, given: { x: 9 } };
    assert.equal(printed('print p // 2, reduced(x) == 2, x, (-1, "word")', setting), '3 1 2 6 word');
    assert.equal(printed('print prod((10**2000, 10**2000)) == pow(10, 4000, 7)', setting), '1');
    assert.equal(printed('print p', { given: { p: 11 } }), '11');
  });

  it('prefers an input to the meaning that its name has otherwise', () =>
    assert.equal(printed('print n', { given: { n: 9 }, options: { inputs: ['x', 'n'] } }), '9'));

  it('prints a text as its words', () =>
    assert.deepEqual(printedWords([' two  words ', '', [12]]), ['two', 'words', '12']));

  for (const [text, part, message] of [
    ['1 + a', '1 + a', /^A number is needed here, but this is a list\.$/],
    ['-"x"', '-"x"', /^A number is needed here, but this is a word\.$/],
    ['a + 1', 'a + 1', /^A list is needed here, but this is a number\.$/],
    ['a < 1', 'a < 1', /compares a list with a number/],
    ['[v for v in 3]', '3', /A list is needed/],
    ['[v for (v, w) in a]', '(v, w)', /needs a list of 2 values/],
    ['[v for v, w in a]', 'v, w', /needs a list of 2 values/],
    ['[v for (v, w) in ((1, 2, 3),)]', '(v, w)', /needs a list of 2 values/],
    ['[v for (v, w) in ("ab",)]', '(v, w)', /needs a list of 2 values/],
    ['[1 for [v, w] in ((1, 2),)]', '[v, w]', /Only a variable of your own/],
    ['[1 for a in (1,)]', 'a', /Only a variable of your own/],
    ['1 % 0', '1 % 0', /divides by zero/],
    ['2 ** -1', '2 ** -1', /cannot be negative/],
    ['1 << -1', '1 << -1', /cannot be negative/],
    ['10**2000 * 10**2000', '10**2000 * 10**2000', /more than 3000 digits/],
    ['(-10)**3001', '(-10)**3001', /more than 3000 digits/],
    ['10**3000', '10**3000', /more than 3000 digits/],
    ['1e1000', '1e1000', /“1e1000” is not a whole number/],
    ['!1', '!1', /Write “not”/],
    ['2 * 10 ^ 9', '2 * 10 ^ 9', /is xor/],
    ['a[1] + 10 ^ 9 + a[1]', 'a[1] + 10 ^ 9 + a[1]', /is xor/],
    ['set(a) < a', 'set(a) < a', /subset/],
    ['a >= set(a)', 'a >= set(a)', /subset/],
    ['a.b', 'a.b', /cannot have this kind of expression/],
    ['summ[1, 2]', 'summ', /“summ” is not in the catalogue/],
    ['reverse[1, 2]', 'reverse[1, 2]', /“reverse” is an update, so it has no value/],
    ['list(a)[4]', 'list(a)[4]', /position 4 is outside this list, whose length is 4/],
    ['foo(1)', 'foo', /Choose from abs, accumulate, all, any, chr, .*, sum, zip\.$/],
    ['len()', 'len()', /len cannot take 0 arguments/],
    ['len(a, a)', 'len(a, a)', /len cannot take 2 arguments/],
    ['abs(1, 2)', 'abs(1, 2)', /abs cannot take 2 arguments/],
    ['min()', 'min()', /min cannot take 0 arguments/],
    ['sorted(a, key=1)', 'sorted(a, key=1)', /sorted cannot take 2 arguments/],
    ['next([])', 'next([])', /no such item/],
    ['range(10**9)', 'range(10**9)', /too long/],
    ['range(1, 1, 0)', 'range(1, 1, 0)', /too long/],
    ['isqrt(-1)', 'isqrt(-1)', /no square root/],
    ['pow(2, -1, 7)', 'pow(2, -1, 7)', /exponent cannot be negative/],
    ['pow(2, 1, 0)', 'pow(2, 1, 0)', /modulus must be positive/],
    ['ord("ab")', 'ord("ab")', /one letter/],
    ['ord((1,))', 'ord((1,))', /one letter/],
  ]) {
    it(`is refused, with the place and the cause: ${text}`, () =>
      assertMistake(`print ${text}`, part, message));
  }
});

describe('the work of a definition', () => {
  const spent = (text, length) => after(text, { values: between(1, length) }).budget.spent;

  for (const [text, steps] of Object.entries({
    's = a': 1,
    's = a[1, n]': 1,
    's = a; s = s[0:]': 2,
    's = a + a': 4,
    's = 0 in a': 2,
    's = len(a)': 2,
    's = range(n)': 1,
    's = sorted(a)': 10,
    's = set(a)': 10,
    's = pow(2, 2**n, 7)': 8,
    's = [1, n]': 3,
    's = [v for v in a]': 4,
    's = 0; while s < n: s += 1': 3,
    '[1, n] = 0': 8,
  })) {
    it(`grows by ${steps} for each value in ${text}`, () =>
      assert.equal(spent(text, 30) - spent(text, 20), 10 * steps));
  }

  it('is never nothing for a call, or for finding an index', () =>
    assert.deepEqual(
      ['s = abs(1)', 's = len([])', 's = a[1]'].map((text) => spent(text, 1)),
      [1, 1, 2],
    ));

  it('is stopped by the budget, which is not reported as a mistake in the text', () =>
    assert.throws(
      () => after('print len(range(50))', { steps: 10 }),
      (error) => error.constructor.name === 'OverBudget',
    ));
});
