/** The laws of the shortcuts that update a block without folding it again. */
import { Fault } from '../../core/numbers/fault.ts';
import { add, residue } from '../../core/numbers/integers.ts';
import { fieldsOf, isNumber, shown } from './fields.ts';
import type { Failure, Law, ReplayedUpdate, BuiltCase } from './law.ts';
import { inBlocks, withoutTags } from './monoid-laws.ts';
import { aggregateOf, agree, listed, outcome, sidesOf } from './outcome.ts';
import { NotAllowed, type TestedPolicy, type Value } from './tested-policy.ts';

interface Change extends Omit<ReplayedUpdate, 'operand'> {
  readonly after: readonly Value[];
  readonly action: string;
}

/** Compares a shortcut with recomputing the changed block. The sample's two runs are the operand and the block. */
function shortcutFailure(
  policy: TestedPolicy,
  sample: BuiltCase,
  { after, action, ...update }: Change,
  shortcut: (block: Value) => Value,
): Failure | undefined {
  const { functions, sort } = policy;
  const [[operand], before] = sample.runs;
  const seed = outcome(() => functions.identity?.() ?? null);
  if (seed instanceof Fault) throw new NotAllowed();
  const [block, expected] = [before, after].map((values) =>
    aggregateOf(policy, functions.identity ? [seed, ...values] : values),
  );
  const actual = outcome(() => shortcut(block));
  if (agree(actual, expected, sort, sample)) return undefined;
  const hasFault = actual instanceof Fault;
  const result = hasFault
    ? `it ${actual.message}, but the block`
    : `the block becomes ${shown(actual, sort)}, but`;
  return {
    text: `${listed(before, sort)}, ${action}: ${result} should be ${shown(expected, sort)}`,
    sides: sidesOf(['it becomes', 'it should be'], actual, expected, sort),
    replay: isNumber(operand) ? inBlocks(before, before.length, 0, [{ ...update, operand }]) : undefined,
    hasFault,
  };
}

export const updateLaw: Law = {
  name: 'update',
  role: 'updateBlock',
  needs: [],
  forms: () => withoutTags([1, 1], [1, 2], [1, 3]),
  test(policy, sample) {
    const [[operand], before] = sample.runs;
    for (const [index, oldValue] of before.entries()) {
      const action = `set a[${index}] = ${shown(operand, policy.sort)}`;
      const failure = shortcutFailure(
        policy,
        sample,
        { first: index, last: index, operator: '=', after: before.with(index, operand), action },
        (block) => policy.functions.updateBlock?.(block, operand, oldValue) ?? null,
      );
      if (failure) return failure;
    }
    return undefined;
  },
};

export const rangeAddLaw: Law = {
  name: 'range-add',
  role: 'addToBlock',
  needs: [],
  forms: () => withoutTags([1, 2], [1, 3]),
  test(policy, sample) {
    const [[operand], before] = sample.runs;
    if (!isNumber(operand) || !before.every(isNumber)) throw new NotAllowed();
    const { low, high, tolerance, residues } = fieldsOf(policy.sort)[0].domain;
    const sums = before.map((value) => (tolerance ? Number(value) + Number(operand) : add(value, operand)));
    const after = residues ? sums.map((sum) => residue(sum, add(high, 1))) : sums;
    // Where a value itself overflows, no rule could be right.
    if (after.some((value) => value < low || value > high)) throw new NotAllowed();
    return shortcutFailure(
      policy,
      sample,
      { first: 0, last: before.length - 1, operator: '+=', after, action: `add ${shown(operand)} to each` },
      (block) => policy.functions.addToBlock?.(block, operand, before.length) ?? null,
    );
  },
};
