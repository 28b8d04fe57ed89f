// Policies that are written in JavaScript, for the tests of the laws.
import { checkLaws } from '../../src/laws/test/check-laws.ts';
import { Fault } from '../../src/core/numbers/fault.ts';

export const INTEGERS = { low: -1000, high: 1000 };
export const BITS = { low: 0, high: 1 };
export const FLOATS = { low: -1e9, high: 1e9, tolerance: 1e-9 };

export const number = (domain = INTEGERS) => ({ kind: 'number', domain });

/** A field is a name, or a name and a domain. */
export const record = (...fields) => ({
  kind: 'record',
  fields: fields.map((field) => [field].flat()).map(([name, domain]) => ({ name, sort: number(domain) })),
});

export const maker = (make, ...inputs) => ({
  text: 'a leaf',
  inputs,
  make: (numbers, position) => make(...numbers, position),
});

export const SUM = { identity: () => 0, combine: (a, b) => a + b };

export function fault() {
  throw new Fault('divides by zero');
}

export function subject(functions, { sort = number(), leaves = [], tag = number(), ...tags } = {}) {
  const lazy = { sort: tag, makers: [], appliedFirst: 'second', ...tags };
  return { functions, sort, leaves, constructors: [], tags: functions.mapping && lazy };
}

/** The verdicts, by the names of their laws. */
export const verdicts = (...args) =>
  Object.fromEntries(checkLaws(subject(...args)).map((verdict) => [verdict.law, verdict]));

/** For each law that fails: its limit, or "broken". */
export const failures = (...args) =>
  Object.fromEntries(
    checkLaws(subject(...args))
      .filter(({ counterexample }) => counterexample)
      .map(({ law, holdsFor }) => [law, holdsFor ?? 'broken']),
  );
