import * as v from 'valibot';
import * as vscode from 'vscode';
import { count } from '../../core/format.ts';
import { Refusal } from '../../core/refusal.ts';
import { runInSlices } from '../../core/scheduling.ts';
import { infer } from '../../testing/infer/infer.ts';
import { parseProblem } from '../../testing/problem/parse.ts';
import type { NamedSample, Problem } from '../../testing/problem/problem.ts';
import type { Run } from '../../testing/program.ts';
import { identify, type TestedProgram } from '../../testing/identify.ts';
import { SampleMismatch } from '../../testing/search/checked-samples.ts';
import { type SearchOutcome, publicOutcome, search } from '../../testing/search/search.ts';
import { argumentsOf, givenFile } from '../commands/arguments.ts';
import type { Services } from '../services.ts';
import { currentEditor, fileName, goTo } from '../ui/documents.ts';
import { notify, RefusalWithAction } from '../ui/messages.ts';
import { confirmProblem } from './confirm-problem.ts';
import { debugFailure } from './debug-failure.ts';
import { beside, inProblemFile, problemFileOf, readProblem, readText, writeText } from './files.ts';
import { findSamples, pasteSample } from './find-samples.ts';
import type { TestJob } from './programs.ts';
import { ResultPanel } from './result-panel.ts';
import { type TestedFiles, testedFilesOf } from './tested-files.ts';
import { FailureToDebug } from './test-link.ts';

/** The progress message shows a time limit that is longer than this, so that a slow program does not seem to hang. */
const LONG_WAIT_MS = 5000;

const ARGUMENTS = {
  path: v.optional(v.string()),
  seed: v.optional(v.pipe(v.number(), v.integer())),
  seconds: v.optional(v.pipe(v.number(), v.gtValue(0))),
  newProblem: v.optional(v.boolean()),
};

interface PreparedTest {
  readonly source: vscode.Uri;
  readonly program: TestedProgram;
  readonly outputFile: () => string | undefined;
  readonly problem: Problem;
  readonly samples: readonly NamedSample[];
  /** Runs the user's own correct solution, if the problem names one. */
  readonly reference: Run | undefined;
}

/** Returns the number of tests and the failure, as `testProgram` does. */
export function testCode(services: Services, argument: unknown): Promise<unknown> {
  return services.programs.run(async (job) => {
    if (argument instanceof FailureToDebug) return debugFailure(job, argument);
    const args = argumentsOf(ARGUMENTS, argument);
    const uri = givenFile(argument, args?.path) ?? currentEditor()?.document.uri;
    if (!uri) throw new Refusal('Open your program first, and then run Test My Code.');
    const tested = await testedFilesOf(job, uri);
    const test = await prepareTest(job, tested, args?.newProblem ?? false);
    if (!test) return undefined;

    const results = new ResultPanel(services, tested, test.problem);
    const seconds = args?.seconds ?? secondsInSettings(tested.source);
    const seed = args?.seed ?? (await services.programs.nextSeed(tested.source));
    const outcome = await inProblemFile(problemFileOf(tested.source), () =>
      runTest(job, test, results, { seconds, seed }),
    );
    await (outcome.failure
      ? results.showFailure(outcome.failure, outcome)
      : results.showPass(outcome, test.outputFile()));
    return publicOutcome(outcome);
  });
}

const secondsInSettings = (source: vscode.Uri): number =>
  Math.max(Number(vscode.workspace.getConfiguration('rangeLens', source).get('testSeconds')) || 0, 1);

/**
 * Compiles the programs, and finds the samples and the problem. Returns undefined if the user must edit the problem
 * first.
 */
async function prepareTest(
  job: TestJob,
  { source, driver }: TestedFiles,
  isNewProblem: boolean,
): Promise<PreparedTest | undefined> {
  const problemFile = problemFileOf(source);
  const known = isNewProblem && !driver ? undefined : await readProblem(problemFile);
  if (driver && !known)
    throw new Refusal(
      `${fileName(problemFile)} is missing. Delete ${fileName(driver)} and run Test My Code again to create both files.`,
    );

  const compiled = await (driver ? job.prepare(driver, [source]) : job.prepare(source));
  const program: TestedProgram = {
    run: compiled.run,
    check: job.check,
    // The numbers of JavaScript and TypeScript are exact only up to 2^53.
    bits: /\.[cm]?[jt]s$/.test(source.path) ? 53 : 64,
  };
  // A driver has its own input format, so the samples of the user's problem do not apply to it.
  const samples = (await findSamples(source)).filter((sample) => !driver || sample.isSavedFailure);
  if (!known && samples.every((sample) => sample.isSavedFailure)) samples.push(await pasteSample(source));
  const problem = known ?? (await inferAndSaveProblem(job, problemFile, samples, program));
  if (!problem) return undefined;

  const reference =
    problem.reference === undefined
      ? undefined
      : (await job.prepare(beside(problemFile, problem.reference))).run;
  return { source, program, problem, samples, reference, outputFile: compiled.outputFile };
}

/** Searches for a failing input, with progress. A failure is shown at once, before it has been made smaller. */
function runTest(
  job: TestJob,
  { source, program, problem, samples, reference }: PreparedTest,
  results: ResultPanel,
  { seconds, seed }: { seconds: number; seed: number },
): Promise<SearchOutcome> {
  return job.step(`Testing ${fileName(source)}`, async (report) => {
    let status = '';
    try {
      return await search(problem, {
        ...program,
        run(input, limitMs) {
          const wait = `, waiting up to ${Math.round(limitMs / 1000)} seconds for your program`;
          report(limitMs > LONG_WAIT_MS ? status + wait : status);
          return program.run(input, limitMs);
        },
        reference,
        seconds,
        seed,
        samples: [...samples, ...results.earlierFailure],
        onTest(tests, share) {
          status = `test ${count(tests)}`;
          report(status, share);
        },
        async onFailure(failure) {
          status = 'making the failing input smaller';
          await results.showFailure(failure, undefined);
        },
      });
    } catch (error) {
      await results.stopShrinking();
      throw error instanceof SampleMismatch ? withOfferOfNewProblem(error, source) : error;
    }
  });
}

const withOfferOfNewProblem = (error: SampleMismatch, source: vscode.Uri): Refusal =>
  new RefusalWithAction(
    `${error.message} If ${fileName(source)} now solves another problem, Range Lens can work it out again.`,
    {
      label: 'Work Out the Problem Again',
      run: () =>
        vscode.commands.executeCommand('rangeLens.testCode', { path: source.fsPath, newProblem: true }),
    },
  );

/** Works out the problem from the samples, and saves it. Returns undefined if the user must edit it first. */
async function inferAndSaveProblem(
  job: TestJob,
  file: vscode.Uri,
  all: readonly NamedSample[],
  program: TestedProgram,
): Promise<Problem | undefined> {
  const samples = all.filter((sample) => !sample.isSavedFailure);
  const found = await job.step('Reading the samples', async () => {
    const inferred = await runInSlices(infer(samples), job.check);
    return { ...inferred, candidates: await identify(inferred.problems, program), savedAs: fileName(file) };
  });
  const { text, next } = await confirmProblem(found);
  job.check();
  const old = await readText(file);
  if (old !== undefined) await writeText(file.with({ path: `${file.path}.old` }), old);
  await writeText(file, text);
  if (next === 'test') return parseProblem(text);
  await goTo(file);
  if (next === 'correct')
    notify(
      vscode.window.showWarningMessage,
      `${fileName(file)} does not give the output of the samples yet. Complete or correct it, and run Test My Code again.`,
    );
  return undefined;
}
