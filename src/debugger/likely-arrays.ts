/** Finds the arrays of a paused program that may be a tree or its tags. */
import { Refusal } from '../core/refusal.ts';
import type { VariableRequest } from './adapter.ts';
import { describeVariable } from './describe-variable.ts';
import { type ArrayName, titleOf } from './names.ts';

export type Likely = 'nodes' | 'add tags' | 'assign tags' | 'flags' | 'other tags' | 'anything';

/** The first pattern that matches a name decides. */
const NAMES: readonly [Likely, RegExp][] = [
  ['flags', /^(?:has|is|mark|flag)|(?:flag|mark)(?:s|ed|ged)?$/i],
  ['assign tags', /set|assign|asg|cover|paint|replace/i],
  ['other tags', /mul|flip|rev|xor_?tag/i],
  ['add tags', /laz|lz|add|tag|inc|delta|pend|todo|upd|prop|^[dz]$/i],
  ['nodes', /tree|seg|node|sum|^(?:t|tr|st|s|v|val|value|dat|data|mn|mx|min|max)$/i],
];

export function likelyKindOf({ expression, field }: ArrayName): Likely {
  const name = field ?? expression.split('.').at(-1) ?? '';
  return NAMES.find(([, pattern]) => pattern.test(name))?.[0] ?? 'anything';
}

/** Returns the arrays that can be read in this frame. An array of structs gives one for each field. */
export async function readableArrays(
  request: VariableRequest,
  candidates: readonly (readonly string[])[],
): Promise<ArrayName[]> {
  const found = new Map<string, ArrayName>();
  for (const expressions of candidates) {
    request.onProgress?.(0);
    for (const expression of expressions) {
      const fields = await fieldsOf({ ...request, expression });
      if (!fields) continue;
      for (const name of fields.length > 0
        ? fields.map((field) => ({ expression, field }))
        : [{ expression }])
        found.set(titleOf(name), name);
      break;
    }
  }
  return [...found.values()];
}

/** Undefined if the expression is not an array with values in this frame. */
async function fieldsOf(request: VariableRequest): Promise<string[] | undefined> {
  try {
    const { fields, capacity } = await describeVariable(request);
    return capacity === 0 ? undefined : fields;
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}
