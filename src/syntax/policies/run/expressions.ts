/**
 * Compiles any node into a closure. Literals and operators are compiled here, and the rest in the other files of this
 * folder.
 */
import { Fault } from '../../../core/numbers/fault.ts';
import { commonType } from '../../expressions/conversion.ts';
import { readNumber } from '../../expressions/number-literal.ts';
import { isComparison } from '../../expressions/operators.ts';
import { I8, I32 } from '../../languages/scalar-types.ts';
import type { Node, NodeOf } from '../parse/tree.ts';
import { converted, truthOf } from './arithmetic.ts';
import { compileArguments, compileCall } from './calls.ts';
import { unwrap } from './library.ts';
import { construct, copy, repeated } from './objects.ts';
import { binaryOperator, isTrue, prefixOperator } from './operators.ts';
import { compilePattern, placeOf } from './patterns.ts';
import { borrowedPlace } from './references.ts';
import { always, type Code, type Context, newFrame, noteModulus, refusal } from './runtime.ts';
import * as statements from './statements.ts';
import { type Datum, isCompound, isNumber, LIST, NONE, TUPLE, VOID } from './values.ts';
import { compileIndex, compileMember, compileName } from './variables.ts';

export function compile(node: Node, context: Context): Code {
  const { run, scope } = context;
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
      if (run.family === 'cpp')
        throw refusal(run.program, node, 'creates a pointer, which Range Lens cannot read');
      return compile(node.target, context);
    case 'prefix':
      return prefix(node, context);
    case 'binary':
      return binary(node, context);
    case 'cast': {
      const [type, operand] = [run.types.resolve(node.type, scope), compile(node.operand, context)];
      return folded([operand], (frame) => run.coerce(operand(frame), type));
    }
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
      return statements.compileLoop(node, context);
    case 'each':
      return statements.compileEach(node, context);
    case 'comprehension':
      return statements.compileComprehension(node, context);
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
  const [value, borrowed] = [compile(node.value, context), borrowedPlace(node.value, context)];
  const bind = compilePattern(node.pattern, context, borrowed !== undefined);
  return (frame) => truthOf(bind(frame, borrowed?.(frame) ?? placeOf(value(frame))));
}

function prefix(node: NodeOf<'prefix'>, context: Context): Code {
  const { run, machine } = context;
  const operand = compile(node.operand, context);
  if (node.operator === '*') return run.family === 'cpp' ? (frame) => unwrap(operand(frame)) : operand;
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
      if (operator === '??') return first === NONE ? right(frame) : first;
      const result = isTrue(run, first) === stopsAt ? first : right(frame);
      return machine.language.dynamic ? result : truthOf(isTrue(run, result));
    };
  }
  if (operator === '%') noteModulus(run, right);
  const apply = binaryOperator(run, operator, machine);
  return folded([left, right], (frame) => apply(left(frame), right(frame)));
}

function conditional(node: NodeOf<'if'>, context: Context): Code {
  const { machine } = context;
  noteSubtractedModulus(node, context);
  const choose = statements.compileIf(node, context);
  const branches = [node.yes, node.no].filter(
    (branch) => branch?.kind === 'number' || branch?.kind === 'name',
  );
  if (!machine.language.promotes || branches.length === 0) return choose;
  // In C, `test ? 1 : x` has the common type of both branches. A name or a number is safe to evaluate for its type.
  const others = branches.flatMap((branch) => (branch ? [compile(branch, context)] : []));
  return (frame) => {
    let result = choose(frame);
    for (const other of others) {
      const { type } = other(frame);
      const isArithmetic = (type.kind === 'integer' || type.kind === 'float') && !type.modulus;
      if (isArithmetic && isNumber(result) && result.type !== type && !result.type.modulus)
        result = converted(result, commonType(result.type, type, machine), machine);
    }
    return result;
  };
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
