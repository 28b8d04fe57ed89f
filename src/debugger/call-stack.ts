/** Finds the nodes of a tree that a paused program is in the middle of. */
import * as v from 'valibot';
import { validated } from '../explore/state/schemas.ts';
import type { VariableRequest } from './adapter.ts';
import { childrenOf, integerIn, MALFORMED } from './requests.ts';

/** A recursion over a segment tree is at most this deep, with the helpers that it calls. */
const MAX_FRAMES = 40;

const FRAME = v.object({
  id: v.number(),
  name: v.string(),
  source: v.fallback(v.nullish(v.object({ path: v.nullish(v.string()) })), undefined),
});
const Stack = v.object({ stackFrames: v.array(FRAME) });
const Scopes = v.object({ scopes: v.array(v.object({ name: v.string(), variablesReference: v.number() })) });

export type StackFrame = v.InferOutput<typeof FRAME>;

export interface CallStack {
  /** The innermost frame comes first. */
  readonly frames: readonly StackFrame[];
  /** The functions of the program that call themselves. */
  readonly recursive: readonly string[];
}

/** The innermost frame comes first. */
export async function readFrames(send: VariableRequest['send'], threadId: number): Promise<StackFrame[]> {
  const reply = await send('stackTrace', { threadId, levels: MAX_FRAMES });
  return validated(Stack, reply, MALFORMED).stackFrames;
}

/** The integers among the parameters and the local variables of a frame, by their names. */
async function integersIn(request: VariableRequest, frameId: number): Promise<Map<string, number>> {
  const { scopes } = validated(Scopes, await request.send('scopes', { frameId }), MALFORMED);
  const found = new Map<string, number>();
  for (const scope of scopes.filter(({ name }) => /local|argument|block/i.test(name)))
    for (const variable of await childrenOf(request, { ...scope, value: '' }))
      found.set(variable.name, integerIn(request, variable) ?? NaN);
  return found;
}

/**
 * It is not known which parameter is the node. So a variable counts if it starts as the root, and is a child of its last
 * value in each deeper call. A helper may have the node or a child in any variable. That may include too many nodes,
 * which are then only left unchecked.
 */
export async function nodesOnCallStack(
  request: VariableRequest,
  stack: CallStack,
  root: number,
): Promise<number[]> {
  const frames = stack.frames.slice(0, MAX_FRAMES).toReversed();
  const isRecursive = ({ name }: { name: string }, i: number): boolean =>
    name === frames.at(i + 1)?.name ||
    (name.split('(')[0].match(/[\w$]+/g) ?? []).some((word) => stack.recursive.includes(word));
  const outermost = frames.findIndex(isRecursive);
  const nodes = new Set<number>();
  const isChild = (number: number, node = NaN): boolean => (number - 1 + root) >> 1 === node && number > root;
  let outer = new Map<string, number>();
  for (let i = outermost; i >= 0 && i < frames.length; i++) {
    const counts = ([name, number]: [string, number]): boolean => {
      if (i === outermost) return number === root;
      if (frames[i].name === frames[i - 1].name) return isChild(number, outer.get(name));
      return [...outer.values()].some((node) => number === node || isChild(number, node));
    };
    outer = new Map([...(await integersIn(request, frames[i].id))].filter(counts));
    for (const node of outer.values()) nodes.add(node);
  }
  return [...nodes];
}
