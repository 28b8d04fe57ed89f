/** Tests one law, and decides whether a failure is a bug or happens only for unusual values. */
import { isInteger } from '../../core/numbers/integers.ts';
import type { Num } from '../../core/numbers/numeric.ts';
import { shrink } from './bisect.ts';
import {
  type Case,
  type MakerCall,
  isInDomain,
  largeCases,
  LARGEST_DIGIT,
  type Makers,
  numbersOf,
  quickCases,
  smallCases,
  withNumbers,
} from './cases.ts';
import { isStruct } from './fields.ts';
import { withUsualSizes } from './free-values.ts';
import { tagMakers, withCompositions } from './guess-tags.ts';
import type { Failure, Form, Law, BuiltCase, Verdict } from './law.ts';
import { describeValidRange } from './valid-range.ts';
import { isWrittenForBits } from './bits.ts';
import { attempt } from './outcome.ts';
import type { Maker, TestedPolicy } from './tested-policy.ts';
import { compositionLaw, TAG_LAWS } from './tag-laws.ts';

interface Failed {
  readonly each: Case;
  readonly failure: Failure;
}

/** A tag is often a small code, such as 0, 1 and 2 for three kinds of update. Its other values may mean nothing. */
const LARGEST_USUAL_TAG = 2;
const QUICK_CASES = 60;

const areFrom0To = (most: number, choices: readonly MakerCall[]): boolean =>
  choices.every(({ numbers }) => numbers.every((value) => isInteger(value) && value >= 0 && value <= most));

const isOrdinary = ({ each }: Failed): boolean =>
  areFrom0To(LARGEST_DIGIT, each.elements) && areFrom0To(LARGEST_USUAL_TAG, each.tags);

const hasZero = ({ each }: Failed): boolean => numbersOf(each).includes(0);

function sampleOf(each: Case): BuiltCase {
  const { start = 0 } = each.form;
  const elements = each.elements.map(({ maker, numbers }, i) => maker.make(numbers, start + i));
  return {
    runs: each.form.runs.map((length) => elements.splice(0, length)),
    tags: each.tags.map(({ maker, numbers }) => maker.make(numbers, 0)),
    scale: Math.max(1, ...numbersOf(each).map((value) => Math.abs(Number(value)))),
  };
}

const canBeShown = ({ failure }: Failed): boolean =>
  !!failure.replay && !failure.hasFault && !failure.isHidden;

/**
 * Picks the failure to report. The best is one that the panel can show with plain updates. A wrong value is clearer
 * than a division by zero.
 */
const clearest = (failed: readonly Failed[]): Failed =>
  failed.find((each) => canBeShown(each) && !each.failure.replay?.updates.some(({ table }) => table)) ??
  failed.find(canBeShown) ??
  failed.find(({ failure }) => !failure.hasFault) ??
  failed[0];

function makersFor(law: Law, policy: TestedPolicy, leaves: readonly Maker[]): Makers {
  const usesTags = TAG_LAWS.includes(law);
  const basic = policy.tags && usesTags ? tagMakers(policy, policy.tags) : [];
  return {
    leaves: usesTags || isStruct(policy.sort) ? leaves.map(withUsualSizes) : leaves,
    tags: (law === compositionLaw ? withCompositions(policy, basic) : basic).map(withUsualSizes),
  };
}

export class Trial {
  readonly #law: Law;
  readonly #policy: TestedPolicy;
  readonly #makers: Makers;
  readonly #forms: readonly Form[];
  readonly #isFree: boolean;

  /** `isFree` means that the leaves can make every value of the type. */
  constructor(law: Law, policy: TestedPolicy, leaves: readonly Maker[], isFree: boolean) {
    this.#law = law;
    this.#policy = policy;
    this.#makers = makersFor(law, policy, leaves);
    this.#forms = law.forms(isFree);
    this.#isFree = isFree;
  }

