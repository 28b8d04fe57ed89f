import * as vscode from 'vscode';
import { Cancelled } from '../../core/scheduling.ts';
import type { Exploration } from '../../explore/exploration.ts';
import { explore } from '../../explore/explore.ts';
import { type Origin, parseSaved, restore } from '../../explore/saved/saved-state.ts';
import { addPolicies } from '../../explore/state/transitions.ts';
import type { Reply } from '../../protocol.ts';
import type { DebugEvents } from '../links/debug-events.ts';
import { DebugLink } from '../links/debug-link.ts';
import { detachedLink } from '../links/detached-link.ts';
import { DocumentLink } from '../links/document-link.ts';
import { FileLink } from '../links/file-link.ts';
import type { Link } from '../links/link.ts';
import type { Preferences } from '../preferences.ts';
import { TestLink } from '../testing/test-link.ts';
import { isRefusal } from '../ui/messages.ts';
import { runTask } from '../ui/progress.ts';
import { loadPage, randomId } from './page.ts';
import { COMPUTING_TITLE, Panel, type PanelParts, titleOf } from './panel.ts';
import { Snapshot } from './snapshot.ts';

const VIEW_TYPE = 'rangeLens.panel';
const TIME_TO_LOAD_MS = 8000;

/** Opens panels, restores them after a reload, and remembers which was used last. */
export class Panels implements vscode.Disposable {
  readonly #context: vscode.ExtensionContext;
  readonly #preferences: Preferences;
  readonly #debugEvents: DebugEvents;
  readonly #registrations: vscode.Disposable;
  /** The most recently used panel comes first. */
  #open: { panel: Panel; tab: vscode.WebviewPanel }[] = [];

  constructor(context: vscode.ExtensionContext, preferences: Preferences, debugEvents: DebugEvents) {
    this.#context = context;
    this.#preferences = preferences;
    this.#debugEvents = debugEvents;
    this.#registrations = vscode.Disposable.from(
      vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
        deserializeWebviewPanel: (tab, state: unknown) => this.#restore(tab, state),
      }),
      preferences.onDidChangePolicies(() => {
        for (const panel of this.all)
          void panel.follow((state) => addPolicies(state, preferences.customPolicies));
      }),
    );
  }

  get all(): Panel[] {
    return this.#open.map(({ panel }) => panel);
  }

  /** Returns the panel that already shows the same array as `link`, if there is one. */
  showing(link: Link): Panel | undefined {
    return this.all.find(({ link: own }) => {
      if (own instanceof DebugLink && link instanceof DebugLink) return own.hasSameSource(link);
      return own instanceof DocumentLink && link instanceof DocumentLink && own.hasSameSource(link);
    });
  }

  /** Opens a panel in the column of the other panels, or next to the code if there are none. */
  open(exploration: Exploration, link: Link): Panel {
    const viewColumn = this.#open.at(0)?.tab.viewColumn ?? vscode.ViewColumn.Beside;
    // A hidden webview must stay alive to save changes. It uses little memory, whatever the size of the array.
    const options = { retainContextWhenHidden: true };
    const tab = vscode.window.createWebviewPanel(VIEW_TYPE, titleOf(exploration), { viewColumn }, options);
    const id = randomId();
    return this.#add({ id, tab, exploration, link, snapshot: this.#snapshot(id) });
  }

  /** This leaves the tabs open, because closing them while the window shuts down would lose their saved state. */
  dispose(): void {
    this.#registrations.dispose();
  }

  #add(parts: PanelParts): Panel {
    const { tab } = parts;
    const panel = new Panel(parts);
    const reorder = (...first: { panel: Panel; tab: vscode.WebviewPanel }[]): void => {
      this.#open = [...first, ...this.#open.filter((each) => each.panel !== panel)];
      void vscode.commands.executeCommand('setContext', 'rangeLens.hasPanel', this.#open.length > 0);
    };
    tab.onDidChangeViewState(() => tab.active && reorder({ panel, tab }));
    tab.onDidDispose(() => reorder());
    reorder({ panel, tab });
    this.#load(tab);
    // A page that failed to load would stay empty for ever, so it gets one more try.
    setTimeout(() => panel.isLoading && this.#load(tab), TIME_TO_LOAD_MS);
    return panel;
  }

  #load(tab: vscode.WebviewPanel): void {
    tab.iconPath = vscode.Uri.joinPath(this.#context.extensionUri, 'media', 'icon.png');
    loadPage(tab.webview, this.#context.extensionUri);
  }

  #snapshot(id: string): Snapshot {
    return new Snapshot(this.#context.storageUri ?? this.#context.globalStorageUri, id);
  }

  async #restore(tab: vscode.WebviewPanel, state: unknown): Promise<void> {
    try {
      const saved = parseSaved(state);
      const snapshot = this.#snapshot(saved.id);
      const restored = await runTask(
        COMPUTING_TITLE,
        restore(saved, await snapshot.read(), this.#preferences.customPolicies),
      );
      const exploration = await runTask(COMPUTING_TITLE, explore(restored));
      this.#add({ id: saved.id, tab, exploration, link: this.#linkTo(saved.origin), snapshot });
    } catch (error) {
      // The saved state is left unchanged, because another version of the extension may be able to read it.
      const message =
        error instanceof Cancelled
          ? 'Loading was cancelled. Reload the window to try again.'
          : isRefusal(error)
            ? error.message
            : String(error);
      const failure: Reply = { type: 'failure', message };
      tab.webview.onDidReceiveMessage(() => tab.webview.postMessage(failure));
      this.#load(tab);
    }
  }

  #linkTo(origin: Origin): Link {
    switch (origin.kind) {
      case 'document':
        return new DocumentLink(vscode.Uri.parse(origin.uri), origin);
      case 'file':
        return new FileLink(vscode.Uri.parse(origin.uri), origin.answers, false);
      case 'debugger':
        return new DebugLink(this.#debugEvents, origin);
      case 'test':
        return new TestLink(origin);
      case 'detached':
        return detachedLink(origin.label);
    }
  }
}
