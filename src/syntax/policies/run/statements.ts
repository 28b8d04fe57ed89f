/** Compiles blocks, declarations, assignments, loops and jumps. */
import { lastName, namesIn, type Node, nodeAt, type NodeOf } from '../parse/tree.ts';
import { NAMED_RESULT } from '../parse/go.ts';
import { TRUE } from './arithmetic.ts';
import { VALUES_NOT_ALLOWED } from './budget.ts';
import { blank, store } from './objects.ts';
import { binaryOperator, isTrue, overloaded } from './operators.ts';
import { compilePattern, compileTarget, placeOf } from './patterns.ts';
import { referredPlace } from './references.ts';
import { always, type Code, type Context, type Frame, noteModulus, type Place, refusal } from './runtime.ts';
import { asNumber, type Datum, isCompound, itemsOf, LIST, Unreadable, VOID } from './values.ts';
import { compileName, compilePlace, placeOrRefusal } from './variables.ts';

/** Types and functions are found through the scope, so their declarations do nothing. */
const isStatic = (node: Node): boolean =>
  node.kind === 'alias' ||
  node.kind === 'class' ||
  node.kind === 'impl' ||
  (node.kind === 'function' && node.name !== '') ||
  ((node.kind === 'declare' || node.kind === 'assign') && node.value?.kind === 'function');

export function compileBlock(node: NodeOf<'block'>, context: Context): Code {
  const { run, locals } = context;
  const items = node.items.filter((item) => !isStatic(item));
  const compileAll = (): Code[] => items.map((item) => run.compile(item, context));
  const codes = node.open || run.family === 'python' ? compileAll() : locals.inBlock(compileAll);
  return (frame) => {
    let last = VOID;
    for (let i = 0; i < codes.length && !frame.jump; i++) {
      run.at = items[i];
      last = codes[i](frame);
    }
    return node.tail ? last : VOID;
  };
}

export function compileDeclaration(node: NodeOf<'declare'>, context: Context): Code {
  const { run, scope } = context;
  if (node.isStatic && !node.constant)
    throw refusal(
      run.program,
      node,
      'is a static variable, which keeps its value between calls. Make it a local variable or a constant',
    );
  if (node.isVar && context.locals.find(lastName(node.target))) {
    const { target, value } = node;
    return value
      ? compileAssignment(nodeAt(node, 'assign', { operator: '', target, value }), context)
      : always(VOID);
  }
  const type = run.types.declared(node.type, scope);
  const target = referredPlace(node, type, context);
  const value = node.value && run.compile(node.value, context);
  const bind = compilePattern(node.target, context, target !== undefined);
  const placeIn = (frame: Frame): Place => {
    const datum = value ? value(frame) : blank(run, type, false);
    return placeOf(type && value && !frame.jump ? run.coerce(datum, type) : datum);
  };
  return (frame) => {
    const place = target?.(frame) ?? placeIn(frame);
    if (!frame.jump && !bind(frame, place)) throw VALUES_NOT_ALLOWED;
    return VOID;
  };
}

export function compileAssignment(node: NodeOf<'assign'>, context: Context): Code {
  const { run, machine } = context;
  const value = run.compile(node.value, context);
  if (node.operator === '') {
    const assign = compileTarget(node.target, context);
    return (frame) => {
      const datum = value(frame);
      return frame.jump ? VOID : assign(frame, datum);
    };
  }
  if (node.operator === '%') noteModulus(run, value);
  // C++ can change a temporary object, as in `mint(a) += b`.
  const temporary =
    node.target.kind === 'call' && !compilePlace(node.target, context) && run.compile(node.target, context);
  const target = temporary
    ? (frame: Frame): Place => temporaryPlace(temporary(frame))
    : placeOrRefusal(node.target, context);
  const [apply, own] = [binaryOperator(run, node.operator, machine), overloaded(run, `${node.operator}=`)];
  return (frame) => {
    // C++ and Rust evaluate the right side first. The other languages read the variable first.
    const early = run.family === 'cpp' || run.family === 'rust' ? value(frame) : undefined;
    const place = target(frame);
    const old = place.cells[place.index];
    const operand = early ?? value(frame);
    const result = isCompound(old) ? own([old, operand]) : undefined;
    if (result) return run.family === 'python' ? store(run, place, result) : old;
    const fresh = apply(old, operand);
    // Python changes a list in place, so the other names of that list see the change.
    if (run.family === 'python' && isCompound(old) && old.type.kind === 'list') {
      old.items = itemsOf(fresh);
      return old;
    }
    const stored = store(run, place, fresh);
    return node.givesOld ? old : stored;
  };
}

function temporaryPlace(datum: Datum): Place {
  if (!isCompound(datum)) throw new Unreadable('changes the result of a call');
  return placeOf(datum);
}

export function compileIf(node: NodeOf<'if'>, context: Context): Code {
  const { run, locals } = context;
  const [test, yes] = locals.inBlock(() => [run.compile(node.test, context), run.compile(node.yes, context)]);
  const no = node.no ? run.compile(node.no, context) : always(VOID);
  return (frame) => (isTrue(run, test(frame)) ? yes(frame) : no(frame));
}

