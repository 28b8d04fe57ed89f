/** Collects the ways in which the source builds its elements and its tags, as functions of a few numbers. */
import { contains } from '../test/cases.ts';
import { flatten, shown } from '../test/fields.ts';
import { attempt, SMALLEST_INFINITY } from '../test/outcome.ts';
import type { Maker, Value } from '../test/tested-policy.ts';
import { abs } from '../../core/numbers/integers.ts';
import { descendants, lastName, nameAt, nodeAt } from '../../syntax/programs/tree.ts';
import { ifReadable } from '../../syntax/input-error.ts';
import { isScalar, type StructType } from '../interpret/values.ts';
import type { Assembly } from './assembly.ts';
import { constructions } from './constructions.ts';
import { makerOf } from './maker.ts';
import {
  allOf,
  APPLIES_TAG,
  Flow,
  methodCalls,
  type Origins,
  SETS_ELEMENT,
  type Site,
  type Surroundings,
  surroundingsOf,
} from './origins.ts';
import { presentShape, type ValueShape, sortOf } from './shape.ts';

const MAX_MAKERS = 12;

/** Several inputs may be related in a way that the expression does not show, such as l <= r. Residues rarely are. */
const hasIndependentInputs = ({ inputs }: Maker): boolean =>
  inputs.length <= 1 || inputs.every(({ residues }) => residues);

/** Returns the ways to build an element. The list is empty unless all of them were found and understood. */
export function leavesOf(assembly: Assembly, shape: ValueShape, identity: Value | undefined): Maker[] {
  const { run, candidate } = assembly;
  const own = presentShape(shape);
  if (own.kind === 'number') return [];
  const around = surroundingsOf(run, candidate);
  const origins =
    own.type.kind === 'struct'
      ? allOf([
          constructions(run, own.type, own, around, SETS_ELEMENT),
          // C++ calls such a constructor implicitly wherever a number is used as the struct.
          run.family === 'cpp' ? constructorCalls(assembly, own.type) : [],
        ])
      : passedElements(assembly, around);
  // Beside elements that are built from numbers, a constant of the class is probably a special result, such as NOT_FOUND.
  const ofClass = own.type.kind === 'struct' ? own.type.node : undefined;
  const outside = origins?.filter(({ scope }) => scope.node !== ofClass);
  let makers = makersOf(assembly, shape, outside);
  const hasClassConstants = outside?.length !== origins?.length;
  if (hasClassConstants && makers.every(({ inputs }) => inputs.length === 0))
    makers = makersOf(assembly, shape, origins);

  // A constant adds nothing if it is the identity, or if another way gives it too.
  const known = makers.filter(({ inputs }) => inputs.length > 0).flatMap(samplesOf);
  const texts = [identity, ...known].flatMap((value) => (value === undefined ? [] : [shown(value)]));
  return makers.filter((maker) => {
    const samples = samplesOf(maker).filter((value) => value !== undefined);
    // Next to real elements, one such as `{INF, i}` marks an empty position. Like the identity, it is not tried as an
    // element.
    const isSentinel =
      known.length > 0 &&
      flatten(samples[0], sortOf(shape)).some((each) => abs(each ?? 0) >= SMALLEST_INFINITY);
    return maker.inputs.length > 0 || !(isSentinel || samples.every((value) => texts.includes(shown(value))));
  });
}

/** Follows the arrays and the single elements that the program passes to its trees back to where they are built. */
function passedElements({ run, candidate: { uses } }: Assembly, { sites, trees }: Surroundings): Origins {
  if (trees.length === 0) return undefined;
  const flow = new Flow(run, sites);
  const given = sites.flatMap(({ node, scope }) => {
    const value = node.kind === 'declare' && trees.includes(lastName(node.target)) ? node.value : undefined;
    return value?.kind === 'call' && !uses.some((use) => use.node === value)
      ? value.args.map((each) => ({ node: each, scope }))
      : [];
  });
  const arrays = [...given, ...uses.flatMap(({ rest, scope }) => rest.map((node) => ({ node, scope })))];
  const updates = methodCalls(sites, trees, SETS_ELEMENT).filter(({ node }) => node.args.length === 2);
  return allOf([
    ...arrays.map((site) => flow.elements(site)),
    ...updates.map(({ node, scope }) => flow.value({ node: node.args[1], scope })),
  ]);
}

