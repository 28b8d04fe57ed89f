/** Compiles an index or a range of the array: `[i]`, `[l, r]` or `[l, r)`. */
import type { Num } from '../core/numbers/numeric.ts';
import type { Range } from '../core/range.ts';
import { Refusal } from '../core/refusal.ts';
import type { Node } from '../syntax/programs/tree.ts';
import type { Access, Compilation, VariableWithOffset } from './compilation.ts';
import type { CompiledCode } from './machine.ts';
import { HALF_OPEN } from './parse.ts';
import { asNumber } from './values.ts';

export const isNamed = (node: Node | undefined, name: string): boolean =>
  node?.kind === 'name' && node.name === name;

/** What is written between the brackets of `[l, r]` or of `name[l, r]`. */
export const endsIn = (node: Node): readonly Node[] => (node.kind === 'list' ? node.items : [node]);

export interface CompiledRange {
  /** It gives a 0-based range that is inside the array, or an empty one. */
  readonly code: CompiledCode<Range>;
  readonly isIndex: boolean;
}

export function compileRange(
  c: Compilation,
  node: Node,
  ends: readonly Node[],
  reachesEnd = false,
): CompiledRange {
  const isHalfOpen = isNamed(ends.at(-1), HALF_OPEN);
  const isIndex = ends.length === 1;
  if (!isIndex && ends.length !== (isHalfOpen ? 3 : 2))
    throw c.error('Write an index as [i], and a range as [l, r], or as [l, r) to exclude r.', node);
  const from = compileEnd(c, ends[0]);
  const to = isIndex ? from : compileEnd(c, ends[1]);
  const { base } = c;
  if (!c.callSite) {
    checkFixedEnds(c, ends, isHalfOpen || reachesEnd);
    c.accesses.push({ from, to, isHalfOpen, reachesEnd, isCertain: c.isCertain });
  }

  const code = c.located(node, (machine): Range => {
    const first = Number(from.code(machine)) - base;
    const last = isIndex ? first : Number(to.code(machine)) - base - (isHalfOpen ? 1 : 0);
    if (first > last) return { first, last: first - 1 };
    const { length } = machine.array;
    if (first >= 0 && last <= (reachesEnd ? length : length - 1)) return { first, last };
    throw new Refusal(
      `The index ${(first < 0 ? first : last) + base} is outside the array, whose indices are ${base} to ${length - 1 + base}.`,
    );
  });
  return { code, isIndex };
}

function compileEnd(c: Compilation, node: Node): Access['from'] {
  const { code, reads } = c.traced(() => c.expression(node));
  return { code: (machine): Num => asNumber(code(machine)), reads, written: writtenAs(c, node) };
}

function writtenAs(c: Compilation, node: Node): VariableWithOffset | undefined {
  if (node.kind === 'name') {
    const slot = c.scope.get(node.name) ?? c.inputs.find(({ name }) => name === node.name)?.slot;
    return typeof slot === 'number' && c.isInput(slot) ? { slot, offset: 0 } : undefined;
  }
  if (node.kind !== 'binary' || !'+-'.includes(node.operator) || node.right.kind !== 'number')
    return undefined;
  const inner = writtenAs(c, node.left);
  const offset = Number(node.operator + node.right.text);
  return inner && Number.isInteger(offset) ? { ...inner, offset: inner.offset + offset } : undefined;
}

/** Refuses the ends of the whole array in the other convention, which is an easy mistake. */
function checkFixedEnds(c: Compilation, ends: readonly Node[], allowsLength: boolean): void {
  const [first, last = first] = ends;
  const { oneBased } = c.conventions;
  const isTooLow = oneBased && first.kind === 'number' && first.text === '0';
  if (!isTooLow && (oneBased || allowsLength || !isNamed(last, 'n'))) return;
  throw c.error(
    `This index is outside the array, which is ${oneBased ? '[1, n]' : '[0, n - 1]'}.`,
    isTooLow ? first : last,
  );
}
