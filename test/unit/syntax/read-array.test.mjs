import assert from 'node:assert/strict';
import * as fc from 'fast-check';
import { readArray } from '../../../src/syntax/arrays/read-array.ts';
import { lineAndColumn } from '../../../src/syntax/input-error.ts';
import { holds } from '../../support/property.mjs';
import { itReads, read, spelled } from '../../support/reading.mjs';

/** How each language writes a 64-bit array, its comments, and a suffix. */
const FORMS = {
  c: ['long long a[] = {', '};', '/* 9} */', 'LL'],
  cpp: ['std::vector<int64_t> a{', '};', '// {9}\n', 'll'],
  java: ['long[] a = new long[]{', '};', '/* 9 */', 'L'],
  kotlin: ['val a = longArrayOf(', ')', '/* 9) */', 'L'],
  csharp: ['var a = new List<long> { ', ' };', '// 9\n', 'L'],
  go: ['a := []int64{', '}', '/* 9 */', ''],
  rust: ['let a: Vec<i64> = vec![', '];', '/* /* 9] */ */', 'i64'],
  swift: ['let a: [Int] = [', ']', '// 9]\n', ''],
  python: ['a = np.array([', '], dtype=np.int64)', '# 9]\n', ''],
  javascript: ['const a = [', '];', '/* 9] */', 'n'],
  typescript: ['const a: bigint[] = [', '];', '// 9\n', 'n'],
  ruby: ['a = [', ']', '# 9\n', ''],
  php: ['$a = array(', ');', '# 9)\n', ''],
  lua: ['local a = {', '}', '--[[ 9} ]]', ''],
  julia: ['a = Int64[', ']', '#= 9] =#', ''],
};
const FLOAT_FORMS = {
  r: ['a <- c(', ')'],
  matlab: ['a = [', '];'],
  json: ['{"a": [', ']}'],
  go: ['a := []float64{', '}'],
};

describe('reading back what was printed', () => {
  const item = fc.record({
    value: fc.oneof(fc.bigInt(-99n, 99n), fc.bigInt(1n - 2n ** 63n, 2n ** 63n - 1n)),
    hex: fc.boolean(),
    comment: fc.boolean(),
  });
  for (const [languageId, [open, close, comment, suffix]] of Object.entries(FORMS)) {
    it(`gives the values, the name and the places of integers in ${languageId}`, async () => {
      const property = fc.property(fc.array(item, { minLength: 1 }), fc.nat(), (items, at) => {
        const texts = items.map(
          ({ value, hex }) => (hex && value >= 0n ? `0x${value.toString(16)}` : value) + suffix,
        );
        const code =
          open + texts.map((text, i) => (items[i].comment ? `${comment} ${text}` : text)).join(', ') + close;
        for (const cursor of [undefined, at % code.length]) {
          const { values, name, places } = read(code, languageId, { cursor });
          assert.deepEqual(
            Array.from(values, BigInt),
            items.map(({ value }) => value),
          );
          assert.match(name, /^\$?a$/);
          assert.deepEqual(
            Array.from(places.starts, (start, i) => code.slice(start, places.ends[i])),
            texts,
          );
        }
      });
      await holds(property, 60);
    });
  }

  const float = fc.oneof(
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.tuple(fc.maxSafeInteger(), fc.nat(16)).map(([digits, places]) => Number(`${digits}e-${places}`)),
  );
  for (const [languageId, [open, close]] of Object.entries({ ...FLOAT_FORMS, plaintext: ['', ''] })) {
    it(`gives every bit of floats in ${languageId}`, async () => {
      const property = fc.property(fc.array(float, { minLength: 1 }), (values) => {
        const reading = read(open + values.join(', ') + close, languageId);
        assert.deepEqual(
          Array.from(reading.values, Number),
          values.map((value) => value + 0),
        );
      });
      await holds(property);
    });
  }
});

describe('any text at all', () => {
  const pieces =
    `[ ] { } ( ) [ ] , , , ; : = + - * / % ** // << >> ^ ~ ! ? < > . ... " ' \` # /* */ -- \\ 0 1 2 7 09 0x 0b2 1e9 1e999 1.5 1_0 1,5 9007199254740993
    9999999999999999999999 n L f a N int long float u8 as if else for in new vector<int> Array c max pow gcd inf NaN const #define typedef .fill range <repeats times> − …`.split(
      /\s+/,
    );
  const text = fc
    .array(fc.constantFrom(...pieces, ' ', ' ', '\n', '\t'), { maxLength: 24, size: 'max' })
    .map((all) => all.join(''));
  const languageId = fc.constantFrom(...Object.keys({ ...FORMS, ...FLOAT_FORMS }), 'plaintext', 'csv', 'zig');

  /** Whether the code was read. It must give numbers, or an InputError within the text. */
  function isRead(code, id, at) {
    let values;
    try {
      ({ values } = read(code, id, { cursor: at && at % (code.length + 1) }));
    } catch (error) {
      if (error.name !== 'InputError') throw error;
      assert.ok(error.offset >= 0 && error.offset <= code.length, `offset ${error.offset}`);
      return false;
    }
    assert.ok(values.length > 0 && !values.some((value) => Number.isNaN(value)));
    return true;
  }
  const cursor = fc.option(fc.nat(), { nil: undefined });

  it('gives numbers or an InputError within the text', async () => {
    const opener = fc.constantFrom('', '[', '{', 'int a[3] = {', 'c(');
    const property = fc.property(opener, text, languageId, cursor, (start, rest, id, at) => {
      isRead(start + rest, id, at);
    });
    await holds(property, 10_000);
  });

  // Random text is nearly always refused, so it seldom reaches the code that computes values.
  it('does so too for an array of expressions with one stray piece', async () => {
    const operand = fc.constantFrom('0', '1', '7', '-2', '1.5', '1e9', '(3)', '9007199254740993');
    const operator = fc.constantFrom(...'+ - * / % ** // << >> ^'.split(' '));
    const item = fc.oneof(
      operand,
      fc.tuple(operand, operator, operand).map((parts) => parts.join(' ')),
    );
    const items = fc.array(item, { minLength: 1, maxLength: 3 });
    const form = fc.constantFrom(...Object.entries({ ...FORMS, ...FLOAT_FORMS }));
    const outcomes = [];
    const property = fc.property(
      form,
      items,
      fc.constantFrom(...pieces),
      fc.nat(),
      cursor,
      ([id, [open, close]], all, stray, place, at) => {
        const code = open + all.join(', ') + close;
        const cut = place % (code.length + 1);
        isRead(code, id, at);
        outcomes.push(isRead(code.slice(0, cut) + stray + code.slice(cut), id, at));
      },
    );
    await holds(property, 2000);
    const share = outcomes.filter(Boolean).length / outcomes.length;
    assert.ok(share > 0.1 && share < 0.9, `${share} of the texts were read`);
  });
});

