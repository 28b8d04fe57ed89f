/** Chooses the policy to check, by the cursor or by a question. */
import type { Role } from '../test/tested-policy.ts';
import { decide, lineAndColumn, type Span } from '../../syntax/input-error.ts';
import { descendants, lastName } from '../../syntax/programs/tree.ts';
import type { Runtime } from '../interpret/runtime.ts';
import { NoPolicy, TEST_THE_WHOLE_TREE } from '../whole-tree.ts';
import { arityOf, type FoundPolicy, type FunctionPart } from './candidate.ts';
import { withIdentityOfQuery } from './companions.ts';
import { candidateIn, mayBeOperation, type FunctionGroup, groupsIn } from './groups.ts';
import { operationOf, partsOf, policiesIn, untestedFunctions } from './policies.ts';
import { TreeFunctions } from './tree-functions.ts';
import { isUsualName } from './usual-names.ts';

export interface PolicyRequest {
  readonly cursor?: number;
  readonly answers: readonly string[];
  /** Whether the operation can be run. */
  readonly isUsable: (candidate: FoundPolicy) => boolean;
  /** Whether the function of this name would be tested if it were renamed to “mapping”. */
  readonly isTestedAsMapping: (name: string) => boolean;
  /** A saved panel keeps the operation that it had, even if the tree does not seem to use it. */
  readonly wasSaved: boolean;
}

/** If more functions than this could be the operation and none has a usual name, the cursor must be in one. */
const MAX_UNNAMED = 30;

/** Returns the chosen policy. The functions of the other policies are listed as untested. */
export function choosePolicy(run: Runtime, request: PolicyRequest): FoundPolicy {
  const groups = groupsIn(run);
  const policies = policiesIn(run, groups);
  const chosen = choose(run, groups, policies, request);
  const home = groups.find(({ functions }) =>
    functions.some(({ definition }) => definition.node === operationOf(chosen)),
  );
  const complete = withIdentityOfQuery(
    run,
    home && chosen.uses.length === 0 ? withRolesByArity(run, chosen, home, request) : chosen,
  );
  return {
    ...complete,
    untested: untestedFunctions(
      run,
      complete,
      policies.filter((each) => each !== chosen),
      groups,
      request.isTestedAsMapping,
    ),
  };
}

/** Returns the items whose smallest span around the cursor is the smallest of all. */
function nearest<T>(
  all: readonly T[],
  spansOf: (each: T) => readonly Span[],
  { cursor }: PolicyRequest,
): T[] {
  const sizes = all.map((each) =>
    Math.min(
      ...spansOf(each)
        .filter(({ start, end }) => cursor !== undefined && start <= cursor && cursor <= end)
        .map(({ start, end }) => end - start),
    ),
  );
  const least = Math.min(...sizes);
  return all.filter((_, i) => least < Infinity && sizes[i] === least);
}

const functionAtCursor = (parts: readonly FunctionPart[], request: PolicyRequest): FunctionPart | undefined =>
  nearest(parts, ({ definition }) => [definition.node], request).at(0);

function choose(
  run: Runtime,
  groups: readonly FunctionGroup[],
  policies: readonly FoundPolicy[],
  request: PolicyRequest,
): FoundPolicy {
  const second = secondOperationAtCursor(run, groups, policies, request);
  if (second) return second;
  const atCursor = policiesAtCursor(run, policies, request);
  if (atCursor.length > 0) return ask(run, preferred(atCursor, request), request);

  // These groups have a function that could be an operation, but it has no usual name.
  const unnamed = groups.filter(
    ({ functions }) =>
      functions.some(mayBeOperation) &&
      !policies.some((each) => functions.some(({ definition }) => definition.node === operationOf(each))),
  );
  const spansOf = ({ homes, functions }: FunctionGroup): Span[] => [
    ...homes,
    ...functions.filter(mayBeOperation).map(({ definition }) => definition.node),
  ];
  const around = nearest(unnamed, spansOf, request).at(0);
  const pointedAt = around && functionAtCursor(around.functions.filter(mayBeOperation), request);
  if (around && pointedAt) {
    const candidate = candidateIn(run, around, pointedAt);
    if (policies.length === 0 || request.isUsable(candidate)) return candidate;
  }
  if (policies.length > 0) return ask(run, preferred(policies, request), request);

  // A whole program has many helpers of two numbers. One of them is guessed only if the tree combines its nodes with it.
  const functions = groups.flatMap((group) => group.functions);
  const tree = new TreeFunctions(run, functions);
  const acceptsAny = request.wasSaved || request.answers.length > 0 || !tree.hasWalk;
  const isAccepted = (part: FunctionPart): boolean => acceptsAny || tree.combinesNodes(part);
  if (functions.filter(mayBeOperation).some(isAccepted)) {
    const guessed = guessIn(run, around ? [around] : unnamed, request) ?? onlyFunctionIn(run, unnamed);
    if (guessed && isAccepted(guessed.parts.combine)) return guessed;
  }
  const at = Math.min(request.cursor ?? 0, run.program.source.code.length);
  throw new NoPolicy(describeNoPolicy(tree.tagFunctions()), { start: at, end: at });
}

