/** Answers questions about what the code of a routine does with a name. */
import {
  descendants,
  lastName,
  type Node,
  type NodeOf,
  withoutReference,
} from '../../../syntax/programs/tree.ts';
import { slice } from '../../../syntax/source/scanning.ts';
import type { Library, LibraryRoutine } from './library.ts';

export const nodesIn = (routines: readonly LibraryRoutine[]): Node[] =>
  routines.flatMap(({ node }) => descendants(node));

export const mentions = (node: Node, name: string): boolean =>
  descendants(node).some((each) => each.kind === 'name' && each.name === name);

/** The calls of a routine in `nodes`, judged by the name and the number of arguments. */
export const callsOf = ({ name, parameters }: LibraryRoutine, nodes: readonly Node[]): NodeOf<'call'>[] =>
  nodes.filter(
    (node): node is NodeOf<'call'> =>
      node.kind === 'call' &&
      lastName(node.callee) === name &&
      node.args.length <= parameters.length &&
      node.args.length >= parameters.filter(({ hasValue }) => !hasValue).length,
  );

export function calls(caller: LibraryRoutine, callee: LibraryRoutine, { source }: Library): boolean {
  const nodes = nodesIn([caller]);
  const isInUnreadable = (node: Node): boolean =>
    node.kind === 'unreadable' &&
    slice(source.code, node)
      .match(/[\w$]+(?=\s*\()/g)
      ?.includes(callee.name) === true;
  return callsOf(callee, nodes).length > 0 || nodes.some(isInUnreadable);
}

/** These routines, and all that they call directly or indirectly. */
export function reachedFrom(first: readonly LibraryRoutine[], library: Library): LibraryRoutine[] {
  const reached = new Set(first);
  for (const caller of reached)
    for (const each of library.routines)
      if (!reached.has(each) && calls(caller, each, library)) reached.add(each);
  return [...reached];
}

const ARRAY_FUNCTION = /^(?:len|list|enumerate|accumulate|sorted|iter|from)$/;
const ARRAY_MEMBER = /^(?:length|size|len|slice|copy|forEach|map|begin|iter|into_iter)$/;

function arrayIn(node: Node): Node | undefined {
  if (node.kind === 'index' || (node.kind === 'member' && ARRAY_MEMBER.test(node.name))) return node.object;
  if (node.kind === 'each' || node.kind === 'comprehension') return node.source;
  if (node.kind === 'call' && ARRAY_FUNCTION.test(lastName(node.callee))) return node.args.at(0);
  return node.kind === 'spread' ? node.value : undefined;
}

export const isUsedAsArray = (name: string, nodes: readonly Node[]): boolean =>
  nodes.some((node) => lastName(arrayIn(node)) === name);

export const isCalled = (name: string, nodes: readonly Node[]): boolean =>
  nodes.some((node) => node.kind === 'call' && lastName(node.callee) === name);

/** Whether the variable, or an item or a field of it, is assigned. */
export const isAssigned = (name: string, nodes: readonly Node[]): boolean =>
  nodes.some((node) => node.kind === 'assign' && namesAlong(node.target).includes(name));

/** For `t[i].sum`, these are `t` and `sum`. */
const namesAlong = (node: Node): string[] => [
  ...(node.kind === 'index' || node.kind === 'member' ? namesAlong(node.object) : []),
  lastName(node),
];

/** The fields that get the value of a parameter as it is. */
export const fieldsSetTo = (name: string, nodes: readonly Node[]): string[] =>
  nodes.flatMap((node) =>
    node.kind === 'assign' && node.target.kind === 'member' && lastName(withoutReference(node.value)) === name
      ? [node.target.name]
      : [],
  );

/** Whether the code reads a name that is not one of its own parameters or variables. */
export const readsOuter = (name: string, routines: readonly LibraryRoutine[]): boolean =>
  routines.some(({ node }) => {
    const isOwn = descendants(node).some((each) => each.kind === 'declare' && lastName(each.target) === name);
    return !isOwn && mentions(node, name);
  });

const isNumber = (node: Node, text: string): boolean => node.kind === 'number' && node.text === text;

export const isDoubling = (node: Node): boolean =>
  node.kind === 'binary' &&
  (node.operator === '*'
    ? isNumber(node.left, '2') || isNumber(node.right, '2')
    : node.operator === '<<' && isNumber(node.right, '1'));

export const isHalving = (node: Node): boolean =>
  node.kind === 'call'
    ? /mid/i.test(lastName(node.callee))
    : node.kind === 'binary' &&
      (/^\/\/?$/.test(node.operator)
        ? isNumber(node.right, '2')
        : /^>>>?$/.test(node.operator) && isNumber(node.right, '1'));

/** Whether the right child of a node v is 2v + 2, so that the root is node 0. */
export const countsNodesFromZero = ({ routines }: Library): boolean =>
  nodesIn(routines).some(
    (node) =>
      node.kind === 'binary' && node.operator === '+' && isDoubling(node.left) && isNumber(node.right, '2'),
  );
