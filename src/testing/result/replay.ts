/** Runs one case again, and records what each operation writes and answers. The panel shows only this record. */
import { OverBudget } from '../../core/budget.ts';
import type { Affine, Num } from '../../core/numbers/numeric.ts';
import type { Range } from '../../core/range.ts';
import type { Task } from '../../core/task.ts';
import type { Sequence } from '../../operations/machine.ts';
import type { Item } from '../../operations/values.ts';
import { mainRange } from '../problem/places.ts';
import type { TestCase, Problem } from '../problem/problem.ts';
import { MAX_STEPS, notAllowed } from '../solve.ts';
import { Solver } from '../solver.ts';

/** At most this many values around an operation are kept to show the array after it. */
const VALUES_SHOWN = 12;

export type Happening =
  | { readonly kind: 'change'; readonly range: Range; readonly change: Affine }
  | { readonly kind: 'write'; readonly first: number; readonly items: readonly Item[] }
  | { readonly kind: 'answer'; readonly range: Range; readonly policy: string; readonly value: Num };

/** A part of the array. */
export interface Excerpt {
  readonly first: number;
  readonly items: readonly Item[];
  /** The length of the whole array. */
  readonly length: number;
}

export interface Recorded {
  readonly happenings: readonly Happening[];
  readonly after: Excerpt;
}

export interface CaseReplay {
  /** The array before the first recorded operation. Undefined if it is not known. */
  readonly start: readonly Item[] | undefined;
  /** The operations from `from` on, for as long as the array is known. */
  readonly operations: readonly Recorded[];
}

/** Records the operations from `from` up to, and not including, `to`. */
export function* replay(problem: Problem, each: TestCase, from: number, to: number): Task<CaseReplay> {
  const solver = new Solver(problem, MAX_STEPS / 10);
  let happenings: Happening[] = [];
  yield* solver.startCase(each, {
    change: (range, change) => happenings.push({ kind: 'change', range, change }),
    write: (first, items) => happenings.push({ kind: 'write', first, items }),
    answer: (policy, range, value) => happenings.push({ kind: 'answer', range, policy, value }),
  });
  const { array } = solver.machine;
  const operations: Recorded[] = [];
  let start: readonly Item[] | undefined;
  try {
    solver.reach('start');
    for (let i = 0; i <= to; i++) {
      if (i === from) start = array.read({ first: 0, last: array.length - 1 });
      const instruction = each.instructions.at(i);
      // Only the reference program knows whether `other[…]` changes the array.
      if (i === to || !instruction || instruction.operation.definition.isUnknown || solver.spent > MAX_STEPS)
        break;
      const range = mainRange(instruction, array.length, problem);
      happenings = [];
      if (!solver.perform(instruction)) throw notAllowed(problem, instruction, solver);
      if (i >= from) operations.push({ happenings, after: excerptOf(array, range.first) });
      if (solver.isTimeToPause()) yield i / to;
    }
  } catch (error) {
    if (!(error instanceof OverBudget)) throw error;
  }
  return { start, operations };
}

function excerptOf(array: Sequence, index: number): Excerpt {
  const { length } = array;
  const first = Math.max(Math.min(index - 1, length - VALUES_SHOWN), 0);
  return { first, length, items: array.read({ first, last: Math.min(first + VALUES_SHOWN, length) - 1 }) };
}
