import * as vscode from 'vscode';
import type { Update } from '../../core/numbers/numeric.ts';
import { Refusal } from '../../core/refusal.ts';
import type { Origin } from '../../explore/saved/saved-state.ts';
import { sameUpdate } from '../../explore/state/history.ts';
import type { State } from '../../explore/state/model.ts';
import type { TestAction } from '../../protocol.ts';
import { withLimitLines } from '../../testing/problem/edit.ts';
import { guessedText } from '../../testing/problem/format.ts';
import { parseProblem } from '../../testing/problem/parse.ts';
import type { Sample } from '../../testing/problem/problem.ts';
import { nextFailureStem, stemOf } from '../../testing/samples.ts';
import type { Link } from '../links/link.ts';
import { fileName, goTo, rangeOf, sameUri } from '../ui/documents.ts';
import { copyToClipboard, notify } from '../ui/messages.ts';
import { ask } from '../ui/prompts.ts';
import { beside, namesIn, openFile, parseFile, writeText } from './files.ts';
import { withPastedConstraints } from './paste-constraints.ts';

/** A larger input is not kept across a reload. */
const MAX_SAVED_LENGTH = 100_000;

/** With this as its argument, the command Test My Code starts a debugger instead of a test. */
export class FailureToDebug {
  readonly program: vscode.Uri;
  readonly input: string;

  constructor(program: vscode.Uri, input: string) {
    this.program = program;
    this.input = input;
  }
}

export type TestResult = Omit<Extract<Origin, { kind: 'test' }>, 'kind'>;

/** What the panel shows of a failing input. It is unknown after a reload. */
interface ShownFailure {
  readonly state: State;
  /** Whether the panel has the array after every operation of the failing input. */
  readonly knowsAllValues: boolean;
}

/** JavaScript's debugger pauses in a child of the session that was started. */
const outermost = (session: vscode.DebugSession | undefined): vscode.DebugSession | undefined =>
  session?.parentSession ? outermost(session.parentSession) : session;

/** Connects a panel to the program whose failing input it shows. */
export class TestLink implements Link {
  #result: TestResult;
  /** The updates that came from the failing input, not from the user. They are unknown after a reload. */
  #updates: readonly Update[] | undefined;
  #knowsAllValues: boolean;
  /** The debugger that Debug has started. */
  #session: vscode.DebugSession | undefined;

  constructor(result: TestResult, shown?: ShownFailure) {
    this.#result = result;
    this.#updates = shown?.state.history.allUpdates;
    this.#knowsAllValues = shown?.knowsAllValues ?? false;
  }

  get knowsAllValues(): boolean {
    return this.#knowsAllValues;
  }

  get origin(): Origin {
    const { failure } = this.#result;
    const isSmall = failure && failure.input.length + failure.output.length <= MAX_SAVED_LENGTH;
    return { ...this.#result, kind: 'test', failure: isSmall ? failure : undefined };
  }

  get label(): string {
    return fileName(this.#program);
  }

  get failure(): Sample | undefined {
    return this.#result.failure;
  }

  get isBeingDebugged(): boolean {
    return this.#session !== undefined && this.#session.id === outermost(vscode.debug.activeDebugSession)?.id;
  }

  get #program(): vscode.Uri {
    return vscode.Uri.parse(this.#result.program);
  }

  isFor(program: vscode.Uri): boolean {
    return sameUri(program, this.#program);
  }

  /** Whether the user has made an update in `shown` that `next` does not have. */
  wouldLoseUpdates(shown: State, next: State): boolean {
    const lacksOne = (known: readonly Update[]): boolean =>
      shown.history.allUpdates.some((update, i) => i >= known.length || !sameUpdate(update, known[i]));
    return lacksOne(this.#updates ?? []) && lacksOne(next.history.allUpdates);
  }

  replace(result: TestResult, { state, knowsAllValues }: ShownFailure): void {
    this.#result = result;
    this.#updates = state.history.allUpdates;
    this.#knowsAllValues = knowsAllValues;
    this.#session = undefined;
  }

  attach(): void {}

  dispose(): void {}

  reveal(): Promise<void> {
    return goTo(this.#program);
  }

  async test(action: TestAction): Promise<void> {
    if (action === 'copyInput') return copyToClipboard(this.#keptFailure().input, 'input');
    if (action === 'errorOutput') return this.#showErrorOutput();
    if (action === 'saveTest') return this.#save();
    if (action === 'lowerLimits') await this.#editProblem((text) => this.#withLowerLimits(text));
    if (action === 'pasteConstraints') await this.#editProblem(withPastedConstraints);
    const lines =
      action === 'allowed' || action === 'notAllowed' ? this.#result.answers?.[action] : undefined;
    if (lines) await this.#editProblem((text) => withLimitLines(text, ...lines));
    const argument =
      action === 'debug' ? new FailureToDebug(this.#program, this.#keptFailure().input) : this.#program;
    const before = outermost(vscode.debug.activeDebugSession);
    await vscode.commands.executeCommand('rangeLens.testCode', argument);
    const after = outermost(vscode.debug.activeDebugSession);
    if (action === 'debug' && after?.id !== before?.id) this.#session = after;
  }

  #keptFailure(): Sample {
    if (this.#result.failure) return this.#result.failure;
    throw new Refusal(
      'This input was too large to save when the window closed. Choose Run Again to find it again.',
    );
  }

  async #showErrorOutput(): Promise<void> {
    const content = this.#result.errorOutput;
    await goTo((await vscode.workspace.openTextDocument({ content, language: 'plaintext' })).uri);
  }

  async #save(): Promise<void> {
    const { input, output } = this.#keptFailure();
    const stem = nextFailureStem(stemOf(this.label), await namesIn(beside(this.#program)));
    await writeText(beside(this.#program, `${stem}.in`), input);
    await writeText(beside(this.#program, `${stem}.out`), output);
    notify(
      vscode.window.showInformationMessage,
      `Saved as ${stem}.in and ${stem}.out. From now on, Test My Code runs this test first.`,
    );
  }

  #withLowerLimits(text: string): Promise<string> {
    const options = {
      title: 'Lower the Limits',
      prompt: 'Type the limits from your problem statement',
      value: this.#result.lowerLimits,
    };
    return ask(options, (limits) => {
      const edited = withLimitLines(text, limits, guessedText(parseProblem(text).limits));
      parseProblem(edited);
      return edited;
    });
  }

  async #editProblem(change: (text: string) => string | Promise<string>): Promise<void> {
    const document = await openFile(vscode.Uri.parse(this.#result.problem));
    const text = document.getText();
    const changed = await parseFile(document.uri, text, async () => change(text));
    if (document.getText() !== text)
      throw new Refusal(`${fileName(document.uri)} has changed meanwhile. Try again.`);
    const edit = new vscode.WorkspaceEdit();
    edit.replace(document.uri, rangeOf(document, { start: 0, end: text.length }), changed);
    if (!(await vscode.workspace.applyEdit(edit)) || !(await document.save()))
      throw new Refusal(
        `VS Code could not edit and save ${fileName(document.uri)}. Check that the file is not read-only.`,
      );
  }
}
