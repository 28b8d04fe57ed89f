import type * as vscode from 'vscode';
import type { CheckStore } from './checks/check-store.ts';
import type { PolicyReports } from './laws/policy-reports.ts';
import type { DebugEvents } from './links/debug-events.ts';
import type { Panels } from './panel/panels.ts';
import type { Preferences } from './preferences.ts';
import type { Programs } from './testing/programs.ts';

/** The shared objects that every command receives. */
export interface Services {
  readonly extensionUri: vscode.Uri;
  readonly preferences: Preferences;
  readonly debugEvents: DebugEvents;
  readonly panels: Panels;
  readonly checks: CheckStore;
  readonly policyReports: PolicyReports;
  readonly programs: Programs;
  /** The extension's storage folder. Examples that must be files on disk are copied into it. */
  readonly storageUri: vscode.Uri;
}

/** `argument` comes from a key binding, a menu or another extension. A returned value is the command's result. */
export type Command = (services: Services, argument: unknown) => unknown;
