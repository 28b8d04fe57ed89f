/** The two laws that every structure needs. */
import { Fault } from '../../core/numbers/fault.ts';
import { isNumber, shown } from './fields.ts';
import type { Form, Law, Replay } from './law.ts';
import { aggregateOf, agree, gives, listed, outcome, sidesOf } from './outcome.ts';
import type { Value } from './tested-policy.ts';

export const withoutTags = (...runs: number[][]): Form[] => runs.map((each) => ({ runs: each, tags: 0 }));

export const inBlocks = (
  values: readonly Value[],
  blockSize: number,
  first = 0,
  updates: Replay['updates'] = [],
): Replay | undefined =>
  values.every(isNumber) ? { values, structure: 'sqrt', blockSize, first, updates } : undefined;

export const identityLaw: Law = {
  name: 'identity',
  role: 'identity',
  needs: [],
  forms: (isFree) =>
    isFree ? withoutTags([1]) : [...withoutTags([1], [2], [3]), { runs: [1], tags: 0, start: 2 }],
  test(policy, sample) {
    const { functions, sort } = policy;
    const value = aggregateOf(policy, sample.runs[0]);
    const replay = inBlocks([value], 1);
    const unit = outcome(() => functions.identity?.() ?? null);
    if (unit instanceof Fault) return { text: `the identity ${unit.message}`, replay, hasFault: true };
    for (const [a, b] of [
      [unit, value],
      [value, unit],
    ]) {
      const result = outcome(() => functions.combine(a, b));
      if (agree(result, value, sort, sample)) continue;
      return {
        text: `combining ${shown(a, sort)} with ${shown(b, sort)} ${gives(result, sort)}, but should give ${shown(value, sort)}`,
        sides: sidesOf(['it gives', 'it should give'], result, value, sort),
        replay,
        hasFault: result instanceof Fault,
      };
    }
    return undefined;
  },
};

export const associativityLaw: Law = {
  name: 'associativity',
  role: 'combine',
  needs: [],
  forms: (isFree) =>
    isFree ? withoutTags([1, 1, 1]) : withoutTags([1, 1, 1], [2, 1, 1], [1, 2, 1], [1, 1, 2], [2, 2, 2]),
  test(policy, sample) {
    const { functions, sort } = policy;
    const { combine, identity } = functions;
    const values = sample.runs.map((run) => aggregateOf(policy, run));
    const [a, b, c] = values;
    const left = outcome(() => combine(combine(a, b), c));
    const right = outcome(() => combine(a, combine(b, c)));
    if (agree(left, right, sort, sample)) return undefined;
    // With one extra value in front, b and c are in the same block of size 2.
    const replay = inBlocks([a, ...values], 2, 1);
    const start = (value: Value): Value => (identity ? combine(identity(), value) : value);
    return {
      text: `${listed(values, sort)}: combining the first two values first ${gives(left, sort)}, but combining the last two values first ${gives(right, sort)}`,
      sides: sidesOf(['first two combined first', 'last two combined first'], left, right, sort),
      replay,
      hasFault: left instanceof Fault || right instanceof Fault,
      isHidden:
        replay &&
        agree(
          left,
          outcome(() => combine(start(a), combine(start(b), c))),
          sort,
          sample,
        ),
    };
  },
};
