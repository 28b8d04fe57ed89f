import assert from 'node:assert/strict';
import { itReads, read, spelled } from '../../support/reading.mjs';

describe('a list in a comment or a string', () => {
  itReads('python', [
    ['# a = [1, ‸2,\n#      3, 4]\n', '1 2 3 4'],
    ['# a = [\r\n#   1,\r\n#   ‸2\r\n# ]\r\n', '1 2'],
    ['# in [0, n)\n# a = [1, ‸2]\n', '1 2'],
    ['# a = [1, ‸2,\nb = 1  # 3]\n', '1 2', /bracket is missing/],
    ['# a = [1, ‸2,\n# range-lens: sum[0, 1]\n', '1 2', /bracket is missing/],
    ['N = 3\n# such as [‸1] * N\n', '1 1 1', /N is 3/],
    ['N = 3\n# N = 2; a = [‸1] * N\n', /“N” is not/],
    ['x = f([4, 5], "1 ‸2 3")\n', '4 5', /the array beside it is read/],
    ['print(f"{g(‸a)}", [7])', '7', /the array beside it is read/],
    ['d = {"‸a1": [4, 5]}', '4 5'],
    ['x = [4, 5]  # the ‸weights\n', '4 5'],
  ]);
  itReads('cpp', [
    ['#define int long long\n// int a[] = {‸5000000000};\n', '5000000000'],
    ['int a[] = {7, 8};  // Input: nums = [1,‸2,3]\n', '1 2 3'],
  ]);
});

describe('a Markdown fence', () => {
  itReads('markdown', [
    ['> ```rust\n> let a = vec![‸5;\n> 2];\n> ```\n', '5 5'],
    ['- ```c\n  x\n  ```\n\n```rust\nvec![‸1; 3]\n```', '1 1 1'],
    ['```{python}\n[‸1] * 2\n```\n', '1 1'],
    ['```pycon\n>>> [‸1] * 2\n```\n', '1 1'],
    ['See [1, 2].\n```\n3\n4 ‸5 6\n```\n', '4 5 6', /count/],
    ['Use `vec![‸5; 2]` here.', /not marked as Rust/],
  ]);

  it('has its table found again by the anchor', () => {
    const text = '[1, 2]\n```\nname,price\ntea,‸4\njam,5\n```\n';
    assert.equal(spelled(read(text, 'markdown', { cursor: read(text, 'markdown').anchor })), '4 5');
  });
});
