import * as v from 'valibot';
import { Refusal } from '../../core/refusal.ts';
import type { ArrayName } from '../../debugger/names.ts';
import { choose } from '../../explore/state/transitions.ts';
import { DebugLink, withFirstIndexNote } from '../links/debug-link.ts';
import { pausedFrame, readArray } from '../links/debug-read.ts';
import type { Command, Services } from '../services.ts';
import { ask } from '../ui/prompts.ts';
import { argumentsOf, CHOICE_ENTRIES, NumberOrText } from './arguments.ts';
import { clickedExpression, nonEmpty, selectedText } from './expression-input.ts';
import { askFieldAndPart } from './field-and-part.ts';
import { inPanel, showWithPolicy, type Target, targetOf, inNewPanel } from './open-panel.ts';

const title = 'Explore Variable';
const ENTRIES = {
  ...CHOICE_ENTRIES,
  expression: v.optional(v.string()),
  first: v.optional(NumberOrText),
  last: v.optional(NumberOrText),
  field: v.optional(v.string()),
};
/** Matches `a[1..n]`, as the panel's label shows it. An end may contain an index, as in `a[1..size[0]]`. */
const WITH_PART = /^(.+)\[((?:[^[\]]|\[[^[\]]*\])+?)\.\.((?:[^[\]]|\[[^[\]]*\])+)\]$/;

export const exploreVariable: Command = async (services, argument) => {
  pausedFrame();
  const clicked = clickedExpression(argument);
  const args = clicked === undefined ? argumentsOf(ENTRIES, argument) : undefined;
  const given = { part: partBetween(args?.first, args?.last), field: args?.field };
  const name =
    args?.expression === undefined
      ? await askName(clicked, given)
      : { expression: args.expression, ...given };
  await showWithPolicy(services, await targetFor(services, name), args);
};

function partBetween(first: string | undefined, last: string | undefined): ArrayName['part'] {
  if (last !== undefined) return { first: first ?? '0', last };
  if (first === undefined) return undefined;
  throw new Refusal('The argument "first" needs "last" too: the last index in use, such as "n".');
}

/** Asks for the expression, the field and the part, unless the click or the arguments have already given them. */
async function askName(clicked: string | undefined, given: Partial<ArrayName>): Promise<ArrayName> {
  const prompt = 'An array in the paused program, such as a, or a[1..n] for the indices 1 to n';
  const text = clicked ?? (await ask({ title, prompt, value: selectedText() }, nonEmpty));
  const match = clicked === undefined ? WITH_PART.exec(text) : null;
  const expression = match?.[1] ?? text;
  const part = match ? { first: match[2].trim(), last: match[3].trim() } : given.part;
  const asked = await askFieldAndPart(expression, { asksPart: !part, title, field: given.field });
  return { ...asked, part: part ?? asked.part };
}

async function targetFor(services: Services, name: ArrayName): Promise<Target> {
  const link = new DebugLink(services.debugEvents, name);
  const byDefault = services.preferences.convention.oneBased;
  const panel = services.panels.showing(link);
  if (panel?.link instanceof DebugLink) {
    await panel.link.showPart(panel, name.part, byDefault);
    return inPanel(panel);
  }
  const array = await readArray(name);
  const oneBased = array.first === 1 || byDefault;
  const target = await targetOf(services, { data: withFirstIndexNote(name, array, oneBased), link });
  return target.panel ? target : inNewPanel(services, choose(target.state, { oneBased }), link);
}