describe('what is kept of an array', () => {
  it('its name and declared type', () => {
    for (const [languageId, text, name, type] of [
      ['cpp', 'static const unsigned long long big[2] = {1, 2};', 'big', 'unsigned long long'],
      ['cpp', 'vector<int> v(3, 7);', 'v', 'int'],
      ['cpp', 'std::vector<std::int64_t> v = {1};', 'v', 'int64_t'],
      ['cpp', 'int m[2][1] = {{1}, {‸2}};', 'm[1]', 'int'],
      ['go', 'var xs []int32 = []int32{1}', 'xs', 'int32'],
      ['rust', 'let xs = [1u8, 2];', 'xs', 'u8'],
      ['python', 'self.xs: list[int] = [1]', 'self.xs', undefined],
      ['javascript', 'const xs = Int32Array.from([1]);', 'xs', 'Int32Array'],
      ['json', '{"<img src=x>": [1]}', '<img src=x>', undefined],
    ]) {
      const reading = read(text, languageId);
      assert.deepEqual([reading.name, reading.declaredType?.name], [name, type]);
    }
  });

  it('a selection of all its values stands for it, and one of some for those alone', () => {
    const text = 'const int K = 9;\nint xs[4] = {1, K, 3};';
    const select = (part) =>
      read(text, 'cpp', { selection: { start: text.indexOf(part), end: text.indexOf(part) + part.length } });
    assert.deepEqual([select('1, K, 3').name, spelled(select('1, K, 3'))], ['xs', '1 9 3 0']);
    assert.equal(spelled(select('K, 3}')), '9 3');
    assert.equal(select('K, 3}').places.starts[1], text.indexOf('3'));
  });

  it('a matrix gives the row that was picked, or all', () => {
    const matrix = 'int m[3][2] = {{1}, {2, 3}};';
    assert.equal(spelled(read(matrix, 'c', { answers: ['row 0:0'] })), '1 0');
    assert.equal(spelled(read(matrix, 'c', { answers: ['flatten 0'] })), '1 0 2 3 0 0');
    assert.equal(spelled(read('[[1] * 2, [2]] * 2', 'python', { answers: ['flatten 0'] })), '1 1 2 1 1 2');
  });

  it('a refusal points at its cause', () => {
    assert.throws(() => read('a = [1,\n  oops]', 'python'), { offset: 10, end: 14 });
  });
});

describe('limits', () => {
  itReads('python', [
    ['[0] * 5000001', /more than 5,000,000 values/],
    ['[1 << 10**12]', /3,000 digits/],
    ['[9**9**9]', /3,000 digits/],
    [`[${'9'.repeat(1e6)}]`, /3,000 digits/],
    ['['.repeat(1e6), /200 levels/],
    [`[${'-'.repeat(1e5)}1]`, /200 levels/],
    [`[${'1+'.repeat(1e5)}1]`, /1000 terms/],
  ]);
  itReads('c', [
    ['int a[1000000000] = {1};', /5,000,000/],
    [`{1, 2 /*${'/* ['.repeat(1e6)}`, '1 2', /closing bracket/],
  ]);
  itReads('plaintext', [['1 '.repeat(5e6 + 1), /5,000,000/]]);

  it('reads 5,000,000 values on one line, in slices that report progress', () => {
    const task = readArray(`[${'7,'.repeat(5e6)}]`, { languageId: 'json' });
    const shares = [];
    let step = task.next();
    for (; !step.done; step = task.next()) shares.push(step.value);
    assert.equal(step.value.values.length, 5e6);
    assert.ok(shares.length > 10 && shares.every((share, i) => share <= 1 && share >= (shares[i - 1] ?? 0)));
    assert.ok(shares[0] < 0.1 && shares.at(-1) > 0.9, `from ${shares[0]} to ${shares.at(-1)}`);
  });
});

describe('the place of an error', () => {
  it('counts LF, CRLF and CR as one line end each', () => {
    const text = 'a\nb\r\nc\rde';
    assert.deepEqual(lineAndColumn(text, text.indexOf('e')), { line: 3, column: 1 });
    assert.deepEqual(lineAndColumn(text, text.indexOf('b') + 1), { line: 1, column: 1 });
  });
});
