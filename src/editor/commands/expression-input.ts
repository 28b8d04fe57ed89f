/** The ways in which a user names something in their program. */
import * as v from 'valibot';
import * as vscode from 'vscode';
import { Refusal } from '../../core/refusal.ts';

/**
 * What the context menus of the Variables view and the Watch view pass. A watched expression is its own `evaluateName`.
 * A scope, unlike a variable, says whether it is expensive.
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

export function nonEmpty(text: string): string {
  if (text.trim() === '') throw new Refusal('Type something, or press Escape.');
  return text.trim();
}

/** A list starts with a number or a bracket. What starts with a name is for the debugger. */
export const isExpression = (text: string): boolean => /^[*(]*[A-Za-z_$](?!.*=)/s.test(text);
