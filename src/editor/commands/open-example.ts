import * as v from 'valibot';
import * as vscode from 'vscode';
import type { Command } from '../services.ts';
import { pick } from '../ui/prompts.ts';
import { argumentsOf } from './arguments.ts';

const EXAMPLES = [
  { name: 'array', label: 'An array to explore', file: 'array.cpp', language: 'cpp' },
  { name: 'checks', label: 'Check comments', file: 'checks.py', language: 'python' },
  { name: 'policy', label: 'A policy with a bug', file: 'buggy-policy.cpp', language: 'cpp' },
  { name: 'debugger', label: 'A program with a stale block', file: 'stale-block.js', language: 'javascript' },
];

/** Opens an untitled copy, which can be edited freely. */
export const openExample: Command = async ({ extensionUri }, argument) => {
  const args = argumentsOf(
    { name: v.optional(v.picklist(EXAMPLES.map(({ name }) => name)), 'array') },
    argument,
  );
  const { name, file, language } =
    EXAMPLES.find((example) => example.name === args?.name) ?? (await pick('Open Example', EXAMPLES));
  const content = new TextDecoder().decode(
    await vscode.workspace.fs.readFile(vscode.Uri.joinPath(extensionUri, 'examples', file)),
  );
  const document = await vscode.workspace.openTextDocument({ language, content });
  const cursor = document.positionAt(name === 'array' ? content.indexOf('= {') : 0);
  await vscode.window.showTextDocument(document, {
    selection: new vscode.Range(cursor, cursor),
    viewColumn: vscode.ViewColumn.One,
  });
  if (name === 'array') await vscode.commands.executeCommand('rangeLens.explore', { policy: 'sum' });
};
