/** Compiles the expressions of a definition to closures. The user's text is never passed to `eval`. */
import { add, compact } from '../core/numbers/integers.ts';
import type { Num } from '../core/numbers/numeric.ts';
import { sizeOf, wholeOf } from '../core/range.ts';
import { Refusal } from '../core/refusal.ts';
import { lastName, type Node, type NodeOf } from '../syntax/programs/tree.ts';
import { isQuery } from './catalogue.ts';
import { ARRAY, type Compilation } from './compilation.ts';
import { compileUse, useIn } from './entries.ts';
import { FUNCTIONS } from './functions.ts';
import type { CompiledCode, OperationMachine } from './machine.ts';
import { OPERATORS, power, times } from './operators.ts';
import { compileRange, endsIn } from './ranges.ts';
import { asList, asNumber, isList, isTrue, type NotationValue } from './values.ts';

/** The work of one turn of a loop, in the steps of a Budget. */
export const STEPS_FOR_A_TURN = 3;

/** It calls `visit` for each item of a list, and stops when that returns true. */
export type Each = (machine: OperationMachine, visit: (item: NotationValue) => boolean) => void;

export function compileExpression(c: Compilation, node: Node): CompiledCode {
  const use = useIn(c, node);
  if (use && !isQuery(use.entry))
    throw c.error(`“${use.entry.name}” is an update, so it has no value.`, node);
  if (use) return compileUse(c, use);
  switch (node.kind) {
    case 'number':
      return constant(numberIn(c, node));
    case 'string':
      return constant(node.text.slice(1, -1));
    case 'name':
      return compileName(c, node);
    case 'index':
      return compileIndex(c, node);
    case 'call':
      return compileCall(c, node);
    case 'prefix':
      return compilePrefix(c, node);
    case 'binary':
      return compileBinary(c, node);
    case 'if': {
      const test = c.expression(node.test);
      const [yes, no] = [node.yes, node.no as Node].map((each) => c.uncertain(() => c.expression(each)));
      return (machine) => (isTrue(test(machine)) ? yes(machine) : no(machine));
    }
    case 'comprehension':
      return listOf(compileEach(c, node));
    case 'list': {
      if (isRange(node)) return listOf(compileEach(c, node));
      const items = node.items.map((item) => c.expression(item));
      return (machine) => items.map((item) => item(machine));
    }
    default:
      throw c.error('A definition cannot have this kind of expression.', node);
  }
}

const constant =
  (value: NotationValue): CompiledCode =>
  () =>
    value;

const isRange = (node: NodeOf<'list'>): boolean => !node.tuple && node.items.length > 0;

function numberIn(c: Compilation, node: NodeOf<'number'>): Num {
  const [, digits, exponent = '0'] =
    /^(\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)(?:e(\d{1,3}))?$/i.exec(node.text.replaceAll('_', '')) ?? [];
  if (digits === undefined) throw c.error(`“${node.text}” is not a whole number.`, node);
  return times(compact(BigInt(digits)), power(10, Number(exponent)));
}

function compileName(c: Compilation, node: NodeOf<'name'>): CompiledCode {
  const name = node.name.replace(/^\$/, '');
  const bound = c.scope.get(name);
  if (typeof bound === 'object') {
    c.noteRead(bound.reads);
    return bound.code;
  }
  if (bound === undefined && !c.inputs.some((input) => input.name === name)) {
    if (name === 'True' || name === 'False') return constant(Number(name === 'True'));
    if (name === 'n') return ({ array }) => array.length;
    if (name === 'p' && c.conventions.hasModulus) return ({ modulus }) => modulus ?? 0;
    if (name === 'a') {
      c.noteRead([ARRAY]);
      return ({ array, budget }) => {
        budget.spend(array.length);
        return array.read(wholeOf(array));
      };
    }
  }
  const slot = bound ?? c.input(name, node);
  c.noteRead([slot]);
  const unset = c.located(node, (): NotationValue => {
    throw new Refusal(`${name} has no value yet.`);
  });
  return (machine) => machine.slots[slot] ?? unset(machine);
}

