import type * as vscode from 'vscode';
import * as api from './api.ts';
import { registerCheckProviders } from './editor/checks/check-providers.ts';
import { CheckStore } from './editor/checks/check-store.ts';
import { PolicyReports } from './editor/checks/policy-reports.ts';
import { registerCommands } from './editor/commands/register.ts';
import { DebugEvents } from './editor/links/debug-events.ts';
import { Panels } from './editor/panel/panels.ts';
import { Preferences } from './editor/preferences.ts';

export function activate(context: vscode.ExtensionContext): typeof api {
  const preferences = new Preferences(context.globalState);
  const debugEvents = new DebugEvents();
  const panels = new Panels(context, preferences, debugEvents);
  const parts = {
    preferences,
    debugEvents,
    panels,
    checks: new CheckStore(),
    policyReports: new PolicyReports(),
  };
  context.subscriptions.push(
    ...Object.values(parts),
    ...registerCommands({ ...parts, extensionUri: context.extensionUri }),
    ...registerCheckProviders(parts.checks),
  );
  return api;
}
