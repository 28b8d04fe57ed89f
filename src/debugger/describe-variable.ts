/** Reads a few elements of an array, so that the editor knows what to ask the user. */
import { Refusal } from '../core/refusal.ts';
import type { VariableRequest } from './adapter.ts';
import { isBoxed, isTuple, numberOf, numericFields } from './members.ts';
import type { ArrayName } from './names.ts';
import { NumberReader } from './number-reader.ts';
import { type OpenArray, openArray, tryToOpen } from './open-array.ts';
import { probeFor } from './requests.ts';

/** The usual names for the number of values in use. The most likely come first. */
const SIZE_NAMES = ['n', 'N', 'm', 'sz', 'size', 'len'];

type ArrayPart = NonNullable<ArrayName['part']>;

export interface Description {
  readonly capacity?: number;
  readonly isPointer: boolean;
  readonly isFixedSize: boolean;
  /** The numeric fields, if the elements are structs, pairs or tuples. */
  readonly fields: string[];
  /** Whether the elements are arrays. */
  readonly isTable: boolean;
}

export async function describeVariable(request: VariableRequest): Promise<Description> {
  const array = await openArray(request);
  const { length: capacity, isPointer, isFixedSize } = array;
  const plain = { capacity, isPointer, isFixedSize, fields: [], isTable: false };
  // A one-based array may hold null at index 0.
  for (const element of capacity === 0 ? [] : await array.elements(0, Math.min(2, capacity ?? 1))) {
    if (!element?.variablesReference) continue;
    if (numberOf(request, element) !== undefined || isBoxed(request, element)) break;
    const row = isTuple(element) ? undefined : await tryToOpen(request, element);
    if (row && !row.isPointer) return { ...plain, isTable: true };
    const fields = await numericFields(request, element);
    // A pointer to numbers has one child, whose name starts with a star.
    if (row && fields[0]?.startsWith('*')) return { ...plain, isTable: true };
    if (fields.length > 0) return { ...plain, fields };
  }
  return plain;
}

/** Guesses which part of the array is in use, from variables such as `n`. The most likely guess comes first. */
export async function suggestPart(request: VariableRequest): Promise<ArrayPart[]> {
  const array = await openArray(request);
  const probe = probeFor(request);
  const parts: ArrayPart[] = [];
  for (const name of SIZE_NAMES) {
    const size = await probe.integer(name);
    if (size === undefined || size < 1 || size >= (array.length ?? Infinity)) continue;
    const both = [
      { first: '0', last: `${name} - 1` },
      { first: '1', last: name },
    ];
    const isOneBased = !(await isNonZero(request, array, 0)) && (await isNonZero(request, array, size));
    parts.push(...(isOneBased ? both.toReversed() : both));
  }
  return parts;
}

/** Whether the element is a number other than zero. It is false if the element cannot be read. */
async function isNonZero(request: VariableRequest, array: OpenArray, index: number): Promise<boolean> {
  try {
    const [value] = await new NumberReader({ ...request, lenient: true, onProgress: undefined }).read(
      array,
      index,
      1,
    );
    return Boolean(value);
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}
