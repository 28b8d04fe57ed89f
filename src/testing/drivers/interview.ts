/** Works out a driver with the user. Each question has first the answer that the code agrees with most. */
import { Refusal } from '../../core/refusal.ts';
import type { Problem } from '../problem/problem.ts';
import { DIALECTS, driverNameFor, withOpening } from './driver.ts';
import { conventionsOf, describeConvention, USUAL_CONVENTION } from './fit/convention.ts';
import type { Setting } from './fit/experiments.ts';
import {
  AGREES,
  type TriedMeaning,
  candidatesOf,
  fillersAmong,
  type Fit,
  fitsOf,
  observerAmong,
  shareOf,
  worthOf,
} from './fit/fit.ts';
import { describeMeaning, isStated } from './fit/meanings.ts';
import { problemOf } from './problem.ts';
import { type LibraryCall, innerUpdates, isBuild, labelOf } from './read/calls.ts';
import { isNumArray, nameOfLibrary } from './read/choose-library.ts';
import { type Library, signatureOf } from './read/library.ts';
import { reachedFrom } from './read/uses.ts';
import { describeWay, hasSharedState, stepsOf, takesArray, type Way } from './read/ways.ts';
import { type Assistant, type AnswerOption, prepareTrial, type TrialDriver } from './trial.ts';
import { type DriverBuild, DriverWriter } from './write/program.ts';

export interface Driver {
  /** The driver must be saved under this name in the folder of the user's file. */
  readonly fileName: string;
  readonly text: string;
  readonly problem: Problem;
}

/** An operation with a higher rarity is rare. */
const RARE = 2.3;
const LEAVE_OUT = { label: 'Something else', detail: 'The tests will not call it.' };
const MAX_BUILDS = 3;

/** `userFile` has no folder. */
export async function designDriver(
  library: Library,
  userFile: string,
  assistant: Assistant,
): Promise<Driver> {
  const fileName = driverNameFor(library, userFile);
  const trial = await prepareTrial(library, userFile, assistant);
  const setting = await chooseSetting(trial, assistant);
  const chosen = await chooseMeanings(trial, setting, assistant);
  const builds = await chooseBuilds(trial, setting, chosen, assistant);

  const lines = chosen.flatMap((each) =>
    each.call.isUpdate ? [each] : builds.map((_, object) => ({ ...each, object })),
  );
  const calls = [...chosen, ...builds.flatMap(({ filler }) => filler ?? [])].map(({ call }) => call);
  const writer = new DriverWriter(
    DIALECTS[library.language],
    { ...trial.context, driverFile: fileName },
    calls,
  );
  // An update is seen through a query, so a query in doubt says nothing more about it.
  const inDoubt = isNumArray(library) ? [] : chosen.filter((each) => worthOf(each) < AGREES);
  const doubts = inDoubt
    .filter(({ call }) => !call.isUpdate || inDoubt.every((each) => each.call.isUpdate))
    .map(
      (each) =>
        `${labelOf(each.call)} ${agreementOf(each).toLowerCase()}, when it was tried on a small array.`,
    );
  const remarks = { notTested: notTested(trial, builds, calls), doubts };
  return {
    fileName,
    text: withOpening(writer.driver(builds, lines, setting.convention), library, userFile, remarks),
    problem: problemOf(library, lines, setting.convention),
  };
}

const agreementOf = ({ agreement: { right, total } }: Pick<TriedMeaning, 'agreement'>): string =>
  `Matches ${right} of ${total} answers`;

async function chooseSetting(
  { experiments, context: { library }, ways, calls }: TrialDriver,
  assistant: Assistant,
): Promise<Setting> {
  if (isNumArray(library)) return { way: ways[0], convention: USUAL_CONVENTION };
  const fits = await fitsOf(experiments, library, ways, calls);
  const best = fits.at(0)?.setting ?? { way: ways[0], convention: USUAL_CONVENTION };
  const untried = conventionsOf(best.way, calls, library).map((convention) => ({ ...best, convention }));
  const tried = fits.filter(({ setting }) => setting.way === best.way);
  const detailOf = ({ isComplete, share }: Fit): string =>
    isComplete
      ? 'Your code agrees with this'
      : share > AGREES
        ? 'Your code partly agrees with this'
        : 'Your code does not agree with this';
  const options = [
    ...tried.map((fit) => ({ setting: fit.setting, detail: detailOf(fit) })),
    ...untried.map((setting) => ({ setting })),
  ]
    .map((option) => ({ ...option, label: describeConvention(option.setting.convention, best.way) }))
    .filter(({ label }, i, all) => all.findIndex((each) => each.label === label) === i);
  return (
    await assistant.pick(
      `How ${library.name ? 'does' : 'do'} ${nameOfLibrary(library)} count indices?`,
      options,
    )
  ).setting;
}

/** The queries come first, because an update is seen only through a query. */
async function chooseMeanings(
  { experiments, context: { library }, calls }: TrialDriver,
  setting: Setting,
  assistant: Assistant,
): Promise<TriedMeaning[]> {
  const chosen: TriedMeaning[] = [];
  const hasUsualQuery = calls.some(({ isUsual, isUpdate }) => isUsual && !isUpdate);
  for (const call of calls.toSorted((a, b) => Number(a.isUpdate) - Number(b.isUpdate))) {
    const observer = observerAmong(chosen.filter((each) => !each.call.isUpdate));
    if (call.isUpdate && !observer) break;
    const candidates = await candidatesOf(experiments, setting, call, observer);
    const isWanted = call.isUsual || call === setting.filler?.call || (!hasUsualQuery && !observer);
    const candidate = isNumArray(library)
      ? candidates.find(({ meaning }) => meaning.rarity === 0 && /^(?:sum|assign)$/.test(meaning.entry.name))
      : await chooseMeaning(candidates, isWanted, setting, assistant);
    if (candidate) chosen.push(candidate);
  }
  if (chosen.length === 0)
    throw new Refusal(
      `No query of ${nameOfLibrary(library)} is left to test. Run Test My Code again, and choose what a query returns.`,
    );
  return chosen;
}

