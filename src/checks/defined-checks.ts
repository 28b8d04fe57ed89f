/** Runs a check that uses the catalogue or a definition, such as `distinct[0, 3] == 3` or `[0, 2] = min(a, 5)`. */
import { Budget, OverBudget } from '../core/budget.ts';
import type { EditedValues } from '../core/numbers/edited-values.ts';
import { compact, isInteger } from '../core/numbers/integers.ts';
import type { Num, Update } from '../core/numbers/numeric.ts';
import { runsOf, sizeOf } from '../core/range.ts';
import { Refusal } from '../core/refusal.ts';
import { compileDefinition } from '../operations/compile.ts';
import { allows, run } from '../operations/definition.ts';
import type { Sequence } from '../operations/machine.ts';
import { printedWords } from '../operations/values.ts';
import type { Spanned } from '../syntax/checks/check.ts';
import { readNotation } from '../syntax/expressions/notation.ts';
import { ifReadable, InputError } from '../syntax/input-error.ts';
import type { Source } from '../syntax/source/source.ts';

/** The most work of one check. It cannot pause, so this keeps the editor responsive. */
const MAX_STEPS = 10_000_000;
/** A step of a definition takes longer than a step of a built-in policy. */
const WEIGHT = 4;

export interface Defined {
  readonly definition: Spanned<string>;
  readonly values: EditedValues;
  readonly oneBased: boolean;
  /** The file, whose constants the definition can use. */
  readonly home: Source | undefined;
  readonly budget: Budget;
}

/** Returns what it prints, and its writes as updates. It changes nothing itself. Throws an InputError. */
export function runDefined({ definition: written, values, oneBased, home, budget }: Defined): {
  words: string[];
  updates: Update[];
} {
  const { modulus } = values.numbers;
  const definition = compileDefinition(written.value, {
    oneBased,
    hasModulus: modulus !== undefined,
    offset: written.start,
    // The file's own constants come first, as in every other check.
    inputs: ['n', 'p'].filter(
      (name) => new RegExp(`\\b${name}\\b`).test(written.value) && constantNamed(name, home) !== undefined,
    ),
  });
  if (definition.resizes) throw new InputError('A check cannot change the length of its array.', written);
  const numbers = definition.inputs.map(({ name, ...place }) => {
    const value = constantNamed(name, home);
    if (value !== undefined && isInteger(value)) return value;
    throw new InputError(`“${name}” is not a whole-number constant of this file.`, place);
  });

  const updates: Update[] = [];
  const array: Sequence = {
    length: values.length,
    stepsToFind: 50,
    read(range) {
      const items =
        sizeOf(range) > 0 ? [...values.stretches(range)].flatMap((stretch) => [...stretch.values]) : [];
      if (!items.every(isInteger)) throw new InputError('This works only on whole numbers.', written);
      return items.map(compact);
    },
    write(first, items) {
      for (const range of runsOf(items, first))
        updates.push({ ...range, operator: '=', operand: items[range.first - first] as Num });
    },
  };
  const machine = {
    array,
    modulus: modulus === undefined ? undefined : compact(modulus),
    budget: new Budget({ steps: MAX_STEPS, bytes: 0 }),
    slots: [],
    printed: [],
  };
  try {
    if (!allows(definition, machine, numbers))
      throw new Refusal('An operand is outside what this operation allows.');
    run(definition, machine, numbers);
  } catch (error) {
    const isTooSlow = error instanceof OverBudget && machine.budget.spent > MAX_STEPS;
    if (isTooSlow) throw new InputError('This check takes too much work. Use a shorter range.', written);
    throw error instanceof Refusal && !(error instanceof OverBudget)
      ? new InputError(error.message, written)
      : error;
  } finally {
    budget.spend(WEIGHT * Math.min(machine.budget.spent, MAX_STEPS));
  }
  return { words: printedWords(machine.printed), updates };
}

function constantNamed(name: string, home: Source | undefined): Num | undefined {
  return ifReadable(() => readNotation(name, home));
}
