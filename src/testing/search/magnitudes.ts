/** Keeps the numbers of a test so small that a correct program does not overflow. */
import type { Affine } from '../../core/numbers/numeric.ts';
import { policyNamed } from '../../core/policies/registry.ts';
import { type Range, sizeOf } from '../../core/range.ts';
import type { OperationDefinition } from '../../operations/definition.ts';
import { OperationNotAllowed } from '../../operations/machine.ts';
import { type Item, isList, type NotationValue } from '../../operations/values.ts';
import { policiesIn } from '../problem/operations.ts';
import type { Problem } from '../problem/problem.ts';
import type { SolverWatcher } from '../solver.ts';

/**
 * The largest allowed sum of an array's absolute values, by the bits of the program's integers. Both are well below
 * the largest integer, because correct programs add a few such sums, or use 1e18 as their infinity.
 */
export const LARGEST_SUMS = { 64: 1e18, 53: 2e15 };

export interface Rules {
  readonly problem: Problem;
  readonly largestSum: number;
}

/** It is thrown very often, and making an error is slow. */
const TOO_LARGE = new OperationNotAllowed('A number would be too large for a correct program.');

/** Tracks upper bounds on the values of a case, and refuses a write or an answer that would be too large. */
export class Magnitudes implements SolverWatcher {
  /** How many writes it has allowed. */
  writes = 0;
  readonly #largestSum: number;
  readonly #multipliesValues: boolean;
  #length: number;
  #definition: OperationDefinition | undefined;
  #now = { sum: 0, largest: 0, bitsOfProduct: 0 };

  constructor({ problem, largestSum }: Rules, length: number) {
    this.#largestSum = problem.modulus === undefined ? largestSum : Infinity;
    this.#length = length;
    this.#multipliesValues = policiesIn(problem).some((name) => policyNamed(name).growth === 'exponential');
  }

  /** Includes a value of the initial array in the bounds, or returns false if they would become too large. */
  takeValue(value: Item): boolean {
    const size = magnitudeOf(value);
    const { sum, largest, bitsOfProduct } = this.#now;
    return this.#take(sum + size, Math.max(largest, size), bitsOfProduct + bitsOf(size));
  }

  begin(definition: OperationDefinition): void {
    this.#definition = definition;
  }

  /** The bounds never fall, because a lazy tag can be large even if the values are small again. */
  change(range: Range, { multiply, add }: Affine): void {
    const [factor, addend] = [multiply, add].map(magnitudeOf);
    const { bitsOfProduct } = this.#now;
    // A tag that multiplies grows even if all values are 0.
    const [sum, largest] = [this.#now.sum, this.#now.largest].map((size) =>
      factor > 1 ? Math.max(size, 1) : size,
    );
    // A program may add to a range by adding to a whole prefix, and subtracting again.
    const reach = this.#definition?.grows === 'range' ? this.#length : sizeOf(range);
    this.#write(
      sum * Math.max(factor, 1) + addend * reach,
      Math.max(largest, largest * factor + addend),
      bitsOfProduct + sizeOf(range) * bitsOf(factor + addend),
    );
  }

  write(_first: number, items: readonly Item[]): void {
    let { sum, largest, bitsOfProduct } = this.#now;
    for (const size of items.map(magnitudeOf)) {
      sum += size;
      largest = Math.max(largest, size);
      if (this.#multipliesValues) bitsOfProduct += bitsOf(size);
    }
    if (this.#definition?.resizes) this.#length += items.length;
    this.#write(sum, largest, bitsOfProduct);
  }

  print(value: NotationValue): void {
    if (magnitudeOf(value) > this.#largestSum) throw TOO_LARGE;
  }

  #write(sum: number, largest: number, bitsOfProduct: number): void {
    if (!this.#take(Math.min(sum, largest * this.#length), largest, bitsOfProduct)) throw TOO_LARGE;
    this.writes++;
  }

  #take(sum: number, largest: number, bitsOfProduct: number): boolean {
    if (this.#largestSum === Infinity) return true;
    if (sum > this.#largestSum || (this.#multipliesValues && bitsOfProduct > Math.log2(this.#largestSum)))
      return false;
    this.#now = { sum, largest, bitsOfProduct };
    return true;
  }
}

function magnitudeOf(value: NotationValue): number {
  if (isList(value)) return value.reduce<number>((most, each) => Math.max(most, magnitudeOf(each)), 0);
  return typeof value === 'string' ? 0 : Math.abs(Number(value));
}

const bitsOf = (size: number): number => Math.log2(Math.max(size, 1));