/** Returns undefined if the call is left out. A call that `isWanted` is asked about even if it agrees with nothing. */
async function chooseMeaning(
  candidates: readonly TriedMeaning[],
  isWanted: boolean,
  { convention }: Setting,
  assistant: Assistant,
): Promise<TriedMeaning | undefined> {
  const best = candidates.at(0);
  if (!best) return undefined;
  const { call, meaning } = best;
  const [isExact, isNamed, agrees] = [
    worthOf(best) === 1,
    isStated(meaning, call),
    worthOf(best) > 0 && shareOf(best) >= AGREES,
  ];
  if (!isWanted && !agrees) return undefined;
  // A name does not say whether a prefix includes its end.
  if (isExact && isNamed && meaning.rarity < 1 && (call.isUpdate || meaning.place === 'range')) return best;
  // A rare operation that the code does not agree with is more likely one that the catalogue lacks.
  const isLikely = isExact || (agrees && isNamed) || (isWanted && (agrees || meaning.rarity <= RARE));
  const options = candidates.map((candidate): AnswerOption & { candidate?: TriedMeaning } => ({
    label: describeMeaning(candidate.meaning, call, convention),
    detail: agreementOf(candidate),
    candidate,
  }));
  const all = options.toSpliced(isLikely ? 2 : 0, 0, LEAVE_OUT);
  return (await assistant.pick(`What does ${labelOf(call)} do?`, all)).candidate;
}

/** Every way to build the structure gets its own object, if the objects share no data. */
async function chooseBuilds(
  trial: TrialDriver,
  setting: Setting,
  chosen: readonly TriedMeaning[],
  assistant: Assistant,
): Promise<DriverBuild[]> {
  const { experiments, context, ways } = trial;
  const fillers = fillersAmong(chosen);
  const filler = fillers.find(({ call }) => call === setting.filler?.call) ?? setting.filler;
  const builds: DriverBuild[] = [{ way: setting.way, filler }];
  const observer = observerAmong(chosen.filter(({ call }) => !call.isUpdate));
  if (hasSharedState(context.library) || !observer) return builds;
  const others = ways.filter(
    (way) => way.group !== setting.way.group && (takesArray(way) || fillers.length > 0),
  );
  for (const group of new Set(others.map((way) => way.group))) {
    const tried = [];
    for (const way of others.filter((each) => each.group === group)) {
      const build = { way, filler: takesArray(way) ? undefined : fillers[0] };
      tried.push({ ...build, agreement: await experiments.ofQuery({ ...setting, ...build }, observer) });
    }
    const [best] = tried.toSorted((a, b) => shareOf(b) - shareOf(a));
    const isAsGood = shareOf(best) > 0 && shareOf(best) >= shareOf(observer);
    if (builds.length < MAX_BUILDS && (isAsGood || (await askAboutWay(best, observer, assistant))))
      builds.push(best);
  }
  return builds;
}

/** A way that gives other answers has a bug, or means something else. If its parameters leave no doubt, it is a bug. */
async function askAboutWay(
  build: DriverBuild & Pick<TriedMeaning, 'agreement'>,
  observer: TriedMeaning,
  assistant: Assistant,
): Promise<boolean> {
  const { way, filler } = build;
  const startsAsZeros =
    filler?.meaning.entry.name === 'assign' || /^(?:sum|xor|get)$/.test(observer.meaning.entry.name);
  const isPlain = hasPlainParameters(way) && (!filler || startsAsZeros);
  const label = filler
    ? `It makes an empty structure, which ${labelOf(filler.call)} fills`
    : 'It builds the structure from the array';
  const options = [
    { label, detail: agreementOf(build), isTested: true },
    { ...LEAVE_OUT, isTested: false },
  ];
  return (await assistant.pick(`What does ${describeWay(way)} do?`, isPlain ? options : options.toReversed()))
    .isTested;
}

/** A list knows its own length, so a number beside it may be anything. */
const hasPlainParameters = (way: Way): boolean =>
  stepsOf(way).every(
    ({ routine, roles }) =>
      !(roles.includes('size') && routine.parameters[roles.indexOf('array')]?.type.form === 'list'),
  );

function notTested(
  { context: { library }, calls: all }: TrialDriver,
  builds: readonly DriverBuild[],
  calls: readonly LibraryCall[],
): string[] {
  const reached = reachedFrom(
    [...builds.flatMap(({ way }) => stepsOf(way)), ...calls].map(({ routine }) => routine),
    library,
  );
  const setUps = library.routines.filter(
    (each) =>
      each.isPublic &&
      each.parameters.length > 0 &&
      (isBuild(each) || each.kind === 'constructor' || each.kind === 'factory'),
  );
  return [
    ...new Set([
      ...setUps.filter((each) => !reached.includes(each)).map(signatureOf),
      ...innerUpdates(calls, library).map((each) => `${signatureOf(each)} by itself`),
      ...all.filter((call) => call.inputs > 0 && !calls.includes(call)).map(labelOf),
    ]),
  ];
}
