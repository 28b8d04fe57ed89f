/** The validation schemas that settings, messages and the saved state share. */
import * as v from 'valibot';
import { compact } from '../../core/numbers/integers.ts';
import { NUMBER_TYPES } from '../../core/numbers/number-types.ts';
import type { Num } from '../../core/numbers/numeric.ts';
import { Refusal } from '../../core/refusal.ts';
import { STRUCTURE_NAMES } from '../../core/structures/registry.ts';

export const Natural = v.pipe(v.number(), v.safeInteger(), v.minValue(0));

/** `last` is -1 for the empty range at the start. */
export const RANGE_ENTRIES = { first: Natural, last: v.pipe(v.number(), v.safeInteger(), v.minValue(-1)) };

export const CONVENTION_ENTRIES = { oneBased: v.boolean(), halfOpen: v.boolean() };

export const OperatorSchema = v.picklist(['=', '+=', '*=']);

export const NumberTypeSchema = v.picklist(NUMBER_TYPES);

export const PolicyInSettingsSchema = v.object({
  name: v.pipe(v.string(), v.nonEmpty()),
  identity: v.string(),
  combine: v.string(),
  updateBlock: v.optional(v.string()),
  addToBlock: v.optional(v.string()),
  numberType: v.optional(NumberTypeSchema),
});

/** Returns the validated input, or throws a Refusal that names the invalid field. */
export function validated<S extends v.GenericSchema>(
  schema: S,
  input: unknown,
  what: string,
): v.InferOutput<S> {
  const result = v.safeParse(schema, input, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const path = v.getDotPath(issue);
  throw new Refusal(`${what}${path ? `, at ${path}` : ''}: ${issue.message}.`);
}

/** A bigint ends in "n". A double is written as JavaScript prints it, which reads back as the same number. */
export const encodeNum = (value: Num): string => (typeof value === 'bigint' ? `${value}n` : String(value));
export const decodeNum = (text: string): Num =>
  text.endsWith('n') ? compact(BigInt(text.slice(0, -1))) : Number(text);

export const NumSchema = v.pipe(
  v.string(),
  v.regex(/^(?:-?\d+n|-?(?:[\d.]+(?:e[-+]\d+)?|Infinity)|NaN)$/),
  v.transform(decodeNum),
);

export const StructureSchema = v.picklist(STRUCTURE_NAMES);
