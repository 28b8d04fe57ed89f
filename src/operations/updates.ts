/** Compiles the statements that change the array. */
import { add } from '../core/numbers/integers.ts';
import { sizeOf } from '../core/range.ts';
import { Refusal } from '../core/refusal.ts';
import { descendants, nameAt, type Node, nodeAt, type NodeOf } from '../syntax/programs/tree.ts';
import type { Compilation } from './compilation.ts';
import { type CompiledCode, type OperationMachine, reduced } from './machine.ts';
import { compileRange } from './ranges.ts';
import { asList, asNumber, type Item, isList, type NotationValue } from './values.ts';

/** The work of computing and storing one value, in the steps of a Budget. */
const STEPS_FOR_A_WRITE = 8;

/** `[l, r] = value`, or the same with an operator such as `+=`. In `value`, `a` is the old value at `index`. */
export function compileUpdate(
  c: Compilation,
  node: NodeOf<'assign'>,
  ends: readonly Node[],
): CompiledCode<void> {
  const { operator, value: right } = node;
  const value = operator ? nodeAt(node, 'binary', { operator, left: nameAt(node, 'a'), right }) : right;
  const { code: rangeOf, isIndex } = compileRange(c, node.target, ends);
  const hasOwnIndex = c.scope.has('index') || c.inputs.some(({ name }) => name === 'index');
  const [oldSlot, indexSlot, newValue] = c.within(
    { scope: new Map(c.scope) },
    () =>
      [
        c.declare('a'),
        c.declare(hasOwnIndex ? '' : 'index'),
        c.uncertain(() => c.traced(() => c.expression(value))),
      ] as const,
  );
  const isAffine = !newValue.reads.has(indexSlot) && degreeOf(value) <= 1;
  c.facts.writes = true;
  c.facts.hasFastUpdate ||= isAffine && !isIndex;
  c.isCertain = false;
  if (value.kind === 'name' && !c.callSite) c.facts.assigned.add(value.name);
  if (newValue.reads.has(oldSlot) && value.kind === 'binary' && '+-*'.includes(value.operator))
    c.facts.grows = isIndex ? (c.facts.grows ?? 'index') : 'range';

  const { base } = c;
  const valueFrom = (machine: OperationMachine, old: NotationValue): NotationValue => {
    machine.slots[oldSlot] = old;
    return newValue.code(machine);
  };
  return c.located(node, (machine) => {
    const { array, budget, modulus, watcher } = machine;
    const range = rangeOf(machine);
    if (sizeOf(range) === 0) return;
    const isFast = array.change !== undefined && sizeOf(range) > 1;
    if (!isFast) budget.spend(sizeOf(range) * STEPS_FOR_A_WRITE);
    const olds = isFast && isAffine ? [] : array.read(range);
    const isChange = isAffine && !isList(olds.at(0) ?? 0) && (isFast || watcher !== undefined);
    if (isChange) {
      const constant = asNumber(valueFrom(machine, 0));
      const change = { multiply: add(asNumber(valueFrom(machine, 1)), -constant), add: constant };
      watcher?.change(range, change);
      if (isFast) return array.change?.(range, change, budget);
    }
    // A tree changes several nodes for each value.
    if (isFast) budget.spend(sizeOf(range) * STEPS_FOR_A_WRITE * 2);
    const items = olds.map((old, i) => {
      machine.slots[indexSlot] = range.first + i + base;
      return reduced(itemLike(old, valueFrom(machine, old)), modulus);
    });
    if (!isChange) watcher?.write(range.first, items);
    array.write(range.first, items);
  });
}

function itemLike(old: Item, value: NotationValue): Item {
  if (!isList(old)) return asNumber(value);
  if (asList(value).length !== old.length)
    throw new Refusal('The array holds pairs, so this must be a pair.');
  return asList(value).map(asNumber);
}

/** The degree of an expression as a polynomial in the old value `a`. It is infinite if it is not a polynomial. */
function degreeOf(node: Node): number {
  if (node.kind === 'name') return node.name === 'a' ? 1 : 0;
  if (node.kind === 'prefix' && node.operator === '-') return degreeOf(node.operand);
  if (node.kind === 'binary' && node.operator === '*') return degreeOf(node.left) + degreeOf(node.right);
  if (node.kind === 'binary' && '+-'.includes(node.operator))
    return Math.max(degreeOf(node.left), degreeOf(node.right));
  const all = descendants(node);
  const arrays = new Set(all.flatMap((each) => (each.kind === 'index' ? [each.object] : [])));
  return all.some((each) => each.kind === 'name' && each.name === 'a' && !arrays.has(each)) ? Infinity : 0;
}

/** `splice(l, r, items)`, which only the catalogue can use. */
export function compileSplice(c: Compilation, node: NodeOf<'call'>): CompiledCode<void> {
  const [from, to, items] = node.args.map((arg) => c.expression(arg));
  const { base } = c;
  c.facts.writes = true;
  c.facts.resizes = true;
  c.isCertain = false;
  return c.located(node, (machine) => {
    const { array, budget, modulus, watcher } = machine;
    if (!array.splice) throw new Refusal('The length of this array cannot change.');
    const range = { first: Number(from(machine)) - base, last: Number(to(machine)) - base };
    const like = array.read({ first: 0, last: 0 }).at(0) ?? 0;
    const added = asList(items(machine)).map((item) => reduced(itemLike(like, item), modulus));
    // Moving the later values is much quicker than computing them.
    budget.spend(STEPS_FOR_A_WRITE + (array.length - range.first) / 64);
    watcher?.write(range.first, added);
    array.splice(range, added);
  });
}
