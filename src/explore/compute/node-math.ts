/** Computes with the numbers in the user's nodes, which are answers of a policy. */
import type { NodeMath } from '../../compare/reference.ts';
import { TOO_LARGE } from '../../core/limits.ts';
import { compact, isInteger } from '../../core/numbers/integers.ts';
import type { Num } from '../../core/numbers/numeric.ts';
import { equal } from '../../core/numbers/values.ts';
import { repeated } from '../../core/policies/affine-rule.ts';
import type { Calculator } from '../../core/policies/calculator.ts';

/** A float that is updated in place differs from the sum of its children by its rounding errors. */
const FLOAT_TOLERANCE = 1e-6;

export function nodeMathOf(calculator: Calculator, length: number): NodeMath {
  const { policy, math, numbers } = calculator;
  const isFloat = numbers.type === 'f64';
  const inType = (value: Num): Num => (isFloat ? Number(value) : isInteger(value) ? compact(value) : value);
  const answerOf = (aggregate: unknown): Num | undefined => {
    const answer = aggregate === undefined ? TOO_LARGE : calculator.answer(aggregate);
    return answer === TOO_LARGE ? undefined : answer;
  };
  const isUsable = (value: Num): boolean =>
    isFloat ||
    isInteger(value) ||
    (Math.abs(Number(value)) === Infinity &&
      calculator.definition.growth === 'none' &&
      calculator.definition.domain === 'numbers');
  // If the policy has `lift`, its aggregate holds more than the answer in the user's node.
  const canUse = (...values: Num[]): boolean => !policy.lift && values.every(isUsable);
  return {
    length,
    identity: calculator.identity(),
    combine: (left, right) =>
      canUse(left, right) ? answerOf(policy.combine(inType(left), inType(right))) : undefined,
    filled(value, size) {
      if (!isUsable(value)) return undefined;
      const one = math.reduce(inType(value));
      return answerOf(repeated(policy.lift ? policy.lift(one) : one, size, (a, b) => policy.combine(a, b)));
    },
    afterAdding(answer, amount, size) {
      if (!canUse(answer) || !(isFloat || isInteger(amount))) return undefined;
      return answerOf(
        policy.onBlocks?.({ multiply: 1, add: math.reduce(inType(amount)) }, size)?.(inType(answer)),
      );
    },
    isSame(right, theirs) {
      const [a, b] = [Number(right), Number(theirs)];
      return (
        equal(right, theirs) || (isFloat && Math.abs(a - b) <= FLOAT_TOLERANCE * Math.max(Math.abs(a), 1))
      );
    },
  };
}
