import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { testProgram } from '../../../src/api.ts';
import * as toolchain from '../../../src/node/toolchain.ts';
import { remarksOn } from '../../../src/testing/drivers/driver.ts';
import { designDriver } from '../../../src/testing/drivers/interview.ts';
import { librariesToTest } from '../../../src/testing/drivers/read/choose-library.ts';
import { librariesIn } from '../../../src/testing/drivers/read/read-libraries.ts';
import { formatProblem } from '../../../src/testing/problem/format.ts';
import { withCertainLimits } from '../../../src/testing/problem/guesses.ts';
import { LIBRARIES } from './libraries.mjs';

const TOOLS = {
  cpp: ['g++', '--version'],
  python: ['python3', '-V'],
  java: ['javac', '-version'],
  rust: ['rustc', '-V'],
  go: ['go', 'version'],
};
const isMissing = ([command, word] = []) =>
  command &&
  !process.env.RANGE_LENS_REQUIRE_COMPILERS &&
  spawnSync(command, [word], { timeout: 50_000 }).status !== 0;

describe('drivers, compiled and run', function () {
  this.timeout(240_000);
  let folder;
  const programs = [];
  before(() => (folder = mkdtempSync(join(tmpdir(), 'range-lens-driver-'))));
  afterEach(() => Promise.all(programs.splice(0).map((program) => program.dispose())));
  after(() => rmSync(folder, { recursive: true }));

  /** Takes the first option of every question, but for those in `answers`. */
  async function prepare({ languageId, file, answers = {}, text, onDisk = text }) {
    const own = mkdtempSync(join(folder, 'source-'));
    writeFileSync(join(own, file), onDisk);
    const compile = async (name, code) => {
      writeFileSync(join(own, name), code);
      const source = { path: join(own, name), languageId, companions: [join(own, file)] };
      programs.push(
        await toolchain.prepare(source, { cacheFolder: join(folder, 'cache') }, new AbortController().signal),
      );
      return programs.at(-1).run;
    };
    const asked = [];
    const answerTo = (question) => (
      asked.push(question),
      Object.entries(answers).find(([part]) => question.includes(part))?.[1]
    );
    const [library] = librariesToTest(librariesIn(text, languageId), -1);
    const driver = await designDriver(library, file, {
      prepare: compile,
      askForCode: async (question) => answerTo(question),
      async pick(question, options) {
        const answer = answerTo(question);
        return answer ? options.find(({ label }) => label.includes(answer)) : options[0];
      },
    });
    return {
      ...driver,
      asked,
      remarks: remarksOn(driver.text, library),
      run: await compile(driver.fileName, driver.text),
    };
  }

  /** Returns the failure, with n and q up to `count`. */
  async function test({ problem, run }, count) {
    const small = (limit) => ({ low: 1, high: Math.min(count, limit.high) });
    const limits = { ...problem.limits, n: small(problem.limits.n), q: small(problem.limits.q) };
    return (await testProgram(formatProblem({ ...problem, limits }), run, { seconds: 0.01 })).failure;
  }
  const certain = (driver) => ({ ...driver, problem: withCertainLimits(driver.problem) });

  for (const example of LIBRARIES) {
    it(`passes ${example.title}, and finds a bug in it`, async function () {
      if (isMissing(TOOLS[example.languageId])) this.skip();
      const driver = await prepare(example);
      assert.deepEqual(driver.remarks, { notTested: example.notTested ?? [], doubts: [] });
      if (example.operations)
        assert.deepEqual(
          driver.problem.operations.map(({ definition }) => definition.text),
          example.operations,
        );
      assert.equal(await test(certain(driver), 30), undefined);
      assert.ok(
        await test(certain(await prepare({ ...example, text: example.text.replace(...example.bug) })), 4),
      );
    });
  }

  const script = (body, more) => ({
    languageId: 'javascript',
    file: 'tree.js',
    text: `class Tree { constructor(values) { this.a = values; } ${body} }`,
    ...more,
  });

  it('asks about a failure that needs a negative value', async () => {
    const failure = await test(
      await prepare(script('query(l, r) { return Math.max(0, ...this.a.slice(l, r + 1)); }')),
      4,
    );
    assert.equal(failure.onlyIf, 'Your problem allows a[i] = -1.');
  });

  it('asks about a failure that needs an empty range', async () => {
    const failure = await test(
      await prepare(script('query(l, r) { return this.a.slice(l, r).reduce((u, v) => u + v); }')),
      4,
    );
    assert.deepEqual([failure.status, failure.onlyIf], ['crash', 'Your problem allows an empty range.']);
  });

  it('asks about an overflow, whatever the declared types are', async () => {
    const driver = await prepare(
      script('sum(l, r) { return this.a.slice(l, r + 1).reduce((u, v) => (u + v) | 0); }'),
    );
    assert.match((await test(driver, 4)).onlyIf, /000,000/);
  });

  it('tests a method by its name, even if the code agrees with something else', async () => {
    const driver = await prepare(script('set(i, x) { this.a[i] += x; } get(i) { return this.a[i]; }'));
    assert.equal((await test(certain(driver), 4)).status, 'wrong');
  });

  it('does not hide a bug at index 0 by making room for one more value', async () => {
    const text = `class Tree { constructor(n) { this.a = Array(n).fill(0); } add(i, x) { if (i > 0) this.a[i] += x; }
      sum(l, r) { return this.a.slice(l, r + 1).reduce((u, v) => u + v); } }`;
    assert.equal((await test(certain(await prepare(script('', { text }))), 4)).status, 'wrong');
  });

  it('asks whether a prefix includes its end, and names an update that only another one calls', async () => {
    const body = `prefixSum(i) { return this.a.slice(0, i).reduce((u, v) => u + v, 0); }
      add(i, x) { this.a[i] += x; } set(i, x) { this.add(i, x - this.a[i]); }`;
    const { asked, remarks } = await prepare(script(body));
    assert.deepEqual(
      [asked.slice(1), remarks.notTested],
      [['What does prefixSum(i) do?'], ['add(i, x) by itself']],
    );
  });

  it('does not hide a bug at index 1 by leaving a[0] unused', async () => {
    const body = 'sum(l, r) { return this.a.slice(l === 1 ? 0 : l, r + 1).reduce((u, v) => u + v); }';
    assert.equal((await test(certain(await prepare(script(body))), 4)).status, 'wrong');
  });

  it('takes an update that goes to the wrong place for a common one', async () => {
    const { problem } = await prepare(
      script(
        'update(i, x) { this.a[0] = x; } sum(l, r) { return this.a.slice(l, r + 1).reduce((u, v) => u + v); }',
      ),
    );
    assert.equal(problem.operations[1].definition.text, '[i] = x');
  });

  it('uses the modulus of the code', async () => {
    const driver = await prepare(
      script('sum(l, r) { return this.a.slice(l, r + 1).reduce((u, v) => (u + v) % 998244353); }'),
    );
    assert.deepEqual([driver.problem.modulus, await test(driver, 9)], [998_244_353n, undefined]);
  });

  it('says that it may be wrong if the code agrees with nothing', async () => {
    const { remarks } = await prepare(script('query(l, r) { return this.a[l] * 100 + r; }'));
    assert.match(remarks.doubts.join(), /^query\(l, r\) matches 0 of 13 answers/);
  });

  it('asks for an argument that it cannot choose, and leaves out what the user rejects', async () => {
    const text = `class Tree { constructor(values, mode) { this.a = mode === 'plain' ? values : []; }
      get(i) { return this.a[i]; } update(i, x) { this.a[i] = x; } }`;
    const driver = await prepare(
      script('', { text, answers: { 'for mode': "'plain'", 'update(i, x)': 'Something else' } }),
    );
    assert.deepEqual([await test(driver, 4), driver.remarks.notTested], [undefined, ['update(i, x)']]);
  });

  it('asks nothing about NumArray', async () => {
    assert.deepEqual((await prepare(LIBRARIES.find(({ file }) => file === 'a #1.js'))).asked, []);
  });

  it('refuses a file that crashes when it is loaded', async () => {
    const { text } = script('get(i) { return this.a[i]; }');
    await assert.rejects(
      prepare(script('', { text: `${text}\nthrow Error('early');` })),
      /tree\.js crashes .*early.* only loaded/,
    );
  });

  it('loads a module that has a byte order mark and Windows line ends', async () => {
    const text = `import { ok } from 'node:assert';\r\nexport class Tree {\r\n  constructor(values) { ok(this.a = values); }\r\n  get(i) { return this.a[i]; }\r\n}`;
    // VS Code leaves the mark out of a document's text, but the file has it.
    const { run } = await prepare({
      languageId: 'javascript',
      file: 'tree.mjs',
      text,
      onDisk: `\ufeff${text}`,
    });
    assert.equal((await run('2 1\n5 6\n1 1\n', 20_000)).stdout, '6\n');
  });
});
