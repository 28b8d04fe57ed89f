/** The values that one array's checks are about: the original ones, and the updates so far. */
import { Budget } from '../core/budget.ts';
import { TOO_LARGE } from '../core/limits.ts';
import { EditedValues } from '../core/numbers/edited-values.ts';
import { WIDTHS } from '../core/numbers/number-types.ts';
import type { Numbers, Result, Update } from '../core/numbers/numeric.ts';
import { type Content, contentWith, equal, profileOf } from '../core/numbers/values.ts';
import { Calculator } from '../core/policies/calculator.ts';
import { foldRange } from '../core/policies/fold-range.ts';
import { isWithinRounding, roundingOf } from '../core/policies/rounding.ts';
import { type Range, sizeOf } from '../core/range.ts';
import { attemptTask } from '../core/refusal.ts';
import type { Task } from '../core/task.ts';
import { numbersFor, precisionOf, roundingWarning } from '../explore/compute/numbers.ts';
import type { ArrayData, Choices } from '../explore/state/model.ts';
import type { AnswerFacts } from '../explore/view/remark.ts';
import type { Expectation } from '../syntax/checks/check.ts';

export class CheckedValues {
  readonly data: ArrayData;
  readonly updates: Update[] = [];
  readonly #budget: Budget;
  #content: Content;
  /** One view for each number type. A view applies the newer updates when it is next read. */
  readonly #views = new Map<string, EditedValues>();
  #rounded: { readonly afterUpdates: number; readonly warning: string | undefined } | undefined;

  constructor(data: ArrayData, budget: Budget) {
    this.data = data;
    this.#budget = budget;
    this.#content = profileOf(data.values).content;
  }

  numbers(choices: Choices): Numbers {
    return numbersFor(this.#content, choices);
  }

  /** Returns the values in a number type. Throws a Refusal if the values or the updates are not valid in that type. */
  *view(numbers: Numbers): Task<EditedValues> {
    const key = [numbers.type, numbers.modulus, numbers.mixed].join();
    const view = this.#views.get(key) ?? new EditedValues(this.data.values, numbers, this.#budget);
    this.#views.set(key, view);
    return yield* view.catchUp(this.updates);
  }

  /** An update that is refused changes nothing. */
  *apply(update: Update, choices: Choices): Task<void> {
    const content = contentWith(this.#content, update.operand);
    const view = yield* this.view(numbersFor(content, choices));
    yield* view.apply(update);
    this.updates.push(update);
    this.#content = content;
  }

  *fold(calculator: Calculator, range: Range): Task<Result> {
    return yield* foldRange(yield* this.view(calculator.numbers), calculator, range, this.#budget);
  }

  *answer(calculator: Calculator, range: Range): Task<AnswerFacts> {
    const { definition: policy, numbers } = calculator;
    const result = yield* this.fold(calculator, range);
    if (!WIDTHS[numbers.type]) return { policy, numbers, range, result, exact: undefined };
    const exact = yield* attemptTask(this.fold(new Calculator(policy, { type: 'exact' }), range));
    return { policy, numbers, range, result, exact: exact ?? TOO_LARGE };
  }

  /** Whether an expectation is the answer, apart from the rounding that its fold can cause. */
  *matches(answered: Omit<AnswerFacts, 'exact'>, choices: Choices, expected: Expectation): Task<boolean> {
    const { policy, numbers, range, result } = answered;
    if (result === TOO_LARGE) return false;
    const precision = precisionOf(this.data, choices, { policy, numbers });
    if (equal(result, expected.value) || !precision) return equal(result, expected.value);
    this.#budget.spend(sizeOf(range) * (16 + this.updates.length));
    const fold = { original: this.data.values, updates: this.updates, policy, precision };
    return isWithinRounding(result, expected, yield* roundingOf(fold, range, result), precision);
  }

  /** Returns the notes from reading the array, and a warning if f64 has rounded a value. */
  *warnings({ type }: Numbers): Task<string[]> {
    const { notes, values } = this.data;
    if (type !== 'f64') return [...notes];
    const afterUpdates = this.updates.length;
    if (this.#rounded?.afterUpdates !== afterUpdates) {
      this.#rounded = {
        afterUpdates,
        warning: yield* attemptTask(roundingWarning(values, this.updates, this.#budget)),
      };
    }
    return this.#rounded.warning === undefined ? [...notes] : [...notes, this.#rounded.warning];
  }

  /** Gives the memory of the values back to the budget. */
  release(): void {
    for (const view of this.#views.values()) view.release();
  }
}
