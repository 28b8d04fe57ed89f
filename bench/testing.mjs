/** Test My Code on the example, from the compiled program to the shrunk failure. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import * as toolchain from '../src/node/toolchain.ts';
import { against, median, report } from './measure.mjs';

const { inferProblem, testProgram } = createRequire(import.meta.url)('../dist/api.js');
const SEEDS = [1, 2, 3, 4, 5, 6, 7];

export async function testing() {
  const [input, output] = ['in', 'out'].map((ending) => readFileSync(`examples/lazy-tree.${ending}`, 'utf8'));
  const source = { path: resolve('examples/lazy-tree.cpp'), languageId: 'cpp' };
  const program = await toolchain.prepare(source, {}, new AbortController().signal);
  try {
    const rounds = [];
    for (const seed of SEEDS) rounds.push(await measure(program, { input, output }, seed));
    const runs = Math.max(...rounds.map((round) => round.runs));
    const share = 100 * median(rounds.map(({ total, inProgram }) => 1 - inProgram / total));
    const detail = `${median(rounds.map(({ total }) => total)).toFixed(0)} ms in all`;
    report('Test My Code: most runs to the shrunk failure', String(runs), { target: against(runs, 150, '') });
    report('Test My Code: our share of the time', `${share.toFixed(0)}%`, {
      target: against(share, 33, '%'),
      detail,
    });
  } finally {
    await program.dispose();
  }
}

async function measure(program, sample, seed) {
  let [runs, inProgram] = [0, 0];
  const run = async (...args) => {
    const started = performance.now();
    const result = await program.run(...args);
    inProgram += performance.now() - started;
    runs++;
    return result;
  };
  const started = performance.now();
  const { failure } = await testProgram(inferProblem([sample])[0], run, { seed });
  assert.equal(failure.status, 'wrong');
  return { runs, inProgram, total: performance.now() - started };
}
