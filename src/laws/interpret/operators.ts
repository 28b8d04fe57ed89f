/** Operators on any values: numbers, tuples, lists, and structs that overload them. */
import type { Prefix } from '../../syntax/expressions/expression.ts';
import { lexiconOf } from '../../syntax/expressions/lexicon.ts';
import type { Machine } from '../../syntax/expressions/machine.ts';
import { applyPrefix, isComparison } from '../../syntax/expressions/operators.ts';
import type { ComparisonOperator } from '../../syntax/languages/language.ts';
import { BIG, lookUp } from '../../syntax/languages/scalar-types.ts';
import { counted, FALSE, onNumbers, TRUE, truthOf } from './arithmetic.ts';
import type { Place, Routine, Runtime } from './runtime.ts';
import { asNumbers, infersWidths, onRustNumbers, onUntyped } from './untyped.ts';
import {
  asNumber,
  checkListLength,
  type Compound,
  type Datum,
  describe,
  isCompound,
  isNone,
  isNumber,
  Unreadable,
  VOID,
} from './values.ts';

export type Binary = (a: Datum, b: Datum) => Datum;

/** The methods that implement operators in Rust and in Python. */
const METHODS: Readonly<Record<string, readonly [string, string]>> = {
  '+': ['add', 'add'],
  '-': ['sub', 'sub'],
  '*': ['mul', 'mul'],
  '/': ['div', 'truediv'],
  '%': ['rem', 'mod'],
  '&': ['bitand', 'and'],
  '|': ['bitor', 'or'],
  '^': ['bitxor', 'xor'],
  '[]': ['index', 'getitem'],
  '==': ['eq', 'eq'],
  '!=': ['ne', 'ne'],
  '<': ['lt', 'lt'],
  '<=': ['le', 'le'],
  '>': ['gt', 'gt'],
  '>=': ['ge', 'ge'],
};

function methodFor({ family }: Runtime, spelling: string): string {
  const assigns = !isComparison(spelling) && spelling.endsWith('=');
  const [rust, python] = lookUp(METHODS, assigns ? spelling.slice(0, -1) : spelling) ?? [];
  if (family === 'rust') return assigns ? `${rust}_assign` : `${rust}`;
  return family === 'python' ? `__${assigns ? 'i' : ''}${python}__` : `operator${spelling}`;
}

/** `places` says where the operands are stored. It returns undefined if no operator fits them. */
type OwnOperator = (operands: Datum[], places?: readonly (Place | undefined)[]) => Datum | undefined;

/** Returns a function that finds the user's own operator for some operands. */
export function ownOperator(
  run: Runtime,
  spelling: string,
): (operands: Datum[]) => { routine: Routine; isMethod: boolean } | undefined {
  const name = methodFor(run, spelling);
  return (operands) => {
    const [first] = operands;
    const method = first.type.kind === 'struct' && run.methods(first.type, name)(operands.slice(1));
    if (method) return { routine: method, isMethod: true };
    for (const { type } of operands) {
      const isNamed = type.kind === 'struct' || (type.kind === 'tuple' && run.family === 'cpp');
      const free = isNamed && run.freeOperators(type.kind === 'struct' ? type : undefined, name)(operands);
      if (free) return { routine: free, isMethod: false };
    }
    return undefined;
  };
}

/** Returns a function that calls the user's own operator. */
export function overloaded(run: Runtime, spelling: string): OwnOperator {
  const find = ownOperator(run, spelling);
  return (operands, places) => {
    const found = find(operands);
    if (!found) return undefined;
    const { routine, isMethod } = found;
    if (isMethod) return routine.call(operands.slice(1), operands[0], undefined, places?.slice(1));
    if (routine.changes.some((i) => isNumber(operands[i])))
      throw new Unreadable('passes a number to an operator that can change it');
    return routine.call(operands, VOID, undefined, places);
  };
}

