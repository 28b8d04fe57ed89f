/** Runs the definitions of a problem on an input, one operation at a time. All right answers come from here. */
import { Budget } from '../core/budget.ts';
import { compact } from '../core/numbers/integers.ts';
import type { Num } from '../core/numbers/numeric.ts';
import { policyNamed } from '../core/policies/registry.ts';
import type { Task } from '../core/task.ts';
import { ARRAY } from '../operations/compilation.ts';
import { allows, type OperationDefinition, run } from '../operations/definition.ts';
import {
  type OperationMachine,
  PlainArray,
  reduced,
  type Sequence,
  type Watcher,
} from '../operations/machine.ts';
import { TreeArray } from '../operations/tree-array.ts';
import { isList, printedWords, type NotationValue } from '../operations/values.ts';
import { arrayFormOf, definitionsOf, policiesIn, resizes } from './problem/operations.ts';
import { fits } from './problem/places.ts';
import type { TestCase, Instruction, Moment, Problem } from './problem/problem.ts';
import { wordsOf } from './words.ts';

/** An array of up to this length uses only the definitions, and no fast form. */
const MAX_PLAIN_LENGTH = 64;
const STEPS_FOR_A_CALL = 200;
const STEPS_BETWEEN_PAUSES = 200_000;

/** The right output, word by word. */
export interface Solution {
  readonly lines: readonly string[];
  readonly words: readonly string[];
  /** For each word, the index of its case. */
  readonly cases: readonly number[];
  /** For each word, the index of the operation that prints it. That is -1 before the first, and q after the last. */
  readonly instructions: readonly number[];
  /** Whether the later answers are missing, because computing them would take too long. */
  readonly isPartial: boolean;
}

export const outputOf = ({ lines }: Solution): string => (lines.length > 0 ? `${lines.join('\n')}\n` : '');

export interface SolverWatcher extends Watcher {
  /** A definition is about to run. */
  begin?(definition: OperationDefinition): void;
  /** It has printed a value. This may throw, and the value is then not a part of the output. */
  print?(value: NotationValue): void;
}

export class Solver implements Solution {
  readonly lines: string[] = [];
  readonly words: string[] = [];
  readonly cases: number[] = [];
  readonly instructions: number[] = [];
  isPartial = false;
  /** The work so far, in the steps of a Budget. */
  spent = 0;
  /** The state of the current case. */
  machine!: OperationMachine;
  /** Whether the updates must be run even without answers, because they decide which operations are allowed, or could overflow. */
  readonly needsArray: boolean;
  readonly #problem: Problem;
  readonly #maxSteps: number;
  #watcher: SolverWatcher | undefined;
  #case = -1;
  #instruction = 0;
  #calls = 0;
  #nextPause = 0;

  /** One definition may take `maxSteps`. If it needs more, the method that runs it throws an OverBudget. */
  constructor(problem: Problem, maxSteps: number) {
    this.#problem = problem;
    this.#maxSteps = maxSteps;
    this.needsArray =
      resizes(problem) ||
      definitionsOf(problem).some(
        ({ conditions, grows }) =>
          conditions.some(({ reads }) => reads.has(ARRAY)) ||
          (grows !== undefined && problem.modulus === undefined),
      );
  }

  *startCase({ values, modulus }: Omit<TestCase, 'instructions'>, watcher?: SolverWatcher): Task<void> {
    const array = yield* sequenceFor(this.#problem, { values, modulus });
    this.machine = {
      array,
      modulus: modulus === undefined ? undefined : compact(modulus),
      watcher,
      budget: this.#newBudget(),
      slots: [],
      printed: [],
    };
    this.#watcher = watcher;
    this.#case++;
    this.#instruction = -1;
    const heading = this.#problem.heading?.replaceAll('{t}', String(this.#case + 1));
    if (heading !== undefined && !this.isPartial) this.#record(wordsOf(heading), heading);
  }

  /** Runs what the problem does at the start or at the end of the current case. */
  reach(moment: Exclude<Moment, 'update'>): void {
    const definition = this.#problem.moments[moment];
    if (moment === 'end') this.#instruction++;
    if (definition) this.#print(this.#run(definition, []));
  }

  /** Returns false if the operation is not allowed on the array as it is now. It has then changed nothing. */
  perform(instruction: Instruction): boolean {
    const { operation, numbers } = instruction;
    const { definition } = operation;
    if (!fits(instruction, this.machine.array.length, this.#problem)) return false;
    if (definition.conditions.length > 0 && !this.metered(() => allows(definition, this.machine, numbers)))
      return false;
    const own = this.#run(definition, numbers);
    const { update } = this.#problem.moments;
    const after = update && definition.writes ? this.#run(update, []) : undefined;
    this.#instruction++;
    this.#print(own);
    if (after) this.#print(after);
    return true;
  }

  /** Whether a task that uses this solver should yield now. */
  isTimeToPause(): boolean {
    const work = this.spent + STEPS_FOR_A_CALL * ++this.#calls;
    if (work < this.#nextPause) return false;
    this.#nextPause = work + STEPS_BETWEEN_PAUSES;
    return true;
  }

  /** Gives `work` a new budget, and counts what it spends. */
  metered<T>(work: () => T): T {
    const budget = (this.machine.budget = this.#newBudget());
    try {
      return work();
    } finally {
      this.spent += Math.min(budget.spent, this.#maxSteps);
    }
  }

  #newBudget(): Budget {
    return new Budget({ steps: this.#maxSteps, bytes: 0 });
  }

  #run(definition: OperationDefinition, numbers: readonly Num[]): readonly NotationValue[] {
    if (this.isPartial && !(this.needsArray && definition.writes)) return [];
    const { machine } = this;
    this.#watcher?.begin?.(definition);
    this.metered(() => run(definition, machine, numbers));
    for (const value of machine.printed) this.#watcher?.print?.(value);
    return this.isPartial ? [] : machine.printed;
  }

  #print(values: readonly NotationValue[]): void {
    for (const value of values) {
      const words = isList(value) || typeof value === 'string' ? printedWords(value) : [String(value)];
      this.#record(words, words.length === 1 ? words[0] : words.join(' '));
    }
  }

  #record(words: readonly string[], line: string): void {
    this.lines.push(line);
    for (const word of words) {
      this.words.push(word);
      this.cases.push(this.#case);
      this.instructions.push(this.#instruction);
    }
  }
}

/** A long array of numbers is kept as trees, if the problem has a fast form. */
function* sequenceFor(problem: Problem, { values, modulus }: Omit<TestCase, 'instructions'>): Task<Sequence> {
  const stored = modulus === undefined ? values : reduced(values, compact(modulus));
  const policies = policiesIn(problem).filter(
    (name) => modulus === undefined || policyNamed(name).domain === 'ring',
  );
  const hasFastForm = policies.length > 0 || definitionsOf(problem).some((each) => each.hasFastUpdate);
  if (
    !hasFastForm ||
    values.length <= MAX_PLAIN_LENGTH ||
    resizes(problem) ||
    arrayFormOf(problem) === 'pairs'
  )
    return new PlainArray(stored);
  return yield* TreeArray.build(stored as Num[], policies.length > 0 ? policies : ['sum'], modulus);
}
