/** Runs a library's calls on one tiny array, and counts how many of their answers each meaning explains. */
import { Budget } from '../../../core/budget.ts';
import { type Range, sizeOf } from '../../../core/range.ts';
import { Refusal } from '../../../core/refusal.ts';
import { compileDefinition } from '../../../operations/compile.ts';
import { allows, type OperationDefinition, run } from '../../../operations/definition.ts';
import { PlainArray } from '../../../operations/machine.ts';
import { InputError } from '../../../syntax/input-error.ts';
import type { Run, RunResult } from '../../program.ts';
import { wordsOf } from '../../words.ts';
import type { LibraryCall } from '../read/calls.ts';
import { takesArray, type Way } from '../read/ways.ts';
import type { CallConvention } from './convention.ts';
import { type CallMeaning, statementFor } from './meanings.ts';

/** A call with what it does. */
export interface Known {
  readonly call: LibraryCall;
  readonly meaning: CallMeaning;
}

/** How an experiment builds the structure. */
export interface Setting {
  readonly way: Way;
  readonly convention: CallConvention;
  /** The update that stores the values one by one, if the way does not take the array. */
  readonly filler?: Known;
}

export interface Agreement {
  readonly right: number;
  readonly total: number;
  /** How many different answers are among the right ones. */
  readonly variety: number;
  /** For a query, whether its answer for the first value alone was right. */
  readonly hasFirstValue: boolean;
  readonly status: RunResult['status'];
}

/** One value appears twice, but no range has two minima or maxima. The length is no power of two and no square. */
const VALUES = [6, 12, 4, 10, 3, 9, 7, 14, 2, 8, 9, 11, 15];
const ranges = (...ends: [number, number][]): Range[] => ends.map(([first, last]) => ({ first, last }));
/** The ends of the array come last, because a crash there keeps the answers before it. */
const ASKED = ranges(
  [2, 5],
  [3, 9],
  [7, 7],
  [1, 3],
  [5, 10],
  [4, 6],
  [8, 11],
  [1, 1],
  [0, 0],
  [12, 12],
  [0, 8],
  [6, 12],
  [0, 12],
);
const FIRST_VALUE_ALONE = ASKED.findIndex(({ last }) => last === 0);
const UPDATED = ranges([2, 6], [5, 9], [1, 7], [0, 3], [8, 12]);
const OPERANDS = [5, 13, 3, 9, 7];
const MAX_STEPS = 100_000;

/** One call, with the value of each variable that its meaning may have. */
interface TrialCall extends Known {
  readonly numbers: Readonly<Record<string, number>>;
}

function trialCallOf(
  known: Known,
  { first, last }: Range,
  operand: number,
  { base, isHalfOpen }: CallConvention,
): TrialCall {
  const operands = known.meaning.entry.operands.map((name, i) => [name, operand + 2 * i]);
  const indices = { l: first + base, r: last + base + Number(isHalfOpen), i: last + base };
  return { ...known, numbers: { ...indices, ...Object.fromEntries(operands) } };
}

const queryOn = (query: Known, range: Range, convention: CallConvention): TrialCall =>
  trialCallOf(
    query,
    range,
    Math.ceil((2 * sizeOf(range)) / 3) - Number(query.meaning.shift === 1),
    convention,
  );

export class Experiments {
  readonly #run: (input: string) => Promise<RunResult>;
  readonly #ways: readonly Way[];
  readonly #calls: readonly LibraryCall[];
  readonly #results = new Map<string, RunResult>();
  readonly #definitions = new Map<string, OperationDefinition>();

  /** `runDriver` runs the trial driver that was written for these ways and calls. */
  constructor(runDriver: Run, timeLimitMs: number, ways: readonly Way[], calls: readonly LibraryCall[]) {
    this.#run = (input) => runDriver(input, timeLimitMs);
    this.#ways = ways;
    this.#calls = calls;
  }

  ofQuery(setting: Setting, query: Known): Promise<Agreement> {
    return this.#agreement(
      setting,
      ASKED.map((range) => queryOn(query, range, setting.convention)),
    );
  }

  /** An update is seen through a query whose meaning is known. That asks for the ends of each change, and for all of it. */
  ofUpdate(setting: Setting, update: Known, query: Known): Promise<Agreement> {
    const { convention } = setting;
    const trialCalls = UPDATED.flatMap((range, i) => {
      const { first, last } = range;
      const seen = ranges(
        [last, last],
        [first, first],
        [first, last],
        [last - 1, Math.min(last + 1, VALUES.length - 1)],
      );
      return [
        trialCallOf(update, range, OPERANDS[i], convention),
        ...seen.map((each) => queryOn(query, each, convention)),
      ];
    });
    return this.#agreement(setting, trialCalls);
  }

  async #agreement(setting: Setting, trialCalls: readonly TrialCall[]): Promise<Agreement> {
    const input = this.#inputOf(setting, trialCalls);
    const result = this.#results.get(input) ?? (await this.#run(input));
    this.#results.set(input, result);
    const [expected, printed] = [this.#answersOf(trialCalls, setting.convention), wordsOf(result.stdout)];
    const matched = expected.filter((answer, i) => answer !== undefined && answer === printed[i]);
    return {
      right: matched.length,
      total: expected.length,
      variety: new Set(matched).size,
      hasFirstValue: expected[FIRST_VALUE_ALONE] === printed[FIRST_VALUE_ALONE],
      status: result.status,
    };
  }

  /** `trialDriver` reads this input. */
  #inputOf({ way, convention, filler }: Setting, trialCalls: readonly TrialCall[]): string {
    const { base, isHalfOpen, isPadded, root } = convention;
    const { length } = VALUES;
    const values = isPadded ? [0, ...VALUES] : VALUES;
    const size = length + Number(isPadded && !takesArray(way));
    const filling = filler
      ? VALUES.map((value, i) => trialCallOf(filler, { first: i, last: i }, value, convention))
      : [];
    const lines = [...filling, ...trialCalls].map(({ call, meaning, numbers }) => [
      this.#calls.indexOf(call) + 1,
      ...meaning.variables.map((name) => numbers[name]),
    ]);
    const settings = [this.#ways.indexOf(way), size, root, base, length + base + Number(isHalfOpen) - 1];
    return [[values.length, lines.length], values, settings, ...lines]
      .map((line) => `${line.join(' ')}\n`)
      .join('');
  }

  /** An answer is undefined if the meaning does not allow its numbers. */
  #answersOf(trialCalls: readonly TrialCall[], convention: CallConvention): (string | undefined)[] {
    const budget = new Budget({ steps: MAX_STEPS, bytes: 0 });
    const machine = { array: new PlainArray(VALUES), modulus: undefined, budget, slots: [], printed: [] };
    return trialCalls.flatMap(({ call, meaning, numbers }) => {
      const definition = this.#definitionOf(meaning, convention);
      const inputs = definition.inputs.map(({ name }) => numbers[name]);
      machine.printed = [];
      try {
        if (allows(definition, machine, inputs)) run(definition, machine, inputs);
      } catch (error) {
        if (!(error instanceof Refusal || error instanceof InputError)) throw error;
      }
      return call.isUpdate ? [] : [machine.printed.map(String).at(0)];
    });
  }

  #definitionOf(meaning: CallMeaning, convention: CallConvention): OperationDefinition {
    const text = statementFor(meaning, convention);
    const key = `${convention.base} ${text}`;
    const definition =
      this.#definitions.get(key) ??
      compileDefinition(text, { oneBased: convention.base === 1, hasModulus: false, offset: 0, inputs: [] });
    this.#definitions.set(key, definition);
    return definition;
  }
}
