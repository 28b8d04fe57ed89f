/** Reads a structure that the user has pasted as lists of numbers. */
import { tableOf, type TheirNodes } from '../../compare/their-nodes.ts';
import type { Values } from '../../core/numbers/numeric.ts';
import { typedValue } from '../../explore/state/convention.ts';
import { arrayInText } from '../commands/find-array.ts';
import { ask } from '../ui/prompts.ts';
import { rowsOfTable } from './pasted-table.ts';

export const TITLE = 'Compare My Structure';

interface Lists {
  readonly nodes: string;
  readonly lazy?: string;
  readonly assign?: string;
  readonly unassigned?: string;
  readonly areTagsNamed?: boolean;
}

export const askUnassigned = (value: string): Promise<string> =>
  ask(
    { title: TITLE, prompt: 'Which value means that a node has no assign tag?', value },
    (text) => (typedValue(text), text),
  );

export async function askLists(nodes: string): Promise<Lists> {
  const askTags = (kind: string): Promise<string> =>
    ask(
      { title: TITLE, prompt: `Your ${kind} tags: a list of their numbers. Leave it empty if you have none` },
      (text) => text.trim(),
    );
  const [lazy, assign] = rowsOfTable(nodes) ? [] : [await askTags('add'), await askTags('assign')];
  return {
    nodes,
    lazy,
    assign,
    unassigned: assign ? await askUnassigned('0') : undefined,
    areTagsNamed: Boolean(lazy || assign),
  };
}

export async function readLists({
  nodes,
  lazy,
  assign,
  unassigned,
  areTagsNamed,
}: Lists): Promise<TheirNodes> {
  const valuesIn = async (text: string): Promise<Values> => (await arrayInText(text, TITLE)).data.values;
  const tags = {
    lazy: lazy ? await valuesIn(lazy) : undefined,
    assign: assign ? await valuesIn(assign) : undefined,
    unassigned: unassigned === undefined ? undefined : typedValue(unassigned),
    areTagsNamed: areTagsNamed ?? Boolean(assign),
  };
  const rowTexts = rowsOfTable(nodes);
  if (!rowTexts) {
    const { name = 'Your list', values } = (await arrayInText(nodes, TITLE)).data;
    return { name, values, ...tags };
  }
  const rows: Values[] = [];
  for (const row of rowTexts) rows.push(await valuesIn(row));
  return { name: 'Your table', ...tableOf(rows), ...tags };
}
