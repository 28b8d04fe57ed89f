/**
 * Compiles any node into a closure. Literals and operators are compiled here, and the rest in the other files of this
 * folder.
 */
import { Fault } from '../../core/numbers/fault.ts';
import { readNumber } from '../../syntax/expressions/number-literal.ts';
import { isComparison } from '../../syntax/expressions/operators.ts';
import { I8, I32 } from '../../syntax/languages/scalar-types.ts';
import { type Node, type NodeOf } from '../../syntax/programs/tree.ts';
import { truthOf } from './arithmetic.ts';
import { refusingBoxed } from './boxed.ts';
import { compileChoice } from './branch-types.ts';
import { compileArguments, compileCall } from './calls.ts';
import { unwrap } from './library.ts';
import { compileComprehension, compileEach, compileLoop } from './loops.ts';
import { construct, copy, repeated } from './objects.ts';
import { binaryOperator, isTrue, prefixOperator } from './operators.ts';
import { compilePattern } from './patterns.ts';
import { borrowedPlace, compileLent, compileReference, pointedAt } from './references.ts';
import { refusal } from './refusals.ts';
import { always, type Code, type Context, newFrame, noteModulus, placeOf } from './runtime.ts';
import * as statements from './statements.ts';
import { asNumber, type Datum, isCompound, isNone, isNumber, LIST, TUPLE, VOID } from './values.ts';
import { compileIndex, compileMember, compileName } from './variables.ts';

export function compile(node: Node, context: Context): Code {
  const { run } = context;
  const input = context.inputs?.get(node);
  if (input !== undefined) return ({ slots }) => slots[input];
  switch (node.kind) {
    case 'number':
      return numberLiteral(node, context);
    case 'string':
      if (run.machine.language.dynamic || !/^'[ -~]'$/.test(node.text))
        throw refusal(run.program, node, 'is text, not a number');
      return always({ value: node.text.charCodeAt(1), type: run.family === 'cpp' ? I8 : I32 });
    case 'name':
      return compileName(node, context);
    case 'member':
      return compileMember(node, context);
    case 'index':
      return compileIndex(node, context);
    case 'call':
      return compileCall(node, context);
    case 'braces':
      return braces(node, context);
    case 'list': {
      const { values } = compileArguments(node.items, context);
      const type = node.tuple ? TUPLE : LIST;
      return (frame) => ({ type, items: values(frame).map((item) => copy(run, item)) });
    }
    case 'repeat': {
      if (!node.count) break;
      const [value, count] = [compile(node.value, context), compile(node.count, context)];
      return (frame) => repeated(run, LIST, value(frame), count(frame));
    }
    case 'reference':
      return compileReference(node, context);
    case 'prefix':
      return prefix(node, context);
    case 'binary':
      return binary(node, context);
    case 'cast':
      return cast(node, context);
    case 'matches':
      return patternTest(node, context);
    case 'if':
      return conditional(node, context);
    case 'assign':
      return statements.compileAssignment(node, context);
    case 'block':
      return statements.compileBlock(node, context);
    case 'declare':
      return statements.compileDeclaration(node, context);
    case 'switch':
      return statements.compileSwitch(node, context);
    case 'loop':
      return compileLoop(node, context);
    case 'each':
      return compileEach(node, context);
    case 'comprehension':
      return compileComprehension(node, context);
    case 'jump':
      return statements.compileJump(node, context);
    case 'unreadable':
      throw node.error;
    default:
  }
  throw refusal(
    run.program,
    node,
    node.kind === 'function'
      ? 'is a function that is used as a value, which Range Lens cannot evaluate'
      : 'is an expression that Range Lens cannot evaluate',
  );
}

function numberLiteral(node: NodeOf<'number'>, { run, machine }: Context): Code {
  try {
    return always(readNumber(node.text, machine));
  } catch (error) {
    throw error instanceof Fault ? refusal(run.program, node, error.message) : error;
  }
}

/** If all the operands are constants, this computes the result once, at compile time. */
function folded(operands: readonly Code[], code: Code): Code {
  try {
    return operands.every(({ constant }) => constant) ? always(code(newFrame(VOID))) : code;
  } catch (error) {
    if (error instanceof Fault) return code;
    throw error;
  }
}

function cast(node: NodeOf<'cast'>, context: Context): Code {
  const { run, scope } = context;
  const [type, operand] = [run.types.resolve(node.type, scope), compile(node.operand, context)];
  // In Rust's `!0 as u64`, the literal has the type of the cast. Any other operand keeps its own type.
  const isLiteral = node.operand.kind === 'prefix' && node.operand.operand.kind === 'number';
  return folded([operand], (frame) => {
    const datum = operand(frame);
    return run.coerce(isNumber(datum) && !isLiteral ? asNumber(datum) : datum, type);
  });
}

