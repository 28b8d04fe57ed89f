import * as vscode from 'vscode';
import { compareStructure } from '../compare/compare-structure.ts';
import type { Command, Services } from '../services.ts';
import { openInput } from '../testing/open-input.ts';
import { testCode } from '../testing/test-code.ts';
import { showingErrors } from '../ui/messages.ts';
import {
  checkPolicy,
  exploreWithPolicy,
  replayCounterexample,
  showPolicyReport,
} from '../laws/check-policy.ts';
import { checkWorkspace } from './check-workspace.ts';
import { compareBlocks } from './compare-blocks.ts';
import { exploreFile } from './explore-file.ts';
import { exploreVariable } from './explore-variable.ts';
import { changePolicy, changeStructure, exploreArray, exploreClipboard } from './explore.ts';
import { openCheck } from './open-check.ts';
import { openExample } from './open-example.ts';
import { openManual } from './open-manual.ts';
import { query } from './query.ts';
import { updateValue } from './update-value.ts';
import { writeBack } from './write-back.ts';

/** Each key is a command id, after `rangeLens.`. Those with an underscore are private. */
const COMMANDS: Readonly<Record<string, Command>> = {
  explore: exploreArray,
  exploreClipboard,
  exploreFile,
  exploreVariable,
  exploreWithPolicy,
  query,
  updateValue,
  changePolicy,
  changeStructure,
  writeBack,
  compareBlocks,
  compareStructure,
  checkPolicy,
  checkWorkspace,
  testCode,
  openInput,
  openExample,
  openManual,
  _openCheck: openCheck,
  _replay: replayCounterexample,
  _policyReport: showPolicyReport,
};

export const registerCommands = (services: Services): vscode.Disposable[] =>
  Object.entries(COMMANDS).map(([name, command]) =>
    vscode.commands.registerCommand(`rangeLens.${name}`, (argument: unknown) =>
      showingErrors(() => command(services, argument)),
    ),
  );
