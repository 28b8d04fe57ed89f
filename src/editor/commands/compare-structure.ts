import * as v from 'valibot';
import { tableOf, type TheirNodes } from '../../compare/their-nodes.ts';
import type { Values } from '../../core/numbers/numeric.ts';
import { Refusal } from '../../core/refusal.ts';
import type { StructureNames } from '../../debugger/names.ts';
import { DebugLink } from '../links/debug-link.ts';
import { isPaused, readTheirNodes } from '../links/debug-read.ts';
import type { Command } from '../services.ts';
import { ask } from '../ui/prompts.ts';
import { argumentsOf } from './arguments.ts';
import { clickedExpression, isExpression, nonEmpty, selectedTextOnOneLine } from './expression-input.ts';
import { arrayInText } from './find-array.ts';
import { askFieldAndPart } from './field-and-part.ts';
import { rowsOfTable } from './pasted-table.ts';

const title = 'Compare My Structure';
const ARGUMENTS = {
  nodes: v.optional(v.string()),
  lazy: v.optional(v.string()),
  field: v.optional(v.string()),
  lazyField: v.optional(v.string()),
};

/**
 * Uses the most recent panel. Returns the index of the smallest wrong node, or null if no node is reported as wrong.
 */
export const compareStructure: Command = async ({ panels }, argument) => {
  const panel = panels.all.at(0);
  if (!panel)
    throw new Refusal(
      'Explore the array of values first, with Explore Variable or Explore Array. Then run Compare My Structure again.',
    );
  const clicked = clickedExpression(argument);
  const args = clicked === undefined ? argumentsOf(ARGUMENTS, argument) : undefined;
  const canEvaluate = isPaused();
  const how = (example: string): string =>
    canEvaluate
      ? `its name, such as ${example} or seg.${example}, or a list of its numbers`
      : 'a list of its numbers';
  const nodes =
    clicked ??
    args?.nodes ??
    (await ask(
      { title, prompt: `Your tree or table: ${how('tree')}`, value: selectedTextOnOneLine() },
      nonEmpty,
    ));
  const lazy = args
    ? args.lazy
    : await ask(
        { title, prompt: `Your lazy tags: ${how('lazy')}. Leave it empty if you have none` },
        (text) => text.trim(),
      );

  const isInProgram = canEvaluate && isExpression(nodes);
  if (lazy && isInProgram !== (canEvaluate && isExpression(lazy)))
    throw new Refusal(
      'Give the nodes and the lazy tags in the same way: both as expressions, or both as lists.',
    );
  const names: StructureNames | undefined = isInProgram
    ? {
        nodes: await askFieldAndPart(nodes, { asksPart: false, title, field: args?.field }),
        lazy: lazy
          ? await askFieldAndPart(lazy, {
              asksPart: false,
              title: `${title}: lazy tags`,
              field: args?.lazyField,
            })
          : undefined,
      }
    : undefined;
  const theirNodes = names
    ? await readTheirNodes(names, panel.state.data.values.length)
    : await readPastedNodes(nodes, lazy);

  const { summary } = await panel.change(({ state }) => {
    if (panel.link instanceof DebugLink) {
      panel.link.blocks = undefined;
      panel.link.structure = names;
    }
    return { ...state, theirBlocks: undefined, theirNodes };
  });
  panel.reveal();
  return summary.theirStructure?.firstWrong?.slot.index ?? null;
};

async function readPastedNodes(nodes: string, lazy: string | undefined): Promise<TheirNodes> {
  const tags = lazy ? (await arrayInText(lazy, title)).data.values : undefined;
  const rowTexts = rowsOfTable(nodes);
  if (!rowTexts) {
    const { name = 'Your list', values } = (await arrayInText(nodes, title)).data;
    return { name, values, lazy: tags };
  }
  const rows: Values[] = [];
  for (const row of rowTexts) rows.push((await arrayInText(row, title)).data.values);
  return { name: 'Your table', ...tableOf(rows), lazy: tags };
}
