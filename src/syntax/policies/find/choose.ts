/** Chooses the policy to check, by the cursor or by a question. */
import type { Role } from '../../../core/laws/subject.ts';
import { decide, InputError, lineAndColumn, type Span } from '../../input-error.ts';
import { descendants, lastName } from '../parse/tree.ts';
import type { Runtime } from '../run/runtime.ts';
import { arityOf, type Candidate, type FunctionPart } from './candidate.ts';
import { withIdentityOfQuery } from './companions.ts';
import { candidateIn, mayBeOperation, type Group, groupsIn } from './groups.ts';
import { operationOf, partsOf, policiesIn, untestedFunctions } from './policies.ts';
import { isUsualName } from './usual-names.ts';

export interface Request {
  readonly cursor?: number;
  readonly answers: readonly string[];
  /** Whether the operation can be run. */
  readonly isUsable: (candidate: Candidate) => boolean;
}

/** If more functions than this could be the operation and none has a usual name, the cursor must be in one. */
const MAX_UNNAMED = 30;

/** Returns the chosen policy. The functions of the other policies are listed as untested. */
export function choosePolicy(run: Runtime, request: Request): Candidate {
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
    ),
  };
}

function choose(
  run: Runtime,
  groups: readonly Group[],
  policies: readonly Candidate[],
  request: Request,
): Candidate {
  const { cursor, isUsable } = request;
  const sizeAround = (spans: readonly Span[]): number =>
    Math.min(
      ...spans
        .filter(({ start, end }) => cursor !== undefined && start <= cursor && cursor <= end)
        .map(({ start, end }) => end - start),
    );
  const nearest = <T>(all: readonly T[], spansOf: (each: T) => readonly Span[]): T[] => {
    const least = Math.min(...all.map((each) => sizeAround(spansOf(each))));
    return all.filter((each) => least < Infinity && sizeAround(spansOf(each)) === least);
  };
  const { code } = run.program.source;
  const linesOf = ({ start, end }: Span): Span => ({
    start: code.lastIndexOf('\n', start) + 1,
    end: Math.max(code.indexOf('\n', end), end),
  });
  const placesOf = (each: Candidate): Span[] => [
    ...partsOf(each).flatMap(({ span, definition }) => [span, definition?.node ?? span]),
    ...each.uses.map(({ node }) => node),
    ...each.homes,
  ];
  // A class may have two functions with usual names, of which only the more likely one is among the policies.
  const isPartOfPolicy = ({ definition }: FunctionPart): boolean =>
    policies.some((each) => partsOf(each).some((part) => part.definition?.node === definition.node));
  for (const group of groups) {
    const rival = group.functions.find(
      (each) =>
        sizeAround([each.definition.node]) < Infinity &&
        isUsualName('combine', each.name) &&
        mayBeOperation(each) &&
        !isPartOfPolicy(each),
    );
    if (rival) return candidateIn(run, group, rival);
  }
  const atCursor = [placesOf, (each: Candidate) => placesOf(each).map(linesOf)]
    .map((spansOf) => nearest(policies, spansOf))
    .find((some) => some.length > 0);
  if (atCursor) return ask(run, preferred(atCursor, request), request);

  const unnamed = groups.filter(
    ({ functions }) =>
      functions.some(mayBeOperation) &&
      !policies.some((each) => functions.some(({ definition }) => definition.node === operationOf(each))),
  );
  const usableIn = (group: Group): FunctionPart[] =>
    group.functions.filter((each) => mayBeOperation(each) && isUsable(candidateIn(run, group, each)));
  const [around] = nearest(unnamed, ({ homes, functions }) => [
    ...homes,
    ...functions.filter(mayBeOperation).map(({ definition }) => definition.node),
  ]);
  const pointedAt = around
    ? nearest(around.functions.filter(mayBeOperation), ({ definition }) => [definition.node]).at(0)
    : undefined;
  if (pointedAt && (policies.length === 0 || isUsable(candidateIn(run, around, pointedAt))))
    return candidateIn(run, around, pointedAt);
  if (policies.length > 0) return ask(run, preferred(policies, request), request);

  const possible = around ? [around] : unnamed;
  const isFew = possible.flatMap(({ functions }) => functions.filter(mayBeOperation)).length <= MAX_UNNAMED;
  const guessed = isFew ? possible.filter((group) => usableIn(group).length > 0) : [];
  if (guessed.length > 0) {
    const group = askAmong(
      guessed,
      guessed.map(({ name }) => name || 'Top-level functions'),
      guessed[0].functions[0].span,
      request,
    );
    return candidateIn(
      run,
      group,
      askRole('combine', uncalled(usableIn(group), group), request) ?? usableIn(group)[0],
    );
  }
  const at = Math.min(cursor ?? 0, code.length);
  const only = unnamed.flatMap((group) =>
    group.functions.filter(mayBeOperation).map((part) => ({ group, part })),
  );
  if (only.length === 1 && !only[0].part.definition.node.receiver)
    return candidateIn(run, only[0].group, only[0].part);
  throw new InputError(
    'There is no policy here. Put the cursor in a function that combines two values, such as op(a, b).',
    { start: at, end: at },
  );
}

/** Drops a `merge` that has no use and no identity and cannot be run, such as that of a union-find. */
function preferred(candidates: readonly Candidate[], { isUsable }: Request): readonly Candidate[] {
  const real = candidates.filter(
    (each) => candidates.length === 1 || each.uses.length > 0 || each.parts.identity || isUsable(each),
  );
  return real.length > 0 ? real : candidates;
}

function ask(run: Runtime, candidates: readonly Candidate[], request: Request): Candidate {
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

function askAmong<T>(all: readonly T[], labels: readonly string[], span: Span, { answers }: Request): T {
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

function askRole(role: Role, parts: readonly FunctionPart[], { answers }: Request): FunctionPart | undefined {
  if (parts.length <= 1) return parts.at(0);
  const choices = parts.map(({ name }) => ({ id: `${role} ${name}`, label: name }));
  const question = `Which is the ${ROLE_WORDS[role]}: ${parts.map(({ name }) => name).join(' or ')}?`;
  return parts[choices.indexOf(decide(answers, question, parts[0].span, choices))];
}

/** Drops the functions that another function of the group calls, because those are only helpers. */
function uncalled(parts: readonly FunctionPart[], { functions }: Group): FunctionPart[] {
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

/**
 * If a group has only one-line functions, this finds the identity and the block update by their number of parameters.
 */
function withRolesByArity(run: Runtime, candidate: Candidate, group: Group, request: Request): Candidate {
  const { parts } = candidate;
  const isOneLine = ({ definition: { node } }: FunctionPart): boolean => {
    const { kind } =
      node.body.kind === 'block'
        ? (node.body.items.findLast((item) => item.kind !== 'block') ?? node.body)
        : node.body;
    return (
      kind === 'jump' &&
      (node.body.kind !== 'block' || node.body.items.filter((item) => item.kind !== 'block').length === 1)
    );
  };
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
