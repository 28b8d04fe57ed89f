import * as v from 'valibot';
import { Refusal } from '../../core/refusal.ts';
import { Blocks } from '../../core/structures/support/blocks.ts';
import { blocksOf } from '../../explore/compute/simulation.ts';
import { wholeNumber } from '../../explore/state/convention.ts';
import type { TheirBlocks } from '../../explore/state/model.ts';
import { Natural } from '../../explore/state/schemas.ts';
import { choose } from '../../explore/state/transitions.ts';
import { DebugLink } from '../links/debug-link.ts';
import { isPaused, readTheirBlocks } from '../links/debug-read.ts';
import type { Command } from '../services.ts';
import { ask } from '../ui/prompts.ts';
import { argumentsOf } from './arguments.ts';
import { clickedExpression, isExpression, nonEmpty, selectedTextOnOneLine } from './expression-input.ts';
import { arrayInText } from './find-array.ts';

const title = 'Compare My Blocks';

/** Uses the most recent panel. Returns the index of the first wrong block, counted from 0, or null if there is none. */
export const compareBlocks: Command = async ({ panels }, argument) => {
  const panel = panels.all.at(0);
  if (!panel)
    throw new Refusal(
      'Explore the array of values first, with Explore Variable or Explore Array. Then run Compare My Blocks again.',
    );
  const clicked = clickedExpression(argument);
  const args =
    clicked === undefined
      ? argumentsOf({ blocks: v.optional(v.string()), blockSize: v.optional(Natural) }, argument)
      : undefined;
  const canEvaluate = isPaused();
  const prompt = canEvaluate
    ? 'Your block array: an expression such as this.blocks, or a list'
    : 'Your block array, as a list with the aggregate of each block';
  const text =
    clicked ?? args?.blocks ?? (await ask({ title, prompt, value: selectedTextOnOneLine() }, nonEmpty));

  const isInProgram = canEvaluate && isExpression(text);
  const { length, size: current } = blocksOf((await panel.current()).simulation);
  const { values, name } = isInProgram
    ? await readTheirBlocks(text, length)
    : (await arrayInText(text, title)).data;
  const theirs: TheirBlocks = { name: name ?? 'Your list', values };
  const parseSize = (size: string): number => new Blocks(length, wholeNumber(size, 'The block size')).size;
  const blockSize = args
    ? (args.blockSize ?? current)
    : await ask({ title, prompt: 'Your block size', value: String(current) }, parseSize);

  const { summary } = await panel.change(({ state }) => {
    if (panel.link instanceof DebugLink) {
      panel.link.blocks = isInProgram ? text : undefined;
      panel.link.structure = undefined;
    }
    return { ...choose(state, { structure: 'sqrt', blockSize }), theirBlocks: theirs, theirNodes: undefined };
  });
  panel.reveal();
  return summary.comparison?.firstWrong ?? null;
};
