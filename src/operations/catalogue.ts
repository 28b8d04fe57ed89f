/** The common operations. docs/problem-file.md has them as a table, and docs/architecture.md says how to add one. */

export interface CatalogueEntry {
  readonly name: string;
  /** The names of its operands, in order. `testing/infer/operands.ts` says what each name stands for. */
  readonly operands: readonly string[];
  /** A query's answer or an update's effect. `{range}` and the operands in braces are replaced. */
  readonly inWords: string;
  /** `l` and `r` are the first and the last index. A query ends with `print`. This is the source of right answers. */
  readonly definition: string;
  /** About the natural logarithm of how many times rarer it is than the most common entry. It is an estimate. */
  readonly rarity: number;
  /** The built-in policy that gives the same answers. It is the fast form, and the panel can draw it. */
  readonly policy?: string;
  /** Whether its answer can be computed from values that are reduced by a modulus. */
  readonly isModular?: boolean;
  /** What it needs from the array or its range, or the form of its answer, if that is not any one number. */
  readonly traits?: readonly Trait[];
}

export type Trait = 'one index' | 'on bits' | 'on pairs' | 'two numbers' | 'yes or no' | 'index or -1';

type Extra = Pick<CatalogueEntry, 'isModular' | 'traits'>;

/** `signature` is the name and then the operands. */
function entry(
  signature: string,
  rarity: number,
  inWords: string,
  definition: string,
  extra?: Extra,
): CatalogueEntry {
  const [name, ...operands] = signature.split(' ');
  return { name, operands, rarity, inWords, definition, ...extra };
}

const policy = (...parts: Parameters<typeof entry>): CatalogueEntry => ({
  ...entry(...parts),
  policy: parts[0],
});

const MODULAR = { isModular: true };
const having = (...traits: Trait[]): Extra => ({ traits });

// prettier-ignore
export const UPDATES: readonly CatalogueEntry[] = [
  entry('assign x', 0, 'sets {range} to {x}', '[l, r] = x', MODULAR),
  entry('add d', 0, 'adds {d} to {range}', '[l, r] += d', MODULAR),
  entry('subtract s', 3, 'subtracts {s} from {range}', '[l, r] -= s', MODULAR),
  entry('multiply m', 2, 'multiplies {range} by {m}', '[l, r] *= m', MODULAR),
  entry('affine b c', 0, 'multiplies {range} by {b} and adds {c}', '[l, r] = a * b + c', MODULAR),
  entry('chmin x', 2.2, 'lowers {range} to at most {x}', '[l, r] = min(a, x)'),
  entry('chmax x', 2, 'raises {range} to at least {x}', '[l, r] = max(a, x)'),
  entry('xor-with w', 2.5, 'xors {range} with {w}', '[l, r] ^= w'),
  entry('or-with w', 3.2, 'ors {range} with {w}', '[l, r] |= w'),
  entry('and-with w', 3.6, 'ands {range} with {w}', '[l, r] &= w'),
  entry('divide m', 4, 'divides {range} by {m}, rounding down', '[l, r] //= m where m >= 1'),
  entry('remainder m', 3.5, 'replaces {range} with its remainder modulo {m}', '[l, r] %= m where m >= 1'),
  entry('flip', 1.5, 'flips {range} between 0 and 1', '[l, r] = 1 - a', having('on bits')),
  entry('square-root', 2.5, 'replaces {range} with its square root, rounded down', '[l, r] = isqrt(a)'),
  entry('add-counting', 2.8, 'adds to {range} its position in the range, from 1', '[l, r] += index - l + 1', MODULAR),
  entry('add-progression c d', 2, 'adds to {range} the next term of the progression that starts at {c} and has the step {d}', '[l, r] += c + d * (index - l)', MODULAR),
  entry('add-linear b c', 3, 'adds to {range} {b} times its index, and {c}', '[l, r] += b * index + c', MODULAR),
  entry('assign-pair b c', 0, 'sets {range} to the pair {b}, {c}', '[l, r] = (b, c)', { ...MODULAR, ...having('on pairs') }),
  entry('reverse', 3, 'reverses the order of {whole}', '[l, r] = a[l + r - index]', MODULAR),
  entry('sort', 5, 'sorts {whole}', 's = sorted(a[l, r]); [l, r] = s[index - l]'),
  entry('erase', 4, 'removes {whole}', 'splice(l, r, [])', MODULAR),
  entry('insert x', 4, 'inserts {x} so that it becomes {whole}', 'splice(l, l - 1, (x,))', { ...MODULAR, ...having('one index') }),
];

