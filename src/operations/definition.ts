/** A compiled definition: what an operation does to a plain array, what it prints, and when it is allowed. */
import type { Num } from '../core/numbers/numeric.ts';
import type { Condition, Facts, InputVariable } from './compilation.ts';
import type { CompiledCode, OperationMachine } from './machine.ts';
import { isTrue } from './values.ts';

/** An input that names an index. The 0-based index is its number plus `offset`. */
export interface End {
  /** Its position in `inputs`. */
  readonly input: number;
  readonly offset: number;
}

/** The inputs that name one index or one range. A missing end is that end of the array. */
export interface OperationPlace {
  readonly from?: End;
  /** It is the last index of the range, also if the range is written as half-open. */
  readonly to?: End;
  readonly isIndex: boolean;
  readonly isHalfOpen: boolean;
  /** Whether it can also be the index after the last one, as for an insertion. */
  readonly reachesEnd: boolean;
}

export interface OperationDefinition extends Readonly<Facts> {
  readonly text: string;
  /** Each use of the operation has one number for each of these, in this order. */
  readonly inputs: readonly InputVariable[];
  readonly places: readonly OperationPlace[];
  /** The positions of the inputs that are in no place. */
  readonly operands: readonly number[];
  readonly conditions: readonly Condition[];
  /** Whether the inputs l and r of a range change places if l > r. */
  readonly swapsEnds: boolean;
  readonly body: CompiledCode<void>;
}

export function load(
  { inputs, places, swapsEnds }: OperationDefinition,
  machine: OperationMachine,
  numbers: readonly Num[],
): void {
  machine.slots = [];
  for (let i = 0; i < inputs.length; i++) machine.slots[inputs[i].slot] = numbers[i];
  if (!swapsEnds) return;
  for (const { from, to } of places) {
    if (!from || !to || numbers[from.input] <= numbers[to.input]) continue;
    machine.slots[inputs[from.input].slot] = numbers[to.input];
    machine.slots[inputs[to.input].slot] = numbers[from.input];
  }
}

/** Whether the conditions hold. The places must be inside the array. */
export function allows(
  definition: OperationDefinition,
  machine: OperationMachine,
  numbers: readonly Num[],
): boolean {
  if (definition.conditions.length === 0) return true;
  load(definition, machine, numbers);
  return definition.conditions.every(({ code }) => isTrue(code(machine)));
}

/** Afterwards, `machine.printed` has what it printed. */
export function run(
  definition: OperationDefinition,
  machine: OperationMachine,
  numbers: readonly Num[],
): void {
  load(definition, machine, numbers);
  machine.printed = [];
  definition.body(machine);
}