export function isTrue(run: Runtime, datum: Datum): boolean {
  if (datum === TRUE || datum === FALSE) return datum === TRUE;
  if (isNumber(datum))
    return asNumber(datum).value !== 0 && !(run.family === 'script' && Number.isNaN(datum.value));
  if (isNone(datum)) return false;
  if (isCompound(datum)) {
    const { type, items } = datum;
    if (type.kind === 'optional' || (run.family === 'python' && type.kind !== 'struct'))
      return items.length > 0;
    if (
      run.machine.language.dynamic &&
      !(type.kind === 'struct' && /__bool__|__len__/.test(run.program.source.code))
    )
      return true;
  }
  return asNumber(run.coerce(datum, FALSE.type)).value !== 0;
}

export function binaryOperator(run: Runtime, spelling: string, machine: Machine = run.machine): Binary {
  if (spelling === 'is') return (a, b) => truthOf(isSame(a, b));
  if (spelling === 'in') {
    const equals = binaryOperator(run, '==');
    return (a, b) => truthOf(elementsOf(b).some((item) => isTrue(run, equals(a, item))));
  }
  const operator = isComparison(spelling)
    ? spelling
    : lexiconOf(machine.language).operators.get(spelling)?.operator;
  if (!operator || operator === '&&' || operator === '||')
    throw new Unreadable(`uses the operator ${spelling}, which is not supported`);
  const isStrict = spelling === '===' || spelling === '!==';
  const numeric = onNumbers(operator, machine);
  const inRust = infersWidths(run) ? onRustNumbers(run, spelling, numeric) : undefined;
  const own = overloaded(run, spelling);
  return (a, b) => {
    if (isStrict && isNone(a) && isNone(b)) return truthOf((a === b) === (spelling === '==='));
    if (isStrict && isNumber(a) && isNumber(b) && (a.type.kind === 'bool') !== (b.type.kind === 'bool'))
      throw new Unreadable(`uses ${spelling} on a boolean and a number`);
    if (isNumber(a) && isNumber(b)) return inRust ? inRust(a, b) : numeric(asNumber(a), asNumber(b));
    const result =
      own([a, b]) ?? (isComparison(operator) ? compared(run, operator, a, b) : onLists(run, spelling, a, b));
    if (!result) throw new Unreadable(`uses ${spelling} on ${describe(a)} and ${describe(b)}`);
    return result;
  };
}

function elementsOf(datum: Datum): Datum[] {
  if (!isCompound(datum) || datum.type.kind === 'struct')
    throw new Unreadable(`uses “in” on ${describe(datum)}`);
  return datum.items;
}

/** The laws are tested on copies, so Python's `is` can be answered only for None and booleans. */
function isSame(a: Datum, b: Datum): boolean {
  if (isNone(a) || isNone(b)) return a === b;
  if (isNumber(a) && isNumber(b) && a.type.kind === 'bool' && b.type.kind === 'bool')
    return a.value === b.value;
  throw new Unreadable('tests whether two values are the same object');
}

function onLists(run: Runtime, spelling: string, a: Datum, b: Datum): Datum | undefined {
  const isList = (datum: Datum): datum is Compound =>
    datum.type.kind === 'list' || datum.type.kind === 'tuple';
  if (run.family !== 'python' || !isList(a)) return undefined;
  const times = spelling === '*' && isNumber(b) ? Math.max(Number(b.value), 0) : undefined;
  const added = spelling === '+' && isList(b) ? b.items : undefined;
  checkListLength(Math.max(a.items.length * (times ?? 1) + (added?.length ?? 0), times ?? 0));
  if (times !== undefined)
    return { type: a.type, items: Array.from({ length: times }, () => a.items).flat() };
  return added && { type: a.type, items: [...a.items, ...added] };
}

function compared(run: Runtime, operator: ComparisonOperator, a: Datum, b: Datum): Datum | undefined {
  const isEquality = operator === '==' || operator === '!=';
  const sign = isEquality ? equality(run, a, b) : order(run, a, b);
  if (sign === undefined) return undefined;
  const holds = {
    '<': sign < 0,
    '<=': sign <= 0,
    '>': sign > 0,
    '>=': sign >= 0,
    '==': sign === 0,
    '!=': sign !== 0,
  };
  return truthOf(holds[operator]);
}

