import assert from 'node:assert/strict';
import { crashSummary } from '../../../src/testing/crash.ts';

// The tests in ../node/ read the output of real crashes. These are the forms that those do not reach.
const CASES = {
  'no output': ['', 'it gave no message'],
  'debug output that looks like an error': [
    'Error count a.cpp:3\nIt was ended by the signal SIGSEGV.\n',
    'it was ended by the signal SIGSEGV',
  ],
  'chained Python exceptions, inside the library, on Windows': [
    [
      'Traceback (most recent call last):',
      '  File "C:\\my code\\a.py", line 2, in <module>',
      'KeyError: 1',
      '',
      'Traceback (most recent call last):',
      '  File "C:\\my code\\a.py", line 9, in <module>',
      '  File "C:\\my code\\a.py", line 4, in pick',
      '    random.choice([])',
      '  File "C:\\Python311\\Lib\\random.py", line 373, in choice',
      'IndexError: Cannot choose from an empty sequence',
      'It ended with exit code 1.',
    ].join('\r\n'),
    'IndexError: Cannot choose from an empty sequence, at line 4 of a.py',
  ],
  'an older Rust': [
    "thread 'main' panicked at 'attempt to divide by zero', /home/me/lib/a b.rs:4:5\n",
    'attempt to divide by zero, at line 4 of a b.rs',
  ],
  "a panic in Go's library": [
    'panic: strings: negative Repeat count\n\ngoroutine 1 [running]:\nstrings.Repeat({0x1, 0x1}, 0x2)\n\t/opt/go/src/strings/strings.go:538 +0x5e5\nmain.main()\n\t/home/me/a.go:7 +0x2a\n',
    'strings: negative Repeat count, at line 7 of a.go',
  ],
  'a thrown string': [
    "\n/home/me/a.js:2\nthrow 'bad';\n^\nbad\n(Use `node --trace-uncaught ...` to show where the exception was thrown)\n",
    'bad, at line 2 of a.js',
  ],
  'a very long line': ['x'.repeat(60_000), 'x'.repeat(240)],
};

describe('the summary of a crash', () => {
  for (const [name, [stderr, summary]] of Object.entries(CASES))
    it(`reads ${name}`, () => assert.equal(crashSummary(stderr), summary));

  it('skips the library of Python in its usual folders on Windows', () => {
    const summaryWith = (folder) =>
      crashSummary(
        `Traceback (most recent call last):\r\n  File "C:\\a.py", line 4\r\n  File "C:\\${folder}\\b.py", line 9\r\nIndexError\r\n`,
      );
    for (const folder of [
      'Python39\\lib',
      'Programs\\Python\\Python312-32\\Lib',
      'WindowsApps\\PythonSoftwareFoundation.Python.3.12_3.12.1.0_x64__abc\\Lib',
      'anaconda3\\Lib',
      'pypy3.10-v7.3.17-win64\\Lib',
    ])
      assert.equal(summaryWith(folder), 'IndexError, at line 4 of a.py', folder);
    assert.equal(summaryWith('code\\python\\lib'), 'IndexError, at line 9 of b.py');
  });
});