export function compileSwitch(node: NodeOf<'switch'>, context: Context): Code {
  const { run, locals } = context;
  const [value, equals] = [run.compile(node.value, context), binaryOperator(run, '==')];
  const cases = node.cases.map(({ value: label, position }) => ({
    label: label && run.compile(label, context),
    position,
  }));
  const codes = locals.inBlock(() => node.items.map((item) => run.compile(item, context)));
  const otherwise = cases.find(({ label }) => !label)?.position ?? codes.length;
  return (frame) => {
    const datum = value(frame);
    const chosen = cases.find(({ label }) => label && isTrue(run, equals(datum, label(frame))));
    for (let i = chosen?.position ?? otherwise; i < codes.length && !frame.jump; i++) codes[i](frame);
    if (frame.jump === 'break') frame.jump = undefined;
    return VOID;
  };
}

/** Clears a `break` or a `continue`, and returns whether the loop continues. */
function loopContinues(frame: Frame): boolean {
  const { jump } = frame;
  if (jump !== 'return') frame.jump = undefined;
  return jump === undefined || jump === 'continue';
}

export function compileLoop(node: NodeOf<'loop'>, context: Context): Code {
  const { run } = context;
  const [test, body, step] = [node.test, node.body, node.step].map((part) =>
    part ? run.compile(part, context) : always(TRUE),
  );
  return (frame) => {
    for (let skipsTest = node.testsLast; skipsTest || isTrue(run, test(frame)); skipsTest = false) {
      run.budget.step();
      body(frame);
      if (!loopContinues(frame)) break;
      step(frame);
    }
    return VOID;
  };
}

/** Returns code that runs `visit` for each element, until `visit` returns false. */
function compileVisits(
  target: Node,
  source: Node,
  context: Context,
): (frame: Frame, visit: () => boolean) => void {
  const { run } = context;
  const list = compileSequence(source, context);
  const bind = compilePattern(target, context, source.kind === 'reference' && source.mutable);
  return (frame, visit) => {
    const cells = list(frame);
    for (let index = 0; index < cells.length; index++) {
      run.budget.step();
      bind(frame, { cells, index });
      if (!visit()) break;
    }
  };
}

function compileSequence(node: Node, context: Context): (frame: Frame) => Datum[] {
  const { run } = context;
  if (node.kind === 'call' && node.callee.kind === 'member' && node.callee.name === 'rev') {
    const forward = compileSequence(node.callee.object, context);
    return (frame) => forward(frame).toReversed();
  }
  const isRangeCall = node.kind === 'call' && lastName(node.callee) === 'range' && run.family === 'python';
  const written = isRangeCall
    ? node.args
    : node.kind === 'range' && node.from && node.to
      ? [node.from, node.to]
      : undefined;
  if (!written?.length) {
    const list = run.compile(node, context);
    return (frame) => itemsOf(list(frame));
  }
  const bounds = written.map((bound) => run.compile(bound, context));
  return (frame) => {
    const numbers = bounds.map((bound) => asNumber(bound(frame)));
    const [from, to, stride = 1] = [
      ...(numbers.length === 1 ? [0] : []),
      ...numbers.map(({ value }) => Number(value)),
    ];
    const length = Math.max(
      Math.ceil((to - from) / stride) + Number(node.kind === 'range' && node.inclusive),
      0,
    );
    if (!Number.isSafeInteger(from) || !Number.isSafeInteger(to)) throw VALUES_NOT_ALLOWED;
    run.budget.step(length);
    const { type } = numbers.find((each) => each.type.width) ?? numbers[0];
    return Array.from({ length }, (_, i) => ({ value: from + i * stride, type }));
  };
}

export function compileEach(node: NodeOf<'each'>, context: Context): Code {
  return context.locals.inBlock(() => {
    const visits = compileVisits(node.target, node.source, context);
    const body = context.run.compile(node.body, context);
    return (frame) => {
      visits(frame, () => (body(frame), loopContinues(frame)));
      return VOID;
    };
  });
}

export function compileComprehension(node: NodeOf<'comprehension'>, context: Context): Code {
  const { run, locals } = context;
  return locals.inBlock(() => {
    for (const { name } of namesIn(node.target)) locals.declare(name);
    const visits = compileVisits(node.target, node.source, context);
    const [value, filter] = [
      run.compile(node.value, context),
      node.filter && run.compile(node.filter, context),
    ];
    return (frame) => {
      const items: Datum[] = [];
      visits(frame, () => {
        if (!filter || isTrue(run, filter(frame))) items.push(value(frame));
        return true;
      });
      return { type: LIST, items };
    };
  });
}

export function compileJump(node: NodeOf<'jump'>, context: Context): Code {
  const { word } = node;
  if (word === 'throw')
    return () => {
      throw VALUES_NOT_ALLOWED;
    };
  const named =
    context.locals.find(NAMED_RESULT) && compileName({ ...node, kind: 'name', name: NAMED_RESULT }, context);
  const value = node.value ? context.run.compile(node.value, context) : (named ?? always(VOID));
  return (frame) => {
    const result = value(frame);
    // The expression may itself have run a `return`, as the last block of a Rust function can.
    if (frame.jump) return VOID;
    frame.result = result;
    frame.jump = word;
    return VOID;
  };
}
