/** Reads an array out of a paused program. */
import { count, plural } from '../core/format.ts';
import { MAX_SIZE } from '../core/limits.ts';
import { pack } from '../core/numbers/values.ts';
import { Refusal } from '../core/refusal.ts';
import type { ArrayData } from '../explore/state/model.ts';
import type { Adapter, VariableRequest } from './adapter.ts';
import { CPPDBG } from './cppdbg.ts';
import { DEBUGPY } from './debugpy.ts';
import { DELVE } from './delve.ts';
import { GENERIC } from './generic.ts';
import { JAVA_DEBUG } from './java-debug.ts';
import { JS_DEBUG } from './js-debug.ts';
import { NATIVE } from './native.ts';
import { GIVE_A_PART, NumberReader } from './number-reader.ts';
import { type OpenArray, openArray } from './open-array.ts';
import { evaluate, integerIn, nameAndValue } from './requests.ts';

/** `sessionType` is the `type` of the launch configuration. */
export function adapterFor(sessionType: string): Adapter {
  if (/^(?:pwa-|node|chrome|msedge)/.test(sessionType)) return JS_DEBUG;
  if (/python|debugpy/.test(sessionType)) return DEBUGPY;
  if (sessionType === 'cppdbg') return CPPDBG;
  if (sessionType === 'java') return JAVA_DEBUG;
  if (sessionType === 'go') return DELVE;
  return /lldb|gdb|cppvsdbg/.test(sessionType) ? NATIVE : GENERIC;
}

/** Returns all the requested values, or throws a Refusal. `first` is the index of the first value in the program. */
export async function readVariable(request: VariableRequest): Promise<ArrayData & { first: number }> {
  const { adapter, expression, field, part, atMost = Infinity } = request;
  const array = await openArray(request);
  if (array.length === 0) throw new Refusal(`${expression} is empty. Step until it has values.`);
  const { first, length = request.atMost } = await extentOf(request, array);
  if (length === undefined) {
    throw new Refusal(
      array.isPointer
        ? `${expression} is a pointer, so its length is unknown. ${GIVE_A_PART}`
        : `The debugger lists only the first values of ${expression}, and does not say how many it has. ` +
            `The array is not shown, because its answers could be wrong. Give a part that the Variables view shows, or type the name of a plain array that has the same values.`,
    );
  }
  const total = Math.min(length, atMost);
  if (total > MAX_SIZE) {
    const what = part ? `That part of ${expression}` : expression;
    throw new Refusal(
      `${what} has more than ${count(MAX_SIZE)} values, which is the limit. ${part ? 'Give a smaller part.' : GIVE_A_PART}`,
    );
  }
  const reader = new NumberReader(request);
  const values = pack(await reader.read(array, first, total));
  if (array.isLengthUncertain && !part && length < atMost)
    reader.notes.add('The debugger does not say how long the array is, so some values may be missing.');
  const arrayType = field === undefined ? array.variable.type : undefined;
  const type = adapter.typeOf(reader.elementType) ?? adapter.typeOf(arrayType ?? '');
  const isBool = /bool/i.test(reader.elementType);
  return {
    name: expression,
    first,
    values,
    declaredType: !isBool && (type?.width || type?.kind === 'float') ? type : undefined,
    notes: [...reader.notes],
  };
}

async function extentOf(
  request: VariableRequest,
  array: OpenArray,
): Promise<{ first: number; length?: number }> {
  const { expression, part } = request;
  if (!part) return { first: 0, length: array.length };
  const first = await indexFrom(request, part.first);
  const last = await indexFrom(request, part.last);
  const written = `${part.first} to ${part.last}`;
  const now = written === `${first} to ${last}` ? '' : `, which is now ${first} to ${last},`;
  const subject = `The part ${written} of ${expression}${now}`;
  if (last < first)
    throw new Refusal(
      `${subject} is empty. Step until it has values, or give a last index that is not less than the first.`,
    );
  if (first < 0) throw new Refusal(`${subject} starts before the array. Give a first index of 0 or more.`);
  if (array.length !== undefined && last >= array.length) {
    throw new Refusal(
      `${subject} goes past the end: the array has ${plural(array.length, 'value')}. Give a last index of at most ${array.length - 1}.`,
    );
  }
  return { first, length: last - first + 1 };
}

async function indexFrom(request: VariableRequest, expression: string): Promise<number> {
  if (/^(?:0|[1-9]\d*)$/.test(expression)) return Number(expression);
  const variable = await evaluate(request, expression);
  const index = integerIn(request, variable);
  if (index !== undefined) return index;
  throw new Refusal(
    `${nameAndValue(variable)}, not an integer. Give each end of the part as an index, such as 1 or n - 1.`,
  );
}
