/** Describes each step of a trace, in the terms that are usual for its structure. */
import { brief, capitalised, count, plural } from '../../core/format.ts';
import { MAX_DIGITS, TOO_LARGE } from '../../core/limits.ts';
import { covers, type Range, sizeOf } from '../../core/range.ts';
import type { NumericStep } from '../../core/structures/numeric-structure.ts';
import type { StepKind, StructureName } from '../../core/structures/structure.ts';
import { VALUES } from '../../core/structures/support/trace.ts';
import { blocksOf, type Simulation } from '../compute/simulation.ts';
import { Labels, tagLabel } from './labels.ts';
import { costOf, countSingles, hasHiddenFields, lengthOf } from './reads.ts';

interface StepContext {
  readonly step: NumericStep;
  /** The range of the query or the update. */
  readonly range: Range;
  readonly labels: Labels;
  readonly simulation: Simulation;
}

interface Words {
  /** The sentence that is shown before the first step. */
  readonly start: { readonly query: string; readonly update: string };
  readonly steps: Partial<Record<StepKind, (context: StepContext) => string>>;
  /** Describes a whole query. */
  summarise(reads: readonly NumericStep[], pushes: number): string;
}

const valueOf = ({ step }: StepContext): string =>
  step.value === TOO_LARGE ? `a number of more than ${count(MAX_DIGITS)} digits` : brief(String(step.value));
const aggregateOf = (context: StepContext): string =>
  `its aggregate, ${hasHiddenFields(context.simulation) ? 'whose answer is ' : ''}${valueOf(context)}`;
const nameOf = ({ step, labels }: StepContext): string => labels.run(step);
const covering = (context: StepContext): string =>
  `${capitalised(nameOf(context))} covers ${context.labels.range(context.step)}`;
const write = (context: StepContext): string => `Write ${nameOf(context)}.`;

function tagOf({ step }: StepContext, when: 'before' | 'after'): string {
  const tag = step.changes.at(0)?.[when].tag;
  return tag ? ` ${tagLabel(tag, brief)}` : '';
}

/** Describes the node's new tag. If the node already had a tag, the two are combined into one. */
function leaveTag(context: StepContext): string {
  const [old, tag] = [tagOf(context, 'before'), tagOf(context, 'after')];
  return old
    ? `combine the update with its lazy tag${old}, which gives${tag}`
    : `leave the lazy tag${tag} for its children`;
}

function pushTag(context: StepContext): string {
  const outcomes = [
    'Both children are leaves, so they need no tag.',
    'The left child keeps the tag. The right child is a leaf, and needs none.',
    'Each child keeps the tag for its own children.',
  ];
  const has = `${capitalised(nameOf(context))} has the lazy tag${tagOf(context, 'before')}`;
  return `${has}. Push it down: apply it to both children, and clear it here. ${outcomes[Math.min(sizeOf(context.step) - 2, 2)]}`;
}

/** Describes how a Fenwick node is used. The words "add" and "subtract" are right only for a sum. */
function fenwickUse(context: StepContext): string {
  const { policy } = context.simulation;
  const isRead = context.step.kind === 'read';
  if (policy.symbol === '+') return `${isRead ? 'add' : 'subtract'} ${aggregateOf(context)}`;
  return isRead
    ? `combine ${aggregateOf(context)}, with the result`
    : `remove ${aggregateOf(context)}, from the result`;
}

/** Returns a text such as "6 (110 in binary)". */
const withBits = (index: number): string => `${index} (${index.toString(2)} in binary)`;

function fenwickMove({ step, simulation }: StepContext, direction: 'down' | 'up'): string {
  const index = step.last + 1;
  const next = direction === 'down' ? index & (index - 1) : index + (index & -index);
  const move = direction === 'down' ? 'Clearing the lowest 1 bit' : 'Adding the lowest 1 bit';
  const end =
    next === 0
      ? ', so this prefix is complete'
      : next > simulation.structure.length
        ? ', which is past the end'
        : '';
  return `${move} of ${withBits(index)} gives ${next}${end}.`;
}

