import * as vscode from 'vscode';
import { perform } from '../../explore/actions.ts';
import { type Exploration, isReadable } from '../../explore/exploration.ts';
import { explore } from '../../explore/explore.ts';
import { parseRequest } from '../../explore/requests.ts';
import { save } from '../../explore/saved/saved-state.ts';
import type { ArrayData, State } from '../../explore/state/model.ts';
import { copyText } from '../../explore/view/copy.ts';
import { gridOf } from '../../explore/view/grid.ts';
import { viewOf } from '../../explore/view/view.ts';
import type { Reply, Request, Viewport } from '../../protocol.ts';
import type { Link, LinkedPanel } from '../links/link.ts';
import { Cancelled, Latest } from '../../core/scheduling.ts';
import { copyToClipboard, isRefusal, showingErrors } from '../ui/messages.ts';
import { runTask } from '../ui/progress.ts';
import type { Snapshot } from './snapshot.ts';

/** This delay lets the panel repaint first, and keeps the editor from repainting at every cell of a drag. */
const HIGHLIGHT_DELAY_MS = 60;

export const COMPUTING_TITLE = 'Computing the structure';

export interface PanelParts {
  readonly id: string;
  readonly tab: vscode.WebviewPanel;
  readonly exploration: Exploration;
  readonly link: Link;
  readonly snapshot: Snapshot;
}

/**
 * The extension host's side of one panel. It turns each message from the webview into a new state, and sends back the
 * view of that state. Changes are made one at a time.
 */
export class Panel implements LinkedPanel {
  readonly link: Link;
  readonly #tab: vscode.WebviewPanel;
  readonly #id: string;
  readonly #snapshot: Snapshot;
  readonly #highlighting = new Latest();
  #exploration: Exploration;
  #kept: vscode.Disposable | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  /** This is a guess until the webview reports its size, so that the first paint already has cells. */
  #viewport: Viewport = { firstRow: 0, rows: 16, firstColumn: 0, columns: 16 };
  #status: 'loading' | 'ready' | 'closed' = 'loading';

  constructor({ id, tab, exploration, link, snapshot }: PanelParts) {
    this.link = link;
    this.#tab = tab;
    this.#id = id;
    this.#snapshot = snapshot;
    this.#exploration = exploration;
    const listeners = [
      tab.webview.onDidReceiveMessage((message) => this.#receive(parseRequest(message))),
      tab.onDidChangeViewState(() => this.#highlight()),
    ];
    tab.onDidDispose(() => {
      this.#status = 'closed';
      vscode.Disposable.from(...listeners, this.#highlighting, link).dispose();
      this.keep(undefined);
      snapshot.delete();
    });
    link.attach(this);
  }

  get state(): State {
    return this.#exploration.state;
  }

  /** Whether its page has not yet sent its first message. */
  get isLoading(): boolean {
    return this.#status === 'loading';
  }

  get isActive(): boolean {
    return this.#tab.active;
  }

  reveal(): void {
    this.#tab.reveal(undefined, true);
  }

  /** Keeps something that updates the panel, until the panel closes or keeps something else. */
  keep(watcher: vscode.Disposable | undefined): void {
    this.#kept?.dispose();
    this.#kept = watcher;
  }

  /** Returns the exploration after all the changes that are waiting. */
  current(): Promise<Exploration> {
    return this.#enqueue((exploration) => exploration);
  }

  /** If the change is refused or cancelled, this throws and the state stays as it was. */
  change(change: (exploration: Exploration) => State | Promise<State>): Promise<Exploration> {
    return this.#enqueue(async (exploration) => {
      await this.#compute(await change(exploration));
      this.#render();
      return this.#exploration;
    });
  }

  async follow(change: (state: State) => State): Promise<void> {
    let wanted: State | undefined;
    try {
      await this.change(({ state }) => (wanted = change(state)));
    } catch (error) {
      if (!isRefusal(error) && !(error instanceof Cancelled)) throw error;
      if (this.#status === 'closed') return;
      const staleness = { text: error.message || 'Computing the new values was cancelled.' };
      const pendingValues = (state: State): ArrayData | undefined =>
        wanted && wanted.data.values !== state.data.values ? wanted.data : state.incoming;
      await showingErrors(() =>
        this.change(({ state }) => ({ ...state, staleness, incoming: pendingValues(state) })),
      );
    }
  }

  /** Runs `work` after all earlier work. If a change was interrupted, the current state is computed again first. */
  #enqueue<T>(work: (exploration: Exploration) => T | Promise<T>): Promise<T> {
    const result = this.#queue.then(async () => {
      if (!isReadable(this.#exploration)) await this.#compute(this.state);
      return work(this.#exploration);
    });
    this.#queue = Promise.allSettled([result]);
    return result;
  }

  async #compute(state: State): Promise<void> {
    this.#exploration = await runTask(
      COMPUTING_TITLE,
      explore(state, this.#exploration),
      () => this.#status !== 'closed',
    );
  }

  async #receive(request: Request | undefined): Promise<void> {
    if (!request) return;
    try {
      await this.#answer(request);
    } catch (error) {
      if (!isRefusal(error) && !(error instanceof Cancelled)) throw error;
      const message = error.message || 'This was cancelled, so nothing has changed.';
      this.#send({ type: 'refused', request: request.type, message });
    }
  }

  async #answer(request: Request): Promise<unknown> {
    switch (request.type) {
      case 'ready':
        this.#status = 'ready';
        return this.#enqueue(() => this.#render());
      case 'viewport':
        this.#viewport = request.viewport;
        return this.#enqueue((exploration) =>
          this.#send({ type: 'grid', grid: gridOf(exploration, this.#viewport) }),
        );
      case 'copy':
        return copyToClipboard(
          await this.#enqueue((exploration) => copyText(exploration, request.what)),
          request.what,
        );
      case 'test':
        return this.link.test?.(request.action);
      case 'pin':
      case 'writeBack':
      case 'reveal':
      case 'revealProblem':
        return this.link[request.type]?.();
      default:
        return this.change((exploration) => perform(exploration, request));
    }
  }

  #render(): void {
    if (this.#status !== 'ready') return;
    const { link } = this;
    const exploration = this.#exploration;
    const origin = { label: link.label, canReveal: 'reveal' in link, canEdit: 'writeBack' in link };
    this.#tab.title = titleOf(exploration);
    this.#send({
      type: 'view',
      view: viewOf(exploration, origin),
      grid: gridOf(exploration, this.#viewport),
    });
    this.#send({ type: 'save', state: save(exploration, this.#id, link.origin) });
    this.#snapshot.keep(exploration.state.data.values);
    this.#highlight();
  }

  #highlight(): void {
    this.#highlighting.start(HIGHLIGHT_DELAY_MS, () =>
      this.link.highlight?.(this.#tab.visible ? this.state.range : undefined),
    );
  }

  #send(reply: Reply): void {
    if (this.#status !== 'closed') void this.#tab.webview.postMessage(reply);
  }
}

export const titleOf = ({ state }: Exploration): string =>
  `${state.data.name?.slice(0, 40) ?? 'array'} · Range Lens`;
