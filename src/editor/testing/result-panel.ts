import * as vscode from 'vscode';
import { plural } from '../../core/format.ts';
import { History } from '../../explore/state/history.ts';
import { PRINTED, reportOf, stateOfFailure } from '../../testing/case-state.ts';
import { limitsToDoubt } from '../../testing/explain-failure.ts';
import { limitsText } from '../../testing/problem/format.ts';
import type { Problem } from '../../testing/problem/problem.ts';
import type { NamedSample, Outcome } from '../../testing/search/search.ts';
import type { Failure } from '../../testing/search/trial.ts';
import { unopened } from '../commands/open-panel.ts';
import { COMPUTING, Panel } from '../panel/panel.ts';
import type { Services } from '../services.ts';
import { fileName } from '../ui/documents.ts';
import { notify } from '../ui/messages.ts';
import { runTask } from '../ui/progress.ts';
import { problemFileOf, type Subject } from './subject.ts';
import { TestLink } from './test-link.ts';

/** Shows what a run of Test My Code finds, in the panel of the run before it if that is still open. */
export class ResultPanel {
  readonly #services: Services;
  readonly #source: vscode.Uri;
  readonly #driver: vscode.Uri | undefined;
  readonly #problem: Problem;
  #shrinking: Failure | undefined;

  constructor(services: Services, { source, driver }: Subject, problem: Problem) {
    this.#services = services;
    this.#source = source;
    this.#driver = driver;
    this.#problem = problem;
  }

  /** The failure that the panel shows, which is run first again. */
  get earlierFailure(): NamedSample[] {
    const failure = this.#open?.link.failure;
    return failure ? [{ ...failure, name: 'the earlier failure', isSavedFailure: true }] : [];
  }

  async showFailure(failure: Failure, outcome: Outcome | undefined): Promise<void> {
    const problem = this.#problem;
    const shown = await runTask(
      COMPUTING,
      stateOfFailure(failure, problem, this.#services.preferences.structure),
    );
    const state = {
      ...shown,
      customs: this.#services.preferences.customPolicies,
      data: { ...shown.data, notes: [...shown.data.notes, ...this.#driverNote] },
      report: reportOf(failure, problem, outcome),
    };
    const result = {
      program: this.#source.toString(),
      problem: problemFileOf(this.#source).toString(),
      failure: { input: failure.input, output: failure.expected },
      lowerLimits: limitsText({ ...problem.limits, ...limitsToDoubt(failure, problem) }),
    };
    this.#shrinking = outcome ? undefined : failure;
    const open = this.#open;
    // A panel in which the user has made updates of their own keeps them.
    if (!open || open.link.wouldLoseUpdates(open.panel.state, state)) {
      return unopened(this.#services, state, new TestLink(result, state)).show();
    }
    open.link.replace(result, state);
    await open.panel.change(({ state: old }) => ({
      ...state,
      spotlight: { ...state.spotlight, serial: old.spotlight.serial + 1 },
    }));
    open.panel.reveal();
  }

  /** The panel must not go on saying that a smaller input is on its way. */
  async stopShrinking(): Promise<void> {
    const failure = this.#shrinking;
    if (!failure) return;
    const report = reportOf(failure, this.#problem, { isSmallest: false });
    await this.#open?.panel.follow((state) => ({ ...state, report }));
  }

  async showPass({ tests, limits }: Outcome): Promise<void> {
    const text = `${fileName(this.#source)}: no failure in ${plural(tests, 'test')}, with ${limitsText(limits)}.`;
    notify(vscode.window.showInformationMessage, text);
    await this.#open?.panel.follow((state) => {
      const entries = state.history.entries.map((entry) =>
        entry.kind === 'query' && entry.remark?.startsWith(PRINTED) ? { ...entry, remark: undefined } : entry,
      );
      const actions = [{ label: 'Run Again', request: { type: 'test', action: 'runAgain' } as const }];
      return {
        ...state,
        history: new History(entries, state.history.applied),
        report: { severity: 'success', text, actions },
      };
    });
  }

  /** A driver that calls a method wrongly makes a correct class fail. */
  get #driverNote(): string[] {
    return this.#driver
      ? [
          `Your class was run by the driver ${fileName(this.#driver)}. If you did not expect this result, check that the driver calls your methods correctly.`,
        ]
      : [];
  }

  get #open(): { panel: Panel; link: TestLink } | undefined {
    const panel = this.#services.panels.all.find(
      ({ link }) => link instanceof TestLink && link.isFor(this.#source),
    );
    return panel && { panel, link: panel.link as TestLink };
  }
}
