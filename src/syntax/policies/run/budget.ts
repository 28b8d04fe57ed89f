import { NotAllowed } from '../../../core/laws/subject.ts';
import { Fault } from '../../../core/numbers/fault.ts';
import { type Datum, isNumber } from './values.ts';

/** A step is a call, or one round of a loop. */
const MAX_STEPS = 20_000;
/** Euclid on 128 bits needs under 200. */
const MAX_DEPTH = 250;
const WATCHED_DEPTH = 220;
/** After so many calls that ran out of steps, a call gets little more than the longest one that ended. */
const PATIENCE = 20;

/** They are made once, since making an error takes longer than a call. */
export const REFUSED = new NotAllowed('The code rejects these values, for example with assert or throw.');
export const OUT_OF_STEPS = new NotAllowed('The code takes too many steps for these values.');

/** Limits the work of one call from outside. */
export class Budget {
  #steps = 0;
  #limit = MAX_STEPS;
  #longest = 0;
  #failures = 0;
  #depth = 0;
  /** The deepest calls that have not returned, by their depth. */
  readonly #deepCalls: { routine: unknown; key: string }[] = [];

  start(): void {
    if (this.#steps <= this.#limit) this.#longest = Math.max(this.#longest, this.#steps);
    else if (++this.#failures >= PATIENCE) this.#limit = Math.min(2 * this.#longest + 300, MAX_STEPS);
    this.#steps = 0;
    this.#depth = 0;
  }

  step(count = 1): void {
    this.#steps += count;
    if (this.#steps > this.#limit) throw OUT_OF_STEPS;
  }

  enter(routine: unknown, args: readonly Datum[]): void {
    this.step();
    if (++this.#depth < WATCHED_DEPTH) return;
    if (this.#depth > MAX_DEPTH) throw OUT_OF_STEPS;
    // A call that leads to the very same call never ends. Any other deep call may just be slow.
    const key = args.length > 0 && args.every(isNumber) ? args.map(({ value }) => value).join() : '';
    this.#deepCalls.length = this.#depth - WATCHED_DEPTH;
    if (key !== '' && this.#deepCalls.some((call) => call.routine === routine && call.key === key))
      throw new Fault('recurses forever');
    this.#deepCalls.push({ routine, key });
  }

  leave(): void {
    this.#depth--;
  }
}
