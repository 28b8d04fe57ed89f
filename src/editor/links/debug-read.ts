/** Reads arrays from the stack frame that is selected in VS Code's debugger. */
import * as vscode from 'vscode';
import type { TheirNodes } from '../../compare/their-nodes.ts';
import { MAX_SIZE } from '../../core/limits.ts';
import { Refusal } from '../../core/refusal.ts';
import type { VariableRequest } from '../../debugger/adapter.ts';
import { nodesOnCallStack, readFrames, type StackFrame } from '../../debugger/call-stack.ts';
import { type ArrayName, type StructureNames, titleOf } from '../../debugger/names.ts';
import { readStructure } from '../../debugger/read-structure.ts';
import { adapterFor, readVariable } from '../../debugger/read-variable.ts';
import { probeFor } from '../../debugger/requests.ts';
import { hintsIn, type SourceHints } from '../../debugger/source-hints.ts';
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

/** The program's n, if it can be the length of an array. */
export async function pausedLength(): Promise<number | undefined> {
  const n = await inPausedFrame('n', (request) => probeFor(request).integer('n'));
  return n !== undefined && n >= 1 && n <= MAX_SIZE ? n : undefined;
}

/** The source of the selected frame, if VS Code can open it. Without `known` frames, it asks the debugger for them. */
export async function pausedDocument(
  known?: readonly StackFrame[],
): Promise<vscode.TextDocument | undefined> {
  if (!isPaused()) return undefined;
  const { session, threadId, frameId } = pausedFrame();
  const open = async (): Promise<vscode.TextDocument> => {
    const send = async (command: string, args: object): Promise<unknown> =>
      session.customRequest(command, args);
    const frames = known ?? (await readFrames(send, threadId));
    const { source } = frames.find(({ id }) => id === frameId) ?? frames[0];
    const path = source?.path ?? '';
    // In a remote window, VS Code gives a URI of the machine on which this extension runs.
    return vscode.workspace.openTextDocument(
      vscode.Uri.file(/^[\w-]+:\/\//.test(path) ? vscode.Uri.parse(path).path : path),
    );
  };
  const [opened] = await Promise.allSettled([open()]);
  return opened.status === 'fulfilled' ? opened.value : undefined;
}

/** A source rarely changes between two stops, so it is parsed once for each version. */
const parsedSources = new WeakMap<
  vscode.TextDocument,
  { version: number; languageId: string; hints: SourceHints }
>();

export async function pausedSourceHints(frames?: readonly StackFrame[]): Promise<SourceHints> {
  const document = await pausedDocument(frames);
  if (!document) return { arrays: [], recursive: [] };
  const { version, languageId } = document;
  const parsed = parsedSources.get(document);
  if (parsed?.version === version && parsed.languageId === languageId) return parsed.hints;
  const hints = hintsIn(document.getText(), languageId);
  parsedSources.set(document, { version, languageId, hints });
  return hints;
}

/** Reads the slots that a structure over `length` values can use. Nodes and lazy tags come from the same frame. */
export function readTheirNodes(
  names: StructureNames,
  length: number,
  stillWanted?: () => void,
): Promise<TheirNodes> {
  const read = async (request: VariableRequest): Promise<TheirNodes> => {
    const theirs = await readStructure(request, names, length);
    const { form, base } = names.layout ?? {};
    if (theirs.rowLength !== undefined || form === 'fenwick' || form === 'bottom-up') return theirs;
    const frames = await readFrames(request.send, pausedFrame().threadId);
    const { recursive } = await pausedSourceHints(frames);
    const onCallStack: number[] = [];
    for (const root of base === undefined ? [0, 1] : [base])
      onCallStack.push(...(await nodesOnCallStack(request, { frames, recursive }, root)));
    return { ...theirs, onCallStack };
  };
  return inPausedFrame(names.nodes.expression, read, stillWanted);
}