/** Returns the struct's own ways to build a value from one number. */
export function constructorsOf(assembly: Assembly, shape: ValueShape): Maker[] {
  const own = presentShape(shape);
  if (own.kind === 'number' || own.type.kind !== 'struct') return [];
  return makersOf(assembly, shape, constructorCalls(assembly, own.type));
}

/** Makes up a call of each constructor that takes one number. */
function constructorCalls({ run }: Assembly, { node, scope, name }: StructType): Site[] {
  return node.members.flatMap((member) => {
    if (member.kind !== 'function' || !member.isConstructor || member.parameters.length !== 1) return [];
    const [first] = member.parameters;
    const takesNumber =
      run.machine.language.dynamic || isScalar(ifReadable(() => run.types.declared(first.type, scope)));
    if (!takesNumber) return [];
    const span = { start: member.start, end: first.end + 1 };
    const args = [nameAt(first, 'the element')];
    return [
      { node: nodeAt(span, 'call', { callee: nameAt(span, name), args }), scope: scope.parent ?? scope },
    ];
  });
}

export function tagMakersOf(assembly: Assembly, shape: ValueShape): Maker[] {
  const { run, candidate } = assembly;
  const own = presentShape(shape);
  if (own.kind === 'number') return [];
  const around = surroundingsOf(run, candidate);
  const origins =
    own.type.kind === 'struct'
      ? constructions(run, own.type, own, around, APPLIES_TAG)
      : passedTags(assembly, around);
  return makersOf(assembly, shape, origins);
}

/** Follows the tags that the program passes to its trees back to where they are built. */
function passedTags({ run }: Assembly, { sites, trees }: Surroundings): Origins {
  const flow = new Flow(run, sites);
  const updates = methodCalls(sites, trees, APPLIES_TAG);
  return allOf(updates.map(({ node, scope }) => flow.value({ node: node.args.at(-1) ?? node, scope })));
}

/** Returns what a maker builds from a few fixed numbers, with undefined where it rejects them. */
const samplesOf = (maker: Maker): (Value | undefined)[] =>
  [0, 1, -1, 2, 7, -5].map((x, position) => {
    const numbers = maker.inputs.map((_, i) => x + 3 * i);
    return numbers.every((each, i) => contains(maker.inputs[i], each))
      ? attempt(() => maker.make(numbers, position))
      : undefined;
  });

function makersOf({ run }: Assembly, shape: ValueShape, origins: Origins): Maker[] {
  const makers = origins?.map((site) => ifReadable(() => makerOf(run, site, shape))) ?? [];
  if (!makers.every((maker) => maker !== undefined) || !makers.every(hasIndependentInputs)) return [];
  const distinct = new Map(
    makers.map((maker) => [
      samplesOf(maker)
        .map((value) => value !== undefined && shown(value))
        .join(),
      maker,
    ]),
  );
  return distinct.size > MAX_MAKERS ? [] : [...distinct.values()];
}

/** Whether the program only updates its trees and queries single elements. */
export function readsOnlyElements({ run, candidate }: Assembly): boolean {
  const { sites, trees } = surroundingsOf(run, candidate);
  const { code } = run.program.source;
  const textOf = ({ start, end }: Site['node']): string => code.slice(start, end).replaceAll(' ', '');
  const reads = methodCalls(sites, trees, /^(?:get|prod|query)$/i).filter(
    ({ node: { args } }) =>
      args.length === 1 ||
      (args.length === 2 &&
        textOf(args[1]) === `${textOf(args[0])}+1` &&
        candidate.uses.every(({ isAtCoder }) => isAtCoder)),
  );
  const changes = methodCalls(sites, trees, /^(?:apply|set)$/i);
  const mentions = descendants(run.program.root).filter(
    (node) => node.kind === 'name' && trees.includes(node.name),
  );
  const inTokens = run.program.tokens.filter(({ text }) => trees.includes(text));
  return (
    reads.length > 0 &&
    trees.length === candidate.uses.length &&
    Math.max(mentions.length, inTokens.length) === trees.length + reads.length + changes.length
  );
}
