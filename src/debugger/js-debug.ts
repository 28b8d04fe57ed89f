import type { Adapter } from './adapter.ts';
import { childNumber, GENERIC, numberIn } from './generic.ts';

/**
 * VS Code's own JavaScript debugger. A page of children may include `length` and other properties along with the
 * values.
 */
export const JS_DEBUG: Adapter = {
  ...GENERIC,
  hasHoles: true,
  lengthOf: ({ value }, children) => numberIn(/^\w*\((\d+)\)/, value) ?? childNumber(children, 'length'),
  isFixedSize: ({ type = '', value }) => [type, value].some((text) => /^\w+\d(?:Clamped)?Array\b/.test(text)),
  isKeyed: ({ type = '' }) => /^(?:Object|Map|Set|string)$/.test(type),
  // A number prints with the fewest digits that identify it. Above 2^53 those digits are not its exact value.
  valueOf(child) {
    const value = GENERIC.valueOf(child);
    return value === undefined || child.value.endsWith('n') ? value : Number(value);
  },
};
