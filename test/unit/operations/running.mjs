import assert from 'node:assert/strict';
import { Budget } from '../../../src/core/budget.ts';
import { compileDefinition } from '../../../src/operations/compile.ts';
import { allows, run } from '../../../src/operations/definition.ts';
import { PlainArray } from '../../../src/operations/machine.ts';
import { printedWords } from '../../../src/operations/values.ts';

/** It is frozen, so that a fault that writes to it cannot spoil the later tests. */
export const VALUES = Object.freeze([5, 3, 8, 3]);

/** Indices start at 1, unless the options say otherwise. */
export const compiled = (text, options) => compileDefinition(text, { oneBased: true, ...options });

export function machineOf({ values = VALUES, array = new PlainArray(values), steps = 1e5, ...rest } = {}) {
  return { array, budget: new Budget({ steps, bytes: 0 }), slots: [], printed: [], ...rest };
}

/** `given` has the number of each input, by its name. */
function prepared(text, { given = {}, options, ...rest } = {}) {
  const definition = compiled(text, { hasModulus: rest.modulus !== undefined, ...options });
  return [definition, machineOf(rest), definition.inputs.map(({ name }) => given[name])];
}

/** Runs a definition once, and returns the machine. */
export function after(text, setting) {
  const [definition, machine, numbers] = prepared(text, setting);
  run(definition, machine, numbers);
  return machine;
}

export const printed = (text, setting) => printedWords(after(text, setting).printed).join(' ');

export const isAllowed = (text, given, setting) => allows(...prepared(text, { ...setting, given }));

/** Asserts that a definition is refused with this message, and that the error points at `part` of its text. */
export function assertMistake(text, part, message, setting) {
  assert.throws(
    () => after(text, setting),
    (error) => {
      assert.equal(error.name, 'InputError');
      assert.match(error.message, message);
      assert.equal(text.slice(error.offset, error.end), part);
      return true;
    },
  );
}

/** The integers from `low` to `high`. */
export const between = (low, high) => Array.from({ length: high - low + 1 }, (_, i) => low + i);
