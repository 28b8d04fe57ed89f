import { Refusal } from '../core/refusal.ts';
import type { Slicing, DebugVariable, VariableRequest } from './adapter.ts';
import { Listing } from './listing.ts';
import { evaluate, probeFor, nameAndValue } from './requests.ts';

/** Matches the member in which std::array keeps its values, and the unnamed child that a Go pointer points to. */
const STORAGE = /^(?:_M_elems|__elems_|_Elems|)$/;

/** An array in the paused program. Any range of its elements can be read. */
export interface OpenArray {
  readonly variable: DebugVariable;
  /** It is undefined for a pointer, and if the debugger lists only the first elements and gives no length. */
  readonly length?: number;
  /** Whether the length was found only by counting the children, so that the debugger may have left some out. */
  readonly isLengthUncertain: boolean;
  readonly isPointer: boolean;
  readonly isFixedSize: boolean;
  /** Each element is named as the user would write it. An element that the debugger does not give is undefined. */
  elements(start: number, count: number): Promise<(DebugVariable | undefined)[]>;
}

async function readSlices(
  request: VariableRequest,
  name: string,
  slicing: Slicing,
  start: number,
  count: number,
): Promise<(DebugVariable | undefined)[]> {
  const elements: (DebugVariable | undefined)[] = [];
  while (elements.length < count) {
    const at = start + elements.length;
    const slice = slicing.slice?.(at, count - elements.length);
    const found = await evaluate(request, slice?.expression ?? slicing.element(at), `${name}[${at}]`);
    elements.push(...(slice ? await new Listing(request, found).elements(0, slice.count) : [found]));
  }
  return elements;
}

/** Returns undefined if the variable is not an array. */
export async function tryToOpen(
  request: VariableRequest,
  variable: DebugVariable,
): Promise<OpenArray | undefined> {
  const { adapter } = request;
  const { name, path } = variable;
  if (adapter.isKeyed(variable)) return undefined;
  const slicing = path === undefined ? undefined : await adapter.slicing?.(variable, path, probeFor(request));
  const isPointer = adapter.isPointer?.(variable) ?? false;
  const isFixedSize = !isPointer && adapter.isFixedSize(variable);
  const listing = new Listing(request, variable);
  let length = isPointer ? undefined : (slicing?.length ?? adapter.lengthOf(variable, []));
  if (variable.variablesReference === 0 && !slicing && length !== 0) return undefined;
  let isLengthUncertain = false;
  if (length === undefined && !isPointer) {
    // The variable does not show its length. It may wrap the real array, or a child may show the length.
    const children = await listing.children();
    const storage = children.find((child) => STORAGE.test(child.name));
    if (storage) {
      const inner = path && storage.name ? `(${path}).${storage.name}` : undefined;
      const array = await tryToOpen(request, { ...storage, name, path: inner });
      return array && { ...array, isFixedSize: isFixedSize || array.isFixedSize };
    }
    length = adapter.lengthOf(variable, children);
    if (length === undefined) {
      // The last way to find the length is to count the elements.
      await listing.listAll();
      if (listing.extent === 0) return undefined;
      if (!listing.isTruncated) length = listing.extent;
      isLengthUncertain = !listing.isTruncated && adapter.listLimits === undefined;
    }
  }
  if (length !== undefined && length < 0)
    throw new Refusal(
      `${name} has no valid length, so it may not be initialized yet. Step past the line that creates it.`,
    );
  const elements = async (start: number, count: number): Promise<(DebugVariable | undefined)[]> => {
    const found = await (slicing?.slice
      ? readSlices(request, name, slicing, start, count)
      : listing.elements(start, count));
    return found.map(
      (each, i) => each && { ...each, name: `${name}[${start + i}]`, path: slicing?.element(start + i) },
    );
  };
  return { variable, length, isLengthUncertain, isPointer, isFixedSize, elements };
}

/** Opens the array that the request names, and refuses a variable that is not an array. */
export async function openArray(request: VariableRequest): Promise<OpenArray> {
  const variable = await evaluate(request, request.expression);
  const array = await tryToOpen(request, variable);
  if (array) return array;
  throw new Refusal(
    `${nameAndValue(variable)}, not an array. Type the name of an array or a list of numbers. If the array is inside an object, type the member, such as tree.values.`,
  );
}
