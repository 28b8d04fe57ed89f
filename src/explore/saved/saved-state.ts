/** Saves a panel and restores it after a reload. Every format that was released must stay readable. */
import * as v from 'valibot';
import { LAW_NAMES } from '../../laws/test/law.ts';
import { pack } from '../../core/numbers/values.ts';
import { Refusal } from '../../core/refusal.ts';
import type { Task } from '../../core/task.ts';
import { CustomPolicy } from '../../laws/custom-policy.ts';
import type { Exploration } from '../exploration.ts';
import { RequestSchema } from '../requests.ts';
import { History } from '../state/history.ts';
import type { State } from '../state/model.ts';
import {
  CONVENTION_ENTRIES,
  encodeNum,
  Natural,
  NumberTypeSchema,
  NumSchema,
  OperatorSchema,
  PolicyInSettingsSchema,
  RANGE_ENTRIES,
  StructureSchema,
  validated,
} from '../state/schemas.ts';
import { initialState, lookAt, addPolicies, select } from '../state/transitions.ts';
import { checksumOf, decodeSnapshot } from './snapshot.ts';
import {
  ArrayNameSchema,
  encodeAll,
  restoreNodes,
  saveNodes,
  StructureNamesSchema,
  TheirNodesSchema,
} from './their-nodes.ts';

/**
 * Format 2 added the structure, the checksum and the results of tests. These are all optional, so the same schema reads
 * format 1.
 */
const VERSION = 2;

/** A longer array is saved in a snapshot file, so that the state stays small. */
export const MAX_INLINE_VALUES = 2000;

/** A comparison is not saved if the user's structure has more nodes than this. */
const MAX_SAVED_NODES = 20_000;

const Answers = v.array(v.string());
const NUMBERS_ENTRIES = {
  policy: v.string(),
  numberType: v.optional(NumberTypeSchema),
  modulus: v.optional(
    v.pipe(
      v.string(),
      v.regex(/^[1-9]\d*$/),
      v.transform((text) => BigInt(text)),
    ),
  ),
};

const TagTableSchema = v.object({
  name: v.string(),
  rows: v.array(v.object({ before: v.number(), after: v.number() })),
});

const OriginSchema = v.variant('kind', [
  v.object({
    kind: v.literal('document'),
    uri: v.string(),
    answers: Answers,
    anchor: v.optional(Natural),
    extent: v.object({ start: Natural, end: Natural }),
    notedCursor: v.optional(Natural),
    isEmbedded: v.optional(v.boolean()),
  }),
  v.object({ kind: v.literal('file'), uri: v.string(), answers: Answers }),
  v.object({
    kind: v.literal('debugger'),
    ...ArrayNameSchema.entries,
    blocks: v.optional(v.string()),
    structure: v.optional(StructureNamesSchema),
  }),
  v.object({
    kind: v.literal('test'),
    program: v.string(),
    problem: v.string(),
    /** The failing test is not saved if it is large. */
    failure: v.optional(v.object({ input: v.string(), output: v.string() })),
    errorOutput: v.optional(v.string()),
    lowerLimits: v.optional(v.string()),
    /** For each answer to a question about guessed limits, the texts of the lines `limits` and `guessed`. */
    answers: v.optional(v.record(v.picklist(['allowed', 'notAllowed']), v.tuple([v.string(), v.string()]))),
  }),
  v.object({ kind: v.literal('detached'), label: v.string() }),
]);

const Text = v.optional(v.string());
const InputRowSchema = v.object({
  input: v.string(),
  meaning: v.string(),
  array: Text,
  expected: Text,
  yours: Text,
  isWrong: v.optional(v.boolean()),
});

const SavedSchema = v.object({
  version: v.picklist([1, VERSION]),
  id: v.pipe(v.string(), v.regex(/^[\w-]+$/)),
  origin: OriginSchema,
  array: v.object({
    length: Natural,
    values: v.optional(v.array(NumSchema)),
    checksum: v.optional(Natural),
    notes: v.array(v.string()),
    name: v.optional(v.string()),
    declaredType: v.optional(
      v.object({
        name: v.string(),
        kind: v.picklist(['integer', 'float', 'bool']),
        width: v.optional(v.object({ bits: Natural, signed: v.boolean() })),
        single: v.optional(v.boolean()),
      }),
    ),
  }),
  choices: v.object({
    ...NUMBERS_ENTRIES,
    ...CONVENTION_ENTRIES,
    structure: v.optional(StructureSchema),
    blockSize: v.optional(Natural),
  }),
  range: v.object(RANGE_ENTRIES),
  entries: v.array(
    v.variant('kind', [
      v.object({
        kind: v.literal('query'),
        ...RANGE_ENTRIES,
        ...NUMBERS_ENTRIES,
        answer: v.string(),
        remark: v.optional(v.string()),
        outdated: v.optional(v.boolean()),
      }),
      v.object({
        kind: v.literal('update'),
        ...RANGE_ENTRIES,
        operator: OperatorSchema,
        operand: NumSchema,
        table: v.optional(TagTableSchema),
      }),
    ]),
  ),
  applied: Natural,
  /** The custom policies that the choices or the history use. They are saved because the settings may change. */
  policies: v.array(
    v.union([
      PolicyInSettingsSchema,
      v.object({
        text: v.string(),
        languageId: v.string(),
        cursor: v.optional(Natural),
        answers: v.optional(Answers),
        replays: v.optional(v.picklist(LAW_NAMES)),
      }),
    ]),
  ),
  report: v.optional(
    v.object({
      severity: v.picklist(['info', 'warning', 'error', 'success']),
      text: v.string(),
      code: v.optional(v.string()),
      table: v.optional(v.array(InputRowSchema)),
      actions: v.optional(v.array(v.object({ label: v.string(), request: RequestSchema }))),
    }),
  ),
  showsOnly: v.optional(v.picklist(['values', 'report'])),
  theirBlocks: v.optional(v.object({ name: v.string(), values: v.array(NumSchema) })),
  theirNodes: v.optional(TheirNodesSchema),
});

