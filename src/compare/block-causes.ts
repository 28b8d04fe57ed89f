/**
 * Finds the causes of wrong block aggregates.
 *
 * A cause fits if it explains every block that the user has. That can happen by chance: when nearly every gcd is 1,
 * many block sizes fit. So each cause gets an amount of evidence in bits, where b bits mean that the probability of
 * fitting by chance is roughly 1 in 2^b. If no cause has enough evidence, none is reported. Otherwise all that fit are
 * reported, because one with little evidence may still be the true cause.
 */
import { brief, count, plural } from '../core/format.ts';
import { TOO_LARGE } from '../core/limits.ts';
import { add, compact, isInteger, wrap } from '../core/numbers/integers.ts';
import { toNumberType, WIDTHS } from '../core/numbers/number-types.ts';
import type { Num, Result, Values, Width } from '../core/numbers/numeric.ts';
import { equal } from '../core/numbers/values.ts';
import type { Range } from '../core/range.ts';
import { attempt } from '../core/refusal.ts';
import type { Reference } from './reference.ts';

/** A comparison in which at least one block is wrong or missing. */
export interface Mismatch {
  readonly reference: Reference;
  readonly blockSize: number;
  readonly blockCount: number;
  readonly theirs: Values;
  /** The right answer for each block that the user has. */
  readonly right: readonly Result[];
  /** The indices of the user's blocks that are wrong. */
  readonly differing: readonly number[];
  readonly matching: readonly number[];
}

export interface Cause {
  readonly clause: string;
  /** The evidence for this cause, in bits. */
  readonly evidence: number;
  readonly blockSize?: number;
}

const CONVINCING = 7;
/**
 * One block alone is not convincing. A stale maximum is a value of the array, so another block size can give it too.
 */
const MAX_BITS_OF_A_BLOCK = 5;
/** A start of 0 is a common mistake, so it needs less evidence from the blocks. */
const BITS_FOR_START_OF_ZERO = 5;
/**
 * A 0 that was once the right answer may also be a block that was never computed. A count is small, so a wrong one often
 * equals an earlier one by chance.
 */
const BITS_FOR_WEAK_STALE = 5;
const MAX_BLOCKS_WEIGHED = 16;
const MAX_ANSWERS_SAMPLED = 4096;

const SIZES_TRIED = 4096;
/** Bounds the search when many block sizes fit most of the blocks. */
const MAX_SPARE_QUERIES = 20_000;

export const blockRange = (length: number, blockSize: number, block: number): Range => ({
  first: block * blockSize,
  last: Math.min((block + 1) * blockSize, length) - 1,
});

/** Returns the likely causes. The one with the most evidence is first. */
export function findCauses(mismatch: Mismatch): Cause[] {
  // A count does not overflow, and an update or a start value is not added to it.
  const ofWrongBlocks = mismatch.reference.isCount
    ? [stale, otherBlockSize]
    : [stale, misplacedUpdate, overflow, otherBlockSize, wrongIdentity];
  const finders = mismatch.differing.length === 0 ? [tooFewBlocks, otherBlockSize] : ofWrongBlocks;
  const fits = finders.flatMap((find) => find(mismatch));
  if (!fits.some(({ evidence }) => evidence >= CONVINCING)) return [];
  return fits.toSorted((a, b) => b.evidence - a.evidence);
}

const isSame = (result: Result, value: Num): boolean => result !== TOO_LARGE && equal(result, value);

/** Returns the evidence for a cause that explains these blocks. A small or common value is weak evidence. */
function evidenceFrom({ theirs, right }: Mismatch, blocks: readonly number[]): number {
  const sample = right.slice(0, MAX_ANSWERS_SAMPLED);
  let bits = 0;
  for (const block of blocks.slice(0, MAX_BLOCKS_WEIGHED)) {
    const value = theirs[block];
    const repeats = sample.filter((answer) => isSame(answer, value)).length;
    const similarValues = isInteger(value) ? 4 + 2 * Math.abs(Number(value)) : Infinity;
    bits += Math.min(MAX_BITS_OF_A_BLOCK, Math.log2(similarValues), Math.log2(sample.length / repeats));
  }
  return bits;
}

const onlyZerosDiffer = ({ theirs, differing }: Mismatch): boolean =>
  differing.every((block) => equal(theirs[block], 0));

