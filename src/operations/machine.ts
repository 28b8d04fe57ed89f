/** What a definition runs on. */
import type { Budget } from '../core/budget.ts';
import { residue } from '../core/numbers/integers.ts';
import type { Affine, Num } from '../core/numbers/numeric.ts';
import type { Range } from '../core/range.ts';
import { Refusal } from '../core/refusal.ts';
import { InputError } from '../syntax/input-error.ts';
import { type Item, isList, type NotationValue } from './values.ts';

/** The array. Its ranges are 0-based and inside it. */
export interface Sequence {
  readonly length: number;
  /** The work of finding the start of a range, in the steps of a Budget. */
  readonly stepsToFind: number;
  read(range: Range): readonly Item[];
  write(first: number, items: readonly Item[]): void;
  /** Replaces a range, which may be empty, with any number of items. */
  splice?(range: Range, items: readonly Item[]): void;
  /** The fast form of a query. It returns undefined if the definition must be used. */
  fold?(policy: string, range: Range, budget: Budget): Num | undefined;
  /** The fast form of an update. */
  change?(range: Range, change: Affine, budget: Budget): void;
}

export class PlainArray implements Sequence {
  readonly stepsToFind = 1;
  readonly #items: Item[];

  constructor(items: readonly Item[]) {
    this.#items = items.slice();
  }

  get length(): number {
    return this.#items.length;
  }

  copy(): PlainArray {
    return new PlainArray(this.#items);
  }

  read({ first, last }: Range): readonly Item[] {
    return this.#items.slice(first, last + 1);
  }

  write(first: number, items: readonly Item[]): void {
    for (let i = 0; i < items.length; i++) this.#items[first + i] = items[i];
  }

  splice({ first, last }: Range, items: readonly Item[]): void {
    this.#items.splice(first, last + 1 - first, ...items);
  }
}

/** It is told of each write just before it happens, and may throw to prevent it. */
export interface Watcher {
  change(range: Range, change: Affine): void;
  write(first: number, items: readonly Item[]): void;
  /** A built-in policy has given an answer. */
  answer?(policy: string, range: Range, value: Num): void;
}

export interface OperationMachine {
  readonly array: Sequence;
  /** Every value that is stored or printed is reduced by it. */
  readonly modulus: Num | undefined;
  readonly watcher?: Watcher;
  budget: Budget;
  /** The variables of the definition that is running. */
  slots: (NotationValue | undefined)[];
  /** One value for each `print`. */
  printed: NotationValue[];
}

/** A compiled part of a definition. */
export type CompiledCode<T = NotationValue> = (machine: OperationMachine) => T;

/** The operation cannot be used with these numbers on this array. */
export class OperationNotAllowed extends Refusal {}

/** A mistake in a definition that appears only when it runs. Its place is in the text of the definition's file. */
export class DefinitionError extends InputError {}

export function reduced<T extends NotationValue>(value: T, modulus: Num | undefined): T {
  if (modulus === undefined || typeof value === 'string') return value;
  return (isList(value) ? value.map((each) => reduced(each, modulus)) : residue(value, modulus)) as T;
}
