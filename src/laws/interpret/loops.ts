/** Compiles loops and comprehensions. */
import { lastName, namesIn, type Node, type NodeOf, pathOf } from '../../syntax/programs/tree.ts';
import { TRUE } from './arithmetic.ts';
import { VALUES_NOT_ALLOWED } from './budget.ts';
import { copy } from './objects.ts';
import { isTrue } from './operators.ts';
import { compilePattern } from './patterns.ts';
import { borrowedPlace, compileLent } from './references.ts';
import { always, type Code, type Context, type Frame, type Place, placeOf } from './runtime.ts';
import { asNumber, type Datum, itemsOf, LIST, TUPLE, VOID } from './values.ts';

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
  // `enumerate` and `zip` read the elements one by one, so the loop sees its own changes to the lists.
  const isLibraryCall =
    source.kind === 'call' && run.names.entries(source.callee, context.scope).length === 0;
  const isNumbered = isLibraryCall && lastName(source.callee) === 'enumerate' && source.args.length === 1;
  const isZipped = isLibraryCall && pathOf(source.callee) === 'zip' && source.args.length > 0;
  const sources = (isNumbered || isZipped ? source.args : [source]).map((each) =>
    compileSequence(each, context),
  );
  const bind = compilePattern(target, context, borrowedPlace(source, context) !== undefined);
  const [type] = run.machine.language.literalTypes;
  const placeAt = (lists: Datum[][], index: number): Place => {
    if (!isNumbered && !isZipped) return { cells: lists[0], index };
    const items = lists.map((list) => list[index]);
    return placeOf({ type: TUPLE, items: isNumbered ? [{ value: index, type }, ...items] : items });
  };
  return (frame, visit) => {
    const lists = sources.map((each) => each(frame));
    for (let index = 0; lists.every((list) => index < list.length); index++) {
      run.budget.step();
      bind(frame, placeAt(lists, index));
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
    const list = compileLent(node, context);
    // Rust and Go loop over a copy of an array.
    const copies =
      /^(?:rust|go)$/.test(run.family) && node.kind !== 'reference' && !borrowedPlace(node, context);
    return (frame) => itemsOf(copies ? copy(run, list(frame)) : list(frame));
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
