/** Reads arrays from the stack frame that is selected in VS Code's debugger. */
import * as vscode from 'vscode';
import { levelsFor, slotsFor, type TheirNodes } from '../../compare/their-nodes.ts';
import { Refusal } from '../../core/refusal.ts';
import type { VariableRequest } from '../../debugger/adapter.ts';
import { describeVariable } from '../../debugger/describe-variable.ts';
import type { ArrayName, StructureNames } from '../../debugger/names.ts';
import { readTable } from '../../debugger/read-table.ts';
import { adapterFor, readVariable } from '../../debugger/read-variable.ts';
import type { ArrayData, TheirBlocks } from '../../explore/state/model.ts';
import { withProgress } from '../ui/progress.ts';

/** `first` is the index that the first of the values has in the program. */
export type PausedArray = ArrayData & { readonly first: number };

export const isPaused = (): boolean => vscode.debug.activeStackItem instanceof vscode.DebugStackFrame;

export function pausedFrame(): vscode.DebugStackFrame {
  const item = vscode.debug.activeStackItem;
  if (item instanceof vscode.DebugStackFrame) return item;
  throw new Refusal('Pause a program in the debugger first.');
}

/** Calls `work` with a request for `expression` in the selected frame, and shows its progress. */
export function inPausedFrame<T>(
  expression: string,
  work: (request: VariableRequest) => Promise<T>,
  stillWanted?: () => void,
): Promise<T> {
  const { session, frameId } = pausedFrame();
  const send = async (command: string, args: object): Promise<unknown> => {
    try {
      return await session.customRequest(command, args);
    } catch (error) {
      throw new Refusal(error instanceof Error ? error.message : String(error), { cause: error });
    }
  };
  return withProgress(`Reading ${expression}`, (report) => {
    const onProgress = (share: number): void => {
      stillWanted?.();
      report(share);
    };
    return work({ send, adapter: adapterFor(session.type), expression, frameId, onProgress });
  });
}

const titleOf = ({ expression, field }: ArrayName): string =>
  field === undefined ? expression : `${expression}.${field}`;

export async function readArray(name: ArrayName, stillWanted?: () => void): Promise<PausedArray> {
  const array = await inPausedFrame(
    name.expression,
    (request) => readVariable({ ...request, ...name }),
    stillWanted,
  );
  return { ...array, name: titleOf(name) };
}

/**
 * Reads up to `length` blocks, which is enough for a block size of 1. The user can change the block size in the panel
 * without another read.
 */
export async function readTheirBlocks(
  expression: string,
  length: number,
  stillWanted?: () => void,
): Promise<TheirBlocks> {
  const { values } = await inPausedFrame(
    expression,
    (request) => readVariable({ ...request, lenient: true, atMost: length }),
    stillWanted,
  );
  return { name: expression, values };
}

/** Reads the slots that a structure over `length` values can use. Nodes and lazy tags come from the same frame. */
export function readTheirNodes(
  { nodes, lazy }: StructureNames,
  length: number,
  stillWanted?: () => void,
): Promise<TheirNodes> {
  const read = async (request: VariableRequest): Promise<TheirNodes> => {
    const requestFor = (array: ArrayName): VariableRequest => ({ ...request, ...array, lenient: true });
    const slotsOf = async (array: ArrayName): Promise<Pick<TheirNodes, 'values'>> => ({
      values: (await readVariable({ ...requestFor(array), atMost: slotsFor(length) })).values,
    });
    const { isTable } = await describeVariable(request);
    const slots = await (isTable
      ? readTable(requestFor(nodes), { length, levels: levelsFor(length) })
      : slotsOf(nodes));
    return { ...slots, name: titleOf(nodes), lazy: lazy && (await slotsOf(lazy)).values };
  };
  return inPausedFrame(nodes.expression, read, stillWanted);
}
