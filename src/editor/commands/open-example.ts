import * as v from 'valibot';
import * as vscode from 'vscode';
import type { Command, Services } from '../services.ts';
import { readText, writeText } from '../testing/files.ts';
import { goTo } from '../ui/documents.ts';
import { notify } from '../ui/messages.ts';
import { pick } from '../ui/prompts.ts';
import { argumentsOf } from './arguments.ts';

interface Example {
  /** The argument of the command. */
  readonly name: string;
  readonly label: string;
  readonly open: (services: Services) => Promise<unknown>;
}

const EXAMPLES: readonly Example[] = [
  { name: 'array', label: 'An array to explore', open: exploreArray },
  {
    name: 'checks',
    label: 'Check comments, one of which is wrong',
    open: (services) => openUntitled(services, 'checks.py', 'python'),
  },
  {
    name: 'test',
    label: 'A lazy segment tree with a bug, for Test My Code',
    open: (services) => openSaved(services, 'lazy-tree.cpp', 'lazy-tree.in', 'lazy-tree.out'),
  },
  {
    name: 'tags',
    label: 'Lazy tags with a bug, for Check Policy',
    open: (services) => openUntitled(services, 'lazy-policy.cpp', 'cpp'),
  },
  {
    name: 'policy',
    label: 'A block update with a bug, for Check Policy',
    open: (services) => openUntitled(services, 'buggy-policy.cpp', 'cpp'),
  },
  {
    name: 'nodes',
    label: 'A segment tree with a wrong node, for the debugger',
    open: (services) => openToDebug(services, 'stale-node.js'),
  },
  {
    name: 'debugger',
    label: 'Blocks with a wrong sum, for the debugger',
    open: (services) => openToDebug(services, 'stale-block.js'),
  },
];

/** Opens a copy of an example, which the user can edit freely. */
export const openExample: Command = async (services, argument) => {
  const args = argumentsOf(
    { name: v.optional(v.picklist(EXAMPLES.map(({ name }) => name)), 'array') },
    argument,
  );
  const example = EXAMPLES.find(({ name }) => name === args?.name) ?? (await pick('Open Example', EXAMPLES));
  await example.open(services);
};

const textOf = async ({ extensionUri }: Services, file: string): Promise<string> =>
  new TextDecoder().decode(
    await vscode.workspace.fs.readFile(vscode.Uri.joinPath(extensionUri, 'examples', file)),
  );

async function openUntitled(services: Services, file: string, language: string): Promise<vscode.TextEditor> {
  const document = await vscode.workspace.openTextDocument({
    language,
    content: await textOf(services, file),
  });
  return vscode.window.showTextDocument(document, { viewColumn: vscode.ViewColumn.One });
}

async function exploreArray(services: Services): Promise<void> {
  const editor = await openUntitled(services, 'array.cpp', 'cpp');
  const cursor = editor.document.positionAt(editor.document.getText().indexOf('= {'));
  editor.selection = new vscode.Selection(cursor, cursor);
  await vscode.commands.executeCommand('rangeLens.explore', { policy: 'sum' });
}

/** A program can only be run from a file. A copy that already exists is kept, because the user may have edited it. */
async function openSaved(services: Services, program: string, ...samples: string[]): Promise<vscode.Uri> {
  const { storageUri } = services;
  // On the desktop, the storage is an ordinary folder under another scheme. A compiler needs the scheme `file`.
  const isLocal =
    storageUri.scheme === 'vscode-userdata' &&
    storageUri.authority === '' &&
    vscode.env.uiKind === vscode.UIKind.Desktop;
  const folder = isLocal ? storageUri.with({ scheme: 'file' }) : storageUri;
  for (const file of [program, ...samples]) {
    const copy = vscode.Uri.joinPath(folder, file);
    if ((await readText(copy)) === undefined) await writeText(copy, await textOf(services, file));
  }
  const copy = vscode.Uri.joinPath(folder, program);
  await goTo(copy);
  return copy;
}

/** F5 would start the launch configuration of the user's workspace, so a button starts the example. */
async function openToDebug(services: Services, file: string): Promise<void> {
  const program = await openSaved(services, file);
  const launch = { type: 'node', request: 'launch', name: file, program: program.fsPath };
  notify(
    vscode.window.showInformationMessage,
    'Start the debugger, which needs Node.js. Then follow the comment at the top of the file.',
    { label: 'Start Debugging', run: () => vscode.debug.startDebugging(undefined, launch) },
  );
}
