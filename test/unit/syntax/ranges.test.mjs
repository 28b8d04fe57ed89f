import { itReads } from '../../support/reading.mjs';

const NO_ARRAY = /no array at the cursor/;

describe('a range of integers', () => {
  itReads('python', [
    ['da‸ys = list(range(1, 5))', '1 2 3 4'],
    ['a = range(‸3)', '0 1 2'],
    ['N = 3\n‸a = list(range(N))', '0 1 2', /N is 3/],
    ['a = np.arange(‸7, 0, -3)', '7 4 1'],
    ['‸a = [0] + [*range(5, 7)]', '0 5 6'],
    ['‸a = [i for i in range(1, 8, 3)]', '1 4 7'],
    ['‸a = [j for i in range(3)]', /“j”/],
    ['a = list(range(‸1, 5, 0))', /step of zero/],
    ['a = list(range(‸5, 1))', /empty/],
    ['a = list(range(‸10**9))', /limit/],
    ['a = np.arange(‸3) * 2', /array/i],
    ['a = list(range(‸2)) * 2', '0 1', /not applied/],
    ['for i in range(‸3): pass', NO_ARRAY],
  ]);
  itReads('javascript', [
    ['const ‸a = [...Array(3).keys()];', '0 1 2'],
    ['const ‸a = Array.from({ length: 3 }, (_, i) => i + 1);', '1 2 3'],
    ['const ‸a = Array.from({ length: 3 }, (_, i) => i + 1 << 2);', /./],
    ['const ‸a = new Int8Array([...Array(300).keys()]);', /do not fit/],
  ]);
  itReads('rust', [
    ['let ‸a: Vec<i64> = (1..4).collect();', '1 2 3'],
    ['let ‸a = (-1..=5).step_by(3).collect::<Vec<_>>();', '-1 2 5'],
    ['let ‸a = Vec::from_iter(1..=2 + 1);', '1 2 3'],
    ['let ‸a: Vec<i64> = (1..4).rev().collect();', NO_ARRAY],
    ['let ‸a: Vec<i64> = v.drain(1..4).collect();', NO_ARRAY],
  ]);
  itReads('java', [
    ['int[] ‸a = IntStream.range(1, 4).toArray();', '1 2 3'],
    ['int[] ‸a = IntStream.rangeClosed(1, 4).toArray();', '1 2 3 4'],
  ]);
  itReads('kotlin', [
    ['val ‸a = (1..7 step 3).toList()', '1 4 7'],
    ['val ‸a = (1 until 4).toList()', '1 2 3'],
    ['val ‸a = IntArray(3) { it + 1 }', '1 2 3'],
  ]);
  itReads('csharp', [['var ‸a = Enumerable.Range(5, 3).ToArray();', '5 6 7']]);
  itReads('swift', [
    ['let ‸a = Array(1...3)', '1 2 3'],
    ['let ‸a = Array(1..<3)', '1 2'],
  ]);
  itReads('ruby', [
    ['‸a = (1..3).to_a', '1 2 3'],
    ['‸a = [*1...3]', '1 2'],
  ]);
  itReads('php', [['‸$a = range(3, 1);', '3 2 1']]);
  itReads('r', [['‸a <- seq(2, 4)', '2 3 4']]);
  itReads('julia', [['‸a = collect(9:-4:1)', '9 5 1']]);
});