function braces(node: NodeOf<'braces'>, context: Context): Code {
  const { run, scope } = context;
  const type = node.type && run.types.resolve(node.type, scope);
  const { labels, values } = compileArguments(node.items, context);
  if (type) return (frame) => construct(run, type, values(frame), labels, true);
  if (run.family === 'script' && node.items.some(({ kind }) => kind === 'spread'))
    return objectWithSpreads(node, context);
  if (run.machine.language.dynamic && !node.items.every(({ kind }) => kind === 'named'))
    throw refusal(run.program, node, 'is a set or an object that Range Lens cannot read');
  const untyped = { kind: run.machine.language.dynamic ? 'tuple' : 'braces', names: labels } as const;
  return (frame) => ({ type: untyped, items: values(frame) });
}

/** Compiles JavaScript's `{ ...x, sum: 1 }`. A later field replaces an earlier one of the same name. */
function objectWithSpreads(node: NodeOf<'braces'>, context: Context): Code {
  const unreadable = (item: Node): Error =>
    refusal(context.run.program, item, 'is a part of an object that Range Lens cannot read');
  const parts = node.items.map((item) => {
    if (item.kind !== 'named' && item.kind !== 'spread') throw unreadable(item);
    return { item, code: compile(item.value, context) };
  });
  return (frame) => {
    const fields = new Map<string, Datum>();
    for (const { item, code } of parts) {
      const value = code(frame);
      if (item.kind === 'named') fields.set(item.name, value);
      else if (isCompound(value) && value.type.kind === 'tuple' && value.type.names)
        value.type.names.forEach((name, i) => fields.set(name ?? String(i), value.items[i]));
      else throw unreadable(item);
    }
    return { type: { kind: 'tuple', names: [...fields.keys()] }, items: [...fields.values()] };
  };
}

function patternTest(node: NodeOf<'matches'>, context: Context): Code {
  const [value, borrowed] = [compileLent(node.value, context), borrowedPlace(node.value, context)];
  const bind = compilePattern(node.pattern, context, borrowed !== undefined);
  return (frame) => truthOf(bind(frame, borrowed?.(frame) ?? placeOf(value(frame))));
}

function prefix(node: NodeOf<'prefix'>, context: Context): Code {
  const { run, machine } = context;
  const operand = compile(node.operand, context);
  if (node.operator === '*') {
    const follow = run.family === 'cpp' ? unwrap : pointedAt;
    return run.family === 'rust' ? operand : (frame) => follow(operand(frame));
  }
  const apply = prefixOperator(run, node.operator, machine);
  return folded([operand], (frame) => apply(operand(frame)));
}

function binary(node: NodeOf<'binary'>, context: Context): Code {
  const { run, machine } = context;
  const { operator } = node;
  const [left, right] = [compile(node.left, context), compile(node.right, context)];
  if (['&&', 'and', '||', 'or', '??'].includes(operator)) {
    const stopsAt = operator === '||' || operator === 'or';
    return (frame) => {
      const first = left(frame);
      if (operator === '??') return isNone(first) ? right(frame) : first;
      const result = isTrue(run, first) === stopsAt ? first : right(frame);
      return machine.language.dynamic ? result : truthOf(isTrue(run, result));
    };
  }
  if (operator === '%') noteModulus(run, right);
  const apply = refusingBoxed(binaryOperator(run, operator, machine), node, context);
  return folded([left, right], (frame) => apply(left(frame), right(frame)));
}

function conditional(node: NodeOf<'if'>, context: Context): Code {
  noteSubtractedModulus(node, context);
  return node.isChoice && node.no && context.machine.language.promotes
    ? compileChoice(node, node.no, context)
    : statements.compileIf(node, context);
}

/** Records the m of `x >= m ? x - m : x` and of `if (x >= m) x -= m` as a modulus. */
function noteSubtractedModulus({ test, yes, no }: NodeOf<'if'>, context: Context): void {
  const { run } = context;
  if (test.kind !== 'binary' || !isComparison(test.operator)) return;
  const { code } = run.program.source;
  const bound = code.slice(test.right.start, test.right.end);
  const branches = code.slice(Math.min(yes.start, no?.start ?? Infinity), Math.max(yes.end, no?.end ?? 0));
  if (!branches.replaceAll(/\s|=/g, '').includes(`-${bound}`)) return;
  noteModulus(run, compile(test.right, context));
}
