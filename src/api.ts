/** The public API: `activate()` returns it, and dist/api.js exports it. All of it is documented in docs/api.md. */
import { fullMessage } from './checks/finding.ts';
import { runChecks } from './checks/run-checks.ts';
import { checkNumberType } from './core/numbers/number-types.ts';
import type { NumberType } from './core/numbers/numeric.ts';
import { Refusal } from './core/refusal.ts';
import { finish } from './core/task.ts';
import { CustomPolicy } from './laws/custom-policy.ts';
import { readArray as findAndRead } from './syntax/arrays/read-array.ts';
import { InputError } from './syntax/input-error.ts';
import { applyStatement } from './testing/constraints/apply.ts';
import { identify } from './testing/identify.ts';
import { infer } from './testing/infer/infer.ts';
import { parseInput } from './testing/input.ts';
import { formatProblem } from './testing/problem/format.ts';
import { parseProblem } from './testing/problem/parse.ts';
import type { Problem, Sample } from './testing/problem/problem.ts';
import type { Run } from './testing/program.ts';
import { type PublicOutcome, publicOutcome, search } from './testing/search/search.ts';
import { solve } from './testing/solve.ts';
import { outputOf } from './testing/solver.ts';

export { decompose } from './core/decompose.ts';
export { checkList as checkStructure, compareLists as compareStructure } from './explore/compare-lists.ts';
export { MAX_SIZE } from './core/limits.ts';
export type { Policy } from './core/policies/policy.ts';
export { SegmentTree, SqrtDecomposition } from './core/generic.ts';

function checkCursor(cursor: number | undefined, text: string): void {
  if (cursor !== undefined && !(Number.isInteger(cursor) && cursor >= 0 && cursor <= text.length))
    throw new Refusal(`The cursor must be an offset from 0 to ${text.length}, not ${cursor}.`);
}

/** Without a cursor, `text` is a selection; with one, a document. Throws an InputError. O(text). */
export function readArray(
  text: string,
  { languageId, cursor }: { languageId?: string; cursor?: number } = {},
): { values: ArrayLike<number | bigint>; notes: string[] } {
  checkCursor(cursor, text);
  const { values, notes } = finish(findAndRead(text, { languageId, cursor }));
  return { values, notes };
}

/** Judges the check comments of a document. Lines count from 0. */
export function checkText(
  text: string,
  { languageId }: { languageId?: string } = {},
): { line: number; status: 'pass' | 'fail' | 'value' | 'invalid'; actual?: string; message: string }[] {
  return finish(runChecks(text, languageId)).map((finding) => ({
    line: finding.line,
    status: finding.status,
    ...(finding.actual !== undefined && { actual: finding.actual }),
    message: fullMessage(finding),
  }));
}

/** Tests the laws of the policy in `text`, without running it. A law that is not listed was not tested. Throws an InputError. */
export function checkPolicy(
  text: string,
  { languageId, numberType, cursor }: { languageId: string; numberType?: NumberType; cursor?: number },
): { law: string; holds: boolean; counterexample?: string; holdsFor?: string }[] {
  if (numberType !== undefined) checkNumberType(numberType);
  checkCursor(cursor, text);
  const policy = new CustomPolicy({ text, languageId, cursor });
  const tested = policy.verdicts(numberType).filter(({ cases }) => cases > 0);
  if (tested.length === 0)
    throw new InputError(
      'No law could be tested: the code refused every case, or did not end.',
      policy.read.tested[0].span,
    );
  return tested.map(({ law, counterexample, holdsFor }) => ({
    law,
    holds: !counterexample,
    ...(counterexample && { counterexample: counterexample.text }),
    ...(holdsFor !== undefined && { holdsFor }),
  }));
}

/** The right output for an input of a problem. Throws an InputError if either cannot be read. */
export function solveProblem(problem: string, input: string): string {
  const parsed = parseProblem(problem);
  return outputOf(finish(solve(parsed, finish(parseInput(parsed, input)))));
}

/** Looks for an input on which `run` fails, and shrinks it. `seconds` bounds the search; shrinking may take longer. */
export async function testProgram(
  problem: string,
  run: Run,
  {
    seed = 1,
    seconds = 5,
    bits = 64,
    reference,
  }: { seed?: number; seconds?: number; bits?: 53 | 64; reference?: Run } = {},
): Promise<PublicOutcome> {
  if (!(seconds > 0)) throw new Refusal(`seconds must be more than 0, not ${seconds}.`);
  if (!Number.isInteger(seed)) throw new Refusal(`The seed must be a whole number, not ${seed}.`);
  if (bits !== 53 && bits !== 64) throw new Refusal('bits must be 53 or 64.');
  return publicOutcome(
    await search(parseProblem(problem), { run, reference, seed, seconds, bits, check() {} }),
  );
}

/** The problems that reproduce every sample, with the simplest and commonest first. It is empty if none does. */
export const inferProblem = (samples: readonly Sample[]): string[] => problemsFor(samples).map(formatProblem);

/** The problems of `inferProblem`, ordered by the program's own answers on tiny inputs. */
export async function identifyProblem(
  samples: readonly Sample[],
  run: Run,
): Promise<{ problem: string; doubtful: boolean }[]> {
  const candidates = await identify(problemsFor(samples), { run, bits: 64, check() {} });
  return candidates.map(({ problem, doubtful }) => ({ problem: formatProblem(problem), doubtful }));
}

/** The problem, with the limits that a statement's constraints give. Throws an InputError. */
export const applyConstraints = (problem: string, text: string): string => applyStatement(problem, text).text;

function problemsFor(samples: readonly Sample[]): Problem[] {
  const isSample = (sample: Partial<Sample> | undefined): boolean =>
    typeof sample?.input === 'string' && typeof sample.output === 'string';
  if (!Array.isArray(samples) || samples.length === 0)
    throw new Refusal('Give an array of at least one sample, as in [{ input, output }].');
  const wrong = samples.findIndex((sample: Sample) => !isSample(sample));
  if (wrong >= 0)
    throw new Refusal(`samples[${wrong}] needs an input and an output, and both must be strings.`);
  return finish(infer(samples)).problems;
}
