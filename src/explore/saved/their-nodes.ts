/** The part of a saved panel that has the user's own structure. Everything but its name and its values is optional. */
import * as v from 'valibot';
import { LAYOUT_FORMS, type TheirNodes } from '../../compare/their-nodes.ts';
import type { Num, Values } from '../../core/numbers/numeric.ts';
import { pack } from '../../core/numbers/values.ts';
import { encodeNum, Natural, NumSchema } from '../state/schemas.ts';

const Numbers = v.array(NumSchema);
const Bit = v.picklist([0, 1]);

export const LayoutIdSchema = v.object({
  form: v.picklist(LAYOUT_FORMS),
  base: Bit,
  size: v.optional(Natural),
  skipped: v.optional(Bit),
});

export const ArrayNameSchema = v.object({
  expression: v.string(),
  part: v.optional(v.object({ first: v.string(), last: v.string() })),
  field: v.optional(v.string()),
});

export const StructureNamesSchema = v.object({
  nodes: ArrayNameSchema,
  lazy: v.optional(ArrayNameSchema),
  assign: v.optional(ArrayNameSchema),
  flags: v.optional(ArrayNameSchema),
  others: v.optional(v.array(ArrayNameSchema)),
  unassigned: v.optional(v.string()),
  areTagsNamed: v.optional(v.boolean()),
  layout: v.optional(LayoutIdSchema),
});

export const TheirNodesSchema = v.object({
  name: v.string(),
  values: Numbers,
  rowLength: v.optional(Natural),
  lazy: v.optional(Numbers),
  /** It is `lazy` if one array has both kinds of tags. */
  assign: v.optional(v.union([Numbers, v.literal('lazy')])),
  flags: v.optional(Numbers),
  unassigned: v.optional(NumSchema),
  areTagsNamed: v.optional(v.boolean()),
  others: v.optional(v.array(v.object({ name: v.string(), values: Numbers }))),
  layout: v.optional(LayoutIdSchema),
  onCallStack: v.optional(v.array(Natural)),
  heldAgainst: v.optional(v.picklist(['itself', 'failure'])),
});

export const encodeAll = (values: Values): string[] => Array.from<Num, string>(values, encodeNum);

export function saveNodes(theirs: TheirNodes): v.InferInput<typeof TheirNodesSchema> {
  const { values, lazy, assign, flags, unassigned, others, onCallStack } = theirs;
  return {
    ...theirs,
    values: encodeAll(values),
    lazy: lazy && encodeAll(lazy),
    assign: assign && (assign === lazy ? 'lazy' : encodeAll(assign)),
    flags: flags && encodeAll(flags),
    unassigned: unassigned === undefined ? undefined : encodeNum(unassigned),
    others: others?.map((each) => ({ ...each, values: encodeAll(each.values) })),
    onCallStack: onCallStack && [...onCallStack],
  };
}

export function restoreNodes(saved: v.InferOutput<typeof TheirNodesSchema>): TheirNodes {
  const { values, assign, flags, others } = saved;
  const lazy = saved.lazy && pack(saved.lazy);
  return {
    ...saved,
    values: pack(values),
    lazy,
    assign: assign === 'lazy' ? lazy : assign && pack(assign),
    flags: flags && pack(flags),
    others: others?.map((each) => ({ ...each, values: pack(each.values) })),
  };
}
