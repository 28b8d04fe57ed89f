/** The result of one side of a law, and when two results count as the same. */
import { Fault } from '../../core/numbers/fault.ts';
import type { Num } from '../../core/numbers/numeric.ts';
import { equal, isClose } from '../../core/numbers/values.ts';
import { fieldsOf, flatten, isNumber, present, shown } from './fields.ts';
import type { BuiltCase, Sides } from './law.ts';
import { type Domain, NotAllowed, type ValueType, type TestedPolicy, type Value } from './tested-policy.ts';

export type Outcome = Value | Fault;

/** Contest programs do not use a smaller number than this as infinity in a struct. */
export const SMALLEST_INFINITY = 1e8;

export function outcome(calculate: () => Value): Outcome {
  try {
    return calculate();
  } catch (error) {
    if (error instanceof Fault) return error;
    throw error;
  }
}

/** Returns the result, or undefined if the calculation has none or the user's code rejects its input. */
export function attempt<T>(calculate: () => T): T | undefined {
  try {
    return calculate();
  } catch (error) {
    if (error instanceof Fault || error instanceof NotAllowed) return undefined;
    throw error;
  }
}

/** Returns the aggregate of one or more elements. If there is none, the case is skipped, and another law reports it. */
export function aggregateOf({ functions }: TestedPolicy, elements: readonly Value[]): Value {
  const result = outcome(() => elements.reduce((a, b) => functions.combine(a, b)));
  if (result instanceof Fault) throw new NotAllowed();
  return result;
}

const isRounded = (value: Num): boolean => typeof value === 'number' && !Number.isSafeInteger(value);

/** The allowed rounding error grows with the size of the inputs, since 1e20 + 1 - 1e20 loses the 1. */
function numbersAgree(a: Num, b: Num, domain: Domain | undefined, scale: number): boolean {
  if (equal(a, b)) return true;
  const tolerance = domain?.tolerance ?? (isRounded(a) || isRounded(b) ? 1e-12 : 0);
  return tolerance > 0 && isClose(Number(a), Number(b), tolerance, scale);
}

/** A field that holds INF + 1 means the same as one that holds INF. */
function bothMeanInfinity(a: Num, b: Num, domain: Domain | undefined, scale: number): boolean {
  const least = Math.max(SMALLEST_INFINITY, scale * 100);
  return !domain?.residues && ((a >= least && b >= least) || (a <= -least && b <= -least));
}

export function agree(a: Outcome, b: Outcome, sort: ValueType, { scale, tags }: BuiltCase): boolean {
  const same = (x: Value, y: Value, part: ValueType | undefined, isField: boolean): boolean => {
    const own = part && present(part);
    if (x === null || y === null) return x === y;
    if (!isNumber(x) && !isNumber(y)) {
      const fields = own?.kind === 'record' ? own.fields : [];
      return x.length === y.length && x.every((each, i) => same(each, y[i], fields.at(i)?.sort, true));
    }
    if (!isNumber(x) || !isNumber(y)) return false;
    const domain = own?.kind === 'number' ? own.domain : undefined;
    // Fields and tags are often multiplied with each other, three at a time.
    if (numbersAgree(x, y, domain, isField || tags.length > 0 ? scale ** 3 : scale)) return true;
    return isField && bothMeanInfinity(x, y, domain, scale);
  };
  return !(a instanceof Fault) && !(b instanceof Fault) && same(a, b, sort, false);
}

/** Describes a result for a message: "gives 5", or "divides by zero". */
export const gives = (result: Outcome, sort: ValueType): string =>
  result instanceof Fault ? result.message : `gives ${shown(result, sort)}`;

export const listed = (values: readonly Value[], sort: ValueType): string =>
  `[${values.map((value) => shown(value, sort)).join(', ')}]`;

export function sidesOf(titles: Sides['titles'], a: Outcome, b: Outcome, sort: ValueType): Sides | undefined {
  if (present(sort).kind === 'number' || a instanceof Fault || b instanceof Fault) return undefined;
  const [left, right] = [a, b].map((value) => flatten(value, sort).map((field) => shown(field)));
  return {
    titles,
    fields: fieldsOf(sort).map(({ path }, i) => ({ name: path, left: left[i], right: right[i] })),
  };
}
