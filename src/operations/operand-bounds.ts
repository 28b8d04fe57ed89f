/** Solves the conditions of a definition for one operand, so that a generator need not guess it. */
import { add, max, min, multiply, quotient, residue } from '../core/numbers/integers.ts';
import type { Bounds, Num } from '../core/numbers/numeric.ts';
import type { Condition } from './compilation.ts';
import { type OperationDefinition, load } from './definition.ts';
import { DefinitionError, type OperationMachine } from './machine.ts';

/** A comparison counts as linear in an operand if its values at 0, at 1 and this far on each side are on one line. */
const FAR = 1_000_003;
const MIRRORED: Readonly<Record<string, string>> = { '<': '>', '<=': '>=', '>': '<', '>=': '<=', '==': '==' };

/**
 * Narrows `limits` by each comparison that is linear in the operand at `position`, and uses no later operand. The result
 * may be empty. Other conditions may still reject a number inside it.
 */
export function boundsOfOperand(
  definition: OperationDefinition,
  machine: OperationMachine,
  numbers: readonly Num[],
  position: number,
  limits: Bounds,
): Bounds {
  const { inputs, operands, conditions } = definition;
  const { slot } = inputs[position];
  let bounds = limits;
  for (const condition of conditions) {
    if (!condition.comparison || !condition.reads.has(slot)) continue;
    if (operands.some((other) => other > position && condition.reads.has(inputs[other].slot))) continue;
    load(definition, machine, numbers);
    const { low = bounds.low, high = bounds.high } = solve(condition.comparison, machine, slot);
    bounds = { low: max(bounds.low, low), high: min(bounds.high, high) };
  }
  return bounds;
}

function solve(
  { operator, difference }: NonNullable<Condition['comparison']>,
  machine: OperationMachine,
  slot: number,
): Partial<Bounds> {
  const at = (value: number): Num => {
    machine.slots[slot] = value;
    return difference(machine);
  };
  try {
    const constant = at(0);
    const slope = add(at(1), -constant);
    if (slope === 0 || [FAR, -FAR].some((far) => at(far) !== add(multiply(slope, far), constant))) return {};
    // Now the comparison is: factor × operand, then `relation`, then `other`.
    const [factor, relation, other] =
      slope > 0 ? [slope, operator, -constant] : [-slope, MIRRORED[operator], constant];
    const floor = quotient(add(other, -residue(other, factor)), factor);
    const ceiling = residue(other, factor) === 0 ? floor : add(floor, 1);
    if (relation === '<') return { high: add(ceiling, -1) };
    if (relation === '<=') return { high: floor };
    if (relation === '>') return { low: add(floor, 1) };
    if (relation === '>=') return { low: ceiling };
    return { low: ceiling, high: floor };
  } catch (error) {
    // The operand may be used as an index, and then 0 or `FAR` is outside the array.
    if (error instanceof DefinitionError) return {};
    throw error;
  }
}
