/** Says what a search without a failure has tried, and what it has not. */
import { plural } from '../../core/format.ts';
import { limitsText } from '../problem/format.ts';
import type { Problem } from '../problem/problem.ts';
import type { SearchOutcome } from '../search/search.ts';

export function describePass(
  { tests, partialTests, limits, seed }: SearchOutcome,
  problem: Problem,
  outputFile?: string,
): string {
  const names = Object.keys(limits);
  const lowered = names.filter(
    (name) =>
      limits[name].high !== problem.limits[name].high || limits[name].low !== problem.limits[name].low,
  );
  const why =
    problem.reference === undefined
      ? 'larger sums could overflow in a correct program'
      : 'a reference program is slow';
  const sentences = [
    `no failure in ${plural(tests, 'test')}, with ${limitsText(limits)}.`,
    names.some((name) => limits[name].certain) && 'These limits are guesses.',
    lowered.length > 0 &&
      `The limits of ${lowered.join(' and ')} are lower than in the problem file, because ${why}.`,
    partialTests > 0 &&
      `In ${plural(partialTests, 'large test')}, the later answers were too slow to compute, so only a crash or a hang could be found there.`,
    outputFile !== undefined &&
      `Your program writes to ${outputFile}. Check that your judge reads that file.`,
    `The seed was ${seed}.`,
  ];
  return sentences.filter(Boolean).join(' ');
}
