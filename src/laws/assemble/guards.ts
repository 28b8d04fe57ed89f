/** Finds the conditions under which the program reaches an expression. */
import { childrenOf, type Node, nodeAt } from '../../syntax/programs/tree.ts';

const not = (operand: Node): Node => nodeAt(operand, 'prefix', { operator: 'not', operand });

const jumpsAway = (node: Node | undefined): boolean =>
  node?.kind === 'jump' || (node?.kind === 'block' && jumpsAway(node.items.at(-1)));

/**
 * Returns conditions that hold at `target`. They come from the `if`s around it, and from earlier ones that jump away.
 */
export function guardsOf(root: Node, target: Node): Node[] {
  const guards: Node[] = [];
  const holdsTarget = ({ start, end }: Node): boolean => start <= target.start && target.start < end;
  for (let node: Node | undefined = root; node && node !== target;) {
    const children: Node[] = childrenOf(node);
    const next: Node | undefined =
      children.find((child) => child === target) ?? children.findLast(holdsTarget);
    if (node.kind === 'if' && next && next !== node.test)
      guards.push(next === node.yes ? node.test : not(node.test));
    if (node.kind === 'block' && next)
      for (const item of node.items.slice(0, node.items.indexOf(next)))
        if (item.kind === 'if' && jumpsAway(item.yes)) guards.push(not(item.test));
    node = next;
  }
  return guards;
}
