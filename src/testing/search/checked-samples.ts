/** Decides which samples a program is tested on. */
import { Refusal } from '../../core/refusal.ts';
import { runInSlices } from '../../core/scheduling.ts';
import { InputError, lineAndColumn } from '../../syntax/input-error.ts';
import { DefinitionError } from '../../operations/machine.ts';
import { parseInput } from '../input.ts';
import type { NamedSample } from '../problem/problem.ts';
import type { Solved } from './builder.ts';
import type { Rules } from './magnitudes.ts';
import type { TestWithInput } from './series.ts';
import { differenceOf, type ProgramTrial } from './trial.ts';
import { ifValid } from './validity.ts';

/** A problem cannot read a sample, or gives another output for it. The file may now solve another problem. */
export class SampleMismatch extends Refusal {}

/** Parses the samples. Refuses a problem that does not give their output, because a correct program would fail it. */
export async function checkedSamples(
  samples: readonly NamedSample[],
  rules: Rules,
  trial: ProgramTrial,
): Promise<TestWithInput[]> {
  const checked: TestWithInput[] = [];
  for (const saved of samples) {
    // A program that splits its input at "\n" is correct on the judge, and must not fail on a file from Windows.
    const sample = { ...saved, input: saved.input.replaceAll('\r\n', '\n') };
    const { input, isSavedFailure, isShared } = sample;
    const solved = await solvedOrMismatch(sample, rules, trial);
    if (typeof solved !== 'string') {
      if (isSavedFailure) checked.unshift({ solved, input });
      else checked.push({ solved, input });
    } else if (!isSavedFailure && (!isShared || (await trial.reproduces(sample)))) {
      const hint =
        ' If your program wrote that output itself, delete it, or put the correct output in its place.';
      throw new SampleMismatch(isShared ? solved + hint : solved);
    }
  }
  return checked;
}

async function solvedOrMismatch(
  { name, input, output, isSavedFailure }: NamedSample,
  rules: Rules,
  trial: ProgramTrial,
): Promise<Solved | string> {
  try {
    const test = await runInSlices(parseInput(rules.problem, input), () => {});
    // A saved failure is solved only if it is valid, because a reference program may fail on it otherwise.
    const solved = isSavedFailure
      ? await runInSlices(ifValid(rules, test), () => {})
      : { test, solution: await trial.solve(test, input) };
    if (!solved) return `${name} is not within the limits.`;
    const difference = isSavedFailure ? undefined : differenceOf(solved.solution, output);
    if (!difference) return solved;
    const [ours, theirs] = [difference.expected, difference.actual].map((word) => word ?? 'nothing');
    return `The problem does not match the sample ${name}: the problem gives ${ours} where the sample’s output has ${theirs}. Correct the problem or the sample.`;
  } catch (error) {
    if (!(error instanceof InputError) || error instanceof DefinitionError) throw error;
    return `Line ${lineAndColumn(input, error.offset).line + 1} of ${name} does not match the problem. ${error.message}`;
  }
}
