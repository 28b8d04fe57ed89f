/** Compiles the driver for the experiments, and asks the user for what only they know. */
import { Refusal } from '../../core/refusal.ts';
import { crashSummary } from '../crash.ts';
import { DoesNotCompile, type Run } from '../program.ts';
import { DIALECTS, driverNameFor, withOpening } from './driver.ts';
import { Experiments } from './fit/experiments.ts';
import { type LibraryCall, callsIn } from './read/calls.ts';
import { nameOfLibrary } from './read/choose-library.ts';
import { type Library, signatureOf } from './read/library.ts';
import { undeclaredIn, usualDefinition } from './read/notebook.ts';
import { FUNCTION_PARAMETER } from './read/value-types.ts';
import { passes, stepsOf, takesArray, type Way, waysOf } from './read/ways.ts';
import { COMBINABLE, type DriverContext } from './write/dialect.ts';
import { DriverWriter } from './write/program.ts';

export interface AnswerOption {
  readonly label: string;
  readonly detail?: string;
}

/** What writing a driver needs from the editor. */
export interface Assistant {
  /** The most likely option comes first. */
  pick<T extends AnswerOption>(question: string, options: readonly T[]): Promise<T>;
  /** Asks for one line of code. `suggestion` is in the box at the start. */
  askForCode(question: string, suggestion: string): Promise<string>;
  /** Saves a program beside the user's file for as long as it is needed, and compiles it. */
  prepare(fileName: string, text: string): Promise<Run>;
}

export interface TrialDriver {
  readonly context: DriverContext;
  readonly ways: readonly Way[];
  readonly calls: readonly LibraryCall[];
  readonly experiments: Experiments;
}

/** An input that builds nothing, and so shows how long the driver takes to start. */
const IDLE_INPUT = '0 0\n\n-1 0 0 0 0\n';
const START_LIMIT_MS = 20_000;
const MAX_UNDECLARED = 12;

export async function prepareTrial(
  library: Library,
  userFile: string,
  assistant: Assistant,
): Promise<TrialDriver> {
  const calls = callsIn(library);
  const ways = usableWays(library, calls);
  const given = await askForUnknowns(library, ways, assistant);
  const policy = takesOperation(library, ways) ? await askForPolicy(library, assistant) : 'sum';
  const definitions = [...library.definitions];
  const context = {
    library,
    userFile,
    driverFile: driverNameFor(library, userFile, '_trial'),
    policy,
    given,
    definitions,
  };

  // One call that does not compile must not keep the usual ones from being tested.
  const usual = calls.filter(({ isUsual }) => isUsual);
  const firstGroup = ways.filter(({ group }) => group === ways[0].group);
  const attempts = [
    { ways, calls },
    ...(usual.length > 0 && usual.length < calls.length ? [{ ways, calls: usual }] : []),
    ...(ways.length > 1 ? [[ways[0]], ways.filter((each) => !firstGroup.includes(each))] : [])
      .filter(({ length }) => length > 0)
      .map((some) => ({ ways: some, calls: usual.length > 0 ? usual : calls })),
  ];
  let mistake: DoesNotCompile | undefined;
  for (const attempt of attempts) {
    const run = await compiled(attempt, context, assistant);
    if (run instanceof DoesNotCompile) mistake ??= run;
    else
      return {
        ...attempt,
        context,
        experiments: new Experiments(run, await timeLimitFor(run, userFile), attempt.ways, attempt.calls),
      };
  }
  if (mistake && !mistake.errors[0]?.includes(context.driverFile))
    throw new Refusal(mistake.message.replace(context.driverFile, userFile));
  // The user gets a driver to correct. Without experiments, its calls are only the most common ones.
  const experiments = new Experiments(
    async () => ({ status: 'crash', stdout: '', stderr: '' }),
    0,
    ways,
    calls,
  );
  return { context, ways, calls, experiments };
}

