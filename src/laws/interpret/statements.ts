/** Compiles blocks, declarations, assignments, branches and jumps. */
import { lastName, type Node, nodeAt, type NodeOf } from '../../syntax/programs/tree.ts';
import { NAMED_RESULT } from '../../syntax/programs/go.ts';
import { FALSE } from './arithmetic.ts';
import { VALUES_NOT_ALLOWED } from './budget.ts';
import { blank, store } from './objects.ts';
import { binaryOperator, isTrue, overloaded } from './operators.ts';
import { compilePattern, compileTarget } from './patterns.ts';
import { compileMaybePlace, referredPlace, refuseStoredReference } from './references.ts';
import { refusal } from './refusals.ts';
import { always, type Code, type Context, type Frame, noteModulus, type Place, placeOf } from './runtime.ts';
import { changeable, type Datum, isCompound, isNumber, itemsOf, Unreadable, VOID } from './values.ts';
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
  if (node.value && !target) refuseStoredReference(node.value, context);
  const value = node.value && !target ? run.compile(node.value, context) : undefined;
  const bind = compilePattern(node.target, context, target !== undefined);
  const placeIn = (frame: Frame): Place => {
    const datum = value ? value(frame) : blank(run, type, false);
    if (!type && datum.type.kind === 'list' && datum.type.isRaw && node.target.kind === 'name')
      throw new Unreadable('creates a pointer to an array');
    return placeOf(type && value && !frame.jump ? run.coerce(datum, type) : datum);
  };
  return (frame) => {
    const place = target?.(frame) ?? placeIn(frame);
    if (!frame.jump && !bind(frame, place)) throw VALUES_NOT_ALLOWED;
    return VOID;
  };
}

function compilePlainAssignment(node: NodeOf<'assign'>, context: Context): Code {
  const { family } = context.run;
  // Python's `a = b = value` assigns from left to right.
  const chain = [node];
  if (family === 'python')
    for (let next = node.value; next.kind === 'assign'; next = next.value) chain.push(next);
  const source = chain[chain.length - 1].value;
  refuseStoredReference(source, context);
  const value = context.run.compile(source, context);
  const targets = chain.map(({ target }) => compileTarget(target, context));
  const findsPlaceFirst = family === 'java' || family === 'csharp' || family === 'script';
  return (frame) => {
    const early = findsPlaceFirst ? targets[0](frame) : undefined;
    let datum = value(frame);
    if (frame.jump) return VOID;
    for (const target of targets) datum = (early ?? target(frame))(datum);
    return datum;
  };
}

export function compileAssignment(node: NodeOf<'assign'>, context: Context): Code {
  const { run, machine } = context;
  if (node.operator === '') return compilePlainAssignment(node, context);
  const value = run.compile(node.value, context);
  const operandPlace = run.family === 'cpp' ? compileMaybePlace(node.value, context) : undefined;
  const step = node.isStep && overloaded(run, node.operator.repeat(2));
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
    if (step && isCompound(old)) {
      const stepped = run.family === 'cpp' && step(node.givesOld ? [old, FALSE] : [old]);
      if (!stepped) throw new Unreadable('uses ++ or -- on a value that is not a number');
      return stepped;
    }
    const result = isCompound(old)
      ? own([old, operand], isNumber(operand) ? [place, operandPlace?.(frame)] : undefined)
      : undefined;
    if (result) return run.family === 'python' ? store(run, place, result) : old;
    const fresh = apply(old, operand);
    // Python changes a list in place, so the other names of that list see the change.
    if (run.family === 'python' && isCompound(old) && old.type.kind === 'list') {
      changeable(old.items).splice(0, Infinity, ...itemsOf(fresh));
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
  const [value, equals] = [
    run.compile(node.value, context),
    binaryOperator(run, run.family === 'script' ? '===' : '=='),
  ];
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