/** Where an array came from. */
export type Origin = v.InferOutput<typeof OriginSchema>;

export type Saved = v.InferOutput<typeof SavedSchema>;

/** Returns the panel's state as plain JSON data. */
export function save(
  { state, summary }: Exploration,
  id: string,
  origin: Origin,
): v.InferInput<typeof SavedSchema> {
  const { data, choices, history, range, customs, theirBlocks, theirNodes, report } = state;
  const isNamed = ({ name }: CustomPolicy): boolean =>
    name === choices.policy ||
    history.entries.some((entry) => entry.kind === 'query' && entry.policy === name);
  const { length } = data.values;
  return {
    version: VERSION,
    id,
    origin,
    array: {
      length,
      values: length <= MAX_INLINE_VALUES ? encodeAll(data.values) : undefined,
      checksum: summary.checksum,
      notes: data.notes.slice(0, 100),
      name: data.name,
      declaredType: data.declaredType,
    },
    choices: { ...choices, modulus: choices.modulus?.toString() },
    range,
    entries: history.entries.map((entry) =>
      entry.kind === 'update'
        ? { ...entry, operand: encodeNum(entry.operand) }
        : { ...entry, modulus: entry.modulus?.toString() },
    ),
    applied: history.applied,
    policies: customs
      .filter(isNamed)
      .map(({ spec }) => ('text' in spec ? { ...spec, answers: [...(spec.answers ?? [])] } : spec)),
    showsOnly: state.showsOnly,
    report: report && { ...report, actions: report.actions && [...report.actions] },
    theirBlocks: theirBlocks && { name: theirBlocks.name, values: encodeAll(theirBlocks.values) },
    theirNodes: theirNodes && theirNodes.values.length <= MAX_SAVED_NODES ? saveNodes(theirNodes) : undefined,
  };
}

/** Throws a Refusal if the saved state is damaged or has a newer format. */
export function parseSaved(state: unknown): Saved {
  const { version } = validated(v.object({ version: v.number() }), state, 'The saved state is damaged');
  if (version > VERSION)
    throw new Refusal(
      `The panel was saved by a newer Range Lens, in format ${version}. Update the extension.`,
    );
  return validated(SavedSchema, state, 'The saved state is damaged');
}

const OUTDATED = 'The window closed before the latest values were saved, so these are older ones.';

/** `snapshot` holds the values that were too many to be saved inline. */
export function* restore(
  saved: Saved,
  snapshot: Uint8Array | undefined,
  offered: readonly CustomPolicy[],
): Task<State> {
  const { array, choices, entries, applied, policies, range, theirBlocks, theirNodes, origin, report } =
    saved;
  const values = array.values ? pack(array.values) : snapshot && decodeSnapshot(snapshot);
  const damaged = new Refusal('The saved copy of the values is missing or damaged.');
  if (values?.length !== array.length) throw damaged;
  const isCurrent =
    array.values || array.checksum === undefined || array.checksum === (yield* checksumOf(values));
  if (!isCurrent && (origin.kind === 'detached' || origin.kind === 'test')) throw damaged;

  const start = addPolicies(
    initialState({ ...array, values }, choices, offered),
    policies.map((spec) => new CustomPolicy(spec, { wasSaved: true })),
  );
  const state = {
    ...lookAt(select(start, range), range.first),
    history: new History(entries, applied),
    report,
    showsOnly: saved.showsOnly,
  };
  if (isCurrent)
    return {
      ...state,
      theirBlocks: theirBlocks && { ...theirBlocks, values: pack(theirBlocks.values) },
      theirNodes: theirNodes && restoreNodes(theirNodes),
    };
  // The snapshot is out of date. Keep the edits, and show a note until the source gives the current values.
  return {
    ...state,
    data: { ...state.data, notes: [OUTDATED, ...array.notes] },
    staleness: { text: OUTDATED },
  };
}