function describeNoPolicy(tagFunctions: readonly FunctionPart[]): string {
  const names = [...new Set(tagFunctions.map(({ name }) => name))].join(', ');
  if (names === '')
    return 'There is no policy here. Put the cursor in a function that combines two values, such as op(a, b). If your tree has no such function, use Test My Code.';
  return `There is no policy here: Range Lens found no separate function that combines two values, such as op(a, b). It cannot run the code that changes the tree itself (${names}). ${TEST_THE_WHOLE_TREE}`;
}

/** A class may have two operations with usual names. Only the more likely one is among the policies. */
function secondOperationAtCursor(
  run: Runtime,
  groups: readonly FunctionGroup[],
  policies: readonly FoundPolicy[],
  request: PolicyRequest,
): FoundPolicy | undefined {
  const isPartOfPolicy = ({ definition }: FunctionPart): boolean =>
    policies.some((each) => partsOf(each).some((part) => part.definition?.node === definition.node));
  for (const group of groups) {
    const others = group.functions.filter(
      (each) => isUsualName('combine', each.name) && mayBeOperation(each) && !isPartOfPolicy(each),
    );
    const operation = functionAtCursor(others, request);
    if (operation) return candidateIn(run, group, operation);
  }
  return undefined;
}

/** Returns the policies that the cursor is in, or else those that have a part on the cursor's line. */
function policiesAtCursor(
  run: Runtime,
  policies: readonly FoundPolicy[],
  request: PolicyRequest,
): FoundPolicy[] {
  const { code } = run.program.source;
  const linesOf = ({ start, end }: Span): Span => ({
    start: code.lastIndexOf('\n', start) + 1,
    end: Math.max(code.indexOf('\n', end), end),
  });
  const placesOf = (each: FoundPolicy): Span[] => [
    ...partsOf(each).flatMap(({ span, definition }) => [span, definition?.node ?? span]),
    ...each.uses.map(({ node }) => node),
    ...each.homes,
  ];
  const exact = nearest(policies, placesOf, request);
  return exact.length > 0 ? exact : nearest(policies, (each) => placesOf(each).map(linesOf), request);
}

/** Looks for an operation among the functions that can be run, and asks the user if there are several. */
function guessIn(
  run: Runtime,
  groups: readonly FunctionGroup[],
  request: PolicyRequest,
): FoundPolicy | undefined {
  if (groups.flatMap(({ functions }) => functions.filter(mayBeOperation)).length > MAX_UNNAMED)
    return undefined;
  const usableIn = (group: FunctionGroup): FunctionPart[] =>
    group.functions.filter((each) => mayBeOperation(each) && request.isUsable(candidateIn(run, group, each)));
  const possible = groups.filter((group) => usableIn(group).length > 0);
  if (possible.length === 0) return undefined;
  const labels = possible.map(({ name }) => name || 'Top-level functions');
  const group = askAmong(possible, labels, possible[0].functions[0].span, request);
  const usable = usableIn(group);
  return candidateIn(run, group, askRole('combine', uncalled(usable, group), request) ?? usable[0]);
}

/** The only possible operation is chosen even if it cannot be run, so that the user is told why it cannot. */
function onlyFunctionIn(run: Runtime, groups: readonly FunctionGroup[]): FoundPolicy | undefined {
  const all = groups.flatMap((group) =>
    group.functions.filter(mayBeOperation).map((part) => ({ group, part })),
  );
  const isOnly = all.length === 1 && !all[0].part.definition.node.receiver;
  return isOnly ? candidateIn(run, all[0].group, all[0].part) : undefined;
}

