/** Reads an array out of a paused program. It sends `evaluate` for the user's expression, and otherwise only `variables`. */
import * as v from 'valibot';
import { count, plural } from '../../core/format.ts';
import { MAX_SIZE } from '../../core/limits.ts';
import type { Num } from '../../core/numeric.ts';
import { pack } from '../../core/values.ts';
import { languageOf } from '../../syntax/languages/table.ts';
import { TypeNames } from '../../syntax/source/type-names.ts';
import type { ArrayData } from '../model.ts';
import { validated } from '../schemas.ts';
import type { Adapter, Send, Variable } from './adapter.ts';
import { DEBUGPY } from './debugpy.ts';
import { GENERIC } from './generic.ts';
import { JS_DEBUG } from './js-debug.ts';
import { NATIVE } from './native.ts';

const PAGE_SIZE = 2000;

const DETAILS = {
  type: v.optional(v.string()),
  variablesReference: v.optional(v.number(), 0),
  indexedVariables: v.optional(v.number()),
};
const Evaluated = v.object({ result: v.string(), ...DETAILS });
const Children = v.object({
  variables: v.array(v.object({ name: v.string(), value: v.string(), ...DETAILS })),
});

export function adapterFor(sessionType: string): Adapter {
  if (/^(?:pwa-|node|chrome|msedge)/.test(sessionType)) return JS_DEBUG;
  if (/python|debugpy/.test(sessionType)) return DEBUGPY;
  return /lldb|gdb|cppdbg|cppvsdbg/.test(sessionType) ? NATIVE : GENERIC;
}

export interface VariableRequest {
  readonly send: Send;
  readonly adapter: Adapter;
  readonly expression: string;
  readonly frameId: number;
  /** Take what is not a number as NaN, instead of refusing it. */
  readonly lenient?: boolean;
  /** Called before each further request, with the share read so far. It may throw, to stop. */
  readonly onProgress?: (share: number) => void;
}

/** All of the array, or a RangeError that says why not. */
export async function readVariable(request: VariableRequest): Promise<ArrayData> {
  const { adapter, expression } = request;
  const array = await evaluate(request);
  const shown = `${expression} is ${array.value.slice(0, 60)}`;
  if (array.variablesReference === 0 || adapter.isKeyed(array))
    throw new RangeError(`${shown}, not an array.`);

  const reader = new ChildReader(request);
  const length = await reader.readAll(array);
  const { values, found } = reader;
  if (length === 0) throw new RangeError(`${expression} is empty.`);
  if (found === 0 && !(request.lenient && length)) {
    throw new RangeError(
      length ? `The debugger shows none of the values of ${expression}.` : `${shown}, not an array.`,
    );
  }
  const total = Math.max(length ?? 0, values.length);
  // Only JavaScript has holes; elsewhere a missing value was withheld.
  const mayHaveHoles = request.lenient && adapter === JS_DEBUG;
  if ((found < total && !mayHaveHoles) || (reader.wasCut && length === undefined)) {
    const missing = values.findIndex((value) => value === undefined);
    throw new RangeError(
      `The debugger gave only ${plural(found, 'value')} of ${expression}${total > found ? `, which has ${count(total)}` : ''}: ` +
        `[${missing < 0 ? found : missing}] is missing. A part of an array is never shown as the whole.`,
    );
  }
  const types = new TypeNames('', languageOf(adapter.languageId));
  const declaredType = types.mentionedIn(array.type ?? '') ?? types.mentionedIn(reader.elementType);
  return {
    name: expression,
    values: pack(Array.from({ length: total }, (_, i) => values[i] ?? NaN)),
    declaredType: declaredType?.width ? declaredType : undefined,
    notes:
      length === undefined
        ? ['The debugger does not say how long the array is, so it may have left values out.']
        : [],
  };
}

async function evaluate({ send, expression, frameId }: VariableRequest): Promise<Variable> {
  let reply: unknown;
  try {
    reply = await send('evaluate', { expression, frameId, context: 'watch' });
  } catch (error) {
    const [reason] = (error instanceof Error ? error.message : String(error)).split('\n');
    throw new RangeError(`${expression} cannot be read in this frame: ${reason}`, { cause: error });
  }
  const { result, ...details } = validated(Evaluated, reply, 'The debugger’s reply is malformed');
  return { name: expression, value: result, ...details };
}

class ChildReader {
  /** Sparse, by index. */
  readonly values: (Num | undefined)[] = [];
  found = 0;
  wasCut = false;
  elementType = '';
  readonly #request: VariableRequest;
  #length: number | undefined;

  constructor(request: VariableRequest) {
    this.#request = request;
  }

  /** Returns the length that the debugger states. */
  async readAll(array: Variable): Promise<number | undefined> {
    const { adapter } = this.#request;
    const groups = [array];
    for (const group of groups) {
      this.#learnLength(adapter.lengthOf(group, []), group === array);
      const pageCount = adapter.pages(group) ? Math.ceil((group.indexedVariables ?? 0) / PAGE_SIZE) : 0;
      for (let page = 0; page < Math.max(pageCount, 1); page++) {
        const start = page * PAGE_SIZE;
        const paging = pageCount > 0 && {
          filter: 'indexed',
          start,
          count: Math.min(PAGE_SIZE, (group.indexedVariables ?? 0) - start),
        };
        const children = await this.#children({ variablesReference: group.variablesReference, ...paging });
        this.#learnLength(adapter.lengthOf(group, children), group === array);
        for (const child of children) {
          if (child.variablesReference > 0 && adapter.isGroup(child)) groups.push(child);
          else this.#take(child);
        }
      }
    }
    return this.#length;
  }

  #learnLength(length: number | undefined, isWhole: boolean): void {
    if (isWhole) this.#length ??= length;
    if ((this.#length ?? 0) > MAX_SIZE) throw this.#tooLong();
  }

  #tooLong(): RangeError {
    return new RangeError(
      `${this.#request.expression} has more than ${count(MAX_SIZE)} values, which is the limit.`,
    );
  }

  async #children(args: object): Promise<Variable[]> {
    this.#request.onProgress?.(this.#length ? this.found / this.#length : 0);
    const reply = await this.#request.send('variables', args);
    return validated(Children, reply, 'The debugger’s reply is malformed').variables;
  }

  #take(child: Variable): void {
    const { adapter, expression, lenient } = this.#request;
    const digits = /^(?:\[(\d+)\]|(\d+))$/.exec(child.name)?.slice(1).find(Boolean);
    this.wasCut ||= /\.\.\.|…|too large|more/i.test(child.name);
    if (digits === undefined) return;
    const index = Number(digits);
    if (index >= MAX_SIZE) throw this.#tooLong();
    const value = adapter.valueOf(child);
    if (value === undefined && !lenient)
      throw new RangeError(`${expression}[${index}] is ${child.value.slice(0, 60)}, not a number.`);
    if (this.values[index] === undefined) this.found++;
    this.values[index] = value ?? NaN;
    this.elementType = child.type ?? '';
  }
}
