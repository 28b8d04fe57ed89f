/** Makes a whole problem, with its limits, from a reading and the meanings of its kinds. */
import { abs, compact, max, min } from '../../core/numbers/integers.ts';
import type { Bounds, Num } from '../../core/numbers/numeric.ts';
import { DEFAULT_CASES, DEFAULT_COUNT, DEFAULT_VALUES } from '../problem/format.ts';
import { hasModulusInInput, hasOneCount, operandNames } from '../problem/operations.ts';
import type { Problem } from '../problem/problem.ts';
import { type Meaning, OPERAND_NAMES } from './meanings.ts';
import type { Reading } from './readings.ts';

export function assemble(
  reading: Reading,
  meanings: readonly Meaning[],
  options: Pick<Problem, 'oneBased' | 'start' | 'heading'> & { readonly modulus?: bigint },
): Problem {
  const { layout, samples, kinds, values } = reading;
  const hasModulus = hasModulusInInput(layout);
  const seen = new Map<string, Bounds>(values ? [['a', values]] : []);
  for (const [kind, { operation, operandsAt }] of meanings.entries()) {
    for (const [i, name] of operandNames(operation).entries())
      seen.set(name, union(kinds[kind].columns[operandsAt + i], seen.get(name)));
  }
  const assigned = seen.get(OPERAND_NAMES['=']);
  if (values && assigned)
    for (const name of ['a', OPERAND_NAMES['=']]) seen.set(name, union(values, assigned));

  const counts = { low: 1, high: DEFAULT_COUNT };
  const mostCases = samples.reduce((most, { length }) => Math.max(most, length), DEFAULT_CASES);
  const largestModulus = samples
    .flat()
    .reduce((most: Num, { modulus = 0 }) => max(most, compact(modulus)), DEFAULT_VALUES.high);
  return {
    ...layout,
    ...options,
    modulus: hasModulus ? 'p' : options.modulus,
    operations: meanings.map(({ operation }) => operation),
    limits: {
      ...(layout.cases !== 'one' && { t: { low: 1, high: mostCases } }),
      n: counts,
      ...(!hasOneCount(layout) && { q: counts }),
      ...(hasModulus && { p: { low: 2, high: largestModulus } }),
      ...Object.fromEntries(Array.from(seen, ([name, bounds]) => [name, limitsFor(bounds, options.modulus)])),
    },
  };
}

const union = (a: Bounds, b: Bounds = a): Bounds => ({ low: min(a.low, b.low), high: max(a.high, b.high) });

/** Zeros and negative values are allowed only if the samples have them. */
function limitsFor({ low, high }: Bounds, modulus: bigint | undefined): Bounds {
  const ceiling = modulus === undefined ? Infinity : compact(modulus - 1n);
  const widen = (magnitude: Num): Num => min(max(magnitude, DEFAULT_VALUES.high), ceiling);
  return { low: low < 0 ? -widen(abs(low)) : min(low, 1), high: widen(high) };
}