/** Drops a `merge` that has no use and no identity and cannot be run, such as that of a union-find. */
function preferred(candidates: readonly FoundPolicy[], { isUsable }: PolicyRequest): readonly FoundPolicy[] {
  const real = candidates.filter(
    (each) => candidates.length === 1 || each.uses.length > 0 || each.parts.identity || isUsable(each),
  );
  return real.length > 0 ? real : candidates;
}

function ask(run: Runtime, candidates: readonly FoundPolicy[], request: PolicyRequest): FoundPolicy {
  const labels = candidates.map((each) => {
    const isUnique = candidates.filter(({ name }) => name === each.name).length === 1;
    const { line } = lineAndColumn(
      run.program.source.text,
      (each.uses.at(0)?.node ?? operationOf(each)).start,
    );
    return isUnique ? each.name : `${each.name} (line ${line + 1})`;
  });
  return askAmong(candidates, labels, candidates[0].homes.at(0) ?? candidates[0].parts.combine.span, request);
}

function askAmong<T>(
  all: readonly T[],
  labels: readonly string[],
  span: Span,
  { answers }: PolicyRequest,
): T {
  if (all.length === 1) return all[0];
  const choices = labels.map((label, i) => ({ id: `policy ${i}`, label }));
  return all[
    choices.indexOf(decide(answers, `There are several policies: ${labels.join(', ')}.`, span, choices))
  ];
}

const ROLE_WORDS: Partial<Record<Role, string>> = {
  combine: 'operation',
  identity: 'identity',
  updateBlock: 'block update',
};

function askRole(
  role: Role,
  parts: readonly FunctionPart[],
  { answers }: PolicyRequest,
): FunctionPart | undefined {
  if (parts.length <= 1) return parts.at(0);
  const choices = parts.map(({ name }) => ({ id: `${role} ${name}`, label: name }));
  const question = `Which is the ${ROLE_WORDS[role]}: ${parts.map(({ name }) => name).join(' or ')}?`;
  return parts[choices.indexOf(decide(answers, question, parts[0].span, choices))];
}

/** Drops the functions that another function of the group calls, because those are only helpers. */
function uncalled(parts: readonly FunctionPart[], { functions }: FunctionGroup): FunctionPart[] {
  return parts.filter((part) =>
    functions.every(
      (caller) =>
        caller === part ||
        !descendants(caller.definition.node).some(
          (node) => node.kind === 'call' && lastName(node.callee) === part.name,
        ),
    ),
  );
}

function isOneLine({ definition }: FunctionPart): boolean {
  const { body } = definition.node;
  const statements = body.kind === 'block' ? body.items.filter(({ kind }) => kind !== 'block') : [body];
  return statements.length === 1 && statements[0].kind === 'jump';
}

/**
 * If a group has only one-line functions, this finds the identity and the block update by their number of parameters.
 */
function withRolesByArity(
  run: Runtime,
  candidate: FoundPolicy,
  group: FunctionGroup,
  request: PolicyRequest,
): FoundPolicy {
  const { parts } = candidate;
  const functions = group.functions.filter(({ name }) => !/^main$/i.test(name));
  const holdsValues =
    run.names.scopeOf(parts.combine.definition.node.parameters[0].type ?? group.scope.node, group.scope) ===
    group.scope;
  if (
    parts.mapping ||
    holdsValues ||
    arityOf(parts.combine) !== 2 ||
    parts.combine.name === 'operator+' ||
    !functions.every(isOneLine)
  )
    return candidate;
  const withArity = (arity: number): FunctionPart[] =>
    uncalled(
      functions.filter(
        (each) =>
          arityOf(each) === arity &&
          !isUsualName('tagIdentity', each.name) &&
          !isUsualName('mapping', each.name) &&
          (arity === 0 || !/apply|act|map|lazy|push/i.test(each.name)),
      ),
      group,
    );
  const identity = parts.identity ?? askRole('identity', withArity(0), request);
  return {
    ...candidate,
    parts: {
      ...parts,
      identity,
      updateBlock: parts.updateBlock ?? askRole('updateBlock', withArity(3), request),
    },
  };
}