function compileIndex(c: Compilation, node: NodeOf<'index'>): CompiledCode {
  const { object, index } = node;
  if (object.kind === 'name' && object.name === 'a') {
    c.noteRead([ARRAY]);
    const { code, isIndex } = compileRange(c, index, endsIn(index));
    return (machine) => {
      const range = code(machine);
      machine.budget.spend(sizeOf(range) + machine.array.stepsToFind);
      const items = machine.array.read(range);
      return isIndex ? items[0] : items;
    };
  }
  if (object.kind === 'name' && !c.scope.has(object.name))
    throw c.error(
      `“${object.name}” is not in the catalogue, and is not a variable that holds a list.`,
      object,
    );
  const list = c.expression(object);
  if (index.kind === 'range') {
    const [from, to] = [index.from, index.to].map((end) => end && c.expression(end));
    return c.located(node, (machine) => {
      const part = asList(list(machine)).slice(
        ...[from, to].map((end) => end && Number(asNumber(end(machine)))),
      );
      machine.budget.spend(part.length);
      return part;
    });
  }
  const position = c.expression(index);
  // Only a written minus sign counts from the end, so that k = 0 in `[k - 1]` is noticed.
  const isFromEnd = index.kind === 'prefix';
  return c.located(node, (machine) => {
    const [items, at] = [asList(list(machine)), Number(asNumber(position(machine)))];
    const item = isFromEnd ? items.at(at) : items[at];
    if (item !== undefined) return item;
    throw new Refusal(
      `The position ${at} is outside this list, whose length is ${items.length}. A list counts from 0.`,
    );
  });
}

function compileCall(c: Compilation, node: NodeOf<'call'>): CompiledCode {
  const name = node.callee.kind === 'name' ? node.callee.name : '';
  const builtin = FUNCTIONS.get(name);
  if (!builtin)
    throw c.error(
      `This is not a function. Choose from ${[...FUNCTIONS.keys()].toSorted().join(', ')}.`,
      node.callee,
    );
  const named = node.args.find((arg) => arg.kind === 'named' && arg.name === builtin.option) as
    NodeOf<'named'> | undefined;
  const written = node.args.filter((arg) => arg !== named);
  if (written.length < builtin.takes[0] || written.length > builtin.takes[1])
    throw c.error(`${name} cannot take ${written.length} arguments.`, node);
  const args = written.map((arg, i) =>
    i === 0 && builtin.stopsAt ? listOf(compileEach(c, arg), builtin.stopsAt) : c.expression(arg),
  );
  const option = named && c.expression(named.value);
  return c.located(node, (machine) => {
    const values = args.map((arg) => arg(machine));
    machine.budget.spend(isList(values[0]) ? values[0].length + 1 : 1);
    return builtin.call(values, machine, option?.(machine));
  });
}

function compilePrefix(c: Compilation, node: NodeOf<'prefix'>): CompiledCode {
  const operand = c.expression(node.operand);
  if (node.operator === 'not') return (machine) => Number(!isTrue(operand(machine)));
  if (node.operator === '+') return operand;
  if (node.operator === '!') throw c.error('Write “not” instead of “!”.', node);
  // As in Python, ~x is -1 - x.
  const offset = node.operator === '~' ? -1 : 0;
  return c.located(node, (machine) => add(offset, -asNumber(operand(machine))));
}

