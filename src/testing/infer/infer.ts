/** Finds the problems that reproduce some samples. Each stage has its own file in this folder. */
import type { Task } from '../../core/task.ts';
import type { Problem, Sample } from '../problem/problem.ts';
import { choose } from './choose.ts';
import { describeLayout, explain } from './draft.ts';
import { cutsOf } from './layouts.ts';
import { type Reading, readingsOf } from './readings.ts';
import { type Line, linesOf, readOutputs } from './samples.ts';
import { type Setting, settingsOf } from './settings.ts';
import { sieve } from './sieve.ts';

export interface Inference {
  /** The simplest and commonest comes first. */
  readonly problems: Problem[];
  /** What was understood and what was not, in sentences. */
  readonly understood: string;
  /** The text of a .rangelens file to finish. It is empty if a problem was found. */
  readonly draft: string;
}

export function* infer(samples: readonly Sample[]): Task<Inference> {
  const inputs: Line[][] = [];
  for (const { input } of samples) inputs.push(yield* linesOf(input));
  const outputs = yield* readOutputs(samples.map(({ output }) => output));
  const readings: Reading[] = [];
  for (const cut of yield* cutsOf(inputs, outputs.heading !== undefined))
    readings.push(...(yield* readingsOf(cut)));
  const settings: Setting[] = [];
  if (outputs.strayWord === undefined) {
    for (const reading of readings) {
      settings.push(...settingsOf(reading, outputs.answers));
      yield 0;
    }
  }
  const { matches, isComplete } = yield* sieve(settings);
  const problems = yield* choose(matches, samples, outputs.heading);
  if (problems.length > 0) return { problems, understood: describeLayout(problems[0]), draft: '' };
  const { understood, draft } = yield* explain(readings, settings, outputs);
  const stopped = isComplete
    ? ''
    : ' The search stopped early, so some rare kinds of problem were not tried.';
  return { problems, understood: understood + stopped, draft };
}