function tooFewBlocks({ reference, blockSize, blockCount, theirs }: Mismatch): Cause[] {
  const needed = `${plural(reference.length, 'value')} in blocks of ${blockSize} need ${plural(blockCount, 'block')}`;
  return [
    { clause: `too few blocks: ${needed}, but you have ${count(theirs.length)}`, evidence: CONVINCING },
  ];
}

function wasRight({ reference, blockSize, theirs }: Mismatch, block: number): boolean {
  const range = blockRange(reference.length, blockSize, block);
  return reference.earlierAnswers(range).some((answer) => reference.agrees(range, answer, theirs[block]));
}

/** Detects that one sum is too small by exactly the amount by which another is too large. */
function misplacedUpdate(mismatch: Mismatch): Cause[] {
  const { theirs, right, differing } = mismatch;
  const staleOnes = differing.length === 2 ? differing.filter((block) => wasRight(mismatch, block)) : [];
  if (staleOnes.length !== 1) return [];
  const [a, b] = differing.map((block) => Number(theirs[block]) - Number(right[block]));
  const clause =
    staleOnes[0] === differing[0]
      ? 'it is stale, because an update of its values went to another block'
      : 'it got an update that belongs to another block';
  return a === -b && a !== 0 ? [{ clause, evidence: CONVINCING }] : [];
}

/** A block has few earlier answers, so a match with one of them is convincing. */
function stale(mismatch: Mismatch): Cause[] {
  const { reference, differing } = mismatch;
  if (!differing.every((block) => wasRight(mismatch, block))) return [];
  const clause = 'it is stale, because it was not updated after its values changed';
  const bits = reference.isCount || onlyZerosDiffer(mismatch) ? BITS_FOR_WEAK_STALE : CONVINCING;
  return [{ clause, evidence: bits + evidenceFrom(mismatch, differing) }];
}

function overflow(mismatch: Mismatch): Cause[] {
  const { reference, theirs, right, differing } = mismatch;
  if (reference.numbers.type === 'f64') return [];
  const fits = (width: Width): boolean =>
    right.every(
      (answer, block) =>
        answer !== TOO_LARGE && isInteger(answer) && equal(wrap(answer, width), theirs[block]),
    );
  const fitting = Object.entries(WIDTHS).filter(([, width]) => fits(width));
  // Many products wrap to 0, and a block can be 0 for many other reasons.
  const evidence = (onlyZerosDiffer(mismatch) ? 0 : CONVINCING) + evidenceFrom(mismatch, differing);
  return [...new Set(fitting.map(([, { bits }]) => bits))].map((bits) => {
    const names = fitting.filter(([, width]) => width.bits === bits).map(([name]) => name);
    return { clause: `your value overflowed a ${bits}-bit integer (${names.join(' or ')})`, evidence };
  });
}

/** Whether a value is what an unused block usually holds. */
const looksUnused = ({ identity }: Reference, value: Num): boolean =>
  equal(value, 0) || isSame(identity, value);

/** Returns the other block sizes for which the user has enough blocks. The usual sizes come first. */
function sizesToTry({ reference, blockSize, theirs, matching }: Mismatch): number[] {
  const { length } = reference;
  const root = Math.floor(Math.sqrt(length));
  const smallest = Math.ceil(length / theirs.length);
  const sizes = new Set([
    root,
    root + 1,
    blockSize + 1,
    blockSize - 1,
    ...Array.from({ length: Math.ceil(Math.log2(length)) }, (_, power) => 2 ** power),
    ...Array.from({ length: Math.min(SIZES_TRIED, length) }, (_, step) => smallest + step),
  ]);
  // A block that holds the right answer is in use. So the user's block size cannot be one that leaves it unused.
  const lastInUse = matching.findLast((block) => !looksUnused(reference, theirs[block])) ?? 0;
  return [...sizes].filter(
    (size) => size !== blockSize && size >= smallest && size <= length && lastInUse * size < length,
  );
}

