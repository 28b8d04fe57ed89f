import assert from 'node:assert/strict';
import { decode } from '../../../src/syntax/arrays/decode.ts';
import { itReads, read, spelled } from '../../support/reading.mjs';

describe('pasted and saved data', () => {
  itReads('plaintext', [
    ['7', '7'],
    ['1;2;3;', '1 2 3'],
    ['100,200,300', '100 200 300'],
    ['1,2, 3,4', '1 2 3 4'],
    ['5\n3\n8\n', '5 3 8'],
    ['1, 2,\n3, 4', '1 2 3 4'],
    ['+1 .5 1e3 0x10 -inf 18446744073709551615', '1 0.5 1000 16 -Infinity 18446744073709551615'],
    ['1 2 3\n4 5', '1 2 3 4 5', /different lengths/],
    ['n = 2\n4 5', '4 5', /count/],
    ['x y z\n1 2 3', '1 2 3', /title/],
    ['a = 4 5', '4 5', /name/],
    ['weight [kg]\n4\n5', '4 5', /title/],
    ['Week 2\n4\n5', '4 5', /title/],
    ['1,5\t2\t-3,25', '1.5 2 -3.25', /decimal commas/],
    ['1,5\n2\n3,25', '1.5 2 3.25', /decimal commas/],
    ['1.234,5; 2.000', '1234.5 2000', /decimal commas/],
    ['1,234,567\n12\n1,000.5', '1234567 12 1000.5', /thousands/],
    ['1 000,5; 2', /one number with spaces/],
    ['1,000 2,000', /decimal commas or thousands/],
    ['1,000,000', /columns or thousands/],
    ['3\n4\n5\n6', /count .* or the first value/],
    ['5\n1 2 3', /count that does not match/],
    ['4\n1 2\n3 4', '1 2 3 4', /count/],
    ['3 2\n4 5 6\nQ 0 1\nU 1 2', '4 5 6', /2 lines after/],
    ['2\n3\n4 5 6\n1\n7', '4 5 6', /first test/],
    ['2 3\n1 2 3\n4 5 6', /matrix of 2 rows/],
    ['1 2 3\n4 ‸5 6', '4 5 6'],
    ['4\n5 3 ‸8 1', '5 3 8 1', /count/],
    ['1 2 x 4', /“x” is not a number/],
    ['NaN\n1\n2', /NaN/],
    ['1\n#N/A\n2', /#N\/A/],
    ['1O\n2\n3', /1O/],
    ['2024-01-05 7', /2024-01-05/],
    ['5% 7%', /5%/],
    ['1,,3', /missing/],
    ['1 2 [3 4]', /\[3/],
    ['', /empty/],
    ['name\tage\nann\t31\nbo\t4', '31 4', /only column/],
    ['x,y\n1,2\n3,4', /columns have numbers: x, y/],
  ]);

  describe('printed by a program', () =>
    itReads('plaintext', [
      ['$2 = {0x10, -1 <repeats 2 times>}', '16 -1 -1'],
      ['$3 = {1, 2, 3...}', /incomplete/],
      ['$4 = std::vector of length 9, capacity 9 = {1, 2}', /printed length is 9/],
      ['(int[2]) a = {\n  [0] = 4\n  [1] = 5\n}', '4 5'],
      ['array([1.e+00, 2.5e-01,    inf], dtype=float64)', '1 0.25 Infinity'],
      ['[ 1 -2\n  3]', '1 -2 3'],
      ['[[1 2]\n [3 ‸4]]', '3 4'],
      ['[np.int64(1), np.float64(2.5)]', '1 2.5'],
      ['[]int{1, 2}', '1 2'],
      ['[2]int64{1, 2}', '1 2'],
      ['BigInt64Array(2) [ 1n, -2n ]', '1 -2'],
      ['[ 1, 2, ... 98 more items ]', /incomplete/],
      ['(200) [1, 2, …]', /incomplete/],
      ['[ 1, <2 empty items>, 4 ]', /</],
      ['(2) [4, 5]\n0: 4\n1: 5\nlength: 2\n[[Prototype]]: Array(0)', '4 5', /outside the brackets/],
      ['Input: nums = [2,7,11], target = 9', '2 7 11'],
      ['Out[3]: [4, 5]', '4 5'],
      ['[1] 4 5\n[3] 6', '4 5 6', /R prints/],
      ['2-element Vector{Int64}:\n 4\n 5', '4 5', /title/],
    ]));

  describe('in a table', () => {
    itReads('csv', [
      ['n\r\n1\r\n\r\n2\r\n', '1 2', /header/],
      ['1,2,3', '1 2 3'],
      ['Prices\nin euro\n1\n2', '1 2', /title/],
      ['n\nabout 1\n2', /about 1/],
      ['a,b\nx,1\ny,2\nTotal,3\n', /total or data/],
      ['id,price\n1,$2\n2,$3', /id, price/],
      [
        'Report 2024\n\nname;price\n"a;""b""";1,5\n"c\nd";1 234,5\n;\n',
        '1.5 1234.5',
        /title[^]*header[^]*decimal/,
      ],
      ['price\n1,5\n2,5', '1.5 2.5', /decimal/],
      ['a,b\nx,"1,234.5"\ny,2', '1234.5 2', /thousands/],
      ['a,b\nx,1\ny,\nz,3', /no value in column 2/],
      ['a,b\nx,1\ny,n/a\nz,3', /n\/a/],
      ['a,b\nx,1\ny,2,5\nz,3', /3 cells/],
      ['a,b\nx,oops\ny,2\nz,3', /oops/],
      ['1,5\n2,5', /decimal commas or commas between columns/],
    ]);

    it('reads the column that was picked', () => {
      const reading = read('x,y\n1,2\n3,4', 'csv', { answers: ['column 1'] });
      assert.deepEqual([reading.name, spelled(reading)], ['y', '2 4']);
    });

    it('leaves out a total when told to', () => {
      assert.equal(spelled(read('a,b\nx,1\ny,2\nTotal,3', 'csv', { answers: ['total left out'] })), '1 2');
    });

    it('follows each answer to a question about commas', () => {
      assert.equal(spelled(read('1,5\n2,5', 'csv', { answers: ['commas decimal'] })), '1.5 2.5');
      assert.equal(spelled(read('1,5\n2,5', 'csv', { answers: ['commas separator', 'column 0'] })), '1 2');
    });
  });

  it('decodes UTF-8, UTF-16 and a legacy code page, with or without a mark', () => {
    const text = 'größe\n1\n2';
    const utf16 = (prefix) => Buffer.from(prefix + text, 'utf16le');
    const files = [Buffer.from(text), Buffer.from(`\ufeff${text}`), Buffer.from(text, 'latin1')];
    for (const prefix of ['', '\ufeff']) files.push(utf16(prefix), utf16(prefix).swap16());
    for (const bytes of files) assert.equal(decode(bytes).text, text);
    assert.match(decode(Buffer.from(text, 'latin1')).note, /Windows-1252/);
  });
});
