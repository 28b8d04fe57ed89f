/** Finds the updates and the queries of a library. What they do is not known yet. */
import { type Library, type LibraryRoutine, signatureOf, wordsOfName } from './library.ts';
import { hasNodeRoles, type Invocation, operationCall } from './roles.ts';
import { calls, nodesIn } from './uses.ts';

export interface LibraryCall extends Invocation {
  readonly isUpdate: boolean;
  /** How many numbers of the input it takes. */
  readonly inputs: number;
  /** What follows the call of a query to get its number. */
  readonly field: string;
  /** Whether it has the name of an update or a query. Such a call is tested even if it seems to fit nothing. */
  readonly isUsual: boolean;
}

const BUILD =
  /\b(?:build|init|initiali[sz]e|construct|create|make|new|pre ?(?:process|compute|calc)|setup|resize)/;
const UPDATE =
  /\b(?:upd|modif|change|assign|increase|increment|replace|multiply)|\b(?:add|inc|set|setitem|put|apply|edit|adjust|mul)\b|update$|add$/;
const QUERY =
  /query|sum$|\b(?:qry|get|getitem|getmin|getmax|sum|range|prefix|pref|min|max|minimum|maximum|gcd|xor|prod|product|fold|ask|rsq|rmq|read|calc|at|value)\b/;
/** With one of these words, a name is that of a search or of a helper. */
const UNUSUAL =
  /\b(?:bound|search|first|last|left|right|lowbit|parent|child|mid|middle|push|pull|tag|node|size|block|id)\b/;
const USUAL_FIELD = /^$|sum|min|max|gcd|xor|val|ans|unwrap/i;
const MAX_INPUTS = 4;
const MAX_CALLS = 12;

export const isBuild = ({ name, kind }: LibraryRoutine): boolean =>
  (kind === 'method' || kind === 'function') && BUILD.test(wordsOfName(name));

export const labelOf = ({ routine, field }: LibraryCall): string => signatureOf(routine) + field;

/** The routines that a user of the library would call, apart from those that build it. */
export function entriesOf(library: Library): LibraryCall[] {
  const all = library.routines
    .filter((each) => each.isPublic && (each.kind === 'method' || each.kind === 'function') && !isBuild(each))
    .filter((each) => usesState(each, library))
    .map((routine) => callOf(routine, library));
  const isHelper = (call: LibraryCall): boolean => {
    const callers = library.routines.filter(
      (each) => each !== call.routine && each.name !== 'main' && calls(each, call.routine, library),
    );
    // A function without parameters that calls it is more likely a demo or a test.
    if (!call.isUsual)
      return callers.some(
        (each) => each.parameters.length > 0 || isBuild(each) || each.kind === 'constructor',
      );
    // A routine that only a narrower one calls, as get(i) calls query(l, r), has cases that its caller does not reach.
    return callers.some((routine) => {
      const caller = all.find((each) => each.routine === routine);
      if (!caller)
        return (
          !routine.isPublic &&
          routine.kind !== 'constructor' &&
          !isBuild(routine) &&
          hasNodeRoles(callOf(routine, library))
        );
      const isAsWide = caller.isUpdate === call.isUpdate && caller.inputs >= call.inputs;
      return hasNodeRoles(caller) ? call.isUpdate || isAsWide : caller.isUsual && isAsWide;
    });
  };
  return all.filter((call) => !isHelper(call));
}

/** The public updates that the driver reaches only through another update with as many inputs. They may be helpers, or not. */
export const innerUpdates = (tested: readonly LibraryCall[], library: Library): LibraryRoutine[] =>
  library.routines.filter((routine) => {
    const call = callOf(routine, library);
    const isCalledBy = (each: LibraryCall): boolean =>
      each.isUpdate &&
      each.inputs === call.inputs &&
      each.routine.name !== routine.name &&
      !hasNodeRoles(each) &&
      calls(each.routine, routine, library);
    return (
      routine.isPublic && call.isUpdate && call.isUsual && !hasNodeRoles(call) && tested.some(isCalledBy)
    );
  });

/** The entries that a driver can call, the usual ones first. A query has one call for each number of its result. */
export function callsIn(library: Library): LibraryCall[] {
  return entriesOf(library)
    .filter(
      ({ roles, inputs, isUpdate, isUsual }) =>
        !roles.includes('unknown') && inputs <= MAX_INPUTS && (inputs > 0 || (isUsual && !isUpdate)),
    )
    .flatMap((call) => (call.isUpdate ? [call] : withFields(call)))
    .toSorted((a, b) => Number(b.isUsual) - Number(a.isUsual))
    .slice(0, MAX_CALLS);
}

function withFields(call: LibraryCall): LibraryCall[] {
  const { fields } = call.routine;
  const usual = fields.filter((field) => USUAL_FIELD.test(field));
  const isUsual = (field: string): boolean =>
    usual.length > 0 ? usual.includes(field) : field === fields[0];
  return fields.map((field) => ({
    ...call,
    field,
    isUsual: call.isUsual && call.inputs > 0 && isUsual(field),
  }));
}

function callOf(routine: LibraryRoutine, library: Library): LibraryCall {
  const words = wordsOfName(routine.name);
  const isUpdate = routine.result === undefined || (UPDATE.test(words) && !/query|^get/.test(words));
  const { roles } = operationCall(routine, library, isUpdate);
  const inputs = roles.reduce((count, role) => count + (role === 'range' ? 2 : Number(role === 'input')), 0);
  const isUsual =
    (isUpdate ? UPDATE : QUERY).test(words) && !UNUSUAL.test(words) && (!isUpdate || inputs > 1);
  return { routine, roles, isUpdate, inputs, field: '', isUsual };
}

/** A routine that only computes with its arguments, as `combine` does, is not an operation. */
const usesState = (routine: LibraryRoutine, library: Library): boolean =>
  nodesIn([routine]).some(
    (node) =>
      node.kind === 'index' ||
      node.kind === 'unreadable' ||
      (node.kind === 'member' && !/^(?:min|max|gcd)$/.test(node.name)),
  ) || library.routines.some((other) => calls(routine, other, library));
