import { NotAllowed } from '../test/tested-policy.ts';
import { Fault } from '../../core/numbers/fault.ts';
import { type Datum, isNumber } from './values.ts';

/** A step is a call, or one iteration of a loop. */
const MAX_STEPS = 20_000;
/** Euclid's algorithm on 128-bit numbers needs a depth of less than 200. */
const MAX_DEPTH = 250;
/** From this depth on, calls are recorded to detect an endless recursion. */
const WATCHED_DEPTH = 220;
/** After this many calls have run out of steps, the limit drops to about twice the longest call that finished. */
const MAX_FAILURES = 20;

/** These errors are created once, because creating an error takes longer than a call. */
export const VALUES_NOT_ALLOWED = new NotAllowed(
  'The code rejects these values, for example with assert or throw.',
);
const OUT_OF_STEPS = new NotAllowed('The code takes too many steps for these values.');

/** Limits the steps and the recursion depth of one call of a policy's function. */
export class StepBudget {
  #steps = 0;
  #limit = MAX_STEPS;
  #longest = 0;
  #failures = 0;
  #depth = 0;
  /** The deepest calls that have not returned, by their depth. */
  readonly #deepCalls: { routine: unknown; key: string }[] = [];

  start(): void {
    if (this.#steps <= this.#limit) this.#longest = Math.max(this.#longest, this.#steps);
    else if (++this.#failures >= MAX_FAILURES) this.#limit = Math.min(2 * this.#longest + 300, MAX_STEPS);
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
    // A call that makes the same call again never ends. Any other deep call may only be slow.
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
