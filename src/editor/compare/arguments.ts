/** The arguments of the command Compare My Structure. */
import * as v from 'valibot';
import { Natural } from '../../explore/state/schemas.ts';
import { NumberOrText } from '../commands/arguments.ts';

const Text = v.optional(v.string());
export const ARGUMENTS = {
  nodes: Text,
  field: Text,
  lazy: Text,
  lazyField: Text,
  assign: Text,
  assignField: Text,
  unassigned: v.optional(NumberOrText),
  length: v.optional(v.pipe(Natural, v.minValue(1))),
  policy: Text,
};

export type CompareArguments = v.InferOutput<v.ObjectSchema<typeof ARGUMENTS, undefined>>;
