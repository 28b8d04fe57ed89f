import * as vscode from 'vscode';
import type { Command } from '../services.ts';
import { pick } from '../ui/prompts.ts';

/** The pages of docs/ that the VSIX holds. */
const PAGES = [
  { file: 'commands.md', label: 'Commands and settings', detail: 'and how to use the panel' },
  { file: 'input.md', label: 'Input forms', detail: 'which arrays can be read, and how' },
  { file: 'structures.md', label: 'Structures', detail: 'their needs, costs and limits' },
  { file: 'policies.md', label: 'Policies and number types', detail: 'overflow, and your own policies' },
  { file: 'checks.md', label: 'Checks', detail: 'expected values in comments' },
  { file: 'test-my-code.md', label: 'Test My Code', detail: 'finding a small failing input' },
  {
    file: 'library-code.md',
    label: 'Testing library code',
    detail: 'classes and functions that read no input',
  },
  {
    file: 'problem-file.md',
    label: 'The problem file',
    detail: 'its notation, and the catalogue of operations',
  },
  {
    file: 'running.md',
    label: 'Running your program',
    detail: 'compilers, flags, libraries and named files',
  },
  { file: 'check-policy.md', label: 'Check Policy', detail: 'testing your operation and your lazy tags' },
  { file: 'debugging.md', label: 'Debugging', detail: 'a failing input, and your first wrong node' },
  { file: 'api.md', label: 'API', detail: 'for other extensions and for scripts' },
];

/** The Markdown preview loads a picture only from the folder of the page or below it, so they are in docs/pictures/. */
export const openManual: Command = async ({ extensionUri }) => {
  const { file } = await pick('Open Manual', PAGES, 'Pick a page');
  await vscode.commands.executeCommand(
    'markdown.showPreview',
    vscode.Uri.joinPath(extensionUri, 'docs', file),
  );
};
