/** Asks which arrays of the paused program are the tree and its tags. The likely answer comes first. */
import { likelyMarkers } from '../../compare/tags.ts';
import { count } from '../../core/format.ts';
import { MAX_SIZE } from '../../core/limits.ts';
import type { Values } from '../../core/numbers/numeric.ts';
import { Refusal } from '../../core/refusal.ts';
import { describeVariable } from '../../debugger/describe-variable.ts';
import { type Likely, likelyKindOf, readableArrays } from '../../debugger/likely-arrays.ts';
import { type ArrayName, type StructureNames, titleOf } from '../../debugger/names.ts';
import { readStructure } from '../../debugger/read-structure.ts';
import { likeliestPolicy } from '../../explore/compute/their-tree.ts';
import { typedValue, wholeNumber } from '../../explore/state/convention.ts';
import type { State } from '../../explore/state/model.ts';
import { encodeNum } from '../../explore/state/schemas.ts';
import { isExpression, nonEmpty, selectedTextOnOneLine } from '../commands/expression-input.ts';
import { askFieldAndPart } from '../commands/field-and-part.ts';
import { inPausedFrame, isPaused, pausedSourceHints } from '../links/debug-read.ts';
import { runTask } from '../ui/progress.ts';
import { ask, pick } from '../ui/prompts.ts';
import type { CompareArguments } from './arguments.ts';
import { askUnassigned, TITLE } from './lists.ts';

/** A wrong marker can hide a wrong node below a supposed tag, so a less likely one must explain more than that. */
const COST_OF_UNLIKELY_MARKER = 2;
const TAG_KINDS: readonly Likely[] = ['add tags', 'assign tags', 'flags', 'other tags'];

export async function likelyArrays(): Promise<ArrayName[]> {
  const { arrays } = await pausedSourceHints();
  return inPausedFrame('the arrays', (request) => readableArrays(request, arrays));
}

const withField = (expression: string, field: string | undefined): Promise<ArrayName> =>
  askFieldAndPart(expression, { asksPart: false, title: TITLE, field });

/** Returns an array of the program, or the text of a list. */
export async function askNodes(
  given: string | undefined,
  likely: readonly ArrayName[],
  field: string | undefined,
): Promise<ArrayName | string> {
  const rank = (name: ArrayName): number => ['nodes', 'anything', ...TAG_KINDS].indexOf(likelyKindOf(name));
  const options = [
    ...likely.toSorted((a, b) => rank(a) - rank(b)).map((name) => ({ label: titleOf(name), name })),
    { label: 'Type a name, or paste a list…', name: undefined },
  ];
  const chosen =
    given === undefined && likely.length > 0
      ? (await pick(TITLE, options, 'Which array is your tree or table?')).name
      : undefined;
  if (chosen) return chosen;
  const how = isPaused()
    ? 'its name, such as tree or seg.tree, or a list of its numbers'
    : 'a list of its numbers';
  const text =
    given ??
    (await ask(
      { title: TITLE, prompt: `Your tree or table: ${how}`, value: selectedTextOnOneLine() },
      nonEmpty,
    ));
  return isPaused() && isExpression(text) ? withField(text, field) : text;
}

export function askLength(suggested: number | undefined): Promise<number> {
  return ask(
    { title: TITLE, prompt: 'How many values does your tree have?', value: suggested?.toString() },
    (text) => {
      const length = wholeNumber(text, 'The length');
      if (length < 1 || length > MAX_SIZE)
        throw new Refusal(`The length must be from 1 to ${count(MAX_SIZE)}.`);
      return length;
    },
  );
}

export async function namesIn(
  nodes: ArrayName,
  { lazy, lazyField, assign, assignField, unassigned }: CompareArguments,
): Promise<StructureNames> {
  return {
    nodes,
    lazy: lazy ? await withField(lazy, lazyField) : undefined,
    assign: assign ? await withField(assign, assignField) : undefined,
    unassigned: unassigned === undefined ? undefined : encodeNum(typedValue(unassigned)),
    areTagsNamed: Boolean(assign),
  };
}

