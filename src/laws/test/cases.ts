/** Generates the test cases for a law: small values, edge values, and seeded random values. */
import { add, compact, residue } from '../../core/numbers/integers.ts';
import type { Num } from '../../core/numbers/numeric.ts';
import { Random } from '../../core/random.ts';
import type { Form } from './law.ts';
import type { Domain, Maker } from './tested-policy.ts';

/** The maker of one element or tag, and the numbers to call it with. */
export interface MakerCall {
  readonly maker: Maker;
  readonly numbers: readonly Num[];
}

export interface Case {
  readonly form: Form;
  readonly elements: readonly MakerCall[];
  readonly tags: readonly MakerCall[];
}

export interface Makers {
  readonly leaves: readonly Maker[];
  readonly tags: readonly Maker[];
}

type Draw = (domain: Domain, random: Random) => Num;

const SMALL = [0, 1, 2, 3, -1, -2, -3];
const TYPE_LIMITS = [2n ** 31n - 1n, 2n ** 32n, 2n ** 63n - 1n].flatMap((edge) => [
  compact(edge),
  compact(-edge - 1n),
]);
/** If there are at most this many combinations, all are tried. Otherwise a random sample is tried. */
const MAX_COMBINATIONS = 2500;
const RANDOM_CASES = 400;
/** Code that fails on one-digit numbers is wrong, whatever the limits of its problem are. */
export const LARGEST_DIGIT = 9;

export const contains = ({ low, high }: Domain, value: Num): boolean => value >= low && value <= high;

export const numbersOf = ({ elements, tags }: Case): Num[] =>
  [...elements, ...tags].flatMap(({ numbers }) => numbers);

/** The same case with other numbers, in the order of `numbersOf`. */
export function withNumbers(
  { form, elements, tags }: Case,
  change: (value: Num, index: number) => Num,
): Case {
  let next = 0;
  const changed = ({ maker, numbers }: MakerCall): MakerCall => ({
    maker,
    numbers: numbers.map((value) => change(value, next++)),
  });
  return { form, elements: elements.map(changed), tags: tags.map(changed) };
}

export const isInDomain = ({ elements, tags }: Case): boolean =>
  [...elements, ...tags].every(({ maker, numbers }) =>
    numbers.every((value, i) => contains(maker.inputs[i], value)),
  );

const weight = (each: Case): number =>
  numbersOf(each).reduce<number>(
    (total, value) => total + Math.abs(Number(value)) + (value < 0 ? 0.25 : 0),
    0,
  );

/** Sorts the cases by their number of elements, and then by how near their numbers are to zero. */
const simplestFirst = (cases: readonly Case[]): Case[] =>
  cases
    .map((each) => ({ each, weight: weight(each) }))
    .toSorted((a, b) => a.each.elements.length - b.each.elements.length || a.weight - b.weight)
    .map(({ each }) => each);

const product = <T>(lists: readonly (readonly T[])[]): T[][] =>
  lists.reduce<T[][]>(
    (starts, list) => starts.flatMap((start) => list.map((item) => [...start, item])),
    [[]],
  );

const slotsOf = ({ runs, tags }: Form, makers: Makers): (readonly Maker[])[] => [
  ...runs.flatMap((length) => Array.from({ length }, () => makers.leaves)),
  ...Array.from({ length: tags }, () => makers.tags),
];

function caseOf(form: Form, choices: readonly MakerCall[]): Case {
  const elements = choices.length - form.tags;
  return { form, elements: choices.slice(0, elements), tags: choices.slice(elements) };
}

/** Every case whose numbers come from `options`, or undefined if they are too many. */
function allCases(form: Form, makers: Makers, options: (domain: Domain) => Num[]): Case[] | undefined {
  const slots = slotsOf(form, makers);
  const ways = ({ inputs }: Maker): number =>
    inputs.reduce((total, domain) => total * options(domain).length, 1);
  const total = slots.reduce((all, slot) => all * slot.reduce((sum, maker) => sum + ways(maker), 0), 1);
  if (total > MAX_COMBINATIONS) return undefined;
  const choices = slots.map((slot) =>
    slot.flatMap((maker) => product(maker.inputs.map(options)).map((numbers) => ({ maker, numbers }))),
  );
  return product(choices).map((each) => caseOf(form, each));
}

/** The seed is fixed, so that the verdict is the same each time. */
function randomCases(forms: readonly Form[], makers: Makers, count: number, draw: Draw): Case[] {
  const random = new Random(1, count);
  return Array.from({ length: count }, (_, i) => {
    const form = forms[i % forms.length];
    const choices = slotsOf(form, makers)
      .map((slot) => random.pick(slot))
      .map((maker) => ({ maker, numbers: maker.inputs.map((domain) => draw(domain, random)) }));
    return caseOf(form, choices);
  });
}

const between =
  (least: number, most: number): Draw =>
  ({ low, high }, random) =>
    random.within({ low: Math.max(Number(low), least), high: Math.min(Number(high), most) });

/** Draws a number. Each bit length is about equally likely. */
const anySize: Draw = (domain, random) => {
  const drawn =
    BigInt(random.within({ low: -(2n ** 63n), high: 2n ** 63n - 1n })) >> BigInt(random.below(62));
  if (domain.tolerance) return ((Number(drawn) % 2 ** 40) / 1024) % Number(domain.high);
  if (contains(domain, drawn)) return compact(drawn);
  return add(domain.low, residue(compact(drawn), add(add(domain.high, -domain.low), 1)));
};

function edgesOf(domain: Domain): Num[] {
  const { low, high, tolerance } = domain;
  const near = tolerance ? [0.5, -0.1] : [add(low, 1), add(high, -1), ...TYPE_LIMITS];
  return [...new Set([0, 1, low, high, ...near])].filter((value) => contains(domain, value));
}

/** Returns a few small cases for a quick first test. */
export const quickCases = (forms: readonly Form[], makers: Makers, count: number): Case[] =>
  randomCases(forms, makers, count, between(-3, 3));

export function smallCases(forms: readonly Form[], makers: Makers): Case[] {
  const each = Math.ceil(RANDOM_CASES / forms.length);
  const nearZero = forms.flatMap(
    (form) =>
      allCases(form, makers, (domain) => SMALL.filter((value) => contains(domain, value))) ??
      [between(0, 1), between(0, 2), between(-3, 3)].flatMap((draw) =>
        randomCases([form], makers, each, draw),
      ),
  );
  return simplestFirst([
    ...nearZero,
    ...randomCases(forms, makers, RANDOM_CASES / 4, between(0, LARGEST_DIGIT)),
  ]);
}

export const largeCases = (forms: readonly Form[], makers: Makers): Case[] => [
  ...forms.flatMap((form) => allCases(form, makers, edgesOf) ?? []),
  ...randomCases(forms, makers, RANDOM_CASES, anySize),
];
