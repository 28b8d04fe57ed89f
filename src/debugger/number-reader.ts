import { count, plural } from '../core/format.ts';
import type { Num } from '../core/numbers/numeric.ts';
import { Refusal } from '../core/refusal.ts';
import type { DebugVariable, VariableRequest } from './adapter.ts';
import { isBoxed, isTuple, membersOf, numberOf, numericFields, unboxed } from './members.ts';
import { type OpenArray, tryToOpen } from './open-array.ts';
import { inBatches, nameAndValue } from './requests.ts';

export const PAGE_SIZE = 2000;

export const GIVE_A_PART = 'Give the part in use, such as the indices 0 to n - 1.';

export function missingElementRefusal(
  { variable: { name }, length }: OpenArray,
  given: number,
  missing: number,
): Refusal {
  return new Refusal(
    `The debugger gave only ${plural(given, 'value')} of ${name}${length ? `, which has ${count(length)}` : ''}: ` +
      `[${missing}] is missing. The array is not shown, because its answers could be wrong. ` +
      `Type the name of a plain array that has the same values${given > 0 ? `, or give a part that does not include [${missing}]` : ''}.`,
  );
}

/** Turns an array's elements into numbers. */
export class NumberReader {
  elementType = '';
  readonly notes = new Set<string>();
  readonly #request: VariableRequest;

  constructor(request: VariableRequest) {
    this.#request = request;
  }

  async read(array: OpenArray, first: number, total: number): Promise<Num[]> {
    const { adapter, field, lenient, onProgress } = this.#request;
    const values: Num[] = [];
    while (values.length < total) {
      const done = values.length;
      onProgress?.(done / total);
      let elements = await array.elements(first + done, Math.min(PAGE_SIZE, total - done));
      const missing = elements.indexOf(undefined);
      if (missing >= 0 && !(lenient && adapter.hasHoles))
        throw missingElementRefusal(array, done + elements.filter(Boolean).length, first + done + missing);
      if (field !== undefined || elements.some((element) => element && isBoxed(this.#request, element))) {
        elements = await inBatches(
          elements,
          async (element) => element && unboxed(this.#request, await this.#fieldOf(element)),
          (more) => onProgress?.((done + more) / total),
        );
      }
      for (const element of elements) {
        const value = element && this.#number(element);
        if (element && value === undefined && !lenient) throw await this.#notANumber(element);
        values.push(value ?? NaN);
      }
    }
    return values;
  }

  async #fieldOf(element: DebugVariable): Promise<DebugVariable> {
    const { field } = this.#request;
    if (field === undefined) return element;
    const members = await membersOf(this.#request, element);
    const member = members.find(({ name }) => name === field);
    if (member) return { ...member, name: `${element.name}.${field}` };
    // A slot that holds null has no fields.
    if (members.length === 0 && numberOf(this.#request, element) === undefined) return element;
    const fields = await numericFields(this.#request, element);
    const advice =
      fields.length > 0 ? `Pick one of its fields: ${fields.join(', ')}.` : 'Leave out the field.';
    throw new Refusal(`${element.name} has no field ${field}. ${advice}`);
  }

  #number(element: DebugVariable): Num | undefined {
    const value = numberOf(this.#request, element);
    const { type = '' } = element;
    if (value === undefined) {
      // This is a number whose sign is unknown. Reading it as NaN would hide it, so refuse even if `lenient` is set.
      if (/^0x[\da-f]+$/i.test(element.value) && element.variablesReference === 0 && !type.includes('*')) {
        throw new Refusal(
          `${nameAndValue(element)}, and the type ${type} does not show whether this value is negative. Turn off the debugger’s hexadecimal display.`,
        );
      }
      return undefined;
    }
    this.elementType = type;
    const note = this.#request.adapter.roundingOf(type, value);
    if (note) this.notes.add(note);
    return value;
  }

  async #notANumber(element: DebugVariable): Promise<Refusal> {
    const request = this.#request;
    const start = `${nameAndValue(element)}, not a number.`;
    if (!isTuple(element) && (await tryToOpen(request, element))?.length !== undefined)
      return new Refusal(`${start} Type one row, such as ${element.name}.`);
    const fields = request.adapter.isPointer?.(element) ? [] : await numericFields(request, element);
    if (fields.length > 0) return new Refusal(`${start} Pick one of its fields: ${fields.join(', ')}.`);
    return new Refusal(
      `${start} Type the name of an array of numbers, or give a part that has only numbers, such as 1 to n.`,
    );
  }
}
