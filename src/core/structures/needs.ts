/** Checks whether a structure can work with a policy and an array. */
import { count } from '../format.ts';
import { Calculator } from '../policies/calculator.ts';
import type { Ability, StructureDefinition } from './structure.ts';

/** For each ability, a clause that says why a policy lacks it, or undefined if it has it. */
const LACKS: Readonly<Record<Ability, (calculator: Calculator) => string | undefined>> = {
  inverse({ definition: { name, growth }, policy, numbers }) {
    if (!policy.subtract)
      return growth === 'unknown' ? `Range Lens knows no inverse for ${name}` : `${name} has no inverse`;
    if (numbers.type === 'f64') return 'subtraction in f64 can lose digits';
    return numbers.mixed ? 'subtracting an infinity gives NaN (inf − inf)' : undefined;
  },
  idempotence({ definition: { name, growth }, policy }) {
    if (policy.isIdempotent) return undefined;
    return `${name} ${growth === 'unknown' ? 'might' : 'would'} count the shared values twice`;
  },
};

/** Returns why a structure cannot work with this policy or this many values, or undefined if it can. */
export function whyUnsuitable(
  { title, needs, maxSize }: StructureDefinition,
  calculator: Calculator,
  length: number,
): string | undefined {
  const lack = needs && LACKS[needs.ability](calculator);
  if (lack) return `${needs.because}, and ${lack}.`;
  return length > maxSize
    ? `A ${title} holds at most ${count(maxSize)} values, and this array has ${count(length)}.`
    : undefined;
}
