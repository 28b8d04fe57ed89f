/** Turns one case of an input into the state of a panel, with its writes and answers as the history. */
import { brief, count } from '../../core/format.ts';
import type { Num, Update } from '../../core/numbers/numeric.ts';
import { pack } from '../../core/numbers/values.ts';
import { policyNamed } from '../../core/policies/registry.ts';
import { type Range, runsOf, sizeOf } from '../../core/range.ts';
import type { StructureName } from '../../core/structures/structure.ts';
import type { Task } from '../../core/task.ts';
import { type HistoryEntry, History } from '../../explore/state/history.ts';
import type { State } from '../../explore/state/model.ts';
import { initialState, showEntry } from '../../explore/state/transitions.ts';
import { isQuery } from '../../operations/catalogue.ts';
import { arrayFormOf, isHalfOpen, policiesIn, resizes } from '../problem/operations.ts';
import { mainRange } from '../problem/places.ts';
import type { Problem, Test } from '../problem/problem.ts';
import type { TestFailure } from '../search/trial.ts';
import { type Happening, replay } from './replay.ts';
import { placeOf } from './table.ts';

/** A longer history would slow down every action in the panel. */
const MAX_OPERATIONS = 1000;
const MAX_ENTRIES = 20_000;

/** The remark beside a wrong answer starts with these words. */
export const PRINTED_REMARK = 'but your program printed';

export interface CaseToShow {
  readonly problem: Problem;
  readonly test: Test;
  /** The index of the case in `test`. */
  readonly number: number;
  /** Without one, the panel shows only the values. */
  readonly structure: StructureName | undefined;
  /** The operation to stop at. If its right answer is given, the remark is put beside that. */
  readonly stop?: { readonly instruction: number; readonly answer?: string; readonly remark?: string };
}

export function* stateOfCase({ problem, test, number, structure, stop }: CaseToShow): Task<State> {
  const each = test[number];
  const { instructions, modulus } = each;
  const last = Math.min(stop?.instruction ?? -1, instructions.length - 1);
  const from = Math.max(last + 1 - MAX_OPERATIONS, 0);
  const { start, operations } = yield* replay(
    problem,
    each,
    from,
    Math.min(from + MAX_OPERATIONS, instructions.length),
  );
  const canDraw = (policy: string): boolean => modulus === undefined || policyNamed(policy).domain === 'ring';
  const hasNumbers = arrayFormOf(problem) !== 'pairs' && !resizes(problem);

  const entries: HistoryEntry[] = [];
  let [shown, stopEntry, hasAnswer] = [0, 0, false];
  for (const { happenings } of hasNumbers ? operations : []) {
    const instruction = instructions[from + shown];
    const added = happenings.flatMap((happening) => entriesOf(happening, modulus));
    if (entries.length + added.length > MAX_ENTRIES) break;
    const isStop = from + shown++ === last;
    const isGet = /^get\[[^;]*$/.test(instruction.operation.definition.text);
    const range = mainRange(instruction, each.values.length, problem);
    const { first, items } = operations[shown - 1].after;
    // One value is shown as the sum of one value.
    if (isGet) added.push(queryOf('sum', range, items[range.first - first] as Num, modulus));
    const isOneAnswer =
      added.filter(({ kind }) => kind === 'query').length === 1 &&
      [...instruction.operation.definition.entries.keys()].every(
        (used) => isGet || used.policy !== undefined || !isQuery(used),
      );
    for (const entry of added) {
      if (entry.kind === 'query' && !canDraw(entry.policy)) continue;
      const isWrongAnswer: boolean =
        isStop && isOneAnswer && entry.kind === 'query' && entry.answer === stop?.answer;
      entries.push(isWrongAnswer && entry.kind === 'query' ? { ...entry, remark: stop?.remark } : entry);
      if (from + shown - 1 <= last && !hasAnswer) stopEntry = entries.length;
      hasAnswer ||= isWrongAnswer;
    }
  }

  const notes = [
    test.length > 1 && `This is case ${number + 1} of ${test.length}.`,
    shown > 0 &&
      shown < instructions.length &&
      `The history shows only operations ${count(from + 1)} to ${count(from + shown)} of ${count(instructions.length)}. It starts from the array as it was before them.`,
    problem.reference !== undefined && `The expected output comes from ${problem.reference}.`,
  ].filter((note) => note !== false);
  const isKnown = hasNumbers && start !== undefined && from + shown > last;
  // A structure would show the answer of its own policy, so it is drawn only if that is the answer in question.
  const isDrawn =
    structure !== undefined &&
    (stop?.answer === undefined ? entries.some(({ kind }) => kind === 'query') : hasAnswer);
  const values = pack(isKnown ? (start as Num[]) : each.values.map(() => 0));
  const choices = {
    policy: (isDrawn && policiesIn(problem).find(canDraw)) || 'sum',
    modulus,
    ...(isDrawn ? { structure } : { blockSize: values.length }),
    oneBased: problem.oneBased,
    halfOpen: problem.operations.some(isHalfOpen),
  };
  const state = initialState({ values, notes, name: 'a' }, choices);
  if (!isKnown) return { ...state, showsOnly: 'report' };
  const history = new History(entries, 0);
  const rewound = stop ? stopEntry : Math.min(entries.length, 1);
  const atStop = rewound > 0 ? showEntry({ ...state, history }, rewound - 1) : { ...state, history };
  return isDrawn ? atStop : { ...atStop, showsOnly: 'values' };
}

const queryOf = (policy: string, range: Range, value: Num, modulus: bigint | undefined): HistoryEntry => ({
  kind: 'query',
  ...range,
  policy,
  answer: String(value),
  modulus,
});

function entriesOf(happening: Happening, modulus: bigint | undefined): HistoryEntry[] {
  const update = (range: Range, operator: Update['operator'], operand: Num): HistoryEntry => ({
    kind: 'update',
    ...range,
    operator,
    operand,
  });
  if (happening.kind === 'write') {
    const { first, items } = happening;
    return runsOf(items as Num[], first).map((run) => update(run, '=', items[run.first - first] as Num));
  }
  const { range } = happening;
  if (happening.kind === 'answer')
    return sizeOf(range) > 0 ? [queryOf(happening.policy, range, happening.value, modulus)] : [];
  // The panel has no affine update, so one becomes a multiplication and an addition.
  const { multiply, add } = happening.change;
  if (multiply === 0) return [update(range, '=', add)];
  return [
    ...(multiply === 1 ? [] : [update(range, '*=', multiply)]),
    ...(add === 0 && multiply !== 1 ? [] : [update(range, '+=', add)]),
  ];
}

/** Whether the history of a state has every write of the input, from its start. */
export const showsAllOf = (test: Test, { showsOnly, history }: State): boolean =>
  test.length === 1 &&
  test[0].instructions.length <= MAX_OPERATIONS &&
  history.entries.length < MAX_ENTRIES / 2 &&
  showsOnly !== 'report';

/** Returns the state that shows the failing case, stopped at its first wrong answer. */
export function stateOfFailure(
  failure: TestFailure,
  problem: Problem,
  structure: StructureName | undefined,
): Task<State> {
  const { test, difference } = failure;
  const { number, instruction = Infinity } = placeOf(failure);
  const remark = `${PRINTED_REMARK} ${difference?.actual === undefined ? 'nothing' : brief(difference.actual)}`;
  return stateOfCase({
    problem,
    test,
    number,
    structure,
    stop: { instruction, answer: difference?.expected, remark },
  });
}
