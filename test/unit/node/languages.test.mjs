import assert from 'node:assert/strict';
import { testProgram } from '../../../src/api.ts';
import { Refusal } from '../../../src/core/refusal.ts';
import { crashSummary } from '../../../src/testing/crash.ts';
import { PROBLEM, PROGRAMS } from './programs.mjs';
import { HAS_GCC_SANITIZERS, needs, useFolders } from './support.mjs';

const ODD_NAME = `-a b 'c' ${process.platform === 'win32' ? '' : '"d" '}$(e) $& {output} %f é数_test`;

for (const [id, { extension, text, beside, reason }] of Object.entries(PROGRAMS)) {
  describe(`a program in ${id}`, () => {
    needs(id);
    const folders = useFolders();
    const prepare = (name, code) => {
      const paths = Object.entries(beside).map(([file, content]) => folders.write(file, content));
      return folders.prepare(id, name, code, { companions: id === 'java' ? paths : undefined });
    };

    it('passes if it is right, names the line of a crash, and leaves no file, whatever its name', async function () {
      if (['c', 'cpp'].includes(id) && !HAS_GCC_SANITIZERS) this.skip();
      const name = `${ODD_NAME}.${extension}`;
      const program = await prepare(name, text);
      const { tests, failure } = await testProgram(PROBLEM, program.run, { seconds: 0.2 });
      assert.equal(failure, undefined);
      assert.ok(tests >= 1);

      const { status, stderr } = await program.run('1 1\n5\n2 1 9\n', 10_000);
      assert.equal(status, 'crash');
      const line = text.split('\n').findIndex((code) => code.endsWith(' crash')) + 1;
      const summary = crashSummary(stderr);
      assert.ok(
        summary.startsWith(reason) && summary.endsWith(`, at line ${line} of ${name}`),
        `${summary}\n${stderr}`,
      );

      await program.dispose();
      assert.deepEqual(folders.sources(), [name, ...Object.keys(beside)].toSorted());
      assert.deepEqual(folders.leftOver(), []);
    });

    it('fails if it is wrong', async () => {
      const { run } = await prepare(`wrong.${extension}`, text.replace('r + 1', 'r + 0'));
      const { failure } = await testProgram(PROBLEM, run, { seconds: 5 });
      assert.equal(failure.status, 'wrong');
      assert.equal(failure.actual.trim(), '0');
    });

    it('is refused, with the line, if it does not compile', async () => {
      const line = text.split('\n').findIndex((code) => code.includes('r + 1')) + 1;
      await assert.rejects(prepare(`a b.${extension}`, text.replace('r + 1', 'r + * %')), (error) => {
        assert.ok(error instanceof Refusal);
        assert.match(
          error.message,
          new RegExp(`^a b\\.${extension} does not compile:\\na b\\.${extension}:${line}:`),
        );
        return true;
      });
      assert.deepEqual(folders.leftOver(), []);
    });
  });
}

describe('a TypeScript module', () => {
  const folders = useFolders();

  it('may use import and require together, whatever package.json says', async () => {
    folders.write('package.json', '{"type":"commonjs"}');
    folders.write('box.ts', 'export class Box { constructor(readonly value: number) {} }');
    const text = `import { Box } from './box.ts';
      const box: Box = new Box(Number(require('fs').readFileSync(0, 'utf8')));
      if (!box.value) throw new RangeError('zero');
      console.log(box.value);`;
    const { run } = await folders.prepare('typescript', 'é b.ts', text);
    assert.deepEqual(await run('7', 10_000), { status: 'ok', stdout: '7\n', stderr: '' });
    assert.equal(crashSummary((await run('0', 10_000)).stderr), 'RangeError: zero, at line 3 of é b.ts');
  });
});

describe('a JavaScript module', () => {
  const folders = useFolders();

  it('can read /dev/stdin as a stream, on every system', async () => {
    const text = `import { createReadStream } from 'fs';
      createReadStream('/dev/stdin', 'utf8').on('data', (input) => console.log(input.length));`;
    const { run } = await folders.prepare('javascript', 'a.mjs', text);
    assert.equal((await run('é1', 10_000)).stdout, '2\n');
  });
});
