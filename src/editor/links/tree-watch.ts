import type * as vscode from 'vscode';
import type { TheirNodes } from '../../compare/their-nodes.ts';
import { Refusal } from '../../core/refusal.ts';
import { Latest } from '../../core/scheduling.ts';
import type { StructureNames } from '../../debugger/names.ts';
import { withTheirNodes } from '../../explore/compute/their-tree.ts';
import type { State } from '../../explore/state/model.ts';
import { runTask } from '../ui/progress.ts';
import type { DebugEvents } from './debug-events.ts';
import { pausedLength, readTheirNodes } from './debug-read.ts';
import { type Link, type LinkedPanel, readOrMarkStale } from './link.ts';

export const showingNodes = (state: State, theirs: TheirNodes): Promise<State> =>
  runTask('Checking the tree', withTheirNodes({ ...state, staleness: undefined }, theirs));

/** Reads a tree again at each stop, for a panel whose values do not come from the debugger. `isLengthN` says that its length was the program's n. */
export function watchTree(
  events: DebugEvents,
  panel: LinkedPanel & { readonly link: Link },
  names: StructureNames,
  isLengthN: boolean,
): vscode.Disposable {
  const latest = new Latest();
  const listener = events.onEvent(({ kind }) => {
    // A read that is still going on is of no use once the program runs, or once the user has ended the comparison.
    const shown = panel.state.theirNodes;
    const isOtherInput = shown?.heldAgainst === 'failure' && !panel.link.isBeingDebugged;
    if (kind !== 'paused' || !shown || isOtherInput) return latest.dispose();
    latest.start(0, (stillWanted) =>
      readOrMarkStale(panel, stillWanted, async () => {
        const read = await readTheirNodes(names, panel.state.data.values.length, stillWanted);
        const n = isLengthN && !read.onCallStack?.length ? await pausedLength() : undefined;
        if (n !== undefined && n !== panel.state.data.values.length)
          throw new Refusal(`n is now ${n}. Run Compare My Structure again.`);
        stillWanted();
        await panel.change(async ({ state }) =>
          state.theirNodes ? showingNodes(state, { ...read, heldAgainst: shown.heldAgainst }) : state,
        );
      }),
    );
  });
  return {
    dispose() {
      latest.dispose();
      listener.dispose();
    },
  };
}