export async function askTags(
  nodes: ArrayName,
  likely: readonly ArrayName[],
  state: State,
): Promise<StructureNames> {
  if ((await inPausedFrame(nodes.expression, describeVariable)).isTable) return { nodes };
  const rest = likely.filter((each) => titleOf(each) !== titleOf(nodes));
  const tags = rest.filter((each) => TAG_KINDS.includes(likelyKindOf(each)));
  const options = [
    ...(await rankedChoices(nodes, tags.length > 0 ? tags : rest, state)).map((names) => ({
      label: describeTags(names),
      names,
    })),
    { label: 'Choose each array…', names: undefined },
  ];
  const names =
    (await pick(TITLE, options, `Which lazy tags does ${titleOf(nodes)} have?`)).names ??
    (await askEachArray(nodes, rest));
  const used = [names.lazy, names.assign, names.flags].flatMap((each) => (each ? [titleOf(each)] : []));
  return { ...names, areTagsNamed: true, others: tags.filter((each) => !used.includes(titleOf(each))) };
}

function describeTags({ lazy, assign, flags, unassigned }: StructureNames): string {
  const none = flags ? `where ${titleOf(flags)} is set` : `with ${unassigned?.replace(/n$/, '')} for no tag`;
  return (
    [lazy && `${titleOf(lazy)} adds`, assign && `${titleOf(assign)} assigns, ${none}`]
      .filter(Boolean)
      .join(', and ') || 'No tags'
  );
}

/** A choice that uses more of the likely arrays comes first, and then one that the tree agrees with more. */
function rankedChoices(
  nodes: ArrayName,
  tags: readonly ArrayName[],
  state: State,
): Promise<StructureNames[]> {
  const ofKind = (...kinds: Likely[]): ArrayName[] =>
    tags.filter((each) => kinds.includes(likelyKindOf(each)));
  const [flags] = ofKind('flags');
  // A name such as `lazy` does not say whether the tags add or assign.
  const pairs = [...ofKind('add tags'), undefined, ...ofKind('anything')].flatMap((lazy) =>
    [...ofKind('assign tags', 'add tags'), undefined, ...(lazy ? [] : ofKind('anything'))]
      .filter((assign) => !assign || assign !== lazy || flags)
      .map((assign) => ({ lazy, assign })),
  );
  return inPausedFrame(nodes.expression, async (request) => {
    const read = new Map<string, Values>();
    const readAs = (names: StructureNames): ReturnType<typeof readStructure> =>
      readStructure(request, names, state.data.values.length, read);
    const scored = [];
    for (const pair of pairs) {
      const slots = (await readAs({ nodes, ...pair })).assign;
      const markers = slots && !flags ? likelyMarkers(slots) : [];
      const choices: StructureNames[] =
        markers.length > 0
          ? markers.map((marker) => ({ nodes, ...pair, unassigned: encodeNum(marker) }))
          : [{ nodes, ...pair, flags: pair.assign && flags }];
      for (const [i, names] of choices.entries()) {
        const { score } = await runTask('Checking the tree', likeliestPolicy(state, await readAs(names)));
        scored.push({
          names,
          score: i === 0 ? score : score - COST_OF_UNLIKELY_MARKER,
          arrays: new Set(
            [names.lazy, names.assign, names.flags].filter(
              (each) => each && likelyKindOf(each) !== 'anything',
            ),
          ).size,
        });
      }
    }
    return scored.toSorted((a, b) => b.arrays - a.arrays || b.score - a.score).map(({ names }) => names);
  });
}

async function askEachArray(nodes: ArrayName, arrays: readonly ArrayName[]): Promise<StructureNames> {
  const askArray = async (question: string, none: string): Promise<ArrayName | undefined> => {
    const options: { label: string; name?: ArrayName | 'typed' }[] = [
      { label: none },
      ...arrays.map((name) => ({ label: titleOf(name), name })),
      { label: 'Type a name…', name: 'typed' },
    ];
    const { name } = await pick(TITLE, options, question);
    return name === 'typed'
      ? withField(await ask({ title: TITLE, prompt: question }, nonEmpty), undefined)
      : name;
  };
  const lazy = await askArray('Which array has the add tags?', 'No add tags');
  const assign = await askArray('Which array has the assign tags?', 'No assign tags');
  const flags =
    assign &&
    (await askArray(
      'Which array says whether a node has an assign tag?',
      'No array: a special value means no tag',
    ));
  return {
    nodes,
    lazy,
    assign,
    flags,
    unassigned: assign && !flags ? encodeNum(typedValue(await askUnassigned('0'))) : undefined,
  };
}
