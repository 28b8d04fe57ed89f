/** Decides which of the user's functions is the identity, the operation and the block update. */
import type { Role } from '../../core/laws/law.ts';
import { decide, InputError, type Span } from '../input-error.ts';
import { slice } from '../source/scanning.ts';
import type { Source } from '../source/source.ts';
import { assignedName, ASSIGNMENT, headStart } from '../source/statement.ts';
import { arrowBody } from './body.ts';
import type { FunctionGroup, UserFunction } from './function.ts';

export type Roles = Partial<Record<Role, UserFunction>> & Record<'identity' | 'combine', UserFunction>;

/** Names are compared in lower case, without underscores. */
const ROLES = {
  identity: {
    arity: 0,
    names: ['identity', 'e', 'unit', 'neutral', 'id', 'zero', 'empty'],
    words: 'identity',
  },
  combine: {
    arity: 2,
    names: ['operation', 'op', 'combine', 'merge', 'binaryoperation', 'operator'],
    words: 'operation',
  },
  updateBlock: { arity: 3, names: ['blockupdatecalc', 'updateblock', 'blockupdate'], words: 'block update' },
} as const;

type SourceRole = keyof typeof ROLES;

const rank = (role: SourceRole, name: string): number =>
  ROLES[role].names.findIndex((usual) => usual === name.toLowerCase().replaceAll('_', ''));

const isReadable = ({ body }: UserFunction): boolean => !(body instanceof InputError);

function byName(functions: readonly UserFunction[], role: SourceRole): UserFunction | undefined {
  const named = functions.filter(
    ({ name, parameters }) => rank(role, name) >= 0 && parameters.length === ROLES[role].arity,
  );
  return named.toSorted((a, b) => rank(role, a.name) - rank(role, b.name)).at(0);
}

/** The policy that the cursor is in, or the only one, or the one that the user picks. */
export function chooseGroup(
  source: Source,
  groups: readonly FunctionGroup[],
  cursor: number | undefined,
  answers: readonly string[],
): FunctionGroup {
  const possible = groups.filter(({ functions }) =>
    functions.some(({ parameters }) => parameters.length === 2),
  );
  const named = possible.filter(({ functions }) => byName(functions, 'combine'));
  const readable = possible.filter(({ functions }) =>
    functions.some((each) => each.parameters.length === 2 && isReadable(each)),
  );
  const around = [...new Set([...named, ...readable])].filter(
    ({ start, end }) => cursor !== undefined && start <= cursor && cursor <= end,
  );
  const innermost = around.toSorted((a, b) => a.end - a.start - (b.end - b.start)).at(0);
  const candidates = innermost
    ? [innermost]
    : ([named, readable, possible].find((some) => some.length > 0) ?? []);
  if (candidates.length === 1) return candidates[0];
  if (candidates.length === 0) {
    const at = Math.min(cursor ?? 0, source.code.length);
    throw new InputError(
      'There is no policy here: it needs an operation of two parameters, such as op(a, b).',
      { start: at, end: at },
    );
  }
  const choices = candidates.map((group, i) => ({
    id: `policy ${i}`,
    label: group.name || 'Top-level functions',
    group,
  }));
  return decide(
    answers,
    `There are several policies: ${choices.map(({ label }) => label).join(', ')}.`,
    candidates[0],
    choices,
  ).group;
}

export function assignRoles(source: Source, group: FunctionGroup, answers: readonly string[]): Roles {
  const find = (role: SourceRole, known: UserFunction | undefined): UserFunction | undefined => {
    const { arity, words } = ROLES[role];
    const sameArity = group.functions.filter(
      ({ parameters, name }) => parameters.length === arity && name !== group.name,
    );
    // A helper that another function calls is not the policy's own.
    const uncalled = sameArity.filter((each) => isReadable(each) && !isCalledIn(group, each));
    const candidates = known ? [known] : uncalled.length > 0 ? uncalled : sameArity.filter(isReadable);
    if (candidates.length <= 1) return candidates.at(0) ?? (role === 'combine' ? sameArity.at(0) : undefined);
    const choices = candidates.map((each) => ({ id: `${role} ${each.name}`, label: each.name, each }));
    const question = `Which is the ${words}: ${choices.map(({ label }) => label).join(' or ')}?`;
    return decide(answers, question, candidates[0].nameSpan, choices).each;
  };
  const combine = find('combine', byName(group.functions, 'combine'));
  const identity = find('identity', byName(group.functions, 'identity') ?? identityConstant(source, group));
  const updateBlock = find('updateBlock', byName(group.functions, 'updateBlock'));
  const misshapen = group.functions.find(({ name }) => rank('updateBlock', name) >= 0);
  if (misshapen && !updateBlock) {
    throw new InputError(
      `${misshapen.name} needs three parameters: the block, the new value and the old value.`,
      misshapen.nameSpan,
    );
  }
  if (combine && identity) return { identity, combine, updateBlock };
  throw new InputError(
    'There is no identity here: it needs a function of no parameters, such as e().',
    combine?.nameSpan ?? group,
  );
}

const isCalledIn = ({ functions }: FunctionGroup, callee: UserFunction): boolean =>
  functions.some((caller) => {
    if (caller === callee || caller.body instanceof InputError) return false;
    return slice(caller.source.code, caller.body)
      .split(/[^\w$]/)
      .includes(callee.name);
  });

/** `static constexpr T unit = INT_MIN;`, `identity: 0` or `int Identity => 0;`, as a function of no parameters. */
function identityConstant(source: Source, group: Span & { name: string }): UserFunction | undefined {
  const { code, language } = source;
  const { start, end } = group.name === '' ? { start: 0, end: code.length } : group;
  for (const match of code
    .slice(start, end)
    .matchAll(new RegExp(`=>|${ASSIGNMENT.source}|(?<=\\w):(?![:=]|[^,;\\n]*=)`, 'g'))) {
    const at = start + match.index;
    const from = headStart(code, at, language);
    const name = assignedName(code.slice(from, at))?.replace(/^(?:self|this)\./, '');
    if (name === undefined || rank('identity', name) < 0 || rank('identity', name) > 3) continue;
    const nameStart = code.lastIndexOf(name, at);
    const body = arrowBody(source, at + match[0].length);
    const returnType = language.dynamic
      ? ''
      : code.slice(from, nameStart) + code.slice(nameStart + name.length, at);
    return {
      name,
      source,
      nameSpan: { start: nameStart, end: nameStart + name.length },
      parameters: [],
      returnType,
      body,
      end: body.end,
    };
  }
  return undefined;
}
