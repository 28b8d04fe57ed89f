/** Recognizes the functions of a tree itself. They work on its arrays, so Check Policy cannot run them. */
import { descendants, lastName, type Node, type NodeOf } from '../../syntax/programs/tree.ts';
import { slice } from '../../syntax/source/scanning.ts';
import type { Runtime } from '../interpret/runtime.ts';
import type { FunctionPart } from './candidate.ts';

const PUSH_NAME = /^_?(?:push|prop|apply|eval)/i;
const TAG_WORD = /laz|lz|tag|push_?down/i;
/** Matches the index of a child: `2 * k`, `k * 2` or `k << 1`. */
const CHILD = /\b2\s*\*|\*\s*2\b|<<\s*1\b/;

const nodesOf = ({ definition }: FunctionPart): Node[] => descendants(definition.node.body);

const callsIn = (part: FunctionPart): NodeOf<'call'>[] =>
  nodesOf(part).filter((node) => node.kind === 'call');

const callsOfItself = (part: FunctionPart): NodeOf<'call'>[] =>
  callsIn(part).filter(({ callee }) => lastName(callee) === part.name);

/** Whether a function calls itself twice, as one does that goes down to both children of a node. */
export const walksTree = (part: FunctionPart): boolean => callsOfItself(part).length >= 2;

/** Returns the elements and the fields that a function assigns to. */
const storesOf = (part: FunctionPart): Node[] =>
  nodesOf(part)
    .flatMap((node) => (node.kind === 'assign' ? [node.target] : []))
    .flatMap((target) => (target.kind === 'list' ? target.items : [target]))
    .filter(({ kind }) => kind === 'index' || kind === 'member');

/**
 * Returns the functions that apply or push lazy tags in the tree, whatever their names are. They store something, and
 * they run before a walk goes down, or they call a function for both children. Others are known by their words.
 */
export function tagFunctionsOfTree({ program }: Runtime, functions: readonly FunctionPart[]): FunctionPart[] {
  const matches = (pattern: RegExp, node: Node): boolean => pattern.test(slice(program.source.code, node));
  const walks = functions.filter(walksTree);
  const helpers = functions.filter((each) => !walks.includes(each));
  const calledBy = (calls: readonly NodeOf<'call'>[]): FunctionPart[] =>
    helpers.filter(({ name }) => calls.some(({ callee }) => lastName(callee) === name));
  const stores = (part: FunctionPart): boolean => storesOf(part).length > 0;
  const callsForChildren = (part: FunctionPart): boolean =>
    callsIn(part).filter((call) => matches(CHILD, call) && calledBy([call]).some(stores)).length >= 2;
  const callsBeforeGoingDown = (walk: FunctionPart): NodeOf<'call'>[] => {
    const [first] = callsOfItself(walk);
    return callsIn(walk).filter(({ end }) => end <= first.start);
  };

  const reached = new Set([
    ...calledBy(walks.flatMap(callsBeforeGoingDown)),
    ...helpers.filter(callsForChildren),
  ]);
  // The loop also visits the functions that it adds.
  for (const caller of reached) for (const called of calledBy(callsIn(caller))) reached.add(called);
  const isPush = (part: FunctionPart): boolean =>
    (reached.has(part) && (stores(part) || calledBy(callsIn(part)).some(stores))) ||
    (PUSH_NAME.test(part.name) && matches(TAG_WORD, part.definition.node));
  const storesTags = (walk: FunctionPart): boolean => storesOf(walk).some((node) => matches(TAG_WORD, node));
  return [...helpers.filter(isPush), ...walks.filter(storesTags)];
}

/** Returns the `t` of `t[k].sum`, and the `query` of `query(l, r)`. */
function originOf(node: Node): string {
  if (node.kind === 'call') return lastName(node.callee);
  return node.kind === 'index' || node.kind === 'member' ? originOf(node.object) : lastName(node);
}

/** Whether the program computes a node from two others with this function, as in `t[k] = f(t[2 * k], t[2 * k + 1])`. */
export function combinesNodes({ program }: Runtime, { name }: FunctionPart): boolean {
  const textOf = (node: Node): string => slice(program.source.code, node).replaceAll(/\s/g, '');
  return descendants(program.root).some((node) => {
    const call = node.kind === 'assign' || node.kind === 'jump' ? node.value : undefined;
    if (call?.kind !== 'call' || lastName(call.callee) !== name) return false;
    const operands =
      call.callee.kind === 'member' && call.args.length === 1
        ? [call.callee.object, ...call.args]
        : call.args;
    if (operands.length !== 2 || operands.some(({ kind }) => kind === 'name')) return false;
    const changesOperand = node.kind === 'assign' && operands.map(textOf).includes(textOf(node.target));
    return !changesOperand && originOf(operands[0]) !== '' && originOf(operands[0]) === originOf(operands[1]);
  });
}