function compileBinary(c: Compilation, node: NodeOf<'binary'>): CompiledCode {
  const { operator } = node;
  const left = c.expression(node.left);
  if (operator === 'and' || operator === 'or') {
    const right = c.uncertain(() => c.expression(node.right));
    return (machine) => {
      const value = left(machine);
      return isTrue(value) === (operator === 'or') ? value : right(machine);
    };
  }
  // In “10^9 + 7”, the right side of the xor is “9 + 7”.
  const startsWithNumber = (side: Node): boolean =>
    side.kind === 'number' || (side.kind === 'binary' && startsWithNumber(side.left));
  const endsWithNumber = (side: Node): boolean =>
    side.kind === 'number' || (side.kind === 'binary' && endsWithNumber(side.right));
  if (operator === '^' && endsWithNumber(node.left) && startsWithNumber(node.right))
    throw c.error('In a definition, ^ is xor. Write a power with **, as in 10**9.', node);
  const isSet = (side: Node): boolean => side.kind === 'call' && lastName(side.callee) === 'set';
  if (/^[<>]=?$/.test(operator) && (isSet(node.left) || isSet(node.right)))
    throw c.error('To test for a subset, write all(v in t for v in s).', node);
  const work = OPERATORS.get(operator);
  if (!work)
    throw c.error(`A definition has no operator ${operator}. To divide and round down, write //.`, node);
  const right = c.expression(node.right);
  return c.located(node, (machine) => {
    const [a, b] = [left(machine), right(machine)];
    if (isList(b)) machine.budget.spend(b.length + (isList(a) ? a.length : 0));
    return work(a, b);
  });
}

/** With `stopsAt`, the list ends with the first item that passes that test. */
const listOf =
  (each: Each, stopsAt?: (item: NotationValue) => boolean): CompiledCode =>
  (machine) => {
    const items: NotationValue[] = [];
    each(machine, (item) => {
      items.push(item);
      return stopsAt?.(item) ?? false;
    });
    return items;
  };

/** Compiles what a `for` goes through. `[l, r]` gives the indices from l to r. */
export function compileEach(c: Compilation, node: Node): Each {
  if (node.kind === 'comprehension') return compileComprehension(c, node);
  if (node.kind === 'list' && isRange(node)) {
    const { code } = compileRange(c, node, node.items);
    const { base } = c;
    return (machine, visit) => {
      const { first, last } = code(machine);
      for (let i = first; i <= last; i++) {
        if (visit(i + base)) return;
        machine.budget.spend(STEPS_FOR_A_TURN);
      }
    };
  }
  const value = c.expression(node);
  const list = c.located(node, (machine) => asList(value(machine)));
  return (machine, visit) => {
    for (const item of list(machine)) {
      machine.budget.spend(STEPS_FOR_A_TURN);
      if (visit(item)) return;
    }
  };
}

function compileComprehension(c: Compilation, node: NodeOf<'comprehension'>): Each {
  const source = compileEach(c, node.source);
  const [bind, filter, value] = c.within({ scope: new Map(c.scope) }, () =>
    c.uncertain(
      () =>
        [
          compileTarget(c, node.target, (name) => c.declare(name)),
          node.filter && c.expression(node.filter),
          c.expression(node.value),
        ] as const,
    ),
  );
  return (machine, visit) =>
    source(machine, (item) => {
      bind(machine, item);
      return (!filter || isTrue(filter(machine))) && visit(value(machine));
    });
}

/** Compiles the left side of an assignment to variables, such as `s` or `b, c`. */
export function compileTarget(
  c: Compilation,
  node: Node,
  slotOf: (name: string) => number,
): (machine: OperationMachine, value: NotationValue) => void {
  if (node.kind === 'name' && node.name !== 'a' && node.name !== 'n') {
    const slot = slotOf(node.name);
    return (machine, value) => {
      machine.slots[slot] = value;
    };
  }
  if (node.kind !== 'list' || !node.tuple)
    throw c.error('Only a variable of your own, or a range such as [l, r], can be given a value.', node);
  const parts = node.items.map((item) => compileTarget(c, item, slotOf));
  const refuse = c.located(node, () => {
    throw new Refusal(`This needs a list of ${parts.length} values.`);
  });
  return (machine, value) => {
    if (!isList(value) || value.length !== parts.length) return refuse(machine);
    for (const [i, part] of parts.entries()) part(machine, value[i]);
  };
}
