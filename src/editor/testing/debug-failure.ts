import * as vscode from 'vscode';
import { manualInstructions, planDebugging, type DebugRequest } from '../../testing/debug/plan.ts';
import { sameUri } from '../ui/documents.ts';
import { notify } from '../ui/messages.ts';
import { openFile } from './files.ts';
import type { TestJob } from './programs.ts';
import { testedFilesOf } from './tested-files.ts';
import type { FailureToDebug } from './test-link.ts';

const FIRST_RUN_MS = 2000;

/** Starts the user's debugger on `input`, or says how to do that by hand. */
export async function debugFailure(job: TestJob, { program, input }: FailureToDebug): Promise<void> {
  const tested = await testedFilesOf(job, program);
  const entry = tested.driver ?? tested.source;
  const document = await openFile(entry);
  const folder = vscode.workspace.getWorkspaceFolder(entry);
  const companions = tested.driver ? [tested.source] : [];
  const files = job.keptFiles();
  // One run shows whether the program reads a named file. It then gets the same files as in the test.
  const asTested = await job.prepare(entry, companions);
  await job.step('Preparing the input', () => asTested.run(input, FIRST_RUN_MS));
  for (const name of asTested.inputFiles()) files.keep(name, input);
  const configurations = vscode.workspace.getConfiguration('launch', entry).get('configurations');
  const situation: DebugRequest = {
    ...files,
    source: entry.fsPath,
    input: files.keep('failing-input.txt', input),
    languageId: document.languageId,
    text: document.getText(),
    workspaceFolder: folder?.uri.fsPath,
    configurations: Array.isArray(configurations) ? configurations : [],
    installed: installedDebuggers(),
  };
  const copy = { label: 'Copy Input', run: () => vscode.env.clipboard.writeText(input) };
  const explain = (reason: string): void =>
    notify(vscode.window.showWarningMessage, `${reason} ${manualInstructions(situation)}`, copy);

  const plan = planDebugging(situation);
  if (typeof plan === 'string') return explain(plan);
  const launch = plan.needsBuild
    ? { ...plan.launch, program: await job.buildForDebugger(entry, companions) }
    : plan.launch;
  job.check();
  // In a configuration and in its build task, ${file} is the file of the active editor.
  const shown = vscode.window.visibleTextEditors.find((editor) => editor.document === document);
  await vscode.window.showTextDocument(document, shown?.viewColumn ?? vscode.ViewColumn.One);
  const [start] = await Promise.allSettled([
    vscode.debug.startDebugging(folder, launch as vscode.DebugConfiguration),
  ]);
  if (start.status === 'rejected') return explain(`The debugger did not start (${String(start.reason)}).`);
  if (!start.value) return explain('The debugger did not start.');

  const notes = [
    !hasBreakpoint([entry, tested.source]) &&
      'Your program has no breakpoint. Click to the left of a line number to set one, and choose Debug again.',
    plan.caution,
  ].filter(Boolean);
  if (notes.length > 0) notify(vscode.window.showInformationMessage, notes.join(' '), copy);
}

const installedDebuggers = (): string[] =>
  vscode.extensions.all.flatMap(({ packageJSON }) => {
    const debuggers: unknown = packageJSON.contributes?.debuggers;
    return Array.isArray(debuggers) ? debuggers.map((each) => String(each?.type)) : [];
  });

const hasBreakpoint = (files: readonly vscode.Uri[]): boolean =>
  vscode.debug.breakpoints.some(
    (each) =>
      each.enabled &&
      (!(each instanceof vscode.SourceBreakpoint) || files.some((file) => sameUri(file, each.location.uri))),
  );
