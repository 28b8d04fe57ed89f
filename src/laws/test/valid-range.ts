/** Finds the values for which a law still holds, after it has failed for negative or large ones. */
import { brief } from '../../core/format.ts';
import { abs, compact, isInteger, max, min } from '../../core/numbers/integers.ts';
import type { Bounds, Num } from '../../core/numbers/numeric.ts';
import { boundary, truncated } from './bisect.ts';
import { type Case, numbersOf, withNumbers } from './cases.ts';

/** For each range that is tried, this many failing cases are clamped to the range and tested again. */
const CLAMPED_CASES = 12;

/**
 * Rounds toward zero to a power of ten. If a case has several numbers, the exact limit depends on all of them, so a
 * smaller limit is safer.
 */
function roundedTowardsZero(value: Num): Num {
  const power = 10n ** BigInt(String(abs(value)).length - 1);
  return abs(value) < 10 ? value : compact(value < 0 ? -power : power);
}

/** Returns the text for `holdsFor`. The law must be known to hold for the integers from `least` to 1. */
export function describeValidRange(
  failing: readonly Case[],
  least: 0 | 1,
  fails: (each: Case) => boolean,
): string {
  const spans = failing.map((each) => {
    const numbers = numbersOf(each);
    return {
      each,
      low: numbers.reduce(min, 1),
      high: numbers.reduce(max, 1),
      isWhole: numbers.every(isInteger),
    };
  });
  const needsIntegers =
    spans.every(({ isWhole }) => !isWhole) || spans.some(({ low, high }) => low >= least && high <= 1);
  const relevant = needsIntegers ? spans.filter(({ isWhole }) => isWhole) : spans;
  const stride = Math.ceil(relevant.length / CLAMPED_CASES);
  const toClamp = relevant.filter((_, i) => i % stride === 0).map(({ each }) => each);
  const failsWithin = ({ low, high }: Bounds): boolean =>
    relevant.some((span) => span.low >= low && span.high <= high) ||
    toClamp.some((each) => fails(withNumbers(each, (value) => max(low, min(high, value)))));

  const isExact = failing.every((each) => numbersOf(each).length === 1);
  const edge = (from: bigint, to: bigint, failsAt: (value: Num) => boolean): Num | undefined => {
    if (!failsAt(compact(to))) return undefined;
    const [last] = boundary(from, to, failsAt);
    return isExact ? last : roundedTowardsZero(last);
  };
  const highest = truncated(relevant.map(({ high }) => high).reduce(max, 1)) + 1n;
  const lowest = truncated(relevant.map(({ low }) => low).reduce(min, 0)) - 1n;
  const high = edge(1n, highest, (value) => failsWithin({ low: least, high: value }));
  const low = edge(BigInt(least), lowest, (value) => failsWithin({ low: value, high: high ?? highest }));

  const from = low === undefined ? '' : ` from ${brief(low)}`;
  const to = high === undefined ? '' : `${from ? '' : ' up'} to ${brief(high)}`;
  return `${needsIntegers ? 'integers' : 'values'}${from}${to}`;
}