// prettier-ignore
export const QUERIES: readonly CatalogueEntry[] = [
  entry('get', 0, '{range}', 'print a[l]', { ...MODULAR, ...having('one index') }),
  policy('sum', 0, 'the sum of {range}', 'print sum(a[l, r])', MODULAR),
  policy('product', 3, 'the product of {range}', 'print prod(a[l, r])', MODULAR),
  policy('min', 0.5, 'the minimum of {range}', 'print min(a[l, r])'),
  policy('max', 0.7, 'the maximum of {range}', 'print max(a[l, r])'),
  policy('gcd', 2, 'the gcd of {range}', 'print gcd(a[l, r])'),
  policy('lcm', 3.5, 'the lcm of {range}', 'print lcm(a[l, r])'),
  policy('and', 3.5, 'the bitwise and of {range}', 's = -1; for v in a[l, r]: s &= v;\nprint s'),
  policy('or', 3.5, 'the bitwise or of {range}', 's = 0; for v in a[l, r]: s |= v;\nprint s'),
  policy('xor', 2, 'the xor of {range}', 's = 0; for v in a[l, r]: s ^= v;\nprint s'),
  policy('max-subarray', 2.5, 'the maximum sum of a non-empty subarray of {range}', 's = 0; best = max(a[l, r]); for v in a[l, r]: s = max(s, 0) + v; best = max(best, s);\nprint best'),
  policy('max-subarray-or-empty', 2.6, 'the maximum sum of a subarray of {range}, which may be empty', 's = 0; best = 0; for v in a[l, r]: s = max(s + v, 0); best = max(best, s);\nprint best'),
  policy('max-prefix', 3.2, 'the maximum sum of a prefix of {range}, which may be empty', 'print max(0, max(accumulate(a[l, r]), default=0))'),
  policy('count-of-min', 4, 'how often the minimum of {range} occurs in it', 'least = min(a[l, r], default=0); print sum(v == least for v in a[l, r])'),
  policy('weighted-sum', 3.6, 'the sum of {range} with the weights 1, 2, 3 and so on', 'print sum((j - l + 1) * a[j] for j in [l, r])', MODULAR),
  policy('alternating-sum', 3.8, 'the sum of {range} with the signs +, -, + and so on', 'print sum(-a[j] if (j - l) % 2 else a[j] for j in [l, r])', MODULAR),
  entry('sum-of-squares', 3.8, 'the sum of the squares of {range}', 'print sum(v * v for v in a[l, r])', MODULAR),
  entry('max-minus-min', 3.5, 'the maximum of {range} minus its minimum', 'print max[l, r] - min[l, r]'),
  entry('index-of-min', 4, 'the first index of the minimum of {range}', 'least = min[l, r]; print next(j for j in [l, r] if a[j] == least)'),
  entry('index-of-max', 4.2, 'the first index of the maximum of {range}', 'most = max[l, r]; print next(j for j in [l, r] if a[j] == most)'),
  entry('min-and-count', 1, 'the minimum of {range} and how often it occurs', 'print min[l, r], count-of-min[l, r]', having('two numbers')),
  entry('distinct', 2.2, 'the number of distinct values in {range}', 'print len(set(a[l, r]))'),
  entry('inversions', 3, 'the number of inversions in {range}', 'print sum(sum(v > a[j] for v in a[l, j)) for j in [l, r])'),
  entry('mex', 3.6, 'the smallest non-negative integer that is not in {range}', 's = 0; for v in sorted(a[l, r]): s += v == s;\nprint s'),
  entry('mode-count', 3.8, 'how often the most frequent value of {range} occurs in it', 's = sorted(a[l, r]); run = 0; best = 0; for j in range(len(s)): run = run + 1 if j > 0 and s[j] == s[j - 1] else 1; best = max(best, run);\nprint best'),
  entry('majority', 4.4, 'the value that fills more than half of {range}, or -1', 's = sorted(a[l, r]); v = s[len(s) // 2]; print v if 2 * count[l, r](v) > len(s) else -1'),
  entry('prefix-maxima', 4.2, 'how many values of {range} are greater than all values before them in it', 's = 0; most = min(a[l, r], default=0) - 1; for v in a[l, r]: s += v > most; most = max(most, v);\nprint s'),
  entry('longest-increasing', 4.5, 'the length of the longest increasing subsequence of {range}', 's = []; for v in a[l, r]: j = sum(w < v for w in s); s = s[:j] + (v,) + s[j + 1:];\nprint len(s)'),
  entry('all-distinct', 1, 'whether the values of {range} are all different', 'print distinct[l, r] == r - l + 1', having('yes or no')),
  entry('all-equal', 1.5, 'whether the values of {range} are all equal', 'print distinct[l, r] <= 1', having('yes or no')),
  entry('is-sorted', 1.2, 'whether {range} is in non-decreasing order', 'print a[l, r] == sorted(a[l, r])', having('yes or no')),
  entry('is-palindrome', 1.3, 'whether {range} is a palindrome', 'print a[l, r] == reversed(a[l, r])', having('yes or no')),
  entry('count x', 2.5, 'how many values of {range} are {x}', 'print sum(v == x for v in a[l, r])'),
  entry('count-at-most x', 3, 'how many values of {range} are at most {x}', 'print sum(v <= x for v in a[l, r])'),
  entry('count-less x', 3.4, 'how many values of {range} are less than {x}', 'print sum(v < x for v in a[l, r])'),
  entry('count-at-least x', 3.4, 'how many values of {range} are at least {x}', 'print sum(v >= x for v in a[l, r])'),
  entry('count-greater x', 3.1, 'how many values of {range} are greater than {x}', 'print sum(v > x for v in a[l, r])'),
  entry('count-between lo hi', 2, 'how many values of {range} are from {lo} to {hi}', 'print sum(lo <= v <= hi for v in a[l, r]) where lo <= hi'),
  entry('sum-at-most x', 4, 'the sum of the values of {range} that are at most {x}', 'print sum(v for v in a[l, r] if v <= x)'),
  entry('count-and-sum-at-most x', 2, 'the number and the sum of the values of {range} that are at most {x}', 'print count-at-most[l, r](x), sum-at-most[l, r](x)', having('two numbers')),
  entry('kth-smallest k', 2.4, 'the value at position {k} when {range} is sorted, counting from 1', 'print sorted(a[l, r])[k - 1] where 1 <= k <= r - l + 1'),
  entry('kth-largest k', 3.6, 'the value at position {k} when {range} is sorted from the largest, counting from 1', 'print sorted(a[l, r], reverse=1)[k - 1] where 1 <= k <= r - l + 1'),
  entry('kth-one k', 1.5, 'the index of one number {k} in {range}, counting from 1', 'print [j for j in [l, r] if a[j]][k - 1] where 1 <= k <= sum[l, r]', having('on bits')),
  entry('first-at-least x', 1.8, 'the first index in {range} whose value is at least {x}, or -1', 'print next((j for j in [l, r] if a[j] >= x), -1)', having('index or -1')),
  entry('first-at-most x', 3.4, 'the first index in {range} whose value is at most {x}, or -1', 'print next((j for j in [l, r] if a[j] <= x), -1)', having('index or -1')),
  entry('last-at-least x', 3.4, 'the last index in {range} whose value is at least {x}, or -1', 'print next((j for j in reversed([l, r]) if a[j] >= x), -1)', having('index or -1')),
  entry('compose x', 0, 'the result of applying the linear functions of {range} to {x}, from left to right', 's = x; for b, c in a[l, r]: s = reduced(b * s + c);\nprint s', { ...MODULAR, ...having('on pairs') }),
];

const BY_NAME = new Map([...UPDATES, ...QUERIES].map((each) => [each.name, each]));

export const entryNamed = (name: string): CatalogueEntry | undefined => BY_NAME.get(name);

export const isQuery = (each: CatalogueEntry): boolean => QUERIES.includes(each);

export const has = ({ traits }: CatalogueEntry, trait: Trait): boolean => traits?.includes(trait) ?? false;
