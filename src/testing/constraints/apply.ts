/** Gives a problem the limits that the constraints of its statement state. */
import { count } from '../../core/format.ts';
import { MAX_SIZE } from '../../core/limits.ts';
import { max, min } from '../../core/numbers/integers.ts';
import { InputError } from '../../syntax/input-error.ts';
import { withLimitsOf } from '../problem/edit.ts';
import { limitsText } from '../problem/format.ts';
import { isCount, withCertain, withLimits } from '../problem/guesses.ts';
import { parseProblem } from '../problem/parse.ts';
import { type Certain, type Limit, type Problem, RANGE_LENGTH } from '../problem/problem.ts';
import { readStatement, type Stated } from './statement.ts';

export interface Applied {
  /** The text of the problem, with its new limits. */
  readonly text: string;
  /** What was read and what was not, in sentences. */
  readonly summary: string;
}

/** The names that statements use for our counts, with the most usual first. */
const COUNT_NAMES: Readonly<Record<string, readonly string[]>> = {
  n: ['n'],
  q: ['q', 'm'],
  t: ['t'],
  p: ['p', 'mod', 'm'],
};

const INDEX_NAME = /^[ijklr]$/i;

type StatedBounds = Partial<Certain>;

/** Throws an InputError if the statement has no limit that the problem can use. */
export function applyStatement(text: string, statement: string, answers: readonly string[] = []): Applied {
  const problem = parseProblem(text);
  const found = boundsFor(problem, readStatement(statement, answers));
  const everywhere = { start: 0, end: statement.length };
  if (found.size === 0)
    throw new InputError('No limit was found. Paste inequalities such as “1 ≤ n, q ≤ 2⋅10^5”.', everywhere);
  const { limits } = withLimits(problem, (limit, name) => {
    const bounds = found.get(name);
    return bounds ? stated(limit, name, bounds) : limit;
  });
  const empty = Object.keys(limits).find((name) => limits[name].low > limits[name].high);
  if (empty) throw new InputError(`These constraints allow no number for ${empty}.`, everywhere);

  const tooLarge = [...found]
    .filter(([name, { high = 0 }]) => isCount(name) && high > MAX_SIZE)
    .map(([name]) => name);
  const note =
    tooLarge.length > 0
      ? `The statement allows more, but ${tooLarge.join(' and ')} can be tested only up to ${count(MAX_SIZE)}.`
      : '';
  const guessed = Object.keys(limits).filter((name) => limits[name].certain);
  const changed = (note && `# ${note}\n`) + withLimitsOf(text, limits);
  parseProblem(changed);
  const summary = [
    `Read: ${limitsText(Object.fromEntries(Object.entries(limits).filter(([name]) => found.has(name))))}.`,
    note,
    guessed.length > 0 && `Still guessed: ${guessed.join(', ')}.`,
  ];
  return { text: changed, summary: summary.filter(Boolean).join(' ') };
}

/** An end that the statement does not give stays as it is, and so does a guess about that end. */
function stated(limit: Limit, name: string, bounds: StatedBounds): Limit {
  const [least, most] = isCount(name) ? [1, MAX_SIZE] : [name === 'p' ? 2 : -Infinity, Infinity];
  const low = max(
    bounds.low ?? (limit.low < 0 && bounds.high !== undefined ? max(limit.low, -bounds.high) : limit.low),
    least,
  );
  const high = min(bounds.high ?? limit.high, most);
  const certain = {
    low: bounds.low === undefined ? (limit.certain?.low ?? low) : low,
    high: bounds.high === undefined ? (limit.certain?.high ?? high) : high,
    isAtMostLength: bounds.high === undefined && limit.certain?.isAtMostLength,
  };
  return withCertain(
    {
      low,
      high,
      ...(bounds.isAtMostLength && { isAtMostLength: true }),
      ...(bounds.high === undefined && limit.isBelowModulus && { isBelowModulus: true }),
    },
    certain,
  );
}

/** Matches the names of a statement with those of the problem. */
function boundsFor({ limits }: Problem, all: readonly Stated[]): Map<string, StatedBounds> {
  const found = new Map<string, StatedBounds>();
  let rest = all;
  const take = (name: string, isMeant: (each: Stated) => boolean): boolean => {
    const meant = rest.filter(isMeant);
    rest = rest.filter((each) => !isMeant(each));
    if (meant.some(({ high, low }) => (high ?? low) !== undefined)) found.set(name, together(meant));
    return meant.length > 0;
  };
  for (const [name, spellings] of Object.entries(COUNT_NAMES)) {
    if (limits[name])
      spellings.some((spelling) =>
        take(name, (each) => !each.hasSubscript && each.name.toLowerCase() === spelling),
      );
  }
  const isValue = ({ below, high, hasSubscript, name, isAlone }: Stated): boolean => {
    if (high === undefined || below.some((other) => /^[nqmp]$/i.test(other))) return false;
    if (name !== 'a' && Object.hasOwn(limits, name)) return true;
    const isCode = high <= 9 && (!hasSubscript || /^(?:t|op|type)$/i.test(name));
    return isAlone && !isCode && !INDEX_NAME.test(name);
  };
  const upToLength = rest.find(
    ({ name, hasSubscript, isAlone, below }) =>
      hasSubscript && isAlone && below.length > 0 && /^[ac]$/i.test(name),
  );
  rest = rest.filter(isValue);
  const values = rest;
  const array = rest.find(({ name }) => /^a$/i.test(name)) ?? rest.find(({ hasSubscript }) => hasSubscript);
  if (limits.a && upToLength)
    found.set('a', { low: upToLength.low, high: limits.a.high, isAtMostLength: true });
  else if (limits.a && !limits.a.isLetter && array)
    take('a', ({ name, hasSubscript }) => name === array.name && hasSubscript === array.hasSubscript);

  const operands = Object.keys(limits).filter(
    (name) => !['a', 'k', RANGE_LENGTH].includes(name) && !(name in COUNT_NAMES) && !limits[name].isLetter,
  );
  const others = rest;
  // If the statement has more names than we have operands, its `x` may be something other than our `x`.
  const hasTooMany = new Set(rest.map(({ name }) => name)).size > operands.length;
  const unnamed = operands.filter(
    (name) => hasTooMany || !take(name, (each) => each.name.toLowerCase() === name.toLowerCase()),
  );
  // Other names can be matched only if it does not matter which is which.
  const candidates =
    rest.length > 0 ? rest : others.length > 0 ? others : values.filter(() => values.length > 1);
  if (new Set(candidates.map(({ low, high }) => `${low} ${high}`)).size === 1)
    for (const name of unnamed) found.set(name, together(candidates));
  return found;
}

/** Of two upper limits for one name, the smaller is that of a subtask. A limit on the sum over all cases always holds. */
function together(all: readonly Stated[]): StatedBounds {
  const lows = all.flatMap(({ low }) => low ?? []);
  const highs = [false, true].flatMap((isTotal) => {
    const own = all.flatMap((each) => (each.isTotal === isTotal ? (each.high ?? []) : []));
    return own.length > 0 ? [own.reduce(max)] : [];
  });
  return {
    low: lows.length > 0 ? lows.reduce(max) : undefined,
    high: highs.length > 0 ? highs.reduce(min) : undefined,
  };
}
