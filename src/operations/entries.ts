/** Compiles a use of the catalogue, such as `sum[l, r]` or `count[l, r](x)`, and the conditions after `where`. */
import { add } from '../core/numbers/integers.ts';
import { Refusal } from '../core/refusal.ts';
import type { Span } from '../syntax/input-error.ts';
import type { Node, NodeOf } from '../syntax/programs/tree.ts';
import { type CatalogueEntry, entryNamed, has, isQuery } from './catalogue.ts';
import { ARRAY, type Compilation, type Condition, type NameScope, type Traced } from './compilation.ts';
import { type CompiledCode, reduced } from './machine.ts';
import { type Parsed, parseDefinition } from './parse.ts';
import { compileRange, endsIn } from './ranges.ts';
import { asNumber, isTrue, type NotationValue } from './values.ts';

export interface EntryUse {
  readonly entry: CatalogueEntry;
  readonly node: Node;
  readonly indexed: NodeOf<'index'>;
  readonly args: readonly Node[];
}

const parsedEntries = new Map<CatalogueEntry, Parsed>();

/** Returns the use of an entry that `node` is, if it is one. */
export function useIn(c: Compilation, node: Node): EntryUse | undefined {
  const [indexed, args] = node.kind === 'call' ? [node.callee, node.args] : [node, []];
  if (indexed.kind !== 'index' || indexed.object.kind !== 'name') return undefined;
  const { name } = indexed.object;
  const bound = c.scope.get(name);
  // A local variable may hold a list, but an input is always a number.
  const entry = typeof bound === 'number' && !c.isInput(bound) ? undefined : entryNamed(name);
  return entry && { entry, node, indexed, args };
}

/** The code gives the answer of a query. */
export function compileUse(c: Compilation, use: EntryUse): CompiledCode {
  const { entry, node, indexed } = use;
  const { name, operands, policy } = entry;
  if (use.args.length !== operands.length)
    throw c.error(
      `Write this as ${name}[l, r]${operands.length > 0 ? `(${operands.join(', ')})` : ''}.`,
      node,
    );
  const range = c.traced(() => compileRange(c, indexed.index, endsIn(indexed.index), name === 'insert'));
  if (has(entry, 'one index') && !range.code.isIndex)
    throw c.error(`“${name}” takes one index, not a range. Write ${name}[i].`, indexed);
  const args = use.args.map((arg) => c.traced(() => c.expression(arg)));
  c.facts.entries.set(entry, c.placeOf(indexed.object));
  c.noteRead([ARRAY]);

  const parsed = parsedEntries.get(entry) ?? parseDefinition(entry.definition);
  parsedEntries.set(entry, parsed);
  const { base } = c;
  const rangeOf = range.code.code;
  const scope: NameScope = new Map<string, Traced>([
    ['l', { reads: range.reads, code: (machine) => rangeOf(machine).first + base }],
    ['r', { reads: range.reads, code: (machine) => rangeOf(machine).last + base }],
    ...operands.map((operand, i) => [operand, args[i]] as const),
  ]);
  const callSite = c.callSite ?? node;
  const check = c.within({ scope, callSite }, () => compileEntryCondition(c, entry, parsed, callSite));
  const givesAnswer = isQuery(entry);
  const compileBody = (): CompiledCode<void> => c.sealed(() => c.statements(parsed.statements));
  const [slots, body] = c.within(
    { scope: new Map(), callSite },
    () =>
      [
        ['l', 'r', ...operands].map((each) => c.declare(each)),
        givesAnswer ? c.uncertain(compileBody) : compileBody(),
      ] as const,
  );

  return (machine) => {
    check?.(machine);
    const inArray = rangeOf(machine);
    let answer: NotationValue | undefined = policy && machine.array.fold?.(policy, inArray, machine.budget);
    if (answer === undefined) {
      const values = [inArray.first + base, inArray.last + base, ...args.map(({ code }) => code(machine))];
      for (const [i, slot] of slots.entries()) machine.slots[slot] = values[i];
      body(machine);
      answer = (givesAnswer ? machine.printed.pop() : undefined) ?? 0;
      if (entry.isModular) answer = reduced(answer, machine.modulus);
    }
    if (policy) machine.watcher?.answer?.(policy, inArray, asNumber(answer));
    return answer;
  };
}

/** An entry's condition becomes one of the operation, if possible. Otherwise this returns code that checks it. */
function compileEntryCondition(
  c: Compilation,
  entry: CatalogueEntry,
  { condition }: Parsed,
  place: Span,
): CompiledCode<void> | undefined {
  if (!condition) return undefined;
  const conditions = compileConditions(c, condition);
  if (c.isCertain && conditions.every((each) => c.isKnownBefore(each))) {
    c.conditions.push(...conditions);
    return undefined;
  }
  const text = entry.definition.slice(condition.start, condition.end);
  return c.located(place, (machine) => {
    if (!conditions.every(({ code }) => isTrue(code(machine))))
      throw new Refusal(`${entry.name} needs ${text}, which is not true here.`);
  });
}

/** Splits a condition at each `and`. */
export function compileConditions(c: Compilation, node: Node): Condition[] {
  if (node.kind === 'binary' && node.operator === 'and')
    return [...compileConditions(c, node.left), ...compileConditions(c, node.right)];
  const whole = c.traced(() => c.uncertain(() => c.expression(node)));
  if (node.kind !== 'binary' || !/^(?:[<>]=?|==)$/.test(node.operator)) return [whole];
  const [left, right] = [node.left, node.right].map((side) => c.uncertain(() => c.expression(side)));
  const difference = c.located(node, (machine) => add(asNumber(left(machine)), -asNumber(right(machine))));
  const [smaller, larger] = node.operator.startsWith('<') ? [node.left, node.right] : [node.right, node.left];
  const isConstant = (smaller.kind === 'prefix' ? smaller.operand : smaller).kind === 'number';
  const lowerBoundOf =
    isConstant && larger.kind === 'name'
      ? c.inputs.find(({ name }) => name === larger.name)?.slot
      : undefined;
  return [{ ...whole, lowerBoundOf, comparison: { operator: node.operator, difference } }];
}
