/** Writes the remark and the warning that are shown with an answer. */
import { brief, tooLargeMessage } from '../../core/format.ts';
import { TOO_LARGE } from '../../core/limits.ts';
import { boundsOf, within } from '../../core/numbers/integers.ts';
import type { Numbers, Result } from '../../core/numbers/numeric.ts';
import type { PolicyDefinition } from '../../core/policies/definition.ts';
import { type Range, sizeOf } from '../../core/range.ts';
import { sqrt } from '../../core/structures/sqrt.ts';
import { brokenLaws } from '../../laws/custom-policy.ts';
import type { Simulation } from '../compute/simulation.ts';
import type { ArrayData } from '../state/model.ts';

/** An answer, and what is known about it. */
export interface AnswerFacts {
  readonly policy: PolicyDefinition;
  readonly numbers: Numbers;
  readonly range: Range;
  readonly result: Result;
  /** The answer in exact integers, if the type wraps. */
  readonly exact: Result | undefined;
}

/** Returns the exact answer if overflow changed the result, and otherwise undefined. */
export const beforeOverflow = ({ range, result, exact }: AnswerFacts): Result | undefined =>
  sizeOf(range) === 0 || exact === result || Number.isNaN(exact) ? undefined : exact;

/** Returns a remark on how the number type affects an answer. Show it wherever the answer is shown. */
export function remarkOnNumbers(answered: AnswerFacts): string | undefined {
  const { policy, numbers, range } = answered;
  if (sizeOf(range) === 0) return '(the identity: the range is empty)';
  if (numbers.modulus !== undefined) return `mod ${numbers.modulus}`;
  if (numbers.type === 'f64') return policy.growth === 'none' ? undefined : 'in f64 (may be rounded)';
  const exact = beforeOverflow(answered);
  if (exact === TOO_LARGE) return `as ${numbers.type}; the exact answer is too large to compute`;
  return exact === undefined ? undefined : `as ${numbers.type} (${brief(exact)} without overflow)`;
}

/** Like `remarkOnNumbers`, but if the user's policy breaks a law, the remark gives the answer of a simple loop. */
export function remarkOn(simulation: Simulation, range: Range): string | undefined {
  const { policy, numbers } = simulation;
  if (sizeOf(range) > 0 && brokenLaws(policy, numbers.type).length > 0) {
    return `from the ${simulation.setup.structure === sqrt ? 'blocks' : 'nodes'}; a simple loop gives ${brief(simulation.scan(range))}`;
  }
  return remarkOnNumbers({
    policy,
    numbers,
    range,
    result: simulation.query(range),
    exact: simulation.exactly(range),
  });
}

/** Returns a warning if the answer is too large, is NaN, or overflows the array's declared type. */
export function warningOn(
  { declaredType }: ArrayData,
  { policy, numbers }: Pick<AnswerFacts, 'policy' | 'numbers'>,
  result: Result,
): string | undefined {
  if (result === TOO_LARGE) return tooLargeMessage(policy.name);
  if (Number.isNaN(result)) {
    return policy.growth === 'unknown'
      ? 'Your policy gives no result here. It may have divided by zero, for example.'
      : 'The result is NaN (inf − inf, or inf × 0).';
  }
  // A program does not keep a count in the type of the values.
  if (policy.isCount) return undefined;
  const width = declaredType?.width;
  const isExact = typeof result === 'bigint' && numbers.type === 'exact';
  if (!width || !isExact || within({ low: result, high: result }, boundsOf(width))) return undefined;
  return `${brief(result)} overflows ${declaredType.name}.`;
}
