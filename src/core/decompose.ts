/** The `decompose` function of the API, which builds any structure on numbers with a built-in policy. */
import { brief, tooLargeMessage } from './format.ts';
import { TOO_LARGE } from './limits.ts';
import { checkNumber, checkNumberType, toModulus } from './numbers/number-types.ts';
import type { Num, NumberType, Values } from './numbers/numeric.ts';
import { firstRoundedInF64, pack, profileOf } from './numbers/values.ts';
import { Calculator } from './policies/calculator.ts';
import { policyNamed } from './policies/registry.ts';
import { Refusal } from './refusal.ts';
import { NumericStructure } from './structures/numeric-structure.ts';
import { structureNamed } from './structures/registry.ts';
import type { StructureName } from './structures/structure.ts';
import { checkSize, copyValues } from './structures/support/preconditions.ts';
import { complete, finish } from './task.ts';

export interface DecomposeOptions {
  policy: string;
  /** The default is `exact`, or `f64` if any value is not an integer. */
  numberType?: NumberType;
  /** From 1 to 2^63, for `sum` and `product`. */
  modulus?: Num;
  /** By default `sqrt`. */
  structure?: StructureName;
  /** Only `sqrt` has blocks. */
  blockSize?: Num;
}

/**
 * Ranges are 0-based and inclusive. The cost of each method depends on the structure. An argument that is not allowed
 * throws a Refusal and changes nothing.
 */
export interface Decomposition {
  readonly structure: StructureName;
  /** Returns a bigint for integer types, and a number for f64. Needs 0 ≤ first ≤ last < n. */
  query(first: Num, last: Num): Num;
  /** Needs 0 ≤ index < n. The value must be an integer unless the type is f64. */
  update(index: Num, value: Num): void;
  /** Sets each value a in the range to a × multiply + add. It has the needs of both methods above. */
  updateRange(first: Num, last: Num, change: { multiply?: Num; add?: Num }): void;
}

/** Builds a structure on a copy of 1 to MAX_SIZE numbers. O(n), or O(n log n) for a sparse table. */
export function decompose(values: Iterable<Num>, options: DecomposeOptions): Decomposition {
  const policy = policyNamed(options.policy);
  const structure = structureNamed(options.structure);
  const copy = copyDoubles(values) ?? copyNumbers(values);
  const modulus = options.modulus === undefined ? undefined : toModulus(options.modulus);
  const type = options.numberType ?? (modulus === undefined ? inferType(copy) : 'exact');
  checkNumberType(type);
  const blockSize = options.blockSize === undefined ? undefined : toIndex(options.blockSize);
  const calculator = new Calculator(policy, { type, modulus });
  const inner = finish(NumericStructure.build(copy, structure, calculator, blockSize, { inPlace: true }));
  const unrounded = (value: Num): Num => {
    if (type === 'f64' && !options.numberType) checkNoneRounded([value]);
    return value;
  };

  return {
    structure: structure.name,
    query(first, last) {
      const answer = inner.query(toIndex(first), toIndex(last));
      if (answer === TOO_LARGE) throw new Refusal(tooLargeMessage(policy.name));
      return answer;
    },
    update(index, value) {
      complete(inner.update(toIndex(index), unrounded(value)));
    },
    updateRange(first, last, { multiply = 1, add = 0 }) {
      const change = { multiply: unrounded(multiply), add: unrounded(add) };
      complete(inner.updateRange(toIndex(first), toIndex(last), change));
    },
  };
}

const toIndex = (index: Num): number => (typeof index === 'bigint' ? Number(index) : index);

/** Checks and copies a plain array in one pass. Returns undefined unless it has only numbers, and none is NaN. */
function copyDoubles(values: Iterable<Num>): Float64Array | undefined {
  if (!Array.isArray(values)) return undefined;
  checkSize(values.length);
  const copy = new Float64Array(values.length);
  for (let i = 0; i < copy.length; i++) {
    const value: unknown = values[i];
    if (typeof value !== 'number' || Number.isNaN(value)) return undefined;
    copy[i] = value;
  }
  return copy;
}

function copyNumbers(values: Iterable<Num>): Values {
  const copy = copyValues(values);
  for (let i = 0; i < copy.length; i++) checkNumber(copy[i]);
  return copy instanceof Float64Array ? copy : pack(copy);
}

function inferType(values: Values): NumberType {
  if (profileOf(values).allIntegers) return 'exact';
  checkNoneRounded(values);
  return 'f64';
}

function checkNoneRounded(values: Values): void {
  const index = firstRoundedInF64(values);
  if (index < 0) return;
  checkNumber(values[index]);
  throw new Refusal(
    `f64 would round ${brief(values[index])}. To allow this rounding, pass numberType: "f64".`,
  );
}
