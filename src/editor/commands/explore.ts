import * as v from 'valibot';
import * as vscode from 'vscode';
import { Refusal } from '../../core/refusal.ts';
import { STRUCTURES } from '../../core/structures/registry.ts';
import { chooseStructure, whyNot } from '../../explore/compute/setup.ts';
import { StructureSchema } from '../../explore/state/schemas.ts';
import { capitalised } from '../../core/format.ts';
import type { Command } from '../services.ts';
import { pick } from '../ui/prompts.ts';
import { argumentsOf, CHOICE_ENTRIES } from './arguments.ts';
import { arrayAtCursor, arrayInText, chooseArray } from './find-array.ts';
import { currentTarget, showWithPolicy, targetOf } from './open-panel.ts';

export const exploreArray: Command = async (services, argument) => {
  const args = argumentsOf(
    { ...CHOICE_ENTRIES, text: v.optional(v.string()), languageId: v.optional(v.string()) },
    argument,
  );
  const found =
    args?.text === undefined
      ? ((await arrayAtCursor()) ?? (await chooseArray()))
      : await arrayInText(args.text, 'typed', args.languageId);
  await showWithPolicy(services, await targetOf(services, found), args);
};

export const exploreClipboard: Command = async (services, argument) => {
  const args = argumentsOf(CHOICE_ENTRIES, argument);
  const text = await vscode.env.clipboard.readText();
  if (text.trim() === '') throw new Refusal('There is no text on the clipboard. Copy an array first.');
  await showWithPolicy(services, await targetOf(services, await arrayInText(text, 'clipboard')), args);
};

export const changePolicy: Command = async (services, argument) => {
  const args = argumentsOf(CHOICE_ENTRIES, argument);
  await showWithPolicy(services, await currentTarget(services), args);
};

export const changeStructure: Command = async (services, argument) => {
  const args = argumentsOf({ structure: v.optional(StructureSchema) }, argument);
  const target = await currentTarget(services);
  const options = STRUCTURES.map((each) => ({
    label: each.name,
    detail: whyNot(each, target.state) ?? capitalised(each.title),
  }));
  const name = args?.structure ?? (await pick('Change Structure', options)).label;
  await target.change((state) => chooseStructure(state, name));
  await target.show();
};
