/** The questions for the user about what the signatures of a class do not show. */
import { POLICIES } from '../../core/policies/registry.ts';
import type { Call, ClassInfo, DriverOption, DriverQuestion } from './class-info.ts';
import { likelyConvention, likelyEffect, likelyIndexQuery, likelyPolicy } from './guesses.ts';
import { parameterFor, setUpPasses } from './roles.ts';

/** The policies that a driver can pass to a class as a function. */
const COMBINABLE = ['sum', 'product', 'min', 'max', 'gcd', 'and', 'or', 'xor'] as const;

const LEAVE_OUT: DriverOption = {
  id: 'skip',
  label: 'Something else',
  detail: 'The tests will not call this method.',
};

/** Whether this is the class of LeetCode 303 or 307, whose statements already answer every question. */
export const isNumArray = ({ name, rangeQueries }: ClassInfo): boolean =>
  name === 'NumArray' && rangeQueries.some(({ method }) => method.name === 'sumRange');

export const takesCombine = (info: ClassInfo): boolean =>
  setUpPasses(info, 'combine') ||
  info.typeParameters.some(({ type, isOptional }) => !isOptional && /auto|\(/.test(type));

const signatureOf = ({ method, roles }: Call): string =>
  `${method.name}(${method.parameters
    .slice(0, roles.length)
    .map(({ name }) => name)
    .join(', ')})`;

export const updateId = (i: number): string => `update-${i + 1}`;
export const queryId = (i: number): string => `query-${i + 1}`;

const question = (
  id: string,
  prompt: string,
  likeliest: string,
  options: readonly DriverOption[],
): DriverQuestion => ({
  id,
  prompt,
  options: options.toSorted((a, b) => Number(b.id === likeliest) - Number(a.id === likeliest)),
});

export function questionsFor(info: ClassInfo): DriverQuestion[] {
  if (isNumArray(info)) return [];
  return [
    policyQuestion(info),
    conventionQuestion(info),
    ...info.updates.flatMap((call, i) => updateQuestion(info, call, i) ?? []),
    ...info.indexQueries.map((call, i) => indexQuestion(info, call, i)),
  ];
}

function policyQuestion(info: ClassInfo): DriverQuestion {
  const passes = takesCombine(info);
  return question(
    'policy',
    passes
      ? `Which operation should ${info.name} be tested with?`
      : `What does a query of ${info.name} compute?`,
    likelyPolicy(info),
    POLICIES.filter(({ name }) => !passes || COMBINABLE.some((each) => each === name)).map(
      ({ name, description }) => ({ id: name, label: name, detail: description }),
    ),
  );
}

function conventionQuestion(info: ClassInfo): DriverQuestion {
  const idOf = (oneBased: boolean, halfOpen: boolean, padded: boolean): string =>
    `${oneBased ? 'one' : 'zero'}-${halfOpen ? 'half-open' : 'closed'}${padded ? '-padded' : ''}`;
  const takesArray = setUpPasses(info, 'array');
  const hasRanges =
    [...info.updates, ...info.rangeQueries].some(({ roles }) => roles.includes('l')) ||
    info.indexQueries.length === 0;
  const option = (oneBased: boolean, padded: boolean): DriverOption[] =>
    (hasRanges ? [false, true] : [false]).map((halfOpen) => {
      const base = Number(oneBased);
      const ends = halfOpen ? ', and a range excludes its right end' : ', and a range includes both ends';
      const sentences = [
        hasRanges
          ? `The first three values are [${base}, ${halfOpen ? `${base + 3})` : `${base + 2}]`}.`
          : `The first value has index ${base}.`,
        takesArray &&
          oneBased &&
          (padded
            ? 'In the array that is passed to the class, a[0] is unused.'
            : 'In the array that is passed to the class, the first value is a[0].'),
      ];
      return {
        id: idOf(oneBased, halfOpen, padded),
        label: `From ${base}${hasRanges ? ends : ''}${padded ? ' (a[0] is unused)' : ''}`,
        detail: sentences.filter(Boolean).join(' '),
      };
    });
  const { oneBased, halfOpen, padded } = likelyConvention(info);
  return question(
    'convention',
    `How does ${info.name} count indices?`,
    idOf(oneBased, halfOpen && hasRanges, padded),
    [...option(false, false), ...option(true, false), ...(takesArray ? option(true, true) : [])],
  );
}

function updateQuestion(info: ClassInfo, call: Call, i: number): DriverQuestion | undefined {
  const { effect, isCertain } = likelyEffect(info, call);
  if (isCertain) return undefined;
  const [x, index] = [parameterFor(call, 'x')?.name, parameterFor(call, 'i')?.name];
  const target = index === undefined ? 'each value of the range' : `a[${index}]`;
  return question(updateId(i), `What does ${signatureOf(call)} do?`, effect, [
    { id: 'set', label: `It sets ${target} to ${x}` },
    { id: 'add', label: `It adds ${x} to ${target}` },
    ...(index === undefined ? [] : [{ id: 'xor', label: `It xors ${target} with ${x}` }]),
    LEAVE_OUT,
  ]);
}

function indexQuestion(info: ClassInfo, call: Call, i: number): DriverQuestion {
  const value = `a[${parameterFor(call, 'i')?.name}]`;
  return question(queryId(i), `What does ${signatureOf(call)} return?`, likelyIndexQuery(info, call), [
    { id: 'prefix', label: `The answer for the prefix that ends with ${value}` },
    { id: 'prefix-before', label: `The answer for the prefix that ends before ${value}` },
    { id: 'value', label: `The single value ${value}` },
    LEAVE_OUT,
  ]);
}
