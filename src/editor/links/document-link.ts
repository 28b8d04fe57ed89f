import * as vscode from 'vscode';
import { planPin } from '../../checks/pin.ts';
import { Refusal } from '../../core/refusal.ts';
import type { Task } from '../../core/task.ts';
import type { Origin } from '../../explore/saved/saved-state.ts';
import { rangeUnder, spansOf } from '../../explore/source/places.ts';
import { afterEdit, type Locator, locatorOf, readAgain, readOptions } from '../../explore/source/relocate.ts';
import { planWriteBack, type TextEdit } from '../../explore/source/write-back.ts';
import { withSourceValues, resolve } from '../../explore/state/new-values.ts';
import { lookAt, select } from '../../explore/state/transitions.ts';
import type { Range } from '../../protocol.ts';
import type { Places, Reading } from '../../syntax/arrays/reading.ts';
import { InputError } from '../../syntax/input-error.ts';
import { runInSlices, Latest } from '../../core/scheduling.ts';
import { goTo, rangeOf, sameUri, spanOf } from '../ui/documents.ts';
import { isRefusal, rangeIn, withPlace } from '../ui/messages.ts';
import { runTask } from '../ui/progress.ts';
import { markStale, type Link, type LinkedPanel } from './link.ts';
import { watchSaveAs } from './save-as.ts';
import { SourceFile } from './source-file.ts';

const DEBOUNCE_MS = 200;

/** Keeps a panel in sync with an array in a document. Only `pin` and `writeBack` edit the document. */
export class DocumentLink implements Link {
  readonly #file: SourceFile;
  #locator: Locator;
  /** The text when it was last read, and where the array was in it. */
  #lastSeen: { text: string; locator: Locator };
  /**
   * Set once the document is closed or deleted. A new document with the same name, such as the next Untitled-1, must
   * not be mistaken for it.
   */
  #goneMessage: string | undefined;
  #line: number | undefined;
  /** Where each value is in the text. It is undefined from an edit until the array has been read again. */
  #places: Places | undefined;
  #problem: vscode.Range | undefined;
  #highlighted: Range | undefined;
  /** The document version that the panel's first values were read from. The text may change before the panel opens. */
  #readFrom: { document: vscode.TextDocument; version: number } | undefined;
  #panel!: LinkedPanel;
  #decoration!: vscode.TextEditorDecorationType;
  readonly #rereading = new Latest();
  readonly #disposables: vscode.Disposable[] = [this.#rereading];

  constructor(uri: vscode.Uri, locator: Locator) {
    this.#file = new SourceFile(uri);
    this.#locator = locator;
    this.#lastSeen = { text: '', locator };
  }

  /** `reading` was made from `version` of the document. */
  static to(
    document: vscode.TextDocument,
    reading: Reading,
    answers: string[],
    version: number,
  ): DocumentLink {
    const link = new DocumentLink(document.uri, { extent: reading.extent, answers });
    link.#readFrom = { document, version };
    link.#remember(document, reading);
    return link;
  }

  get uri(): vscode.Uri {
    return this.#file.uri;
  }

