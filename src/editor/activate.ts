import type * as vscode from 'vscode';
import * as api from '../api.ts';
import type { Toolchain } from '../testing/program.ts';
import { registerCheckProviders } from './checks/check-providers.ts';
import { CheckStore } from './checks/check-store.ts';
import { PolicyReports } from './laws/policy-reports.ts';
import { registerCommands } from './commands/register.ts';
import { DebugEvents } from './links/debug-events.ts';
import { Panels } from './panel/panels.ts';
import { Preferences } from './preferences.ts';
import { registerProblemLanguage } from './testing/problem-language.ts';
import { Programs } from './testing/programs.ts';
import { registerTestButton } from './testing/test-button.ts';

/** Activates the extension. `toolchain` is undefined in a browser, where no program can be run. */
export function start(context: vscode.ExtensionContext, toolchain: Toolchain | undefined): typeof api {
  const preferences = new Preferences(context.globalState);
  const debugEvents = new DebugEvents();
  const panels = new Panels(context, preferences, debugEvents);
  const parts = {
    preferences,
    debugEvents,
    panels,
    checks: new CheckStore(),
    policyReports: new PolicyReports(),
    programs: new Programs(toolchain, context),
  };
  context.subscriptions.push(
    ...Object.values(parts),
    ...registerCommands({
      ...parts,
      extensionUri: context.extensionUri,
      storageUri: context.globalStorageUri,
    }),
    ...registerProblemLanguage(),
    ...registerTestButton(),
    ...registerCheckProviders(parts.checks),
  );
  return api;
}
