import { itReads } from '../../support/reading.mjs';

describe('arrays as their compilers read them', () => {
  itReads('c', [
    ['unsigned char k2[4] = {0xA, 0b11, 017};', '10 3 15 0', /octal[^]*zeros/],
    ['int a[3] = {};', '0 0 0', /zeros/],
    ['int a[1] = {1, 2};', /declared size is 1/],
    ['int a[N] = {4};', '4', /size “N” is not known/],
    ['#define N 3\nint a[N + 1] = {‸N};', '3 0 0 0', /N is 3/],
    ['#define MOD 1e9+7\nint a[] = {‸MOD};', '1000000007', /MOD/],
    ['#define MOD 1e9+7\nint a[] = {‸2 * MOD};', /macro without parentheses/],
    ['unsigned a[] = {-1, 1u - 2};', '4294967295 4294967295', /stored as/],
    ['int a[] = {2.9, -2.9};', '2 -2', /stored as 2 in int/],
    ['float a[] = {0.1, 16777217};', '0.10000000149011612 16777216', /stored as/],
    [
      '{1 << 31, 1LL << 40, ~0, 5 ^ 1, 1 + 2 << 1, 6 & 3 | 8}',
      '-2147483648 1099511627776 -1 4 6 10',
      /wraps/,
    ],
    [
      '{INT_MIN, UINT_MAX, LLONG_MIN, UINT64_MAX}',
      '-2147483648 4294967295 -9223372036854775808 18446744073709551615',
    ],
    ['{-2147483648, -0x80000000}', '-2147483648 2147483648', /wraps/],
    ['{INT_MAX + 1}', /overflows i32/],
    ['{1 << 40}', /shifts/],
    ['{08}', /digit/],
    ["{'a', 2}", /'a' is text/],
    ['{[2] = 5}', /\[2\]/],
    ['f((int[]){‸1, 2});', '1 2'],
    ['int m[2][3] = {{1}, {‸2, 3}};', '2 3 0', /zeros/],
    ['int m[2][2] = {1, 2, 3};', '1 2 3 0', /zeros/],
  ]);
  itReads('cpp', [
    ['long long a[] = {1e18, 1e18 + 7};', '1000000000000000000 1000000000000000000', /rounded/],
    ['typedef long long ll;\nvector<ll> v‸ = {(ll)1e18 + 7};', '1000000000000000007'],
    ['#define int long long\nint a[] = {‸4000000000};', '4000000000'],
    ['using vi = vector<int>;\nvi a‸(2, -1);', '-1 -1'],
    ['const int n = 2, v = 7;\nauto a = vector<int>(‸n, v);', '7 7', /n is 2/],
    ['int n = 2; cin >> n;\nvector<int> a(‸n, 1);', /“n” is not a number/],
    ['vector<double> v(2);', '0 0'],
    ['vector<int> v({4, 5});', '4 5'],
    ['std::array<int, 3> a{{1, 2}};', '1 2 0', /zeros/],
    [
      '{numeric_limits<int>::max(), std::numeric_limits<long long>::min()}',
      '2147483647 -9223372036854775808',
    ],
    ['{static_cast<int>(2.5), int(1e3), max(1, 2), 1.f, 1.e1, +3}', '2 1000 2 1 10 3'],
    ['int r = solve({‸1.5, 2});', '1.5 2'],
    ['pair<double, int> p = {2.5, 1};', '2.5 1'],
    ['float a[] = {1}, b‸[2] = {0.1};', '0.10000000149011612 0', /stored/],
    ['auto s = R"x({9})x"; int a‸[]\n{\n1,\n2\n};', '1 2'],
    ['5, 3, (8 + 1)};', '5 3 9'],
    ['{5, 3, 8;', '5 3 8', /closing bracket/],
    ['5 -3 8', '5 -3 8'],
    ['{1, 2 3}', /expect “3”/],
    ['1, 2, {3, 4}', /\{3, 4\}/],
    ['a[0], 2', /“a”/],
    [', 3, 8', '3 8'],
    ['int r = solve(1, {‸2.5});', '2.5'],
    ['{-9223372036854775808}', '-9223372036854775808'],
    ['vector<int> adj[3] = {{1, 2}, {‸3}};', '3'],
    ['vector<array<int, 2>> v = {{‸1, 2}, {3, 4}};', '1 2'],
    ['int main() {\n  int x{5};\n  ret‸urn a[3];\n}', /no array at the cursor/],
  ]);
  itReads('java', [
    ['int[] a = {0xFFFFFFFF, 1 << 33, -1 >>> 28, 010};', '-1 2 15 8', /octal/],
    ['{Integer.MAX_VALUE + 1, Long.MIN_VALUE}', '-2147483648 -9223372036854775808', /wraps/],
    ['List<Long> a = new ArrayList<>(Arrays.asList(1L, 2L));', '1 2'],
    ['int[] a = new int[3];', '0 0 0'],
    ['int[][] m = {new int[]{1}, new int[]{‸2, 3}};', '2 3'],
    ['{1.0 / 0, Double.NEGATIVE_INFINITY, (int) 1e10}', 'Infinity -Infinity 2147483647'],
    ['{(short) 1e9, (byte) 1e12}', '-13824 -1'],
    ['byte[] b = {200};', /does not fit byte/],
    ['Collections.nCopies(2, 9)', '9 9'],
  ]);
  itReads('kotlin', [
    [
      'val a: LongArray = longArrayOf(1L shl 40, 7 / 2, Int.MAX_VALUE.toLong() + 1)',
      '1099511627776 3 2147483648',
    ],
    ['listOf<Int>(1, /* /* 9 */ 8 */ 2)', '1 2'],
    ['val a = IntArray(2) { 7 }', '7 7'],
    ['val a = IntArray(2) { it * it }', /“it”/],
    ['IntArray(2)', '0 0'],
  ]);
  itReads('csharp', [
    ['int[] a = [010, int.MaxValue];', '10 2147483647', /decimal/],
    ['var a = new List<int>() { 1, 2 };', '1 2'],
    ['var a = new[] { 1UL, 2UL };', '1 2'],
    ['var a = new int[2] { 4, 5 };', '4 5'],
    ['decimal[] a = { 1.5m, 2m };', '1.5 2'],
  ]);
  itReads('go', [
    [
      'a := []int64{1e18 + 7, 1<<2 + 1, ^0, 0o17, 7 &^ 2, math.MaxInt32 + 1}',
      '1000000000000000007 5 -1 15 5 2147483648',
    ],
    ['var a = [4]int{1, 2}', '1 2 0 0', /zeros/],
    ['a := [...]float64{7 / 2, 7.0 / 2}', '3 3.5'],
    ['a := make([]int, 2)', '0 0'],
    ['func f() []int {\n\tfor _, x := range []int{‸1, 2} {\n\t}\n}', '1 2'],
    ['const (\n\tN int = 2\n)\nvar a = [N]int{‸}', '0 0', /N is 2/],
    ['m := [][]int{{1}, {‸2}}', '2'],
  ]);
  itReads('rust', [
    ['let a: [u32; 2] = [!0, 1 << 31];', '4294967295 2147483648'],
    ['let mut a: [i‸64; 2] = [i64::MAX, 2i64.pow(40)];', '9223372036854775807 1099511627776'],
    ["fn f<'a>(x: &'a [i32]) { let v = &[‸-128i8, 1]; }", '-128 1'],
    ['const N: usize = 2;\nlet a = [‸-1; N];', '-1 -1', /N is 2/],
    ['[300i32 as u8, 1e9_f64 as u8]', '44 255'],
    ['let a: Vec<u8> = vec![256];', /does not fit u8/],
    ['vec![vec![0; ‸2]; 3]', '0 0'],
  ]);
  itReads('swift', [
    ['let a: [Double] = [7 / 2, -.infinity]', '3.5 -Infinity'],
    ['var a: [Int] = [1 << 2 + 1, Int.max, 010]', '5 9223372036854775807 10', /decimal/],
    ['Array(repeating: 4, count: 2)', '4 4'],
    ['let a = [Int](repeating: 4, count: 2)', '4 4'],
  ]);
  itReads('python', [
    ['[-2**2, 2**-1, 2**3**2, 7 % -3, 5 ^ 1, 7.5 // 2, int(1e9) + 7]', '-4 0.5 512 -2 4 3 1000000007'],
    [
      '[-math.inf, float("-inf"), sys.maxsize, pow(3, 40)]',
      '-Infinity -Infinity 9223372036854775807 12157665459056928801',
    ],
    ['a: list[int] = [0] + [5, 3] * 2', '0 5 3 5 3'],
    ['2 * [1, 2]', '1 2 1 2'],
    ['[1] * 2 + [‸2]', '1 1 2'],
    ['n = 2\na = [‸1] * (n + 1)', '1 1 1', /n is 2/],
    ['n = 2\nn += 1\na = [‸1] * n', /“n”/],
    ['n = 2\ndef f(n):\n  return [‸1] * n', /“n”/],
    ['[7 for _ in range(2)]', '7 7'],
    ['[i * i for i in range(2)]', /“i”/],
    ['range(1, 5)', /range/],
    ['np.array([1.9, 2], dtype=int)', '1 2', /stored as 1/],
    ['np.array([1, 2]) * 2', '1 2', /is not applied/],
    ['np.full(2, 7.5, dtype=int)', '7 7', /stored as 7/],
    ['np.zeros(2, dtype=np.int32)', '0 0'],
    ['[3, 1][::-1]', '3 1', /\[::-1\]. is not applied/],
    ['s = """[9]\n""" # [8]\nx = b[0] + sum([‸1, 2])', '1 2'],
    ['cases = [("a", [‸1, 2], 3)]', '1 2'],
    ['m = [[‸0] * 2 for _ in range(3)]', '0 0'],
    ['[[0] * 2 for _ in range(3)]', /is inside a matrix, but is not a row/],
    ['[1 -2]', '-1'],
    ['[1 2 3]', '1 2 3', /separated by spaces/],
    ['(5,)', '5'],
    ['[sum([1, 2])]', /\[/],
    ['[np.array([1]), np.array([‸2])]', '2'],
    ['a = 1, 2', '1 2'],
    ['[010]', /starts with a zero/],
    ['[1.0 / 0]', /divides by zero/],
    ['[1, None]', /None/],
    ['[True]', /True/],
    ['[1e9 >> 1]', /bit operator on a float/],
    ['[40 / 9007199254740993]', '4.440892098500625e-15'],
    ['[1e9 ** 255]', /too large/],
    ['[2j]', /2j/],
    ['[1] * 0', /empty/],
  ]);
  itReads('javascript', [
    ['[9007199254740993]', '9007199254740992', /9007199254740993 is rounded to 9007199254740992/],
    ['[2 ** 53 + 1]', '9007199254740992', /rounded/],
    [
      '[7 / 2, 1 << 31, -1 >>> 0, 2 ** 32 | 0, 7n / 2n, ~5, 1 / 0]',
      '3.5 -2147483648 4294967295 0 3 -6 Infinity',
      /wraps/,
    ],
    [
      '[Number.MAX_SAFE_INTEGER, 10n ** 20n, Math.floor(2.5), -0]',
      '9007199254740991 100000000000000000000 2 0',
    ],
    ['new Uint8Array([256, -1])', '0 255', /stored as/],
    ['new Array(2).fill(7)', '7 7'],
    ['Array.from({ length: 2 }, () => 1)', '1 1'],
    ['new Float64Array(2)', '0 0'],
    ['new Array(4, 5)', '4 5'],
    ['new Array(3)', /new/],
    ['Int32Array(2) [ 4, 5 ]', '4 5'],
    ['const [x, y] = [1, 2];', '1 2'],
    ['const r = /["[]/, t = `[9]`;\nconst o = { xs‸: [1, 2] };', '1 2'],
    ['let w = 2;\nconst a = [‸w];', /“w”/],
    ['[0 / 0]', /NaN/],
    ['[1, ...rest]', /\.\.\./],
    ['[constructor]', /constructor/],
    ['const a = [1, 2];‸\nconst b = [3];', '1 2'],
    ['const a = [1]; const ‸b = [3];', '3'],
    ['const a = [1]; const b = [3];', /several arrays.*a .*b /],
  ]);
  itReads('typescript', [
    ['const t: [number, number] = [1, 2] as const;', '1 2'],
    ['const a: Array<number> = [1.5];', '1.5'],
  ]);
  itReads('json', [
    ['{"id": 7, "xs": [9007199254740993, 1E2]}', '9007199254740993 100'],
    ['[{"xs": [‸1, 2]}, {"xs": [3]}]', '1 2'],
    ['[1, null]', /null/],
    ['[1, [2]]', /\[2\]/],
    ['[[1], 2]', /“2” is inside a matrix, but is not a row/],
    ['["1"]', /text/],
    ['[1e999]', /too large/],
  ]);
  itReads('ruby', [
    ['a = [-7 / 2, 2**64, 1_0, -Float::INFINITY]', '-4 18446744073709551616 10 -Infinity'],
    ['Array.new(2, 3)', '3 3'],
  ]);
  itReads('php', [
    ['$a = array(7 / 2, 6 / 2, -7 % 3, PHP_INT_MAX);', '3.5 3 -1 9223372036854775807'],
    ['$a = array_fill(0, 2, 5);', '5 5'],
    ['$a = [0 => 1];', /expect/],
  ]);
  itReads('lua', [
    ['local t = {2^3, -7 // 2; 5 ~ 1, --[[ 9 ]] 010, math.huge} -- 3', '8 -4 4 10 Infinity', /decimal/],
  ]);
  itReads('r', [
    ['c(-2^2, -7 %% 3, 7 %/% 2, Inf)', '-4 2 3 Infinity'],
    ['rep(4, times = 2)', '4 4'],
    ['c(1:3)', /“:”/],
  ]);
  itReads('julia', [
    ['a = Int32[7 ÷ 2, 1 << 2 * 3, typemax(Int32)]', '3 12 2147483647'],
    ['[2^63, 7 / 2]', '-9223372036854775808 3.5', /wraps/],
    ['v::Vector{Int} = [1, #= 9 =#\n 2]', '1 2'],
    ['fill(3, 2)', '3 3'],
    ['[1 2; 3 4]', /matrix/],
  ]);
  itReads('matlab', [
    ["v = [1 - 2, 3 -4 (5 -1) 2^3^2]'; % [9]", '-1 3 -4 4 64'],
    ['[1; 2; 3]', '1 2 3'],
    ['[1 2 ...\n 3]', '1 2 3'],
    ['m = [1 2\n3 ‸4];', '3 4'],
    ['zeros(1, 2)', '0 0'],
    ['[1:3]', /“:”/],
  ]);
  itReads('haskell', [
    ['xs = [1, 2] -- 3', '1 2'],
    ['[2 ^ 3]', /“\^”/],
  ]);
});
