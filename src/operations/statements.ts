/** Compiles the statements of a definition to closures. */
import { type Node, nodeAt, type NodeOf } from '../syntax/programs/tree.ts';
import { isQuery } from './catalogue.ts';
import type { Compilation } from './compilation.ts';
import { compileUse, useIn } from './entries.ts';
import { compileEach, compileTarget, STEPS_FOR_A_TURN } from './expressions.ts';
import { type CompiledCode, reduced } from './machine.ts';
import { PRINT } from './parse.ts';
import { compileRange, endsIn, isNamed } from './ranges.ts';
import { compileSplice, compileUpdate } from './updates.ts';
import { isTrue } from './values.ts';

export function compileStatements(c: Compilation, nodes: readonly Node[]): CompiledCode<void> {
  const statements = nodes.map((node) => compileStatement(c, node));
  return (machine) => {
    for (const statement of statements) statement(machine);
  };
}

function compileStatement(c: Compilation, node: Node): CompiledCode<void> {
  const use = useIn(c, node);
  if (use) return isQuery(use.entry) ? printing(c, compileUse(c, use), false) : compileUse(c, use);
  if (node.kind === 'call' && isNamed(node.callee, PRINT))
    return printing(c, c.expression(node.args[0]), !c.callSite);
  if (node.kind === 'call' && isNamed(node.callee, 'splice') && c.callSite) return compileSplice(c, node);
  if (node.kind === 'index' && isNamed(node.object, 'other')) {
    compileRange(c, node.index, endsIn(node.index));
    c.facts.isUnknown = true;
    return () => {};
  }
  if (node.kind === 'assign') return compileAssignment(c, node);
  if (node.kind === 'block') return c.statements(node.items);
  if (node.kind === 'each' || node.kind === 'loop' || (node.kind === 'if' && node.yes.kind === 'block')) {
    const code = compileControl(c, node);
    // Its body may have changed the array or an input.
    c.isCertain = false;
    return code;
  }
  // This gives a better message for a name that is spelled wrongly.
  c.expression(node);
  throw c.error(
    'This computes a value, but does nothing with it. To print it, write “print” before it.',
    node,
  );
}

/** An entry reduces its own answer if that makes sense, and it does not for an index or a count. */
function printing(c: Compilation, value: CompiledCode, isReduced: boolean): CompiledCode<void> {
  if (!c.callSite) c.facts.prints = true;
  return (machine) =>
    void machine.printed.push(reduced(value(machine), isReduced ? machine.modulus : undefined));
}

/** Returns the slot of a variable that is given a value, and makes the variable if it is new. */
function slotToSet(c: Compilation, name: string): number {
  const input = c.callSite ? undefined : c.inputs.find((each) => each.name === name);
  if (input) c.isCertain = false;
  return (c.scope.get(name) as number | undefined) ?? input?.slot ?? c.declare(name);
}

function compileAssignment(c: Compilation, node: NodeOf<'assign'>): CompiledCode<void> {
  const { operator, target, value: right } = node;
  if (target.kind === 'list' && !target.tuple) return compileUpdate(c, node, target.items);
  if (target.kind === 'index' && isNamed(target.object, 'a'))
    return compileUpdate(c, node, endsIn(target.index));
  const value = c.expression(operator ? nodeAt(node, 'binary', { operator, left: target, right }) : right);
  const bind = compileTarget(c, target, (name) => slotToSet(c, name));
  return (machine) => bind(machine, value(machine));
}

function compileControl(
  c: Compilation,
  node: NodeOf<'each'> | NodeOf<'loop'> | NodeOf<'if'>,
): CompiledCode<void> {
  const compileBody = (body: Node | undefined): CompiledCode<void> =>
    c.uncertain(() => c.statements(body ? [body] : []));
  if (node.kind === 'each') {
    const each = compileEach(c, node.source);
    const bind = compileTarget(c, node.target, (name) => slotToSet(c, name));
    const body = compileBody(node.body);
    return (machine) =>
      each(machine, (item) => {
        bind(machine, item);
        body(machine);
        return false;
      });
  }
  const test = c.uncertain(() => c.expression(node.test as Node));
  if (node.kind === 'if') {
    const [yes, no] = [node.yes, node.no].map(compileBody);
    return (machine) => (isTrue(test(machine)) ? yes(machine) : no(machine));
  }
  const body = compileBody(node.body);
  return (machine) => {
    while (isTrue(test(machine))) {
      machine.budget.spend(STEPS_FOR_A_TURN);
      body(machine);
    }
  };
}
