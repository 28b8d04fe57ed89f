/** Draws the values of the array and the operands. */
import { add, compact } from '../../core/numbers/integers.ts';
import type { Bounds, Num } from '../../core/numbers/numeric.ts';
import type { Random } from '../../core/random.ts';
import { clamp, contains } from './builder.ts';
import type { Style } from './schedule.ts';

/** A small value is at most this far from 0, or from the limit that is nearest to 0. */
const SMALLEST_SPREAD = 9;
/** Limits under a modulus can be too large for a double. */
const MAX_BITS = 96;
/** Programs use these for “no tag” and for infinity, or their types end there. */
const MARKERS = [0, 1, 1e9, 1e9 + 7, 0x3f3f_3f3f, 2 ** 30, 2 ** 31 - 1, 2 ** 32].flatMap((each) => [
  each,
  0 - each,
]);

const MODULI = [998_244_353, 1_000_000_007, 10_007, 571_373, 97];

/** Draws a usual modulus, or one of any size, or one at a limit. */
export function drawModulus(limits: Bounds, random: Random): bigint {
  const style = random.pick(['usual', 'usual', 'any-size', 'extreme'] as const);
  if (style === 'usual') return BigInt(clamp(random.pick(MODULI), limits));
  return BigInt(new ValueDrawer(random, undefined).draw(style, limits, () => 0));
}

export class ValueDrawer {
  readonly #random: Random;
  readonly #modulus: Num | undefined;
  /** In the style `equal`, most values are this far from the centre. */
  readonly #distance: number;
  #previous: Num = 0;

  constructor(random: Random, modulus: bigint | undefined) {
    this.#random = random;
    this.#modulus = modulus === undefined ? undefined : compact(modulus);
    this.#distance = random.below(SMALLEST_SPREAD);
  }

  /** `known` gives a value that is already in the array. */
  draw(style: Style, limits: Bounds, known: () => Num): Num {
    this.#previous = clamp(this.#draw(style, limits, known), limits);
    return this.#previous;
  }

  #draw(style: Style, limits: Bounds, known: () => Num): Num {
    const random = this.#random;
    switch (style) {
      case 'small':
        return this.#upTo(SMALLEST_SPREAD, limits);
      case 'equal':
        return random.below(8) === 0
          ? this.#upTo(SMALLEST_SPREAD, limits)
          : add(clamp(0, limits), this.#distance);
      case 'highest':
        return add(limits.high, -random.below(2));
      case 'lowest':
        return add(limits.low, random.below(2));
      case 'extreme':
        return random.pick([limits.low, limits.high, 0]);
      case 'any-size': {
        const bits = Math.min(Math.log2(Number(limits.high) - Number(limits.low) + 1), MAX_BITS);
        return this.#upTo(compact(2 ** random.below(bits + 1)), limits);
      }
      case 'divisors':
        return random.pick([2, 4, 8]) * random.pick([1, 3, 9]) * random.pick([1, 1, 5, 7]);
      case 'mixed':
        return this.#mixed(limits, known);
      default:
        return random.within(limits);
    }
  }

  #upTo(spread: Num, limits: Bounds): Num {
    const centre = clamp(0, limits);
    return this.#random.within({
      low: clamp(add(centre, -spread), limits),
      high: clamp(add(centre, spread), limits),
    });
  }

  /** Each value has its own bias, so that one test has tiny values beside huge ones. */
  #mixed(limits: Bounds, known: () => Num): Num {
    const random = this.#random;
    const kind = random.pick([
      'small',
      'any-size',
      'random',
      'edge',
      'edge',
      'edge',
      'known',
      'opposite',
    ] as const);
    if (kind === 'small' || kind === 'any-size' || kind === 'random') return this.#draw(kind, limits, known);
    const nudge = random.pick([0, 0, 0, 1, -1]);
    if (kind === 'edge') {
      const special = [this.#modulus ?? 0, random.pick(MARKERS)].filter((each) => contains(limits, each));
      return add(random.pick([limits.low, limits.high, ...special]), nudge);
    }
    const earlier = random.below(2) === 0 ? known() : this.#previous;
    // The opposite of a value cancels it in a sum.
    return kind === 'known' ? add(earlier, nudge) : add(this.#modulus ?? 0, -earlier);
  }
}
