import { InputError } from '../input-error.ts';

export const MAX_DEPTH = 200;

const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };

/** The offsets of a pair of brackets. An unclosed group ends at the end of the group around it, or of the text. */
export interface Group {
  readonly open: number;
  readonly close: number;
  readonly closed: boolean;
}

export const tooDeep = (at: number): InputError =>
  new InputError(`The code is nested more than ${MAX_DEPTH} levels deep, which is the limit.`, {
    start: at,
    end: at + 1,
  });

/** Every pair of brackets in masked code, found in one pass. */
export class Brackets {
  readonly #code: string;
  readonly #opens: number[] = [];
  readonly #closes: number[] = [];
  readonly #parents: number[] = [];

  constructor(code: string) {
    this.#code = code;
    const unclosed: number[] = [];
    const closerOf = (fromTop: number): string | undefined =>
      unclosed.length < fromTop ? undefined : CLOSERS[code[this.#opens[unclosed[unclosed.length - fromTop]]]];
    const bracket = /[()[\]{}]/g;
    while (bracket.test(code)) {
      const at = bracket.lastIndex - 1;
      if (code[at] in CLOSERS) {
        this.#parents.push(unclosed.at(-1) ?? -1);
        if (unclosed.push(this.#opens.length) > MAX_DEPTH) throw tooDeep(at);
        this.#opens.push(at);
        this.#closes.push(code.length);
        continue;
      }
      // A closer may also end one bracket that was left open, as in f([1, 2).
      const ending = closerOf(1) === code[at] ? 1 : closerOf(2) === code[at] ? 2 : 0;
      for (const index of unclosed.splice(unclosed.length - ending)) this.#closes[index] = at;
    }
  }

  /** The first group that opens at `offset` or later. O(log n). */
  next(offset: number): Group | undefined {
    const index = firstWhere(this.#opens.length, (i) => this.#opens[i] >= offset);
    return index < this.#opens.length ? this.#group(index) : undefined;
  }

  /** The groups that hold an offset, from the innermost outwards. */
  *around(offset: number): Generator<Group, undefined> {
    const last = firstWhere(this.#opens.length, (i) => this.#opens[i] >= offset) - 1;
    for (let index = last; index >= 0; index = this.#parents[index]) {
      if (this.#closes[index] >= offset) yield this.#group(index);
    }
  }

  #group(index: number): Group {
    const [open, close] = [this.#opens[index], this.#closes[index]];
    return { open, close, closed: this.#code[close] === CLOSERS[this.#code[open]] };
  }

  /** The outermost groups that open from `from` up to `to`. */
  *within(from: number, to: number): Generator<Group> {
    for (let group = this.next(from); group && group.open < to; group = this.next(group.close)) yield group;
  }
}

/**
 * Returns the first index that passes, or `length`, by binary search. All indices after one that passes must also pass.
 */
export function firstWhere(length: number, passes: (index: number) => boolean): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
