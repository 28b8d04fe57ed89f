/** Gets an expression from a click in a debug view, from the selection or from typed text. */
import * as v from 'valibot';
import * as vscode from 'vscode';
import { Refusal } from '../../core/refusal.ts';

/**
 * The argument that the context menus of the Variables view and the Watch view pass. In the Watch view, `evaluateName`
 * is the watched expression. Only a scope has `expensive`, so that field shows that the variable is at the top level.
 */
const FromDebugView = v.object({
  variable: v.object({ name: v.string(), evaluateName: v.optional(v.string()) }),
  container: v.optional(v.looseObject({ expensive: v.optional(v.boolean()) })),
});

export function clickedExpression(argument: unknown): string | undefined {
  if (!v.is(FromDebugView, argument)) return undefined;
  const { variable, container } = argument;
  if (variable.evaluateName) return variable.evaluateName;
  if (container?.expensive !== undefined) return variable.name;
  throw new Refusal(
    `The debugger gives no expression for ${variable.name}. Run the command from the Command Palette, and type an expression.`,
  );
}

export function selectedText(): string | undefined {
  const editor = vscode.window.activeTextEditor;
  return editor?.selection.isEmpty === false ? editor.document.getText(editor.selection) : undefined;
}

export const selectedTextOnOneLine = (): string | undefined => selectedText()?.replace(/\s+/g, ' ');

export function nonEmpty(text: string): string {
  if (text.trim() === '') throw new Refusal('Type something, or press Escape.');
  return text.trim();
}

/** Whether the text is an expression for the debugger, not a pasted list: it starts with a name and has no `=`. */
export const isExpression = (text: string): boolean => /^[*(]*[A-Za-z_$](?!.*=)/s.test(text);
