import { add, compact, residue } from './numbers/integers.ts';
import type { Bounds, Num } from './numbers/numeric.ts';

/** A Mulberry32 generator. The same seed always gives the same numbers. */
export class Random {
  #state: number;

  /** With the same seed, each `stream` gives a different sequence. */
  constructor(seed: number, stream: number) {
    this.#state = Math.imul(seed, 0x9e37_79b1) ^ Math.imul(stream + 1, 0x85eb_ca6b);
  }

  /** Returns an integer from 0 to `limit - 1`. The limit can be at most 2^32. */
  below(limit: number): number {
    this.#state = (this.#state + 0x6d2b_79f5) | 0;
    let mixed = this.#state;
    mixed = Math.imul(mixed ^ (mixed >>> 15), mixed | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return Math.floor((((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32) * limit);
  }

  within({ low, high }: Bounds): Num {
    const span = add(add(high, -low), 1);
    if (span <= 2 ** 32) return add(low, this.below(Number(span)));
    let bits = 0n;
    for (let i = 0; i < 3; i++) bits = (bits << 32n) | BigInt(this.below(2 ** 32));
    return add(low, residue(compact(bits), span));
  }

  pick<T>(options: readonly T[]): T {
    return options[this.below(options.length)];
  }
}
