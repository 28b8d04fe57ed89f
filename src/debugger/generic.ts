import { parseField } from '../syntax/arrays/field.ts';
import { languageOf } from '../syntax/languages/table.ts';
import { TypeNames } from '../syntax/source/type-names.ts';
import type { Adapter, DebugVariable } from './adapter.ts';

const STATED_LENGTH = /\b(?:of length |size ?= ?|len: ?|Count = )(\d+)|^\{?[\w: ]+ ?\[(\d+)\]/;

/** Returns the first group that `pattern` captures, as a number. */
export const numberIn = (pattern: RegExp, text: string | undefined): number | undefined => {
  const found = pattern
    .exec(text ?? '')
    ?.slice(1)
    .find(Boolean);
  return found === undefined ? undefined : Number(found);
};

export const childNumber = (children: readonly DebugVariable[], name: string): number | undefined =>
  numberIn(/^(\d+)$/, children.find((child) => child.name === name)?.value);

export const typesOf =
  (languageId: string): Adapter['typeOf'] =>
  (name) =>
    new TypeNames('', languageOf(languageId)).mentionedIn(name);

/** The default adapter. It relies on the protocol, and on the formats that most debuggers share. */
export const GENERIC: Adapter = {
  isPaged: ({ indexedVariables }) => Boolean(indexedVariables),
  isFixedSize: ({ type = '' }) => type.endsWith(']'),
  typeOf: () => undefined,
  roundingOf: (type, value) =>
    /long ?double|float(?:96|128)/.test(type) && !Number.isSafeInteger(value)
      ? `The values of type ${type} are rounded to 64-bit floats, which keep about 16 digits.`
      : undefined,
  lengthOf: ({ value, type, indexedVariables }) =>
    numberIn(STATED_LENGTH, value) ?? numberIn(/^[^[<]*\[(\d+)\]/, type) ?? (indexedVariables || undefined),
  isGroup: ({ name }) => /^\[?(?:more(?:\.{3})?|\d+ ?(?:\.{2,3}|…|:) ?\d+)\]?$/i.test(name),
  isKeyed: ({ type = '' }) =>
    /^(?:[\w.]+::?|[\w.]+\.)*(?:unordered_|multi|(?:Linked)?Hash|BTree|Tree)?(?:map|dictionary)\b/i.test(
      type,
    ),
  // The number may be followed by a remark: 65 'A', or 16 (0x10).
  valueOf: ({ value }) => parseField(value.replace(/ +(?:'.*'|\(.*\)|\[.*\])$/, ''), 'separator'),
};
