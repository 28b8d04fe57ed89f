import * as v from 'valibot';
import * as vscode from 'vscode';
import { tooLargeMessage } from '../../core/format.ts';
import { wholeOf } from '../../core/range.ts';
import { Refusal } from '../../core/refusal.ts';
import { chooseStructure, setupOf } from '../../explore/compute/setup.ts';
import { Simulation } from '../../explore/compute/simulation.ts';
import { parseQuery, shownRange } from '../../explore/state/convention.ts';
import type { State } from '../../explore/state/model.ts';
import { StructureSchema } from '../../explore/state/schemas.ts';
import { choosePolicy, lookAt, select } from '../../explore/state/transitions.ts';
import { answerOf, answerSentence } from '../../explore/view/answer.ts';
import type { Range } from '../../protocol.ts';
import { COMPUTING_TITLE } from '../panel/panel.ts';
import type { Command } from '../services.ts';
import { notify } from '../ui/messages.ts';
import { runTask } from '../ui/progress.ts';
import { ask } from '../ui/prompts.ts';
import { argumentsOf } from './arguments.ts';
import { currentTarget } from './open-panel.ts';

const ARGUMENTS = {
  from: v.optional(v.number()),
  to: v.optional(v.number()),
  policy: v.optional(v.string()),
  structure: v.optional(StructureSchema),
};

interface Query {
  readonly policy: string;
  readonly range: Range;
}

const withQuery = (state: State, { policy, range }: Query): State =>
  lookAt(select(policy === state.choices.policy ? state : choosePolicy(state, policy), range), range.first);

/** Shows the answer in a notification without opening a panel, and returns the answer as text. */
export const query: Command = async (services, argument) => {
  const args = argumentsOf(ARGUMENTS, argument);
  const target = await currentTarget(services);
  const { data, choices } = target.state;
  const { length } = data.values;
  const parse = (text: string): Query => {
    const { policy = args?.policy ?? choices.policy, range } = parseQuery(text, length, choices);
    return { policy, range };
  };
  const base = Number(choices.oneBased);
  const asked = args
    ? parse(`${args.from ?? base}, ${args.to ?? length - 1 + base + Number(choices.halfOpen)}`)
    : await askForQuery(target.state, parse);

  const { state, simulation } = await target.change((now) =>
    args?.structure ? chooseStructure(withQuery(now, asked), args.structure) : withQuery(now, asked),
  );
  const answer = answerOf({ ...state, simulation }, asked.range);
  const { value } = answer;
  if (value === undefined) throw new Refusal(tooLargeMessage(asked.policy));
  await target.record();
  const copy = { label: 'Copy', run: () => vscode.env.clipboard.writeText(value) };
  const show = { label: 'Show in Panel', run: () => target.show() };
  // Without a panel, this is the only place where the user can see the notes on how the array was read.
  const notes = target.panel ? [] : data.notes.slice(0, 3);
  notify(vscode.window.showInformationMessage, [answerSentence(answer), ...notes].join(' · '), copy, show);
  return value;
};

/** Asks for a range, and shows its answer while the user types. */
async function askForQuery(state: State, parse: (text: string) => Query): Promise<Query> {
  const { data, choices, history } = state;
  const simulations = new Map<string, Promise<Simulation>>();
  let isOpen = true;
  const preview = async (asked: Query): Promise<string> => {
    const next = withQuery(state, asked);
    const simulation =
      simulations.get(asked.policy) ??
      runTask(COMPUTING_TITLE, Simulation.of(setupOf(next), history.updates), () => isOpen);
    simulations.set(asked.policy, simulation);
    return answerSentence(answerOf({ ...next, simulation: await simulation }, asked.range));
  };
  const whole = shownRange(wholeOf(data.values), choices);
  const options = {
    title: 'Query Range',
    prompt: `A range of ${data.name ?? 'the array'} within ${whole}. You can put a policy before it, such as min`,
    value: choices.policy + shownRange(state.range, choices),
  };
  return ask(options, parse, preview).finally(() => (isOpen = false));
}
