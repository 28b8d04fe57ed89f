/** Turns a class and the user's answers into a problem, and into the calls that solve it. */
import { Refusal } from '../../core/refusal.ts';
import { parseProblem } from '../problem/parse.ts';
import type { Problem } from '../problem/problem.ts';
import type { Call, ClassInfo } from './class-info.ts';
import { likelyEffect, policyInName } from './guesses.ts';
import { limitsFor } from './limits.ts';
import { isNumArray, queryId, questionsFor, updateId } from './questions.ts';
import { setUpPasses } from './roles.ts';

/** One kind of operation. Its code in the input is its position in `steps`, from 1. */
export interface Step {
  /** Undefined if the class has no method for it. */
  readonly call: Call | undefined;
  readonly variables: readonly ('i' | 'l' | 'r' | 'x')[];
  /** What it does, in the notation of a problem file. */
  readonly effect: string;
}

export interface Plan {
  readonly info: ClassInfo;
  readonly problem: Problem;
  readonly policy: string;
  readonly halfOpen: boolean;
  /** Whether the array has an unused a[0]. */
  readonly padded: boolean;
  /** The update that stores the array value by value, if the class is not built from an array. */
  readonly fill?: Step;
  readonly steps: readonly Step[];
}

const OPERATORS: Readonly<Record<string, string>> = { set: '=', add: '+=', xor: '^=' };

export function planFor(info: ClassInfo, given: Readonly<Record<string, string>>): Plan {
  const answers = completeAnswers(info, given);
  const { policy = 'sum', convention = 'zero-closed' } = answers;
  const [oneBased, halfOpen, padded] = ['one', 'half-open', 'padded'].map((word) =>
    convention.includes(word),
  );
  const range = halfOpen ? '[l, r)' : '[l, r]';
  const isLeetCode = isNumArray(info);

  const updates = info.updates.flatMap((call, i): Step[] => {
    if (isLeetCode && (call.method.name !== 'update' || call.roles.length !== 2)) return [];
    const effect = isLeetCode ? 'set' : (answers[updateId(i)] ?? likelyEffect(info, call).effect);
    if (effect === 'skip') return [];
    return call.roles.includes('l')
      ? [{ call, variables: ['l', 'r', 'x'], effect: `${range} ${OPERATORS[effect]} x` }]
      : [{ call, variables: ['i', 'x'], effect: `[i] ${OPERATORS[effect]} x` }];
  });
  const indexQueries = (isLeetCode ? [] : info.indexQueries).flatMap((call, i): Step[] => {
    const kind = answers[queryId(i)];
    const prefix = `${policy}[${Number(oneBased)}, i${kind === 'prefix' ? ']' : ')'}`;
    return kind === 'skip' ? [] : [{ call, variables: ['i'], effect: kind === 'value' ? 'get[i]' : prefix }];
  });
  const query = rangeQueryFor(info, policy);
  const rangeQueries: Step[] =
    query || indexQueries.length === 0
      ? [{ call: query, variables: ['l', 'r'], effect: policy + range }]
      : [];
  const steps = [...updates, ...rangeQueries, ...indexQueries];

  const takesArray = setUpPasses(info, 'array');
  const startsEmpty =
    !takesArray && updates.length > 0 && updates.every(({ effect }) => effect === `${range} += x`);
  const noUpdate: Step = { call: undefined, variables: ['i', 'x'], effect: '[i] = x' };
  const fill =
    takesArray || startsEmpty
      ? undefined
      : (updates.find(({ effect }) => effect.includes(' = ')) ?? updates.at(0) ?? noUpdate);
  const { count, value } = limitsFor(info, {
    policy,
    addsToPoints: updates.some(({ effect }) => /^\[i\] [+^]=/.test(effect)),
    addsToRanges: updates.some(({ effect }) => effect === `${range} += x`),
  });
  const values = [...(startsEmpty ? [] : ['a']), ...(updates.length > 0 ? ['x'] : [])];
  const problem = parseProblem(
    [
      `input n q; ${startsEmpty ? '' : 'a[n]; '}q operations`,
      `use ${oneBased ? 'one' : 'zero'}-based`,
      `limits n <= ${count}, q <= ${count}, ${values.map((name) => `${name} in 1..${value}`).join(', ')}`,
      ...steps.map(({ variables, effect }, i) => `${i + 1} ${variables.join(' ')} ${effect}`),
    ].join('\n'),
  );
  return { info, problem, policy, halfOpen, padded, fill, steps };
}

/** A question without an answer gets its most likely one. */
function completeAnswers(
  info: ClassInfo,
  given: Readonly<Record<string, string>>,
): Record<string, string | undefined> {
  return Object.fromEntries(
    questionsFor(info).map(({ id, prompt, options }) => {
      const ids = options.map((option) => option.id);
      const answer = given[id] ?? ids[0];
      if (!ids.includes(answer))
        throw new Refusal(
          `“${answer}” is not an answer to the question “${prompt}” Choose from ${ids.join(', ')}.`,
        );
      return [id, answer];
    }),
  );
}

/** A class may have a query for each of several policies. */
function rangeQueryFor({ rangeQueries }: ClassInfo, policy: string): Call | undefined {
  const naming = (name: string | undefined): Call | undefined =>
    rangeQueries.find(({ method }) => policyInName(method.name) === name);
  return (
    rangeQueries.find(({ method }) => method.name === 'sumRange' && policy === 'sum') ??
    naming(policy) ??
    naming(undefined) ??
    rangeQueries.at(0)
  );
}
