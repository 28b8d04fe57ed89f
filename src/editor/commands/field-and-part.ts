/** Asks the user which field and which part of an array in the debugger to read. */
import { count } from '../../core/format.ts';
import type { ArrayName } from '../../debugger/names.ts';
import { describeVariable, suggestPart } from '../../debugger/describe-variable.ts';
import { inPausedFrame } from '../links/debug-read.ts';
import { ask, type PickOption, pick } from '../ui/prompts.ts';
import { nonEmpty } from './expression-input.ts';

type PartInUse = ArrayName['part'];
type PartOption = PickOption & { readonly part?: PartInUse };

/** A fixed array that is longer than this was probably declared for the largest input. */
const MAX_SMALL_CAPACITY = 100;

/**
 * For an array of structs, this asks for the field. If `asksPart` is set, it also asks which part of a pointer or of a
 * large fixed array is in use.
 */
export async function askFieldAndPart(
  expression: string,
  { asksPart, title, field: given }: { asksPart: boolean; title: string; field?: string },
): Promise<ArrayName> {
  const { capacity, isPointer, isFixedSize, fields, isTable } = await inPausedFrame(
    expression,
    describeVariable,
  );
  const isLarge = isFixedSize && (capacity === undefined || capacity > MAX_SMALL_CAPACITY);
  const field = given ?? (await askField(expression, fields, title));
  if (!asksPart || isTable || !(isPointer || isLarge)) return { expression, field };
  const detail = capacity === undefined ? undefined : `${count(capacity)} values`;
  const whole = isPointer ? undefined : { label: 'The whole array', detail };
  return { expression, field, part: await askPart(expression, whole, title) };
}

async function askField(
  expression: string,
  fields: readonly string[],
  title: string,
): Promise<string | undefined> {
  if (fields.length < 2) return fields.at(0);
  const options = fields.map((label) => ({ label }));
  return (await pick(title, options, `Which field of ${expression}?`)).label;
}

/** `whole` is the option for the whole array. A pointer has none, because its length is unknown. */
async function askPart(expression: string, whole: PickOption | undefined, title: string): Promise<PartInUse> {
  const suggested = (await inPausedFrame(expression, suggestPart)).map(({ first, last }) => ({
    label: `${expression}[${first}..${last}]`,
    part: { first, last },
  }));
  const typed: PartOption = { label: 'Type the first and the last index…' };
  const options: PartOption[] = [...suggested, typed, ...(whole ? [whole] : [])];
  const question = `Which part of ${expression} is in use? Both ends are included.`;
  const chosen = options.length > 1 ? await pick(title, options, question) : typed;
  if (chosen !== typed) return chosen.part;
  const first = await ask({ title, prompt: 'The first index in use, such as 0 or 1', value: '0' }, nonEmpty);
  const last = await ask(
    { title, prompt: 'The last index in use, such as n - 1 or n. It is evaluated at each stop' },
    nonEmpty,
  );
  return { first, last };
}