/** Whether the language compares such values field by field. */
function isStructural(run: Runtime, { type }: Compound, operator: '==' | '<'): boolean {
  const { family, program } = run;
  if (family === 'java' || family === 'script') return false;
  if (type.kind !== 'struct') return true;
  if (family === 'rust')
    return (
      run.names.members(type.scope, 'cmp').length + run.names.members(type.scope, 'partial_cmp').length === 0
    );
  if (family === 'cpp')
    return /operator ?(?:<=>|==)[^;{]*= ?default/.test(
      program.source.code.slice(type.node.start, type.node.end),
    );
  return operator === '==' && (family === 'go' || type.node.form === 'record');
}

/** Returns 0 for equal values, and undefined if they cannot be compared. */
function equality(run: Runtime, a: Datum, b: Datum): number | undefined {
  if (isNone(a) || isNone(b)) return Number(isNone(a) !== isNone(b));
  if (isNumber(a) && isNumber(b)) return Number(order(run, a, b) !== 0);
  if (isCompound(a) && a.isPointer) throw new Unreadable('tests whether two values are the same object');
  const own = overloaded(run, '==')([a, b]);
  if (own) return Number(!isTrue(run, own));
  if (
    run.family === 'python' &&
    a.type.kind !== b.type.kind &&
    (isNumber(a) || isNumber(b) || ![a, b].some(({ type }) => type.kind === 'struct'))
  )
    return 1;
  return byFields(run, '==', a, b);
}

/**
 * Returns a negative number if `a` is less than `b`, a positive one if it is greater, and undefined if they have no
 * order.
 */
export function order(run: Runtime, a: Datum, b: Datum): number | undefined {
  if (isNumber(a) && isNumber(b)) {
    const less = onNumbers('<', run.machine);
    const [x, y] = asNumbers(run, [a, b]);
    return Number(less(y, x).value) - Number(less(x, y).value);
  }
  const less = overloaded(run, '<');
  const [below, above] = [less([a, b]), less([b, a])];
  return below && above ? Number(isTrue(run, above)) - Number(isTrue(run, below)) : byFields(run, '<', a, b);
}

function byFields(run: Runtime, operator: '==' | '<', left: Datum, right: Datum): number | undefined {
  // C++ compares an optional with a plain value as with an optional that holds it.
  const wrapped = (datum: Datum, other: Datum): Datum =>
    other.type.kind === 'optional' && datum.type.kind !== 'optional'
      ? { type: other.type, items: [datum] }
      : datum;
  const [a, b] = [wrapped(left, right), wrapped(right, left)];
  if (!isCompound(a) || !isCompound(b) || !isStructural(run, a, operator)) return undefined;
  for (let i = 0; i < a.items.length && i < b.items.length; i++) {
    const sign = (operator === '==' ? equality : order)(run, a.items[i], b.items[i]);
    if (sign !== 0) return sign;
  }
  return a.items.length - b.items.length;
}

export function prefixOperator(run: Runtime, spelling: string, machine: Machine): (operand: Datum) => Datum {
  const isNot = spelling === 'not' || (spelling === '!' && machine.language.complement !== '!');
  const own = overloaded(run, spelling);
  if (isNot)
    return (operand) => (isNumber(operand) ? undefined : own([operand])) ?? truthOf(!isTrue(run, operand));
  const operator: Prefix = spelling === '-' ? 'negate' : spelling === '+' ? 'plus' : 'complement';
  const subtract = onNumbers('subtract', machine);
  return (operand) => {
    const name = run.family === 'rust' ? 'neg' : '__neg__';
    const method =
      operand.type.kind === 'struct' && spelling === '-' ? run.methods(operand.type, name)([]) : undefined;
    const result = isNumber(operand) ? undefined : (method?.call([], operand) ?? own([operand]));
    if (result) return result;
    if (isNumber(operand) && operand.type === BIG && infersWidths(run))
      return onUntyped(spelling, operand, (plain) => applyPrefix(operator, plain, machine));
    const number = counted(asNumber(operand), machine);
    const isModint = number.type.modulus !== undefined && operator === 'negate';
    return isModint
      ? subtract({ value: 0, type: number.type }, number)
      : applyPrefix(operator, number, machine);
  };
}
