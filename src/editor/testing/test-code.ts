import * as v from 'valibot';
import * as vscode from 'vscode';
import { count } from '../../core/format.ts';
import { Refusal } from '../../core/refusal.ts';
import { drive } from '../../core/scheduling.ts';
import { infer } from '../../testing/infer/infer.ts';
import { formatProblem } from '../../testing/problem/format.ts';
import type { Problem } from '../../testing/problem/problem.ts';
import { rankByProgram } from '../../testing/rank.ts';
import { type NamedSample, publicOutcome, search } from '../../testing/search/search.ts';
import { argumentsOf, resolvePath } from '../commands/arguments.ts';
import type { Services } from '../services.ts';
import { currentEditor, fileName, goTo } from '../ui/documents.ts';
import { notify } from '../ui/messages.ts';
import { confirmProblem } from './confirm-problem.ts';
import { debugFailure } from './debug-failure.ts';
import { beside, readProblem, writeText } from './files.ts';
import { findSamples, pasteSample } from './find-samples.ts';
import type { Job } from './programs.ts';
import { ResultPanel } from './result-panel.ts';
import { problemFileOf, testedFilesOf } from './tested-files.ts';
import { FailureToDebug } from './test-link.ts';

/** The progress message shows a time limit that is longer than this, so that a slow program does not seem to hang. */
const LONG_WAIT_MS = 5000;

const ARGUMENTS = {
  path: v.optional(v.string()),
  seed: v.optional(v.pipe(v.number(), v.integer())),
  seconds: v.optional(v.pipe(v.number(), v.gtValue(0))),
};

/** Returns the number of tests and the failure, as `testProgram` does. */
export function testCode(services: Services, argument: unknown): Promise<unknown> {
  return services.programs.run(async (job) => {
    if (argument instanceof FailureToDebug) return debugFailure(job, argument);
    const args = argumentsOf(ARGUMENTS, argument);
    const uri =
      argument instanceof vscode.Uri
        ? argument
        : args?.path === undefined
          ? currentEditor()?.document.uri
          : resolvePath(args.path);
    if (!uri) throw new Refusal('Open your program first, and then run Test My Code.');
    const tested = await testedFilesOf(uri);
    if (!tested) return undefined;
    const { source, driver } = tested;
    const problemFile = problemFileOf(source);
    const known = await readProblem(problemFile);
    if (driver && !known)
      throw new Refusal(
        `${fileName(problemFile)} is missing. Delete ${fileName(driver)} and run Test My Code again to create both files.`,
      );

    const run = await (driver ? job.prepare(driver, [source]) : job.prepare(source));
    const options = {
      run,
      check: job.check,
      bits: /\.[cm]?[jt]s$/.test(source.path) ? (53 as const) : (64 as const),
    };
    const samples = (await findSamples(source)).filter((sample) => !driver || sample.isSavedFailure);
    if (!known && samples.every((sample) => sample.isSavedFailure)) samples.push(await pasteSample(source));
    const problem = known ?? (await inferAndSaveProblem(job, problemFile, samples, options));
    if (!problem) return undefined;

    const reference =
      problem.reference === undefined ? undefined : await job.prepare(beside(problemFile, problem.reference));
    const results = new ResultPanel(services, tested, problem);
    const seconds =
      args?.seconds ??
      Math.max(Number(vscode.workspace.getConfiguration('rangeLens', source).get('testSeconds')) || 0, 1);
    const outcome = await job.step(`Testing ${fileName(source)}`, (report) => {
      let doing = '';
      return search(problem, {
        ...options,
        run(input, limitMs) {
          const wait = `, waiting up to ${Math.round(limitMs / 1000)} seconds for your program`;
          report(limitMs > LONG_WAIT_MS ? doing + wait : doing);
          return run(input, limitMs);
        },
        reference,
        seconds,
        seed: args?.seed ?? 1,
        samples: [...samples, ...results.earlierFailure],
        onTest: (tests, share) => report((doing = `test ${count(tests)}`), share),
        async onFailure(failure) {
          doing = 'making the failing input smaller';
          await results.showFailure(failure, undefined);
        },
      }).catch((error: unknown) => results.stopShrinking().then(() => Promise.reject(error)));
    });
    await (outcome.failure ? results.showFailure(outcome.failure, outcome) : results.showPass(outcome));
    return publicOutcome(outcome);
  });
}

/** Works out the problem from the samples, and saves it. Returns undefined if the user must edit it first. */
async function inferAndSaveProblem(
  job: Job,
  file: vscode.Uri,
  all: readonly NamedSample[],
  options: Parameters<typeof rankByProgram>[1],
): Promise<Problem | undefined> {
  const samples = all.filter((sample) => !sample.isSavedFailure);
  const { ranked, understood, draft } = await job.step('Reading the samples', async () => {
    const inferred = await drive(infer(samples), job.check);
    return { ...inferred, ranked: await rankByProgram(inferred.problems, options) };
  });
  const chosen = ranked.length > 0 ? await confirmProblem(ranked) : undefined;
  job.check();
  await writeText(file, chosen ? formatProblem(chosen.problem) : draft);
  if (chosen && !chosen.wantsToEdit) return chosen.problem;
  await goTo(file);
  if (!chosen)
    notify(
      vscode.window.showWarningMessage,
      `Range Lens could not work out the problem from the samples. ${understood} Complete ${fileName(file)}, and run Test My Code again.`,
    );
  return undefined;
}