  /** Whether the law holds on a few small cases, of which the user's code allows most. */
  passesQuickCases(): boolean {
    let allowed = 0;
    // Most wrong guesses fail on the first few cases, so the others are not made for them.
    for (const count of [5, QUICK_CASES]) {
      for (const each of quickCases(this.#forms, this.#makers, count)) {
        const result = this.#attempt(each);
        if (typeof result === 'object') return false;
        if (result === 'holds') allowed++;
      }
    }
    return allowed > QUICK_CASES / 4;
  }

  verdict(): Verdict {
    const { name: law, role } = this.#law;
    const [small, large] = [smallCases, largeCases].map((make) => this.#run(make(this.#forms, this.#makers)));
    const tested = { law, role, cases: small.allowed + large.allowed };
    const failed = [...small.failed, ...large.failed];
    if (failed.length === 0) return tested;

    const ordinary = failed.filter(isOrdinary);
    const needsNonZero = ordinary.length > 0 && ordinary.every((each) => this.#isAcceptableForZero(each));
    if (ordinary.length > 0 && !needsNonZero && !this.#mayUseOnlyBits(ordinary)) {
      const { text, sides, replay } = clearest(ordinary).failure;
      const onlyZero = ordinary.every(hasZero) ? ' (wrong for zero)' : '';
      return { ...tested, counterexample: { text: text + onlyZero, sides, replay } };
    }
    const example = small.failed.length > 0 ? clearest(small.failed) : this.#shrunk(failed[0]);
    const { text, sides, replay } = example.failure;
    const failing = [...failed, example].map(({ each }) => each);
    const holdsFor = describeValidRange(failing, needsNonZero ? 1 : 0, (each) => this.#fails(each));
    return { ...tested, counterexample: { text, sides, replay }, holdsFor };
  }

  #attempt(each: Case): Failure | 'holds' | 'skipped' {
    // A Fault that is caught here comes from building the case, and not from the law.
    return attempt(() => this.#law.test(this.#policy, sampleOf(each)) ?? ('holds' as const)) ?? 'skipped';
  }

  #fails(each: Case): boolean {
    return isInDomain(each) && typeof this.#attempt(each) === 'object';
  }

  #run(cases: readonly Case[]): { allowed: number; failed: Failed[] } {
    const results = cases.map((each) => ({ each, failure: this.#attempt(each) }));
    return {
      allowed: results.filter(({ failure }) => failure !== 'skipped').length,
      failed: results.filter((result): result is Failed => typeof result.failure === 'object'),
    };
  }

  #shrunk(failed: Failed): Failed {
    const caseWith = (numbers: readonly Num[]): Case => withNumbers(failed.each, (_, i) => numbers[i]);
    const each = caseWith(shrink(numbersOf(failed.each), (numbers) => this.#fails(caseWith(numbers))));
    const failure = this.#attempt(each);
    return typeof failure === 'object' ? { each, failure } : failed;
  }

  /**
   * Whether a failure on zero is acceptable. An lcm may divide by zero, and the identity {0, -1} may tie with an
   * element 0, but both are right for positive values.
   */
  #isAcceptableForZero(failed: Failed): boolean {
    const { name } = this.#law;
    if (!hasZero(failed) || name === 'update' || name === 'range-add') return false;
    return failed.failure.hasFault || (name === 'identity' && isStruct(this.#policy.sort) && !this.#isFree);
  }

  /**
   * Whether the program may use only 0 and 1 as elements, for which the law holds. A source that builds its elements as
   * `{x, x, 1}` may read only zeros and ones into x.
   */
  #mayUseOnlyBits(ordinary: readonly Failed[]): boolean {
    const failsOnBits = ordinary.some(({ each }) => areFrom0To(1, each.elements));
    if (this.#isFree || !isStruct(this.#policy.sort) || failsOnBits) return false;
    return isWrittenForBits(this.#policy, this.#makers.leaves);
  }
}
