/** Computes the correct output for an input, with Range Lens's own segment tree. */
import { tooLargeMessage } from '../core/format.ts';
import { TOO_LARGE } from '../core/limits.ts';
import { integers } from '../core/numbers/arithmetic.ts';
import type { Values } from '../core/numbers/numeric.ts';
import { pack } from '../core/numbers/values.ts';
import { Calculator } from '../core/policies/calculator.ts';
import { policyNamed } from '../core/policies/registry.ts';
import { type Range, wholeOf } from '../core/range.ts';
import { Refusal } from '../core/refusal.ts';
import { NumericStructure } from '../core/structures/numeric-structure.ts';
import { segmentTree } from '../core/structures/segment-tree.ts';
import type { Task } from '../core/task.ts';
import { changeOf, policiesIn, policyOf } from './problem/operations.ts';
import type { Case, Instruction, Problem, Test } from './problem/problem.ts';
import { wordsOf } from './words.ts';

/** How many operations are performed between two yields. */
const SLICE = 256;

/** A word of the right output, and the operation that prints it. A heading belongs to no operation. */
export interface Printed {
  readonly word: string;
  readonly case: number;
  readonly instruction?: number;
}

export interface Solution {
  readonly output: string;
  readonly words: readonly Printed[];
}

export function* solve(problem: Problem, test: Test): Task<Solution> {
  if (problem.operations.some(({ effect }) => effect.kind === 'other')) {
    throw new Refusal(
      'This problem has an operation other[…], so only its reference program can compute the output.',
    );
  }
  const lines: string[] = [];
  const words: Printed[] = [];
  for (const [number, each] of test.entries()) {
    const heading = problem.heading?.replaceAll('{t}', String(number + 1));
    if (heading !== undefined) lines.push(heading);
    for (const word of wordsOf(heading ?? '')) words.push({ word, case: number });
    const solver = yield* Solver.start(problem, each);
    for (const [index, instruction] of each.instructions.entries()) {
      const answer = yield* solver.perform(instruction);
      if (index % SLICE === 0) yield index / each.instructions.length;
      if (answer === undefined) continue;
      lines.push(answer);
      words.push({ word: answer, case: number, instruction: index });
    }
  }
  return { output: lines.map((line) => `${line}\n`).join(''), words };
}

/** Performs the operations of one case. It keeps a tree for each policy that the problem's queries use. */
export class Solver {
  readonly #trees: ReadonlyMap<string, NumericStructure>;
  readonly #any: NumericStructure;

  private constructor(trees: ReadonlyMap<string, NumericStructure>) {
    this.#trees = trees;
    [this.#any] = trees.values();
  }

  static *start(problem: Problem, { values, modulus }: Case): Task<Solver> {
    const trees = new Map<string, NumericStructure>();
    for (const name of policiesIn(problem)) {
      const calculator = new Calculator(policyNamed(name), { type: 'exact', modulus });
      trees.set(name, yield* NumericStructure.build(pack(values), segmentTree, calculator));
    }
    return new Solver(trees);
  }

  values(range: Range = wholeOf(this.#any)): Values {
    return this.#any.values(range.first, range.last);
  }

  /** Returns what the operation prints, if anything. */
  *perform(instruction: Instruction): Task<string | undefined> {
    const { first, last, operation } = instruction;
    const change = changeOf(instruction, () => this.values(instruction)[0]);
    if (change) {
      // A change of one value is done as a point update, which is faster than a range update.
      const value =
        first === last
          ? integers.affine(this.values(instruction)[0], change.multiply, change.add)
          : undefined;
      for (const tree of this.#trees.values())
        yield* value === undefined ? tree.updateRange(first, last, change) : tree.update(first, value);
      return undefined;
    }
    const policy = policyOf(operation) ?? '';
    const answer = this.#trees.get(policy)?.query(first, last);
    if (answer === TOO_LARGE) throw new Refusal(tooLargeMessage(policy));
    return answer?.toString();
  }
}
