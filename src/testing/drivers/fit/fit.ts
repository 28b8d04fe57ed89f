/** Looks for the way to build a library, the convention and the meanings that its code agrees with most. */
import type { LibraryCall } from '../read/calls.ts';
import type { Library } from '../read/library.ts';
import { passes, takesArray, type Way } from '../read/ways.ts';
import { conventionsOf } from './convention.ts';
import type { Agreement, Experiments, Known, Setting } from './experiments.ts';
import { isStated, meaningsOf } from './meanings.ts';

export interface TriedMeaning extends Known {
  readonly agreement: Agreement;
}

export interface Fit {
  readonly setting: Setting;
  /** The total worth of the best meaning of each call. */
  readonly score: number;
  /** The score as a share of the highest one. */
  readonly share: number;
  /** Whether its best query gives the first value. */
  readonly hasFirstValue: boolean;
  /** Whether each usual call has a meaning that explains all of its answers. */
  readonly isComplete: boolean;
}

/** With a smaller share of right answers, the code does not agree with a meaning. */
export const AGREES = 0.5;
/** After this long, the best fit so far is used. */
const SEARCH_MS = 20_000;
/** A meaning that is e times rarer needs this much more agreement. With a bug, code can be near to many meanings. */
const COST_OF_RARITY = 0.1;
const NEARLY_ALL = 0.85;
const LEAST_VARIETY = 3;
/** If no setting is complete, a later one must be better by this share, because a bug can suit another convention. */
const MARGIN = 0.2;
/** On a new structure, these updates leave their operand as the value. */
const STORING = ['assign', 'add', 'xor-with', 'or-with', 'chmax', 'chmin'];

export const shareOf = ({ agreement: { right, total } }: Pick<TriedMeaning, 'agreement'>): number =>
  right / total;

/** It is 1 if the meaning explains every answer. Code that always returns 0 matches several meanings, which says little. */
export function worthOf(candidate: TriedMeaning): number {
  const { call, meaning, agreement } = candidate;
  if (call.inputs > 0 && agreement.variety < LEAST_VARIETY) return 0;
  const share = shareOf(candidate);
  // An update that does nothing is near to chmax, and one that does too much is near to an update of a suffix.
  if (call.isUpdate && (meaning.entry.rarity >= 1 || meaning.place === 'suffix') && share < NEARLY_ALL)
    return 0;
  return share === 1 ? 1 : Math.max(share - COST_OF_RARITY * meaning.rarity, 0);
}

/** The meanings of a call, the most likely one first. An update is seen through `observer`. */
export async function candidatesOf(
  experiments: Experiments,
  setting: Setting,
  call: LibraryCall,
  observer?: Known,
): Promise<TriedMeaning[]> {
  const candidates: TriedMeaning[] = [];
  for (const meaning of meaningsOf(call)) {
    const known = { call, meaning };
    const agreement = await (call.isUpdate && observer
      ? experiments.ofUpdate(setting, known, observer)
      : experiments.ofQuery(setting, known));
    candidates.push({ ...known, agreement });
  }
  const rank = (each: TriedMeaning): number => 2 * Number(isStated(each.meaning, call)) + worthOf(each);
  return candidates.toSorted((a, b) => rank(b) - rank(a) || a.meaning.rarity - b.meaning.rarity);
}

/** The query that shows the most about the array. */
export const observerAmong = (queries: readonly TriedMeaning[]): TriedMeaning | undefined =>
  queries.toSorted((a, b) => worthOf(b) - worthOf(a) || a.meaning.rarity - b.meaning.rarity).at(0);

/** The updates that could store the values, the best one first. */
export const fillersAmong = (updates: readonly Known[]): Known[] =>
  updates
    .filter(({ meaning }) => STORING.includes(meaning.entry.name) && meaning.place !== 'suffix')
    .toSorted((a, b) => STORING.indexOf(a.meaning.entry.name) - STORING.indexOf(b.meaning.entry.name));

function* settingsOf(
  library: Library,
  ways: readonly Way[],
  calls: readonly LibraryCall[],
): Generator<Setting> {
  const updates = calls.filter(({ isUpdate }) => isUpdate);
  // Every storing update is called in the same way, so one of them stands for all.
  const fillers = updates
    .flatMap((call) => fillersAmong(meaningsOf(call).map((meaning) => ({ call, meaning }))))
    .filter(({ meaning }) => meaning.entry.name === 'assign')
    .toSorted((a, b) => a.meaning.rarity - b.meaning.rarity);
  for (const way of ways)
    for (const filler of takesArray(way) ? [undefined] : fillers)
      for (const convention of conventionsOf(way, calls, library)) yield { way, convention, filler };
}

/** Returns the fits that were tried, the best one first. The search ends at the first complete one. */
export async function fitsOf(
  experiments: Experiments,
  library: Library,
  ways: readonly Way[],
  calls: readonly LibraryCall[],
): Promise<Fit[]> {
  const deadline = performance.now() + SEARCH_MS;
  const fits: Fit[] = [];
  for (const setting of settingsOf(library, ways, calls)) {
    const best = fits.at(0)?.score ?? 0;
    const fit = await fitOf(experiments, setting, calls, best);
    const isBetter = fit.isComplete || fit.score > best * (1 + MARGIN);
    if (isBetter && !hidesBugNearZero(setting, fits.at(0))) fits.unshift(fit);
    else fits.push(fit);
    if (fit.isComplete || performance.now() > deadline) break;
  }
  return fits;
}

/** Counting from 1 avoids any bug at the start of the array, so it must not replace a count from 0 that nearly works. */
function hidesBugNearZero({ convention, way }: Setting, best: Fit | undefined): boolean {
  // If the driver passes the range of the root, a count from 0 can work in a part of code that counts from 1.
  const nearlyWorks = !passes(way, 'low') && best?.setting.convention.base === 0 && best.share > AGREES;
  return (
    convention.base === 1 && nearlyWorks && (best.hasFirstValue || (convention.isPadded && !takesArray(way)))
  );
}

/** It stops early if the setting cannot reach `scoreToBeat`, or if the code hangs. */
async function fitOf(
  experiments: Experiments,
  setting: Setting,
  all: readonly LibraryCall[],
  scoreToBeat: number,
): Promise<Fit> {
  const hasUsualQuery = all.some(({ isUsual, isUpdate }) => isUsual && !isUpdate);
  const calls = all
    .filter(({ isUsual }) => isUsual || !hasUsualQuery)
    .toSorted((a, b) => Number(a.isUpdate) - Number(b.isUpdate));
  const queries: TriedMeaning[] = [];
  let score = 0;
  for (const [i, call] of calls.entries()) {
    if (score + calls.length - i <= scoreToBeat) break;
    const candidates = await candidatesOf(experiments, setting, call, observerAmong(queries));
    score += Math.max(0, ...candidates.map(worthOf));
    if (!call.isUpdate) queries.push(...candidates);
    if (candidates.at(0)?.agreement.status === 'timeout' && score === 0) break;
  }
  const observer = observerAmong(queries);
  const hasFirstValue = observer?.meaning.place !== 'before' && observer?.agreement.hasFirstValue === true;
  return { setting, hasFirstValue, score, share: score / calls.length, isComplete: score === calls.length };
}