  get origin(): Origin {
    return { kind: 'document', uri: this.uri.toString(), ...this.#locator };
  }

  get label(): string {
    return this.#file.name + (this.#line === undefined ? '' : `:${this.#line + 1}`);
  }

  hasSameSource(other: DocumentLink): boolean {
    const [own, theirs] = [this.#locator.extent, other.#locator.extent];
    const sameAnswers = this.#locator.answers.join() === other.#locator.answers.join();
    return (
      sameUri(this.uri, other.uri) && own.start === theirs.start && own.end === theirs.end && sameAnswers
    );
  }

  attach(panel: LinkedPanel): void {
    this.#panel = panel;
    this.#decoration = vscode.window.createTextEditorDecorationType({
      backgroundColor: new vscode.ThemeColor('editor.wordHighlightStrongBackground'),
      borderColor: new vscode.ThemeColor('focusBorder'),
      borderStyle: 'solid',
      borderWidth: '0 0 1px 0',
    });
    this.#disposables.push(
      this.#decoration,
      this.#file,
      watchSaveAs({
        uri: () => this.uri,
        text: () => this.#lastSeen.text,
        onSavedAs: (uri) => {
          this.#locator = this.#lastSeen.locator;
          this.#file.moveTo(uri);
        },
        onClosed: () => this.uri.scheme === 'untitled' && this.#markGone('was closed'),
      }),
      vscode.workspace.onDidChangeTextDocument((event) => this.#onEdit(event)),
      vscode.workspace.onDidOpenTextDocument(({ uri }) => sameUri(uri, this.uri) && this.#reread(0)),
      vscode.window.onDidChangeTextEditorSelection((event) => this.#onSelection(event)),
      vscode.window.onDidChangeVisibleTextEditors(() => this.highlight(this.#highlighted)),
    );
    this.#file.watch((event) => {
      if (event === 'deleted') return this.#markGone('was deleted or renamed');
      if (event === 'written' && this.#goneMessage === undefined) return;
      this.#goneMessage = undefined;
      this.#reread(0);
    });
    if (!this.#readFrom || this.#readFrom.document.version !== this.#readFrom.version) this.#reread(0);
  }

  highlight(range: Range | undefined): void {
    this.#highlighted = range;
    const places = this.#currentPlaces();
    const spans = range && places ? spansOf(places, range) : [];
    for (const editor of vscode.window.visibleTextEditors) {
      if (!sameUri(editor.document.uri, this.uri)) continue;
      editor.setDecorations(
        this.#decoration,
        spans.map((span) => rangeOf(editor.document, span)),
      );
    }
  }

  async reveal(): Promise<void> {
    const { start } = this.#locator.extent;
    await goTo(this.uri, rangeOf(await this.#open(), { start, end: start }));
  }

  revealProblem(): Promise<void> {
    return goTo(this.uri, this.#problem);
  }

  async pin(): Promise<void> {
    const { anchor } = this.#locator;
    await this.#panel.change(async (exploration) => {
      await this.#edit(function* (text, languageId) {
        return [yield* planPin(text, languageId, anchor, exploration)];
      });
      return exploration.state;
    });
  }

  async writeBack(): Promise<void> {
    await this.#panel.change(async ({ state }) => {
      await this.#edit((text, languageId) =>
        planWriteBack(text, readOptions(this.#locator, languageId), state),
      );
      // The file now contains the updates, so read it at once and remove those updates from the history.
      this.#rereading.dispose();
      return resolve(withSourceValues(state, await this.#read(await this.#open(), () => {})), 'undone');
    });
  }

  dispose(): void {
    vscode.Disposable.from(...this.#disposables).dispose();
  }

  #currentPlaces(): Places | undefined {
    const { staleness, incoming } = this.#panel.state;
    return staleness || incoming ? undefined : this.#places;
  }

  async #open(): Promise<vscode.TextDocument> {
    if (this.#goneMessage !== undefined) throw new Refusal(this.#goneMessage);
    try {
      return await vscode.workspace.openTextDocument(this.uri);
    } catch (error) {
      throw new Refusal(`${this.#file.name} cannot be opened.`, { cause: error });
    }
  }

  /** Applies the planned edits as one undo step. It refuses if the text changes while they are being planned. */
  async #edit(plan: (text: string, languageId: string) => Task<TextEdit[]>): Promise<void> {
    const document = await this.#open();
    const { version } = document;
    const changed = new Refusal(
      'The array has changed in the file since the panel read it, so nothing was written. Check the panel, and try again.',
    );
    if (this.#panel.state.staleness || this.#panel.state.incoming) throw changed;
    const edits = await runTask('Preparing the edit', plan(document.getText(), document.languageId));
    if (document.version !== version) throw changed;
    const edit = new vscode.WorkspaceEdit();
    for (const each of edits) edit.replace(this.uri, rangeOf(document, each), each.text);
    if (!(await vscode.workspace.applyEdit(edit)))
      throw new Refusal(`VS Code could not edit ${this.#file.name}. Check that the file is not read-only.`);
  }

  #onEdit({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    if (!sameUri(document.uri, this.uri) || contentChanges.length === 0) return;
    for (const { rangeOffset, rangeLength, text } of contentChanges) {
      this.#locator = afterEdit(
        this.#locator,
        { start: rangeOffset, end: rangeOffset + rangeLength },
        text.length,
      );
    }
    this.#places = undefined;
    this.#reread(DEBOUNCE_MS);
  }

  #onSelection({
    textEditor: { document },
    selections: [selection],
  }: vscode.TextEditorSelectionChangeEvent): void {
    const places = sameUri(document.uri, this.uri) && !selection.isEmpty && this.#currentPlaces();
    const range = places && rangeUnder(places, spanOf(document, selection));
    if (!range) return;
    void this.#panel.follow((state) => lookAt(select(state, range), range.first));
  }

  #markGone(how: string): void {
    this.#goneMessage = `${this.#file.name} ${how}, so the panel is no longer updated from it.`;
    this.#reread(0);
  }

  #reread(delay: number): void {
    this.#rereading.start(delay, async (stillWanted) => {
      try {
        const reading = await this.#read(await this.#open(), stillWanted);
        await this.#panel.follow((state) => withSourceValues(state, reading));
      } catch (error) {
        if (!isRefusal(error)) throw error;
        stillWanted();
        const place = error instanceof InputError ? rangeIn(this.#lastSeen.text, error) : undefined;
        this.#problem = place;
        await markStale(this.#panel, {
          text: place ? withPlace(error.message, place) : error.message,
          hasPlace: place !== undefined,
        });
      }
    });
  }

  async #read(document: vscode.TextDocument, stillWanted: () => void): Promise<Reading> {
    const text = document.getText();
    // Saving an untitled document empties it. Its old text is still needed to recognize the saved file.
    if (text !== '') this.#lastSeen = { text, locator: this.#locator };
    const reading = await runInSlices(
      readAgain(text, document.languageId, this.#locator, this.#panel.state.data.name),
      stillWanted,
    );
    stillWanted();
    this.#remember(document, reading);
    return reading;
  }

  #remember(document: vscode.TextDocument, reading: Reading): void {
    this.#locator = locatorOf(reading, this.#locator.answers);
    this.#line = document.positionAt(reading.extent.start).line;
    this.#places = reading.places;
    this.#lastSeen = { text: document.getText(), locator: this.#locator };
  }
}
