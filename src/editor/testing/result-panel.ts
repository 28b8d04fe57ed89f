import * as vscode from 'vscode';
import { History } from '../../explore/state/history.ts';
import { type Remarks, sentencesOf } from '../../testing/drivers/driver.ts';
import { PRINTED_REMARK, showsAllOf, stateOfFailure } from '../../testing/result/case-state.ts';
import { describePass } from '../../testing/result/describe-pass.ts';
import { answersTo } from '../../testing/result/only-if.ts';
import { reportOf } from '../../testing/result/report.ts';
import { structureOfSource } from '../../testing/result/structure-of-source.ts';
import { lowerLimitsToSuggest } from '../../testing/result/explain-failure.ts';
import { limitsText } from '../../testing/problem/format.ts';
import type { NamedSample, Problem } from '../../testing/problem/problem.ts';
import type { SearchOutcome } from '../../testing/search/search.ts';
import type { TestFailure } from '../../testing/search/trial.ts';
import { inNewPanel } from '../commands/open-panel.ts';
import { COMPUTING_TITLE, Panel } from '../panel/panel.ts';
import type { Services } from '../services.ts';
import { fileName } from '../ui/documents.ts';
import { notify } from '../ui/messages.ts';
import { runTask } from '../ui/progress.ts';
import { openFile, problemFileOf } from './files.ts';
import type { TestedFiles } from './tested-files.ts';
import { TestLink } from './test-link.ts';

/** Shows the result of one run of Test My Code. It reuses the panel of the previous run if that is still open. */
export class ResultPanel {
  readonly #services: Services;
  readonly #source: vscode.Uri;
  readonly #driver: vscode.Uri | undefined;
  readonly #remarks: Remarks;
  readonly #problem: Problem;
  /** The failure that is shown while the search looks for a smaller one. */
  #shrinking: TestFailure | undefined;

  constructor(services: Services, { source, driver, remarks }: TestedFiles, problem: Problem) {
    this.#services = services;
    this.#source = source;
    this.#driver = driver;
    this.#remarks = remarks ?? { notTested: [], doubts: [] };
    this.#problem = problem;
  }

  /** The failing input that the panel shows from the previous run, if any. The new run tests it first. */
  get earlierFailure(): NamedSample[] {
    const failure = this.#open?.link.failure;
    return failure ? [{ ...failure, name: 'the earlier failure', isSavedFailure: true }] : [];
  }

  /** `outcome` is undefined while the search is still making the input smaller. */
  async showFailure(failure: TestFailure, outcome: SearchOutcome | undefined): Promise<void> {
    const problem = this.#problem;
    const document = await openFile(this.#source);
    const structure = structureOfSource(document.getText(), document.languageId);
    const shown = await runTask(COMPUTING_TITLE, stateOfFailure(failure, problem, structure));
    const report = await runTask(COMPUTING_TITLE, reportOf(failure, problem, outcome));
    const state = {
      ...shown,
      customs: this.#services.preferences.customPolicies,
      data: {
        ...shown.data,
        notes: [
          ...shown.data.notes,
          ...this.#driverNote,
          ...(outcome ? [`The seed was ${outcome.seed}.`] : []),
        ],
      },
      report: { ...report, text: [report.text, ...sentencesOf(this.#remarks, true)].join(' ') },
    };
    const result = {
      program: this.#source.toString(),
      problem: problemFileOf(this.#source).toString(),
      failure: { input: failure.input, output: failure.expected },
      errorOutput: failure.stderr,
      answers: outcome?.limitsWithout && answersTo(failure, problem, outcome.limitsWithout),
      lowerLimits: limitsText({ ...problem.limits, ...lowerLimitsToSuggest(failure, problem) }),
    };
    this.#shrinking = outcome ? undefined : failure;
    const knowsAllValues = showsAllOf(failure.test, shown);
    const open = this.#open;
    // If the user has made their own updates in the old panel, open a new one so that they are not lost.
    if (!open || open.link.wouldLoseUpdates(open.panel.state, state)) {
      return inNewPanel(this.#services, state, new TestLink(result, { state, knowsAllValues })).show();
    }
    open.link.replace(result, { state, knowsAllValues });
    await open.panel.change(({ state: old }) => ({
      ...state,
      spotlight: { ...state.spotlight, serial: old.spotlight.serial + 1 },
    }));
    open.panel.reveal();
  }

  /** Called when the search is interrupted, so that the panel stops saying that it is looking for a smaller input. */
  async stopShrinking(): Promise<void> {
    const failure = this.#shrinking;
    if (!failure) return;
    const report = await runTask(COMPUTING_TITLE, reportOf(failure, this.#problem, { isSmallest: false }));
    await this.#open?.panel.follow((state) => ({ ...state, report }));
  }

  async showPass(outcome: SearchOutcome, outputFile: string | undefined): Promise<void> {
    const verdict = `${fileName(this.#source)}: ${describePass(outcome, this.#problem, outputFile)}`;
    const text = [verdict, ...sentencesOf(this.#remarks, false)].join(' ');
    notify(vscode.window.showInformationMessage, text);
    await this.#open?.panel.follow((state) => {
      const entries = state.history.entries.map((entry) =>
        entry.kind === 'query' && entry.remark?.startsWith(PRINTED_REMARK)
          ? { ...entry, remark: undefined }
          : entry,
      );
      const actions = [{ label: 'Run Again', request: { type: 'test', action: 'runAgain' } as const }];
      return {
        ...state,
        history: new History(entries, state.history.applied),
        report: { severity: 'success', text, actions },
      };
    });
  }

  /** A driver that calls a method incorrectly makes correct code fail, so the panel mentions the driver. */
  get #driverNote(): string[] {
    return this.#driver
      ? [
          `Your code was run by the driver ${fileName(this.#driver)}. If you did not expect this result, check that the driver calls it correctly.`,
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
