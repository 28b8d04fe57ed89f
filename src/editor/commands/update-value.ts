import * as v from 'valibot';
import { brief } from '../../core/format.ts';
import { toIndex, typedValue, wholeNumber } from '../../explore/state/convention.ts';
import { lookAt, update } from '../../explore/state/transitions.ts';
import { Labels } from '../../explore/view/labels.ts';
import type { Command } from '../services.ts';
import { ask } from '../ui/prompts.ts';
import { argumentsOf, NumberOrText } from './arguments.ts';
import { currentTarget } from './open-panel.ts';

/** Changes one value in the panel's copy of the array. The file is not changed. */
export const updateValue: Command = async (services, argument) => {
  const args = argumentsOf({ index: v.optional(v.number()), value: v.optional(NumberOrText) }, argument);
  const target = await currentTarget(services);
  const { state, simulation } = await target.change((same) => same);
  const { length } = state.data.values;
  const labels = new Labels(state);
  const title = 'Update Value';
  const parseIndex = (text: string): number => toIndex(wholeNumber(text, 'An index'), length, state.choices);
  const describe = (index: number): string => `${labels.cell(index)} is ${brief(simulation.valueAt(index))}`;

  const index =
    args?.index === undefined
      ? await ask(
          { title, prompt: `An index from ${labels.index(0)} to ${labels.index(length - 1)}` },
          parseIndex,
          describe,
        )
      : parseIndex(String(args.index));
  const operand =
    args?.value === undefined
      ? await ask({ title, prompt: `${describe(index)}. Type its new value` }, typedValue)
      : typedValue(args.value);
  await target.change((now) =>
    lookAt(update(now, { first: index, last: index, operator: '=', operand }), index),
  );
  await target.show();
};
