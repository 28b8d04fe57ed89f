import assert from 'node:assert/strict';
import { checkText } from '../../../src/api.ts';
import { itReads } from '../../support/reading.mjs';

describe('forms of data', () => {
  describe('several tests', () =>
    itReads('plaintext', [
      ['2\n4 2\n6 5 4 3\n1 3\n2 4\n3 1\n7 8 9\n1 2\n', '6 5 4 3', /2 tests.*first test/],
      ['2\n4 2\n6 5 4 3\n1 3\n2 ‸4\n3 1\n7 8 9\n1 2\n', '6 5 4 3', /first test/],
      ['2\n4 2\n6 5 4 3\n1 3\n2 4\n‸3 1\n7 8 9\n1 2\n', '7 8 9', /test 2/],
      ['3\n2\n4 5\n1\n‸6\n3\n7 8 9', '6', /test 2/],
      ['2\n2\n4 5\n1\n1 2\n3\n7 ‸8 9\n2\n1 1\n2 3', '7 8 9', /test 2/],
      ['2\n2\n4 5\n0 1\n3\n7 ‸8 9\n1 1 1', '7 8 9', /test 2/],
      ['2\n5 2\n1 2 3 4 5\n1 3', '1 2 3 4 5', /first test/],
      ['2\n2 7\n1 2\n2 2\n1 1', /number of tests, or the number of values/],
      ['2\n1 7\n2\n1 2\n1 1', '1 7', /3 lines after/],
    ]));

  describe('CR line ends and full-width marks', () =>
    itReads('plaintext', [
      ['3 1\r6 2 4\r1 3\r', '6 2 4', /count/],
      ['weight\r6\r2', '6 2', /title/],
      ['4，－5、6；7', '4 -5 6 7'],
      ['1，000，000', /columns or thousands/],
      ['4，，5', /missing/],
      ['nums＝【4，5】', '4 5'],
    ]));

  describe('one quoted row', () =>
    itReads('csv', [
      ['"7","-8",9\r\n', '7 -8 9'],
      ['"1,234.5","6"', '1234.5 6', /thousands/],
      ['"1,5";"2"', '1.5 2', /decimal/],
      ['"1,234","6"', /decimal commas or thousands/],
      ['"7","","9"', /no value in column 2/],
      ['"7","x"', /“x” is not a number/],
      ['"1 200"', /not a number/],
    ]));

  describe('a column of dates', () => {
    const dates = [
      '2023-11-05',
      '2023-11-05T09:30:00Z',
      '5.11.2023',
      '11/5/23',
      '2023-11',
      '9:30',
      '5 Nov 2023',
    ];
    itReads('csv', [
      ...dates.map((date) => [`day,n\n${date},4\n${date},6`, '4 6', /“n” is the only column/]),
      ['day,who\n2023-11-05,a\n2023-11-06,b', /2023-11-05/],
      ['a;b\n1.234.567;4\n2.345.678;6', /Several columns/],
      ['year,n\n2023,4\n2024,6', /Several columns/],
    ]);
  });

  describe('a point that may be a thousands mark', () => {
    itReads('tsv', [['a\t15\nb\t4.100\nc\t7', '15 4.1 7', /“4\.100”.*4100/]]);
    itReads('csv', [
      ['"15","4.100"', '15 4.1', /4100/],
      ['1,2.5,4.100', '1 2.5 4.1'],
    ]);
    itReads('plaintext', [
      ['15 4.100 7', '15 4.1 7', /4100/],
      ['15 4.100 0.125', '15 4.1 0.125'],
      ['1.250 4.100', '1.25 4.1'],
    ]);
  });
});

describe('the bracket that an editor adds to a check', () => {
  for (const [checks, expected] of [
    [['sum[0, 2)]'], 'value'],
    [['sum[0, 2)] == 8'], 'pass'],
    [['sum[0, 2) == 8]'], 'pass'],
    [['sum[0, 2) == 16]'], 'fail'],
    [['sum[0, 2] == 16]'], 'pass'],
    [['[0, 2) += 1]', '[0, 1)] = 0', 'sum[0, 2] == 12'], 'pass'],
    [['sum[0, 2)] == 8]'], 'invalid'],
  ]) {
    it(`gives ${String(expected)} for ${checks.join(', ')}`, () => {
      const text = ['a = [5, 3, 8]', ...checks.map((check) => `# range-lens: ${check}`)].join('\n');
      assert.deepEqual(
        checkText(text, { languageId: 'python' }).map(({ status }) => status),
        [expected],
      );
    });
  }
});
