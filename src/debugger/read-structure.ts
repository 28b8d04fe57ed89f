/** Reads the user's nodes and tags out of a paused program. */
import { layoutNamed, rangesUsedBy } from '../compare/layouts.ts';
import { levelsFor, slotsFor, type TheirNodes } from '../compare/their-nodes.ts';
import type { Num, Values } from '../core/numbers/numeric.ts';
import { pack } from '../core/numbers/values.ts';
import { Refusal } from '../core/refusal.ts';
import { decodeNum } from '../explore/state/schemas.ts';
import type { VariableRequest } from './adapter.ts';
import { describeVariable } from './describe-variable.ts';
import { type ArrayName, type StructureNames, titleOf } from './names.ts';
import { readTable } from './read-table.ts';
import { readVariable } from './read-variable.ts';

/** Reads the slots that a structure over `length` values can use. A slot that is not read is NaN. */
async function readSlots(
  request: VariableRequest,
  array: ArrayName,
  length: number,
  { layout }: Pick<StructureNames, 'layout'>,
): Promise<Values> {
  const own = { ...request, ...array, lenient: true };
  if (layout?.size === undefined) return (await readVariable({ ...own, atMost: slotsFor(length) })).values;
  if (layout.size < length + (layout.skipped ?? 0))
    throw new Refusal(
      `A tree of ${layout.size} leaves cannot hold ${length} values. Run Compare My Structure again, and choose another layout.`,
    );
  const { capacity = Infinity } = await describeVariable(own);
  const ranges = rangesUsedBy(layoutNamed(layout, length), length).filter(({ first }) => first < capacity);
  const slots = Array<Num>(Math.min((ranges.at(-1)?.last ?? 0) + 1, capacity)).fill(NaN);
  for (const { first, last } of ranges) {
    const { values } = await readVariable({
      ...own,
      part: { first: String(first), last: String(Math.min(last, capacity - 1)) },
    });
    for (const [i, value] of values.entries()) slots[first + i] = value;
  }
  return pack(slots);
}

/** `read` keeps the arrays that were read, by their titles. So one array that has both kinds of tags is one list. */
export async function readStructure(
  request: VariableRequest,
  names: StructureNames,
  length: number,
  read = new Map<string, Values>(),
): Promise<TheirNodes> {
  const { nodes, unassigned, areTagsNamed, layout } = names;
  const slotsOf = async (array: ArrayName): Promise<Values> => {
    const slots = read.get(titleOf(array)) ?? (await readSlots(request, array, length, names));
    read.set(titleOf(array), slots);
    return slots;
  };
  const isTable = !read.has(titleOf(nodes)) && (await describeVariable({ ...request, ...nodes })).isTable;
  const others = [];
  for (const other of names.others ?? []) others.push({ name: titleOf(other), values: await slotsOf(other) });
  return {
    ...(isTable
      ? await readTable({ ...request, ...nodes, lenient: true }, { length, levels: levelsFor(length) })
      : { values: await slotsOf(nodes) }),
    name: titleOf(nodes),
    lazy: names.lazy && (await slotsOf(names.lazy)),
    assign: names.assign && (await slotsOf(names.assign)),
    flags: names.flags && (await slotsOf(names.flags)),
    unassigned: unassigned === undefined ? undefined : decodeNum(unassigned),
    others,
    areTagsNamed,
    layout,
  };
}
