/** Reads the number or the fields of one element of an array. */
import type { Num } from '../core/numbers/numeric.ts';
import type { DebugVariable, VariableRequest } from './adapter.ts';
import { childrenOf } from './requests.ts';

/** Returns undefined if the element is not a number. A bool is read as 0 or 1. */
export function numberOf({ adapter }: VariableRequest, element: DebugVariable): Num | undefined {
  const truth = /^(?:np\.)?(?:(true)|false)_?$/i.exec(element.value);
  return truth ? Number(truth[1] !== undefined) : adapter.valueOf(element);
}

export const isBoxed = (request: VariableRequest, element: DebugVariable): boolean =>
  request.adapter.isBoxed?.(element) === true && numberOf(request, element) === undefined;

/** Requests the number inside a boxed value. Any other element is returned unchanged. */
export async function unboxed(request: VariableRequest, element: DebugVariable): Promise<DebugVariable> {
  if (!isBoxed(request, element)) return element;
  const inner = (await childrenOf(request, element)).find(({ name }) => name === '' || name === 'value');
  return inner
    ? unboxed(request, { ...inner, name: element.name, type: inner.type || element.type })
    : element;
}

/** Whether the child is a base class, or the unnamed child that represents the object itself. */
const holdsMembers = ({ name, type, variablesReference }: DebugVariable): boolean =>
  variablesReference > 0 && (name === '' || name === type || name.endsWith(' (base)'));

/**
 * Returns the fields of a struct, a pair or a tuple, including inherited ones. A tuple's fields are named 0, 1 and so
 * on.
 */
export async function membersOf(request: VariableRequest, element: DebugVariable): Promise<DebugVariable[]> {
  const own: DebugVariable[] = [];
  const inherited: DebugVariable[] = [];
  // libstdc++ keeps each field of a tuple in a base class of its own.
  const position = /^std::_Head_base<(\d+)/.exec(element.name)?.[1];
  for (const child of await childrenOf(request, element)) {
    if (holdsMembers(child)) inherited.unshift(...(await membersOf(request, child)));
    else if (child.name !== 'len()')
      own.push({ ...child, name: position ?? child.name.replace(/^\[(\d+)\]$/, '$1') });
  }
  return [...own, ...inherited];
}

export async function numericFields(request: VariableRequest, element: DebugVariable): Promise<string[]> {
  const members = await membersOf(request, element);
  const numeric = members.filter(
    (member) => numberOf(request, member) !== undefined || isBoxed(request, member),
  );
  return [...new Set(numeric.map(({ name }) => name))];
}

/** Whether the variable is a pair, a tuple, or a Python named tuple, which prints as Point(x=1, y=2). */
export const isTuple = ({ type = '', value }: DebugVariable): boolean =>
  /^\w+\(\w+=/.test(value) || /^(?:const )?(?:\w+::)*(?:tuple|pair)\b/.test(type);
