import type * as vscode from 'vscode';
import type { Range } from '../../core/range.ts';
import { Refusal } from '../../core/refusal.ts';
import { Cancelled } from '../../core/scheduling.ts';
import type { Exploration } from '../../explore/exploration.ts';
import type { Origin } from '../../explore/saved/saved-state.ts';
import type { Staleness, State } from '../../explore/state/model.ts';
import type { TestAction } from '../../protocol.ts';

/** The part of a panel that its link can use. */
export interface LinkedPanel {
  readonly state: State;
  /** Changes the state. `change` can be asynchronous, and other changes wait until it has finished. */
  change(change: (exploration: Exploration) => Promise<State>): Promise<unknown>;
  /** Applies a change from the source. If it is refused, the panel is marked as stale and shows the reason. */
  follow(change: (state: State) => State): Promise<void>;
}

/** Connects a panel to the source of its array. An optional method is missing if the source does not support it. */
export interface Link extends vscode.Disposable {
  readonly origin: Origin;
  readonly label: string;
  /** Whether the active debugger was started on the failing input that the panel shows. */
  readonly isBeingDebugged?: boolean;
  /** Starts watching the source for changes. */
  attach(panel: LinkedPanel): void;
  /** Highlights the range in the source. Undefined removes the highlight. */
  highlight?(range: Range | undefined): void;
  reveal?(): Promise<void>;
  revealProblem?(): Promise<void>;
  pin?(): Promise<void>;
  writeBack?(): Promise<void>;
  test?(action: TestAction): Promise<void>;
}

export const markStale = (panel: LinkedPanel, staleness: Staleness): Promise<void> =>
  panel.follow((state) => ({ ...state, staleness }));

/** If `read` is refused or cancelled, the panel is marked as stale, unless a newer read has started. */
export async function readOrMarkStale(
  panel: LinkedPanel,
  stillWanted: () => void,
  read: () => Promise<void>,
): Promise<void> {
  try {
    await read();
  } catch (error) {
    stillWanted();
    if (!(error instanceof Refusal || error instanceof Cancelled)) throw error;
    await markStale(panel, { text: error.message || 'Reading was cancelled.' });
  }
}