/** The first two sizes that fit, which is enough to know whether there is only one. */
function fittingSizes(mismatch: Mismatch): number[] {
  const { reference, theirs, differing } = mismatch;
  let queriesLeft = MAX_SPARE_QUERIES + 2 * theirs.length;
  const gives = (size: number, block: number): boolean => {
    const range = blockRange(reference.length, size, block);
    if (range.first >= reference.length) return true;
    return queriesLeft-- > 0 && reference.agrees(range, reference.answer(range), theirs[block]);
  };
  const fits = (size: number): boolean => {
    // Most sizes fail at the first wrong block.
    if (!gives(size, differing.at(0) ?? 0)) return false;
    for (let block = 0; block * size < reference.length; block++) if (!gives(size, block)) return false;
    return true;
  };
  const found: number[] = [];
  for (const size of sizesToTry(mismatch)) if (found.length < 2 && fits(size)) found.push(size);
  return found;
}

function otherBlockSize(mismatch: Mismatch): Cause[] {
  const { reference, blockCount, theirs, differing } = mismatch;
  const sizes = fittingSizes(mismatch);
  if (sizes.length === 0) return [];
  const [size] = sizes;
  const used = Math.ceil(reference.length / size);
  const explained = differing.filter((block) => block < used);
  for (let block = blockCount; block < used; block++) {
    if (!looksUnused(reference, theirs[block])) explained.push(block);
  }
  // The size then explains both the wrong blocks and the missing ones, which no other cause does.
  const explainsMissing = explained.length > 0 && theirs.length < blockCount;
  return [
    {
      clause: `your blocks are right for another block size, ${sizes.length > 1 ? 'such as ' : ''}${size}`,
      evidence: (explainsMissing ? CONVINCING : 0) + evidenceFrom(mismatch, explained),
      blockSize: size,
    },
  ];
}

/**
 * Returns the start values that would explain the first wrong block: its own value for min or max, and the difference
 * from the right answer for a sum.
 */
function startsFromFirstBlock({ reference, theirs, right, differing: [block] }: Mismatch): Num[] {
  const [expected, actual] = [right[block], theirs[block]];
  if (expected === TOO_LARGE) return [];
  const difference =
    isInteger(expected) && isInteger(actual)
      ? add(compact(actual), -compact(expected))
      : Number(actual) - Number(expected);
  return [actual, difference].flatMap((start) => attempt(() => toNumberType(start, reference.numbers)) ?? []);
}

/**
 * A start value is tried by putting it before the values of a block. That is valid only if the identity changes nothing
 * there. In a weighted or an alternating sum, even a 0 moves every value to another position.
 */
function canTryStarts({ reference, blockSize, right }: Mismatch): boolean {
  const { identity, length } = reference;
  if (identity === TOO_LARGE || !isInteger(identity)) return true;
  return right.every((answer, block) => {
    const range = blockRange(length, blockSize, block);
    const started = reference.answerFrom(identity, range);
    return started === answer || (started !== TOO_LARGE && reference.agrees(range, answer, started));
  });
}

function wrongIdentity(mismatch: Mismatch): Cause[] {
  const { reference, blockSize, theirs, differing, matching } = mismatch;
  const gives = (start: Num, block: number): boolean => {
    const range = blockRange(reference.length, blockSize, block);
    const answer = reference.answerFrom(start, range);
    return answer !== undefined && reference.agrees(range, answer, theirs[block]);
  };
  const fits = (start: Num): boolean =>
    differing.every((block) => gives(start, block)) &&
    matching.every((block) => gives(start, block)) &&
    canTryStarts(mismatch);
  const cause = (start: Num, evidence: number): Cause => ({
    clause: `a wrong identity: each block starts from ${brief(start)} instead of ${brief(reference.identity)}`,
    evidence,
  });

  const usual = [0, 1, -1].find(fits);
  if (usual !== undefined) {
    // A start of 0 often makes only one maximum wrong. For other policies, a single 0 more often has another cause.
    const isLikeMax = reference.identity !== TOO_LARGE && reference.identity < -1;
    const isCommonMistake = usual === 0 && (isLikeMax || differing.length > 1);
    return [cause(usual, (isCommonMistake ? BITS_FOR_START_OF_ZERO : 0) + evidenceFrom(mismatch, differing))];
  }
  // Any single block can be explained by some start value, so only the other wrong blocks count as evidence.
  const unusual = differing.length > 1 ? startsFromFirstBlock(mismatch).find(fits) : undefined;
  return unusual === undefined ? [] : [cause(unusual, evidenceFrom(mismatch, differing.slice(1)))];
}
