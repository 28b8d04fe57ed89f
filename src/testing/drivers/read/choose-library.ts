/** Chooses the class or the functions to test. */
import { callsIn } from './calls.ts';
import type { Library } from './library.ts';

/** Whether the library is a class, and the cursor is inside it. */
export const isClassAt = ({ name, start, end }: Library, cursor: number): boolean =>
  name !== '' && start <= cursor && cursor <= end;

/** Returns the class at the cursor, or else all the libraries that have a query. The user chooses among those. */
export function librariesToTest(all: readonly Library[], cursor: number): Library[] {
  const hasQuery = (library: Library, isUsual: boolean): boolean =>
    callsIn(library).some((call) => !call.isUpdate && call.inputs > 0 && (call.isUsual || !isUsual));
  const usual = all.filter((each) => hasQuery(each, true));
  const plausible =
    usual.length > 0 ? usual : all.filter((each) => each.name !== '' && hasQuery(each, false));
  const trees = plausible.filter(({ name }) => !/node$/i.test(name));
  const candidates = trees.some(({ name }) => name !== '') ? trees : plausible;
  const chosen = candidates.findLast((each) => isClassAt(each, cursor)) ?? candidates.find(isNumArray);
  return chosen ? [chosen] : candidates;
}

/** Whether this is the class of LeetCode 303 or 307, whose statements already answer every question. */
export const isNumArray = ({ name, routines }: Library): boolean =>
  name === 'NumArray' && routines.some((each) => /^sum_?range$/i.test(each.name));

export const nameOfLibrary = ({ name, scopes }: Library): string =>
  name || (scopes.length > 0 ? `the functions of ${scopes.join('.')}` : 'the functions');
