/** Combines a policy with a number type. */
import { TOO_LARGE } from '../limits.ts';
import { arithmeticOf, capped, integers, mixed } from '../numbers/arithmetic.ts';
import { boundsOf, hasTooManyDigits, isInteger, safeToBigInt, wrap } from '../numbers/integers.ts';
import { WIDTHS } from '../numbers/number-types.ts';
import type { Arithmetic, Num, Numbers, Result, Width } from '../numbers/numeric.ts';
import { Refusal } from '../refusal.ts';
import type { NumericPolicy, PolicyDefinition } from './definition.ts';
import type { Policy } from './policy.ts';

/** Returns why a policy cannot work in this number type, or undefined if it can. */
export function whyIncompatible({ name, domain }: PolicyDefinition, numbers: Numbers): string | undefined {
  const { type, modulus } = numbers;
  if (modulus !== undefined && type !== 'exact') return `A modulus needs exact integers, not ${type}.`;
  if (modulus !== undefined && domain !== 'ring')
    return `A modulus works only with sum and product, not with ${name}.`;
  if (domain !== 'integers') return undefined;
  if (type === 'f64')
    return `${name} needs integers, but the number type is f64. Choose another policy or an integer type.`;
  return numbers.mixed
    ? `${name} needs integers, but this array contains an infinity, or did before an update. Choose another policy.`
    : undefined;
}

/** A policy that computes in one number type. */
export class Calculator {
  readonly definition: PolicyDefinition;
  readonly numbers: Numbers;
  readonly math: Arithmetic;
  readonly policy: NumericPolicy<unknown>;
  readonly #width: Width | undefined;
  readonly #isExact: boolean;

  constructor(definition: PolicyDefinition, numbers: Numbers) {
    const problem = whyIncompatible(definition, numbers);
    if (problem) throw new Refusal(problem);
    this.definition = definition;
    this.numbers = numbers;
    this.#width = WIDTHS[numbers.type];
    this.#isExact = numbers.type === 'exact';
    // Wrapping inside lcm or max-subarray would make the answer depend on the structure, so only the answer wraps.
    const math = this.#width && definition.domain !== 'ring' ? integers : arithmeticOf(numbers);
    const isUnbounded = math === integers || math === mixed;
    this.math = isUnbounded && definition.growth === 'exponential' ? capped(math) : math;
    this.policy = definition.create(this.math, numbers.type);
  }

  /**
   * Returns the policy's fast loop if it is exact for `length` values of up to this magnitude, and otherwise undefined.
   */
  tightFold(magnitude: Num, length: number): Policy<Num>['fold'] {
    const { definition, math } = this;
    const loop = definition.foldSafeIntegers;
    const peak = Number(magnitude) * (definition.growth === 'none' ? 1 : length);
    if (!loop || !math.exact || peak > Number.MAX_SAFE_INTEGER) return undefined;
    // `| 0` keeps the loop's counter an integer. If V8 sees a double there even once, the loop stays slow.
    return (seed: number, items: Float64Array, from, to) => math.reduce(loop(seed, items, from | 0, to | 0));
  }

  /**
   * Returns the answer for an empty range. In a fixed-width type, an infinity becomes the largest or smallest value.
   */
  identity(): Result {
    return this.answer(this.policy.identity());
  }

  /** Converts an aggregate to an answer, which is a bigint in an integer type and a number in f64. */
  answer(aggregate: unknown): Result {
    if (this.#isExact && Number.isSafeInteger(aggregate)) return safeToBigInt(aggregate as number);
    const value = this.policy.lower ? this.policy.lower(aggregate) : (aggregate as Num);
    const width = this.#width;
    if (this.numbers.type === 'f64') return Number(value);
    if (hasTooManyDigits(value) && this.definition.growth === 'exponential') return TOO_LARGE;
    if (isInteger(value)) return BigInt(width ? wrap(value, width) : value);
    if (!width || Math.abs(Number(value)) !== Infinity) return value;
    const { low, high } = boundsOf(width);
    return BigInt(value < 0 ? low : high);
  }
}
