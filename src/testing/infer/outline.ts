/** Lets the user say what each operation of the samples does, one after the other. */
import type { Task } from '../../core/task.ts';
import { definitionInWords } from '../../operations/wording.ts';
import { formatProblem, MOMENTS, wordsText } from '../problem/format.ts';
import type { Problem, Sample } from '../problem/problem.ts';
import { assemble } from './assemble.ts';
import { choose } from './choose.ts';
import type { Hypothesis } from './hypotheses.ts';
import { findMatches, type Match } from './matches.ts';
import { keyOf, type Meaning } from './meanings.ts';

export interface MeaningOption {
  /** It is the same for every way to count the indices. */
  readonly key: string;
  readonly label: string;
  readonly detail: string;
  /** Whether a problem with this meaning is known to give the output of the samples. */
  readonly fits: boolean;
}

export interface Question {
  /** The operation, as the input writes it. */
  readonly subject: string;
  readonly options: readonly MeaningOption[];
}

export class Outline {
  readonly #hypotheses: readonly Hypothesis[];
  readonly #samples: readonly Sample[];
  readonly #heading: string | undefined;

  /** The hypotheses must share one grouping, and there must be at least one. */
  constructor(hypotheses: readonly Hypothesis[], samples: readonly Sample[], heading: string | undefined) {
    this.#hypotheses = hypotheses.toSorted((a, b) => a.cost - b.cost);
    this.#samples = samples;
    this.#heading = heading;
  }

  /** `picks` has the key of each earlier answer. Returns undefined if nothing is left to ask. */
  *next(picks: readonly string[]): Task<Question | undefined> {
    const kind = picks.length;
    const hypotheses = this.#with(picks).filter(({ meanings }) => kind < meanings.length);
    if (hypotheses.length === 0) return undefined;
    const { matches } = yield* findMatches(hypotheses);
    const options = new Map<string, MeaningOption>();
    const offer = (hypothesis: Hypothesis, meaning: Meaning, fits: boolean): void => {
      const key = keyOf(meaning);
      if (options.has(key)) return;
      const { text } = meaning.operation.definition;
      const problem = this.#problemOf({
        hypothesis,
        meanings: hypothesis.meanings.map(([first]) => first),
        cost: 0,
      });
      options.set(key, {
        key,
        fits,
        label: `${wordsText(meaning.operation, problem)}   ${text}`.trim(),
        detail: definitionInWords(text),
      });
    };
    for (const { hypothesis, meanings } of matches) offer(hypothesis, meanings[kind], true);
    for (const hypothesis of hypotheses)
      for (const meaning of hypothesis.meanings[kind]) offer(hypothesis, meaning, false);
    const [{ grouping, moments }] = hypotheses;
    const codes = grouping.kinds.at(kind)?.codes.map((code) => code ?? '…');
    return {
      subject: codes
        ? `the operation “${codes.join(' ')}”`
        : `the program ${MOMENTS[moments[0]].slice(0, -1)}`,
      options: [...options.values()],
    };
  }

  /** Returns the problem for a whole list of answers, or a draft if it does not give the output of the samples. */
  *result(picks: readonly string[]): Task<Problem | string> {
    const hypotheses = this.#with(picks).filter(({ meanings }) => meanings.length === picks.length);
    const { matches } = yield* findMatches(hypotheses);
    const [hypothesis] = hypotheses;
    const problem = (yield* choose(matches, this.#samples, this.#heading)).at(0);
    return (
      problem ??
      formatProblem(
        this.#problemOf({ hypothesis, meanings: hypothesis.meanings.map(([only]) => only), cost: 0 }),
      )
    );
  }

  #with(picks: readonly string[]): Hypothesis[] {
    return this.#hypotheses
      .map((hypothesis) => ({
        ...hypothesis,
        meanings: hypothesis.meanings.map((all, kind) =>
          all.filter((each) => kind >= picks.length || keyOf(each) === picks[kind]),
        ),
      }))
      .filter(({ meanings }) => meanings.every(({ length }) => length > 0));
  }

  #problemOf({ hypothesis, meanings }: Match): Problem {
    return assemble(hypothesis.grouping, meanings, { ...hypothesis, heading: this.#heading });
  }
}
