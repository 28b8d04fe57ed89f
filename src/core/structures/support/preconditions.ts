import { count } from '../../format.ts';
import { MAX_SIZE } from '../../limits.ts';
import { Refusal } from '../../refusal.ts';

const REQUIRED_METHODS = ['identity', 'combine'];
const OPTIONAL_METHODS = ['updateBlock', 'lift', 'fold'];
const RULE_METHODS = ['apply', 'compose', 'onBlocks'];

export function checkSize(size: number): void {
  if (size === 0) throw new Refusal('The array is empty: it needs at least one value.');
  if (size > MAX_SIZE) throw new Refusal(`An array may hold at most ${count(MAX_SIZE)} values.`);
}

/** Copies 1 to MAX_SIZE values. An endless iterable is refused too. A Float64Array stays one. */
export function copyValues<T>(values: Iterable<T>): T[] | (Float64Array & Iterable<T>) {
  if (values instanceof Float64Array || Array.isArray(values)) {
    checkSize(values.length);
    return values.slice() as Float64Array & Iterable<T>;
  }
  const copy: T[] = [];
  for (const value of values) if (copy.push(value) > MAX_SIZE) break;
  checkSize(copy.length);
  return copy;
}

/** Throws a TypeError if a policy lacks a method. JavaScript callers have no compiler to check that. */
export function checkPolicyShape(policy: unknown): void {
  const member = (owner: unknown, name: string): unknown => Reflect.get(Object(owner), name);
  const demand = (owner: unknown, path: string, name: string): void => {
    const found = typeof member(owner, name);
    if (found !== 'function')
      throw new TypeError(`${path}.${name} must be a function, but its type is ${found}.`);
  };
  const given = OPTIONAL_METHODS.filter((name) => member(policy, name) !== undefined);
  for (const name of [...REQUIRED_METHODS, ...given]) demand(policy, 'policy', name);
  if (given.includes('lift') && given.includes('fold')) {
    throw new TypeError('A policy cannot have both lift and fold.');
  }
  const rule = member(policy, 'rangeRule');
  if (rule !== undefined) for (const name of RULE_METHODS) demand(rule, 'policy.rangeRule', name);
}
