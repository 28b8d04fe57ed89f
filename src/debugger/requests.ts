/** Sends `evaluate` and `variables`. Apart from those, Range Lens only asks a debugger for its call stack. */
import * as v from 'valibot';
import { Refusal } from '../core/refusal.ts';
import { validated } from '../explore/state/schemas.ts';
import type { Probe, DebugVariable, VariableRequest } from './adapter.ts';

export const MALFORMED = 'The debugger’s reply is not valid';
const BATCH_SIZE = 50;

const DETAILS = {
  type: v.optional(v.string()),
  variablesReference: v.optional(v.number(), 0),
  indexedVariables: v.optional(v.number()),
};
const Evaluated = v.object({ result: v.string(), ...DETAILS });
const Children = v.object({
  variables: v.array(v.object({ name: v.string(), value: v.string(), ...DETAILS })),
});

/** Returns the expression's value, or the debugger's error message. */
async function tryToEvaluate(request: VariableRequest, expression: string): Promise<DebugVariable | string> {
  let reply: unknown;
  try {
    reply = await request.send('evaluate', { expression, frameId: request.frameId, context: 'watch' });
  } catch (error) {
    return error instanceof Error ? error.message : String(error);
  }
  const { result, ...details } = validated(Evaluated, reply, MALFORMED);
  if (request.adapter.failure?.test(result)) return result;
  return { name: expression, path: expression, value: result, ...details };
}

/** Throws a Refusal if the expression cannot be evaluated. Messages call the expression `name`. */
export async function evaluate(
  request: VariableRequest,
  expression: string,
  name = expression,
): Promise<DebugVariable> {
  const answer = await tryToEvaluate(request, expression);
  if (typeof answer !== 'string') return { ...answer, name };
  const reason = answer.split(/\r?\n/)[0].replace(/\.$/, '');
  throw new Refusal(
    `${name} cannot be read in this frame: ${reason}. Type an expression that works in the Watch view, or select another frame.`,
  );
}

export function integerIn({ adapter }: VariableRequest, variable: DebugVariable): number | undefined {
  const value = Number(adapter.valueOf(variable));
  return Number.isInteger(value) ? value : undefined;
}

export function probeFor(request: VariableRequest): Probe {
  const variable = async (expression: string): Promise<DebugVariable | undefined> => {
    const answer = await tryToEvaluate(request, expression);
    return typeof answer === 'string' ? undefined : answer;
  };
  const integer = async (expression: string): Promise<number | undefined> => {
    const answer = await variable(expression);
    return answer && integerIn(request, answer);
  };
  return { variable, integer };
}

export async function childrenOf(
  { send }: VariableRequest,
  { variablesReference }: DebugVariable,
  page?: { start: number; count: number },
): Promise<DebugVariable[]> {
  if (variablesReference === 0) return [];
  const reply = await send('variables', { variablesReference, ...(page && { filter: 'indexed', ...page }) });
  return validated(Children, reply, MALFORMED).variables;
}

/** Maps several items at a time, because a request spends most of its time waiting. */
export async function inBatches<T, R>(
  items: readonly T[],
  work: (item: T, index: number) => Promise<R>,
  beforeBatch: (done: number) => void,
): Promise<R[]> {
  const results: R[] = [];
  for (let at = 0; at < items.length; at += BATCH_SIZE) {
    beforeBatch(at);
    results.push(
      ...(await Promise.all(items.slice(at, at + BATCH_SIZE).map((item, i) => work(item, at + i)))),
    );
  }
  return results;
}

export const nameAndValue = ({ name, value }: DebugVariable): string =>
  `${name} is ${value.slice(0, 60) || 'unreadable'}`;