function usableWays(library: Library, calls: readonly LibraryCall[]): Way[] {
  const hasUpdate = calls.some(({ isUpdate, inputs }) => isUpdate && inputs > 1);
  const ways = waysOf(library).filter((way) => hasUpdate || takesArray(way));
  if (ways.length === 0)
    throw new Refusal(
      `Range Lens found no way to give an array to ${nameOfLibrary(library)}. It needs a public constructor or a build function that takes the array, or an update that stores one value.`,
    );
  const known = ways.filter((way) => !passes(way, 'unknown'));
  return known.length > 0 ? known : ways.filter(({ group }) => group === ways[0].group);
}

async function askForUnknowns(
  library: Library,
  ways: readonly Way[],
  assistant: Assistant,
): Promise<Map<string, string>> {
  const questions = new Map([
    ...(DIALECTS[library.language].unknownTypes?.(library) ?? []).map(
      (name) =>
        [name, `What should the driver use for the type parameter ${name} of ${library.name}?`] as const,
    ),
    ...ways
      .flatMap(stepsOf)
      .flatMap(({ routine, roles }) =>
        routine.parameters
          .filter((_, i) => roles[i] === 'unknown')
          .map(
            ({ name }) =>
              [
                name,
                `What should the driver pass for ${name} in ${signatureOf(routine)}? The length is n.`,
              ] as const,
          ),
      ),
  ]);
  const given = new Map<string, string>();
  for (const [name, question] of questions) given.set(name, await assistant.askForCode(question, ''));
  return given;
}

const takesOperation = ({ typeParameters }: Library, ways: readonly Way[]): boolean =>
  ways.some((way) => passes(way, 'combine')) ||
  typeParameters.some(({ name, fallback }) => !fallback && FUNCTION_PARAMETER.test(name));

/** A sparse table cannot add, because the two parts of its queries overlap. */
async function askForPolicy(library: Library, assistant: Assistant): Promise<string> {
  const likely = /sparse|rmq|table|^st$/i.test(library.name) ? 'min' : 'sum';
  const options = [...new Set([likely, ...COMBINABLE])].map((label) => ({ label }));
  return (await assistant.pick(`Which operation should ${nameOfLibrary(library)} be tested with?`, options))
    .label;
}

/** Each name that the compiler does not know is added to the definitions of `context`. */
async function compiled(
  { ways, calls }: Pick<TrialDriver, 'ways' | 'calls'>,
  context: DriverContext & { definitions: string[] },
  assistant: Assistant,
): Promise<Run | DoesNotCompile> {
  const { library, userFile, driverFile, definitions } = context;
  for (;;) {
    const code = new DriverWriter(DIALECTS[library.language], context, calls).trialDriver(ways);
    try {
      return await assistant.prepare(
        driverFile,
        withOpening(code, library, userFile, { notTested: [], doubts: [] }),
      );
    } catch (error) {
      if (!(error instanceof DoesNotCompile)) throw error;
      const isNew = (name: string): boolean => !definitions.some((line) => line.split(/\W+/).includes(name));
      const inUserFile = error.errors.filter((line) => !line.includes(driverFile));
      const names = library.language === 'cpp' ? undeclaredIn(inUserFile).filter(isNew) : [];
      if (names.length === 0 || definitions.length > library.definitions.length + MAX_UNDECLARED)
        return error;
      const usual = names.flatMap((name) => usualDefinition(name, library) ?? []);
      const question = `${userFile} uses ${names[0]}, and does not define it. Write the line of your template that defines it.`;
      definitions.push(
        ...(usual.length > 0
          ? usual
          : [await assistant.askForCode(question, `const int ${names[0]} = 200005;`)]),
      );
    }
  }
}

/** A wrong convention can make correct code hang, so the limit is as short as this machine allows. */
async function timeLimitFor(run: Run, userFile: string): Promise<number> {
  const started = performance.now();
  const { status, stderr } = await run(IDLE_INPUT, START_LIMIT_MS);
  if (status !== 'ok')
    throw new Refusal(
      `${userFile} ${status === 'crash' ? `crashes (${crashSummary(stderr)})` : 'does not finish'} when it is only loaded. Correct that, and run Test My Code again.`,
    );
  return 1000 + 5 * (performance.now() - started);
}
