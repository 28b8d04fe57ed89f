import * as v from 'valibot';
import * as vscode from 'vscode';
import type { LayoutId } from '../compare/their-nodes.ts';
import type { StructureName } from '../core/structures/structure.ts';
import { CustomPolicy } from '../laws/custom-policy.ts';
import { LayoutIdSchema } from '../explore/saved/their-nodes.ts';
import { PolicyInSettingsSchema, StructureSchema, validated } from '../explore/state/schemas.ts';
import type { Convention } from '../protocol.ts';
import { isRefusal, notify } from './ui/messages.ts';

const LAST_POLICY = 'lastPolicy';
const CUSTOM_POLICIES = 'rangeLens.customPolicies';

/** The user's settings, and the choices that are remembered for them. */
export class Preferences implements vscode.Disposable {
  readonly #memory: vscode.Memento;
  readonly #changed = new vscode.EventEmitter<void>();
  readonly #listener: vscode.Disposable;
  #customPolicies: CustomPolicy[] | undefined;
  readonly onDidChangePolicies = this.#changed.event;

  constructor(memory: vscode.Memento) {
    this.#memory = memory;
    this.#listener = vscode.workspace.onDidChangeConfiguration((event) => {
      if (!event.affectsConfiguration(CUSTOM_POLICIES)) return;
      this.#customPolicies = undefined;
      this.#changed.fire();
    });
  }

  get convention(): Convention {
    const settings = vscode.workspace.getConfiguration('rangeLens');
    return { oneBased: settings.get('indexBase') === 1, halfOpen: settings.get('rangeEnd') === 'exclusive' };
  }

  /** The structure for new panels. It is undefined, which means the default, if the setting has an unknown name. */
  get structure(): StructureName | undefined {
    const name = vscode.workspace.getConfiguration('rangeLens').get('structure');
    return v.is(StructureSchema, name) ? name : undefined;
  }

  get lastPolicy(): string {
    return this.#memory.get(LAST_POLICY, 'sum');
  }

  set lastPolicy(name: string) {
    void this.#memory.update(LAST_POLICY, name);
  }

  /** The layout that the user has named for an array of a file. */
  layoutOf(file: string, array: string): LayoutId | undefined {
    const stored = this.#memory.get(`layout of ${array} in ${file}`);
    return v.is(LayoutIdSchema, stored) ? stored : undefined;
  }

  rememberLayout(file: string, array: string, layout: LayoutId): void {
    void this.#memory.update(`layout of ${array} in ${file}`, layout);
  }

  /**
   * The policies from the settings. An invalid entry is reported once and skipped, and the other entries still work.
   */
  get customPolicies(): readonly CustomPolicy[] {
    if (!this.#customPolicies) {
      const entries = vscode.workspace.getConfiguration().get<unknown>(CUSTOM_POLICIES);
      this.#customPolicies = (v.is(v.array(v.unknown()), entries) ? entries : [entries]).flatMap(readEntry);
    }
    return this.#customPolicies;
  }

  dispose(): void {
    this.#listener.dispose();
    this.#changed.dispose();
  }
}

function readEntry(entry: unknown, index: number): CustomPolicy[] {
  try {
    return [new CustomPolicy(validated(PolicyInSettingsSchema, entry, 'It is not valid'))];
  } catch (error) {
    if (!isRefusal(error)) throw error;
    notify(
      vscode.window.showWarningMessage,
      `Entry ${index + 1} of ${CUSTOM_POLICIES} is ignored. ${error.message}`,
      {
        label: 'Open Settings',
        run: () => vscode.commands.executeCommand('workbench.action.openSettings', CUSTOM_POLICIES),
      },
    );
    return [];
  }
}
