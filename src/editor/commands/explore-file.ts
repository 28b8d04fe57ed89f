import * as v from 'valibot';
import * as vscode from 'vscode';
import { readDataFile } from '../../syntax/arrays/data-file.ts';
import { FileLink, loadFile } from '../links/file-link.ts';
import type { Command } from '../services.ts';
import { orCancel } from '../ui/messages.ts';
import { argumentsOf, CHOICE_ENTRIES, givenFile } from './arguments.ts';
import { readInteractively } from './find-array.ts';
import { showWithPolicy, targetOf } from './open-panel.ts';

const ARGUMENTS = {
  ...CHOICE_ENTRIES,
  path: v.optional(v.string()),
  column: v.optional(v.pipe(v.number(), v.integer(), v.minValue(1))),
};

export const exploreFile: Command = async (services, argument) => {
  const args = argumentsOf(ARGUMENTS, argument);
  const uri = givenFile(argument, args?.path) ?? (await chooseFile());
  const file = await loadFile(uri);
  const given = args?.column === undefined ? [] : ['commas separator', `column ${args.column - 1}`];
  const [data, answers] = await readInteractively(
    file.text,
    uri,
    (chosen) => readDataFile(file, chosen),
    given,
  );
  await showWithPolicy(
    services,
    await targetOf(services, { data, link: new FileLink(uri, answers, true) }),
    args,
  );
};

async function chooseFile(): Promise<vscode.Uri> {
  return orCancel(await vscode.window.showOpenDialog({ title: 'Explore File', openLabel: 'Explore' }))[0];
}