const WORDS: Readonly<Record<StructureName, Words>> = {
  sqrt: {
    start: {
      query: 'Start with the identity as the result.',
      update: 'Go through the range from left to right.',
    },
    steps: {
      read(context) {
        if (context.step.level !== VALUES) {
          return `${capitalised(nameOf(context))} is fully inside the range, so take ${aggregateOf(context)}.`;
        }
        const block = context.labels.blocks(blocksOf(context.simulation).blockOf(context.step.first));
        return `The range covers only a part of ${block}, so read ${nameOf(context)} = ${valueOf(context)} by itself.`;
      },
      push: (context) =>
        `Apply the lazy tag${tagOf(context, 'before')} of ${nameOf(context)} to its values, and clear the tag.`,
      tag: (context) =>
        `For ${lengthOf(context.step) > 1 ? 'each of ' : ''}${nameOf(context)}, change only the aggregate, and keep the update as a lazy tag.`,
      write,
      adjust: (context) => `Update the aggregate of ${nameOf(context)} from the old and the new value.`,
      recompute: (context) =>
        `Recompute ${nameOf(context)} from ${lengthOf(context.step) > 1 ? 'their' : 'its'} values.`,
    },
    summarise: (reads) =>
      `Reads ${reads.map((run) => plural(lengthOf(run), run.level === VALUES ? 'value' : 'whole block')).join(', then ')}.`,
  },

  'segment-tree': {
    start: { query: 'Start at the root, with the identity as the result.', update: 'Start at the root.' },
    steps: {
      descend: (context) =>
        covers(context.range, context.step)
          ? `${covering(context)}, but its aggregate cannot be updated without its values, so go down to its children.`
          : `${covering(context)}, which is only partly inside the range, so go down to its children.`,
      push: pushTag,
      read: (context) =>
        `${covering(context)}, which is fully inside the range, so take ${aggregateOf(context)}.`,
      tag: (context) =>
        `${covering(context)}, which is fully inside the range. Update its aggregate, and ${leaveTag(context)}.`,
      write: (context) =>
        `${capitalised(nameOf(context))} is the leaf of ${context.labels.cells(context.step)}, so write the new value.`,
      recompute: (context) => `On the way back up, recompute ${nameOf(context)} from its two children.`,
      rebuild: (context) =>
        `${covering(context)}, but its aggregate cannot be updated without its values. Write all of them, and recompute this node and every node below it.`,
    },
    summarise(reads, pushes) {
      const takes = `Reads ${plural(reads.length, 'node')} that ${reads.length === 1 ? 'covers' : 'cover'} the range exactly`;
      return pushes === 0
        ? `${takes}.`
        : `${takes}, after pushing ${plural(pushes, 'lazy tag')}. The panel does not keep these pushes, which changes no answer.`;
    },
  },

  fenwick: {
    start: {
      query: 'Take the prefix up to the end of the range, and then remove the prefix before the range.',
      update: 'Change one value at a time, in every node that covers it.',
    },
    steps: {
      read: (context) => `${covering(context)}, so ${fenwickUse(context)}. ${fenwickMove(context, 'down')}`,
      subtract: (context) =>
        `${covering(context)}, which is before the range, so ${fenwickUse(context)}. ${fenwickMove(context, 'down')}`,
      write,
      adjust: (context) =>
        lengthOf(context.step) > 1 || context.step.changes.length === 0
          ? `Update ${lengthOf(context.step) > 1 ? 'each of the ' : ''}${nameOf(context)}, once for each changed value that it covers.`
          : `${covering(context)}, so update its aggregate. ${fenwickMove(context, 'up')}`,
    },
    summarise(reads) {
      const subtracted = reads.filter(({ kind }) => kind === 'subtract').length;
      const added = `Reads a prefix of ${plural(reads.length - subtracted, 'node')}`;
      if (subtracted === 0) return `${added}.`;
      const shared = reads.length - new Set(reads.map(({ last }) => last)).size;
      const cancels = `${plural(shared, 'node')} ${shared === 1 ? 'is in both prefixes, and cancels' : 'are in both prefixes, and cancel'} out.`;
      return `${added}, and removes a prefix of ${plural(subtracted, 'node')}.${shared > 0 ? ` ${cancels}` : ''}`;
    },
  },

  'sparse-table': {
    start: {
      query: 'Choose the longest nodes that fit inside the range.',
      update: 'Write the values, and then recompute each level from the one below it.',
    },
    steps: {
      read(context) {
        const { step, range, labels } = context;
        const taken = `so take ${aggregateOf(context)}.`;
        if (covers(step, range)) return `${covering(context)}, which is the whole range, ${taken}`;
        if (step.first === range.first)
          return `${covering(context)}, which starts where the range starts, ${taken}`;
        const shared = labels.range({ first: step.first, last: range.first + sizeOf(step) - 1 });
        return `${covering(context)}, which ends where the range ends, ${taken} The two nodes overlap in ${shared}, but counting a value twice does not change the result.`;
      },
      write,
      recompute: (context) =>
        context.step.level === 0
          ? `Copy the new ${sizeOf(context.step) === 1 ? 'value' : 'values'} into ${nameOf(context)}.`
          : `Recompute ${nameOf(context)}: every node of ${count(2 ** context.step.level)} values that covers a changed value.`,
    },
    summarise: (reads) =>
      reads.length === 1 ? 'Reads 1 node, which is the whole range.' : 'Reads 2 nodes that overlap.',
  },
};

export const wordsFor = ({ structure }: Simulation): Words => WORDS[structure.definition.name];

/** Describes a whole update in one or two sentences. */
export function summariseUpdate(trace: readonly NumericStep[], structure: StructureName): string {
  const total = (kind: StepKind): number => countSingles(trace.filter((step) => step.kind === kind));
  const rebuilt = trace.filter(({ kind }) => kind === 'rebuild').map(sizeOf);
  const written = rebuilt.reduce((sum, size) => sum + size, total('write'));
  const recomputed = rebuilt.reduce((sum, size) => sum + size - 1, total('recompute'));
  if (structure === 'fenwick') {
    const writes = costOf(trace.filter(({ kind }) => kind === 'adjust'));
    return `Wrote ${plural(written, 'value')}, and made ${plural(writes, 'change')} to nodes.`;
  }
  if (structure === 'sqrt') {
    if (total('adjust') > 0) return 'Wrote 1 value, and updated its block in one step.';
    const lazily = total('tag') > 0 ? `Updated ${plural(total('tag'), 'whole block')} lazily. ` : '';
    const singly =
      written > 0
        ? `Wrote ${plural(written, 'value')} one by one, and recomputed ${plural(recomputed, 'block')}.`
        : '';
    return (lazily + singly).trimEnd();
  }
  const parts = [
    total('push') > 0 && `pushed ${plural(total('push'), 'lazy tag')}`,
    total('tag') > 0 && `updated ${plural(total('tag'), 'node')} lazily`,
    written > 0 && `wrote ${plural(written, 'value')}`,
    recomputed > 0 && `recomputed ${plural(recomputed, 'node')}`,
  ];
  return `${capitalised(new Intl.ListFormat('en').format(parts.filter((part) => part !== false)))}.`;
}
